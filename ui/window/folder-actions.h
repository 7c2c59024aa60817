/* The "win" actions for the open folder and its findings. */
#pragma once

#include "window/window.h"

void tc_window_choose_folder(TcWindow *window, GVariant *parameter);
void tc_window_close_folder(TcWindow *window, GVariant *parameter);
/* Takes the index of a finding on show. The fix is an edit in the file's tab, and is not saved. */
void tc_window_fix(TcWindow *window, GVariant *parameter);
/* Takes the path of a font file and a slot, or -1. */
void tc_window_reveal_slot(TcWindow *window, GVariant *parameter);
