/* Which TeX is in use, and the further trees that are searched before it. */
#pragma once

#include "state/workspace.h"

#include <adwaita.h>

void tc_preferences_present(GtkWindow *parent, TcWorkspace *workspace);
