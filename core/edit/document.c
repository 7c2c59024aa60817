#include "edit/document-private.h"

#include "base/save.h"
#include "base/text.h"

#include <glib/gi18n-lib.h>

/* Other programs write in several steps; this waits for the last. */
enum { DISK_QUIET_MS = 150 };
enum { TEXT_CHANGED, MODEL_CHANGED, STATE_CHANGED, TEXT_PROPOSED, SIGNALS };

typedef struct {
    TcKind kind;
    TcSource *source;
    TcLookup *lookup;
} Reading;

G_DEFINE_FINAL_TYPE(TcDocument, tc_document, G_TYPE_OBJECT)

static guint signals[SIGNALS];

static void set_model(TcModel **place, TcModel *model)
{
    TcModel *old = *place;
    *place = tc_model_ref(model);
    if (old)
        tc_model_unref(old);
}

/* The model is about to change. */
static void stop_reading(TcDocument *self)
{
    tc_document_stop_planning(self);
    g_cancellable_cancel(self->reading);
    g_clear_object(&self->reading);
}

static gboolean has_errors(const TcModel *model)
{
    return tc_diagnostics_count(model->diagnostics, TC_ERROR) > 0;
}

static void accept_model(TcDocument *self, TcModel *model)
{
    /* Whoever still shows the old models lets go of them during the signal. */
    TcModel *previous = tc_model_ref(self->shown);
    const gboolean is_saved = g_bytes_equal(model->source->bytes, self->saved);

    stop_reading(self);
    set_model(&self->latest, model);
    if (is_saved)
        set_model(&self->saved_model, model);
    if (is_saved || !has_errors(model) || has_errors(previous) || previous->kind == TC_KIND_UNKNOWN)
        set_model(&self->shown, model);
    g_signal_emit(self, signals[MODEL_CHANGED], 0);
    tc_model_unref(previous);
    tc_document_resume_planning(self);
}

static void free_reading(gpointer data)
{
    Reading *reading = data;
    tc_source_unref(reading->source);
    tc_lookup_unref(reading->lookup);
    g_free(reading);
}

static void read_in_thread(GTask *task, gpointer owner, gpointer data, GCancellable *cancellable)
{
    const Reading *reading = data;
    const TcReadOptions options = {.lookup = reading->lookup, .cancellable = cancellable};
    g_task_return_pointer(task, tc_model_read(reading->kind, reading->source, &options),
                          (GDestroyNotify)tc_model_unref);
}

static void on_read(GObject *owner, GAsyncResult *result, gpointer document)
{
    /* A cancelled reading gives nothing, and its document may be gone. */
    g_autoptr(TcModel) model = g_task_propagate_pointer(G_TASK(result), NULL);
    if (model)
        accept_model(document, model);
}

void tc_document_refresh(TcDocument *self)
{
    stop_reading(self);
    self->reading = g_cancellable_new();
    Reading *reading = g_new(Reading, 1);
    *reading = (Reading){self->kind, tc_source_ref(self->source), tc_lookup_ref(self->lookup)};
    g_autoptr(GTask) task = g_task_new(NULL, self->reading, on_read, self);
    g_task_set_task_data(task, reading, free_reading);
    g_task_run_in_thread(task, read_in_thread);
}

void tc_document_read_now(TcDocument *self)
{
    g_autoptr(TcModel) model =
        tc_model_read(self->kind, self->source, &(TcReadOptions){.lookup = self->lookup});
    accept_model(self, model);
}

void tc_document_settle(TcDocument *self)
{
    tc_document_finish_edits(self);
    if (self->reading)
        tc_document_read_now(self);
}

void tc_document_note_state(TcDocument *self)
{
    g_signal_emit(self, signals[STATE_CHANGED], 0);
}

void tc_document_note_proposal(TcSource *source, GObject *document)
{
    g_signal_emit(document, signals[TEXT_PROPOSED], 0, source);
}

