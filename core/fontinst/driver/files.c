#include "fontinst/driver/files.h"

#include "base/limits.h"
#include "base/text.h"
#include "fontinst/driver/stamp.h"

#include <glib/gi18n-lib.h>

static void free_file(gpointer data)
{
    TcFile *file = data;
    g_clear_pointer(&file->source, tc_source_unref);
    g_clear_pointer(&file->bytes, g_bytes_unref);
    g_clear_pointer(&file->listing, tc_listing_unref);
    g_clear_pointer(&file->ingredients, g_array_unref);
    g_free(file->problem);
    g_free(file->name);
    g_free(file);
}

/* The driver's path from where it parts with the folder's. That tells two drivers of one name apart, and
 * stays the same when a project moves. */
static char *identify(const TcSource *driver, const char *folder)
{
    if (!driver->path || !folder)
        return g_path_get_basename(driver->path ? driver->path : driver->name);
    g_autofree char *absolute = g_canonicalize_filename(folder, NULL);
    g_autofree char *inside = g_strconcat(absolute, G_DIR_SEPARATOR_S, NULL);
    gsize start = 0;
    for (gsize at = 0; inside[at] && inside[at] == driver->path[at]; at++)
        if (inside[at] == G_DIR_SEPARATOR)
            start = at + 1;
    return g_strdup(driver->path + start);
}

/* Relative if that is shorter, since it is what messages show. */
static char *folder_of(const TcSource *driver)
{
    g_autofree char *current = g_get_current_dir();
    g_autofree char *folder = g_path_get_dirname(driver->path);
    if (g_str_equal(folder, current))
        return g_strdup("");
    const gboolean below = g_str_has_prefix(folder, current) && folder[strlen(current)] == G_DIR_SEPARATOR;
    return g_strdup(below ? folder + strlen(current) + 1 : folder);
}

TcFiles *tc_files_new(TcSource *driver, const TcBuildOptions *options, TcLookup *lookup)
{
    TcFiles *files = g_new0(TcFiles, 1);
    files->lookup = tc_lookup_ref(lookup);
    files->driver = tc_source_ref(driver);
    files->identity = identify(driver, options->folder);
    files->job = g_path_get_basename(files->identity);
    char *dot = strrchr(files->job, '.');
    if (dot && dot > files->job)
        *dot = '\0';
    files->package = tc_is_plain_file_name(files->job) && !strchr(files->job, ' ') ? files->job : "typecase";
    files->folder = g_strdup(options->folder);
    files->tds = options->tds;
    g_rec_mutex_init(&files->mutex);
    files->found = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, free_file);
    files->newest = g_hash_table_new(g_str_hash, g_str_equal);
    files->made = g_ptr_array_new_with_free_func(free_file);
    files->excesses = tc_excesses_new();

    char **nearby = files->nearby;
    if (files->folder) {
        g_autofree char *place = tc_files_place(files, "any.mtx");
        g_autofree char *path = g_build_filename(files->folder, place, NULL);
        *nearby++ = g_path_get_dirname(path);
    }
    if (driver->path)
        *nearby = folder_of(driver);
    return files;
}

void tc_files_free(TcFiles *files)
{
    tc_excesses_free(files->excesses);
    g_hash_table_unref(files->newest);
    g_ptr_array_unref(files->made);
    g_hash_table_unref(files->found);
    g_rec_mutex_clear(&files->mutex);
    for (char **folder = files->nearby; *folder; folder++)
        g_free(*folder);
    g_free(files->folder);
    g_free(files->identity);
    g_free(files->job);
    tc_source_unref(files->driver);
    tc_lookup_unref(files->lookup);
    g_free(files);
}

TcFilesView tc_files_view(TcFiles *files)
{
    return (TcFilesView){files, files->made->len};
}

/* fontinst signs the files that it makes for its own use near their start. */
static gboolean is_left_by_tex(const TcFiles *files, const TcSource *source)
{
    enum { HEAD_BYTES = 600 };
    g_autofree char *head = g_strndup(source->data, MIN(source->size, HEAD_BYTES));
    g_autofree char *signature = g_strconcat("Created by: tex ", files->job, NULL);
    const char *found = strstr(head, signature);
    return found && strchr(")\r\n", found[strlen(signature)]) && strstr(head, " BE DELETED.");
}

