/* Writing a build's files to its folder. They can be made again, so they do not wait for the disk. */
#include "base/save.h"
#include "base/text.h"
#include "fontinst/driver/files.h"
#include "fontinst/driver/stamp.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <unistd.h>

typedef struct {
    const TcBuild *build;
    const TcFiles *files;
    GPtrArray *targets, *temporaries; /* side by side */
} Writing;

typedef struct {
    const TcFiles *files;
    GHashTable *written; /* the paths of the build's files */
    GPtrArray *leftovers;
} Sweep;

static gboolean fail(GError **error, const char *path, int cause, const char *reason)
{
    g_autofree char *name = tc_text_for_people(path);
    g_set_error(error, G_IO_ERROR, g_io_error_from_errno(cause), _("Cannot write %s: %s"), name,
                reason ? reason : g_strerror(cause));
    return FALSE;
}

static const TcSource *find_source_at(const TcBuild *build, const char *path)
{
    g_autofree char *name = g_path_get_basename(path);
    for (guint index = 0; index < build->sources->len; index++) {
        const TcSource *source = g_ptr_array_index(build->sources, index);
        if (source->path && g_str_has_suffix(source->path, name) && tc_save_same_target(source->path, path))
            return source;
    }
    return NULL;
}

static gboolean may_replace(const TcBuild *build, const char *path, GBytes *bytes, GError **error)
{
    GStatBuf status;
    if (g_lstat(path, &status) != 0)
        return TRUE;
    if (S_ISDIR(status.st_mode))
        return fail(error, path, EISDIR, NULL);
    const TcSource *source = find_source_at(build, path);
    g_auto(TcStamp) stamp = source ? tc_stamp_read(source) : (TcStamp){0};
    return !source || stamp.driver || g_bytes_equal(source->bytes, bytes) ||
           fail(error, path, EEXIST, _("the build reads this file; choose another folder"));
}

/* Gives 0 or an errno. */
static int fill(int descriptor, GBytes *bytes)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    int cause = 0;
    for (gsize at = 0; at < size && !cause;) {
        const ssize_t written = write(descriptor, data + at, size - at);
        if (written >= 0)
            at += (gsize)written;
        else if (errno != EINTR)
            cause = errno;
    }
    return close(descriptor) != 0 && !cause ? errno : cause;
}

/* A folder that came with the driver may hold links to anywhere. */
static gboolean stays_inside(const char *top, const char *place, GError **error)
{
    g_autofree char *real_top = realpath(top, NULL);
    g_autofree char *inside = g_build_filename(real_top ? real_top : top, G_DIR_SEPARATOR_S, NULL);
    for (const char *end = strchr(place, '/'); end; end = strchr(end + 1, '/')) {
        g_autofree char *part = g_strndup(place, end - place);
        g_autofree char *path = g_build_filename(top, part, NULL);
        g_autofree char *real = realpath(path, NULL);
        g_autofree char *reached = real ? g_build_filename(real, G_DIR_SEPARATOR_S, NULL) : NULL;
        if (reached && !g_str_has_prefix(reached, inside))
            return fail(error, path, EPERM, _("it is a link that leads out of the folder"));
    }
    return TRUE;
}

static gboolean prepare(const Writing *writing, const TcBuildFile *file, GError **error)
{
    g_autofree char *target = g_build_filename(writing->files->folder, file->path, NULL);
    g_autofree char *folder = g_path_get_dirname(target);
    if (!stays_inside(writing->files->folder, file->path, error) ||
        !may_replace(writing->build, target, file->bytes, error))
        return FALSE;
    if (writing->files->tds && g_mkdir_with_parents(folder, 0777) != 0)
        return fail(error, folder, errno, NULL);
    g_autofree char *temporary = g_build_filename(folder, ".typecase-XXXXXX", NULL);
    const int descriptor = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return fail(error, target, errno, NULL);
    const int cause = fill(descriptor, file->bytes);
    g_ptr_array_add(writing->temporaries, g_steal_pointer(&temporary));
    g_ptr_array_add(writing->targets, g_strdup(target));
    return !cause || fail(error, target, cause, NULL);
}

