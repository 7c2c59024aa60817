#include "slots/slot-grid.h"

#include "state/query.h"
#include "widgets.h"

enum {
    ROW_HEADER = 38,
    COLUMN_HEADER = 22,
    GAP = 1,
    SMALLEST = 24,
    LARGEST = 160,
    ROWS = TC_SLOT_COUNT / TC_GRID_COLUMNS
};

struct _TcSlotGrid {
    GtkWidget parent;
    TcSession *session;
    TcSlotCell *cells[TC_SLOT_COUNT];
    int base;
    int zoom; /* the side of a cell; 0 fits the grid to the view */
    int selected;
    int left, pitch_x, pitch_y;
    GskRenderNode *frame; /* the lines and numbers; NULL when they must be drawn again */
};

G_DEFINE_FINAL_TYPE(TcSlotGrid, tc_slot_grid, GTK_TYPE_WIDGET)

static void forget_frame(TcSlotGrid *self)
{
    g_clear_pointer(&self->frame, gsk_render_node_unref);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void tc_slot_grid_measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                                 int *natural, int *minimum_baseline, int *natural_baseline)
{
    const TcSlotGrid *self = TC_SLOT_GRID(widget);
    *minimum = *natural = (orientation == GTK_ORIENTATION_HORIZONTAL ? ROW_HEADER : COLUMN_HEADER) +
                          TC_GRID_COLUMNS * (self->zoom ? self->zoom : SMALLEST);
}

static void tc_slot_grid_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    TcSlotGrid *self = TC_SLOT_GRID(widget);
    const int across = (width - ROW_HEADER) / TC_GRID_COLUMNS;
    const int down = (height - COLUMN_HEADER) / ROWS;
    const int pitch_x = self->zoom ? self->zoom : MIN(across, 3 * down / 2);
    const int pitch_y = self->zoom ? self->zoom : MIN(down, 5 * across / 4);
    const int left = ROW_HEADER + (width - ROW_HEADER - TC_GRID_COLUMNS * pitch_x) / 2;
    if (pitch_x != self->pitch_x || pitch_y != self->pitch_y || left != self->left)
        forget_frame(self);
    self->pitch_x = pitch_x;
    self->pitch_y = pitch_y;
    self->left = left;

    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child)) {
        if (GTK_IS_POPOVER(child)) {
            gtk_popover_present(GTK_POPOVER(child));
            continue;
        }
        const int number = tc_slot_cell_number(TC_SLOT_CELL(child));
        const GtkAllocation place = {left + number % TC_GRID_COLUMNS * pitch_x,
                                     COLUMN_HEADER + number / TC_GRID_COLUMNS * pitch_y, pitch_x - GAP,
                                     pitch_y - GAP};
        gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
        gtk_widget_size_allocate(child, &place, -1);
    }
}

static GskRenderNode *draw_frame(TcSlotGrid *self)
{
    GtkSnapshot *snapshot = gtk_snapshot_new();
    /* It shows through the gaps between the slots. */
    tc_paint_rule(GTK_WIDGET(self), snapshot,
                  &GRAPHENE_RECT_INIT((float)(self->left - GAP), COLUMN_HEADER - GAP,
                                      (float)(TC_GRID_COLUMNS * self->pitch_x + GAP),
                                      (float)(ROWS * self->pitch_y + GAP)));
    for (int index = 0; index < TC_GRID_COLUMNS; index++) {
        g_autofree char *row = tc_slot_format(index * TC_GRID_COLUMNS, self->base);
        g_autofree char *column = self->base == 16  ? g_strdup_printf("%X", (guint)index)
                                  : self->base == 8 ? g_strdup_printf("+%o", (guint)index)
                                                    : g_strdup_printf("+%d", index);
        tc_paint_caption(GTK_WIDGET(self), snapshot, row,
                         &GRAPHENE_RECT_INIT((float)(self->left - ROW_HEADER),
                                             (float)(COLUMN_HEADER + index * self->pitch_y), ROW_HEADER,
                                             (float)self->pitch_y),
                         0.65);
        tc_paint_caption(GTK_WIDGET(self), snapshot, column,
                         &GRAPHENE_RECT_INIT((float)(self->left + index * self->pitch_x), 0,
                                             (float)self->pitch_x, COLUMN_HEADER),
                         0.65);
    }
    return gtk_snapshot_free_to_node(snapshot);
}

