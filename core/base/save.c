#include "base/save.h"

#include "base/limits.h"
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

char *tc_save_target(const char *path)
{
    g_autofree char *current = g_strdup(path);
    /* realpath fails on a file that is still to be made, so the last link is followed here. */
    for (int hops = 0; hops < TC_MAX_LINK_HOPS; hops++) {
        g_autofree char *link = g_file_read_link(current, NULL);
        if (!link)
            break;
        g_autofree char *folder = g_path_get_dirname(current);
        g_free(current);
        current = g_path_is_absolute(link) ? g_steal_pointer(&link) : g_build_filename(folder, link, NULL);
    }
    g_autofree char *folder = g_path_get_dirname(current);
    g_autofree char *real_folder = realpath(folder, NULL);
    g_autofree char *name = g_path_get_basename(current);
    return real_folder ? g_build_filename(real_folder, name, NULL) : g_canonicalize_filename(current, NULL);
}

gboolean tc_save_same_target(const char *path, const char *other)
{
    if (!path || !other)
        return FALSE;
    g_autofree char *first = tc_save_target(path);
    g_autofree char *second = tc_save_target(other);
    return g_str_equal(first, second);
}

static gboolean fail(GError **error, const char *path, int cause)
{
    g_autofree char *name = tc_text_for_people(path);
    g_set_error(error, G_IO_ERROR, g_io_error_from_errno(cause), _("Cannot write %s: %s"), name,
                cause == ENODEV ? _("it is not a regular file") : g_strerror(cause));
    return FALSE;
}

/* Returns 0 or an errno. */
static int fill(int descriptor, GBytes *bytes, const GStatBuf *old)
{
    gsize left = 0;
    const char *data = g_bytes_get_data(bytes, &left);
    while (left > 0) {
        const ssize_t written = write(descriptor, data, left);
        if (written < 0 && errno != EINTR)
            return errno;
        if (written > 0) {
            data += written;
            left -= (gsize)written;
        }
    }
    if (old) {
        /* Only root may give a file away; anyone may keep a group of their own. */
        if (fchown(descriptor, old->st_uid, old->st_gid) != 0 &&
            fchown(descriptor, (uid_t)-1, old->st_gid) != 0)
            g_debug("The saved file gets a new owner: %s", g_strerror(errno));
        /* Some file systems have no permissions to keep. */
        if (fchmod(descriptor, old->st_mode & ALLPERMS) != 0 && errno != EPERM && errno != ENOTSUP)
            return errno;
    }
    return fsync(descriptor) == 0 ? 0 : errno;
}

/* Until this, a power cut could bring the old file back. Some file systems cannot do it. */
static void sync_folder(const char *folder)
{
    const int descriptor = g_open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);
    if (descriptor < 0)
        return;
    if (fsync(descriptor) != 0)
        g_debug("The folder is not synchronized: %s", g_strerror(errno));
    close(descriptor);
}

/* GIO's g_file_replace rewrites a linked file in place, which a full disk would leave cut short. */
gboolean tc_save_file(const char *path, GBytes *bytes, GError **error)
{
    g_autofree char *target = tc_save_target(path);
    GStatBuf old;
    const gboolean exists = g_stat(target, &old) == 0;

    if (!exists && errno != ENOENT)
        return fail(error, path, errno);
    if (exists && !S_ISREG(old.st_mode))
        return fail(error, path, ENODEV);
    if (exists && faccessat(AT_FDCWD, target, W_OK, AT_EACCESS) != 0)
        return fail(error, path, errno);

    g_autofree char *folder = g_path_get_dirname(target);
    g_autofree char *temporary = g_build_filename(folder, ".typecase-XXXXXX", NULL);
    const int descriptor = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, exists ? 0600 : 0666);
    if (descriptor < 0)
        return fail(error, path, errno);

    int cause = fill(descriptor, bytes, exists ? &old : NULL);
    if (close(descriptor) != 0 && !cause)
        cause = errno;
    if (!cause && g_rename(temporary, target) != 0)
        cause = errno;
    if (cause) {
        g_unlink(temporary);
        return fail(error, path, cause);
    }
    sync_folder(folder);
    return TRUE;
}
