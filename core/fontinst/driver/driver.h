/* A driver file while it runs. Its commands run on one thread, which reads no metric list and makes no font:
 * it hands those to tasks, each with a frozen copy of the driver's definitions. */
#pragma once

#include "base/limits.h"
#include "font/shared-steps.h"
#include "fontinst/driver/files.h"
#include "fontinst/install/making.h"

/* The state after one item of a metric list. */
typedef struct TcStep TcStep;

struct TcStep {
    TcTask task;
    const TcReadOptions *options;
    TcFilesView view;
    guint replacements;
    TcStep *parent; /* NULL for the driver's own state */
    TcFile *file;   /* NULL for an empty item or for \metrics */
    TcSymbol macro; /* that holds the text after \metrics, or 0 */
    TcMetricClauses clauses;
    /* The result. */
    TcMetrics *metrics;
    TcDiagnostics *diagnostics;
};

typedef struct {
    TcTask task;
    const TcReadOptions *options;
    TcFilesView view;
    gboolean keeps_font;
    TcBuiltFont *result;
    TcListing *listing; /* for a ligless font; any other has the next two */
    TcStep *step;
    GArray *encodings; /* TcEncodingFile */
    TcFile *list, *tfm, *vf;
    /* Once it is done. */
    TcDiagnostics *diagnostics;
    int raw_scale;
    GPtrArray *uses; /* the names of the raw fonts */
} TcFontJob;

typedef enum { TC_FROM_AFM, TC_FROM_PL, TC_FROM_VPL, TC_FROM_MTX } TcMapSource;

/* How a font came from another, which is what \storemapdata says. */
typedef struct {
    TcMapSource from;
    const char *source;
    const char *postscript_name; /* from an AFM file */
    gboolean transformed;
    int extend, slant;    /* in thousandths */
    const char *encoding; /* may be NULL */
    gboolean reglyphed;
} TcMapData;

/* What the arguments of \transformfont add up to. */
typedef struct {
    int x, y, slant;
    const char *encoding;
    TcFile *source;
    const char *asked; /* the name of the source, found or not */
} TcTransform;

typedef struct TcFamilies TcFamilies;
typedef struct TcLatin TcLatin;
typedef struct TcMaps TcMaps;

/* The context of the driver's commands. Texts are in `arena`. */
typedef struct {
    TcFontinst *fontinst;
    TcTex *tex;
    const TcBuildOptions *build_options;
    const TcReadOptions *options;
    TcDiagnostics *diagnostics;
    TcArena *arena;
    TcFiles *files;
    TcFilesView all_files;
    TcTasks *tasks;
    TcToken token; /* the command that runs, and where it stands */
    TcSpan span;
    gboolean has_package;
    gboolean rehearsing; /* fonts are only counted */

    /* state.c */
    TcStep *state;
    GArray *noted;       /* the meanings that `state` was made of */
    guint noted_changes; /* and those of the table */
    GPtrArray *steps;    /* the latest, for sharing */
    TcStep *list;        /* the metric list that is in force, or NULL */
    TcStep *list_base;   /* the driver's state that it was read on */
    guint list_depth;
    TcMetrics *own_table; /* put aside while the driver works on the list's glyphs */

    /* install.c */
    gboolean installing;
    const char *list_text;
    GArray *list_ingredients;
    gboolean list_is_whole;

    /* fonts.c */
    GPtrArray *jobs;
    guint finished;
    guint asked; /* for fonts, whether or not they are made */

    /* records.c */
    const char *record_name;
    GPtrArray *records;

    TcTransform *transform;
    TcFamilies *families;
    TcLatin *latin;
    TcMaps *maps;
} TcDriver;

/* run.c */
/* Reads the driver once more, making no font, to count the fonts that it asks for. If that cannot be
 * told, gives those asked for so far. */
guint tc_driver_rehearse(const TcDriver *driver);

