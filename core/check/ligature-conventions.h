/* What TeX's text encodings expect of a font, and what glyph names say about a ligature. */
#pragma once

#include "check/ligature-table.h"

typedef struct {
    const char *input;       /* what the user types */
    const char *name;        /* of the glyph that it must give */
    const char *in_fontinst; /* another name for that glyph, or NULL */
} TcInputLigature;

enum { TC_INPUT_LIGATURES = 9 };

/* One whose input goes on from another's comes after it. */
const TcInputLigature *tc_input_ligature(guint index);

/* By LaTeX's name for the encoding if that is known, else by the coding scheme. Both may be NULL, and so
 * may the answer. */
const TcConvention *tc_convention_find(const char *encoding, const char *coding_scheme);
gboolean tc_convention_fits(const TcConvention *convention, const TcTfm *tfm);
const char *tc_convention_title(const TcConvention *convention);
/* The name of a slot's glyph, for those that ligatures commonly use; else NULL. `convention` may be NULL. */
const char *tc_convention_name(const TcConvention *convention, int slot);
/* The slot that an input ligature must give, or TC_TFM_NONE if the encoding does not require it. */
int tc_convention_slot(const TcConvention *convention, guint input);

/* Whether the glyph stands for several letters, so that nobody types it. */
gboolean tc_ligature_glyph_is_compound(const TcLigatureGlyph *glyph);
TcLigaturePurpose tc_ligature_purpose(const TcLigatureTable *table, const TcLigatureRule *rule);
