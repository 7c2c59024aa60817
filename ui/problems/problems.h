/* The count of a tab's errors and warnings, which opens into their list, and that of the open folder. */
#pragma once

#include "state/session.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcProblems, tc_problems, TC, PROBLEMS, GtkBox)

void tc_problems_bind(TcProblems *self, TcSession *session);
/* Puts a widget at the far end of the bar. */
void tc_problems_add_suffix(TcProblems *self, GtkWidget *widget);
void tc_problems_toggle(TcProblems *self);
