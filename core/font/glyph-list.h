/* Which characters a glyph name stands for. Safe on any thread. */
#pragma once

#include "base/installation.h"

typedef struct TcGlyphList TcGlyphList;

/* Reads the installed Adobe and TeX glyph lists. Without them, only names such as A and uni0041 are known. */
TcGlyphList *tc_glyph_list_new(TcInstallation *installation);
TcGlyphList *tc_glyph_list_ref(TcGlyphList *list);
void tc_glyph_list_unref(TcGlyphList *list);

/* UTF-8, or NULL if the name is unknown. A variant such as a.sc or oneoldstyle gives its base character. */
char *tc_glyph_list_text(const TcGlyphList *list, const char *name);
/* Splits off one of fontinst's suffixes, as in Asmall; gives it, or NULL if `name` has none. */
const char *tc_glyph_name_split_variant(const char *name, char **base);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcGlyphList, tc_glyph_list_unref)
