/* A white page in one of the picture formats, and labels on it. One unit is a TeX point. */
#pragma once

#include "draw/picture.h"

typedef struct TcCanvas TcCanvas;

/* A PNG file has fewer than `dpi` if it would be too large. NULL, with an error, if even that does not help.
 */
TcCanvas *tc_canvas_new(TcPictureFormat format, double width, double height, double dpi, GError **error);
cairo_t *tc_canvas_cairo(const TcCanvas *canvas);
/* Frees the canvas. */
GBytes *tc_canvas_finish(TcCanvas *canvas, GError **error);

typedef struct {
    double size;
    double grey; /* 0 is black */
    gboolean bold;
    double anchor; /* 0 starts the text at its place, and 1 ends it there */
} TcLabelStyle;

/* Both take any bytes. A label is cut to `room`, with an ellipsis. */
double tc_label_width(const TcLabelStyle *style, const char *text);
void tc_label_draw(cairo_t *cr, const TcLabelStyle *style, double x, double y, double room, const char *text);
