#include "window/new-files.h"

#include "font/pl-write.h"

#include <glib/gi18n.h>

static TcTab *show_unsaved(TcWindow *window, const char *name, GBytes *bytes)
{
    g_autoptr(TcSource) source = tc_source_new(name, NULL, bytes);
    g_autoptr(TcDocument) document =
        tc_document_new(tc_workspace_lookup(tc_window_workspace(window)), tc_kind_of(source), source);
    return tc_window_show(window, document);
}

static TcTab *show_resource(TcWindow *window, const char *name, const char *file)
{
    g_autofree char *resource = g_strconcat(TC_RESOURCES "/sample/", file, NULL);
    g_autoptr(GBytes) bytes = g_resources_lookup_data(resource, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
    return bytes ? show_unsaved(window, name, bytes) : NULL;
}

/* LaTeX finds an .fd or .def file only under the name that goes with what it declares. */
TcTab *tc_window_new_blank(TcWindow *window, TcKind kind)
{
    g_autofree char *file = g_strconcat("blank.", tc_kind_extension(kind), NULL);
    g_autofree char *name = kind == TC_KIND_FD ? g_strdup("t1zzz.fd")
                            : kind == TC_KIND_DEF
                                ? g_strdup("lzzenc.def")
                                : g_strconcat(_("untitled"), ".", tc_kind_extension(kind), NULL);
    return show_resource(window, name, file);
}

void tc_window_new_sample(TcWindow *window)
{
    tc_session_select(tc_tab_session(show_resource(window, "sample.etx", "sample.etx")), 'f');
}

void tc_window_new_copy(TcWindow *window, const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TcDocument) original = tc_workspace_load(tc_window_workspace(window), path, &error);
    if (!original) {
        tc_window_tell(window, error->message, (TcSpan){0});
        return;
    }
    const TcKind kind = tc_document_kind(original);
    g_autofree char *title = tc_document_title(original);
    /* Translators: the name of a new file, as in "my-t1.etx". */
    g_autofree char *name =
        kind == TC_KIND_FD || kind == TC_KIND_DEF ? g_strdup(title) : g_strdup_printf(_("my-%s"), title);
    if (tc_kind_is_binary(kind))
        tc_window_show(window, original);
    else
        show_unsaved(window, name, tc_document_source(original)->bytes);
}

void tc_window_new_property_list(TcWindow *window)
{
    const TcSession *session = tc_tab_session(tc_window_tab(window));
    const TcFont *font = tc_session_font(session);
    if (!font) {
        tc_window_tell(window, _("There are no metrics to copy"), (TcSpan){0});
        return;
    }
    const int selection = tc_session_selection(session);
    g_autofree char *view =
        g_strdup(adw_view_stack_get_visible_child_name(tc_tab_views(tc_window_tab(window))));
    g_autofree char *name = g_strconcat(font->name, font->vf ? ".vpl" : ".pl", NULL);
    char *text = tc_pl_write(font->tfm, font->vf);
    g_autoptr(GBytes) bytes = g_bytes_new_take(text, strlen(text));
    TcTab *tab = show_unsaved(window, name, bytes);
    tc_session_select(tc_tab_session(tab), selection);
    tc_tab_show_named_view(tab, view);
}
