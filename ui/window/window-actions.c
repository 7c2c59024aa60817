/* The "win" actions and their keys. */
#include "window/window.h"

#include "build/results.h"
#include "choosers.h"
#include "family/family-dialog.h"
#include "saving/save-flow.h"
#include "sidebar/file-picker.h"
#include "source/source-buffer.h"
#include "state/open-folder.h"
#include "window/folder-actions.h"
#include "window/new-files.h"
#include "window/preamble.h"
#include "window/preferences.h"
#include "window/shortcuts.h"

#include <glib/gi18n.h>

typedef void (*Run)(TcWindow *window, GVariant *parameter);

typedef enum { NOTHING, A_TAB, A_TEXT, A_FOLDER } Need;

typedef struct {
    const char *name;
    Run run;
    const char *parameter_type;
    const char *key;
    Need need;
} Action;

static void open_path(GtkWidget *window, const char *path)
{
    tc_window_open(TC_WINDOW(window), path);
}

static void run_open(TcWindow *window, GVariant *parameter)
{
    const TcTab *tab = tc_window_tab(window);
    const char *path = tab && tc_tab_document(tab) ? tc_document_source(tc_tab_document(tab))->path : NULL;
    g_autofree char *folder = path ? g_path_get_dirname(path) : NULL;
    tc_choose_files(GTK_WIDGET(window), _("Open"), TC_FILES_DOCUMENTS, TRUE, folder, open_path);
}

static void run_open_path(TcWindow *window, GVariant *parameter)
{
    if (!tc_window_reveal_maker(window, g_variant_get_bytestring(parameter), 0))
        tc_window_open(window, g_variant_get_bytestring(parameter));
}

static void run_open_installed(TcWindow *window, GVariant *parameter)
{
    tc_file_picker_present(tc_window_workspace(window), TC_FILES_DOCUMENTS, _("Open an Installed File"),
                           GTK_WIDGET(window), open_path);
}

static void run_font(TcWindow *window, GVariant *parameter)
{
    tc_window_open_font(window, g_variant_get_string(parameter, NULL), TRUE);
}

/* A second tab for the font on show, or else LaTeX's own font. */
static void run_new_font_tab(TcWindow *window, GVariant *parameter)
{
    const TcFontChoice *choice =
        tc_window_tab(window) ? tc_session_choice(tc_tab_session(tc_window_tab(window))) : NULL;
    const TcFontRequest *request = choice ? tc_font_choice_request(choice) : NULL;
    g_autofree char *font = request ? tc_request_format(request) : g_strdup("OT1/cmr/m/n");
    tc_window_open_font(window, font, FALSE);
}

static void run_built_font(TcWindow *window, GVariant *parameter)
{
    tc_window_open_built(window, g_variant_get_bytestring(parameter));
}

static void run_new_family(TcWindow *window, GVariant *parameter)
{
    tc_family_dialog_present(window);
}

static void run_find_font(TcWindow *window, GVariant *parameter)
{
    tc_window_find_font(window);
}

static void run_preamble(TcWindow *window, GVariant *parameter)
{
    tc_preamble_present(GTK_WINDOW(window), tc_window_workspace(window));
}

static void run_sample(TcWindow *window, GVariant *parameter)
{
    tc_window_new_sample(window);
}

static void run_new(TcWindow *window, GVariant *parameter)
{
    tc_window_new_blank(window,
                        parameter ? tc_kind_from_name(g_variant_get_string(parameter, NULL)) : TC_KIND_ETX);
}

static void run_edit_copy(TcWindow *window, GVariant *parameter)
{
    tc_window_new_property_list(window);
}

static void copy_path(GtkWidget *window, const char *path)
{
    tc_window_new_copy(TC_WINDOW(window), path);
}

static void run_new_copy(TcWindow *window, GVariant *parameter)
{
    tc_file_picker_present(tc_window_workspace(window), TC_FILES_DOCUMENTS, _("Start From a Copy Of"),
                           GTK_WIDGET(window), copy_path);
}

static void on_saved(GtkWindow *window, TcDocument *document, gboolean saved)
{
    if (!saved)
        return;
    g_autofree char *message = g_strdup_printf(_("Saved %s"), tc_document_source(document)->name);
    tc_window_tell(TC_WINDOW(window), message, (TcSpan){0});
}

static void save(TcWindow *window, TcSaveStart start)
{
    tc_tab_commit(tc_window_tab(window));
    tc_save_flow_run(GTK_WINDOW(window), tc_window_workspace(window), tc_tab_document(tc_window_tab(window)),
                     start, on_saved);
}

static void run_save(TcWindow *window, GVariant *parameter)
{
    save(window, TC_SAVE_IN_PLACE);
}

static void run_save_as(TcWindow *window, GVariant *parameter)
{
    save(window, TC_SAVE_AS);
}

static void run_review(TcWindow *window, GVariant *parameter)
{
    save(window, TC_SAVE_AFTER_REVIEW);
}

