/* What pltotf would mend in a font or refuse. */
#include "font/dimension-table.h"
#include "font/ligature.h"
#include "font/shaping.h"
#include "font/tfm-write.h"
#include "fontinst/install/making.h"

typedef struct {
    TcMadeFont *font;
    TcDiagnostics *diagnostics;
} Finish;

static const char *name_in(const TcMadeFont *font, int slot)
{
    return slot != TC_WORD_BOUNDARY && font->glyphs[slot] ? font->glyphs[slot]->name : _("the boundary");
}

static void require(const Finish *finish, int slot, TcSpan user)
{
    TcTfm *tfm = finish->font->tfm;
    if (slot == TC_TFM_NONE || tc_tfm_has(tfm, slot))
        return;
    tfm->chars[slot].exists = TRUE;
    tfm->chars[slot].span = user;
    if (finish->font->vf)
        finish->font->vf->packets[slot] = (TcVfPacket){.exists = TRUE, .span = user};
    tc_diagnostics_add(finish->diagnostics, TC_WARNING, "missing-character", user,
                       _("this needs slot %d, which is empty, so it gets a character of no width"), slot);
}

static void require_for_program(const Finish *finish, int program)
{
    const TcTfm *tfm = finish->font->tfm;
    for (const TcLigKern *step = tc_tfm_step(tfm, program); step; step = tc_tfm_step(tfm, step->following)) {
        if (step->right != tfm->boundary_slot)
            require(finish, step->right, step->span);
        require(finish, step->result, step->span);
    }
}

/* A TFM file has room for one of the three. */
static void keep_one_tag(const Finish *finish, int slot)
{
    TcTfmChar *character = &finish->font->tfm->chars[slot];
    const gboolean extensible = character->pieces[TC_TFM_REP] != TC_TFM_NONE;
    if (extensible + (character->next_larger != TC_TFM_NONE) + (character->program != TC_TFM_NONE) < 2)
        return;
    tc_diagnostics_add(finish->diagnostics, TC_WARNING, "character-tags", character->span,
                       _("\"%s\" can have only one of ligatures and kerns, a \\nextlarger and a \\varchar; "
                         "it keeps the last of these"),
                       name_in(finish->font, slot));
    character->program = TC_TFM_NONE;
    if (extensible)
        character->next_larger = TC_TFM_NONE;
}

static void mend_character(const Finish *finish, int slot)
{
    TcTfm *tfm = finish->font->tfm;
    TcTfmChar *character = &tfm->chars[slot];
    keep_one_tag(finish, slot);
    if (tc_tfm_grows_in_a_circle(tfm, slot)) {
        character->next_larger = TC_TFM_NONE;
        tc_diagnostics_add(finish->diagnostics, TC_WARNING, "larger-circle", character->span,
                           _("the next larger glyphs of \"%s\" lead back to it, so it gets none"),
                           name_in(finish->font, slot));
    }
    require_for_program(finish, character->program);
    require(finish, character->next_larger, character->span);
    for (int piece = 0; piece < TC_TFM_PIECES; piece++)
        require(finish, character->pieces[piece], character->span);
}

static gboolean comes_to_an_end(const TcTfm *tfm, int left, int right)
{
    const gboolean at_start = left == TC_WORD_BOUNDARY;
    const gboolean at_end = !tc_tfm_has(tfm, right);
    const int pair[] = {left, right};
    g_autoptr(TcDiagnostics) unheard = tc_diagnostics_new();
    g_autoptr(TcShaping) shaping = tc_shape_with_flags(
        tfm, TC_SP_PER_POINT, pair + at_start, 2 - at_start - at_end,
        (at_start ? 0 : TC_NO_LEFT_BOUNDARY) | (at_end ? 0 : TC_NO_RIGHT_BOUNDARY), unheard);
    return shaping->complete;
}

/* A plain LIG shortens the word, so every loop has a ligature of another kind. */
static gboolean report_loop(const Finish *finish, int left, int program)
{
    const TcMadeFont *font = finish->font;
    const TcTfm *tfm = font->tfm;
    for (const TcLigKern *step = tc_tfm_step(tfm, program); step; step = tc_tfm_step(tfm, step->following)) {
        const TcLigatureKind *kind = step->kind == TC_TFM_NONE ? NULL : tc_ligature_kind(step->kind);
        if (!kind || (!kind->keeps_left && !kind->keeps_right) || comes_to_an_end(tfm, left, step->right))
            continue;
        tc_diagnostics_add(finish->diagnostics, TC_ERROR, "ligature-loop", step->span,
                           _("the ligatures that start from %s + %s never come to an end"),
                           name_in(font, left), name_in(font, step->right));
        return TRUE;
    }
    return FALSE;
}

void tc_made_font_finish(TcMadeFont *font, gint64 units, TcDiagnostics *diagnostics, TcSpan span)
{
    const Finish finish = {font, diagnostics};
    TcTfm *tfm = font->tfm;
    for (int slot = TC_SLOT_COUNT - 1; slot >= 0; slot--)
        if (tc_tfm_has(tfm, slot))
            mend_character(&finish, slot);
    require_for_program(&finish, tfm->boundary_program);
    /* pltotf merges before it divides. */
    if (units != TC_FIX_ONE)
        tc_tfm_merge_dimensions(tfm);
    tc_tfm_divide_lengths(tfm, units, diagnostics, span);

    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        if (!tc_tfm_has(tfm, slot))
            continue;
        tfm->first_slot = tfm->first_slot > tfm->last_slot ? slot : tfm->first_slot;
        tfm->last_slot = slot;
    }
    gboolean loops = report_loop(&finish, TC_WORD_BOUNDARY, tfm->boundary_program);
    for (int slot = 0; slot < TC_SLOT_COUNT && !loops; slot++)
        loops = tc_tfm_has(tfm, slot) && report_loop(&finish, slot, tfm->chars[slot].program);
    tfm->checksum = tc_tfm_sum_widths(tfm);
    if (font->vf) {
        font->vf->design_size = tfm->design_size;
        font->vf->checksum = tfm->checksum;
    }
}
