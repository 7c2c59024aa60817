/* The 256 slots in little room, to pick one or to drop a command on.
 * Signals: "picked" (int), and "dropped" (int, const char *usage). */
#pragma once

#include "state/session.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcSlotMap, tc_slot_map, TC, SLOT_MAP, GtkWidget)

/* Call it again at each change of the session. */
void tc_slot_map_show(TcSlotMap *self, const TcSession *session);
/* -1 for none. */
void tc_slot_map_mark(TcSlotMap *self, int slot);
