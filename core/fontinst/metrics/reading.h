/* What the metric commands share while a file is read. */
#pragma once

#include "base/limits.h"
#include "fontinst/metrics/table.h"
#include "fontinst/mtx.h"

#include <glib/gi18n-lib.h>

enum { TC_UNSCALED = 1000, TC_ALL_UNKNOWN = (1 << TC_METRIC_DIMENSIONS) - 1 };

/* The glyph between \setglyph and \endsetglyph. Its size is in TeX registers, which \pop restores. */
typedef struct {
    TcSymbol box[TC_METRIC_DIMENSIONS], raised, furthest, name;
    GArray *steps;
    guint total_steps;
    guint unknown;
    guint pushes;
    gboolean open;
    const char *fresh; /* the name of a new glyph, which exists while it is built */
    TcMetricOrigin origin;
} TcRecipeDraft;

struct TcMetricsReading {
    TcMetrics *table;
    TcSymbol raw_scale, set_kern, set_raw_glyph, set_not_glyph;
    TcRecipeDraft draft;
    gsize work;
    gsize kept_steps, kept_kerns;
    TcSpan statement; /* while a listing is fed: the line that stands for a command */
    TcSpan ending;
    /* Only for a TcMtx. */
    GArray *kern_commands;
    GHashTable *needs;  /* names whose size was asked for in vain */
    GHashTable *kerned; /* names that kerns mention */
};

/* reading.c */
/* Glyphs and kerns end with their group, as in TeX. So get the table here each time, and commit a change. */
TcMetrics *tc_reading_table(const TcFontinst *fontinst);
void tc_reading_commit(const TcFontinst *fontinst);
TcMetricOrigin tc_reading_origin(const TcInvocation *call, guint arguments);
/* These two give text that lives as long as the table. */
const char *tc_reading_name(TcInvocation *call, guint argument);
const char *tc_reading_suffixed(const TcFontinst *fontinst, const char *name, const char *ending);
/* TC_UNSCALED if none is set. */
int tc_reading_raw_scale(TcFontinst *fontinst);
/* Whether the command still is the one of this name that we installed. */
gboolean tc_reading_is_native(const TcFontinst *fontinst, TcSymbol command, const char *name);
/* FALSE, having stopped the reading, if `count` is past `limit`. */
gboolean tc_reading_within(const TcFontinst *fontinst, gsize count, int limit, const char *what);
/* Reads an MTX file as \inputmtx does. */
void tc_reading_run_mtx(TcFontinst *fontinst, TcSource *source);
void tc_reading_set_clauses(TcFontinst *fontinst, const TcMetricClauses *clauses);

/* glyphs.c */
const TcMetricGlyph *tc_reading_glyph(TcFontinst *fontinst, const char *name);
/* The same for a glyph whose size is needed; if there is none, this says so. */
const TcMetricGlyph *tc_reading_need_glyph(TcInvocation *call, const char *name);
void tc_reading_put_glyph(TcFontinst *fontinst, const TcMetricGlyph *glyph);
/* What \setscaledrawglyph and \setscalednotglyph do. The name and the size are those of `raw`. */
void tc_reading_set_raw(TcFontinst *fontinst, const TcToken *cause, TcMetricGlyph glyph);
void tc_reading_set_bounds(TcFontinst *fontinst, const char *name, const int *bounds);
void tc_reading_install_glyphs(TcFontinst *fontinst);

/* recipes.c */
TcRecipeDraft tc_recipe_draft_new(TcTex *tex);
const TcMetricGlyph *tc_reading_draft(TcFontinst *fontinst);
/* Both report a glyph that is still open. The first keeps it; the second is for when its table goes. */
void tc_reading_abandon_draft(TcFontinst *fontinst);
void tc_reading_drop_draft(TcFontinst *fontinst);
void tc_reading_install_recipes(TcFontinst *fontinst);

/* kerns.c */
/* What \setkern and \resetkern do. */
void tc_reading_set_kern(TcFontinst *fontinst, const TcToken *cause, TcMetricKern kern);
void tc_reading_install_kerns(TcFontinst *fontinst);

/* packages.c */
void tc_reading_install_packages(TcFontinst *fontinst);