/* A text field keeps its own undo, except for the source, whose undo is the document's. */
static gboolean pass_to_field(TcWindow *window, const char *action)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));
    GtkTextBuffer *buffer = GTK_IS_TEXT_VIEW(focus) ? gtk_text_view_get_buffer(GTK_TEXT_VIEW(focus)) : NULL;
    const gboolean typing =
        GTK_IS_TEXT(focus) ? *gtk_editable_get_text(GTK_EDITABLE(focus)) != '\0'
                           : buffer && !TC_IS_SOURCE_BUFFER(buffer) && gtk_text_buffer_get_modified(buffer);
    return typing && gtk_widget_activate_action(focus, action, NULL);
}

/* `hindrance` is what undoing or redoing gave. */
static void tell_of_hindrance(TcWindow *window, const TcDocument *hindrance)
{
    if (!hindrance)
        return;
    g_autofree char *title = tc_document_title(hindrance);
    g_autofree char *message =
        g_strdup_printf(_("This step also changes %s, which has other steps to undo or redo first"), title);
    tc_window_tell(window, message, (TcSpan){0});
}

static void run_undo(TcWindow *window, GVariant *parameter)
{
    if (!pass_to_field(window, "text.undo"))
        tell_of_hindrance(window, tc_document_undo(tc_tab_document(tc_window_tab(window))));
}

static void run_redo(TcWindow *window, GVariant *parameter)
{
    if (!pass_to_field(window, "text.redo"))
        tell_of_hindrance(window, tc_document_redo(tc_tab_document(tc_window_tab(window))));
}

static void run_close(TcWindow *window, GVariant *parameter)
{
    tc_window_close_tab(window);
}

static void run_find(TcWindow *window, GVariant *parameter)
{
    tc_view_find(tc_tab_view(tc_window_tab(window)));
}

static void run_export(TcWindow *window, GVariant *parameter)
{
    TcView *view = tc_tab_view(tc_window_tab(window));
    if (tc_view_can_export(view))
        tc_view_export(view, NULL);
    else
        tc_window_tell(window, _("This view has nothing to export"), (TcSpan){0});
}

static void run_tell(TcWindow *window, GVariant *parameter)
{
    tc_window_tell(window, g_variant_get_string(parameter, NULL), (TcSpan){0});
}

static void run_named_view(TcWindow *window, GVariant *parameter)
{
    tc_tab_show_named_view(tc_window_tab(window), g_variant_get_string(parameter, NULL));
}

static void run_view(TcWindow *window, GVariant *parameter)
{
    tc_tab_show_view(tc_window_tab(window), g_variant_get_int32(parameter));
}

static void run_palette(TcWindow *window, GVariant *parameter)
{
    tc_tab_toggle_palette(tc_window_tab(window));
}

static void run_problems(TcWindow *window, GVariant *parameter)
{
    tc_tab_toggle_problems(tc_window_tab(window));
}

static void run_sidebar(TcWindow *window, GVariant *parameter)
{
    tc_window_toggle_sidebar(window);
}

static void run_shortcuts(TcWindow *window, GVariant *parameter)
{
    tc_shortcuts_present(GTK_WINDOW(window));
}

static void run_preferences(TcWindow *window, GVariant *parameter)
{
    tc_preferences_present(GTK_WINDOW(window), tc_window_workspace(window));
}

/* Text that is in no file yet has only its name, and the tab on show wins over others of that name. */
static TcTab *show_file(TcWindow *window, const char *path)
{
    TcWorkspace *workspace = tc_window_workspace(window);
    const GPtrArray *documents = tc_workspace_documents(workspace);
    TcDocument *open = tc_workspace_find(workspace, path);
    if (g_path_is_absolute(path))
        return open ? tc_window_show(window, open) : tc_window_open(window, path);
    for (guint index = 0; *path && index < documents->len; index++) {
        TcDocument *document = g_ptr_array_index(documents, index);
        const TcSource *source = tc_document_source(document);
        if (!source->path && g_str_equal(source->name, path) &&
            (!open || document == tc_tab_document(tc_window_tab(window))))
            open = document;
    }
    return !*path ? tc_window_tab(window) : open ? tc_window_show(window, open) : NULL;
}

static void run_reveal(TcWindow *window, GVariant *parameter)
{
    const char *path = NULL;
    guint offset = 0;
    g_variant_get(parameter, "(^&ayu)", &path, &offset);
    if (tc_window_reveal_maker(window, path, offset))
        return;
    TcTab *tab = show_file(window, path);
    if (tab)
        tc_tab_reveal(tab, offset);
    else if (g_str_equal(path, TC_PREAMBLE_NAME))
        run_preamble(window, NULL);
}

static void run_add_shape(TcWindow *window, GVariant *parameter)
{
    TcIntent intent = {.operation = TC_EDIT_SET_SHAPE};
    const char *path = NULL;
    g_variant_get(parameter, "(^&ay&s&s)", &path, &intent.shape, &intent.spec);
    const TcTab *tab = show_file(window, path);
    if (tab && tc_session_can(tc_tab_session(tab), intent.operation))
        tc_session_edit(tc_tab_session(tab), &intent);
}

