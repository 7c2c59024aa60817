/* What one command gives in one font: the glyph, and the variant that it comes from. */
#pragma once

#include "variants/survey.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcVariantCell, tc_variant_cell, TC, VARIANT_CELL, GtkBox)

/* A terse one has its words only as a tooltip. */
GtkWidget *tc_variant_cell_new(gboolean terse);
/* Borrows from the survey until the next call, which may give NULL for it. */
void tc_variant_cell_show(TcVariantCell *self, const TcSurvey *survey, guint row, guint column);
