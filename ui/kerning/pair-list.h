/* The table of pairs, without its heading. Make it with tc_sheet_new. */
#pragma once

#include "kerning/sheet.h"

/* The picture comes first; four columns of one width share the rest. */
enum { TC_PAIR_LIST_PICTURE_WIDTH = 96 };

G_DECLARE_FINAL_TYPE(TcPairList, tc_pair_list, TC, PAIR_LIST, TcSheet)
