/* One font of a driver in a list: a specimen, its names, and whether anything is wrong with it. */
#pragma once

#include "preview/line-view.h"
#include "proof/build-proof.h"

G_DECLARE_FINAL_TYPE(TcBuiltRow, tc_built_row, TC, BUILT_ROW, GtkBox)

/* Borrows `proof` until the next call. With NULL for `font` it gives that up, and keeps its size. */
void tc_built_row_show(TcBuiltRow *self, const TcBuildProof *proof, const TcBuiltFont *font);

/* `em` is in pixels. FALSE, with an empty view, if the font has no metrics. */
gboolean tc_built_font_draw(const TcBuildProof *proof, const TcBuiltFont *font, TcLineView *view, int em);
const char *tc_built_kind_title(TcBuiltKind kind);
