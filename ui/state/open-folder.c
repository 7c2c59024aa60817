#include "state/open-folder.h"

#include "base/text.h"
#include "state/folder-watch.h"

#define IGNORED_KEY "ignored-codes"

/* Typing and other programs change files in bursts; a check waits for the end of one. Each report of
 * progress costs a frame, which the check's threads could use. */
enum { QUIET_MS = 300, REPORT_MS = 250, WHOLE = 1000 };

/* What a worker needs, to list the folder or to check it. */
typedef struct {
    char *path;
    TcLookup *lookup;
    TcPackage *previous;
    GPtrArray *files;
    int progress; /* atomic, up to WHOLE */
} Job;

struct _TcOpenFolder {
    GObject parent;
    TcWorkspace *workspace; /* owns this */
    char *path, *title;
    GStrv ignored;
    GPtrArray *files;
    TcFolderFindings *findings;
    TcFolderWatch *watch;
    GHashTable *texts; /* an open document to its GBytes, as they were last noticed */
    TcCheckState state;
    gboolean listed; /* since the last change on disk */
    GTask *task;
    guint timer; /* waits for quiet, or reports the task's progress */
};

G_DEFINE_FINAL_TYPE(TcOpenFolder, tc_open_folder, G_TYPE_OBJECT)

static void free_job(gpointer data)
{
    Job *job = data;
    g_clear_pointer(&job->previous, tc_package_unref);
    g_ptr_array_unref(job->files);
    tc_lookup_unref(job->lookup);
    g_free(job->path);
    g_free(job);
}

static void end_task(TcOpenFolder *self)
{
    if (self->task)
        g_cancellable_cancel(g_task_get_cancellable(self->task));
    g_clear_object(&self->task);
    g_clear_handle_id(&self->timer, g_source_remove);
}

static gboolean report_progress(gpointer folder)
{
    g_signal_emit_by_name(folder, "progress");
    return G_SOURCE_CONTINUE;
}

static void enter(TcOpenFolder *self, TcCheckState state)
{
    end_task(self);
    self->state = state;
    report_progress(self);
}

/* `package` may be NULL. */
static void take_findings(TcOpenFolder *self, TcPackage *package)
{
    TcFolderFindings *earlier = self->findings;
    self->findings = package ? tc_folder_findings_new(package, tc_open_folder_ignored(self)) : NULL;
    g_signal_emit_by_name(self, "changed");
    g_clear_pointer(&earlier, tc_folder_findings_free);
}

static int compare_places(gconstpointer left, gconstpointer right)
{
    const char *first = *(const char *const *)left;
    const char *second = *(const char *const *)right;
    const gssize first_length = strrchr(first, '/') - first;
    const gssize second_length = strrchr(second, '/') - second;
    const int order = strncmp(first, second, MIN(first_length, second_length));
    return order || first_length == second_length ? strcmp(first, second)
                                                  : (int)(first_length - second_length);
}

static void list_in_thread(GTask *task, gpointer owner, gpointer data, GCancellable *cancellable)
{
    const Job *job = data;
    GError *error = NULL;
    TcFolder *folder = tc_folder_read(job->path, cancellable, &error);
    if (!folder) {
        g_task_return_error(task, error);
        return;
    }
    const GPtrArray *paths = tc_folder_files(folder);
    for (guint index = 0; index < paths->len; index++)
        if (tc_kind_from_name(g_ptr_array_index(paths, index)) != TC_KIND_UNKNOWN)
            g_ptr_array_add(job->files, g_strdup(g_ptr_array_index(paths, index)));
    g_ptr_array_sort(job->files, compare_places);
    g_task_return_pointer(task, folder, (GDestroyNotify)tc_folder_unref);
}

static void note_progress(guint done, guint total, const char *name, void *data)
{
    Job *job = data;
    g_atomic_int_set(&job->progress, (int)((guint64)done * WHOLE / MAX(total, 1)));
}

static void check_in_thread(GTask *task, gpointer owner, gpointer data, GCancellable *cancellable)
{
    Job *job = data;
    GError *error = NULL;
    const TcPackageOptions options = {
        .folder = job->path, .previous = job->previous, .progress = note_progress, .data = job};
    TcPackage *package = tc_package_check(
        &options, &(TcReadOptions){.lookup = job->lookup, .cancellable = cancellable}, &error);
    if (error)
        g_task_return_error(task, error);
    else
        g_task_return_pointer(task, package, package ? (GDestroyNotify)tc_package_unref : NULL);
}

/* NULL after a failure, and if the task was cancelled: `folder` may be gone then. */
static gpointer finish_task(GAsyncResult *result, gpointer folder)
{
    g_autoptr(GError) error = NULL;
    gpointer outcome = g_task_propagate_pointer(G_TASK(result), &error);
    if (error && !g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        tc_open_folder_set(folder, NULL);
        g_signal_emit_by_name(folder, "failed", error->message);
    }
    return outcome;
}