static TcFile *find_on_disk(TcFiles *files, const char *name);

static gboolean is_stale(TcFiles *files, TcFile *file, const TcSource *source)
{
    g_auto(TcStamp) stamp = tc_stamp_read(source);
    if (!stamp.driver)
        return is_left_by_tex(files, source);
    if (g_str_equal(stamp.driver, files->identity))
        return TRUE;
    const TcFile *origin =
        stamp.origin && !g_str_equal(stamp.origin, file->name) ? find_on_disk(files, stamp.origin) : NULL;
    if (!origin ||
        !(origin->source ? tc_stamp_sum(origin->source->data, origin->source->size) != stamp.origin_sum
                         : origin->outdated))
        return FALSE;
    file->outdated = TRUE;
    g_free(file->problem);
    file->problem = g_strdup_printf(_("%s is out of date, because %s has changed; build %s again"),
                                    source->name, stamp.origin, stamp.driver);
    return TRUE;
}

static void try_path(TcFiles *files, TcFile *file, const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TcSource) source = path ? tc_lookup_load(files->lookup, path, NULL, &error) : NULL;
    if (source && !is_stale(files, file, source))
        file->source = g_steal_pointer(&source);
    else if (error && !file->problem)
        file->problem = g_strdup(error->message);
}

static char *path_in(const TcFiles *files, const char *folder, const char *name)
{
    g_autofree char *path = g_path_is_absolute(name) ? g_strdup(name) : g_build_filename(folder, name, NULL);
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    g_autofree char *found = tc_lookup_find(files->lookup, absolute, NULL);
    return found ? g_steal_pointer(&path) : NULL;
}

static TcFile *find_on_disk(TcFiles *files, const char *name)
{
    TcFile *file = g_hash_table_lookup(files->found, name);
    if (file)
        return file;
    file = g_new0(TcFile, 1);
    file->name = g_strdup(name);
    g_hash_table_insert(files->found, file->name, file);
    for (char **folder = files->nearby; *folder && !file->source; folder++) {
        g_autofree char *path = path_in(files, *folder, name);
        try_path(files, file, path);
    }
    if (!file->source && !file->problem) {
        g_autofree char *path = tc_lookup_find_installed(files->lookup, name);
        try_path(files, file, path);
    }
    return file;
}

static TcFile *find_made(const TcFilesView *view, const char *name)
{
    TcFile *file = g_hash_table_lookup(view->files->newest, name);
    while (file && file->generation > view->generation)
        file = file->previous;
    return file;
}

TcFile *tc_files_find(const TcFilesView *view, const char *name)
{
    g_autoptr(GRecMutexLocker) locker = g_rec_mutex_locker_new(&view->files->mutex);
    TcFile *file = find_made(view, name);
    if (file)
        return file;
    file = find_on_disk(view->files, name);
    return file->source ? file : NULL;
}

TcFile *tc_files_find_nearby(const TcFilesView *view, const char *name)
{
    g_autoptr(GRecMutexLocker) locker = g_rec_mutex_locker_new(&view->files->mutex);
    TcFile *file = find_made(view, name);
    for (char **folder = view->files->nearby; *folder && !file; folder++) {
        g_autofree char *path = path_in(view->files, *folder, name);
        if (path)
            return tc_files_find(view, name);
    }
    return file;
}

const char *tc_files_problem(TcFiles *files, const char *name)
{
    g_autoptr(GRecMutexLocker) locker = g_rec_mutex_locker_new(&files->mutex);
    const TcFile *file = g_hash_table_lookup(files->found, name);
    return file ? file->problem : NULL;
}

TcSource *tc_files_source(TcFiles *files, TcFile *file)
{
    if (file->maker)
        tc_task_finish(file->maker);
    g_autoptr(GRecMutexLocker) locker = g_rec_mutex_locker_new(&files->mutex);
    if (!file->source && file->bytes)
        file->source = tc_source_new(file->name, NULL, file->bytes);
    return file->source;
}

