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

/* At this size, a length in scaled points is the same number as its TcFix. */
enum { TC_EXACT_SIZE = TC_FIX_ONE };

/* A character that an expansion comes to, or a fault of the virtual font that it is in. */
typedef struct {
    const TcFont *font;
    int slot;
    guint depth;           /* how many virtual fonts lie above `font` */
    const TcVfFont *local; /* how the one above names it */
    double size, x, y;     /* in ems of the outermost font */
    const char *problem;   /* the code of the fault, or NULL */
    const char *cause;
    TcSpan span;
} TcExpansionStep;

typedef void (*TcExpansionWatcher)(const TcExpansionStep *step, gpointer data);

/* Tells of each step in order, and of a fault each time, though the set's diagnostics have it once. */
void tc_expansion_watch(TcFontSet *set, const TcFont *font, int slot, TcExpansionWatcher watcher,
                        gpointer data);
