#include "forms.h"

#include "widgets.h"

#define ENTRY "entry"
#define COMPLETING "completing"

char *tc_form_text(GtkEditable *entry)
{
    return g_strstrip(g_strdup(gtk_editable_get_text(entry)));
}

int tc_form_number_base(const TcSession *session)
{
    return g_settings_get_enum(tc_workspace_settings(tc_session_workspace(session)), "number-base");
}

void tc_form_complain(GtkLabel *complaint, const char *message)
{
    g_autofree char *sentence = tc_sentence(message ? message : "");
    tc_label_set(complaint, sentence);
    gtk_widget_set_visible(GTK_WIDGET(complaint), message != NULL);
}

static void on_notice(GtkLabel *complaint, const TcDiagnostic *diagnostic)
{
    if (diagnostic->severity == TC_ERROR)
        tc_form_complain(complaint, diagnostic->message);
}

gboolean tc_form_edit(TcSession *session, const TcIntent *intents, guint count, GtkLabel *complaint)
{
    tc_form_complain(complaint, NULL);
    const gulong handler = g_signal_connect_swapped(session, "notice", G_CALLBACK(on_notice), complaint);
    const gboolean done = tc_session_edit_all(session, intents, count);
    g_signal_handler_disconnect(session, handler);
    return done;
}

TcPicker *tc_form_picker(GtkMenuButton *button, const char *title, const char *placeholder, GCallback picked,
                         gpointer owner)
{
    TcPicker *picker = TC_PICKER(gtk_menu_button_get_popover(button));
    if (!picker) {
        picker = tc_picker_new(title, placeholder);
        g_signal_connect_swapped(picker, "picked", picked, owner);
        gtk_menu_button_set_popover(button, GTK_WIDGET(picker));
    }
    tc_picker_clear(picker);
    return picker;
}

static void complete(GtkListBox *list, GtkListBoxRow *row)
{
    GtkEditable *entry = g_object_get_data(G_OBJECT(list), ENTRY);
    g_object_set_data(G_OBJECT(list), COMPLETING, row);
    gtk_list_box_select_row(list, row);
    gtk_editable_set_text(entry, gtk_widget_get_name(GTK_WIDGET(row)));
    gtk_editable_set_position(entry, -1);
    g_object_set_data(G_OBJECT(list), COMPLETING, NULL);
}

static void on_row_activated(GtkListBox *list, GtkListBoxRow *row, GtkEditable *entry)
{
    complete(list, row);
    g_signal_emit_by_name(entry, "activate");
}

static gboolean on_key(GtkListBox *list, guint key)
{
    const gboolean enclosed = gtk_widget_get_ancestor(GTK_WIDGET(list), GTK_TYPE_POPOVER) != NULL;
    if (key != GDK_KEY_Down && key != GDK_KEY_Up && (key != GDK_KEY_Tab || !enclosed))
        return GDK_EVENT_PROPAGATE;
    GtkListBoxRow *selected = gtk_list_box_get_selected_row(list);
    const int index = selected ? gtk_list_box_row_get_index(selected) + (key == GDK_KEY_Up ? -1 : 1) : 0;
    GtkListBoxRow *row = gtk_list_box_get_row_at_index(list, MAX(index, 0));
    if (row)
        complete(list, row);
    return GDK_EVENT_STOP;
}

void tc_suggestions_attach(GtkListBox *list, GtkEditable *entry)
{
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), list);
    gtk_widget_add_controller(GTK_WIDGET(entry), keys);
    g_object_set_data(G_OBJECT(list), ENTRY, entry);
    g_signal_connect(list, "row-activated", G_CALLBACK(on_row_activated), entry);
    tc_suggestions_clear(list);
}

gboolean tc_suggestions_are_completing(GtkListBox *list)
{
    return g_object_get_data(G_OBJECT(list), COMPLETING) != NULL;
}

void tc_suggestions_clear(GtkListBox *list)
{
    tc_list_box_clear(list);
    gtk_widget_hide(GTK_WIDGET(list));
}

void tc_suggestions_add(GtkListBox *list, const char *text, GtkWidget *picture)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    if (picture)
        gtk_box_append(GTK_BOX(box), picture);
    gtk_box_append(GTK_BOX(box), tc_label_new(text, NULL));
    gtk_list_box_append(
        list, g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "focusable", FALSE, "name", text, NULL));
    gtk_widget_show(GTK_WIDGET(list));
}

gboolean tc_suggestions_are_full(GtkListBox *list)
{
    return gtk_list_box_get_row_at_index(list, TC_MAX_SUGGESTIONS - 1) != NULL;
}
