#include "preview/preview-view.h"

#include "chain/trail-view.h"
#include "flow.h"
#include "fonts/font-bar.h"
#include "fonts/metrics-bar.h"
#include "preview/preview-pane.h"
#include "preview/sample-text.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { USUAL_EM = 44, SMALLEST_EM = 14, LARGEST_EM = 240, TRACE_DELAY_MS = 80 };

struct _TcPreviewView {
    TcView parent;
    GtkEditable *entry;
    GtkToggleButton *boxes, *kerns, *waterfall, *compare;
    GtkMenuButton *menu_button;
    GMenuModel *menu;
    GtkFlowBox *panes;
    GtkLabel *trace_hint;
    TcTrailView *trace;
    TcPreviewPane *first, *second;
    TcPreviewPane *traced;
    int traced_item;
    const TcShelf *shelf; /* that the lines on show come from */
    double em;
    gboolean typed; /* the text is the user's own */
    gboolean filling;
    guint trace_timer;
};

G_DEFINE_FINAL_TYPE(TcPreviewView, tc_preview_view, tc_view_get_type())

static const TcLineItem *traced_item(const TcPreviewView *self)
{
    const TcLineView *view = tc_preview_pane_line(self->traced);
    const int index = tc_line_view_selection(view);
    return index < 0 ? NULL : &g_array_index(tc_line_view_line(view)->items, TcLineItem, index);
}

static void mark_input(TcPreviewView *self, const TcLineItem *item)
{
    g_autoptr(PangoAttrList) marks = pango_attr_list_new();
    if (item && tc_font_choice_uses_latex(tc_preview_pane_choice(self->traced))) {
        PangoAttribute *underline = pango_attr_underline_new(PANGO_UNDERLINE_DOUBLE);
        underline->start_index = item->text_start;
        underline->end_index = item->text_end;
        pango_attr_list_insert(marks, underline);
    }
    gtk_entry_set_attributes(GTK_ENTRY(self->entry), marks);
}

static void show_trace(gpointer view)
{
    TcPreviewView *self = view;
    const TcLineView *line = tc_preview_pane_line(self->traced);
    const TcLineItem *item = traced_item(self);
    g_autoptr(TcTrail) trail = tc_trail_new();
    self->trace_timer = 0;
    if (item)
        tc_line_trace(tc_line_view_line(line), tc_line_view_selection(line), trail);
    if (item && item->kind == TC_ITEM_CHAR)
        tc_shelf_trace_char(tc_font_choice_shelf(tc_preview_pane_choice(self->traced)), item->font,
                            item->slot, trail);
    tc_trail_view_show(self->trace, trail);
    gtk_label_set_text(self->trace_hint, item ? _("Click any glyph") : _("Type some text"));
    mark_input(self, item);
}

static void on_item_selected(TcPreviewView *self, TcLineView *line)
{
    TcSession *session = tc_view_session(TC_VIEW(self));
    if (line != tc_preview_pane_line(self->traced))
        tc_line_view_select(tc_preview_pane_line(self->traced), -1);
    self->traced = line == tc_preview_pane_line(self->first) ? self->first : self->second;
    self->traced_item = tc_line_view_selection(line);
    g_clear_handle_id(&self->trace_timer, g_source_remove);
    show_trace(self);
    if (traced_item(self)->kind == TC_ITEM_CHAR && traced_item(self)->font == tc_session_font(session))
        tc_session_select(session, traced_item(self)->slot);
}

static TcDrawFlags flags_of(const TcPreviewView *self)
{
    return (gtk_toggle_button_get_active(self->boxes) ? TC_DRAW_BOXES : 0) |
           (gtk_toggle_button_get_active(self->kerns) ? TC_DRAW_KERNS : 0);
}

static void set_text(TcPreviewView *self)
{
    if (self->filling || !self->first)
        return;
    const TcPreviewOptions options = {gtk_editable_get_text(self->entry), self->em, flags_of(self),
                                      gtk_toggle_button_get_active(self->waterfall)};
    self->shelf = tc_session_shelf(tc_view_session(TC_VIEW(self)));
    tc_preview_pane_show(self->first, &options);
    /* When the press changes, the second font hears of it after the first. */
    if (self->second && tc_font_choice_is_current(tc_preview_pane_choice(self->second)))
        tc_preview_pane_show(self->second, &options);

    TcLineView *line = tc_preview_pane_line(self->traced);
    tc_line_view_select(line, tc_line_view_line(line)
                                  ? MIN(self->traced_item, (int)tc_line_view_line(line)->items->len - 1)
                                  : -1);
    g_clear_handle_id(&self->trace_timer, g_source_remove);
    self->trace_timer = g_timeout_add_once(TRACE_DELAY_MS, show_trace, self);
}

