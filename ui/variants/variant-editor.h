/* The form that sets and removes a variant. Signal: "sent" (const TcIntent *). */
#pragma once

#include "variants/survey.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcVariantEditor, tc_variant_editor, TC, VARIANT_EDITOR, GtkBox)

/* Borrows `survey` until the next call, which may give NULL. */
void tc_variant_editor_use(TcVariantEditor *self, const TcSurvey *survey);
/* Fills it in with what the search finds. What was typed stays, unless that is something else by now. */
void tc_variant_editor_fill(TcVariantEditor *self, const TcVariableUse *use, const TcVariantSearch *search);
