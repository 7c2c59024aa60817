#include "family/family-dialog.h"

#include "build/dialogs.h"
#include "choosers.h"
#include "family/member-row.h"
#include "family/tasks.h"
#include "forms.h"
#include "sidebar/file-picker.h"

#include <glib/gi18n.h>
#include <unistd.h>

struct _TcFamilyDialog {
    AdwWindow parent;
    TcWorkspace *workspace;
    TcFamilyPlan *plan;
    GPtrArray *paths;
    GHashTable *styles; /* a font's name to the TcStyle that the user gave it */
    char *suggested_name;
    char *chosen_folder;
    TcShelf *shelf;
    GCancellable *work; /* while files are read, or the family is made */
    TcFamilyDraft *draft;
    GtkWidget *form, *create, *spinner;
    GtkStack *pages;
    GtkListBox *list;
    GtkEditable *name;
    GtkLabel *refusals, *folder, *complaint;
    GtkCheckButton *t1, *ot1, *ts1, *slanted, *small_caps;
};

G_DEFINE_FINAL_TYPE(TcFamilyDialog, tc_family_dialog, ADW_TYPE_WINDOW)

static TcInstallation *installation_of(const TcFamilyDialog *self)
{
    return tc_lookup_installation(tc_workspace_lookup(self->workspace));
}

static TcMember *member_at(const TcFamilyDialog *self, guint index)
{
    return &g_array_index(self->plan->members, TcMember, index);
}

/* Beside the user's own font files, unless another place was chosen. */
static char *parent_folder(const TcFamilyDialog *self)
{
    if (self->chosen_folder)
        return g_strdup(self->chosen_folder);
    const char *path = self->paths->len > 0 ? g_ptr_array_index(self->paths, 0) : NULL;
    g_autofree char *folder = path ? g_path_get_dirname(path) : NULL;
    const gboolean is_own =
        path && access(folder, W_OK) == 0 && !tc_installation_owns(installation_of(self), path);
    return is_own ? g_steal_pointer(&folder) : g_strdup(g_get_home_dir());
}

static char *family_folder(const TcFamilyDialog *self)
{
    g_autofree char *parent = parent_folder(self);
    return g_build_filename(parent, self->plan->name, NULL);
}

static void check(TcFamilyDialog *self)
{
    if (!self->workspace)
        return;
    TcFamilyPlan *plan = self->plan;
    g_free(plan->name);
    plan->name = tc_form_text(self->name);
    plan->encodings[TC_FAMILY_T1] = gtk_check_button_get_active(self->t1);
    plan->encodings[TC_FAMILY_OT1] = gtk_check_button_get_active(self->ot1);
    plan->encodings[TC_FAMILY_TS1] = gtk_check_button_get_active(self->ts1);
    plan->fakes_slanted = gtk_check_button_get_active(self->slanted);
    plan->fakes_small_caps = gtk_check_button_get_active(self->small_caps);
    for (guint index = 0; index < plan->members->len; index++) {
        g_autofree char *problem = tc_family_member_problem(plan->members, index);
        tc_member_row_complain(TC_MEMBER_ROW(gtk_list_box_get_row_at_index(self->list, (int)index)), problem);
    }
    g_autofree char *problem = tc_family_plan_problem(plan, installation_of(self));
    g_autofree char *folder = family_folder(self);
    g_autofree char *place = tc_output_folder_for_people(folder);
    gtk_label_set_text(self->folder, place);
    tc_form_complain(self->complaint, plan->members->len > 0 ? problem : NULL);
    gtk_widget_set_sensitive(self->create, !problem && !self->work);
    gtk_widget_set_visible(self->spinner, self->work != NULL);
}

static GCancellable *begin_work(TcFamilyDialog *self)
{
    g_cancellable_cancel(self->work);
    g_clear_object(&self->work);
    self->work = g_cancellable_new();
    check(self);
    return self->work;
}

