/* Asking for the TeX that is read before any font is selected. */
#pragma once

#include "state/workspace.h"

#include <adwaita.h>

void tc_preamble_present(GtkWindow *parent, TcWorkspace *workspace);
