/* Which TFM files load, and how lengths scale, judged by TeX. */
#include "font/fonts.h"

static void test_values(void)
{
    g_autoptr(TcTfm) tfm = tc_fonts_read_tfm("cmex10.tfm");
    g_assert_cmpstr(tfm->family, ==, "CMEX");
    g_assert_cmpstr(tfm->coding_scheme, ==, "TeX math extension");
    g_assert_cmpint(tc_tfm_design_size(tfm), ==, 10 * TC_SP_PER_POINT);
    g_assert_cmpuint(tfm->parameters->len, ==, 13);
    g_assert_cmpint(tfm->chars[0].next_larger, ==, 16);
    g_assert_cmpint(tfm->chars[48].pieces[TC_TFM_MID], ==, TC_TFM_NONE);
    g_assert_cmpint(tfm->chars[48].pieces[TC_TFM_REP], ==, 66);
    g_assert_false(tc_tfm_has(tfm, 128));
}

static void test_scaling(void)
{
    g_autoptr(GRand) random = tc_test_random(1);
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(GString) job = g_string_new(NULL);
    g_autoptr(GString) expected = g_string_new(NULL);
    g_auto(GStrv) paths = tc_fonts_sample("tfm", 200);
    for (char **path = paths; *path; path++) {
        g_autoptr(TcTfm) tfm = tc_fonts_read_tfm(*path);
        const gint32 size =
            g_rand_int_range(random, 1, (g_rand_boolean(random) ? 30 : 2048) * TC_SP_PER_POINT);
        const int slot = g_rand_int_range(random, 0, tfm->last_slot + 1);
        if (!tc_tfm_has(tfm, slot))
            continue;
        g_string_append_printf(job, "\\font\\f=%s at %dsp \\immediate\\write-1{", *path, size);
        for (int index = 0; index < TC_TFM_DIMENSIONS; index++) {
            g_string_append_printf(job, "\\number\\fontchar%.2s\\f%d,", &"wdhtdpic"[2 * index], slot);
            g_string_append_printf(expected, "%d,",
                                   (int)tc_fix_scale(tfm->chars[slot].dimensions[index], size));
        }
        g_string_append(job, "}\n");
        g_string_append(expected, "\n");
    }
    g_string_append(job, "\\end\n");
    g_autofree char *log = tc_scratch_run_tex(scratch, "etex", job->str);
    g_assert_cmpuint(expected->len, >, 1000);
    tc_assert_contains(log, expected->str);
}

static gboolean loads(TcSource *source, const char *cause)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcTfm) tfm = tc_tfm_read(source, diagnostics);
    g_assert_cmpuint(tc_diagnostics_count(diagnostics, TC_ERROR), ==, tfm == NULL);
    if (!tfm)
        tc_assert_contains(tc_diagnostics_find(diagnostics, "bad-tfm")->message, cause);
    return tfm != NULL;
}

static void test_mutants(gconstpointer name)
{
    g_autoptr(GRand) random = tc_test_random(2);
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcSource) original = tc_fonts_load(name);
    g_autoptr(GString) job = g_string_new(NULL);
    g_autoptr(GString) verdicts = g_string_new(NULL);
    for (int index = 0; index < 200; index++) {
        g_autoptr(TcSource) mutant = tc_fonts_mutate(random, original);
        g_autofree char *file = g_strdup_printf("m%d.tfm", index);
        tc_scratch_write_bytes(scratch, file, mutant->data, mutant->size);
        /* TeX gives up after a hundred errors in one paragraph. */
        g_string_append_printf(job,
                               "\\font\\f=./%s \\setbox0\\vbox{\\indent\\par}"
                               "\\immediate\\write1{%d \\ifx\\f\\nullfont 0\\else 1\\fi}\n",
                               file, index);
        g_string_append_printf(verdicts, "%d %d\n", index, loads(mutant, "(byte "));
    }
    g_string_append(g_string_prepend(job, "\\immediate\\openout1=verdicts\n"), "\\end\n");
    tc_scratch_write(scratch, "job.tex", job->str);
    g_assert_cmpint(
        tc_scratch_run(scratch, (const char *[]){"tex", "-interaction=batchmode", "job", NULL}, NULL, NULL),
        ==, 1);
    g_autofree char *truth = tc_scratch_read(scratch, "verdicts.tex");
    g_assert_cmpstr(verdicts->str, ==, truth);
}

static void test_truncated(void)
{
    g_autoptr(TcSource) original = tc_fonts_load("cmr10.tfm");
    for (guint size = 0; size < original->size; size++) {
        g_autoptr(TcSource) stump = tc_fonts_truncate(original, size);
        g_assert_false(loads(stump, "short"));
    }
}

static void test_causes(void)
{
    static const struct {
        guint offset;
        char byte;
        const char *cause;
    } faults[] = {
        {0, -1, "no TFM file"},
        {6, 1, "cannot run from slot 0 to slot 383"},
        {9, 0, "the width table is too short"},
        {23, 8, "claims 1296 bytes, but its tables add up to 1300"},
        {29, 0, "design size is less than 1pt"},
        {96, 99, "entry 99 of the width table"},
        {96 + 4 * 'i', 0, "names slot 105, which the font lacks"},
        {609, 1, "does not start with zero"},
        {612, 1, "16 times the design size"},
    };
    g_autoptr(TcSource) original = tc_fonts_load("cmr10.tfm");
    for (gsize index = 0; index < G_N_ELEMENTS(faults); index++) {
        char *data = g_memdup2(original->data, original->size);
        data[faults[index].offset] = faults[index].byte;
        g_autoptr(GBytes) bytes = g_bytes_new_take(data, original->size);
        g_autoptr(TcSource) source = tc_source_new("faulty.tfm", NULL, bytes);
        g_assert_false(loads(source, faults[index].cause));
    }
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/font/tfm/values", test_values);
    g_test_add_func("/font/tfm/scaling", test_scaling);
    g_test_add_data_func("/font/tfm/mutants/text", "cmr10.tfm", test_mutants);
    g_test_add_data_func("/font/tfm/mutants/extension", "cmex10.tfm", test_mutants);
    g_test_add_data_func("/font/tfm/mutants/boundaries", "ecrm1000.tfm", test_mutants);
    g_test_add_func("/font/tfm/truncated", test_truncated);
    g_test_add_func("/font/tfm/causes", test_causes);
    return g_test_run();
}
