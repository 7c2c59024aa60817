#include "kerning/sheet.h"

#include <glib/gi18n.h>
#include <math.h>

enum { HADJUSTMENT = 1, VADJUSTMENT, HSCROLL_POLICY, VSCROLL_POLICY };
enum { SCROLL_STEP = 40 };

typedef struct {
    TcPairs *pairs;
    GtkAdjustment *adjustments[2]; /* by orientation */
    gboolean rows_changed, choice_changed;
} TcSheetPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_CODE(TcSheet, tc_sheet, GTK_TYPE_WIDGET,
                                 G_ADD_PRIVATE(TcSheet) G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, NULL))

TcPairs *tc_sheet_pairs(TcSheet *self)
{
    const TcSheetPrivate *state = tc_sheet_get_instance_private(self);
    return state->pairs;
}

double tc_sheet_offset(TcSheet *self, GtkOrientation orientation)
{
    const TcSheetPrivate *state = tc_sheet_get_instance_private(self);
    return round(gtk_adjustment_get_value(state->adjustments[orientation]));
}

void tc_sheet_reveal(TcSheet *self, GtkOrientation orientation, double start, double end)
{
    const TcSheetPrivate *state = tc_sheet_get_instance_private(self);
    GtkAdjustment *adjustment = state->adjustments[orientation];
    const double value = gtk_adjustment_get_value(adjustment);
    const double page = gtk_adjustment_get_page_size(adjustment);
    if (end < value - SCROLL_STEP || start > value + page + SCROLL_STEP)
        gtk_adjustment_set_value(adjustment, (start + end - page) / 2);
    else
        gtk_adjustment_clamp_page(adjustment, start, end);
}

/* The scrolled window must take part, since it may have to show or hide a scrollbar. */
static void queue_layout(GtkWidget *widget)
{
    gtk_widget_queue_allocate(widget);
    gtk_widget_queue_allocate(gtk_widget_get_parent(widget));
}

void tc_sheet_resize(TcSheet *self)
{
    TcSheetPrivate *state = tc_sheet_get_instance_private(self);
    state->choice_changed = TRUE;
    queue_layout(GTK_WIDGET(self));
}

static void lay_out(TcSheet *self, double extent[2])
{
    TcSheetPrivate *state = tc_sheet_get_instance_private(self);
    TC_SHEET_GET_CLASS(self)->lay_out(self, state->rows_changed, &extent[0], &extent[1]);
    state->rows_changed = FALSE;
}

static void tc_sheet_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    TcSheet *self = TC_SHEET(widget);
    TcSheetPrivate *state = tc_sheet_get_instance_private(self);
    const double page[] = {width, height};
    double extent[2];
    lay_out(self, extent);
    for (gsize axis = 0; axis < G_N_ELEMENTS(page); axis++)
        gtk_adjustment_configure(state->adjustments[axis], gtk_adjustment_get_value(state->adjustments[axis]),
                                 0, MAX(extent[axis], page[axis]), SCROLL_STEP, 0.9 * page[axis], page[axis]);
    if (state->choice_changed && state->pairs->left != TC_KERN_NONE)
        TC_SHEET_GET_CLASS(self)->show_choice(self);
    state->choice_changed = FALSE;
}

static void on_pairs_changed(TcSheet *self, TcPairsChange change)
{
    TcSheetPrivate *state = tc_sheet_get_instance_private(self);
    GtkWidget *widget = GTK_WIDGET(self);
    state->rows_changed |= change >= TC_PAIRS_ROWS;
    /* An edit leaves the sheet where the user has scrolled it. */
    if (change == TC_PAIRS_CHOICE || change == TC_PAIRS_ROWS)
        tc_sheet_resize(self);
    if (change == TC_PAIRS_TABLE)
        queue_layout(widget);
    /* Input may come before the next frame. */
    if (state->rows_changed && gtk_widget_get_mapped(widget))
        lay_out(self, (double[2]){0});
    tc_pairs_name_widget(state->pairs, widget, _(TC_SHEET_GET_CLASS(self)->title));
    gtk_widget_queue_draw(widget);
}

