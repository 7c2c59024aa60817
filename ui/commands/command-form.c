#include "commands/command-form.h"

#include "base/text.h"
#include "commands/usage.h"
#include "edit/latex/listing.h"
#include "forms.h"
#include "state/query.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { SPACING = 6, COMMAND_CHARS = 8, SLOT_CHARS = 4 };

struct _TcCommandForm {
    GtkBox parent;
    TcSession *session;
    GtkEditable *command;
    GtkEditable *slot;
    GtkLabel *complaint;
};

G_DEFINE_FINAL_TYPE(TcCommandForm, tc_command_form, GTK_TYPE_BOX)

static int typed_slot(const TcCommandForm *self)
{
    return tc_slot_parse(gtk_editable_get_text(self->slot), tc_form_number_base(self->session));
}

void tc_command_form_bind(TcCommandForm *self, TcSession *session)
{
    self->session = session;
}

void tc_command_form_set_slot(TcCommandForm *self, int slot)
{
    g_autofree char *text =
        slot >= 0 ? tc_slot_format(slot, tc_form_number_base(self->session)) : g_strdup("");
    gtk_editable_set_text(self->slot, text);
}

void tc_command_form_fill(TcCommandForm *self, const char *usage, int slot)
{
    g_autofree char *text = tc_text_for_people(usage);
    gtk_editable_set_text(self->command, text);
    tc_command_form_set_slot(self, slot);
    tc_form_complain(self->complaint, NULL);
}

void tc_command_form_declare(TcCommandForm *self, int slot, const char *text)
{
    g_auto(TcUsage) usage = tc_usage_parse(text);
    TcIntent intents[2];
    if (!tc_form_edit(self->session, intents, tc_usage_intents(&usage, slot, NULL, intents), self->complaint))
        return;
    g_autofree char *declared =
        usage.operation == TC_EDIT_SET_SYMBOL
            ? g_strdup(usage.name)
            : g_strdup_printf("%s{%s}", usage.name, usage.argument ? usage.argument : "");
    g_signal_emit_by_name(self, "declared", declared);
}

void tc_command_form_remove(TcCommandForm *self, const char *text)
{
    g_auto(TcUsage) usage = tc_usage_parse(text);
    const TcModel *model = tc_session_model(self->session);
    if (!model->encoding ||
        !tc_listing_find_command(model->latex, model->encoding, usage.name, usage.argument)) {
        tc_form_complain(self->complaint, _("This file’s encoding does not declare that command"));
        return;
    }
    tc_form_edit(self->session,
                 &(TcIntent){TC_EDIT_REMOVE_COMMAND, .command = usage.name, .argument = usage.argument}, 1,
                 self->complaint);
}

static void on_apply(TcCommandForm *self)
{
    g_autofree char *text = tc_form_text(self->command);
    if (typed_slot(self) < 0)
        tc_form_complain(self->complaint, _("Slots go from 0 to 255"));
    else
        tc_command_form_declare(self, typed_slot(self), text);
}

static void on_remove(TcCommandForm *self)
{
    tc_command_form_remove(self, gtk_editable_get_text(self->command));
}

static void on_slot_typed(TcCommandForm *self)
{
    g_signal_emit_by_name(self, "slot-changed", typed_slot(self));
}

static gboolean tc_command_form_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(TC_COMMAND_FORM(widget)->command));
}

static void tc_command_form_class_init(TcCommandFormClass *class)
{
    GTK_WIDGET_CLASS(class)->grab_focus = tc_command_form_grab_focus;
    g_signal_new("slot-changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_INT);
    g_signal_new("declared", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_STRING);
}

static GtkBox *add_row(TcCommandForm *self)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, SPACING);
    gtk_box_append(GTK_BOX(self), row);
    return GTK_BOX(row);
}

static GtkEditable *add_entry(TcCommandForm *self, GtkBox *row, const char *name, int width)
{
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "placeholder-text", name, "width-chars", width,
                                    "max-width-chars", width, NULL);
    tc_widget_describe(entry, name);
    g_signal_connect_swapped(entry, "activate", G_CALLBACK(on_apply), self);
    gtk_box_append(row, entry);
    return GTK_EDITABLE(entry);
}

static GtkLabel *add_caption(TcCommandForm *self, const char *style, GtkAccessibleRole role)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "wrap", TRUE, "wrap-mode",
                                    PANGO_WRAP_WORD_CHAR, "max-width-chars", 1, "accessible-role", role,
                                    "css-classes", (const char *[]){"caption", style, NULL}, NULL);
    gtk_box_append(GTK_BOX(self), label);
    return GTK_LABEL(label);
}

static GtkWidget *add_button(TcCommandForm *self, GtkBox *row, const char *label, GCallback clicked)
{
    GtkWidget *button = gtk_button_new_with_label(label);
    g_signal_connect_swapped(button, "clicked", clicked, self);
    gtk_box_append(row, button);
    return button;
}

static void tc_command_form_init(TcCommandForm *self)
{
    g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", SPACING, NULL);
    GtkBox *fields = add_row(self);
    self->command = add_entry(self, fields, _("Command"), COMMAND_CHARS);
    self->slot = add_entry(self, fields, _("Slot"), SLOT_CHARS);
    gtk_widget_set_hexpand(GTK_WIDGET(self->command), TRUE);
    gtk_widget_add_css_class(GTK_WIDGET(self->command), "monospace");
    g_signal_connect_swapped(self->slot, "changed", G_CALLBACK(on_slot_typed), self);

    gtk_label_set_text(add_caption(self, "dim-label", GTK_ACCESSIBLE_ROLE_LABEL),
                       _("Type a symbol as \\ss, an accent as \\'{} or a composite as \\\"{a}. "
                         "Pick its slot in the grid, or drag a row there."));
    self->complaint = add_caption(self, "error", GTK_ACCESSIBLE_ROLE_ALERT);
    tc_form_complain(self->complaint, NULL);

    GtkBox *buttons = add_row(self);
    GtkWidget *apply = add_button(self, buttons, _("Add or Change"), G_CALLBACK(on_apply));
    gtk_widget_set_hexpand(apply, TRUE);
    gtk_widget_add_css_class(apply, "suggested-action");
    add_button(self, buttons, _("Remove"), G_CALLBACK(on_remove));
}
