#include "variants/free-task.h"

typedef struct {
    TcFreeingRequest request;
    GStringChunk *texts;
} Order;

static void free_order(gpointer data)
{
    Order *order = data;
    tc_model_unref(order->request.etx);
    g_clear_pointer(&order->request.fd, tc_model_unref);
    g_clear_pointer(&order->request.metrics, tc_metrics_unref);
    g_ptr_array_unref(order->request.defs);
    g_string_chunk_free(order->texts);
    g_free(order);
}

static void plan_in_thread(GTask *task, gpointer workspace, gpointer data, GCancellable *cancellable)
{
    const Order *order = data;
    const TcReadOptions options = {.lookup = tc_workspace_lookup(workspace), .cancellable = cancellable};
    g_task_return_pointer(task, tc_freeing_new(&order->request, &options), (GDestroyNotify)tc_freeing_free);
}

void tc_free_task_start(TcWorkspace *workspace, const TcFreeingRequest *request, GCancellable *cancellable,
                        GAsyncReadyCallback done, gpointer data)
{
    const GPtrArray *documents = tc_workspace_documents(workspace);
    Order *order = g_new(Order, 1);
    *order = (Order){*request, g_string_chunk_new(TC_MAX_NAME_LENGTH)};
    TcFreeingRequest *own = &order->request;
    const char **const texts[] = {&own->font, &own->glyph, &own->left, &own->next, &own->stand_in};
    for (gsize index = 0; index < G_N_ELEMENTS(texts); index++)
        *texts[index] = *texts[index] ? g_string_chunk_insert(order->texts, *texts[index]) : NULL;
    own->etx = tc_model_ref(request->etx);
    own->fd = request->fd ? tc_model_ref(request->fd) : NULL;
    own->metrics = request->metrics ? tc_metrics_ref(request->metrics) : NULL;
    own->defs = g_ptr_array_new_with_free_func((GDestroyNotify)tc_model_unref);
    for (guint index = 0; index < documents->len; index++)
        if (tc_document_kind(g_ptr_array_index(documents, index)) == TC_KIND_DEF)
            g_ptr_array_add(own->defs,
                            tc_model_ref(tc_document_latest_model(g_ptr_array_index(documents, index))));

    g_autoptr(GTask) task = g_task_new(workspace, cancellable, done, data);
    g_task_set_task_data(task, order, free_order);
    g_task_run_in_thread(task, plan_in_thread);
}

TcFreeing *tc_free_task_finish(GAsyncResult *result)
{
    return g_task_propagate_pointer(G_TASK(result), NULL);
}

static TcDocument *open_document(TcWindow *window, const TcSource *source)
{
    const GPtrArray *documents = tc_workspace_documents(tc_window_workspace(window));
    for (guint index = 0; index < documents->len; index++)
        if (tc_document_source(g_ptr_array_index(documents, index)) == source)
            return g_ptr_array_index(documents, index);
    const TcTab *tab = source->path ? tc_window_open(window, source->path) : NULL;
    return tab ? tc_tab_document(tab) : NULL;
}

gboolean tc_free_task_apply(TcWindow *window, TcDocument *etx, const TcFreeing *freeing)
{
    g_autofree TcDocumentChange *changes = g_new(TcDocumentChange, freeing->files->len);
    gboolean all_open = TRUE;
    for (guint index = 0; index < freeing->files->len; index++) {
        const TcFileEdit *file = &g_array_index(freeing->files, TcFileEdit, index);
        changes[index] =
            (TcDocumentChange){open_document(window, file->before->source), file->before->source, file->edit};
        all_open = all_open && changes[index].document;
    }
    tc_window_show(window, etx);
    return all_open && tc_document_apply_together(changes, freeing->files->len);
}
