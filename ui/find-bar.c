#include "find-bar.h"

#include "state/workspace.h"

enum { PROPERTY_OPEN = 1 };

struct _TcFindBar {
    AdwBin parent;
    GtkSearchBar *bar;
    GtkEditable *entry;
    GtkLabel *count;
};

G_DEFINE_FINAL_TYPE(TcFindBar, tc_find_bar, ADW_TYPE_BIN)

static guint query_changed_signal, step_signal;

void tc_find_bar_open(TcFindBar *self)
{
    gtk_search_bar_set_search_mode(self->bar, TRUE);
    gtk_widget_grab_focus(GTK_WIDGET(self->entry));
    gtk_editable_select_region(self->entry, 0, -1);
}

gboolean tc_find_bar_is_open(const TcFindBar *self)
{
    return gtk_search_bar_get_search_mode(self->bar);
}

const char *tc_find_bar_query(const TcFindBar *self)
{
    return gtk_editable_get_text(self->entry);
}

void tc_find_bar_show_count(TcFindBar *self, const char *text)
{
    gtk_label_set_text(self->count, text);
}

static void on_toggled(TcFindBar *self)
{
    g_object_notify(G_OBJECT(self), "open");
}

static void on_query_changed(TcFindBar *self)
{
    g_signal_emit(self, query_changed_signal, 0);
}

static void on_next_match(TcFindBar *self)
{
    g_signal_emit(self, step_signal, 0, 1);
}

static void on_previous_match(TcFindBar *self)
{
    g_signal_emit(self, step_signal, 0, -1);
}

static gboolean tc_find_bar_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(TC_FIND_BAR(widget)->entry));
}

static void tc_find_bar_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    g_value_set_boolean(value, tc_find_bar_is_open(TC_FIND_BAR(object)));
}

static void tc_find_bar_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    gtk_search_bar_set_search_mode(TC_FIND_BAR(object)->bar, g_value_get_boolean(value));
}

static void tc_find_bar_class_init(TcFindBarClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    object_class->get_property = tc_find_bar_get_property;
    object_class->set_property = tc_find_bar_set_property;
    widget_class->grab_focus = tc_find_bar_grab_focus;
    g_object_class_install_property(
        object_class, PROPERTY_OPEN,
        g_param_spec_boolean("open", NULL, NULL, FALSE,
                             G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS));
    query_changed_signal = g_signal_new("query-changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL,
                                        NULL, NULL, G_TYPE_NONE, 0);
    step_signal = g_signal_new("step", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 1, G_TYPE_INT);
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/find-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, TcFindBar, bar);
    gtk_widget_class_bind_template_child_internal(widget_class, TcFindBar, entry);
    gtk_widget_class_bind_template_child_internal(widget_class, TcFindBar, count);
    gtk_widget_class_bind_template_callback(widget_class, on_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_query_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_next_match);
    gtk_widget_class_bind_template_callback(widget_class, on_previous_match);
}

static void tc_find_bar_init(TcFindBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_search_bar_connect_entry(self->bar, self->entry);
}
