#include "variants/free-dialog.h"

#include "choosers.h"
#include "forms.h"
#include "glyph/glyph-view.h"
#include "variants/free-report.h"
#include "variants/free-task.h"
#include "variants/parts.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { LEFT, NEXT, RESULT, NAMES };
enum { PAUSE_MS = 150 };

struct _TcFreeDialog {
    AdwWindow parent;
    TcSession *session;
    int slot;
    GtkEditable *names[NAMES];
    TcGlyphView *pictures[NAMES];
    TcGlyphView *old_picture;
    GtkLabel *old_name;
    GtkDropDown *family;
    GtkWidget *font_row;
    GtkDropDown *font;
    GtkEditable *stand_in;
    GtkWidget *report;
    GtkWidget *apply;
    GtkSpinner *spinner;

    GPtrArray *families; /* TcDocument, in step with the choices after the first */
    gboolean suggested;  /* a ligature was proposed, or the user typed one */
    gboolean named;      /* the user typed the ligature's name */
    gboolean updating;
    gboolean awaited; /* the user pressed Enter before the plan was there */
    guint pause;
    GCancellable *planning;
    TcFreeing *freeing; /* NULL unless it is for the form as it stands */
};

G_DEFINE_FINAL_TYPE(TcFreeDialog, tc_free_dialog, ADW_TYPE_WINDOW)

static TcWindow *window_of(TcFreeDialog *self)
{
    return TC_WINDOW(gtk_window_get_transient_for(GTK_WINDOW(self)));
}

static TcDocument *chosen_family(const TcFreeDialog *self)
{
    const guint index = gtk_drop_down_get_selected(self->family) - 1;
    return index < self->families->len ? g_ptr_array_index(self->families, index) : NULL;
}

static void replan(TcFreeDialog *self);

static void on_apply(TcFreeDialog *self)
{
    self->awaited = !self->freeing;
    if (!self->freeing || self->freeing->files->len == 0)
        return;
    g_autoptr(TcFreeing) freeing = g_steal_pointer(&self->freeing);
    const guint count = freeing->files->len;
    g_autofree char *message = g_strdup_printf(
        ngettext("Slot %d now holds the ligature, and %u file has changed. Build the font again.",
                 "Slot %d now holds the ligature, and %u files have changed. Save them, and build "
                 "the fonts again.",
                 count),
        self->slot, count);
    if (!tc_free_task_apply(window_of(self), tc_session_document(self->session), freeing)) {
        replan(self);
        return;
    }
    tc_window_tell(window_of(self), message, (TcSpan){0});
    gtk_window_close(GTK_WINDOW(self));
}

static void show_options(TcFreeDialog *self)
{
    const TcFreeing *freeing = self->freeing;
    g_autoptr(GPtrArray) fonts = g_ptr_array_new();
    g_autofree char *font = g_strdup(tc_drop_down_text(self->font));
    gboolean has_symbol = FALSE;
    g_ptr_array_add(fonts, _("All"));
    g_ptr_array_extend(fonts, freeing->fonts, NULL, NULL);
    self->updating = TRUE;
    tc_drop_down_offer(self->font, fonts, font);
    self->updating = FALSE;
    gtk_widget_set_visible(self->font_row, freeing->fonts->len > 1);
    for (guint index = 0; index < freeing->users->len; index++)
        has_symbol |= g_array_index(freeing->users, TcSlotUser, index).kind == TC_USER_SYMBOL;
    gtk_widget_set_visible(GTK_WIDGET(self->stand_in), has_symbol);
}

static void on_planned(GObject *workspace, GAsyncResult *result, gpointer dialog)
{
    TcFreeing *freeing = tc_free_task_finish(result);
    if (!freeing)
        return;
    TcFreeDialog *self = dialog;
    g_clear_object(&self->planning);
    self->freeing = freeing;
    show_options(self);
    tc_free_report_show(self->report, self->session, freeing);
    gtk_spinner_stop(self->spinner);
    gtk_widget_set_sensitive(self->apply, freeing->files->len > 0);
    if (self->awaited)
        on_apply(self);
}

static gboolean is_read(const TcDocument *document)
{
    return tc_document_latest_model(document)->source == tc_document_source(document) &&
           tc_document_latest_model(document)->kind != TC_KIND_UNKNOWN;
}

