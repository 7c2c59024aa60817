/* The "win" actions and their keys. */
#include "window/window.h"

#include "saving/save-flow.h"
#include "sidebar/file-picker.h"
#include "source/source-buffer.h"

#include <glib/gi18n.h>

typedef void (*Run)(TcWindow *window, GVariant *parameter);

typedef struct {
    const char *name;
    Run run;
    const char *parameter_type;
    const char *key;
    gboolean needs_tab;
} Action;

static void open_path(GtkWidget *window, const char *path)
{
    tc_window_open(TC_WINDOW(window), path);
}

static void run_open(TcWindow *window, GVariant *parameter)
{
    const TcTab *tab = tc_window_tab(window);
    const char *path = tab ? tc_document_source(tc_tab_document(tab))->path : NULL;
    g_autofree char *folder = path ? g_path_get_dirname(path) : NULL;
    tc_choose_files(GTK_WIDGET(window), _("Open"), TC_FILES_DOCUMENTS, TRUE, folder, open_path);
}

static void run_open_path(TcWindow *window, GVariant *parameter)
{
    tc_window_open(window, g_variant_get_bytestring(parameter));
}

static void run_open_installed(TcWindow *window, GVariant *parameter)
{
    tc_file_picker_present(tc_window_workspace(window), TC_FILES_DOCUMENTS, _("Open an Installed Encoding"),
                           GTK_WIDGET(window), open_path);
}

static TcTab *show_unsaved(TcWindow *window, const char *name, GBytes *bytes)
{
    g_autoptr(TcSource) source = tc_source_new(name, NULL, bytes);
    g_autoptr(TcDocument) document =
        tc_document_new(tc_workspace_lookup(tc_window_workspace(window)), tc_kind_from_name(name), source);
    return tc_window_show(window, document);
}

static TcTab *show_resource(TcWindow *window, const char *name, const char *resource)
{
    g_autoptr(GBytes) bytes = g_resources_lookup_data(resource, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
    return show_unsaved(window, name, bytes);
}

static void run_sample(TcWindow *window, GVariant *parameter)
{
    tc_session_select(tc_tab_session(show_resource(window, "sample.etx", TC_RESOURCES "/sample/sample.etx")),
                      'f');
}

static void run_new(TcWindow *window, GVariant *parameter)
{
    g_autofree char *name = g_strconcat(_("untitled"), ".etx", NULL);
    show_resource(window, name, TC_RESOURCES "/sample/blank.etx");
}

static void copy_path(GtkWidget *widget, const char *path)
{
    TcWindow *window = TC_WINDOW(widget);
    g_autoptr(GError) error = NULL;
    g_autoptr(TcDocument) original = tc_workspace_load(tc_window_workspace(window), path, &error);
    if (!original) {
        tc_window_tell(window, error->message, (TcSpan){0});
        return;
    }
    g_autofree char *title = tc_document_title(original);
    /* Translators: the name of a new file, as in "my-t1.etx". */
    g_autofree char *name = g_strdup_printf(_("my-%s"), title);
    show_unsaved(window, name, tc_document_source(original)->bytes);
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

static void run_undo(TcWindow *window, GVariant *parameter)
{
    if (!pass_to_field(window, "text.undo"))
        tc_document_undo(tc_tab_document(tc_window_tab(window)));
}

static void run_redo(TcWindow *window, GVariant *parameter)
{
    if (!pass_to_field(window, "text.redo"))
        tc_document_redo(tc_tab_document(tc_window_tab(window)));
}

static void run_close(TcWindow *window, GVariant *parameter)
{
    tc_window_close_tab(window);
}

static void run_find(TcWindow *window, GVariant *parameter)
{
    tc_tab_find(tc_window_tab(window));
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
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(TC_RESOURCES "/ui/shortcuts.ui");
    GtkWindow *shortcuts = GTK_WINDOW(gtk_builder_get_object(builder, "shortcuts"));
    gtk_window_set_transient_for(shortcuts, GTK_WINDOW(window));
    gtk_window_present(shortcuts);
}

/* An empty path stands for the tab on show, whose text is in no file yet. */
static void run_reveal(TcWindow *window, GVariant *parameter)
{
    const char *path = NULL;
    guint offset = 0;
    g_variant_get(parameter, "(^&ayu)", &path, &offset);
    TcDocument *open = tc_workspace_find(tc_window_workspace(window), path);
    TcTab *tab = !*path ? tc_window_tab(window)
                 : open ? tc_window_show(window, open)
                        : tc_window_open(window, path);
    if (tab)
        tc_tab_reveal(tab, offset);
}

static const Action actions[] = {
    {"open", run_open, NULL, "<Control>o", FALSE},
    {"open-path", run_open_path, "ay", NULL, FALSE},
    {"open-installed", run_open_installed, NULL, "<Control><Shift>o", FALSE},
    {"sample", run_sample, NULL, NULL, FALSE},
    {"new", run_new, NULL, "<Control>n", FALSE},
    {"new-copy", run_new_copy, NULL, "<Control><Shift>n", FALSE},
    {"sidebar", run_sidebar, NULL, "F9", FALSE},
    {"shortcuts", run_shortcuts, NULL, "<Control>question", FALSE},
    {"save", run_save, NULL, "<Control>s", TRUE},
    {"save-as", run_save_as, NULL, "<Control><Shift>s", TRUE},
    {"review", run_review, NULL, "<Control>d", TRUE},
    {"close-tab", run_close, NULL, "<Control>w", TRUE},
    {"undo", run_undo, NULL, "<Control>z", TRUE},
    {"redo", run_redo, NULL, "<Control><Shift>z", TRUE},
    {"find", run_find, NULL, "<Control>f", TRUE},
    {"view", run_view, "i", NULL, TRUE},
    {"palette", run_palette, NULL, "<Control>l", TRUE},
    {"problems", run_problems, NULL, "F8", TRUE},
    {"reveal", run_reveal, "(ayu)", NULL, TRUE},
};

static void set_key(TcWindow *self, const char *detailed_name, const char *key)
{
    gtk_application_set_accels_for_action(gtk_window_get_application(GTK_WINDOW(self)), detailed_name,
                                          (const char *[]){key, NULL});
}

void tc_window_add_actions(TcWindow *self)
{
    enum { MAX_VIEWS = 6 };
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
    g_autoptr(GAction) base =
        g_settings_create_action(tc_workspace_settings(tc_window_workspace(self)), "number-base");
    g_action_map_add_action(G_ACTION_MAP(self), base);
}

void tc_window_update_actions(TcWindow *self)
{
    const TcTab *tab = tc_window_tab(self);
    for (const Action *entry = actions; entry < actions + G_N_ELEMENTS(actions); entry++) {
        gboolean enabled = tab || !entry->needs_tab;
        if (tab && entry->run == run_undo)
            enabled = tc_document_can_undo(tc_tab_document(tab));
        else if (tab && entry->run == run_redo)
            enabled = tc_document_can_redo(tc_tab_document(tab));
        g_simple_action_set_enabled(
            G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), entry->name)), enabled);
    }
}
