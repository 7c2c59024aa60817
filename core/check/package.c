#include "check/package/private.h"

#include "font/glyph-list.h"

enum { MAX_THREADS = 8 };

typedef struct {
    const TcRun *run;
    GPtrArray *jobs; /* in the order of their start */
    GMutex mutex;
    guint started, done;
} Queue;

/* What others name comes first, so that no job has to read a whole family by itself. */
static int rank(const TcJob *job)
{
    return job->file.kind == TC_KIND_UNKNOWN ? 0 : job->file.kind == TC_KIND_TFM ? 1 : 2;
}

static int compare_ranks(gconstpointer left, gconstpointer right)
{
    return rank(*(const TcJob *const *)left) - rank(*(const TcJob *const *)right);
}

/* `finished` may be NULL. */
static TcJob *next_job(Queue *queue, const TcJob *finished)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&queue->mutex);
    const TcPackageOptions *asked = queue->run->asked;
    if (finished && asked->progress)
        asked->progress(++queue->done, queue->jobs->len, finished->file.name, asked->data);
    if (queue->started == queue->jobs->len || g_cancellable_is_cancelled(queue->run->options.cancellable))
        return NULL;
    return queue->jobs->pdata[queue->started++];
}

static gpointer work(gpointer data)
{
    Queue *queue = data;
    for (TcJob *job = next_job(queue, NULL); job; job = next_job(queue, job))
        tc_job_run(queue->run, job);
    return NULL;
}

static void run_jobs(const TcRun *run)
{
    g_autoptr(GPtrArray) jobs = g_ptr_array_new();
    g_ptr_array_extend(jobs, run->store->jobs, NULL, NULL);
    g_ptr_array_sort(jobs, compare_ranks);
    Queue queue = {.run = run, .jobs = jobs};
    g_mutex_init(&queue.mutex);
    const guint count = MIN(MIN(g_get_num_processors(), MAX_THREADS), jobs->len);
    GThread *threads[MAX_THREADS] = {NULL};
    for (guint index = 1; index < count; index++)
        threads[index] = g_thread_try_new("check", work, &queue, NULL);
    work(&queue);
    for (guint index = 1; index < count; index++)
        if (threads[index])
            g_thread_join(threads[index]);
    g_mutex_clear(&queue.mutex);
}

static TcPackage *new_package(void)
{
    TcPackage *package = g_atomic_rc_box_new0(TcPackage);
    package->files = g_ptr_array_new();
    package->findings = g_ptr_array_new();
    TcPackageStore *store = package->store = g_new(TcPackageStore, 1);
    g_mutex_init(&store->mutex);
    store->arena = tc_arena_new();
    store->sources = g_hash_table_new_full(NULL, NULL, (GDestroyNotify)tc_source_unref, NULL);
    store->jobs = g_ptr_array_new_with_free_func((GDestroyNotify)tc_job_free);
    store->outlines = tc_outline_cache_new();
    return package;
}

/* Files that are checked together find each other, wherever they lie. */
static TcLookup *new_lookup(TcLookup *outer, const GPtrArray *sources, TcFolder *folder)
{
    g_autoptr(GPtrArray) paths = g_ptr_array_new();
    for (guint index = 0; sources && index < sources->len; index++) {
        const TcSource *source = sources->pdata[index];
        if (source->path)
            g_ptr_array_add(paths, source->path);
    }
    TcLookup *lookup = tc_lookup_new_for_run(outer, NULL, paths);
    g_autoptr(TcFolder) inherited = tc_lookup_get_folder(outer);
    tc_lookup_set_folder(lookup, folder ? folder : inherited);
    return lookup;
}

static void clear_run(TcRun *run)
{
    TcOnceTable *const tables[] = {run->fonts, run->vectors, run->meanings, run->installed_map,
                                   run->glyph_list};
    for (gsize index = 0; index < G_N_ELEMENTS(tables); index++)
        tc_once_table_free(tables[index]);
    g_async_queue_unref(run->kernels);
    g_ptr_array_unref(run->styles);
    g_ptr_array_unref(run->maps);
    g_hash_table_unref(run->by_path);
    tc_lookup_unref(run->options.lookup);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TcRun, clear_run)

TcPackage *tc_package_check(const TcPackageOptions *package_options, const TcReadOptions *options,
                            GError **error)
{
    g_autoptr(TcPackage) package = new_package();
    if (package_options->folder) {
        package->folder = tc_folder_read(package_options->folder, options->cancellable, error);
        if (!package->folder)
            return NULL;
    }
    g_auto(TcRun) run = {
        .asked = package_options,
        .options = {.lookup = new_lookup(options->lookup, package_options->sources, package->folder),
                    .cancellable = options->cancellable,
                    .preloads = options->preloads},
        .store = package->store,
        .folder = package->folder,
        .by_path = g_hash_table_new(g_str_hash, g_str_equal),
        .maps = g_ptr_array_new_with_free_func((GDestroyNotify)tc_model_unref),
        .styles = tc_source_array_new(),
        .kernels = g_async_queue_new_full((GDestroyNotify)tc_nfss_free),
        .fonts = tc_once_table_new((GDestroyNotify)tc_font_facts_free),
        .vectors = tc_vector_cache_new(),
        .meanings = tc_once_table_new((GDestroyNotify)g_hash_table_unref),
        .installed_map = tc_once_table_new((GDestroyNotify)tc_map_free),
        .glyph_list = tc_once_table_new((GDestroyNotify)tc_glyph_list_unref),
    };
    if (!tc_run_list_files(&run, error))
        return NULL;
    tc_run_read_maps(&run);
    run_jobs(&run);
    if (g_cancellable_set_error_if_cancelled(options->cancellable, error))
        return NULL;
    tc_run_gather(&run, package);
    return g_steal_pointer(&package);
}

TcPackage *tc_package_ref(TcPackage *package)
{
    return g_atomic_rc_box_acquire(package);
}

static void clear_package(gpointer data)
{
    TcPackage *package = data;
    TcPackageStore *store = package->store;
    g_clear_pointer(&package->folder, tc_folder_unref);
    g_ptr_array_unref(package->files);
    g_ptr_array_unref(package->findings);
    tc_once_table_free(store->outlines);
    g_ptr_array_unref(store->jobs);
    g_hash_table_unref(store->sources);
    tc_arena_free(store->arena);
    g_mutex_clear(&store->mutex);
    g_free(store);
}

void tc_package_unref(TcPackage *package)
{
    g_atomic_rc_box_release_full(package, clear_package);
}
