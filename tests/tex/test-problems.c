/* What the reader says of bad input, and what it refuses to do. */
#include "support/reading.h"

typedef struct {
    const char *name, *text, *diagnostics;
} Problem;

static const Problem problems[] = {
    {"unknown", "\n  \\nothing{a}{b}", "unknown-command@2:3"},
    {"stray-text", "word word\nmore", "stray-text@1:1 stray-text@2:1"},
    {"invalid-character", "\\relax\x7F", "invalid-character@1:7"},
    {"typesetting", "\\vfill", "not-followed@1:1"},
    {"extra-brace", "{}}", "unmatched-group@1:3"},
    {"wrong-closer", "\\begingroup}\\endgroup", "unmatched-group@1:12"},
    {"open-group", "\n{", "open-group@2:1"},
    {"open-conditional", "\\iftrue", "open-conditional@1:1"},
    {"extra-fi", "\\fi \\else \\or",
     "unmatched-conditional@1:1 unmatched-conditional@1:5 unmatched-conditional@1:11"},
    {"paragraph-in-argument", "\\def\\a#1{}\\a{b\n\n", "runaway-argument@1:11"},
    {"missing-argument", "\\def\\a#1{}{\\a}", "missing-argument@1:12"},
    {"mismatch", "\\def\\a.{}\\a,", "macro-mismatch@1:10"},
    {"outer-in-definition", "\\outer\\def\\a{}\\def\\b{\\a", "runaway-argument@1:15"},
    {"parameter-order", "\\def\\a#2{}", "bad-parameter@1:8"},
    {"unknown-parameter", "\\def\\a#1{#2}", "bad-parameter@1:10"},
    {"no-name", "\\def\\relax{}\\let{}", "missing-control-sequence@1:13"},
    {"no-number", "\\count0=\\relax", "missing-number@1:9"},
    {"no-unit", "\\dimen0=1\\relax", "missing-unit@1:10"},
    {"no-relation", "\\ifnum1 1 \\fi", "missing-relation@1:1"},
    {"no-endcsname", "\\csname a\\relax", "missing-endcsname@1:1"},
    {"big-number", "\\count0=2147483648 ", "overflow@1:9"},
    {"big-dimension", "\\dimen0=16384pt ", "overflow@1:9"},
    {"big-product", "\\count0=65536 \\multiply\\count0\\count0 ", "overflow@1:15"},
    {"division-by-zero", "\\divide\\count0 0 ", "overflow@1:1"},
    {"bad-code", "\\catcode`@=16 ", "out-of-range@1:14"},
    {"prefix", "\\global\\par", "misplaced@1:8"},
    {"no-file", "\\input absent-file ", "missing-file@1:1"},
    {"own-error", "\\errmessage{No}", "file-error@1:1"},
    {"terminal", "\\read-1 to\\a", "not-followed@1:1"},
    {"inside-a-macro", "\\def\\a{\\nothing}\n\\a\\a", "unknown-command@1:8"},
};

static void test_reading_goes_on(gconstpointer data)
{
    const Problem *problem = data;
    g_autofree char *text = g_strconcat(problem->text, "\n\\message{went on}", NULL);
    g_autoptr(TcReading) reading = tc_reading_of(TC_FORMAT_PLAIN, text);
    tc_assert_diagnostics(reading->diagnostics, problem->diagnostics);
    g_assert_cmpstr(tc_tex_transcript(reading->tex), ==, "went on\n");
}

static void assert_problems(TcFormat format, const char *text, const char *diagnostics)
{
    g_autoptr(TcReading) reading = tc_reading_of(format, text);
    tc_assert_diagnostics(reading->diagnostics, diagnostics);
}

static void test_cut_short(void)
{
    assert_problems(TC_FORMAT_PLAIN, "\n\\def\\a{{}\n", "runaway-argument@2:1");
    assert_problems(TC_FORMAT_PLAIN, "\\def\\a#1;{}\\a b", "runaway-argument@1:12");
    assert_problems(TC_FORMAT_PLAIN, " \\iffalse\n\n", "incomplete-conditional@1:2");
    assert_problems(TC_FORMAT_PLAIN, "\xFF\xFE\\", "wide-encoding@1:1");
}

