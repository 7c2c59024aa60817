/* A button that shows a glyph of the table, and opens a searchable grid to pick another.
 *
 * Signal: "picked". */
#pragma once

#include "kerning/pairs.h"

G_DECLARE_FINAL_TYPE(TcGlyphButton, tc_glyph_button, TC, GLYPH_BUTTON, GtkBox)

/* `title` says what the glyph is for. */
void tc_glyph_button_bind(TcGlyphButton *self, TcPairs *pairs, const char *title);
/* TC_KERN_NONE for none. */
void tc_glyph_button_set(TcGlyphButton *self, guint glyph);
guint tc_glyph_button_get(const TcGlyphButton *self);
void tc_glyph_button_open(TcGlyphButton *self);
