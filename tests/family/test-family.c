#include "family/delivery.h"
#include "family/plan.h"
#include "font/tfm.h"
#include "support/support.h"

static const char *const charter[] = {"bchr8a", "bchri8a", "bchb8a", NULL};
/* These have glyphs that 8r lacks, some under other names than fontinst's. */
static const char *const termes[] = {"qtmr", "qtmri", NULL};

static const char *copy_installed(TcScratch *scratch, const char *stem, const char *suffix, const char *as)
{
    g_autofree char *name = g_strconcat(stem, suffix, NULL);
    g_autofree char *copy = g_strconcat("my fonts/", as ? as : name, NULL);
    g_autoptr(TcSource) source = tc_lookup_load(tc_test_lookup(), name, NULL, NULL);
    return tc_scratch_write_bytes(scratch, copy, source->data, source->size);
}

static GArray *gather(const char *const *paths, const char *refusal)
{
    g_autoptr(GHashTable) refusals = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    GArray *members = tc_members_gather(paths, tc_test_options(), refusals);
    g_autoptr(GList) sentences = g_hash_table_get_values(refusals);
    g_assert_cmpuint(g_list_length(sentences), ==, refusal != NULL);
    if (refusal && sentences)
        tc_assert_contains(sentences->data, refusal);
    return members;
}

static TcFamilyPlan *plan_of(const char *const *paths)
{
    TcFamilyPlan *plan = tc_family_plan_new();
    g_array_unref(plan->members);
    plan->members = gather(paths, NULL);
    g_free(plan->name);
    plan->name = g_strdup("zzfam");
    return plan;
}

static TcFamilyPlan *plan_copies(TcScratch *scratch, const char *const *stems)
{
    const char *paths[TC_MAX_MEMBERS] = {NULL};
    for (guint index = 0; stems[index]; index++) {
        copy_installed(scratch, stems[index], ".pfb", NULL);
        paths[index] = copy_installed(scratch, stems[index], ".afm", NULL);
    }
    TcFamilyPlan *plan = plan_of(paths);
    plan->fakes_slanted = plan->fakes_small_caps = TRUE;
    return plan;
}

static GPtrArray *make(const TcFamilyPlan *plan, const TcScratch *into)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TcGlyphList) glyph_list = tc_glyph_list_new(tc_lookup_installation(tc_test_lookup()));
    GPtrArray *files = tc_family_make(plan, glyph_list, tc_test_options(), &error);
    g_assert_no_error(error);
    g_assert_true(tc_delivery_write(into->path, files, NULL));
    return files;
}

static char *run(TcScratch *scratch, const char *const *arguments)
{
    char *output = NULL;
    g_autofree char *errors = NULL;
    if (tc_scratch_run(scratch, arguments, &output, &errors) != 0)
        g_error("%s failed: %s%s", arguments[0], errors, output + MAX((int)strlen(output) - 1500, 0));
    return output;
}

/* Gives the fonts of the PDF file. `tree` stands for the user's own, and may be NULL. */
static char *set_test_page(TcScratch *folder, const TcScratch *tree)
{
    g_autofree char *home = g_strconcat("TEXMFHOME=", (tree ? tree : folder)->path, NULL);
    g_free(run(folder, (const char *[]){"env", home, "pdflatex", "-interaction=nonstopmode", "zzfam-test.tex",
                                        NULL}));
    g_autofree char *log = tc_scratch_read(folder, "zzfam-test.log");
    g_autofree char *lower = g_ascii_strdown(log, -1);
    static const char *const complaints[] = {"warning", "missing character", "overfull", "underfull"};
    for (gsize index = 0; index < G_N_ELEMENTS(complaints); index++)
        if (strstr(lower, complaints[index]))
            g_error("pdflatex says: %.300s", strstr(lower, complaints[index]));
    return run(folder, (const char *[]){"pdffonts", "zzfam-test.pdf", NULL});
}

static void test_page_is_set(gconstpointer stems)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcScratch) folder = tc_scratch_new();
    g_autoptr(TcFamilyPlan) plan = plan_copies(scratch, stems);
    g_ptr_array_unref(make(plan, folder));
    g_autofree char *fonts = set_test_page(folder, NULL);
    for (guint index = 0; index < plan->members->len; index++)
        tc_assert_contains(fonts, g_array_index(plan->members, TcMember, index).font_name);
    g_autofree char *page = tc_scratch_read(folder, "zzfam-test.tex");
    tc_assert_contains(page, "\\specimen{T1}{m}{scsl}{\\sample}");
    tc_assert_contains(page, "\\specimen{OT1}{m}{it}{\\sample}");
    tc_assert_contains(page, "\\specimen{TS1}{m}{n}{}");
}

