#include "sidebar/folder-bar.h"

#include "base/text.h"
#include "widgets.h"

#include <glib/gi18n.h>

static void refresh(TcOpenFolder *folder, GtkWidget *bar)
{
    GtkWidget *open = gtk_widget_get_first_child(bar);
    GtkWidget *content = gtk_button_get_child(GTK_BUTTON(open));
    const char *title = tc_open_folder_title(folder);
    g_autofree char *path = title ? tc_text_for_people(tc_open_folder_path(folder)) : NULL;
    g_autofree char *hint = title ? g_strdup_printf(_("%s\nOpen Another Folder"), path)
                                  : g_strdup(_("Open a Folder to Check and Preview Its Fonts"));
    gtk_label_set_text(GTK_LABEL(gtk_widget_get_last_child(content)), title ? title : _("Open Folder…"));
    tc_widget_describe(open, hint);
    gtk_widget_set_visible(gtk_widget_get_last_child(bar), title != NULL);
}

GtkWidget *tc_folder_bar_new(TcOpenFolder *folder)
{
    GtkWidget *bar =
        g_object_new(GTK_TYPE_BOX, "css-classes", (const char *[]){"folder-bar", "linked", NULL}, NULL);
    GtkWidget *content = g_object_new(GTK_TYPE_BOX, "spacing", 8, "halign", GTK_ALIGN_FILL, NULL);
    GtkWidget *close = g_object_new(GTK_TYPE_BUTTON, "icon-name", "window-close-symbolic", "action-name",
                                    "win.close-folder", NULL);
    gtk_box_append(GTK_BOX(content), g_object_new(GTK_TYPE_IMAGE, "icon-name", "folder-open-symbolic",
                                                  "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));
    gtk_box_append(GTK_BOX(content),
                   g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "xalign", 0.0F,
                                "hexpand", TRUE, "max-width-chars", 1, NULL));
    tc_widget_describe(close, _("Close the Folder"));
    gtk_box_append(GTK_BOX(bar),
                   g_object_new(GTK_TYPE_BUTTON, "child", content, "action-name", "win.open-folder", NULL));
    gtk_box_append(GTK_BOX(bar), close);
    g_signal_connect_object(folder, "listed", G_CALLBACK(refresh), bar, 0);
    refresh(folder, bar);
    return bar;
}
