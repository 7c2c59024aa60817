#include "edit/tex-comment.h"

#include "base/text.h"

enum { LINE_WIDTH = 78 };

static const char backslash[] = "\\textbackslash{}";

/* Conditionals count while a branch is skipped, \endfor ends a loop's body, and no argument may hold \par or
 * an \outer macro. */
static gboolean is_harmful(const char *name)
{
    static const char *const names[] = {
        "fi",       "Fi",        "else",      "Else",         "or",          "then",       "repeat",
        "encoding", "metrics",   "endfor",    "begincomment", "endcomment",  "par",        "+",
        "bye",      "proclaim",  "newif",     "beginsection", "endencoding", "endmetrics", "newcount",
        "newdimen", "newskip",   "newmuskip", "newbox",       "newhelp",     "newtoks",    "newread",
        "newwrite", "newinsert", "newfam",    "newlanguage",  NULL,
    };
    return (g_str_has_prefix(name, "if") && !g_str_equal(name, "iff")) || g_strv_contains(names, name);
}

/* Without control characters, and with single spaces between its words. */
static char *one_line(const char *text)
{
    GString *line = g_string_new(NULL);
    for (; *text; text++) {
        if (*text != ' ' && !g_ascii_iscntrl(*text))
            g_string_append_c(line, *text);
        else if (line->len > 0 && line->str[line->len - 1] != ' ')
            g_string_append_c(line, ' ');
    }
    return g_strchomp(g_string_free(line, FALSE));
}

/* `name` follows a backslash. Returns how much of it is used. */
static gsize append_command(GString *out, const char *name)
{
    gsize length = 0;
    while (g_ascii_isalpha(name[length]))
        length++;
    length = length == 0 && *name ? 1 : length;
    g_autofree char *word = g_strndup(name, length);
    g_string_append(out, length == 0 || is_harmful(word) ? backslash : "\\");
    g_string_append(out, word);
    return length;
}

/* `open` has the places in `out` of the braces that are not closed yet. */
static void append_character(GString *out, char character, GArray *open)
{
    if (character == '{')
        g_array_append_val(open, out->len);
    else if (character == '}' && open->len > 0)
        g_array_set_size(open, open->len - 1);
    else if (strchr("}%#", character))
        g_string_append_c(out, '\\');
    else if (character == '^' && out->len > 0 && out->str[out->len - 1] == '^')
        g_string_append(out, "{}"); /* ^^ can spell any character */
    g_string_append_c(out, character);
}

char *tc_comment_escape(const char *text, const TcSource *source)
{
    g_autofree char *line = one_line(text);
    g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(gsize));
    g_autoptr(GString) out = g_string_new(NULL);
    for (const char *at = line; *at; at++) {
        if (*at == '\\')
            at += append_command(out, at + 1);
        else
            append_character(out, *at, open);
    }
    for (guint index = open->len; index-- > 0;)
        g_string_insert_c(out, (gssize)g_array_index(open, gsize, index), '\\');

    const TcMapping mapping =
        g_utf8_validate(out->str, -1, NULL) ? tc_mapping_detect(source->data, source->size) : TC_MAPPING_UTF8;
    return g_string_free(tc_mapping_encode(mapping, out->str, out->len), FALSE);
}

char *tc_comment_wrap(const char *escaped, guint column, const char *line_break)
{
    /* LaTeX allows no line end inside \verb. */
    if (strstr(escaped, "\\verb"))
        return g_strdup(escaped);

    g_auto(GStrv) words = g_strsplit(escaped, " ", -1);
    GString *out = g_string_new(NULL);
    gsize width = column;
    for (guint index = 0; words[index]; index++) {
        const gsize length = strlen(words[index]);
        if (index > 0 && width + length >= LINE_WIDTH && !g_str_has_suffix(words[index - 1], "\\")) {
            g_string_append(out, line_break);
            width = strlen(line_break) - strspn(line_break, "\r\n");
        } else if (index > 0) {
            g_string_append_c(out, ' ');
            width++;
        }
        g_string_append(out, words[index]);
        width += length;
    }
    return g_string_free(out, FALSE);
}
