/* One slot of the grid. It is a widget of its own so that a screen reader can address it. */
#pragma once

#include "glyph/paint.h"

G_DECLARE_FINAL_TYPE(TcSlotCell, tc_slot_cell, TC, SLOT_CELL, GtkWidget)

TcSlotCell *tc_slot_cell_new(int number);
int tc_slot_cell_number(const TcSlotCell *self);
/* Redraws only if something differs. */
void tc_slot_cell_show(TcSlotCell *self, const TcSlotState *state);
/* After showing: the name is a short note, which small cells show too, and this replaces the description. */
void tc_slot_cell_annotate(TcSlotCell *self, const char *description);
/* "Slot 28, fi, in a ligature" */
const char *tc_slot_cell_description(const TcSlotCell *self);
/* Gives up the glyph, until the slot is shown again. */
void tc_slot_cell_forget(TcSlotCell *self);
