/* The list of all keys. */
#pragma once

#include <gtk/gtk.h>

void tc_shortcuts_present(GtkWindow *parent);
