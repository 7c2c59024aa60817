#include "problems/problem-row.h"

#include "base/text.h"
#include "widgets.h"

#include <glib/gi18n.h>

static char *describe_place(TcSpan span)
{
    const TcSource *source = span.source;
    if (!tc_span_is_in_text(span))
        return tc_text_for_people(source->path ? strrchr(source->path, '/') + 1 : source->name);
    g_autofree char *file_and_line = tc_span_describe(span);
    return g_strdup_printf("%s:%u", file_and_line, tc_source_position(source, span.start).column);
}

static void set_action(GtkWidget *widget, const char *action, GVariant *target)
{
    gtk_actionable_set_action_target_value(GTK_ACTIONABLE(widget), target);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(widget), action);
}

/* `fix` may be NULL. A row for a place in a text leads there. */
static GtkWidget *new_row(const TcDiagnostic *diagnostic, GtkWidget *fix)
{
    g_autofree char *sentence = tc_sentence(diagnostic->message);
    g_autofree char *place = describe_place(diagnostic->span);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 10);
    GtkWidget *message = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 3,
                                      "hexpand", TRUE, NULL);
    gtk_box_append(GTK_BOX(message), tc_label_new(sentence, NULL));
    if (fix)
        gtk_box_append(GTK_BOX(message), fix);
    gtk_box_append(GTK_BOX(box), tc_severity_icon_new(diagnostic->severity));
    gtk_box_append(GTK_BOX(box), message);
    gtk_box_append(GTK_BOX(box), g_object_new(GTK_TYPE_LABEL, "label", diagnostic->code, "css-classes",
                                              (const char *[]){"dim-label", "caption", NULL}, NULL));
    gtk_box_append(GTK_BOX(box),
                   g_object_new(GTK_TYPE_LABEL, "label", place, "ellipsize",
                                strlen(place) > 32 ? PANGO_ELLIPSIZE_START : PANGO_ELLIPSIZE_NONE,
                                "max-width-chars", 32, "css-classes",
                                (const char *[]){"accent", "numeric", NULL}, NULL));

    GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
    g_autofree char *name = g_strdup_printf("%s: %s", place, sentence);
    gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    if (tc_span_is_in_text(diagnostic->span))
        set_action(row, "win.reveal", tc_reveal_target(diagnostic->span));
    return row;
}

GtkWidget *tc_problem_row_new(const TcDiagnostic *diagnostic)
{
    GtkWidget *row = new_row(diagnostic, NULL);
    if (!tc_span_is_in_text(diagnostic->span))
        set_action(
            row, "win.view-named",
            g_variant_new_string(g_str_has_prefix(diagnostic->code, "ligature") ? "ligatures" : "chain"));
    return row;
}

static GtkWidget *new_fix_button(const TcRemedy *remedy, guint index)
{
    g_autofree char *title = tc_text_for_people(remedy->title);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", title, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", label, "halign", GTK_ALIGN_START, NULL);
    gtk_widget_add_css_class(button, "fix");
    tc_widget_describe(button, title);
    set_action(button, "win.fix", g_variant_new_uint32(index));
    return button;
}

GtkWidget *tc_finding_row_new(const TcFolderFindings *findings, guint index)
{
    const TcPackageFinding *finding = g_ptr_array_index(findings->shown, index);
    const TcSpan span = finding->diagnostic.span;
    GtkWidget *row =
        new_row(&finding->diagnostic, finding->remedy ? new_fix_button(finding->remedy, index) : NULL);
    if (tc_span_is_in_text(span) && tc_kind_from_name(span.source->name) != TC_KIND_UNKNOWN)
        return row;
    if (span.source->path && tc_kind_from_name(span.source->path) != TC_KIND_UNKNOWN) {
        set_action(row, "win.reveal-slot", g_variant_new("(^ayi)", span.source->path, finding->slot));
    } else {
        gtk_actionable_set_action_name(GTK_ACTIONABLE(row), NULL);
        gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(row), FALSE);
    }
    return row;
}

int tc_problem_rows_focus(GtkListBox *list)
{
    GtkRoot *root = gtk_widget_get_root(GTK_WIDGET(list));
    GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;
    GtkWidget *row = focus ? gtk_widget_get_ancestor(focus, GTK_TYPE_LIST_BOX_ROW) : NULL;
    return row && gtk_widget_is_ancestor(row, GTK_WIDGET(list))
               ? gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(row))
               : -1;
}

gboolean tc_problem_rows_refocus(GtkListBox *list, int index)
{
    while (index >= 0 && !gtk_list_box_get_row_at_index(list, index))
        index--;
    return index >= 0 && gtk_widget_grab_focus(GTK_WIDGET(gtk_list_box_get_row_at_index(list, index)));
}

void tc_problem_icon_show(GtkImage *icon, TcProblemCount count)
{
    gtk_image_set_from_icon_name(icon, count.errors     ? "dialog-error-symbolic"
                                       : count.warnings ? "dialog-warning-symbolic"
                                                        : "emblem-ok-symbolic");
    tc_widget_set_style(GTK_WIDGET(icon), "error", count.errors > 0);
    tc_widget_set_style(GTK_WIDGET(icon), "warning", !count.errors && count.warnings);
}
