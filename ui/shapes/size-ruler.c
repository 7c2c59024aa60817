#include "shapes/size-ruler.h"

#include "base/text.h"
#include "glyph/paint.h"

#include <glib/gi18n.h>
#include <math.h>

enum { MARGIN = 10, TOP = 7, BAR = 20, AXIS = TOP + BAR + 4, LABEL_WIDTH = 36, LABEL_HEIGHT = 16, SNAP = 8 };
enum {
    SMALLEST = 4 * TC_SP_PER_POINT,
    LARGEST = 32 * TC_SP_PER_POINT,
    STEP = TC_SP_PER_POINT / 2,
    MAX_ENTRIES = 200
};

enum { SIZE_BOUND = 2048 * TC_SP_PER_POINT }; /* TeX loads no font as large */

typedef struct {
    gboolean single;
    int low, high;
    char *font, *text;
} Entry;

struct _TcSizeRuler {
    GtkWidget parent;
    GArray *entries;
    GArray *stops; /* the sizes that keys and clicks go to, in order */
    int size;
    double first, last; /* logarithms of the sizes at the ends */
};

G_DEFINE_FINAL_TYPE(TcSizeRuler, tc_size_ruler, GTK_TYPE_WIDGET)

static double length_of(TcSizeRuler *self)
{
    return MAX(gtk_widget_get_width(GTK_WIDGET(self)) - 2 * MARGIN, 1);
}

static double place_of(TcSizeRuler *self, int size)
{
    const double part = (log(MAX(size, 1)) - self->first) / (self->last - self->first);
    return MARGIN + round(CLAMP(part, 0, 1) * length_of(self));
}

static int size_at(TcSizeRuler *self, double x)
{
    const double part = CLAMP((x - MARGIN) / length_of(self), 0, 1);
    const double exact = MIN(exp(self->first + part * (self->last - self->first)), SIZE_BOUND - STEP);
    int size = MAX((int)round(exact / STEP), 1) * STEP;
    double nearest = SNAP;
    for (guint index = 0; index < self->stops->len; index++) {
        const int stop = g_array_index(self->stops, int, index);
        if (fabs(place_of(self, stop) - x) < nearest) {
            nearest = fabs(place_of(self, stop) - x);
            size = stop;
        }
    }
    return size;
}

static const Entry *entry_for(const TcSizeRuler *self, int size)
{
    for (guint index = 0; index < self->entries->len; index++) {
        const Entry *entry = &g_array_index(self->entries, Entry, index);
        if (entry->single ? size == entry->low : size >= entry->low && size < entry->high)
            return entry;
    }
    return NULL;
}

static void draw_entry(TcSizeRuler *self, cairo_t *cairo, const Entry *entry)
{
    const double left = place_of(self, entry->low);
    const double width = MAX(place_of(self, entry->high) - left - 2, 1);
    const gboolean current = entry == entry_for(self, self->size);
    if (entry->single) {
        cairo_arc(cairo, left, TOP + BAR / 2.0, current ? 6 : 4, 0, 2 * G_PI);
    } else {
        cairo_rectangle(cairo, left + 1, TOP, width, BAR);
        tc_paint_use_colour(cairo, GTK_WIDGET(self), "view_bg_color", 1);
        cairo_fill_preserve(cairo);
    }
    tc_paint_use_colour(cairo, GTK_WIDGET(self), "accent_color", entry->single ? 1 : current ? 0.34 : 0.15);
    cairo_fill(cairo);
}

static void draw_shapes(TcSizeRuler *self, cairo_t *cairo)
{
    cairo_set_line_width(cairo, 1);
    cairo_set_dash(cairo, (const double[]){3}, 1, 0);
    cairo_move_to(cairo, MARGIN + 1, TOP + BAR / 2.0);
    cairo_rel_line_to(cairo, length_of(self) - 2, 0);
    tc_paint_use_colour(cairo, GTK_WIDGET(self), NULL, 0.4);
    cairo_stroke(cairo);
    for (guint index = 0; index < self->stops->len; index++)
        cairo_rectangle(cairo, place_of(self, g_array_index(self->stops, int, index)) - 0.5, AXIS - 2, 1, 4);
    cairo_fill(cairo);
    /* The first entry wins, so it lies on top. */
    for (guint index = self->entries->len; index-- > 0;)
        draw_entry(self, cairo, &g_array_index(self->entries, Entry, index));
    cairo_move_to(cairo, place_of(self, self->size), TOP + 1);
    cairo_rel_line_to(cairo, -6, -TOP - 1);
    cairo_rel_line_to(cairo, 12, 0);
    tc_paint_use_colour(cairo, GTK_WIDGET(self), NULL, 1);
    cairo_fill(cairo);
}

static void draw_number(TcSizeRuler *self, GtkSnapshot *snapshot, int size, double strength)
{
    g_autofree char *text = tc_nfss_format_size(size);
    tc_paint_caption(GTK_WIDGET(self), snapshot, text,
                     &GRAPHENE_RECT_INIT((float)place_of(self, size) - LABEL_WIDTH, AXIS + 2, 2 * LABEL_WIDTH,
                                         LABEL_HEIGHT),
                     strength);
}