/* `model` is what `source` means, or NULL if that is still to be found out. */
static void set_source(TcDocument *self, TcSource *source, TcModel *model)
{
    TcSource *previous = self->source;
    self->source = tc_source_ref(source);
    self->joinable = model != NULL;
    tc_lookup_withdraw(self->lookup, previous);
    tc_lookup_offer(self->lookup, source);
    if (!model)
        tc_document_refresh(self);
    g_signal_emit(self, signals[TEXT_CHANGED], 0);
    if (model)
        accept_model(self, model);
    tc_document_note_state(self);
    tc_source_unref(previous);
}

void tc_document_set_bytes(TcDocument *self, GBytes *bytes)
{
    g_autoptr(TcSource) source = tc_source_new(self->source->name, self->source->path, bytes);
    set_source(self, source, NULL);
}

void tc_document_apply(TcDocument *self, const TcEdit *edit, gboolean join)
{
    g_bytes_unref(tc_document_record(self, edit->patches, join));
    set_source(self, edit->result->source, edit->result);
}

void tc_document_replace(TcDocument *self, guint start, guint end, const char *text, gsize length,
                         gboolean join)
{
    if (tc_kind_is_binary(self->kind))
        return;
    g_autoptr(GArray) patches = tc_patches_new();
    tc_patches_add(patches, start, end, text, length);
    g_autoptr(GBytes) bytes = tc_document_record(self, patches, join);
    tc_document_set_bytes(self, bytes);
}

void tc_document_replace_all(TcDocument *self, GBytes *bytes)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    if (!g_bytes_equal(bytes, self->source->bytes))
        tc_document_replace(self, 0, self->source->size, data, size, FALSE);
}

static void set_saved(TcDocument *self, GBytes *bytes)
{
    GBytes *old = self->saved;
    self->saved = g_bytes_ref(bytes);
    g_bytes_unref(old);
}

void tc_document_set_disk_state(TcDocument *self, TcDiskState state)
{
    if (self->disk_state != TC_DISK_GONE)
        self->state_on_return = self->disk_state;
    self->disk_state = state;
    tc_document_note_state(self);
}

void tc_document_revert(TcDocument *self)
{
    tc_document_finish_edits(self);
    if (!tc_kind_is_binary(self->kind))
        tc_document_replace_all(self, self->saved);
    else if (!g_bytes_equal(self->source->bytes, self->saved))
        tc_document_set_bytes(self, self->saved);
    tc_document_set_disk_state(self, TC_DISK_IN_STEP);
}

void tc_document_check_disk(TcDocument *self)
{
    if (!self->source->path)
        return;
    g_autoptr(TcSource) on_disk = tc_source_load(self->source->path, NULL);
    if (!on_disk) {
        tc_document_set_disk_state(self, TC_DISK_GONE);
    } else if (!g_bytes_equal(on_disk->bytes, self->saved)) {
        tc_document_finish_edits(self);
        const gboolean follow = g_bytes_equal(self->source->bytes, self->saved) ||
                                g_bytes_equal(self->source->bytes, on_disk->bytes);
        set_saved(self, on_disk->bytes);
        if (follow)
            tc_document_revert(self);
        else
            tc_document_set_disk_state(self, TC_DISK_CHANGED);
    } else if (self->disk_state == TC_DISK_GONE) {
        tc_document_set_disk_state(self, self->state_on_return);
    }
}

static void on_disk_quiet(gpointer document)
{
    TcDocument *self = document;
    self->disk_timer = 0;
    tc_document_check_disk(self);
}

static void on_disk_event(TcDocument *self)
{
    g_clear_handle_id(&self->disk_timer, g_source_remove);
    self->disk_timer = g_timeout_add_once(DISK_QUIET_MS, on_disk_quiet, self);
}

