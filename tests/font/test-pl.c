/* A property list and the binary file that TeX's tools pair with it must give the same model. */
#include "font/fonts.h"
#include "font/pl.h"

#define LETTERS "(CHARACTER C a (CHARWD R 0.5)) (CHARACTER C b (CHARWD R 0.5))"
#define FONT "(MAPFONT D 0 (FONTNAME cmr10))\n"

static void assert_same_program(const TcTfm *ours, int our_start, const TcTfm *theirs, int their_start)
{
    const TcLigKern *steps[2][TC_SLOT_COUNT];
    const guint count = tc_tfm_list_steps(ours, our_start, steps[0]);
    g_assert_cmpuint(count, ==, tc_tfm_list_steps(theirs, their_start, steps[1]));
    for (guint index = 0; index < count; index++) {
        g_assert_cmpint(steps[0][index]->right, ==, steps[1][index]->right);
        g_assert_cmpint(steps[0][index]->kind, ==, steps[1][index]->kind);
        g_assert_cmpint(steps[0][index]->result, ==, steps[1][index]->result);
        g_assert_cmpint(steps[0][index]->kern, ==, steps[1][index]->kern);
    }
}

static void assert_same_metrics(const TcTfm *ours, const char *path)
{
    g_autoptr(TcTfm) theirs = tc_fonts_read_tfm(path);
    g_assert_cmpuint(ours->checksum, ==, theirs->checksum);
    g_assert_cmpint(ours->design_size, ==, theirs->design_size);
    g_assert_cmpint(ours->boundary_slot, ==, theirs->boundary_slot);
    g_assert_cmpmem(ours->parameters->data, ours->parameters->len * (int)sizeof(TcFix),
                    theirs->parameters->data, theirs->parameters->len * (int)sizeof(TcFix));
    assert_same_program(ours, ours->boundary_program, theirs, theirs->boundary_program);
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        const TcTfmChar *our = &ours->chars[slot];
        const TcTfmChar *their = &theirs->chars[slot];
        g_assert_cmpint(our->exists, ==, their->exists);
        if (!our->exists)
            continue;
        g_assert_cmpmem(our->dimensions, sizeof our->dimensions, their->dimensions, sizeof their->dimensions);
        g_assert_cmpmem(our->pieces, sizeof our->pieces, their->pieces, sizeof their->pieces);
        g_assert_cmpint(our->next_larger, ==, their->next_larger);
        assert_same_program(ours, our->program, theirs, their->program);
    }
}

static char *spell_packet(const TcVf *vf, int slot)
{
    const TcVfPacket *packet = &vf->packets[slot];
    GString *out = g_string_new(NULL);
    g_string_printf(out, "%d %d", packet->exists, packet->width);
    for (guint index = 0; index < packet->count; index++) {
        const TcVfCommand *command = tc_vf_command(vf, packet, index);
        const TcVfFont *font = tc_vf_font(vf, command->font);
        /* A property list has only one way to stay in place: between a push and a pop. */
        const gboolean stays = command->operation <= TC_VF_RULE && !command->advances;
        if (command->operation == TC_VF_PUSH || stays)
            g_string_append(out, " (");
        if (command->operation != TC_VF_PUSH && command->operation != TC_VF_POP)
            g_string_append_printf(out, " [%d %s %d %d: %d %d %d %s]", command->operation, font->name,
                                   font->scale, font->design_size, command->slot, command->x, command->y,
                                   command->text ? command->text : "");
        if (command->operation == TC_VF_POP || stays)
            g_string_append(out, " )");
    }
    return g_string_free(out, FALSE);
}

static void assert_same_packets(const TcVf *ours, const char *path)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcSource) source = tc_fonts_load(path);
    g_autoptr(TcVf) theirs = tc_vf_read(source, diagnostics);
    tc_assert_diagnostics(diagnostics, "");
    g_assert_cmpstr(ours->title, ==, theirs->title);
    g_assert_cmpuint(ours->fonts->len, ==, theirs->fonts->len);
    /* Where the file has no checksum, vftovp gives that of the TFM file. */
    for (guint index = 0; index < ours->fonts->len; index++)
        if (tc_vf_font(theirs, index)->checksum)
            g_assert_cmpuint(tc_vf_font(ours, index)->checksum, ==, tc_vf_font(theirs, index)->checksum);
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        g_autofree char *our = spell_packet(ours, slot);
        g_autofree char *their = spell_packet(theirs, slot);
        g_assert_cmpstr(our, ==, their);
    }
}

