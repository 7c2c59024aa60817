/* What show says about a TeX font's metrics. Lengths are multiples of the design size. */
#include "cli/show/show.h"

#include "font/ligature.h"

#include <glib/gi18n.h>

static const char *const dimension_keys[TC_TFM_DIMENSIONS] = {"width", "height", "depth", "italic"};
static const char *const piece_keys[TC_TFM_PIECES] = {"top", "mid", "bot", "rep"};

TcSlotName tc_cli_slot_name(int slot)
{
    TcSlotName name;
    if (slot > ' ' && slot <= '~')
        g_snprintf(name.text, sizeof name.text, "%c(%d)", slot, slot);
    else
        g_snprintf(name.text, sizeof name.text, "(%d)", slot);
    return name;
}

static void print_program(const TcTfm *tfm, int program)
{
    const TcLigKern *steps[TC_SLOT_COUNT];
    const guint count = tc_tfm_list_steps(tfm, program, steps);
    for (guint index = 0; index < count; index++) {
        const TcLigKern *step = steps[index];
        const TcSlotName right = tc_cli_slot_name(step->right);
        const char *note = step->right != tfm->boundary_slot ? ""
                           : tc_tfm_has(tfm, step->right)    ? _("also at the end of a word")
                                                             : _("at the end of a word");
        if (step->kind == TC_TFM_NONE)
            tc_cli_print_line("%10sKRN %s %.6f  %s", "", right.text, tc_fix_to_double(step->kern), note);
        else
            tc_cli_print_line("%10s%s %s %s  %s", "", tc_ligature_kind(step->kind)->name, right.text,
                              tc_cli_slot_name(step->result).text, note);
    }
}

static void print_char(const TcTfm *tfm, int slot)
{
    const TcTfmChar *character = &tfm->chars[slot];
    g_autoptr(GString) numbers = g_string_new(NULL);
    for (int dimension = 0; dimension < TC_TFM_DIMENSIONS; dimension++)
        g_string_append_printf(numbers, " %9.6f", tc_fix_to_double(character->dimensions[dimension]));
    tc_cli_print_line("%8s%s", tc_cli_slot_name(slot).text, numbers->str);
    print_program(tfm, character->program);
    if (character->next_larger != TC_TFM_NONE)
        tc_cli_print_line("%10sNEXTLARGER %s", "", tc_cli_slot_name(character->next_larger).text);
    for (int piece = 0; piece < TC_TFM_PIECES; piece++)
        if (character->pieces[piece] != TC_TFM_NONE)
            tc_cli_print_line("%10sVARCHAR %s %s", "", piece_keys[piece],
                              tc_cli_slot_name(character->pieces[piece]).text);
}

static void print_header(const TcTfm *tfm)
{
    if (tfm->family)
        tc_cli_print_line(_("Family %s"), tfm->family);
    if (tfm->coding_scheme)
        tc_cli_print_line(_("Coding scheme %s"), tfm->coding_scheme);
    tc_cli_print_line(_("Design size %gpt, checksum %08X"), tc_fix_to_double(tfm->design_size),
                      tfm->checksum);
    for (guint index = 0; index < tfm->parameters->len; index++)
        tc_cli_print_line("  \\fontdimen%-3u %9.6f", index + 1,
                          tc_fix_to_double(g_array_index(tfm->parameters, TcFix, index)));
    if (tfm->boundary_slot != TC_TFM_NONE)
        tc_cli_print_line(tc_tfm_has(tfm, tfm->boundary_slot)
                              ? _("%s is both a glyph and the boundary at the end of a word")
                              : _("%s is the boundary at the end of a word"),
                          tc_cli_slot_name(tfm->boundary_slot).text);
}

static void print_tfm(const TcTfm *tfm)
{
    print_header(tfm);
    const TcLigKern *first = tc_tfm_step(tfm, tfm->boundary_program);
    if (first && first->right != TC_TFM_NONE) {
        tc_cli_print_line(_("At the start of a word"));
        print_program(tfm, tfm->boundary_program);
    }
    tc_cli_print_line(_("Characters: width, height, depth and italic correction, in ems of the design size"));
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        if (tc_tfm_has(tfm, slot))
            print_char(tfm, slot);
}

