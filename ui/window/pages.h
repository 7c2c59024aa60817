/* The middle of the window: its child, which holds the tabs, or else the folder's page or the welcome page;
 * and below that the folder's problems. */
#pragma once

#include "state/workspace.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcPages, tc_pages, TC, PAGES, GtkBox)

/* Adds win.folder-problems to `actions`. Its state says whether the problems show below the tabs too. */
void tc_pages_bind(TcPages *self, TcWorkspace *workspace, GActionMap *actions);
/* `tab` is the one on show, or NULL. It takes the focus, or else the page does. */
void tc_pages_show(TcPages *self, GtkWidget *tab);