static const Action actions[] = {
    {"open", run_open, NULL, "<Control>o", NOTHING},
    {"open-path", run_open_path, "ay", NULL, NOTHING},
    {"open-installed", run_open_installed, NULL, "<Control><Shift>o", NOTHING},
    {"open-folder", tc_window_choose_folder, NULL, "<Control><Alt>o", NOTHING},
    {"close-folder", tc_window_close_folder, NULL, NULL, A_FOLDER},
    {"fix", tc_window_fix, "u", NULL, A_FOLDER},
    {"reveal-slot", tc_window_reveal_slot, "(ayi)", NULL, NOTHING},
    {"font", run_font, "s", NULL, NOTHING},
    {"find-font", run_find_font, NULL, "<Control><Shift>f", NOTHING},
    {"new-font-tab", run_new_font_tab, NULL, "<Control>t", NOTHING},
    {"preamble", run_preamble, NULL, NULL, NOTHING},
    {"preferences", run_preferences, NULL, "<Control>comma", NOTHING},
    {"sample", run_sample, NULL, NULL, NOTHING},
    {"new", run_new, NULL, "<Control>n", NOTHING},
    {"new-blank", run_new, "s", NULL, NOTHING},
    {"new-copy", run_new_copy, NULL, "<Control><Shift>n", NOTHING},
    {"new-family", run_new_family, NULL, NULL, NOTHING},
    {"sidebar", run_sidebar, NULL, "F9", NOTHING},
    {"shortcuts", run_shortcuts, NULL, "<Control>question", NOTHING},
    {"tell", run_tell, "s", NULL, NOTHING},
    {"save", run_save, NULL, "<Control>s", A_TEXT},
    {"save-as", run_save_as, NULL, "<Control><Shift>s", A_TEXT},
    {"review", run_review, NULL, "<Control>d", A_TEXT},
    {"undo", run_undo, NULL, "<Control>z", A_TEXT},
    {"redo", run_redo, NULL, "<Control><Shift>z", A_TEXT},
    {"close-tab", run_close, NULL, "<Control>w", A_TAB},
    {"built-font", run_built_font, "ay", NULL, A_TAB},
    {"edit-copy", run_edit_copy, NULL, NULL, A_TAB},
    {"export", run_export, NULL, "<Control>e", A_TAB},
    {"find", run_find, NULL, "<Control>f", A_TAB},
    {"view", run_view, "i", NULL, A_TAB},
    {"view-named", run_named_view, "s", NULL, A_TAB},
    {"palette", run_palette, NULL, "<Control>l", A_TAB},
    {"problems", run_problems, NULL, "F8", A_TAB},
    {"reveal", run_reveal, "(ayu)", NULL, NOTHING},
    {"add-shape", run_add_shape, "(ayss)", NULL, A_TAB},
};

static void set_key(TcWindow *self, const char *detailed_name, const char *key)
{
    gtk_application_set_accels_for_action(gtk_window_get_application(GTK_WINDOW(self)), detailed_name,
                                          (const char *[]){key, NULL});
}

void tc_window_add_actions(TcWindow *self)
{
    enum { MAX_VIEWS = 7 };
    for (const Action *entry = actions; entry < actions + G_N_ELEMENTS(actions); entry++) {
        g_autoptr(GSimpleAction) action = g_simple_action_new(
            entry->name, entry->parameter_type ? G_VARIANT_TYPE(entry->parameter_type) : NULL);
        g_autofree char *name = g_strconcat("win.", entry->name, NULL);
        g_signal_connect_swapped(action, "activate", G_CALLBACK(entry->run), self);
        g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(action));
        if (entry->key)
            set_key(self, name, entry->key);
    }
    for (int position = 1; position <= MAX_VIEWS; position++) {
        g_autofree char *name = g_strdup_printf("win.view(%d)", position);
        g_autofree char *key = g_strdup_printf("<Alt>%d", position);
        set_key(self, name, key);
    }
    set_key(self, "win.folder-problems", "<Shift>F8");
    g_autoptr(GAction) base =
        g_settings_create_action(tc_workspace_settings(tc_window_workspace(self)), "number-base");
    g_action_map_add_action(G_ACTION_MAP(self), base);
}

void tc_window_update_actions(TcWindow *self)
{
    const TcTab *tab = tc_window_tab(self);
    for (const Action *entry = actions; entry < actions + G_N_ELEMENTS(actions); entry++) {
        gboolean enabled =
            entry->need == NOTHING || (tab && (entry->need == A_TAB || tc_tab_is_editable(tab)));
        if (entry->need == A_FOLDER)
            enabled = tc_open_folder_path(tc_open_folder_get(tc_window_workspace(self))) != NULL;
        else if (enabled && entry->run == run_edit_copy)
            enabled = tc_session_font(tc_tab_session(tab)) != NULL;
        else if (enabled && entry->run == run_undo)
            enabled = tc_document_can_undo(tc_tab_document(tab));
        else if (enabled && entry->run == run_redo)
            enabled = tc_document_can_redo(tc_tab_document(tab));
        g_simple_action_set_enabled(
            G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), entry->name)), enabled);
    }
}
