/* The window's ways into what the driver of the tab on show makes, which is in no file yet. */
#pragma once

#include "window/window.h"

void tc_window_open_built(TcWindow *window, const char *name);
/* Shows the command that makes this place of a file. FALSE if the driver does not make the file. */
gboolean tc_window_reveal_maker(TcWindow *window, const char *file, guint offset);