static TcTfm *read_text(const char *text, TcVf **vf, const char *expected)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcSource) source = tc_source_new_from_text("test.pl", text);
    TcTfm *tfm = tc_pl_read(source, vf, diagnostics);
    tc_assert_diagnostics(diagnostics, expected);
    return tfm;
}

static void compare_with_tftopl(TcScratch *scratch, const char *path)
{
    g_autofree char *text = NULL;
    g_test_message("%s", path);
    g_assert_cmpint(tc_scratch_run(scratch, (const char *[]){"tftopl", path, NULL}, &text, NULL), ==, 0);
    g_autoptr(TcTfm) tfm = read_text(text, NULL, "");
    assert_same_metrics(tfm, path);
}

static void test_tftopl(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_auto(GStrv) paths = tc_fonts_sample("tfm", 15);
    compare_with_tftopl(scratch, "cmex10.tfm");
    compare_with_tftopl(scratch, "cmsy10.tfm");
    for (char **path = paths; *path; path++)
        compare_with_tftopl(scratch, *path);
}

static void test_vftovp(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_auto(GStrv) paths = tc_fonts_sample("vf", 12);
    for (char **path = paths; *path; path++) {
        g_autoptr(GString) metrics = g_string_new(strrchr(*path, '/') + 1);
        g_string_replace(metrics, ".vf", ".tfm", 1);
        g_autofree char *text = NULL;
        g_test_message("%s", *path);
        g_assert_cmpint(
            tc_scratch_run(scratch, (const char *[]){"vftovp", *path, metrics->str, NULL}, &text, NULL), ==,
            0);
        g_autoptr(TcVf) vf = NULL;
        g_autoptr(TcTfm) tfm = read_text(text, &vf, "");
        assert_same_metrics(tfm, metrics->str);
        assert_same_packets(vf, *path);
    }
}

static void test_generated(void)
{
    g_autoptr(GRand) random = tc_test_random(1);
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    for (int count = 0; count < 40;) {
        const gboolean virtual = count % 2;
        g_autofree char *text = tc_fonts_generate(random, virtual);
        if (!tc_fonts_compile(scratch, "own", text, virtual))
            continue;
        g_autoptr(TcVf) vf = NULL;
        g_autoptr(TcTfm) tfm = read_text(text, virtual ? &vf : NULL, "");
        assert_same_metrics(tfm, tc_scratch_path(scratch, "own.tfm"));
        if (virtual)
            assert_same_packets(vf, tc_scratch_path(scratch, "own.vf"));
        count++;
    }
}

static void test_made_up_characters(void)
{
    static const char text[] =
        "(LIGTABLE (LABEL C a)\n(LIG C x C y))\n(CHARACTER C b (NEXTLARGER C z))" LETTERS;
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcTfm) tfm = read_text(text, NULL, "missing-character@2:1 missing-character@3:64");
    tc_fonts_compile(scratch, "own", text, FALSE);
    assert_same_metrics(tfm, tc_scratch_path(scratch, "own.tfm"));
}

static void test_origins(void)
{
    g_autoptr(TcTfm) tfm =
        read_text("\xEF\xBB\xBF(ligtable (label c a)\r\n (krn c b r - .5))\r" LETTERS "\x1A", NULL, "");
    const TcLigKern *step = tc_tfm_step(tfm, tfm->chars['a'].program);
    g_autofree char *step_text = tc_span_text(step->span);
    g_autofree char *char_text = tc_span_text(tfm->chars['b'].span);
    g_assert_cmpint(step->kern, ==, -TC_FIX_ONE / 2);
    g_assert_cmpstr(step_text, ==, "(krn c b r - .5)");
    g_assert_cmpstr(char_text, ==, "(CHARACTER C b (CHARWD R 0.5))");
    g_assert_cmpuint(tc_span_line(tfm->chars['b'].span), ==, 3);
}

