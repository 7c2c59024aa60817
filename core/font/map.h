/* A map file, as pdfTeX reads it: the outlines and encoding for each TFM file. Its PostScript is never run.
 */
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
/* Reads no line until tc_map_seek asks for it, which suits a large map of which few fonts are used. */
TcMap *tc_map_open(TcSource *source);
void tc_map_free(TcMap *map);

const TcMapEntry *tc_map_find(const TcMap *map, const char *tfm);
/* Reads the lines for one font, up to the one that counts. `diagnostics` learns why those before do not. */
const TcMapEntry *tc_map_seek(TcMap *map, const char *tfm, TcDiagnostics *diagnostics);
/* The line's font file, or a stand-in for a font that every PDF viewer has, or NULL. */
const char *tc_map_entry_outlines(const TcMapEntry *entry);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcMap, tc_map_free)
