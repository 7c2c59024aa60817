/* A map file, as pdfTeX reads it: the outlines and encoding for each TFM file. Its PostScript is never run.
 * Never changed once read. */
#pragma once

#include "base/arena.h"
#include "base/diagnostics.h"

typedef enum { TC_EMBED_NONE, TC_EMBED_SUBSET, TC_EMBED_WHOLE } TcEmbedding;

typedef struct {
    const char *tfm;
    const char *ps_name, *encoding, *font_file; /* each may be NULL */
    TcEmbedding embedding;
    int slant, extend; /* in thousandths; 0 and 1000 change nothing */
    TcSpan span;
} TcMapEntry;

typedef struct {
    GPtrArray *entries; /* in the file's order, without the lines that pdfTeX ignores */
    GHashTable *by_tfm;
    TcSource *source;
    TcArena *arena;
} TcMap;

/* `diagnostics` may be NULL. */
TcMap *tc_map_read(TcSource *source, TcDiagnostics *diagnostics);
void tc_map_free(TcMap *map);

const TcMapEntry *tc_map_find(const TcMap *map, const char *tfm);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcMap, tc_map_free)
