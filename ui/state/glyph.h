/* What to draw for one glyph. It is void once its session says "changed". */
#pragma once

#include "draw/shelf.h"
#include "font/specimen.h"

/* A character of a TeX font, or else a glyph that a specimen lends, or else nothing. */
typedef struct {
    TcShelf *shelf;
    const TcFont *font;
    int slot;
    TcSpecimenGlyph lent;
    gboolean faint; /* it only stands in */
} TcGlyph;

static inline TcGlyph tc_glyph_lent(TcSpecimenGlyph lent)
{
    return (TcGlyph){.lent = lent, .faint = !lent.present};
}
