/* One font made in memory from metrics and an encoding, as \installfont makes it. */
#pragma once

#include "font/vf.h"
#include "fontinst/metrics.h"

typedef struct TcListing TcListing;

/* A real font that a made one draws on, with only the characters that it uses. */
typedef struct {
    const char *name;
    TcTfm *tfm;
    const char *glyphs[TC_SLOT_COUNT]; /* as the outline file names them */
    TcOutlineOrigin outlines;          /* with no AFM file, only an installed font of this name can draw it */
} TcRawFont;

/* Any TcTfm and the TcVf may be taken with g_steal_pointer, as for tc_font_set_put, but their spans are good
 * only while the TcMadeFont lives. A character's span is its \setslot, a packet's is its glyph's definition,
 * and a lig/kern step's is its \ligature or the kern's line. */
typedef struct {
    const char *name;
    TcTfm *tfm;
    TcVf *vf;                                   /* NULL for a raw font */
    const TcMetricGlyph *glyphs[TC_SLOT_COUNT]; /* name and recipe; NULL where there is no character */
    GPtrArray *raw_fonts;                       /* TcRawFont */
    GPtrArray *sources;                         /* TcSource: every file that it is made of */
    TcArena *arena;
    /* One of these owns `glyphs`. */
    TcMetrics *owner;
    TcListing *listing;
} TcMadeFont;

/* Never NULL: after an error the font has what could be made. `metrics` may be NULL. */
TcMadeFont *tc_made_font_new(const char *name, TcMetrics *metrics, TcSource *etx,
                             const TcReadOptions *options, TcDiagnostics *diagnostics);
void tc_made_font_free(TcMadeFont *font);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcMadeFont, tc_made_font_free)
