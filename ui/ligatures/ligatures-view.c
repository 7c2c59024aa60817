#include "ligatures/ligatures-view.h"

#include "base/text.h"
#include "fonts/font-bar.h"
#include "ligatures/rule-editor.h"
#include "ligatures/rule-graph.h"
#include "ligatures/rule-list.h"
#include "ligatures/stepper.h"
#include "widgets.h"

#include <glib/gi18n.h>

struct _TcLigaturesView {
    TcView parent;
    GtkStack *modes, *pages;
    GtkBox *browser;
    AdwLeaflet *panes; /* the table and the chains, side by side if there is room */
    GtkToggleButton *chains;
    GtkEditable *search;
    GtkWidget *switcher, *add_button, *copy_button;
    AdwStatusPage *status;
    TcRuleList *table;
    TcRuleGraph *graph;
    TcStepper *stepper;
    TcRuleEditor *editor; /* made on first use */
    TcScene *scene;       /* NULL while there is no table */
    gboolean refreshing;  /* an edit must not take the table to the word that is being tried */
    gboolean selecting;   /* this view is what changes the session's selection */
};

G_DEFINE_FINAL_TYPE(TcLigaturesView, tc_ligatures_view, tc_view_get_type())

static gboolean is_editing(TcLigaturesView *self)
{
    return self->editor && gtk_stack_get_visible_child(self->modes) == GTK_WIDGET(self->editor);
}

static void show_marks(TcLigaturesView *self)
{
    const TcLigatureRule *firing = tc_stepper_rule(self->stepper);
    tc_rule_list_mark(self->table, firing, !self->refreshing);
    tc_rule_graph_mark(self->graph, tc_rule_list_selected(self->table), firing);
}

static void explain_emptiness(TcLigaturesView *self)
{
    const TcScene *scene = self->scene;
    const char *title = _("No Ligatures");
    const char *description = _("Every glyph is set as it is typed.");
    if (!tc_session_is_ready(tc_view_session(TC_VIEW(self)))) {
        title = _("Loading…");
        description = NULL;
    } else if (!scene) {
        title = _("No Font");
        description = _("Its metrics could not be read. The list of problems says why.");
    } else if (*gtk_editable_get_text(self->search)) {
        title = _("No Match");
        description = _("Search by a glyph’s name, its character or its slot number.");

    } else if (scene->editable) {
        description = _("A ligature makes one glyph of two, as f and i make fi.");
    }
    adw_status_page_set_title(self->status, title);
    adw_status_page_set_description(self->status, description);
}

static void show_rules(TcLigaturesView *self)
{
    const char *query = gtk_editable_get_text(self->search);
    const gboolean folded = adw_leaflet_get_folded(self->panes);
    const gboolean chains = gtk_toggle_button_get_active(self->chains);
    const guint rows = tc_rule_list_show(self->table, self->scene, query);
    tc_rule_graph_show(self->graph, chains || !folded ? self->scene : NULL, query);
    adw_leaflet_set_visible_child(self->panes, chains ? GTK_WIDGET(self->graph) : GTK_WIDGET(self->table));
    gtk_widget_set_visible(self->switcher, folded);
    explain_emptiness(self);
    gtk_stack_set_visible_child(self->pages, rows > 0 ? GTK_WIDGET(self->panes) : GTK_WIDGET(self->status));
    show_marks(self);
}

static void on_filtered(TcLigaturesView *self)
{
    const TcLigatureRule *selected = tc_rule_list_selected(self->table);
    show_rules(self);
    tc_rule_list_select(self->table, selected);
    show_marks(self);
}

static void catch_up(gpointer view)
{
    TcLigaturesView *self = view;
    if (self->scene)
        on_filtered(self);
    g_object_unref(self);
}

/* The panes fold while they are laid out, when no widget may come or go. */
static void on_folded(TcLigaturesView *self)
{
    g_idle_add_once(catch_up, g_object_ref(self));
}

static void start(TcView *view)
{
    const TcSession *session = tc_view_session(view);
    if (tc_session_document(session))
        return;
    GtkWidget *bar = tc_font_bar_new(tc_session_choice(session));
    gtk_widget_add_css_class(bar, "request");
    gtk_box_prepend(TC_LIGATURES_VIEW(view)->browser, bar);
}

static void forget(TcView *view)
{
    TcLigaturesView *self = TC_LIGATURES_VIEW(view);
    if (gtk_widget_get_focus_child(GTK_WIDGET(self->graph)))
        gtk_widget_grab_focus(GTK_WIDGET(self->search));
    tc_stepper_show(self->stepper, NULL);
    tc_rule_list_show(self->table, NULL, "");
    tc_rule_graph_show(self->graph, NULL, "");
    if (self->editor)
        tc_rule_editor_show(self->editor, NULL);
    g_clear_pointer(&self->scene, tc_scene_unref);
}

