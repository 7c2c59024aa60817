#include "enctex/sequence-form.h"

#include "enctex/notation.h"
#include "forms.h"
#include "state/query.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { SPACING = 6, MOST_KEPT = 51 };

/* A rule as intents name it. */
typedef struct {
    char *token, *bytes, *form;
} Spelling;

struct _TcSequenceForm {
    GtkBox parent;
    TcSession *session;
    GtkEditable *text, *hex, *token;
    GtkDropDown *form;
    GtkSpinButton *kept;
    GtkWidget *kept_label, *apply, *remove;
    GtkLabel *hint, *complaint;
    Spelling shown; /* empty for a new rule */
    Spelling sent;
    gboolean filling;
};

G_DEFINE_FINAL_TYPE(TcSequenceForm, tc_sequence_form, GTK_TYPE_BOX)

static const struct {
    const char *title, *hint;
} forms[TC_RULE_FORM_COUNT] = {
    {N_("Read and write"), N_("TeX reads the bytes as the token, and writes the token as the bytes.")},
    {N_("Read only"), N_("TeX reads the bytes as the token.")},
    {N_("Write only"), N_("TeX writes the token as the bytes.")},
    {N_("Insert before"),
     N_("TeX puts the command before the bytes, and leaves so many of them unconverted: 0 for "
        "those that match, and 51 for the rest of the line.")},
    {N_("Keep unexpanded"), N_("With \\mubyteout=3, \\write does not expand the command.")},
};

static Spelling spell(const TcRule *rule)
{
    return (Spelling){tc_table_token_spell(&rule->token), tc_bytes_spell(rule->bytes, rule->length),
                      tc_rule_spell_form(rule)};
}

