/* The font's glyphs that no slot holds, to be dragged or sent into the grid. */
#pragma once

#include "glyph/glyph-view.h"

G_DECLARE_FINAL_TYPE(TcPalette, tc_palette, TC, PALETTE, GtkBox)

void tc_palette_bind(TcPalette *self, TcSession *session);
