/* From a font request to a TFM file and a size, as LaTeX goes, with every step. */
#pragma once

#include "base/arena.h"
#include "font/trail.h"
#include "latex/nfss.h"

typedef struct {
    GStrv parts;    /* encoding, family, series and shape */
    int size;       /* in sp */
    GStrv switches; /* such as "bfseries", applied in order afterwards; may be NULL */
} TcFontRequest;

/* Reads ENC/family/series/shape with an optional @SIZE. `switches` is NULL, or names between commas or
 * backslashes. */
TcFontRequest *tc_font_request_parse(const char *font, const char *switches, GError **error);
void tc_font_request_free(TcFontRequest *request);

typedef struct {
    GArray *links; /* TcFontLink */
    /* These are NULL, and the size 0, where the chain breaks before them. */
    const TcNfssShape *selected;
    const char *tfm; /* without its extension */
    const char *tfm_path;
    int size; /* in sp */
    /* A rule that the family lacks and that would avoid a fall to the defaults: a shape such as
     * "OT1/zza/b/n" and its size list, "<->ssub*zza/bx/n". Both are NULL if none is known. */
    const char *missing_shape, *missing_sizes;
    TcDiagnostics *diagnostics; /* from a typesetter, the problems of this request and its files; else NULL */
    TcArena *arena;             /* holds its texts and `selected` */
} TcFontChain;

/* Reads the encoding's file, begins the document and selects the font. As in LaTeX, the .fd files that
 * this loads stay loaded, so only a new `nfss` answers for a fresh document. */
TcFontChain *tc_nfss_resolve(TcNfss *nfss, const TcFontRequest *request);
void tc_font_chain_free(TcFontChain *chain);

/* Points as LaTeX writes a font size: "10", "10.95". */
char *tc_nfss_format_size(int size);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcFontRequest, tc_font_request_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcFontChain, tc_font_chain_free)
