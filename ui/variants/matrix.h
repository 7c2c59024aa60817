/* Variable commands by shape, each with what it gives and what is wrong with it. The column in force is the
 * tab's font. Signals: "picked", when the user selects a row; "activated". */
#pragma once

#include "variants/survey.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcMatrix, tc_matrix, TC, MATRIX, GtkBox)

/* Borrows `survey` until the next call, which may give NULL. The selected command stays selected. */
void tc_matrix_show(TcMatrix *self, const TcSurvey *survey);
/* Shows only the commands that hold this text. */
void tc_matrix_filter(TcMatrix *self, const char *query);
/* Selects this command, now or once it has a row. */
void tc_matrix_choose(TcMatrix *self, const char *command, const char *argument);
/* NULL if there is none. */
const TcVariableUse *tc_matrix_selected(const TcMatrix *self);