static void describe_program(const TcTfm *tfm, int program, gboolean text, TcJson *json)
{
    const TcLigKern *steps[TC_SLOT_COUNT];
    const guint count = tc_tfm_list_steps(tfm, program, steps);
    TcJson *ligatures = tc_json_set_array(json, "ligatures");
    TcJson *kerns = tc_json_set_array(json, "kerns");
    for (guint index = 0; index < count; index++) {
        const TcLigKern *step = steps[index];
        TcJson *item = tc_json_add_object(step->kind == TC_TFM_NONE ? kerns : ligatures);
        tc_json_set_number(item, "next", step->right);
        if (step->kind == TC_TFM_NONE) {
            tc_json_set_number(item, "amount", tc_fix_to_double(step->kern));
        } else {
            tc_json_set_text(item, "op", tc_ligature_kind(step->kind)->name);
            tc_json_set_number(item, "result", step->result);
        }
        tc_json_set_line_or_offset(item, step->span, text);
    }
}

static void describe_char(const TcTfm *tfm, int slot, gboolean text, TcJson *json)
{
    const TcTfmChar *character = &tfm->chars[slot];
    tc_json_set_number(json, "slot", slot);
    for (int dimension = 0; dimension < TC_TFM_DIMENSIONS; dimension++)
        tc_json_set_number(json, dimension_keys[dimension],
                           tc_fix_to_double(character->dimensions[dimension]));
    describe_program(tfm, character->program, text, json);
    tc_json_set_slot(json, "nextlarger", character->next_larger);
    if (character->pieces[TC_TFM_REP] == TC_TFM_NONE) {
        tc_json_set_null(json, "varchar");
    } else {
        TcJson *pieces = tc_json_set_object(json, "varchar");
        for (int piece = 0; piece < TC_TFM_PIECES; piece++)
            tc_json_set_slot(pieces, piece_keys[piece], character->pieces[piece]);
    }
    tc_json_set_line_or_offset(json, character->span, text);
}

static void describe_boundaries(const TcTfm *tfm, gboolean text, TcJson *json)
{
    if (tfm->boundary_program == TC_TFM_NONE)
        tc_json_set_null(json, "leftboundary");
    else
        describe_program(tfm, tfm->boundary_program, text, tc_json_set_object(json, "leftboundary"));
    if (tfm->boundary_slot == TC_TFM_NONE) {
        tc_json_set_null(json, "rightboundary");
    } else {
        TcJson *boundary = tc_json_set_object(json, "rightboundary");
        tc_json_set_number(boundary, "slot", tfm->boundary_slot);
        tc_json_set_boolean(boundary, "is_glyph", tc_tfm_has(tfm, tfm->boundary_slot));
    }
}

/* `text` says that the font's file has lines. */
static void describe_tfm(const TcTfm *tfm, gboolean text, TcJson *json)
{
    tc_json_set_text(json, "family", tfm->family);
    tc_json_set_text(json, "codingscheme", tfm->coding_scheme);
    tc_json_set_number(json, "checksum", tfm->checksum);
    tc_json_set_number(json, "design_size_sp", tc_tfm_design_size(tfm));
    TcJson *parameters = tc_json_set_array(json, "fontdimens");
    for (guint index = 0; index < tfm->parameters->len; index++)
        tc_json_set_number(parameters, NULL, tc_fix_to_double(g_array_index(tfm->parameters, TcFix, index)));
    describe_boundaries(tfm, text, json);
    TcJson *chars = tc_json_set_array(json, "characters");
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        if (tc_tfm_has(tfm, slot))
            describe_char(tfm, slot, text, tc_json_add_object(chars));
}

void tc_cli_show_metrics(TcCli *cli, const TcModel *model, TcDiagnostics *findings)
{
    if (model->tfm && cli->json)
        describe_tfm(model->tfm, !tc_kind_is_binary(model->kind), cli->json);
    else if (model->tfm)
        print_tfm(model->tfm);
}
