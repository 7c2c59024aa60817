#include "base/folder.h"

#include "base/limits.h"
#include "base/text.h"

#include <dirent.h>
#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <stdint.h>

struct TcFolder {
    char *path;
    GPtrArray *files, *maps, *subfolders;
    GHashTable *by_name;
};

typedef struct {
    TcFolder *folder;
    GHashTable *entered; /* links can lead to one folder in many ways */
    GCancellable *cancellable;
} Walk;

static gboolean is_first_visit(const Walk *walk, DIR *listing)
{
    GStatBuf status;
    return fstat(dirfd(listing), &status) == 0 &&
           g_hash_table_add(walk->entered,
                            g_strdup_printf("%ju:%ju", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino));
}

/* FALSE, with errno set, if the folder cannot be read. */
static gboolean collect(const Walk *walk, const char *path, int depth)
{
    DIR *listing = opendir(path);
    if (!listing)
        return FALSE;
    GPtrArray *files = walk->folder->files;
    const gboolean enter = is_first_visit(walk, listing) && !g_cancellable_is_cancelled(walk->cancellable);
    if (enter)
        g_ptr_array_add(walk->folder->subfolders, g_strdup(path));
    for (const struct dirent *entry = enter ? readdir(listing) : NULL;
         entry && files->len <= TC_MAX_FOLDER_FILES; entry = readdir(listing)) {
        if (entry->d_name[0] == '.')
            continue;
        g_autofree char *inner = g_build_filename(path, entry->d_name, NULL);
        if (entry->d_type == DT_REG ||
            (entry->d_type != DT_DIR && g_file_test(inner, G_FILE_TEST_IS_REGULAR)))
            g_ptr_array_add(files, g_steal_pointer(&inner));
        else if (depth < TC_MAX_FOLDER_DEPTH)
            collect(walk, inner, depth + 1);
    }
    closedir(listing);
    return TRUE;
}

static int compare_paths(gconstpointer left, gconstpointer right)
{
    const char *const *first = left;
    const char *const *second = right;
    return strcmp(*first, *second);
}

gboolean tc_path_is_for_pdftex(const char *path)
{
    static const char *const places[] = {"fonts/map/", "fonts/enc/"};
    for (gsize index = 0; index < G_N_ELEMENTS(places); index++) {
        const char *found = g_strrstr(path, places[index]);
        const char *program = found ? found + strlen(places[index]) : "";
        static const char *const others[] = {"dvipdfm", "vtex/", "fontname/", "ttf2pk/", "luatex/", "t2/"};
        for (gsize other = 0; other < G_N_ELEMENTS(others); other++)
            if (g_str_has_prefix(program, others[other]))
                return FALSE;
    }
    return !strstr(path, "fonts/misc/");
}

static gboolean is_set_aside(const TcFolder *folder, const char *path)
{
    const char *relative = tc_folder_relative(folder, path);
    return g_str_has_prefix(relative, "doc/") || g_str_has_prefix(relative, "source/") ||
           !tc_path_is_for_pdftex(path);
}

static void index_files(TcFolder *folder)
{
    g_ptr_array_sort(folder->files, compare_paths);
    for (guint index = 0; index < folder->files->len; index++) {
        char *path = folder->files->pdata[index];
        char *name = strrchr(path, '/') + 1;
        const char *rival = g_hash_table_lookup(folder->by_name, name);
        if (!rival || (is_set_aside(folder, rival) && !is_set_aside(folder, path)))
            g_hash_table_replace(folder->by_name, name, path);
    }
    for (guint index = 0; index < folder->files->len; index++) {
        char *path = folder->files->pdata[index];
        if (g_str_has_suffix(path, ".map") && tc_path_is_for_pdftex(path) &&
            tc_folder_find(folder, strrchr(path, '/') + 1) == path)
            g_ptr_array_add(folder->maps, path);
    }
}

TcFolder *tc_folder_read(const char *path, GCancellable *cancellable, GError **error)
{
    g_autoptr(TcFolder) folder = g_atomic_rc_box_new0(TcFolder);
    gsize length = strlen(path);
    while (length > 1 && path[length - 1] == '/')
        length--;
    folder->path = g_strndup(path, length);
    folder->files = g_ptr_array_new_with_free_func(g_free);
    folder->maps = g_ptr_array_new();
    folder->subfolders = g_ptr_array_new_with_free_func(g_free);
    folder->by_name = g_hash_table_new(g_str_hash, g_str_equal);

    g_autofree char *shown = tc_text_for_people(path);
    g_autoptr(GHashTable) entered = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    if (!collect(&(Walk){folder, entered, cancellable}, folder->path, 0)) {
        const int cause = errno;
        g_set_error(error, G_IO_ERROR, g_io_error_from_errno(cause), _("Cannot read %s: %s"), shown,
                    g_strerror(cause));
        return NULL;
    }
    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return NULL;
    if (folder->files->len > TC_MAX_FOLDER_FILES) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_MESSAGE_TOO_LARGE,
                    _("Cannot read %s: it holds more than %d files"), shown, TC_MAX_FOLDER_FILES);
        return NULL;
    }
    index_files(folder);
    return g_steal_pointer(&folder);
}

TcFolder *tc_folder_ref(TcFolder *folder)
{
    return g_atomic_rc_box_acquire(folder);
}

static void clear_folder(gpointer data)
{
    TcFolder *folder = data;
    g_hash_table_unref(folder->by_name);
    g_ptr_array_unref(folder->maps);
    g_ptr_array_unref(folder->subfolders);
    g_ptr_array_unref(folder->files);
    g_free(folder->path);
}

void tc_folder_unref(TcFolder *folder)
{
    g_atomic_rc_box_release_full(folder, clear_folder);
}

const GPtrArray *tc_folder_files(const TcFolder *folder)
{
    return folder->files;
}

const GPtrArray *tc_folder_subfolders(const TcFolder *folder)
{
    return folder->subfolders;
}

const char *tc_folder_relative(const TcFolder *folder, const char *path)
{
    const char *below = path + strlen(folder->path);
    return below + (*below == '/');
}

const char *tc_folder_find(const TcFolder *folder, const char *name)
{
    return g_hash_table_lookup(folder->by_name, name);
}

const GPtrArray *tc_folder_maps(const TcFolder *folder)
{
    return folder->maps;
}
