#include "font/meaning.h"

#include "support/support.h"

static void list_program(GString *out, const TcTfm *tfm, int program)
{
    const TcLigKern *steps[TC_SLOT_COUNT];
    const TcLigKern *by_right[TC_SLOT_COUNT] = {0};
    for (guint count = tc_tfm_list_steps(tfm, program, steps); count-- > 0;)
        by_right[steps[count]->right] = steps[count];
    for (int right = 0; right < TC_SLOT_COUNT; right++) {
        const TcLigKern *step = by_right[right];
        if (step)
            g_string_append_printf(out, " (%d %d %d)", right, step->kind,
                                   step->kind == TC_TFM_NONE ? step->kern : step->result);
    }
}

static void list_packet(GString *out, const TcVf *vf, const TcVfPacket *packet)
{
    gint64 right = 0;
    gint64 up = 0;
    g_string_append_printf(out, " packet of %d:", packet->width);
    for (guint index = 0; index < packet->count; index++) {
        const TcVfCommand *command = tc_vf_command(vf, packet, index);
        if (command->operation == TC_VF_MOVE) {
            right += command->x;
            up += command->y;
            continue;
        }
        g_string_append_printf(out, " [%d,%d %d/%d", (int)right, (int)up, command->operation,
                               command->advances);
        right = up = 0;
        if (command->operation == TC_VF_CHAR) {
            const TcVfFont *font = tc_vf_font(vf, command->font);
            g_string_append_printf(out, " %s %d %d %d", font->name, font->scale, font->design_size,
                                   command->slot);
        } else if (command->operation == TC_VF_RULE) {
            g_string_append_printf(out, " %d %d", command->x, command->y);
        } else if (command->operation == TC_VF_SPECIAL) {
            g_string_append_printf(out, " %s", command->text);
        }
        g_string_append_c(out, ']');
    }
}

char *tc_font_meaning(const TcTfm *tfm, const TcVf *vf)
{
    GString *out = g_string_new(NULL);
    g_string_printf(out, "%s %d %d %u", tfm->coding_scheme ? tfm->coding_scheme : "UNSPECIFIED",
                    tfm->design_size, tfm->boundary_slot, vf ? vf->fonts->len : 0);
    list_program(out, tfm, tfm->boundary_program);
    for (guint index = 0; index < tfm->parameters->len; index++)
        g_string_append_printf(out, " %d", g_array_index(tfm->parameters, TcFix, index));
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        const TcTfmChar *character = &tfm->chars[slot];
        if (!character->exists)
            continue;
        g_string_append_printf(out, "\n%d: %d", slot, character->next_larger);
        for (int index = 0; index < TC_TFM_DIMENSIONS; index++)
            g_string_append_printf(out, " %d/%d", character->dimensions[index], character->pieces[index]);
        list_program(out, tfm, character->program);
        if (vf)
            list_packet(out, vf, &vf->packets[slot]);
    }
    return g_string_free(out, FALSE);
}

char *tc_font_files_meaning(GBytes *tfm_file, GBytes *vf_file)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcSource) metrics = tc_source_new("font.tfm", NULL, tfm_file);
    g_autoptr(TcSource) packets = vf_file ? tc_source_new("font.vf", NULL, vf_file) : NULL;
    g_autoptr(TcTfm) tfm = tc_tfm_read(metrics, diagnostics);
    g_autoptr(TcVf) vf = packets ? tc_vf_read(packets, diagnostics) : NULL;
    tc_assert_diagnostics(diagnostics, "");
    return tc_font_meaning(tfm, vf);
}

void tc_assert_same_lines(const char *what, const char *actual, const char *expected)
{
    g_auto(GStrv) ours = g_strsplit(actual, "\n", -1);
    g_auto(GStrv) theirs = g_strsplit(expected, "\n", -1);
    for (guint index = 0; ours[index] || theirs[index]; index++) {
        if (g_strcmp0(ours[index], theirs[index]) != 0)
            g_printerr("%s differs\n", what);
        g_assert_cmpstr(ours[index], ==, theirs[index]);
    }
}
