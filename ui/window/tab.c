#include "window/tab.h"

#include "inspector/file-facts.h"
#include "inspector/inspector.h"
#include "inspector/palette.h"
#include "problems/problems.h"
#include "source/source-view.h"
#include "widgets.h"
#include "window/views.h"

#include <glib/gi18n.h>

struct _TcTab {
    GtkBox parent;
    TcSession *session;
    AdwViewStack *views;
    GtkWidget *side_panel;
    GtkWidget *legend;
    GtkStackPage *palette_page;
    GtkStack *side;
    TcInspector *inspector;
    TcPalette *palette;
    TcFileFacts *file_facts;
    TcProblems *problems;
    GtkRevealer *changed_banner;
    GtkRevealer *gone_banner;
    GtkRevealer *broken_banner;
    GtkRevealer *format_banner;
};

G_DEFINE_FINAL_TYPE(TcTab, tc_tab, GTK_TYPE_BOX)

/* Each page holds a bin, which gets its view on first use. */
TcView *tc_tab_view(TcTab *self)
{
    AdwBin *holder = ADW_BIN(adw_view_stack_get_visible_child(self->views));
    const TcViewKind *kind = g_object_get_data(G_OBJECT(holder), "kind");
    if (!adw_bin_get_child(holder))
        adw_bin_set_child(holder, GTK_WIDGET(tc_view_new(kind->type(), self->session)));
    return TC_VIEW(adw_bin_get_child(holder));
}

static gboolean shows(const TcTab *self, const char *view)
{
    return g_strcmp0(adw_view_stack_get_visible_child_name(self->views), view) == 0;
}

static gboolean tc_tab_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(tc_tab_view(TC_TAB(widget))));
}

static gboolean is_installed(const TcTab *self)
{
    const char *path = tc_document_source(tc_tab_document(self))->path;
    TcLookup *lookup = tc_workspace_lookup(tc_session_workspace(self->session));
    return path && tc_installation_owns(tc_lookup_installation(lookup), path);
}

static void show_banners(TcTab *self)
{
    const TcDocument *document = tc_tab_document(self);
    if (!document)
        return;
    gtk_revealer_set_reveal_child(self->changed_banner, tc_document_disk_state(document) == TC_DISK_CHANGED);
    gtk_revealer_set_reveal_child(self->gone_banner, tc_document_disk_state(document) == TC_DISK_GONE);
    gtk_revealer_set_reveal_child(self->broken_banner,
                                  !shows(self, "source") && tc_document_shown_model(document) !=
                                                                tc_document_latest_model(document));
    gtk_revealer_set_reveal_child(self->format_banner,
                                  tc_session_model(self->session)->in_format &&
                                      (tc_document_is_modified(document) || !is_installed(self)));
}

/* Every view but these two has a side panel of its own. */
static void show_frame(TcTab *self)
{
    gtk_widget_set_visible(self->side_panel, shows(self, "slots") ||
                                                 (shows(self, "source") &&
                                                  tc_views_include(tc_session_kind(self->session), "slots")));
    gtk_widget_set_visible(self->legend, shows(self, "slots"));
    show_banners(self);
}

