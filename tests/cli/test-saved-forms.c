/* Every kind of text file, in the forms that editors, other systems and the clipboard give it. Each form
 * reads as the clean file does, or gets a message that names the cause. */
#include "support/samples.h"
#include "support/support.h"

/* The steps that make a form, in their order. Any may be NULL. */
typedef struct {
    const char *name;
    const char *pattern, *replacement;
    const char *before, *after;
    const char *charset;
    const char *cause; /* NULL if the result must be the same */
    gboolean typed;    /* it changes what a person types, and so never a log */
} Form;

static const Form forms[] = {
    {"crlf", .pattern = "\n", "\r\n"},
    {"cr", .pattern = "\n", "\r"},
    {"mixed line ends", .pattern = "\n(.*\n)", "\r\n\\1"},
    {"no final line end", .pattern = "\n\\z", ""},
    {"trailing spaces", .pattern = "\n", " \n"},
    {"blank lines", .after = "\n  \n\n"},
    {"byte order mark", .before = "\uFEFF"},
    {"notepad", .pattern = "\n", "\r\n", .before = "\uFEFF"},
    {"dos", .pattern = "\n", "\r\n", .after = "\x1A"},
    {"windows-1252", .charset = "WINDOWS-1252"},
    {"mac roman", .pattern = "\n", "\r", .charset = "MACINTOSH", .typed = TRUE},
    {"other scripts", .pattern = "Renée", "Рене\u00A0港 “e\u0301”", .typed = TRUE},
    {"tabs", .pattern = " ", "\t", .typed = TRUE},
    {"indented", .pattern = "(?m)^(?=.)", "    ", .typed = TRUE},
    {"utf-16le", .before = "\uFEFF", .charset = "UTF-16LE", .cause = "saved as UTF-16"},
    {"utf-16be", .before = "\uFEFF", .charset = "UTF-16BE", .cause = "saved as UTF-16"},
    {"unmarked utf-16le", .charset = "UTF-16LE", .cause = "saved as UTF-16"},
    {"unmarked utf-16be", .charset = "UTF-16BE", .cause = "saved as UTF-16"},
    {"utf-32", .before = "\uFEFF", .charset = "UTF-32LE", .cause = "saved as UTF-32"},
    {"rich text", .pattern = "[\\\\{}\n]", "\\\\\\0", "{\\rtf1\\ansi\n", "}", .cause = "rich text"},
    {"web page", .before = "\n<!doctype html>\n<pre>\n", .after = "</pre>\n", .cause = "web page"},
    {"no-break spaces", .pattern = " ", "\u00A0", .cause = "no-break space", .typed = TRUE},
    {"no-break indent", .pattern = "(?m)^(?=.)", "\u00A0", .cause = "no-break space", .typed = TRUE},
    {"zero-width spaces", .pattern = "(?m)(?<=.)$", "\u200B", .cause = "zero-width space", .typed = TRUE},
    {"joined files", .pattern = "\n(?=.*\n\\z)", "\n\uFEFF", .cause = "byte order mark", .typed = TRUE},
    {"minus signs", .pattern = "-(?=[0-9])", "\u2212", .cause = "minus sign", .typed = TRUE},
    {"curly quotes", .pattern = "\"(.*?)\"", "“\\1”", .cause = "quotation mark", .typed = TRUE},
};

static GBytes *make_form(const Form *form, const char *clean)
{
    g_autoptr(GRegex) pattern =
        form->pattern ? g_regex_new(form->pattern, G_REGEX_NEWLINE_LF, 0, NULL) : NULL;
    g_autofree char *body =
        pattern ? g_regex_replace(pattern, clean, -1, 0, form->replacement, 0, NULL) : g_strdup(clean);
    g_autofree char *text = g_strconcat(form->before ? form->before : "", body, form->after, NULL);
    gsize size = 0;
    char *bytes = g_convert(text, -1, form->charset ? form->charset : "UTF-8", "UTF-8", NULL, &size, NULL);
    g_assert_nonnull(bytes);
    return g_bytes_new_take(bytes, size);
}

/* Gives the exit status and the output as one text. */
static char *read_with_program(const TcSample *sample, GBytes *bytes, char **errors)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    const char *words[] = {TC_CLI, sample->kind == TC_KIND_LOG ? "explain" : "show", sample->name, NULL,
                           NULL};
    if (sample->kind == TC_KIND_DRIVER) {
        words[1] = "build";
        words[3] = "--output=fonts";
    }
    tc_scratch_write_bytes(scratch, sample->name, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    g_autofree char *output = NULL;
    const int status = tc_scratch_run(scratch, words, &output, errors);
    return g_strdup_printf("status %d\n%s", status, output);
}

static void test_forms(gconstpointer data)
{
    const TcSample *sample = data;
    g_autoptr(GBytes) clean = g_bytes_new_static(sample->text, strlen(sample->text));
    g_autofree char *clean_errors = NULL;
    g_autofree char *expected = read_with_program(sample, clean, &clean_errors);
    g_assert_true(g_str_has_prefix(expected, "status 0\n"));

    for (const Form *form = forms; form < forms + G_N_ELEMENTS(forms); form++) {
        g_autoptr(GBytes) bytes = make_form(form, sample->text);
        if (g_bytes_equal(bytes, clean) || (form->typed && sample->kind == TC_KIND_LOG))
            continue;
        g_autofree char *errors = NULL;
        g_autofree char *result = read_with_program(sample, bytes, &errors);
        const gboolean same = g_str_equal(result, expected) && (*clean_errors || !*errors || !form->cause);
        if (!same && !(form->cause && strstr(errors, form->cause))) {
            g_test_message("%s gives %s%s", form->name, result, errors);
            g_test_fail();
        }
    }
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    for (const TcSample *sample = tc_samples; sample->name; sample++) {
        g_autofree char *path = g_strconcat("/cli/saved-forms/", tc_kind_keyword(sample->kind), NULL);
        /* No command lists anything of plain TeX. */
        if (sample->kind != TC_KIND_TEX)
            g_test_add_data_func(path, sample, test_forms);
    }
    return g_test_run();
}
