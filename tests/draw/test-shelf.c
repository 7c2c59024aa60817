#include "draw/shelves.h"
#include "font/fonts.h"
#include "font/pl.h"

#include <glib/gstdio.h>

static TcCharFacts describe(TcStudio *studio, const char *font, int slot)
{
    return tc_shelf_describe(studio->shelf, tc_studio_font(studio, font), slot);
}

/* Draws the character, checks that its ink fills the box of its facts, and gives the part that is black. */
static double check_ink(TcShelf *shelf, const TcFont *font, int slot)
{
    enum { SIDE = 400, ORIGIN = 100, UNIT = 10 };
    const TcCharFacts facts = tc_shelf_describe(shelf, font, slot);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, SIDE, SIDE + ORIGIN);
    cairo_t *cr = cairo_create(surface);
    cairo_translate(cr, ORIGIN, ORIGIN + 50);
    cairo_scale(cr, 1.0 / UNIT, 1.0 / UNIT);
    tc_draw_char(cr, shelf, font, slot);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_surface_flush(surface);
    double ink = 0;
    TcOutline box = {.left = G_MAXDOUBLE, .bottom = G_MAXDOUBLE, .right = -G_MAXDOUBLE, .top = -G_MAXDOUBLE};
    const guint8 *pixels = cairo_image_surface_get_data(surface);
    for (int at = 0; at < SIDE * (SIDE + ORIGIN); at++) {
        if (!pixels[at])
            continue;
        const int x = UNIT * (at % SIDE - ORIGIN);
        const int y = UNIT * (ORIGIN + 50 - at / SIDE);
        box = (TcOutline){.left = MIN(box.left, x),
                          .bottom = MIN(box.bottom, y - UNIT),
                          .right = MAX(box.right, x + UNIT),
                          .top = MAX(box.top, y)};
        ink += pixels[at] / 255.0 * UNIT * UNIT;
    }
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    g_assert_cmpint(ink == 0, ==, facts.form == TC_CHAR_BLANK || facts.form == TC_CHAR_ABSENT);
    if (ink == 0)
        return 0;
    g_assert_cmpfloat_with_epsilon(box.left, facts.left, 2.5 * UNIT);
    g_assert_cmpfloat_with_epsilon(box.bottom, facts.bottom, 2.5 * UNIT);
    g_assert_cmpfloat_with_epsilon(box.right, facts.right, 2.5 * UNIT);
    g_assert_cmpfloat_with_epsilon(box.top, facts.top, 2.5 * UNIT);
    return ink / ((facts.right - facts.left) * (facts.top - facts.bottom));
}

static void test_forms(void)
{
    static const struct {
        const char *font;
        int slot;
        TcCharForm form;
        const char *name, *text;
    } cases[] = {
        {"cmr10", 0, TC_CHAR_REAL, "Gamma", "Γ"},     {"cmr10", 200, TC_CHAR_ABSENT, NULL, NULL},
        {"cmr10", -1, TC_CHAR_ABSENT, NULL, NULL},    {"ptmr8t", 255, TC_CHAR_REAL, "germandbls", "ß"},
        {"ptmro8t", 'f', TC_CHAR_REAL, "f", "f"},     {"ptmr8t", 130, TC_CHAR_FAKED, "C + acute", "Ć"},
        {"ptmr8t", 27, TC_CHAR_FAKED, "f + f", "ff"}, {"ptmr8t", 32, TC_CHAR_FAKED, "rule", NULL},
        {"ptmrc8t", 'a', TC_CHAR_FAKED, "A", "A"},    {"ptmr8t", 23, TC_CHAR_BLANK, NULL, NULL},
        {"ptmr8r", 32, TC_CHAR_BLANK, "space", " "},  {"ptmr8t", 141, TC_CHAR_PLACEHOLDER, "Eng", NULL},
    };
    g_autoptr(TcStudio) studio = tc_studio_new();
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        const TcCharFacts facts = describe(studio, cases[index].font, cases[index].slot);
        g_assert_cmpstr(facts.name, ==, cases[index].name);
        g_assert_cmpstr(facts.text, ==, cases[index].text);
        g_assert_cmpint(facts.form, ==, cases[index].form);
        g_assert_cmpint(facts.reason != NULL, ==, facts.form == TC_CHAR_PLACEHOLDER);
        check_ink(studio->shelf, tc_studio_font(studio, cases[index].font), cases[index].slot);
    }
}

static guint count_open_files(void)
{
    g_autoptr(GDir) listing = g_dir_open("/dev/fd", 0, NULL);
    guint count = 0;
    while (g_dir_read_name(listing))
        count++;
    return count;
}

