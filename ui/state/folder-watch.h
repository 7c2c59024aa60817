/* Tells when files that matter to fonts come, go or change below a folder. */
#pragma once

#include "state/workspace.h"

enum { TC_MAX_WATCHED_FOLDERS = 2000 };

typedef struct TcFolderWatch TcFolderWatch;

/* Borrows `workspace`, whose open documents follow their files by themselves. */
TcFolderWatch *tc_folder_watch_new(TcWorkspace *workspace, void (*changed)(gpointer data), gpointer data);
void tc_folder_watch_free(TcFolderWatch *watch);
/* Takes a newer listing of the folder. */
void tc_folder_watch_follow(TcFolderWatch *watch, TcFolder *folder);
