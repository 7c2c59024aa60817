#include "window/window.h"

#include "saving/save-flow.h"
#include "sidebar/sidebar.h"
#include "state/open-folder.h"
#include "widgets.h"
#include "window/pages.h"
#include "window/steady-popovers.h"
#include "window/titles.h"
#include "window/toaster.h"
#include "window/typing.h"
#include "window/view-picker.h"
#include "window/window-size.h"
#include "window/wrapping.h"

#include <glib/gi18n.h>

struct _TcWindow {
    AdwApplicationWindow parent;
    TcWorkspace *workspace;
    AdwToastOverlay *toasts;
    TcToaster toaster;
    GtkMenuButton *new_button, *main_button;
    GMenuModel *new_menu, *main_menu;
    AdwFlap *flap;
    TcSidebar *sidebar;
    GtkStack *titles;
    TcViewPicker *view_picker;
    GtkWidget *document_buttons;
    TcPages *pages;
    AdwTabView *tabs;
    gboolean quitting;
};

G_DEFINE_FINAL_TYPE(TcWindow, tc_window, ADW_TYPE_APPLICATION_WINDOW)

TcWorkspace *tc_window_workspace(const TcWindow *self)
{
    return self->workspace;
}

static TcTab *tab_of(AdwTabPage *page)
{
    return page ? TC_TAB(adw_tab_page_get_child(page)) : NULL;
}

TcTab *tc_window_tab(const TcWindow *self)
{
    return tab_of(adw_tab_view_get_selected_page(self->tabs));
}

static AdwTabPage *page_of(const TcWindow *self, const TcDocument *document)
{
    for (int index = 0; index < adw_tab_view_get_n_pages(self->tabs); index++)
        if (tc_tab_document(tab_of(adw_tab_view_get_nth_page(self->tabs, index))) == document)
            return adw_tab_view_get_nth_page(self->tabs, index);
    return NULL;
}

void tc_window_tell(TcWindow *self, const char *message, TcSpan span)
{
    tc_toaster_tell(&self->toaster, message, span);
}

static void on_notice(TcWindow *self, const TcDiagnostic *diagnostic)
{
    tc_window_tell(self, diagnostic->message, diagnostic->span);
}

static void on_failure(TcWindow *self, const char *message)
{
    tc_window_tell(self, message, (TcSpan){0});
}

static gboolean is_modified(const TcTab *tab)
{
    return tc_tab_document(tab) && tc_document_is_modified(tc_tab_document(tab));
}

static void show_titles(TcWindow *self)
{
    if (!self->workspace)
        return;
    tc_titles_show(GTK_WINDOW(self), self->tabs, tc_open_folder_title(tc_open_folder_get(self->workspace)));
    tc_window_update_actions(self);
}

static void show_page(TcWindow *self)
{
    if (!self->workspace)
        return;
    TcTab *tab = tc_window_tab(self);
    /* A button to some place would mislead in another tab. */
    tc_toaster_dismiss_link(&self->toaster);
    tc_view_picker_set_stack(self->view_picker, tab ? tc_tab_views(tab) : NULL);
    gtk_stack_set_visible_child_name(self->titles, tab ? "views" : "name");
    gtk_widget_set_visible(self->document_buttons, tab && tc_tab_is_editable(tab));
    tc_pages_show(self->pages, GTK_WIDGET(tab));
    show_titles(self);
}

static AdwTabPage *add_page(TcWindow *self, TcSession *session)
{
    TcTab *tab = tc_tab_new(session);
    g_signal_connect_object(session, "changed", G_CALLBACK(show_titles), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(session, "notice", G_CALLBACK(on_notice), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(session, "failed", G_CALLBACK(on_failure), self, G_CONNECT_SWAPPED);
    return adw_tab_view_append(self->tabs, GTK_WIDGET(tab));
}

static AdwTabPage *add_document(TcWindow *self, TcDocument *document)
{
    /* The session comes first, so that its font loads while the widgets are made. */
    g_autoptr(TcSession) session = tc_session_new(self->workspace, document);
    g_signal_connect_object(document, "state-changed", G_CALLBACK(show_titles), self, G_CONNECT_SWAPPED);
    return add_page(self, session);
}

static TcTab *select_page(TcWindow *self, AdwTabPage *page)
{
    if (adw_flap_get_folded(self->flap))
        adw_flap_set_reveal_flap(self->flap, FALSE);
    adw_tab_view_set_selected_page(self->tabs, page);
    show_page(self);
    return tab_of(page);
}

TcTab *tc_window_open_font(TcWindow *self, const char *font, gboolean reuse)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TcFontRequest) request = tc_font_request_parse(font, NULL, &error);
    TcTab *tab = tc_window_tab(self);
    if (!request) {
        on_failure(self, error->message);
        return NULL;
    }
    if (reuse && tab && !tc_tab_document(tab) &&
        !tc_font_choice_proof(tc_session_choice(tc_tab_session(tab)))) {
        TcFontChoice *choice = tc_session_choice(tc_tab_session(tab));
        if (!strchr(font, '@'))
            request->size = tc_font_choice_size(choice);
        tc_font_choice_ask(choice, request);
        /* The focus stays in a sidebar that stays, for the next family. */
        return adw_flap_get_folded(self->flap) ? select_page(self, adw_tab_view_get_selected_page(self->tabs))
                                               : tab;
    }
    g_autoptr(TcSession) session = tc_session_new_for_font(self->workspace, request);
    return select_page(self, add_page(self, session));
}

