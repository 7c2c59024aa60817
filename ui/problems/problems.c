#include "problems/problems.h"

#include "problems/folder-pane.h"
#include "problems/problem-row.h"
#include "widgets.h"

#include <glib/gi18n.h>

/* One of the folder's findings, or else with no index one that only the tab knows. */
typedef struct {
    const TcDiagnostic *diagnostic;
    int index;
} Problem;

struct _TcProblems {
    GtkBox parent;
    TcSession *session;
    TcOpenFolder *folder;
    GArray *problems;
    GtkBox *bar;
    GtkToggleButton *toggle, *folder_toggle;
    GtkImage *icon;
    GtkLabel *summary, *folder_summary;
    GtkListBox *list;
    gboolean was_read;
};

G_DEFINE_FINAL_TYPE(TcProblems, tc_problems, GTK_TYPE_BOX)

static void show_rows(TcProblems *self)
{
    const guint length = gtk_toggle_button_get_active(self->toggle) ? self->problems->len : 0;
    guint rows = 0;
    tc_list_box_clear(self->list);
    for (int severity = TC_ERROR; severity >= TC_WARNING; severity--) {
        for (guint index = 0; index < length; index++) {
            const Problem *problem = &g_array_index(self->problems, Problem, index);
            if ((int)problem->diagnostic->severity == severity && rows++ < TC_MAX_PROBLEM_ROWS)
                gtk_list_box_append(
                    self->list, problem->index < 0 ? tc_problem_row_new(problem->diagnostic)
                                                   : tc_finding_row_new(tc_open_folder_findings(self->folder),
                                                                        problem->index));
        }
    }
    if (rows > TC_MAX_PROBLEM_ROWS) {
        const guint rest = rows - TC_MAX_PROBLEM_ROWS;
        g_autofree char *more = g_strdup_printf(ngettext("And %u more", "And %u more", rest), rest);
        gtk_list_box_append(self->list, tc_label_new(more, "dim-label"));
    }
}

/* There is room for one list at a time. */
static void on_toggled(TcProblems *self)
{
    if (gtk_toggle_button_get_active(self->toggle) && gtk_toggle_button_get_active(self->folder_toggle))
        gtk_widget_activate_action(GTK_WIDGET(self), "win.folder-problems", NULL);
    show_rows(self);
}

static void on_folder_toggled(TcProblems *self)
{
    if (gtk_toggle_button_get_active(self->folder_toggle))
        gtk_toggle_button_set_active(self->toggle, FALSE);
}

static char *place_key(const TcDiagnostic *diagnostic)
{
    const TcSpan span = diagnostic->span;
    return g_strdup_printf("%s %u %s", diagnostic->code, tc_span_is_in_text(span) ? tc_span_line(span) : 0,
                           tc_source_address(span.source));
}

/* What the tab finds by itself is newer than the folder's check of an earlier text. */
static void add_findings(TcProblems *self, const TcSource *source, GHashTable *places)
{
    const TcFolderFindings *findings = tc_open_folder_findings(self->folder);
    const TcSource *checked = NULL;
    gboolean current = FALSE;
    for (guint index = 0; findings && index < findings->shown->len; index++) {
        const TcPackageFinding *finding = g_ptr_array_index(findings->shown, index);
        if (g_strcmp0(tc_finding_path(finding), source->path) != 0)
            continue;
        if (checked != finding->diagnostic.span.source) {
            checked = finding->diagnostic.span.source;
            current = g_bytes_equal(checked->bytes, source->bytes);
        }
        const Problem problem = {&finding->diagnostic, (int)index};
        if (current || !finding->own) {
            g_array_append_val(self->problems, problem);
            g_hash_table_add(places, place_key(problem.diagnostic));
        }
    }
}

static TcProblemCount gather(TcProblems *self)
{
    const GPtrArray *own = tc_session_problems(self->session);
    const TcDocument *document = tc_session_document(self->session);
    const TcSource *source = document ? tc_document_source(document) : NULL;
    const gboolean in_folder = source && source->path && tc_open_folder_holds(self->folder, source->path);
    g_autoptr(GHashTable) places = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    TcProblemCount count = {0};
    g_array_set_size(self->problems, 0);
    if (in_folder)
        add_findings(self, source, places);
    for (guint index = 0; index < own->len; index++) {
        const Problem problem = {g_ptr_array_index(own, index), -1};
        g_autofree char *place = in_folder ? place_key(problem.diagnostic) : NULL;
        if (!place || !(g_hash_table_contains(places, place) ||
                        g_strv_contains(tc_open_folder_ignored(self->folder), problem.diagnostic->code)))
            g_array_append_val(self->problems, problem);
    }
    for (guint index = 0; index < self->problems->len; index++)
        tc_problem_count_add(&count, g_array_index(self->problems, Problem, index).diagnostic->severity);
    return count;
}

