/* Completes an entry with the names of the installed TFM files. */
#pragma once

#include "state/workspace.h"

#include <gtk/gtk.h>

/* The names are listed in the background, when the user first types. */
void tc_font_names_attach(GtkEditable *entry, GtkListBox *suggestions, TcWorkspace *workspace);
