/* A fontinst driver file, run in memory: what `tex DRIVER`, vptovf and pltotf would make of it. */
#pragma once

#include "fontinst/made-font.h"

typedef enum { TC_INGREDIENT_METRICS, TC_INGREDIENT_TRANSFORM, TC_INGREDIENT_ENCODING } TcIngredientKind;

/* A transform applies to the metrics before it. */
typedef struct {
    TcIngredientKind kind;
    const char *text; /* in fontinst's words: "ptmr8a.afm", "latin.mtx scaled 800", "\slantfont{167}" */
    TcSource *source; /* the file, or NULL */
    TcSpan span;      /* of the command that asks for it */
} TcIngredient;

typedef enum {
    TC_BUILT_VIRTUAL,
    TC_BUILT_RAW,     /* by \installrawfont */
    TC_BUILT_LIGLESS, /* by \transformfont or from an AFM file: no ligatures or kerns */
} TcBuiltKind;

typedef struct {
    const char *name;
    TcBuiltKind kind;
    TcSpan span;                                    /* of its command */
    const char *encoding, *family, *series, *shape; /* for LaTeX; NULL if its command gives none */
    GArray *ingredients;                            /* TcIngredient */
    guint characters;
    guint placeholders;         /* characters that print a black square for a missing glyph */
    gboolean failed;            /* it has errors, and no files */
    TcDiagnostics *diagnostics; /* those of the build's that came up while it was made */
    /* With `keep_fonts`, unless a file of it is missing. One with no TcVf looks like its first raw font. */
    TcMadeFont *font;
} TcBuiltFont;

typedef struct {
    char *path; /* relative to the output folder, and inside it */
    GBytes *bytes;
} TcBuildFile;

/* An array that owns its TcBuildFile. */
GPtrArray *tc_build_files_new(void);
void tc_build_files_add(GPtrArray *files, const char *path, GBytes *bytes);

typedef struct {
    /* Where the result is to go, or NULL. What other drivers left there is input; nothing is written yet. */
    const char *folder;
    gboolean tds; /* lay it out as a TeX directory tree, with a map file and the outlines */
    gboolean keep_fonts;
    /* May be NULL. Called on the thread that runs the build; `total` grows while the driver is read. */
    void (*progress)(guint done, guint total, const char *font, void *data);
    void *data;
} TcBuildOptions;

typedef struct TcFiles TcFiles;

/* Never changed once made. */
typedef struct {
    GPtrArray *fonts;   /* TcBuiltFont, in the driver's order; of two with one name, the later */
    GPtrArray *files;   /* TcBuildFile */
    GPtrArray *sources; /* TcSource: the driver, and every file that was read */
    const char *map;    /* with `tds`, the name of the map file, or NULL if no font needs one */
    TcDiagnostics *diagnostics;
    TcArena *arena;
    TcFiles *store;
} TcBuild;

/* Whether the text loads fontinst.sty or one of its kin as a plain TeX file would. It is not run. */
gboolean tc_is_fontinst_driver(const TcSource *source);

/* Uses threads of its own. NULL only if it was cancelled. */
TcBuild *tc_build_run(TcSource *driver, const TcBuildOptions *build_options, const TcReadOptions *options);
void tc_build_free(TcBuild *build);

/* Into the folder of its options, which is made if need be. Each file is complete before any takes its name.
 * Files that the same driver made there earlier, and that are neither made again nor edited, are removed. */
gboolean tc_build_write(const TcBuild *build, GError **error);
/* The files that it would remove now, relative to the folder. */
GPtrArray *tc_build_leftovers(const TcBuild *build);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcBuild, tc_build_free)
