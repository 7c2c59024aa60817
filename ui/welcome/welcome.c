#include "welcome/welcome.h"

#include "base/text.h"
#include "variants/sample.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { MAX_RECENT = 4 };

struct _TcWelcome {
    AdwBin parent;
    TcWorkspace *workspace;
    GtkWidget *sample_row;
    GtkWidget *freeing_row;
    GtkWidget *fonts_row;
    GtkWidget *installed_row;
    GtkWidget *copy_row;
    GtkWidget *recent_group;
    GtkListBox *recent;
};

G_DEFINE_FINAL_TYPE(TcWelcome, tc_welcome, ADW_TYPE_BIN)

static void show_recent(TcWelcome *self)
{
    g_auto(GStrv) paths = tc_workspace_recent(self->workspace);
    tc_list_box_clear(self->recent);
    gtk_widget_set_visible(self->recent_group, paths[0] != NULL);
    for (int index = 0; index < MAX_RECENT && paths[index]; index++) {
        g_autofree char *name = tc_text_for_people(strrchr(paths[index], '/') + 1);
        g_autofree char *folder = tc_folder_for_people(paths[index]);
        g_autofree char *title = g_markup_escape_text(name, -1);
        g_autofree char *subtitle = g_markup_escape_text(folder, -1);
        GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", title, "subtitle", subtitle,
                                      "title-lines", 1, "subtitle-lines", 1, "activatable", TRUE, NULL);
        gtk_actionable_set_action_target_value(GTK_ACTIONABLE(row), g_variant_new_bytestring(paths[index]));
        gtk_actionable_set_action_name(GTK_ACTIONABLE(row), "win.open-path");
        gtk_list_box_append(self->recent, row);
    }
}

static void on_freeing(TcWelcome *self)
{
    tc_freeing_sample_open(TC_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))));
}

GtkWidget *tc_welcome_new(TcWorkspace *workspace)
{
    TcWelcome *self = g_object_new(tc_welcome_get_type(), NULL);
    const gboolean has_tex = tc_installation_exists(tc_lookup_installation(tc_workspace_lookup(workspace)));
    self->workspace = g_object_ref(workspace);
    gtk_widget_set_visible(self->freeing_row, has_tex);
    gtk_widget_set_visible(self->fonts_row, has_tex);
    gtk_widget_set_visible(self->installed_row, has_tex);
    gtk_widget_set_visible(self->copy_row, has_tex);
    g_signal_connect_object(tc_workspace_settings(workspace), "changed::recent-files",
                            G_CALLBACK(show_recent), self, G_CONNECT_SWAPPED);
    show_recent(self);
    return GTK_WIDGET(self);
}

static gboolean tc_welcome_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(TC_WELCOME(widget)->sample_row);
}

static void tc_welcome_dispose(GObject *object)
{
    g_clear_object(&TC_WELCOME(object)->workspace);
    G_OBJECT_CLASS(tc_welcome_parent_class)->dispose(object);
}

static void tc_welcome_class_init(TcWelcomeClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tc_welcome_dispose;
    widget_class->grab_focus = tc_welcome_grab_focus;
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/welcome.ui");
    gtk_widget_class_bind_template_child(widget_class, TcWelcome, sample_row);
    gtk_widget_class_bind_template_child(widget_class, TcWelcome, freeing_row);
    gtk_widget_class_bind_template_child(widget_class, TcWelcome, fonts_row);
    gtk_widget_class_bind_template_child(widget_class, TcWelcome, installed_row);
    gtk_widget_class_bind_template_child(widget_class, TcWelcome, copy_row);
    gtk_widget_class_bind_template_child(widget_class, TcWelcome, recent_group);
    gtk_widget_class_bind_template_child(widget_class, TcWelcome, recent);
    gtk_widget_class_bind_template_callback(widget_class, on_freeing);
}

static void tc_welcome_init(TcWelcome *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
