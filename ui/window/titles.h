/* What the tabs and the window are called. */
#pragma once

#include <adwaita.h>

/* Each page of `tabs` holds a TcTab. With no tab on show, the window takes `folder`, which may be NULL. */
void tc_titles_show(GtkWindow *window, AdwTabView *tabs, const char *folder);
