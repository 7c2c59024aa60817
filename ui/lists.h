/* Scrolling a GtkListView or a GtkGridView to an item. */
#pragma once

#include <gtk/gtk.h>

/* Also works for a list that is not on show yet, or has only just got its items. */
void tc_list_reveal(GtkWidget *list, guint position);
