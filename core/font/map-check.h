/* Whether the files that a map names are there, and fit each other. */
#pragma once

#include "base/lookup.h"
#include "font/map.h"

/* Warns of each missing or damaged file once, and of glyphs that a line's vector names but its font lacks. */
void tc_map_check(const TcMap *map, TcLookup *lookup, TcDiagnostics *diagnostics);
