#include "enctex/bytes-view.h"

#include "enctex/byte-panel.h"
#include "enctex/notation.h"
#include "enctex/query.h"
#include "glyph/glyph-view.h"
#include "slots/slot-prompt.h"
#include "state/query.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { FIRST_HIGH = 0x80 };

struct _TcBytesView {
    TcView parent;
    TcSession *session;
    TcTableFrame frame;
    GtkToggleButton *reading, *writing;
    TcSlotGrid *grid;
    GtkLabel *explanation;
    TcBytePanel *panel;
    TcSlotPrompt *prompt;
    guint sequences[TC_SLOT_COUNT]; /* how many start with each code */
    gboolean has_begun;             /* it has shown a table */
    gboolean selecting;
};

G_DEFINE_FINAL_TYPE(TcBytesView, tc_bytes_view, tc_view_get_type())

static const TcByteTable *table_of(const TcBytesView *self)
{
    return tc_session_model(self->session)->table;
}

static TcVector direction(const TcBytesView *self)
{
    return gtk_toggle_button_get_active(self->writing) ? TC_XCHR : TC_XORD;
}

/* Such a byte seldom stands alone, so its own code says little. */
static gboolean leads_sequences(const TcBytesView *self, const TcRoute *route)
{
    return route->start == TC_XORD && self->sequences[route->code] > 0 && route->code >= FIRST_HIGH &&
           (!route->rule || route->rule->form == TC_RULE_INSERT);
}

static char *write_note(const TcBytesView *self, const TcRoute *route)
{
    if (leads_sequences(self, route) || (route->rule && route->rule->form == TC_RULE_INSERT))
        return g_strdup_printf("%02X…", route->byte);
    if (!route->is_set)
        return NULL;
    if (route->start == TC_XORD)
        return tc_token_for_people(self->session, &route->token);
    if (!route->rule && !tc_byte_table_prints(table_of(self), route->code))
        return g_strdup(tc_caret_form(route->code).text);
    g_autoptr(GString) hex = g_string_new(NULL);
    for (guint at = 0; at < route->written->len; at++)
        g_string_append_printf(hex, "%02X", route->written->data[at]);
    return g_strdup(hex->str);
}

static char *describe_cell(const TcBytesView *self, const TcRoute *route, TcMarks marks)
{
    const guint sequences = route->start == TC_XORD ? self->sequences[route->code] : 0;
    g_autofree char *token = tc_table_token_describe(&route->token);
    g_autofree char *written = tc_bytes_describe(route->written->data, route->written->len);
    GString *text = g_string_new(NULL);
    if (route->start == TC_XORD)
        g_string_printf(text, _("Byte \"%02X is read as %s"), route->byte, token);
    else
        g_string_printf(text, _("Code %d is written as %s"), route->code, written);
    if (route->runs_macro)
        g_string_append_printf(text, ", %s", _("active"));
    if (sequences > 0)
        g_string_append_printf(text, ngettext(", starts %u sequence", ", starts %u sequences", sequences),
                               sequences);
    tc_marks_describe(text, marks & ~TC_MARK_LIGATURE);
    return g_string_free(text, FALSE);
}

static TcMarks find_marks(const TcBytesView *self, const TcRoute *route, guchar number)
{
    const TcByteTable *saved = tc_document_saved_model(tc_session_document(self->session))->table;
    TcMarks marks = route->failure ? TC_MARK_PROBLEM : 0;
    if (route->start == TC_XORD && self->sequences[route->code] > 0)
        marks |= TC_MARK_LIGATURE;
    if (!saved || saved == table_of(self))
        return marks;
    g_auto(TcRoute) old = tc_route_find(saved, route->start, number);
    return tc_route_equal(route, &old) ? marks : marks | TC_MARK_CHANGED;
}

static void show_cell(const TcBytesView *self, guchar number)
{
    TcSlotCell *cell = tc_slot_grid_cell(self->grid, number);
    g_auto(TcRoute) route = tc_route_find(table_of(self), direction(self), number);
    g_autofree char *note = write_note(self, &route);
    const int code = leads_sequences(self, &route) || route.runs_macro ? -1 : tc_token_code(&route.token);
    TcSlotState state = {.slot.glyph = note,
                         .glyph = tc_table_font_glyph(tc_table_font(self->session), code),
                         .marks = find_marks(self, &route, number)};
    g_autofree char *description = describe_cell(self, &route, state.marks);
    state.glyph.faint = !route.is_set && !g_ascii_isprint(number);
    tc_slot_cell_forget(cell);
    tc_slot_cell_show(cell, &state);
    tc_slot_cell_annotate(cell, description);
}

