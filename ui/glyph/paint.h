/* Drawing glyphs and the marks on slots. */
#pragma once

#include "state/session.h"

#include <gtk/gtk.h>

/* On a baseline that all boxes of this size share, in the widget's text colour; faint if it is a stand-in.
 * With nothing to draw, a dashed box. With `guides`, also its advance, its bounding box and the baseline. */
void tc_paint_glyph(GtkWidget *widget, GtkSnapshot *snapshot, const TcSpecimenGlyph *glyph,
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
/* The glyph on a card, to be carried by the pointer. */
void tc_paint_drag_icon(GtkWidget *widget, GtkDragSource *source, const TcSpecimenGlyph *glyph);
