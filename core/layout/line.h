/* One line of text as TeX sets it in an \hbox. Never changed once set. */
#pragma once

#include "font/expansion.h"
#include "font/trail.h"

typedef enum {
    TC_ITEM_CHAR, /* a character, a ligature or an accent */
    TC_ITEM_KERN,
    TC_ITEM_SPACE,
    TC_ITEM_RULE,
    TC_ITEM_GAP, /* stands for a command that is unknown, unavailable or builds boxes; it has no width */
} TcItemKind;

/* Lengths are in scaled points from the start of the baseline, y up. */
typedef struct {
    TcItemKind kind;
    const TcFont *font; /* of a character, before virtual fonts are expanded */
    int slot;
    gint32 size;
    gint64 x, y, width, height, depth;
    guint text_start, text_end;   /* the bytes of the input that it comes from */
    guint first_mark, mark_count; /* in the line's `marks` */
    const char *label;            /* the command that a gap stands for */
} TcLineItem;

/* It points into the font set and the typesetter that made it, which must outlive it. */
typedef struct {
    GArray *items; /* TcLineItem, in DVI order */
    GArray *marks; /* TcMark: the real glyphs and rules, placed on the line */
    gint64 width, height, depth;
    TcDiagnostics *diagnostics; /* of this line alone */
    struct TcLineHistory *history;
} TcLine;

/* Sets slots without LaTeX. TC_WORD_BOUNDARY is a space. An item's text is its place in `slots`. */
TcLine *tc_line_from_slots(TcFontSet *fonts, const TcFont *font, gint32 size, const int *slots, guint length);
void tc_line_free(TcLine *line);

/* Adds the way from the input to the item: commands, the choice of font, ligatures, the slot or the kern.
 * tc_shelf_trace_char goes on from there. */
void tc_line_trace(const TcLine *line, guint item, TcTrail *trail);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcLine, tc_line_free)
