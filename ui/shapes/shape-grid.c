#include "shapes/shape-grid.h"

#include "preview/sample-text.h"
#include "widgets.h"

enum { ROWS, COLUMNS, SIDES };
enum { MAX_VALUES = 24, ROOMY_VALUES = 5, LARGE_EM = 28, SMALL_EM = 21, SCROLL_MARGIN = 40 };

struct _TcShapeGrid {
    GtkGrid parent;
    TcSession *session;
    /* A row or column stays while the family is on show, so that one just added can be dropped on. */
    GPtrArray *values[SIDES];
    guint left_out[SIDES];
    GPtrArray *cells; /* row by row */
    TcShapeCell *selected;
    TcFontRequest *copied;
    /* What the specimens were set with. A change of the selection alone leaves them. */
    const TcShelf *shelf;
    char *family;
    int size;
    guint scrolling;
};

G_DEFINE_FINAL_TYPE(TcShapeGrid, tc_shape_grid, GTK_TYPE_GRID)

static TcAxis axis_of(guint side)
{
    return side == ROWS ? TC_AXIS_SERIES : TC_AXIS_SHAPE;
}

static const TcFontRequest *request_of(const TcShapeGrid *self)
{
    return tc_font_choice_request(tc_session_choice(self->session));
}

/* Gives whether there are new ones. */
static gboolean gather_values(TcShapeGrid *self, guint side)
{
    GPtrArray *known = self->values[side];
    const guint before = known->len;
    g_autoptr(GPtrArray) shapes = tc_family_shapes(self->session);
    g_autoptr(GPtrArray) values = tc_axis_values(axis_of(side), shapes, request_of(self));
    self->left_out[side] = 0;
    for (guint index = 0; index < values->len; index++) {
        const char *value = g_ptr_array_index(values, index);
        if (g_ptr_array_find_with_equal_func(known, value, g_str_equal, NULL))
            continue;
        if (known->len < MAX_VALUES || g_str_equal(value, request_of(self)->parts[axis_of(side)]))
            g_ptr_array_add(known, g_strdup(value));
        else
            self->left_out[side]++;
    }
    return known->len > before;
}

static void add_header(TcShapeGrid *self, guint side, int position)
{
    const char *value = g_ptr_array_index(self->values[side], position);
    g_autofree char *words = tc_axis_describe(axis_of(side), value);
    GtkWidget *box = g_object_new(
        GTK_TYPE_BOX, "orientation", side == ROWS ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL,
        "valign", GTK_ALIGN_CENTER, "hexpand", FALSE, "accessible-role",
        side == ROWS ? GTK_ACCESSIBLE_ROLE_ROW_HEADER : GTK_ACCESSIBLE_ROLE_COLUMN_HEADER, NULL);
    GtkWidget *code = tc_label_new(value, "heading");
    GtkWidget *meaning = tc_label_new(words, "meaning");
    gtk_widget_add_css_class(box, side == ROWS ? "series" : "shape");
    g_object_set(code, "wrap", FALSE, "valign", GTK_ALIGN_BASELINE, NULL);
    g_object_set(meaning, "wrap", side == ROWS, "wrap-mode", PANGO_WRAP_WORD, "max-width-chars", 1, "hexpand",
                 TRUE, "ellipsize", side == ROWS ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END, "valign",
                 GTK_ALIGN_BASELINE, NULL);
    gtk_box_append(GTK_BOX(box), code);
    gtk_box_append(GTK_BOX(box), meaning);
    gtk_grid_attach(GTK_GRID(self), box, side == ROWS ? -1 : position, side == ROWS ? position : -1, 1, 1);
}

static void build(TcShapeGrid *self)
{
    const guint columns = self->values[COLUMNS]->len;
    self->selected = NULL;
    self->shelf = NULL;
    g_ptr_array_set_size(self->cells, 0);
    while (gtk_widget_get_first_child(GTK_WIDGET(self)))
        gtk_grid_remove(GTK_GRID(self), gtk_widget_get_first_child(GTK_WIDGET(self)));
    for (guint side = ROWS; side < SIDES; side++)
        for (guint index = 0; index < self->values[side]->len; index++)
            add_header(self, side, (int)index);
    for (guint index = 0; index < self->values[ROWS]->len * columns; index++) {
        TcShapeCell *cell = tc_shape_cell_new();
        g_ptr_array_add(self->cells, cell);
        gtk_grid_attach(GTK_GRID(self), GTK_WIDGET(cell), (int)(index % columns), (int)(index / columns), 1,
                        1);
    }
}

