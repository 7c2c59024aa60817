#include "slots/slots-view.h"

#include "base/text.h"
#include "choosers.h"
#include "draw/picture.h"
#include "find-bar.h"
#include "fonts/metrics-bar.h"
#include "sidebar/file-picker.h"
#include "slots/slot-prompt.h"
#include "state/query.h"
#include "widgets.h"

#include <glib/gi18n.h>

struct _TcSlotsView {
    TcView parent;
    TcSession *session;
    GtkBox *toolbar;
    TcSlotGrid *grid;
    GtkMenuButton *compare_button;
    TcFindBar *find_bar;
    GtkRevealer *compare_bar;
    GtkLabel *compare_label;
    GtkMenuButton *view_button;
    GMenuModel *view_menu;
    GMenuModel *slot_menu;
    TcSlotPrompt *prompt;
    GtkPopover *menu;
    TcMatch matches[TC_SLOT_COUNT];
};

G_DEFINE_FINAL_TYPE(TcSlotsView, tc_slots_view, tc_view_get_type())

static const TcSlot *selected_slot(const TcSlotsView *self)
{
    return &tc_session_slot(self->session, tc_session_selection(self->session))->slot;
}

static void update_actions(TcSlotsView *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const gboolean editable = tc_session_can(self->session, TC_EDIT_CLEAR_SLOT);
    const gboolean full = selected_slot(self)->glyph != NULL;
    gtk_widget_action_set_enabled(widget, "slots.rename", tc_session_can_name_slots(self->session));
    gtk_widget_action_set_enabled(widget, "slots.clear", editable && full);
    gtk_widget_action_set_enabled(widget, "slots.cut", editable && full);
    gtk_widget_action_set_enabled(widget, "slots.copy", full);
    gtk_widget_action_set_enabled(widget, "slots.paste", tc_slot_grid_singled_out(self->grid, "lifted") >= 0);
    gtk_widget_action_set_enabled(widget, "slots.reveal", selected_slot(self)->span.source != NULL);
}

/* Gives the best match, or -1. */
static int show_matches(TcSlotsView *self)
{
    g_autofree char *query = g_strstrip(g_strdup(tc_find_bar_query(self->find_bar)));
    const gboolean active = *query && tc_find_bar_is_open(self->find_bar);
    int best = -1;
    guint count = 0;
    for (int number = 0; number < TC_SLOT_COUNT; number++) {
        const TcMatch match = active
                                  ? tc_query_slot(self->session, query, tc_slot_grid_base(self->grid), number)
                                  : TC_MATCH_NONE;
        GtkWidget *cell = GTK_WIDGET(tc_slot_grid_cell(self->grid, number));
        self->matches[number] = match;
        count += match != TC_MATCH_NONE;
        if (match && (best < 0 || match > self->matches[best]))
            best = number;
        tc_widget_set_style(cell, "found", match != TC_MATCH_NONE);
        tc_widget_set_style(cell, "passed", active && !match);
    }
    g_autofree char *text = g_strdup_printf(ngettext("%u slot", "%u slots", count), count);
    tc_find_bar_show_count(self->find_bar, active ? text : "");
    return best;
}

static void on_query_changed(TcSlotsView *self)
{
    tc_session_select(self->session, show_matches(self));
}

static void step(TcSlotsView *self, int direction, gboolean differences)
{
    for (int distance = 1; distance <= TC_SLOT_COUNT; distance++) {
        const int number =
            (tc_session_selection(self->session) + direction * distance + TC_SLOT_COUNT) % TC_SLOT_COUNT;
        if (differences ? tc_session_slot(self->session, number)->marks & TC_MARK_DIFFERS
                        : self->matches[number]) {
            tc_session_select(self->session, number);
            return;
        }
    }
}

static void on_match_step(TcSlotsView *self, int direction)
{
    step(self, direction, FALSE);
}

static void on_next_difference(TcSlotsView *self)
{
    step(self, 1, TRUE);
}

static void on_find_toggled(TcSlotsView *self)
{
    show_matches(self);
    gtk_widget_grab_focus(tc_find_bar_is_open(self->find_bar) ? GTK_WIDGET(self->find_bar)
                                                              : GTK_WIDGET(self->grid));
}

static void find(TcView *view)
{
    tc_find_bar_open(TC_SLOTS_VIEW(view)->find_bar);
}

