/* Writing a file so that it is whole, old or new, whatever goes wrong. */
#pragma once

#include <gio/gio.h>

/* The absolute path that a save to `path` would replace, with symbolic links followed. It need not exist. */
char *tc_save_target(const char *path);
gboolean tc_save_same_target(const char *path, const char *other);

/* Keeps the old file's permissions and owner, and the symbolic links that lead to it. */
gboolean tc_save_file(const char *path, GBytes *bytes, GError **error);
