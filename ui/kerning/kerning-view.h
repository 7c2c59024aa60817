/* The kerns of a font or file, as a table or a heat map, with the chosen pair large. */
#pragma once

#include "view.h"

G_DECLARE_FINAL_TYPE(TcKerningView, tc_kerning_view, TC, KERNING_VIEW, TcView)
