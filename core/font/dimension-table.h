/* A TFM file holds only 255 widths, 15 heights, 15 depths and 63 italic corrections. Where a font has more,
 * neighbours become one, exactly as in pltotf. */
#pragma once

#include "font/tfm.h"

typedef struct {
    TcFix values[TC_SLOT_COUNT]; /* the first is 0 */
    guint count;
    guint8 indices[TC_SLOT_COUNT]; /* for each slot */
} TcDimensionTable;

void tc_dimension_table_fill(TcDimensionTable *table, const TcTfm *tfm, TcTfmDimension which);
/* Gives every character the dimensions that it would have in a TFM file. */
void tc_tfm_merge_dimensions(TcTfm *tfm);
