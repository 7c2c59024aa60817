#include "font/expansion.h"
#include "font/fonts.h"
#include "font/pl-write.h"
#include "font/pl.h"

static void list_program(GString *out, const TcTfm *tfm, int program)
{
    const TcLigKern *steps[TC_SLOT_COUNT];
    const guint count = tc_tfm_list_steps(tfm, program, steps);
    for (guint index = 0; index < count; index++)
        g_string_append_printf(out, " (%d %d %d %d)", steps[index]->right, steps[index]->kind,
                               steps[index]->result, steps[index]->kern);
}

static void list_packet(GString *out, TcFontSet *set, const TcFont *font, int slot)
{
    g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(TcMark));
    tc_expand_char(set, font, slot, TC_EXACT_SIZE, marks);
    for (guint index = 0; index < marks->len; index++) {
        const TcMark *mark = &g_array_index(marks, TcMark, index);
        g_string_append_printf(out, " [%s %d %d %d %d %d %d]", mark->font ? mark->font->name : "rule",
                               mark->slot, mark->size, (int)mark->x, (int)mark->y, (int)mark->width,
                               (int)mark->height);
    }
    const TcVfPacket *packet = &font->vf->packets[slot];
    for (guint index = 0; index < packet->count; index++)
        if (tc_vf_command(font->vf, packet, index)->operation == TC_VF_SPECIAL)
            g_string_append_printf(out, " {%s}", tc_vf_command(font->vf, packet, index)->text);
}

/* All that TeX and a driver can learn from the font. */
static char *list_font(TcFontSet *set, const TcFont *font)
{
    const TcTfm *tfm = font->tfm;
    GString *out = g_string_new(NULL);
    g_string_printf(out, "%X %d %d", tfm->checksum, tfm->design_size, tfm->boundary_slot);
    list_program(out, tfm, tfm->boundary_program);
    for (guint index = 0; index < tfm->parameters->len; index++)
        g_string_append_printf(out, " %d", g_array_index(tfm->parameters, TcFix, index));
    for (guint index = 0; font->vf && index < font->vf->fonts->len; index++) {
        const TcVfFont *local = tc_vf_font(font->vf, index);
        g_string_append_printf(out, "\n%s %X %d %d", local->name, local->checksum, local->scale,
                               local->design_size);
    }
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        const TcTfmChar *character = &tfm->chars[slot];
        if (!character->exists)
            continue;
        g_string_append_printf(out, "\n%d: %d", slot, character->next_larger);
        for (int index = 0; index < TC_TFM_DIMENSIONS; index++)
            g_string_append_printf(out, " %d/%d", character->dimensions[index], character->pieces[index]);
        list_program(out, tfm, character->program);
        if (font->vf)
            list_packet(out, set, font, slot);
    }
    return g_string_free(out, FALSE);
}

static void assert_same_font(TcFontSet *set, const TcFont *font, const TcFont *original)
{
    g_assert_false(font->broken);
    g_autofree char *actual = list_font(set, font);
    g_autofree char *expected = list_font(set, original);
    g_assert_cmpstr(actual, ==, expected);
}

/* Gives the text. `path` is that of a TFM file, without the extension, or an installed font's name. */
static char *check_round_trip(const char *path)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcFontSet) set = tc_font_set_new(tc_test_lookup(), diagnostics);
    g_autoptr(TcSource) asker = tc_source_new_from_text("asker", "");
    const TcFont *original = tc_font_set_get(set, path, (TcSpan){asker, 0, 0});
    g_test_message("%s", path);
    g_assert_false(original->broken);
    char *text = tc_pl_write(original->tfm, original->vf);

    g_assert_true(tc_fonts_compile(scratch, "copy", text, original->vf != NULL));
    const TcFont *compiled = tc_font_set_get(set, tc_scratch_path(scratch, "copy"), (TcSpan){asker, 0, 0});
    assert_same_font(set, compiled, original);
    g_assert_cmpuint(compiled->tfm->face, ==, original->tfm->face);
    g_assert_cmpmem(compiled->tfm->header, 4 * compiled->tfm->header_words, original->tfm->header,
                    4 * original->tfm->header_words);

    g_autoptr(TcSource) source = tc_source_new_from_text("copy.pl", text);
    g_autoptr(TcDiagnostics) problems = tc_diagnostics_new();
    TcVf *vf = NULL;
    TcTfm *tfm = tc_pl_read(source, original->vf ? &vf : NULL, problems);
    tc_assert_diagnostics(problems, "");
    assert_same_font(set, tc_font_set_put(set, "read", tfm, vf), original);
    return text;
}

