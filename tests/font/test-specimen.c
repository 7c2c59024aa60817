#include "font/specimen.h"
#include "support/support.h"

typedef struct {
    const char *file;
    const char *font;
    guint percent_drawn;
} Choice;

static const Choice choices[] = {
    {"t1.etx", "lmr10.pfb", 100},   {"ot1.etx", "lmr10.pfb", 100},
    {"ts1.etx", "lmr10.pfb", 99},   {"oml.etx", "cmmi10.pfb", 100},
    {"oms.etx", "cmsy10.pfb", 100}, {"omx.etx", "cmex10.pfb", 100},
    {"t2a.etx", NULL, 95},          {"8r.enc", "lmr10.pfb", 95},
    {"lm-ec.enc", "lmr10.pfb", 99}, {"lm-mathsy.enc", "lmsy10.pfb", 99},
    {"lm-mathex.enc", NULL, 99},    {"q-ec-sc.enc", "tex-gyre", 95},
    {"texmital.enc", NULL, 95},
};

/* Enough of an ETX reader for these files: of \lc{A}{a} and its kin, the second name counts. */
static GStrv names_in(const TcSource *source)
{
    const char *pattern = g_str_has_suffix(source->name, ".enc")
                              ? "(?m)%.*$(*SKIP)(*F)|/(?!\\.notdef)([\\w.]+)(?![\\w.]*\\s*\\[)"
                              : "\\\\setslot\\{(?:\\\\[ul]c\\w*\\{[^}]*\\}\\{|\\\\\\w+\\{)?([\\w.]+)\\}";
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_RAW, 0, NULL);
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(regex, source->data, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *name = g_match_info_fetch(match, 1);
        g_strv_builder_add(names, name);
    }
    return g_strv_builder_end(names);
}

static TcSpecimen *choose(TcLookup *lookup, const char *const *names, const char *vector)
{
    g_autoptr(TcGlyphList) list = tc_glyph_list_new(tc_lookup_installation(lookup));
    return tc_specimen_choose(names, vector, lookup, list);
}

static void test_choice(gconstpointer data)
{
    const Choice *choice = data;
    g_autoptr(TcSource) source = tc_lookup_load(tc_test_lookup(), choice->file, NULL, NULL);
    g_auto(GStrv) names = names_in(source);
    g_autoptr(TcSpecimen) specimen = choose(tc_test_lookup(), (const char *const *)names,
                                            g_str_has_suffix(choice->file, ".enc") ? choice->file : NULL);
    guint drawn = 0;
    for (char **name = names; *name; name++)
        drawn += tc_specimen_glyph(specimen, *name, 0).outline != NULL;

    g_test_message("%s draws %u of %u", tc_specimen_path(specimen), drawn, g_strv_length(names));
    g_assert_cmpuint(g_strv_length(names), >, 100);
    g_assert_cmpuint(100 * drawn, >=, choice->percent_drawn * g_strv_length(names));
    if (choice->font)
        tc_assert_contains(tc_specimen_path(specimen), choice->font);
}

static void test_system_font(void)
{
    static const char *const names[] = {"O", "eacute", "uni0416", "nonesuch", NULL};
    g_autoptr(TcLookup) lookup = tc_test_lookup_without_tex();
    g_autoptr(TcSpecimen) specimen = choose(lookup, names, NULL);
    const TcSpecimenGlyph letter = tc_specimen_glyph(specimen, "O", 0);
    g_assert_true(letter.present);
    /* TrueType fonts have 2048 units to the em. */
    g_assert_cmpfloat_with_epsilon(letter.outline->top, 700, 100);
    g_assert_true(tc_specimen_glyph(specimen, "eacute", 0).present);
    g_assert_true(tc_specimen_glyph(specimen, "nonesuch", 0xE9).present);
    g_assert_false(tc_specimen_glyph(specimen, "nonesuch", 0).present);
}

static TcSpecimen *open_font(const char *path, GError **error)
{
    g_autoptr(TcGlyphList) list = tc_glyph_list_new(tc_lookup_installation(tc_test_lookup()));
    return tc_specimen_open(path, tc_test_lookup(), list, error);
}

static void test_metrics_get_outlines(gconstpointer file)
{
    g_autofree char *path = tc_test_installed(file);
    g_autoptr(TcSpecimen) specimen = open_font(path, NULL);
    const TcSpecimenGlyph glyph = tc_specimen_glyph(specimen, "W", 0);
    g_assert_true(glyph.present);
    g_assert_nonnull(glyph.outline);
    g_assert_cmpfloat_with_epsilon(glyph.outline->advance, glyph.metrics->advance[0].x, 1);
}

static void test_own_metrics(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(GError) error = NULL;
    g_autoptr(TcSpecimen) specimen =
        open_font(tc_scratch_write(scratch, "OWN.AFM", "C 65 ; WX 5 ; N A ;"), NULL);
    const TcSpecimenGlyph glyph = tc_specimen_glyph(specimen, "A", 0);
    g_assert_true(glyph.present);
    g_assert_null(glyph.outline);
    g_assert_cmpuint(tc_specimen_names(specimen)->len, ==, 1);

    g_assert_null(open_font(tc_scratch_write(scratch, "empty.afm", ""), &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA);
}

static void test_stand_ins(void)
{
    g_autofree char *path = tc_test_installed("qtmr.pfb");
    g_autoptr(TcSpecimen) specimen = open_font(path, NULL);
    g_assert_false(tc_specimen_glyph(specimen, "Asmall", 0).present);
    g_assert_cmpstr(tc_specimen_glyph(specimen, "Asmall", 0).outline_name, ==, "a.sc");
    g_assert_cmpstr(tc_specimen_glyph(specimen, "Asmall", 'a').outline_name, ==, "a.sc");
    g_assert_cmpstr(tc_specimen_glyph(specimen, "rangedash", 0).outline_name, ==, "endash");
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    for (gsize index = 0; index < G_N_ELEMENTS(choices); index++) {
        g_autofree char *path = g_strconcat("/font/specimen/choice/", choices[index].file, NULL);
        g_test_add_data_func(path, &choices[index], test_choice);
    }
    g_test_add_func("/font/specimen/system-font", test_system_font);
    g_test_add_data_func("/font/specimen/companion", "cmr10.afm", test_metrics_get_outlines);
    g_test_add_data_func("/font/specimen/substitute", "ptmr8a.afm", test_metrics_get_outlines);
    g_test_add_func("/font/specimen/own-metrics", test_own_metrics);
    g_test_add_func("/font/specimen/stand-ins", test_stand_ins);
    return g_test_run();
}
