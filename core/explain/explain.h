/* A LaTeX log with the cause of each font message, and what to do about it. It may be made on one thread and
 * then be used on another. */
#pragma once

#include "draw/shelf.h"
#include "explain/log.h"
#include "layout/typesetter.h"

enum { TC_LOG_SAMPLES = 2 };

typedef struct {
    const char *caption;
    TcLine *line; /* in the report's shelf */
} TcLogSample;

/* Its sentences are translated, and safe to show. */
typedef struct {
    const TcLogEntry *entry;
    const char *title;
    const char *advice;
    const char *snippet; /* lines for the preamble that end the message; may be NULL */
    const char *font;    /* the LaTeX font that it concerns, though the log may not name it; may be NULL */
    const char *text;    /* the characters that it concerns; may be NULL */
    TcTrail *trail;
    TcLogSample samples[TC_LOG_SAMPLES];
    guint sample_count;
    const TcSpan *inputs; /* for each place of the entry, its line in the document; no source if not found */
} TcExplanation;

typedef struct {
    TcLog *log;
    GPtrArray *explanations;    /* TcExplanation: errors first, and notes last */
    TcDiagnostics *diagnostics; /* what is wrong with the log itself */
    TcShelf *shelf;
    TcTypesetter *typesetter;
    GHashTable *files; /* a name from the log to its TcSource, or to NULL */
    TcArena *arena;
} TcLogReport;

/* Reads the files that the log names, as they are now, after the preloads of `options`. Borrows
 * `glyph_list`. If cancelled, it gives what it has so far. */
TcLogReport *tc_explain_log(TcSource *source, TcGlyphList *glyph_list, const TcReadOptions *options);
void tc_log_report_free(TcLogReport *report);

/* "chapter.tex:12", or "chapter.tex, from line 12 on"; NULL if the log names no file. */
char *tc_log_place_describe(const TcLogPlace *place);
/* "1 error, 2 warnings and 3 notes about fonts" */
char *tc_log_summarize(const TcLog *log);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcLogReport, tc_log_report_free)