static void start_task(TcOpenFolder *self, GTaskThreadFunc work, GAsyncReadyCallback done)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    Job *job = g_new(Job, 1);
    *job = (Job){.path = g_strdup(self->path),
                 .lookup = tc_lookup_ref(tc_workspace_lookup(self->workspace)),
                 .previous = self->findings ? tc_package_ref(self->findings->package) : NULL,
                 .files = g_ptr_array_new_with_free_func(g_free)};
    enter(self, TC_CHECK_RUNNING);
    self->timer = g_timeout_add(REPORT_MS, report_progress, self);
    self->task = g_task_new(NULL, cancellable, done, self);
    g_task_set_task_data(self->task, job, free_job);
    g_task_run_in_thread(self->task, work);
}

static void on_checked(GObject *owner, GAsyncResult *result, gpointer folder)
{
    g_autoptr(TcPackage) package = finish_task(result, folder);
    if (!package)
        return;
    take_findings(folder, package);
    enter(folder, TC_CHECK_DONE);
}

static void start_check(TcOpenFolder *self)
{
    start_task(self, check_in_thread, on_checked);
    g_signal_emit_by_name(self, "outdated");
}

static void on_listed(GObject *owner, GAsyncResult *result, gpointer folder)
{
    g_autoptr(TcFolder) listing = finish_task(result, folder);
    if (!listing)
        return;
    TcOpenFolder *self = folder;
    const Job *job = g_task_get_task_data(G_TASK(result));
    g_ptr_array_unref(self->files);
    self->files = g_ptr_array_ref(job->files);
    self->listed = TRUE;
    tc_folder_watch_follow(self->watch, listing);
    tc_workspace_use_folder(self->workspace, listing);
    g_signal_emit_by_name(self, "listed");
    start_check(self);
}

static void on_quiet(gpointer folder)
{
    TcOpenFolder *self = folder;
    self->timer = 0;
    if (self->listed)
        start_check(self);
    else
        start_task(self, list_in_thread, on_listed);
}

static void check_soon(TcOpenFolder *self)
{
    enter(self, TC_CHECK_RUNNING);
    self->timer = g_timeout_add_once(QUIET_MS, on_quiet, self);
}

static void on_disk_changed(gpointer folder)
{
    TC_OPEN_FOLDER(folder)->listed = FALSE;
    check_soon(folder);
}

/* Opening a file, saving it and reading it again change nothing that a check sees. */
static void on_document_changed(TcOpenFolder *self, TcDocument *document)
{
    if (!document)
        return;
    const TcSource *source = tc_document_source(document);
    const gboolean open =
        g_ptr_array_find((GPtrArray *)tc_workspace_documents(self->workspace), document, NULL);
    GBytes *saved = tc_document_saved_bytes(document);
    GBytes *noticed = g_hash_table_lookup(self->texts, document);
    const gboolean differs = !g_bytes_equal(noticed ? noticed : saved, open ? source->bytes : saved);
    if (open)
        g_hash_table_insert(self->texts, document, g_bytes_ref(source->bytes));
    else
        g_hash_table_remove(self->texts, document);
    if (differs && self->path && source->path && tc_document_kind(document) != TC_KIND_LOG)
        check_soon(self);
}

static GStrv read_ignored(const TcOpenFolder *self)
{
    g_autoptr(GVariant) all = g_settings_get_value(tc_workspace_settings(self->workspace), IGNORED_KEY);
    g_autofree char *uri = self->path ? g_filename_to_uri(self->path, NULL, NULL) : NULL;
    GStrv codes = NULL;
    return uri && g_variant_lookup(all, uri, "^as", &codes) ? codes : g_new0(char *, 1);
}

static void write_ignored(const TcOpenFolder *self)
{
    GSettings *settings = tc_workspace_settings(self->workspace);
    g_autoptr(GVariant) all = g_settings_get_value(settings, IGNORED_KEY);
    g_autofree char *uri = g_filename_to_uri(self->path, NULL, NULL);
    g_autoptr(GVariantBuilder) builder = g_variant_builder_new(g_variant_get_type(all));
    for (gsize index = 0; index < g_variant_n_children(all); index++) {
        g_autoptr(GVariant) entry = g_variant_get_child_value(all, index);
        const char *other = NULL;
        g_variant_get_child(entry, 0, "&s", &other);
        if (!g_str_equal(other, uri))
            g_variant_builder_add_value(builder, entry);
    }
    if (*self->ignored)
        g_variant_builder_add(builder, "{s^as}", uri, self->ignored);
    g_settings_set_value(settings, IGNORED_KEY, g_variant_builder_end(builder));
}