static void on_typed(TcPreviewView *self)
{
    self->typed |= !self->filling;
    set_text(self);
}

/* After a mere change of shape, the small lines may stay until they are set again. */
static void forget(TcView *view)
{
    TcPreviewView *self = TC_PREVIEW_VIEW(view);
    const TcSession *session = tc_view_session(view);
    g_clear_handle_id(&self->trace_timer, g_source_remove);
    if (gtk_widget_get_mapped(GTK_WIDGET(self)) && tc_font_choice_uses_latex(tc_session_choice(session)) &&
        self->shelf == tc_session_shelf(session))
        return;
    tc_preview_pane_forget(self->first);
    if (self->second)
        tc_preview_pane_forget(self->second);
}

static void refresh(TcView *view)
{
    TcPreviewView *self = TC_PREVIEW_VIEW(view);
    g_autofree char *sample = self->typed ? NULL : tc_sample_text(tc_preview_pane_choice(self->first));
    if (sample && !g_str_equal(sample, gtk_editable_get_text(self->entry))) {
        self->filling = TRUE;
        gtk_editable_set_text(self->entry, sample);
        gtk_editable_set_position(self->entry, -1);
        self->filling = FALSE;
    }
    set_text(self);
}

static TcPreviewPane *add_pane(TcPreviewView *self, TcFontChoice *choice, GtkWidget *bar)
{
    TcPreviewPane *pane = tc_preview_pane_new(choice, bar);
    gtk_flow_box_append(self->panes,
                        g_object_new(GTK_TYPE_FLOW_BOX_CHILD, "child", pane, "focusable", FALSE, NULL));
    g_signal_connect_swapped(tc_preview_pane_line(pane), "item-selected", G_CALLBACK(on_item_selected), self);
    return pane;
}

static void on_second_changed(TcPreviewView *self)
{
    tc_preview_pane_forget(self->second);
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        set_text(self);
}

/* The second font starts as the first in another shape, or else as LaTeX's own. */
static void add_second(TcPreviewView *self)
{
    const TcFontChoice *first = tc_preview_pane_choice(self->first);
    const TcFontRequest *request = tc_font_choice_request(first);
    g_autoptr(TcFontRequest) other =
        request ? tc_request_with(request, TC_AXIS_SHAPE,
                                  g_str_equal(request->parts[TC_AXIS_SHAPE], "n") ? "it" : "n")
                : tc_request_new(&(TcNfssName){"OT1", "cmr", "m", "n"}, tc_font_choice_size(first));
    const TcSession *session = tc_view_session(TC_VIEW(self));
    g_autoptr(TcPress) press = tc_font_choice_press(first)
                                   ? g_object_ref(tc_font_choice_press(first))
                                   : tc_press_get(tc_session_workspace(session), NULL);
    g_autoptr(TcFontChoice) choice = tc_font_choice_new(press, other);
    g_signal_connect_object(choice, "changed", G_CALLBACK(on_second_changed), self, G_CONNECT_SWAPPED);
    self->second = add_pane(self, choice, tc_font_bar_new(choice));
}

static void on_compare_toggled(TcPreviewView *self)
{
    if (gtk_toggle_button_get_active(self->compare)) {
        add_second(self);
    } else {
        self->traced = self->first;
        g_signal_handlers_disconnect_by_data(tc_preview_pane_choice(self->second), self);
        gtk_flow_box_remove(self->panes, GTK_WIDGET(g_steal_pointer(&self->second)));
    }
    gtk_flow_box_set_max_children_per_line(self->panes, self->second ? 2 : 1);
    set_text(self);
}

