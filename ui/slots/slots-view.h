/* The Slots view: the grid with its toolbar, search and comparison, and the "slots" actions. */
#pragma once

#include "view.h"

G_DECLARE_FINAL_TYPE(TcSlotsView, tc_slots_view, TC, SLOTS_VIEW, TcView)
