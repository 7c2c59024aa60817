/* Runs every check that suits a file or a font. A further check joins in check.c. */
#pragma once

#include "check/findings.h"
#include "draw/shelf.h"

/* It points into what was checked, which must outlive it. */
typedef struct {
    TcLigatureTable *ligatures; /* NULL if the subject can have none */
    TcFindings *findings;
} TcReport;

/* `context` may be NULL. */
TcReport *tc_check_model(const TcModel *model, const TcLigatureContext *context);
/* An encoding that was read on metrics, with their glyphs and kerns. */
TcReport *tc_check_encoding(TcEtx *etx, TcSource *source);
TcReport *tc_check_font(const TcTfm *tfm, const TcLigatureContext *context);
void tc_report_free(TcReport *report);

/* Gives a TcLigatureContext the names that map files and vectors have for a font's glyphs. A name costs the
 * loading of a glyph, so without `all` only the glyphs in ligatures get one. */
void tc_check_name_slots(TcShelf *shelf, const TcFont *font, gboolean all, const char *names[TC_SLOT_COUNT]);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcReport, tc_report_free)
