/* The \mubyte rules of a table, to search and to edit. */
#pragma once

#include "view.h"

G_DECLARE_FINAL_TYPE(TcSequencesView, tc_sequences_view, TC, SEQUENCES_VIEW, TcView)

/* These go there from another view of the tab: to a rule of the present table, to those that start with one
 * code, or to the form for a new one. */
void tc_sequences_view_open_rule(GtkWidget *from, guint index);
void tc_sequences_view_open_start(GtkWidget *from, guchar code);
void tc_sequences_view_open_new(GtkWidget *from, GBytes *bytes);
