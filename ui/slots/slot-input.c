/* Keys, clicks and drag-and-drop on the slot grid. Commands are the "slots" actions of the view. */
#include "slots/slot-grid.h"

static int destination(guint key, gboolean control, int from)
{
    const int column = from % TC_GRID_COLUMNS;
    switch (key) {
    case GDK_KEY_Left:
        return MAX(from - 1, 0);
    case GDK_KEY_Right:
        return MIN(from + 1, TC_SLOT_COUNT - 1);
    case GDK_KEY_Up:
        return MAX(from - TC_GRID_COLUMNS, column);
    case GDK_KEY_Down:
        return MIN(from + TC_GRID_COLUMNS, TC_SLOT_COUNT - TC_GRID_COLUMNS + column);
    case GDK_KEY_Home:
        return control ? 0 : from - column;
    case GDK_KEY_End:
        return control ? TC_SLOT_COUNT - 1 : from - column + TC_GRID_COLUMNS - 1;
    case GDK_KEY_Page_Up:
        return control ? -1 : column;
    case GDK_KEY_Page_Down:
        return control ? -1 : TC_SLOT_COUNT - TC_GRID_COLUMNS + column;
    default:
        return -1;
    }
}

static const char *action_for(guint key, gboolean control)
{
    static const struct {
        guint key;
        gboolean control;
        const char *action;
    } bindings[] = {
        {GDK_KEY_Return, FALSE, "slots.rename"}, {GDK_KEY_KP_Enter, FALSE, "slots.rename"},
        {GDK_KEY_Delete, FALSE, "slots.clear"},  {GDK_KEY_BackSpace, FALSE, "slots.clear"},
        {GDK_KEY_x, TRUE, "slots.cut"},          {GDK_KEY_c, TRUE, "slots.copy"},
        {GDK_KEY_v, TRUE, "slots.paste"},        {GDK_KEY_Escape, FALSE, "slots.cancel"},
        {GDK_KEY_Menu, FALSE, "slots.menu"},
    };
    for (gsize index = 0; index < G_N_ELEMENTS(bindings); index++)
        if (bindings[index].key == gdk_keyval_to_lower(key) && bindings[index].control == control)
            return bindings[index].action;
    return NULL;
}

static gboolean on_key(TcSlotGrid *self, guint key, guint code, GdkModifierType modifiers)
{
    TcSession *session = tc_slot_grid_session(self);
    const int selection = tc_session_selection(session);
    /* Keys also bubble up from the popovers. */
    if (!gtk_widget_is_focus(GTK_WIDGET(tc_slot_grid_cell(self, selection))) || (modifiers & GDK_ALT_MASK))
        return GDK_EVENT_PROPAGATE;

    const gboolean control = (modifiers & GDK_CONTROL_MASK) != 0;
    const int target = destination(key, control, selection);
    const char *action =
        key == GDK_KEY_F10 && (modifiers & GDK_SHIFT_MASK) ? "slots.menu" : action_for(key, control);
    tc_session_select(session, target);
    if (action)
        gtk_widget_activate_action(GTK_WIDGET(self), action, NULL);
    return target >= 0 || action;
}

static void on_pressed(TcSlotGrid *self, int presses, double x, double y, GtkGestureSingle *gesture)
{
    GdkEvent *event = gtk_event_controller_get_current_event(GTK_EVENT_CONTROLLER(gesture));
    const int number = tc_slot_grid_slot_at(self, x, y);
    if (number < 0 ||
        gdk_event_get_surface(event) != gtk_native_get_surface(gtk_widget_get_native(GTK_WIDGET(self))))
        return;
    tc_session_select(tc_slot_grid_session(self), number);
    gtk_widget_grab_focus(GTK_WIDGET(self));
    if (gdk_event_triggers_context_menu(event) || presses == 2) {
        gtk_gesture_set_state(GTK_GESTURE(gesture), GTK_EVENT_SEQUENCE_CLAIMED);
        gtk_widget_activate_action(GTK_WIDGET(self), presses == 2 ? "slots.rename" : "slots.menu", NULL);
    }
}

