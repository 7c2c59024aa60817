/* The font in which a table's codes are shown, and a picture of one token in it. */
#pragma once

#include "glyph/paint.h"

/* One for all the views of the session, which owns it. */
TcFontChoice *tc_table_font(TcSession *session);
TcGlyph tc_table_font_glyph(const TcFontChoice *font, int code);
/* The name of a code's glyph, or NULL. */
const char *tc_table_font_name(const TcFontChoice *font, int code);
/* A number as for a slot, or else a character or a glyph's name that the font has; -1 for all else. */
int tc_table_font_parse(TcSession *session, const char *text);

/* Its size comes from CSS, under the name "token". */
G_DECLARE_FINAL_TYPE(TcTokenPicture, tc_token_picture, TC, TOKEN_PICTURE, GtkWidget)

GtkWidget *tc_token_picture_new(TcSession *session);
/* The glyph of `code`. With -1, or if the font has none, `text`, which may be NULL. */
void tc_token_picture_set(TcTokenPicture *self, int code, const char *text);
