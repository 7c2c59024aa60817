#include "edit/model.h"

#include "base/save.h"

static const char *const keywords[] = {[TC_KIND_ETX] = "etx", [TC_KIND_ENC] = "enc", [TC_KIND_AFM] = "afm"};

TcKind tc_kind_from_name(const char *name)
{
    const char *dot = strrchr(name, '.');
    for (TcKind kind = TC_KIND_ETX; dot && kind < G_N_ELEMENTS(keywords); kind++)
        if (g_ascii_strcasecmp(dot + 1, keywords[kind]) == 0)
            return kind;
    return TC_KIND_UNKNOWN;
}

const char *tc_kind_keyword(TcKind kind)
{
    return keywords[kind];
}

TcModel *tc_model_read(TcKind kind, TcSource *source, const TcReadOptions *options)
{
    TcModel *model = g_atomic_rc_box_new0(TcModel);
    model->kind = kind;
    model->source = tc_source_ref(source);
    model->diagnostics = tc_diagnostics_new();
    if (kind == TC_KIND_ETX)
        model->etx = tc_etx_read(source, options, model->diagnostics);
    else if (kind == TC_KIND_ENC)
        model->enc = tc_enc_read(source, model->diagnostics);
    else if (kind == TC_KIND_AFM)
        model->afm = tc_afm_read(source, options->cancellable, model->diagnostics);
    return model;
}

TcModel *tc_model_ref(TcModel *model)
{
    return g_atomic_rc_box_acquire(model);
}

static void clear_model(gpointer data)
{
    TcModel *model = data;
    g_clear_pointer(&model->etx, tc_etx_free);
    g_clear_pointer(&model->enc, tc_enc_free);
    g_clear_pointer(&model->afm, tc_afm_free);
    tc_diagnostics_free(model->diagnostics);
    tc_source_unref(model->source);
}

void tc_model_unref(TcModel *model)
{
    g_atomic_rc_box_release_full(model, clear_model);
}

static TcSlot etx_slot(const TcEtx *etx, int number)
{
    const TcEtxSlot *boundary = &etx->right_boundary;
    const gboolean is_boundary = boundary->glyph.text && boundary->number == number;
    const TcEtxSlot *slot = etx->by_number[number];
    if (!slot)
        return is_boundary ? (TcSlot){.span = boundary->begin.span, .boundary = TRUE} : (TcSlot){0};

    TcSpan span = slot->begin.span;
    if (slot->end.span.source == span.source && slot->end.span.end > span.start &&
        slot->end.written == slot->begin.written)
        span.end = slot->end.span.end;
    return (TcSlot){slot->glyph.text, span, slot->unicode, is_boundary};
}

TcSlot tc_model_slot(const TcModel *model, int number)
{
    if (model->etx)
        return etx_slot(model->etx, number);
    if (model->enc)
        return (TcSlot){.glyph = model->enc->slots[number].glyph, .span = model->enc->slots[number].span};
    const TcAfmGlyph *glyph = model->afm ? model->afm->by_code[number] : NULL;
    return glyph ? (TcSlot){.glyph = glyph->name, .span = glyph->span} : (TcSlot){0};
}

gboolean tc_model_same_slot(const TcModel *model, const TcModel *other, int number)
{
    const char *glyph = tc_model_slot(model, number).glyph;
    if (g_strcmp0(glyph, tc_model_slot(other, number).glyph) != 0)
        return FALSE;
    if (!glyph || !model->etx || !other->etx)
        return TRUE;
    const TcEtxSlot *slot = model->etx->by_number[number];
    const TcEtxSlot *twin = other->etx->by_number[number];
    return tc_etx_slot_equal(slot, twin) && g_strcmp0(slot->comment.text, twin->comment.text) == 0;
}

int tc_model_slot_at(const TcModel *model, guint offset)
{
    for (int number = 0; number < TC_SLOT_COUNT; number++) {
        const TcSpan span = tc_model_slot(model, number).span;
        if (span.source == model->source && span.start <= offset && offset <= span.end)
            return number;
    }
    return -1;
}

gboolean tc_model_depends_on(const TcModel *model, const char *path)
{
    for (guint index = 0; model->etx && index < model->etx->sources->len; index++) {
        const TcSource *source = g_ptr_array_index(model->etx->sources, index);
        if (tc_save_same_target(source->path, path))
            return TRUE;
    }
    return tc_save_same_target(model->source->path, path);
}
