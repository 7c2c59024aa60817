#include "saving/save-flow.h"

#include "base/save.h"
#include "base/text.h"
#include "saving/review.h"
#include "widgets.h"

#include <glib/gi18n.h>

typedef struct {
    GtkWindow *parent;
    TcWorkspace *workspace;
    TcDocument *document;
    TcSaveDone done;
    char *title;
} Flow;

static void save_in_place(Flow *flow);
static void choose_place(Flow *flow, const char *folder);
static void write_to(Flow *flow, const char *path);

static void finish(Flow *flow, gboolean settled)
{
    flow->done(flow->parent, flow->document, settled);
    g_object_unref(flow->parent);
    g_object_unref(flow->workspace);
    g_object_unref(flow->document);
    g_free(flow->title);
    g_free(flow);
}

static TcInstallation *installation_of(const Flow *flow)
{
    return tc_lookup_installation(tc_workspace_lookup(flow->workspace));
}

static const char *path_of(const Flow *flow)
{
    return tc_document_source(flow->document)->path;
}

/* Where TeX looks for this kind of file in the user's own tree. */
static char *personal_folder(const Flow *flow)
{
    static const char *const folders[TC_KIND_COUNT] = {
        [TC_KIND_ETX] = "tex/fontinst/local",   [TC_KIND_ENC] = "fonts/enc/dvips/local",
        [TC_KIND_AFM] = "fonts/afm/local",      [TC_KIND_MTX] = "tex/fontinst/local",
        [TC_KIND_FD] = "tex/latex/local",       [TC_KIND_DEF] = "tex/latex/local",
        [TC_KIND_TEX] = "tex/latex/local",      [TC_KIND_DRIVER] = "source/fonts/local",
        [TC_KIND_ENCTEX] = "tex/generic/local", [TC_KIND_TCX] = "web2c",
        [TC_KIND_MAP] = "fonts/map/dvips/local"};
    g_autofree char *home = tc_installation_home(installation_of(flow));
    const char *folder = folders[tc_document_kind(flow->document)];
    return home && folder ? g_build_filename(home, folder, NULL) : NULL;
}

static void save_in_personal_tree(Flow *flow)
{
    g_autofree char *folder = personal_folder(flow);
    g_autofree char *path = g_build_filename(folder, strrchr(path_of(flow), '/') + 1, NULL);
    g_mkdir_with_parents(folder, 0777);
    /* The file chooser asks before an earlier copy is replaced. */
    if (g_file_test(path, G_FILE_TEST_EXISTS))
        choose_place(flow, folder);
    else
        write_to(flow, path);
}

static void on_response(Flow *flow, const char *response)
{
    if (g_str_equal(response, "save"))
        save_in_place(flow);
    else if (g_str_equal(response, "overwrite"))
        write_to(flow, path_of(flow));
    else if (g_str_equal(response, "personal"))
        save_in_personal_tree(flow);
    else if (g_str_equal(response, "elsewhere"))
        choose_place(flow, NULL);
    else
        finish(flow, g_str_equal(response, "discard"));
}

static AdwMessageDialog *new_question(Flow *flow, const char *heading, const char *body)
{
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(flow->parent, heading, body));
    adw_message_dialog_add_response(dialog, "cancel", _("_Cancel"));
    adw_message_dialog_set_close_response(dialog, "cancel");
    g_signal_connect_swapped(dialog, "response", G_CALLBACK(on_response), flow);
    return dialog;
}

static void add_answer(AdwMessageDialog *dialog, const char *id, const char *label,
                       AdwResponseAppearance look)
{
    adw_message_dialog_add_response(dialog, id, label);
    adw_message_dialog_set_response_appearance(dialog, id, look);
    if (look == ADW_RESPONSE_SUGGESTED)
        adw_message_dialog_set_default_response(dialog, id);
}