static void plan(gpointer dialog)
{
    TcFreeDialog *self = dialog;
    const TcDocument *etx = tc_session_document(self->session);
    const TcDocument *fd = chosen_family(self);
    g_autofree char *left = tc_form_text(self->names[LEFT]);
    g_autofree char *next = tc_form_text(self->names[NEXT]);
    g_autofree char *glyph = tc_form_text(self->names[RESULT]);
    g_autofree char *stand_in = tc_form_text(self->stand_in);
    self->pause = 0;
    /* The end of a reading comes back here. */
    if (!is_read(etx) || (fd && !is_read(fd)))
        return;
    const TcFreeingRequest request = {
        .etx = tc_document_latest_model(etx),
        .slot = self->slot,
        .metrics = tc_session_metrics(self->session),
        .fd = fd ? tc_document_latest_model(fd) : NULL,
        .font = gtk_drop_down_get_selected(self->font) > 0 ? tc_drop_down_text(self->font) : NULL,
        .glyph = *left && *next && *glyph ? glyph : NULL,
        .left = left,
        .next = next,
        .stand_in = *stand_in ? stand_in : NULL};
    self->planning = g_cancellable_new();
    tc_free_task_start(tc_session_workspace(self->session), &request, self->planning, on_planned, self);
}

static void drop_plan(TcFreeDialog *self)
{
    g_cancellable_cancel(self->planning);
    g_clear_object(&self->planning);
    g_clear_handle_id(&self->pause, g_source_remove);
    g_clear_pointer(&self->freeing, tc_freeing_free);
}

static void replan(TcFreeDialog *self)
{
    if (self->updating || !self->session)
        return;
    drop_plan(self);
    self->awaited = FALSE;
    for (int name = 0; name < NAMES; name++) {
        g_autofree char *text = tc_form_text(self->names[name]);
        tc_glyph_view_set(self->pictures[name], tc_session_glyph(self->session, *text ? text : NULL), FALSE);
    }
    gtk_widget_set_sensitive(self->apply, FALSE);
    gtk_spinner_start(self->spinner);
    self->pause = g_timeout_add_once(PAUSE_MS, plan, self);
}

static void set_name(TcFreeDialog *self, int name, const char *text)
{
    self->updating = TRUE;
    gtk_editable_set_text(self->names[name], text);
    if (tc_widget_holds_focus(GTK_WIDGET(self->names[name])))
        gtk_editable_select_region(self->names[name], 0, -1);
    self->updating = FALSE;
}

/* Old fonts call a ligature fi, and new ones f_k. */
static void on_name_changed(TcFreeDialog *self, GtkEditable *entry)
{
    if (self->updating || !self->session)
        return;
    g_autofree char *left = tc_form_text(self->names[LEFT]);
    g_autofree char *next = tc_form_text(self->names[NEXT]);
    g_autofree char *joined = g_strconcat(left, next, NULL);
    g_autofree char *parted = g_strconcat(left, "_", next, NULL);
    self->suggested = TRUE;
    if (entry == self->names[RESULT])
        self->named = *gtk_editable_get_text(entry) != '\0';
    else if (!self->named && *left && *next)
        set_name(self, RESULT, tc_session_glyph(self->session, joined).lent.present ? joined : parted);
    replan(self);
}

/* The first ligature of the font that has no slot, and whose two parts have one. */
static void suggest(TcFreeDialog *self, const TcSpecimen *specimen, const TcEtx *etx)
{
    const GPtrArray *names = tc_specimen_names(specimen);
    for (guint index = 0; index < names->len && !self->suggested; index++) {
        const char *name = g_ptr_array_index(names, index);
        g_auto(GStrv) parts = g_strsplit(name, "_", -1);
        self->suggested = g_strv_length(parts) == 2 && strlen(parts[1]) == 1 &&
                          !tc_etx_find_glyph(etx, name) && tc_etx_find_glyph(etx, parts[0]) &&
                          tc_etx_find_glyph(etx, parts[1]);
        for (int part = 0; self->suggested && part < NAMES; part++)
            set_name(self, part, part == RESULT ? name : parts[part]);
    }
}

static void on_session_changed(TcFreeDialog *self)
{
    const TcSlotState *state = tc_session_slot(self->session, self->slot);
    const TcEtx *etx = tc_session_model(self->session)->etx;
    if (etx && tc_session_specimen(self->session))
        suggest(self, tc_session_specimen(self->session), etx);
    tc_glyph_view_set(self->old_picture, state->glyph, FALSE);
    tc_label_set(self->old_name, state->slot.glyph ? state->slot.glyph : "");
    replan(self);
}

/* With NULL for `chosen`, it takes the family that was opened last. */
static void list_families(TcFreeDialog *self, const TcDocument *chosen)
{
    const GPtrArray *documents = tc_workspace_documents(tc_session_workspace(self->session));
    g_autoptr(GPtrArray) titles = g_ptr_array_new_with_free_func(g_free);
    guint index = 0;
    g_ptr_array_set_size(self->families, 0);
    g_ptr_array_add(titles, g_strdup(_("None")));
    for (index = 0; index < documents->len; index++) {
        TcDocument *document = g_ptr_array_index(documents, index);
        if (tc_document_kind(document) != TC_KIND_FD)
            continue;
        g_ptr_array_add(self->families, g_object_ref(document));
        g_ptr_array_add(titles, tc_document_title(document));
    }
    tc_drop_down_offer(self->family, titles, NULL);
    gtk_drop_down_set_selected(
        self->family, g_ptr_array_find(self->families, chosen, &index) ? index + 1 : self->families->len);
}

