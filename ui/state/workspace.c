#include "state/workspace.h"

#include "base/save.h"
#include "edit/drafts.h"

#include <glib/gi18n.h>

enum { DRAFT_DELAY_MS = 500, MAX_RECENT = 8 };

struct _TcWorkspace {
    GObject parent;
    TcLookup *lookup;
    GSettings *settings;
    GMutex glyph_list_mutex;
    TcGlyphList *glyph_list;
    TcDrafts *drafts;
    GPtrArray *documents;
    GHashTable *draft_ids; /* of every open document */
    char *preamble;
    GHashTable *drafts_due;
    guint draft_timer;
};

G_DEFINE_FINAL_TYPE(TcWorkspace, tc_workspace, G_TYPE_OBJECT)

void tc_workspace_flush(TcWorkspace *self)
{
    g_autoptr(GList) due = g_hash_table_get_keys(self->drafts_due);
    for (const GList *link = due; link; link = link->next)
        tc_drafts_keep(self->drafts, g_hash_table_lookup(self->draft_ids, link->data), link->data);
    g_hash_table_remove_all(self->drafts_due);
    g_clear_handle_id(&self->draft_timer, g_source_remove);
}

static void on_drafts_due(gpointer workspace)
{
    TcWorkspace *self = workspace;
    self->draft_timer = 0;
    tc_workspace_flush(self);
}

static void drop_draft(TcWorkspace *self, TcDocument *document)
{
    g_hash_table_remove(self->drafts_due, document);
    tc_drafts_drop(self->drafts, g_hash_table_lookup(self->draft_ids, document));
}

static void on_state_changed(TcDocument *document, TcWorkspace *self)
{
    if (!tc_document_is_modified(document)) {
        drop_draft(self, document);
        return;
    }
    g_hash_table_add(self->drafts_due, document);
    /* The timer is not put off by later edits, or steady typing would never be kept. */
    if (!self->draft_timer)
        self->draft_timer = g_timeout_add_once(DRAFT_DELAY_MS, on_drafts_due, self);
}

static void refresh_dependents(TcDocument *document, TcWorkspace *self)
{
    const char *path = tc_document_source(document)->path;
    for (guint index = 0; index < self->documents->len; index++) {
        TcDocument *other = g_ptr_array_index(self->documents, index);
        if (other != document && tc_model_depends_on(tc_document_latest_model(other), path))
            tc_document_refresh(other);
    }
}

static void announce(TcWorkspace *self, TcDocument *document)
{
    g_signal_emit_by_name(self, "changed", document);
}

static void adopt(TcWorkspace *self, TcDocument *document, char *draft_id)
{
    g_ptr_array_add(self->documents, g_object_ref(document));
    g_hash_table_insert(self->draft_ids, document, draft_id);
    g_signal_connect_object(document, "state-changed", G_CALLBACK(on_state_changed), self, 0);
    g_signal_connect_object(document, "text-changed", G_CALLBACK(refresh_dependents), self, 0);
    g_signal_connect_object(document, "model-changed", G_CALLBACK(announce), self, G_CONNECT_SWAPPED);
    announce(self, document);
}

void tc_workspace_add(TcWorkspace *self, TcDocument *document)
{
    adopt(self, document, g_uuid_string_random());
}

void tc_workspace_remove(TcWorkspace *self, TcDocument *document)
{
    g_signal_handlers_disconnect_by_data(document, self);
    drop_draft(self, document);
    tc_lookup_withdraw(self->lookup, tc_document_source(document));
    refresh_dependents(document, self);
    g_autoptr(TcDocument) closed = g_object_ref(document);
    g_hash_table_remove(self->draft_ids, document);
    g_ptr_array_remove(self->documents, document);
    announce(self, closed);
}

const GPtrArray *tc_workspace_documents(const TcWorkspace *self)
{
    return self->documents;
}

void tc_workspace_use_folder(TcWorkspace *self, TcFolder *folder)
{
    tc_lookup_set_folder(self->lookup, folder);
    for (guint index = 0; index < self->documents->len; index++)
        tc_document_refresh(g_ptr_array_index(self->documents, index));
    announce(self, NULL);
}

const char *tc_workspace_preamble(const TcWorkspace *self)
{
    return self->preamble ? self->preamble : "";
}

void tc_workspace_set_preamble(TcWorkspace *self, const char *text)
{
    g_free(self->preamble);
    self->preamble = g_strdup(text);
    announce(self, NULL);
}

GPtrArray *tc_workspace_recover(TcWorkspace *self)
{
    g_autoptr(GArray) found = tc_drafts_recover(self->drafts, self->lookup);
    GPtrArray *documents = g_ptr_array_new();
    for (guint index = 0; index < found->len; index++) {
        const TcRecovered *recovered = &g_array_index(found, TcRecovered, index);
        if (tc_document_is_modified(recovered->document)) {
            adopt(self, recovered->document, g_strdup(recovered->id));
            g_ptr_array_add(documents, recovered->document);
        } else {
            tc_drafts_drop(self->drafts, recovered->id);
        }
    }
    return documents;
}

TcDocument *tc_workspace_find(const TcWorkspace *self, const char *path)
{
    for (guint index = 0; index < self->documents->len; index++) {
        TcDocument *document = g_ptr_array_index(self->documents, index);
        if (tc_save_same_target(tc_document_source(document)->path, path))
            return document;
    }
    return NULL;
}

