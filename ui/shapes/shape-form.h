/* Edits the size list of the session's request: as one font, as a substitution, rule by rule, or as text.
 * Signal: "done", after an edit or on Escape. */
#pragma once

#include "state/session.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcShapeForm, tc_shape_form, TC, SHAPE_FORM, GtkBox)

void tc_shape_form_bind(TcShapeForm *self, TcSession *session);
/* What was typed stays, unless the shape or its declaration is another by now. */
void tc_shape_form_refresh(TcShapeForm *self);
void tc_shape_form_remove(TcShapeForm *self);
