/* Asking for files and folders. */
#pragma once

#include "edit/kind.h"

#include <gtk/gtk.h>

typedef enum { TC_FILES_DOCUMENTS, TC_FILES_FONTS, TC_FILES_METRICS, TC_FILES_ENCODINGS } TcFileTypes;
typedef void (*TcChosenFunc)(GtkWidget *owner, const char *path);

/* Outline fonts have no kind. */
gboolean tc_file_types_include(TcFileTypes types, TcKind kind);
/* Both call `chosen` for each path, unless `owner` is gone by then. `folder` is where to start, or NULL. */
void tc_choose_files(GtkWidget *owner, const char *title, TcFileTypes types, gboolean several,
                     const char *folder, TcChosenFunc chosen);
void tc_choose_folder(GtkWidget *owner, const char *title, const char *folder, TcChosenFunc chosen);
