/* Drawing glyphs and the marks on slots. */
#pragma once

#include "state/session.h"

#include <gtk/gtk.h>

/* The colour of this name in the theme, or with NULL the widget's text colour. */
GdkRGBA tc_paint_colour(GtkWidget *widget, const char *name, double strength);
void tc_paint_use_colour(cairo_t *cairo, GtkWidget *widget, const char *name, double strength);

/* Whether there is more to draw than a dashed box or nothing. */
gboolean tc_glyph_has_ink(const TcGlyph *glyph);
/* These two take an em as 1000 units. It draws from the origin with y down, in the current colour. */
double tc_glyph_advance(const TcGlyph *glyph);
void tc_glyph_draw(const TcGlyph *glyph, cairo_t *cairo);

/* On a baseline that all boxes of this size share, in the widget's text colour; faint if it is a stand-in.
 * With nothing to draw, a dashed box. With `guides`, also its advance, its bounding box and the baseline. */
void tc_paint_glyph(GtkWidget *widget, GtkSnapshot *snapshot, const TcGlyph *glyph,
                    const graphene_rect_t *box, gboolean guides);

/* A glyph's picture that owes nothing to its session. */
typedef struct {
    TcOutline size, bounds; /* with no path: the ink, and the box that the guides show */
    gboolean known, faint;
    cairo_surface_t *ink; /* may be NULL */
} TcFigure;

/* Replaces what `figure` held, which is all zero at first. */
void tc_figure_record(TcFigure *figure, const TcGlyph *glyph);
void tc_figure_clear(TcFigure *figure);
/* As tc_paint_glyph. `part` may be NULL; it is drawn over the figure in the accent colour. */
void tc_paint_figure(GtkWidget *widget, GtkSnapshot *snapshot, const TcFigure *figure, const TcFigure *part,
                     const graphene_rect_t *box, gboolean guides);

/* Small centred text, cut to the width of the box. */
void tc_paint_caption(GtkWidget *widget, GtkSnapshot *snapshot, const char *text, const graphene_rect_t *box,
                      double strength);
/* Fills the box with the colour of dividing lines. */
void tc_paint_rule(GtkWidget *widget, GtkSnapshot *snapshot, const graphene_rect_t *box);
/* Each mark has its own shape and its own place in the box. */
void tc_paint_marks(GtkWidget *widget, GtkSnapshot *snapshot, TcMarks marks, const graphene_rect_t *box);
/* One mark in the middle of the box. */
void tc_paint_mark_sample(GtkWidget *widget, GtkSnapshot *snapshot, TcMarks mark, const graphene_rect_t *box);
const char *tc_mark_name(TcMarks mark);
/* Appends the name of each, after a comma. */
void tc_marks_describe(GString *text, TcMarks marks);
/* The glyph on a card, to be carried by the pointer. */
void tc_paint_drag_icon(GtkWidget *widget, GtkDragSource *source, const TcGlyph *glyph);
