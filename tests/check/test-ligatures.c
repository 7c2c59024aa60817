/* Each finding about ligatures, with its fix, and sound fonts without any. */
#include "check/check.h"
#include "check/ligature-run.h"
#include "support/support.h"

#define SLOT(name, body) "\\setslot{" name "}" body "\\endsetslot\n"
#define LIG(op, next, result) "\\ligature{" op "}{" next "}{" result "}"
#define ETX(body) "\\relax\\encoding\n" body "\\endencoding\n"
#define F_GLYPHS SLOT("i", "") SLOT("fi", "") SLOT("ffi", "")
#define CHARACTER(name) "(CHARACTER " name " (CHARWD R 0.5))\n"
#define PL(head, steps) head "(LIGTABLE\n" steps ")\n" CHARACTER("C a") CHARACTER("C b") CHARACTER("C z")
#define GLYPH(name, rest) "C -1 ; WX 500 ; N " name " ; B 0 0 1 1 ;" rest "\n"
#define AFM(glyphs, kerns)                                                                                   \
    "StartFontMetrics 4.1\nStartCharMetrics 3\n" glyphs "EndCharMetrics\n" kerns "EndFontMetrics\n"

typedef struct {
    const char *name; /* its extension gives the kind */
    const char *text;
    const char *expected; /* "code@line" for each finding */
    const char *says;     /* part of the first one's message */
    const char *fix;      /* the title of its fix, which must leave no finding; or NULL */
} Case;

