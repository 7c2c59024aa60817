/* Pairs in pictures and in words. */
#pragma once

#include "glyph/paint.h"
#include "kerning/pairs.h"

/* Where the next glyph goes, and how large a thousandth of an em is. */
typedef struct {
    double x, baseline, scale;
} TcPen;

double tc_pairs_advance(const TcPairs *pairs, guint glyph);
/* Moves the pen on. A boundary is a dashed line, and a glyph with no outline a dashed box. */
void tc_pairs_draw_glyph(const TcPairs *pairs, cairo_t *cairo, guint glyph, TcPen *pen, GdkRGBA colour);
/* In the middle of the box, and small enough for it. */
void tc_pairs_draw_head(const TcPairs *pairs, cairo_t *cairo, guint glyph, const graphene_rect_t *box,
                        GdkRGBA colour);
/* One colour for kerns that tighten, and another for those that loosen. */
GdkRGBA tc_kern_colour(GtkWidget *widget, double amount, double strength);
/* One line of small or usual text, cut to the width of the box. */
void tc_kern_paint_text(GtkWidget *widget, GtkSnapshot *snapshot, const char *text,
                        const graphene_rect_t *box, PangoAlignment alignment, gboolean small, GdkRGBA colour);

/* What is special about the pair, such as "was −80, like A"; may be empty. */
char *tc_pairs_remarks(const TcPairs *pairs, const TcKernPair *pair);
/* "A V: −135", with the remarks. */
char *tc_pairs_describe(const TcPairs *pairs, guint left, guint right);
/* Makes the widget's accessible name say `title` and the chosen pair. */
void tc_pairs_name_widget(const TcPairs *pairs, GtkWidget *widget, const char *title);
