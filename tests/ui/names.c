#include "names.h"

#include <adwaita.h>

/* GTK answers for what is inside these. */
static gboolean is_foreign(GtkWidget *widget)
{
    return GTK_IS_FILE_CHOOSER(widget) || GTK_IS_WINDOW_CONTROLS(widget) || GTK_IS_SHORTCUTS_WINDOW(widget) ||
           GTK_IS_POPOVER_MENU(widget) || GTK_IS_SCROLLBAR(widget) || ADW_IS_TAB_BAR(widget) ||
           ADW_IS_VIEW_SWITCHER(widget) || ADW_IS_ABOUT_WINDOW(widget) ||
           g_str_equal(G_OBJECT_TYPE_NAME(widget), "AdwToastWidget");
}

static gboolean is_control(GtkWidget *widget)
{
    const gboolean is_drawn =
        gtk_widget_get_focusable(widget) && g_str_has_prefix(G_OBJECT_TYPE_NAME(widget), "Tc");
    return is_drawn || GTK_IS_BUTTON(widget) || GTK_IS_CHECK_BUTTON(widget) || GTK_IS_MENU_BUTTON(widget) ||
           ADW_IS_SPLIT_BUTTON(widget) || GTK_IS_DROP_DOWN(widget) || GTK_IS_EDITABLE(widget) ||
           GTK_IS_TEXT_VIEW(widget) || GTK_IS_RANGE(widget) || GTK_IS_SWITCH(widget) ||
           GTK_IS_EXPANDER(widget) || GTK_IS_LIST_VIEW(widget) || GTK_IS_GRID_VIEW(widget) ||
           GTK_IS_COLUMN_VIEW(widget);
}

/* Their parts share their name. */
static gboolean is_one_control(GtkWidget *widget)
{
    return GTK_IS_MENU_BUTTON(widget) || ADW_IS_SPLIT_BUTTON(widget) || GTK_IS_DROP_DOWN(widget) ||
           GTK_IS_EDITABLE(widget);
}

/* GTK 4.8 takes no name from a tooltip, or from a label inside. */
static gboolean has_name(GtkWidget *widget)
{
    GtkWidget *parent = gtk_widget_get_parent(widget);
    if (GTK_IS_LIST_VIEW(widget) && GTK_IS_COLUMN_VIEW(parent))
        return has_name(parent);
    return gtk_test_accessible_has_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL) ||
           gtk_test_accessible_has_relation(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
}

static void report(GtkWidget *control)
{
    g_autoptr(GString) place = g_string_new(G_OBJECT_TYPE_NAME(control));
    const char *id = gtk_buildable_get_buildable_id(GTK_BUILDABLE(control));
    const char *hint = id ? id : gtk_widget_get_tooltip_text(control);
    g_string_append_printf(place, " \"%s\"", hint ? hint : "");
    for (GtkWidget *around = gtk_widget_get_parent(control); around; around = gtk_widget_get_parent(around))
        if (g_str_has_prefix(G_OBJECT_TYPE_NAME(around), "Tc") || GTK_IS_NATIVE(around))
            g_string_append_printf(place, " in %s", G_OBJECT_TYPE_NAME(around));
    g_test_message("No accessible name: %s", place->str);
    g_test_fail();
}

static void check_below(GtkWidget *widget, gboolean is_part)
{
    if (!gtk_widget_get_mapped(widget) || is_foreign(widget))
        return;
    if (!is_part && is_control(widget) && !has_name(widget))
        report(widget);
    /* A drop-down's list is GTK's, but a menu button's popover is ours. */
    const gboolean opens_ours = GTK_IS_POPOVER(widget) && !GTK_IS_DROP_DOWN(gtk_widget_get_parent(widget));
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        check_below(child, (is_part && !opens_ours) || is_one_control(widget));
}

void tc_assert_controls_named(void)
{
    GListModel *windows = gtk_window_get_toplevels();
    for (guint index = 0; index < g_list_model_get_n_items(windows); index++) {
        g_autoptr(GtkWidget) window = g_list_model_get_item(windows, index);
        check_below(window, FALSE);
    }
}
