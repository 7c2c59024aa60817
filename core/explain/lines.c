#include "explain/lines.h"

enum { USUAL_WIDTH = 79, SLACK = 3, LEAST_BREAKS = 3, HEAD_BYTES = 256 };

static guint width_of(const TcLogLines *lines, guint start, guint end)
{
    guint width = end - start;
    for (guint at = start; lines->by_letters && at < end; at++)
        width -= (lines->source->data[at] & 0xC0) == 0x80;
    return width;
}

/* Many editors set max_print_line, and the log does not say to what. The banner is never broken. */
static guint find_width(const TcLogLines *lines)
{
    const TcSource *source = lines->source;
    guint usual = 0;
    guint longer = 0;
    guint longest = 0;
    guint at_longest = 0;
    for (guint line = 1; line < source->line_starts->len; line++) {
        const guint start = g_array_index(source->line_starts, guint, line);
        const guint width = width_of(lines, start, MAX(start, tc_source_line_end(source, start)));
        usual += width == USUAL_WIDTH;
        /* Nor are the statistics, which begin with a space. */
        longer += width > USUAL_WIDTH + SLACK && source->data[start] != ' ';
        at_longest = width > longest ? 1 : at_longest + (width == longest);
        longest = MAX(longest, width);
    }
    if (longer <= usual / 2)
        return USUAL_WIDTH;
    return at_longest >= LEAST_BREAKS ? longest : 0;
}

void tc_log_lines_init(TcLogLines *lines, TcSource *source, const char *engine)
{
    *lines = (TcLogLines){.source = source,
                          .by_letters = g_strcmp0(engine, "XeTeX") == 0,
                          .loose = engine && g_str_has_prefix(engine, "Lua"),
                          .next = source->text_start,
                          .text = g_string_new(NULL)};
    lines->width = find_width(lines);
}

void tc_log_lines_clear(TcLogLines *lines)
{
    g_string_free(lines->text, TRUE);
}

gsize tc_log_error_prefix(const char *text)
{
    for (const char *colon = strchr(text, ':'); colon; colon = strchr(colon + 1, ':')) {
        const gsize digits = strspn(colon + 1, "0123456789");
        if (digits > 0 && g_str_has_prefix(colon + 1 + digits, ": "))
            return memchr(text, '.', (gsize)(colon - text)) ? (gsize)(colon - text) + digits + 3 : 0;
        if (colon[1] == ' ')
            break;
    }
    return 0;
}

guint tc_log_context_line(const char *text)
{
    if (!g_str_has_prefix(text, "l.") || !g_ascii_isdigit(text[2]))
        return 0;
    char *end = NULL;
    const guint64 line = g_ascii_strtoull(text + 2, &end, 10);
    return (*end == ' ' || !*end) && line <= G_MAXINT ? (guint)line : 0;
}

gboolean tc_log_starts_message(const char *text)
{
    static const char *const heads[] = {"! ",
                                        "!pdfTeX error",
                                        "pdfTeX warning",
                                        "Overfull \\",
                                        "Underfull \\",
                                        "LaTeX Font ",
                                        "Missing character:",
                                        "LaTeX Info:",
                                        "LaTeX Warning:",
                                        "checksum mismatch in",
                                        "design size mismatch in",
                                        "character width mismatch in",
                                        "Invalid UTF-8 byte or sequence"};
    for (gsize index = 0; index < G_N_ELEMENTS(heads); index++)
        if (*text == *heads[index] && g_str_has_prefix(text, heads[index]))
            return TRUE;
    const char *name_end = g_str_has_prefix(text, "Package ") || g_str_has_prefix(text, "Class ")
                               ? strchr(strchr(text, ' ') + 1, ' ')
                               : NULL;
    return name_end && (g_str_has_prefix(name_end, " Info:") || g_str_has_prefix(name_end, " Warning:"));
}

/* A line that just fills the width is followed by the next message with no sign of that. */
static gboolean starts_anew(const TcLogLines *lines)
{
    const TcSource *source = lines->source;
    char head[HEAD_BYTES] = "";
    memcpy(head, source->data + lines->next,
           MIN(tc_source_line_end(source, lines->next) - lines->next, sizeof head - 1));
    return tc_log_starts_message(head) || tc_log_context_line(head) ||
           (g_str_has_prefix(head, "./") && tc_log_error_prefix(head));
}

static gboolean has_open_name(const char *text)
{
    const char *last = text + strlen(text);
    while (last > text && !strchr("<>{}", last[-1]))
        last--;
    return last > text && strchr("<{", last[-1]);
}

static gboolean goes_on(const TcLogLines *lines, guint start, guint end)
{
    const char *text = lines->text->str;
    const guint width = width_of(lines, start, end);
    if (lines->next >= lines->source->text_end)
        return FALSE;
    const gboolean before_letter = (guchar)lines->source->data[lines->next] >= 0xC0;
    const gboolean full =
        width == lines->width ||
        (lines->loose && (width == lines->width + 1 ||
                          (before_letter && width < lines->width && width + SLACK >= lines->width)));
    /* TeX does not count the statistics, and so breaks the line after them at any place. */
    const gboolean early = lines->after_statistics && start == lines->span.start && has_open_name(text);
    const gboolean complete =
        g_str_has_prefix(text, "Missing character:") && text[lines->text->len - 1] == '!';
    return lines->width > 0 && (full || early) && !complete && !starts_anew(lines);
}

gboolean tc_log_lines_next(TcLogLines *lines)
{
    TcSource *source = lines->source;
    if (lines->next >= source->text_end)
        return FALSE;
    lines->after_statistics = strstr(lines->text->str, " stack positions out of ") != NULL;
    lines->span = (TcSpan){source, lines->next, lines->next};
    g_string_truncate(lines->text, 0);
    guint start = 0;
    do {
        start = lines->next;
        lines->span.end = tc_source_line_end(source, start);
        lines->next = tc_source_next_line(source, start);
        for (guint at = start; at < lines->span.end; at++)
            if (source->data[at])
                g_string_append_c(lines->text, source->data[at]);
            else
                g_string_append(lines->text, "^^@");
    } while (goes_on(lines, start, lines->span.end));
    return TRUE;
}

void tc_log_lines_back(TcLogLines *lines)
{
    lines->next = lines->span.start;
}
