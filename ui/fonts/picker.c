#include "fonts/picker.h"

#include "state/workspace.h"
#include "widgets.h"

struct _TcPicker {
    GtkPopover parent;
    GtkLabel *heading;
    GtkListBox *list;
    GtkEditable *entry;
};

G_DEFINE_FINAL_TYPE(TcPicker, tc_picker, GTK_TYPE_POPOVER)

static void pick(TcPicker *self, const char *text)
{
    g_autofree char *value = g_strstrip(g_strdup(text));
    gtk_popover_popdown(GTK_POPOVER(self));
    if (*value)
        g_signal_emit_by_name(self, "picked", value);
}

static void on_row_activated(TcPicker *self, GtkListBoxRow *row)
{
    pick(self, g_object_get_data(G_OBJECT(row), "value"));
}

static void on_entry_activated(TcPicker *self)
{
    pick(self, gtk_editable_get_text(self->entry));
}

static void on_map(TcPicker *self)
{
    if (gtk_list_box_get_selected_row(self->list))
        gtk_widget_grab_focus(GTK_WIDGET(gtk_list_box_get_selected_row(self->list)));
}

static GtkWidget *add_label(GtkWidget *box, const char *text, const char *style)
{
    GtkWidget *label = tc_label_new(text ? text : "", style);
    gtk_label_set_wrap(GTK_LABEL(label), FALSE);
    gtk_box_append(GTK_BOX(box), label);
    return label;
}

void tc_picker_add(TcPicker *self, const TcPickerRow *row)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 10);
    GtkWidget *widget = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
    gtk_label_set_width_chars(GTK_LABEL(add_label(box, row->value, row->solid ? "heading" : "dim-label")), 4);
    gtk_widget_set_hexpand(add_label(box, row->words, row->solid ? NULL : "dim-label"), TRUE);
    tc_widget_set_style(add_label(box, row->note, "caption"), row->solid ? "success" : "dim-label", TRUE);

    g_autofree char *name = g_strjoin(" ", row->value, row->words ? row->words : "", row->note, NULL);
    g_autofree char *valid = g_utf8_make_valid(name, -1);
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, valid, -1);
    g_object_set_data_full(G_OBJECT(widget), "value", g_strdup(row->value), g_free);
    gtk_list_box_append(self->list, widget);
    if (row->current)
        gtk_list_box_select_row(self->list, GTK_LIST_BOX_ROW(widget));
}

void tc_picker_clear(TcPicker *self)
{
    tc_list_box_clear(self->list);
    gtk_editable_set_text(self->entry, "");
}

TcPicker *tc_picker_new(const char *title, const char *placeholder)
{
    TcPicker *self = g_object_new(tc_picker_get_type(), NULL);
    gtk_label_set_text(self->heading, title);
    gtk_entry_set_placeholder_text(GTK_ENTRY(self->entry), placeholder);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->list), GTK_ACCESSIBLE_PROPERTY_LABEL, title, -1);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->entry), GTK_ACCESSIBLE_PROPERTY_LABEL, placeholder,
                                   -1);
    return self;
}

static void tc_picker_class_init(TcPickerClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_signal_new("picked", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_STRING);
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/picker.ui");
    gtk_widget_class_bind_template_child(widget_class, TcPicker, heading);
    gtk_widget_class_bind_template_child(widget_class, TcPicker, list);
    gtk_widget_class_bind_template_child(widget_class, TcPicker, entry);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_entry_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_map);
}

static void tc_picker_init(TcPicker *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
