#include "variants/sample.h"

#include "variants/free-dialog.h"

enum { Y_ACUTE = 253 };

static TcTab *show_file(TcWindow *window, const char *name)
{
    g_autofree char *resource = g_strconcat(TC_RESOURCES "/sample/", name, NULL);
    g_autoptr(GBytes) bytes = g_resources_lookup_data(resource, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
    g_autoptr(TcSource) source = tc_source_new(name, NULL, bytes);
    g_autoptr(TcDocument) document =
        tc_document_new(tc_workspace_lookup(tc_window_workspace(window)), tc_kind_of(source), source);
    return tc_window_show(window, document);
}

void tc_freeing_sample_open(TcWindow *window)
{
    show_file(window, "lsaenc.def");
    tc_tab_show_named_view(show_file(window, "lsatcs.fd"), "variants");
    TcSession *session = tc_tab_session(show_file(window, "sample.etx"));
    tc_session_select(session, Y_ACUTE);
    tc_free_dialog_present(window, session);
}