static void test_installed(gconstpointer format)
{
    g_auto(GStrv) paths = tc_fonts_sample(format, 10);
    for (char **path = paths; *path; path++) {
        *strrchr(*path, '.') = '\0';
        g_free(check_round_trip(strrchr(*path, '/') + 1));
    }
}

/* These have boundary programs, shared programs, steps that are never reached, and every command of a packet.
 */
static void test_generated(void)
{
    g_autoptr(GRand) random = tc_test_random(1);
    g_autoptr(GString) all = g_string_new(NULL);
    for (int made = 0; made < 16;) {
        g_autoptr(TcScratch) scratch = tc_scratch_new();
        g_autofree char *list = tc_fonts_generate(random, made % 2);
        if (!tc_fonts_compile(scratch, "own", list, made % 2))
            continue;
        g_autofree char *text = check_round_trip(tc_scratch_path(scratch, "own"));
        g_string_append(all, text);
        made++;
    }
    tc_assert_contains(all->str, "(LABEL BOUNDARYCHAR)");
}

static void test_math(void)
{
    g_autofree char *extension = check_round_trip("cmex10");
    tc_assert_contains(extension, "(BIGOPSPACING5 R 0.1)");
    tc_assert_contains(extension, "(VARCHAR (TOP D 48) (BOT D 64) (REP D 66))");
    g_autofree char *symbols = check_round_trip("cmsy10");
    tc_assert_contains(symbols, "(AXISHEIGHT R 0.25)");
}

static void test_layout(void)
{
    static const char list[] = "(VTITLE A (small) font)\n"
                               "(FAMILY OWN)\n"
                               "(CODINGSCHEME NONE)\n"
                               "(FACE D 3)\n"
                               "(HEADER D 18 H 0000002A)\n"
                               "(DESIGNSIZE R 10.95)\n"
                               "(CHECKSUM H 00000007)\n\n"
                               "(MAPFONT D 0 (FONTNAME cmr10) (FONTAT R 0.8) (FONTDSIZE R 10.0))\n\n"
                               "(BOUNDARYCHAR D 32)\n\n"
                               "(LIGTABLE\n"
                               "   (LABEL D 40)\n"
                               "   (LABEL C a)\n"
                               "   (LIG/> D 40 C a)\n"
                               "   (SKIP D 1)\n"
                               "   (LABEL BOUNDARYCHAR)\n"
                               "   (KRN C a R 0.1)\n"
                               "   (KRN D 32 R -0.05)\n"
                               "   (STOP)\n"
                               "   )\n\n"
                               "(CHARACTER D 40 (CHARWD R 0.0)\n"
                               "   (MAP (SPECIALHEX 20 28) (SPECIAL (a) b)))\n"
                               "(CHARACTER C a (CHARWD R 0.5) (CHARDP R 0.1)\n"
                               "   (MAP (MOVEDOWN R 0.1) (SETCHAR C A)))\n";
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_assert_true(tc_fonts_compile(scratch, "own", list, TRUE));
    g_autofree char *text = check_round_trip(tc_scratch_path(scratch, "own"));
    g_assert_cmpstr(text, ==, list);
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_data_func("/pl-write/installed-tfm", "tfm", test_installed);
    g_test_add_data_func("/pl-write/installed-vf", "vf", test_installed);
    g_test_add_func("/pl-write/generated", test_generated);
    g_test_add_func("/pl-write/math", test_math);
    g_test_add_func("/pl-write/layout", test_layout);
    return g_test_run();
}
