/* An encoding vector for dvips and pdfTeX. It is PostScript, but is only read, never run. */
#pragma once

#include "base/arena.h"
#include "base/diagnostics.h"
#include "base/limits.h"

#define TC_NOTDEF ".notdef"

typedef struct {
    const char *glyph; /* NULL for .notdef */
    TcSpan span;       /* "/name", or a whole "12{/name}repeat"; no source if the vector ends before */
} TcEncSlot;

typedef struct {
    const char *name; /* NULL if the file has no vector */
    TcEncSlot slots[TC_SLOT_COUNT];
    guint count;   /* how many names the file gives, which should be 256 */
    TcSpan closer; /* the ] */
    TcSource *source;
    TcArena *arena;
} TcEnc;

TcEnc *tc_enc_read(TcSource *source, TcDiagnostics *diagnostics);
void tc_enc_free(TcEnc *enc);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcEnc, tc_enc_free)
