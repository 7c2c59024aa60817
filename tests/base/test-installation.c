/* Files are found where kpsewhich finds them. */
#include "support/support.h"

#include <stdio.h>
#include <sys/stat.h>

static void assert_as_kpsewhich(TcInstallation *installation, TcScratch *scratch, const char *const *names)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add_many(builder, "kpsewhich", "-progname=pdflatex", NULL);
    for (const char *const *name = names; *name; name++)
        g_strv_builder_add(builder, *name);
    g_auto(GStrv) arguments = g_strv_builder_end(builder);
    g_autofree char *printed = NULL;
    tc_scratch_run(scratch, (const char *const *)arguments, &printed, NULL);

    /* kpsewhich prints a line only for what it finds. */
    g_auto(GStrv) lines = g_strsplit(printed, "\n", -1);
    char **line = lines;
    for (const char *const *name = names; *name; name++) {
        g_autofree char *path = tc_installation_find(installation, *name);
        if (path)
            g_assert_cmpstr(path, ==, *line++);
    }
    g_assert_cmpstr(*line, ==, "");
}

static void test_installed(void)
{
    static const char *const kinds[][2] = {
        {"tex", ".fd"},          {"tex", ".cfg"},       {"tex", ".tex"},       {"tex", ".etx"},
        {"fonts/tfm", ".tfm"},   {"fonts/vf", ".vf"},   {"fonts/afm", ".afm"}, {"fonts/enc", ".enc"},
        {"fonts/type1", ".pfb"}, {"fonts/map", ".map"},
    };
    enum { SAMPLES = 40 };
    TcInstallation *installation = tc_lookup_installation(tc_test_lookup());
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(GRand) random = tc_test_random(0);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add_many(builder, "plain", "absent.etx", "circle10.tfm", "base/t1enc.def", "T1.ETX", NULL);
    for (gsize kind = 0; kind < G_N_ELEMENTS(kinds); kind++) {
        g_auto(GStrv) paths = tc_installation_list(installation, kinds[kind][0], kinds[kind][1], NULL);
        const int count = (int)g_strv_length(paths);
        for (int sample = 0; sample < SAMPLES; sample++)
            g_strv_builder_add(builder, strrchr(paths[g_rand_int_range(random, 0, count)], '/') + 1);
    }
    g_auto(GStrv) names = g_strv_builder_end(builder);
    assert_as_kpsewhich(installation, scratch, (const char *const *)names);
}

/* One tree has a list, which leaves a file out and names one that is gone. The other has none. */
static void test_own_trees(void)
{
    static const char *const files[] = {
        "listed/tex/a/twice.etx",   "listed/tex/b/twice.etx",    "listed/tex/latex/c/early.fd",
        "listed/tex/a/early.fd",    "listed/tex/a/unlisted.etx", "listed/tex/.old/hidden.etx",
        "listed/doc/elsewhere.etx", "listed/texts/beside.etx",   "listed/tex/b/t1.etx",
        "listed/tex/b/moved.etx",   "listed/tex/a/bare.tex",     "plain/tex/x/y/twice.etx",
        "plain/tex/x/Folded.etx",
    };
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    for (gsize index = 0; index < G_N_ELEMENTS(files); index++)
        tc_scratch_write(scratch, files[index], "");
    tc_scratch_write(
        scratch, "listed/ls-R",
        "% ls-R\n./:\ntex\n\n./tex/b:\r\ntwice.etx\r\nt1.etx\r\n\n./tex/a:\ntwice.etx\nearly.fd\n"
        "moved.etx\nbare.tex\n./tex/.old:\nhidden.etx\n./doc:\nelsewhere.etx\n./texts:\nbeside.etx\n"
        "./tex/latex/c:\nearly.fd\n./tex/b:\nmoved.etx");
    g_autofree char *trees = g_strdup_printf("{%s/listed,%s/plain}", scratch->path, scratch->path);
    g_autofree char *lists = g_strdup_printf("{%s/listed,$TEXMFSYSVAR,$TEXMFDIST}", scratch->path);
    g_setenv("TEXMFHOME", trees, TRUE);
    g_setenv("TEXMFDBS", lists, TRUE);
    g_autoptr(TcInstallation) installation = tc_installation_new();
    g_autofree char *own = tc_installation_find(installation, "t1.etx");
    g_assert_cmpstr(own, ==, tc_scratch_path(scratch, "listed/tex/b/t1.etx"));
    assert_as_kpsewhich(installation, scratch,
                        (const char *[]){"twice.etx", "early.fd", "unlisted.etx", "hidden.etx",
                                         "elsewhere.etx", "beside.etx", "moved.etx", "bare", "folded.etx",
                                         "ot1.etx", NULL});

    const char *later = tc_scratch_write(scratch, "plain/tex/x/y/new/later.etx", "");
    tc_installation_refresh(installation);
    g_autofree char *found = tc_installation_find(installation, "later.etx");
    g_assert_cmpstr(found, ==, later);
    g_unsetenv("TEXMFHOME");
    g_unsetenv("TEXMFDBS");
}

