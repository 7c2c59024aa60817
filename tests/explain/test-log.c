/* Reading logs: broken lines, 8-bit bytes, the files that TeX is in, and other engines. */
#include "explain/log.h"
#include "support/support.h"

#define BANNER(engine) "This is " engine ", Version 3.141592653 (preloaded format=latex)  1 JAN 2024 00:00\n"
#define ENDING "Output written on a.pdf (1 page, 1 bytes).\n"

/* "kind name count file:line" for each entry, between bars. */
static char *summarize(const char *text, gsize size, const char *problems)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, size);
    g_autoptr(TcSource) source = tc_source_new("a.log", NULL, bytes);
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcLog) log = tc_log_read(source, NULL, diagnostics);
    GString *summary = g_string_new(NULL);
    for (guint index = 0; index < log->entries->len; index++) {
        const TcLogEntry *entry = g_ptr_array_index(log->entries, index);
        const TcLogPlace *place = &g_array_index(entry->places, TcLogPlace, 0);
        g_string_append_printf(summary, "%s%s %s", index ? "|" : "", tc_log_kind_keyword(entry->kind),
                               entry->font   ? entry->font
                               : entry->name ? entry->name
                                             : "-");
        if (entry->character)
            g_string_append_printf(summary, " %X", entry->character);
        g_string_append_printf(summary, " %u %s:%s%u", entry->count, place->file ? place->file : "",
                               place->later ? ">" : "", place->line);
    }
    if (problems)
        tc_assert_diagnostics(diagnostics, problems);
    return g_string_free(summary, FALSE);
}

static void assert_reads(const char *text, const char *expected)
{
    g_autofree char *summary = summarize(text, strlen(text), "");
    g_assert_cmpstr(summary, ==, expected);
}

static char *run_latex(TcScratch *scratch, const char *width, const char *option)
{
    const char *const arguments[] = {"env", width, "latex", "-interaction=batchmode", option, "a.tex", NULL};
    g_assert_cmpint(tc_scratch_run(scratch, arguments, NULL, NULL), ==, 1);
    return tc_scratch_read(scratch, "a.log");
}

static TcScratch *new_document(void)
{
    TcScratch *scratch = tc_scratch_new();
    g_autoptr(GString) text =
        g_string_new("\\documentclass{article}\\begin{document}\\input{\"my (old) part/one\"}\n");
    /* Some of these messages end just at the margin, and the others break at every place near it. */
    for (int length = 1; length < 60; length++)
        g_string_append_printf(text, "{\\usefont{OT1}{cmr}{m}{%0*d}\\char%d}\n", length, 0, 127 + length);
    g_string_append(text, "\\dh\\end{document}\n");
    tc_scratch_write(scratch, "a.tex", text->str);
    tc_scratch_write(scratch, "my (old) part/one.tex",
                     "\\hbox to1pt{(open}\n) \\undefined )\n\n\\th\\hbox to1pt{a)}\\th\n");
    return scratch;
}

static void test_any_width(void)
{
    g_autoptr(TcScratch) scratch = new_document();
    g_autofree char *whole = run_latex(scratch, "max_print_line=10000", "-no-file-line-error");
    g_autofree char *expected = summarize(whole, strlen(whole), "");
    g_assert_true(g_str_has_prefix(expected, "unavailable-command \\th 2 ./my (old) part/one.tex:4|"
                                             "undefined-shape OT1/cmr/m/0 1 ./a.tex:2|"
                                             "missing-character cmr10 80 1 ./a.tex:>2|"));
    g_assert_true(g_str_has_suffix(
        expected, "|missing-character cmr10 BA 1 ./a.tex:>60|unavailable-command \\dh 1 ./a.tex:61"));

    const char *const runs[][2] = {{"max_print_line=79", "-no-file-line-error"},
                                   {"max_print_line=79", "-file-line-error"},
                                   {"max_print_line=100", "-translate-file=empty.tcx"}};
    for (gsize index = 0; index < G_N_ELEMENTS(runs); index++) {
        g_autofree char *broken = run_latex(scratch, runs[index][0], runs[index][1]);
        g_autoptr(GString) windows = g_string_new(broken);
        g_string_replace(windows, "\n", "\r\n", 0);
        assert_reads(broken, expected);
        assert_reads(windows->str, expected);
    }
}

