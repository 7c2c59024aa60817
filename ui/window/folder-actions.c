#include "window/folder-actions.h"

#include "state/open-folder.h"
#include "widgets.h"

#include <glib/gi18n.h>

static void on_folder_chosen(GtkFileChooser *dialog, int response, TcWindow *window)
{
    g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(dialog) : NULL;
    if (file && g_file_peek_path(file) && tc_window_workspace(window))
        tc_window_open(window, g_file_peek_path(file));
    g_object_unref(window);
    g_object_unref(dialog);
}

void tc_window_choose_folder(TcWindow *window, GVariant *parameter)
{
    GtkFileChooserNative *dialog = gtk_file_chooser_native_new(
        _("Open a Folder"), GTK_WINDOW(window), GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, _("_Open"), NULL);
    g_signal_connect(dialog, "response", G_CALLBACK(on_folder_chosen), g_object_ref(window));
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(dialog), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(dialog));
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
