/* One word on its way through TeX's lig/kern machine, for any ligature table. */
#pragma once

#include "check/ligature-table.h"

enum { TC_MAX_RUN_GLYPHS = 64, TC_MAX_RUN_FRAMES = 400 };

typedef struct {
    const TcLigatureGlyph *glyph;
    gboolean edge; /* the start or the end of the word, which sets nothing */
    gboolean made; /* by a ligature */
    gboolean kerned;
    double kern; /* after it, in thousandths of an em */
} TcLigatureCell;

typedef enum {
    TC_STEP_PASS,
    TC_STEP_LIGATURE,
    TC_STEP_KERN,
    /* One of these is the last. */
    TC_STEP_DONE,
    TC_STEP_LOOP, /* TeX is back at a pair that it has not got past, and will be for ever */
    TC_STEP_CUT,  /* there would be more than TC_MAX_RUN_FRAMES */
} TcStepKind;

/* The word as it stands, and what TeX does next with the cell at `cursor` and the one after it. */
typedef struct {
    const TcLigatureCell *cells;
    guint length, cursor;
    TcStepKind step;
    const TcLigatureRule *rule; /* for a ligature or a loop */
    double kern;
} TcLigatureFrame;

/* It points into its table. */
typedef struct {
    GArray *frames; /* never empty */
    TcArena *arena;
} TcLigatureRun;

/* The glyphs must exist; those past TC_MAX_RUN_GLYPHS are left out. The word's edges are cells only if the
 * font has rules for them. */
TcLigatureRun *tc_ligature_run(const TcLigatureTable *table, const TcLigatureGlyph *const *word,
                               guint length);
void tc_ligature_run_free(TcLigatureRun *run);

static inline const TcLigatureFrame *tc_ligature_run_frame(const TcLigatureRun *run, guint index)
{
    return &g_array_index(run->frames, TcLigatureFrame, index);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcLigatureRun, tc_ligature_run_free)
