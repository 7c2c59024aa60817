/* What the parts of a package's check share. Each file is a job for some thread, and leaves notes. What
 * several jobs need is made once, with notes of its own. At the end the notes become findings, in an order
 * that does not depend on the threads. */
#pragma once

#include "base/limits.h"
#include "check/package.h"
#include "check/package/once.h"
#include "latex/document.h"

#include <glib/gi18n-lib.h>

typedef struct {
    TcSeverity severity;
    const char *code;
    TcSpan span;
    gboolean own, harmless;
    const int *slot; /* may be NULL */
    TcRemedy remedy; /* has no title if there is none */
    /* Notes of one identity tell of one fault, and the gravest is kept. NULL stands for the code and place.
     */
    const char *identity;
    /* Notes of one code and cause become one finding, which lists their items. Both may be NULL. */
    const char *cause, *item;
    const char *message;
} TcNote;

typedef struct {
    TcPackageFile file;
    const char *found; /* its path, starting with the folder as it was given */
    TcSource *source;  /* of a file in the folder, NULL until it is needed */
    gboolean given;    /* one of the `sources` or `fonts` */
    gboolean foreign;  /* it has turned out to be no part of the package */
    TcFontRequest *request;
    GPtrArray *notes; /* TcNote */
    /* What `file.report`, the remedies or the map lines point into. Each may be NULL. */
    TcModel *model;
    TcTfm *tfm;
    TcEtx *etx;
    TcReport *report;
} TcJob;

/* What the findings point into. */
struct TcPackageStore {
    GMutex mutex;
    TcArena *arena;
    GHashTable *sources;
    GPtrArray *jobs;       /* TcJob, by name */
    TcOnceTable *outlines; /* by path, size and time */
};

typedef struct {
    const TcPackageOptions *asked;
    TcReadOptions options;
    TcPackageStore *store;
    TcFolder *folder;    /* may be NULL */
    GHashTable *by_path; /* to TcJob */
    GPtrArray *maps;     /* TcModel: those that win over pdfTeX's own */
    GPtrArray *styles; /* TcSource: .def and .sty files of the package that may declare encodings or subsets,
                          or input .fd files */
    GAsyncQueue *kernels; /* TcNfss that no trial is using, with nothing but the kernel read */
    TcOnceTable *fonts, *vectors, *meanings, *installed_map, *glyph_list;
} TcRun;

