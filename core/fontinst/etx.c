#include "fontinst/etx.h"

#include "fontinst/etx-reading.h"

static TcEtx *new_etx(TcSource *source)
{
    TcEtx *etx = g_new0(TcEtx, 1);
    etx->arena = tc_arena_new();
    etx->slots = g_array_new(FALSE, FALSE, sizeof(TcEtxSlot));
    etx->jumps = g_array_new(FALSE, FALSE, sizeof(TcEtxJump));
    etx->fontdimens = g_array_new(FALSE, FALSE, sizeof(TcEtxVariable));
    etx->sources = tc_source_array_new();
    etx->ending = (TcSpan){source, source->text_end, source->text_end};
    g_ptr_array_add(etx->sources, tc_source_ref(source));
    return etx;
}

TcEtxReading *tc_etx_reading_new(TcFontinst *fontinst, TcSource *source)
{
    TcEtxReading *reading = g_new(TcEtxReading, 1);
    *reading = (TcEtxReading){.fontinst = fontinst,
                              .etx = new_etx(source),
                              .slot_number = tc_tex_symbol(fontinst->tex, "slot_number"),
                              .ligatures = g_array_new(FALSE, FALSE, sizeof(TcEtxLigature))};
    return reading;
}

void tc_etx_reading_free(TcEtxReading *reading)
{
    tc_etx_free(reading->etx);
    g_array_unref(reading->ligatures);
    g_free(reading);
}

static void finish(TcEtxReading *reading)
{
    TcEtx *etx = reading->etx;
    tc_etx_reading_abandon_item(reading);
    tc_tex_finish(reading->fontinst->tex);
    etx->final_number = tc_etx_reading_number(reading);
    tc_tex_get_sources(reading->fontinst->tex, etx->sources);
    for (guint index = 0; index < etx->slots->len; index++) {
        const TcEtxSlot *slot = tc_etx_slot(etx, index);
        if (slot->number >= 0 && slot->number < TC_SLOT_COUNT)
            etx->by_number[slot->number] = slot;
    }
}

TcEtx *tc_fontinst_run_encodings(TcFontinst *fontinst, const TcEncodingFile *files, guint count)
{
    TcEtxReading *reading = fontinst->encoding;
    for (guint index = 0; index < count; index++)
        tc_fontinst_run_file(fontinst, files[index].source,
                             files[index].is_mtx ? "mtx_as_etx" : "etx_before");
    finish(reading);
    TcEtx *etx = reading->etx;
    reading->etx = new_etx(etx->ending.source);
    reading->items = 0;
    return etx;
}

TcEtx *tc_etx_read_on(TcMetrics *base, TcSource *source, const TcReadOptions *options,
                      TcDiagnostics *diagnostics)
{
    g_autoptr(TcFontinst) fontinst =
        tc_fontinst_new(base, source, base ? TC_MISSING_FAILS : TC_MISSING_WARNS, options, diagnostics);
    TcEtx *etx = tc_fontinst_run_encodings(fontinst, &(TcEncodingFile){.source = source}, 1);
    etx->ints = tc_fontinst_list_variables(fontinst, TC_VARIABLE_INT, etx->arena);
    etx->strings = tc_fontinst_list_variables(fontinst, TC_VARIABLE_STRING, etx->arena);
    etx->dimens = tc_fontinst_list_variables(fontinst, TC_VARIABLE_DIMEN, etx->arena);
    if (base)
        etx->metrics = tc_fontinst_keep_state(fontinst);
    tc_etx_check(etx, diagnostics);
    return etx;
}

TcEtx *tc_etx_read(TcSource *source, const TcReadOptions *options, TcDiagnostics *diagnostics)
{
    return tc_etx_read_on(NULL, source, options, diagnostics);
}

void tc_etx_free(TcEtx *etx)
{
    g_array_unref(etx->slots);
    g_array_unref(etx->jumps);
    g_clear_pointer(&etx->ints, g_array_unref);
    g_clear_pointer(&etx->strings, g_array_unref);
    g_clear_pointer(&etx->dimens, g_array_unref);
    g_array_unref(etx->fontdimens);
    g_clear_pointer(&etx->metrics, tc_metrics_unref);
    g_ptr_array_unref(etx->sources);
    tc_arena_free(etx->arena);
    g_free(etx);
}

const TcEtxSlot *tc_etx_find_glyph(const TcEtx *etx, const char *glyph)
{
    for (guint index = etx->slots->len; index-- > 0;)
        if (g_str_equal(tc_etx_slot(etx, index)->glyph.text, glyph))
            return tc_etx_slot(etx, index);
    return NULL;
}

static gboolean same_name(const TcEtxName *name, const TcEtxName *other)
{
    return g_strcmp0(name->text, other->text) == 0;
}

gboolean tc_etx_slot_equal(const TcEtxSlot *slot, const TcEtxSlot *other)
{
    gboolean equal = same_name(&slot->glyph, &other->glyph) &&
                     same_name(&slot->next_larger, &other->next_larger) &&
                     slot->extensible == other->extensible && slot->right_boundary == other->right_boundary &&
                     slot->ligature_count == other->ligature_count;
    for (TcPiece piece = 0; equal && piece < TC_PIECES; piece++)
        equal = same_name(&slot->pieces[piece], &other->pieces[piece]);
    for (guint index = 0; equal && index < slot->ligature_count; index++) {
        const TcEtxLigature *left = &slot->ligatures[index];
        const TcEtxLigature *right = &other->ligatures[index];
        equal = same_name(&left->op, &right->op) && same_name(&left->next, &right->next) &&
                same_name(&left->result, &right->result);
    }
    return equal;
}

const char *tc_piece_name(TcPiece piece)
{
    static const char *const names[] = {"top", "mid", "bot", "rep"};
    return names[piece];
}