static void refresh(TcView *view)
{
    TcLigaturesView *self = TC_LIGATURES_VIEW(view);
    TcSession *session = tc_view_session(view);
    self->scene = tc_scene_new(session);
    gtk_widget_set_visible(self->add_button, self->scene && self->scene->editable);
    gtk_widget_set_visible(self->copy_button, self->scene && !self->scene->editable);
    gtk_widget_set_visible(GTK_WIDGET(self->stepper), self->scene != NULL);
    self->refreshing = TRUE;
    show_rules(self);
    tc_stepper_show(self->stepper, self->scene);
    self->refreshing = FALSE;
    if (is_editing(self) && self->scene)
        tc_rule_editor_show(self->editor, self->scene);
    else
        gtk_stack_set_visible_child_name(self->modes, "browse");
}

/* How well a rule stands for the session's selection; 0 for not at all. */
static int closeness(const TcLigatureRule *rule, const TcSession *session)
{
    const TcSpan span = tc_session_selected_span(session);
    const int slot = tc_session_selection(session);
    if (span.source == rule->span.source && span.start == rule->span.start && rule->left->slot == slot)
        return 4;
    return rule->left->slot == slot ? 3 : rule->result->slot == slot ? 2 : rule->right->slot == slot;
}

static void follow_selection(TcView *view)
{
    TcLigaturesView *self = TC_LIGATURES_VIEW(view);
    const TcSession *session = tc_view_session(view);
    const TcLigatureRule *best = tc_rule_list_selected(self->table);
    if (self->selecting || !self->scene)
        return;
    int record = best ? closeness(best, session) : 0;
    for (guint index = 0; index < self->scene->table->rules->len; index++) {
        const TcLigatureRule *rule = tc_scene_rule(self->scene, index);
        if (closeness(rule, session) > record) {
            best = rule;
            record = closeness(rule, session);
        }
    }
    tc_rule_list_select(self->table, record > 0 ? best : NULL);
    show_marks(self);
}

static void select_rule(TcLigaturesView *self, const TcLigatureRule *rule)
{
    TcSession *session = tc_view_session(TC_VIEW(self));
    self->selecting = TRUE;
    tc_session_select(session, rule->left->slot == TC_TFM_NONE ? rule->result->slot : rule->left->slot);
    tc_session_point_at(session, rule->span);
    self->selecting = FALSE;
    if (tc_rule_list_selected(self->table) != rule)
        tc_rule_list_select(self->table, rule);
    show_marks(self);
}

static gboolean tc_ligatures_view_grab_focus(GtkWidget *widget)
{
    TcLigaturesView *self = TC_LIGATURES_VIEW(widget);
    if (is_editing(self))
        return gtk_widget_grab_focus(GTK_WIDGET(self->editor));
    return (gtk_widget_get_mapped(GTK_WIDGET(self->table)) &&
            gtk_widget_grab_focus(GTK_WIDGET(self->table))) ||
           gtk_widget_grab_focus(GTK_WIDGET(self->search));
}

