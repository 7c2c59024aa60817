#include "log/log-view.h"

#include "lists.h"
#include "log/log-details.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { MOST_CAUTIONS = 3 };

struct _TcLogView {
    TcView parent;
    GtkBox *cautions;
    AdwStatusPage *status;
    GtkWidget *content;
    GtkLabel *summary;
    GtkEditable *search;
    GtkWidget *list;
    GtkSingleSelection *selection;
    GtkStringList *rows; /* indices of explanations */
    TcLogDetails *details;
    TcLogReport *report;
    GCancellable *reading;
    gboolean outdated; /* since the reading began */
};

G_DEFINE_FINAL_TYPE(TcLogView, tc_log_view, tc_view_get_type())

/* `item` may be NULL. */
static const TcExplanation *explanation_of(const TcLogView *self, GtkStringObject *item)
{
    return item ? g_ptr_array_index(self->report->explanations,
                                    g_ascii_strtoull(gtk_string_object_get_string(item), NULL, 10))
                : NULL;
}

static const TcExplanation *selected(const TcLogView *self)
{
    return explanation_of(self, gtk_single_selection_get_selected_item(self->selection));
}

static void set_up_row(TcLogView *self, GtkListItem *item)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 10);
    GtkWidget *texts = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
    GtkWidget *title = tc_label_new("", NULL);
    g_object_set(title, "lines", 3, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1, "hexpand", TRUE,
                 NULL);
    gtk_box_append(GTK_BOX(texts), title);
    gtk_box_append(GTK_BOX(texts), g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "ellipsize",
                                                PANGO_ELLIPSIZE_END, "max-width-chars", 1, "css-classes",
                                                (const char *[]){"dim-label", "caption", NULL}, NULL));
    gtk_box_append(GTK_BOX(row), g_object_new(GTK_TYPE_IMAGE, "valign", GTK_ALIGN_START, NULL));
    gtk_box_append(GTK_BOX(row), texts);
    gtk_list_item_set_child(item, row);
}

static char *describe_occurrence(const TcLogEntry *entry)
{
    g_autofree char *place = tc_log_place_describe(&g_array_index(entry->places, TcLogPlace, 0));
    g_autofree char *times = g_strdup_printf(ngettext("%u time", "%u times", entry->count), entry->count);
    if (!place)
        return g_steal_pointer(&times);
    /* Translators: "3 times, first in a.tex:12" */
    return entry->count > 1 ? g_strdup_printf(_("%s, first in %s"), times, place) : g_steal_pointer(&place);
}

static void bind_row(TcLogView *self, GtkListItem *item)
{
    const TcExplanation *explanation = explanation_of(self, gtk_list_item_get_item(item));
    GtkWidget *row = gtk_list_item_get_child(item);
    GtkWidget *texts = gtk_widget_get_last_child(row);
    g_autofree char *occurrence = describe_occurrence(explanation->entry);
    tc_log_icon_show(GTK_IMAGE(gtk_widget_get_first_child(row)), explanation->entry->level);
    gtk_label_set_text(GTK_LABEL(gtk_widget_get_first_child(texts)), explanation->title);
    gtk_label_set_text(GTK_LABEL(gtk_widget_get_last_child(texts)), occurrence);
    gtk_accessible_update_property(GTK_ACCESSIBLE(gtk_widget_get_parent(row)), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   explanation->title, -1);
}

static void on_selected(TcLogView *self)
{
    tc_log_details_show(self->details, self->report, selected(self));
}

static void clear_rows(TcLogView *self)
{
    gtk_string_list_splice(self->rows, 0, g_list_model_get_n_items(G_LIST_MODEL(self->rows)), NULL);
}

/* Selects the message with the text `kept`, which may be NULL, if it is still there. */
static void fill_rows(TcLogView *self, const char *kept)
{
    const char *query = gtk_editable_get_text(self->search);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    guint count = 0;
    guint position = 0;
    for (guint index = 0; index < self->report->explanations->len; index++) {
        const TcExplanation *explanation = g_ptr_array_index(self->report->explanations, index);
        if (!strcasestr(explanation->title, query) && !strcasestr(explanation->entry->text, query))
            continue;
        g_autofree char *row = g_strdup_printf("%u", index);
        g_strv_builder_add(builder, row);
        position = g_strcmp0(explanation->entry->text, kept) == 0 ? count : position;
        count++;
    }
    g_auto(GStrv) rows = g_strv_builder_end(builder);
    gtk_string_list_splice(self->rows, 0, 0, (const char *const *)rows);
    if (count > 0) {
        gtk_single_selection_set_selected(self->selection, position);
        tc_list_reveal(self->list, position);
    }
}

static void on_search_changed(TcLogView *self)
{
    const char *kept = selected(self) ? selected(self)->entry->text : NULL;
    clear_rows(self);
    fill_rows(self, kept);
}

static gboolean tc_log_view_grab_focus(GtkWidget *widget)
{
    const TcLogView *self = TC_LOG_VIEW(widget);
    if (!gtk_widget_get_visible(self->content))
        return gtk_widget_grab_focus(GTK_WIDGET(self->status));
    for (GtkWidget *row = gtk_widget_get_first_child(self->list); row; row = gtk_widget_get_next_sibling(row))
        if (gtk_widget_get_state_flags(row) & GTK_STATE_FLAG_SELECTED)
            return gtk_widget_grab_focus(row);
    return gtk_widget_grab_focus(GTK_WIDGET(self->search));
}

