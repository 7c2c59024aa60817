#include "window/folder-actions.h"

#include "choosers.h"
#include "state/open-folder.h"
#include "widgets.h"

#include <glib/gi18n.h>

static void open_chosen(GtkWidget *window, const char *path)
{
    if (tc_window_workspace(TC_WINDOW(window)))
        tc_window_open(TC_WINDOW(window), path);
}

void tc_window_choose_folder(TcWindow *window, GVariant *parameter)
{
    tc_choose_folder(GTK_WIDGET(window), _("Open a Folder"), NULL, open_chosen);
}

void tc_window_close_folder(TcWindow *window, GVariant *parameter)
{
    tc_open_folder_set(tc_open_folder_get(tc_window_workspace(window)), NULL);
}

static void apply(TcWindow *window, const TcRemedy *remedy, TcDocument *document)
{
    const TcReadOptions options = {.lookup = tc_workspace_lookup(tc_window_workspace(window))};
    tc_document_settle(document);
    g_autoptr(TcEdit) edit = tc_remedy_plan(remedy, tc_document_latest_model(document), &options);
    if (!edit->result) {
        const TcDiagnostic *refusal = tc_diagnostics_get(edit->diagnostics, 0);
        tc_window_tell(window, refusal->message, refusal->span);
    } else if (edit->patches->len > 0 &&
               tc_document_apply_together(&(TcDocumentChange){document, tc_document_source(document), edit},
                                          1)) {
        const guint start = g_array_index(edit->patches, TcPatch, 0).start;
        g_autofree char *title = tc_document_title(document);
        g_autofree char *message = g_strdup_printf(_("Changed %s, which is not saved yet"), title);
        tc_window_tell(window, message, (TcSpan){tc_document_source(document), start, start});
    }
}

void tc_window_fix(TcWindow *window, GVariant *parameter)
{
    const TcFolderFindings *findings =
        tc_open_folder_findings(tc_open_folder_get(tc_window_workspace(window)));
    const guint index = g_variant_get_uint32(parameter);
    const TcPackageFinding *finding =
        findings && index < findings->shown->len ? g_ptr_array_index(findings->shown, index) : NULL;
    const TcRemedy *remedy = finding ? finding->remedy : NULL;
    const TcTab *tab = remedy ? tc_window_open(window, tc_source_address(remedy->source)) : NULL;
    if (tab)
        apply(window, remedy, tc_tab_document(tab));
}

void tc_window_reveal_slot(TcWindow *window, GVariant *parameter)
{
    const char *path = NULL;
    int slot = 0;
    g_variant_get(parameter, "(^&ayi)", &path, &slot);
    TcTab *tab = tc_window_open(window, path);
    if (tab && slot >= 0) {
        tc_session_select(tc_tab_session(tab), slot);
        tc_tab_show_named_view(tab, "slots");
    }
}
