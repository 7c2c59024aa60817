/* Above the list of files: a button that opens a folder, or else the open one's name. */
#pragma once

#include "state/open-folder.h"

#include <gtk/gtk.h>

GtkWidget *tc_folder_bar_new(TcOpenFolder *folder);