static void test_latex(void)
{
    assert_problems(TC_FORMAT_LATEX, "\\def\\a{}\\newcommand\\a{}", "already-defined@1:9");
    assert_problems(TC_FORMAT_LATEX, "\\PackageError{a}{b}{c}\\PackageWarning{a}{b}",
                    "file-error@1:1 file-warning@1:23");
    assert_problems(TC_FORMAT_LATEX, "\\RequirePackage[a]{b}[2001/01/01]", "not-followed@1:1");
}

static void test_nothing_is_written_or_run(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    const char *path = tc_scratch_path(scratch, "made.tex");
    g_autofree char *text = g_strdup_printf("\\immediate\\openout1=%s \\immediate\\write1{a}\\closeout1\n"
                                            "\\immediate\\write18{touch %s}\n"
                                            "\\input\"|touch %s\"\n"
                                            "\\openin1=\"|touch %s\"\n",
                                            path, path, path, path);
    assert_problems(TC_FORMAT_PLAIN, text, "not-followed@2:11 missing-file@3:1");
    g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));
}

static const char *const soup_words =
    "\\def \\edef \\let \\futurelet \\a \\b \\a \\b { } { } # 1 2 - = . pt fil ` \" ( ) * / [ ] , \\par \\relax \\the "
    "\\count \\dimen \\skip \\toks \\catcode \\lccode \\chardef \\countdef \\toksdef \\advance \\multiply \\divide "
    "\\global \\long \\outer \\protected \\if \\ifx \\ifnum \\ifdim \\ifcase \\ifcsname \\ifeof \\unless \\or \\else "
    "\\fi \\csname \\endcsname \\expandafter \\noexpand \\string \\meaning \\number \\numexpr \\glueexpr "
    "\\unexpanded \\expanded \\detokenize \\scantokens \\uppercase \\aftergroup \\afterassignment \\begingroup "
    "\\endgroup \\read \\write \\immediate \\message \\newif \\newcount \\newcommand \\@for \\@tfor \\do \\in@ "
    "\\@ifnextchar \\@ifundefined \\strip@pt \\escapechar \\endlinechar \\everyeof \\hbox ~ ^^ 2147483647 \n";

/* The sanitizers are the judges here, besides the places that are reported. */
static void test_soup(void)
{
    enum { ROUNDS = 100, WORDS = 200 };
    g_auto(GStrv) words = g_strsplit(soup_words, " ", -1);
    g_autoptr(GRand) random = tc_test_random(0);
    const int count = (int)g_strv_length(words);
    for (int round = 0; round < (g_test_thorough() ? 20 * ROUNDS : ROUNDS); round++) {
        g_autoptr(GString) text = g_string_new("\\makeatletter");
        for (int word = 0; word < WORDS; word++)
            g_string_append_printf(text, " %s", words[g_rand_int_range(random, 0, count)]);
        g_autoptr(TcReading) reading = tc_reading_of(TC_FORMAT_LATEX, text->str);
        for (guint index = 0; index < tc_diagnostics_length(reading->diagnostics); index++) {
            const TcSpan span = tc_diagnostics_get(reading->diagnostics, index)->span;
            g_assert_cmpstr(span.source->name, !=, "");
            g_assert_cmpuint(span.end, <=, span.source->size);
        }
    }
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    for (gsize index = 0; index < G_N_ELEMENTS(problems); index++) {
        g_autofree char *path = g_strconcat("/tex/problems/", problems[index].name, NULL);
        g_test_add_data_func(path, &problems[index], test_reading_goes_on);
    }
    g_test_add_func("/tex/problems/cut-short", test_cut_short);
    g_test_add_func("/tex/problems/latex", test_latex);
    g_test_add_func("/tex/problems/nothing-written-or-run", test_nothing_is_written_or_run);
    g_test_add_func("/tex/problems/soup", test_soup);
    return g_test_run();
}