static void on_search_done(TcLogView *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void show_cautions(TcLogView *self)
{
    const TcDiagnostics *diagnostics = self->report->diagnostics;
    const guint count = MIN(tc_diagnostics_length(diagnostics), MOST_CAUTIONS);
    tc_box_clear(self->cautions);
    for (guint index = 0; index < count; index++) {
        g_autofree char *sentence = tc_sentence(tc_diagnostics_get(diagnostics, index)->message);
        gtk_box_append(self->cautions, tc_label_new(sentence, NULL));
    }
    gtk_widget_set_visible(GTK_WIDGET(self->cautions), count > 0);
}

static void show_absence(TcLogView *self)
{
    const gboolean is_log = tc_diagnostics_count(self->report->diagnostics, TC_ERROR) == 0;
    g_object_set(self->status, "icon-name", is_log ? "emblem-ok-symbolic" : "dialog-question-symbolic",
                 "title", is_log ? _("No Complaint About Fonts") : _("Nothing to Explain"), "description",
                 is_log ? _("This log has no font warning, missing character or unavailable command. It is "
                            "read again whenever LaTeX writes it.")
                        : _("Open the .log file that LaTeX writes beside a document."),
                 NULL);
}

/* Takes over `report`. */
static void show_report(TcLogView *self, TcLogReport *report)
{
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self)));
    const gboolean refocus = focus && gtk_widget_is_ancestor(focus, GTK_WIDGET(self)) &&
                             !gtk_widget_is_ancestor(focus, GTK_WIDGET(self->search));
    const char *kept = selected(self) ? selected(self)->entry->text : NULL;
    const gboolean has_rows = report->explanations->len > 0;
    g_autoptr(TcLogReport) earlier = self->report;
    g_autofree char *summary = tc_log_summarize(report->log);
    clear_rows(self);
    self->report = report;
    gtk_label_set_text(self->summary, summary);
    show_cautions(self);
    show_absence(self);
    fill_rows(self, kept);
    gtk_widget_set_visible(self->content, has_rows);
    gtk_widget_set_visible(GTK_WIDGET(self->status), !has_rows);
    if (refocus)
        gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void read_in_thread(GTask *task, gpointer workspace, gpointer source, GCancellable *cancellable)
{
    const TcReadOptions options = {.lookup = tc_workspace_lookup(workspace), .cancellable = cancellable};
    g_task_return_pointer(task, tc_explain_log(source, tc_workspace_glyph_list(workspace), &options),
                          (GDestroyNotify)tc_log_report_free);
}

static void refresh(TcView *view);

static void on_read(GObject *workspace, GAsyncResult *result, gpointer view)
{
    /* A cancelled reading gives nothing, and its view may be gone. */
    TcLogReport *report = g_task_propagate_pointer(G_TASK(result), NULL);
    if (!report)
        return;
    TcLogView *self = view;
    g_clear_object(&self->reading);
    if (gtk_widget_get_root(GTK_WIDGET(self)))
        show_report(self, report);
    else
        tc_log_report_free(report);
    if (self->outdated)
        refresh(view);
}

/* The session changes with the log, and with each open file that declares fonts. */
static void refresh(TcView *view)
{
    TcLogView *self = TC_LOG_VIEW(view);
    const TcSession *session = tc_view_session(view);
    self->outdated = self->reading != NULL;
    if (self->reading || !tc_session_is_ready(session))
        return;
    self->reading = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(tc_session_workspace(session), self->reading, on_read, self);
    g_task_set_task_data(task, tc_source_ref(tc_document_source(tc_session_document(session))),
                         (GDestroyNotify)tc_source_unref);
    g_task_run_in_thread(task, read_in_thread);
}

static void find(TcView *view)
{
    gtk_widget_grab_focus(GTK_WIDGET(TC_LOG_VIEW(view)->search));
}

static void tc_log_view_dispose(GObject *object)
{
    TcLogView *self = TC_LOG_VIEW(object);
    g_cancellable_cancel(self->reading);
    g_clear_object(&self->reading);
    if (self->report)
        clear_rows(self);
    g_clear_pointer(&self->report, tc_log_report_free);
    G_OBJECT_CLASS(tc_log_view_parent_class)->dispose(object);
}

static void tc_log_view_class_init(TcLogViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tc_log_view_dispose;
    TC_VIEW_CLASS(class)->refresh = refresh;
    TC_VIEW_CLASS(class)->find = find;
    widget_class->grab_focus = tc_log_view_grab_focus;
    g_type_ensure(tc_log_details_get_type());
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/log-view.ui");
    gtk_widget_class_bind_template_child(widget_class, TcLogView, cautions);
    gtk_widget_class_bind_template_child(widget_class, TcLogView, status);
    gtk_widget_class_bind_template_child(widget_class, TcLogView, content);
    gtk_widget_class_bind_template_child(widget_class, TcLogView, summary);
    gtk_widget_class_bind_template_child(widget_class, TcLogView, search);
    gtk_widget_class_bind_template_child(widget_class, TcLogView, list);
    gtk_widget_class_bind_template_child(widget_class, TcLogView, selection);
    gtk_widget_class_bind_template_child(widget_class, TcLogView, rows);
    gtk_widget_class_bind_template_child(widget_class, TcLogView, details);
    gtk_widget_class_bind_template_callback(widget_class, set_up_row);
    gtk_widget_class_bind_template_callback(widget_class, bind_row);
    gtk_widget_class_bind_template_callback(widget_class, on_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_search_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_search_done);
}

static void tc_log_view_init(TcLogView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
