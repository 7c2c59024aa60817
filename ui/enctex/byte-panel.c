#include "enctex/byte-panel.h"

#include "enctex/notation.h"
#include "enctex/sequences-view.h"
#include "forms.h"
#include "state/query.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { SPACING = 10, ENTRY_CHARS = 5 };

typedef struct {
    GtkLabel *title;
    GtkBox *origin;
    GtkWidget *control; /* an entry, or for TC_XPRN a switch */
    int index, value;   /* as last shown */
} Field;

struct _TcBytePanel {
    GtkBox parent;
    TcSession *session;
    TcJourney journey;
    GtkBox *verdict;
    GtkWidget *mend_button, *rule_button, *sequences_button;
    Field fields[TC_SWITCHES];
    GtkLabel *complaint;
    TcVector start;
    guint rule_index;
    gboolean filling;
};

G_DEFINE_FINAL_TYPE(TcBytePanel, tc_byte_panel, GTK_TYPE_BOX)

static TcIntent set_code(TcVector vector, int index, int value)
{
    return (TcIntent){TC_EDIT_SET_CODE, index, value, .op = tc_setting_primitive(vector, index)};
}

static void return_to_grid(TcBytePanel *self)
{
    gtk_widget_grab_focus(gtk_widget_get_ancestor(GTK_WIDGET(self), tc_view_get_type()));
}

static void on_entered(TcBytePanel *self, GtkEditable *entry)
{
    const TcVector vector = GTK_WIDGET(entry) == self->fields[TC_XORD].control ? TC_XORD : TC_XCHR;
    g_autofree char *text = tc_form_text(entry);
    const int value = vector == TC_XORD ? tc_table_font_parse(self->session, text)
                                        : tc_slot_parse(text, tc_form_number_base(self->session));
    if (value < 0) {
        tc_form_complain(
            self->complaint,
            vector == TC_XORD
                ? _("Type a code such as 163 or \"A3, or a character or glyph name of this font.")
                : _("Type a byte from 0 to 255, such as 232 or \"E8."));
        return;
    }
    const TcIntent intent = set_code(vector, self->fields[vector].index, value);
    self->fields[vector].value = -1;
    tc_table_edit(self->session, &intent, 1, self->complaint);
    return_to_grid(self);
}

static void on_switched(TcBytePanel *self)
{
    const Field *field = &self->fields[TC_XPRN];
    const TcIntent intent =
        set_code(TC_XPRN, field->index, gtk_switch_get_active(GTK_SWITCH(field->control)));
    if (!self->filling)
        tc_table_edit(self->session, &intent, 1, self->complaint);
}

static void on_mend(TcBytePanel *self)
{
    const int byte = self->fields[TC_XORD].index;
    const int code = self->fields[TC_XCHR].index;
    const TcIntent intents[] = {set_code(TC_XORD, byte, code), set_code(TC_XCHR, code, byte),
                                set_code(TC_XPRN, code, TRUE)};
    tc_table_edit(self->session, intents, G_N_ELEMENTS(intents), self->complaint);
    return_to_grid(self);
}

static void on_show_rule(TcBytePanel *self)
{
    tc_sequences_view_open_rule(GTK_WIDGET(self), self->rule_index);
}

static void on_show_sequences(TcBytePanel *self)
{
    tc_sequences_view_open_start(GTK_WIDGET(self), (guchar)self->fields[TC_XCHR].index);
}

void tc_byte_panel_edit(TcBytePanel *self)
{
    gtk_widget_grab_focus(self->fields[self->start].control);
}

void tc_byte_panel_reset(TcBytePanel *self)
{
    const TcIntent intent = {TC_EDIT_REMOVE_CODE, self->fields[self->start].index,
                             .op = tc_setting_primitive(self->start, 0)};
    tc_table_edit(self->session, &intent, 1, self->complaint);
}

/* What is being typed stays until the field is about something else. */
static void show_field(TcBytePanel *self, TcVector vector, int index)
{
    const TcByteTable *table = tc_session_model(self->session)->table;
    const TcSetting *setting = table->in_force[vector][index];
    const int base = tc_form_number_base(self->session);
    const int value = table->codes[vector][index];
    Field *field = &self->fields[vector];
    g_autofree char *number = tc_slot_format(index, base);
    g_autofree char *title = g_strdup_printf(vector == TC_XORD   ? _("Read byte %s as code")
                                             : vector == TC_XCHR ? _("Write code %s as byte")
                                                                 : _("Write code %s without ^^"),
                                             number);
    gtk_label_set_text(field->title, title);
    gtk_accessible_update_property(GTK_ACCESSIBLE(field->control), GTK_ACCESSIBLE_PROPERTY_LABEL, title, -1);
    tc_box_clear(field->origin);
    if (setting)
        gtk_box_append(field->origin, tc_link_new(setting->origin.span));
    else
        tc_add_caption(field->origin, _("as TeX starts"), "dim-label");

    g_autofree char *text = tc_slot_format(value, base);
    if (vector == TC_XPRN)
        g_object_set(field->control, "active", tc_byte_table_prints(table, (guchar)index), "sensitive",
                     !g_ascii_isprint(index), NULL);
    else if (index != field->index || value != field->value || !gtk_widget_get_focus_child(field->control))
        gtk_editable_set_text(GTK_EDITABLE(field->control), text);
    field->index = index;
    field->value = value;
}

