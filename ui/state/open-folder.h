/* The folder that the user works in. Its files count as installed, and are checked in the background
 * whenever one changes, in a tab or on disk.
 *
 * Signals: "listed", when it is opened or closed or its files have changed on disk; "outdated", after that
 * and after edits; "changed", after which the files and findings got earlier are void; "progress", also when
 * a check starts or ends; "failed" (const char *), when it cannot be read and so is closed. */
#pragma once

#include "state/folder-findings.h"
#include "state/workspace.h"

G_DECLARE_FINAL_TYPE(TcOpenFolder, tc_open_folder, TC, OPEN_FOLDER, GObject)

/* The workspace owns it. */
TcOpenFolder *tc_open_folder_get(TcWorkspace *workspace);
/* NULL closes it. */
void tc_open_folder_set(TcOpenFolder *self, const char *path);
/* Both are NULL while none is open. The path is absolute, and the title safe to show. */
const char *tc_open_folder_path(const TcOpenFolder *self);
const char *tc_open_folder_title(const TcOpenFolder *self);
gboolean tc_open_folder_holds(const TcOpenFolder *self, const char *path);
/* The paths of its files that have a kind, subfolder by subfolder. */
const GPtrArray *tc_open_folder_files(const TcOpenFolder *self);
/* NULL until the first check ends. */
const TcFolderFindings *tc_open_folder_findings(const TcOpenFolder *self);

typedef enum { TC_CHECK_DONE, TC_CHECK_RUNNING, TC_CHECK_STOPPED } TcCheckState;

/* It is running from the moment that a change is noticed. */
TcCheckState tc_open_folder_state(const TcOpenFolder *self);
/* From 0 to 1. */
double tc_open_folder_progress(const TcOpenFolder *self);
void tc_open_folder_check_again(TcOpenFolder *self);
/* Until the next change. */
void tc_open_folder_stop(TcOpenFolder *self);

/* The codes that are switched off, which the settings keep for each folder. */
const char *const *tc_open_folder_ignored(const TcOpenFolder *self);
void tc_open_folder_ignore(TcOpenFolder *self, const char *code, gboolean ignored);
