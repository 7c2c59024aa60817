/* One row of the font list: a family with its specimen, or an encoding's heading. */
#pragma once

#include "state/workspace.h"
#include "widgets.h"

G_DECLARE_FINAL_TYPE(TcFontRow, tc_font_row, TC, FONT_ROW, GtkBox)

GtkWidget *tc_font_row_new(TcWorkspace *workspace);
/* With no `family`, the row is the heading. It names its parent, the list's item, for screen readers.
 * A row that is `alone` has no heading to tell its encoding. */
void tc_font_row_show(TcFontRow *self, const char *encoding, const char *family, gboolean alone);
