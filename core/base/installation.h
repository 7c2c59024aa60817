/* The installed TeX system, through kpathsea. Safe on any thread once made. */
#pragma once

#include <gio/gio.h>

typedef struct TcInstallation TcInstallation;

/* Make one for the life of the process, before any thread starts: kpathsea sets environment variables
 * and never returns all its memory. With no `kpsewhich` on PATH it finds nothing. */
TcInstallation *tc_installation_new(void);
void tc_installation_free(TcInstallation *installation);
gboolean tc_installation_exists(const TcInstallation *installation);
/* The path of its kpsewhich, or NULL. */
const char *tc_installation_program(const TcInstallation *installation);

/* TeX trees that are searched before all others, and need no ls-R file. */
void tc_installation_set_further_trees(TcInstallation *installation, const char *const *trees);
/* Forgets which folders and lists there were, so that newly installed files are found. */
void tc_installation_refresh(TcInstallation *installation);

/* The extension of `name` picks the search path. Never runs a font generator. */
char *tc_installation_find(TcInstallation *installation, const char *name);
/* The sorted paths of the files that end in `suffix` below `folder` of every TeX tree. */
GStrv tc_installation_list(TcInstallation *installation, const char *folder, const char *suffix,
                           GCancellable *cancellable);
/* Whether `path` belongs to the distribution, whose package manager would undo any change. */
gboolean tc_installation_owns(TcInstallation *installation, const char *path);
/* The user's own tree, or NULL. It need not exist. */
char *tc_installation_home(TcInstallation *installation);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcInstallation, tc_installation_free)
