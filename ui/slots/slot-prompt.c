#include "slots/slot-prompt.h"

#include "base/text.h"
#include "glyph/glyph-view.h"
#include "state/query.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { MAX_SUGGESTIONS = 6 };

struct _TcSlotPrompt {
    GtkPopover parent;
    TcSlotGrid *grid;
    TcPromptKind kind;
    GtkLabel *heading;
    GtkEditable *entry;
    GtkLabel *hint;
    GtkListBox *suggestions;
    gboolean completing;
};

G_DEFINE_FINAL_TYPE(TcSlotPrompt, tc_slot_prompt, GTK_TYPE_POPOVER)

static void show_hint(TcSlotPrompt *self, const char *text, gboolean error)
{
    g_autofree char *sentence = tc_sentence(text);
    gtk_label_set_text(self->hint, sentence);
    gtk_widget_set_visible(GTK_WIDGET(self->hint), *text != '\0');
    tc_widget_set_style(GTK_WIDGET(self->hint), "error", error);
    tc_widget_set_style(GTK_WIDGET(self->entry), "error", error);
}

static void add_suggestion(TcSlotPrompt *self, const char *name)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    GtkWidget *row =
        g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "focusable", FALSE, "name", name, NULL);
    gtk_box_append(GTK_BOX(box), tc_glyph_view_new(tc_session_glyph(tc_slot_grid_session(self->grid), name)));
    gtk_box_append(GTK_BOX(box), tc_label_new(name, NULL));
    gtk_list_box_append(self->suggestions, row);
}

static void suggest(TcSlotPrompt *self)
{
    if (self->completing || !gtk_widget_get_visible(GTK_WIDGET(self)))
        return;
    const TcSession *session = tc_slot_grid_session(self->grid);
    const TcSpecimen *specimen = tc_session_specimen(session);
    const char *typed = gtk_editable_get_text(self->entry);
    const GPtrArray *names =
        specimen && self->kind == TC_PROMPT_RENAME && *typed ? tc_specimen_names(specimen) : NULL;
    guint count = 0;

    tc_list_box_clear(self->suggestions);
    for (TcMatch wanted = TC_MATCH_EXACT; names && wanted > TC_MATCH_NONE; wanted--) {
        for (guint index = 0; index < names->len && count < MAX_SUGGESTIONS; index++) {
            const char *name = g_ptr_array_index(names, index);
            if (tc_query_glyph(session, typed, name) == wanted && g_str_is_ascii(name)) {
                add_suggestion(self, name);
                count++;
            }
        }
    }
    gtk_widget_set_visible(GTK_WIDGET(self->suggestions), count > 0);
    if (self->kind == TC_PROMPT_JUMP)
        show_hint(self, _("Such as 65, \"41, '101 or `A"), FALSE);
    else
        show_hint(self, names && count == 0 ? _("The font has no glyph of this name") : "", FALSE);
}

static void take_answer(TcSlotPrompt *self)
{
    TcSession *session = tc_slot_grid_session(self->grid);
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(self->entry)));
    const int number = tc_slot_parse(text, tc_slot_grid_base(self->grid));
    const char *fault = self->kind == TC_PROMPT_RENAME
                            ? tc_edit_check_name(tc_document_kind(tc_session_document(session)), text)
                        : number < 0 ? _("Slots go from 0 to 255")
                                     : NULL;
    if (fault) {
        show_hint(self, fault, TRUE);
        return;
    }
    gtk_popover_popdown(GTK_POPOVER(self));
    if (self->kind == TC_PROMPT_JUMP)
        tc_session_select(session, number);
    else
        tc_session_edit(session,
                        &(TcIntent){TC_EDIT_SET_GLYPH, tc_session_selection(session), .glyph = text});
    gtk_widget_grab_focus(GTK_WIDGET(self->grid));
}

