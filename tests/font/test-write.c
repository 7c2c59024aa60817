/* The TFM and VF writers, judged by pltotf, vptovf, tftopl and vftovp. */
#include "font/fonts.h"
#include "font/meaning.h"
#include "font/pl.h"
#include "font/tfm-write.h"
#include "font/vf-write.h"

static GBytes *write_tfm(const TcTfm *tfm, TcDiagnostics *diagnostics)
{
    g_autoptr(TcSharedSteps) shared = tc_shared_steps_new(tfm);
    return tc_tfm_write(tfm, shared, NULL, (TcSpan){tfm->source, 0, 0}, diagnostics);
}

static void save(TcScratch *scratch, const char *name, GBytes *bytes)
{
    tc_scratch_write_bytes(scratch, name, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

static void assert_knuth_accepts(TcScratch *scratch, GBytes *tfm, GBytes *vf)
{
    g_autofree char *output = NULL;
    g_autofree char *errors = NULL;
    save(scratch, "ours.tfm", tfm);
    if (vf)
        save(scratch, "ours.vf", vf);
    const char *const *command = vf ? (const char *[]){"vftovp", "ours.vf", "ours.tfm", NULL}
                                    : (const char *[]){"tftopl", "ours.tfm", NULL};
    g_assert_cmpint(tc_scratch_run(scratch, command, &output, &errors), ==, 0);
    g_assert_null(strstr(errors, "Bad "));
    g_assert_null(strstr(output, "WAS BAD"));
}

static void compare_with_compiler(const char *text, gboolean virtual)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    if (!tc_fonts_compile(scratch, "theirs", text, virtual))
        return;
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcSource) source = tc_source_new_from_text("list", text);
    g_autoptr(TcVf) vf = NULL;
    g_autoptr(TcTfm) tfm = tc_pl_read(source, virtual ? &vf : NULL, diagnostics);
    g_autoptr(GBytes) metrics = write_tfm(tfm, diagnostics);
    g_autoptr(GBytes) packets = vf ? tc_vf_write(vf, tfm) : NULL;
    g_autoptr(TcSource) their_metrics = tc_fonts_load(tc_scratch_path(scratch, "theirs.tfm"));
    g_autoptr(TcSource) their_packets = vf ? tc_fonts_load(tc_scratch_path(scratch, "theirs.vf")) : NULL;
    g_autofree char *actual = tc_font_files_meaning(metrics, packets);
    g_autofree char *expected = tc_font_files_meaning(their_metrics->bytes, vf ? their_packets->bytes : NULL);
    tc_assert_same_lines("the font", actual, expected);
    assert_knuth_accepts(scratch, metrics, packets);
}

static void test_generated(void)
{
    for (guint round = 0; round < 30; round++) {
        g_autoptr(GRand) random = tc_test_random(round);
        g_autofree char *text = tc_fonts_generate(random, round % 2);
        compare_with_compiler(text, round % 2);
    }
}

/* More heights than fit, and programs that are nearly alike and start far into the table. */
static char *generate_crowded(GRand *random)
{
    static const char *const dimensions[] = {"WD", "HT", "DP", "IC"};
    const int variety = g_rand_int_range(random, 20, 100000);
    GString *text = g_string_new(g_rand_boolean(random) ? "(BOUNDARYCHAR D 7)\n" : "");
    g_string_append(text, "(LIGTABLE\n");
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        g_string_append_printf(text, "   (LABEL D %d)%s\n", slot, slot == 9 ? " (LABEL BOUNDARYCHAR)" : "");
        for (int right = g_rand_int_range(random, 0, 12); right < 14; right++)
            g_string_append_printf(text, "   (KRN D %d R 0.0%d)\n", right + slot % 3,
                                   g_rand_int_range(random, 0, 9) ? right : slot);
        g_string_append(text, "   (STOP)\n");
    }
    g_string_append(text, "   )\n");
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        g_string_append_printf(text, "(CHARACTER D %d", slot);
        for (gsize which = 0; which < G_N_ELEMENTS(dimensions); which++)
            g_string_append_printf(text, " (CHAR%s R %s0.%05d)", dimensions[which], slot % 7 ? "" : "-",
                                   g_rand_int_range(random, 0, variety));
        g_string_append(text, ")\n");
    }
    return g_string_free(text, FALSE);
}

static void test_crowded(void)
{
    for (guint round = 0; round < 12; round++) {
        g_autoptr(GRand) random = tc_test_random(round);
        g_autofree char *text = generate_crowded(random);
        compare_with_compiler(text, FALSE);
    }
}

static void test_installed(void)
{
    g_auto(GStrv) paths = tc_fonts_sample("tfm", 40);
    for (char **path = paths; *path; path++) {
        g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
        g_autoptr(TcTfm) tfm = tc_fonts_read_tfm(*path);
        g_autoptr(GBytes) written = write_tfm(tfm, diagnostics);
        g_autofree char *actual = tc_font_files_meaning(written, NULL);
        g_autofree char *expected = tc_font_meaning(tfm, NULL);
        tc_assert_same_lines(*path, actual, expected);
    }
}

/* Every pair is kerned. A slot's kerns are those of its class, but for the one before itself. */
static TcTfm *new_dense_font(int classes)
{
    g_autoptr(TcSource) source = tc_source_new_from_text("dense", "");
    TcTfm *tfm = tc_tfm_new(source);
    tfm->first_slot = 0;
    tfm->last_slot = TC_SLOT_COUNT - 1;
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        tfm->chars[slot].exists = TRUE;
        tfm->chars[slot].program = (int)tfm->steps->len;
        for (int right = 0; right < TC_SLOT_COUNT; right++) {
            const TcLigKern step = {.right = right,
                                    .kind = TC_TFM_NONE,
                                    .kern = (right == slot ? 300 : 1 + slot % classes) * TC_FIX_ONE / 1000,
                                    .following =
                                        right < tfm->last_slot ? (int)tfm->steps->len + 1 : TC_TFM_NONE};
            g_array_append_val(tfm->steps, step);
        }
    }
    return tfm;
}

static void test_sharing(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcTfm) tfm = new_dense_font(16);
    g_autoptr(GBytes) written = write_tfm(tfm, diagnostics);
    g_autofree char *actual = tc_font_files_meaning(written, NULL);
    g_autofree char *expected = tc_font_meaning(tfm, NULL);
    tc_assert_same_lines("the dense font", actual, expected);
    /* tftopl has no room for so many pairs. */
    save(scratch, "dense.tfm", written);
    g_autofree char *log = tc_scratch_run_tex(
        scratch, "tex", "\\font\\x=dense at 1000pt \\setbox0\\hbox{\\x AAB}\\message{[\\the\\wd0]}\\bye");
    tc_assert_contains(log, "[301.99");
}

static void test_overflow(void)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcTfm) tfm = new_dense_font(TC_SLOT_COUNT);
    g_assert_null(write_tfm(tfm, diagnostics));
    tc_assert_diagnostics(diagnostics, "table-overflow@1:1");
    tc_assert_contains(tc_diagnostics_get(diagnostics, 0)->message, "up to about 132 thousandths");
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/write/generated", test_generated);
    g_test_add_func("/write/crowded", test_crowded);
    g_test_add_func("/write/installed", test_installed);
    g_test_add_func("/write/sharing", test_sharing);
    g_test_add_func("/write/overflow", test_overflow);
    return g_test_run();
}
