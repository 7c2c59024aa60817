#include "glyph/glyph-view.h"

struct _TcGlyphView {
    GtkWidget parent;
    TcGlyph glyph;
    gboolean guides;
    TcMarks mark;
};

G_DEFINE_FINAL_TYPE(TcGlyphView, tc_glyph_view, GTK_TYPE_WIDGET)

static void tc_glyph_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    const TcGlyphView *self = TC_GLYPH_VIEW(widget);
    const graphene_rect_t box =
        GRAPHENE_RECT_INIT(0, 0, (float)gtk_widget_get_width(widget), (float)gtk_widget_get_height(widget));
    if (self->mark)
        tc_paint_mark_sample(widget, snapshot, self->mark, &box);
    else
        tc_paint_glyph(widget, snapshot, &self->glyph, &box, self->guides);
}

void tc_glyph_view_set(TcGlyphView *self, TcGlyph glyph, gboolean guides)
{
    self->glyph = glyph;
    self->guides = guides;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

GtkWidget *tc_glyph_view_new(TcGlyph glyph)
{
    TcGlyphView *self = g_object_new(tc_glyph_view_get_type(), NULL);
    self->glyph = glyph;
    return GTK_WIDGET(self);
}

GtkWidget *tc_glyph_view_new_for_mark(TcMarks mark)
{
    TcGlyphView *self = g_object_new(tc_glyph_view_get_type(), NULL);
    self->mark = mark;
    gtk_widget_add_css_class(GTK_WIDGET(self), "mark");
    return GTK_WIDGET(self);
}

static void tc_glyph_view_class_init(TcGlyphViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->snapshot = tc_glyph_view_snapshot;
    gtk_widget_class_set_css_name(widget_class, "glyph");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void tc_glyph_view_init(TcGlyphView *self)
{
}
