/* What TeX's fonts look like: their map lines, vectors, outlines and bitmaps, each read once.
 * For one thread at a time. */
#pragma once

#include "font/font-set.h"
#include "font/glyph-list.h"
#include "font/trail.h"

typedef struct TcShelf TcShelf;

/* Borrows `glyph_list`. Reads nothing yet. */
TcShelf *tc_shelf_new(TcLookup *lookup, TcGlyphList *glyph_list);
void tc_shelf_free(TcShelf *shelf);
/* Reads pdfTeX's map now, so that a worker can take that time and not the first drawing. */
void tc_shelf_prepare(TcShelf *shelf);
/* The lines of this map file win over pdfTeX's own map, and over those that were added before. */
void tc_shelf_add_map(TcShelf *shelf, TcSource *source);
/* Vectors and pdfTeX's map are read again when next needed, so that an edit shows. Outlines are kept. */
void tc_shelf_refresh(TcShelf *shelf);

typedef struct {
    const char *file;         /* found as a map line's is; NULL leaves the font undrawn */
    const char *const *names; /* 256 glyph names, each may be NULL; NULL for the file's own encoding */
    double slant, extend;     /* 0 and 1 change nothing */
} TcOutlineChoice;

/* Draws the real font `name` so, whatever maps or earlier calls say. Copies `choice`.
 * tc_font_set_put gives such a font its metrics. */
void tc_shelf_choose_outlines(TcShelf *shelf, const char *name, const TcOutlineChoice *choice);

TcFontSet *tc_shelf_fonts(const TcShelf *shelf);
/* What is wrong with the fonts that were used so far. */
const TcDiagnostics *tc_shelf_diagnostics(const TcShelf *shelf);

typedef enum {
    TC_CHAR_ABSENT,      /* the metrics have no such character */
    TC_CHAR_REAL,        /* one glyph, perhaps through virtual fonts */
    TC_CHAR_FAKED,       /* built from several glyphs or from rules, or raised or scaled */
    TC_CHAR_BLANK,       /* draws nothing by design, as a compound word mark */
    TC_CHAR_PLACEHOLDER, /* a rule that stands for a missing glyph */
    TC_CHAR_UNDRAWN,     /* no outline or bitmap was found, so only its metrics show */
} TcCharForm;

/* Its texts live as long as the shelf. */
typedef struct {
    TcCharForm form;
    const char *name;                /* the glyph's name, or those of its parts as "A + acute"; may be NULL */
    const char *text;                /* the characters that it stands for; may be NULL */
    const char *reason;              /* translated, for a placeholder or an undrawn character */
    double left, bottom, right, top; /* of the ink, in thousandths of an em, y up */
} TcCharFacts;

/* Here and below, `font` may be the caller's own; the shelf keeps no pointer to it. */
TcCharFacts tc_shelf_describe(TcShelf *shelf, const TcFont *font, int slot);

/* Both add the links below the font's TFM file: virtual fonts, map lines, vectors, outlines or bitmaps. */
void tc_shelf_trace_font(TcShelf *shelf, const TcFont *font, TcTrail *trail);
void tc_shelf_trace_char(TcShelf *shelf, const TcFont *font, int slot, TcTrail *trail);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcShelf, tc_shelf_free)
