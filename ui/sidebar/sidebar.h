/* The installed fonts and the files, a page each. It activates win.font and win.open-path. */
#pragma once

#include "state/workspace.h"
#include "widgets.h"

G_DECLARE_FINAL_TYPE(TcSidebar, tc_sidebar, TC, SIDEBAR, GtkBox)

/* A page is made when it is first shown. Grabbing the focus gives it to that page's search. */
void tc_sidebar_bind(TcSidebar *self, TcWorkspace *workspace);
/* Also focuses the search. */
void tc_sidebar_show_fonts(TcSidebar *self);
/* Leaves the focus where it is. */
void tc_sidebar_show_files(TcSidebar *self);
