/* fontinst's glyphs, kerns, variables and commands after a list of metric files.
 *
 * A state never changes, so threads may share it. It holds only what its last file did, and a reference to
 * the state before. All that it hands out lives as long as it does. Lengths are thousandths of an em. */
#pragma once

#include "base/diagnostics.h"
#include "base/lookup.h"

typedef struct TcMetrics TcMetrics;

/* What may follow a file's name in \installfont. All zero means none. */
typedef struct {
    int scaled;
    const char *suffix;
    const char *encoding; /* the ETX file that names the glyphs of a PL or VPL file */
    const char *option;
} TcMetricClauses;

typedef struct {
    TcSpan span;
    const TcSpan *caller; /* the macro call or loop that led there, or NULL */
    guint file;           /* in the list, from 0; what a file inputs counts as its own */
} TcMetricOrigin;

/* Glyphs */

typedef enum {
    TC_METRIC_WIDTH,
    TC_METRIC_HEIGHT,
    TC_METRIC_DEPTH,
    TC_METRIC_ITALIC,
    TC_METRIC_DIMENSIONS
} TcMetricDimension;

typedef enum {
    TC_RECIPE_GLYPH, /* the scale */
    TC_RECIPE_PCC,   /* right and up; a packet has it between a push and a pop */
    TC_RECIPE_RULE,  /* width and height */
    TC_RECIPE_SPECIAL,
    TC_RECIPE_WARNING,
    TC_RECIPE_MOVE_RIGHT,
    TC_RECIPE_MOVE_UP,
    TC_RECIPE_PUSH,
    TC_RECIPE_POP,
    TC_RECIPE_SAME_SIZE,
    TC_RECIPE_RESET_WIDTH, /* these four are in the order of TcMetricDimension */
    TC_RECIPE_RESET_HEIGHT,
    TC_RECIPE_RESET_DEPTH,
    TC_RECIPE_RESET_ITALIC,
} TcRecipeCommand;

typedef struct TcMetricGlyph TcMetricGlyph;

typedef struct {
    TcRecipeCommand command;
    int numbers[2];             /* its numeric arguments */
    int move;                   /* how far \movert, \resetwidth or \samesize goes to the right */
    gboolean unknown;           /* the numbers depend on a missing glyph */
    const char *text;           /* a glyph's name, a special or a warning */
    const TcMetricGlyph *glyph; /* what that name meant then; NULL if nothing */
    TcMetricOrigin origin;
} TcRecipeStep;

typedef enum {
    TC_METRIC_RAW,
    TC_METRIC_UNENCODED, /* NAME-not: it has a size, but a virtual font cannot reach it */
    TC_METRIC_BUILT,
    TC_METRIC_UNSET, /* only among changes, and as a `previous` */
} TcMetricGlyphKind;

/* The PostScript font behind a raw font, and what its map line must do to it. */
typedef struct {
    TcSource *afm;        /* NULL if the metrics come from elsewhere */
    double slant, extend; /* 0 and 1 change nothing */
} TcOutlineOrigin;

/* A character of a real font. */
typedef struct {
    const char *font;
    const char *name; /* in that font, so without a suffix */
    int slot;
    int design_size; /* in scaled points */
    /* A packet applies these one after the other. The glyph's box already has both. */
    int raw_scale, scale;
    int box[TC_METRIC_DIMENSIONS];   /* before `raw_scale` */
    const TcOutlineOrigin *outlines; /* NULL if an MTX file gives the glyph */
    const char *outline_name;        /* before any renaming */
} TcRawGlyph;

struct TcMetricGlyph {
    const char *name;
    TcMetricGlyphKind kind;
    int box[TC_METRIC_DIMENSIONS];
    guint unknown;  /* a bit for each dimension that depends on a missing glyph */
    TcRawGlyph raw; /* unless built */
    const TcRecipeStep *steps;
    guint step_count;
    guint total_steps; /* with those of the glyphs that it uses */
    TcMetricOrigin origin;
    const TcMetricGlyph *previous; /* what this one replaced, or NULL */
};

typedef enum {
    TC_RECIPE_PART_GLYPH,
    TC_RECIPE_PART_RULE,
    TC_RECIPE_PART_SPECIAL,
    TC_RECIPE_PART_WARNING
} TcRecipePartKind;

/* Something that a glyph's packet places, with y up. */
typedef struct {
    TcRecipePartKind kind;
    double x, y;
    const TcRawGlyph *raw;
    double scale;         /* of the raw font; 1 is the size of the virtual font */
    double width, height; /* of a rule */
    const char *text;
    guint step; /* of the outermost recipe */
} TcRecipePart;

/* Kerns */