static void spelling_clear(Spelling *spelling)
{
    g_clear_pointer(&spelling->token, g_free);
    g_clear_pointer(&spelling->bytes, g_free);
    g_clear_pointer(&spelling->form, g_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Spelling, spelling_clear)

static gboolean is_spelled(const TcRule *rule, const Spelling *spelling)
{
    g_auto(Spelling) own = spell(rule);
    return g_strcmp0(own.token, spelling->token) == 0 && g_strcmp0(own.bytes, spelling->bytes) == 0 &&
           g_strcmp0(own.form, spelling->form) == 0;
}

static void fill(TcSequenceForm *self, GtkEditable *entry, const guchar *bytes, guint length)
{
    g_autofree char *text =
        entry == self->hex ? tc_bytes_to_hex(bytes, length) : tc_bytes_to_text(bytes, length);
    g_autofree char *spelled = tc_bytes_spell(bytes, length);
    self->filling = TRUE;
    gtk_editable_set_text(entry, text && !strstr(text, "^^") ? text : spelled);
    self->filling = FALSE;
}

/* The two entries hold the same bytes. */
static void on_bytes_typed(TcSequenceForm *self, GtkEditable *entry)
{
    if (self->filling)
        return;
    const char *text = gtk_editable_get_text(entry);
    g_autoptr(GByteArray) bytes = entry == self->hex ? tc_bytes_from_hex(text) : tc_bytes_parse(text);
    if (bytes)
        fill(self, entry == self->hex ? self->text : self->hex, bytes->data, bytes->len);
}

static void on_form_chosen(TcSequenceForm *self)
{
    const TcRuleForm form = gtk_drop_down_get_selected(self->form);
    gtk_label_set_text(self->hint, _(forms[form].hint));
    gtk_widget_set_visible(GTK_WIDGET(self->kept), form == TC_RULE_INSERT);
    gtk_widget_set_visible(self->kept_label, form == TC_RULE_INSERT);
    gtk_widget_set_sensitive(GTK_WIDGET(self->text), form != TC_RULE_UNEXPANDED);
    gtk_widget_set_sensitive(GTK_WIDGET(self->hex), form != TC_RULE_UNEXPANDED);
}

static void show_rule(TcSequenceForm *self, const TcRule *rule, const char *token)
{
    fill(self, self->text, rule->bytes, rule->length);
    fill(self, self->hex, rule->bytes, rule->length);
    gtk_editable_set_text(self->token, token);
    gtk_drop_down_set_selected(self->form, rule->form);
    gtk_spin_button_set_value(self->kept, MIN(rule->kept, MOST_KEPT));
    gtk_button_set_label(GTK_BUTTON(self->apply), self->shown.token ? _("Change Rule") : _("Add Rule"));
    gtk_widget_set_visible(self->remove, self->shown.token != NULL);
    tc_form_complain(self->complaint, NULL);
    on_form_chosen(self);
}

void tc_sequence_form_show(TcSequenceForm *self, const TcRule *rule)
{
    if (is_spelled(rule, &self->shown))
        return;
    spelling_clear(&self->shown);
    self->shown = spell(rule);
    g_autofree char *token =
        rule->token.active ? g_strdup(self->shown.token) : tc_token_for_people(self->session, &rule->token);
    show_rule(self, rule, token);
}

void tc_sequence_form_blank(TcSequenceForm *self, GBytes *bytes)
{
    spelling_clear(&self->shown);
    show_rule(self,
              &(TcRule){.bytes = bytes ? g_bytes_get_data(bytes, NULL) : NULL,
                        .length = bytes ? (guint)g_bytes_get_size(bytes) : 0},
              "");
}

/* Gives what is wrong with the fields, or NULL. */
static const char *read_fields(const TcSequenceForm *self, Spelling *spelling)
{
    g_autofree char *token = tc_form_text(self->token);
    g_autoptr(GByteArray) bytes = tc_bytes_from_hex(gtk_editable_get_text(self->hex));
    const int code = token[0] == '\\' ? -1 : tc_table_font_parse(self->session, token);
    TcRuleDraft draft = {
        .rule = {.token.code = (guchar)code, .form = gtk_drop_down_get_selected(self->form)}};
    if (code < 0 && tc_rule_parse_token(&draft, token))
        return _(
            "A token is a code such as 163 or \"A3, a character of this font, or a command such as \\euro.");
    if (!bytes && draft.rule.form != TC_RULE_UNEXPANDED)
        return _("Bytes are pairs of hexadecimal digits, such as C4 8D.");
    if (draft.rule.form != TC_RULE_UNEXPANDED) {
        draft.rule.bytes = bytes->data;
        draft.rule.length = bytes->len;
    }
    gtk_spin_button_update(self->kept);
    draft.rule.kept = tc_rule_kept_for(gtk_spin_button_get_value_as_int(self->kept));
    *spelling = spell(&draft.rule);
    return NULL;
}

static void on_apply(TcSequenceForm *self)
{
    spelling_clear(&self->sent);
    const char *fault = read_fields(self, &self->sent);
    const TcIntent intent = {.operation = TC_EDIT_SET_SEQUENCE,
                             .command = self->sent.token,
                             .argument = self->sent.bytes,
                             .op = self->sent.form,
                             .left = self->shown.token,
                             .next = self->shown.bytes,
                             .like = self->shown.form};
    if (fault)
        tc_form_complain(self->complaint, fault);
    else
        tc_table_edit(self->session, &intent, 1, self->complaint);
}

void tc_sequence_form_remove(TcSequenceForm *self)
{
    const TcIntent intent = {.operation = TC_EDIT_REMOVE_SEQUENCE,
                             .command = self->shown.token,
                             .argument = self->shown.bytes,
                             .op = self->shown.form};
    spelling_clear(&self->sent);
    if (self->shown.token)
        tc_table_edit(self->session, &intent, 1, self->complaint);
}

const TcRule *tc_sequence_form_take_result(TcSequenceForm *self, const TcByteTable *table)
{
    TcRuleDraft draft = {0};
    if (!self->sent.token || tc_rule_parse_token(&draft, self->sent.token) ||
        tc_rule_parse_bytes(&draft, self->sent.bytes) || tc_rule_parse_form(&draft, self->sent.form))
        return NULL;
    const TcRule *rule = tc_rule_has_input(&draft.rule)
                             ? tc_byte_table_input(table, draft.bytes, draft.rule.length)
                             : tc_byte_table_output(table, &draft.rule.token);
    if (!rule || !tc_rule_equal(rule, &draft.rule))
        return NULL;
    spelling_clear(&self->sent);
    return rule;
}

static GtkWidget *attach(GtkGrid *grid, int row, const char *title, GtkWidget *control)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0F, "css-classes",
                                    (const char *[]){"dim-label", NULL}, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(control), GTK_ACCESSIBLE_PROPERTY_LABEL, title, -1);
    gtk_widget_set_hexpand(control, TRUE);
    gtk_grid_attach(grid, label, 0, row, 1, 1);
    gtk_grid_attach(grid, control, 1, row, 1, 1);
    return label;
}

