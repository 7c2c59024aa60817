/* Tabs for text that is in no file yet: blank files, the sample, and copies. */
#pragma once

#include "window/window.h"

TcTab *tc_window_new_blank(TcWindow *window, TcKind kind);
void tc_window_new_sample(TcWindow *window);
void tc_window_new_copy(TcWindow *window, const char *path);
/* The font on show, as a property list that can be edited. */
void tc_window_new_property_list(TcWindow *window);
