/* One series and shape of the grid: a specimen, and what LaTeX sets it in. */
#pragma once

#include "shapes/family.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcShapeCell, tc_shape_cell, TC, SHAPE_CELL, GtkBox)

TcShapeCell *tc_shape_cell_new(void);
/* `em` is in pixels. */
void tc_shape_cell_show(TcShapeCell *self, const TcSession *session, const TcFontRequest *request,
                        const char *text, int em);
void tc_shape_cell_mark_changed(TcShapeCell *self, gboolean changed);
void tc_shape_cell_forget(TcShapeCell *self);
const TcFontRequest *tc_shape_cell_request(const TcShapeCell *self);
/* "bx/n, substituted by b/n, changed" */
const char *tc_shape_cell_description(TcShapeCell *self);
