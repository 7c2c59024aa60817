/* TeX fonts by name, each read once. For one thread at a time. */
#pragma once

#include "base/lookup.h"
#include "font/vf.h"

typedef struct {
    const char *name;
    const TcTfm *tfm; /* NULL if it is missing or damaged */
    const TcVf *vf;   /* NULL for a real font */
    gboolean broken;  /* it has no metrics, or its VF file is damaged */
} TcFont;

typedef struct TcFontSet TcFontSet;

/* Problems of the fonts go to `diagnostics`, which must outlive the set. */
TcFontSet *tc_font_set_new(TcLookup *lookup, TcDiagnostics *diagnostics);
void tc_font_set_free(TcFontSet *set);
TcDiagnostics *tc_font_set_diagnostics(const TcFontSet *set);

/* Reads NAME.tfm and, if there is one, NAME.vf. `asker` is the place that names the font. Never NULL. */
const TcFont *tc_font_set_get(TcFontSet *set, const char *name, TcSpan asker);
/* Takes over a font that was made in memory; `vf` may be NULL. It wins over files of this name. It replaces
 * an earlier font at the same address, so lines that were set in that one must be set again. */
const TcFont *tc_font_set_put(TcFontSet *set, const char *name, TcTfm *tfm, TcVf *vf);
/* Why a font of this set is broken, or NULL. */
const TcDiagnostic *tc_font_set_fault(const TcFontSet *set, const TcFont *font);
/* Warns where a virtual font disagrees with its own metrics, or with those of its local fonts. */
void tc_font_set_check(TcFontSet *set, const TcFont *font);
/* The parts of that check which need no other font. */
void tc_font_check_packets(const TcFont *font, TcDiagnostics *diagnostics);
void tc_font_check_local(const TcVfFont *local, const TcTfm *tfm, TcDiagnostics *diagnostics);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcFontSet, tc_font_set_free)
