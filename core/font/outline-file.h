/* From metrics to the file that draws them. */
#pragma once

#include "base/lookup.h"

/* The outline file for an AFM file: one of the same name, or else the one that pdfTeX's map gives for the
 * font's 8r version. NULL if there is none. The second way reads the map, so keep the answer. */
char *tc_find_outlines_of_afm(TcLookup *lookup, const TcSource *afm);
