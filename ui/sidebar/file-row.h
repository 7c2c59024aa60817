/* One row of a list of files: a heading, or a file with its folder or its counts of problems. */
#pragma once

#include "state/open-folder.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcFileRow, tc_file_row, TC, FILE_ROW, GtkBox)

GtkWidget *tc_file_row_new(TcOpenFolder *folder);
/* `text` is a path, or else a heading. It names its parent, the list's item, for screen readers. */
void tc_file_row_show(TcFileRow *self, const char *text);
/* What follows the last two slashes, which is all that a row shows of a path. */
const char *tc_file_row_text(const char *path);