static void report_failure(Flow *flow, const char *cause)
{
    g_autofree char *body =
        g_strdup_printf(_("%s.\n\nNothing on disk has changed, and your edits are still open."), cause);
    AdwMessageDialog *dialog = new_question(flow, _("The File Was Not Saved"), body);
    add_answer(dialog, "elsewhere", _("Save _Elsewhere…"), ADW_RESPONSE_SUGGESTED);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void write_to(Flow *flow, const char *path)
{
    const TcDocument *open = tc_workspace_find(flow->workspace, path);
    g_autoptr(GError) error = NULL;
    if (open && open != flow->document && !tc_save_same_target(path, path_of(flow))) {
        report_failure(flow, _("That file is open in another tab"));
    } else if (tc_document_save(flow->document, path, &error)) {
        tc_workspace_note_recent(flow->workspace, path_of(flow));
        finish(flow, TRUE);
    } else {
        report_failure(flow, error->message);
    }
}

static void on_place_chosen(GtkFileChooser *dialog, int response, Flow *flow)
{
    g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(dialog) : NULL;
    if (file && g_file_peek_path(file))
        write_to(flow, g_file_peek_path(file));
    else
        finish(flow, FALSE);
    g_object_unref(dialog);
}

static void choose_place(Flow *flow, const char *folder)
{
    GtkFileChooserNative *dialog =
        gtk_file_chooser_native_new(_("Save As"), flow->parent, GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);
    const gboolean beside = path_of(flow) && !tc_installation_owns(installation_of(flow), path_of(flow));
    g_autofree char *usual = beside ? g_path_get_dirname(path_of(flow)) : g_strdup(g_get_home_dir());
    g_autoptr(GFile) start = g_file_new_for_path(folder ? folder : usual);
    gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(dialog), start, NULL);
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(dialog), flow->title);
    g_signal_connect(dialog, "response", G_CALLBACK(on_place_chosen), flow);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(dialog), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(dialog));
}

static void offer_copy(Flow *flow)
{
    g_autofree char *folder = personal_folder(flow);
    g_autofree char *copy = folder ? g_build_filename(folder, flow->title, NULL) : NULL;
    g_autofree char *shown = copy ? tc_folder_for_people(copy) : NULL;
    g_autoptr(GString) body = g_string_new(NULL);
    g_string_printf(body, _("%s belongs to the TeX distribution, so it is left as it is."), flow->title);
    if (shown) {
        g_string_append(body, "\n\n");
        g_string_append_printf(
            body, _("A copy in your own tree, %s, takes its place in every document that you build."), shown);
    }
    AdwMessageDialog *dialog = new_question(flow, _("Save a Copy?"), body->str);
    if (shown)
        add_answer(dialog, "personal", _("In My TeX _Tree"), ADW_RESPONSE_DEFAULT);
    add_answer(dialog, "elsewhere", _("Save _Elsewhere…"), ADW_RESPONSE_SUGGESTED);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void ask_to_overwrite(Flow *flow)
{
    g_autofree char *body = g_strdup_printf(
        _("Another program has changed %s. Saving now replaces its changes with yours."), flow->title);
    AdwMessageDialog *dialog = new_question(flow, _("Replace the File on Disk?"), body);
    add_answer(dialog, "overwrite", _("_Replace"), ADW_RESPONSE_DESTRUCTIVE);
    add_answer(dialog, "elsewhere", _("Save _Elsewhere…"), ADW_RESPONSE_SUGGESTED);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void save_in_place(Flow *flow)
{
    tc_document_check_disk(flow->document);
    if (!path_of(flow))
        choose_place(flow, NULL);
    else if (tc_installation_owns(installation_of(flow), path_of(flow)))
        offer_copy(flow);
    else if (tc_document_disk_state(flow->document) == TC_DISK_CHANGED)
        ask_to_overwrite(flow);
    else
        write_to(flow, path_of(flow));
}

static void ask_before_closing(Flow *flow)
{
    g_autofree char *body = g_strdup_printf(
        _("%s has changes that are not saved. They are lost if you discard them."), flow->title);
    AdwMessageDialog *dialog = new_question(flow, _("Save Changes?"), body);
    add_answer(dialog, "discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE);
    add_answer(dialog, "save", _("_Save"), ADW_RESPONSE_SUGGESTED);
    gtk_window_present(GTK_WINDOW(dialog));
}

void tc_save_flow_run(GtkWindow *parent, TcWorkspace *workspace, TcDocument *document, TcSaveStart start,
                      TcSaveDone done)
{
    Flow *flow = g_new(Flow, 1);
    *flow = (Flow){g_object_ref(parent), g_object_ref(workspace), g_object_ref(document), done,
                   tc_document_title(document)};
    switch (start) {
    case TC_SAVE_IN_PLACE:
        save_in_place(flow);
        break;
    case TC_SAVE_AS:
        choose_place(flow, NULL);
        break;
    case TC_SAVE_AFTER_REVIEW:
        g_signal_connect_swapped(tc_review_present(parent, document), "response", G_CALLBACK(on_response),
                                 flow);
        break;
    case TC_SAVE_OR_DISCARD:
        ask_before_closing(flow);
        break;
    }
}
