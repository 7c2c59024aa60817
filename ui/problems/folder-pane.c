#include "problems/folder-pane.h"

#include "problems/problem-row.h"
#include "widgets.h"

#include <glib/gi18n.h>

struct _TcFolderPane {
    GtkBox parent;
    TcOpenFolder *folder;
    GtkImage *icon;
    GtkLabel *title, *summary, *placeholder;
    GtkProgressBar *progress;
    GtkButton *run_button;
    GtkMenuButton *codes_button;
    GtkBox *codes;
    GtkListBox *list;
    GtkButton *more;
    guint row_limit;
    gboolean stale;
};

G_DEFINE_FINAL_TYPE(TcFolderPane, tc_folder_pane, GTK_TYPE_BOX)

char *tc_folder_pane_summarize(const TcOpenFolder *folder)
{
    const TcFolderFindings *findings = tc_open_folder_findings(folder);
    const gboolean stopped = tc_open_folder_state(folder) == TC_CHECK_STOPPED;
    if (!findings)
        return g_strdup(stopped ? _("Not checked") : _("Checking…"));
    g_autofree char *count = tc_problem_count_describe(findings->total);
    /* Translators: "0 errors, 2 warnings at the last check" */
    return stopped ? g_strdup_printf(_("%s at the last check"), count) : g_steal_pointer(&count);
}

static char *explain_absence(const TcFolderPane *self)
{
    const TcFolderFindings *findings = tc_open_folder_findings(self->folder);
    if (!findings)
        return g_strdup(tc_open_folder_state(self->folder) == TC_CHECK_STOPPED
                            ? _("The check was stopped.")
                            : _("Checking the files and all that they name…"));
    const guint hidden = findings->package->findings->len;
    const guint files = findings->package->files->len;
    if (hidden > 0)
        return g_strdup_printf(ngettext("%u finding has a code that is switched off.",
                                        "%u findings have codes that are switched off.", hidden),
                               hidden);
    return files > 0 ? g_strdup_printf(ngettext("Nothing is wrong with its %u file.",
                                                "Nothing is wrong with its %u files.", files),
                                       files)
                     : g_strdup(_("This folder holds no font files."));
}

static void show_state(TcFolderPane *self)
{
    const gboolean running = tc_open_folder_state(self->folder) == TC_CHECK_RUNNING;
    const char *icon = running ? "process-stop-symbolic" : "view-refresh-symbolic";
    g_autofree char *summary = tc_folder_pane_summarize(self->folder);
    g_autofree char *absence = explain_absence(self);
    gtk_label_set_text(self->summary, summary);
    gtk_label_set_text(self->placeholder, absence);
    gtk_widget_set_visible(GTK_WIDGET(self->progress), running);
    gtk_progress_bar_set_fraction(self->progress, tc_open_folder_progress(self->folder));
    if (g_strcmp0(icon, gtk_button_get_icon_name(self->run_button)) != 0) {
        gtk_button_set_icon_name(self->run_button, icon);
        tc_widget_describe(GTK_WIDGET(self->run_button), running ? _("Stop Checking") : _("Check Again"));
    }
}

/* From `first` on. */
static void add_rows(TcFolderPane *self, guint first)
{
    const TcFolderFindings *findings = tc_open_folder_findings(self->folder);
    const guint total = findings ? findings->shown->len : 0;
    const guint shown = MIN(total, self->row_limit);
    for (guint index = first; index < shown; index++)
        gtk_list_box_append(self->list, tc_finding_row_new(findings, index));
    g_autofree char *more = g_strdup_printf(
        ngettext("Show More (%u Is Left)", "Show More (%u Are Left)", total - shown), total - shown);
    gtk_button_set_label(self->more, more);
    gtk_widget_set_visible(GTK_WIDGET(self->more), shown < total);
}

static void on_more(TcFolderPane *self)
{
    const guint first = self->row_limit;
    self->row_limit += TC_MAX_PROBLEM_ROWS;
    add_rows(self, first);
    tc_problem_rows_refocus(self->list, (int)first);
}

static void on_changed(TcFolderPane *self)
{
    const TcFolderFindings *findings = tc_open_folder_findings(self->folder);
    const char *title = tc_open_folder_title(self->folder);
    /* The button holds the focus only for want of a row. */
    const gboolean awaits_rows =
        gtk_widget_is_focus(GTK_WIDGET(self->run_button)) && !gtk_list_box_get_row_at_index(self->list, 0);
    const int focus = awaits_rows ? 0 : tc_problem_rows_focus(self->list);
    if (!findings)
        self->row_limit = TC_MAX_PROBLEM_ROWS;
    gtk_label_set_text(self->title, title ? title : "");
    gtk_widget_set_visible(GTK_WIDGET(self->icon), findings != NULL);
    if (findings)
        tc_problem_icon_show(self->icon, findings->total);
    gtk_widget_set_sensitive(
        GTK_WIDGET(self->codes_button),
        findings && (findings->package->findings->len > 0 || *tc_open_folder_ignored(self->folder)));
    show_state(self);
    /* A list that loses its focused row would scroll to its top. */
    if (focus >= 0)
        gtk_widget_grab_focus(GTK_WIDGET(self->run_button));
    tc_list_box_clear(self->list);
    self->stale = !gtk_widget_get_mapped(GTK_WIDGET(self));
    if (!self->stale)
        add_rows(self, 0);
    tc_problem_rows_refocus(self->list, focus);
}

