/* The outline of a glyph that fontinst builds, from the outlines of its parts. */
#pragma once

#include "font/specimen.h"
#include "fontinst/metrics.h"

enum { TC_WHOLE_RECIPE = -1 };

/* What one step of the recipe places, or all of them. Its advance and box are those that fontinst gives the
 * glyph. `specimen` lends the raw glyphs by name, and may be NULL. */
TcOutline *tc_recipe_outline_new(const TcMetricGlyph *glyph, int step, TcSpecimen *specimen);
void tc_recipe_outline_free(TcOutline *outline);

typedef enum {
    TC_RECIPE_PLAIN,       /* one glyph of a real font, as it is */
    TC_RECIPE_FAKED,       /* built, scaled or raised */
    TC_RECIPE_PLACEHOLDER, /* it warns that the glyph is missing */
} TcRecipeForm;

TcRecipeForm tc_recipe_form(const TcMetricGlyph *glyph);