TcTab *tc_window_show_choice(TcWindow *self, TcFontChoice *choice)
{
    for (int index = 0; index < adw_tab_view_get_n_pages(self->tabs); index++) {
        AdwTabPage *page = adw_tab_view_get_nth_page(self->tabs, index);
        const TcTab *tab = tab_of(page);
        if (!tc_tab_document(tab) && tc_font_choice_equal(tc_session_choice(tc_tab_session(tab)), choice))
            return select_page(self, page);
    }
    g_autoptr(TcSession) session = tc_session_new_for_choice(self->workspace, choice);
    return select_page(self, add_page(self, session));
}

TcTab *tc_window_show(TcWindow *self, TcDocument *document)
{
    AdwTabPage *page = page_of(self, document);
    if (!page) {
        /* Before the first frame there is none to miss, and this puts the glyphs into it. */
        if (!gtk_widget_get_realized(GTK_WIDGET(self))) {
            tc_document_settle(document);
            tc_sidebar_show_files(self->sidebar);
        }
        tc_workspace_add(self->workspace, document);
        page = add_document(self, document);
    }
    return select_page(self, page);
}

TcTab *tc_window_open(TcWindow *self, const char *name)
{
    if (g_file_test(name, G_FILE_TEST_IS_DIR)) {
        TcOpenFolder *folder = tc_open_folder_get(self->workspace);
        tc_open_folder_set(folder, name);
        tc_workspace_note_recent(self->workspace, tc_open_folder_path(folder));
        tc_sidebar_show_files(self->sidebar);
        return NULL;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(TcDocument) document = tc_workspace_load(self->workspace, name, &error);
    if (!document) {
        on_failure(self, error->message);
        return NULL;
    }
    tc_workspace_note_recent(self->workspace, tc_document_source(document)->path);
    return tc_window_show(self, document);
}

void tc_window_recover(TcWindow *self)
{
    g_autoptr(GPtrArray) documents = tc_workspace_recover(self->workspace);
    for (guint index = 0; index < documents->len; index++)
        add_document(self, g_ptr_array_index(documents, index));
    if (documents->len > 0)
        tc_window_tell(self, _("Typecase did not close properly. Your unsaved changes are back."),
                       (TcSpan){0});
}

void tc_window_close_tab(TcWindow *self)
{
    adw_tab_view_close_page(self->tabs, adw_tab_view_get_selected_page(self->tabs));
}

void tc_window_toggle_sidebar(TcWindow *self)
{
    const gboolean reveal = !adw_flap_get_reveal_flap(self->flap);
    adw_flap_set_reveal_flap(self->flap, reveal);
    if (reveal)
        gtk_widget_grab_focus(GTK_WIDGET(self->sidebar));
    else
        show_page(self);
}

void tc_window_find_font(TcWindow *self)
{
    adw_flap_set_reveal_flap(self->flap, TRUE);
    tc_sidebar_show_fonts(self->sidebar);
}

static gboolean close_window(gpointer window)
{
    gtk_window_close(window);
    return G_SOURCE_REMOVE;
}

static void finish_closing(GtkWindow *window, TcDocument *document, gboolean settled)
{
    TcWindow *self = TC_WINDOW(window);
    const gboolean quitting = self->quitting;
    AdwTabPage *page = page_of(self, document);
    self->quitting = FALSE;
    if (settled) {
        g_signal_handlers_disconnect_by_data(document, self);
        tc_workspace_remove(self->workspace, document);
    }
    adw_tab_view_close_page_finish(self->tabs, page, settled);
    /* The dialog that asked must be gone before its parent goes. */
    if (settled && quitting)
        g_idle_add_full(G_PRIORITY_DEFAULT_IDLE, close_window, g_object_ref(window), g_object_unref);
}

static gboolean on_close_page(TcWindow *self, AdwTabPage *page)
{
    TcDocument *document = tc_tab_document(tab_of(page));
    tc_tab_commit(tab_of(page));
    if (!document) {
        adw_tab_view_close_page_finish(self->tabs, page, TRUE);
    } else if (tc_document_is_modified(document)) {
        adw_tab_view_set_selected_page(self->tabs, page);
        tc_save_flow_run(GTK_WINDOW(self), self->workspace, document, TC_SAVE_OR_DISCARD, finish_closing);
    } else {
        finish_closing(GTK_WINDOW(self), document, TRUE);
    }
    return GDK_EVENT_STOP;
}

/* Asks about one modified tab; settling it comes back here for the next. */
static gboolean on_close_request(TcWindow *self)
{
    for (int index = 0; index < adw_tab_view_get_n_pages(self->tabs); index++) {
        AdwTabPage *page = adw_tab_view_get_nth_page(self->tabs, index);
        tc_tab_commit(tab_of(page));
        if (is_modified(tab_of(page))) {
            self->quitting = TRUE;
            adw_tab_view_close_page(self->tabs, page);
            return GDK_EVENT_STOP;
        }
    }
    tc_window_size_save(GTK_WINDOW(self), tc_workspace_settings(self->workspace));
    tc_open_folder_set(tc_open_folder_get(self->workspace), NULL);
    return GDK_EVENT_PROPAGATE;
}

static gboolean on_files_dropped(TcWindow *self, const GValue *value)
{
    for (const GSList *link = g_value_get_boxed(value); link; link = link->next)
        tc_window_open(self, g_file_peek_path(link->data) ? g_file_peek_path(link->data) : "");
    return TRUE;
}

TcWindow *tc_window_new(GtkApplication *application, TcWorkspace *workspace)
{
    TcWindow *self = g_object_new(tc_window_get_type(), "application", application, NULL);
    self->workspace = g_object_ref(workspace);
    tc_sidebar_bind(self->sidebar, workspace);
    tc_pages_bind(self->pages, workspace, G_ACTION_MAP(self));
    tc_window_add_actions(self);
    g_signal_connect_object(tc_open_folder_get(workspace), "listed", G_CALLBACK(show_titles), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(tc_open_folder_get(workspace), "failed", G_CALLBACK(on_failure), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(workspace, "failed", G_CALLBACK(on_failure), self, G_CONNECT_SWAPPED);
    tc_window_size_restore(GTK_WINDOW(self), tc_workspace_settings(workspace));
    return self;
}

static void tc_window_dispose(GObject *object)
{
    TcWindow *self = TC_WINDOW(object);
    tc_toaster_clear(&self->toaster);
    g_clear_object(&self->workspace);
    G_OBJECT_CLASS(tc_window_parent_class)->dispose(object);
}

static void tc_window_class_init(TcWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tc_window_dispose;
    tc_wrap_by_width_only();
    tc_catch_up_with_typing();
    g_type_ensure(tc_view_picker_get_type());
    g_type_ensure(tc_sidebar_get_type());
    g_type_ensure(tc_pages_get_type());
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/window.ui");
    gtk_widget_class_bind_template_child(widget_class, TcWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, TcWindow, new_button);
    gtk_widget_class_bind_template_child(widget_class, TcWindow, main_button);
    gtk_widget_class_bind_template_child(widget_class, TcWindow, new_menu);
    gtk_widget_class_bind_template_child(widget_class, TcWindow, main_menu);
    gtk_widget_class_bind_template_child(widget_class, TcWindow, flap);
    gtk_widget_class_bind_template_child(widget_class, TcWindow, sidebar);
    gtk_widget_class_bind_template_child(widget_class, TcWindow, titles);
    gtk_widget_class_bind_template_child(widget_class, TcWindow, view_picker);
    gtk_widget_class_bind_template_child(widget_class, TcWindow, document_buttons);
    gtk_widget_class_bind_template_child(widget_class, TcWindow, pages);
    gtk_widget_class_bind_template_child(widget_class, TcWindow, tabs);
    gtk_widget_class_bind_template_callback(widget_class, show_page);
    gtk_widget_class_bind_template_callback(widget_class, on_close_page);
    gtk_widget_class_bind_template_callback(widget_class, on_close_request);
}

static void tc_window_init(TcWindow *self)
{
    tc_keep_popovers_steady(GTK_WINDOW(self));
    gtk_widget_init_template(GTK_WIDGET(self));
    self->toaster.overlay = self->toasts;
    tc_menu_button_defer(self->new_button, self->new_menu);
    tc_menu_button_defer(self->main_button, self->main_menu);
    /* Alt and a digit pick a view, and Ctrl+Home and Ctrl+End belong to the grid and the text. */
    adw_tab_view_set_shortcuts(
        self->tabs, ADW_TAB_VIEW_SHORTCUT_CONTROL_TAB | ADW_TAB_VIEW_SHORTCUT_CONTROL_SHIFT_TAB |
                        ADW_TAB_VIEW_SHORTCUT_CONTROL_PAGE_UP | ADW_TAB_VIEW_SHORTCUT_CONTROL_PAGE_DOWN);

    /* In the capture phase, so that the source view does not take a file as text. */
    GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(target), GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(target, "drop", G_CALLBACK(on_files_dropped), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}
