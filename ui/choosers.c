#include "choosers.h"

#include <glib/gi18n.h>

typedef struct {
    GWeakRef owner;
    TcChosenFunc chosen;
} Choice;

static void on_chosen(GtkNativeDialog *dialog, int response, Choice *choice)
{
    g_autoptr(GtkWidget) owner = g_weak_ref_get(&choice->owner);
    g_autoptr(GListModel) files = gtk_file_chooser_get_files(GTK_FILE_CHOOSER(dialog));
    for (guint index = 0; owner && response == GTK_RESPONSE_ACCEPT && index < g_list_model_get_n_items(files);
         index++) {
        g_autoptr(GFile) file = g_list_model_get_item(files, index);
        if (g_file_peek_path(file))
            choice->chosen(owner, g_file_peek_path(file));
    }
    g_weak_ref_clear(&choice->owner);
    g_free(choice);
    g_object_unref(dialog);
}

static void ask(GtkFileChooserNative *dialog, GtkWidget *owner, const char *folder, TcChosenFunc chosen)
{
    if (folder) {
        g_autoptr(GFile) start = g_file_new_for_path(folder);
        gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(dialog), start, NULL);
    }

    Choice *choice = g_new(Choice, 1);
    g_weak_ref_init(&choice->owner, owner);
    choice->chosen = chosen;
    g_signal_connect(dialog, "response", G_CALLBACK(on_chosen), choice);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(dialog), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(dialog));
}

gboolean tc_file_types_include(TcFileTypes types, TcKind kind)
{
    return types == TC_FILES_DOCUMENTS || (types == TC_FILES_METRICS && kind == TC_KIND_MTX) ||
           (types == TC_FILES_ENCODINGS && kind == TC_KIND_ETX);
}

void tc_choose_files(GtkWidget *owner, const char *title, TcFileTypes types, gboolean several,
                     const char *folder, TcChosenFunc chosen)
{
    static const char *const font_suffixes[] = {"afm", "pfb", "pfa", "otf", "ttf"};
    GtkFileChooserNative *dialog = gtk_file_chooser_native_new(title, GTK_WINDOW(gtk_widget_get_root(owner)),
                                                               GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    gtk_file_filter_set_name(filter, types == TC_FILES_FONTS ? _("AFM, Type 1 and OpenType fonts")
                                                             : _("TeX font files"));
    for (gsize index = 0; types == TC_FILES_FONTS && index < G_N_ELEMENTS(font_suffixes); index++)
        gtk_file_filter_add_suffix(filter, font_suffixes[index]);
    for (TcKind kind = TC_KIND_UNKNOWN + 1; kind < TC_KIND_COUNT; kind++)
        if (tc_file_types_include(types, kind))
            gtk_file_filter_add_suffix(filter, tc_kind_extension(kind));
    gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(dialog), filter);
    gtk_file_chooser_set_select_multiple(GTK_FILE_CHOOSER(dialog), several);
    ask(dialog, owner, folder, chosen);
}

void tc_choose_folder(GtkWidget *owner, const char *title, const char *folder, TcChosenFunc chosen)
{
    ask(gtk_file_chooser_native_new(title, GTK_WINDOW(gtk_widget_get_root(owner)),
                                    GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, _("_Select"), NULL),
        owner, folder, chosen);
}
