/* The side panel of the Bytes view: the way of one byte or code, and its three settings. */
#pragma once

#include "enctex/parts.h"
#include "enctex/route.h"

G_DECLARE_FINAL_TYPE(TcBytePanel, tc_byte_panel, TC, BYTE_PANEL, GtkBox)

GtkWidget *tc_byte_panel_new(TcSession *session);
/* `route` belongs to the session's present table, and so many `sequences` start with its code. */
void tc_byte_panel_show(TcBytePanel *self, const TcRoute *route, guint sequences);
/* Puts the focus in the field that the route starts with. */
void tc_byte_panel_edit(TcBytePanel *self);
/* Gives that field its initial value. */
void tc_byte_panel_reset(TcBytePanel *self);
