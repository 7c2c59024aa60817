#include "kerning/kerning-view.h"

#include "fonts/font-bar.h"
#include "fonts/metrics-bar.h"
#include "glyph/glyph-view.h"
#include "kerning/filter-bar.h"
#include "kerning/heat-map.h"
#include "kerning/pair-list.h"
#include "kerning/pair-panel.h"
#include "kerning/stage.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { COLUMNS = TC_KERNS_BY_PLACE + 1 };

struct _TcKerningView {
    TcView parent;
    TcPairs *pairs;
    GtkBox *toolbar, *list_bar, *heading, *legend;
    AdwBin *stage_holder;
    GtkStack *pages;
    GtkScrolledWindow *list_scroller, *map_scroller;
    GtkToggleButton *map_toggle;
    GtkWidget *add_button, *map_legend, *nudge_hint, *invitation, *clear_button;
    GtkLabel *count, *empty_title, *empty_text;
    GtkWidget *list, *map, *stage, *filter, *panel;
    GtkImage *arrows[COLUMNS];
};

G_DEFINE_FINAL_TYPE(TcKerningView, tc_kerning_view, tc_view_get_type())

static gboolean tc_kerning_view_grab_focus(GtkWidget *widget)
{
    const TcKerningView *self = TC_KERNING_VIEW(widget);
    if (self->pairs->loaded && self->pairs->rows->len == 0)
        return gtk_widget_grab_focus(self->stage);
    return gtk_widget_grab_focus(gtk_toggle_button_get_active(self->map_toggle) ? self->map : self->list);
}

static void show_emptiness(TcKerningView *self)
{
    const TcPairs *pairs = self->pairs;
    const gboolean filtered = pairs->table->count > 0;
    const gboolean has_glyphs = pairs->table->glyph_count > 0;
    gtk_label_set_text(self->empty_title, filtered ? _("No Pair Fits") : _("No Kerns"));
    gtk_label_set_text(self->empty_text,
                       filtered      ? _("Type a glyph to see all its pairs, or two with a space between. "
                                              "A* takes every name that starts with A.")
                       : !has_glyphs ? _("There are no metrics to take glyphs and kerns from.")
                       : pairs->editable
                           ? _("Pick two glyphs, and move them closer together or further apart.")
                           : _("Every pair in this font is set at its glyphs’ own widths."));
    gtk_widget_set_visible(self->clear_button, filtered);
    gtk_widget_set_visible(self->invitation, !filtered && has_glyphs && pairs->editable);
}

static void show_page(TcKerningView *self)
{
    const TcPairs *pairs = self->pairs;
    const gboolean empty = pairs->loaded && pairs->rows->len == 0;
    const gboolean mapped = gtk_toggle_button_get_active(self->map_toggle);
    const gboolean focused = gtk_widget_get_focus_child(GTK_WIDGET(self->pages)) != NULL;
    GtkWidget *before = gtk_stack_get_visible_child(self->pages);
    if (empty)
        show_emptiness(self);
    gtk_stack_set_visible_child_name(self->pages, empty ? "empty" : mapped ? "map" : "list");
    gtk_widget_set_visible(self->map_legend, mapped);
    gtk_widget_set_visible(GTK_WIDGET(self->legend), !mapped);
    if (focused && before != gtk_stack_get_visible_child(self->pages))
        gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void on_pairs_changed(TcKerningView *self, TcPairsChange change)
{
    const TcPairs *pairs = self->pairs;
    const guint count = pairs->table->count;
    if (change < TC_PAIRS_ROWS)
        return;
    g_autofree char *text =
        pairs->rows->len == count
            ? g_strdup_printf(ngettext("%u pair", "%u pairs", count), count)
            : g_strdup_printf(ngettext("%u of %u pair", "%u of %u pairs", count), pairs->rows->len, count);
    gtk_label_set_text(self->count, pairs->loaded ? text : _("Loading…"));
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "kerning.add",
                                  pairs->editable && pairs->table->glyph_count > 0);
    for (guint order = 0; order < COLUMNS; order++) {
        gtk_widget_set_opacity(GTK_WIDGET(self->arrows[order]), order == pairs->filter.order);
        gtk_image_set_from_icon_name(self->arrows[order],
                                     pairs->filter.descending ? "pan-up-symbolic" : "pan-down-symbolic");
    }
    show_page(self);
}

static void on_context_changed(TcKerningView *self, GtkEditable *entry)
{
    tc_pair_stage_set_context(TC_PAIR_STAGE(self->stage), gtk_editable_get_text(entry));
}