static void test_problems(void)
{
    static const char *const problems[][2] = {
        {"(LIGTABLE (LABEL C a) (KRN D 300 R -0.1) (STOP))", "pl-range@2:28"},
        {"(CHARACTER O 400 (CHARWD R 1))", "pl-range@2:12"},
        {"(CHARACTER O 9)", "pl-syntax@2:12"},
        {"(CHARACTER C c (CHARWD 0.5))", "pl-syntax@2:24"},
        {"(CHARACTER C c (CHARWD R 16))", "pl-range@2:1"},
        {"(CHARACTER C c (CHARWD R 2048))", "pl-range@2:24"},
        {"(CHARACTER C c (CHARWD R 1 2))", "pl-syntax@2:28"},
        {"(CHARACTER C c (NEXTLARGER C c))", "pl-conflict@2:1"},
        {"(LIGTABLE (LABEL C a) (LABEL C a))", "pl-conflict@2:23"},
        {"(LIGTABLE (STOP))", "pl-syntax@2:11"},
        {"(FONTDIMEN (PARAMETER D 0 R 1))", "pl-range@2:12"},
        {"(DESIGNSIZE R 0.5) (DESIGNUNITS R 0)", "pl-range@2:1 pl-range@2:20"},
        {"(COLOUR (RED))", "pl-unknown@2:1"},
        {"text )", "pl-syntax@2:1 pl-syntax@2:6"},
        {"(CHARACTER C c (MAP (POP)))", "pl-map@2:21"},
        {"(CHARACTER C c (MAP (PUSH)))", "pl-map@2:16"},
        {"(CHARACTER C c (MAP (SELECTFONT D 1)))", "pl-map@2:21"},
        {"(CHARACTER C c (MAP (SPECIALHEX 123)))", "pl-map@2:21"},
        {"(LIGTABLE", "pl-unknown@3:1 pl-unknown@3:32 pl-syntax@2:1"},
    };
    for (gsize index = 0; index < G_N_ELEMENTS(problems); index++) {
        g_autofree char *text = g_strconcat(FONT, problems[index][0], "\n" LETTERS, NULL);
        g_autoptr(TcVf) vf = NULL;
        g_autoptr(TcTfm) tfm = read_text(text, &vf, problems[index][1]);
        g_assert_cmpint(tc_tfm_has(tfm, 'b'), ==, index + 1 < G_N_ELEMENTS(problems));
    }
}

/* Whatever the text, the model's indices hold. */
static void test_damaged(void)
{
    g_autoptr(GRand) random = tc_test_random(2);
    for (int count = 0; count < 150; count++) {
        g_autofree char *text = tc_fonts_generate(random, TRUE);
        g_autoptr(TcSource) original = tc_source_new_from_text("own.vpl", text);
        g_autoptr(TcSource) source = count % 4
                                         ? tc_fonts_mutate(random, original)
                                         : tc_fonts_truncate(original, g_rand_int(random) % original->size);
        g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
        g_autoptr(TcVf) vf = NULL;
        g_autoptr(TcTfm) tfm = tc_pl_read(source, &vf, diagnostics);
        for (guint index = 0; index < tfm->steps->len; index++)
            g_assert_cmpint(tc_tfm_step(tfm, (int)index)->following, <, (int)tfm->steps->len);
        for (guint index = 0; index < vf->commands->len; index++) {
            const TcVfCommand *command = &g_array_index(vf->commands, TcVfCommand, index);
            g_assert_true(command->operation != TC_VF_CHAR || command->font < vf->fonts->len);
        }
    }
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/font/pl/tftopl", test_tftopl);
    g_test_add_func("/font/pl/vftovp", test_vftovp);
    g_test_add_func("/font/pl/generated", test_generated);
    g_test_add_func("/font/pl/made-up-characters", test_made_up_characters);
    g_test_add_func("/font/pl/origins", test_origins);
    g_test_add_func("/font/pl/problems", test_problems);
    g_test_add_func("/font/pl/damaged", test_damaged);
    return g_test_run();
}