/* services.c */
/* Notes where the command stands, and gives its driver. */
TcDriver *tc_driver_of(const TcInvocation *call, guint arguments);
/* An argument, expanded and without spaces at its ends. */
const char *tc_driver_text(TcInvocation *call, guint argument);
const char *tc_driver_format(TcDriver *driver, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* At the command that runs. */
void tc_driver_report(TcDriver *driver, TcSeverity severity, const char *code, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
/* Runs a command of the driver's language. The arguments end with NULL. */
void tc_driver_call(TcDriver *driver, const char *command, ...) G_GNUC_NULL_TERMINATED;
/* The text of a macro, or NULL. */
const char *tc_driver_macro_text(TcDriver *driver, const char *prefix, const char *name);
gboolean tc_driver_check_name(TcDriver *driver, const char *name);
/* These three report why they give NULL. */
TcFile *tc_driver_add_file(TcDriver *driver, const char *stem, const char *extension);
TcSource *tc_driver_load(TcDriver *driver, const char *name);
TcSource *tc_driver_load_encoding(TcDriver *driver, const char *stem);
/* Takes over `text`. With no extension, the name gets .tex. */
void tc_driver_write(TcDriver *driver, const char *name, GString *text);
void tc_diagnostics_append(TcDiagnostics *list, const TcDiagnostics *more);
/* Scaled points as TeX prints them, without the unit. */
void tc_append_factor(GString *out, int scaled);

/* state.c */
/* Borrowed until the next call. */
TcStep *tc_driver_state(TcDriver *driver);
/* A reader on the driver's state, for a file that the driver's own thread needs. */
TcFontinst *tc_driver_new_reader(TcDriver *driver, TcSource *source, TcDiagnostics *diagnostics);
TcFontinst *tc_step_new_reader(TcStep *base, TcSource *source, TcFilesView *view, TcDiagnostics *diagnostics);
/* A step like `model` after `parent`, which it takes over. An equal one is shared. */
TcStep *tc_driver_add_step(TcDriver *driver, TcStep *parent, TcStep model);
TcStep *tc_step_ref(TcStep *step);
void tc_step_unref(TcStep *step);
/* Both take over what they are given. The list holds to the end of the present group. */
void tc_driver_set_list(TcDriver *driver, TcStep *list, TcStep *base);
/* Forgets a list whose group has ended. */
void tc_driver_check_list(TcDriver *driver);
void tc_driver_drop_list(TcDriver *driver);
/* Gives the driver the glyphs and definitions of the list in force, as it has them in fontinst. */
void tc_driver_catch_up(TcDriver *driver);

/* fonts.c */
/* NULL after an error. The caller fills in what it is made of, and starts it unless it is ligless. */
TcFontJob *tc_driver_add_font(TcDriver *driver, const char *name, TcBuiltKind kind);
void tc_driver_start_font(TcDriver *driver, TcFontJob *job);
/* Makes those that are left, and hands over the results. */
void tc_driver_finish_fonts(TcDriver *driver, GPtrArray *fonts);
void tc_font_job_free(gpointer job);
void tc_built_font_free(gpointer font);

/* property-list.c */
GString *tc_made_font_write_list(const TcMadeFont *font, const TcSharedSteps *shared);

/* install.c */
typedef struct {
    const char *encoding, *family, *series, *shape, *size;
} TcShapeName;

void tc_driver_begin_install(TcDriver *driver);
void tc_driver_end_install(TcDriver *driver);
/* `metrics` and `encodings` are the lists of \installfont. */
void tc_driver_install(TcDriver *driver, const char *name, TcBuiltKind kind, const TcTokens *metrics,
                       const char *encodings, const TcShapeName *shape);
void tc_driver_add_install_commands(TcDriver *driver);

/* families.c */
TcFamilies *tc_families_new(void);
void tc_families_free(TcFamilies *families);
void tc_driver_add_family(TcDriver *driver, const char *encoding, const char *name, const TcTokens *code);
/* `raw` is the job of a raw font, whose scale the entry needs, or NULL. */
void tc_driver_add_shape(TcDriver *driver, const char *font, TcFontJob *raw, const TcShapeName *name);
void tc_driver_write_families(TcDriver *driver);
void tc_driver_add_family_commands(TcDriver *driver);

/* convert.c. Those that give a file give the MTX file, or NULL. */
/* NULL, in silence, if there is no such font. `encoding` may be NULL. */
TcFile *tc_driver_find_metrics(TcDriver *driver, const char *name, const char *encoding);
void tc_driver_report_no_metrics(TcDriver *driver, const char *name);
/* With its ligless font. */
TcFile *tc_driver_from_afm(TcDriver *driver, const char *name);
TcFile *tc_driver_from_pl(TcDriver *driver, const char *name, const char *encoding);
/* A new reference. */
TcListing *tc_driver_listing_of(TcDriver *driver, TcFile *file, gboolean *faulty);
/* Takes over `listing`. `head` is TeX to write before the statements, or NULL. */
TcFile *tc_driver_add_metrics(TcDriver *driver, const char *name, TcListing *listing, const TcFile *from,
                              const TcMapData *data, const char *head);
void tc_driver_add_ligless(TcDriver *driver, TcFile *metrics, const char *name);
/* Appends what a metric file is made of, with `clauses` after its name. */
void tc_driver_list_ingredients(TcDriver *driver, const TcFile *file, const char *clauses,
                                GArray *ingredients);
void tc_driver_add_convert_commands(TcDriver *driver);

/* aliases.c. `listing` is fresh from an AFM file. */
void tc_driver_apply_aliases(TcDriver *driver, TcListing *listing);
void tc_driver_add_alias_commands(TcDriver *driver);

/* transform.c */
void tc_driver_transform(TcDriver *driver, const char *name, const TcTransform *transform);
void tc_driver_add_transform_commands(TcDriver *driver);

/* reglyph.c and latin.c */
void tc_driver_add_reglyph_commands(TcDriver *driver);
void tc_driver_add_latin_commands(TcDriver *driver);

/* records.c */
/* Gives the \storemapdata line. */
const char *tc_driver_record_data(TcDriver *driver, const char *font, const TcMapData *data);
void tc_driver_record_line(TcDriver *driver, const char *line);
void tc_driver_record_uses(TcDriver *driver, TcFontJob *job);
void tc_driver_end_records(TcDriver *driver);
void tc_driver_add_record_commands(TcDriver *driver);

/* vectors.c */
/* Writes NAME.enc for a list of ETX files, and gives the vector's name, or NULL. \etxtoenc and \reencodefont
 * do not read a file alike; `as_reencoded` picks the second way. */
const char *tc_driver_write_vector(TcDriver *driver, const char *encodings, const char *name,
                                   gboolean as_reencoded);
void tc_driver_add_vector_commands(TcDriver *driver);

/* maps.c */
TcMaps *tc_maps_new(void);
void tc_maps_free(TcMaps *maps);
void tc_driver_store_map_data(TcDriver *driver, const char *font, const TcMapData *data);
void tc_driver_know_standard_vectors(TcDriver *driver);
/* Writes the vector, and uses it for maps from now on. */
void tc_driver_make_vector(TcDriver *driver, const char *encodings, const char *name);
void tc_driver_end_maps(TcDriver *driver);
void tc_driver_add_map_commands(TcDriver *driver);

/* tree.c */
void tc_driver_complete_tree(TcDriver *driver, TcBuild *build);
