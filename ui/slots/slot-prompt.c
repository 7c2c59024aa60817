#include "slots/slot-prompt.h"

#include "base/text.h"
#include "commands/usage.h"
#include "edit/latex/listing.h"
#include "forms.h"
#include "glyph/glyph-view.h"
#include "state/query.h"
#include "widgets.h"

#include <glib/gi18n.h>

struct _TcSlotPrompt {
    GtkPopover parent;
    TcSlotGrid *grid;
    TcPromptKind kind;
    GtkLabel *heading;
    GtkEditable *entry;
    GtkLabel *hint;
    GtkListBox *suggestions;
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

static gboolean names_commands(const TcSlotPrompt *self)
{
    return self->kind == TC_PROMPT_RENAME &&
           tc_session_can(tc_slot_grid_session(self->grid), TC_EDIT_SET_SYMBOL);
}

static void suggest_commands(TcSlotPrompt *self, const char *typed)
{
    const TcSession *session = tc_slot_grid_session(self->grid);
    const GArray *commands = *typed ? tc_font_choice_commands(tc_session_choice(session)) : NULL;
    for (guint index = 0; commands && index < commands->len && !tc_suggestions_are_full(self->suggestions);
         index++) {
        const TcCommandEntry *entry = &g_array_index(commands, TcCommandEntry, index);
        if (entry->reach != TC_REACH_MATH && g_str_is_ascii(entry->usage) &&
            g_str_has_prefix(entry->usage + (*typed != '\\'), typed))
            tc_suggestions_add(self->suggestions, entry->usage, NULL);
    }
    show_hint(self, _("A symbol as \\ss, an accent as \\'{} or a composite as \\\"{a}"), FALSE);
}

static void take_command(TcSlotPrompt *self, const char *text)
{
    TcSession *session = tc_slot_grid_session(self->grid);
    const int slot = tc_session_selection(session);
    const char *first = tc_session_slot(session, slot)->slot.glyph;
    g_auto(TcUsage) usage = tc_usage_parse(text);
    g_auto(TcUsage) replaced = tc_usage_parse(first ? first : "");
    TcIntent intents[2];
    const guint count = tc_usage_intents(&usage, slot, first ? &replaced : NULL, intents);
    const char *fault = tc_edit_check(TC_KIND_DEF, &intents[0]);
    if (fault)
        show_hint(self, fault, TRUE);
    else if (tc_session_edit_all(session, intents, count))
        gtk_popover_popdown(GTK_POPOVER(self));
}

/* A slot names an accent without the braces that tell it from a symbol. */
static gboolean is_accent(const TcSession *session, const char *name)
{
    const TcModel *model = tc_session_model(session);
    const TcTextCommand *command = tc_listing_find_command(model->latex, model->encoding, name, NULL);
    return command && command->type == TC_TEXT_ACCENT;
}

static void suggest(TcSlotPrompt *self)
{
    if (tc_suggestions_are_completing(self->suggestions) || !gtk_widget_get_visible(GTK_WIDGET(self)))
        return;
    const TcSession *session = tc_slot_grid_session(self->grid);
    const TcSpecimen *specimen = tc_session_specimen(session);
    const char *typed = gtk_editable_get_text(self->entry);
    const GPtrArray *names =
        specimen && self->kind == TC_PROMPT_RENAME && *typed ? tc_specimen_names(specimen) : NULL;
    guint count = 0;

    tc_suggestions_clear(self->suggestions);
    for (TcMatch wanted = TC_MATCH_EXACT; names && wanted > TC_MATCH_NONE; wanted--) {
        for (guint index = 0; index < names->len && count < TC_MAX_SUGGESTIONS; index++) {
            const char *name = g_ptr_array_index(names, index);
            if (tc_query_glyph(session, typed, name) == wanted && g_str_is_ascii(name)) {
                tc_suggestions_add(self->suggestions, name,
                                   tc_glyph_view_new(tc_session_glyph(session, name)));
                count++;
            }
        }
    }
    if (names_commands(self))
        suggest_commands(self, typed);
    else if (self->kind == TC_PROMPT_JUMP)
        show_hint(self, _("Such as 65, \"41, '101 or `A"), FALSE);
    else
        show_hint(self, names && count == 0 ? _("The font has no glyph of this name") : "", FALSE);
}

static void take_answer(TcSlotPrompt *self)
{
    TcSession *session = tc_slot_grid_session(self->grid);
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(self->entry)));
    if (names_commands(self)) {
        take_command(self, text);
        return;
    }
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
    self->kind = kind;
    g_autofree char *heading =
        kind == TC_PROMPT_JUMP
            ? g_strdup(_("Go to slot"))
            : g_strdup_printf(names_commands(self) ? _("Command for slot %s") : _("Glyph in slot %s"), slot);
    g_autofree char *name = tc_text_for_people(kind == TC_PROMPT_RENAME && glyph ? glyph : "");
    g_autofree char *text =
        g_strconcat(name, glyph && names_commands(self) && is_accent(session, glyph) ? "{}" : "", NULL);

    gtk_label_set_text(self->heading, heading);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->entry), GTK_ACCESSIBLE_PROPERTY_LABEL, heading, -1);
    gtk_editable_set_text(self->entry, text);
    tc_suggestions_clear(self->suggestions);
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
}

static void tc_slot_prompt_init(TcSlotPrompt *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    tc_suggestions_attach(self->suggestions, self->entry);
}