static void on_gathered(GObject *workspace, GAsyncResult *result, gpointer dialog);

static void gather(TcFamilyDialog *self)
{
    tc_family_gather_async(self->workspace, self->paths, begin_work(self), on_gathered, self);
}

static void on_row_changed(TcFamilyDialog *self, GtkListBoxRow *row)
{
    const TcMember *member = member_at(self, gtk_list_box_row_get_index(row));
    g_hash_table_insert(self->styles, g_strdup(member->font_name),
                        g_memdup2(&member->style, sizeof(TcStyle)));
    check(self);
}

static void on_row_removed(TcFamilyDialog *self, GtkListBoxRow *row)
{
    const TcMember *member = member_at(self, gtk_list_box_row_get_index(row));
    for (guint index = self->paths->len; index-- > 0;)
        if (tc_member_has_file(member, g_ptr_array_index(self->paths, index)))
            g_ptr_array_remove_index(self->paths, index);
    gather(self);
}

static void show_members(TcFamilyDialog *self, GArray *members)
{
    const gboolean had_focus = gtk_widget_get_focus_child(GTK_WIDGET(self->pages)) != NULL;
    if (had_focus)
        gtk_widget_grab_focus(GTK_WIDGET(self->name));
    tc_list_box_clear(self->list);
    g_array_unref(self->plan->members);
    self->plan->members = members;
    if (!self->shelf)
        self->shelf =
            tc_shelf_new(tc_workspace_lookup(self->workspace), tc_workspace_glyph_list(self->workspace));
    for (guint index = 0; index < members->len; index++) {
        TcMember *member = member_at(self, index);
        const TcStyle *style = g_hash_table_lookup(self->styles, member->font_name);
        if (style)
            member->style = *style;
        GtkWidget *row = tc_member_row_new(member, self->shelf);
        g_signal_connect_swapped(row, "changed", G_CALLBACK(on_row_changed), self);
        g_signal_connect_swapped(row, "removed", G_CALLBACK(on_row_removed), self);
        gtk_list_box_append(self->list, row);
    }
    gtk_stack_set_visible_child_name(self->pages, members->len > 0 ? "fonts" : "none");
}

static void drop_refused(TcFamilyDialog *self, GHashTable *refusals)
{
    enum { MAX_SHOWN = 4 };
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint index = 0, count = 0; index < self->paths->len;) {
        const char *refusal = g_hash_table_lookup(refusals, g_ptr_array_index(self->paths, index));
        if (!refusal) {
            index++;
            continue;
        }
        if (count++ < MAX_SHOWN)
            g_string_append_printf(text, "%s%s", text->len ? "\n" : "", refusal);
        g_ptr_array_remove_index(self->paths, index);
    }
    gtk_label_set_text(self->refusals, text->str);
    gtk_widget_set_visible(GTK_WIDGET(self->refusals), text->len > 0);
}

/* A name that the user typed stays. */
static void suggest_name(TcFamilyDialog *self)
{
    g_autofree char *earlier = g_steal_pointer(&self->suggested_name);
    self->suggested_name = tc_family_suggest_name(self->plan->members, installation_of(self));
    if (!*self->plan->name || g_strcmp0(earlier, self->plan->name) == 0)
        gtk_editable_set_text(self->name, self->suggested_name);
}

static void on_gathered(GObject *workspace, GAsyncResult *result, gpointer dialog)
{
    g_autoptr(GHashTable) refusals = NULL;
    GArray *members = tc_family_gather_finish(result, &refusals);
    if (!members)
        return;
    TcFamilyDialog *self = dialog;
    g_clear_object(&self->work);
    drop_refused(self, refusals);
    show_members(self, members);
    suggest_name(self);
    check(self);
}

static void add_file(GtkWidget *dialog, const char *path)
{
    TcFamilyDialog *self = TC_FAMILY_DIALOG(dialog);
    g_ptr_array_add(self->paths, g_canonicalize_filename(path, NULL));
    gather(self);
}