static void on_map(TcFolderPane *self)
{
    if (self->stale)
        on_changed(self);
}

static void on_run(TcFolderPane *self)
{
    if (tc_open_folder_state(self->folder) == TC_CHECK_RUNNING)
        tc_open_folder_stop(self->folder);
    else
        tc_open_folder_check_again(self->folder);
}

static void on_code_toggled(GtkCheckButton *button, TcFolderPane *self)
{
    tc_open_folder_ignore(self->folder, gtk_widget_get_name(GTK_WIDGET(button)),
                          !gtk_check_button_get_active(button));
}

/* `count` is NULL for a code that is switched off and was not found. */
static void add_code(TcFolderPane *self, const char *code, const TcProblemCount *count)
{
    g_autofree char *text = g_strdup_printf("%s (%u)", code, count ? count->errors + count->warnings : 0);
    GtkWidget *button = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", text, "name", code, "active",
                                     !g_strv_contains(tc_open_folder_ignored(self->folder), code), NULL);
    g_signal_connect(button, "toggled", G_CALLBACK(on_code_toggled), self);
    gtk_box_append(self->codes, button);
}

static void list_codes(GtkMenuButton *button, gpointer pane)
{
    TcFolderPane *self = pane;
    GHashTable *by_code = tc_open_folder_findings(self->folder)->by_code;
    g_autoptr(GList) codes = g_hash_table_get_keys(by_code);
    for (const char *const *code = tc_open_folder_ignored(self->folder); *code; code++)
        if (!g_hash_table_contains(by_code, *code))
            codes = g_list_prepend(codes, (gpointer)*code);
    codes = g_list_sort(codes, (GCompareFunc)g_strcmp0);
    tc_box_clear(self->codes);
    for (const GList *link = codes; link; link = link->next)
        add_code(self, link->data, g_hash_table_lookup(by_code, link->data));
}

GtkWidget *tc_folder_pane_new(TcOpenFolder *folder)
{
    TcFolderPane *self = g_object_new(tc_folder_pane_get_type(), NULL);
    self->folder = g_object_ref(folder);
    g_signal_connect_object(folder, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(folder, "progress", G_CALLBACK(show_state), self, G_CONNECT_SWAPPED);
    on_changed(self);
    return GTK_WIDGET(self);
}

static gboolean tc_folder_pane_grab_focus(GtkWidget *widget)
{
    const TcFolderPane *self = TC_FOLDER_PANE(widget);
    return tc_problem_rows_refocus(self->list, 0) || gtk_widget_grab_focus(GTK_WIDGET(self->run_button));
}

static void tc_folder_pane_dispose(GObject *object)
{
    TcFolderPane *self = TC_FOLDER_PANE(object);
    if (self->folder)
        g_signal_handlers_disconnect_by_data(self->folder, self);
    g_clear_object(&self->folder);
    G_OBJECT_CLASS(tc_folder_pane_parent_class)->dispose(object);
}

static void tc_folder_pane_class_init(TcFolderPaneClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tc_folder_pane_dispose;
    widget_class->grab_focus = tc_folder_pane_grab_focus;
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/folder-pane.ui");
    gtk_widget_class_bind_template_child(widget_class, TcFolderPane, icon);
    gtk_widget_class_bind_template_child(widget_class, TcFolderPane, title);
    gtk_widget_class_bind_template_child(widget_class, TcFolderPane, summary);
    gtk_widget_class_bind_template_child(widget_class, TcFolderPane, placeholder);
    gtk_widget_class_bind_template_child(widget_class, TcFolderPane, progress);
    gtk_widget_class_bind_template_child(widget_class, TcFolderPane, run_button);
    gtk_widget_class_bind_template_child(widget_class, TcFolderPane, codes_button);
    gtk_widget_class_bind_template_child(widget_class, TcFolderPane, codes);
    gtk_widget_class_bind_template_child(widget_class, TcFolderPane, list);
    gtk_widget_class_bind_template_child(widget_class, TcFolderPane, more);
    gtk_widget_class_bind_template_callback(widget_class, on_map);
    gtk_widget_class_bind_template_callback(widget_class, on_more);
    gtk_widget_class_bind_template_callback(widget_class, on_run);
}

static void tc_folder_pane_init(TcFolderPane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->row_limit = TC_MAX_PROBLEM_ROWS;
    gtk_menu_button_set_create_popup_func(self->codes_button, list_codes, self, NULL);
}
