#include "kerning/heat-map.h"

#include "kerning/heat-cells.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    HEAD = 30,
    SMALLEST_HEAD = 16,
    SMALLEST_CELL = 5,
    SMALLEST_FIT = 18,
    LARGEST_FIT = 44,
    LARGEST_CELL = 64
};
enum { X = GTK_ORIENTATION_HORIZONTAL, Y = GTK_ORIENTATION_VERTICAL, AXES };

struct _TcHeatMap {
    TcSheet parent;
    TcHeatAxis axes[AXES];
    double strongest;
    int cell;
    int zoomed_cell;     /* 0 until the user zooms */
    guint hovered[AXES]; /* places on the axes, or TC_KERN_NONE */
};

G_DEFINE_FINAL_TYPE(TcHeatMap, tc_heat_map, tc_sheet_get_type())

static int length_of(TcHeatMap *self, int axis)
{
    return gtk_widget_get_size(GTK_WIDGET(self), axis);
}

static guint chosen_place(TcHeatMap *self, int axis)
{
    const TcPairs *pairs = tc_sheet_pairs(TC_SHEET(self));
    return pairs->left == TC_KERN_NONE ? TC_KERN_NONE
                                       : self->axes[axis].places[axis == X ? pairs->right : pairs->left];
}

static float start_of(TcHeatMap *self, int axis, guint place)
{
    return (float)(HEAD + (double)place * self->cell - tc_sheet_offset(TC_SHEET(self), axis));
}

static guint place_at(TcHeatMap *self, int axis, double position)
{
    const double place = (position - HEAD + tc_sheet_offset(TC_SHEET(self), axis)) / self->cell;
    return position >= HEAD && place < self->axes[axis].count ? (guint)place : TC_KERN_NONE;
}

/* Only glyphs that stand in a row get a place. */
static void fill_axes(TcHeatMap *self, const TcPairs *pairs)
{
    const guint glyphs = pairs->table->glyph_count;
    double sum = 0;
    for (int axis = 0; axis < AXES; axis++) {
        g_free(self->axes[axis].places);
        g_free(self->axes[axis].glyphs);
        self->axes[axis] = (TcHeatAxis){g_new(guint, glyphs + 1), g_new0(guint, glyphs + 1), 0};
        self->hovered[axis] = TC_KERN_NONE;
    }
    for (guint row = 0; row < pairs->rows->len; row++) {
        const TcKernPair *pair = tc_pairs_at_row(pairs, row);
        self->axes[X].places[pair->right] = self->axes[Y].places[pair->left] = TRUE;
        sum += fabs(pair->amount);
    }
    /* Unlike the largest amount, the mean lets no outlier bleach the rest. */
    self->strongest = MAX(2.5 * sum / MAX(pairs->rows->len, 1), 1);
    for (TcHeatAxis *axis = self->axes; axis < self->axes + AXES; axis++) {
        for (guint glyph = 0; glyph < glyphs; glyph++) {
            axis->glyphs[axis->count] = glyph;
            axis->places[glyph] = axis->places[glyph] ? axis->count++ : TC_KERN_NONE;
        }
    }
}

static void lay_out(TcSheet *sheet, gboolean rows_changed, double *width, double *height)
{
    TcHeatMap *self = TC_HEAT_MAP(sheet);
    if (rows_changed)
        fill_axes(self, tc_sheet_pairs(sheet));
    const int fitting = (length_of(self, X) - HEAD) / (int)MAX(self->axes[X].count, 1);
    self->cell = self->zoomed_cell ? self->zoomed_cell : CLAMP(fitting, SMALLEST_FIT, LARGEST_FIT);
    *width = HEAD + (double)self->axes[X].count * self->cell;
    *height = HEAD + (double)self->axes[Y].count * self->cell;
}

static void show_choice(TcSheet *sheet)
{
    TcHeatMap *self = TC_HEAT_MAP(sheet);
    for (int axis = 0; axis < AXES; axis++) {
        const double start = (double)chosen_place(self, axis) * self->cell;
        if (chosen_place(self, axis) != TC_KERN_NONE)
            tc_sheet_reveal(sheet, axis, start, start + HEAD + self->cell);
    }
}

