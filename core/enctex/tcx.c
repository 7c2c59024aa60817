#include "enctex/tcx.h"

#include "enctex/private.h"

enum { NO_NUMBER = -1 };

typedef struct {
    TcSource *source;
    TcDiagnostics *diagnostics;
    guint position, end;
} Line;

/* TeX goes on after a bad number as if the line ended there. */
static int read_number(Line *line, int highest, TcSeverity severity)
{
    enum { LONGEST_NUMBER = 32 };
    const char *data = line->source->data;
    guint start = line->position;
    while (start < line->end && g_ascii_isspace(data[start]))
        start++;
    if (start == line->end)
        return NO_NUMBER;

    g_autofree char *text = g_strndup(data + start, MIN(line->end - start, LONGEST_NUMBER));
    char *rest = NULL;
    const gint64 number = g_ascii_strtoll(text, &rest, 0);
    const TcSpan span = {line->source, start, rest > text ? start + (guint)(rest - text) : line->end};
    if (rest == text) {
        tc_diagnostics_add(line->diagnostics, severity, "missing-number", span,
                           _("a number such as 225, 0xe1 or 0341 is needed where \"%s\" stands"),
                           g_strchomp(text));
    } else if (number < 0 || number > highest) {
        *rest = '\0';
        tc_diagnostics_add(line->diagnostics, severity, "out-of-range", span, _("%s is not between 0 and %d"),
                           text, highest);
    } else {
        line->position = span.end;
        return (int)number;
    }
    return NO_NUMBER;
}

static gboolean read_line(TcTableState *table, Line *line)
{
    while (line->position < line->end && g_ascii_isspace(line->source->data[line->position]))
        line->position++;
    const guint start = line->position;
    const int byte = read_number(line, TC_SLOT_COUNT - 1, TC_ERROR);
    if (byte == NO_NUMBER)
        return TRUE;
    const int code = read_number(line, TC_SLOT_COUNT - 1, TC_ERROR);
    const gboolean prints =
        code == NO_NUMBER || read_number(line, 1, TC_WARNING) != 0 || g_ascii_isprint(code);

    const TcSpan span = {line->source, start, line->position};
    const TcTableOrigin origin = {span, span, TRUE};
    if (code == NO_NUMBER)
        return tc_table_set(table, &(TcSetting){TC_XPRN, byte, TRUE, origin, NULL});
    return tc_table_set(table, &(TcSetting){TC_XORD, byte, code, origin, NULL}) &&
           tc_table_set(table, &(TcSetting){TC_XCHR, code, byte, origin, NULL}) &&
           tc_table_set(table, &(TcSetting){TC_XPRN, code, prints, origin, NULL});
}

void tc_table_read_tcx(TcTableState *table, TcSource *source, TcDiagnostics *diagnostics)
{
    g_ptr_array_add(table->public.sources, tc_source_ref(source));
    if (!tc_diagnostics_check_encoding(diagnostics, source))
        return;
    for (guint start = source->text_start; start < source->text_end;
         start = tc_source_next_line(source, start)) {
        const guint end = MIN(tc_source_line_end(source, start), source->text_end);
        const char *comment = memchr(source->data + start, '%', end - start);
        Line line = {source, diagnostics, start, comment ? (guint)(comment - source->data) : end};
        if (!read_line(table, &line)) {
            tc_diagnostics_add(diagnostics, TC_ERROR, "limit", (TcSpan){source, start, end},
                               _("reading stops here: more than %d assignments of codes"),
                               TC_MAX_TABLE_STATEMENTS);
            return;
        }
    }
}

TcByteTable *tc_tcx_read(TcSource *source, TcDiagnostics *diagnostics)
{
    TcTableState *table = tc_table_state_new();
    tc_table_read_tcx(table, source, diagnostics);
    return &table->public;
}