/* Monospaced, small caps, script and fonts with few glyphs, in any place of a family. */
static void test_random_families(void)
{
    enum { ROUNDS = 4, MEMBERS = 2 };
    static const char *const pool[] = {"pcrr8a.afm", "pagk8a.afm", "lmtt10.afm",  "lmcsc10.afm",
                                       "qzcmi.afm",  "putr8a.afm", "pzcmi8a.afm", "lmdunh10.afm",
                                       "cmr10.afm",  "qcrri.afm",  "lmsso10.afm"};
    g_autoptr(GRand) random = tc_test_random(0);
    for (int round = 0; round < ROUNDS; round++) {
        g_autoptr(TcScratch) folder = tc_scratch_new();
        const char *paths[MEMBERS + 1] = {NULL};
        for (int index = 0; index < MEMBERS; index++)
            paths[index] = pool[g_rand_int_range(random, 0, G_N_ELEMENTS(pool))];
        g_test_message("%s and %s", paths[0], paths[1]);
        g_autoptr(TcFamilyPlan) plan = plan_of(paths);
        const int weight = g_rand_int_range(random, 0, TC_WEIGHTS);
        for (guint index = 0; index < plan->members->len; index++)
            g_array_index(plan->members, TcMember, index).style =
                (TcStyle){(weight + index) % TC_WEIGHTS, g_rand_int_range(random, 0, TC_WIDTHS),
                          g_rand_int_range(random, 0, TC_POSTURES), g_rand_boolean(random)};
        const int encodings = g_rand_int_range(random, 1, 1 << TC_FAMILY_ENCODINGS);
        for (TcFamilyEncoding encoding = 0; encoding < TC_FAMILY_ENCODINGS; encoding++)
            plan->encodings[encoding] = encodings >> encoding & 1;
        plan->fakes_slanted = g_rand_boolean(random);
        plan->fakes_small_caps = g_rand_boolean(random);
        g_ptr_array_unref(make(plan, folder));
        g_free(set_test_page(folder, NULL));
    }
}

static void compile_list(TcScratch *scratch, const char *list)
{
    g_autofree char *stem = g_strndup(list, (gsize)(strrchr(list, '.') - list));
    g_free(run(scratch, (const char *[]){g_str_has_suffix(list, ".vpl") ? "vptovf" : "pltotf", stem, NULL}));
}

static TcTfm *read_metrics(TcScratch *scratch, const char *name, TcDiagnostics *diagnostics)
{
    g_autoptr(TcSource) source = tc_source_load(tc_scratch_path(scratch, name), NULL);
    g_assert_nonnull(source);
    return tc_tfm_read(source, diagnostics);
}

static void assert_same_characters(TcScratch *ours, TcScratch *theirs, const char *name)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcTfm) first = read_metrics(ours, name, diagnostics);
    g_autoptr(TcTfm) second = read_metrics(theirs, name, diagnostics);
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        g_assert_cmpint(tc_tfm_has(first, slot), ==, tc_tfm_has(second, slot));
        g_assert_cmpmem(first->chars[slot].dimensions, sizeof first->chars[slot].dimensions,
                        second->chars[slot].dimensions, sizeof second->chars[slot].dimensions);
    }
}

static gboolean is_source(const char *name)
{
    return g_str_has_suffix(name, ".afm") || g_str_has_suffix(name, ".pfb") ||
           g_str_has_suffix(name, ".etx") ||
           g_strv_contains((const char *[]){"zzfam.tex", "zzfam-test.tex", "zzfam-names.mtx", NULL}, name);
}

static void test_fontinst_runs_the_driver(gconstpointer stems)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcScratch) ours = tc_scratch_new();
    g_autoptr(TcScratch) theirs = tc_scratch_new();
    g_autoptr(TcFamilyPlan) plan = plan_copies(scratch, stems);
    g_autoptr(GPtrArray) files = make(plan, ours);
    for (guint index = 0; index < files->len; index++) {
        const TcBuildFile *file = g_ptr_array_index(files, index);
        if (is_source(file->path))
            tc_scratch_write_bytes(theirs, file->path, g_bytes_get_data(file->bytes, NULL),
                                   g_bytes_get_size(file->bytes));
    }
    g_free(run(theirs, (const char *[]){"tex", "-interaction=nonstopmode", "zzfam.tex", NULL}));
    for (guint index = 0; index < files->len; index++) {
        const TcBuildFile *file = g_ptr_array_index(files, index);
        if (g_str_has_suffix(file->path, "pl"))
            compile_list(theirs, file->path);
    }
    for (guint index = 0; index < files->len; index++) {
        const TcBuildFile *file = g_ptr_array_index(files, index);
        if (g_str_has_suffix(file->path, ".tfm"))
            assert_same_characters(ours, theirs, file->path);
    }
    g_autofree char *fonts = set_test_page(theirs, NULL);
    tc_assert_contains(fonts, g_array_index(plan->members, TcMember, 0).font_name);
}

