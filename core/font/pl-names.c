#include "font/pl-names.h"

const char *const tc_pl_dimension_names[] = {"CHARWD", "CHARHT", "CHARDP", "CHARIC", NULL};
const char *const tc_pl_piece_names[] = {"TOP", "MID", "BOT", "REP", NULL};
const char *const tc_pl_text_parameter_names[] = {"SLANT",   "SPACE", "STRETCH",    "SHRINK",
                                                  "XHEIGHT", "QUAD",  "EXTRASPACE", NULL};
const char *const tc_pl_symbol_parameter_names[] = {
    "NUM1", "NUM2", "NUM3",    "DENOM1",  "DENOM2", "SUP1",   "SUP2",       "SUP3",
    "SUB1", "SUB2", "SUPDROP", "SUBDROP", "DELIM1", "DELIM2", "AXISHEIGHT", NULL};
const char *const tc_pl_extension_parameter_names[] = {"DEFAULTRULETHICKNESS",
                                                       "BIGOPSPACING1",
                                                       "BIGOPSPACING2",
                                                       "BIGOPSPACING3",
                                                       "BIGOPSPACING4",
                                                       "BIGOPSPACING5",
                                                       NULL};