static void on_clear(TcKerningView *self)
{
    tc_kern_filter_bar_clear(TC_KERN_FILTER_BAR(self->filter));
}

static void run_sort(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TcPairs *pairs = TC_KERNING_VIEW(widget)->pairs;
    TcKernFilter filter = pairs->filter;
    filter.order = g_variant_get_uint32(parameter);
    filter.descending = filter.order == pairs->filter.order && !filter.descending;
    tc_pairs_filter(pairs, &filter);
}

static void run_add(GtkWidget *widget, const char *action, GVariant *parameter)
{
    tc_pair_panel_add_pair(TC_PAIR_PANEL(TC_KERNING_VIEW(widget)->panel));
}

static void run_type_amount(GtkWidget *widget, const char *action, GVariant *parameter)
{
    tc_pair_panel_type_amount(TC_PAIR_PANEL(TC_KERNING_VIEW(widget)->panel));
}

static void run_show_pairs(GtkWidget *widget, const char *action, GVariant *parameter)
{
    gtk_widget_grab_focus(widget);
}

static void run_toggle_map(GtkWidget *widget, const char *action, GVariant *parameter)
{
    const TcKerningView *self = TC_KERNING_VIEW(widget);
    GtkWidget *toggle = GTK_WIDGET(self->map_toggle);
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(gtk_toggle_button_get_active(self->map_toggle)
                                                       ? gtk_widget_get_prev_sibling(toggle)
                                                       : toggle),
                                 TRUE);
    gtk_widget_grab_focus(widget);
}

static void run_zoom(GtkWidget *widget, const char *action, GVariant *parameter)
{
    tc_heat_map_zoom(TC_HEAT_MAP(TC_KERNING_VIEW(widget)->map), g_variant_get_int32(parameter));
}

static void add_headings(TcKerningView *self)
{
    const char *const titles[COLUMNS] = {_("Left"), _("Right"), _("Amount"), _("Origin")};
    gtk_widget_set_margin_start(GTK_WIDGET(self->heading), TC_PAIR_LIST_PICTURE_WIDTH);
    for (guint order = 0; order < COLUMNS; order++) {
        GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2);
        GtkWidget *button =
            g_object_new(GTK_TYPE_BUTTON, "child", box, "has-frame", FALSE, "focus-on-click", FALSE, NULL);
        g_autofree char *description = g_strdup_printf(_("Sort by %s"), titles[order]);
        self->arrows[order] = GTK_IMAGE(gtk_image_new());
        gtk_box_append(GTK_BOX(box), gtk_label_new(titles[order]));
        gtk_box_append(GTK_BOX(box), GTK_WIDGET(self->arrows[order]));
        gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "u", order);
        gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "kerning.sort");
        tc_widget_describe(button, description);
        gtk_box_append(self->heading, button);
    }
}

static void add_legend(TcKerningView *self, TcMarks mark, const char *text)
{
    gtk_box_append(self->legend, tc_glyph_view_new_for_mark(mark));
    gtk_box_append(self->legend,
                   g_object_new(GTK_TYPE_LABEL, "label", text, "ellipsize", PANGO_ELLIPSIZE_END, NULL));
}

static void start(TcView *view)
{
    TcKerningView *self = TC_KERNING_VIEW(view);
    TcSession *session = tc_view_session(view);
    const TcKind kind = tc_session_kind(session);
    self->pairs = tc_pairs_new(session);
    self->list = tc_sheet_new(tc_pair_list_get_type(), self->pairs);
    self->map = tc_sheet_new(tc_heat_map_get_type(), self->pairs);
    self->stage = tc_pair_stage_new(self->pairs);
    self->filter = tc_kern_filter_bar_new(self->pairs);
    self->panel = tc_pair_panel_new(self->pairs);
    gtk_scrolled_window_set_child(self->list_scroller, self->list);
    gtk_scrolled_window_set_child(self->map_scroller, self->map);
    adw_bin_set_child(self->stage_holder, self->stage);
    gtk_box_prepend(self->list_bar, self->filter);
    gtk_box_append(GTK_BOX(self), self->panel);
    gtk_box_prepend(self->toolbar, tc_session_lends_glyphs(session)
                                       ? tc_metrics_bar_new(session)
                                       : tc_font_bar_new(tc_session_choice(session)));
    gtk_widget_set_visible(self->add_button, self->pairs->editable);
    gtk_widget_set_visible(self->nudge_hint, self->pairs->editable);
    add_headings(self);
    if (self->pairs->editable)
        add_legend(self, TC_MARK_CHANGED, _("changed"));
    if (kind == TC_KIND_MTX)
        add_legend(self, TC_MARK_DIFFERS, _("differs from the base"));
    g_signal_connect_swapped(self->panel, "done", G_CALLBACK(gtk_widget_grab_focus), self);
    tc_pairs_watch(self->pairs, G_CALLBACK(on_pairs_changed), GTK_WIDGET(self));
}

