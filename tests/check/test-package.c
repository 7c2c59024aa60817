/* What a package's check does with its findings: trees, options, fixes, and the lists of size entries. */
#include "sound.h"

#include <glib/gstdio.h>

static void assert_findings(const TcPackageOptions *options, const char *expected)
{
    g_autoptr(TcPackage) package = tc_package_check(options, tc_test_options(), NULL);
    g_autofree char *findings = tc_package_summarize(package);
    g_assert_cmpstr(findings, ==, expected);
}

static void test_tree(void)
{
    static const char *const places[][2] = {{".tfm", "fonts/tfm/zz"},       {".vf", "fonts/vf/zz"},
                                            {".pfb", "fonts/type1/zz"},     {".enc", "fonts/enc/dvips/zz"},
                                            {".map", "fonts/map/dvips/zz"}, {"", "tex/latex/zz"}};
    g_autoptr(TcScratch) flat = tc_sound_package_new();
    g_autoptr(TcScratch) tree = tc_scratch_new();
    g_autoptr(TcPackage) package = tc_sound_package_check(flat);
    for (guint index = 0; index < package->files->len; index++) {
        const TcPackageFile *file = package->files->pdata[index];
        gsize place = 0;
        while (!g_str_has_suffix(file->name, places[place][0]))
            place++;
        g_autofree char *name = g_build_filename(places[place][1], file->name, NULL);
        g_autoptr(TcSource) source = tc_source_load(file->path, NULL);
        tc_scratch_write_bytes(tree, name, source->data, source->size);
    }
    tc_scratch_write(tree, "tex/latex/zz/zz.sty", "\\DeclareEncodingSubset{TS1}{zz}{0}\n");
    tc_scratch_write(tree, "fonts/map/dvipdfm/zz/zz.map", "zzb zz zzb -s 0.2\n");
    tc_scratch_write(tree, "source/zz.map", "pass(Unicode)\nU+41 > U+42 ;\nU+41 > U+43 ;\nU+41 > U+44 ;\n");
    assert_findings(&(TcPackageOptions){.folder = tree->path}, "");
    tc_sound_package_change(tree, "fonts/type1/zz/zzi.pfb", NULL, NULL);
    assert_findings(&(TcPackageOptions){.folder = tree->path}, "error missing-font zz.map:3");
}

static void test_files(void)
{
    g_autoptr(TcScratch) scratch = tc_sound_package_new();
    g_autoptr(GPtrArray) sources = tc_source_array_new();
    tc_sound_package_change(scratch, "zzr.pfb", NULL, NULL);
    g_ptr_array_add(sources, tc_source_load(tc_scratch_path(scratch, "t1zz.fd"), NULL));
    assert_findings(&(TcPackageOptions){.sources = sources},
                    "warning found-beside t1zz.fd:3, error missing-font zz.map:1");
    assert_findings(
        &(TcPackageOptions){.sources = sources, .ignored = (const char *[]){"missing-font", NULL}},
        "warning found-beside t1zz.fd:3");
}

static void test_one_cause(void)
{
    g_autoptr(TcScratch) scratch = tc_sound_package_new();
    tc_sound_package_change(scratch, "zz.enc", "/Q\n", "/Queue\n");
    g_autoptr(TcPackage) package = tc_sound_package_check(scratch);
    g_assert_cmpuint(package->findings->len, ==, 1);
    const TcPackageFinding *finding = package->findings->pdata[0];
    g_assert_cmpstrv(finding->others, ((const char *[]){"zzb", "zzi", NULL}));
    tc_assert_contains(finding->diagnostic.message, "no glyph for Queue; likewise for zzb, zzi");
    g_assert_cmpint(finding->slot, ==, 'Q');
    g_assert_cmpuint(finding->file->errors, ==, 1);
}

static void test_installed_version_hides_nothing(void)
{
    g_autoptr(TcScratch) scratch = tc_sound_package_new();
    g_assert_cmpint(g_rename(tc_scratch_path(scratch, "zzb.tfm"), tc_scratch_path(scratch, "ec-lmbx10.tfm")),
                    ==, 0);
    tc_sound_package_change(scratch, "t1zz.fd", "<->zzb", "<->ec-lmbx10");
    tc_sound_package_change(scratch, "zz.map", "zzb ", "%");
    assert_findings(&(TcPackageOptions){.folder = scratch->path}, "warning map-outside ec-lmbx10.tfm");
}

static void test_previous(void)
{
    g_autoptr(TcScratch) scratch = tc_sound_package_new();
    g_autoptr(TcPackage) before = tc_sound_package_check(scratch);
    assert_findings(&(TcPackageOptions){.folder = scratch->path, .previous = before}, "");
    tc_sound_package_change(scratch, "zzi.pfb", NULL, "Damaged.");
    assert_findings(&(TcPackageOptions){.folder = scratch->path, .previous = before},
                    "error bad-font zzi.pfb");
}

static void cancel_at_third(guint done, guint total, const char *name, void *cancellable)
{
    g_assert_cmpuint(done, <, total);
    if (done == 3)
        g_cancellable_cancel(cancellable);
}

