/* The findings of the open folder, with their fixes and the switches for their codes. The window has one
 * below its tabs, so that it keeps its place while its rows lead from file to file. */
#pragma once

#include "state/open-folder.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcFolderPane, tc_folder_pane, TC, FOLDER_PANE, GtkBox)

GtkWidget *tc_folder_pane_new(TcOpenFolder *folder);
/* "2 errors, 1 warning", or why there is no count yet. */
char *tc_folder_pane_summarize(const TcOpenFolder *folder);
