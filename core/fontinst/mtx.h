/* One MTX file: what it declares, and where. Never changed once read. */
#pragma once

#include "fontinst/metrics.h"
#include "fontinst/place.h"

/* A kern command that ran. */
typedef struct {
    TcKerningCommand command;
    /* The pair. For a copy, the glyph and its model. For a removal, the lists as written, with commas;
     * only \unsetkerns has a second. */
    TcSpelledName left, right;
    int amount;             /* or a copy's factor; before `rawscale` */
    gboolean unknown;       /* the amount depends on a missing glyph */
    TcSpan amount_argument; /* no source if it is not spelled in a file */
    TcCommandPlace place;
} TcMtxKern;

typedef struct {
    TcMetrics *metrics; /* the state after the file; it holds the sources and all text here */
    GPtrArray *glyphs;  /* TcMetricGlyph: those that the file made and that still exist */
    GArray *kerns;      /* TcMtxKern, in the order of execution, with those of files that it inputs */
    GPtrArray *needs;   /* the names of the glyphs that it uses and that nothing defines, sorted */
    TcSpan ending;      /* the file's \endmetrics that ran, or its very end */
    /* What holds at `ending`, and so for a statement added there. */
    int raw_scale;     /* 1000 if none */
    gboolean kerns_on; /* \setkern has its usual meaning */
} TcMtx;

/* With no base, a missing glyph or variable is no error, and a number that depends on it is unknown. */
TcMtx *tc_mtx_read(TcSource *source, const TcReadOptions *options, TcDiagnostics *diagnostics);
/* On top of `base`, as fontinst would read it, so a missing glyph is an error. */
TcMtx *tc_mtx_read_on(TcMetrics *base, TcSource *source, const TcReadOptions *options,
                      TcDiagnostics *diagnostics);
void tc_mtx_free(TcMtx *mtx);

static inline const TcMtxKern *tc_mtx_kern(const TcMtx *mtx, guint index)
{
    return &g_array_index(mtx->kerns, TcMtxKern, index);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcMtx, tc_mtx_free)
