#include "window/pages.h"

#include "problems/folder-pane.h"
#include "welcome/welcome.h"
#include "window/folder-page.h"

struct _TcPages {
    GtkBox parent;
    TcWorkspace *workspace;
    GSimpleAction *problems_action;
    GtkWidget *tabs;
    GtkWidget *tab;
    GtkWidget *welcome, *folder_page, *pane; /* each is made on first use */
    gboolean has_folder;
};

G_DEFINE_FINAL_TYPE(TcPages, tc_pages, GTK_TYPE_BOX)

static gboolean wants_problems(const TcPages *self)
{
    g_autoptr(GVariant) state = g_action_get_state(G_ACTION(self->problems_action));
    return g_variant_get_boolean(state);
}

static void arrange(TcPages *self)
{
    const gboolean has_pane = self->has_folder && (!self->tab || wants_problems(self));
    if (!self->tab && !self->has_folder && !self->welcome) {
        self->welcome = tc_welcome_new(self->workspace);
        gtk_widget_set_vexpand(self->welcome, TRUE);
        gtk_box_prepend(GTK_BOX(self), self->welcome);
    }
    if (self->has_folder && !self->pane) {
        self->folder_page = tc_folder_page_new(self->workspace);
        self->pane = tc_folder_pane_new(tc_open_folder_get(self->workspace));
        gtk_widget_hide(self->folder_page);
        gtk_box_append(GTK_BOX(self), self->folder_page);
        gtk_box_append(GTK_BOX(self), self->pane);
    }
    gtk_widget_set_visible(self->tabs, self->tab != NULL);
    if (self->welcome)
        gtk_widget_set_visible(self->welcome, !self->tab && !self->has_folder);
    if (self->pane) {
        gtk_widget_set_visible(self->folder_page, !self->tab && self->has_folder);
        g_object_set(self->pane, "visible", has_pane, "vexpand", !self->tab, NULL);
    }
    g_simple_action_set_enabled(self->problems_action, self->has_folder);
}

void tc_pages_show(TcPages *self, GtkWidget *tab)
{
    self->tab = tab;
    arrange(self);
    gtk_widget_grab_focus(tab ? tab : self->has_folder ? self->pane : self->welcome);
}

static void on_problems_asked(TcPages *self, GVariant *state)
{
    g_simple_action_set_state(self->problems_action, state);
    arrange(self);
    gtk_widget_grab_focus(gtk_widget_get_visible(self->pane) ? self->pane : self->tab);
}

static void on_folder_listed(TcPages *self)
{
    const gboolean has_folder = tc_open_folder_path(tc_open_folder_get(self->workspace)) != NULL;
    if (has_folder == self->has_folder)
        return;
    self->has_folder = has_folder;
    g_simple_action_set_state(self->problems_action, g_variant_new_boolean(has_folder && self->tab));
    tc_pages_show(self, self->tab);
}

/* Whoever follows a finding from the folder's page goes on to the next one. */
static void on_findings_changed(TcPages *self)
{
    const TcFolderFindings *findings = tc_open_folder_findings(tc_open_folder_get(self->workspace));
    if (!self->tab)
        g_simple_action_set_state(self->problems_action,
                                  g_variant_new_boolean(findings && findings->shown->len > 0));
}

void tc_pages_bind(TcPages *self, TcWorkspace *workspace, GActionMap *actions)
{
    TcOpenFolder *folder = tc_open_folder_get(workspace);
    self->workspace = g_object_ref(workspace);
    self->tabs = gtk_widget_get_first_child(GTK_WIDGET(self));
    g_action_map_add_action(actions, G_ACTION(self->problems_action));
    g_signal_connect_object(folder, "listed", G_CALLBACK(on_folder_listed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(folder, "changed", G_CALLBACK(on_findings_changed), self, G_CONNECT_SWAPPED);
}

static void tc_pages_dispose(GObject *object)
{
    TcPages *self = TC_PAGES(object);
    if (self->workspace)
        g_signal_handlers_disconnect_by_data(tc_open_folder_get(self->workspace), self);
    g_clear_object(&self->workspace);
    g_clear_object(&self->problems_action);
    G_OBJECT_CLASS(tc_pages_parent_class)->dispose(object);
}

static void tc_pages_class_init(TcPagesClass *class)
{
    G_OBJECT_CLASS(class)->dispose = tc_pages_dispose;
}

static void tc_pages_init(TcPages *self)
{
    g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE, NULL);
    self->problems_action =
        g_simple_action_new_stateful("folder-problems", NULL, g_variant_new_boolean(FALSE));
    g_signal_connect_object(self->problems_action, "change-state", G_CALLBACK(on_problems_asked), self,
                            G_CONNECT_SWAPPED);
}