static void on_add_files(TcFamilyDialog *self)
{
    g_autofree char *folder = parent_folder(self);
    tc_choose_files(GTK_WIDGET(self), _("Add AFM and Type 1 Files"), TC_FILES_FONTS, TRUE,
                    self->paths->len > 0 ? folder : NULL, add_file);
}

static void on_add_installed(TcFamilyDialog *self)
{
    tc_file_picker_present(self->workspace, TC_FILES_FONTS, _("Add an Installed Font"), GTK_WIDGET(self),
                           add_file);
}

static gboolean on_dropped(TcFamilyDialog *self, const GValue *value)
{
    for (const GSList *link = g_value_get_boxed(value); link; link = link->next)
        if (g_file_peek_path(link->data))
            add_file(GTK_WIDGET(self), g_file_peek_path(link->data));
    return TRUE;
}

static void take_folder(GtkWidget *dialog, const char *folder)
{
    TcFamilyDialog *self = TC_FAMILY_DIALOG(dialog);
    g_free(self->chosen_folder);
    self->chosen_folder = g_strdup(folder);
    check(self);
}

static void on_choose_folder(TcFamilyDialog *self)
{
    g_autofree char *folder = parent_folder(self);
    tc_choose_folder(GTK_WIDGET(self), _("Make the Family’s Folder In"), folder, take_folder);
}

static void show_family(TcFamilyDialog *self)
{
    TcWindow *window = TC_WINDOW(gtk_window_get_transient_for(GTK_WINDOW(self)));
    g_autofree char *name = g_strconcat(self->plan->name, ".tex", NULL);
    g_autofree char *driver = g_build_filename(self->draft->folder, name, NULL);
    g_autofree char *place = tc_output_folder_for_people(self->draft->folder);
    g_autofree char *message = g_strdup_printf(
        _("The family is in %s. To try it, run pdflatex %s-test.tex there."), place, self->plan->name);
    if (tc_window_open(window, driver))
        tc_window_tell(window, message, (TcSpan){0});
    gtk_window_destroy(GTK_WINDOW(self));
}

static void resume(TcFamilyDialog *self, const GError *error)
{
    g_clear_pointer(&self->draft, tc_family_draft_unref);
    g_clear_object(&self->work);
    gtk_widget_set_sensitive(self->form, TRUE);
    check(self);
    if (error)
        tc_form_complain(self->complaint, error->message);
}

static void on_written(GObject *workspace, GAsyncResult *result, gpointer dialog)
{
    g_autoptr(GError) error = NULL;
    if (tc_family_write_finish(result, &error))
        show_family(dialog);
    else if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        resume(dialog, error);
}

static void on_answer(TcFamilyDialog *self, const char *response)
{
    if (g_str_equal(response, "write"))
        tc_family_write_async(self->workspace, self->draft, begin_work(self), on_written, self);
    else
        resume(self, NULL);
}

static void on_drafted(GObject *workspace, GAsyncResult *result, gpointer dialog)
{
    g_autoptr(GError) error = NULL;
    TcFamilyDraft *draft = tc_family_draft_finish(result, &error);
    if (!draft) {
        if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
            resume(dialog, error);
        return;
    }
    TcFamilyDialog *self = dialog;
    self->draft = draft;
    if (tc_forecast_count(draft->forecast, TC_FATE_REPLACES) > 0)
        g_signal_connect_object(tc_ask_to_replace(dialog, draft->folder, draft->forecast), "response",
                                G_CALLBACK(on_answer), self, G_CONNECT_SWAPPED);
    else
        on_answer(self, "write");
}

static void on_create(TcFamilyDialog *self)
{
    g_autofree char *folder = family_folder(self);
    gtk_widget_set_sensitive(self->form, FALSE);
    tc_family_draft_async(self->workspace, self->plan, folder, begin_work(self), on_drafted, self);
}

