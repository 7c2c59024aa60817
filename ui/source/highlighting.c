#include "source/highlighting.h"

#include "state/workspace.h"

#include <adwaita.h>

void tc_highlighting_init(void)
{
    static gsize done = 0;
    if (!g_once_init_enter(&done))
        return;
    gtk_source_init();
    gtk_source_language_manager_prepend_search_path(gtk_source_language_manager_get_default(),
                                                    "resource://" TC_RESOURCES "/languages");
    g_once_init_leave(&done, 1);
}

static void follow_style(GtkSourceBuffer *buffer)
{
    const char *name =
        adw_style_manager_get_dark(adw_style_manager_get_default()) ? "Adwaita-dark" : "Adwaita";
    gtk_source_buffer_set_style_scheme(buffer, gtk_source_style_scheme_manager_get_scheme(
                                                   gtk_source_style_scheme_manager_get_default(), name));
}

void tc_highlighting_apply(GtkSourceBuffer *buffer, const char *language)
{
    if (language)
        gtk_source_buffer_set_language(buffer, gtk_source_language_manager_get_language(
                                                   gtk_source_language_manager_get_default(), language));
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(follow_style), buffer,
                            G_CONNECT_SWAPPED);
    follow_style(buffer);
}

const char *tc_highlighting_language(TcKind kind)
{
    switch (kind) {
    case TC_KIND_ENC:
        return "typecase-enc";
    case TC_KIND_AFM:
        return "typecase-afm";
    case TC_KIND_MAP:
        return "typecase-map";
    case TC_KIND_PL:
    case TC_KIND_VPL:
        return "typecase-pl";
    case TC_KIND_LOG:
        return NULL;
    default:
        return "typecase-tex";
    }
}
