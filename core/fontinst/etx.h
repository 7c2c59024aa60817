/* An encoding, as fontinst's \inputetx sees it. Never changed once read. */
#pragma once

#include "base/arena.h"
#include "base/diagnostics.h"
#include "base/limits.h"
#include "fontinst/metrics.h"
#include "fontinst/place.h"

typedef TcCommandPlace TcEtxPlace;
typedef TcSpelledName TcEtxName;

typedef struct {
    TcEtxName op, next, result;
    TcEtxPlace place;
} TcEtxLigature;

typedef enum { TC_PIECE_TOP, TC_PIECE_MID, TC_PIECE_BOT, TC_PIECE_REP, TC_PIECES } TcPiece;

typedef struct {
    int number;
    TcEtxName glyph;
    const TcEtxLigature *ligatures;
    guint ligature_count;
    TcEtxName next_larger;
    gboolean extensible;
    TcEtxName pieces[TC_PIECES];
    TcEtxName comment; /* the first one, unexpanded; its `spelling` is the whole \comment{...} */
    gunichar unicode;  /* from \Unicode, or 0 */
    gboolean right_boundary;
    TcEtxPlace begin, end;
} TcEtxSlot;

/* A \nextslot or \skipslots. */
typedef struct {
    gboolean relative;
    int from, to;
    TcEtxPlace place;
    TcSpan argument;
} TcEtxJump;

typedef struct {
    const char *name;
    int number;
    const char *text; /* NULL for an integer */
} TcEtxVariable;

typedef struct {
    GArray *slots;                   /* TcEtxSlot, in the order of execution */
    GArray *jumps;                   /* TcEtxJump, likewise */
    GArray *ints, *strings, *dimens; /* TcEtxVariable */
    GArray *fontdimens;              /* TcEtxVariable: the number and the name in each \setfontdimen */
    TcEtxSlot left_boundary;         /* absent if its glyph has no text */
    TcEtxSlot right_boundary;        /* likewise; only its number, glyph and place count */
    TcSpan ending;                   /* the file's \endencoding, or its very end */
    int final_number;
    GPtrArray *sources; /* every file that was read */
    TcMetrics *metrics; /* the state after it, if it was read on one */
    TcArena *arena;
    const TcEtxSlot *by_number[TC_SLOT_COUNT]; /* of two for one number, the later */
} TcEtx;

/* With no glyphs loaded. */
TcEtx *tc_etx_read(TcSource *source, const TcReadOptions *options, TcDiagnostics *diagnostics);
/* With the glyphs, kerns, variables and commands of `base`, as in the first pass of \installfont. */
TcEtx *tc_etx_read_on(TcMetrics *base, TcSource *source, const TcReadOptions *options,
                      TcDiagnostics *diagnostics);
void tc_etx_free(TcEtx *etx);

/* Reports what would spoil a font built with this encoding. tc_etx_read does this. */
void tc_etx_check(const TcEtx *etx, TcDiagnostics *diagnostics);

static inline const TcEtxSlot *tc_etx_slot(const TcEtx *etx, guint index)
{
    return &g_array_index(etx->slots, TcEtxSlot, index);
}

/* The last slot that holds `glyph`, which is the one that a ligature gives, or NULL. */
const TcEtxSlot *tc_etx_find_glyph(const TcEtx *etx, const char *glyph);
/* Whether fontinst sees the same in both, wherever they stand. Comments do not count. */
gboolean tc_etx_slot_equal(const TcEtxSlot *slot, const TcEtxSlot *other);
/* "top", "mid", "bot" or "rep" */
const char *tc_piece_name(TcPiece piece);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcEtx, tc_etx_free)