static void show_comparison(TcSlotsView *self)
{
    const TcDocument *other = tc_session_compared(self->session);
    gtk_revealer_set_reveal_child(self->compare_bar, other != NULL);
    if (!other)
        return;
    guint count = 0;
    for (int number = 0; number < TC_SLOT_COUNT; number++)
        count += (tc_session_slot(self->session, number)->marks & TC_MARK_DIFFERS) != 0;
    g_autofree char *title = tc_document_title(other);
    g_autofree char *text =
        g_strdup_printf(ngettext("%u slot differs from %s", "%u slots differ from %s", count), count, title);
    gtk_label_set_text(self->compare_label, text);
}

static void forget(TcView *view)
{
    tc_slot_grid_forget(TC_SLOTS_VIEW(view)->grid);
}

static void follow_selection(TcView *view)
{
    update_actions(TC_SLOTS_VIEW(view));
}

static GBytes *export_chart(TcView *view, const char *name, GError **error)
{
    const TcSession *session = tc_view_session(view);
    g_autofree char *title = tc_session_title(session);
    TcChartCell cells[TC_SLOT_COUNT];
    for (int number = 0; number < TC_SLOT_COUNT; number++) {
        const TcSlotState *state = tc_session_slot(session, number);
        cells[number] = (TcChartCell){.shelf = state->glyph.shelf,
                                      .font = state->glyph.font,
                                      .outline = state->glyph.lent.outline,
                                      .name = state->slot.glyph,
                                      .slot = state->glyph.slot,
                                      .missing = (state->marks & TC_MARK_MISSING) != 0};
    }
    return tc_picture_chart(tc_picture_format(name), title, cells, error);
}

static void refresh(TcView *view)
{
    TcSlotsView *self = TC_SLOTS_VIEW(view);
    tc_slot_grid_refresh(self->grid);
    show_comparison(self);
    show_matches(self);
    update_actions(self);
}

static void compare_with(GtkWidget *widget, const char *path)
{
    TcSession *session = TC_SLOTS_VIEW(widget)->session;
    g_autoptr(GError) error = NULL;
    g_autoptr(TcDocument) other = tc_workspace_load(tc_session_workspace(session), path, &error);
    if (other)
        tc_session_compare(session, other);
    else
        g_signal_emit_by_name(session, "failed", error->message);
    gtk_widget_grab_focus(widget);
}

static void on_end_comparison(TcSlotsView *self)
{
    tc_session_compare(self->session, NULL);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void run_prompt(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TcSlotsView *self = TC_SLOTS_VIEW(widget);
    if (!self->prompt)
        self->prompt = tc_slot_prompt_new(self->grid);
    tc_slot_prompt_ask(self->prompt, g_str_equal(action, "slots.jump") ? TC_PROMPT_JUMP : TC_PROMPT_RENAME);
}

static void run_clear(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TcSession *session = TC_SLOTS_VIEW(widget)->session;
    tc_session_edit(session,
                    &(TcIntent){.operation = TC_EDIT_CLEAR_SLOT, .slot = tc_session_selection(session)});
}

static void run_copy(GtkWidget *widget, const char *action, GVariant *parameter)
{
    g_autofree char *name = tc_text_for_people(selected_slot(TC_SLOTS_VIEW(widget))->glyph);
    gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), name);
}

/* Cutting only lifts the slot: nothing changes until it is pasted, so nothing can be lost. */
static void run_lift(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TcSlotsView *self = TC_SLOTS_VIEW(widget);
    tc_slot_grid_single_out(self->grid, "lifted",
                            g_str_equal(action, "slots.cut") ? tc_session_selection(self->session) : -1);
    update_actions(self);
}

static void run_paste(GtkWidget *widget, const char *action, GVariant *parameter)
{
    const TcSlotsView *self = TC_SLOTS_VIEW(widget);
    const int from = tc_slot_grid_singled_out(self->grid, "lifted");
    run_lift(widget, action, NULL);
    if (from >= 0)
        tc_session_move(self->session, from, tc_session_selection(self->session));
}

static void run_reveal(GtkWidget *widget, const char *action, GVariant *parameter)
{
    gtk_widget_activate_action_variant(widget, "win.reveal",
                                       tc_reveal_target(selected_slot(TC_SLOTS_VIEW(widget))->span));
}

static void run_menu(GtkWidget *widget, const char *action, GVariant *parameter)
{
    TcSlotsView *self = TC_SLOTS_VIEW(widget);
    if (!self->menu) {
        self->menu = GTK_POPOVER(gtk_popover_menu_new_from_model(self->slot_menu));
        gtk_widget_set_parent(GTK_WIDGET(self->menu), GTK_WIDGET(self->grid));
        g_signal_connect_swapped(self->menu, "closed", G_CALLBACK(gtk_widget_grab_focus), self->grid);
    }
    tc_slot_grid_pop_up(self->grid, self->menu);
}

