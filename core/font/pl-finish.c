/* Makes a font that TeX could load out of what a property list gave. */
#include "font/pl-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

TcFix tc_pl_convert(TcPlReader *reader, TcFix length, TcSpan span)
{
    const double ems = (double)length / reader->units;
    if (fabs(ems) < 16)
        return (TcFix)CLAMP(round(ems * TC_FIX_ONE), 1 - TC_FIX_LENGTH_LIMIT, TC_FIX_LENGTH_LIMIT - 1);
    tc_pl_error(&reader->scanner, "pl-range", span, _("a length must be less than 16 times the design size"));
    return 0;
}

static void convert_lengths(TcPlReader *reader)
{
    TcTfm *tfm = reader->tfm;
    for (TcTfmChar *character = tfm->chars; character < tfm->chars + TC_SLOT_COUNT; character++)
        for (int index = 0; index < TC_TFM_DIMENSIONS; index++)
            character->dimensions[index] =
                tc_pl_convert(reader, character->dimensions[index], character->span);
    for (guint index = 0; index < tfm->steps->len; index++) {
        TcLigKern *step = &g_array_index(tfm->steps, TcLigKern, index);
        step->kern = tc_pl_convert(reader, step->kern, step->span);
    }
    for (guint index = 1; index < tfm->parameters->len; index++) {
        TcFix *parameter = &g_array_index(tfm->parameters, TcFix, index);
        *parameter = tc_pl_convert(reader, *parameter, reader->parameter_spans[index]);
    }
}

static void keep_in_table(const TcTfm *tfm, int *index)
{
    if (*index >= (int)tfm->steps->len)
        *index = TC_TFM_NONE;
}

static void end_programs(TcTfm *tfm)
{
    keep_in_table(tfm, &tfm->boundary_program);
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        keep_in_table(tfm, &tfm->chars[slot].program);
    for (guint index = 0; index < tfm->steps->len; index++)
        keep_in_table(tfm, &g_array_index(tfm->steps, TcLigKern, index).following);
}

static void require_char(TcPlReader *reader, int slot, TcSpan user)
{
    if (slot == TC_TFM_NONE || tc_tfm_has(reader->tfm, slot))
        return;
    reader->tfm->chars[slot].exists = TRUE;
    reader->tfm->chars[slot].span = user;
    tc_diagnostics_add(reader->scanner.diagnostics, TC_WARNING, "missing-character", user,
                       _("slot %d has no CHARACTER, so it becomes one of no width"), slot);
}

static void require_chars_of_program(TcPlReader *reader, int program)
{
    const TcLigKern *steps[TC_SLOT_COUNT];
    const guint count = tc_tfm_list_steps(reader->tfm, program, steps);
    for (guint index = 0; index < count; index++) {
        if (steps[index]->right != reader->tfm->boundary_slot)
            require_char(reader, steps[index]->right, steps[index]->span);
        require_char(reader, steps[index]->result, steps[index]->span);
    }
}

static void check_char(TcPlReader *reader, int slot)
{
    TcTfmChar *character = &reader->tfm->chars[slot];
    require_chars_of_program(reader, character->program);
    require_char(reader, character->next_larger, character->span);
    for (int piece = 0; piece < TC_TFM_PIECES; piece++)
        require_char(reader, character->pieces[piece], character->span);
}

static void break_circles(TcPlReader *reader)
{
    for (int slot = TC_SLOT_COUNT - 1; slot >= 0; slot--) {
        if (tc_tfm_grows_in_a_circle(reader->tfm, slot)) {
            reader->tfm->chars[slot].next_larger = TC_TFM_NONE;
            tc_pl_error(&reader->scanner, "pl-conflict", reader->tfm->chars[slot].span,
                        _("the next larger characters of slot %d lead back to it"), slot);
        }
    }
}

static void find_range(TcTfm *tfm)
{
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        if (!tc_tfm_has(tfm, slot))
            continue;
        if (tfm->first_slot > tfm->last_slot)
            tfm->first_slot = slot;
        tfm->last_slot = slot;
    }
}

/* The sum that pltotf and METAFONT form: each byte hashes the widths, by a modulus of its own. */
static guint32 sum_widths(const TcTfm *tfm)
{
    static const int moduli[] = {255, 253, 251, 247};
    guint32 checksum = 0;
    for (gsize index = 0; index < G_N_ELEMENTS(moduli); index++) {
        gint64 sum = index % 2 ? tfm->last_slot : tfm->first_slot;
        for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
            if (tc_tfm_has(tfm, slot))
                sum = (2 * sum + tfm->chars[slot].dimensions[TC_TFM_WIDTH] +
                       (gint64)(slot + 4) * 4 * TC_FIX_ONE) %
                      moduli[index];
        checksum = checksum << 8 | (guint8)sum;
    }
    return checksum;
}

void tc_pl_finish(TcPlReader *reader)
{
    TcTfm *tfm = reader->tfm;
    convert_lengths(reader);
    end_programs(tfm);
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        if (tc_tfm_has(tfm, slot))
            check_char(reader, slot);
    require_chars_of_program(reader, tfm->boundary_program);
    break_circles(reader);
    find_range(tfm);
    if (!reader->has_checksum)
        tfm->checksum = sum_widths(tfm);
}
