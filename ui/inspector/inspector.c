#include "inspector/inspector.h"

#include "base/text.h"
#include "chain/trail-view.h"
#include "inspector/char-facts.h"
#include "inspector/ligature-list.h"
#include "state/query.h"
#include "variants/free-dialog.h"
#include "widgets.h"

#include <glib/gi18n.h>

struct _TcInspector {
    GtkBox parent;
    TcSession *session;
    GtkLabel *title;
    GtkLabel *numbers;
    TcGlyphView *picture;
    GtkLabel *name;
    GtkLabel *character;
    GtkWidget *rename_button;
    GtkBox *notes;
    GtkListBox *facts;
    TcLigatureList *ligatures;
    GtkWidget *free_button;
    GtkWidget *comment_group;
    GtkTextBuffer *comment;
    int shown_slot;
    GtkWidget *trail_group;
    TcTrailView *trail;

    guint refresh;
};

G_DEFINE_FINAL_TYPE(TcInspector, tc_inspector, GTK_TYPE_BOX)

static void add_note(TcInspector *self, GtkWidget *icon, const char *message)
{
    g_autofree char *sentence = tc_sentence(message);
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    gtk_widget_set_valign(icon, GTK_ALIGN_START);
    gtk_box_append(GTK_BOX(row), icon);
    GtkWidget *label = tc_label_new(sentence, "caption");
    gtk_widget_set_hexpand(label, TRUE);
    gtk_box_append(GTK_BOX(row), label);
    gtk_box_append(self->notes, row);
}

static char *describe_character(const TcInspector *self, const TcSlotState *state)
{
    const TcSlot *slot = &state->slot;
    const TcSpecimen *specimen = tc_session_specimen(self->session);
    g_autofree char *text = slot->unicode ? g_ucs4_to_utf8(&slot->unicode, 1, NULL, NULL, NULL)
                            : specimen    ? tc_specimen_text(specimen, slot->glyph)
                                          : g_strdup(state->text);
    GString *codes = g_string_new(NULL);
    for (const char *at = text; at && *at; at = g_utf8_next_char(at))
        g_string_append_printf(codes, "%sU+%04X", at == text ? "" : " ", g_utf8_get_char(at));
    return g_string_free(codes, FALSE);
}

static void show_heading(TcInspector *self, const TcSlotState *state)
{
    const TcSlot *slot = &state->slot;
    const gboolean editable = tc_session_can_name_slots(self->session);
    const gboolean for_commands = tc_session_kind(self->session) == TC_KIND_DEF;
    const char *hint = for_commands ? _("Press F2 to give this slot a command.")
                                    : _("Press F2 to name a glyph, or drag one in from the palette.");
    const char *vacant = slot->boundary ? _("Right boundary") : for_commands ? _("No command") : _("Empty");
    g_autofree char *title = g_strdup_printf(_("Slot %d"), self->shown_slot);
    g_autofree char *hexadecimal = tc_slot_format(self->shown_slot, 16);
    g_autofree char *octal = tc_slot_format(self->shown_slot, 8);
    g_autofree char *numbers = g_strconcat(hexadecimal, "  ", octal, NULL);
    g_autofree char *character =
        slot->glyph ? describe_character(self, state) : g_strdup(editable && !slot->boundary ? hint : "");

    gtk_label_set_text(self->title, title);
    gtk_label_set_text(self->numbers, numbers);
    tc_glyph_view_set(self->picture, state->glyph, TRUE);
    tc_label_set(self->name, slot->glyph ? slot->glyph : vacant);
    gtk_label_set_text(self->character, character);
    gtk_widget_set_visible(self->rename_button, editable);
}

static void show_notes(TcInspector *self, const TcSlotState *state)
{
    const GPtrArray *problems = tc_session_problems(self->session);
    const TcGlyph *glyph = &state->glyph;
    const char *reason =
        glyph->font ? tc_shelf_describe(glyph->shelf, glyph->font, glyph->slot).reason : NULL;
    tc_box_clear(self->notes);
    if (reason) {
        add_note(self, tc_severity_icon_new(TC_WARNING), reason);
    } else if ((state->marks & TC_MARK_MISSING) && !tc_session_lends_glyphs(self->session)) {
        add_note(self, tc_glyph_view_new_for_mark(TC_MARK_MISSING), _("The font has nothing in this slot."));
    } else if (state->marks & TC_MARK_MISSING) {
        g_autofree char *text =
            glyph->lent.outline
                ? g_strdup_printf(_("The font has no glyph of this name; its \"%s\" is shown instead."),
                                  glyph->lent.outline_name ? glyph->lent.outline_name : "")
                : g_strdup(_("The font has no glyph of this name."));
        add_note(self, tc_glyph_view_new_for_mark(TC_MARK_MISSING), text);
    }
    for (guint index = 0, shown = 0; index < problems->len && shown < 5; index++) {
        const TcDiagnostic *diagnostic = g_ptr_array_index(problems, index);
        if (tc_slot_has_diagnostic(&state->slot, diagnostic)) {
            add_note(self, tc_severity_icon_new(diagnostic->severity), diagnostic->message);
            shown++;
        }
    }
    gtk_widget_set_visible(GTK_WIDGET(self->notes),
                           gtk_widget_get_first_child(GTK_WIDGET(self->notes)) != NULL);
}