typedef enum {
    TC_KERNING_SET, /* also a line of an AFM or PL file */
    TC_KERNING_RESET,
    TC_KERNING_COPY_LEFT, /* \setleftkerning: the kerns on a glyph's left, where it is the pair's right */
    TC_KERNING_COPY_RIGHT,
    TC_KERNING_COPY_BOTH,
    TC_KERNING_DROP_LEFT, /* \noleftkerning */
    TC_KERNING_DROP_RIGHT,
    TC_KERNING_DROP_BOTH,
    TC_KERNING_UNSET,
} TcKerningCommand;

typedef struct TcMetricKern TcMetricKern;

struct TcMetricKern {
    const char *left, *right;
    int amount;
    guint8 command;           /* TcKerningCommand */
    guint8 unknown;           /* the amount depends on a missing glyph */
    const TcMetricKern *from; /* the kern that this is a copy of, or NULL */
    TcMetricOrigin origin;
};

typedef struct {
    const TcMetricKern *kern;
    TcKerningCommand command;
    TcMetricOrigin origin;
} TcKernRemoval;

/* Reading */

/* A name with no known extension is tried as .mtx, .pl, .afm and .vpl; with an encoding, as .pl and .vpl.
 * `clauses` and `referrer` may be NULL. */
TcSource *tc_metrics_find(TcLookup *lookup, const char *name, const TcMetricClauses *clauses,
                          const TcSource *referrer, GError **error);
/* The state after one more file, never NULL. `base` and `clauses` may be NULL. The file is AFM, PL or VPL by
 * its extension, and otherwise MTX. The preloads of `options` are read when there is no base. */
TcMetrics *tc_metrics_read(TcMetrics *base, TcSource *source, const TcMetricClauses *clauses,
                           const TcReadOptions *options, TcDiagnostics *diagnostics);
/* Reads an AFM file as if it were re-encoded into as many raw fonts as it takes to reach all its glyphs. The
 * first has the file's name and encoding; the others are NAME+1, NAME+2 and so on. */
TcMetrics *tc_metrics_read_whole_afm(TcMetrics *base, TcSource *source, const TcMetricClauses *clauses,
                                     const TcReadOptions *options, TcDiagnostics *diagnostics);
TcMetrics *tc_metrics_ref(TcMetrics *metrics);
void tc_metrics_unref(TcMetrics *metrics);

/* The state before the last file, or NULL. */
TcMetrics *tc_metrics_base(const TcMetrics *metrics);
guint tc_metrics_file_count(const TcMetrics *metrics);
/* TcSource: every file that was read, also through \inputmtx. One with no path is no file. */
const GPtrArray *tc_metrics_sources(const TcMetrics *metrics);

/* Asking. The caller frees a list, but not its items. */

const TcMetricGlyph *tc_metrics_glyph(const TcMetrics *metrics, const char *name);
/* TcMetricGlyph, in the order in which they were made. */
GPtrArray *tc_metrics_list_glyphs(const TcMetrics *metrics);
/* TcMetricGlyph: each time that this file set, reset or unset one. */
const GPtrArray *tc_metrics_glyph_changes(const TcMetrics *metrics, guint file);
/* Left, bottom, right and top of the outline, from an AFM file or \setglyphbb, or NULL. */
const int *tc_metrics_bounds(const TcMetrics *metrics, const char *name);
/* TcRecipePart, in the order of the packet. */
GArray *tc_metric_glyph_parts(const TcMetricGlyph *glyph);

/* The kern that applies, or NULL. Its amount may be 0, and its glyphs need not exist. */
const TcMetricKern *tc_metrics_kern(const TcMetrics *metrics, const char *left, const char *right);
/* TcMetricKern: the one that applies for each pair, in the order in which the pairs first came. */
GPtrArray *tc_metrics_list_kerns(const TcMetrics *metrics);
/* TcMetricKern: those with this left glyph, in fontinst's order, so the first of a pair applies. */
GPtrArray *tc_metrics_list_kerns_after(const TcMetrics *metrics, const char *left);
/* TcMetricKern: the others of the pair, which lose to the one that applies. */
GPtrArray *tc_metrics_list_hidden_kerns(const TcMetrics *metrics, const TcMetricKern *kern);
/* TcMetricKern: all that this file made, even if hidden or removed since. */
const GPtrArray *tc_metrics_kern_changes(const TcMetrics *metrics, guint file);
/* TcKernRemoval */
const GPtrArray *tc_metrics_kern_removals(const TcMetrics *metrics, guint file);
/* The glyph whose kern was copied, or NULL. */
const char *tc_metric_kern_model(const TcMetricKern *kern);

/* As in an MTX file, without the backslash. */
const char *tc_recipe_command_name(TcRecipeCommand command);
const char *tc_kerning_command_name(TcKerningCommand command);
/* How many of a step's `numbers` count. */
guint tc_recipe_command_numbers(TcRecipeCommand command);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcMetrics, tc_metrics_unref)
