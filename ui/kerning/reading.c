#include "kerning/reading.h"

static TcMetrics *base_of(const TcKernReading *reading)
{
    return reading->source.metrics ? tc_metrics_base(reading->source.metrics) : NULL;
}

TcKernReading *tc_kern_reading_new(TcSession *session, const TcKernReading *earlier)
{
    const TcWorkshop *workshop = tc_session_workshop(session);
    if (workshop ? !tc_workshop_is_settled(workshop) : !tc_session_is_ready(session))
        return NULL;
    TcKernReading *reading = g_atomic_rc_box_new0(TcKernReading);
    TcModel *model = tc_session_model(session);
    TcMetrics *metrics = tc_session_metrics(session);
    const TcDocument *document = tc_session_document(session);
    const TcFont *font = document ? NULL : tc_session_font(session);
    reading->model = tc_model_ref(model);
    reading->lookup = tc_lookup_ref(tc_workspace_lookup(tc_session_workspace(session)));
    reading->glyph_list = tc_glyph_list_ref(tc_workspace_glyph_list(tc_session_workspace(session)));
    for (int slot = 0; !workshop && slot < TC_SLOT_COUNT; slot++) {
        reading->names[slot] = tc_session_slot(session, slot)->slot.glyph;
        reading->texts[slot] = tc_session_slot(session, slot)->text;
    }
    reading->source = (TcKernSource){.afm = model->afm,
                                     .tfm = font ? font->tfm : model->tfm,
                                     .names = reading->names,
                                     .texts = reading->texts,
                                     .metrics = metrics ? tc_metrics_ref(metrics) : NULL,
                                     .etx = model->etx,
                                     .against_base = model->kind == TC_KIND_MTX,
                                     .glyph_list = reading->glyph_list};
    if (tc_session_can(session, TC_EDIT_SET_KERN) && tc_document_saved_model(document)->kind)
        reading->saved_model = tc_model_ref(tc_document_saved_model(document));
    if (earlier && earlier->saved && earlier->saved_model == reading->saved_model &&
        base_of(earlier) == base_of(reading))
        reading->saved = tc_kern_table_ref(earlier->saved);
    return reading;
}

static TcKernTable *read_saved(const TcKernReading *reading)
{
    const TcModel *saved = reading->saved_model;
    TcKernSource source = reading->source;
    g_autoptr(TcDiagnostics) ignored = tc_diagnostics_new();
    g_autoptr(TcMetrics) metrics = source.metrics
                                       ? tc_metrics_read(base_of(reading), saved->source, NULL,
                                                         &(TcReadOptions){.lookup = reading->lookup}, ignored)
                                       : NULL;
    source.afm = saved->afm;
    source.tfm = saved->tfm;
    source.metrics = metrics;
    return tc_kern_table_new(&source);
}

void tc_kern_reading_run(TcKernReading *reading)
{
    const gboolean changed = reading->saved_model && reading->saved_model != reading->model;
    if (changed && !reading->saved)
        reading->saved = read_saved(reading);
    reading->source.saved = changed ? reading->saved : NULL;
    reading->table = tc_kern_table_new(&reading->source);
    if (reading->saved_model && !reading->saved)
        reading->saved = tc_kern_table_ref(reading->table);
}

TcKernReading *tc_kern_reading_ref(TcKernReading *reading)
{
    return g_atomic_rc_box_acquire(reading);
}

static void clear_reading(gpointer data)
{
    TcKernReading *reading = data;
    g_clear_pointer(&reading->table, tc_kern_table_unref);
    g_clear_pointer(&reading->saved, tc_kern_table_unref);
    g_clear_pointer(&reading->saved_model, tc_model_unref);
    g_clear_pointer(&reading->source.metrics, tc_metrics_unref);
    tc_glyph_list_unref(reading->glyph_list);
    tc_lookup_unref(reading->lookup);
    tc_model_unref(reading->model);
}

void tc_kern_reading_unref(TcKernReading *reading)
{
    g_atomic_rc_box_release_full(reading, clear_reading);
}
