/* The filtered pairs as a grid, with the left glyphs down its side and the right ones along its top.
 * A kern that tightens is a filled square, and one that loosens is a ring. Make it with tc_sheet_new. */
#pragma once

#include "kerning/sheet.h"

G_DECLARE_FINAL_TYPE(TcHeatMap, tc_heat_map, TC, HEAT_MAP, TcSheet)

/* With 0, the cells are again as large as fits. */
void tc_heat_map_zoom(TcHeatMap *self, int direction);
