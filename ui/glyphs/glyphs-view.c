#include "glyphs/glyphs-view.h"

#include "fonts/metrics-bar.h"
#include "glyph/glyph-view.h"
#include "glyphs/glyph-details.h"
#include "lists.h"
#include "proof/recipe.h"
#include "state/query.h"
#include "widgets.h"

#include <glib/gi18n.h>

struct _TcGlyphsView {
    TcView parent;
    GtkBox *toolbar;
    GtkEditable *search;
    GtkToggleButton *own_only;
    GtkStack *stack;
    GtkLabel *message;
    GtkLabel *count;
    GtkWidget *grid;
    GtkSingleSelection *selection;
    GtkStringList *names;
    TcGlyphDetails *details;
    GPtrArray *bound; /* the GtkListItem that show a glyph */
    gboolean busy;    /* the selection is being set, and not by the user */
    gboolean filter_chosen;
    gboolean was_filled;
};

G_DEFINE_FINAL_TYPE(TcGlyphsView, tc_glyphs_view, tc_view_get_type())

static TcSession *session_of(TcGlyphsView *self)
{
    return tc_view_session(TC_VIEW(self));
}

static gboolean is_own(const TcMetrics *metrics, const TcMetricGlyph *glyph)
{
    return glyph->origin.file + 1 == tc_metrics_file_count(metrics);
}

static TcMarks marks_of(const TcSession *session, const char *name)
{
    const TcMetrics *metrics = tc_session_metrics(session);
    const TcMetricGlyph *built = metrics ? tc_metrics_glyph(metrics, name) : NULL;
    const TcAfm *afm = tc_session_model(session)->afm;
    const TcAfm *saved = tc_document_saved_model(tc_session_document(session))->afm;
    if (built)
        return tc_marks_of_recipe(built) | (is_own(metrics, built) ? TC_MARK_CHANGED : 0);
    const TcAfmGlyph *now = afm ? tc_afm_find_glyph(afm, name) : NULL;
    const TcAfmGlyph *before = saved ? tc_afm_find_glyph(saved, name) : NULL;
    return now && saved && (!before || before->advance[0].x != now->advance[0].x) ? TC_MARK_CHANGED : 0;
}

static TcSpan span_of(const TcSession *session, const char *name)
{
    const TcModel *model = tc_session_model(session);
    const TcMetrics *metrics = tc_session_metrics(session);
    const TcMetricGlyph *built = metrics ? tc_metrics_glyph(metrics, name) : NULL;
    const TcAfmGlyph *glyph = model->afm ? tc_afm_find_glyph(model->afm, name) : NULL;
    if (built)
        return built->origin.caller && built->origin.caller->source == model->source ? *built->origin.caller
                                                                                     : built->origin.span;
    return glyph ? glyph->span : (TcSpan){0};
}

static void show_tile(TcGlyphsView *self, GtkListItem *item)
{
    const char *name = gtk_string_object_get_string(gtk_list_item_get_item(item));
    const TcMarks marks = marks_of(session_of(self), name);
    GtkWidget *tile = gtk_list_item_get_child(item);
    TcGlyphView *picture = TC_GLYPH_VIEW(gtk_widget_get_first_child(tile));
    GtkLabel *label = GTK_LABEL(gtk_widget_get_last_child(tile));
    tc_glyph_view_set(picture, tc_session_glyph(session_of(self), name), TRUE);
    tc_glyph_view_set_marks(picture, marks);
    tc_label_set(label, name);

    g_autoptr(GString) words = g_string_new(gtk_label_get_text(label));
    tc_marks_describe(words, marks);
    gtk_widget_set_tooltip_text(tile, words->str);
    gtk_accessible_update_property(GTK_ACCESSIBLE(gtk_widget_get_parent(tile)), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   words->str, -1);
}

static void set_up_tile(TcGlyphsView *self, GtkListItem *item)
{
    gtk_list_item_set_child(item, tc_glyph_tile_new());
}

static void bind_tile(TcGlyphsView *self, GtkListItem *item)
{
    g_ptr_array_add(self->bound, item);
    show_tile(self, item);
}

static void unbind_tile(TcGlyphsView *self, GtkListItem *item)
{
    g_ptr_array_remove_fast(self->bound, item);
}

