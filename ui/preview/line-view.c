#include "preview/line-view.h"

#include "glyph/paint.h"

#include <math.h>

/* The margin leaves room for ink that reaches out of its box. */
enum { SMALLEST_WIDTH = 40, MARGIN = 4, NARROWEST_ITEM = 6, TALLEST_ROW = 2000 };

typedef struct {
    guint first, end; /* items */
    gint64 start;     /* its left edge on the line */
} Row;

struct _TcLineView {
    GtkWidget parent;
    TcLineStyle style;
    TcDrawFlags flags;
    TcShelf *shelf;
    TcLine *line;
    double scale;
    int ascent, descent; /* of a row, in pixels */
    GArray *rows;
    int selection;
};

G_DEFINE_FINAL_TYPE(TcLineView, tc_line_view, GTK_TYPE_WIDGET)

static guint item_count(const TcLineView *self)
{
    return self->line ? self->line->items->len : 0;
}

static const TcLineItem *item_at(const TcLineView *self, guint index)
{
    return &g_array_index(self->line->items, TcLineItem, index);
}

static double pixels(const TcLineView *self, gint64 length)
{
    return self->scale * (double)length / TC_SP_PER_POINT;
}

static GArray *fold(const TcLineView *self, int width)
{
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(Row));
    Row row = {0};
    for (guint index = 0, after_space = 0; index < item_count(self) && width >= 0; index++) {
        const TcLineItem *item = item_at(self, index);
        if (item->kind == TC_ITEM_SPACE) {
            after_space = index + 1;
        } else if (index > row.first &&
                   pixels(self, item->x + item->width - row.start) > width - 2 * MARGIN) {
            row.end = after_space > row.first ? after_space : index;
            g_array_append_val(rows, row);
            if (self->style == TC_LINE_CLIPPED)
                return rows;
            const TcLineItem *before = item_at(self, row.end - 1);
            row = (Row){.first = row.end, .start = before->x + before->width};
        }
    }
    row.end = item_count(self);
    g_array_append_val(rows, row);
    return rows;
}

static GtkSizeRequestMode tc_line_view_get_request_mode(GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void tc_line_view_measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                                 int *natural, int *minimum_baseline, int *natural_baseline)
{
    const TcLineView *self = TC_LINE_VIEW(widget);
    g_autoptr(GArray) rows = fold(self, orientation == GTK_ORIENTATION_VERTICAL ? for_size : -1);
    *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL
                              ? SMALLEST_WIDTH
                              : (int)rows->len * (self->ascent + self->descent);
}

static void refold(TcLineView *self)
{
    g_array_unref(self->rows);
    self->rows = fold(self, gtk_widget_get_width(GTK_WIDGET(self)));
}

static void tc_line_view_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    refold(TC_LINE_VIEW(widget));
}

graphene_rect_t tc_line_view_item_bounds(const TcLineView *self, guint item)
{
    guint index = 0;
    while (index + 1 < self->rows->len && g_array_index(self->rows, Row, index).end <= item)
        index++;
    const TcLineItem *placed = item_at(self, item);
    const double left = MARGIN + pixels(self, placed->x - g_array_index(self->rows, Row, index).start);
    const double width = pixels(self, placed->width);
    const double shown = MAX(fabs(width), NARROWEST_ITEM);
    const int height = self->ascent + self->descent;
    return GRAPHENE_RECT_INIT((float)round(left + (width - shown) / 2), (float)((int)index * height),
                              (float)round(shown), (float)height);
}

static void draw_row(TcLineView *self, GtkSnapshot *snapshot, guint index)
{
    const Row *row = &g_array_index(self->rows, Row, index);
    const int height = self->ascent + self->descent;
    const int top = (int)index * height;
    cairo_t *cairo = gtk_snapshot_append_cairo(
        snapshot,
        &GRAPHENE_RECT_INIT(0, (float)top, (float)gtk_widget_get_width(GTK_WIDGET(self)), (float)height));
    cairo_translate(cairo, MARGIN - pixels(self, row->start), top + self->ascent);
    cairo_scale(cairo, self->scale, self->scale);
    tc_paint_use_colour(cairo, GTK_WIDGET(self), NULL, 1);
    tc_draw_items(cairo, self->shelf, self->line, row->first, row->end, self->flags);
    cairo_destroy(cairo);
}

static void tc_line_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    TcLineView *self = TC_LINE_VIEW(widget);
    if (!self->line)
        return;
    if (self->selection >= 0) {
        const graphene_rect_t bounds = tc_line_view_item_bounds(self, self->selection);
        const GdkRGBA tint =
            tc_paint_colour(widget, "accent_bg_color", gtk_widget_is_focus(widget) ? 0.26 : 0.14);
        const GdkRGBA edge = tc_paint_colour(widget, "accent_color", 1);
        gtk_snapshot_append_color(snapshot, &tint, &bounds);
        gtk_snapshot_append_color(snapshot, &edge,
                                  &GRAPHENE_RECT_INIT(bounds.origin.x,
                                                      bounds.origin.y + bounds.size.height - 2,
                                                      bounds.size.width, 2));
    }
    for (guint index = 0; index < self->rows->len; index++)
        draw_row(self, snapshot, index);
}

