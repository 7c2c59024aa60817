/* "New Font Family": from AFM and Type 1 files to a folder with a driver, which then opens in the window. */
#pragma once

#include "window/window.h"

G_DECLARE_FINAL_TYPE(TcFamilyDialog, tc_family_dialog, TC, FAMILY_DIALOG, AdwWindow)

void tc_family_dialog_present(TcWindow *window);
