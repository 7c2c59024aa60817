/* The one way in which readers find and load files. Safe on any thread. */
#pragma once

#include "base/installation.h"
#include "base/source.h"

typedef struct TcLookup TcLookup;

/* Takes over `installation`. */
TcLookup *tc_lookup_new(TcInstallation *installation);
TcLookup *tc_lookup_ref(TcLookup *lookup);
void tc_lookup_unref(TcLookup *lookup);
TcInstallation *tc_lookup_installation(const TcLookup *lookup);

/* Looks in the current folder, then beside `referrer` (which may be NULL), then in the installation. */
char *tc_lookup_find(TcLookup *lookup, const char *name, const TcSource *referrer);
/* Finds and loads. The text of an open document wins over its file. */
TcSource *tc_lookup_load(TcLookup *lookup, const char *name, const TcSource *referrer, GError **error);

void tc_lookup_offer(TcLookup *lookup, TcSource *open_text);
void tc_lookup_withdraw(TcLookup *lookup, const TcSource *open_text);

/* What every reader needs besides its file. */
typedef struct {
    TcLookup *lookup;
    GCancellable *cancellable; /* may be NULL */
    GPtrArray *preloads;       /* TcSource: TeX to read first; may be NULL */
} TcReadOptions;

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcLookup, tc_lookup_unref)