static void pick(TcLineView *self, int item)
{
    if (item < 0 || (guint)item >= item_count(self))
        return;
    tc_line_view_select(self, item);
    g_signal_emit_by_name(self, "item-selected");
}

/* Of items that overlap, as an accent and its letter do, the one whose ink is nearest. */
static double distance_to(const TcLineView *self, guint index, double x, double y)
{
    const TcLineItem *item = item_at(self, index);
    const graphene_rect_t bounds = tc_line_view_item_bounds(self, index);
    if (y < bounds.origin.y || y >= bounds.origin.y + bounds.size.height)
        return INFINITY;
    double distance = MAX(0, MAX(bounds.origin.x - x, x - bounds.origin.x - bounds.size.width));
    if (item->kind != TC_ITEM_CHAR)
        return distance + (item->kind == TC_ITEM_KERN && !(self->flags & TC_DRAW_KERNS) ? INFINITY : 0);
    const TcCharFacts ink = tc_shelf_describe(self->shelf, item->font, item->slot);
    const double unit = pixels(self, item->size) / 1000;
    const double height = bounds.origin.y + (double)self->ascent - pixels(self, item->y) - y;
    return distance + 0.001 * (1 + MAX(0, MAX(unit * ink.bottom - height, height - unit * ink.top)));
}

static void on_pressed(TcLineView *self, int presses, double x, double y)
{
    int nearest = -1;
    double least = INFINITY;
    for (guint index = 0; index < item_count(self); index++) {
        const double distance = distance_to(self, index, x, y);
        if (distance < least) {
            least = distance;
            nearest = (int)index;
        }
    }
    gtk_widget_grab_focus(GTK_WIDGET(self));
    pick(self, nearest);
}

static gboolean on_key(TcLineView *self, guint key)
{
    if (key == GDK_KEY_Left || key == GDK_KEY_Right)
        pick(self, self->selection + (key == GDK_KEY_Left ? -1 : 1));
    else if (key == GDK_KEY_Home || key == GDK_KEY_End)
        pick(self, key == GDK_KEY_Home ? 0 : (int)item_count(self) - 1);
    else
        return GDK_EVENT_PROPAGATE;
    return GDK_EVENT_STOP;
}

void tc_line_view_forget(TcLineView *self)
{
    g_clear_pointer(&self->line, tc_line_free);
    self->selection = -1;
}

void tc_line_view_set(TcLineView *self, TcShelf *shelf, TcLine *line, double scale)
{
    const int old_height = (int)self->rows->len * (self->ascent + self->descent);
    tc_line_view_forget(self);
    self->shelf = shelf;
    self->line = line;
    gtk_widget_queue_draw(GTK_WIDGET(self));
    if (!line)
        return;

    gint64 size = 0;
    for (guint index = 0; index < item_count(self); index++)
        size = MAX(size, item_at(self, index)->size);
    self->scale = scale;
    /* Rows keep their height while the text changes, unless it needs more. */
    if (size) {
        self->ascent = (int)MIN(ceil(pixels(self, MAX(size, line->height + size / 16))), TALLEST_ROW);
        self->descent = (int)MIN(ceil(pixels(self, MAX(size / 3, line->depth + size / 16))), TALLEST_ROW);
    }
    refold(self);
    if ((int)self->rows->len * (self->ascent + self->descent) != old_height ||
        !gtk_widget_get_width(GTK_WIDGET(self)))
        gtk_widget_queue_resize(GTK_WIDGET(self));
}

void tc_line_view_set_flags(TcLineView *self, TcDrawFlags flags)
{
    self->flags = flags;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

const TcLine *tc_line_view_line(const TcLineView *self)
{
    return self->line;
}

int tc_line_view_selection(const TcLineView *self)
{
    return self->selection;
}

void tc_line_view_select(TcLineView *self, int item)
{
    self->selection = item;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

GtkWidget *tc_line_view_new(TcLineStyle style)
{
    TcLineView *self = g_object_new(tc_line_view_get_type(), NULL);
    GtkWidget *widget = GTK_WIDGET(self);
    self->style = style;
    if (style != TC_LINE_TRACEABLE)
        return widget;
    GtkGesture *click = gtk_gesture_click_new();
    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_pressed), self);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    g_signal_connect(self, "notify::has-focus", G_CALLBACK(gtk_widget_queue_draw), NULL);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(click));
    gtk_widget_add_controller(widget, keys);
    gtk_widget_set_focusable(widget, TRUE);
    gtk_widget_set_cursor_from_name(widget, "pointer");
    return widget;
}

static void tc_line_view_finalize(GObject *object)
{
    TcLineView *self = TC_LINE_VIEW(object);
    g_clear_pointer(&self->line, tc_line_free);
    g_array_unref(self->rows);
    G_OBJECT_CLASS(tc_line_view_parent_class)->finalize(object);
}

static void tc_line_view_class_init(TcLineViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tc_line_view_finalize;
    widget_class->get_request_mode = tc_line_view_get_request_mode;
    widget_class->measure = tc_line_view_measure;
    widget_class->size_allocate = tc_line_view_size_allocate;
    widget_class->snapshot = tc_line_view_snapshot;
    gtk_widget_class_set_css_name(widget_class, "line");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
    g_signal_new("item-selected", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void tc_line_view_init(TcLineView *self)
{
    self->rows = g_array_new(FALSE, FALSE, sizeof(Row));
    self->selection = -1;
}
