/* Files that would never end, or fill the memory. */
#include "base/limits.h"
#include "support/reading.h"

typedef struct {
    const char *name, *text, *refusal;
} Excess;

static const Excess excesses[] = {
    {"endless-macro", "\\def\\a{\\a}\\a", "macro calls"},
    {"endless-loop", "\\loop\\iftrue\\relax\\relax\\relax\\relax\\repeat", "expansion steps"},
    {"growing-input", "\\def\\a{\\a\\relax}\\a", "tokens in one list"},
    {"doubling-macro", "\\def\\a{x}\\loop\\edef\\a{\\a\\a}\\iftrue\\repeat", "tokens in one list"},
    {"doubling-argument", "\\def\\a#1{\\a{#1#1}}\\a x", "tokens in one list"},
    {"doubling-meaning", "\\def\\a{x}\\loop\\edef\\a{\\meaning\\a\\meaning\\a}\\iftrue\\repeat",
     "tokens in one list"},
    {"definitions",
     "\\edef\\a{\\romannumeral100000000}\\toks1\\expandafter{\\a}\\loop\\toks0\\toks1\\iftrue\\repeat",
     "megabytes"},
    {"names",
     "\\def\\a{\\advance\\count0 1 \\csname\\the\\count0\\endcsname\\csname-\\the\\count0\\endcsname\\a}\\a",
     "control sequences"},
    {"registers", "\\loop\\newcount\\a\\iftrue\\repeat", "registers"},
    {"expansions", "\\def\\a{\\number\\a}\\a", "nested expansions"},
    {"register-numbers", "\\def\\a{\\count\\a}\\a", "nested expansions"},
    {"parentheses", "\\def\\a{(\\a}\\count0=\\numexpr\\a", "nested expansions"},
    {"prefixes", "\\def\\a{\\global\\a}\\a", "nested expansions"},
    {"groups", "\\def\\a{\\bgroup\\a}\\a", "nested groups"},
    {"conditionals", "\\def\\a{\\iftrue\\a}\\a", "nested conditionals"},
    {"self-input", "\\input limit ", "files inside each other"},
    {"many-inputs", "\\loop\\input empty \\iftrue\\repeat", "files read"},
    {"many-scans", "\\loop\\scantokens{}\\iftrue\\repeat", "files read"},
    {"many-searches", "\\loop\\openin1=absent \\iftrue\\repeat", "expansion steps"},
};

static void assert_refused(const char *text, const char *refusal)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autofree char *whole = g_strconcat("\n", text, "\\message{went on}", NULL);
    g_autoptr(TcSource) source = tc_scratch_source(scratch, "limit.tex", whole);
    g_autoptr(TcReading) reading = tc_reading_new(TC_FORMAT_PLAIN);
    tc_scratch_write(scratch, "empty.tex", "");
    tc_reading_run(reading, source);

    g_assert_true(tc_tex_stopped(reading->tex));
    g_assert_cmpstr(tc_tex_transcript(reading->tex), ==, "");
    g_assert_cmpuint(tc_diagnostics_length(reading->diagnostics), ==, 1);
    const TcDiagnostic *diagnostic = tc_diagnostics_get(reading->diagnostics, 0);
    g_assert_cmpstr(diagnostic->code, ==, "limit");
    g_assert_cmpuint(tc_span_line(diagnostic->span), ==, 2);
    tc_assert_contains(diagnostic->message, refusal);
}

static void test_excess(gconstpointer data)
{
    const Excess *excess = data;
    assert_refused(excess->text, excess->refusal);
}

static void test_deep_braces(void)
{
    g_autofree char *open = g_strnfill(100000, '{');
    g_autofree char *close = g_strnfill(100000, '}');
    assert_refused(open, "nested groups");

    /* Braces that are only stored open no group. */
    g_autofree char *text = g_strconcat("\\def\\a#1{}\\a", open, close, NULL);
    g_autoptr(TcReading) reading = tc_reading_of(TC_FORMAT_PLAIN, text);
    tc_assert_diagnostics(reading->diagnostics, "");
}

static void test_transcript_is_cut(void)
{
    g_autoptr(TcReading) reading =
        tc_reading_of(TC_FORMAT_PLAIN, "\\loop\\message{\\romannumeral100000000}\\advance\\count0 1 "
                                       "\\ifnum\\count0<15 \\repeat");
    tc_assert_diagnostics(reading->diagnostics, "");
    g_assert_cmpuint(strlen(tc_tex_transcript(reading->tex)), <, TC_MAX_TRANSCRIPT_BYTES + 200000);
}

static void test_cancelled(void)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcSource) source = tc_source_new_from_text("test.tex", "\\def\\a{\\a}\\a");
    const TcReadOptions options = {.lookup = tc_test_lookup(), .cancellable = cancellable};
    g_cancellable_cancel(cancellable);
    g_autoptr(TcTex) tex = tc_tex_new(TC_FORMAT_LATEX, &options, diagnostics);
    tc_tex_push_file(tex, source);
    tc_tex_run(tex);
    g_assert_true(tc_tex_stopped(tex));
    tc_assert_diagnostics(diagnostics, "");
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    for (gsize index = 0; index < G_N_ELEMENTS(excesses); index++) {
        g_autofree char *path = g_strconcat("/tex/limits/", excesses[index].name, NULL);
        g_test_add_data_func(path, &excesses[index], test_excess);
    }
    g_test_add_func("/tex/limits/deep-braces", test_deep_braces);
    g_test_add_func("/tex/limits/transcript", test_transcript_is_cut);
    g_test_add_func("/tex/limits/cancelled", test_cancelled);
    return g_test_run();
}
