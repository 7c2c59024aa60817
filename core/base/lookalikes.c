#include "base/lookalikes.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct {
    const char *bytes;
    gboolean invisible;
    const char *message;
} Lookalike;

#define QUOTATION_MARK N_("this is a typographic quotation mark; type a plain one in its place")

static const Lookalike lookalikes[] = {
    {"\u00A0", TRUE, N_("this is a no-break space (U+00A0); type a plain space in its place")},
    {"\u202F", TRUE, N_("this is a narrow no-break space (U+202F); type a plain space in its place")},
    {"\u200B", TRUE, N_("an invisible zero-width space (U+200B) stands here; delete it")},
    {"\uFEFF", TRUE, N_("an invisible byte order mark stands here, as when files are joined; delete it")},
    {"\u2212", FALSE, N_("this is a typographic minus sign (U+2212); type a hyphen in its place")},
    {"\u2013", FALSE, N_("this is a dash (U+2013); type a hyphen in its place")},
    {"\u2018", FALSE, QUOTATION_MARK},
    {"\u2019", FALSE, QUOTATION_MARK},
    {"\u201C", FALSE, QUOTATION_MARK},
    {"\u201D", FALSE, QUOTATION_MARK},
};

/* Nearly every file is spared the search by this. */
static gboolean may_hold_any(const TcSource *source)
{
    for (const char *lead = "\xC2\xE2\xEF"; *lead; lead++)
        if (memchr(source->data + source->text_start, *lead, source->text_end - source->text_start))
            return TRUE;
    return FALSE;
}

static GHashTable *lines_with_problems(const TcDiagnostics *list, const TcSource *source)
{
    GHashTable *starts = g_hash_table_new(NULL, NULL);
    for (guint index = 0; index < tc_diagnostics_length(list); index++) {
        const TcSpan span = tc_diagnostics_get(list, index)->span;
        if (span.source == source)
            g_hash_table_add(starts, GUINT_TO_POINTER(tc_source_line_start(source, span.start)));
    }
    return starts;
}

static const Lookalike *lookalike_at(const char *text, gsize length)
{
    for (gsize index = 0; index < G_N_ELEMENTS(lookalikes); index++) {
        const char *bytes = lookalikes[index].bytes;
        if (*text == *bytes && strlen(bytes) <= length && memcmp(text, bytes, strlen(bytes)) == 0)
            return &lookalikes[index];
    }
    return NULL;
}

static void report_line(TcDiagnostics *list, TcSpan line, gboolean has_problem)
{
    const char *data = line.source->data;
    for (guint at = line.start; at < line.end && data[at] != '%'; at++) {
        const Lookalike *found = (guchar)data[at] < 0xC2 ? NULL : lookalike_at(data + at, line.end - at);
        if (found && (found->invisible || has_problem)) {
            const TcSpan span = {line.source, at, at + (guint)strlen(found->bytes)};
            tc_diagnostics_add(list, TC_WARNING, "lookalike", span, "%s", _(found->message));
            return;
        }
    }
}

void tc_lookalikes_report(TcDiagnostics *list, TcSource *source, TcLookalikeScope scope)
{
    if (tc_source_wide_encoding(source) || !may_hold_any(source))
        return;
    g_autoptr(GHashTable) troubled = lines_with_problems(list, source);
    for (guint start = source->text_start; start < source->text_end;) {
        const TcSpan line = {source, start, tc_source_line_end(source, start)};
        const gboolean has_problem = g_hash_table_contains(troubled, GUINT_TO_POINTER(start));
        if (has_problem || scope == TC_LOOKALIKES_ANYWHERE)
            report_line(list, line, has_problem);
        start = tc_source_next_line(source, line.end);
    }
}
