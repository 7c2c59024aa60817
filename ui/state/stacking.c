#include "state/stacking.h"

struct TcStacking {
    TcMetrics *base;
    TcSource *source;
    TcReadOptions options;
    TcDiagnostics *diagnostics;
    TcMetrics *metrics;
    GAsyncQueue *done; /* gets one item; NULL once that is taken */
};

static void read_on_base(GTask *task, gpointer owner, gpointer data, GCancellable *cancellable)
{
    TcStacking *stacking = data;
    g_autoptr(GAsyncQueue) done = g_async_queue_ref(stacking->done);
    stacking->metrics =
        tc_metrics_read(stacking->base, stacking->source, NULL, &stacking->options, stacking->diagnostics);
    g_async_queue_push(done, stacking);
}

TcStacking *tc_stacking_start(TcMetrics *base, TcSource *source, TcLookup *lookup)
{
    TcStacking *stacking = g_new(TcStacking, 1);
    *stacking = (TcStacking){.base = base ? tc_metrics_ref(base) : NULL,
                             .source = tc_source_ref(source),
                             .options = {.lookup = tc_lookup_ref(lookup), .cancellable = g_cancellable_new()},
                             .diagnostics = tc_diagnostics_new(),
                             .done = g_async_queue_new()};
    /* A thread that waits in the pool wakes on an idle core. A new one would often start on ours. */
    g_autoptr(GTask) task = g_task_new(NULL, NULL, NULL, NULL);
    g_task_set_priority(task, G_PRIORITY_HIGH);
    g_task_set_task_data(task, stacking, NULL);
    g_task_run_in_thread(task, read_on_base);
    return stacking;
}

gboolean tc_stacking_is_of(const TcStacking *stacking, const TcMetrics *base, const TcSource *source)
{
    return stacking->base == base && stacking->source == source;
}

static void await(TcStacking *stacking)
{
    if (stacking->done)
        g_async_queue_pop(stacking->done);
    g_clear_pointer(&stacking->done, g_async_queue_unref);
}

TcMetrics *tc_stacking_finish(TcStacking *stacking, TcDiagnostics **diagnostics)
{
    await(stacking);
    *diagnostics = g_steal_pointer(&stacking->diagnostics);
    return g_steal_pointer(&stacking->metrics);
}

void tc_stacking_free(TcStacking *stacking)
{
    g_cancellable_cancel(stacking->options.cancellable);
    await(stacking);
    g_clear_pointer(&stacking->metrics, tc_metrics_unref);
    g_clear_pointer(&stacking->diagnostics, tc_diagnostics_free);
    g_clear_pointer(&stacking->base, tc_metrics_unref);
    tc_source_unref(stacking->source);
    tc_lookup_unref(stacking->options.lookup);
    g_object_unref(stacking->options.cancellable);
    g_free(stacking);
}