static void complete(TcSlotPrompt *self, GtkListBoxRow *row)
{
    self->completing = TRUE;
    gtk_list_box_select_row(self->suggestions, row);
    gtk_editable_set_text(self->entry, gtk_widget_get_name(GTK_WIDGET(row)));
    gtk_editable_set_position(self->entry, -1);
    self->completing = FALSE;
}

static void on_row_activated(TcSlotPrompt *self, GtkListBoxRow *row)
{
    complete(self, row);
    take_answer(self);
}

static gboolean on_key(TcSlotPrompt *self, guint key)
{
    if (key != GDK_KEY_Down && key != GDK_KEY_Up && key != GDK_KEY_Tab)
        return GDK_EVENT_PROPAGATE;
    GtkListBoxRow *selected = gtk_list_box_get_selected_row(self->suggestions);
    const int index = selected ? gtk_list_box_row_get_index(selected) + (key == GDK_KEY_Up ? -1 : 1) : 0;
    GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->suggestions, MAX(index, 0));
    if (row)
        complete(self, row);
    return GDK_EVENT_STOP;
}

void tc_slot_grid_pop_up(TcSlotGrid *grid, GtkPopover *popover)
{
    GtkAllocation place;
    gtk_widget_get_allocation(
        GTK_WIDGET(tc_slot_grid_cell(grid, tc_session_selection(tc_slot_grid_session(grid)))), &place);
    gtk_popover_set_pointing_to(popover, &place);
    gtk_popover_popup(popover);
}

void tc_slot_prompt_ask(TcSlotPrompt *self, TcPromptKind kind)
{
    const TcSession *session = tc_slot_grid_session(self->grid);
    const int number = tc_session_selection(session);
    const char *glyph = tc_session_slot(session, number)->slot.glyph;
    g_autofree char *slot = tc_slot_format(number, tc_slot_grid_base(self->grid));
    g_autofree char *heading =
        kind == TC_PROMPT_JUMP ? g_strdup(_("Go to slot")) : g_strdup_printf(_("Glyph in slot %s"), slot);
    g_autofree char *text = tc_text_for_people(kind == TC_PROMPT_RENAME && glyph ? glyph : "");

    self->kind = kind;
    gtk_label_set_text(self->heading, heading);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->entry), GTK_ACCESSIBLE_PROPERTY_LABEL, heading, -1);
    gtk_editable_set_text(self->entry, text);
    tc_list_box_clear(self->suggestions);
    tc_slot_grid_pop_up(self->grid, GTK_POPOVER(self));
    suggest(self);
    gtk_widget_grab_focus(GTK_WIDGET(self->entry));
    gtk_editable_select_region(self->entry, 0, -1);
}

TcSlotPrompt *tc_slot_prompt_new(TcSlotGrid *grid)
{
    TcSlotPrompt *self = g_object_new(tc_slot_prompt_get_type(), NULL);
    self->grid = grid;
    gtk_widget_set_parent(GTK_WIDGET(self), GTK_WIDGET(grid));
    g_signal_connect_object(tc_slot_grid_session(grid), "changed", G_CALLBACK(suggest), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_swapped(self, "closed", G_CALLBACK(gtk_widget_grab_focus), grid);
    return self;
}

static void tc_slot_prompt_class_init(TcSlotPromptClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/slot-prompt.ui");
    gtk_widget_class_bind_template_child(widget_class, TcSlotPrompt, heading);
    gtk_widget_class_bind_template_child(widget_class, TcSlotPrompt, entry);
    gtk_widget_class_bind_template_child(widget_class, TcSlotPrompt, hint);
    gtk_widget_class_bind_template_child(widget_class, TcSlotPrompt, suggestions);
    gtk_widget_class_bind_template_callback(widget_class, suggest);
    gtk_widget_class_bind_template_callback(widget_class, take_answer);
    gtk_widget_class_bind_template_callback(widget_class, on_key);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void tc_slot_prompt_init(TcSlotPrompt *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