static void on_editor_closed(TcLigaturesView *self)
{
    const TcLigatureRule *rule = self->scene ? tc_rule_editor_result(self->editor, self->scene) : NULL;
    gtk_stack_set_visible_child_name(self->modes, "browse");
    tc_rule_editor_show(self->editor, NULL);
    if (rule && !tc_scene_match_rule(self->scene, rule, gtk_editable_get_text(self->search)))
        gtk_editable_set_text(self->search, "");
    if (rule)
        select_rule(self, rule);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void open_editor(TcLigaturesView *self, const TcLigatureRule *rule)
{
    if (!self->scene || !self->scene->editable || is_editing(self))
        return;
    if (!self->editor) {
        self->editor = g_object_new(tc_rule_editor_get_type(), NULL);
        g_signal_connect_swapped(self->editor, "closed", G_CALLBACK(on_editor_closed), self);
        gtk_stack_add_child(self->modes, GTK_WIDGET(self->editor));
    }
    tc_rule_editor_begin(self->editor, self->scene, rule);
    gtk_stack_set_visible_child(self->modes, GTK_WIDGET(self->editor));
    gtk_widget_grab_focus(GTK_WIDGET(self->editor));
}

/* The edit ends the scene, into which the intents point. */
static void edit(TcLigaturesView *self, const TcIntent *intents, guint count, const char *report)
{
    g_autoptr(TcScene) scene = tc_scene_ref(self->scene);
    if (tc_session_edit_all(scene->session, intents, count))
        gtk_widget_activate_action(GTK_WIDGET(self), "win.tell", "s", report);
    if (!gtk_widget_get_focus_child(GTK_WIDGET(self)))
        gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void remove_rule(TcLigaturesView *self, const TcLigatureRule *rule)
{
    const TcIntent intent = tc_ligature_rule_intent(rule, TC_EDIT_REMOVE_LIGATURE);
    g_autofree char *names = tc_ligature_rule_describe(rule);
    g_autofree char *shown = tc_text_for_people(names);
    g_autofree char *report = g_strdup_printf(_("Removed %s"), shown);
    edit(self, &intent, 1, report);
}

static void run_on_rule(GtkWidget *widget, const char *action, GVariant *index)
{
    TcLigaturesView *self = TC_LIGATURES_VIEW(widget);
    const TcLigatureRule *rule = tc_scene_rule(self->scene, g_variant_get_uint32(index));
    if (!rule)
        return;
    select_rule(self, rule);
    if (g_str_equal(action, "ligatures.select"))
        return;
    if (g_str_equal(action, "ligatures.try"))
        tc_stepper_try(self->stepper, rule);
    /* An edit goes by the pair, so it would reach the rule that hides this one. */
    else if (!self->scene->editable || !tc_ligature_rule_is_editable(rule) || rule->hidden_by)
        gtk_widget_error_bell(widget);
    else if (g_str_equal(action, "ligatures.change"))
        open_editor(self, rule);
    else
        remove_rule(self, rule);
}

static void run_fix(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TcLigaturesView *self = TC_LIGATURES_VIEW(widget);
    const guint index = g_variant_get_uint32(parameter);
    if (!self->scene || !self->scene->editable || index >= tc_findings_length(self->scene->report->findings))
        return;
    const TcFinding *finding = tc_findings_get(self->scene->report->findings, index);
    if (!finding->fix_title)
        return;
    g_autofree char *report = g_strdup_printf(_("Done: %s"), finding->fix_title);
    edit(self, finding->fix, finding->fix_length, report);
}

static void run_add(GtkWidget *widget, const char *action, GVariant *parameter)
{
    open_editor(TC_LIGATURES_VIEW(widget), NULL);
}

static void find(TcView *view)
{
    TcLigaturesView *self = TC_LIGATURES_VIEW(view);
    gtk_widget_grab_focus(is_editing(self) ? GTK_WIDGET(self->editor) : GTK_WIDGET(self->search));
}

static void on_search_stopped(TcLigaturesView *self)
{
    gtk_editable_set_text(self->search, "");
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void tc_ligatures_view_class_init(TcLigaturesViewClass *class)
{
    static const char *const rule_actions[] = {"ligatures.select", "ligatures.try", "ligatures.change",
                                               "ligatures.remove"};
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    TC_VIEW_CLASS(class)->start = start;
    TC_VIEW_CLASS(class)->forget = forget;
    TC_VIEW_CLASS(class)->refresh = refresh;
    TC_VIEW_CLASS(class)->follow_selection = follow_selection;
    TC_VIEW_CLASS(class)->find = find;
    widget_class->grab_focus = tc_ligatures_view_grab_focus;
    g_type_ensure(tc_rule_list_get_type());
    g_type_ensure(tc_rule_graph_get_type());
    g_type_ensure(tc_stepper_get_type());
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/ligatures-view.ui");
    gtk_widget_class_bind_template_child(widget_class, TcLigaturesView, modes);
    gtk_widget_class_bind_template_child(widget_class, TcLigaturesView, pages);
    gtk_widget_class_bind_template_child(widget_class, TcLigaturesView, browser);
    gtk_widget_class_bind_template_child(widget_class, TcLigaturesView, panes);
    gtk_widget_class_bind_template_child(widget_class, TcLigaturesView, switcher);
    gtk_widget_class_bind_template_child(widget_class, TcLigaturesView, chains);
    gtk_widget_class_bind_template_child(widget_class, TcLigaturesView, search);
    gtk_widget_class_bind_template_child(widget_class, TcLigaturesView, add_button);
    gtk_widget_class_bind_template_child(widget_class, TcLigaturesView, copy_button);
    gtk_widget_class_bind_template_child(widget_class, TcLigaturesView, status);
    gtk_widget_class_bind_template_child(widget_class, TcLigaturesView, table);
    gtk_widget_class_bind_template_child(widget_class, TcLigaturesView, graph);
    gtk_widget_class_bind_template_child(widget_class, TcLigaturesView, stepper);
    gtk_widget_class_bind_template_callback(widget_class, show_marks);
    gtk_widget_class_bind_template_callback(widget_class, on_filtered);
    gtk_widget_class_bind_template_callback(widget_class, on_folded);
    gtk_widget_class_bind_template_callback(widget_class, on_search_stopped);
    for (gsize index = 0; index < G_N_ELEMENTS(rule_actions); index++)
        gtk_widget_class_install_action(widget_class, rule_actions[index], "u", run_on_rule);
    gtk_widget_class_install_action(widget_class, "ligatures.fix", "u", run_fix);
    gtk_widget_class_install_action(widget_class, "ligatures.add", NULL, run_add);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Insert, 0, "ligatures.add", NULL);
}

static void tc_ligatures_view_init(TcLigaturesView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
