/* A searchable list of the open folder's, the recent and the installed files. The installation is indexed in
 * the background. */
#pragma once

#include "choosers.h"
#include "sidebar/search-list.h"
#include "state/workspace.h"

G_DECLARE_FINAL_TYPE(TcFileList, tc_file_list, TC, FILE_LIST, TcSearchList)

/* Emits "chosen" (const char *path). */
void tc_file_list_bind(TcFileList *self, TcWorkspace *workspace, TcFileTypes types);