typedef struct {
    const char *programs, *trees, *root, *own_settings;
} Layout;

static const Layout upstream = {"2026/bin/any", "2026", "$SELFAUTOPARENT", "2026/texmf.cnf"};
static const Layout prefix = {"env/bin", "env/share", "$SELFAUTODIR/share",
                              "env/share/texmf-local/web2c/texmf.cnf"};

static const char *write_below(TcScratch *scratch, const char *folder, const char *name, const char *text)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    return tc_scratch_write(scratch, path, text);
}

/* The system's own TeX must not get in the way. */
static void test_other_tex_live(gconstpointer data)
{
    const Layout *layout = data;
    if (!g_test_subprocess()) {
        g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_INHERIT_STDERR);
        g_test_trap_assert_passed();
        return;
    }
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autofree char *settings =
        g_strdup_printf("TEXMFDIST = %s/texmf-dist\nTEXMF = {$TEXMFHOME,!!$TEXMFDIST}\n"
                        "TEXMFHOME = /wrong\nTEXMFDBS = {!!$TEXMFDIST}\nTEXINPUTS = $TEXMF/tex//\n",
                        layout->root);
    g_assert_no_errno(chmod(write_below(scratch, layout->programs, "kpsewhich", ""), S_IRWXU));
    write_below(scratch, layout->trees, "texmf-dist/web2c/texmf.cnf", settings);
    tc_scratch_write(scratch, layout->own_settings, "TEXMFHOME = /own\n");
    write_below(scratch, layout->trees, "texmf-dist/ls-R", "./tex/base:\nt1.etx\n");
    const char *path = write_below(scratch, layout->trees, "texmf-dist/tex/base/t1.etx", "");
    g_setenv("PATH", tc_scratch_path(scratch, layout->programs), TRUE);
    g_unsetenv("TEXMFHOME");

    g_autoptr(TcInstallation) installation = tc_installation_new();
    g_autofree char *found = tc_installation_find(installation, "t1.etx");
    g_autofree char *home = tc_installation_home(installation);
    g_assert_cmpstr(found, ==, path);
    g_assert_cmpstr(home, ==, "/own");
    g_assert_true(tc_installation_owns(installation, path));
    g_assert_null(tc_installation_find(installation, "ot1.etx"));
}

static void test_further_trees(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    const char *first = tc_scratch_write(scratch, "first/tex/own/t1.etx", "");
    const char *font = tc_scratch_write(scratch, "second/fonts/tfm/own/own.tfm", "");
    tc_scratch_write(scratch, "second/tex/t1.etx", "");
    tc_scratch_write(scratch, "second/doc/unused.etx", "");
    g_autoptr(TcInstallation) installation = tc_installation_new();
    tc_installation_set_further_trees(
        installation,
        (const char *[]){tc_scratch_path(scratch, "first"), tc_scratch_path(scratch, "second"), NULL});
    g_autofree char *encoding = tc_installation_find(installation, "t1.etx");
    g_autofree char *metrics = tc_installation_find(installation, "own.tfm");
    g_auto(GStrv) listed = tc_installation_list(installation, "fonts/tfm/own", ".tfm", NULL);
    g_assert_cmpstr(encoding, ==, first);
    g_assert_cmpstr(metrics, ==, font);
    g_assert_cmpstrv(listed, ((const char *[]){font, NULL}));
    g_assert_null(tc_installation_find(installation, "unused.etx"));

    tc_installation_set_further_trees(installation, (const char *[]){NULL});
    g_assert_null(tc_installation_find(installation, "own.tfm"));
}

/* An answer is kept only for a folder that has been at rest for some seconds. */
static void test_folder_changes(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    const char *early = tc_scratch_write(scratch, "tex/own/early.etx", "");
    g_setenv("TEXMFHOME", scratch->path, TRUE);
    g_autoptr(TcInstallation) installation = tc_installation_new();
    g_usleep(3 * G_USEC_PER_SEC);
    for (int round = 0; round < 2; round++) {
        g_autofree char *found = tc_installation_find(installation, "early.etx");
        g_assert_cmpstr(found, ==, early);
        g_assert_null(tc_installation_find(installation, "late.etx"));
    }
    const char *late = tc_scratch_path(scratch, "tex/own/late.etx");
    g_assert_no_errno(rename(early, late));
    g_autofree char *found = tc_installation_find(installation, "late.etx");
    g_assert_cmpstr(found, ==, late);
    g_usleep(3 * G_USEC_PER_SEC);
    g_assert_null(tc_installation_find(installation, "early.etx"));
    g_unsetenv("TEXMFHOME");
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/base/installation/installed", test_installed);
    g_test_add_func("/base/installation/own-trees", test_own_trees);
    g_test_add_data_func("/base/installation/upstream", &upstream, test_other_tex_live);
    g_test_add_data_func("/base/installation/prefix", &prefix, test_other_tex_live);
    g_test_add_func("/base/installation/further-trees", test_further_trees);
    g_test_add_func("/base/installation/folder-changes", test_folder_changes);
    return g_test_run();
}
