/* What a check finds: a diagnostic, what it concerns, and how to mend it. */
#pragma once

#include "check/ligature-table.h"

/* It points into what was checked, which must outlive it. */
typedef struct {
    TcDiagnostic diagnostic;
    gboolean from_reader; /* the file's own diagnostics already tell of it */
    gboolean harmless;    /* worth knowing, but many sound fonts have it */
    int slot;             /* the one that it concerns, or TC_TFM_NONE */

    /* The ligatures that it concerns: none, one, or those of a loop in the order in which they apply. */
    const TcLigatureRule *const *rules;
    guint rule_count;
    const TcLigatureRule *wanted; /* a ligature that the table lacks, or NULL */

    const char *fix_title; /* NULL if no fix is clear */
    const TcIntent *fix;   /* to be made as one edit */
    guint fix_length;
} TcFinding;

typedef struct TcFindings TcFindings;

TcFindings *tc_findings_new(void);
void tc_findings_free(TcFindings *findings);

/* The format gives the message. Copies `rules` and `wanted`. Drops what is past TC_MAX_DIAGNOSTICS. */
void tc_findings_add(TcFindings *findings, TcFinding finding, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* For the finding that was just added. Copies the intents with their texts. */
void tc_findings_set_fix(TcFindings *findings, const char *title, const TcIntent *intents, guint count);

guint tc_findings_length(const TcFindings *findings);
const TcFinding *tc_findings_get(const TcFindings *findings, guint index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcFindings, tc_findings_free)