/* Gives the place that the selection comes from. */
static TcSpan show_selected(const TcBytesView *self)
{
    const guchar number = (guchar)tc_session_selection(self->session);
    g_auto(TcRoute) route = tc_route_find(table_of(self), direction(self), number);
    g_autofree char *title = g_strdup_printf(
        route.start == TC_XORD ? _("Byte %d, \"%02X") : _("Code %d, \"%02X"), number, (guint)number);
    gtk_label_set_text(self->frame.title, title);
    tc_byte_panel_show(self->panel, &route, self->sequences[route.code]);
    return tc_route_origin(table_of(self), &route);
}

static void show_all(TcBytesView *self)
{
    gtk_label_set_text(
        self->explanation,
        direction(self) == TC_XORD
            ? _("Each byte has the glyph and code that TeX reads. The table leaves the grey ones alone.")
            : _("Each code has the bytes that \\write gives. The table leaves the grey ones alone."));
    if (!table_of(self))
        return;
    for (int number = 0; number < TC_SLOT_COUNT; number++)
        show_cell(self, (guchar)number);
    show_selected(self);
}

static void follow_selection(TcView *view)
{
    TcBytesView *self = TC_BYTES_VIEW(view);
    if (self->selecting || !table_of(self))
        return;
    const TcSpan cursor = tc_table_cursor(self->session);
    const TcSetting *setting =
        cursor.source ? tc_byte_table_setting_at(table_of(self), direction(self), cursor) : NULL;
    self->selecting = TRUE;
    if (setting)
        tc_session_select(self->session, setting->index);
    const TcSpan origin = show_selected(self);
    if (!cursor.source)
        tc_session_point_at(self->session, origin);
    self->selecting = FALSE;
}

static int find_first_set(const TcByteTable *table, TcVector start)
{
    for (int turn = 0; turn < TC_SLOT_COUNT; turn++) {
        const guchar number = (guchar)(FIRST_HIGH + turn);
        g_auto(TcRoute) route = tc_route_find(table, start, number);
        if (route.is_set && !route.token.name)
            return number;
    }
    return -1;
}

/* A table for UTF-8 reads no single byte, but it writes most codes. */
static void begin(TcBytesView *self)
{
    const int read = find_first_set(table_of(self), TC_XORD);
    const int written = find_first_set(table_of(self), TC_XCHR);
    self->has_begun = TRUE;
    gtk_toggle_button_set_active(read < 0 && written >= 0 ? self->writing : self->reading, TRUE);
    tc_session_select(self->session, read >= 0 ? read : written >= 0 ? written : 'A');
}

static void refresh(TcView *view)
{
    TcBytesView *self = TC_BYTES_VIEW(view);
    if (table_of(self))
        tc_byte_table_count_starts(table_of(self), self->sequences);
    if (table_of(self) && !self->has_begun)
        begin(self);
    show_all(self);
}

static void on_direction_changed(TcBytesView *self)
{
    show_all(self);
    follow_selection(TC_VIEW(self));
}

void tc_bytes_view_open(GtkWidget *from, guchar byte)
{
    TcBytesView *self = TC_BYTES_VIEW(tc_table_show_view(from, "bytes"));
    gtk_toggle_button_set_active(self->reading, TRUE);
    tc_session_select(self->session, byte);
}

static void find(TcView *view)
{
    TcBytesView *self = TC_BYTES_VIEW(view);
    if (!self->prompt)
        self->prompt = tc_slot_prompt_new(self->grid);
    tc_slot_prompt_ask(self->prompt, TC_PROMPT_JUMP);
}

/* The grid's keys ask for the actions of the Slots view. */
static void run_action(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TcBytesView *self = TC_BYTES_VIEW(widget);
    if (g_str_equal(action, "slots.zoom"))
        tc_slot_grid_zoom(self->grid, g_variant_get_int32(parameter));
    else if (g_str_equal(action, "slots.jump"))
        find(TC_VIEW(self));
    else if (g_str_equal(action, "slots.rename"))
        tc_byte_panel_edit(self->panel);
    else if (g_str_equal(action, "slots.clear"))
        tc_byte_panel_reset(self->panel);
    else
        gtk_widget_grab_focus(widget);
}

