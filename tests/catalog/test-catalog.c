/* The index of the installed families, with a user's own tree beside them. */
#include "catalog/catalog.h"
#include "latex/nfss.h"
#include "support/support.h"

#define FAMILY(name) "\\DeclareFontFamily{T1}{" name "}{}\n"
#define SHAPE(name, shape, sizes) "\\DeclareFontShape{T1}{" name "}" shape "{" sizes "}{}\n"
#define GOOD(name) FAMILY(name) SHAPE(name, "{m}{n}", "<-> ec-lmr10")

/* Files run in the order of their names, so a good one follows each bad one. */
static const char *const own_files[][2] = {
    {"t1pbk.fd", FAMILY("pbk") SHAPE("pbk", "{b}{n}", "<-> ec-lmbx10")},
    {"t1zza.fd", GOOD("zza") "\\def\\again{\\again}\\again"},
    {"t1zzb.fd", GOOD("zzb")},
    {"t1zzc.fd", "\\gdef\\DeclareFontShape#1#2#3#4#5#6{}"},
    {"t1zzd.fd", GOOD("zzd")},
    {"t1zze.fd", "\\begingroup\\begingroup\\let\\edef\\relax\\iftrue"},
    {"t1zzf.fd", "\\edef\\name{zzf}" GOOD("\\name")},
    {"t1zzg.fd", "\\global\\catcode`\\<=14 \\iffalse"},
    {"t1zzh.fd", GOOD("zzh")},
    {"t1zzi.fd", "\\global\\let\\newcommand\\undefined"},
    {"t1zzj.fd", "\\newcommand\\name{zzj}" GOOD("\\name")},
    {"t1zzitalic.fd", FAMILY("zzitalic") SHAPE("zzitalic", "{bx}{it}", "<-> ec-lmbxi10")
                          SHAPE("zzitalic", "{b}{n}", "<-> ssub * lmr/b/n")
                              SHAPE("zzitalic", "{m}{it}", "<-9> ec-lmri8 <9-> ec-lmri10")},
    {"t1zzpointer.fd", FAMILY("zzpointer") SHAPE("zzpointer", "{m}{n}", "<-> ssub * zzpointer/b/n")
                           SHAPE("zzpointer", "{b}{n}", "<-> sub * qpl/b/n")},
    {"T1ZzMixed.fd", "\xEF\xBB\xBF% caf\xE9\r\n" SHAPE("ZzMixed", "{m}{n}", "<8><10><12> gen * ec-lmr")},
    {"t1zzmisnamed.fd", GOOD("zzother")},
};

static TcCatalog *catalog;
static guint reported, reported_total;

static const TcFamily *family(const char *encoding, const char *name)
{
    const TcFamily *found = tc_catalog_find(catalog, encoding, name);
    if (!found)
        g_error("%s/%s is missing", encoding, name);
    return found;
}

static void test_installed(void)
{
    g_autofree char *path = tc_test_installed("t1cmr.fd");
    g_assert_cmpstr(family("T1", "cmr")->path, ==, path);
    g_assert_cmpstr(family("T1", "cmr")->metrics, ==, "ecrm1000");
    g_assert_cmpstr(family("T1", "ptm")->font, ==, "T1/ptm/m/n");
    g_assert_cmpuint(family("T1", "ptm")->real_shapes, ==, 8);
    g_assert_null(family("T1", "ptm")->target);
    g_assert_cmpstr(family("OML", "cmm")->font, ==, "OML/cmm/m/it");
    g_assert_cmpstr(family("OMS", "ptm")->target, ==, "cmsy");
    g_assert_null(tc_catalog_find(catalog, "OMX", "ptm"));

    g_auto(GStrv) encodings = tc_catalog_encodings(catalog);
    g_autofree char *order = g_strjoinv(" ", encodings);
    g_assert_true(g_str_has_prefix(order, "T1 OT1 TS1 "));
    tc_assert_contains(order, " OML OMS OMX ");
    g_assert_cmpuint(reported, >=, catalog->families->len);
    g_assert_cmpuint(reported, ==, reported_total);
    for (guint index = 0; index < catalog->families->len; index++) {
        const TcFamily *each = tc_catalog_family(catalog, index);
        g_assert_true(family(each->encoding, each->name) == each);
    }
}

static void test_as_if_alone(void)
{
    g_autoptr(GRand) random = tc_test_random(0);
    const guint count = catalog->families->len;
    for (guint round = 0; round < (g_test_thorough() ? count : 12); round++) {
        const TcFamily *each =
            tc_catalog_family(catalog, g_test_thorough() ? round : g_rand_int(random) % count);
        g_autoptr(TcSource) source = tc_source_load(each->path, NULL);
        g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
        g_autoptr(TcNfss) nfss = tc_nfss_new(source, tc_test_options(), diagnostics);
        g_autoptr(TcNfssListing) listing = tc_nfss_read_fd(nfss, source);
        g_autofree char *prefix = g_strdup_printf("%s/%s/", each->encoding, each->name);
        guint shapes = 0;
        for (guint index = 0; index < listing->shapes->len; index++) {
            const TcNfssShape *shape = g_ptr_array_index(listing->shapes, index);
            shapes += g_str_has_prefix(shape->key, prefix) ? 1 : 0;
        }
        g_assert_cmpuint(each->shapes, ==, shapes);
    }
}

