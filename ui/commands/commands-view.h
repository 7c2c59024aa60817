/* The text and math commands as the chosen font sees them; in a .def tab, also the form that edits them. */
#pragma once

#include "view.h"

G_DECLARE_FINAL_TYPE(TcCommandsView, tc_commands_view, TC, COMMANDS_VIEW, TcView)
