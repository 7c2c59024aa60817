/* The installed files that the reader is for. Macros of the test stand in for the font commands. */
#include "support/reading.h"
#include "tex/programs.h"

enum { SAMPLE_SIZE = 60 };

/* Unicode engines and relenc have commands of their own, and a few files declare their encoding too. */
static gboolean declares_only_shapes(const char *path)
{
    /* This one has a stray line, at which LaTeX itself fails. */
    if (g_str_has_suffix(path, "/ucmtt.fd"))
        return FALSE;
    g_autoptr(TcSource) source = tc_source_load(path, NULL);
    return !strstr(source->data, "\\UnicodeFontFile") && !strstr(source->data, "\\DefineText") &&
           !strstr(source->data, "\\DeclareFontEncoding");
}

/* With -m thorough, every file is compared. */
static void test_shapes(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(GRand) random = tc_test_random(0);
    g_auto(GStrv) paths = tc_installation_list(tc_lookup_installation(tc_test_lookup()), "tex", ".fd", NULL);
    g_autofree char *commands = read_program("latex-shapes.tex");
    g_autoptr(GString) program = g_string_new(commands);
    const int count = (int)g_strv_length(paths);
    g_assert_cmpint(count, >, SAMPLE_SIZE);

    g_string_append(program, "\\readshapes{t1cmr.fd}\\readshapes{t1phv.fd}\\readshapes{t1lmtt.fd}\n");
    for (int index = 0; index < count; index++)
        if ((g_test_thorough() || g_rand_int_range(random, 0, count) < SAMPLE_SIZE) &&
            declares_only_shapes(paths[index]))
            g_string_append_printf(program, "\\readshapes{\"%s\"}\n", paths[index]);
    tc_assert_same_as_tex(scratch, "latex", program->str);
}

static void test_encodings(void)
{
    static const char *const names[] = {"ot1", "t1",  "ts1", "oml", "oms", "ot4",
                                        "t2a", "t2b", "t2c", "x2",  "ot2", "lcy"};
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autofree char *commands = read_program("latex-encodings.tex");
    g_autoptr(GString) program = g_string_new(commands);
    for (gsize index = 0; index < G_N_ELEMENTS(names); index++)
        g_string_append_printf(program, "\\readencoding{%senc.def}\n", names[index]);
    tc_assert_same_as_tex(scratch, "latex", program->str);
}

/* The other files there build a whole format. */
static gboolean is_table(const char *name)
{
    return !g_str_has_prefix(name, "plain-") && !g_str_has_suffix(name, "-latex.tex");
}

static void test_enctex_tables(void)
{
    g_auto(GStrv) paths =
        tc_installation_list(tc_lookup_installation(tc_test_lookup()), "tex/generic/enctex", ".tex", NULL);
    g_autofree char *commands = read_program("enctex-tables.tex");
    g_assert_cmpuint(g_strv_length(paths), >, 20);

    for (char **path = paths; *path; path++) {
        const char *name = strrchr(*path, '/') + 1;
        if (!is_table(name))
            continue;
        g_autofree char *program =
            g_strdup_printf("\\def\\w{\\immediate\\write-1 }%s\\readtable{%s}", commands, name);
        g_autoptr(TcReading) reading = tc_reading_of(TC_FORMAT_PLAIN, program);
        tc_assert_diagnostics(reading->diagnostics, "");
        if (g_str_equal(name, "utf8-t1.tex"))
            tc_assert_contains(tc_tex_transcript(reading->tex), "\xC4\x8D");
    }
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/tex/font-files/shapes", test_shapes);
    g_test_add_func("/tex/font-files/encodings", test_encodings);
    g_test_add_func("/tex/font-files/enctex-tables", test_enctex_tables);
    return g_test_run();
}
