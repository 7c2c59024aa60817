/* The kerns of a font or file, as a table or a heat map, with the chosen pair large. */
#pragma once

#include "kerning/pairs.h"
#include "view.h"

G_DECLARE_FINAL_TYPE(TcKerningView, tc_kerning_view, TC, KERNING_VIEW, TcView)

TcPairs *tc_kerning_view_pairs(const TcKerningView *self);