static void refresh(TcView *view)
{
    tc_pairs_load(TC_KERNING_VIEW(view)->pairs);
}

static void follow_selection(TcView *view)
{
    tc_pairs_follow_session(TC_KERNING_VIEW(view)->pairs);
}

static void find(TcView *view)
{
    gtk_widget_grab_focus(TC_KERNING_VIEW(view)->filter);
}

static GBytes *export(TcView *view, const char *name, GError **error)
{
    TcPairs *pairs = TC_KERNING_VIEW(view)->pairs;
    tc_pairs_settle(pairs);
    return tc_kern_table_tsv(pairs->table, pairs->rows);
}

static void tc_kerning_view_finalize(GObject *object)
{
    g_object_unref(TC_KERNING_VIEW(object)->pairs);
    G_OBJECT_CLASS(tc_kerning_view_parent_class)->finalize(object);
}

static void add_actions(GtkWidgetClass *class)
{
    gtk_widget_class_install_action(class, "kerning.sort", "u", run_sort);
    gtk_widget_class_install_action(class, "kerning.add", NULL, run_add);
    gtk_widget_class_install_action(class, "kerning.type-amount", NULL, run_type_amount);
    gtk_widget_class_install_action(class, "kerning.show-pairs", NULL, run_show_pairs);
    gtk_widget_class_install_action(class, "kerning.toggle-map", NULL, run_toggle_map);
    gtk_widget_class_install_action(class, "kerning.zoom", "i", run_zoom);
    gtk_widget_class_add_binding_action(class, GDK_KEY_Insert, 0, "kerning.add", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_F2, 0, "kerning.type-amount", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_m, GDK_CONTROL_MASK, "kerning.toggle-map", NULL);
    tc_view_class_bind_zoom(TC_VIEW_CLASS(class), "kerning.zoom");
}

static void tc_kerning_view_class_init(TcKerningViewClass *class)
{
    static const char *const suffixes[] = {"tsv", NULL};
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    TcViewClass *view_class = TC_VIEW_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tc_kerning_view_finalize;
    view_class->start = start;
    view_class->refresh = refresh;
    view_class->follow_selection = follow_selection;
    view_class->find = find;
    view_class->export = export;
    view_class->export_suffixes = suffixes;
    widget_class->grab_focus = tc_kerning_view_grab_focus;
    add_actions(widget_class);
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/kerning-view.ui");
    gtk_widget_class_bind_template_child(widget_class, TcKerningView, toolbar);
    gtk_widget_class_bind_template_child(widget_class, TcKerningView, list_bar);
    gtk_widget_class_bind_template_child(widget_class, TcKerningView, heading);
    gtk_widget_class_bind_template_child(widget_class, TcKerningView, legend);
    gtk_widget_class_bind_template_child(widget_class, TcKerningView, stage_holder);
    gtk_widget_class_bind_template_child(widget_class, TcKerningView, pages);
    gtk_widget_class_bind_template_child(widget_class, TcKerningView, list_scroller);
    gtk_widget_class_bind_template_child(widget_class, TcKerningView, map_scroller);
    gtk_widget_class_bind_template_child(widget_class, TcKerningView, map_toggle);
    gtk_widget_class_bind_template_child(widget_class, TcKerningView, add_button);
    gtk_widget_class_bind_template_child(widget_class, TcKerningView, map_legend);
    gtk_widget_class_bind_template_child(widget_class, TcKerningView, nudge_hint);
    gtk_widget_class_bind_template_child(widget_class, TcKerningView, invitation);
    gtk_widget_class_bind_template_child(widget_class, TcKerningView, clear_button);
    gtk_widget_class_bind_template_child(widget_class, TcKerningView, count);
    gtk_widget_class_bind_template_child(widget_class, TcKerningView, empty_title);
    gtk_widget_class_bind_template_child(widget_class, TcKerningView, empty_text);
    gtk_widget_class_bind_template_callback(widget_class, show_page);
    gtk_widget_class_bind_template_callback(widget_class, on_context_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_clear);
}

static void tc_kerning_view_init(TcKerningView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