static void set_specimens(TcShapeGrid *self)
{
    const guint columns = self->values[COLUMNS]->len;
    g_autofree char *word = tc_sample_word(tc_session_choice(self->session));
    for (guint index = 0; index < self->cells->len; index++) {
        g_autoptr(TcFontRequest) request =
            tc_family_request(self->session, g_ptr_array_index(self->values[ROWS], index / columns),
                              g_ptr_array_index(self->values[COLUMNS], index % columns));
        tc_shape_cell_show(g_ptr_array_index(self->cells, index), self->session, request, word,
                           MAX(columns, self->values[ROWS]->len) <= ROOMY_VALUES ? LARGE_EM : SMALL_EM);
    }
    self->shelf = tc_session_shelf(self->session);
    self->size = request_of(self)->size;
}

static void mark_changes(TcShapeGrid *self)
{
    for (guint index = 0; index < self->cells->len; index++) {
        TcShapeCell *cell = g_ptr_array_index(self->cells, index);
        tc_shape_cell_mark_changed(cell, tc_family_is_changed(self->session, tc_shape_cell_request(cell)));
    }
}

/* A new cell has no place until the frame after. */
static gboolean scroll_to_selection(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    TcShapeGrid *self = TC_SHAPE_GRID(widget);
    GtkScrollable *viewport = GTK_SCROLLABLE(gtk_widget_get_parent(widget));
    GtkAllocation place;
    if (!gtk_widget_get_width(GTK_WIDGET(self->selected)))
        return G_SOURCE_CONTINUE;
    gtk_widget_get_allocation(GTK_WIDGET(self->selected), &place);
    gtk_adjustment_clamp_page(gtk_scrollable_get_hadjustment(viewport), place.x - 2 * SCROLL_MARGIN,
                              place.x + place.width + SCROLL_MARGIN);
    gtk_adjustment_clamp_page(gtk_scrollable_get_vadjustment(viewport), place.y - SCROLL_MARGIN,
                              place.y + place.height + SCROLL_MARGIN);
    self->scrolling = 0;
    return G_SOURCE_REMOVE;
}

/* Only the selected cell takes the focus, so that Tab passes the grid in one step. */
static void show_selection(TcShapeGrid *self, gboolean focused)
{
    GtkWidget *old = GTK_WIDGET(self->selected);
    self->selected = tc_shape_grid_cell(self, request_of(self)->parts[TC_AXIS_SERIES],
                                        request_of(self)->parts[TC_AXIS_SHAPE]);
    GtkWidget *new = GTK_WIDGET(self->selected);
    if (old == new)
        return;
    gtk_widget_set_state_flags(new, GTK_STATE_FLAG_SELECTED, FALSE);
    gtk_accessible_update_state(GTK_ACCESSIBLE(new), GTK_ACCESSIBLE_STATE_SELECTED, TRUE, -1);
    gtk_widget_set_focusable(new, TRUE);
    if (focused)
        gtk_widget_grab_focus(new);
    if (old) {
        gtk_widget_unset_state_flags(old, GTK_STATE_FLAG_SELECTED);
        gtk_accessible_update_state(GTK_ACCESSIBLE(old), GTK_ACCESSIBLE_STATE_SELECTED, FALSE, -1);
        gtk_widget_set_focusable(old, FALSE);
    }
    if (!self->scrolling)
        self->scrolling = gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_to_selection, NULL, NULL);
}

void tc_shape_grid_refresh(TcShapeGrid *self)
{
    const TcFontRequest *request = request_of(self);
    const gboolean focused = self->selected && gtk_widget_is_focus(GTK_WIDGET(self->selected));
    g_autofree char *family =
        g_strjoin("/", request->parts[TC_AXIS_ENCODING], request->parts[TC_AXIS_FAMILY], NULL);
    for (guint side = ROWS; side < SIDES && g_strcmp0(family, self->family) != 0; side++)
        g_ptr_array_set_size(self->values[side], 0);
    g_free(self->family);
    self->family = g_steal_pointer(&family);

    const gboolean new_rows = gather_values(self, ROWS);
    if (gather_values(self, COLUMNS) || new_rows)
        build(self);
    if (!self->shelf || self->size != request->size)
        set_specimens(self);
    mark_changes(self);
    show_selection(self, focused);
}

