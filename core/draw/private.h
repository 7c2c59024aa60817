/* What the parts of the shelf share. */
#pragma once

#include "draw/shelf.h"
#include "font/enc.h"
#include "font/expansion.h"
#include "font/map.h"
#include "font/pk.h"

struct TcShelf {
    TcLookup *lookup;
    TcGlyphList *glyph_list;
    TcDiagnostics *diagnostics;
    TcFontSet *fonts;
    TcArena *texts;
    gboolean prepared;
    GPtrArray *folder_maps; /* TcMap: those of the lookup's folder */
    TcMap *pdftex_map;      /* NULL if there is none */
    GPtrArray *added_maps;
    GHashTable *choices;    /* a font's name to its TcKeptChoice */
    GHashTable *real_fonts; /* TcRealFontKey to TcRealFont */
    GHashTable *faces;      /* by path */
    GQueue awake_faces;     /* the last used comes first; the others rest */
    GHashTable *vectors;    /* by path */
    GStrv bitmap_files;     /* the installed ones; NULL until a font needs them */
};

typedef struct {
    TcOutlineChoice choice;
    TcArena *arena;
} TcKeptChoice;

typedef struct {
    TcEnc *enc;
    TcDiagnostics *problems;
} TcVector;

typedef struct {
    gboolean known;
    const char *name, *text;  /* each may be NULL; they live as long as the shelf */
    const TcOutline *outline; /* already slanted and extended; NULL if there is none */
} TcRealGlyph;

typedef struct {
    const char *name;
    const char *metrics_path; /* bitmaps may lie beside it; may be NULL */
} TcRealFontKey;

/* How a font that is not virtual is drawn. */
typedef struct {
    TcRealFontKey key;
    TcTrail *links;           /* from the map line on, at depth 0 */
    const TcEnc *enc;         /* may be NULL */
    const char *const *names; /* in place of `enc`, or NULL */
    TcFace *face;             /* NULL if the font has no outlines that can be used */
    double slant, extend;
    TcPk *pk; /* may be NULL */
    TcArena *arena;
    TcRealGlyph glyphs[TC_SLOT_COUNT];
} TcRealFont;

/* shelf.c. What these give lives until the shelf is refreshed, or is given a map or a choice. */
TcRealFont *tc_shelf_real_font(TcShelf *shelf, const TcFont *font);
TcFace *tc_shelf_face(TcShelf *shelf, const char *path, GError **error);
/* Call it before loading an outline. */
void tc_shelf_use_face(TcShelf *shelf, TcFace *face);
const TcVector *tc_shelf_vector(TcShelf *shelf, const char *path, GError **error);
const TcMapEntry *tc_shelf_map_line(TcShelf *shelf, const char *name, TcDiagnostics *problems);

/* real-font.c */
TcRealFont *tc_real_font_new(TcShelf *shelf, const TcFont *font);
void tc_real_font_free(TcRealFont *real);

/* real-glyph.c */
const TcRealGlyph *tc_shelf_glyph(TcShelf *shelf, const TcFont *font, int slot);
/* The name that the encoding gives, or NULL. */
const char *tc_real_font_glyph_name(const TcRealFont *real, int slot);
/* The glyph in the font's face, or 0. */
guint tc_real_font_find(const TcRealFont *real, int slot);
/* Whether the character has no size, so that nothing is lost if it has no glyph. */
gboolean tc_char_is_void(const TcTfm *tfm, int slot);

/* bitmaps.c. The sharpest that can be read, or NULL; `problems` learns of damaged files. */
TcPk *tc_shelf_find_bitmaps(TcShelf *shelf, const TcRealFontKey *font, TcDiagnostics *problems);

/* describe.c */
gboolean tc_font_has_char(const TcFont *font, int slot);
/* What is drawn for want of a glyph: the box of the metrics, or one that is large enough to see. No path. */
TcOutline tc_char_frame(const TcFont *font, int slot);

/* links.c. Adds a link whose texts are safe to show. One with a problem also gives the shelf a diagnostic,
 * at its span or else at the start of `file`. */
void tc_shelf_link(TcShelf *shelf, TcTrail *trail, TcSource *file, TcFontLink link, const char *format, ...)
    G_GNUC_PRINTF(5, 6);
/* The first error, else the first warning, else NULL. */
const TcDiagnostic *tc_worst_problem(const TcDiagnostics *problems);
/* The last part of a path, in place. */
const char *tc_file_name(const char *path);
