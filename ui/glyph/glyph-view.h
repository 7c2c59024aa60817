/* A picture of one glyph, or of one mark. Its size comes from CSS, under the name "glyph". */
#pragma once

#include "glyph/paint.h"

G_DECLARE_FINAL_TYPE(TcGlyphView, tc_glyph_view, TC, GLYPH_VIEW, GtkWidget)

/* It keeps a picture of the glyph, and so may outlive it. */
GtkWidget *tc_glyph_view_new(TcGlyph glyph);
GtkWidget *tc_glyph_view_new_for_mark(TcMarks mark);
void tc_glyph_view_set(TcGlyphView *self, TcGlyph glyph, gboolean guides);
/* Draws a part of the glyph in the accent colour, until the next glyph or part. */
void tc_glyph_view_single_out(TcGlyphView *self, TcGlyph part);
void tc_glyph_view_set_marks(TcGlyphView *self, TcMarks marks);

/* A box with a glyph view, and a label below it. */
GtkWidget *tc_glyph_tile_new(void);
