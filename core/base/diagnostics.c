#include "base/diagnostics.h"

#include "base/limits.h"
#include "base/text.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum { MAX_MESSAGE_CHARACTERS = 400 };

struct TcDiagnostics {
    GArray *items;
    guint counts[TC_ERROR + 1];
};

static void clear_diagnostic(gpointer data)
{
    TcDiagnostic *diagnostic = data;
    tc_source_unref(diagnostic->span.source);
    g_free(diagnostic->message);
}

TcDiagnostics *tc_diagnostics_new(void)
{
    TcDiagnostics *list = g_new0(TcDiagnostics, 1);
    list->items = g_array_new(FALSE, FALSE, sizeof(TcDiagnostic));
    g_array_set_clear_func(list->items, clear_diagnostic);
    return list;
}

void tc_diagnostics_free(TcDiagnostics *list)
{
    g_array_unref(list->items);
    g_free(list);
}

static gboolean is_repeat(const TcDiagnostics *list, const char *code, TcSpan span)
{
    for (guint index = list->items->len; index-- > 0;) {
        const TcDiagnostic *earlier = tc_diagnostics_get(list, index);
        if (earlier->span.start == span.start && earlier->span.source == span.source &&
            strcmp(earlier->code, code) == 0)
            return TRUE;
    }
    return FALSE;
}

void tc_diagnostics_add_valist(TcDiagnostics *list, TcSeverity severity, const char *code, TcSpan span,
                               const char *format, va_list arguments)
{
    /* Each severity has its own cap, so that a flood of warnings cannot hide an error. */
    const guint count = list->counts[severity];
    if (count > TC_MAX_DIAGNOSTICS || is_repeat(list, code, span))
        return;

    TcDiagnostic diagnostic = {.severity = severity, .code = code, .span = span};
    if (count == TC_MAX_DIAGNOSTICS) {
        diagnostic.code = "too-many";
        diagnostic.message = g_strdup(_("further problems of this severity are not listed"));
    } else {
        g_autofree char *raw = g_strdup_vprintf(format, arguments);
        g_autofree char *whole = tc_text_for_people(raw);
        diagnostic.message =
            g_utf8_substring(whole, 0, MIN(g_utf8_strlen(whole, -1), MAX_MESSAGE_CHARACTERS));
    }
    tc_source_ref(span.source);
    g_array_append_val(list->items, diagnostic);
    list->counts[severity]++;
}

void tc_diagnostics_add(TcDiagnostics *list, TcSeverity severity, const char *code, TcSpan span,
                        const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    tc_diagnostics_add_valist(list, severity, code, span, format, arguments);
    va_end(arguments);
}

/* What is wrong with a file that another program has wrapped in a format of its own, or NULL. */
static const char *wrapping_of(const TcSource *source)
{
    static const struct {
        const char *start, *message;
    } wrappings[] = {
        {"{\\rtf1", N_("the file is saved as rich text (RTF); save it as plain text")},
        {"PK\3\4", N_("the file is a ZIP archive or a word processor's document; save it as plain text")},
        {"<!DOCTYPE html", N_("the file is a web page (HTML); download the raw file that the page shows")},
    };
    guint at = source->text_start;
    while (at < source->text_end && g_ascii_isspace(source->data[at]))
        at++;
    for (gsize index = 0; index < G_N_ELEMENTS(wrappings); index++) {
        const gsize length = strlen(wrappings[index].start);
        if (length <= source->text_end - at &&
            g_ascii_strncasecmp(source->data + at, wrappings[index].start, length) == 0)
            return _(wrappings[index].message);
    }
    return NULL;
}

gboolean tc_diagnostics_check_encoding(TcDiagnostics *list, TcSource *source)
{
    const char *encoding = tc_source_wide_encoding(source);
    const char *wrapping = wrapping_of(source);
    if (encoding)
        tc_diagnostics_add(list, TC_ERROR, "wide-encoding", (TcSpan){source, 0, 0},
                           _("the file is saved as %s, which TeX cannot read; save it as UTF-8"), encoding);
    if (wrapping)
        tc_diagnostics_add(list, TC_ERROR, "not-plain-text", (TcSpan){source, 0, 0}, "%s", wrapping);
    return !encoding && !wrapping;
}

guint tc_diagnostics_length(const TcDiagnostics *list)
{
    return list->items->len;
}

const TcDiagnostic *tc_diagnostics_get(const TcDiagnostics *list, guint index)
{
    return &g_array_index(list->items, TcDiagnostic, index);
}

const TcDiagnostic *tc_diagnostics_find(const TcDiagnostics *list, const char *code)
{
    for (guint index = 0; index < tc_diagnostics_length(list); index++)
        if (g_str_equal(tc_diagnostics_get(list, index)->code, code))
            return tc_diagnostics_get(list, index);
    return NULL;
}

guint tc_diagnostics_count(const TcDiagnostics *list, TcSeverity severity)
{
    return list->counts[severity];
}

const char *tc_severity_keyword(TcSeverity severity)
{
    return severity == TC_ERROR ? "error" : "warning";
}

char *tc_diagnostic_format(const TcDiagnostic *diagnostic)
{
    const TcSpan span = diagnostic->span;
    const TcPosition position = tc_source_position(span.source, span.start);
    return g_strdup_printf("%s:%u:%u: %s: %s", span.source->name, position.line, position.column,
                           tc_severity_keyword(diagnostic->severity), diagnostic->message);
}
