#include "state/folder-watch.h"

struct TcFolderWatch {
    TcWorkspace *workspace;
    TcFolder *folder;
    GHashTable *monitors; /* by the path of a subfolder */
    void (*changed)(gpointer data);
    gpointer data;
};

static void drop_monitor(gpointer monitor)
{
    g_file_monitor_cancel(monitor);
    g_object_unref(monitor);
}

static GHashTable *new_monitors(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, drop_monitor);
}

TcFolderWatch *tc_folder_watch_new(TcWorkspace *workspace, void (*changed)(gpointer data), gpointer data)
{
    TcFolderWatch *watch = g_new(TcFolderWatch, 1);
    *watch = (TcFolderWatch){workspace, NULL, new_monitors(), changed, data};
    return watch;
}

void tc_folder_watch_free(TcFolderWatch *watch)
{
    g_hash_table_unref(watch->monitors);
    g_clear_pointer(&watch->folder, tc_folder_unref);
    g_free(watch);
}

static gboolean holds_glyphs(const char *name)
{
    static const char *const suffixes[] = {".pfb", ".pfa", ".otf", ".ttf", ".ttc", ".mf", "pk"};
    g_autofree char *lower = g_ascii_strdown(name, -1);
    for (gsize index = 0; index < G_N_ELEMENTS(suffixes); index++)
        if (g_str_has_suffix(lower, suffixes[index]))
            return TRUE;
    return FALSE;
}

/* A run of LaTeX in the folder rewrites its log and much else, none of which changes a font. */
static gboolean matters(const TcFolderWatch *watch, const char *path)
{
    const char *name = strrchr(path, '/') + 1;
    const TcKind kind = tc_kind_from_name(name);
    if (g_hash_table_contains(watch->monitors, path))
        return TRUE;
    if (*name == '.')
        return FALSE;
    if (kind == TC_KIND_UNKNOWN)
        return holds_glyphs(name) || g_file_test(path, G_FILE_TEST_IS_DIR);
    const gboolean stays = g_strcmp0(tc_folder_find(watch->folder, name), path) == 0 &&
                           g_file_test(path, G_FILE_TEST_IS_REGULAR);
    return !stays || (kind != TC_KIND_LOG && !tc_workspace_find(watch->workspace, path));
}

static void on_event(const TcFolderWatch *watch, GFile *file)
{
    if (g_file_peek_path(file) && matters(watch, g_file_peek_path(file)))
        watch->changed(watch->data);
}

static GFileMonitor *start_monitor(TcFolderWatch *watch, const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    GFileMonitor *monitor = g_file_monitor_directory(file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (monitor)
        g_signal_connect_swapped(monitor, "changed", G_CALLBACK(on_event), watch);
    return monitor;
}

void tc_folder_watch_follow(TcFolderWatch *watch, TcFolder *folder)
{
    const GPtrArray *paths = tc_folder_subfolders(folder);
    g_autoptr(GHashTable) earlier = watch->monitors;
    g_clear_pointer(&watch->folder, tc_folder_unref);
    watch->folder = tc_folder_ref(folder);
    watch->monitors = new_monitors();
    for (guint index = 0; index < MIN(paths->len, TC_MAX_WATCHED_FOLDERS); index++) {
        gpointer path = NULL;
        gpointer monitor = NULL;
        if (!g_hash_table_steal_extended(earlier, g_ptr_array_index(paths, index), &path, &monitor)) {
            path = g_strdup(g_ptr_array_index(paths, index));
            monitor = start_monitor(watch, path);
        }
        if (monitor)
            g_hash_table_insert(watch->monitors, path, monitor);
        else
            g_free(path);
    }
}
