#include "window/preferences.h"

#include "choosers.h"
#include "sidebar/font-index.h"
#include "widgets.h"

#include <glib/gi18n.h>

G_DECLARE_FINAL_TYPE(TcPreferences, tc_preferences, TC, PREFERENCES, AdwPreferencesWindow)

struct _TcPreferences {
    AdwPreferencesWindow parent;
    TcWorkspace *workspace;
    AdwActionRow *installation, *home;
    GtkListBox *trees;
};

G_DEFINE_FINAL_TYPE(TcPreferences, tc_preferences, ADW_TYPE_PREFERENCES_WINDOW)

/* Takes `path` out of the list, and with `add` puts it at the end. */
static void change_trees(TcPreferences *self, const char *path, gboolean add)
{
    g_auto(GStrv) earlier = tc_workspace_further_trees(self->workspace);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (char **tree = earlier; *tree; tree++)
        if (!g_str_equal(*tree, path))
            g_strv_builder_add(builder, *tree);
    if (add)
        g_strv_builder_add(builder, path);
    g_auto(GStrv) trees = g_strv_builder_end(builder);
    g_settings_set_value(tc_workspace_settings(self->workspace), "further-trees",
                         g_variant_new_bytestring_array((const char *const *)trees, -1));
    tc_font_index_refresh(tc_font_index_get(self->workspace));
}

static void add_tree(GtkWidget *preferences, const char *path)
{
    change_trees(TC_PREFERENCES(preferences), path, TRUE);
}

static void run_add(GtkWidget *preferences, const char *name, GVariant *parameter)
{
    tc_choose_folder(preferences, _("Add a TeX Tree"), NULL, add_tree);
}

static void run_remove(GtkWidget *preferences, const char *name, GVariant *path)
{
    g_autofree char *tree = g_variant_dup_bytestring(path, NULL);
    change_trees(TC_PREFERENCES(preferences), tree, FALSE);
}

static char *markup_for(const char *path)
{
    g_autofree char *name = g_filename_display_name(path);
    return g_markup_escape_text(name, -1);
}

static gboolean holds_folder(const char *tree, const char *name)
{
    g_autofree char *path = g_build_filename(tree, name, NULL);
    return g_file_test(path, G_FILE_TEST_IS_DIR);
}

static GtkWidget *new_row(const char *tree)
{
    g_autofree char *title = markup_for(tree);
    const gboolean sound = holds_folder(tree, "tex") || holds_folder(tree, "fonts");
    GtkWidget *row =
        g_object_new(ADW_TYPE_ACTION_ROW, "title", title, "subtitle",
                     sound ? "" : _("Nothing is found here: it has no tex or fonts folder"), NULL);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", "list-remove-symbolic", "has-frame", FALSE,
                                     "valign", GTK_ALIGN_CENTER, "action-target",
                                     g_variant_new_bytestring(tree), "action-name", "trees.remove", NULL);
    tc_widget_describe(button, _("Remove This Tree From the List"));
    adw_action_row_add_suffix(ADW_ACTION_ROW(row), button);
    return row;
}

static void show_trees(TcPreferences *self)
{
    g_auto(GStrv) trees = tc_workspace_further_trees(self->workspace);
    tc_list_box_clear(self->trees);
    for (char **tree = trees; *tree; tree++)
        gtk_list_box_append(self->trees, new_row(*tree));
    gtk_widget_set_visible(GTK_WIDGET(self->trees), *trees != NULL);
}

static void show_installation(TcPreferences *self)
{
    TcInstallation *installation = tc_lookup_installation(tc_workspace_lookup(self->workspace));
    g_autofree char *home = tc_installation_home(installation);
    g_autofree char *home_markup = markup_for(home ? home : "");
    g_autofree char *program =
        tc_installation_exists(installation)
            ? markup_for(tc_installation_program(installation))
            : g_strdup(
                  _("None. Files can be edited, but installed fonts and LaTeX’s own files are unavailable."));
    adw_action_row_set_subtitle(self->installation, program);
    adw_action_row_set_subtitle(self->home, home_markup);
    gtk_widget_set_visible(GTK_WIDGET(self->home), home != NULL);
}

void tc_preferences_present(GtkWindow *parent, TcWorkspace *workspace)
{
    TcPreferences *self = g_object_new(tc_preferences_get_type(), "transient-for", parent, NULL);
    self->workspace = g_object_ref(workspace);
    g_signal_connect_object(tc_workspace_settings(workspace), "changed::further-trees",
                            G_CALLBACK(show_trees), self, G_CONNECT_SWAPPED);
    show_installation(self);
    show_trees(self);
    gtk_window_present(GTK_WINDOW(self));
}

static void tc_preferences_finalize(GObject *object)
{
    g_object_unref(TC_PREFERENCES(object)->workspace);
    G_OBJECT_CLASS(tc_preferences_parent_class)->finalize(object);
}

static void tc_preferences_class_init(TcPreferencesClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tc_preferences_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/preferences.ui");
    gtk_widget_class_bind_template_child(widget_class, TcPreferences, installation);
    gtk_widget_class_bind_template_child(widget_class, TcPreferences, home);
    gtk_widget_class_bind_template_child(widget_class, TcPreferences, trees);
    gtk_widget_class_install_action(widget_class, "trees.add", NULL, run_add);
    gtk_widget_class_install_action(widget_class, "trees.remove", "ay", run_remove);
}

static void tc_preferences_init(TcPreferences *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
