/* The font families that the installed .fd files declare. Never changed once read, so any thread may share
 * it. */
#pragma once

#include "base/arena.h"
#include "base/lookup.h"

/* Its texts are bytes from files. */
typedef struct {
    const char *encoding, *name;
    const char *path;
    const char *font; /* the shape to open first, such as "T1/ptm/m/n" */
    guint shapes;
    guint real_shapes;   /* those that name a font file and not another shape */
    const char *target;  /* the family that it only points to, or NULL */
    const char *metrics; /* the TFM name of its most regular real shape near 10 pt, or NULL */
    const char
        *keywords; /* the capitalized words with which its file describes itself: " Font Latin Modern" */
    /* tc_catalog_with_titles gives these, where it can. */
    const char *title;    /* "Times" */
    const char *outlines; /* the family in the outline file: "Nimbus Roman No9 L" */
    const char *package;  /* the folder of the TFM file */
} TcFamily;

typedef struct {
    GArray *families; /* TcFamily: by encoding, the common text encodings first, and then by name */
    TcArena *arena;
} TcCatalog;

/* Is called on the reading thread. */
typedef void (*TcCatalogProgress)(guint done, guint total, gpointer data);

/* Runs each file that LaTeX would find for a family. `progress` may be NULL. Both give NULL if cancelled. */
TcCatalog *tc_catalog_read(const TcReadOptions *options, TcCatalogProgress progress, gpointer data);
/* The same for the files of `folder` alone. */
TcCatalog *tc_catalog_read_folder(const TcFolder *folder, const TcReadOptions *options);
/* A copy with names for people, which are slower to find. */
TcCatalog *tc_catalog_with_titles(const TcCatalog *catalog, const TcReadOptions *options);
void tc_catalog_unref(TcCatalog *catalog);

const TcFamily *tc_catalog_family(const TcCatalog *catalog, guint index);
const TcFamily *tc_catalog_find(const TcCatalog *catalog, const char *encoding, const char *name);
/* In the order of the families. */
GStrv tc_catalog_encodings(const TcCatalog *catalog);

/* The words of a search. A request such as T1/ptm/b/n gives "T1/", which fits one encoding, and "ptm". */
GStrv tc_family_search_words(const char *query);

typedef enum {
    TC_FAMILY_MISSED,
    TC_FAMILY_FOUND, /* each word starts the encoding or a keyword, or is part of one of the family's names */
    TC_FAMILY_TITLED, /* and one is its whole title */
    TC_FAMILY_NAMED,  /* or its whole name */
} TcFamilyMatch;

TcFamilyMatch tc_family_match(const TcFamily *family, GStrv words);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcCatalog, tc_catalog_unref)