static void watch(TcDocument *self, const char *path)
{
    if (self->monitor)
        g_file_monitor_cancel(self->monitor);
    g_clear_object(&self->monitor);
    g_clear_handle_id(&self->disk_timer, g_source_remove);
    if (!path)
        return;
    g_autofree char *target = tc_save_target(path);
    g_autoptr(GFile) file = g_file_new_for_path(target);
    self->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (self->monitor)
        g_signal_connect_object(self->monitor, "changed", G_CALLBACK(on_disk_event), self, G_CONNECT_SWAPPED);
}

gboolean tc_document_save(TcDocument *self, const char *path, GError **error)
{
    if (tc_installation_owns(tc_lookup_installation(self->lookup), path)) {
        g_autofree char *name = tc_text_for_people(path);
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_READ_ONLY,
                    _("Cannot write %s: that folder belongs to the TeX distribution"), name);
        return FALSE;
    }
    tc_document_finish_edits(self);
    if (!tc_save_file(path, self->source->bytes, error))
        return FALSE;

    g_autoptr(TcSource) source = tc_source_new(path, path, self->source->bytes);
    set_saved(self, source->bytes);
    self->disk_state = TC_DISK_IN_STEP;
    watch(self, source->path);
    set_source(self, source, NULL);
    return TRUE;
}

TcDocument *tc_document_new(TcLookup *lookup, TcKind kind, TcSource *source)
{
    TcDocument *self = g_object_new(tc_document_get_type(), NULL);
    self->lookup = tc_lookup_ref(lookup);
    self->kind = kind;
    self->source = tc_source_ref(source);
    self->saved = g_bytes_ref(source->bytes);
    self->latest = tc_model_read(TC_KIND_UNKNOWN, source, NULL);
    self->shown = tc_model_ref(self->latest);
    self->saved_model = tc_model_ref(self->latest);
    tc_lookup_offer(lookup, source);
    tc_document_refresh(self);
    watch(self, source->path);
    return self;
}

TcKind tc_document_kind(const TcDocument *self)
{
    return self->kind;
}

TcSource *tc_document_source(const TcDocument *self)
{
    return self->source;
}

GBytes *tc_document_saved_bytes(const TcDocument *self)
{
    return self->saved;
}

char *tc_document_title(const TcDocument *self)
{
    return g_path_get_basename(self->source->name);
}

gboolean tc_document_is_modified(const TcDocument *self)
{
    return !tc_kind_is_binary(self->kind) &&
           (self->disk_state == TC_DISK_GONE || tc_document_is_editing(self) ||
            !g_bytes_equal(self->source->bytes, self->saved));
}

TcModel *tc_document_latest_model(const TcDocument *self)
{
    return self->latest;
}

TcModel *tc_document_shown_model(const TcDocument *self)
{
    return self->shown;
}

TcModel *tc_document_saved_model(const TcDocument *self)
{
    return self->saved_model;
}

TcDiskState tc_document_disk_state(const TcDocument *self)
{
    return self->disk_state;
}

static void tc_document_finalize(GObject *object)
{
    TcDocument *self = TC_DOCUMENT(object);
    stop_reading(self);
    watch(self, NULL);
    tc_lookup_withdraw(self->lookup, self->source);
    tc_document_clear_history(self);
    tc_model_unref(self->latest);
    tc_model_unref(self->shown);
    tc_model_unref(self->saved_model);
    g_bytes_unref(self->saved);
    tc_source_unref(self->source);
    tc_lookup_unref(self->lookup);
    G_OBJECT_CLASS(tc_document_parent_class)->finalize(object);
}

static void tc_document_class_init(TcDocumentClass *class)
{
    static const char *const names[] = {"text-changed", "model-changed", "state-changed"};
    G_OBJECT_CLASS(class)->finalize = tc_document_finalize;
    for (guint index = 0; index < G_N_ELEMENTS(names); index++)
        signals[index] = g_signal_new(names[index], G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL,
                                      NULL, NULL, G_TYPE_NONE, 0);
    signals[TEXT_PROPOSED] = g_signal_new("text-proposed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0,
                                          NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void tc_document_init(TcDocument *self)
{
    tc_document_init_history(self);
}