static void test_cancel(void)
{
    g_autoptr(TcScratch) scratch = tc_sound_package_new();
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_assert_null(tc_package_check(
        &(TcPackageOptions){.folder = scratch->path, .progress = cancel_at_third, .data = cancellable},
        &(TcReadOptions){.lookup = tc_test_lookup(), .cancellable = cancellable}, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static char *apply_remedies(const TcPackage *package)
{
    g_autoptr(GPtrArray) remedies = g_ptr_array_new();
    for (guint index = 0; index < package->findings->len; index++) {
        const TcPackageFinding *finding = package->findings->pdata[index];
        if (finding->remedy)
            g_ptr_array_add(remedies, (gpointer)finding->remedy);
    }
    const guint count = remedies->len;
    g_assert_cmpuint(count, >, 0);
    g_autoptr(TcSource) fixed = tc_remedies_apply(remedies, tc_test_options());
    g_assert_cmpuint(remedies->len, ==, count);
    return g_strndup(fixed->data, fixed->size);
}

/* The remedy gives the sound file back. */
static void test_remedies(void)
{
    static const char *const changes[][3] = {
        {"t1zz.fd", "<-9>", "<-8>"},         {"t1zz.fd", "<->zzb", "<7->zzb"}, {"t1zz.fd", "<9->", "<8.5->"},
        {"zz.map", "LMRoman10-Bold", "zzb"}, {"zz.sty", "{0}", "{8}"},
    };
    g_autoptr(TcScratch) scratch = tc_sound_package_new();
    for (gsize index = 0; index < G_N_ELEMENTS(changes); index++) {
        g_autofree char *sound = tc_scratch_read(scratch, changes[index][0]);
        tc_sound_package_change(scratch, changes[index][0], changes[index][1], changes[index][2]);
        g_autoptr(TcPackage) package = tc_sound_package_check(scratch);
        g_autofree char *fixed = apply_remedies(package);
        g_assert_cmpstr(fixed, ==, sound);
        tc_scratch_write(scratch, changes[index][0], sound);
    }
}

static gboolean has_gap(const TcPackage *package, guint line)
{
    for (guint index = 0; index < package->findings->len; index++) {
        const TcPackageFinding *finding = package->findings->pdata[index];
        g_autofree char *key = g_strdup_printf("U/zz/m/s%u", line);
        g_autofree char *start = g_strconcat(key, " ", NULL);
        if (g_str_equal(finding->diagnostic.code, "size-gap") && finding->diagnostic.severity == TC_ERROR &&
            (g_str_has_prefix(finding->diagnostic.message, start) || g_strv_contains(finding->others, key)))
            return TRUE;
    }
    return FALSE;
}

/* A gap is an error exactly if LaTeX fails at some size. */
static void test_random_sizes(void)
{
    enum { SHAPES = 40, LEAST = 5, MOST = 12 };
    g_autoptr(GRand) random = tc_test_random(0);
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(GString) fd = g_string_new("\\DeclareFontFamily{U}{zz}{}\n");
    g_autoptr(GString) job = g_string_new("\\documentclass{article}\\begin{document}\\makeatletter"
                                          "\\def\\@latex@error#1#2{\\typeout{FAILED \\shape.}}\n");
    for (guint shape = 0; shape < SHAPES; shape++) {
        g_string_append_printf(fd, "\\DeclareFontShape{U}{zz}{m}{s%u}{", shape);
        for (int entries = g_rand_int_range(random, 1, 5); entries > 0; entries--) {
            const int low = g_rand_int_range(random, LEAST + 1, MOST);
            const int high = g_rand_int_range(random, low + 1, MOST + 1);
            const int form = g_rand_int_range(random, 0, 10);
            g_string_append_printf(fd, "<%.0d%s%.0d>cmr10", form < 3 ? 0 : low, form == 9 ? "" : "-",
                                   form > 5 ? 0 : high);
        }
        g_string_append(fd, "}{}\n");
        for (int size = LEAST; size <= MOST; size++)
            g_string_append_printf(job, "{\\def\\shape{%u}\\fontsize{%d}{0}\\usefont{U}{zz}{m}{s%u}}\n",
                                   shape, size, shape);
    }
    tc_scratch_write(scratch, "uzz.fd", fd->str);
    g_autoptr(TcPackage) package = tc_sound_package_check(scratch);
    g_autofree char *log =
        tc_scratch_run_tex(scratch, "latex", g_string_append(job, "\\end{document}\n")->str);
    for (guint shape = 0; shape < SHAPES; shape++) {
        g_autofree char *failure = g_strdup_printf("FAILED %u.", shape);
        g_assert_cmpint(has_gap(package, shape), ==, strstr(log, failure) != NULL);
    }
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/check/package/tree", test_tree);
    g_test_add_func("/check/package/files", test_files);
    g_test_add_func("/check/package/one-cause", test_one_cause);
    g_test_add_func("/check/package/installed-version-hides-nothing", test_installed_version_hides_nothing);
    g_test_add_func("/check/package/previous", test_previous);
    g_test_add_func("/check/package/cancel", test_cancel);
    g_test_add_func("/check/package/remedies", test_remedies);
    g_test_add_func("/check/package/random-sizes", test_random_sizes);
    return g_test_run();
}
