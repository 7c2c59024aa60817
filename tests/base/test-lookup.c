#include "support/support.h"

#include <glib/gstdio.h>
#include <unistd.h>

static void assert_loads(TcLookup *lookup, const char *name, const TcSource *referrer, const char *part)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TcSource) source = tc_lookup_load(lookup, name, referrer, &error);
    g_assert_no_error(error);
    tc_assert_contains(source->data, part);
}

static void test_order(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcSource) referrer = tc_scratch_source(scratch, "project/main.etx", "");
    g_autofree char *before = g_get_current_dir();
    g_assert_no_errno(g_chdir(scratch->path));

    assert_loads(tc_test_lookup(), "t1.etx", referrer, "\\setslot");
    tc_scratch_write(scratch, "project/t1.etx", "beside");
    assert_loads(tc_test_lookup(), "t1.etx", referrer, "beside");
    tc_scratch_write(scratch, "t1.etx", "current");
    assert_loads(tc_test_lookup(), "t1.etx", referrer, "current");
    g_assert_no_errno(g_chdir(before));
}

static TcSource *offer(const char *path, const char *text)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text) + 1);
    TcSource *source = tc_source_new(path, path, bytes);
    tc_lookup_offer(tc_test_lookup(), source);
    return source;
}

static void test_open_text_wins(void)
{
    TcLookup *lookup = tc_test_lookup();
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcSource) saved = tc_scratch_source(scratch, "a.etx", "saved");
    g_assert_no_errno(symlink("a.etx", tc_scratch_path(scratch, "link.etx")));

    g_autoptr(TcSource) older = offer(saved->path, "older");
    g_autoptr(TcSource) newer = offer(saved->path, "newer");
    g_autoptr(TcSource) unsaved = offer(tc_scratch_path(scratch, "b.etx"), "in no file yet");
    tc_lookup_withdraw(lookup, older);
    assert_loads(lookup, "link.etx", saved, "newer");
    assert_loads(lookup, "b.etx", saved, "in no file yet");

    tc_lookup_withdraw(lookup, newer);
    tc_lookup_withdraw(lookup, unsaved);
    assert_loads(lookup, "link.etx", saved, "saved");
    g_assert_null(tc_lookup_find(lookup, "b.etx", saved));
}

static void test_odd_names_find_nothing(void)
{
    g_autofree char *endless = g_strnfill(5000, 'x');
    const char *const names[] = {"", "absent.etx", "$TEXMFDIST/ls-R", "~/t1.etx", endless};
    for (gsize index = 0; index < G_N_ELEMENTS(names); index++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(tc_lookup_load(tc_test_lookup(), names[index], NULL, &error));
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND);
    }
}

static void test_installation(void)
{
    TcInstallation *installation = tc_lookup_installation(tc_test_lookup());
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autofree char *installed = tc_test_installed("t1.etx");
    g_auto(GStrv) listed = tc_installation_list(installation, "tex/fontinst", ".etx", NULL);
    const char *link = tc_scratch_path(scratch, "link.etx");
    g_assert_no_errno(symlink(installed, link));

    g_assert_true(g_strv_contains((const char *const *)listed, installed));
    g_assert_true(tc_installation_owns(installation, installed));
    g_assert_true(tc_installation_owns(installation, link));
    g_assert_false(tc_installation_owns(installation, tc_scratch_write(scratch, "t1.etx", "")));
}

static gpointer find_repeatedly(gpointer name)
{
    for (int round = 0; round < 200; round++) {
        g_autofree char *path = tc_test_installed(name);
        g_assert_true(g_str_has_suffix(path, name));
    }
    return NULL;
}

static void test_threads(void)
{
    static const char *const names[] = {"ot1.etx", "8r.enc", "cmr10.pfb", "cmr10.afm"};
    GThread *threads[G_N_ELEMENTS(names)];
    for (gsize index = 0; index < G_N_ELEMENTS(names); index++)
        threads[index] = g_thread_new(NULL, find_repeatedly, (gpointer)names[index]);
    for (gsize index = 0; index < G_N_ELEMENTS(names); index++)
        g_assert_null(g_thread_join(threads[index]));
}

static void test_no_tex(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcLookup) lookup = tc_test_lookup_without_tex();
    g_autoptr(TcSource) own = tc_scratch_source(scratch, "own.etx", "own");
    g_autoptr(GError) error = NULL;
    TcInstallation *installation = tc_lookup_installation(lookup);
    g_auto(GStrv) listed = tc_installation_list(installation, "tex", ".etx", NULL);

    g_assert_false(tc_installation_exists(installation));
    g_assert_null(listed[0]);
    g_assert_null(tc_installation_home(installation));
    g_assert_null(tc_lookup_load(lookup, "t1.etx", own, &error));
    tc_assert_contains(error->message, "no TeX is installed");
    assert_loads(lookup, "own.etx", own, "own");
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/base/lookup/order", test_order);
    g_test_add_func("/base/lookup/open-text", test_open_text_wins);
    g_test_add_func("/base/lookup/odd-names", test_odd_names_find_nothing);
    g_test_add_func("/base/lookup/installation", test_installation);
    g_test_add_func("/base/lookup/no-tex", test_no_tex);
    g_test_add_func("/base/lookup/threads", test_threads);
    return g_test_run();
}