static void run_zoom(GtkWidget *widget, const char *action, GVariant *parameter)
{
    tc_slot_grid_zoom(TC_SLOTS_VIEW(widget)->grid, parameter ? g_variant_get_int32(parameter) : 0);
}

/* What was cut may no longer be what the slot holds. A font that arrives late does not change that. */
static void on_text_changed(TcSlotsView *self)
{
    tc_slot_grid_single_out(self->grid, "lifted", -1);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "slots.paste", FALSE);
}

static void start(TcView *view)
{
    TcSlotsView *self = TC_SLOTS_VIEW(view);
    TcSession *session = tc_view_session(view);
    TcWorkspace *workspace = tc_session_workspace(session);
    self->session = session;
    tc_slot_grid_bind(self->grid, session);

    tc_file_picker_attach(self->compare_button, workspace, TC_FILES_DOCUMENTS, _("Compare With"),
                          GTK_WIDGET(self), compare_with);

    gtk_box_prepend(self->toolbar, tc_session_bar_new(session));
    if (tc_session_document(session))
        g_signal_connect_object(tc_session_document(session), "text-changed", G_CALLBACK(on_text_changed),
                                self, G_CONNECT_SWAPPED);
}

static gboolean tc_slots_view_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(TC_SLOTS_VIEW(widget)->grid));
}

static void install_actions(GtkWidgetClass *class)
{
    gtk_widget_class_install_action(class, "slots.rename", NULL, run_prompt);
    gtk_widget_class_install_action(class, "slots.jump", NULL, run_prompt);
    gtk_widget_class_install_action(class, "slots.clear", NULL, run_clear);
    gtk_widget_class_install_action(class, "slots.cut", NULL, run_lift);
    gtk_widget_class_install_action(class, "slots.cancel", NULL, run_lift);
    gtk_widget_class_install_action(class, "slots.copy", NULL, run_copy);
    gtk_widget_class_install_action(class, "slots.paste", NULL, run_paste);
    gtk_widget_class_install_action(class, "slots.reveal", NULL, run_reveal);
    gtk_widget_class_install_action(class, "slots.menu", NULL, run_menu);
    gtk_widget_class_install_action(class, "slots.zoom", "i", run_zoom);
    gtk_widget_class_install_action(class, "slots.fit", NULL, run_zoom);
    gtk_widget_class_add_binding_action(class, GDK_KEY_F2, 0, "slots.rename", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_j, GDK_CONTROL_MASK, "slots.jump", NULL);
}

static void tc_slots_view_class_init(TcSlotsViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    TcViewClass *view_class = TC_VIEW_CLASS(class);
    view_class->start = start;
    view_class->forget = forget;
    view_class->refresh = refresh;
    view_class->follow_selection = follow_selection;
    view_class->find = find;
    view_class->export = export_chart;
    view_class->export_suffixes = tc_picture_suffixes;
    widget_class->grab_focus = tc_slots_view_grab_focus;
    install_actions(widget_class);
    tc_view_class_bind_zoom(view_class, "slots.zoom");
    g_type_ensure(tc_slot_grid_get_type());
    g_type_ensure(tc_find_bar_get_type());
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/slots-view.ui");
    gtk_widget_class_bind_template_child(widget_class, TcSlotsView, toolbar);
    gtk_widget_class_bind_template_child(widget_class, TcSlotsView, grid);
    gtk_widget_class_bind_template_child(widget_class, TcSlotsView, compare_button);
    gtk_widget_class_bind_template_child(widget_class, TcSlotsView, find_bar);
    gtk_widget_class_bind_template_child(widget_class, TcSlotsView, compare_bar);
    gtk_widget_class_bind_template_child(widget_class, TcSlotsView, compare_label);
    gtk_widget_class_bind_template_child(widget_class, TcSlotsView, slot_menu);
    gtk_widget_class_bind_template_child(widget_class, TcSlotsView, view_button);
    gtk_widget_class_bind_template_child(widget_class, TcSlotsView, view_menu);
    gtk_widget_class_bind_template_callback(widget_class, on_query_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_match_step);
    gtk_widget_class_bind_template_callback(widget_class, on_find_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_next_difference);
    gtk_widget_class_bind_template_callback(widget_class, on_end_comparison);
}

static void tc_slots_view_init(TcSlotsView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    tc_menu_button_defer(self->view_button, self->view_menu);
}