static GtkToggleButton *add_direction(GtkBox *box, const char *label, const char *tooltip)
{
    GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", label, "tooltip-text", tooltip,
                                     "focus-on-click", FALSE, NULL);
    gtk_box_append(box, button);
    return GTK_TOGGLE_BUTTON(button);
}

static void add_legend(TcBytesView *self)
{
    const struct {
        TcMarks mark;
        const char *meaning;
    } marks[] = {{TC_MARK_LIGATURE, _("starts sequences")},
                 {TC_MARK_CHANGED, _("changed")},
                 {TC_MARK_PROBLEM, _("does not survive the round trip")}};
    GtkBox *legend = tc_add_box(self->frame.panel, GTK_ORIENTATION_VERTICAL, NULL);
    self->explanation = tc_add_caption(legend, "", "dim-label");
    for (gsize index = 0; index < G_N_ELEMENTS(marks); index++) {
        GtkBox *row = tc_add_box(legend, GTK_ORIENTATION_HORIZONTAL, NULL);
        gtk_box_append(row, tc_glyph_view_new_for_mark(marks[index].mark));
        tc_add_caption(row, marks[index].meaning, "dim-label");
    }
    g_object_set(legend, "spacing", 2, "vexpand", TRUE, "valign", GTK_ALIGN_END, NULL);
}

static void start(TcView *view)
{
    TcBytesView *self = TC_BYTES_VIEW(view);
    self->session = tc_view_session(view);
    self->frame = tc_table_frame_new(view);
    GtkBox *directions = tc_add_box(self->frame.toolbar, GTK_ORIENTATION_HORIZONTAL, "linked");
    gtk_box_set_spacing(directions, 0);
    self->reading = add_direction(directions, _("In"), _("How TeX Reads Each Byte"));
    self->writing = add_direction(directions, _("Out"), _("How TeX Writes Each Code"));
    gtk_toggle_button_set_group(self->writing, self->reading);
    gtk_toggle_button_set_active(self->reading, TRUE);

    self->grid = g_object_new(tc_slot_grid_get_type(), NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->grid), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Bytes"), -1);
    gtk_box_append(self->frame.main,
                   g_object_new(GTK_TYPE_SCROLLED_WINDOW, "vexpand", TRUE, "child", self->grid, NULL));
    tc_slot_grid_bind(self->grid, self->session);
    self->panel = TC_BYTE_PANEL(tc_byte_panel_new(self->session));
    gtk_box_append(self->frame.panel, GTK_WIDGET(self->panel));
    add_legend(self);

    g_signal_connect_object(self->writing, "toggled", G_CALLBACK(on_direction_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(tc_table_font(self->session), "changed", G_CALLBACK(show_all), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(tc_workspace_settings(tc_session_workspace(self->session)),
                            "changed::number-base", G_CALLBACK(show_all), self, G_CONNECT_SWAPPED);
}

static gboolean tc_bytes_view_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(TC_BYTES_VIEW(widget)->grid));
}

static void tc_bytes_view_class_init(TcBytesViewClass *class)
{
    static const char *const actions[] = {"slots.jump", "slots.rename", "slots.clear", "slots.cancel"};
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    TcViewClass *view_class = TC_VIEW_CLASS(class);
    view_class->start = start;
    view_class->refresh = refresh;
    view_class->follow_selection = follow_selection;
    view_class->find = find;
    widget_class->grab_focus = tc_bytes_view_grab_focus;
    for (gsize index = 0; index < G_N_ELEMENTS(actions); index++)
        gtk_widget_class_install_action(widget_class, actions[index], NULL, run_action);
    gtk_widget_class_install_action(widget_class, "slots.zoom", "i", run_action);
    tc_view_class_bind_zoom(view_class, "slots.zoom");
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_F2, 0, "slots.rename", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_j, GDK_CONTROL_MASK, "slots.jump", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "slots.cancel", NULL);
}

static void tc_bytes_view_init(TcBytesView *self)
{
}
