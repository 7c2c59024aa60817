#include "draw/draw.h"
#include "font/shaping.h"
#include "proof/afm-font.h"
#include "proof/foundation.h"
#include "proof/proof.h"
#include "proof/recipe.h"
#include "support/support.h"

static TcModel *read_installed(const char *name)
{
    g_autoptr(TcSource) source = tc_lookup_load(tc_test_lookup(), name, NULL, NULL);
    return tc_model_read(tc_kind_from_name(name), source, tc_test_options());
}

static TcModel *read_text(const char *name, const char *text)
{
    g_autoptr(TcSource) source = tc_source_new_from_text(name, text);
    return tc_model_read(tc_kind_from_name(name), source, tc_test_options());
}

static TcFoundation *lay(const TcModel *subject, const char *font)
{
    g_autofree char *path = tc_test_installed(font);
    return tc_foundation_read(subject, path, NULL, tc_test_options());
}

static void assert_layers(TcModel *subject, const char *expected)
{
    g_autoptr(TcModel) owned = subject;
    g_autoptr(TcFoundation) foundation = lay(owned, "ptmr8a.afm");
    g_autofree char *layers = g_strjoinv(" ", foundation->layers);
    g_assert_cmpstr(layers, ==, expected);
    tc_assert_diagnostics(foundation->diagnostics, "");
}

static void test_choice_of_layers(void)
{
    assert_layers(read_installed("t1c.etx"), "newlatin.mtx");
    assert_layers(read_installed("ts1.etx"), "textcomp.mtx");
    assert_layers(read_text("a.etx", "\\relax\\encoding\\setslot{A}\\endsetslot\\endencoding"), "");
    assert_layers(read_installed("newlatin.mtx"), "");
    assert_layers(read_text("a.mtx", "\\relax\\metrics\\setkern{A}{V}{-9}\\endmetrics"), "");
    assert_layers(read_text("a.mtx", "\\relax\\metrics\\setkern{A}{Vsmall}{-9}\\endmetrics"), "newlatin.mtx");
}

static void test_missing_layer(void)
{
    g_autoptr(TcModel) etx = read_installed("t1.etx");
    g_autofree char *font = tc_test_installed("ptmr8a.afm");
    g_autoptr(TcFoundation) foundation =
        tc_foundation_read(etx, font, (const char *[]){"absent.mtx", "newlatin", NULL}, tc_test_options());
    tc_assert_diagnostics(foundation->diagnostics, "missing-file@1:1");
    g_assert_nonnull(tc_metrics_glyph(foundation->metrics, "ffi"));
    g_assert_true(tc_foundation_depends_on(foundation, font));
    g_assert_false(tc_foundation_depends_on(foundation, etx->source->path));
}

static void test_font_without_metrics(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcModel) etx = read_installed("t1.etx");
    g_autoptr(TcSource) outlines = tc_lookup_load(tc_test_lookup(), "lmr10.pfb", NULL, NULL);
    const char *lone = tc_scratch_write_bytes(scratch, "lone.pfb", outlines->data, outlines->size);
    g_autoptr(TcFoundation) measured = tc_foundation_read(etx, lone, NULL, tc_test_options());
    g_autoptr(TcFoundation) stated = lay(etx, "lmr10.pfb");
    for (const char *const *name = (const char *[]){"A", "Aring", "rangedash", NULL}; *name; name++)
        g_assert_cmpint(tc_metrics_glyph(measured->metrics, *name)->box[TC_METRIC_WIDTH], ==,
                        tc_metrics_glyph(stated->metrics, *name)->box[TC_METRIC_WIDTH]);
}

static double ink_right(const TcOutline *outline)
{
    double right = -1;
    for (int index = 0; index < outline->path.num_data; index += outline->path.data[index].header.length)
        for (int point = 1; point < outline->path.data[index].header.length; point++)
            right = MAX(right, outline->path.data[index + point].point.x);
    return right;
}

