#include "enctex/sequences-view.h"

#include "enctex/notation.h"
#include "enctex/rule-table.h"
#include "enctex/sequence-form.h"
#include "enctex/switches.h"
#include "forms.h"
#include "state/query.h"
#include "widgets.h"

#include <glib/gi18n.h>

struct _TcSequencesView {
    TcView parent;
    TcSession *session;
    TcTableFrame frame;
    GtkEditable *search;
    GtkDropDown *filter;
    GtkLabel *count;
    AdwStatusPage *nothing;
    TcRuleTable *table;
    TcRows *rows;
    TcJourney journey;
    TcSequenceForm *form;
    GtkListBox *facts;
    GtkBox *problems;
    TcModel *model;       /* the one on show */
    const TcRule *chosen; /* of that model; NULL while the form is for a new rule */
    gboolean updating;
};

G_DEFINE_FINAL_TYPE(TcSequencesView, tc_sequences_view, tc_view_get_type())

static guint selected_row(const TcSequencesView *self)
{
    return gtk_single_selection_get_selected(tc_rows_selection(self->rows));
}

static void show_facts(const TcSequencesView *self, const TcRule *rule)
{
    const GPtrArray *problems = tc_rule_table_problems(self->table, rule);
    const TcTableOrigin *origin = &rule->origin;
    tc_list_box_add_fact(self->facts, _("Place"), tc_link_new(origin->span));
    if (origin->call.source != origin->span.source ||
        tc_span_line(origin->call) != tc_span_line(origin->span))
        tc_list_box_add_fact(self->facts, _("Called at"), tc_link_new(origin->call));
    if (rule->input_successor)
        tc_list_box_add_fact(self->facts, _("Read until"), tc_link_new(rule->input_successor->origin.span));
    if (rule->output_successor)
        tc_list_box_add_fact(self->facts, _("Written until"),
                             tc_link_new(rule->output_successor->origin.span));
    for (guint index = 0; problems && index < problems->len; index++)
        tc_add_verdict(self->problems, FALSE, ((const TcDiagnostic *)problems->pdata[index])->message);
}

static void show_journey(TcSequencesView *self)
{
    const TcRule *rule = self->chosen;
    gtk_widget_set_visible(self->journey.card, rule != NULL);
    if (!rule)
        return;
    g_autofree char *hex = tc_bytes_to_hex(rule->bytes, rule->length);
    g_autofree char *text = tc_bytes_to_text(rule->bytes, rule->length);
    tc_journey_show(&self->journey, tc_rule_reads(rule) ? hex : NULL, &rule->token, text,
                    tc_rule_writes(rule) ? hex : NULL);
}

static void choose(TcSequencesView *self, const TcRule *rule)
{
    g_autofree char *token = rule ? tc_table_token_describe(&rule->token) : NULL;
    g_autofree char *title = rule ? g_strdup_printf(_("Rule for %s"), token) : g_strdup(_("New Rule"));
    if (rule)
        tc_sequence_form_show(self->form, rule);
    else if (self->chosen)
        tc_sequence_form_blank(self->form, NULL);
    self->chosen = rule;
    tc_label_set(self->frame.title, title);
    tc_list_box_clear(self->facts);
    tc_box_clear(self->problems);
    if (rule)
        show_facts(self, rule);
    gtk_widget_set_visible(GTK_WIDGET(self->facts), rule != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->problems), rule && tc_rule_table_problems(self->table, rule));
    show_journey(self);
}

