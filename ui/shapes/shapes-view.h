/* The series and shapes of an .fd file's family, and the form that edits them. */
#pragma once

#include "view.h"

G_DECLARE_FINAL_TYPE(TcShapesView, tc_shapes_view, TC, SHAPES_VIEW, TcView)
