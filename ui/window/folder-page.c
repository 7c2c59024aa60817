#include "window/folder-page.h"

#include "base/text.h"
#include "sidebar/font-index.h"
#include "sidebar/font-row.h"
#include "state/open-folder.h"

#include <glib/gi18n.h>

enum { MOST_CARDS = 48 };

struct _TcFolderPage {
    GtkBox parent;
    TcWorkspace *workspace;
    GtkLabel *title, *facts;
    GtkWidget *scroller;
    GtkFlowBox *cards;
};

G_DEFINE_FINAL_TYPE(TcFolderPage, tc_folder_page, GTK_TYPE_BOX)

static void on_card_activated(TcFolderPage *self, GtkWidget *card)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "win.font", "s", gtk_widget_get_name(card));
}

static void add_card(TcFolderPage *self, const TcFamily *family)
{
    g_autofree char *font = tc_text_for_people(family->font);
    GtkWidget *row = tc_font_row_new(self->workspace);
    gtk_flow_box_append(self->cards,
                        g_object_new(GTK_TYPE_FLOW_BOX_CHILD, "child", row, "name", font, "css-classes",
                                     (const char *[]){"card", "activatable", NULL}, NULL));
    tc_font_row_show(TC_FONT_ROW(row), family->encoding, family->name, TRUE);
}

static char *describe(const TcOpenFolder *folder, guint family_count)
{
    const guint file_count = tc_open_folder_files(folder)->len;
    g_autofree char *place = tc_folder_for_people(tc_open_folder_path(folder));
    g_autofree char *files = g_strdup_printf(ngettext("%u file", "%u files", file_count), file_count);
    g_autofree char *families =
        g_strdup_printf(ngettext("%u family", "%u families", family_count), family_count);
    /* Translators: "~/fonts · 12 files · 2 families" */
    return g_strdup_printf(_("%s · %s · %s"), place, files, families);
}

static void refresh(TcFolderPage *self)
{
    const TcOpenFolder *folder = tc_open_folder_get(self->workspace);
    if (!tc_open_folder_path(folder) || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    const TcCatalog *catalog = tc_font_index_folder_catalog(tc_font_index_get(self->workspace));
    const guint count = catalog ? catalog->families->len : 0;
    g_autofree char *facts = describe(folder, count);
    gtk_label_set_text(self->title, tc_open_folder_title(folder));
    gtk_label_set_text(self->facts, facts);
    while (gtk_flow_box_get_child_at_index(self->cards, 0))
        gtk_flow_box_remove(self->cards, GTK_WIDGET(gtk_flow_box_get_child_at_index(self->cards, 0)));
    for (guint index = 0; index < MIN(count, MOST_CARDS); index++)
        add_card(self, tc_catalog_family(catalog, index));
    gtk_widget_set_visible(self->scroller, count > 0);
}

GtkWidget *tc_folder_page_new(TcWorkspace *workspace)
{
    TcFolderPage *self = g_object_new(tc_folder_page_get_type(), NULL);
    self->workspace = g_object_ref(workspace);
    g_signal_connect_object(tc_font_index_get(workspace), "folder-changed", G_CALLBACK(refresh), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(tc_open_folder_get(workspace), "listed", G_CALLBACK(refresh), self,
                            G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}

static void tc_folder_page_finalize(GObject *object)
{
    g_object_unref(TC_FOLDER_PAGE(object)->workspace);
    G_OBJECT_CLASS(tc_folder_page_parent_class)->finalize(object);
}

static void tc_folder_page_class_init(TcFolderPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tc_folder_page_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/folder-page.ui");
    gtk_widget_class_bind_template_child(widget_class, TcFolderPage, title);
    gtk_widget_class_bind_template_child(widget_class, TcFolderPage, facts);
    gtk_widget_class_bind_template_child(widget_class, TcFolderPage, scroller);
    gtk_widget_class_bind_template_child(widget_class, TcFolderPage, cards);
    gtk_widget_class_bind_template_callback(widget_class, on_card_activated);
    gtk_widget_class_bind_template_callback(widget_class, refresh);
}

static void tc_folder_page_init(TcFolderPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