void tc_shape_grid_forget(TcShapeGrid *self)
{
    const gboolean on_show = gtk_widget_get_mapped(GTK_WIDGET(self));
    if (on_show && self->shelf == tc_session_shelf(self->session))
        return;
    if (!on_show)
        g_clear_pointer(&self->family, g_free);
    self->shelf = NULL;
    for (guint index = 0; index < self->cells->len; index++)
        tc_shape_cell_forget(g_ptr_array_index(self->cells, index));
}

TcShapeCell *tc_shape_grid_cell(TcShapeGrid *self, const char *series, const char *shape)
{
    guint row = 0;
    guint column = 0;
    return g_ptr_array_find_with_equal_func(self->values[ROWS], series, g_str_equal, &row) &&
                   g_ptr_array_find_with_equal_func(self->values[COLUMNS], shape, g_str_equal, &column)
               ? g_ptr_array_index(self->cells, row * self->values[COLUMNS]->len + column)
               : NULL;
}

guint tc_shape_grid_left_out(const TcShapeGrid *self, TcAxis axis)
{
    return self->left_out[axis == TC_AXIS_SERIES ? ROWS : COLUMNS];
}

static TcShapeCell *cell_at(TcShapeGrid *self, double x, double y)
{
    GtkWidget *widget = gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT);
    return widget ? TC_SHAPE_CELL(gtk_widget_get_ancestor(widget, tc_shape_cell_get_type())) : NULL;
}

static void single_out(TcShapeGrid *self, const char *style, const TcShapeCell *cell)
{
    for (guint index = 0; index < self->cells->len; index++)
        tc_widget_set_style(g_ptr_array_index(self->cells, index), style,
                            g_ptr_array_index(self->cells, index) == cell);
}

static void select_cell(TcShapeGrid *self, const TcShapeCell *cell)
{
    if (cell != self->selected)
        tc_font_choice_ask(tc_session_choice(self->session), tc_shape_cell_request(cell));
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void copy_cell(TcShapeGrid *self, const TcShapeCell *cell)
{
    g_clear_pointer(&self->copied, tc_font_request_free);
    self->copied = cell ? tc_request_copy(tc_shape_cell_request(cell)) : NULL;
    single_out(self, "lifted", cell);
}

static void paste(TcShapeGrid *self)
{
    g_autoptr(TcFontRequest) to = tc_family_request(self->session, NULL, NULL);
    /* A substitution cannot leave its encoding. */
    if (self->copied && g_str_equal(self->copied->parts[TC_AXIS_ENCODING], to->parts[TC_AXIS_ENCODING]))
        tc_family_substitute(self->session, self->copied, to);
}

static gboolean move(TcShapeGrid *self, guint key)
{
    const int columns = (int)self->values[COLUMNS]->len;
    const int rows = (int)self->values[ROWS]->len;
    int column = 0;
    int row = 0;
    gtk_grid_query_child(GTK_GRID(self), GTK_WIDGET(self->selected), &column, &row, NULL, NULL);
    if (key == GDK_KEY_Left || key == GDK_KEY_Right)
        column += key == GDK_KEY_Left ? -1 : 1;
    else if (key == GDK_KEY_Up || key == GDK_KEY_Down)
        row += key == GDK_KEY_Up ? -1 : 1;
    else if (key == GDK_KEY_Home || key == GDK_KEY_End)
        column = key == GDK_KEY_Home ? 0 : columns;
    else if (key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down)
        row = key == GDK_KEY_Page_Up ? 0 : rows;
    else
        return FALSE;
    select_cell(self, g_ptr_array_index(self->cells,
                                        CLAMP(row, 0, rows - 1) * columns + CLAMP(column, 0, columns - 1)));
    return TRUE;
}

static gboolean on_key(TcShapeGrid *self, guint key, guint code, GdkModifierType modifiers)
{
    const gboolean control = (modifiers & GDK_CONTROL_MASK) != 0;
    if (control && gdk_keyval_to_lower(key) == GDK_KEY_c)
        copy_cell(self, self->selected);
    else if (control && gdk_keyval_to_lower(key) == GDK_KEY_v)
        paste(self);
    else if (key == GDK_KEY_Escape && self->copied)
        copy_cell(self, NULL);
    else if (key == GDK_KEY_Delete || key == GDK_KEY_BackSpace)
        gtk_widget_activate_action(GTK_WIDGET(self), "shapes.remove", NULL);
    else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
        gtk_widget_activate_action(GTK_WIDGET(self), "shapes.edit", NULL);
    else
        return !(modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)) && move(self, key);
    return GDK_EVENT_STOP;
}

