#include "enctex/step.h"

#include "enctex/bytes-view.h"
#include "enctex/notation.h"
#include "enctex/sequences-view.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { SPACING = 10, NO_RULE = -1 };

struct _TcStepPanel {
    GtkBox parent;
    TcSession *session;
    TcJourney journey;
    GtkBox *verdict;
    GtkListBox *facts;
    GtkWidget *follow_button, *output_button;
    /* Where the buttons lead. */
    GBytes *undecoded;
    int input, output, byte;
};

G_DEFINE_FINAL_TYPE(TcStepPanel, tc_step_panel, GTK_TYPE_BOX)

static const guchar *bytes_read(const TcTrial *trial, const TcTrialStep *step)
{
    return (const guchar *)g_bytes_get_data(trial->text, NULL) + step->start;
}

static char *spell_read(const TcTrial *trial, const TcTrialStep *step)
{
    return tc_bytes_to_hex(bytes_read(trial, step), step->length);
}

/* A ^^ form or a command's name says more as text. */
static char *spell_written(const TcTrial *trial, const TcTrialStep *step)
{
    const guchar *bytes = trial->written->data + step->written_start;
    char *text =
        !step->output && step->written_length > 1 ? tc_bytes_to_text(bytes, step->written_length) : NULL;
    return text ? g_strchomp(text) : tc_bytes_to_hex(bytes, step->written_length);
}

static char *choose_stand_in(const TcTrial *trial, const TcTrialStep *step)
{
    if (step->ends_line)
        return g_strdup("↵");
    char *text = tc_bytes_to_text(bytes_read(trial, step), step->length);
    return text || !step->token.name ? text : g_strdup("\\");
}

static void add_line(GtkBox *tile, const char *style)
{
    gtk_box_append(tile, g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1,
                                      "css-classes", (const char *[]){style, NULL}, NULL));
}

GtkWidget *tc_step_tile_new(TcSession *session)
{
    GtkBox *tile = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "accessible-role",
                                GTK_ACCESSIBLE_ROLE_IMG, NULL);
    add_line(tile, "read");
    gtk_box_append(tile, tc_token_picture_new(session));
    add_line(tile, "name");
    add_line(tile, "written");
    return GTK_WIDGET(tile);
}

void tc_step_tile_show(GtkWidget *tile, const TcSession *session, const TcTrial *trial,
                       const TcTrialStep *step)
{
    GtkWidget *top = gtk_widget_get_first_child(tile);
    GtkWidget *bottom = gtk_widget_get_last_child(tile);
    const gboolean survives = tc_trial_step_survives(trial, step);
    g_autofree char *read = spell_read(trial, step);
    g_autofree char *written = spell_written(trial, step);
    g_autofree char *token =
        step->ends_line ? g_strdup(_("line end")) : tc_token_for_people(session, &step->token);
    g_autofree char *stand_in = choose_stand_in(trial, step);
    g_autofree char *above = g_strconcat(step->problem ? "⚠ " : "", read, NULL);
    g_autofree char *below = g_strconcat(survives ? "" : "≠ ", written, NULL);
    g_autofree char *description =
        step->length > 0 ? g_strdup_printf(_("%s is read as %s, and written as %s"), read, token, written)
                         : g_strdup(token);
    gtk_label_set_text(GTK_LABEL(top), above);
    tc_token_picture_set(TC_TOKEN_PICTURE(gtk_widget_get_next_sibling(top)),
                         step->ends_line ? -1 : tc_token_code(&step->token), stand_in);
    gtk_label_set_text(GTK_LABEL(gtk_widget_get_prev_sibling(bottom)), token);
    gtk_label_set_text(GTK_LABEL(bottom), below);
    tc_widget_set_style(top, "warning", step->problem != NULL);
    tc_widget_set_style(bottom, "warning", !survives);
    tc_widget_set_style(tile, "converted",
                        step->input || (step->length == 1 && *bytes_read(trial, step) != step->token.code));
    gtk_accessible_update_property(GTK_ACCESSIBLE(tile), GTK_ACCESSIBLE_PROPERTY_LABEL, description, -1);
}

static TcSpan add_origin(const TcStepPanel *self, const char *key, const TcRule *rule,
                         const TcSetting *setting)
{
    const TcSpan span = rule ? rule->origin.span : setting ? setting->origin.span : (TcSpan){0};
    if (span.source)
        tc_list_box_add_fact(self->facts, key, tc_link_new(span));
    else
        tc_list_box_add_text(self->facts, key, _("TeX’s default"));
    return span;
}