/* notes.c. Texts live as long as the store. */
const char *tc_run_format(const TcRun *run, const char *format, ...) G_GNUC_PRINTF(2, 3);
void *tc_run_copy(const TcRun *run, const void *data, gsize size);
void tc_run_note(const TcRun *run, GPtrArray *notes, TcNote note, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
/* The note for what a reader or a ligature check found, with the cause by which its like are merged. */
TcNote tc_run_note_of(const TcRun *run, const TcDiagnostic *diagnostic, gboolean own);
void tc_run_note_all(const TcRun *run, GPtrArray *notes, const TcDiagnostics *diagnostics, gboolean own);
/* "a, b, c and 4 more" */
const char *tc_run_list(const TcRun *run, const GPtrArray *names);
/* Adds `name` unless it is there. */
void tc_names_add(GPtrArray *names, const char *name);
const char *tc_path_base(const char *path);
/* Its path, or its name if it has none. */
const char *tc_source_key(const TcSource *source);
gboolean tc_source_mentions(const TcSource *source, const char *text);
/* Like tc_lookup_find, with a warning if TeX would not find the file. */
char *tc_run_find(const TcRun *run, GPtrArray *notes, const char *name, TcSpan asker);

/* files.c */
gboolean tc_run_list_files(TcRun *run, GError **error);
/* NULL for a file that is not of the package. */
TcJob *tc_run_job_of(const TcRun *run, const TcSource *source);
void tc_job_free(TcJob *job);
/* Whether reading shows a file to be for another program, or a macro package that only touches on encTeX. */
gboolean tc_model_is_foreign(const TcModel *model);
/* Their fonts are OpenType files that XeTeX or LuaTeX load by name. `encoding` may be NULL. */
gboolean tc_encoding_is_for_other_engines(const char *encoding);

/* jobs.c */
void tc_run_read_maps(TcRun *run);
void tc_job_run(const TcRun *run, TcJob *job);

/* gather.c */
void tc_run_gather(const TcRun *run, TcPackage *package);

/* fonts.c */
typedef enum {
    TC_HOLDS_NOTHING,
    TC_HOLDS_GLYPH,
    TC_HOLDS_PLACEHOLDER,
    TC_HOLDS_METRICS_ONLY, /* the outline file lacks its glyph */
} TcHolding;

typedef struct TcFontFacts TcFontFacts;

typedef struct {
    TcHolding holding;
    float width;       /* in thousandths of an em */
    const char *glyph; /* NULL if it is unknown, or built from several */
    /* The glyph's name says what the character is: a vector gave it, and no packet moves the glyph. */
    gboolean telling;
    gboolean made; /* a ligature gives it */
    /* In a virtual font, the real character whose glyph is lacking; else NULL. */
    const TcFontFacts *base;
    int base_slot;
} TcSlotFacts;

typedef enum {
    TC_FONT_BROKEN,
    TC_FONT_VIRTUAL,
    TC_FONT_MAPPED,
    TC_FONT_BITMAPS,
    TC_FONT_UNMAPPED
} TcFontForm;

struct TcFontFacts {
    const char *name;
    TcFontForm form;
    const TcMapEntry *line; /* of a mapped font */
    TcSlotFacts slots[TC_SLOT_COUNT];
    GPtrArray *notes;
};

/* For a font that has been read, perhaps from a property list. */
TcFontFacts *tc_font_facts_new(const TcRun *run, const TcFont *font);
void tc_font_facts_free(TcFontFacts *facts);
/* The same for files, once for each pair. `tfm` is NULL or what `tfm_path` holds; `vf_path` may be NULL. */
const TcFontFacts *tc_run_font_at(const TcRun *run, const char *name, const char *tfm_path, const TcTfm *tfm,
                                  const char *vf_path);
/* NULL if it has no TFM file. */
const TcFontFacts *tc_run_font(const TcRun *run, GPtrArray *notes, const char *name, TcSpan asker);
/* Takes the font's notes, and adds an error if it cannot be printed. `virtual_kin` says that fonts like it
 * are virtual. */
void tc_run_use_font(const TcRun *run, GPtrArray *notes, const TcFontFacts *font, TcSpan user,
                     gboolean virtual_kin);
/* An error for each outline file that lacks a glyph of these slots, of a letter or digit, or of a ligature.
 */
void tc_run_require_glyphs(const TcRun *run, GPtrArray *notes, const TcFontFacts *font,
                           const gboolean commanded[TC_SLOT_COUNT]);
/* Like tc_run_use_font with a warning, for a font that may be of use to nobody. */
void tc_run_keep_font(const TcRun *run, GPtrArray *notes, const TcFontFacts *font, TcSpan place);
/* Whether METAFONT has a program for the font, or TeX's scripts can write one. */
gboolean tc_run_has_program(const TcRun *run, const char *name, const TcSource *referrer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcFontFacts, tc_font_facts_free)

/* lines.c */
TcOnceTable *tc_outline_cache_new(void);
TcOnceTable *tc_vector_cache_new(void);
const TcMapEntry *tc_run_map_line(const TcRun *run, const char *name);
/* Compares the font's slots with what its line draws in them, and names their glyphs. */
void tc_run_follow_line(const TcRun *run, TcFontFacts *font);
/* Tells of the slots among `used`, which may be NULL for all, that the outline file has no glyph for. */
void tc_run_note_lost_glyphs(const TcRun *run, GPtrArray *notes, const TcFontFacts *font,
                             const gboolean *used, TcSeverity severity);
void tc_check_map(const TcRun *run, TcJob *job);
void tc_check_outlines(const TcRun *run, TcJob *job);

/* fd.c and sizes.c: what shows in an .fd file alone. */
void tc_check_fd(const TcRun *run, TcJob *job);
void tc_check_sizes(const TcRun *run, GPtrArray *notes, const TcNfssShape *shape);
/* The entry if it is written out in the declaration, else the command that made the shape. */
TcSpan tc_range_place(const TcNfssShape *shape, const TcNfssRange *range);
/* Those of the standard classes, in sp, up to a 0. */
extern const int tc_standard_sizes[];

/* document.c */
/* A document that has begun, in which the job's file stands in for any other of its name. */
typedef struct {
    const TcRun *run;
    TcJob *job;
    const char *encoding;
    TcNfss *nfss;
    gboolean borrowed; /* `nfss` is one of the run's kernels */
    TcDiagnostics *diagnostics;
} TcTrial;

typedef struct {
    const TcFontFacts *font;
    TcSpan place;
} TcFontUse;

/* FALSE if the encoding's fonts are not ours to follow. Either way the trial must be cleared. `family` is
 * NULL for a .def file. */
gboolean tc_trial_begin(TcTrial *trial, const TcRun *run, TcJob *job, const char *encoding,
                        const char *family);
void tc_trial_clear(TcTrial *trial);
/* Notes where the way from this shape and size breaks. Gives the font at its end, or none. */
TcFontUse tc_trial_follow(const TcTrial *trial, const TcNfssName *name, int size, gboolean *direct);
void tc_check_def(const TcRun *run, TcJob *job);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TcTrial, tc_trial_clear)

/* families.c */
void tc_check_families(const TcRun *run, TcJob *job);

/* commands.c. `uses` are TcFontUse. `waived` has the names of commands that may lack a glyph, or is NULL. */
void tc_check_commands(const TcTrial *trial, const GArray *uses, GHashTable *waived);
/* The commands of the trial's encoding that have a slot. */
GPtrArray *tc_trial_list_commands(const TcTrial *trial);

/* subset.c. Gives the names of the commands that LaTeX takes from another font if the subset says so. */
GHashTable *tc_check_subset(const TcTrial *trial, const TcNfssName *family, TcSpan place, const GArray *uses);

/* fontinst.c */
void tc_check_driver(const TcRun *run, TcJob *job);
/* For an encoding that was read on metrics. */
void tc_check_etx_glyphs(const TcRun *run, TcJob *job);
