#include "font/afm-line.h"

#include "base/limits.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef char Word[TC_MAX_NAME_LENGTH + 1];

static void skip_blanks(TcSpan *span)
{
    while (span->start < span->end && g_ascii_isspace(span->source->data[span->start]))
        span->start++;
}

gboolean tc_afm_line_next(TcAfmLine *line)
{
    const char *data = line->rest.source->data;
    skip_blanks(&line->rest);
    guint end = line->rest.start;
    while (end < line->rest.end && data[end] != ';' && !g_ascii_isspace(data[end]))
        end++;
    /* Some programs write no space in "CH <41>". */
    if (end - line->rest.start > 3 && memcmp(data + line->rest.start, "CH<", 3) == 0)
        end = line->rest.start + 2;
    if (end == line->rest.start && end < line->rest.end)
        end++;
    line->word = (TcSpan){line->rest.source, line->rest.start, end};
    line->rest.start = end;
    return line->word.start < end;
}

gboolean tc_afm_line_is(const TcAfmLine *line, const char *word)
{
    const gsize length = line->word.end - line->word.start;
    return strlen(word) == length && memcmp(line->word.source->data + line->word.start, word, length) == 0;
}

static void copy_word(const TcAfmLine *line, Word word)
{
    const gsize length = MIN(line->word.end - line->word.start, TC_MAX_NAME_LENGTH);
    memcpy(word, line->word.source->data + line->word.start, length);
    word[length] = '\0';
}

const char *tc_afm_line_word(TcAfmLine *line)
{
    Word word;
    copy_word(line, word);
    return tc_arena_intern(line->arena, word);
}

const char *tc_afm_line_text(TcAfmLine *line)
{
    g_autofree char *text = tc_span_text(line->rest);
    return tc_arena_intern(line->arena, g_strstrip(text));
}

static void reject(TcAfmLine *line, const char *message)
{
    if (!line->broken)
        tc_diagnostics_add(line->diagnostics, TC_ERROR, "afm-syntax", line->word, "%s", message);
    line->broken = TRUE;
}

/* Leaves a semicolon unread, so that the next field is not lost. */
static gboolean read_value(TcAfmLine *line, Word word)
{
    const gboolean found = tc_afm_line_next(line) && !tc_afm_line_is(line, ";");
    if (!found)
        line->rest.start = line->word.start;
    copy_word(line, word);
    return found && line->word.end - line->word.start <= TC_MAX_NAME_LENGTH;
}

const char *tc_afm_line_name(TcAfmLine *line)
{
    Word word;
    if (read_value(line, word))
        return tc_arena_intern(line->arena, word);
    reject(line, _("a glyph name of up to 127 characters is needed here"));
    return NULL;
}

double tc_afm_line_number(TcAfmLine *line)
{
    Word word;
    char *end = NULL;
    const gboolean found = read_value(line, word);
    char *comma = strchr(word, ',');
    if (comma)
        *comma = '.';

    const double number = g_ascii_strtod(word, &end);
    if (!found || *end || end == word || word[strspn(word, "0123456789+-.eE")] || number < G_MININT32 ||
        number > G_MAXINT32) {
        reject(line, _("a number is needed here"));
        return 0;
    }
    if (comma)
        tc_diagnostics_add(
            line->diagnostics, TC_WARNING, "afm-comma", line->word,
            _("this number has a decimal comma; it is read as %s, but other programs stop at the comma"),
            word);
    return number;
}

int tc_afm_line_integer(TcAfmLine *line)
{
    const double number = tc_afm_line_number(line);
    if (number != trunc(number))
        reject(line, _("a whole number is needed here"));
    return (int)number;
}

int tc_afm_line_hexadecimal(TcAfmLine *line)
{
    Word word;
    guint64 code = 0;
    if (read_value(line, word) && word[0] == '<' && g_str_has_suffix(word, ">")) {
        word[strlen(word) - 1] = '\0';
        if (g_ascii_string_to_unsigned(word + 1, 16, 0, G_MAXINT32, &code, NULL))
            return (int)code;
    }
    reject(line, _("a code such as <41> is needed here"));
    return -1;
}
