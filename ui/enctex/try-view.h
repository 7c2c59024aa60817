/* Text on its way through a table: bytes, tokens, and the bytes that are written back. */
#pragma once

#include "view.h"

G_DECLARE_FINAL_TYPE(TcTryView, tc_try_view, TC, TRY_VIEW, TcView)