static void on_selected(TcSequencesView *self)
{
    if (self->updating || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    choose(self, tc_rule_table_get(self->table, selected_row(self)));
    self->updating = TRUE;
    if (self->chosen)
        tc_session_point_at(self->session, self->chosen->origin.span);
    self->updating = FALSE;
}

static void show_count(const TcSequencesView *self)
{
    const guint count = tc_rule_table_count(self->table);
    const gboolean narrowed =
        *gtk_editable_get_text(self->search) || gtk_drop_down_get_selected(self->filter);
    g_autofree char *text = g_strdup_printf(ngettext("%u rule", "%u rules", count), count);
    gtk_label_set_text(self->count, text);
    gtk_widget_set_visible(GTK_WIDGET(self->nothing), count == 0 && self->model->table);
    adw_status_page_set_title(self->nothing, narrowed ? _("No Rule Fits") : _("No Sequences"));
    adw_status_page_set_description(
        self->nothing, narrowed
                           ? _("Try a character, bytes such as C4 8D, a command or a code.")
                           : _("This table converts byte by byte. Add a rule to read several bytes, such "
                               "as a UTF-8 character, as one token."));
}

/* Goes to `wanted`, or else to the rule that the search means, to the one that was chosen, or to `row`. */
static void fill(TcSequencesView *self, const TcRule *wanted, gboolean searching)
{
    g_autofree char *text = tc_form_text(self->search);
    g_autoptr(TcRuleQuery) query =
        tc_rule_query_new(text, tc_slot_parse(text, tc_form_number_base(self->session)));
    /* The chosen rule lives in it. */
    G_GNUC_UNUSED g_autoptr(TcModel) previous = self->model;
    const guint row = searching || selected_row(self) == GTK_INVALID_LIST_POSITION ? 0 : selected_row(self);
    const gboolean had_focus =
        gtk_widget_get_focus_child(GTK_WIDGET(tc_rule_table_widget(self->table))) != NULL;
    self->model = tc_model_ref(tc_session_model(self->session));
    self->updating = TRUE;
    const TcRule *meant =
        tc_rule_table_fill(self->table, self->model, query, gtk_drop_down_get_selected(self->filter));
    const guint count = tc_rule_table_count(self->table);
    if (!wanted)
        wanted = searching && meant ? meant : self->chosen;
    const guint found = wanted ? tc_rule_table_find(self->table, wanted) : G_MAXUINT;
    if (count > 0)
        tc_rows_go_to(self->rows, found < count ? found : MIN(row, count - 1));
    self->updating = FALSE;
    choose(self, tc_rule_table_get(self->table, selected_row(self)));
    show_count(self);
    if (had_focus)
        gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void set_query(TcSequencesView *self, const char *text)
{
    self->updating = TRUE;
    gtk_editable_set_text(self->search, text);
    gtk_drop_down_set_selected(self->filter, TC_RULES_ALL);
    self->updating = FALSE;
}

/* The search and the filter give way if they hide it. */
static void go_to_rule(TcSequencesView *self, const TcRule *rule)
{
    fill(self, rule, FALSE);
    if (self->chosen == rule)
        return;
    set_query(self, "");
    fill(self, rule, FALSE);
}

static void on_query_changed(TcSequencesView *self)
{
    if (self->updating || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    fill(self, NULL, TRUE);
    on_selected(self);
}

static void on_look_changed(TcSequencesView *self)
{
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        fill(self, NULL, FALSE);
}

static void refresh(TcView *view)
{
    TcSequencesView *self = TC_SEQUENCES_VIEW(view);
    const TcModel *model = tc_session_model(self->session);
    if (model == self->model)
        return;
    const TcRule *result = model->table ? tc_sequence_form_take_result(self->form, model->table) : NULL;
    if (!result) {
        fill(self, NULL, FALSE);
        return;
    }
    go_to_rule(self, result);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void follow_selection(TcView *view)
{
    TcSequencesView *self = TC_SEQUENCES_VIEW(view);
    const TcSpan cursor = tc_table_cursor(self->session);
    const TcRule *rule = cursor.source && !self->updating && self->model->table
                             ? tc_byte_table_rule_at(self->model->table, cursor)
                             : NULL;
    if (rule && rule != self->chosen && !tc_rule_removes(rule))
        go_to_rule(self, rule);
}

static void begin_rule(TcSequencesView *self, GBytes *bytes)
{
    choose(self, NULL);
    tc_sequence_form_blank(self->form, bytes);
    gtk_widget_grab_focus(GTK_WIDGET(self->form));
}

void tc_sequences_view_open_rule(GtkWidget *from, guint index)
{
    TcSequencesView *self = TC_SEQUENCES_VIEW(tc_table_show_view(from, "sequences"));
    if (index < self->model->table->rules->len)
        go_to_rule(self, g_ptr_array_index(self->model->table->rules, index));
    on_selected(self);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

void tc_sequences_view_open_start(GtkWidget *from, guchar code)
{
    TcSequencesView *self = TC_SEQUENCES_VIEW(tc_table_show_view(from, "sequences"));
    g_autofree char *text = g_strdup_printf("^^%02x", code);
    set_query(self, text);
    on_query_changed(self);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

void tc_sequences_view_open_new(GtkWidget *from, GBytes *bytes)
{
    begin_rule(TC_SEQUENCES_VIEW(tc_table_show_view(from, "sequences")), bytes);
}

static void on_edit(TcSequencesView *self)
{
    on_selected(self);
    gtk_widget_grab_focus(GTK_WIDGET(self->form));
}

static void run_action(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TcSequencesView *self = TC_SEQUENCES_VIEW(widget);
    if (g_str_equal(action, "sequences.add")) {
        begin_rule(self, NULL);
    } else if (g_str_equal(action, "sequences.edit")) {
        on_edit(self);
    } else {
        tc_sequence_form_blank(self->form, NULL);
        on_selected(self);
        gtk_widget_grab_focus(widget);
    }
}

static gboolean on_table_key(TcSequencesView *self, guint key)
{
    if (key == GDK_KEY_Delete)
        tc_sequence_form_remove(self->form);
    return key == GDK_KEY_Delete;
}

static void find(TcView *view)
{
    gtk_widget_grab_focus(GTK_WIDGET(TC_SEQUENCES_VIEW(view)->search));
    gtk_editable_select_region(TC_SEQUENCES_VIEW(view)->search, 0, -1);
}

static gboolean tc_sequences_view_grab_focus(GtkWidget *widget)
{
    const TcSequencesView *self = TC_SEQUENCES_VIEW(widget);
    return tc_rows_focus(self->rows) || gtk_widget_grab_focus(GTK_WIDGET(self->search));
}

static void add_search(TcSequencesView *self)
{
    GtkBox *row = tc_add_box(self->frame.main, GTK_ORIENTATION_HORIZONTAL, "controls");
    GtkWidget *add =
        g_object_new(GTK_TYPE_BUTTON, "icon-name", "list-add-symbolic", "action-name", "sequences.add", NULL);
    self->search = g_object_new(GTK_TYPE_SEARCH_ENTRY, "hexpand", TRUE, "placeholder-text",
                                _("Character, bytes, command or code"), NULL);
    self->filter = GTK_DROP_DOWN(gtk_drop_down_new_from_strings((const char *const[]){
        _("All"), _("In Force"), _("Replaced"), _("With Problems"), _("In This File"), NULL}));
    self->count = g_object_new(GTK_TYPE_LABEL, "css-classes",
                               (const char *[]){"dim-label", "caption", "numeric", NULL}, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->search), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Find a Rule"), -1);
    tc_widget_describe(GTK_WIDGET(self->filter), _("Rules to Show"));
    tc_widget_describe(add, _("New Rule"));
    gtk_box_append(row, GTK_WIDGET(self->search));
    gtk_box_append(row, GTK_WIDGET(self->count));
    gtk_box_append(row, GTK_WIDGET(self->filter));
    gtk_box_append(row, add);
    g_signal_connect_swapped(self->search, "changed", G_CALLBACK(on_query_changed), self);
    g_signal_connect_swapped(self->search, "activate", G_CALLBACK(gtk_widget_grab_focus), self);
    g_signal_connect_swapped(self->filter, "notify::selected", G_CALLBACK(on_query_changed), self);
}

static void add_table(TcSequencesView *self)
{
    self->table = tc_rule_table_new(self->session);
    self->rows = tc_rule_table_rows(self->table);
    self->nothing = g_object_new(ADW_TYPE_STATUS_PAGE, "icon-name", "view-list-symbolic", "visible", FALSE,
                                 "css-classes", (const char *[]){"compact", "view", NULL}, NULL);
    GtkColumnView *columns = tc_rule_table_widget(self->table);
    GtkWidget *scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", columns, NULL);
    GtkOverlay *overlay = g_object_new(GTK_TYPE_OVERLAY, "vexpand", TRUE, "child", scroller, NULL);
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_overlay_add_overlay(overlay, GTK_WIDGET(self->nothing));
    gtk_box_append(self->frame.main, gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
    gtk_box_append(self->frame.main, GTK_WIDGET(overlay));
    gtk_widget_add_controller(GTK_WIDGET(columns), keys);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_table_key), self);
    g_signal_connect_swapped(columns, "activate", G_CALLBACK(on_edit), self);
    g_signal_connect_swapped(gtk_column_view_get_sorter(columns), "changed", G_CALLBACK(on_look_changed),
                             self);
    g_signal_connect_swapped(tc_rows_selection(self->rows), "notify::selected", G_CALLBACK(on_selected),
                             self);
}

static void start(TcView *view)
{
    TcSequencesView *self = TC_SEQUENCES_VIEW(view);
    self->session = tc_view_session(view);
    self->frame = tc_table_frame_new(view);
    gtk_box_append(self->frame.toolbar, tc_switches_button_new(self->session));
    add_search(self);
    add_table(self);
    self->journey = tc_journey_new(self->session, self->frame.panel);
    self->problems = tc_add_box(self->frame.panel, GTK_ORIENTATION_VERTICAL, NULL);
    self->form = TC_SEQUENCE_FORM(tc_sequence_form_new(self->session));
    gtk_box_append(self->frame.panel, GTK_WIDGET(self->form));
    self->facts = tc_add_facts(self->frame.panel);
    g_signal_connect_object(tc_table_font(self->session), "changed", G_CALLBACK(show_journey), self,
                            G_CONNECT_SWAPPED);
}

static void tc_sequences_view_finalize(GObject *object)
{
    TcSequencesView *self = TC_SEQUENCES_VIEW(object);
    tc_rule_table_free(self->table);
    g_clear_pointer(&self->model, tc_model_unref);
    G_OBJECT_CLASS(tc_sequences_view_parent_class)->finalize(object);
}

static void tc_sequences_view_class_init(TcSequencesViewClass *class)
{
    static const struct {
        const char *action;
        guint key;
    } actions[] = {{"sequences.add", GDK_KEY_Insert},
                   {"sequences.edit", GDK_KEY_F2},
                   {"sequences.cancel", GDK_KEY_Escape}};
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tc_sequences_view_finalize;
    TC_VIEW_CLASS(class)->start = start;
    TC_VIEW_CLASS(class)->refresh = refresh;
    TC_VIEW_CLASS(class)->follow_selection = follow_selection;
    TC_VIEW_CLASS(class)->find = find;
    widget_class->grab_focus = tc_sequences_view_grab_focus;
    for (gsize index = 0; index < G_N_ELEMENTS(actions); index++) {
        gtk_widget_class_install_action(widget_class, actions[index].action, NULL, run_action);
        gtk_widget_class_add_binding_action(widget_class, actions[index].key, 0, actions[index].action, NULL);
    }
}

static void tc_sequences_view_init(TcSequencesView *self)
{
}