static void show_verdict(const TcBytePanel *self, const TcRoute *route, guint sequences)
{
    const gboolean inserts = route->rule && route->rule->form == TC_RULE_INSERT;
    const gboolean as_byte = route->written->len == 1 || route->rule;
    tc_box_clear(self->verdict);
    if (route->runs_macro)
        tc_add_caption(self->verdict,
                       _("The table makes this code an active character, so a macro decides what is set."),
                       "dim-label");
    if (route->failure)
        tc_add_verdict(self->verdict, FALSE, route->failure);
    else if (route->start == TC_XORD && (inserts || sequences > 0))
        tc_add_caption(self->verdict, _("This is what the byte gives where no longer sequence fits."),
                       "dim-label");
    else if (route->start == TC_XCHR && (route->code == '\n' || route->code == '\r') && as_byte)
        tc_add_caption(self->verdict, _("In a file, this byte ends the line."), "dim-label");
    else if (route->start == TC_XCHR || (as_byte && !route->rule))
        tc_add_verdict(self->verdict, TRUE, _("What TeX writes is read back as the same code."));
    gtk_widget_set_visible(GTK_WIDGET(self->verdict),
                           gtk_widget_get_first_child(GTK_WIDGET(self->verdict)) != NULL);
}

static void show_buttons(TcBytePanel *self, const TcRoute *route, guint sequences)
{
    const TcByteTable *table = tc_session_model(self->session)->table;
    const gboolean unpaired = table->codes[TC_XORD][route->byte] != route->code ||
                              table->codes[TC_XCHR][route->code] != route->byte ||
                              !tc_byte_table_prints(table, route->code);
    g_autofree char *count =
        g_strdup_printf(ngettext("Show %u Sequence", "Show %u Sequences", sequences), sequences);
    gtk_button_set_label(GTK_BUTTON(self->sequences_button), count);
    gtk_widget_set_visible(self->mend_button, route->failure && unpaired && !route->rule);
    gtk_widget_set_visible(self->sequences_button, route->start == TC_XORD && sequences > 0);
    gtk_widget_set_visible(self->rule_button, route->rule != NULL);
    self->rule_index = route->rule ? route->rule->index : 0;
}

void tc_byte_panel_show(TcBytePanel *self, const TcRoute *route, guint sequences)
{
    const TcByteTable *table = tc_session_model(self->session)->table;
    const gboolean careted = !tc_byte_table_prints(table, route->code) && !route->rule &&
                             !tc_byte_table_output(table, &route->token);
    g_autofree char *read = tc_bytes_describe(route->read->data, route->read->len);
    g_autofree char *written = careted ? g_strdup(tc_caret_form(route->code).text)
                                       : tc_bytes_describe(route->written->data, route->written->len);
    if (route->byte != self->fields[TC_XORD].index)
        tc_form_complain(self->complaint, NULL);
    TcTableToken token = route->token;
    token.active = route->runs_macro;
    tc_journey_show(&self->journey, read, &token, NULL, written);
    show_verdict(self, route, sequences);
    show_buttons(self, route, sequences);
    self->start = route->start;
    self->filling = TRUE;
    for (TcVector vector = TC_XORD; vector < TC_SWITCHES; vector++)
        show_field(self, vector, vector == TC_XORD ? route->byte : route->code);
    self->filling = FALSE;
}

static void add_field(TcBytePanel *self, GtkListBox *list, TcVector vector)
{
    Field *field = &self->fields[vector];
    GtkBox *row = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0));
    GtkBox *words = tc_add_box(row, GTK_ORIENTATION_VERTICAL, "field");
    g_autofree char *primitive = g_strconcat("\\", tc_setting_primitive(vector, 0), NULL);
    gtk_box_set_spacing(words, 0);
    field->title = tc_add_caption(words, "", NULL);
    field->origin = tc_add_box(words, GTK_ORIENTATION_HORIZONTAL, "caption");
    field->control = vector == TC_XPRN ? gtk_switch_new()
                                       : g_object_new(GTK_TYPE_ENTRY, "width-chars", ENTRY_CHARS,
                                                      "max-width-chars", ENTRY_CHARS, "xalign", 1.0F, NULL);
    g_object_set(field->control, "valign", GTK_ALIGN_CENTER, "tooltip-text", primitive, NULL);
    if (vector == TC_XPRN)
        g_signal_connect_swapped(field->control, "notify::active", G_CALLBACK(on_switched), self);
    else
        g_signal_connect_swapped(field->control, "activate", G_CALLBACK(on_entered), self);
    gtk_box_append(row, field->control);
    gtk_list_box_append(list, g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", row, "activatable", FALSE,
                                           "focusable", FALSE, NULL));
}

GtkWidget *tc_byte_panel_new(TcSession *session)
{
    TcBytePanel *self = g_object_new(tc_byte_panel_get_type(), "orientation", GTK_ORIENTATION_VERTICAL,
                                     "spacing", SPACING, NULL);
    GtkBox *box = GTK_BOX(self);
    self->session = session;
    self->journey = tc_journey_new(session, box);
    GtkListBox *list = tc_add_facts(box);
    for (TcVector vector = TC_XORD; vector < TC_SWITCHES; vector++)
        add_field(self, list, vector);
    self->complaint = tc_add_complaint(box);
    self->verdict = tc_add_box(box, GTK_ORIENTATION_VERTICAL, NULL);
    self->mend_button = tc_add_button(box, _("Pair Byte and Code"), G_CALLBACK(on_mend), self);
    self->rule_button = tc_add_button(box, _("Show Its Rule"), G_CALLBACK(on_show_rule), self);
    self->sequences_button = tc_add_button(box, "", G_CALLBACK(on_show_sequences), self);
    gtk_widget_hide(self->mend_button);
    gtk_widget_hide(self->rule_button);
    gtk_widget_hide(self->sequences_button);
    return GTK_WIDGET(self);
}

static void tc_byte_panel_class_init(TcBytePanelClass *class)
{
}

static void tc_byte_panel_init(TcBytePanel *self)
{
}
