#include "ligatures/rule-row.h"

#include "font/ligature.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { MAX_PROBLEMS = 4 };

static GtkWidget *new_button(const char *action, guint target)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "valign", GTK_ALIGN_CENTER, NULL);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "u", target);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), action);
    return button;
}

static void add_tool(GtkBox *line, const char *icon, const char *title, const char *action, guint rule)
{
    GtkWidget *button = new_button(action, rule);
    gtk_button_set_icon_name(GTK_BUTTON(button), icon);
    gtk_button_set_has_frame(GTK_BUTTON(button), FALSE);
    tc_widget_describe(button, title);
    gtk_box_append(line, button);
}

static GtkWidget *new_short_label(const char *text, const char *style)
{
    GtkWidget *label = tc_label_new(text, style);
    g_object_set(label, "wrap", FALSE, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    return label;
}

/* The names, and below them the kind and the place. */
static GtkWidget *new_words(const TcLigatureRule *rule, gboolean firing, GString *spoken)
{
    g_autofree char *names = tc_ligature_rule_describe(rule);
    g_autofree char *kind = rule->kind ? g_strdup_printf("%s  %s", tc_ligature_kind(rule->kind)->name,
                                                         tc_ligature_kind_explain(rule->kind))
                                       : g_strdup(tc_ligature_kind(rule->kind)->name);
    GtkBox *column = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE,
                                  "valign", GTK_ALIGN_CENTER, "margin-start", 10, NULL);
    GtkBox *details = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8));
    GtkWidget *title = new_short_label(names, "names");
    g_string_append_printf(spoken, "%s, %s", gtk_label_get_text(GTK_LABEL(title)), kind);
    tc_widget_describe(title, spoken->str);
    gtk_widget_add_css_class(GTK_WIDGET(details), "caption");
    if (firing)
        gtk_box_append(details, new_short_label(_("Applies now"), "badge"));
    gtk_box_append(details, new_short_label(kind, "dim-label"));
    if (tc_span_is_in_text(rule->span))
        gtk_box_append(details, tc_link_new(rule->span));
    gtk_box_append(column, title);
    gtk_box_append(column, GTK_WIDGET(details));
    return GTK_WIDGET(column);
}

static GtkBox *add_line(GtkBox *box, const TcScene *scene, const TcLigatureRule *rule, gboolean firing,
                        GString *spoken)
{
    GtkBox *line = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0));
    gtk_box_append(line, tc_scene_equation_new(scene, rule));
    gtk_box_append(line, new_words(rule, firing, spoken));
    tc_widget_set_style(GTK_WIDGET(line), "idle", !rule->applies);
    gtk_box_append(box, GTK_WIDGET(line));
    return line;
}

static void add_problem(GtkBox *box, const TcScene *scene, guint index, GString *spoken)
{
    const TcFinding *finding = tc_findings_get(scene->report->findings, index);
    const TcSeverity severity = finding->diagnostic.severity;
    g_autofree char *sentence = tc_sentence(finding->diagnostic.message);
    GtkBox *line = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8));
    GtkWidget *icon = finding->harmless ? gtk_image_new_from_icon_name("dialog-information-symbolic")
                                        : tc_severity_icon_new(severity);
    GtkWidget *label = tc_label_new(sentence, NULL);
    if (finding->harmless)
        tc_widget_describe(icon, _("Remark"));
    gtk_widget_set_hexpand(label, TRUE);
    gtk_widget_add_css_class(GTK_WIDGET(line), "problem");
    gtk_widget_add_css_class(GTK_WIDGET(line), finding->harmless      ? "remark"
                                               : severity == TC_ERROR ? "grave"
                                                                      : "mild");
    gtk_box_append(line, icon);
    gtk_box_append(line, label);
    if (finding->rule_count == 0 && !finding->wanted && tc_span_is_in_text(finding->diagnostic.span))
        gtk_box_append(line, tc_link_new(finding->diagnostic.span));
    if (finding->fix_title && scene->editable) {
        GtkWidget *button = new_button("ligatures.fix", index);
        gtk_button_set_label(GTK_BUTTON(button), finding->wanted ? _("Add") : _("Fix"));
        tc_widget_describe(button, finding->fix_title);
        gtk_box_append(line, button);
    }
    gtk_box_append(box, GTK_WIDGET(line));
    g_string_append_printf(spoken, ". %s", sentence);
}

static void add_rule(GtkBox *box, const TcScene *scene, const TcLigatureRule *rule, gboolean firing,
                     GString *spoken)
{
    GtkBox *line = add_line(box, scene, rule, firing, spoken);
    if (rule->applies)
        add_tool(line, "media-playback-start-symbolic", _("Step Through This Ligature"), "ligatures.try",
                 rule->index);
    if (scene->editable && tc_ligature_rule_is_editable(rule) && !rule->hidden_by) {
        add_tool(line, "document-edit-symbolic", _("Change This Ligature"), "ligatures.change", rule->index);
        add_tool(line, "user-trash-symbolic", _("Remove This Ligature"), "ligatures.remove", rule->index);
    }
    const GArray *findings = g_ptr_array_index(scene->findings, rule->index);
    for (guint index = 0, shown = 0; findings && index < findings->len && shown < MAX_PROBLEMS; index++) {
        /* A loop is told of once, at the rule that closes it. */
        const TcFinding *finding =
            tc_findings_get(scene->report->findings, g_array_index(findings, guint, index));
        if (finding->rules[finding->rule_count - 1] == rule) {
            add_problem(box, scene, g_array_index(findings, guint, index), spoken);
            shown++;
        }
    }
}

char *tc_rule_row_fill(GtkBox *box, const TcScene *scene, const TcRuleRow *row, gboolean firing)
{
    GString *spoken = g_string_new(NULL);
    GtkBox *body = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 4));
    gtk_widget_add_css_class(GTK_WIDGET(body), "rule");
    tc_widget_set_style(GTK_WIDGET(body), "firing", firing);
    if (row->heading)
        gtk_box_append(box, tc_label_new(row->heading, "heading"));
    gtk_box_append(box, GTK_WIDGET(body));

    if (row->rule) {
        add_rule(body, scene, row->rule, firing, spoken);
    } else {
        const TcLigatureRule *wanted = tc_findings_get(scene->report->findings, row->finding)->wanted;
        if (wanted)
            add_line(body, scene, wanted, FALSE, spoken);
        add_problem(body, scene, row->finding, spoken);
    }
    return g_string_free(spoken, FALSE);
}
