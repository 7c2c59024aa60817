/* The fonts that a fontinst driver makes, and the way to its files. */
#pragma once

#include "view.h"

G_DECLARE_FINAL_TYPE(TcBuildView, tc_build_view, TC, BUILD_VIEW, TcView)
