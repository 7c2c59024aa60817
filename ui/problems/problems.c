#include "problems/problems.h"

#include "base/text.h"
#include "widgets.h"

#include <glib/gi18n.h>

/* Rows are made again after each edit; nobody reads further than this before mending some. */
enum { MAX_ROWS = 100 };

struct _TcProblems {
    GtkBox parent;
    TcSession *session;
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
    const TcSource *source = diagnostic->span.source;
    const gboolean in_text = tc_span_is_in_text(diagnostic->span);
    g_autofree char *place =
        in_text ? g_strdup_printf("%s:%u", file_and_line,
                                  tc_source_position(source, diagnostic->span.start).column)
                : tc_text_for_people(source->path ? strrchr(source->path, '/') + 1 : source->name);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 10);
    GtkWidget *message = tc_label_new(sentence, NULL);
    GtkWidget *where = g_object_new(GTK_TYPE_LABEL, "label", place, "css-classes",
                                    (const char *[]){"accent", "numeric", NULL}, NULL);
    gtk_widget_set_hexpand(message, TRUE);
    gtk_box_append(GTK_BOX(box), tc_severity_icon_new(diagnostic->severity));
    gtk_box_append(GTK_BOX(box), message);
    gtk_box_append(GTK_BOX(box), where);

    GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
    gtk_actionable_set_action_target_value(
        GTK_ACTIONABLE(row),
        in_text
            ? tc_reveal_target(diagnostic->span)
            : g_variant_new_string(g_str_has_prefix(diagnostic->code, "ligature") ? "ligatures" : "chain"));
    gtk_actionable_set_action_name(GTK_ACTIONABLE(row), in_text ? "win.reveal" : "win.view-named");
    gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_LABEL, sentence, -1);
    gtk_list_box_append(self->list, row);
}

static guint count_problems(const TcProblems *self, TcSeverity severity)
{
    const GPtrArray *problems = tc_session_problems(self->session);
    guint count = 0;
    for (guint index = 0; index < problems->len; index++) {
        const TcDiagnostic *diagnostic = g_ptr_array_index(problems, index);
        count += diagnostic->severity == severity;
    }
    return count;
}

static void show_rows(TcProblems *self)
{
    const GPtrArray *problems = tc_session_problems(self->session);
    const guint length = gtk_toggle_button_get_active(self->toggle) ? problems->len : 0;
    guint rows = 0;
    tc_list_box_clear(self->list);
    for (int severity = TC_ERROR; severity >= TC_WARNING; severity--) {
        for (guint index = 0; index < length; index++) {
            const TcDiagnostic *diagnostic = g_ptr_array_index(problems, index);
            if ((int)diagnostic->severity == severity && rows++ < MAX_ROWS)
                add_row(self, diagnostic);
        }
    }
    if (rows > MAX_ROWS) {
        g_autofree char *more =
            g_strdup_printf(ngettext("And %u more", "And %u more", rows - MAX_ROWS), rows - MAX_ROWS);
        gtk_list_box_append(self->list, tc_label_new(more, "dim-label"));
    }
}

static void on_changed(TcProblems *self)
{

    const guint errors = count_problems(self, TC_ERROR);
    const guint warnings = count_problems(self, TC_WARNING);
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
    self->was_read = tc_session_is_ready(self->session);
    show_rows(self);
}

void tc_problems_bind(TcProblems *self, TcSession *session)
{
    self->session = g_object_ref(session);
    g_signal_connect_object(session, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    on_changed(self);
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
    g_clear_object(&TC_PROBLEMS(object)->session);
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
