/* The names of properties that stand for an index. Each list ends with NULL. */
#pragma once

#include "font/tfm.h"

enum { TC_PL_TEXT_PARAMETERS = 7, TC_PL_SYMBOL_PARAMETERS = 15, TC_PL_EXTENSION_PARAMETERS = 6 };

extern const char *const tc_pl_dimension_names[TC_TFM_DIMENSIONS + 1];
extern const char *const tc_pl_piece_names[TC_TFM_PIECES + 1];
extern const char *const tc_pl_text_parameter_names[TC_PL_TEXT_PARAMETERS + 1];
/* The two kinds of math font both go on after the parameters of a text font. */
extern const char *const tc_pl_symbol_parameter_names[TC_PL_SYMBOL_PARAMETERS + 1];
extern const char *const tc_pl_extension_parameter_names[TC_PL_EXTENSION_PARAMETERS + 1];
