#include "font/pl-scan.h"

#include <glib/gi18n-lib.h>

enum { END = -1, FRACTION_DIGITS = 7, REAL_LIMIT = 2048 };

static int peek(const TcPlScanner *scanner)
{
    return scanner->at < scanner->source->text_end ? (guint8)scanner->source->data[scanner->at] : END;
}

static gboolean ends_word(int character)
{
    return character <= ' ' || character == '(' || character == ')';
}

static int skip_blanks(TcPlScanner *scanner)
{
    while (peek(scanner) != END && peek(scanner) <= ' ')
        scanner->at++;
    return peek(scanner);
}

static TcSpan span_from(const TcPlScanner *scanner, guint start)
{
    return (TcSpan){scanner->source, start, scanner->at};
}

static TcSpan take_word(TcPlScanner *scanner)
{
    skip_blanks(scanner);
    const guint start = scanner->at;
    while (!ends_word(peek(scanner)))
        scanner->at++;
    return span_from(scanner, start);
}

/* Moves to the parenthesis that closes the present property. */
static void skip_values(TcPlScanner *scanner)
{
    for (guint depth = 0; peek(scanner) != END && (depth > 0 || peek(scanner) != ')'); scanner->at++)
        depth += (peek(scanner) == '(') - (peek(scanner) == ')');
}

void tc_pl_error(TcPlScanner *scanner, const char *code, TcSpan span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!scanner->stopped)
        tc_diagnostics_add_valist(scanner->diagnostics, TC_ERROR, code, span, format, arguments);
    va_end(arguments);
}

static void stop(TcPlScanner *scanner)
{
    scanner->stopped = TRUE;
    scanner->at = scanner->source->text_end;
}

static gboolean find_opener(TcPlScanner *scanner)
{
    if (!ends_word(skip_blanks(scanner))) {
        const guint start = scanner->at;
        while (peek(scanner) != END && peek(scanner) != '(' && peek(scanner) != ')')
            scanner->at++;
        tc_pl_error(scanner, "pl-syntax", span_from(scanner, start), _("this text is in no property"));
    }
    if (peek(scanner) == '(' && ++scanner->properties > TC_MAX_PL_PROPERTIES) {
        tc_pl_error(scanner, "limit", span_from(scanner, scanner->at),
                    _("reading stops here: more than %d properties"), TC_MAX_PL_PROPERTIES);
        stop(scanner);
    }
    return peek(scanner) == '(';
}

gboolean tc_pl_open(TcPlScanner *scanner, TcPlProperty *property)
{
    while (find_opener(scanner)) {
        const guint start = scanner->at++;
        const TcSpan name = take_word(scanner);
        *property = (TcPlProperty){.span = span_from(scanner, start),
                                   .errors = tc_diagnostics_count(scanner->diagnostics, TC_ERROR)};
        for (guint index = 0; index < MIN(name.end - name.start, TC_PL_NAME_BYTES - 1); index++)
            property->name[index] = g_ascii_toupper(scanner->source->data[name.start + index]);
        if (!tc_pl_is(property, "COMMENT"))
            return TRUE;
        skip_values(scanner);
        tc_pl_close(scanner, property);
    }
    return FALSE;
}

TcSpan tc_pl_close(TcPlScanner *scanner, const TcPlProperty *property)
{
    const int next = skip_blanks(scanner);
    if (next != ')' && next != END &&
        property->errors == tc_diagnostics_count(scanner->diagnostics, TC_ERROR))
        tc_pl_error(scanner, "pl-syntax", span_from(scanner, scanner->at), _("%s should end here"),
                    property->name);
    skip_values(scanner);
    if (peek(scanner) == END) {
        tc_pl_error(scanner, "pl-syntax", property->span, _("this ( has no matching )"));
        stop(scanner);
    } else {
        scanner->at++;
    }
    return span_from(scanner, property->span.start);
}

gboolean tc_pl_is(const TcPlProperty *property, const char *name)
{
    return strcmp(property->name, name) == 0;
}

int tc_pl_find(const TcPlProperty *property, const char *const *names)
{
    for (int index = 0; names[index]; index++)
        if (tc_pl_is(property, names[index]))
            return index;
    return -1;
}

void tc_pl_ignore(TcPlScanner *scanner, const TcPlProperty *property)
{
    tc_diagnostics_add(scanner->diagnostics, TC_WARNING, "pl-unknown", property->span,
                       _("the property \"%s\" has no meaning here"), property->name);
    skip_values(scanner);
}

/* The letter that says how a value is written. */
static char take_prefix(TcPlScanner *scanner)
{
    if (ends_word(skip_blanks(scanner)))
        return '\0';
    const char prefix = g_ascii_toupper(scanner->source->data[scanner->at++]);
    skip_blanks(scanner);
    return prefix;
}