static void show_etx_facts(TcInspector *self, const TcEtxSlot *slot)
{
    const char *const pieces[TC_PIECES] = {_("Top piece"), _("Middle piece"), _("Bottom piece"),
                                           _("Repeated piece")};
    g_autofree char *written = slot->glyph.argument.source ? tc_span_text(slot->glyph.argument) : NULL;
    if (!slot->begin.written)
        tc_list_box_add_fact(self->facts, _("Called from"), tc_link_new(slot->begin.caller));
    if (g_strcmp0(written, slot->glyph.text) != 0)
        tc_list_box_add_text(self->facts, _("Written"), written);
    tc_list_box_add_text(self->facts, _("Next larger"), slot->next_larger.text);
    for (TcPiece piece = 0; piece < TC_PIECES; piece++)
        tc_list_box_add_text(self->facts, pieces[piece], slot->pieces[piece].text);
    if (slot->right_boundary)
        tc_list_box_add_text(self->facts, _("Also"), _("right boundary"));
}

/* What another text has in this slot, if that is something else. */
static void show_other_glyph(TcInspector *self, const char *key, const TcModel *other, const TcSlot *slot)
{
    const char *glyph = tc_model_slot(other, self->shown_slot).glyph;
    if (g_strcmp0(glyph, slot->glyph) == 0)
        return;
    GtkWidget *value = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 4);
    if (glyph && tc_session_lends_glyphs(self->session))
        gtk_box_append(GTK_BOX(value), tc_glyph_view_new(tc_session_glyph(self->session, glyph)));
    gtk_box_append(GTK_BOX(value), tc_label_new(glyph ? glyph : _("empty"), NULL));
    tc_list_box_add_fact(self->facts, key, value);
}

static void show_facts(TcInspector *self, const TcSlotState *state, const TcEtxSlot *etx_slot)
{
    const TcSpecimenGlyph *glyph = &state->glyph.lent;
    tc_list_box_clear(self->facts);
    if (tc_span_is_in_text(state->slot.span))
        tc_list_box_add_fact(self->facts, _("Source"), tc_link_new(state->slot.span));
    if (etx_slot)
        show_etx_facts(self, etx_slot);
    if (state->glyph.font)
        tc_char_facts_add(self->facts, self->session, self->shown_slot);
    if (glyph->present && (glyph->metrics || glyph->outline)) {
        g_autofree char *width =
            g_strdup_printf("%.5g", glyph->metrics ? glyph->metrics->advance[0].x : glyph->outline->advance);
        tc_list_box_add_text(self->facts, _("Width"), width);
    }
    /* An MTX file has no slots. There, the mark is for a glyph that the file sets. */
    if ((state->marks & TC_MARK_CHANGED) && tc_session_kind(self->session) != TC_KIND_MTX)
        show_other_glyph(self, _("Saved as"), tc_document_saved_model(tc_session_document(self->session)),
                         &state->slot);
    if (state->marks & TC_MARK_DIFFERS)
        show_other_glyph(self, _("Compared"), tc_document_shown_model(tc_session_compared(self->session)),
                         &state->slot);
    gtk_widget_set_visible(GTK_WIDGET(self->facts), gtk_list_box_get_row_at_index(self->facts, 0) != NULL);
}

static void show_trail(TcInspector *self, const TcGlyph *glyph)
{
    g_autoptr(TcTrail) trail = tc_trail_new();
    if (glyph->font)
        tc_shelf_trace_char(glyph->shelf, glyph->font, glyph->slot, trail);
    tc_trail_view_show(self->trail, trail);
    gtk_widget_set_visible(self->trail_group, tc_trail_length(trail) > 0);
}