static gboolean on_scroll(TcSlotGrid *self, double dx, double dy, GtkEventController *controller)
{
    if (!(gtk_event_controller_get_current_event_state(controller) & GDK_CONTROL_MASK))
        return GDK_EVENT_PROPAGATE;
    if (dy != 0)
        tc_slot_grid_zoom(self, dy < 0 ? 1 : -1);
    return GDK_EVENT_STOP;
}

static GdkContentProvider *on_drag_prepare(TcSlotGrid *self, double x, double y, GtkDragSource *source)
{
    const TcSession *session = tc_slot_grid_session(self);
    const int number = tc_slot_grid_slot_at(self, x, y);
    if (number < 0 || !tc_session_slot(session, number)->slot.glyph ||
        !tc_session_can(session, TC_EDIT_MOVE_SLOT))
        return NULL;
    tc_paint_drag_icon(GTK_WIDGET(self), source, &tc_session_slot(session, number)->glyph);
    tc_slot_grid_single_out(self, "lifted", number);
    return gdk_content_provider_new_typed(tc_slot_cell_get_type(), tc_slot_grid_cell(self, number));
}

static void on_drag_end(TcSlotGrid *self)
{
    tc_slot_grid_single_out(self, "lifted", -1);
}

static GdkDragAction on_drag_motion(TcSlotGrid *self, double x, double y)
{
    const int number = tc_slot_grid_slot_at(self, x, y);
    tc_slot_grid_single_out(self, "target", number);
    return number < 0 ? 0 : GDK_ACTION_MOVE;
}

static void on_drag_leave(TcSlotGrid *self)
{
    tc_slot_grid_single_out(self, "target", -1);
}

/* A slot of this grid moves or swaps; a name from the palette fills or renames. */
static gboolean on_drop(TcSlotGrid *self, const GValue *value, double x, double y)
{
    TcSession *session = tc_slot_grid_session(self);
    GObject *dropped = g_value_get_object(value);
    const int number = tc_slot_grid_slot_at(self, x, y);
    on_drag_leave(self);
    if (number < 0)
        return FALSE;

    if (GTK_IS_STRING_OBJECT(dropped)) {
        tc_session_select(session, number);
        tc_session_edit(session,
                        &(TcIntent){TC_EDIT_SET_GLYPH, number,
                                    .glyph = gtk_string_object_get_string(GTK_STRING_OBJECT(dropped))});
    } else if (gtk_widget_is_ancestor(GTK_WIDGET(dropped), GTK_WIDGET(self))) {
        tc_session_move(session, tc_slot_cell_number(TC_SLOT_CELL(dropped)), number);
    } else {
        return FALSE;
    }
    gtk_widget_grab_focus(GTK_WIDGET(self));
    return TRUE;
}

static void add_drag_and_drop(TcSlotGrid *self)
{
    GtkDragSource *source = gtk_drag_source_new();
    gtk_drag_source_set_actions(source, GDK_ACTION_MOVE);
    g_signal_connect_swapped(source, "prepare", G_CALLBACK(on_drag_prepare), self);
    g_signal_connect_swapped(source, "drag-end", G_CALLBACK(on_drag_end), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(source));

    GType types[] = {tc_slot_cell_get_type(), GTK_TYPE_STRING_OBJECT};
    GtkDropTarget *target = gtk_drop_target_new(G_TYPE_INVALID, GDK_ACTION_MOVE);
    gtk_drop_target_set_gtypes(target, types, G_N_ELEMENTS(types));
    g_signal_connect_swapped(target, "motion", G_CALLBACK(on_drag_motion), self);
    g_signal_connect_swapped(target, "leave", G_CALLBACK(on_drag_leave), self);
    g_signal_connect_swapped(target, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}

void tc_slot_grid_add_input(TcSlotGrid *self)
{
    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);

    GtkGesture *click = gtk_gesture_click_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_pressed), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));

    GtkEventController *scroll = gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL |
                                                                 GTK_EVENT_CONTROLLER_SCROLL_DISCRETE);
    g_signal_connect_swapped(scroll, "scroll", G_CALLBACK(on_scroll), self);
    gtk_widget_add_controller(GTK_WIDGET(self), scroll);

    if (tc_session_can(tc_slot_grid_session(self), TC_EDIT_MOVE_SLOT))
        add_drag_and_drop(self);
}