/* Weight, slope and expansion, as in MRR. */
static gboolean parse_face(const char *word, guint64 *number)
{
    static const char *const letters[] = {"MBL", "RI", "RCE"};
    static const guint values[] = {2, 1, 6};
    if (strlen(word) != G_N_ELEMENTS(letters))
        return FALSE;
    for (gsize index = 0; index < G_N_ELEMENTS(letters); index++) {
        const char *found = strchr(letters[index], g_ascii_toupper(word[index]));
        if (!found)
            return FALSE;
        *number += values[index] * (found - letters[index]);
    }
    return TRUE;
}

static gboolean parse_integer(char prefix, const char *word, guint64 *number)
{
    if (prefix == 'C') {
        *number = (guint8)word[0];
        return g_ascii_isgraph(word[0]) && !word[1];
    }
    if (prefix == 'F')
        return parse_face(word, number);
    const guint base = prefix == 'D' ? 10 : prefix == 'O' ? 8 : prefix == 'H' ? 16 : 0;
    return base && g_ascii_string_to_unsigned(word, base, 0, G_MAXUINT64, number, NULL);
}

gboolean tc_pl_integer(TcPlScanner *scanner, guint32 largest, guint32 *number)
{
    skip_blanks(scanner);
    const guint start = scanner->at;
    const char prefix = take_prefix(scanner);
    g_autofree char *word = tc_span_text(take_word(scanner));
    guint64 value = 0;
    if (!parse_integer(prefix, word, &value)) {
        tc_pl_error(scanner, "pl-syntax", span_from(scanner, start),
                    _("a number should stand here, such as C a, D 97, O 141 or H 61"));
        return FALSE;
    }
    if (value > largest) {
        tc_pl_error(scanner, "pl-range", span_from(scanner, start), _("%c %s is too large: the most is %u"),
                    prefix, word, largest);
        return FALSE;
    }
    *number = (guint32)value;
    return TRUE;
}

gboolean tc_pl_slot(TcPlScanner *scanner, int *slot)
{
    guint32 number = 0;
    if (!tc_pl_integer(scanner, TC_SLOT_COUNT - 1, &number))
        return FALSE;
    *slot = (int)number;
    return TRUE;
}

static int peek_digit(const TcPlScanner *scanner)
{
    return peek(scanner) >= '0' && peek(scanner) <= '9' ? peek(scanner) - '0' : -1;
}

/* As in pltotf, seven decimals count, and they are rounded to the nearest TcFix. */
static gint64 take_magnitude(TcPlScanner *scanner)
{
    gint64 whole = 0;
    gint64 fraction = 0;
    gint64 denominator = 1;
    for (; peek_digit(scanner) >= 0; scanner->at++)
        whole = MIN(10 * whole + peek_digit(scanner), REAL_LIMIT);
    scanner->at += peek(scanner) == '.';
    for (int digits = 0; peek_digit(scanner) >= 0; scanner->at++) {
        if (digits++ < FRACTION_DIGITS) {
            fraction = 10 * fraction + peek_digit(scanner);
            denominator *= 10;
        }
    }
    return whole * TC_FIX_ONE + (2 * fraction * TC_FIX_ONE + denominator) / (2 * denominator);
}

gboolean tc_pl_real(TcPlScanner *scanner, TcFix *number)
{
    skip_blanks(scanner);
    const guint start = scanner->at;
    const char prefix = take_prefix(scanner);
    gboolean negative = FALSE;
    for (; skip_blanks(scanner) == '-' || peek(scanner) == '+'; scanner->at++)
        negative ^= peek(scanner) == '-';
    const gint64 magnitude = take_magnitude(scanner);
    if ((prefix != 'R' && prefix != 'D') || !ends_word(peek(scanner))) {
        tc_pl_error(scanner, "pl-syntax", span_from(scanner, start),
                    _("a number such as R 0.5 should stand here"));
        return FALSE;
    }
    if (magnitude > G_MAXINT32) {
        tc_pl_error(scanner, "pl-range", span_from(scanner, start), _("a number must be less than %d"),
                    REAL_LIMIT);
        return FALSE;
    }
    *number = (TcFix)(negative ? -magnitude : magnitude);
    return TRUE;
}

gboolean tc_pl_accept(TcPlScanner *scanner, const char *word)
{
    const guint start = scanner->at;
    g_autofree char *found = tc_span_text(take_word(scanner));
    if (g_ascii_strcasecmp(found, word) == 0)
        return TRUE;
    scanner->at = start;
    return FALSE;
}

char *tc_pl_string(TcPlScanner *scanner)
{
    skip_blanks(scanner);
    const guint start = scanner->at;
    skip_values(scanner);
    /* A line end, with the next line's indentation, reads as one space. */
    GString *text = g_string_new(NULL);
    gboolean indenting = FALSE;
    for (guint at = start; at < scanner->at; at++) {
        const char character = scanner->source->data[at];
        const gboolean line_end = character == '\n' || character == '\r';
        if (!indenting || (!line_end && character != ' '))
            g_string_append_c(text, line_end ? ' ' : character);
        indenting = line_end || (indenting && character == ' ');
    }
    return g_string_free(text, FALSE);
}
