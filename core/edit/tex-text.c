#include "edit/tex-text.h"

static gboolean is_blank(char character)
{
    return character == ' ' || character == '\t';
}

static guint skip_blanks(const TcSource *source, guint offset)
{
    while (offset < source->text_end && is_blank(source->data[offset]))
        offset++;
    return offset;
}

static guint line_start(const TcSource *source, guint offset)
{
    return MAX(tc_source_line_start(source, offset), source->text_start);
}

static guint line_end(const TcSource *source, guint offset)
{
    return MIN(tc_source_line_end(source, offset), source->text_end);
}

static guint next_line(const TcSource *source, guint offset)
{
    return MIN(tc_source_next_line(source, offset), source->text_end);
}

static gboolean rest_is_blank(const TcSource *source, guint offset)
{
    return skip_blanks(source, offset) == line_end(source, offset);
}

static gboolean follows_empty_line(const TcSource *source, guint offset)
{
    const guint start = line_start(source, offset);
    return start > source->text_start && rest_is_blank(source, line_start(source, start - 1));
}

guint tc_text_skip_filler(const TcSource *source, guint offset)
{
    while (offset < source->text_end &&
           (g_ascii_isspace(source->data[offset]) || source->data[offset] == '%'))
        offset = source->data[offset] == '%' ? line_end(source, offset) : offset + 1;
    return offset;
}

gboolean tc_text_starts_line(const TcSource *source, guint offset)
{
    return skip_blanks(source, line_start(source, offset)) >= offset;
}

gboolean tc_text_ends_line(const TcSource *source, guint offset)
{
    return rest_is_blank(source, offset) || source->data[skip_blanks(source, offset)] == '%';
}

gboolean tc_text_stands_alone(TcSpan span)
{
    return tc_text_starts_line(span.source, span.start) && tc_text_ends_line(span.source, span.end);
}

TcSpan tc_text_with_remark(TcSpan span)
{
    if (tc_text_stands_alone(span) && !rest_is_blank(span.source, span.end))
        span.end = line_end(span.source, span.end);
    return span;
}

gboolean tc_text_contains(TcSpan span, const char *part)
{
    return memmem(span.source->data + span.start, span.end - span.start, part, strlen(part)) != NULL;
}

char *tc_text_indentation(const TcSource *source, guint offset)
{
    const guint start = line_start(source, offset);
    return g_strndup(source->data + start, skip_blanks(source, start) - start);
}

char *tc_text_line_break(const TcSource *source, guint offset)
{
    g_autofree char *indentation = tc_text_indentation(source, offset);
    return g_strconcat(tc_source_newline(source), indentation, NULL);
}

char *tc_text_separator(const TcSource *source, guint offset)
{
    g_autofree char *line_break = tc_text_line_break(source, offset);
    return g_strconcat(follows_empty_line(source, offset) ? tc_source_newline(source) : "", line_break, NULL);
}

GString *tc_text_reindent(TcSpan span, guint destination)
{
    const TcSource *source = span.source;
    g_autofree char *from = tc_text_indentation(source, span.start);
    g_autofree char *to = tc_text_indentation(source, destination);
    const guint width = (guint)strlen(from);
    GString *text = g_string_new(NULL);

    for (guint at = span.start, end = 0; at < span.end; at = end) {
        end = MIN(next_line(source, at), span.end);
        if (at > span.start && !rest_is_blank(source, at) && end - at >= width &&
            memcmp(source->data + at, from, width) == 0) {
            g_string_append(text, to);
            at += width;
        }
        g_string_append_len(text, source->data + at, end - at);
    }
    return text;
}

void tc_plan_insert_before(TcPlan *plan, TcSpan neighbour, const char *text)
{
    g_autofree char *line_break = tc_text_line_break(neighbour.source, neighbour.start);
    const gboolean own_line = tc_text_starts_line(neighbour.source, neighbour.start);
    g_autofree char *whole = g_strconcat(text, own_line ? line_break : "", NULL);
    tc_plan_replace(plan, neighbour.start, neighbour.start, whole);
}

void tc_plan_insert_after(TcPlan *plan, TcSpan neighbour, const char *text)
{
    g_autofree char *line_break = tc_text_line_break(neighbour.source, neighbour.start);
    const gboolean own_line = tc_text_stands_alone(neighbour);
    g_autofree char *whole = g_strconcat(own_line ? line_break : "", text, NULL);
    const guint at = own_line ? line_end(neighbour.source, neighbour.end) : neighbour.end;
    tc_plan_replace(plan, at, at, whole);
}

void tc_plan_insert_lines(TcPlan *plan, TcSpan span, gboolean before, const char *lines)
{
    const gboolean at_end = span.start >= span.source->text_end;
    const char *newline = tc_source_newline(span.source);
    g_autofree char *line_break = at_end ? g_strdup(newline) : tc_text_line_break(span.source, span.start);
    g_autoptr(GString) text = g_string_new(lines);
    g_string_replace(text, "\n", line_break, 0);
    if (at_end) {
        g_string_prepend(text, tc_text_starts_line(span.source, span.start) ? "" : newline);
        tc_plan_replace(plan, span.start, span.start, g_string_append(text, newline)->str);
    } else if (before) {
        tc_plan_insert_before(plan, span, text->str);
    } else {
        tc_plan_insert_after(plan, span, text->str);
    }
}

void tc_plan_remove(TcPlan *plan, TcSpan span)
{
    const TcSource *source = span.source;
    if (tc_text_starts_line(source, span.start) && rest_is_blank(source, span.end)) {
        span.start = line_start(source, span.start);
        span.end = next_line(source, span.end);
        /* Of the empty lines on both sides, one is enough. */
        if (follows_empty_line(source, span.start) && rest_is_blank(source, span.end))
            span.end = next_line(source, span.end);
    } else if (tc_text_starts_line(source, span.start)) {
        span.end = skip_blanks(source, span.end);
    }
    tc_plan_replace(plan, span.start, span.end, "");
}

void tc_plan_replace_argument(TcPlan *plan, TcSpan argument, const char *text)
{
    const gboolean braced = argument.start > 0 && argument.source->data[argument.start - 1] == '{';
    g_autofree char *whole = braced ? g_strdup(text) : g_strconcat("{", text, "}", NULL);
    tc_plan_replace(plan, argument.start, argument.end, whole);
}
