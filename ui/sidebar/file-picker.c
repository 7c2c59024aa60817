#include "sidebar/file-picker.h"

#include "choosers.h"

#include <glib/gi18n.h>

typedef struct {
    TcWorkspace *workspace;
    TcFileTypes types;
    const char *title;
    GtkWidget *owner;
    TcFileChosen chosen;
    GtkWidget *surface; /* the popover or the dialog */
} Picker;

static void dismiss(const Picker *picker)
{
    if (GTK_IS_POPOVER(picker->surface))
        gtk_popover_popdown(GTK_POPOVER(picker->surface));
    else
        gtk_window_close(GTK_WINDOW(picker->surface));
}

static void on_chosen(const Picker *picker, const char *path)
{
    const Picker kept = *picker; /* a dialog takes its picker with it */
    dismiss(picker);
    kept.chosen(kept.owner, path);
}

static void on_other_file(const Picker *picker)
{
    const Picker kept = *picker;
    dismiss(picker);
    tc_choose_files(kept.owner, kept.title, kept.types, FALSE, NULL, kept.chosen);
}

static GtkWidget *make_content(Picker *picker, GtkWidget *top)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    TcFileList *list = g_object_new(tc_file_list_get_type(), "vexpand", TRUE, "width-request", 300,
                                    "height-request", 340, NULL);
    GtkWidget *other = gtk_button_new_with_mnemonic(_("_Other File…"));
    tc_file_list_bind(list, picker->workspace, picker->types);
    g_signal_connect_swapped(list, "chosen", G_CALLBACK(on_chosen), picker);
    g_signal_connect_swapped(other, "clicked", G_CALLBACK(on_other_file), picker);
    g_signal_connect_swapped(gtk_widget_get_first_child(GTK_WIDGET(list)), "stop-search", G_CALLBACK(dismiss),
                             picker);
    gtk_widget_add_css_class(box, "picker");
    gtk_box_append(GTK_BOX(box), top);
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(list));
    gtk_box_append(GTK_BOX(box), other);
    return box;
}

static void make_popover(GtkMenuButton *button, gpointer data)
{
    Picker *picker = data;
    if (picker->surface)
        return;
    picker->surface = gtk_popover_new();
    gtk_popover_set_child(GTK_POPOVER(picker->surface),
                          make_content(picker, tc_label_new(picker->title, "heading")));
    gtk_menu_button_set_popover(button, picker->surface);
}

void tc_file_picker_attach(GtkMenuButton *button, TcWorkspace *workspace, TcFileTypes types,
                           const char *title, GtkWidget *owner, TcFileChosen chosen)
{
    const Picker picker = {workspace, types, title, owner, chosen, NULL};
    gtk_menu_button_set_create_popup_func(button, make_popover, g_memdup2(&picker, sizeof picker), g_free);
}

void tc_file_picker_present(TcWorkspace *workspace, TcFileTypes types, const char *title, GtkWidget *owner,
                            TcFileChosen chosen)
{
    GtkWidget *dialog = g_object_new(ADW_TYPE_WINDOW, "title", title, "modal", TRUE, "destroy-with-parent",
                                     TRUE, "transient-for", gtk_widget_get_root(owner), "default-width", 380,
                                     "default-height", 520, NULL);
    Picker *picker = g_new(Picker, 1);
    *picker = (Picker){workspace, types, title, owner, chosen, dialog};
    g_object_set_data_full(G_OBJECT(dialog), "picker", picker, g_free);
    GtkWidget *header = adw_header_bar_new();
    adw_window_set_content(ADW_WINDOW(dialog), make_content(picker, header));
    gtk_window_present(GTK_WINDOW(dialog));
    gtk_widget_grab_focus(gtk_widget_get_next_sibling(header));
}
