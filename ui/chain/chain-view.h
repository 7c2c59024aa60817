/* The Chain view: every link from the request to the outline file, and the font that comes of it. */
#pragma once

#include "view.h"

G_DECLARE_FINAL_TYPE(TcChainView, tc_chain_view, TC, CHAIN_VIEW, TcView)
