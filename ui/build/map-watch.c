#include "build/map-watch.h"

#include <glib/gstdio.h>
#include <stdint.h>

#define KNOWN_MAP "known-map"

static char *identify_map(const TcWorkspace *workspace)
{
    g_autofree char *path =
        tc_installation_find(tc_lookup_installation(tc_workspace_lookup(workspace)), "pdftex.map");
    GStatBuf status;
    return path && g_stat(path, &status) == 0
               ? g_strdup_printf("%jd %jd %s", (intmax_t)status.st_mtime, (intmax_t)status.st_size, path)
               : NULL;
}

static void on_active_changed(GtkWindow *window, GParamSpec *property, TcWorkspace *workspace)
{
    if (!gtk_window_is_active(window))
        return;
    /* The first run of updmap makes a folder that was not there before. */
    tc_installation_refresh(tc_lookup_installation(tc_workspace_lookup(workspace)));
    g_autofree char *map = identify_map(workspace);
    if (g_strcmp0(map, g_object_get_data(G_OBJECT(window), KNOWN_MAP)) == 0)
        return;
    g_signal_handlers_disconnect_by_func(window, on_active_changed, workspace);
    tc_workspace_refresh_installation(workspace);
}

void tc_await_new_map(GtkWindow *window, TcWorkspace *workspace)
{
    g_object_set_data_full(G_OBJECT(window), KNOWN_MAP, identify_map(workspace), g_free);
    g_signal_handlers_disconnect_by_func(window, on_active_changed, workspace);
    g_signal_connect_object(window, "notify::is-active", G_CALLBACK(on_active_changed), workspace, 0);
}
