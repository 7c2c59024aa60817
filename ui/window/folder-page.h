/* What the window shows of the open folder while it has no tab: a specimen of each family. */
#pragma once

#include "state/workspace.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcFolderPage, tc_folder_page, TC, FOLDER_PAGE, GtkBox)

GtkWidget *tc_folder_page_new(TcWorkspace *workspace);
