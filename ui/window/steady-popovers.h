/* GTK 4.8 scrolls a pane to a focused widget even if that is in a popover, which then jumps from under the
 * pointer. */
#pragma once

#include <gtk/gtk.h>

/* Call it before the window has children. */
void tc_keep_popovers_steady(GtkWindow *window);