/* clang-format off */
static const Case cases[] = {
    {"loop.etx", ETX(SLOT("a", LIG("LIG/", "b", "c")) SLOT("b", "") SLOT("c", LIG("LIG/", "b", "a"))),
     "ligature-loop@4", "a + b → c + b; c + b → a + b; then a + b again", "Break the loop: remove c + b → a + b"},
    {"passed-over.etx", ETX(SLOT("a", LIG("LIG/>", "b", "a")) SLOT("b", "")), "", NULL, NULL},
    {"unencoded.etx", ETX(SLOT("a", LIG("LIG", "a", "aa"))),
     "unencoded-glyph@2", "\"aa\" is in no slot", "Remove this ligature"},
    {"twice.etx", ETX(SLOT("a", LIG("LIG", "a", "b") "\n" LIG("LIG", "a", "b")) SLOT("b", "")),
     "ligature-duplicate@3", "given twice", "Remove this ligature"},
    {"hidden.etx", ETX(SLOT("a", LIG("LIG", "a", "b") "\n" LIG("/LIG>", "a", "b")) SLOT("b", "")),
     "ligature-hidden@3", "because a + a → b comes first", "Remove this ligature"},
    {"right-to-left.etx",
     ETX(SLOT("f", LIG("LIG", "f", "ff") LIG("LIG", "i", "fi") LIG("LIG", "fi", "ffi")) SLOT("ff", "") F_GLYPHS),
     "ligature-unreachable@2", "fi is not made yet", "Change it to ff + i → ffi"},
    {"no-ff.etx", ETX(SLOT("f", "") SLOT("ff", LIG("LIG", "i", "ffi")) F_GLYPHS),
     "ligature-unreachable@3", "no ligature gives ff", "Add f + f → ff"},
    {"gives-boundary.etx", ETX(SLOT("a", LIG("LIG", "a", "edge")) "\\setrightboundary{edge}"),
     "ligature-boundary@2", "is no glyph", "Remove this ligature"},
    {"follows-start.etx", ETX("\\setleftboundary{start}\\endsetleftboundary\n" SLOT("a", LIG("LIG", "start", "a"))),
     "ligature-boundary@3", "never follows a glyph", NULL},
    {"final-form.etx", ETX(SLOT("s", LIG("LIG", "edge", "sfinal")) SLOT("sfinal", "") "\\setrightboundary{edge}"),
     "", NULL, NULL},
    {"no-dash.etx",
     ETX("\\setstr{codingscheme}{EXTENDED TEX FONT ENCODING - LATIN}\\nextslot{45}\n"
         SLOT("hyphen", "") SLOT("rangedash", LIG("LIG", "hyphen", "punctdash")) SLOT("punctdash", "")),
     "ligature-missing@4", "typing -- must give rangedash in the T1", "Add hyphen + hyphen → rangedash"},
    {"symbols.etx", ETX("\\nextslot{45}" SLOT("hyphen", "") SLOT("rangedash", "")), "", NULL, NULL},

    {"absent.afm", AFM(GLYPH("f", " L i fi ;") GLYPH("i", "") GLYPH("l", ""), ""),
     "missing-glyph@3", "no glyph \"fi\"", "Remove this ligature"},
    {"kern.afm",
     AFM(GLYPH("f", " L i fi ;") GLYPH("i", "") GLYPH("fi", ""),
         "StartKernData\nStartKernPairs 1\nKPX f i -20\nEndKernPairs\nEndKernData\n"),
     "kern-hidden@9", "a kern of -20 never applies", "Remove the kern"},

    {"loop.pl", PL("", "(LABEL C a) (/LIG/ C b C b) (STOP)\n"),
     "ligature-loop@2", "a + b → a + b + b", "Break the loop: remove a + b → a + b + b"},
    {"kern-first.pl", PL("", "(LABEL C a) (KRN C b R 0.1)\n(LIG C b C z) (STOP)\n"),
     "ligature-hidden@3", "a kern for the same pair comes first", "Remove the kern"},
    {"kern-last.pl", PL("", "(LABEL C a) (LIG C b C z)\n(KRN C b R 0.1) (STOP)\n"),
     "kern-hidden@3", "a kern of 100", "Remove the kern"},
    {"shared.pl", PL("", "(LABEL C a) (KRN C b R 0.1)\n(LABEL C b) (LIG C b C z) (STOP)\n"), "", NULL, NULL},
    {"stray.pl", PL("", "(LABEL C a) (KRN C b R 0.1) (STOP)\n(LIG C b C z) (STOP)\n"),
     "ligature-unreachable@3", "LABEL", NULL},
    {"absent.pl", PL("", "(LABEL C a) (LIG C b C q) (STOP)\n"),
     "missing-character@2", "slot 113", NULL},
    {"glyph-as-boundary.pl", PL("(BOUNDARYCHAR C z)", "(LABEL C a) (LIG/ C z C b) (STOP)\n"),
     "ligature-boundary@2", "z is both a glyph and the boundary", NULL},
    {"empty-word.pl", PL("(BOUNDARYCHAR D 1)", "(LABEL BOUNDARYCHAR) (LIG D 1 C b) (STOP)\n"),
     "ligature-boundary@2", "no word is empty", "Remove this ligature"},
    {"no-dash.pl", "(CODINGSCHEME TeX text)\n" CHARACTER("D 45") CHARACTER("D 123"),
     "ligature-missing@3", "in the OT1 encoding", "Add hyphen + hyphen → endash"},
    {"other-layout.pl", "(CODINGSCHEME TeX text)\n(CHARACTER D 33 (CHARWD R 0.2))" CHARACTER("D 60") CHARACTER("D 96"),
     "", NULL, NULL},
};
/* clang-format on */

static TcModel *read_text(const char *name, const char *text)
{
    g_autoptr(TcSource) source = tc_source_new_from_text(name, text);
    return tc_model_read(tc_kind_from_name(name), source, tc_test_options());
}

static TcModel *read_installed(const char *name)
{
    g_autoptr(TcSource) source = tc_lookup_load(tc_test_lookup(), name, NULL, NULL);
    g_assert_nonnull(source);
    return tc_model_read(tc_kind_from_name(name), source, tc_test_options());
}

