/* A line that TeX has set, drawn at any scale. Signal: "item-selected", when the user picks an item. */
#pragma once

#include "draw/draw.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcLineView, tc_line_view, TC, LINE_VIEW, GtkWidget)

typedef enum {
    TC_LINE_CLIPPED,   /* one row, as far as there is room */
    TC_LINE_WRAPPED,   /* folded at spaces, for the eye only */
    TC_LINE_TRACEABLE, /* wrapped, and its items can be picked by pointer and keys */
} TcLineStyle;

GtkWidget *tc_line_view_new(TcLineStyle style);
/* Takes over `line`. With NULL it gives up the old one, and keeps its size. `scale` is pixels to the point.
 */
void tc_line_view_set(TcLineView *self, TcShelf *shelf, TcLine *line, double scale);
/* Gives up the line, whose font is about to go, but leaves its picture on the screen until the next. */
void tc_line_view_forget(TcLineView *self);
void tc_line_view_set_flags(TcLineView *self, TcDrawFlags flags);
const TcLine *tc_line_view_line(const TcLineView *self);

/* An index into the line's items, or -1. */
int tc_line_view_selection(const TcLineView *self);
void tc_line_view_select(TcLineView *self, int item);
/* Where the item is in the widget. */
graphene_rect_t tc_line_view_item_bounds(const TcLineView *self, guint item);