static void note_unless_written(const Sweep *sweep, const char *name)
{
    g_autofree char *place = tc_files_place(sweep->files, name);
    g_autofree char *path = g_build_filename(sweep->files->folder, place, NULL);
    if (!g_hash_table_contains(sweep->written, place) && g_file_test(path, G_FILE_TEST_EXISTS))
        g_ptr_array_add(sweep->leftovers, g_steal_pointer(&place));
}

/* Binary files have no stamp, and go with their property list. */
static void note_with_compiled(const Sweep *sweep, const char *name)
{
    const gboolean is_virtual = g_str_has_suffix(name, ".vpl");
    note_unless_written(sweep, name);
    if (!is_virtual && !g_str_has_suffix(name, ".pl"))
        return;
    const int stem = (int)(strrchr(name, '.') - name);
    g_autofree char *tfm = g_strdup_printf("%.*s.tfm", stem, name);
    g_autofree char *vf = g_strdup_printf("%.*s.vf", stem, name);
    note_unless_written(sweep, tfm);
    if (is_virtual)
        note_unless_written(sweep, vf);
}

/* Looks in the folder where a file such as `example` goes. */
static void sweep_folder(const Sweep *sweep, const char *example)
{
    g_autofree char *place = tc_files_place(sweep->files, example);
    g_autofree char *path = g_build_filename(sweep->files->folder, place, NULL);
    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name = NULL; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *own_place = tc_files_place(sweep->files, name);
        if (g_hash_table_contains(sweep->written, own_place))
            continue;
        g_autofree char *own_path = g_build_filename(sweep->files->folder, own_place, NULL);
        g_autoptr(TcSource) source = tc_source_load(own_path, NULL);
        g_auto(TcStamp) stamp = source ? tc_stamp_read(source) : (TcStamp){0};
        if (g_strcmp0(stamp.driver, sweep->files->identity) == 0)
            note_with_compiled(sweep, name);
    }
}

GPtrArray *tc_build_leftovers(const TcBuild *build)
{
    static const char *const examples[] = {"any.mtx", "any.fd", "any.map", "any.enc", "any.cmap"};
    g_autoptr(GHashTable) written = g_hash_table_new(g_str_hash, g_str_equal);
    const Sweep sweep = {build->store, written, g_ptr_array_new_with_free_func(g_free)};
    for (guint index = 0; index < build->files->len; index++) {
        const TcBuildFile *file = g_ptr_array_index(build->files, index);
        g_hash_table_add(written, file->path);
    }
    for (gsize index = 0; index < (sweep.files->tds ? G_N_ELEMENTS(examples) : 1); index++)
        sweep_folder(&sweep, examples[index]);
    return sweep.leftovers;
}

gboolean tc_build_write(const TcBuild *build, GError **error)
{
    g_autoptr(GPtrArray) targets = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) temporaries = g_ptr_array_new_with_free_func(g_free);
    const Writing writing = {build, build->store, targets, temporaries};
    g_assert(writing.files->folder);

    gboolean done = g_mkdir_with_parents(writing.files->folder, 0777) == 0 ||
                    fail(error, writing.files->folder, errno, NULL);
    for (guint index = 0; done && index < build->files->len; index++)
        done = prepare(&writing, g_ptr_array_index(build->files, index), error);
    for (guint index = 0; index < temporaries->len; index++) {
        if (done && g_rename(temporaries->pdata[index], targets->pdata[index]) != 0)
            done = fail(error, targets->pdata[index], errno, NULL);
        if (!done)
            g_unlink(temporaries->pdata[index]);
    }
    g_autoptr(GPtrArray) leftovers = done ? tc_build_leftovers(build) : NULL;
    for (guint index = 0; done && index < leftovers->len; index++) {
        g_autofree char *path = g_build_filename(writing.files->folder, leftovers->pdata[index], NULL);
        g_unlink(path);
    }
    return done;
}
