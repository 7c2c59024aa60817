/* What the lists of a tab's and of a folder's problems share. */
#pragma once

#include "state/folder-findings.h"

#include <gtk/gtk.h>

/* Rows are made again after each edit; nobody reads further than this before mending some. */
enum { TC_MAX_PROBLEM_ROWS = 100 };

/* For a problem of the tab on show. */
GtkWidget *tc_problem_row_new(const TcDiagnostic *diagnostic);
/* For one of `findings->shown`. It must be gone before the findings are. */
GtkWidget *tc_finding_row_new(const TcFolderFindings *findings, guint index);

/* The index of the row that holds the focus, or -1. */
int tc_problem_rows_focus(GtkListBox *list);
/* Focuses that row, or else the last one. FALSE if there is none, or for -1. */
gboolean tc_problem_rows_refocus(GtkListBox *list, int index);
void tc_problem_icon_show(GtkImage *icon, TcProblemCount count);
