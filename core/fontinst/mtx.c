#include "fontinst/mtx.h"

#include "fontinst/metrics/reading.h"

static int compare_names(gconstpointer left, gconstpointer right)
{
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static GPtrArray *list_needs(const TcMetricsReading *reading)
{
    GPtrArray *needs = g_ptr_array_new();
    GHashTableIter names;
    gpointer name = NULL;
    for (g_hash_table_iter_init(&names, reading->kerned); g_hash_table_iter_next(&names, &name, NULL);) {
        const TcNameEntry *entry = tc_table_find(reading->table, name);
        if (!entry || !entry->glyph)
            g_hash_table_add(reading->needs, name);
    }
    for (g_hash_table_iter_init(&names, reading->needs); g_hash_table_iter_next(&names, &name, NULL);)
        g_ptr_array_add(needs, name);
    g_ptr_array_sort(needs, compare_names);
    return needs;
}

static GPtrArray *list_own_glyphs(const TcMetrics *metrics)
{
    GPtrArray *own = g_ptr_array_new();
    for (guint index = 0; index < metrics->glyphs->len; index++) {
        TcMetricGlyph *glyph = g_ptr_array_index(metrics->glyphs, index);
        if (tc_metrics_glyph(metrics, glyph->name) == glyph)
            g_ptr_array_add(own, glyph);
    }
    return own;
}

TcMtx *tc_mtx_read_on(TcMetrics *base, TcSource *source, const TcReadOptions *options,
                      TcDiagnostics *diagnostics)
{
    g_autoptr(TcFontinst) fontinst =
        tc_fontinst_new(base, source, base ? TC_MISSING_FAILS : TC_MISSING_UNKNOWN, options, diagnostics);
    TcMetricsReading *reading = fontinst->metrics;
    reading->kern_commands = g_array_new(FALSE, FALSE, sizeof(TcMtxKern));
    reading->needs = g_hash_table_new(g_str_hash, g_str_equal);
    reading->kerned = g_hash_table_new(g_str_hash, g_str_equal);
    tc_reading_set_clauses(fontinst, &(TcMetricClauses){0});
    tc_reading_run_mtx(fontinst, source);

    TcMtx *mtx = g_new0(TcMtx, 1);
    mtx->metrics = tc_fontinst_keep_state(fontinst);
    mtx->glyphs = list_own_glyphs(mtx->metrics);
    mtx->kerns = g_array_ref(reading->kern_commands);
    mtx->needs = list_needs(reading);
    mtx->ending = reading->ending;
    mtx->raw_scale = tc_reading_raw_scale(fontinst);
    mtx->kerns_on = tc_reading_is_native(fontinst, reading->set_kern, "setkern");
    return mtx;
}

TcMtx *tc_mtx_read(TcSource *source, const TcReadOptions *options, TcDiagnostics *diagnostics)
{
    return tc_mtx_read_on(NULL, source, options, diagnostics);
}

void tc_mtx_free(TcMtx *mtx)
{
    g_ptr_array_unref(mtx->needs);
    g_array_unref(mtx->kerns);
    g_ptr_array_unref(mtx->glyphs);
    tc_metrics_unref(mtx->metrics);
    g_free(mtx);
}
