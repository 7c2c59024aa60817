/* One font made in memory. */
#include "font/outline-file.h"
#include "fontinst/made-font.h"
#include "support/support.h"

static TcSource *load(const char *name)
{
    TcSource *source = tc_lookup_load(tc_test_lookup(), name, NULL, NULL);
    g_assert_nonnull(source);
    return source;
}

static TcMetrics *read_times(void)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcSource) afm = load("ptmr8a.afm");
    g_autoptr(TcSource) mtx = load("newlatin.mtx");
    g_autoptr(TcMetrics) raw = tc_metrics_read_whole_afm(NULL, afm, NULL, tc_test_options(), diagnostics);
    TcMetrics *metrics = tc_metrics_read(raw, mtx, NULL, tc_test_options(), diagnostics);
    tc_assert_diagnostics(diagnostics, "");
    return metrics;
}

static const TcLigKern *find_step(const TcTfm *tfm, int left, int right)
{
    const TcLigKern *step = tc_tfm_step(tfm, tfm->chars[left].program);
    while (step && step->right != right)
        step = tc_tfm_step(tfm, step->following);
    g_assert_nonnull(step);
    return step;
}

static void assert_span_starts(TcSpan span, const char *start)
{
    g_autofree char *text = tc_span_text(span);
    g_assert_true(g_str_has_prefix(text, start));
}

static void test_times(void)
{
    enum { THORN = 254 };
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcSource) etx = load("t1.etx");
    TcMetrics *metrics = read_times();
    g_autoptr(TcMadeFont) font = tc_made_font_new("preview", metrics, etx, tc_test_options(), diagnostics);
    tc_metrics_unref(metrics);
    g_assert_cmpuint(tc_diagnostics_count(diagnostics, TC_ERROR), ==, 0);

    g_assert_cmpstr(font->glyphs['A']->name, ==, "A");
    g_assert_cmpfloat_with_epsilon(tc_fix_to_double(font->tfm->chars['A'].dimensions[TC_TFM_WIDTH]), 0.722,
                                   1e-4);
    assert_span_starts(font->tfm->chars['A'].span, "\\setslot");
    assert_span_starts(find_step(font->tfm, 'f', 'i')->span, "\\");
    assert_span_starts(find_step(font->tfm, 'A', 'V')->span, "KPX A V");
    g_assert_cmpstr(font->glyphs[find_step(font->tfm, 'f', 'i')->result]->name, ==, "fi");

    /* The AFM file does not encode the thorn. */
    const TcVfPacket *packet = &font->vf->packets[THORN];
    g_assert_cmpuint(packet->count, ==, 1);
    const TcVfCommand *command = tc_vf_command(font->vf, packet, 0);
    g_assert_cmpstr(tc_vf_font(font->vf, command->font)->name, ==, "ptmr8a+1");
    g_assert_cmpuint(font->raw_fonts->len, ==, 2);
    const TcRawFont *raw = g_ptr_array_index(font->raw_fonts, 1);
    g_assert_cmpstr(raw->name, ==, "ptmr8a+1");
    g_assert_cmpstr(raw->glyphs[command->slot], ==, "thorn");
    g_assert_cmpint(raw->tfm->chars[command->slot].dimensions[TC_TFM_WIDTH], ==, TC_FIX_ONE / 2);
    g_autofree char *outlines = tc_find_outlines_of_afm(tc_test_lookup(), raw->outlines.afm);
    tc_assert_contains(outlines, "tmr8a.pfb");
}

static char *problems_of(const char *slots)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcMetrics) metrics = read_times();
    g_autofree char *text = g_strconcat("\\relax\\encoding\n", slots, "\n\\endencoding", NULL);
    g_autoptr(TcSource) etx = tc_source_new_from_text("own.etx", text);
    tc_made_font_free(tc_made_font_new("own", metrics, etx, tc_test_options(), diagnostics));
    return tc_test_summarize(diagnostics);
}

static void test_problems(void)
{
    static const char *const cases[][2] = {
        {"\\setslot{A}\\ligature{LIG/}{A}{A}\\endsetslot", "ligature-loop@2:12"},
        {"\\setslot{A}\\ligature{LIG/>}{A}{A}\\endsetslot", ""},
        {"\\setslot{A}\\ligature{/LIG}{end}{B}\\ligature{/LIG}{B}{B}\\endsetslot\\setslot{B}\\endsetslot"
         "\\setrightboundary{end}",
         "ligature-loop@2:12"},
        {"\\setleftboundary{start}\\ligature{/LIG}{A}{A}\\endsetleftboundary\\setslot{A}\\endsetslot",
         "ligature-loop@2:24"},
        {"\\setglyph{wide}\\movert{16000}\\endsetglyph\\setslot{wide}\\endsetslot",
         "font-range@2:1 font-range@2:16"},
        {"\\nextslot{256}\\setslot{A}\\endsetslot", "slot-range@2:15"},
        {"\\setslot{at}\\nextlarger{at}\\endsetslot", "larger-circle@2:1"},
    };
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        g_autofree char *problems = problems_of(cases[index][0]);
        g_assert_cmpstr(problems, ==, cases[index][1]);
    }
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/made-font/times", test_times);
    g_test_add_func("/made-font/problems", test_problems);
    return g_test_run();
}