static void test_characters(void)
{
    assert_reads(BANNER("pdfTeX") "Missing character: There is no \xE9 in font a!\n"
                                  "Missing character: There is no ^^e9 in font a!\n"
                                  "Missing character: There is no \xC3\xA9 in font a!\n"
                                  "! Missing character: There is no \xE9 (\"E9) in font a.\n"
                                  "Missing character: There is no ^^? in font a!\n"
                                  "Missing character: There is no ^ in font a!\n"
                                  "Missing character: There is no   in font a!\n"
                                  "Missing character: There is no \n in font a!\n" ENDING,
                 "missing-character a E9 4 :0|missing-character a 7F 1 :0|missing-character a 5E 1 :0|"
                 "missing-character a 20 1 :0|missing-character a A 1 :0");
}

static void test_other_engines(void)
{
    /* 79 characters, but more bytes. */
    assert_reads(
        BANNER(
            "XeTeX") "(./a.tex\n"
                     "Missing character: There is no ж (U+0436) in font [lmroman10-regular]:mapping=t\n"
                     "ex-text;!\n"
                     "! Package fontspec Error: The font \"No Such\" cannot be found.\n\nl.3 \\setmainfont\n   x\n)\n" ENDING,
        "missing-character [lmroman10-regular]:mapping=tex-text; 436 1 ./a.tex:0|missing-system-font No Such 1 ./a.tex:3");
    assert_reads(
        BANNER("LuaHBTeX") "(\"./a b.tex\"\n"
                           "Missing character: There is no € (U+20AC) in font [lmroman10-regular]:mode=nod\n"
                           "e;!\n)\n" ENDING,
        "missing-character [lmroman10-regular]:mode=node; 20AC 1 ./a b.tex:0");
    assert_reads(
        BANNER(
            "pdfTeX") "(C:\\Users\\A B\\a.tex\n"
                      "! Package inputenc Error: Unicode char \\u8:ж not set up for use with LaTeX.\nl.7 x\n  y\n)\n" ENDING,
        "unknown-character - 436 1 C:\\Users\\A B\\a.tex:7");
}

static void test_no_whole_log(void)
{
    const char *const cases[][2] = {{"", "not-a-log@1:1"},
                                    {"Dear diary\n", "not-a-log@1:1"},
                                    {"\xFF\xFET", "wide-encoding@1:1"},
                                    {BANNER("pdfTeX") "(./a.tex", "unfinished-log@2:9"}};
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        g_autofree char *summary = summarize(cases[index][0], strlen(cases[index][0]), cases[index][1]);
        g_assert_cmpstr(summary, ==, "");
    }
    assert_reads("Missing character: There is no x in font pasted!", "missing-character pasted 78 1 :0");
}

static void test_limit(void)
{
    g_autoptr(GString) text = g_string_new(BANNER("XeTeX"));
    for (guint index = 0; index <= TC_MAX_LOG_ENTRIES; index++)
        g_string_append_printf(text, "Missing character: There is no x (U+%X) in font a!\n", 0x4E00 + index);
    g_string_append(text, "! LaTeX Error: Command \\k unavailable in encoding OT1.\n" ENDING);
    g_autofree char *summary = summarize(text->str, text->len, "limit@1:1");
    g_assert_true(g_str_has_suffix(summary, "missing-character a 51E7 1 :0|unavailable-command \\k 1 :0"));
}

/* LaTeX may be writing the file while it is read. */
static void test_cut_anywhere(void)
{
    g_autoptr(TcScratch) scratch = new_document();
    g_autofree char *log = run_latex(scratch, "max_print_line=79", "-no-file-line-error");
    g_autoptr(GRand) random = tc_test_random(0);
    const char *first = strstr(log, "LaTeX Font Warning");
    for (int round = 0; round < 40; round++) {
        const gint32 size = g_rand_int_range(random, (gint32)(first - log), (gint32)strlen(log));
        g_autofree char *summary = summarize(log, (gsize)size, NULL);
        g_assert_true(g_str_has_prefix(summary, "unavailable-command \\th 2 "));
    }
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/explain/log/any-width", test_any_width);
    g_test_add_func("/explain/log/characters", test_characters);
    g_test_add_func("/explain/log/other-engines", test_other_engines);
    g_test_add_func("/explain/log/no-whole-log", test_no_whole_log);
    g_test_add_func("/explain/log/limit", test_limit);
    g_test_add_func("/explain/log/cut-anywhere", test_cut_anywhere);
    return g_test_run();
}