static void tc_sheet_map(GtkWidget *widget)
{
    lay_out(TC_SHEET(widget), (double[2]){0});
    GTK_WIDGET_CLASS(tc_sheet_parent_class)->map(widget);
}

static void on_pressed(TcSheet *self, int presses, double x, double y, GtkEventController *gesture)
{
    const GdkModifierType state = gtk_event_controller_get_current_event_state(gesture);
    gtk_widget_grab_focus(GTK_WIDGET(self));
    TC_SHEET_GET_CLASS(self)->press(self, x, y,
                                    state & GDK_SHIFT_MASK     ? TC_PICK_RANGE
                                    : state & GDK_CONTROL_MASK ? TC_PICK_TOGGLE
                                                               : TC_PICK_ONLY);
}

static gboolean on_key_pressed(TcSheet *self, guint key, guint code, GdkModifierType state)
{
    if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
        return gtk_widget_activate_action(GTK_WIDGET(self), "kerning.type-amount", NULL);
    return TC_SHEET_GET_CLASS(self)->key(self, key, state);
}

GtkWidget *tc_sheet_new(GType type, TcPairs *pairs)
{
    GtkWidget *widget = g_object_new(type, "overflow", GTK_OVERFLOW_HIDDEN, NULL);
    TcSheetPrivate *state = tc_sheet_get_instance_private(TC_SHEET(widget));
    GtkGesture *click = gtk_gesture_click_new();
    GtkEventController *keys = gtk_event_controller_key_new();
    state->pairs = g_object_ref(pairs);
    state->rows_changed = state->choice_changed = TRUE;
    tc_pairs_watch(pairs, G_CALLBACK(on_pairs_changed), widget);
    tc_pairs_add_keys(pairs, widget);
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_pressed), widget);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key_pressed), widget);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(click));
    gtk_widget_add_controller(widget, keys);
    return widget;
}

static void tc_sheet_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    TcSheetPrivate *state = tc_sheet_get_instance_private(TC_SHEET(object));
    if (id > VADJUSTMENT || !g_value_get_object(value))
        return;
    g_set_object(&state->adjustments[id - HADJUSTMENT], g_value_get_object(value));
    g_signal_connect_object(g_value_get_object(value), "value-changed", G_CALLBACK(gtk_widget_queue_draw),
                            object, G_CONNECT_SWAPPED);
}

static void tc_sheet_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    const TcSheetPrivate *state = tc_sheet_get_instance_private(TC_SHEET(object));
    if (id > VADJUSTMENT)
        g_value_set_enum(value, GTK_SCROLL_MINIMUM);
    else
        g_value_set_object(value, state->adjustments[id - HADJUSTMENT]);
}

static void tc_sheet_finalize(GObject *object)
{
    TcSheetPrivate *state = tc_sheet_get_instance_private(TC_SHEET(object));
    g_clear_object(&state->adjustments[GTK_ORIENTATION_HORIZONTAL]);
    g_clear_object(&state->adjustments[GTK_ORIENTATION_VERTICAL]);
    g_object_unref(state->pairs);
    G_OBJECT_CLASS(tc_sheet_parent_class)->finalize(object);
}

static void tc_sheet_class_init(TcSheetClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->set_property = tc_sheet_set_property;
    object_class->get_property = tc_sheet_get_property;
    object_class->finalize = tc_sheet_finalize;
    GTK_WIDGET_CLASS(class)->size_allocate = tc_sheet_size_allocate;
    GTK_WIDGET_CLASS(class)->map = tc_sheet_map;
    g_object_class_override_property(object_class, HADJUSTMENT, "hadjustment");
    g_object_class_override_property(object_class, VADJUSTMENT, "vadjustment");
    g_object_class_override_property(object_class, HSCROLL_POLICY, "hscroll-policy");
    g_object_class_override_property(object_class, VSCROLL_POLICY, "vscroll-policy");
}

static void tc_sheet_init(TcSheet *self)
{
}
