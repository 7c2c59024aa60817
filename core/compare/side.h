/* An encoding or a font of any kind, in the one form that a comparison takes. */
#pragma once

#include "check/ligature-table.h"
#include "draw/shelf.h"
#include "kerning/table.h"
#include "layout/typesetter.h"

typedef struct {
    const char *name;  /* NULL if nothing names it; in a .def file, the first command of the slot */
    const char *label; /* for people; never NULL */
    const char *text;  /* the characters that it stands for; may be NULL */
    int slot;          /* TC_TFM_NONE if it is not encoded */
    TcSpan span;       /* has a source only if a line of text sets it */
    const TcAfmGlyph *afm;
    guint index; /* in the side's `glyphs` */
} TcSideGlyph;

typedef struct {
    const char *title;
    TcModel *model;     /* NULL for a font that LaTeX selects */
    const TcFont *font; /* NULL unless it is a TeX font */
    int size;           /* in sp, at which LaTeX loads it; else 0 */
    GPtrArray *glyphs;  /* TcSideGlyph */
    const TcSideGlyph *by_slot[TC_SLOT_COUNT];
    GHashTable *by_name;
    TcKernTable *kerns;         /* NULL if the kind has none */
    TcLigatureTable *ligatures; /* likewise */
    GHashTable *commands;       /* of a .def file, else NULL: "\ss" or "\'{a}" to a TcSideCommand */
    TcDiagnostics *diagnostics;
    gboolean usable; /* FALSE if it could not be read, or not to its end */

    TcShelf *shelf;
    TcTypesetter *typesetter;
    TcFont own_font;
    TcArena *arena;
} TcSide;

typedef struct {
    const char *usage, *meaning; /* "\ss" and "slot 255" */
    int slot;
    TcSpan span;
} TcSideCommand;

gboolean tc_kind_is_comparable(TcKind kind);
/* Both borrow `glyph_list`. */
TcSide *tc_side_new_for_file(TcKind kind, TcSource *source, TcGlyphList *glyph_list,
                             const TcReadOptions *options);
TcSide *tc_side_new_for_font(const TcFontRequest *request, TcGlyphList *glyph_list,
                             const TcReadOptions *options);
void tc_side_free(TcSide *side);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcSide, tc_side_free)