void tc_family_dialog_present(TcWindow *window)
{
    TcFamilyDialog *self = g_object_new(tc_family_dialog_get_type(), "transient-for", window, NULL);
    self->workspace = g_object_ref(tc_window_workspace(window));
    check(self);
    gtk_window_present(GTK_WINDOW(self));
}

static void tc_family_dialog_unrealize(GtkWidget *widget)
{
    g_cancellable_cancel(TC_FAMILY_DIALOG(widget)->work);
    GTK_WIDGET_CLASS(tc_family_dialog_parent_class)->unrealize(widget);
}

static void tc_family_dialog_dispose(GObject *object)
{
    TcFamilyDialog *self = TC_FAMILY_DIALOG(object);
    if (self->workspace)
        tc_list_box_clear(self->list);
    g_clear_pointer(&self->shelf, tc_shelf_free);
    g_clear_object(&self->workspace);
    G_OBJECT_CLASS(tc_family_dialog_parent_class)->dispose(object);
}

static void tc_family_dialog_finalize(GObject *object)
{
    TcFamilyDialog *self = TC_FAMILY_DIALOG(object);
    g_clear_object(&self->work);
    g_clear_pointer(&self->draft, tc_family_draft_unref);
    tc_family_plan_free(self->plan);
    g_ptr_array_unref(self->paths);
    g_hash_table_unref(self->styles);
    g_free(self->suggested_name);
    g_free(self->chosen_folder);
    G_OBJECT_CLASS(tc_family_dialog_parent_class)->finalize(object);
}

static void tc_family_dialog_class_init(TcFamilyDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tc_family_dialog_dispose;
    G_OBJECT_CLASS(class)->finalize = tc_family_dialog_finalize;
    widget_class->unrealize = tc_family_dialog_unrealize;
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/family-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, TcFamilyDialog, form);
    gtk_widget_class_bind_template_child(widget_class, TcFamilyDialog, create);
    gtk_widget_class_bind_template_child(widget_class, TcFamilyDialog, spinner);
    gtk_widget_class_bind_template_child(widget_class, TcFamilyDialog, pages);
    gtk_widget_class_bind_template_child(widget_class, TcFamilyDialog, list);
    gtk_widget_class_bind_template_child(widget_class, TcFamilyDialog, name);
    gtk_widget_class_bind_template_child(widget_class, TcFamilyDialog, refusals);
    gtk_widget_class_bind_template_child(widget_class, TcFamilyDialog, folder);
    gtk_widget_class_bind_template_child(widget_class, TcFamilyDialog, complaint);
    gtk_widget_class_bind_template_child(widget_class, TcFamilyDialog, t1);
    gtk_widget_class_bind_template_child(widget_class, TcFamilyDialog, ot1);
    gtk_widget_class_bind_template_child(widget_class, TcFamilyDialog, ts1);
    gtk_widget_class_bind_template_child(widget_class, TcFamilyDialog, slanted);
    gtk_widget_class_bind_template_child(widget_class, TcFamilyDialog, small_caps);
    gtk_widget_class_bind_template_callback(widget_class, check);
    gtk_widget_class_bind_template_callback(widget_class, on_add_files);
    gtk_widget_class_bind_template_callback(widget_class, on_add_installed);
    gtk_widget_class_bind_template_callback(widget_class, on_choose_folder);
    gtk_widget_class_bind_template_callback(widget_class, on_create);
}

static void tc_family_dialog_init(TcFamilyDialog *self)
{
    self->plan = tc_family_plan_new();
    self->paths = g_ptr_array_new_with_free_func(g_free);
    self->styles = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    gtk_widget_init_template(GTK_WIDGET(self));
    GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    g_signal_connect_swapped(target, "drop", G_CALLBACK(on_dropped), self);
    gtk_widget_add_controller(self->form, GTK_EVENT_CONTROLLER(target));
}
