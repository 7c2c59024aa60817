/* The files below a folder, flat or laid out as a TeX tree, at one moment. Never changed once read. */
#pragma once

#include "base/limits.h"

#include <gio/gio.h>

typedef struct TcFolder TcFolder;

/* Leaves out hidden files and folders. */
TcFolder *tc_folder_read(const char *path, GCancellable *cancellable, GError **error);
TcFolder *tc_folder_ref(TcFolder *folder);
void tc_folder_unref(TcFolder *folder);

/* The sorted paths of its files. */
const GPtrArray *tc_folder_files(const TcFolder *folder);
/* The paths of the folder itself and of all below it. */
const GPtrArray *tc_folder_subfolders(const TcFolder *folder);
/* The part of one of those paths that lies below the folder. */
const char *tc_folder_relative(const TcFolder *folder, const char *path);
/* The file of this name, or NULL. Of several, one that TeX would see wins over one in doc/ or source/. */
const char *tc_folder_find(const TcFolder *folder, const char *name);
/* The paths of its map files for pdfTeX and dvips. */
const GPtrArray *tc_folder_maps(const TcFolder *folder);
/* FALSE for a file that its place gives to another program, as fonts/map/dvipdfm does. */
gboolean tc_path_is_for_pdftex(const char *path);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcFolder, tc_folder_unref)