static void show_slot(TcInspector *self)
{
    const int number = tc_session_selection(self->session);
    const TcSlotState *state = tc_session_slot(self->session, number);
    const TcEtx *etx = tc_session_model(self->session)->etx;
    const TcEtxSlot *etx_slot = etx ? etx->by_number[number] : NULL;

    g_clear_handle_id(&self->refresh, g_source_remove);
    self->shown_slot = number;

    show_heading(self, state);
    show_notes(self, state);
    show_facts(self, state, etx_slot);
    show_trail(self, &state->glyph);
    tc_ligature_list_show(self->ligatures, self->session);
    /* What is typed as a character has no command that could vary. */
    gtk_widget_set_visible(self->free_button, etx_slot && !g_ascii_isgraph(number));
    gtk_widget_set_visible(self->comment_group, etx_slot != NULL);
    if (!gtk_text_buffer_get_modified(self->comment)) {
        g_autofree char *text =
            tc_text_for_people(etx_slot && etx_slot->comment.text ? etx_slot->comment.text : "");
        gtk_text_buffer_set_text(self->comment, text, -1);
        gtk_text_buffer_set_modified(self->comment, FALSE);
    }
}

void tc_inspector_commit(TcInspector *self)
{
    if (!self->session || !gtk_text_buffer_get_modified(self->comment))
        return;
    g_autofree char *text = NULL;
    g_object_get(self->comment, "text", &text, NULL);
    gtk_text_buffer_set_modified(self->comment, FALSE);
    if (!tc_session_edit(self->session, &(TcIntent){TC_EDIT_SET_COMMENT, self->shown_slot, .comment = text}))
        show_slot(self);
}

static void refresh(gpointer inspector)
{
    TcInspector *self = inspector;
    self->refresh = 0;
    show_slot(self);
}

/* New text here lays out the whole window again, so the grid is drawn first. */
static void on_changed(TcInspector *self)
{
    if (gtk_widget_get_mapped(GTK_WIDGET(self)) && !self->refresh)
        self->refresh = g_idle_add_once(refresh, self);
}

static void on_selection_changed(TcInspector *self)
{
    tc_inspector_commit(self);
    on_changed(self);
}

static gboolean on_comment_key(TcInspector *self, guint key)
{
    if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) {
        tc_inspector_commit(self);
    } else if (key == GDK_KEY_Escape) {
        gtk_text_buffer_set_modified(self->comment, FALSE);
        show_slot(self);
    } else {
        return GDK_EVENT_PROPAGATE;
    }
    return GDK_EVENT_STOP;
}

static void on_free(TcInspector *self)
{
    tc_free_dialog_present(TC_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))), self->session);
}

void tc_inspector_bind(TcInspector *self, TcSession *session)
{
    self->session = g_object_ref(session);
    g_signal_connect_object(session, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(session, "selection-changed", G_CALLBACK(on_selection_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect(self, "map", G_CALLBACK(show_slot), NULL);
}

static void tc_inspector_dispose(GObject *object)
{
    TcInspector *self = TC_INSPECTOR(object);
    g_clear_handle_id(&self->refresh, g_source_remove);
    if (self->session)
        g_signal_handlers_disconnect_by_data(self->session, self);
    g_clear_object(&self->session);
    G_OBJECT_CLASS(tc_inspector_parent_class)->dispose(object);
}

static void tc_inspector_class_init(TcInspectorClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tc_inspector_dispose;
    g_type_ensure(tc_glyph_view_get_type());
    g_type_ensure(tc_trail_view_get_type());
    g_type_ensure(tc_ligature_list_get_type());
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/inspector.ui");
    gtk_widget_class_bind_template_child(widget_class, TcInspector, title);
    gtk_widget_class_bind_template_child(widget_class, TcInspector, numbers);
    gtk_widget_class_bind_template_child(widget_class, TcInspector, picture);
    gtk_widget_class_bind_template_child(widget_class, TcInspector, name);
    gtk_widget_class_bind_template_child(widget_class, TcInspector, character);
    gtk_widget_class_bind_template_child(widget_class, TcInspector, rename_button);
    gtk_widget_class_bind_template_child(widget_class, TcInspector, notes);
    gtk_widget_class_bind_template_child(widget_class, TcInspector, facts);
    gtk_widget_class_bind_template_child(widget_class, TcInspector, ligatures);
    gtk_widget_class_bind_template_child(widget_class, TcInspector, free_button);
    gtk_widget_class_bind_template_child(widget_class, TcInspector, trail_group);
    gtk_widget_class_bind_template_child(widget_class, TcInspector, trail);
    gtk_widget_class_bind_template_child(widget_class, TcInspector, comment_group);
    gtk_widget_class_bind_template_child(widget_class, TcInspector, comment);
    gtk_widget_class_bind_template_callback(widget_class, tc_inspector_commit);
    gtk_widget_class_bind_template_callback(widget_class, on_comment_key);
    gtk_widget_class_bind_template_callback(widget_class, on_free);
}

static void tc_inspector_init(TcInspector *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