static void on_family_changed(TcFreeDialog *self)
{
    gtk_drop_down_set_selected(self->font, 0);
    replan(self);
}

static void open_family(GtkWidget *dialog, const char *path)
{
    TcFreeDialog *self = TC_FREE_DIALOG(dialog);
    const TcTab *tab = tc_window_open(window_of(self), path);
    tc_window_show(window_of(self), tc_session_document(self->session));
    if (tab)
        list_families(self, tc_tab_document(tab));
}

static void on_open_family(TcFreeDialog *self)
{
    const char *path = tc_document_source(tc_session_document(self->session))->path;
    g_autofree char *folder = path ? g_path_get_dirname(path) : NULL;
    tc_choose_files(GTK_WIDGET(self), _("Open the Family’s .fd File"), TC_FILES_DOCUMENTS, FALSE, folder,
                    open_family);
}

void tc_free_dialog_present(TcWindow *window, TcSession *session)
{
    g_autofree char *title = g_strdup_printf(_("Free Slot %d"), tc_session_selection(session));
    TcFreeDialog *self =
        g_object_new(tc_free_dialog_get_type(), "transient-for", window, "title", title, NULL);
    self->session = g_object_ref(session);
    self->slot = tc_session_selection(session);
    g_signal_connect_object(session, "changed", G_CALLBACK(on_session_changed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(tc_session_workspace(session), "changed", G_CALLBACK(replan), self,
                            G_CONNECT_SWAPPED);
    list_families(self, NULL);
    on_session_changed(self);
    gtk_window_present(GTK_WINDOW(self));
    gtk_widget_grab_focus(GTK_WIDGET(self->names[LEFT]));
}

static gboolean on_close_request(TcFreeDialog *self)
{
    drop_plan(self);
    if (self->session)
        g_signal_handlers_disconnect_by_data(self->session, self);
    g_clear_object(&self->session);
    g_ptr_array_set_size(self->families, 0);
    return GDK_EVENT_PROPAGATE;
}

static void tc_free_dialog_dispose(GObject *object)
{
    on_close_request(TC_FREE_DIALOG(object));
    G_OBJECT_CLASS(tc_free_dialog_parent_class)->dispose(object);
}

static void tc_free_dialog_finalize(GObject *object)
{
    g_ptr_array_unref(TC_FREE_DIALOG(object)->families);
    G_OBJECT_CLASS(tc_free_dialog_parent_class)->finalize(object);
}

static void tc_free_dialog_class_init(TcFreeDialogClass *class)
{
    static const char *const ids[NAMES][2] = {
        {"left", "left_picture"}, {"next", "next_picture"}, {"result", "result_picture"}};
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tc_free_dialog_dispose;
    G_OBJECT_CLASS(class)->finalize = tc_free_dialog_finalize;
    g_type_ensure(tc_glyph_view_get_type());
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/free-dialog.ui");
    for (gssize name = 0; name < NAMES; name++) {
        const gssize offset = name * (gssize)sizeof(gpointer);
        gtk_widget_class_bind_template_child_full(widget_class, ids[name][0], FALSE,
                                                  G_STRUCT_OFFSET(TcFreeDialog, names) + offset);
        gtk_widget_class_bind_template_child_full(widget_class, ids[name][1], FALSE,
                                                  G_STRUCT_OFFSET(TcFreeDialog, pictures) + offset);
    }
    gtk_widget_class_bind_template_child(widget_class, TcFreeDialog, old_picture);
    gtk_widget_class_bind_template_child(widget_class, TcFreeDialog, old_name);
    gtk_widget_class_bind_template_child(widget_class, TcFreeDialog, family);
    gtk_widget_class_bind_template_child(widget_class, TcFreeDialog, font_row);
    gtk_widget_class_bind_template_child(widget_class, TcFreeDialog, font);
    gtk_widget_class_bind_template_child(widget_class, TcFreeDialog, stand_in);
    gtk_widget_class_bind_template_child(widget_class, TcFreeDialog, report);
    gtk_widget_class_bind_template_child(widget_class, TcFreeDialog, apply);
    gtk_widget_class_bind_template_child(widget_class, TcFreeDialog, spinner);
    gtk_widget_class_bind_template_callback(widget_class, on_apply);
    gtk_widget_class_bind_template_callback(widget_class, on_name_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_family_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_open_family);
    gtk_widget_class_bind_template_callback(widget_class, on_close_request);
    gtk_widget_class_bind_template_callback(widget_class, replan);
}

static void tc_free_dialog_init(TcFreeDialog *self)
{
    self->families = g_ptr_array_new_with_free_func(g_object_unref);
    gtk_widget_init_template(GTK_WIDGET(self));
}
