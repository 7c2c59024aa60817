/* Characters and lines on any Cairo surface, in the current colour, from the origin, with y down. */
#pragma once

#include "draw/shelf.h"
#include "font/face.h"
#include "layout/line.h"

/* These two take an em as 1000 units. An undrawn character is the frame of its metrics. */
void tc_draw_char(cairo_t *cr, TcShelf *shelf, const TcFont *font, int slot);
void tc_draw_outline(cairo_t *cr, const TcOutline *outline);

typedef enum { TC_DRAW_BOXES = 1 << 0, TC_DRAW_KERNS = 1 << 1 } TcDrawFlags;

/* The items from `first` up to `end`, with a TeX point as one unit. A gap is a sign that takes no room. */
void tc_draw_items(cairo_t *cr, TcShelf *shelf, const TcLine *line, guint first, guint end,
                   TcDrawFlags flags);
