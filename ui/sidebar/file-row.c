#include "sidebar/file-row.h"

#include "base/text.h"
#include "widgets.h"

struct _TcFileRow {
    GtkBox parent;
    TcOpenFolder *folder;
    char *text;
    GtkLabel *name, *place;
    GtkBox *counts;
};

G_DEFINE_FINAL_TYPE(TcFileRow, tc_file_row, GTK_TYPE_BOX)

const char *tc_file_row_text(const char *path)
{
    const char *name = strrchr(path, '/');
    const char *folder = memrchr(path, '/', name - path);
    return folder ? folder + 1 : name + 1;
}

static void add_count(TcFileRow *self, TcSeverity severity, guint count)
{
    if (count == 0)
        return;
    g_autofree char *text = g_strdup_printf("%u", count);
    gtk_box_append(self->counts, tc_severity_icon_new(severity));
    gtk_box_append(self->counts, gtk_label_new(text));
}

static void refresh(TcFileRow *self)
{
    if (!self->text || !gtk_widget_get_parent(GTK_WIDGET(self)))
        return;
    const gboolean is_file = self->text[0] == '/';
    const gboolean is_inside = tc_open_folder_holds(self->folder, self->text);
    const TcProblemCount count = tc_folder_findings_count(tc_open_folder_findings(self->folder), self->text);
    const gboolean has_problems = count.errors + count.warnings > 0;
    g_autofree char *text = tc_text_for_people(is_file ? tc_file_row_text(self->text) : self->text);
    g_autofree char *path = is_file ? tc_text_for_people(self->text) : NULL;
    char *slash = is_file ? strchr(text, '/') : NULL;
    const char *name = slash ? slash + 1 : text;
    if (slash)
        *slash = '\0';

    gtk_label_set_text(self->name, name);
    gtk_label_set_text(self->place, slash && !is_inside && !has_problems ? text : "");
    tc_box_clear(self->counts);
    add_count(self, TC_ERROR, count.errors);
    add_count(self, TC_WARNING, count.warnings);
    gtk_widget_set_visible(GTK_WIDGET(self->counts), has_problems);
    g_object_set(self, "tooltip-text", path, NULL);
    g_autofree char *counted = has_problems ? tc_problem_count_describe(count) : NULL;
    g_autofree char *description = g_strjoin(", ", name, counted, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(gtk_widget_get_parent(GTK_WIDGET(self))),
                                   GTK_ACCESSIBLE_PROPERTY_LABEL, description, -1);
}

void tc_file_row_show(TcFileRow *self, const char *text)
{
    g_free(self->text);
    self->text = g_strdup(text);
    refresh(self);
}

GtkWidget *tc_file_row_new(TcOpenFolder *folder)
{
    TcFileRow *self = g_object_new(tc_file_row_get_type(), "spacing", 8, NULL);
    self->folder = g_object_ref(folder);
    g_signal_connect_object(folder, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}

static void tc_file_row_finalize(GObject *object)
{
    TcFileRow *self = TC_FILE_ROW(object);
    g_object_unref(self->folder);
    g_free(self->text);
    G_OBJECT_CLASS(tc_file_row_parent_class)->finalize(object);
}

static void tc_file_row_class_init(TcFileRowClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tc_file_row_finalize;
}

static void tc_file_row_init(TcFileRow *self)
{
    self->name = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
                              "max-width-chars", 22, NULL);
    self->place = g_object_new(GTK_TYPE_LABEL, "xalign", 1.0F, "hexpand", TRUE, "ellipsize",
                               PANGO_ELLIPSIZE_END, "max-width-chars", 1, "css-classes",
                               (const char *[]){"dim-label", "caption", NULL}, NULL);
    self->counts = g_object_new(GTK_TYPE_BOX, "spacing", 3, "css-classes",
                                (const char *[]){"counts", "caption", "numeric", NULL}, NULL);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->name));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->place));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->counts));
}
