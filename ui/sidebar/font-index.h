/* The installed font families, which are indexed in the background once the window has its first frame, and
 * those of the open folder, which win over them. */
#pragma once

#include "catalog/catalog.h"
#include "state/workspace.h"

G_DECLARE_FINAL_TYPE(TcFontIndex, tc_font_index, TC, FONT_INDEX, GObject)

/* The workspace owns it. Emits "progress" while it reads, and "changed" when the families arrive and again
 * when their titles do. For the folder's families it emits "folder-changed" after that. */
TcFontIndex *tc_font_index_get(TcWorkspace *workspace);
/* Reads again, because fonts were installed. */
void tc_font_index_refresh(TcFontIndex *self);

/* From 0 to 1, which it reaches with the titles. */
double tc_font_index_progress(const TcFontIndex *self);
/* NULL until the families arrive. Valid until the next "changed". */
TcCatalog *tc_font_index_catalog(const TcFontIndex *self);
/* The same for the open folder; NULL if there is none. */
TcCatalog *tc_font_index_folder_catalog(const TcFontIndex *self);
/* The common text encodings come first. Empty until the families arrive. */
GStrv tc_font_index_encodings(const TcFontIndex *self);
/* NULL if the encoding has no such family, or none is known yet. Valid until the next "changed". */
const TcFamily *tc_font_index_find(const TcFontIndex *self, const char *encoding, const char *family);
