/* The window's size, kept from one run to the next. */
#pragma once

#include <gtk/gtk.h>

void tc_window_size_save(GtkWindow *window, GSettings *settings);
/* No larger than the first monitor. */
void tc_window_size_restore(GtkWindow *window, GSettings *settings);
