/* The Glyphs view of an AFM or MTX file: every glyph with its box, encoded or not. */
#pragma once

#include "view.h"

G_DECLARE_FINAL_TYPE(TcGlyphsView, tc_glyphs_view, TC, GLYPHS_VIEW, TcView)
