#include "sidebar/sidebar.h"

#include "base/text.h"
#include "choosers.h"
#include "sidebar/file-list.h"
#include "sidebar/folder-bar.h"
#include "sidebar/font-list.h"

struct _TcSidebar {
    GtkBox parent;
    TcWorkspace *workspace;
    GtkStack *pages;
    AdwBin *fonts, *files;
};

G_DEFINE_FINAL_TYPE(TcSidebar, tc_sidebar, GTK_TYPE_BOX)

static void on_font_chosen(GtkWidget *list, const char *font)
{
    g_autofree char *text = tc_text_for_people(font);
    gtk_widget_activate_action(list, "win.font", "s", text);
}

static void on_file_chosen(GtkWidget *list, const char *path)
{
    GActionGroup *actions = G_ACTION_GROUP(gtk_widget_get_root(list));
    /* No tab shows outlines, which are listed only for their problems. */
    if (tc_kind_from_name(path) == TC_KIND_UNKNOWN)
        g_action_group_change_action_state(actions, "folder-problems", g_variant_new_boolean(TRUE));
    else
        gtk_widget_activate_action(list, "win.open-path", "^ay", path);
}

static void fill_page(TcSidebar *self, AdwBin *page)
{
    if (adw_bin_get_child(page))
        return;
    if (page == self->fonts) {
        TcFontList *list = g_object_new(tc_font_list_get_type(), NULL);
        tc_font_list_bind(list, self->workspace);
        g_signal_connect(list, "chosen", G_CALLBACK(on_font_chosen), NULL);
        adw_bin_set_child(page, GTK_WIDGET(list));
    } else {
        TcFileList *list = g_object_new(tc_file_list_get_type(), NULL);
        tc_file_list_bind(list, self->workspace, TC_FILES_DOCUMENTS);
        g_signal_connect(list, "chosen", G_CALLBACK(on_file_chosen), NULL);
        gtk_box_prepend(GTK_BOX(list), tc_folder_bar_new(tc_open_folder_get(self->workspace)));
        adw_bin_set_child(page, GTK_WIDGET(list));
    }
}

void tc_sidebar_bind(TcSidebar *self, TcWorkspace *workspace)
{
    self->workspace = g_object_ref(workspace);
}

void tc_sidebar_show_fonts(TcSidebar *self)
{
    gtk_stack_set_visible_child(self->pages, GTK_WIDGET(self->fonts));
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

void tc_sidebar_show_files(TcSidebar *self)
{
    gtk_stack_set_visible_child(self->pages, GTK_WIDGET(self->files));
}

static gboolean tc_sidebar_grab_focus(GtkWidget *widget)
{
    TcSidebar *self = TC_SIDEBAR(widget);
    AdwBin *page = ADW_BIN(gtk_stack_get_visible_child(self->pages));
    fill_page(self, page);
    return gtk_widget_grab_focus(adw_bin_get_child(page));
}

static void tc_sidebar_dispose(GObject *object)
{
    g_clear_object(&TC_SIDEBAR(object)->workspace);
    G_OBJECT_CLASS(tc_sidebar_parent_class)->dispose(object);
}

static void tc_sidebar_class_init(TcSidebarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tc_sidebar_dispose;
    widget_class->grab_focus = tc_sidebar_grab_focus;
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/sidebar.ui");
    gtk_widget_class_bind_template_child(widget_class, TcSidebar, pages);
    gtk_widget_class_bind_template_child(widget_class, TcSidebar, fonts);
    gtk_widget_class_bind_template_child(widget_class, TcSidebar, files);
    gtk_widget_class_bind_template_callback(widget_class, fill_page);
}

static void tc_sidebar_init(TcSidebar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