static void assert_findings(const TcReport *report, const char *expected)
{
    g_autoptr(GString) summary = g_string_new(NULL);
    for (guint index = 0; index < tc_findings_length(report->findings); index++) {
        const TcDiagnostic *item = &tc_findings_get(report->findings, index)->diagnostic;
        g_string_append_printf(summary, "%s%s@%u", index ? " " : "", item->code, tc_span_line(item->span));
    }
    g_assert_cmpstr(summary->str, ==, expected);
}

static void assert_fix_mends(TcModel *faulty, const TcFinding *finding)
{
    g_autoptr(TcEdit) edit = tc_edit_plan_all(faulty, finding->fix, finding->fix_length, tc_test_options());
    if (!edit->result)
        g_error("refused: %s", tc_diagnostics_get(edit->diagnostics, 0)->message);
    g_autoptr(TcReport) report = tc_check_model(edit->result, NULL);
    assert_findings(report, "");
}

static void test_case(gconstpointer data)
{
    const Case *each = data;
    g_autoptr(TcModel) model = read_text(each->name, each->text);
    g_autoptr(TcReport) report = tc_check_model(model, NULL);
    assert_findings(report, each->expected);
    if (!each->says)
        return;
    const TcFinding *finding = tc_findings_get(report->findings, 0);
    tc_assert_contains(finding->diagnostic.message, each->says);
    g_assert_cmpint(finding->from_reader, ==, tc_diagnostics_length(model->diagnostics) > 0);
    g_assert_cmpstr(finding->fix_title, ==, each->fix);
    if (each->fix)
        assert_fix_mends(model, finding);
}

static void test_sound_files(void)
{
    static const char *const names[] = {"t1.etx",      "ot1.etx",      "ot1tt.etx",  "ts1.etx",
                                        "cmr10.tfm",   "cmtt10.tfm",   "cmmi10.tfm", "cmsy10.tfm",
                                        "cmcsc10.tfm", "ec-lmr10.tfm", "lmr10.afm"};
    for (gsize index = 0; index < G_N_ELEMENTS(names); index++) {
        g_autoptr(TcModel) model = read_installed(names[index]);
        g_autoptr(TcReport) report = tc_check_model(model, NULL);
        assert_findings(report, "");
    }
}

/* `expected` has the labels and kerns of the finished word. */
static void assert_sets(const TcModel *model, const char *const *names, const char *expected)
{
    g_autoptr(TcLigatureTable) table = tc_ligature_table_new(model, NULL);
    const TcLigatureGlyph *word[TC_MAX_RUN_GLYPHS];
    guint length = 0;
    for (; names[length]; length++)
        word[length] = names[length][1] ? tc_ligature_table_find(table, names[length])
                                        : table->by_slot[(guchar)names[length][0]];
    g_autoptr(TcLigatureRun) run = tc_ligature_run(table, word, length);
    const TcLigatureFrame *last = tc_ligature_run_frame(run, run->frames->len - 1);
    g_autoptr(GString) text = g_string_new(NULL);
    for (const TcLigatureCell *cell = last->cells; cell < last->cells + last->length; cell++) {
        if (!cell->edge)
            g_string_append_printf(text, "%s ", cell->glyph->label);
        if (cell->kerned)
            g_string_append_printf(text, "%.0f ", cell->kern);
    }
    g_assert_cmpstr(g_strchomp(text->str), ==, expected);
}

#define WORD(...) ((const char *const[]){__VA_ARGS__, NULL})

