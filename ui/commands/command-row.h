/* One command in the list: its result, its name, its character and where it comes from. */
#pragma once

#include "state/session.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcCommandRow, tc_command_row, TC, COMMAND_ROW, GtkBox)

/* Shows the words only. NULL gives up the specimen. */
void tc_command_row_show(TcCommandRow *self, const TcCommandEntry *entry);
/* Does nothing if it is set already. */
void tc_command_row_set_specimen(TcCommandRow *self, const TcSession *session);
/* A string object with the usage is what a dragged row carries. */
void tc_command_row_allow_drag(TcCommandRow *self);