/* There are more fonts than stay in memory, so the second round finds the first ones at rest. */
static void test_installed(void)
{
    g_autoptr(TcStudio) studio = tc_studio_new();
    g_autoptr(GRand) random = tc_test_random(1);
    g_auto(GStrv) paths = tc_fonts_sample("tfm", 100);
    const guint open_files = count_open_files();
    for (int round = 0; round < 2; round++) {
        for (char **path = paths; *path; path++) {
            g_autofree char *name = g_path_get_basename(*path);
            *strrchr(name, '.') = '\0';
            const int slot = g_rand_int_range(random, 0, 128);
            g_test_message("%s %d", name, slot);
            check_ink(studio->shelf, tc_studio_font(studio, name), slot);
        }
    }
    g_assert_null(tc_diagnostics_find(tc_shelf_diagnostics(studio->shelf), "bad-font"));
    g_assert_cmpuint(count_open_files(), ==, open_files);
}

static void test_map_lines(void)
{
    g_autoptr(TcStudio) studio = tc_studio_new();
    tc_studio_vector(studio, "one.enc", "one");
    tc_studio_vector(studio, "two.enc", "two");
    g_assert_cmpstr(describe(studio, "cmr10", 'A').name, ==, "A");
    tc_studio_map(studio, "cmr100 X <one.enc <cmr10.pfb\r\n"
                          " cmr10 X <one.enc <two.enc <cmr10.pfb\r\n"
                          "cmr10 X <one.enc <cmr10.pfb\r\n"
                          "cmr9 Helvetica <8r.enc\r\n"
                          "cmr8 Symbol");
    g_assert_cmpstr(describe(studio, "cmr10", 'A').name, ==, "two");
    g_assert_cmpstr(describe(studio, "cmr8", 'a').name, ==, "alpha");
    g_assert_cmpfloat(describe(studio, "cmr9", 'I').right, ==, describe(studio, "phvr8r", 'I').right);
    g_assert_cmpstr(describe(studio, "cmr7", 'A').name, ==, "A");
    tc_assert_diagnostics(tc_shelf_diagnostics(studio->shelf), "");
    tc_studio_map(studio, "");
    g_assert_cmpstr(describe(studio, "cmr10", 'A').name, ==, "A");
}

static void test_unsaved_vector(void)
{
    g_autoptr(TcStudio) studio = tc_studio_new();
    g_autofree char *text = tc_studio_vector_text("two");
    g_autoptr(TcSource) unsaved = tc_scratch_source(studio->scratch, "own.enc", text);
    tc_studio_vector(studio, "own.enc", "one");
    tc_studio_map(studio, "cmr10 X <own.enc <cmr10.pfb\n");
    const char *before = describe(studio, "cmr10", 'A').name;
    tc_lookup_offer(tc_test_lookup(), unsaved);
    tc_shelf_refresh(studio->shelf);
    g_assert_cmpstr(describe(studio, "cmr10", 'A').name, ==, "two");
    g_assert_cmpstr(before, ==, "one");
    tc_lookup_withdraw(tc_test_lookup(), unsaved);
}

static TcTfm *read_list(const char *text, TcVf **vf)
{
    g_autoptr(TcSource) source = tc_source_new_from_text("own.vpl", text);
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    TcTfm *tfm = tc_pl_read(source, vf, diagnostics);
    tc_assert_diagnostics(diagnostics, "");
    return tfm;
}

static void test_callers_font(void)
{
    g_autoptr(TcStudio) studio = tc_studio_new();
    TcFont font = {0};
    for (char letter[] = "a"; *letter < 'd'; ++*letter) {
        g_autofree char *name = g_strdup("own");
        g_autofree char *list = g_strdup_printf(
            "(MAPFONT D 0 (FONTNAME cmr10)) (CHARACTER D 1 (MAP (SETCHAR C %s)))"
            "(CHARACTER D 2 (CHARWD R 0.5) (MAP (SETRULE R 0.5 R 0.5) (SPECIAL Warning: missing glyph `b')))",
            letter);
        g_autoptr(TcVf) vf = NULL;
        g_autoptr(TcTfm) tfm = read_list(list, &vf);
        font = (TcFont){.name = name, .tfm = *letter == 'c' ? NULL : tfm, .vf = vf};
        g_assert_cmpstr(tc_shelf_describe(studio->shelf, &font, 1).name, ==, letter);
        g_assert_cmpint(tc_shelf_describe(studio->shelf, &font, 2).form, ==, TC_CHAR_PLACEHOLDER);
        g_assert_cmpfloat(check_ink(studio->shelf, &font, 2), >, 0.99);
    }
    for (int width = 1; width < 3; width++) {
        g_autofree char *name = g_strdup("unmapped");
        g_autofree char *list = g_strdup_printf("(CHARACTER C a (CHARWD R %d) (CHARHT R 1))", width);
        g_autoptr(TcTfm) tfm = read_list(list, NULL);
        font = (TcFont){.name = name, .tfm = tfm};
        const TcCharFacts facts = tc_shelf_describe(studio->shelf, &font, 'a');
        g_assert_cmpint(facts.form, ==, TC_CHAR_UNDRAWN);
        g_assert_cmpfloat(facts.right, ==, 1000 * width);
        g_assert_cmpstr(facts.reason, ==, "No map line names unmapped, and it has no bitmaps.");
        g_assert_cmpfloat(check_ink(studio->shelf, &font, 'a'), <, 0.15);
    }
}

