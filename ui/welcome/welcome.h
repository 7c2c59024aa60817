/* What the window offers when no file is open. */
#pragma once

#include "state/workspace.h"

#include <adwaita.h>

G_DECLARE_FINAL_TYPE(TcWelcome, tc_welcome, TC, WELCOME, AdwBin)

GtkWidget *tc_welcome_new(TcWorkspace *workspace);