static GPtrArray *list_names(TcGlyphsView *self)
{
    const TcMetrics *metrics = tc_session_metrics(session_of(self));
    const TcAfm *afm = tc_session_model(session_of(self))->afm;
    g_autoptr(GPtrArray) built = metrics ? tc_metrics_list_glyphs(metrics) : NULL;
    GPtrArray *names = g_ptr_array_new();
    for (guint index = 0; built && index < built->len; index++) {
        const TcMetricGlyph *glyph = g_ptr_array_index(built, index);
        if (is_own(metrics, glyph) ||
            (!gtk_toggle_button_get_active(self->own_only) && glyph->kind != TC_METRIC_UNENCODED))
            g_ptr_array_add(names, (gpointer)glyph->name);
    }
    for (guint index = 0; afm && index < afm->glyphs->len; index++) {
        const TcAfmGlyph *glyph = &g_array_index(afm->glyphs, TcAfmGlyph, index);
        if (glyph->name && tc_afm_find_glyph(afm, glyph->name) == glyph)
            g_ptr_array_add(names, (gpointer)glyph->name);
    }
    return names;
}

static const char *selected_name(const TcGlyphsView *self)
{
    GtkStringObject *item = gtk_single_selection_get_selected_item(self->selection);
    return item ? gtk_string_object_get_string(item) : NULL;
}

static void show_count(TcGlyphsView *self, guint found, guint all)
{
    g_autofree char *text = g_strdup_printf(ngettext("%u glyph", "%u glyphs", found), found);
    gtk_label_set_text(self->count, text);
    gtk_label_set_text(self->message, !tc_session_is_ready(session_of(self)) ? _("Loading…")
                                      : all ? _("No glyph has this name or character")
                                            : _("This file makes no glyphs. Write some in Source."));
    gtk_stack_set_visible_child_name(self->stack, found ? "glyphs" : "message");
}

static void refill(TcGlyphsView *self)
{
    g_autofree char *query = g_strstrip(g_strdup(gtk_editable_get_text(self->search)));
    g_autoptr(GPtrArray) all = list_names(self);
    g_autoptr(GPtrArray) found = tc_query_glyphs(session_of(self), query, all);
    self->busy = TRUE;
    tc_string_list_update(self->names, found, found->len);
    self->busy = FALSE;
    show_count(self, found->len, all->len);
    tc_glyph_details_show(self->details, session_of(self), selected_name(self));
}

static void on_query_changed(TcGlyphsView *self)
{
    refill(self);
    gtk_single_selection_set_selected(self->selection, 0);
}

static void refresh(TcView *view)
{
    TcGlyphsView *self = TC_GLYPHS_VIEW(view);
    const TcMetrics *metrics = tc_session_metrics(session_of(self));
    if (metrics && !self->filter_chosen) {
        self->filter_chosen = TRUE;
        gtk_toggle_button_set_active(
            self->own_only, tc_metrics_glyph_changes(metrics, tc_metrics_file_count(metrics) - 1)->len > 0);
    }
    refill(self);
    for (guint index = 0; index < self->bound->len; index++)
        show_tile(self, g_ptr_array_index(self->bound, index));
    /* An empty grid left the focus with the search. */
    if (!self->was_filled && selected_name(self) && !*gtk_editable_get_text(self->search) &&
        gtk_widget_get_focus_child(GTK_WIDGET(self)))
        gtk_widget_grab_focus(GTK_WIDGET(self));
    self->was_filled = selected_name(self) != NULL;
}

static void on_selected(TcGlyphsView *self)
{
    TcSession *session = session_of(self);
    if (self->busy || !selected_name(self))
        return;
    tc_glyph_details_show(self->details, session, selected_name(self));
    self->busy = TRUE;
    for (int number = 0; number < TC_SLOT_COUNT; number++)
        if (g_strcmp0(tc_session_slot(session, number)->slot.glyph, selected_name(self)) == 0)
            tc_session_select(session, number);
    tc_session_point_at(session, span_of(session, selected_name(self)));
    self->busy = FALSE;
}