/* FALSE if it says that already. */
static gboolean show_summary(GtkLabel *label, GtkToggleButton *button, const char *text)
{
    if (g_str_equal(text, gtk_label_get_text(label)))
        return FALSE;
    gtk_label_set_text(label, text);
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);
    return TRUE;
}

static void show_folder(TcProblems *self)
{
    g_autofree char *summary = tc_folder_pane_summarize(self->folder);
    /* Translators: "Folder: 0 errors, 2 warnings" */
    g_autofree char *text = g_strdup_printf(_("Folder: %s"), summary);
    const gboolean has_folder = tc_open_folder_path(self->folder) != NULL;
    gtk_widget_set_visible(GTK_WIDGET(self->folder_toggle), has_folder);
    show_summary(self->folder_summary, self->folder_toggle, text);
    gtk_widget_set_visible(GTK_WIDGET(self), has_folder || gtk_widget_get_visible(GTK_WIDGET(self->toggle)));
}

static void on_changed(TcProblems *self)
{
    const TcProblemCount count = gather(self);
    g_autofree char *text = tc_problem_count_describe(count);
    if (show_summary(self->summary, self->toggle, text))
        tc_problem_icon_show(self->icon, count);
    show_folder(self);
    /* A file that opens broken says why at once; errors made while typing do not move the text about. */
    if (count.errors && !self->was_read && !gtk_toggle_button_get_active(self->folder_toggle))
        gtk_toggle_button_set_active(self->toggle, TRUE);
    self->was_read = tc_session_is_ready(self->session);
    show_rows(self);
}

void tc_problems_bind(TcProblems *self, TcSession *session)
{
    self->session = g_object_ref(session);
    self->folder = g_object_ref(tc_open_folder_get(tc_session_workspace(session)));
    /* A log's problems are its Messages view. */
    gtk_widget_set_visible(GTK_WIDGET(self->toggle), tc_session_kind(session) != TC_KIND_LOG);
    g_signal_connect_object(session, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->folder, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->folder, "progress", G_CALLBACK(show_folder), self, G_CONNECT_SWAPPED);
    on_changed(self);
}

void tc_problems_add_suffix(TcProblems *self, GtkWidget *widget)
{
    gtk_box_append(self->bar, widget);
}

void tc_problems_toggle(TcProblems *self)
{
    gtk_toggle_button_set_active(self->toggle, gtk_widget_get_visible(GTK_WIDGET(self->toggle)) &&
                                                   !gtk_toggle_button_get_active(self->toggle));
    tc_problem_rows_refocus(self->list, 0);
}

static void tc_problems_dispose(GObject *object)
{
    TcProblems *self = TC_PROBLEMS(object);
    g_clear_object(&self->session);
    g_clear_object(&self->folder);
    G_OBJECT_CLASS(tc_problems_parent_class)->dispose(object);
}

static void tc_problems_finalize(GObject *object)
{
    g_array_unref(TC_PROBLEMS(object)->problems);
    G_OBJECT_CLASS(tc_problems_parent_class)->finalize(object);
}

static void tc_problems_class_init(TcProblemsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tc_problems_dispose;
    G_OBJECT_CLASS(class)->finalize = tc_problems_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/problems.ui");
    gtk_widget_class_bind_template_child(widget_class, TcProblems, bar);
    gtk_widget_class_bind_template_child(widget_class, TcProblems, toggle);
    gtk_widget_class_bind_template_child(widget_class, TcProblems, icon);
    gtk_widget_class_bind_template_child(widget_class, TcProblems, summary);
    gtk_widget_class_bind_template_child(widget_class, TcProblems, list);
    gtk_widget_class_bind_template_child(widget_class, TcProblems, folder_toggle);
    gtk_widget_class_bind_template_child(widget_class, TcProblems, folder_summary);
    gtk_widget_class_bind_template_callback(widget_class, on_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_folder_toggled);
}

static void tc_problems_init(TcProblems *self)
{
    self->problems = g_array_new(FALSE, FALSE, sizeof(Problem));
    gtk_widget_init_template(GTK_WIDGET(self));
}