static char *describe(const GArray *members)
{
    GString *text = g_string_new(NULL);
    for (guint index = 0; index < members->len; index++) {
        const TcMember *member = &g_array_index(members, TcMember, index);
        g_autofree char *series = tc_style_series(member->style);
        g_string_append_printf(text, "%s/%s%s ", series, tc_style_shape(member->style),
                               member->metrics && member->outlines ? "" : "?");
    }
    return g_strchomp(g_string_free(text, FALSE));
}

static void test_styles_are_guessed(void)
{
    static const char *const cases[][2] = {
        {"qhvcbi.afm qhvr.afm qhvcr.afm qhvb.afm", "m/n b/n c/n bc/it"},
        {"qhvcr.pfb qhvcb.pfb", "m/n b/n"},
        {"lmcsc10.afm lmro10.afm lmri10.afm lmdunh10.afm", "m/n m/it m/sl m/sc"},
        {"pbkl8a.afm pbkd8a.afm", "l/n sb/n"},
    };
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        g_auto(GStrv) names = g_strsplit(cases[index][0], " ", -1);
        g_autoptr(GArray) members = gather((const char *const *)names, NULL);
        g_autofree char *styles = describe(members);
        g_assert_cmpstr(styles, ==, cases[index][1]);
    }
}

/* As a PFA file has them: in lines of hexadecimal digits. */
static const char *write_as_text(TcScratch *scratch, const char *stem, const char *name)
{
    enum { HEAD = 6, BINARY = 2, LAST = 3, LINE = 32 };
    g_autoptr(TcSource) source = tc_source_load(copy_installed(scratch, stem, ".pfb", "binary"), NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    for (const guchar *at = (const guchar *)source->data; at[1] != LAST;) {
        const guint size = at[2] | at[3] << 8 | at[4] << 16;
        for (guint byte = 0; byte < size; byte++)
            if (at[1] == BINARY)
                g_string_append_printf(text, "%02x%s", at[HEAD + byte],
                                       byte % LINE == LINE - 1 ? "\r\n" : "");
            else
                g_string_append_c(text, (char)at[HEAD + byte]);
        at += HEAD + size;
    }
    return tc_scratch_write(scratch, name, text->str);
}

static void test_files_as_they_come(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcScratch) folder = tc_scratch_new();
    g_autoptr(TcSource) original = tc_lookup_load(tc_test_lookup(), "bchr8a.afm", NULL, NULL);
    g_autoptr(GString) metrics = g_string_new_len(original->data, original->size);
    g_string_replace(metrics, "\nFontName", "\nNotice 100% {free \\ font\nFontName", 1);
    g_string_replace(metrics, "\n", "\r\n", 0);
    g_string_prepend(metrics, "\xEF\xBB\xBF");
    write_as_text(scratch, "bchr8a", "my fonts/c0648bt_.PFA");
    g_autoptr(TcFamilyPlan) plan =
        plan_of((const char *[]){tc_scratch_write(scratch, "my fonts/Chärter 100%.AFM", metrics->str), NULL});
    plan->encodings[TC_FAMILY_OT1] = plan->encodings[TC_FAMILY_TS1] = FALSE;
    g_ptr_array_unref(make(plan, folder));
    g_autofree char *fonts = set_test_page(folder, NULL);
    tc_assert_contains(fonts, "CharterBT-Roman");
    g_free(run(folder, (const char *[]){"tex", "-interaction=nonstopmode", "zzfam.tex", NULL}));
}

static void assert_problem(const TcFamilyPlan *plan, const char *part)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TcGlyphList) glyph_list = tc_glyph_list_new(tc_lookup_installation(tc_test_lookup()));
    g_assert_null(tc_family_make(plan, glyph_list, tc_test_options(), &error));
    tc_assert_contains(error->message, part);
}