static void tc_size_ruler_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    TcSizeRuler *self = TC_SIZE_RULER(widget);
    cairo_t *cairo = gtk_snapshot_append_cairo(
        snapshot, &GRAPHENE_RECT_INIT(0, 0, (float)gtk_widget_get_width(widget), AXIS + 2));
    draw_shapes(self, cairo);
    cairo_destroy(cairo);
    for (guint index = 0; index < self->entries->len; index++) {
        const Entry *entry = &g_array_index(self->entries, Entry, index);
        const float left = (float)place_of(self, entry->low);
        const float width = (float)place_of(self, entry->high) - left;
        g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, entry->font);
        int needed = 0;
        pango_layout_get_pixel_size(layout, &needed, NULL);
        if (width > (float)needed + 4)
            tc_paint_caption(widget, snapshot, entry->font, &GRAPHENE_RECT_INIT(left, TOP, width, BAR), 1);
    }
    double taken = -LABEL_WIDTH;
    for (guint index = 0; index < self->stops->len; index++) {
        const int stop = g_array_index(self->stops, int, index);
        const double x = place_of(self, stop);
        const double room = stop % TC_SP_PER_POINT ? LABEL_WIDTH : LABEL_WIDTH * 0.6;
        if (x - taken >= room && fabs(x - place_of(self, self->size)) >= room) {
            draw_number(self, snapshot, stop, 0.6);
            taken = x;
        }
    }
    draw_number(self, snapshot, self->size, 1);
}

static gboolean tc_size_ruler_query_tooltip(GtkWidget *widget, int x, int y, gboolean keyboard,
                                            GtkTooltip *tooltip)
{
    TcSizeRuler *self = TC_SIZE_RULER(widget);
    const Entry *entry = entry_for(self, keyboard ? self->size : size_at(self, x));
    gtk_tooltip_set_text(tooltip, entry ? entry->text
                                        : _("A gap: LaTeX takes the nearest single size, if there is one"));
    return TRUE;
}

static void on_pressed(TcSizeRuler *self, int presses, double x)
{
    gtk_widget_grab_focus(GTK_WIDGET(self));
    g_signal_emit_by_name(self, "picked", size_at(self, x));
}

static gboolean on_key(TcSizeRuler *self, guint key)
{
    if (key != GDK_KEY_Left && key != GDK_KEY_Right)
        return GDK_EVENT_PROPAGATE;
    int size = self->size;
    for (guint index = 0; index < self->stops->len; index++) {
        const int stop = g_array_index(self->stops, int, index);
        if (key == GDK_KEY_Left ? stop < self->size : size == self->size && stop > size)
            size = stop;
    }
    g_signal_emit_by_name(self, "picked", size);
    return GDK_EVENT_STOP;
}

static void add_stop(TcSizeRuler *self, int size)
{
    guint index = 0;
    if (size <= 0 || size >= SIZE_BOUND)
        return;
    while (index < self->stops->len && g_array_index(self->stops, int, index) < size)
        index++;
    if (index == self->stops->len || g_array_index(self->stops, int, index) != size)
        g_array_insert_val(self->stops, index, size);
}

static void add_entry(TcSizeRuler *self, const TcNfssRange *range)
{
    g_autofree char *font =
        g_strconcat(range->function, *range->function ? " * " : "", *range->option ? "[" : "", range->option,
                    *range->option ? "] " : "", range->argument, NULL);
    g_autofree char *text = g_strdup_printf("<%s> %s", range->sizes, font);
    const Entry entry = {range->single, range->low, range->high, tc_text_for_people(font),
                         tc_text_for_people(text)};
    g_array_append_val(self->entries, entry);
    add_stop(self, range->low);
    add_stop(self, range->high);
}

void tc_size_ruler_show(TcSizeRuler *self, const TcNfssShape *shape, int size)
{
    g_array_set_size(self->entries, 0);
    g_array_set_size(self->stops, 0);
    for (const TcNamedSize *named = tc_named_sizes; named->command; named++)
        add_stop(self, named->size);
    for (guint index = 0; shape && index < MIN(shape->range_count, MAX_ENTRIES); index++)
        add_entry(self, &shape->ranges[index]);
    self->size = size;
    self->first = log(MIN(MIN(0.85 * g_array_index(self->stops, int, 0), size), SMALLEST));
    self->last = log(MAX(MAX(1.15 * g_array_index(self->stops, int, self->stops->len - 1), size), LARGEST));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_VALUE_MIN,
                                   exp(self->first) / TC_SP_PER_POINT, GTK_ACCESSIBLE_PROPERTY_VALUE_MAX,
                                   exp(self->last) / TC_SP_PER_POINT, GTK_ACCESSIBLE_PROPERTY_VALUE_NOW,
                                   (double)size / TC_SP_PER_POINT, -1);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void clear_entry(gpointer data)
{
    Entry *entry = data;
    g_free(entry->font);
    g_free(entry->text);
}

static void tc_size_ruler_finalize(GObject *object)
{
    g_array_unref(TC_SIZE_RULER(object)->entries);
    g_array_unref(TC_SIZE_RULER(object)->stops);
    G_OBJECT_CLASS(tc_size_ruler_parent_class)->finalize(object);
}

static void tc_size_ruler_class_init(TcSizeRulerClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tc_size_ruler_finalize;
    widget_class->snapshot = tc_size_ruler_snapshot;
    widget_class->query_tooltip = tc_size_ruler_query_tooltip;
    gtk_widget_class_set_css_name(widget_class, "ruler");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_SLIDER);
    g_signal_new("picked", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_INT);
}

static void tc_size_ruler_init(TcSizeRuler *self)
{
    GtkGesture *click = gtk_gesture_click_new();
    GtkEventController *keys = gtk_event_controller_key_new();
    self->entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    self->stops = g_array_new(FALSE, FALSE, sizeof(int));
    g_array_set_clear_func(self->entries, clear_entry);
    tc_size_ruler_show(self, NULL, SMALLEST);
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_pressed), self);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), "pointer");
    g_object_set(self, "focusable", TRUE, "has-tooltip", TRUE, "height-request", AXIS + 2 + LABEL_HEIGHT,
                 NULL);
}