static void test_fonts_in_memory(void)
{
    g_autoptr(TcStudio) studio = tc_studio_new();
    TcFontSet *set = tc_shelf_fonts(studio->shelf);
    TcVf *vf = NULL;
    TcTfm *tfm = read_list("(MAPFONT D 0 (FONTNAME raw)) (CHARACTER D 9 (MAP (SETCHAR D 1)))", &vf);
    const TcFont *font = tc_font_set_put(set, "own", tfm, vf);
    tc_assert_contains(tc_shelf_describe(studio->shelf, font, 9).reason, "Cannot find raw.tfm");

    const TcFont *raw = tc_font_set_put(set, "raw", read_list("(CHARACTER D 1 (CHARWD R 1))", NULL), NULL);
    const char *names[TC_SLOT_COUNT] = {[1] = "bar"};
    tc_shelf_choose_outlines(studio->shelf, "raw", &(TcOutlineChoice){"utmr8a.pfb", names, 0, 1});
    names[1] = "H";
    const TcCharFacts upright = tc_shelf_describe(studio->shelf, font, 9);
    g_assert_cmpstr(upright.name, ==, "bar");

    names[1] = "bar";
    tc_shelf_choose_outlines(studio->shelf, "raw", &(TcOutlineChoice){"utmr8a.pfb", names, 0.5, 2});
    g_assert_cmpfloat_with_epsilon(tc_shelf_describe(studio->shelf, font, 9).right,
                                   2 * upright.right + upright.top, 0.01);
    tc_shelf_choose_outlines(studio->shelf, "raw", &(TcOutlineChoice){NULL, names, 0, 1});
    tc_assert_contains(tc_shelf_describe(studio->shelf, font, 9).reason, "No outlines were found for raw");

    g_assert_true(tc_font_set_put(set, "raw", read_list("(CHARACTER D 2)", NULL), NULL) == raw);
    tc_assert_contains(tc_shelf_describe(studio->shelf, font, 9).reason, "slot 1 of raw, which is empty");
}

static void test_bitmaps(void)
{
    g_autoptr(TcStudio) studio = tc_studio_new();
    const TcCharFacts outline = describe(studio, "cmr10", 'g');
    tc_studio_copy(studio, "cmr10.tfm", "beside.tfm");
    tc_studio_copy_bitmaps(studio, "beside.600pk");
    tc_studio_map(studio, "cmr10 X <gone.pfb\n");
    g_autofree char *folder = g_get_current_dir();
    g_autoptr(TcScratch) current = tc_scratch_new();
    tc_studio_copy(studio, "cmr10.tfm", "current.tfm");
    tc_studio_copy_bitmaps(studio, "moved");
    g_assert_no_errno(
        g_rename(tc_scratch_path(studio->scratch, "moved"), tc_scratch_path(current, "current.pk")));
    g_assert_no_errno(g_chdir(current->path));
    for (const char *const *name = (const char *[]){"cmr10", "beside", "current", NULL}; *name; name++) {
        const TcCharFacts bitmap = describe(studio, *name, 'g');
        g_assert_cmpint(bitmap.form, ==, TC_CHAR_REAL);
        g_assert_cmpfloat_with_epsilon(bitmap.left, outline.left, 15);
        g_assert_cmpfloat_with_epsilon(bitmap.bottom, outline.bottom, 15);
        g_assert_cmpfloat(check_ink(studio->shelf, tc_studio_font(studio, *name), 'g'), >, 0.2);
    }
    g_assert_no_errno(g_chdir(folder));
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/shelf/forms", test_forms);
    g_test_add_func("/shelf/installed", test_installed);
    g_test_add_func("/shelf/map-lines", test_map_lines);
    g_test_add_func("/shelf/unsaved-vector", test_unsaved_vector);
    g_test_add_func("/shelf/callers-font", test_callers_font);
    g_test_add_func("/shelf/fonts-in-memory", test_fonts_in_memory);
    g_test_add_func("/shelf/bitmaps", test_bitmaps);
    return g_test_run();
}
