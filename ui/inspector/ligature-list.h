/* The ligatures that the selected slot starts, which can be changed, and those that make its glyph. */
#pragma once

#include "glyph/glyph-view.h"

G_DECLARE_FINAL_TYPE(TcLigatureList, tc_ligature_list, TC, LIGATURE_LIST, GtkBox)

void tc_ligature_list_show(TcLigatureList *self, TcSession *session);
