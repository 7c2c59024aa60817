/* The files of one build: those that it finds, each loaded once, and those that it makes. Safe on any thread.
 *
 * What the build has made wins, then come the output folder, the driver's folder and the installation. A file
 * that an earlier run of this driver made is never found. */
#pragma once

#include "base/limits.h"
#include "fontinst/build.h"
#include "fontinst/driver/tasks.h"
#include "fontinst/metrics/listing.h"
#include "tex/excesses.h"

typedef struct TcFile TcFile;

struct TcFile {
    char *name;
    TcSource *source; /* of a made file, only once it is asked for */
    /* Of a file that is looked for. */
    char *problem;     /* why it has no source though something is there */
    gboolean outdated; /* another driver made it, from metrics that have changed since */
    /* Of a made file. */
    guint generation; /* from 1, in the order of making */
    TcFile *previous; /* of the same name */
    TcTask *maker;    /* what fills it, or NULL */
    GBytes *bytes;    /* NULL if making it failed */
    /* Of made metrics. */
    TcListing *listing;
    const TcFile *origin; /* the file on disk behind them */
    GArray *ingredients;
    gboolean faulty;
};

struct TcFiles {
    TcLookup *lookup;
    TcSource *driver;
    char *job;           /* the driver's name without its extension */
    const char *package; /* its folder in a TeX tree */
    char *identity;      /* what stamps call the driver */
    char *folder;        /* for the output; may be NULL */
    gboolean tds;
    char *nearby[3]; /* the folders to search, up to a NULL */
    GRecMutex mutex;
    GHashTable *found, *newest; /* names to TcFile */
    GPtrArray *made;
    gsize made_bytes;
    guint replacements; /* how many MTX files were made again */
    TcExcesses *excesses;
};

/* The files as they were at one point of the driver. */
typedef struct {
    TcFiles *files;
    guint generation;
} TcFilesView;

TcFiles *tc_files_new(TcSource *driver, const TcBuildOptions *options, TcLookup *lookup);
void tc_files_free(TcFiles *files);
TcFilesView tc_files_view(TcFiles *files);

/* NULL if there is none. */
TcFile *tc_files_find(const TcFilesView *view, const char *name);
/* The same without the installation. */
TcFile *tc_files_find_nearby(const TcFilesView *view, const char *name);
/* Why one that was not found cannot be used, or NULL if it is simply not there. */
const char *tc_files_problem(TcFiles *files, const char *name);
/* Waits for its maker, and is NULL if that fails. */
TcSource *tc_files_source(TcFiles *files, TcFile *file);
/* A TcFinder for a TcFilesView. */
TcSource *tc_files_load(void *view, const char *name, GError **error);

/* Whether a file of this name, with or without an extension, stays inside the folder and in sight. */
gboolean tc_is_plain_file_name(const char *name);
TcFile *tc_files_add(TcFiles *files, const char *name);
/* Stamps the text and takes it over. */
void tc_files_fill(TcFiles *files, TcFile *file, GString *text);
gsize tc_files_made_bytes(TcFiles *files);
/* How many were made again beyond the few times for each name that an ordinary driver needs. */
guint tc_files_count_repeats(TcFiles *files);
/* Where a file of this name goes below the output folder. */
char *tc_files_place(const TcFiles *files, const char *name);
