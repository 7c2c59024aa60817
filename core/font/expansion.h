/* From a character, through any virtual fonts, to the real glyphs and rules that draw it. */
#pragma once

#include "font/font-set.h"

/* Lengths are in scaled points from the character's reference point, y up. */
typedef struct {
    const TcFont *font; /* NULL for a rule */
    int slot;
    gint32 size;
    gint64 x, y;               /* of a glyph's reference point, or a rule's lower left corner */
    gint64 width, height;      /* of a rule */
    gboolean placeholder;      /* the rule stands for a missing glyph */
    const TcVfCommand *origin; /* the innermost command; NULL if the font is real */
} TcMark;

/* Appends to `marks` in DVI order, without rules that have no area. They point into `set` and `font`.
 * FALSE if a part is left out; the set's diagnostics then say why, unless `font` itself is broken. */
gboolean tc_expand_char(TcFontSet *set, const TcFont *font, int slot, gint32 size, GArray *marks);
