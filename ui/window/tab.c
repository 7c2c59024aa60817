#include "window/tab.h"

#include "inspector/file-facts.h"
#include "inspector/inspector.h"
#include "inspector/palette.h"
#include "problems/problems.h"
#include "slots/slots-view.h"
#include "source/source-view.h"
#include "widgets.h"

#include <glib/gi18n.h>

struct _TcTab {
    GtkBox parent;
    TcSession *session;
    AdwViewStack *views;
    TcSlotsView *slots;
    AdwBin *source_holder;
    GtkStack *side;
    TcInspector *inspector;
    TcPalette *palette;
    TcFileFacts *file_facts;
    TcProblems *problems;
    GtkRevealer *changed_banner;
    GtkRevealer *gone_banner;
    GtkRevealer *broken_banner;
};

G_DEFINE_FINAL_TYPE(TcTab, tc_tab, GTK_TYPE_BOX)

static TcSourceView *source_view(TcTab *self)
{
    if (!adw_bin_get_child(self->source_holder))
        adw_bin_set_child(self->source_holder, GTK_WIDGET(tc_source_view_new(self->session)));
    return TC_SOURCE_VIEW(adw_bin_get_child(self->source_holder));
}

static gboolean shows_source(const TcTab *self)
{
    return adw_view_stack_get_visible_child(self->views) == GTK_WIDGET(self->source_holder);
}

static gboolean tc_tab_grab_focus(GtkWidget *widget)
{
    TcTab *self = TC_TAB(widget);
    return gtk_widget_grab_focus(shows_source(self) ? GTK_WIDGET(source_view(self))
                                                    : GTK_WIDGET(self->slots));
}

static void show_banners(TcTab *self)
{
    const TcDocument *document = tc_tab_document(self);
    gtk_revealer_set_reveal_child(self->changed_banner, tc_document_disk_state(document) == TC_DISK_CHANGED);
    gtk_revealer_set_reveal_child(self->gone_banner, tc_document_disk_state(document) == TC_DISK_GONE);
    gtk_revealer_set_reveal_child(self->broken_banner,
                                  !shows_source(self) && tc_document_shown_model(document) !=
                                                             tc_document_latest_model(document));
}

static void on_view_changed(TcTab *self)
{
    if (!self->session)
        return;
    show_banners(self);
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

void tc_tab_reveal(TcTab *self, guint offset)
{
    tc_document_settle(tc_tab_document(self));
    adw_view_stack_set_visible_child(self->views, GTK_WIDGET(self->source_holder));
    tc_source_view_reveal(source_view(self), offset);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

void tc_tab_find(TcTab *self)
{
    if (shows_source(self))
        tc_source_view_find(source_view(self));
    else
        tc_slots_view_find(self->slots);
}

void tc_tab_toggle_palette(TcTab *self)
{
    const gboolean open = gtk_widget_get_mapped(GTK_WIDGET(self->palette));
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
    tc_tab_show_view(self, 1);
    gtk_widget_activate_action(GTK_WIDGET(self->slots), "slots.rename", NULL);
}

static GtkWidget *make_legend(void)
{
    GtkWidget *legend =
        g_object_new(GTK_TYPE_BOX, "spacing", 3, "hexpand", TRUE, "halign", GTK_ALIGN_END, NULL);
    gtk_widget_add_css_class(legend, "legend");
    for (TcMarks mark = 1; mark < TC_MARK_DIFFERS; mark <<= 1) {
        gtk_box_append(GTK_BOX(legend), tc_glyph_view_new_for_mark(mark));
        gtk_box_append(GTK_BOX(legend), g_object_new(GTK_TYPE_LABEL, "label", tc_mark_name(mark), "ellipsize",
                                                     PANGO_ELLIPSIZE_END, NULL));
    }
    return legend;
}

TcTab *tc_tab_new(TcWorkspace *workspace, TcDocument *document)
{
    /* The session comes first, so that its font loads while the widgets are made. */
    TcSession *session = tc_session_new(workspace, document);
    TcTab *self = g_object_new(tc_tab_get_type(), NULL);
    GtkWidget *legend = make_legend();
    self->session = session;
    tc_slots_view_bind(self->slots, session);
    tc_inspector_bind(self->inspector, session);
    tc_palette_bind(self->palette, session);
    tc_file_facts_bind(self->file_facts, session);
    tc_problems_bind(self->problems, document);
    tc_problems_add_suffix(self->problems, legend);
    g_signal_connect_object(self->slots, "map", G_CALLBACK(gtk_widget_show), legend, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->source_holder, "map", G_CALLBACK(gtk_widget_hide), legend,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "state-changed", G_CALLBACK(show_banners), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "model-changed", G_CALLBACK(show_banners), self, G_CONNECT_SWAPPED);
    show_banners(self);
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

AdwViewStack *tc_tab_views(const TcTab *self)
{
    return self->views;
}

static void tc_tab_dispose(GObject *object)
{
    g_clear_object(&TC_TAB(object)->session);
    G_OBJECT_CLASS(tc_tab_parent_class)->dispose(object);
}

static void tc_tab_class_init(TcTabClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tc_tab_dispose;
    widget_class->grab_focus = tc_tab_grab_focus;
    g_type_ensure(tc_slots_view_get_type());
    g_type_ensure(tc_inspector_get_type());
    g_type_ensure(tc_palette_get_type());
    g_type_ensure(tc_file_facts_get_type());
    g_type_ensure(tc_problems_get_type());
    gtk_widget_class_install_action(widget_class, "tab.rename", NULL, run_rename);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_F2, 0, "tab.rename", NULL);
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/tab.ui");
    gtk_widget_class_bind_template_child(widget_class, TcTab, views);
    gtk_widget_class_bind_template_child(widget_class, TcTab, slots);
    gtk_widget_class_bind_template_child(widget_class, TcTab, source_holder);
    gtk_widget_class_bind_template_child(widget_class, TcTab, side);
    gtk_widget_class_bind_template_child(widget_class, TcTab, inspector);
    gtk_widget_class_bind_template_child(widget_class, TcTab, palette);
    gtk_widget_class_bind_template_child(widget_class, TcTab, file_facts);
    gtk_widget_class_bind_template_child(widget_class, TcTab, problems);
    gtk_widget_class_bind_template_child(widget_class, TcTab, changed_banner);
    gtk_widget_class_bind_template_child(widget_class, TcTab, gone_banner);
    gtk_widget_class_bind_template_child(widget_class, TcTab, broken_banner);
    gtk_widget_class_bind_template_callback(widget_class, on_view_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_reload);
    gtk_widget_class_bind_template_callback(widget_class, on_keep);
}

static void tc_tab_init(TcTab *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
