/* Asking for one installed or other file. */
#pragma once

#include "choosers.h"
#include "sidebar/file-list.h"

typedef void (*TcFileChosen)(GtkWidget *owner, const char *path);

/* Gives the button a popover that is made on first use. `owner` must outlive the button. */
void tc_file_picker_attach(GtkMenuButton *button, TcWorkspace *workspace, TcFileTypes types,
                           const char *title, GtkWidget *owner, TcFileChosen chosen);
/* The same in a dialog. */
void tc_file_picker_present(TcWorkspace *workspace, TcFileTypes types, const char *title, GtkWidget *owner,
                            TcFileChosen chosen);