TcSource *tc_files_load(void *view, const char *name, GError **error)
{
    TcFiles *files = ((const TcFilesView *)view)->files;
    g_autofree char *base = g_path_get_basename(name);
    g_autofree char *with_extension = g_strconcat(name, ".tex", NULL);
    TcFile *file = strchr(base, '.') ? NULL : tc_files_find(view, with_extension);
    if (!file)
        file = tc_files_find(view, name);
    TcSource *source = file ? tc_files_source(files, file) : NULL;
    if (source)
        return source;
    const char *problem = tc_files_problem(files, name);
    problem = problem ? problem : tc_files_problem(files, with_extension);
    g_autofree char *shown = tc_text_for_people(name);
    if (problem)
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_FAILED, problem);
    else
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
                    file ? _("%s could not be made") : _("Cannot find %s"), shown);
    return NULL;
}

gboolean tc_is_plain_file_name(const char *name)
{
    for (const char *at = name; *at; at++)
        if (g_ascii_iscntrl(*at) || strchr("/\\", *at))
            return FALSE;
    return *name && *name != '.' && strlen(name) <= TC_MAX_NAME_LENGTH;
}

TcFile *tc_files_add(TcFiles *files, const char *name)
{
    g_assert(!strchr(name, G_DIR_SEPARATOR));
    g_autoptr(GRecMutexLocker) locker = g_rec_mutex_locker_new(&files->mutex);
    TcFile *file = g_new0(TcFile, 1);
    file->name = g_strdup(name);
    file->previous = g_hash_table_lookup(files->newest, name);
    g_ptr_array_add(files->made, file);
    file->generation = files->made->len;
    files->replacements += file->previous && g_str_has_suffix(name, ".mtx");
    g_hash_table_insert(files->newest, file->name, file);
    return file;
}

void tc_files_fill(TcFiles *files, TcFile *file, GString *text)
{
    const TcSource *origin = file->origin ? file->origin->source : NULL;
    tc_stamp_append(text, file->name, files->identity, origin ? file->origin->name : NULL,
                    origin ? tc_stamp_sum(origin->data, origin->size) : 0);
    g_autoptr(GRecMutexLocker) locker = g_rec_mutex_locker_new(&files->mutex);
    files->made_bytes += text->len;
    file->bytes = g_string_free_to_bytes(text);
}

gsize tc_files_made_bytes(TcFiles *files)
{
    g_autoptr(GRecMutexLocker) locker = g_rec_mutex_locker_new(&files->mutex);
    return files->made_bytes;
}

guint tc_files_count_repeats(TcFiles *files)
{
    enum { USUAL_TIMES = 4 };
    g_autoptr(GRecMutexLocker) locker = g_rec_mutex_locker_new(&files->mutex);
    return files->made->len - MIN(files->made->len, USUAL_TIMES * g_hash_table_size(files->newest));
}

char *tc_files_place(const TcFiles *files, const char *name)
{
    static const char *const places[][2] = {
        {".tfm", "fonts/tfm/local"},   {".vf", "fonts/vf/local"},
        {".afm", "fonts/afm/local"},   {".pfb", "fonts/type1/local"},
        {".pfa", "fonts/type1/local"}, {".otf", "fonts/opentype/local"},
        {".enc", "fonts/enc/dvips"},   {".ttf", "fonts/truetype/local"},
        {".map", "fonts/map/dvips"},   {".cmap", "fonts/cmap"},
        {".fd", "tex/latex"},
    };
    if (!files->tds)
        return g_strdup(name);
    const char *extension = strrchr(name, '.');
    for (gsize index = 0; extension && index < G_N_ELEMENTS(places); index++)
        if (g_ascii_strcasecmp(extension, places[index][0]) == 0)
            return g_build_filename(places[index][1], files->package, name, NULL);
    /* One folder for all drivers, so that each can read what another made. */
    return g_build_filename("source", "fontinst", name, NULL);
}
