/* ID.draft is a key file, described in docs/storage.md. Its owner holds a lock on ID.lock, which the system
 * lifts when the process dies. */
#include "edit/drafts.h"

#include "base/save.h"

#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#define GROUP "Typecase Draft"
#define SUFFIX ".draft"

enum { FORMAT_VERSION = 1 };

struct TcDrafts {
    char *folder;
    GThreadPool *writer;
    GHashTable *failing; /* the ids whose last draft was not written; only the writer uses it */
    TcDraftsFailed failed;
    gpointer failed_data;

    GMutex mutex;
    GHashTable *locks; /* an id to its open lock file */
    char *complaint;   /* until the main loop has passed it on */
    guint complaint_idle;
};

typedef struct {
    char *id;
    TcKind kind;
    TcSource *source; /* NULL to drop the draft */
    GBytes *base;     /* NULL if the file on disk is known to be another */
} Job;

static char *path_of(const TcDrafts *drafts, const char *id, const char *suffix)
{
    return g_strconcat(drafts->folder, G_DIR_SEPARATOR_S, id, suffix, NULL);
}

static void close_lock(gpointer descriptor)
{
    close(GPOINTER_TO_INT(descriptor));
}

/* FALSE if anyone, this process included, already holds it. */
static gboolean take_lock(TcDrafts *drafts, const char *id)
{
    g_autofree char *path = path_of(drafts, id, ".lock");
    const int descriptor = g_open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (descriptor < 0)
        return FALSE;
    if (flock(descriptor, LOCK_EX | LOCK_NB) != 0) {
        close(descriptor);
        return FALSE;
    }
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&drafts->mutex);
    g_hash_table_insert(drafts->locks, g_strdup(id), GINT_TO_POINTER(descriptor));
    return TRUE;
}

static void release_lock(TcDrafts *drafts, const char *id)
{
    g_autofree char *path = path_of(drafts, id, ".lock");
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&drafts->mutex);
    g_unlink(path);
    g_hash_table_remove(drafts->locks, id);
}

static GBytes *serialize(const Job *job)
{
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_autofree char *text = g_base64_encode((const guchar *)job->source->data, job->source->size);
    g_autofree char *uri = job->source->path ? g_filename_to_uri(job->source->path, NULL, NULL) : NULL;
    g_autofree char *base = job->base ? g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, job->base) : NULL;

    g_key_file_set_integer(file, GROUP, "Version", FORMAT_VERSION);
    g_key_file_set_string(file, GROUP, "Kind", tc_kind_keyword(job->kind));
    g_key_file_set_string(file, GROUP, "Name", job->source->name);
    if (uri)
        g_key_file_set_string(file, GROUP, "Uri", uri);
    if (base)
        g_key_file_set_string(file, GROUP, "Base", base);
    g_key_file_set_string(file, GROUP, "Text", text);
    gsize size = 0;
    char *data = g_key_file_to_data(file, &size, NULL);
    return g_bytes_new_take(data, size);
}

static void pass_on_complaint(gpointer owner)
{
    TcDrafts *drafts = owner;
    g_mutex_lock(&drafts->mutex);
    g_autofree char *complaint = g_steal_pointer(&drafts->complaint);
    drafts->complaint_idle = 0;
    g_mutex_unlock(&drafts->mutex);
    if (drafts->failed)
        drafts->failed(complaint, drafts->failed_data);
}

static void complain(TcDrafts *drafts, const GError *error)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&drafts->mutex);
    if (drafts->complaint)
        return;
    drafts->complaint = g_strdup_printf(
        _("Your unsaved changes would not survive a crash, so save them soon. %s"), error->message);
    drafts->complaint_idle = g_idle_add_once(pass_on_complaint, drafts);
}

static void write_draft(TcDrafts *drafts, const Job *job, const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = serialize(job);
    g_mkdir_with_parents(drafts->folder, 0700);
    take_lock(drafts, job->id);
    if (tc_save_file(path, bytes, &error))
        g_hash_table_remove(drafts->failing, job->id);
    else if (g_hash_table_add(drafts->failing, g_strdup(job->id)))
        complain(drafts, error);
}

static void run_job(gpointer data, gpointer owner)
{
    Job *job = data;
    TcDrafts *drafts = owner;
    g_autofree char *path = path_of(drafts, job->id, SUFFIX);
    if (job->source) {
        write_draft(drafts, job, path);
        tc_source_unref(job->source);
    } else {
        g_unlink(path);
        release_lock(drafts, job->id);
        g_hash_table_remove(drafts->failing, job->id);
    }
    g_bytes_unref(job->base);
    g_free(job->id);
    g_free(job);
}

TcDrafts *tc_drafts_new(const char *folder)
{
    TcDrafts *drafts = g_new0(TcDrafts, 1);
    drafts->folder = g_strdup(folder);
    drafts->writer = g_thread_pool_new(run_job, drafts, 1, FALSE, NULL);
    drafts->locks = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, close_lock);
    drafts->failing = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_mutex_init(&drafts->mutex);
    return drafts;
}

