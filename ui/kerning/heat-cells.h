/* The cells of the heat map. They are written straight into one texture, since thousands may be in sight. */
#pragma once

#include "kerning/pair-paint.h"

typedef struct {
    guint *glyphs; /* for each place */
    guint *places; /* for each glyph; TC_KERN_NONE if it has none */
    guint count;
} TcHeatAxis;

typedef struct {
    const TcPairs *pairs;
    const TcHeatAxis *columns, *rows;
    int cell;
    double strongest; /* the amount that gets the full colour */
    gint64 x, y;      /* the part in sight */
    int width, height;
} TcHeatCells;

void tc_heat_cells_paint(const TcHeatCells *cells, GtkWidget *widget, GtkSnapshot *snapshot);