static void test_capitals_only(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcScratch) folder = tc_scratch_new();
    g_autoptr(TcSource) original = tc_lookup_load(tc_test_lookup(), "bchr8a.afm", NULL, NULL);
    g_autoptr(GRegex) others =
        g_regex_new("^(C .* N (?![A-Z] |space )|KPX|CC ).*\\n", G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
    g_autofree char *metrics =
        g_regex_replace_literal(others, original->data, original->size, 0, "", 0, NULL);
    copy_installed(scratch, "bchr8a", ".pfb", NULL);
    g_autoptr(TcFamilyPlan) plan =
        plan_of((const char *[]){tc_scratch_write(scratch, "my fonts/titling.afm", metrics), NULL});
    assert_problem(plan, "zzfam-m-n-ts1 cannot be built: \\depth needs the glyph \"g\"");
    plan->encodings[TC_FAMILY_TS1] = FALSE;
    g_ptr_array_unref(make(plan, folder));
    g_autofree char *fonts = set_test_page(folder, NULL);
    tc_assert_contains(fonts, "CharterBT-Roman");
}

static void test_refusals(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_array_unref(gather((const char *[]){tc_scratch_write(scratch, "a.afm", "words"), NULL}, "neither"));
    g_array_unref(gather((const char *[]){tc_scratch_write(scratch, "a.pfa", "%!PS\n/FontName /A def"), NULL},
                         "damaged"));
    const char *alone = copy_installed(scratch, "bchr8a", ".afm", "alone.afm");
    g_array_unref(gather((const char *[]){"bchr8a.afm", alone, NULL}, "second file"));

    g_autoptr(TcFamilyPlan) half = plan_of((const char *[]){alone, NULL});
    assert_problem(half, "Add the Type 1 file of CharterBT-Roman");
    g_autoptr(TcFamilyPlan) symbols = plan_of((const char *[]){"pzdr.afm", NULL});
    assert_problem(symbols, "ZapfDingbats has no Latin letters");
    g_autoptr(TcFamilyPlan) twins = plan_of((const char *[]){"bchr8a.afm", "qtmr.afm", NULL});
    assert_problem(twins, "same series and shape");

    static const char *const names[][2] = {{"", "needs a name"}, {"a}b", "letter"}, {"ptm", "t1ptm.fd"}};
    g_autoptr(TcFamilyPlan) plan = plan_of((const char *[]){"bchr8a.afm", NULL});
    for (gsize index = 0; index < G_N_ELEMENTS(names); index++) {
        g_free(plan->name);
        plan->name = g_strdup(names[index][0]);
        assert_problem(plan, names[index][1]);
    }
    g_free(plan->name);
    plan->name = tc_family_suggest_name(plan->members, tc_lookup_installation(tc_test_lookup()));
    g_assert_cmpstr(plan->name, ==, "bitstreamcharter");
    memset(plan->encodings, 0, sizeof plan->encodings);
    assert_problem(plan, "at least one encoding");
}

static void test_installed_tree(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcScratch) folder = tc_scratch_new();
    g_autoptr(TcScratch) tree = tc_scratch_new();
    g_autoptr(TcFamilyPlan) plan = plan_copies(scratch, termes);
    g_ptr_array_unref(make(plan, folder));
    g_autoptr(TcSource) driver = tc_source_load(tc_scratch_path(folder, "zzfam.tex"), NULL);
    g_autoptr(TcBuild) build =
        tc_build_run(driver, &(TcBuildOptions){.folder = tree->path, .tds = TRUE}, tc_test_options());
    tc_assert_diagnostics(build->diagnostics, "");
    g_assert_true(tc_build_write(build, NULL));
    g_assert_cmpstr(build->map, ==, "zzfam.map");

    g_autofree char *page = tc_scratch_read(folder, "zzfam-test.tex");
    tc_scratch_write(scratch, "zzfam-test.tex", page);
    g_autofree char *fonts = set_test_page(scratch, tree);
    tc_assert_contains(fonts, "TeXGyreTermes-Italic");
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_data_func("/family/page/charter", charter, test_page_is_set);
    g_test_add_data_func("/family/page/termes", termes, test_page_is_set);
    g_test_add_data_func("/family/fontinst/charter", charter, test_fontinst_runs_the_driver);
    g_test_add_data_func("/family/fontinst/termes", termes, test_fontinst_runs_the_driver);
    g_test_add_func("/family/random", test_random_families);
    g_test_add_func("/family/styles", test_styles_are_guessed);
    g_test_add_func("/family/files-as-they-come", test_files_as_they_come);
    g_test_add_func("/family/capitals-only", test_capitals_only);
    g_test_add_func("/family/refusals", test_refusals);
    g_test_add_func("/family/installed-tree", test_installed_tree);
    return g_test_run();
}
