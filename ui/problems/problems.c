#include "problems/problems.h"

#include "state/workspace.h"
#include "widgets.h"

#include <glib/gi18n.h>

/* Rows are made again after each edit; nobody reads further than this before mending some. */
enum { MAX_ROWS = 100 };

struct _TcProblems {
    GtkBox parent;
    TcDocument *document;
    GtkBox *bar;
    GtkToggleButton *toggle;
    GtkImage *icon;
    GtkLabel *summary;
    GtkListBox *list;
    gboolean was_read;
};

G_DEFINE_FINAL_TYPE(TcProblems, tc_problems, GTK_TYPE_BOX)

static void add_row(TcProblems *self, const TcDiagnostic *diagnostic)
{
    g_autofree char *sentence = tc_sentence(diagnostic->message);
    g_autofree char *file_and_line = tc_span_describe(diagnostic->span);
    g_autofree char *place = g_strdup_printf(
        "%s:%u", file_and_line, tc_source_position(diagnostic->span.source, diagnostic->span.start).column);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 10);
    GtkWidget *message = tc_label_new(sentence, NULL);
    GtkWidget *where = g_object_new(GTK_TYPE_LABEL, "label", place, "css-classes",
                                    (const char *[]){"accent", "numeric", NULL}, NULL);
    gtk_widget_set_hexpand(message, TRUE);
    gtk_box_append(GTK_BOX(box), tc_severity_icon_new(diagnostic->severity));
    gtk_box_append(GTK_BOX(box), message);
    gtk_box_append(GTK_BOX(box), where);

    GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
    gtk_actionable_set_action_target_value(GTK_ACTIONABLE(row), tc_reveal_target(diagnostic->span));
    gtk_actionable_set_action_name(GTK_ACTIONABLE(row), "win.reveal");
    gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_LABEL, sentence, -1);
    gtk_list_box_append(self->list, row);
}

static void show_rows(TcProblems *self)
{
    const TcDiagnostics *diagnostics = tc_document_latest_model(self->document)->diagnostics;
    const guint length = gtk_toggle_button_get_active(self->toggle) ? tc_diagnostics_length(diagnostics) : 0;
    guint rows = 0;
    tc_list_box_clear(self->list);
    for (int severity = TC_ERROR; severity >= TC_WARNING; severity--)
        for (guint index = 0; index < length; index++)
            if ((int)tc_diagnostics_get(diagnostics, index)->severity == severity && rows++ < MAX_ROWS)
                add_row(self, tc_diagnostics_get(diagnostics, index));
    if (rows > MAX_ROWS) {
        g_autofree char *more =
            g_strdup_printf(ngettext("And %u more", "And %u more", rows - MAX_ROWS), rows - MAX_ROWS);
        gtk_list_box_append(self->list, tc_label_new(more, "dim-label"));
    }
}

static void on_model_changed(TcProblems *self)
{
    const TcModel *model = tc_document_latest_model(self->document);
    const guint errors = tc_diagnostics_count(model->diagnostics, TC_ERROR);
    const guint warnings = tc_diagnostics_count(model->diagnostics, TC_WARNING);
    g_autofree char *first = g_strdup_printf(ngettext("%u error", "%u errors", errors), errors);
    g_autofree char *second = g_strdup_printf(ngettext("%u warning", "%u warnings", warnings), warnings);
    /* Translators: "0 errors, 2 warnings" */
    g_autofree char *text = g_strdup_printf(_("%s, %s"), first, second);

    if (!g_str_equal(text, gtk_label_get_text(self->summary))) {
        gtk_label_set_text(self->summary, text);
        gtk_accessible_update_property(GTK_ACCESSIBLE(self->toggle), GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);
        g_object_set(self->icon, "icon-name",
                     errors     ? "dialog-error-symbolic"
                     : warnings ? "dialog-warning-symbolic"
                                : "emblem-ok-symbolic",
                     NULL);
        tc_widget_set_style(GTK_WIDGET(self->icon), "error", errors > 0);
        tc_widget_set_style(GTK_WIDGET(self->icon), "warning", !errors && warnings);
    }
    /* A file that opens broken says why at once; errors made while typing do not move the text about. */
    if (errors && !self->was_read)
        gtk_toggle_button_set_active(self->toggle, TRUE);
    self->was_read = model->kind != TC_KIND_UNKNOWN;
    show_rows(self);
}

void tc_problems_bind(TcProblems *self, TcDocument *document)
{
    self->document = g_object_ref(document);
    g_signal_connect_object(document, "model-changed", G_CALLBACK(on_model_changed), self, G_CONNECT_SWAPPED);
    on_model_changed(self);
}

void tc_problems_add_suffix(TcProblems *self, GtkWidget *widget)
{
    gtk_box_append(self->bar, widget);
}

void tc_problems_toggle(TcProblems *self)
{
    gtk_toggle_button_set_active(self->toggle, !gtk_toggle_button_get_active(self->toggle));
    if (gtk_list_box_get_row_at_index(self->list, 0))
        gtk_widget_grab_focus(GTK_WIDGET(gtk_list_box_get_row_at_index(self->list, 0)));
}

static void tc_problems_dispose(GObject *object)
{
    g_clear_object(&TC_PROBLEMS(object)->document);
    G_OBJECT_CLASS(tc_problems_parent_class)->dispose(object);
}

static void tc_problems_class_init(TcProblemsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tc_problems_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/problems.ui");
    gtk_widget_class_bind_template_child(widget_class, TcProblems, bar);
    gtk_widget_class_bind_template_child(widget_class, TcProblems, toggle);
    gtk_widget_class_bind_template_child(widget_class, TcProblems, icon);
    gtk_widget_class_bind_template_child(widget_class, TcProblems, summary);
    gtk_widget_class_bind_template_child(widget_class, TcProblems, list);
    gtk_widget_class_bind_template_callback(widget_class, show_rows);
}

static void tc_problems_init(TcProblems *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