static void test_runs(void)
{
    g_autoptr(TcModel) etx = read_installed("t1.etx");
    assert_sets(etx, WORD("o", "f", "f", "i", "c", "e", "-", "-", "-"), "o ffi c e punctdash");
    g_autoptr(TcModel) afm = read_installed("lmr10.afm");
    assert_sets(afm, WORD("f", "f", "i", "A", "V"), "ffi A -111 V");
    g_autoptr(TcModel) typewriter = read_installed("ec-lmtt10.tfm");
    assert_sets(typewriter, WORD("-", "-", ",", ",", ">", ">"), "endash quotedblbase guillemotright");
    g_autoptr(TcModel) old_typewriter = read_installed("cmtt10.tfm");
    assert_sets(old_typewriter, WORD("-", "-"), "hyphen hyphen");

    g_autoptr(TcModel) boundary =
        read_text("b.pl", PL("(BOUNDARYCHAR C z)", "(LABEL C a) (LIG/ C z C b) (STOP)"));
    assert_sets(boundary, WORD("a", "a"), "a b");
    assert_sets(boundary, WORD("a", "z"), "b z");
    g_autoptr(TcModel) smart =
        read_text("s.pl", PL("", "(LABEL C a) (/LIG/> C b C z) (STOP) (LABEL C z) (KRN C b R 0.1) (STOP)"));
    assert_sets(smart, WORD("a", "b"), "a z 100 b");

    g_autoptr(TcModel) edges = read_text(
        "e.etx",
        ETX("\\setleftboundary{start}" LIG("/LIG", "s", "long") "\\endsetleftboundary\\nextslot{115}" SLOT(
            "s", LIG("LIG", "end", "final")) SLOT("long", "") SLOT("final", "") "\\setrightboundary{end}"));
    assert_sets(edges, WORD("s", "s", "s"), "long s final");
}

static void test_purposes(void)
{
    static const char *const names[] = {"t1.etx", "ec-lmr10.tfm", "qx-lmr10.tfm"};
    for (gsize index = 0; index < G_N_ELEMENTS(names); index++) {
        g_autoptr(TcModel) model = read_installed(names[index]);
        g_autoptr(TcLigatureTable) table = tc_ligature_table_new(model, NULL);
        const TcLigatureGlyph *const *slots = table->by_slot;
        const TcLigatureRule *ff = tc_ligature_table_rule(table, slots['f'], slots['f']);
        g_assert_cmpint(ff->purpose, ==, TC_PURPOSE_AESTHETIC);
        g_assert_cmpint(tc_ligature_table_rule(table, ff->result, slots['i'])->purpose, ==,
                        TC_PURPOSE_AESTHETIC);
        g_assert_cmpint(tc_ligature_table_rule(table, slots['-'], slots['-'])->purpose, ==, TC_PURPOSE_INPUT);
    }
}

static void test_monospaced(void)
{
    g_autoptr(TcModel) model = read_installed("pcrr8a.afm");
    g_autoptr(TcReport) report = tc_check_model(model, NULL);
    g_assert_cmpuint(tc_findings_length(report->findings), ==, 2);
    const TcFinding *finding = tc_findings_get(report->findings, 0);
    g_assert_cmpstr(finding->diagnostic.code, ==, "ligature-monospaced");
    tc_assert_contains(finding->diagnostic.message, "f + i → fi");
}

static gboolean has_all_but_fi(gpointer data, const char *name, double *width)
{
    *width = 500;
    return !g_str_equal(name, "fi");
}

static void test_encoding_with_font(void)
{
    g_autoptr(TcModel) model = read_text(
        "own.etx", ETX(SLOT("f", LIG("LIG", "i", "fi")) SLOT("i", "") SLOT("fi", LIG("LIG", "i", "f"))));
    const TcLigatureFont font = {.find_glyph = has_all_but_fi};
    g_autoptr(TcReport) report = tc_check_model(model, &(TcLigatureContext){.font = &font});
    assert_findings(report, "missing-glyph@2");
    g_assert_null(tc_ligature_table_rule(report->ligatures, report->ligatures->by_slot[0],
                                         report->ligatures->by_slot[1]));
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        g_autofree char *path = g_strconcat("/check/ligatures/", cases[index].name, NULL);
        g_test_add_data_func(path, &cases[index], test_case);
    }
    g_test_add_func("/check/ligatures/sound-files", test_sound_files);
    g_test_add_func("/check/ligatures/runs", test_runs);
    g_test_add_func("/check/ligatures/purposes", test_purposes);
    g_test_add_func("/check/ligatures/monospaced", test_monospaced);
    g_test_add_func("/check/ligatures/encoding-with-font", test_encoding_with_font);
    return g_test_run();
}
