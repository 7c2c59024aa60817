#include "font/tfm.h"

TcTfm *tc_tfm_new(TcSource *source)
{
    TcTfm *tfm = g_new0(TcTfm, 1);
    tfm->design_size = 10 * TC_FIX_ONE;
    tfm->first_slot = 1;
    tfm->steps = g_array_new(FALSE, FALSE, sizeof(TcLigKern));
    tfm->boundary_slot = tfm->boundary_program = TC_TFM_NONE;
    tfm->parameters = g_array_new(FALSE, TRUE, sizeof(TcFix));
    tfm->source = tc_source_ref(source);
    tfm->arena = tc_arena_new();
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        tfm->chars[slot] = (TcTfmChar){.program = TC_TFM_NONE,
                                       .next_larger = TC_TFM_NONE,
                                       .pieces = {TC_TFM_NONE, TC_TFM_NONE, TC_TFM_NONE, TC_TFM_NONE},
                                       .span = {source, 0, 0}};
    return tfm;
}

void tc_tfm_free(TcTfm *tfm)
{
    g_array_unref(tfm->steps);
    g_array_unref(tfm->parameters);
    tc_arena_free(tfm->arena);
    tc_source_unref(tfm->source);
    g_free(tfm);
}

gboolean tc_tfm_has(const TcTfm *tfm, int slot)
{
    return slot >= 0 && slot < TC_SLOT_COUNT && tfm->chars[slot].exists;
}

const TcLigKern *tc_tfm_step(const TcTfm *tfm, int index)
{
    return index == TC_TFM_NONE ? NULL : &g_array_index(tfm->steps, TcLigKern, index);
}

guint tc_tfm_list_steps(const TcTfm *tfm, int program, const TcLigKern *steps[TC_SLOT_COUNT])
{
    guint8 taken[TC_SLOT_COUNT] = {0};
    guint count = 0;
    for (const TcLigKern *step = tc_tfm_step(tfm, program); step; step = tc_tfm_step(tfm, step->following)) {
        if (step->right != TC_TFM_NONE && !taken[step->right]) {
            taken[step->right] = TRUE;
            steps[count++] = step;
        }
    }
    return count;
}

gboolean tc_tfm_grows_in_a_circle(const TcTfm *tfm, int slot)
{
    int larger = tfm->chars[slot].next_larger;
    for (int hops = 0; hops < TC_SLOT_COUNT && larger != TC_TFM_NONE && larger != slot; hops++)
        larger = tfm->chars[larger].next_larger;
    return larger == slot;
}

gint32 tc_tfm_design_size(const TcTfm *tfm)
{
    return tfm->design_size / (TC_FIX_ONE / TC_SP_PER_POINT);
}

gint64 tc_fix_scale(TcFix length, gint32 size)
{
    /* TeX multiplies byte by byte within 32 bits. That comes to keeping 23 bits of the size, which loses
     * some from 128pt on, and rounding the product down. */
    gint32 grain = 1;
    while (size / grain >= 1 << 23)
        grain *= 2;
    const gint64 product = (gint64)length * (size - size % grain);
    return product / TC_FIX_ONE - (product % TC_FIX_ONE < 0);
}

double tc_fix_to_double(TcFix number)
{
    return (double)number / TC_FIX_ONE;
}

gboolean tc_fix_is_length(gint64 number)
{
    return number >= -TC_FIX_LENGTH_LIMIT && number < TC_FIX_LENGTH_LIMIT;
}
