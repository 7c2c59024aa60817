/* Runs every check that suits a file or a font. A further check joins in check.c. */
#pragma once

#include "check/findings.h"

/* It points into what was checked, which must outlive it. */
typedef struct {
    TcLigatureTable *ligatures; /* NULL if the subject can have none */
    TcFindings *findings;
} TcReport;

/* `context` may be NULL. */
TcReport *tc_check_model(const TcModel *model, const TcLigatureContext *context);
TcReport *tc_check_font(const TcTfm *tfm, const TcLigatureContext *context);
void tc_report_free(TcReport *report);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcReport, tc_report_free)
