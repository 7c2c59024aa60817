/* Where the glyphs of an ETX, MTX, AFM or .enc file come from: the font that lends its outlines, the metrics
 * that fontinst builds on it, and the TeX font that would come of it all.
 *
 * Its font choice signals every change. Signal: "failed" (const char *), for a font that does not open. */
#pragma once

#include "proof/foundation.h"
#include "state/font-choice.h"
#include "state/glyph.h"

G_DECLARE_FINAL_TYPE(TcWorkshop, tc_workshop, TC, WORKSHOP, GObject)

TcWorkshop *tc_workshop_new(TcWorkspace *workspace, TcDocument *document);
TcFontChoice *tc_workshop_choice(const TcWorkshop *self);
/* Whether there are glyphs to show, and whether the metrics below them have arrived too. */
gboolean tc_workshop_has_glyphs(const TcWorkshop *self);
gboolean tc_workshop_is_settled(const TcWorkshop *self);

/* NULL while it loads, or if the system has no font at all. */
TcSpecimen *tc_workshop_specimen(const TcWorkshop *self);
/* NULL picks a fitting installed font. */
void tc_workshop_use_font(TcWorkshop *self, const char *path);
/* NULL unless the file is an ETX or MTX file and has settled. */
const TcFoundation *tc_workshop_foundation(const TcWorkshop *self);
/* NULL picks fitting files. */
void tc_workshop_use_layers(TcWorkshop *self, const char *const *layers);
/* The ETX file through which an MTX file is shown. */
const char *tc_workshop_encoding(const TcWorkshop *self);
void tc_workshop_use_encoding(TcWorkshop *self, const char *name);
/* The model of that file; NULL for other kinds, or if it cannot be read. */
const TcModel *tc_workshop_encoding_model(const TcWorkshop *self);

/* The foundation of an ETX file, or the state after an MTX file, with the problems of that. May be NULL. */
TcMetrics *tc_workshop_metrics(const TcWorkshop *self);
const TcDiagnostics *tc_workshop_diagnostics(const TcWorkshop *self);
/* As it would be built, or else as the font has it. `character` helps to find a stand-in, and may be 0. */
TcGlyph tc_workshop_glyph(const TcWorkshop *self, const char *name, gunichar character);
/* The TeX font is built only while something shows it. */
void tc_workshop_keep_font(TcWorkshop *self, gboolean keep);