static void on_view_changed(TcTab *self)
{
    show_frame(self);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void on_reload(TcTab *self)
{
    tc_document_revert(tc_tab_document(self));
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void on_keep(TcTab *self)
{
    tc_document_set_disk_state(tc_tab_document(self), TC_DISK_IN_STEP);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

void tc_tab_show_view(TcTab *self, guint position)
{
    g_autoptr(GtkSelectionModel) pages = adw_view_stack_get_pages(self->views);
    if (position >= 1 && position <= g_list_model_get_n_items(G_LIST_MODEL(pages)))
        gtk_selection_model_select_item(pages, position - 1, TRUE);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

void tc_tab_show_named_view(TcTab *self, const char *name)
{
    if (adw_view_stack_get_child_by_name(self->views, name))
        adw_view_stack_set_visible_child_name(self->views, name);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

void tc_tab_reveal(TcTab *self, guint offset)
{
    if (!tc_tab_document(self))
        return;
    tc_document_settle(tc_tab_document(self));
    tc_tab_show_named_view(self, "source");
    tc_source_view_reveal(TC_SOURCE_VIEW(tc_tab_view(self)), offset);
}

void tc_tab_toggle_palette(TcTab *self)
{
    const gboolean open = gtk_widget_get_mapped(GTK_WIDGET(self->palette));
    if (!gtk_stack_page_get_visible(self->palette_page))
        return;
    if (!gtk_widget_get_visible(self->side_panel))
        tc_tab_show_named_view(self, "slots");
    gtk_stack_set_visible_child_name(self->side, open ? "slot" : "palette");
    gtk_widget_grab_focus(open ? GTK_WIDGET(self) : GTK_WIDGET(self->palette));
}

void tc_tab_toggle_problems(TcTab *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self));
    tc_problems_toggle(self->problems);
}

void tc_tab_commit(TcTab *self)
{
    tc_inspector_commit(self->inspector);
}

static void run_rename(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TcTab *self = TC_TAB(widget);
    if (!gtk_widget_get_visible(self->side_panel) || !tc_session_can_name_slots(self->session))
        return;
    tc_tab_show_named_view(self, "slots");
    gtk_widget_activate_action(GTK_WIDGET(tc_tab_view(self)), "slots.rename", NULL);
}

static void run_build(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TcTab *self = TC_TAB(widget);
    tc_tab_show_named_view(self, "build");
    gtk_widget_activate_action(GTK_WIDGET(tc_tab_view(self)), "build.run", NULL);
}

static GtkWidget *make_legend(const TcTab *self)
{
    const TcSession *session = self->session;
    const TcMarks absent =
        (tc_session_kind(session) == TC_KIND_ENC || tc_session_kind(session) == TC_KIND_AFM ? TC_MARK_FAKED
                                                                                            : 0) |
        (tc_session_kind(session) == TC_KIND_DEF ? TC_MARK_LIGATURE : 0) |
        (tc_tab_is_editable(self) ? 0 : TC_MARK_CHANGED);
    GtkWidget *legend =
        g_object_new(GTK_TYPE_BOX, "spacing", 3, "hexpand", TRUE, "halign", GTK_ALIGN_END, NULL);
    gtk_widget_add_css_class(legend, "legend");
    for (TcMarks mark = 1; mark < TC_MARK_DIFFERS; mark <<= 1) {
        if (mark & absent)
            continue;
        gtk_box_append(GTK_BOX(legend), tc_glyph_view_new_for_mark(mark));
        gtk_box_append(GTK_BOX(legend), g_object_new(GTK_TYPE_LABEL, "label", tc_mark_name(mark), "ellipsize",
                                                     PANGO_ELLIPSIZE_END, NULL));
    }
    return legend;
}

static void add_views(TcTab *self)
{
    const TcViewKind *kind = NULL;
    for (guint index = 0; (kind = tc_views_get(tc_session_kind(self->session), index)); index++) {
        /* A driver's raw font has no LaTeX encoding. */
        if (!tc_tab_document(self) && !tc_font_choice_uses_latex(tc_session_choice(self->session)) &&
            g_str_equal(kind->name, "commands"))
            continue;
        GtkWidget *holder = adw_bin_new();
        g_object_set_data(G_OBJECT(holder), "kind", (gpointer)kind);
        adw_view_stack_add_titled_with_icon(self->views, holder, kind->name, _(kind->title), kind->icon);
    }
    g_signal_connect_object(self->views, "notify::visible-child", G_CALLBACK(on_view_changed), self,
                            G_CONNECT_SWAPPED);
    tc_tab_view(self);
}

TcTab *tc_tab_new(TcSession *session)
{
    TcTab *self = g_object_new(tc_tab_get_type(), NULL);
    TcDocument *document = tc_session_document(session);
    self->session = g_object_ref(session);
    self->legend = make_legend(self);
    add_views(self);
    tc_inspector_bind(self->inspector, session);
    tc_palette_bind(self->palette, session);
    tc_file_facts_bind(self->file_facts, session);
    tc_problems_bind(self->problems, session);
    tc_problems_add_suffix(self->problems, self->legend);
    gtk_stack_page_set_visible(self->palette_page, tc_session_lends_glyphs(session));
    if (!document)
        gtk_stack_page_set_title(
            gtk_stack_get_page(self->side, gtk_stack_get_child_by_name(self->side, "file")), _("Font"));
    if (document)
        g_signal_connect_object(document, "state-changed", G_CALLBACK(show_banners), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(session, "changed", G_CALLBACK(show_banners), self, G_CONNECT_SWAPPED);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "tab.build", tc_session_kind(session) == TC_KIND_DRIVER);
    show_frame(self);
    return self;
}

TcSession *tc_tab_session(const TcTab *self)
{
    return self->session;
}

TcDocument *tc_tab_document(const TcTab *self)
{
    return tc_session_document(self->session);
}

gboolean tc_tab_is_editable(const TcTab *self)
{
    return tc_tab_document(self) && !tc_kind_is_binary(tc_session_kind(self->session));
}

AdwViewStack *tc_tab_views(const TcTab *self)
{
    return self->views;
}

static void tc_tab_dispose(GObject *object)
{
    TcTab *self = TC_TAB(object);
    if (self->session)
        g_signal_handlers_disconnect_by_data(self->views, self);
    g_clear_object(&self->session);
    G_OBJECT_CLASS(tc_tab_parent_class)->dispose(object);
}

static void tc_tab_class_init(TcTabClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tc_tab_dispose;
    widget_class->grab_focus = tc_tab_grab_focus;
    g_type_ensure(tc_inspector_get_type());
    g_type_ensure(tc_palette_get_type());
    g_type_ensure(tc_file_facts_get_type());
    g_type_ensure(tc_problems_get_type());
    gtk_widget_class_install_action(widget_class, "tab.rename", NULL, run_rename);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_F2, 0, "tab.rename", NULL);
    gtk_widget_class_install_action(widget_class, "tab.build", NULL, run_build);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_b, GDK_CONTROL_MASK, "tab.build", NULL);
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/tab.ui");
    gtk_widget_class_bind_template_child(widget_class, TcTab, views);
    gtk_widget_class_bind_template_child(widget_class, TcTab, side_panel);
    gtk_widget_class_bind_template_child(widget_class, TcTab, palette_page);
    gtk_widget_class_bind_template_child(widget_class, TcTab, side);
    gtk_widget_class_bind_template_child(widget_class, TcTab, inspector);
    gtk_widget_class_bind_template_child(widget_class, TcTab, palette);
    gtk_widget_class_bind_template_child(widget_class, TcTab, file_facts);
    gtk_widget_class_bind_template_child(widget_class, TcTab, problems);
    gtk_widget_class_bind_template_child(widget_class, TcTab, changed_banner);
    gtk_widget_class_bind_template_child(widget_class, TcTab, gone_banner);
    gtk_widget_class_bind_template_child(widget_class, TcTab, broken_banner);
    gtk_widget_class_bind_template_child(widget_class, TcTab, format_banner);
    gtk_widget_class_bind_template_callback(widget_class, on_reload);
    gtk_widget_class_bind_template_callback(widget_class, on_keep);
}

static void tc_tab_init(TcTab *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