static void run_zoom(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TcPreviewView *self = TC_PREVIEW_VIEW(widget);
    const int direction = g_variant_get_int32(parameter);
    self->em = direction ? CLAMP(self->em * (direction > 0 ? 1.25 : 0.8), SMALLEST_EM, LARGEST_EM) : USUAL_EM;
    set_text(self);
}

static GBytes *export_specimen(TcView *view, const char *name, GError **error)
{
    TcPreviewView *self = TC_PREVIEW_VIEW(view);
    g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(TcPictureLine));
    tc_preview_pane_list_lines(self->first, lines);
    if (self->second)
        tc_preview_pane_list_lines(self->second, lines);
    return tc_picture_lines(tc_picture_format(name), &g_array_index(lines, TcPictureLine, 0), lines->len,
                            flags_of(self), error);
}

static void start(TcView *view)
{
    TcPreviewView *self = TC_PREVIEW_VIEW(view);
    TcFontChoice *choice = tc_session_choice(tc_view_session(view));
    self->traced = self->first = add_pane(self, choice, tc_session_bar_new(tc_view_session(view)));
    gtk_entry_set_placeholder_text(GTK_ENTRY(self->entry), tc_font_choice_uses_latex(choice)
                                                               ? _("LaTeX text")
                                                               : _("Characters, or a slot as ^^1c"));
}

static void keep_font(GtkWidget *widget, gboolean keep)
{
    TcWorkshop *workshop = tc_session_workshop(tc_view_session(TC_VIEW(widget)));
    if (workshop)
        tc_workshop_keep_font(workshop, keep);
}

static void tc_preview_view_map(GtkWidget *widget)
{
    keep_font(widget, TRUE);
    GTK_WIDGET_CLASS(tc_preview_view_parent_class)->map(widget);
    set_text(TC_PREVIEW_VIEW(widget));
}

static void tc_preview_view_unmap(GtkWidget *widget)
{
    keep_font(widget, FALSE);
    GTK_WIDGET_CLASS(tc_preview_view_parent_class)->unmap(widget);
}

static gboolean tc_preview_view_grab_focus(GtkWidget *widget)
{
    return gtk_entry_grab_focus_without_selecting(GTK_ENTRY(TC_PREVIEW_VIEW(widget)->entry));
}

static void tc_preview_view_class_init(TcPreviewViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    TcViewClass *view_class = TC_VIEW_CLASS(class);
    view_class->start = start;
    view_class->forget = forget;
    view_class->refresh = refresh;
    view_class->export = export_specimen;
    view_class->export_suffixes = tc_picture_suffixes;
    widget_class->map = tc_preview_view_map;
    widget_class->unmap = tc_preview_view_unmap;
    widget_class->grab_focus = tc_preview_view_grab_focus;
    gtk_widget_class_install_action(widget_class, "preview.zoom", "i", run_zoom);
    tc_view_class_bind_zoom(view_class, "preview.zoom");
    g_type_ensure(tc_trail_view_get_type());
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/preview-view.ui");
    gtk_widget_class_bind_template_child(widget_class, TcPreviewView, entry);
    gtk_widget_class_bind_template_child(widget_class, TcPreviewView, boxes);
    gtk_widget_class_bind_template_child(widget_class, TcPreviewView, kerns);
    gtk_widget_class_bind_template_child(widget_class, TcPreviewView, waterfall);
    gtk_widget_class_bind_template_child(widget_class, TcPreviewView, compare);
    gtk_widget_class_bind_template_child(widget_class, TcPreviewView, menu_button);
    gtk_widget_class_bind_template_child(widget_class, TcPreviewView, menu);
    gtk_widget_class_bind_template_child(widget_class, TcPreviewView, panes);
    gtk_widget_class_bind_template_child(widget_class, TcPreviewView, trace_hint);
    gtk_widget_class_bind_template_child(widget_class, TcPreviewView, trace);
    gtk_widget_class_bind_template_callback(widget_class, on_typed);
    gtk_widget_class_bind_template_callback(widget_class, set_text);
    gtk_widget_class_bind_template_callback(widget_class, on_compare_toggled);
}

static void tc_preview_view_init(TcPreviewView *self)
{
    self->em = USUAL_EM;
    gtk_widget_init_template(GTK_WIDGET(self));
    tc_flow_box_ignore_arrows(self->panes);
    tc_menu_button_defer(self->menu_button, self->menu);
}
