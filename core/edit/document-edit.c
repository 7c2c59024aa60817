/* A document's checked edits, at once or through a worker. */
#include "edit/document-private.h"

#include "edit/intent.h"

#include <glib/gi18n-lib.h>

/* One undo step's worth of intents, and all who wait for them. */
typedef struct {
    GArray *intents;
    GStringChunk *texts;
    GPtrArray *tasks; /* only the document's thread touches them */
    gboolean join;
    gboolean taken; /* a worker has seen the intents, so they must not grow */
} Request;

typedef struct {
    Request *request;
    TcModel *model;
    TcLookup *lookup;
} Planning;

static void clear_request(gpointer data)
{
    Request *request = data;
    g_array_unref(request->intents);
    g_string_chunk_free(request->texts);
}

static void free_planning(gpointer data)
{
    Planning *planning = data;
    g_atomic_rc_box_release_full(planning->request, clear_request);
    tc_model_unref(planning->model);
    tc_lookup_unref(planning->lookup);
    g_free(planning);
}

static const TcIntent *intents_of(const Request *request)
{
    return &g_array_index(request->intents, TcIntent, 0);
}

static TcEdit *refuse_broken_source(const TcDocument *self)
{
    TcEdit *refusal = tc_edit_new();
    guint index = 0;
    while (tc_diagnostics_get(self->latest->diagnostics, index)->severity != TC_ERROR)
        index++;
    tc_diagnostics_add(refusal->diagnostics, TC_ERROR, "broken-source",
                       tc_diagnostics_get(self->latest->diagnostics, index)->span,
                       _("the source has an error, which must be mended first"));
    return refusal;
}

static TcEdit *plan_now(TcDocument *self, const TcIntent *intents, guint count)
{
    const TcReadOptions options = {
        .lookup = self->lookup, .on_proposal = tc_document_note_proposal, .listener = G_OBJECT(self)};
    return self->shown != self->latest ? refuse_broken_source(self)
                                       : tc_edit_plan_all(self->latest, intents, count, &options);
}

static gboolean changes_text(const TcEdit *edit)
{
    return edit->result && edit->patches->len > 0;
}

TcEdit *tc_document_edit_all(TcDocument *self, const TcIntent *intents, guint count)
{
    tc_document_settle(self);
    TcEdit *edit = plan_now(self, intents, count);
    if (changes_text(edit))
        tc_document_apply(self, edit, FALSE);
    return edit;
}

/* Takes over `edit`, which answers the first request. */
static void conclude(TcDocument *self, TcEdit *edit)
{
    Request *request = g_queue_pop_head(&self->waiting);
    /* The tasks keep the document alive. */
    g_autoptr(GPtrArray) tasks = g_steal_pointer(&request->tasks);
    tc_document_stop_planning(self);
    self->joinable = self->joinable && request->join;
    if (changes_text(edit))
        tc_document_apply(self, edit, self->joinable);
    else
        tc_document_note_state(self);
    tc_document_resume_planning(self);

    for (guint index = 0; index < tasks->len; index++)
        g_task_return_pointer(g_ptr_array_index(tasks, index), tc_edit_ref(edit),
                              (GDestroyNotify)tc_edit_free);
    tc_edit_free(edit);
    g_atomic_rc_box_release_full(request, clear_request);
}

static void plan_in_thread(GTask *task, gpointer owner, gpointer data, GCancellable *cancellable)
{
    const Planning *planning = data;
    const TcReadOptions options = {.lookup = planning->lookup, .cancellable = cancellable};
    const Request *request = planning->request;
    g_task_return_pointer(
        task, tc_edit_plan_all(planning->model, intents_of(request), request->intents->len, &options),
        (GDestroyNotify)tc_edit_free);
}

static void on_planned(GObject *owner, GAsyncResult *result, gpointer document)
{
    /* A cancelled plan gives nothing, and its document may be gone. */
    TcEdit *edit = g_task_propagate_pointer(G_TASK(result), NULL);
    if (edit)
        conclude(document, edit);
}

void tc_document_stop_planning(TcDocument *self)
{
    g_cancellable_cancel(self->planning);
    g_clear_object(&self->planning);
}

void tc_document_resume_planning(TcDocument *self)
{
    Request *request = g_queue_peek_head(&self->waiting);
    if (!request || self->planning || self->reading)
        return;
    self->planning = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(NULL, self->planning, on_planned, self);
    request->taken = TRUE;
    if (self->shown != self->latest) {
        g_task_return_pointer(task, refuse_broken_source(self), (GDestroyNotify)tc_edit_free);
        return;
    }
    Planning *planning = g_new(Planning, 1);
    *planning =
        (Planning){g_atomic_rc_box_acquire(request), tc_model_ref(self->latest), tc_lookup_ref(self->lookup)};
    g_task_set_task_data(task, planning, free_planning);
    g_task_run_in_thread(task, plan_in_thread);
}

void tc_document_finish_edits(TcDocument *self)
{
    while (!g_queue_is_empty(&self->waiting)) {
        /* Reading emits a signal, whose handlers may finish the edits themselves. */
        if (self->reading) {
            tc_document_read_now(self);
            continue;
        }
        const Request *request = g_queue_peek_head(&self->waiting);
        tc_document_stop_planning(self);
        conclude(self, plan_now(self, intents_of(request), request->intents->len));
    }
}

static Request *add_request(TcDocument *self, gboolean join)
{
    Request *request = g_atomic_rc_box_new0(Request);
    request->intents = g_array_sized_new(FALSE, FALSE, sizeof(TcIntent), 1);
    request->texts = g_string_chunk_new(TC_MAX_NAME_LENGTH);
    request->tasks = g_ptr_array_new_with_free_func(g_object_unref);
    request->join = join;
    g_queue_push_tail(&self->waiting, request);
    return request;
}

void tc_document_edit_async(TcDocument *self, const TcIntent *intents, guint count, gboolean join,
                            GAsyncReadyCallback callback, gpointer data)
{
    /* A held key makes edits faster than a large file is read, so those of one step share a reading. */
    Request *request = g_queue_peek_tail(&self->waiting);
    if (!request || !join || request->taken)
        request = add_request(self, join);
    for (guint index = 0; index < count; index++) {
        const TcIntent copy = tc_intent_copy(&intents[index], request->texts);
        g_array_append_val(request->intents, copy);
    }
    g_ptr_array_add(request->tasks, g_task_new(self, NULL, callback, data));
    tc_document_resume_planning(self);
    tc_document_note_state(self);
}

TcEdit *tc_document_edit_finish(TcDocument *self, GAsyncResult *result)
{
    return g_task_propagate_pointer(G_TASK(result), NULL);
}

gboolean tc_document_is_editing(const TcDocument *self)
{
    return self->waiting.length > 0;
}