static void test_recipes(void)
{
    g_autoptr(TcModel) mtx = read_text(
        "a.mtx", "\\relax\\metrics\\setglyph{same}\\glyph{A}{1000}\\endsetglyph"
                 "\\setglyph{pair}\\glyphrule{100}{40}\\movert{900}\\glyph{A}{500}\\endsetglyph"
                 "\\setglyph{none}\\glyphrule{500}{500}\\glyphwarning{gone}\\endsetglyph\\endmetrics");
    g_autoptr(TcFoundation) foundation = lay(mtx, "lmr10.pfb");
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcMetrics) metrics =
        tc_metrics_read(foundation->metrics, mtx->source, NULL, tc_test_options(), diagnostics);
    g_autoptr(TcGlyphList) names = tc_glyph_list_new(tc_lookup_installation(tc_test_lookup()));
    g_autofree char *path = tc_test_installed("lmr10.pfb");
    g_autoptr(TcSpecimen) specimen = tc_specimen_open(path, tc_test_lookup(), names, NULL);
    const TcMetricGlyph *pair = tc_metrics_glyph(metrics, "pair");
    g_assert_cmpint(tc_recipe_form(tc_metrics_glyph(metrics, "same")), ==, TC_RECIPE_PLAIN);
    g_assert_cmpint(tc_recipe_form(pair), ==, TC_RECIPE_FAKED);
    g_assert_cmpint(tc_recipe_form(tc_metrics_glyph(metrics, "none")), ==, TC_RECIPE_PLACEHOLDER);

    const double letter = ink_right(tc_specimen_glyph(specimen, "A", 0).outline);
    const double expected[] = {1000 + letter / 2, 100, -1, 1000 + letter / 2};
    for (int step = TC_WHOLE_RECIPE; step < 3; step++) {
        TcOutline *outline = tc_recipe_outline_new(pair, step, specimen);
        g_assert_cmpfloat_with_epsilon(ink_right(outline), expected[step + 1], 0.01);
        g_assert_cmpfloat(outline->advance, ==, 1375);
        tc_recipe_outline_free(outline);
    }
}

/* afm2tfm gives the same widths and kerns, and the ligatures of the file. */
static void test_afm_against_afm2tfm(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcModel) model = read_installed("ptmr8a.afm");
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autofree char *output = NULL;
    g_assert_cmpint(
        tc_scratch_run(scratch,
                       (const char *[]){"afm2tfm", model->source->path, "-v", "judge.vpl", "raw.tfm", NULL},
                       &output, NULL),
        ==, 0);
    g_autoptr(TcSource) list = tc_source_load(tc_scratch_path(scratch, "judge.vpl"), NULL);
    g_autoptr(TcModel) judge = tc_model_read(TC_KIND_VPL, list, tc_test_options());
    const char *names[TC_SLOT_COUNT];
    g_autoptr(TcTfm) tfm = tc_afm_to_tfm(model->afm, names);
    g_autoptr(GRand) random = tc_test_random(0);
    static const guchar letters[] = "AVTWYLPaevwyor.,";
    for (int round = 0; round < 200; round++) {
        int word[5];
        for (gsize index = 0; index < G_N_ELEMENTS(word); index++)
            word[index] = letters[g_rand_int_range(random, 0, sizeof letters - 1)];
        g_autoptr(TcShaping) ours =
            tc_shape(tfm, 10 * TC_SP_PER_POINT, word, G_N_ELEMENTS(word), diagnostics);
        g_autoptr(TcShaping) theirs =
            tc_shape(judge->tfm, 10 * TC_SP_PER_POINT, word, G_N_ELEMENTS(word), diagnostics);
        g_assert_cmpint(ABS(ours->width - theirs->width), <=, 10);
    }
    g_autoptr(TcShaping) joined =
        tc_shape(tfm, 10 * TC_SP_PER_POINT, (const int[]){'f', 'i'}, 2, diagnostics);
    g_assert_cmpstr(names[g_array_index(joined->items, TcShapedItem, 0).slot], ==, "fi");
    g_assert_cmpint(tc_afm_find_glyph(model->afm, names[0])->code, ==, -1);
}

static void test_proof_draws(void)
{
    g_autoptr(TcModel) etx = read_installed("t1c.etx");
    g_autoptr(TcFoundation) foundation = lay(etx, "ptmr8a.afm");
    g_autoptr(TcGlyphList) names = tc_glyph_list_new(tc_lookup_installation(tc_test_lookup()));
    g_autoptr(TcShelf) shelf = tc_shelf_new(tc_test_lookup(), names);
    g_autofree char *outlines = tc_test_installed("utmr8a.pfb");
    g_autoptr(TcProof) proof =
        tc_proof_from_etx("own", etx->source, foundation->metrics, outlines, shelf, tc_test_options());
    const TcCharFacts capital = tc_shelf_describe(shelf, &proof->font, 'T');
    const TcCharFacts small = tc_shelf_describe(shelf, &proof->font, 't');
    g_assert_cmpint(capital.form, ==, TC_CHAR_REAL);
    g_assert_cmpint(small.form, ==, TC_CHAR_FAKED);
    g_assert_cmpfloat_with_epsilon(small.top, 0.8 * capital.top, 1);
    g_assert_cmpstr(tc_shelf_describe(shelf, &proof->font, 0xC4).name, ==, "Adieresis");
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/proof/choice-of-layers", test_choice_of_layers);
    g_test_add_func("/proof/missing-layer", test_missing_layer);
    g_test_add_func("/proof/font-without-metrics", test_font_without_metrics);
    g_test_add_func("/proof/recipes", test_recipes);
    g_test_add_func("/proof/afm-against-afm2tfm", test_afm_against_afm2tfm);
    g_test_add_func("/proof/draws", test_proof_draws);
    return g_test_run();
}
