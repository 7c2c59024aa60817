/* The count of a document's errors and warnings, which opens into their list. */
#pragma once

#include "edit/document.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcProblems, tc_problems, TC, PROBLEMS, GtkBox)

void tc_problems_bind(TcProblems *self, TcDocument *document);
/* Puts a widget at the far end of the bar. */
void tc_problems_add_suffix(TcProblems *self, GtkWidget *widget);
void tc_problems_toggle(TcProblems *self);