static void tc_slot_grid_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    TcSlotGrid *self = TC_SLOT_GRID(widget);
    if (!self->frame)
        self->frame = draw_frame(self);
    if (self->frame)
        gtk_snapshot_append_node(snapshot, self->frame);
    GTK_WIDGET_CLASS(tc_slot_grid_parent_class)->snapshot(widget, snapshot);
}

static void tc_slot_grid_css_changed(GtkWidget *widget, GtkCssStyleChange *change)
{
    GTK_WIDGET_CLASS(tc_slot_grid_parent_class)->css_changed(widget, change);
    forget_frame(TC_SLOT_GRID(widget));
}

static gboolean tc_slot_grid_grab_focus(GtkWidget *widget)
{
    const TcSlotGrid *self = TC_SLOT_GRID(widget);
    return gtk_widget_grab_focus(GTK_WIDGET(self->cells[self->selected]));
}

static gboolean tc_slot_grid_query_tooltip(GtkWidget *widget, int x, int y, gboolean keyboard,
                                           GtkTooltip *tooltip)
{
    TcSlotGrid *self = TC_SLOT_GRID(widget);
    const int number = keyboard ? -1 : tc_slot_grid_slot_at(self, x, y);
    if (number >= 0)
        gtk_tooltip_set_text(tooltip, tc_slot_cell_description(self->cells[number]));
    return number >= 0;
}

void tc_slot_grid_refresh(TcSlotGrid *self)
{
    for (int number = 0; number < TC_SLOT_COUNT; number++)
        tc_slot_cell_show(self->cells[number], tc_session_slot(self->session, number));
}

/* On show, the old glyphs are still there to be compared with the new ones. */
void tc_slot_grid_forget(TcSlotGrid *self)
{
    for (int number = 0; number < TC_SLOT_COUNT && !gtk_widget_get_mapped(GTK_WIDGET(self)); number++)
        tc_slot_cell_forget(self->cells[number]);
}

static void scroll_to_selection(TcSlotGrid *self)
{
    GtkWidget *viewport = gtk_widget_get_parent(GTK_WIDGET(self));
    const int x = self->left + self->selected % TC_GRID_COLUMNS * self->pitch_x;
    const int y = COLUMN_HEADER + self->selected / TC_GRID_COLUMNS * self->pitch_y;
    gtk_adjustment_clamp_page(gtk_scrollable_get_hadjustment(GTK_SCROLLABLE(viewport)), x - ROW_HEADER,
                              x + self->pitch_x + 8);
    gtk_adjustment_clamp_page(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(viewport)), y - COLUMN_HEADER,
                              y + self->pitch_y + 8);
}

/* Only the selected slot takes the focus, so that Tab passes the grid in one step. */
static void show_selection(TcSlotGrid *self)
{
    GtkWidget *old = GTK_WIDGET(self->cells[self->selected]);
    self->selected = tc_session_selection(self->session);
    GtkWidget *new = GTK_WIDGET(self->cells[self->selected]);

    gtk_widget_unset_state_flags(old, GTK_STATE_FLAG_SELECTED);
    gtk_accessible_update_state(GTK_ACCESSIBLE(old), GTK_ACCESSIBLE_STATE_SELECTED, FALSE, -1);
    gtk_widget_set_state_flags(new, GTK_STATE_FLAG_SELECTED, FALSE);
    gtk_accessible_update_state(GTK_ACCESSIBLE(new), GTK_ACCESSIBLE_STATE_SELECTED, TRUE, -1);
    gtk_widget_set_focusable(new, TRUE);
    if (gtk_widget_is_focus(old))
        gtk_widget_grab_focus(new);
    gtk_widget_set_focusable(old, old == new);
    scroll_to_selection(self);
}

static GSettings *settings_of(const TcSlotGrid *self)
{
    return tc_workspace_settings(tc_session_workspace(self->session));
}