static void on_pressed(TcShapeGrid *self, int presses, double x, double y)
{
    const TcShapeCell *cell = cell_at(self, x, y);
    if (cell)
        select_cell(self, cell);
    if (cell && presses == 2)
        gtk_widget_activate_action(GTK_WIDGET(self), "shapes.edit", NULL);
}

static GdkContentProvider *on_drag_prepare(TcShapeGrid *self, double x, double y, GtkDragSource *source)
{
    TcShapeCell *cell = cell_at(self, x, y);
    if (!cell)
        return NULL;
    g_autoptr(GdkPaintable) live = gtk_widget_paintable_new(GTK_WIDGET(cell));
    g_autoptr(GdkPaintable) icon = gdk_paintable_get_current_image(live);
    gtk_drag_source_set_icon(source, icon, -8, -8);
    copy_cell(self, cell);
    return gdk_content_provider_new_typed(tc_shape_cell_get_type(), cell);
}

static void on_drag_end(TcShapeGrid *self)
{
    copy_cell(self, NULL);
}

static GdkDragAction on_drag_motion(TcShapeGrid *self, double x, double y)
{
    const TcShapeCell *cell = cell_at(self, x, y);
    single_out(self, "target", cell);
    return cell ? GDK_ACTION_COPY : 0;
}

static void on_drag_leave(TcShapeGrid *self)
{
    single_out(self, "target", NULL);
}

static gboolean on_drop(TcShapeGrid *self, const GValue *value, double x, double y)
{
    const TcShapeCell *cell = cell_at(self, x, y);
    on_drag_leave(self);
    if (!cell || !gtk_widget_is_ancestor(g_value_get_object(value), GTK_WIDGET(self)))
        return FALSE;
    copy_cell(self, g_value_get_object(value));
    select_cell(self, cell);
    paste(self);
    return TRUE;
}

void tc_shape_grid_bind(TcShapeGrid *self, TcSession *session)
{
    self->session = session;
    g_signal_connect_object(tc_session_document(session), "state-changed", G_CALLBACK(mark_changes), self,
                            G_CONNECT_SWAPPED);
}

static gboolean tc_shape_grid_grab_focus(GtkWidget *widget)
{
    const TcShapeGrid *self = TC_SHAPE_GRID(widget);
    return self->selected && gtk_widget_grab_focus(GTK_WIDGET(self->selected));
}

static void tc_shape_grid_dispose(GObject *object)
{
    TcShapeGrid *self = TC_SHAPE_GRID(object);
    g_ptr_array_set_size(self->cells, 0);
    self->selected = NULL;
    G_OBJECT_CLASS(tc_shape_grid_parent_class)->dispose(object);
}

static void tc_shape_grid_finalize(GObject *object)
{
    TcShapeGrid *self = TC_SHAPE_GRID(object);
    g_ptr_array_unref(self->values[ROWS]);
    g_ptr_array_unref(self->values[COLUMNS]);
    g_ptr_array_unref(self->cells);
    g_clear_pointer(&self->copied, tc_font_request_free);
    g_free(self->family);
    G_OBJECT_CLASS(tc_shape_grid_parent_class)->finalize(object);
}

static void tc_shape_grid_class_init(TcShapeGridClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tc_shape_grid_dispose;
    G_OBJECT_CLASS(class)->finalize = tc_shape_grid_finalize;
    widget_class->grab_focus = tc_shape_grid_grab_focus;
    gtk_widget_class_set_css_name(widget_class, "shapegrid");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GRID);
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/shape-grid.ui");
    gtk_widget_class_bind_template_callback(widget_class, on_key);
    gtk_widget_class_bind_template_callback(widget_class, on_pressed);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_prepare);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_end);
}

static void tc_shape_grid_init(TcShapeGrid *self)
{
    GtkDropTarget *target = gtk_drop_target_new(tc_shape_cell_get_type(), GDK_ACTION_COPY);
    self->values[ROWS] = g_ptr_array_new_with_free_func(g_free);
    self->values[COLUMNS] = g_ptr_array_new_with_free_func(g_free);
    self->cells = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect_swapped(target, "motion", G_CALLBACK(on_drag_motion), self);
    g_signal_connect_swapped(target, "leave", G_CALLBACK(on_drag_leave), self);
    g_signal_connect_swapped(target, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}
