/* The one way in which readers find and load files. Safe on any thread. */
#pragma once

#include "base/folder.h"
#include "base/installation.h"
#include "base/source.h"

typedef struct TcLookup TcLookup;

/* Takes over `installation`. */
TcLookup *tc_lookup_new(TcInstallation *installation);
TcLookup *tc_lookup_ref(TcLookup *lookup);
void tc_lookup_unref(TcLookup *lookup);
TcInstallation *tc_lookup_installation(const TcLookup *lookup);

/* From now on the files of `folder` count as installed, and win over all others. NULL ends that. */
void tc_lookup_set_folder(TcLookup *lookup, TcFolder *folder);
/* A reference to that folder, or NULL. */
TcFolder *tc_lookup_get_folder(TcLookup *lookup);
/* A lookup with a folder of its own, which may be NULL, that shares the rest with `lookup`. */
TcLookup *tc_lookup_new_for_folder(TcLookup *lookup, TcFolder *folder);
/* The same with no folder, that sees what a run of TeX saw: `current` as the current folder, and the files at
 * `paths` before the installation's. */
TcLookup *tc_lookup_new_for_run(TcLookup *lookup, const char *current, const GPtrArray *paths);

/* Looks in the lookup's folder, in the current folder, beside `referrer` (which may be NULL), and then in the
 * installation. */
char *tc_lookup_find(TcLookup *lookup, const char *name, const TcSource *referrer);
/* Only in the lookup's folder and the installation. */
char *tc_lookup_find_installed(TcLookup *lookup, const char *name);
/* Finds and loads. The text of an open document wins over its file. */
TcSource *tc_lookup_load(TcLookup *lookup, const char *name, const TcSource *referrer, GError **error);

/* A lookup that was made from `lookup` sees the text too, but not the other way round. */
void tc_lookup_offer(TcLookup *lookup, TcSource *open_text);
void tc_lookup_withdraw(TcLookup *lookup, const TcSource *open_text);

/* What every reader needs besides its file. */
typedef struct {
    TcLookup *lookup;
    GCancellable *cancellable; /* may be NULL */
    GPtrArray *preloads;       /* TcSource: TeX to read first; may be NULL */
    /* Told of each text that an edit proposes, before it is read to verify the edit; may be NULL. */
    void (*on_proposal)(TcSource *source, GObject *listener);
    GObject *listener;
} TcReadOptions;

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcLookup, tc_lookup_unref)
