/* Notices that updmap has run, when the user comes back to the window from the terminal. */
#pragma once

#include "state/workspace.h"

#include <gtk/gtk.h>

/* Has the workspace look at the installation again, once pdfTeX's map is another than it is now. */
void tc_await_new_map(GtkWindow *window, TcWorkspace *workspace);