void tc_heat_map_zoom(TcHeatMap *self, int direction)
{
    const int cell = self->cell + direction * MAX(self->cell / 4, 1);
    self->zoomed_cell = direction ? CLAMP(cell, SMALLEST_CELL, LARGEST_CELL) : 0;
    tc_sheet_resize(TC_SHEET(self));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static graphene_rect_t stripe(int axis, float start, float thickness, float length)
{
    return axis == X ? GRAPHENE_RECT_INIT(start, 0, thickness, length)
                     : GRAPHENE_RECT_INIT(0, start, length, thickness);
}

/* Where cells are too small for a glyph each, some heads stand for the rest, and the glyph under
 * the pointer or the cursor is among them. */
static void paint_heads(TcHeatMap *self, GtkSnapshot *snapshot, int axis)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const guint every = (SMALLEST_HEAD + self->cell - 1) / self->cell;
    const float size = (float)MAX(self->cell, SMALLEST_HEAD);
    const graphene_rect_t band = stripe(axis, HEAD, (float)(length_of(self, axis) - HEAD), HEAD);
    const graphene_rect_t edge = stripe(!axis, HEAD - 1, 1, (float)length_of(self, axis));
    const GdkRGBA ink = tc_paint_colour(widget, NULL, 1);
    const guint first = MIN(place_at(self, axis, HEAD), self->axes[axis].count);
    const guint anchor = self->hovered[axis] != TC_KERN_NONE ? self->hovered[axis] : chosen_place(self, axis);
    tc_paint_rule(widget, snapshot, &edge);
    cairo_t *cairo = gtk_snapshot_append_cairo(snapshot, &band);
    for (guint place = first + (anchor % every + every - first % every) % every;
         place < self->axes[axis].count && start_of(self, axis, place) < (float)length_of(self, axis);
         place += every) {
        const graphene_rect_t box =
            stripe(axis, start_of(self, axis, place) - (size - (float)self->cell) / 2, size, HEAD);
        tc_pairs_draw_head(tc_sheet_pairs(TC_SHEET(self)), cairo, self->axes[axis].glyphs[place], &box, ink);
    }
    cairo_destroy(cairo);
}

static void paint_stripe(TcHeatMap *self, GtkSnapshot *snapshot, int axis, guint place, GdkRGBA colour)
{
    if (place == TC_KERN_NONE)
        return;
    const float start = start_of(self, axis, place);
    const float end = start + (float)self->cell;
    const float length = MIN(start_of(self, !axis, self->axes[!axis].count), (float)length_of(self, !axis));
    const graphene_rect_t box = stripe(axis, MAX(start, HEAD), end - MAX(start, HEAD), length);
    if (end > HEAD)
        gtk_snapshot_append_color(snapshot, &colour, &box);
}

static void paint_cursor(TcHeatMap *self, GtkSnapshot *snapshot)
{
    const GdkRGBA ink = tc_paint_colour(GTK_WIDGET(self), NULL, 1);
    const float edge = gtk_widget_is_focus(GTK_WIDGET(self)) ? 2 : 1;
    const float size = (float)self->cell + 2 * edge - 1;
    GskRoundedRect outline;
    if (chosen_place(self, X) == TC_KERN_NONE || chosen_place(self, Y) == TC_KERN_NONE)
        return;
    const graphene_rect_t box =
        GRAPHENE_RECT_INIT(start_of(self, X, chosen_place(self, X)) - edge,
                           start_of(self, Y, chosen_place(self, Y)) - edge, size, size);
    gtk_snapshot_append_border(snapshot, gsk_rounded_rect_init_from_rect(&outline, &box, 0),
                               (float[]){edge, edge, edge, edge}, (GdkRGBA[]){ink, ink, ink, ink});
}

static void tc_heat_map_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    TcHeatMap *self = TC_HEAT_MAP(widget);
    TcSheet *sheet = TC_SHEET(widget);
    const TcHeatCells cells = {tc_sheet_pairs(sheet),
                               &self->axes[X],
                               &self->axes[Y],
                               self->cell,
                               self->strongest,
                               (gint64)tc_sheet_offset(sheet, GTK_ORIENTATION_HORIZONTAL),
                               (gint64)tc_sheet_offset(sheet, GTK_ORIENTATION_VERTICAL),
                               length_of(self, X) - HEAD,
                               length_of(self, Y) - HEAD};
    if (cells.width <= 0 || cells.height <= 0 || self->axes[X].count == 0)
        return;
    gtk_snapshot_save(snapshot);
    gtk_snapshot_translate(snapshot, &GRAPHENE_POINT_INIT(HEAD, HEAD));
    tc_heat_cells_paint(&cells, widget, snapshot);
    gtk_snapshot_restore(snapshot);
    for (int axis = 0; axis < AXES; axis++) {
        paint_stripe(self, snapshot, axis, chosen_place(self, axis),
                     tc_paint_colour(widget, "accent_bg_color", 0.1));
        paint_stripe(self, snapshot, axis, self->hovered[axis], tc_paint_colour(widget, NULL, 0.06));
        paint_heads(self, snapshot, axis);
    }
    gtk_snapshot_push_clip(
        snapshot, &GRAPHENE_RECT_INIT(HEAD - 2, HEAD - 2, (float)cells.width + 2, (float)cells.height + 2));
    paint_cursor(self, snapshot);
    gtk_snapshot_pop(snapshot);
}

static void choose_cell(TcHeatMap *self, guint column, guint row, TcPick pick)
{
    if (column < self->axes[X].count && row < self->axes[Y].count)
        tc_pairs_choose(tc_sheet_pairs(TC_SHEET(self)), self->axes[Y].glyphs[row],
                        self->axes[X].glyphs[column], pick);
}

