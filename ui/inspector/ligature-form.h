/* Adds or changes a ligature of the selected slot. */
#pragma once

#include "glyph/glyph-view.h"

G_DECLARE_FINAL_TYPE(TcLigatureForm, tc_ligature_form, TC, LIGATURE_FORM, GtkPopover)

GtkWidget *tc_ligature_form_new(TcSession *session);
/* With NULL, empties the form. */
void tc_ligature_form_fill(TcLigatureForm *self, const TcEtxLigature *ligature);
