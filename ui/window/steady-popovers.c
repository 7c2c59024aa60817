#include "window/steady-popovers.h"

#define HELD "held-still"

static void hold(GtkViewport *viewport)
{
    if (!gtk_viewport_get_scroll_to_focus(viewport))
        return;
    g_object_set_data(G_OBJECT(viewport), HELD, viewport);
    gtk_viewport_set_scroll_to_focus(viewport, FALSE);
}

static void release(GtkViewport *viewport)
{
    if (g_object_steal_data(G_OBJECT(viewport), HELD))
        gtk_viewport_set_scroll_to_focus(viewport, TRUE);
}

static void for_panes_around_popover(GtkWindow *window, void (*act)(GtkViewport *viewport))
{
    GtkWidget *focus = gtk_window_get_focus(window);
    for (GtkWidget *around = focus ? gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER) : NULL; around;
         around = gtk_widget_get_parent(around))
        if (GTK_IS_VIEWPORT(around))
            act(GTK_VIEWPORT(around));
}

static void before_panes_follow(GtkWindow *window)
{
    for_panes_around_popover(window, hold);
}

static void after_panes_follow(GtkWindow *window)
{
    for_panes_around_popover(window, release);
}

void tc_keep_popovers_steady(GtkWindow *window)
{
    g_signal_connect(window, "notify::focus-widget", G_CALLBACK(before_panes_follow), NULL);
    g_signal_connect_after(window, "notify::focus-widget", G_CALLBACK(after_panes_follow), NULL);
}