TcDocument *tc_workspace_load(TcWorkspace *self, const char *name, GError **error)
{
    g_autoptr(TcSource) source = tc_lookup_load(self->lookup, name, NULL, error);
    if (!source)
        return NULL;
    TcDocument *open = tc_workspace_find(self, source->path);
    if (open)
        return g_object_ref(open);
    const TcKind kind = tc_kind_of(source);
    if (kind != TC_KIND_UNKNOWN)
        return tc_document_new(self->lookup, kind, source);
    g_autofree char *kinds = tc_kind_list_extensions();
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                _("Cannot open %s: Typecase opens files that end in %s"), source->name, kinds);
    return NULL;
}

void tc_workspace_note_recent(TcWorkspace *self, const char *path)
{
    g_auto(GStrv) earlier = g_settings_get_strv(self->settings, "recent-files");
    g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
    const char *uris[MAX_RECENT + 1] = {uri};
    guint count = 1;
    for (char **other = earlier; *other && count < MAX_RECENT; other++)
        if (!g_str_equal(*other, uri))
            uris[count++] = *other;
    g_settings_set_strv(self->settings, "recent-files", uris);
}

GStrv tc_workspace_recent(const TcWorkspace *self)
{
    g_auto(GStrv) uris = g_settings_get_strv(self->settings, "recent-files");
    g_autoptr(GStrvBuilder) paths = g_strv_builder_new();
    for (char **uri = uris; *uri; uri++) {
        g_autofree char *path = g_filename_from_uri(*uri, NULL, NULL);
        if (path && g_file_test(path, G_FILE_TEST_IS_REGULAR | G_FILE_TEST_IS_DIR))
            g_strv_builder_add(paths, path);
    }
    return g_strv_builder_end(paths);
}

TcGlyphList *tc_workspace_glyph_list(TcWorkspace *self)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->glyph_list_mutex);
    if (!self->glyph_list)
        self->glyph_list = tc_glyph_list_new(tc_lookup_installation(self->lookup));
    return self->glyph_list;
}

static void warm_up_in_thread(GTask *task, gpointer workspace, gpointer data, GCancellable *cancellable)
{
    g_task_return_pointer(task, tc_workspace_glyph_list(workspace), NULL);
}

void tc_workspace_warm_up(TcWorkspace *self)
{
    g_autoptr(GTask) task = g_task_new(self, NULL, NULL, NULL);
    g_task_run_in_thread(task, warm_up_in_thread);
}

void tc_workspace_refresh_installation(TcWorkspace *self)
{
    tc_installation_refresh(tc_lookup_installation(self->lookup));
    announce(self, NULL);
}

GStrv tc_workspace_further_trees(const TcWorkspace *self)
{
    g_autoptr(GVariant) trees = g_settings_get_value(self->settings, "further-trees");
    return g_variant_dup_bytestring_array(trees, NULL);
}

static void use_further_trees(TcWorkspace *self)
{
    g_auto(GStrv) trees = tc_workspace_further_trees(self);
    tc_installation_set_further_trees(tc_lookup_installation(self->lookup), (const char *const *)trees);
    announce(self, NULL);
}

TcLookup *tc_workspace_lookup(const TcWorkspace *self)
{
    return self->lookup;
}

GSettings *tc_workspace_settings(const TcWorkspace *self)
{
    return self->settings;
}

static void on_draft_failed(const char *message, gpointer workspace)
{
    g_signal_emit_by_name(workspace, "failed", message);
}

TcWorkspace *tc_workspace_new(TcLookup *lookup, GSettings *settings, const char *draft_folder)
{
    TcWorkspace *self = g_object_new(tc_workspace_get_type(), NULL);
    self->lookup = tc_lookup_ref(lookup);
    self->settings = g_object_ref(settings);
    g_signal_connect_object(settings, "changed::further-trees", G_CALLBACK(use_further_trees), self,
                            G_CONNECT_SWAPPED);
    use_further_trees(self);
    self->drafts = tc_drafts_new(draft_folder);
    tc_drafts_report_to(self->drafts, on_draft_failed, self);
    return self;
}

/* Background tasks may keep the object for a while; the drafts must be on disk before that. */
static void tc_workspace_dispose(GObject *object)
{
    TcWorkspace *self = TC_WORKSPACE(object);
    tc_workspace_flush(self);
    g_hash_table_remove_all(self->draft_ids);
    g_ptr_array_set_size(self->documents, 0);
    g_clear_pointer(&self->drafts, tc_drafts_free);
    G_OBJECT_CLASS(tc_workspace_parent_class)->dispose(object);
}

static void tc_workspace_finalize(GObject *object)
{
    TcWorkspace *self = TC_WORKSPACE(object);
    g_hash_table_unref(self->drafts_due);
    g_hash_table_unref(self->draft_ids);
    g_ptr_array_unref(self->documents);
    g_free(self->preamble);
    g_clear_pointer(&self->glyph_list, tc_glyph_list_unref);
    g_mutex_clear(&self->glyph_list_mutex);
    g_object_unref(self->settings);
    tc_lookup_unref(self->lookup);
    G_OBJECT_CLASS(tc_workspace_parent_class)->finalize(object);
}

static void tc_workspace_class_init(TcWorkspaceClass *class)
{
    G_OBJECT_CLASS(class)->dispose = tc_workspace_dispose;
    G_OBJECT_CLASS(class)->finalize = tc_workspace_finalize;
    g_signal_new("changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_POINTER);
    g_signal_new("failed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_STRING);
}

static void tc_workspace_init(TcWorkspace *self)
{
    g_mutex_init(&self->glyph_list_mutex);
    self->documents = g_ptr_array_new_with_free_func(g_object_unref);
    self->draft_ids = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    self->drafts_due = g_hash_table_new(NULL, NULL);
}