void tc_open_folder_ignore(TcOpenFolder *self, const char *code, gboolean ignored)
{
    g_autoptr(GStrvBuilder) codes = g_strv_builder_new();
    g_auto(GStrv) earlier = self->ignored;
    for (char **other = earlier; *other; other++)
        if (!g_str_equal(*other, code))
            g_strv_builder_add(codes, *other);
    if (ignored)
        g_strv_builder_add(codes, code);
    self->ignored = g_strv_builder_end(codes);
    write_ignored(self);
    take_findings(self, self->findings ? self->findings->package : NULL);
}

const char *const *tc_open_folder_ignored(const TcOpenFolder *self)
{
    return (const char *const *)self->ignored;
}

void tc_open_folder_set(TcOpenFolder *self, const char *path)
{
    g_autofree char *earlier = self->path;
    self->path = path ? g_canonicalize_filename(path, NULL) : NULL;
    if (g_strcmp0(earlier, self->path) == 0)
        return;
    g_autofree char *name = path ? g_path_get_basename(self->path) : NULL;
    g_free(self->title);
    self->title = name ? tc_text_for_people(name) : NULL;
    g_strfreev(self->ignored);
    self->ignored = read_ignored(self);
    g_ptr_array_set_size(self->files, 0);
    g_clear_pointer(&self->watch, tc_folder_watch_free);
    if (earlier)
        tc_workspace_use_folder(self->workspace, NULL);
    take_findings(self, NULL);
    g_signal_emit_by_name(self, "listed");
    g_signal_emit_by_name(self, "outdated");
    if (path) {
        self->watch = tc_folder_watch_new(self->workspace, on_disk_changed, self);
        tc_open_folder_check_again(self);
    } else {
        enter(self, TC_CHECK_DONE);
    }
}

void tc_open_folder_check_again(TcOpenFolder *self)
{
    self->listed = FALSE;
    start_task(self, list_in_thread, on_listed);
}

void tc_open_folder_stop(TcOpenFolder *self)
{
    enter(self, TC_CHECK_STOPPED);
}

const char *tc_open_folder_path(const TcOpenFolder *self)
{
    return self->path;
}

const char *tc_open_folder_title(const TcOpenFolder *self)
{
    return self->title;
}

gboolean tc_open_folder_holds(const TcOpenFolder *self, const char *path)
{
    return self->path && g_str_has_prefix(path, self->path) &&
           (path[strlen(self->path)] == '/' || g_str_equal(self->path, "/"));
}

const GPtrArray *tc_open_folder_files(const TcOpenFolder *self)
{
    return self->files;
}

const TcFolderFindings *tc_open_folder_findings(const TcOpenFolder *self)
{
    return self->findings;
}

TcCheckState tc_open_folder_state(const TcOpenFolder *self)
{
    return self->state;
}

double tc_open_folder_progress(const TcOpenFolder *self)
{
    const Job *job = self->task ? g_task_get_task_data(self->task) : NULL;
    return job ? g_atomic_int_get(&job->progress) / (double)WHOLE : 0;
}

static void on_workspace_gone(gpointer folder, GObject *workspace)
{
    TcOpenFolder *self = folder;
    end_task(self);
    g_clear_pointer(&self->watch, tc_folder_watch_free);
}

TcOpenFolder *tc_open_folder_get(TcWorkspace *workspace)
{
    TcOpenFolder *self = g_object_get_data(G_OBJECT(workspace), "open-folder");
    if (self)
        return self;
    self = g_object_new(tc_open_folder_get_type(), NULL);
    self->workspace = workspace;
    g_object_set_data_full(G_OBJECT(workspace), "open-folder", self, g_object_unref);
    g_object_weak_ref(G_OBJECT(workspace), on_workspace_gone, self);
    g_signal_connect_object(workspace, "changed", G_CALLBACK(on_document_changed), self, G_CONNECT_SWAPPED);
    return self;
}

static void tc_open_folder_finalize(GObject *object)
{
    TcOpenFolder *self = TC_OPEN_FOLDER(object);
    g_clear_pointer(&self->findings, tc_folder_findings_free);
    g_hash_table_unref(self->texts);
    g_ptr_array_unref(self->files);
    g_strfreev(self->ignored);
    g_free(self->title);
    g_free(self->path);
    G_OBJECT_CLASS(tc_open_folder_parent_class)->finalize(object);
}

static void tc_open_folder_class_init(TcOpenFolderClass *class)
{
    static const char *const names[] = {"listed", "outdated", "changed", "progress", "failed"};
    G_OBJECT_CLASS(class)->finalize = tc_open_folder_finalize;
    for (gsize index = 0; index < G_N_ELEMENTS(names); index++)
        g_signal_new(names[index], G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                     G_TYPE_NONE, g_str_equal(names[index], "failed"), G_TYPE_POINTER);
}

static void tc_open_folder_init(TcOpenFolder *self)
{
    self->ignored = g_new0(char *, 1);
    self->files = g_ptr_array_new_with_free_func(g_free);
    self->texts = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_bytes_unref);
}
