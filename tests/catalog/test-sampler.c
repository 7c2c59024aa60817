/* The pictures that stand for fonts in lists. */
#include "catalog/catalog.h"
#include "catalog/sampler.h"
#include "support/support.h"

enum { WIDTH = 200, HEIGHT = 28 };

static TcSampler *new_sampler(void)
{
    g_autoptr(TcGlyphList) glyph_list = tc_glyph_list_new(tc_lookup_installation(tc_test_lookup()));
    return tc_sampler_new(tc_test_lookup(), glyph_list);
}

/* In whole pixels. */
static double ink_of(const TcSample *sample)
{
    g_assert_nonnull(sample->mask);
    cairo_surface_flush(sample->mask);
    const guchar *pixels = cairo_image_surface_get_data(sample->mask);
    const int size =
        cairo_image_surface_get_stride(sample->mask) * cairo_image_surface_get_height(sample->mask);
    double ink = 0;
    for (int at = 0; at < size; at++)
        ink += pixels[at] / 255.0;
    return ink;
}

static void test_own_characters(void)
{
    static const char *const cases[][2] = {{"ptmr8t", "Hamburgefonstiv"},
                                           {"cmr10", "Hamburgefonstiv"},
                                           {"cmmi10", "αβγδ"},
                                           {"wcmr10", "Шрифтовая"},
                                           {"ts1-lmr10", "†"}};
    g_autoptr(TcSampler) sampler = new_sampler();
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        g_autoptr(TcSample) sample = tc_sampler_draw(sampler, cases[index][0], WIDTH, HEIGHT, 1);
        tc_assert_contains(sample->text, cases[index][1]);
        g_assert_cmpfloat(ink_of(sample), >, 100);
    }
    /* Its glyphs hang far below the baseline. */
    g_autoptr(TcSample) large = tc_sampler_draw(sampler, "cmex10", WIDTH, HEIGHT, 1);
    g_assert_cmpfloat(ink_of(large), >, 100);
}

static void test_scale(void)
{
    g_autoptr(TcSampler) sampler = new_sampler();
    g_autoptr(TcSample) plain = tc_sampler_draw(sampler, "ec-lmr10", WIDTH, HEIGHT, 1);
    g_autoptr(TcSample) dense = tc_sampler_draw(sampler, "ec-lmr10", WIDTH, HEIGHT, 2);
    g_assert_cmpfloat_with_epsilon(ink_of(dense) / ink_of(plain), 4, 0.1);
}

static void test_bitmaps(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autofree char *path = tc_test_installed("cmr10.tfm");
    g_auto(GStrv) paths =
        tc_installation_list(tc_lookup_installation(tc_test_lookup()), "fonts/pk", "cmr10.pk", NULL);
    g_autoptr(TcSource) metrics = tc_source_load(path, NULL);
    g_autoptr(TcSource) bitmaps = tc_source_load(paths[0], NULL);
    tc_scratch_write_bytes(scratch, "own.tfm", metrics->data, metrics->size);
    tc_scratch_write_bytes(scratch, "own.600pk", bitmaps->data, bitmaps->size);

    g_autoptr(TcSampler) sampler = new_sampler();
    g_autoptr(TcSample) sample = tc_sampler_draw(sampler, tc_scratch_path(scratch, "own"), WIDTH, HEIGHT, 1);
    g_assert_cmpstr(sample->text, ==, "Hamburgefonstiv");
}

static void test_nothing_to_draw(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autofree char *path = tc_test_installed("cmr10.tfm");
    g_autoptr(TcSource) metrics = tc_source_load(path, NULL);
    tc_scratch_write_bytes(scratch, "unmapped.tfm", metrics->data, metrics->size);

    g_autoptr(TcSampler) sampler = new_sampler();
    g_autoptr(TcSample) unmapped =
        tc_sampler_draw(sampler, tc_scratch_path(scratch, "unmapped"), WIDTH, HEIGHT, 1);
    g_assert_null(unmapped->mask);
    tc_assert_contains(unmapped->note, "No outlines");
    g_autoptr(TcSample) missing = tc_sampler_draw(sampler, "no-such-font", WIDTH, HEIGHT, 1);
    g_assert_null(missing->mask);
    tc_assert_contains(missing->note, "No metrics");
}

/* More than one shelf holds. */
static void test_installed_families(void)
{
    g_autoptr(GRand) random = tc_test_random(0);
    g_autoptr(TcCatalog) catalog = tc_catalog_read(tc_test_options(), NULL, NULL);
    g_autoptr(TcSampler) sampler = new_sampler();
    for (guint drawn = 0; drawn < 60;) {
        const TcFamily *family = tc_catalog_family(catalog, g_rand_int(random) % catalog->families->len);
        if (!family->metrics)
            continue;
        g_autoptr(TcSample) sample = tc_sampler_draw(sampler, family->metrics, WIDTH, HEIGHT, 1);
        if (sample->note)
            g_assert_null(sample->mask);
        else
            g_assert_cmpfloat(ink_of(sample), >, 10);
        drawn++;
    }
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/sampler/own-characters", test_own_characters);
    g_test_add_func("/sampler/scale", test_scale);
    g_test_add_func("/sampler/bitmaps", test_bitmaps);
    g_test_add_func("/sampler/nothing-to-draw", test_nothing_to_draw);
    g_test_add_func("/sampler/installed-families", test_installed_families);
    return g_test_run();
}
