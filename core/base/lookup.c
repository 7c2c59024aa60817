#include "base/lookup.h"

#include "base/save.h"
#include "base/text.h"

#include <glib/gi18n-lib.h>

struct TcLookup {
    TcInstallation *installation;
    TcLookup *parent; /* if not NULL, it owns the installation */
    GMutex mutex;
    TcFolder *folder;
    GHashTable *open_texts; /* real path to TcSource */
    char *current;          /* NULL for the current folder of the process */
    GHashTable *read;       /* a name to the path at which TeX read it; may be NULL */
};

TcLookup *tc_lookup_new(TcInstallation *installation)
{
    TcLookup *lookup = g_atomic_rc_box_new0(TcLookup);
    lookup->installation = installation;
    g_mutex_init(&lookup->mutex);
    lookup->open_texts =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)tc_source_unref);
    return lookup;
}

TcLookup *tc_lookup_new_for_folder(TcLookup *lookup, TcFolder *folder)
{
    TcLookup *child = tc_lookup_new(lookup->installation);
    child->parent = tc_lookup_ref(lookup);
    tc_lookup_set_folder(child, folder);
    return child;
}

TcLookup *tc_lookup_new_for_run(TcLookup *lookup, const char *current, const GPtrArray *paths)
{
    TcLookup *child = tc_lookup_new_for_folder(lookup, NULL);
    child->current = g_strdup(current);
    child->read = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    for (guint index = paths->len; index-- > 0;) {
        const char *path = g_ptr_array_index(paths, index);
        g_hash_table_insert(child->read, g_path_get_basename(path), g_canonicalize_filename(path, current));
    }
    return child;
}

void tc_lookup_set_folder(TcLookup *lookup, TcFolder *folder)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lookup->mutex);
    g_autoptr(TcFolder) earlier = lookup->folder;
    lookup->folder = folder ? tc_folder_ref(folder) : NULL;
}

TcFolder *tc_lookup_get_folder(TcLookup *lookup)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lookup->mutex);
    return lookup->folder ? tc_folder_ref(lookup->folder) : NULL;
}

TcLookup *tc_lookup_ref(TcLookup *lookup)
{
    return g_atomic_rc_box_acquire(lookup);
}

static void clear_lookup(gpointer data)
{
    TcLookup *lookup = data;
    g_hash_table_unref(lookup->open_texts);
    g_mutex_clear(&lookup->mutex);
    g_clear_pointer(&lookup->folder, tc_folder_unref);
    g_clear_pointer(&lookup->read, g_hash_table_unref);
    g_free(lookup->current);
    if (lookup->parent)
        tc_lookup_unref(lookup->parent);
    else
        tc_installation_free(lookup->installation);
}

void tc_lookup_unref(TcLookup *lookup)
{
    g_atomic_rc_box_release_full(lookup, clear_lookup);
}

TcInstallation *tc_lookup_installation(const TcLookup *lookup)
{
    return lookup->installation;
}

static TcSource *own_text_at(TcLookup *lookup, const char *path)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lookup->mutex);
    if (g_hash_table_size(lookup->open_texts) == 0)
        return NULL;
    g_autofree char *real = tc_save_target(path);
    TcSource *source = g_hash_table_lookup(lookup->open_texts, real);
    return source ? tc_source_ref(source) : NULL;
}

static TcSource *open_text_at(TcLookup *lookup, const char *path)
{
    TcSource *source = own_text_at(lookup, path);
    return source || !lookup->parent ? source : open_text_at(lookup->parent, path);
}

static gboolean holds_file(TcLookup *lookup, const char *path)
{
    if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return TRUE;
    g_autoptr(TcSource) open_text = open_text_at(lookup, path);
    return open_text != NULL;
}

static char *find_beside(TcLookup *lookup, const char *name, const TcSource *referrer)
{
    if (!referrer || !referrer->path)
        return NULL;
    g_autofree char *folder = g_path_get_dirname(referrer->path);
    g_autofree char *beside = g_build_filename(folder, name, NULL);
    return holds_file(lookup, beside) ? g_steal_pointer(&beside) : NULL;
}

static char *find_in_folder(TcLookup *lookup, const char *name)
{
    g_autoptr(TcFolder) folder = tc_lookup_get_folder(lookup);
    const char *own = folder ? tc_folder_find(folder, name) : NULL;
    return own && holds_file(lookup, own) ? g_strdup(own) : NULL;
}

char *tc_lookup_find_installed(TcLookup *lookup, const char *name)
{
    char *own = find_in_folder(lookup, name);
    return own ? own : tc_installation_find(lookup->installation, name);
}

char *tc_lookup_find(TcLookup *lookup, const char *name, const TcSource *referrer)
{
    char *own = find_in_folder(lookup, name);
    if (own)
        return own;
    g_autofree char *here = lookup->current ? g_canonicalize_filename(name, lookup->current) : g_strdup(name);
    if (holds_file(lookup, here))
        return g_steal_pointer(&here);
    const char *read = lookup->read ? g_hash_table_lookup(lookup->read, name) : NULL;
    if (read && holds_file(lookup, read))
        return g_strdup(read);
    if (g_path_is_absolute(name))
        return NULL;
    char *beside = find_beside(lookup, name, referrer);
    return beside ? beside : tc_installation_find(lookup->installation, name);
}

TcSource *tc_lookup_load(TcLookup *lookup, const char *name, const TcSource *referrer, GError **error)
{
    g_autofree char *path = tc_lookup_find(lookup, name, referrer);
    if (path) {
        TcSource *open_text = open_text_at(lookup, path);
        return open_text ? open_text : tc_source_load(path, error);
    }
    /* Something is there, such as a folder: loading says what is wrong with it. */
    if (g_file_test(name, G_FILE_TEST_EXISTS))
        return tc_source_load(name, error);

    g_autofree char *shown = tc_text_for_people(name);
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
                tc_installation_exists(lookup->installation) ? _("Cannot find %s")
                                                             : _("Cannot find %s, and no TeX is installed"),
                shown);
    return NULL;
}

void tc_lookup_offer(TcLookup *lookup, TcSource *open_text)
{
    if (!open_text->path)
        return;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lookup->mutex);
    g_hash_table_replace(lookup->open_texts, tc_save_target(open_text->path), tc_source_ref(open_text));
}

static gboolean is_same_source(gpointer path, gpointer source, gpointer wanted)
{
    const TcSource *const *other = wanted;
    return source == *other;
}

void tc_lookup_withdraw(TcLookup *lookup, const TcSource *open_text)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lookup->mutex);
    g_hash_table_foreach_remove(lookup->open_texts, is_same_source, &open_text);
}