static void test_own_tree(void)
{
    g_assert_cmpstr(family("T1", "pbk")->font, ==, "T1/pbk/b/n");
    g_assert_cmpstr(family("T1", "zzitalic")->font, ==, "T1/zzitalic/m/it");
    g_assert_cmpstr(family("T1", "zzitalic")->metrics, ==, "ec-lmri10");
    g_assert_cmpuint(family("T1", "zzitalic")->shapes, ==, 3);
    g_assert_cmpuint(family("T1", "zzitalic")->real_shapes, ==, 2);
    g_assert_null(family("T1", "zzitalic")->target);
    g_assert_cmpstr(family("T1", "zzpointer")->target, ==, "qpl");
    g_assert_cmpstr(family("T1", "ZzMixed")->metrics, ==, "ec-lmr10");
    g_assert_null(tc_catalog_find(catalog, "T1", "zzother"));
}

static void test_bad_files(void)
{
    static const char *const good[] = {"zza", "zzb", "zzd", "zzf", "zzh", "zzj"};
    for (gsize index = 0; index < G_N_ELEMENTS(good); index++)
        g_assert_cmpstr(family("T1", good[index])->metrics, ==, "ec-lmr10");
}

static void test_search(void)
{
    static const struct {
        const char *query, *encoding, *name;
        TcFamilyMatch match;
    } cases[] = {
        {"times", "T1", "ptm", TC_FAMILY_TITLED},
        {"roman  nimbus", "T1", "ptm", TC_FAMILY_FOUND},
        {"Palatino", "OT1", "ppl", TC_FAMILY_TITLED},
        {"helvetica", "TS1", "phv", TC_FAMILY_TITLED},
        {"u/", "U", "pzd", TC_FAMILY_FOUND},
        {"u/", "T1", "put", TC_FAMILY_MISSED},
        {"pagella", "T1", "qpl", TC_FAMILY_FOUND},
        {"latin modern", "T1", "lmr", TC_FAMILY_FOUND},
        {"latin modern", "T1", "qpl", TC_FAMILY_MISSED},
        {"ptm t1", "T1", "ptm", TC_FAMILY_NAMED},
        {"t1 ptm", "OT1", "ptm", TC_FAMILY_MISSED},
        {"times", "T1", "ppl", TC_FAMILY_MISSED},
        {"T1/ptm/bx/sc@10.95", "T1", "ptm", TC_FAMILY_NAMED},
        {"", "T1", "zzpointer", TC_FAMILY_FOUND},
    };
    g_autoptr(TcCatalog) titled = tc_catalog_with_titles(catalog, tc_test_options());
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        g_auto(GStrv) words = tc_family_search_words(cases[index].query);
        const TcFamily *found = tc_catalog_find(titled, cases[index].encoding, cases[index].name);
        g_assert_cmpint(tc_family_match(found, words), ==, cases[index].match);
    }
    g_assert_cmpuint(titled->families->len, ==, catalog->families->len);
    g_assert_null(family("T1", "ptm")->title);
}

static void cancel_at_ten(guint done, guint total, gpointer cancellable)
{
    g_assert_cmpuint(done, <=, 10);
    if (done == 10)
        g_cancellable_cancel(cancellable);
}

static void test_cancel(void)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    const TcReadOptions options = {.lookup = tc_test_lookup(), .cancellable = cancellable};
    g_assert_null(tc_catalog_read(&options, cancel_at_ten, cancellable));
    g_assert_null(tc_catalog_with_titles(catalog, &options));
}

static void test_without_tex(void)
{
    g_autoptr(TcLookup) lookup = tc_test_lookup_without_tex();
    const TcReadOptions options = {.lookup = lookup};
    g_autoptr(TcCatalog) empty = tc_catalog_read(&options, NULL, NULL);
    g_autoptr(TcCatalog) titled = tc_catalog_with_titles(empty, &options);
    g_assert_cmpuint(titled->families->len, ==, 0);
    g_assert_null(tc_catalog_find(titled, "T1", "cmr"));
}

static void note_progress(guint done, guint total, gpointer data)
{
    g_assert_cmpuint(done, ==, reported + 1);
    reported = done;
    reported_total = total;
}

int main(int argc, char **argv)
{
    g_autoptr(TcScratch) home = tc_scratch_new();
    for (gsize index = 0; index < G_N_ELEMENTS(own_files); index++) {
        g_autofree char *name = g_strconcat("tex/latex/own/", own_files[index][0], NULL);
        tc_scratch_write(home, name, own_files[index][1]);
    }
    g_setenv("TEXMFHOME", home->path, TRUE);
    tc_test_init(&argc, &argv);
    catalog = tc_catalog_read(tc_test_options(), note_progress, NULL);

    g_test_add_func("/catalog/installed", test_installed);
    g_test_add_func("/catalog/as-if-alone", test_as_if_alone);
    g_test_add_func("/catalog/own-tree", test_own_tree);
    g_test_add_func("/catalog/bad-files", test_bad_files);
    g_test_add_func("/catalog/search", test_search);
    g_test_add_func("/catalog/cancel", test_cancel);
    g_test_add_func("/catalog/without-tex", test_without_tex);
    const int status = g_test_run();
    tc_catalog_unref(catalog);
    return status;
}
