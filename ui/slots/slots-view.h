/* The Slots view: the grid with its font, find and compare bars, and the "slots" actions. */
#pragma once

#include "slots/slot-grid.h"

G_DECLARE_FINAL_TYPE(TcSlotsView, tc_slots_view, TC, SLOTS_VIEW, GtkBox)

void tc_slots_view_bind(TcSlotsView *self, TcSession *session);
void tc_slots_view_find(TcSlotsView *self);
