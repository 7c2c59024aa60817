/* Checks a font package: some files or a folder, and all that they name. */
#pragma once

#include "check/check.h"
#include "check/remedy.h"

typedef struct {
    const char *path; /* absolute; NULL for one of the `fonts`, and for text that is in no file */
    const char *name; /* for people: its path below the folder, or else as it was given */
    TcKind kind;      /* TC_KIND_UNKNOWN for outlines */
    guint errors, warnings;
    const TcReport *report; /* only of the `sources` and `fonts`; may be NULL */
} TcPackageFile;

typedef struct {
    /* Its span always has a source. In a binary file, only the source means anything. */
    TcDiagnostic diagnostic;
    const TcPackageFile *file;    /* the one that holds the span; NULL if that is not of the package */
    gboolean own;                 /* reading that file alone, or tc_check_model, tells of it too */
    gboolean harmless;            /* worth knowing, but many sound fonts have it */
    int slot;                     /* the one that it concerns, or TC_TFM_NONE */
    const TcRemedy *remedy;       /* NULL if no fix is clear */
    const TcPackageFile *subject; /* `file`, or else the one that led to the finding */
    /* Further fonts, files or shapes with the same cause, up to a NULL. The message names the first few. */
    const char *const *others;
} TcPackageFinding;

typedef struct TcPackageStore TcPackageStore;

/* Never changed once made, and owns all that it points to. */
typedef struct {
    TcFolder *folder;    /* as it was read for this check, or NULL */
    GPtrArray *files;    /* TcPackageFile, by name */
    GPtrArray *findings; /* TcPackageFinding, by file and place */
    guint errors, warnings;
    TcPackageStore *store;
} TcPackage;

/* Each may be NULL. */
typedef struct {
    /* A flat folder or a TeX tree. Its files are checked, and win over installed ones. */
    const char *folder;
    const GPtrArray *sources;   /* TcSource: files to check, besides those of the folder */
    const char *const *fonts;   /* such as "T1/lmr/m/n" */
    const char *const *ignored; /* codes that are switched off */
    /* An earlier result. What it learnt from outline files that have not changed is used again. */
    const TcPackage *previous;
    /* Called for each file, on any of the check's threads, but on one at a time. */
    void (*progress)(guint done, guint total, const char *name, void *data);
    void *data;
    TcMetrics *metrics; /* the glyphs and kerns that ETX files are applied to */
} TcPackageOptions;

/* Safe on any thread, and uses threads of its own. NULL if it is cancelled or the folder cannot be read. */
TcPackage *tc_package_check(const TcPackageOptions *package_options, const TcReadOptions *options,
                            GError **error);
TcPackage *tc_package_ref(TcPackage *package);
void tc_package_unref(TcPackage *package);

/* Whether a finding can have this code. */
gboolean tc_package_knows_code(const char *code);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcPackage, tc_package_unref)
