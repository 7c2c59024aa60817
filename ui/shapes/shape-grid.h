/* A family's series by its shapes. The selected cell is the session's request.
 * Enter and Delete run the actions shapes.edit and shapes.remove. */
#pragma once

#include "shapes/shape-cell.h"

G_DECLARE_FINAL_TYPE(TcShapeGrid, tc_shape_grid, TC, SHAPE_GRID, GtkGrid)

void tc_shape_grid_bind(TcShapeGrid *self, TcSession *session);
/* As in a TcView. Refresh it only while the session has a request. */
void tc_shape_grid_forget(TcShapeGrid *self);
void tc_shape_grid_refresh(TcShapeGrid *self);
/* NULL if the grid has no such cell. */
TcShapeCell *tc_shape_grid_cell(TcShapeGrid *self, const char *series, const char *shape);
/* How many of the family's series or shapes lie past the grid's limit. Asking for one brings it in. */
guint tc_shape_grid_left_out(const TcShapeGrid *self, TcAxis axis);
