#include "enctex/switches.h"

#include "enctex/notation.h"
#include "enctex/parts.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { MEANING_CHARS = 40, SPACING = 12, DIGITS = 2 };

typedef struct {
    TcSession *session;
    GtkSpinButton *values[TC_SWITCH_COUNT];
    GtkBox *origins[TC_SWITCH_COUNT];
    GtkLabel *complaint;
    gboolean filling;
} Switches;

static const char *const meanings[TC_SWITCH_COUNT] = {
    [TC_MUBYTE_IN] = N_("At 1, TeX converts sequences as it reads."),
    [TC_MUBYTE_OUT] = N_("At 1, \\write converts codes; at 2 commands too; at 3 it does not expand those."),
    [TC_MUBYTE_LOG] = N_("At 1, the log and the terminal are converted too."),
    [TC_SPECIAL_OUT] = N_("\\special goes through the codes at 1, the rules at 2, and both at 3."),
};

static void show_values(GObject *popover)
{
    Switches *self = g_object_get_data(popover, "switches");
    const TcByteTable *table = tc_session_model(self->session)->table;
    /* A later click is still on its way. */
    if (!table || tc_document_is_editing(tc_session_document(self->session)))
        return;
    self->filling = TRUE;
    for (TcSwitch which = 0; which < TC_SWITCH_COUNT; which++) {
        const TcSetting *setting = table->in_force[TC_SWITCHES][which];
        gtk_spin_button_set_value(self->values[which], table->switches[which]);
        tc_box_clear(self->origins[which]);
        if (setting)
            gtk_box_append(self->origins[which], tc_link_new(setting->origin.span));
    }
    self->filling = FALSE;
}

static void on_value_changed(Switches *self, GtkSpinButton *button)
{
    int which = 0;
    while (self->values[which] != button)
        which++;
    const TcIntent intent = {TC_EDIT_SET_CODE, -1, gtk_spin_button_get_value_as_int(button),
                             .op = tc_setting_primitive(TC_SWITCHES, which)};
    if (!self->filling)
        tc_table_edit(self->session, &intent, 1, self->complaint);
}

static void add_switch(Switches *self, GtkBox *box, TcSwitch which)
{
    GtkBox *row = tc_add_box(box, GTK_ORIENTATION_HORIZONTAL, NULL);
    GtkBox *words = tc_add_box(row, GTK_ORIENTATION_VERTICAL, NULL);
    GtkBox *heading = tc_add_box(words, GTK_ORIENTATION_HORIZONTAL, NULL);
    g_autofree char *name = g_strconcat("\\", tc_setting_primitive(TC_SWITCHES, (int)which), NULL);
    GtkWidget *value = gtk_spin_button_new_with_range(-G_MAXINT, G_MAXINT, 1);
    gtk_box_set_spacing(words, 0);
    gtk_box_append(heading, g_object_new(GTK_TYPE_LABEL, "label", name, "css-classes",
                                         (const char *[]){"monospace", NULL}, NULL));
    self->origins[which] = tc_add_box(heading, GTK_ORIENTATION_HORIZONTAL, "field");
    gtk_widget_add_css_class(GTK_WIDGET(self->origins[which]), "caption");
    g_object_set(tc_add_caption(words, _(meanings[which]), "dim-label"), "width-chars", MEANING_CHARS,
                 "max-width-chars", MEANING_CHARS, NULL);
    g_object_set(value, "width-chars", DIGITS, "max-width-chars", DIGITS, "valign", GTK_ALIGN_CENTER, NULL);
    tc_widget_describe(value, name);
    self->values[which] = GTK_SPIN_BUTTON(value);
    g_signal_connect_swapped(value, "value-changed", G_CALLBACK(on_value_changed), self);
    gtk_box_append(row, value);
}

static void make_popover(GtkMenuButton *button, gpointer session)
{
    if (gtk_menu_button_get_popover(button))
        return;
    Switches *self = g_new0(Switches, 1);
    GtkBox *box =
        g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", SPACING, NULL);
    GtkWidget *popover = g_object_new(GTK_TYPE_POPOVER, "child", box, NULL);
    self->session = session;
    for (TcSwitch which = 0; which < TC_SWITCH_COUNT; which++)
        add_switch(self, box, which);
    self->complaint = tc_add_complaint(box);
    gtk_widget_add_css_class(popover, "prompt");
    g_object_set_data_full(G_OBJECT(popover), "switches", self, g_free);
    g_signal_connect_object(session, "changed", G_CALLBACK(show_values), popover, G_CONNECT_SWAPPED);
    g_signal_connect(popover, "show", G_CALLBACK(show_values), NULL);
    gtk_menu_button_set_popover(button, popover);
}

GtkWidget *tc_switches_button_new(TcSession *session)
{
    GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "label", _("Switches"), NULL);
    tc_widget_describe(button, _("When the Rules Apply"));
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(button), make_popover, session, NULL);
    return button;
}