void tc_drafts_report_to(TcDrafts *drafts, TcDraftsFailed failed, gpointer data)
{
    drafts->failed = failed;
    drafts->failed_data = data;
}

void tc_drafts_free(TcDrafts *drafts)
{
    g_thread_pool_free(drafts->writer, FALSE, TRUE);
    /* No window is left to say it in. */
    if (drafts->complaint)
        g_message("%s", drafts->complaint);
    g_clear_handle_id(&drafts->complaint_idle, g_source_remove);
    g_free(drafts->complaint);
    g_hash_table_unref(drafts->failing);
    g_hash_table_unref(drafts->locks);
    g_mutex_clear(&drafts->mutex);
    g_free(drafts->folder);
    g_free(drafts);
}

void tc_drafts_keep(TcDrafts *drafts, const char *id, const TcDocument *document)
{
    if (tc_kind_is_binary(tc_document_kind(document)))
        return;
    Job *job = g_new0(Job, 1);
    job->id = g_strdup(id);
    job->kind = tc_document_kind(document);
    job->source = tc_source_ref(tc_document_source(document));
    if (tc_document_disk_state(document) != TC_DISK_CHANGED)
        job->base = g_bytes_ref(tc_document_saved_bytes(document));
    g_thread_pool_push(drafts->writer, job, NULL);
}

void tc_drafts_drop(TcDrafts *drafts, const char *id)
{
    Job *job = g_new0(Job, 1);
    job->id = g_strdup(id);
    g_thread_pool_push(drafts->writer, job, NULL);
}

/* The draft becomes an edit of the file as it is now, so that one undo shows the file. */
static TcDocument *restore(GKeyFile *file, TcLookup *lookup)
{
    g_autofree char *keyword = g_key_file_get_string(file, GROUP, "Kind", NULL);
    g_autofree char *name = g_key_file_get_string(file, GROUP, "Name", NULL);
    g_autofree char *uri = g_key_file_get_string(file, GROUP, "Uri", NULL);
    g_autofree char *base = g_key_file_get_string(file, GROUP, "Base", NULL);
    g_autofree char *text = g_key_file_get_string(file, GROUP, "Text", NULL);
    const TcKind kind = tc_kind_from_keyword(keyword);
    if (g_key_file_get_integer(file, GROUP, "Version", NULL) != FORMAT_VERSION || !kind || !name || !text)
        return NULL;

    gsize size = 0;
    guchar *data = g_base64_decode(text, &size);
    g_autoptr(GBytes) bytes = g_bytes_new_take(data, size);
    g_autoptr(GBytes) nothing = g_bytes_new(NULL, 0);
    g_autofree char *path = uri ? g_filename_from_uri(uri, NULL, NULL) : NULL;
    g_autoptr(TcSource) on_disk = path ? tc_source_load(path, NULL) : NULL;
    g_autoptr(TcSource) start = on_disk ? tc_source_ref(on_disk) : tc_source_new(name, path, nothing);
    g_autofree char *checksum = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, start->bytes);

    TcDocument *document = tc_document_new(lookup, kind, start);
    if (on_disk)
        tc_document_settle(document);
    tc_document_replace_all(document, bytes);
    if (path && !on_disk)
        tc_document_set_disk_state(document, TC_DISK_GONE);
    else if (on_disk && tc_document_is_modified(document) && g_strcmp0(checksum, base) != 0)
        tc_document_set_disk_state(document, TC_DISK_CHANGED);
    return document;
}

static void clear_recovered(gpointer data)
{
    TcRecovered *recovered = data;
    g_free(recovered->id);
    g_object_unref(recovered->document);
}

GArray *tc_drafts_recover(TcDrafts *drafts, TcLookup *lookup)
{
    GArray *found = g_array_new(FALSE, FALSE, sizeof(TcRecovered));
    g_array_set_clear_func(found, clear_recovered);
    g_autoptr(GDir) folder = g_dir_open(drafts->folder, 0, NULL);

    for (const char *name = folder ? g_dir_read_name(folder) : NULL; name; name = g_dir_read_name(folder)) {
        g_autofree char *id =
            g_str_has_suffix(name, SUFFIX) ? g_strndup(name, strlen(name) - strlen(SUFFIX)) : NULL;
        if (!id || !take_lock(drafts, id))
            continue;
        g_autofree char *path = path_of(drafts, id, SUFFIX);
        g_autoptr(GKeyFile) file = g_key_file_new();
        TcRecovered recovered = {.document = g_key_file_load_from_file(file, path, G_KEY_FILE_NONE, NULL)
                                                 ? restore(file, lookup)
                                                 : NULL};
        if (recovered.document) {
            recovered.id = g_steal_pointer(&id);
            g_array_append_val(found, recovered);
        } else {
            release_lock(drafts, id);
        }
    }
    return found;
}
