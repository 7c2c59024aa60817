/* The Preview: the user's text in one font or two, and the trace of the glyph that is picked. */
#pragma once

#include "view.h"

G_DECLARE_FINAL_TYPE(TcPreviewView, tc_preview_view, TC, PREVIEW_VIEW, TcView)
