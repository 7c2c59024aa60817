/* "Free This Slot": gives a slot of an ETX file to a ligature, and keeps LaTeX's commands for the old glyph
 * working. */
#pragma once

#include "window/window.h"

G_DECLARE_FINAL_TYPE(TcFreeDialog, tc_free_dialog, TC, FREE_DIALOG, AdwWindow)

/* For the selected slot of the session, which may still be loading. */
void tc_free_dialog_present(TcWindow *window, TcSession *session);
