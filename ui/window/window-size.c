#include "window/window-size.h"

void tc_window_size_save(GtkWindow *window, GSettings *settings)
{
    int width = 0;
    int height = 0;
    gtk_window_get_default_size(window, &width, &height);
    g_settings_set(settings, "window-size", "(iib)", width, height, gtk_window_is_maximized(window));
}

void tc_window_size_restore(GtkWindow *window, GSettings *settings)
{
    g_autoptr(GdkMonitor) monitor =
        g_list_model_get_item(gdk_display_get_monitors(gdk_display_get_default()), 0);
    GdkRectangle screen = {.width = G_MAXINT, .height = G_MAXINT};
    int width = 0;
    int height = 0;
    gboolean maximized = FALSE;
    if (monitor)
        gdk_monitor_get_geometry(monitor, &screen);
    g_settings_get(settings, "window-size", "(iib)", &width, &height, &maximized);
    gtk_window_set_default_size(window, MIN(width, screen.width), MIN(height, screen.height));
    if (maximized)
        gtk_window_maximize(window);
}
