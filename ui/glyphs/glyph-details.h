/* The side panel of the Glyphs view: one glyph with its box, where it comes from, and its recipe. */
#pragma once

#include "state/session.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcGlyphDetails, tc_glyph_details, TC, GLYPH_DETAILS, GtkBox)

/* `name` may be NULL. Borrows `session`. */
void tc_glyph_details_show(TcGlyphDetails *self, TcSession *session, const char *name);
