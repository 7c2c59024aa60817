/* The side panel: the chosen pair's glyphs, amount and origin, and the edits of the selection.
 *
 * Signal: "done", when an amount has been entered. */
#pragma once

#include "kerning/pairs.h"

G_DECLARE_FINAL_TYPE(TcPairPanel, tc_pair_panel, TC, PAIR_PANEL, GtkBox)

GtkWidget *tc_pair_panel_new(TcPairs *pairs);
/* Asks for the left glyph, the right glyph and the amount in turn. */
void tc_pair_panel_add_pair(TcPairPanel *self);
void tc_pair_panel_type_amount(TcPairPanel *self);
