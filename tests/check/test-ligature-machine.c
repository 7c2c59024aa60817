/* Loops and runs on random tables, with pltotf and the whole font's machine as judges. */
#include "check/check.h"
#include "check/ligature-run.h"
#include "font/fonts.h"
#include "font/pl.h"
#include "font/shaping.h"

enum { TABLES = 120, WORDS = 25, LONGEST_WORD = 6 };

static TcTfm *read_pl(const char *text)
{
    g_autoptr(TcSource) source = tc_source_new_from_text("own.pl", text);
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    return tc_pl_read(source, NULL, diagnostics);
}

static gboolean has_loop(const TcReport *report)
{
    for (guint index = 0; index < tc_findings_length(report->findings); index++)
        if (g_str_equal(tc_findings_get(report->findings, index)->diagnostic.code, "ligature-loop"))
            return TRUE;
    return FALSE;
}

static void test_loops_as_pltotf(void)
{
    g_autoptr(GRand) random = tc_test_random(0);
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    guint loops = 0;
    for (guint round = 0; round < TABLES; round++) {
        g_autofree char *text = tc_fonts_generate(random, FALSE);
        g_autoptr(TcTfm) tfm = read_pl(text);
        g_autoptr(TcReport) report = tc_check_font(tfm, NULL);
        if (has_loop(report) == tc_fonts_compile(scratch, "own", text, FALSE))
            g_error("pltotf disagrees about a loop in:\n%s", text);
        loops += has_loop(report);
    }
    g_assert_cmpuint(loops, >, 0);
    g_assert_cmpuint(loops, <, TABLES);
}

static void assert_same_result(const TcLigatureFrame *last, const TcShaping *shaping)
{
    g_autoptr(GString) played = g_string_new(NULL);
    g_autoptr(GString) shaped = g_string_new(NULL);
    for (const TcLigatureCell *cell = last->cells; cell < last->cells + last->length; cell++) {
        if (!cell->edge)
            g_string_append_printf(played, " %d", cell->glyph->slot);
        if (cell->kerned)
            g_string_append_printf(played, " kern%.3f", cell->kern);
    }
    for (guint index = 0; index < shaping->items->len; index++) {
        const TcShapedItem *item = &g_array_index(shaping->items, TcShapedItem, index);
        if (item->slot == TC_TFM_NONE)
            g_string_append_printf(shaped, " kern%.3f", 1000 * tc_fix_to_double(item->origin->kern));
        else
            g_string_append_printf(shaped, " %d", item->slot);
    }
    g_assert_cmpstr(played->str, ==, shaped->str);
}

/* Returns the last step. */
static TcStepKind compare_word(GRand *random, const TcTfm *tfm, const TcLigatureTable *table)
{
    const TcLigatureGlyph *word[LONGEST_WORD];
    int text[LONGEST_WORD];
    const guint length = (guint)g_rand_int_range(random, 1, LONGEST_WORD + 1);
    for (guint index = 0; index < length;) {
        word[index] =
            g_ptr_array_index(table->glyphs, g_rand_int_range(random, 0, (gint32)table->glyphs->len));
        text[index] = word[index]->slot;
        index += word[index]->exists ? 1 : 0;
    }
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcShaping) shaping = tc_shape(tfm, tc_tfm_design_size(tfm), text, length, diagnostics);
    g_autoptr(TcLigatureRun) run = tc_ligature_run(table, word, length);
    const TcLigatureFrame *last = tc_ligature_run_frame(run, run->frames->len - 1);
    g_assert_cmpint(last->step, ==, shaping->complete ? TC_STEP_DONE : TC_STEP_LOOP);
    if (shaping->complete)
        assert_same_result(last, shaping);
    return last->step;
}

static void test_runs_as_the_font(void)
{
    g_autoptr(GRand) random = tc_test_random(1);
    guint endless = 0;
    for (guint round = 0; round < TABLES; round++) {
        g_autofree char *text = tc_fonts_generate(random, FALSE);
        g_autoptr(TcTfm) tfm = read_pl(text);
        g_autoptr(TcReport) report = tc_check_font(tfm, NULL);
        for (guint word = 0; word < WORDS; word++) {
            if (compare_word(random, tfm, report->ligatures) == TC_STEP_LOOP) {
                g_assert_true(has_loop(report));
                endless++;
            }
        }
    }
    g_assert_cmpuint(endless, >, 0);
}

/* Each pair needs the next, so that a search by recursion would go 30,000 deep. */
static void test_long_chain(void)
{
    enum { LEFTS = 120, RIGHTS = 250 };
    g_autoptr(GString) text = g_string_new("(LIGTABLE\n");
    for (int left = 0; left < LEFTS; left++) {
        g_string_append_printf(text, "(LABEL D %d)\n", left);
        for (int step = 0; step < RIGHTS; step++) {
            const int right = left % 2 ? RIGHTS - 1 - step : step;
            if (step + 1 < RIGHTS)
                g_string_append_printf(text, "(/LIG D %d D %d)\n", right, right + (left % 2 ? -1 : 1));
            else
                g_string_append_printf(text, "(LIG/ D %d D %d)(STOP)\n", right, (left + 1) % LEFTS);
        }
    }
    g_string_append(text, ")\n");
    for (int slot = 0; slot < RIGHTS; slot++)
        g_string_append_printf(text, "(CHARACTER D %d)\n", slot);
    g_autoptr(TcTfm) tfm = read_pl(text->str);
    g_autoptr(TcReport) report = tc_check_font(tfm, NULL);
    g_assert_cmpuint(tc_findings_length(report->findings), ==, 1);
    g_assert_cmpuint(tc_findings_get(report->findings, 0)->rule_count, ==, LEFTS * RIGHTS);

    const TcLigatureGlyph *word[] = {report->ligatures->by_slot[0], report->ligatures->by_slot[0]};
    g_autoptr(TcLigatureRun) run = tc_ligature_run(report->ligatures, word, G_N_ELEMENTS(word));
    g_assert_cmpuint(run->frames->len, ==, TC_MAX_RUN_FRAMES);
    g_assert_cmpint(tc_ligature_run_frame(run, TC_MAX_RUN_FRAMES - 1)->step, ==, TC_STEP_CUT);
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/check/machine/loops-as-pltotf", test_loops_as_pltotf);
    g_test_add_func("/check/machine/runs-as-the-font", test_runs_as_the_font);
    g_test_add_func("/check/machine/long-chain", test_long_chain);
    return g_test_run();
}
