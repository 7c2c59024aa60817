#include "fuzz/fonts.h"

#include "font/expansion.h"
#include "font/pk.h"
#include "font/pl-write.h"
#include "font/shaping.h"
#include "font/tfm-write.h"
#include "font/vf-write.h"

enum { TEXT_LENGTH = 96, LOCAL_FONTS = 4, TEN_POINTS = 10 * TC_SP_PER_POINT };

/* A text of the pairs that have a ligature or kern, since others would run no step. */
static void shape(const TcTfm *tfm, TcDiagnostics *diagnostics)
{
    int text[TEXT_LENGTH] = {0};
    guint length = 0;
    for (int slot = 0; slot < TC_SLOT_COUNT && length + 3 <= TEXT_LENGTH; slot++) {
        const TcLigKern *step = tc_tfm_has(tfm, slot) ? tc_tfm_step(tfm, tfm->chars[slot].program) : NULL;
        if (!step || step->right == TC_TFM_NONE)
            continue;
        text[length++] = slot;
        text[length++] = step->right;
        if (slot % 2)
            text[length++] = TC_WORD_BOUNDARY;
    }
    tc_shaping_free(tc_shape(tfm, tc_tfm_design_size(tfm), text, MAX(length, 1), diagnostics));
}

void tc_fuzz_use_tfm(const TcTfm *tfm, TcDiagnostics *diagnostics)
{
    shape(tfm, diagnostics);
    g_free(tc_pl_write(tfm, NULL));
    if (!tfm->binary)
        return;
    g_autoptr(TcSharedSteps) shared = tc_shared_steps_new(tfm);
    g_autoptr(GBytes) bytes = tc_tfm_write(tfm, shared, NULL, (TcSpan){tfm->source, 0, 0}, diagnostics);
    g_autoptr(TcSource) written = bytes ? tc_source_new("written.tfm", NULL, bytes) : NULL;
    g_autoptr(TcTfm) again = written ? tc_tfm_read(written, diagnostics) : NULL;
    g_assert_true(again || !written);
}

static TcTfm *new_full_font(TcSource *source)
{
    TcTfm *tfm = tc_tfm_new(source);
    tfm->design_size = 10 * TC_FIX_ONE;
    tfm->first_slot = 0;
    tfm->last_slot = TC_SLOT_COUNT - 1;
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        tfm->chars[slot].exists = TRUE;
        tfm->chars[slot].dimensions[TC_TFM_WIDTH] = TC_FIX_LENGTH_LIMIT - 1;
    }
    return tfm;
}

static void expand_all(TcFontSet *set, const TcFont *font)
{
    g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(TcMark));
    tc_font_set_check(set, font);
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        const TcVfPacket *packet = &font->vf->packets[slot];
        if (!packet->exists)
            continue;
        tc_expand_char(set, font, slot, TEN_POINTS, g_array_set_size(marks, 0));
        if (tc_vf_is_placeholder(font->vf, packet))
            g_free(tc_vf_missing_glyph(font->vf, packet));
    }
}

void tc_fuzz_use_made_font(TcMadeFont *font, const TcFuzzInput *input)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcFontSet) set = tc_font_set_new(input->options.lookup, diagnostics);
    for (guint index = 0; index < font->raw_fonts->len; index++) {
        TcRawFont *raw = g_ptr_array_index(font->raw_fonts, index);
        tc_font_set_put(set, raw->name, g_steal_pointer(&raw->tfm), NULL);
    }
    shape(font->tfm, diagnostics);
    if (font->vf)
        expand_all(set, &(TcFont){.name = font->name, .tfm = font->tfm, .vf = font->vf});
}

/* The second local font is the file itself, which makes nests and cycles. */
void tc_fuzz_use_vf(const TcModel *model, const TcFuzzInput *input)
{
    g_autoptr(TcFontSet) set = tc_font_set_new(input->options.lookup, input->diagnostics);
    for (guint index = 0; index < MIN(model->vf->fonts->len, LOCAL_FONTS); index++) {
        TcModel *twin = index == 1 ? tc_model_read(model->kind, model->source, &input->options) : NULL;
        tc_font_set_put(set, tc_vf_font(model->vf, index)->name, new_full_font(model->source),
                        twin ? g_steal_pointer(&twin->vf) : NULL);
        g_clear_pointer(&twin, tc_model_unref);
    }
    g_autoptr(TcTfm) full = new_full_font(model->source);
    const TcFont font = {.name = "fuzz", .tfm = model->tfm ? model->tfm : full, .vf = model->vf};
    expand_all(set, &font);
    g_free(tc_pl_write(font.tfm, model->vf));
    g_bytes_unref(tc_vf_write(model->vf, font.tfm));
}

void tc_fuzz_pk(const TcFuzzInput *input)
{
    g_autoptr(TcPk) pk = tc_pk_read(input->source, input->diagnostics);
    g_assert_true(pk || tc_diagnostics_count(input->diagnostics, TC_ERROR) > 0);
    for (int slot = 0; pk && slot < TC_SLOT_COUNT; slot++)
        if (tc_pk_outline(pk, slot))
            g_assert_true(tc_pk_has(pk, slot));
}
