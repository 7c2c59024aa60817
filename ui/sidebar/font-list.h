/* A searchable list of the open folder's and the installed font families under their encodings, each with a
 * specimen. */
#pragma once

#include "sidebar/search-list.h"
#include "state/workspace.h"

G_DECLARE_FINAL_TYPE(TcFontList, tc_font_list, TC, FONT_LIST, TcSearchList)

/* Emits "chosen" (const char *font), such as "T1/ptm/m/n". */
void tc_font_list_bind(TcFontList *self, TcWorkspace *workspace);
/* Keeps the list to one encoding, or to none for NULL. */
void tc_font_list_limit(TcFontList *self, const char *encoding);
