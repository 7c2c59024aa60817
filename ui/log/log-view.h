/* The Messages view of a LaTeX log: each complaint about fonts once, and the cause of the selected one. */
#pragma once

#include "view.h"

G_DECLARE_FINAL_TYPE(TcLogView, tc_log_view, TC, LOG_VIEW, TcView)
