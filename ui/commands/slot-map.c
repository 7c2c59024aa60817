#include "commands/slot-map.h"

#include "base/text.h"
#include "glyph/paint.h"

#include <glib/gi18n.h>

enum { COLUMNS = 32, ROWS = TC_SLOT_COUNT / COLUMNS, ROW_HEIGHT = 22 };

struct _TcSlotMap {
    GtkWidget parent;
    const TcSession *session;
    int marked, hovered;
};

G_DEFINE_FINAL_TYPE(TcSlotMap, tc_slot_map, GTK_TYPE_WIDGET)

static graphene_rect_t box_of(GtkWidget *widget, int slot)
{
    const int width = gtk_widget_get_width(widget);
    const int left = slot % COLUMNS * width / COLUMNS;
    const int right = (slot % COLUMNS + 1) * width / COLUMNS;
    const int top = slot / COLUMNS * ROW_HEIGHT;
    return GRAPHENE_RECT_INIT((float)left, (float)top, (float)(right - left - 1), ROW_HEIGHT - 1);
}

static int slot_at(GtkWidget *widget, double x, double y)
{
    const int column = (int)(x * COLUMNS / MAX(gtk_widget_get_width(widget), 1));
    return CLAMP((int)y / ROW_HEIGHT, 0, ROWS - 1) * COLUMNS + CLAMP(column, 0, COLUMNS - 1);
}

static void tc_slot_map_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    const TcSlotMap *self = TC_SLOT_MAP(widget);
    const GdkRGBA full = tc_paint_colour(widget, "view_bg_color", 1);
    const GdkRGBA empty = tc_paint_colour(widget, NULL, 0.07);
    const GdkRGBA accent = tc_paint_colour(widget, "accent_color", 1);
    for (int slot = 0; self->session && slot < TC_SLOT_COUNT; slot++) {
        const TcSlotState *state = tc_session_slot(self->session, slot);
        const graphene_rect_t box = box_of(widget, slot);
        GskRoundedRect edge;
        gtk_snapshot_append_color(snapshot, state->slot.glyph ? &full : &empty, &box);
        if (tc_glyph_has_ink(&state->glyph))
            tc_paint_glyph(widget, snapshot, &state->glyph, &box, FALSE);
        if (slot == self->marked || slot == self->hovered)
            gtk_snapshot_append_border(snapshot, gsk_rounded_rect_init_from_rect(&edge, &box, 0),
                                       (float[]){2, 2, 2, 2}, (GdkRGBA[]){accent, accent, accent, accent});
    }
}

static gboolean tc_slot_map_query_tooltip(GtkWidget *widget, int x, int y, gboolean keyboard,
                                          GtkTooltip *tooltip)
{
    const int slot = slot_at(widget, x, y);
    const char *command = tc_session_slot(TC_SLOT_MAP(widget)->session, slot)->slot.glyph;
    g_autofree char *name = tc_text_for_people(command ? command : _("empty"));
    g_autofree char *text = g_strdup_printf(_("Slot %d, %s"), slot, name);
    gtk_tooltip_set_text(tooltip, text);
    return !keyboard;
}

static void on_pressed(GtkWidget *widget, int presses, double x, double y)
{
    g_signal_emit_by_name(widget, "picked", slot_at(widget, x, y));
}

static void hover(TcSlotMap *self, int slot)
{
    if (slot != self->hovered)
        gtk_widget_queue_draw(GTK_WIDGET(self));
    self->hovered = slot;
}

static GdkDragAction on_drag_motion(TcSlotMap *self, double x, double y)
{
    hover(self, slot_at(GTK_WIDGET(self), x, y));
    return GDK_ACTION_MOVE;
}

static void on_drag_leave(TcSlotMap *self)
{
    hover(self, -1);
}

static gboolean on_drop(TcSlotMap *self, const GValue *value, double x, double y)
{
    hover(self, -1);
    g_signal_emit_by_name(self, "dropped", slot_at(GTK_WIDGET(self), x, y),
                          gtk_string_object_get_string(g_value_get_object(value)));
    return TRUE;
}

void tc_slot_map_show(TcSlotMap *self, const TcSession *session)
{
    self->session = session;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void tc_slot_map_mark(TcSlotMap *self, int slot)
{
    self->marked = slot;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void tc_slot_map_class_init(TcSlotMapClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->snapshot = tc_slot_map_snapshot;
    widget_class->query_tooltip = tc_slot_map_query_tooltip;
    gtk_widget_class_set_css_name(widget_class, "slotmap");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
    g_signal_new("picked", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_INT);
    g_signal_new("dropped", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                 G_TYPE_INT, G_TYPE_STRING);
}

static void tc_slot_map_init(TcSlotMap *self)
{
    GtkGesture *click = gtk_gesture_click_new();
    GtkDropTarget *target = gtk_drop_target_new(GTK_TYPE_STRING_OBJECT, GDK_ACTION_MOVE);
    self->marked = self->hovered = -1;
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_pressed), self);
    g_signal_connect_swapped(target, "motion", G_CALLBACK(on_drag_motion), self);
    g_signal_connect_swapped(target, "leave", G_CALLBACK(on_drag_leave), self);
    g_signal_connect_swapped(target, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
    g_object_set(self, "has-tooltip", TRUE, "height-request", ROWS * ROW_HEIGHT, NULL);
}
