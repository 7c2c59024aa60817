/* What is wrong with a file's content. Failed I/O is a GError instead. */
#pragma once

#include "base/source.h"

typedef enum { TC_WARNING, TC_ERROR } TcSeverity;

typedef struct {
    TcSeverity severity;
    const char *code; /* stable, for scripts */
    TcSpan span;
    char *message; /* translated, and safe to print */
} TcDiagnostic;

typedef struct TcDiagnostics TcDiagnostics;

TcDiagnostics *tc_diagnostics_new(void);
void tc_diagnostics_free(TcDiagnostics *list);

/* Keeps the span's source alive. A repeat is dropped, and so is all past TC_MAX_DIAGNOSTICS. */
void tc_diagnostics_add(TcDiagnostics *list, TcSeverity severity, const char *code, TcSpan span,
                        const char *format, ...) G_GNUC_PRINTF(5, 6);
void tc_diagnostics_add_valist(TcDiagnostics *list, TcSeverity severity, const char *code, TcSpan span,
                               const char *format, va_list arguments) G_GNUC_PRINTF(5, 0);
/* Reports a file in UTF-16 or UTF-32, and returns FALSE for one. */
gboolean tc_diagnostics_check_encoding(TcDiagnostics *list, TcSource *source);

guint tc_diagnostics_length(const TcDiagnostics *list);
const TcDiagnostic *tc_diagnostics_get(const TcDiagnostics *list, guint index);
/* The first with this code, or NULL. */
const TcDiagnostic *tc_diagnostics_find(const TcDiagnostics *list, const char *code);
guint tc_diagnostics_count(const TcDiagnostics *list, TcSeverity severity);

/* "file:line:column: error: message" */
char *tc_diagnostic_format(const TcDiagnostic *diagnostic);
/* "error" or "warning", never translated. */
const char *tc_severity_keyword(TcSeverity severity);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcDiagnostics, tc_diagnostics_free)