/* The last glyph whose text starts at or before the place that is pointed at, or else the selected slot's. */
static guint find_selected(TcGlyphsView *self)
{
    const TcSession *session = session_of(self);
    const TcSpan place = tc_session_selected_span(session);
    const char *in_slot = tc_session_slot(session, tc_session_selection(session))->slot.glyph;
    guint found = GTK_INVALID_LIST_POSITION;
    guint start = 0;
    for (guint index = 0; index < g_list_model_get_n_items(G_LIST_MODEL(self->names)); index++) {
        const char *name = gtk_string_list_get_string(self->names, index);
        const TcSpan span = span_of(session, name);
        if (!place.source && g_strcmp0(name, in_slot) == 0)
            return index;
        if (place.source && span.source == place.source && span.start <= place.start && span.start >= start) {
            found = index;
            start = span.start;
        }
    }
    return found;
}

static void follow_selection(TcView *view)
{
    TcGlyphsView *self = TC_GLYPHS_VIEW(view);
    const guint position = self->busy ? GTK_INVALID_LIST_POSITION : find_selected(self);
    if (position == GTK_INVALID_LIST_POSITION)
        return;
    self->busy = TRUE;
    gtk_single_selection_set_selected(self->selection, position);
    tc_list_reveal(self->grid, position);
    self->busy = FALSE;
    tc_glyph_details_show(self->details, session_of(self), selected_name(self));
}

static void find(TcView *view)
{
    gtk_widget_grab_focus(GTK_WIDGET(TC_GLYPHS_VIEW(view)->search));
}

static void start(TcView *view)
{
    TcGlyphsView *self = TC_GLYPHS_VIEW(view);
    gtk_box_prepend(self->toolbar, tc_metrics_bar_new(session_of(self)));
    gtk_widget_set_visible(GTK_WIDGET(self->own_only), tc_session_kind(session_of(self)) == TC_KIND_MTX);
}

static gboolean tc_glyphs_view_grab_focus(GtkWidget *widget)
{
    const TcGlyphsView *self = TC_GLYPHS_VIEW(widget);
    for (guint index = 0; index < self->bound->len; index++) {
        GtkListItem *item = g_ptr_array_index(self->bound, index);
        if (gtk_list_item_get_selected(item))
            return gtk_widget_grab_focus(gtk_widget_get_parent(gtk_list_item_get_child(item)));
    }
    return gtk_widget_grab_focus(GTK_WIDGET(self->search));
}

static void tc_glyphs_view_finalize(GObject *object)
{
    g_ptr_array_unref(TC_GLYPHS_VIEW(object)->bound);
    G_OBJECT_CLASS(tc_glyphs_view_parent_class)->finalize(object);
}

static void tc_glyphs_view_class_init(TcGlyphsViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tc_glyphs_view_finalize;
    TC_VIEW_CLASS(class)->start = start;
    TC_VIEW_CLASS(class)->refresh = refresh;
    TC_VIEW_CLASS(class)->follow_selection = follow_selection;
    TC_VIEW_CLASS(class)->find = find;
    widget_class->grab_focus = tc_glyphs_view_grab_focus;
    g_type_ensure(tc_glyph_details_get_type());
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/glyphs-view.ui");
    gtk_widget_class_bind_template_child(widget_class, TcGlyphsView, toolbar);
    gtk_widget_class_bind_template_child(widget_class, TcGlyphsView, search);
    gtk_widget_class_bind_template_child(widget_class, TcGlyphsView, own_only);
    gtk_widget_class_bind_template_child(widget_class, TcGlyphsView, stack);
    gtk_widget_class_bind_template_child(widget_class, TcGlyphsView, message);
    gtk_widget_class_bind_template_child(widget_class, TcGlyphsView, count);
    gtk_widget_class_bind_template_child(widget_class, TcGlyphsView, grid);
    gtk_widget_class_bind_template_child(widget_class, TcGlyphsView, selection);
    gtk_widget_class_bind_template_child(widget_class, TcGlyphsView, names);
    gtk_widget_class_bind_template_child(widget_class, TcGlyphsView, details);
    gtk_widget_class_bind_template_callback(widget_class, refill);
    gtk_widget_class_bind_template_callback(widget_class, on_query_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_selected);
    gtk_widget_class_bind_template_callback(widget_class, set_up_tile);
    gtk_widget_class_bind_template_callback(widget_class, bind_tile);
    gtk_widget_class_bind_template_callback(widget_class, unbind_tile);
}

static void tc_glyphs_view_init(TcGlyphsView *self)
{
    self->bound = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
}
