/* The chosen pair: large, where its right glyph can be dragged, and beside that before and after in context.
 */
#pragma once

#include "kerning/pair-paint.h"

G_DECLARE_FINAL_TYPE(TcPairStage, tc_pair_stage, TC, PAIR_STAGE, GtkWidget)

GtkWidget *tc_pair_stage_new(TcPairs *pairs);
/* Text that has the pair is set as it is, and other text on both sides of the pair. With none, each glyph
 * gets HH or nn, by its case. */
void tc_pair_stage_set_context(TcPairStage *self, const char *text);