static GtkEditable *attach_entry(TcSequenceForm *self, GtkGrid *grid, int row, const char *title,
                                 const char *example)
{
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "placeholder-text", example, "width-chars", 1,
                                    "max-width-chars", 1, NULL);
    g_signal_connect_swapped(entry, "activate", G_CALLBACK(on_apply), self);
    attach(grid, row, title, entry);
    return GTK_EDITABLE(entry);
}

static void add_fields(TcSequenceForm *self)
{
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", SPACING, "column-spacing", 2 * SPACING, NULL);
    GtkStringList *titles = gtk_string_list_new(NULL);
    int row = 0;
    for (TcRuleForm form = 0; form < TC_RULE_FORM_COUNT; form++)
        gtk_string_list_append(titles, _(forms[form].title));
    self->text = attach_entry(self, grid, row++, _("Text"), _("€ or ^^e2^^82^^ac"));
    self->hex = attach_entry(self, grid, row++, _("Bytes"), "E2 82 AC");
    self->token = attach_entry(self, grid, row++, _("Token"), _("\\euro, 163 or č"));
    self->form = GTK_DROP_DOWN(gtk_drop_down_new(G_LIST_MODEL(titles), NULL));
    attach(grid, row++, _("Form"), GTK_WIDGET(self->form));
    self->kept = GTK_SPIN_BUTTON(gtk_spin_button_new_with_range(0, MOST_KEPT, 1));
    self->kept_label = attach(grid, row, _("Keep"), GTK_WIDGET(self->kept));
    g_signal_connect_swapped(self->text, "changed", G_CALLBACK(on_bytes_typed), self);
    g_signal_connect_swapped(self->hex, "changed", G_CALLBACK(on_bytes_typed), self);
    g_signal_connect_swapped(self->form, "notify::selected", G_CALLBACK(on_form_chosen), self);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(grid));
}

GtkWidget *tc_sequence_form_new(TcSession *session)
{
    TcSequenceForm *self = g_object_new(tc_sequence_form_get_type(), "orientation", GTK_ORIENTATION_VERTICAL,
                                        "spacing", SPACING, NULL);
    self->session = session;
    add_fields(self);
    self->hint = tc_add_caption(GTK_BOX(self), "", "dim-label");
    self->complaint = tc_add_complaint(GTK_BOX(self));
    GtkBox *buttons = tc_add_box(GTK_BOX(self), GTK_ORIENTATION_HORIZONTAL, NULL);
    self->apply = tc_add_button(buttons, "", G_CALLBACK(on_apply), self);
    self->remove = tc_add_button(buttons, _("Remove"), G_CALLBACK(tc_sequence_form_remove), self);
    gtk_widget_set_hexpand(self->apply, TRUE);
    gtk_widget_add_css_class(self->apply, "suggested-action");
    tc_sequence_form_blank(self, NULL);
    return GTK_WIDGET(self);
}

/* The first field that is empty, or else the token. */
static gboolean tc_sequence_form_grab_focus(GtkWidget *widget)
{
    const TcSequenceForm *self = TC_SEQUENCE_FORM(widget);
    return (!*gtk_editable_get_text(self->text) && gtk_widget_grab_focus(GTK_WIDGET(self->text))) ||
           gtk_widget_grab_focus(GTK_WIDGET(self->token));
}

static void tc_sequence_form_finalize(GObject *object)
{
    spelling_clear(&TC_SEQUENCE_FORM(object)->shown);
    spelling_clear(&TC_SEQUENCE_FORM(object)->sent);
    G_OBJECT_CLASS(tc_sequence_form_parent_class)->finalize(object);
}

static void tc_sequence_form_class_init(TcSequenceFormClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tc_sequence_form_finalize;
    GTK_WIDGET_CLASS(class)->grab_focus = tc_sequence_form_grab_focus;
}

static void tc_sequence_form_init(TcSequenceForm *self)
{
}
