#include "edit/model-private.h"

#include "base/lookalikes.h"
#include "base/save.h"
#include "enctex/check.h"
#include "enctex/tcx.h"
#include "font/pl.h"

static void note_inputs(TcModel *model, const GPtrArray *sources)
{
    for (guint index = 0; index < sources->len; index++)
        g_ptr_array_add(model->inputs, tc_source_ref(g_ptr_array_index(sources, index)));
}

static void read_etx(TcModel *model, const TcReadOptions *options)
{
    model->etx = tc_etx_read(model->source, options, model->diagnostics);
    note_inputs(model, model->etx->sources);
}

static void read_mtx(TcModel *model, const TcReadOptions *options)
{
    model->mtx = tc_mtx_read(model->source, options, model->diagnostics);
    note_inputs(model, tc_metrics_sources(model->mtx->metrics));
}

static void read_enc(TcModel *model, const TcReadOptions *options)
{
    model->enc = tc_enc_read(model->source, model->diagnostics);
}

static void read_afm(TcModel *model, const TcReadOptions *options)
{
    model->afm = tc_afm_read(model->source, options->cancellable, model->diagnostics);
}

static void read_property_list(TcModel *model, const TcReadOptions *options)
{
    model->tfm =
        tc_pl_read(model->source, model->kind == TC_KIND_VPL ? &model->vf : NULL, model->diagnostics);
}

static void read_map(TcModel *model, const TcReadOptions *options)
{
    model->map = tc_map_read(model->source, model->diagnostics);
}

static void read_table(TcModel *model, const TcReadOptions *options)
{
    model->table = model->kind == TC_KIND_TCX
                       ? tc_tcx_read(model->source, model->diagnostics)
                       : tc_byte_table_read(&model->source, 1, options, model->diagnostics);
    tc_byte_table_check(model->table, model->diagnostics);
    note_inputs(model, model->table->sources);
}

static void read_plain_tex(TcModel *model, const TcReadOptions *options)
{
    tc_diagnostics_check_encoding(model->diagnostics, model->source);
}

static void (*const readers[TC_KIND_COUNT])(TcModel *model, const TcReadOptions *options) = {
    [TC_KIND_ETX] = read_etx,
    [TC_KIND_ENC] = read_enc,
    [TC_KIND_AFM] = read_afm,
    [TC_KIND_FD] = tc_model_read_latex,
    [TC_KIND_DEF] = tc_model_read_latex,
    [TC_KIND_TFM] = tc_model_read_tfm,
    [TC_KIND_VF] = tc_model_read_vf,
    [TC_KIND_PL] = read_property_list,
    [TC_KIND_VPL] = read_property_list,
    [TC_KIND_MAP] = read_map,
    [TC_KIND_MTX] = read_mtx,
    [TC_KIND_TEX] = read_plain_tex,
    [TC_KIND_ENCTEX] = read_table,
    [TC_KIND_TCX] = read_table,
};

TcModel *tc_model_read(TcKind kind, TcSource *source, const TcReadOptions *options)
{
    TcModel *model = g_atomic_rc_box_new0(TcModel);
    model->kind = kind;
    model->source = tc_source_ref(source);
    model->diagnostics = tc_diagnostics_new();
    model->inputs = tc_source_array_new();
    if (!readers[kind])
        return model;
    readers[kind](model, options);
    const gboolean sets_characters = kind == TC_KIND_DEF || kind == TC_KIND_ENCTEX || kind == TC_KIND_TEX;
    if (!tc_kind_is_binary(kind))
        tc_lookalikes_report(model->diagnostics, source,
                             sets_characters ? TC_LOOKALIKES_BESIDE_PROBLEMS : TC_LOOKALIKES_ANYWHERE);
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
    g_clear_pointer(&model->mtx, tc_mtx_free);
    g_clear_pointer(&model->map, tc_map_free);
    g_clear_pointer(&model->table, tc_byte_table_free);
    g_clear_pointer(&model->tfm, tc_tfm_free);
    g_clear_pointer(&model->vf, tc_vf_free);
    if (model->latex)
        tc_model_clear_latex(model);
    g_ptr_array_unref(model->inputs);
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

static TcSlot font_slot(const TcModel *model, int number)
{
    TcSlot slot = {.boundary = model->tfm && model->tfm->boundary_slot == number};
    if (model->kind == TC_KIND_VF && model->vf->packets[number].exists)
        slot.span = model->vf->packets[number].span;
    else if (model->tfm && tc_tfm_has(model->tfm, number))
        slot.span = model->tfm->chars[number].span;
    return slot;
}

TcSlot tc_model_slot(const TcModel *model, int number)
{
    if (model->latex)
        return tc_model_text_slot(model, number);
    if (model->tfm || model->vf)
        return font_slot(model, number);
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
    for (guint index = 0; index < model->inputs->len; index++) {
        const TcSource *source = g_ptr_array_index(model->inputs, index);
        if (tc_save_same_target(source->path, path))
            return TRUE;
    }
    return tc_save_same_target(model->source->path, path);
}