static void show_verdict(const TcStepPanel *self, const TcTrial *trial, const TcTrialStep *step)
{
    if (step->problem)
        tc_add_verdict(self->verdict, FALSE, step->problem);
    else if (step->ends_line)
        tc_add_caption(self->verdict, _("TeX drops the spaces at the end of each line, and adds code 13."),
                       "dim-label");
    else if (step->token.name && !step->output)
        tc_add_verdict(self->verdict, FALSE,
                       _("No rule writes this command, so \\write gives its name, or what it expands to."));
    else if (tc_trial_step_survives(trial, step))
        tc_add_verdict(self->verdict, TRUE, _("It is written as the bytes that it was read from."));
    else
        tc_add_verdict(self->verdict, FALSE, _("It is not written as the bytes that it was read from."));
}

static void show_buttons(TcStepPanel *self, const TcTrial *trial, const TcTrialStep *step)
{
    const gboolean can_add = step->undecoded && tc_session_can(self->session, TC_EDIT_SET_SEQUENCE);
    self->undecoded = can_add ? g_bytes_ref(step->undecoded) : NULL;
    self->input = step->input ? (int)step->input->index : NO_RULE;
    self->output = step->output && step->output != step->input ? (int)step->output->index : NO_RULE;
    self->byte = step->length > 0 ? *bytes_read(trial, step) : TC_END_OF_LINE;
    gtk_button_set_label(GTK_BUTTON(self->follow_button), can_add       ? _("Add a Rule")
                                                          : step->input ? _("Show Its Rule")
                                                                        : _("Show Its Byte"));
    gtk_widget_set_visible(self->follow_button, !step->ends_line);
    gtk_widget_set_visible(self->output_button, self->output != NO_RULE);
}

TcSpan tc_step_panel_show(TcStepPanel *self, const TcTrial *trial, const TcTrialStep *step)
{
    g_clear_pointer(&self->undecoded, g_bytes_unref);
    tc_box_clear(self->verdict);
    tc_list_box_clear(self->facts);
    gtk_widget_set_visible(GTK_WIDGET(self), step != NULL);
    if (!step)
        return (TcSpan){0};
    g_autofree char *read = spell_read(trial, step);
    g_autofree char *written = spell_written(trial, step);
    g_autofree char *stand_in = choose_stand_in(trial, step);
    tc_journey_show(&self->journey, read, &step->token, stand_in, written);
    if (step->ends_line)
        tc_token_picture_set(self->journey.picture, -1, stand_in);
    show_verdict(self, trial, step);
    show_buttons(self, trial, step);
    gtk_widget_set_visible(GTK_WIDGET(self->facts), !step->ends_line);

    const TcSetting *const(*settings)[TC_SLOT_COUNT] = trial->table->in_force;
    const guchar code = step->token.code;
    const TcSetting *writer = settings[TC_XCHR][code] ? settings[TC_XCHR][code] : settings[TC_XPRN][code];
    const TcSpan origin = add_origin(self, _("Read by"), step->input, settings[TC_XORD][self->byte]);
    add_origin(self, _("Written by"), step->output, step->token.name ? NULL : writer);
    return origin;
}

void tc_step_panel_follow(TcStepPanel *self)
{
    g_autoptr(GBytes) undecoded = self->undecoded ? g_bytes_ref(self->undecoded) : NULL;
    if (undecoded)
        tc_sequences_view_open_new(GTK_WIDGET(self), undecoded);
    else if (self->input != NO_RULE)
        tc_sequences_view_open_rule(GTK_WIDGET(self), (guint)self->input);
    else
        tc_bytes_view_open(GTK_WIDGET(self), (guchar)self->byte);
}

static void on_show_output(TcStepPanel *self)
{
    tc_sequences_view_open_rule(GTK_WIDGET(self), (guint)self->output);
}

GtkWidget *tc_step_panel_new(TcSession *session)
{
    TcStepPanel *self = g_object_new(tc_step_panel_get_type(), "orientation", GTK_ORIENTATION_VERTICAL,
                                     "spacing", SPACING, "visible", FALSE, NULL);
    GtkBox *box = GTK_BOX(self);
    self->session = session;
    self->journey = tc_journey_new(session, box);
    self->verdict = tc_add_box(box, GTK_ORIENTATION_VERTICAL, NULL);
    self->facts = tc_add_facts(box);
    self->follow_button = tc_add_button(box, "", G_CALLBACK(tc_step_panel_follow), self);
    self->output_button = tc_add_button(box, _("Show Its Output Rule"), G_CALLBACK(on_show_output), self);
    return GTK_WIDGET(self);
}

static void tc_step_panel_finalize(GObject *object)
{
    g_clear_pointer(&TC_STEP_PANEL(object)->undecoded, g_bytes_unref);
    G_OBJECT_CLASS(tc_step_panel_parent_class)->finalize(object);
}

static void tc_step_panel_class_init(TcStepPanelClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tc_step_panel_finalize;
}

static void tc_step_panel_init(TcStepPanel *self)
{
}