static void apply_settings(TcSlotGrid *self)
{
    const int zoom = g_settings_get_int(settings_of(self), "slot-size");
    self->zoom = zoom ? CLAMP(zoom, SMALLEST, LARGEST) : 0;
    self->base = g_settings_get_enum(settings_of(self), "number-base");
    forget_frame(self);
    gtk_widget_queue_resize(GTK_WIDGET(self));
}

void tc_slot_grid_zoom(TcSlotGrid *self, int direction)
{
    const int now = self->zoom ? self->zoom : MIN(self->pitch_x, self->pitch_y);
    const int next = direction > 0 ? now * 5 / 4 : now * 4 / 5;
    g_settings_set_int(settings_of(self), "slot-size", direction ? CLAMP(next, SMALLEST, LARGEST) : 0);
}

void tc_slot_grid_bind(TcSlotGrid *self, TcSession *session)
{
    self->session = g_object_ref(session);

    g_signal_connect_object(session, "selection-changed", G_CALLBACK(show_selection), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(settings_of(self), "changed::slot-size", G_CALLBACK(apply_settings), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(settings_of(self), "changed::number-base", G_CALLBACK(apply_settings), self,
                            G_CONNECT_SWAPPED);
    apply_settings(self);
    show_selection(self);
    tc_slot_grid_add_input(self);
}

TcSession *tc_slot_grid_session(const TcSlotGrid *self)
{
    return self->session;
}

TcSlotCell *tc_slot_grid_cell(const TcSlotGrid *self, int number)
{
    return self->cells[number];
}

int tc_slot_grid_base(const TcSlotGrid *self)
{
    return self->base;
}

int tc_slot_grid_slot_at(TcSlotGrid *self, double x, double y)
{
    if (!self->pitch_x || !self->pitch_y || x < self->left || y < COLUMN_HEADER)
        return -1;
    const int column = ((int)x - self->left) / self->pitch_x;
    const int row = ((int)y - COLUMN_HEADER) / self->pitch_y;
    return column < TC_GRID_COLUMNS && row < ROWS ? row * TC_GRID_COLUMNS + column : -1;
}

void tc_slot_grid_single_out(TcSlotGrid *self, const char *style, int number)
{
    for (int other = 0; other < TC_SLOT_COUNT; other++)
        tc_widget_set_style(GTK_WIDGET(self->cells[other]), style, other == number);
}

int tc_slot_grid_singled_out(const TcSlotGrid *self, const char *style)
{
    for (int number = 0; number < TC_SLOT_COUNT; number++)
        if (gtk_widget_has_css_class(GTK_WIDGET(self->cells[number]), style))
            return number;
    return -1;
}

static void tc_slot_grid_dispose(GObject *object)
{
    TcSlotGrid *self = TC_SLOT_GRID(object);
    while (gtk_widget_get_first_child(GTK_WIDGET(self)))
        gtk_widget_unparent(gtk_widget_get_first_child(GTK_WIDGET(self)));
    g_clear_pointer(&self->frame, gsk_render_node_unref);
    g_clear_object(&self->session);
    G_OBJECT_CLASS(tc_slot_grid_parent_class)->dispose(object);
}

static void tc_slot_grid_class_init(TcSlotGridClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tc_slot_grid_dispose;
    widget_class->measure = tc_slot_grid_measure;
    widget_class->size_allocate = tc_slot_grid_size_allocate;
    widget_class->snapshot = tc_slot_grid_snapshot;
    widget_class->css_changed = tc_slot_grid_css_changed;
    widget_class->grab_focus = tc_slot_grid_grab_focus;
    widget_class->query_tooltip = tc_slot_grid_query_tooltip;
    gtk_widget_class_set_css_name(widget_class, "slotgrid");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GRID);
}

static void tc_slot_grid_init(TcSlotGrid *self)
{
    gtk_widget_set_has_tooltip(GTK_WIDGET(self), TRUE);
    for (int number = 0; number < TC_SLOT_COUNT; number++) {
        self->cells[number] = tc_slot_cell_new(number);
        gtk_widget_set_parent(GTK_WIDGET(self->cells[number]), GTK_WIDGET(self));
    }
}
