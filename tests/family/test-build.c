/* A driver's fonts in memory, and what writing them would do. */
#include "family/delivery.h"
#include "layout/typesetter.h"
#include "proof/build-proof.h"
#include "support/support.h"

#define DRIVER(fonts)                                                                                        \
    "\\input fontinst.sty\n\\transformfont{zzr}{\\reencodefont{8r}{\\fromafm{bchr8a}}}\n"                    \
    "\\installfonts\\installfamily{T1}{zzb}{}\n" fonts "\\endinstallfonts\\bye\n"
#define UPRIGHT "\\installfont{zzn}{zzr,newlatin}{t1}{T1}{zzb}{m}{n}{}\n"
#define SMALL_CAPS "\\installfont{zzc}{zzr,newlatin}{t1c}{T1}{zzb}{m}{sc}{}\n"

static TcGlyphList *glyph_list;

static void test_latex_sees_the_fonts(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcSource) driver = tc_scratch_source(scratch, "zz.tex", DRIVER(UPRIGHT SMALL_CAPS));
    g_autoptr(TcBuildProof) proof = tc_build_proof_new(driver, scratch->path, glyph_list, tc_test_options());
    g_autoptr(TcTypesetter) typesetter =
        tc_typesetter_new(tc_shelf_fonts(proof->shelf), &(TcReadOptions){.lookup = proof->lookup});
    g_autoptr(TcFontRequest) request = tc_font_request_parse("T1/zzb/m/sc", NULL, NULL);
    g_autoptr(TcLine) line = tc_typesetter_set(typesetter, request, "\\\"a");
    const TcLineItem *item = &g_array_index(line->items, TcLineItem, 0);
    tc_assert_diagnostics(line->diagnostics, "");
    g_assert_true(item->font == tc_build_proof_font(proof, "zzc"));
    g_assert_true(tc_build_proof_draws(proof, item->font, item->slot));

    const TcSource *family = g_ptr_array_index(proof->families, 0);
    const guint offset = (guint)(g_strstr_len(family->data, family->size, "{m}{sc}") - family->data);
    g_assert_cmpuint(tc_span_line(tc_build_proof_maker(proof, family->path, offset)), ==, 5);
    g_assert_cmpuint(tc_span_line(tc_build_proof_maker(proof, "zzr.mtx", 0)), ==, 2);
    g_assert_null(tc_build_proof_maker(proof, driver->path, 0).source);

    g_autoptr(TcFolder) folder = tc_folder_read(scratch->path, NULL, NULL);
    g_assert_cmpuint(tc_folder_files(folder)->len, ==, 1);
}

static char *list_problems(const TcBuildProof *proof, const char *name)
{
    g_autoptr(GPtrArray) problems = tc_build_proof_problems(proof, tc_build_proof_find(proof, name));
    GString *codes = g_string_new(NULL);
    for (guint index = 0; index < problems->len; index++) {
        const TcDiagnostic *problem = g_ptr_array_index(problems, index);
        g_string_append(codes, problem->code);
    }
    return g_string_free(codes, FALSE);
}

static void test_problems_go_to_their_font(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    tc_scratch_write(scratch, "odd.mtx", "\\relax\\metrics\\nonsense\\endmetrics");
    g_autoptr(TcSource) driver =
        tc_scratch_source(scratch, "zz.tex",
                          DRIVER(UPRIGHT "\\installfont{zzo}{zzr,newlatin,odd}{t1}{T1}{zzb}{b}{n}{}\n"
                                         "\\installfont{zzx}{zzr,absent}{t1}{T1}{zzb}{m}{it}{}\n"));
    g_autoptr(TcBuildProof) proof = tc_build_proof_new(driver, NULL, glyph_list, tc_test_options());
    static const char *const cases[][2] = {{"zzn", ""}, {"zzo", "unknown-command"}, {"zzx", "missing-file"}};
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        g_autofree char *codes = list_problems(proof, cases[index][0]);
        g_assert_cmpstr(codes, ==, cases[index][1]);
    }
}

static TcFate fate_of(const GArray *forecast, const char *name)
{
    for (guint index = 0; index < forecast->len; index++)
        if (g_str_has_suffix(g_array_index(forecast, TcForecast, index).path, name))
            return g_array_index(forecast, TcForecast, index).fate;
    return TC_FATES;
}

static GArray *deliver(TcScratch *scratch, const char *text)
{
    const char *tree = tc_scratch_path(scratch, "tree");
    g_autoptr(TcSource) driver = tc_scratch_source(scratch, "zz.tex", text);
    g_autoptr(TcBuild) build =
        tc_build_run(driver, &(TcBuildOptions){.folder = tree, .tds = TRUE}, tc_test_options());
    g_autoptr(GPtrArray) leftovers = tc_build_leftovers(build);
    GArray *forecast =
        tc_delivery_forecast(tree, build->files, leftovers, tc_lookup_installation(tc_test_lookup()));
    g_assert_true(tc_build_write(build, NULL));
    return forecast;
}

static void test_forecast(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(GArray) first = deliver(scratch, DRIVER(UPRIGHT SMALL_CAPS));
    g_assert_cmpint(fate_of(first, "/zzn.vf"), ==, TC_FATE_NEW);
    g_assert_cmpint(fate_of(first, "/bchr8a.tfm"), ==, TC_FATE_NEW);

    tc_scratch_write(scratch, "tree/tex/latex/zz/t1zzb.fd", "% my own");
    g_autoptr(GArray) second =
        deliver(scratch, DRIVER("\\installfont{zzn}{zzr,newlatin}{t1c}{T1}{zzb}{m}{n}{}\n"
                                "\\installfont{ptmr8t}{zzr,newlatin}{t1}{T1}{zzb}{b}{n}{}\n"));
    g_assert_cmpint(fate_of(second, "/t1zzb.fd"), ==, TC_FATE_REPLACES);
    g_assert_cmpint(fate_of(second, "/ptmr8t.tfm"), ==, TC_FATE_HIDES);
    g_assert_cmpint(fate_of(second, "/zzc.vf"), ==, TC_FATE_REMOVES);
    g_assert_cmpint(fate_of(second, "/zzn.tfm"), ==, TC_FATE_RENEWS);
    g_assert_cmpint(fate_of(second, "/zzr.tfm"), ==, TC_FATE_SAME);
    g_assert_cmpuint(tc_forecast_count(second, TC_FATE_REMOVES), ==, 3);
}

static void test_commands(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    const char *tree = tc_scratch_path(scratch, "it's mine");
    g_autofree char *plain = tc_delivery_commands(tree, "zz.map");
    g_assert_cmpstr(plain, ==, "updmap-user --enable Map=zz.map");
    g_assert_null(tc_delivery_commands(tree, NULL));

    g_auto(GStrv) words = NULL;
    tc_scratch_write(scratch, "it's mine/ls-R", "");
    g_autofree char *both = tc_delivery_commands(tree, "a;b.map");
    g_assert_true(g_shell_parse_argv(both, NULL, &words, NULL));
    g_assert_cmpstrv(
        words, ((const char *[]){"mktexlsr", tree, "&&", "updmap-user", "--enable", "Map=a;b.map", NULL}));
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_autoptr(TcGlyphList) list = glyph_list = tc_glyph_list_new(tc_lookup_installation(tc_test_lookup()));
    g_test_add_func("/build/latex-sees-the-fonts", test_latex_sees_the_fonts);
    g_test_add_func("/build/problems", test_problems_go_to_their_font);
    g_test_add_func("/build/forecast", test_forecast);
    g_test_add_func("/build/commands", test_commands);
    return g_test_run();
}
