/* A picture of one glyph, or of one mark. Its size comes from CSS, under the name "glyph". */
#pragma once

#include "glyph/paint.h"

G_DECLARE_FINAL_TYPE(TcGlyphView, tc_glyph_view, TC, GLYPH_VIEW, GtkWidget)

/* The glyph must be set again, or the view removed, when its session says "changed". */
GtkWidget *tc_glyph_view_new(TcGlyph glyph);
GtkWidget *tc_glyph_view_new_for_mark(TcMarks mark);
void tc_glyph_view_set(TcGlyphView *self, TcGlyph glyph, gboolean guides);