/* A click on a head changes only that glyph. */
static void press(TcSheet *sheet, double x, double y, TcPick pick)
{
    TcHeatMap *self = TC_HEAT_MAP(sheet);
    choose_cell(self, x < HEAD ? chosen_place(self, X) : place_at(self, X, x),
                y < HEAD ? chosen_place(self, Y) : place_at(self, Y, y),
                pick == TC_PICK_ONLY ? pick : TC_PICK_TOGGLE);
}

/* With Alt, the arrows go on to nudge the pair. */
static gboolean take_key(TcSheet *sheet, guint key, GdkModifierType state)
{
    TcHeatMap *self = TC_HEAT_MAP(sheet);
    const gint64 page = MAX((length_of(self, Y) - HEAD) / self->cell - 1, 1);
    const gint64 columns = self->axes[X].count;
    const gint64 steps[AXES] = {(key == GDK_KEY_Right) - (key == GDK_KEY_Left) +
                                    columns * ((key == GDK_KEY_End) - (key == GDK_KEY_Home)),
                                (key == GDK_KEY_Down) - (key == GDK_KEY_Up) +
                                    page * ((key == GDK_KEY_Page_Down) - (key == GDK_KEY_Page_Up))};
    guint places[AXES];
    if ((!steps[X] && !steps[Y]) || state & (GDK_ALT_MASK | GDK_CONTROL_MASK))
        return FALSE;
    for (int axis = 0; axis < AXES; axis++) {
        const guint from = chosen_place(self, axis);
        places[axis] = from == TC_KERN_NONE
                           ? 0
                           : (guint)CLAMP(from + steps[axis], 0, (gint64)self->axes[axis].count - 1);
    }
    choose_cell(self, places[X], places[Y], state & GDK_SHIFT_MASK ? TC_PICK_TOGGLE : TC_PICK_ONLY);
    return TRUE;
}

static void on_motion(TcHeatMap *self, double x, double y)
{
    const guint column = place_at(self, X, x);
    const guint row = place_at(self, Y, y);
    if (column != self->hovered[X] || row != self->hovered[Y])
        gtk_widget_queue_draw(GTK_WIDGET(self));
    self->hovered[X] = column;
    self->hovered[Y] = row;
}

static void on_leave(TcHeatMap *self)
{
    on_motion(self, 0, 0);
}

static gboolean on_scroll(TcHeatMap *self, double dx, double dy, GtkEventController *controller)
{
    if (!(gtk_event_controller_get_current_event_state(controller) & GDK_CONTROL_MASK) || dy == 0)
        return FALSE;
    tc_heat_map_zoom(self, dy < 0 ? 1 : -1);
    return TRUE;
}

static gboolean tc_heat_map_query_tooltip(GtkWidget *widget, int x, int y, gboolean keyboard,
                                          GtkTooltip *tooltip)
{
    TcHeatMap *self = TC_HEAT_MAP(widget);
    const guint column = place_at(self, X, x);
    const guint row = place_at(self, Y, y);
    if (keyboard || column == TC_KERN_NONE || row == TC_KERN_NONE)
        return FALSE;
    g_autofree char *text = tc_pairs_describe(tc_sheet_pairs(TC_SHEET(self)), self->axes[Y].glyphs[row],
                                              self->axes[X].glyphs[column]);
    gtk_tooltip_set_text(tooltip, text);
    gtk_tooltip_set_tip_area(tooltip, &(GdkRectangle){(int)start_of(self, X, column),
                                                      (int)start_of(self, Y, row), self->cell, self->cell});
    return TRUE;
}

static void tc_heat_map_finalize(GObject *object)
{
    for (int axis = 0; axis < AXES; axis++) {
        g_free(TC_HEAT_MAP(object)->axes[axis].places);
        g_free(TC_HEAT_MAP(object)->axes[axis].glyphs);
    }
    G_OBJECT_CLASS(tc_heat_map_parent_class)->finalize(object);
}

static void tc_heat_map_class_init(TcHeatMapClass *class)
{
    TcSheetClass *sheet_class = TC_SHEET_CLASS(class);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tc_heat_map_finalize;
    sheet_class->title = N_("Heat map of pairs");
    sheet_class->lay_out = lay_out;
    sheet_class->show_choice = show_choice;
    sheet_class->press = press;
    sheet_class->key = take_key;
    widget_class->snapshot = tc_heat_map_snapshot;
    widget_class->query_tooltip = tc_heat_map_query_tooltip;
    gtk_widget_class_set_css_name(widget_class, "heatmap");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GRID);
}

static void tc_heat_map_init(TcHeatMap *self)
{
    GtkEventController *motion = gtk_event_controller_motion_new();
    GtkEventController *scroll = gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
    self->cell = SMALLEST_FIT;
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
    g_signal_connect_swapped(scroll, "scroll", G_CALLBACK(on_scroll), self);
    g_signal_connect(self, "notify::has-focus", G_CALLBACK(gtk_widget_queue_draw), NULL);
    gtk_widget_add_controller(GTK_WIDGET(self), motion);
    gtk_widget_add_controller(GTK_WIDGET(self), scroll);
    gtk_widget_set_has_tooltip(GTK_WIDGET(self), TRUE);
}
