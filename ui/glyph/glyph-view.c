#include "glyph/glyph-view.h"

struct _TcGlyphView {
    GtkWidget parent;
    TcFigure figure, part;
    gboolean guides;
    TcMarks mark;
    TcMarks marks;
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
        tc_paint_figure(widget, snapshot, &self->figure, &self->part, &box, self->guides);
    tc_paint_marks(widget, snapshot, self->marks, &box);
}

void tc_glyph_view_set(TcGlyphView *self, TcGlyph glyph, gboolean guides)
{
    tc_figure_record(&self->figure, &glyph);
    tc_figure_clear(&self->part);
    self->guides = guides;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void tc_glyph_view_single_out(TcGlyphView *self, TcGlyph part)
{
    tc_figure_record(&self->part, &part);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

GtkWidget *tc_glyph_view_new(TcGlyph glyph)
{
    TcGlyphView *self = g_object_new(tc_glyph_view_get_type(), NULL);
    tc_glyph_view_set(self, glyph, FALSE);
    return GTK_WIDGET(self);
}

void tc_glyph_view_set_marks(TcGlyphView *self, TcMarks marks)
{
    self->marks = marks;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

GtkWidget *tc_glyph_tile_new(void)
{
    GtkWidget *tile = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(tile), tc_glyph_view_new((TcGlyph){0}));
    gtk_box_append(GTK_BOX(tile), g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END,
                                               "max-width-chars", 1, NULL));
    return tile;
}

GtkWidget *tc_glyph_view_new_for_mark(TcMarks mark)
{
    TcGlyphView *self = g_object_new(tc_glyph_view_get_type(), NULL);
    self->mark = mark;
    gtk_widget_add_css_class(GTK_WIDGET(self), "mark");
    return GTK_WIDGET(self);
}

static void tc_glyph_view_finalize(GObject *object)
{
    tc_figure_clear(&TC_GLYPH_VIEW(object)->figure);
    tc_figure_clear(&TC_GLYPH_VIEW(object)->part);
    G_OBJECT_CLASS(tc_glyph_view_parent_class)->finalize(object);
}

static void tc_glyph_view_class_init(TcGlyphViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tc_glyph_view_finalize;
    widget_class->snapshot = tc_glyph_view_snapshot;
    gtk_widget_class_set_css_name(widget_class, "glyph");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void tc_glyph_view_init(TcGlyphView *self)
{
}
