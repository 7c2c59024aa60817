#include "commands/commands-view.h"

#include "chain/trail-view.h"
#include "commands/command-form.h"
#include "commands/command-row.h"
#include "commands/slot-map.h"
#include "commands/usage.h"
#include "fonts/font-bar.h"
#include "forms.h"
#include "lists.h"
#include "preview/line-view.h"
#include "preview/sample-text.h"
#include "state/query.h"
#include "widgets.h"

#include <glib/gi18n.h>

/* The filter's rows: all, one for each TcCommandReach, and the file's own. */
enum { FILTER_ALL, FILTER_REACH, FILTER_FILE = FILTER_REACH + TC_REACH_MATH + 1 };
enum { SPECIMEN_EM = 52, ROWS_AROUND = 30, TRACED_GLYPHS = 3 };

struct _TcCommandsView {
    TcView parent;
    TcSession *session;
    GtkBox *toolbar;
    GtkLabel *count;
    GtkEditable *search;
    GtkDropDown *filter;
    GtkStringList *filters;
    GtkLabel *fault;
    GtkWidget *list;
    GtkWidget *nothing;
    GtkAdjustment *scroll;
    GtkSingleSelection *selection;
    GtkStringList *usages;
    TcSlotMap *map;
    GtkLabel *title;
    GtkBox *stage;
    TcLineView *specimen;
    TcTrailView *trace;
    TcCommandForm *form;
    GPtrArray *shown; /* TcCommandEntry, in step with `usages` */
    GPtrArray *items; /* the GtkListItem that are bound */
    char *chosen;     /* the usage that the form was filled from */
    int chosen_slot;
    guint setting;
    gboolean updating;
};

G_DEFINE_FINAL_TYPE(TcCommandsView, tc_commands_view, tc_view_get_type())

static const TcCommandEntry *entry_at(const TcCommandsView *self, guint position)
{
    return position < self->shown->len ? g_ptr_array_index(self->shown, position) : NULL;
}

static const TcCommandEntry *selected(const TcCommandsView *self)
{
    return entry_at(self, gtk_single_selection_get_selected(self->selection));
}

/* The list binds hundreds of rows that are out of sight. */
static void set_specimens(gpointer view)
{
    TcCommandsView *self = view;
    const double middle =
        (gtk_adjustment_get_value(self->scroll) + gtk_adjustment_get_page_size(self->scroll) / 2) /
        MAX(gtk_adjustment_get_upper(self->scroll), 1) * self->shown->len;
    self->setting = 0;
    for (guint index = 0; index < self->items->len; index++) {
        GtkListItem *item = g_ptr_array_index(self->items, index);
        if (ABS(gtk_list_item_get_position(item) - middle) < ROWS_AROUND)
            tc_command_row_set_specimen(TC_COMMAND_ROW(gtk_list_item_get_child(item)), self->session);
    }
}

static void queue_specimens(TcCommandsView *self)
{
    if (!self->setting && self->shown->len > 0)
        self->setting = g_idle_add_once(set_specimens, self);
}

static void show_item(GtkListItem *item, const TcCommandEntry *entry)
{
    tc_command_row_show(TC_COMMAND_ROW(gtk_list_item_get_child(item)), entry);
}

static void on_setup(TcCommandsView *self, GtkListItem *item)
{
    TcCommandRow *row = g_object_new(tc_command_row_get_type(), NULL);
    if (tc_session_can(self->session, TC_EDIT_SET_SYMBOL))
        tc_command_row_allow_drag(row);
    gtk_list_item_set_child(item, GTK_WIDGET(row));
}

static void on_bind(TcCommandsView *self, GtkListItem *item)
{
    g_ptr_array_add(self->items, item);
    show_item(item, entry_at(self, gtk_list_item_get_position(item)));
    queue_specimens(self);
}

static void on_unbind(TcCommandsView *self, GtkListItem *item)
{
    g_ptr_array_remove_fast(self->items, item);
    show_item(item, NULL);
}

static void show_trace(TcCommandsView *self, const TcCommandEntry *entry)
{
    const TcFontChoice *choice = tc_session_choice(self->session);
    const gint32 size = tc_font_choice_size(choice);
    TcLine *line = entry && entry->reach != TC_REACH_UNAVAILABLE
                       ? tc_font_choice_set(choice, entry->sample, size)
                       : NULL;
    g_autoptr(TcTrail) trail = tc_trail_new();
    guint glyphs = 0;
    if (entry)
        tc_typesetter_trace_command(tc_press_typesetter(tc_font_choice_press(choice)),
                                    tc_font_choice_request(choice), entry, trail);
    for (guint index = 0; line && index < line->items->len && glyphs < TRACED_GLYPHS; index++) {
        const TcLineItem *item = &g_array_index(line->items, TcLineItem, index);
        if (item->kind != TC_ITEM_CHAR)
            continue;
        tc_trail_add(trail, (TcFontLink){.kind = TC_LINK_TFM, .subject = item->font->name}, _("slot %d"),
                     item->slot);
        tc_shelf_trace_char(tc_session_shelf(self->session), item->font, item->slot, trail);
        glyphs++;
    }
    tc_label_set(self->title, entry ? entry->usage : _("No command is selected"));
    tc_trail_view_show(self->trace, trail);
    gtk_widget_set_visible(GTK_WIDGET(self->stage), glyphs > 0);
    tc_line_view_set(self->specimen, tc_session_shelf(self->session), line,
                     (double)SPECIMEN_EM * TC_SP_PER_POINT / size);
}

/* What was typed stays, unless the command or its slot is another by now. */
static void show_selected(TcCommandsView *self)
{
    const TcCommandEntry *entry = selected(self);
    show_trace(self, entry);
    if (!entry || (g_strcmp0(entry->usage, self->chosen) == 0 && entry->slot == self->chosen_slot))
        return;
    g_free(self->chosen);
    self->chosen = g_strdup(entry->usage);
    self->chosen_slot = entry->slot;
    tc_command_form_fill(self->form, entry->usage, entry->slot);
}

static void on_selected(TcCommandsView *self)
{
    const TcCommandEntry *entry = self->updating ? NULL : selected(self);
    if (!entry)
        return;
    show_selected(self);
    self->updating = TRUE;
    tc_session_select(self->session, entry->slot);
    tc_session_point_at(self->session, entry->site);
    self->updating = FALSE;
}

static void select_position(TcCommandsView *self, guint position)
{
    gtk_single_selection_set_selected(self->selection, position);
    tc_list_reveal(self->list, position);
}

static gboolean passes_filter(const TcCommandsView *self, const TcCommandEntry *entry)
{
    const guint filter = gtk_drop_down_get_selected(self->filter);
    if (filter == FILTER_FILE)
        return entry->site.source && g_str_equal(tc_source_address(entry->site.source),
                                                 tc_source_address(tc_session_model(self->session)->source));
    return filter == FILTER_ALL || filter == FILTER_REACH + entry->reach;
}

/* Keeps the chosen command selected, unless the user is searching and another matches exactly. */
static void fill_list(TcCommandsView *self, gboolean searching)
{
    const GArray *entries = tc_font_choice_commands(tc_session_choice(self->session));
    g_autofree char *query = tc_form_text(self->search);
    g_autoptr(GPtrArray) usages = g_ptr_array_new();
    const int slot = tc_slot_parse(query, tc_form_number_base(self->session));
    guint best = 0;
    int best_rank = 0;
    g_ptr_array_set_size(self->shown, 0);
    for (guint index = 0; entries && index < entries->len; index++) {
        TcCommandEntry *entry = &g_array_index(entries, TcCommandEntry, index);
        const TcMatch found = passes_filter(self, entry) ? tc_usage_match(entry, query, slot) : TC_MATCH_NONE;
        const int rank =
            searching && found == TC_MATCH_EXACT ? 2 : g_strcmp0(entry->usage, self->chosen) == 0;
        if (!found)
            continue;
        best = rank > best_rank ? usages->len : best;
        best_rank = MAX(rank, best_rank);
        g_ptr_array_add(self->shown, entry);
        g_ptr_array_add(usages, (gpointer)entry->usage);
    }
    self->updating = TRUE;
    tc_string_list_update(self->usages, usages, usages->len);
    select_position(self, best);
    self->updating = FALSE;
    for (guint index = 0; index < self->items->len; index++)
        show_item(self->items->pdata[index],
                  entry_at(self, gtk_list_item_get_position(self->items->pdata[index])));
    g_clear_handle_id(&self->setting, g_source_remove);
    set_specimens(self);

    g_autofree char *count = g_strdup_printf(ngettext("%u command", "%u commands", usages->len), usages->len);
    gtk_label_set_text(self->count, count);
    gtk_widget_set_visible(self->nothing, usages->len == 0 && tc_session_is_ready(self->session));
    show_selected(self);
}

static void on_query_changed(TcCommandsView *self)
{
    if (!self->session || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    fill_list(self, TRUE);
    on_selected(self);
}

static void on_declared(TcCommandsView *self, const char *usage)
{
    g_free(self->chosen);
    self->chosen = g_strdup(usage);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static gboolean on_list_key(TcCommandsView *self, guint key)
{
    if (key != GDK_KEY_Delete || !selected(self) || !gtk_widget_get_visible(GTK_WIDGET(self->form)))
        return GDK_EVENT_PROPAGATE;
    tc_command_form_remove(self->form, selected(self)->usage);
    return GDK_EVENT_STOP;
}

static void on_row_activated(TcCommandsView *self)
{
    if (gtk_widget_get_visible(GTK_WIDGET(self->form)))
        gtk_widget_grab_focus(GTK_WIDGET(self->form));
}

static void forget(TcView *view)
{
    TcCommandsView *self = TC_COMMANDS_VIEW(view);
    g_clear_handle_id(&self->setting, g_source_remove);
    g_ptr_array_set_size(self->shown, 0);
    for (guint index = 0; index < self->items->len; index++)
        show_item(g_ptr_array_index(self->items, index), NULL);
    tc_line_view_set(self->specimen, NULL, NULL, 0);
}

static void refresh(TcView *view)
{
    TcCommandsView *self = TC_COMMANDS_VIEW(view);
    g_autofree char *fault = tc_sample_fault(tc_session_choice(self->session));
    tc_label_set(self->fault, fault ? fault : "");
    gtk_widget_set_visible(GTK_WIDGET(self->fault), fault != NULL);
    tc_slot_map_show(self->map, self->session);
    fill_list(self, FALSE);
}

static void follow_selection(TcView *view)
{
    TcCommandsView *self = TC_COMMANDS_VIEW(view);
    const int slot = tc_session_selection(self->session);
    if (self->updating || (selected(self) && selected(self)->slot == slot))
        return;
    for (guint index = 0; index < self->shown->len; index++) {
        if (entry_at(self, index)->slot == slot) {
            select_position(self, index);
            return;
        }
    }
}

static void find(TcView *view)
{
    gtk_widget_grab_focus(GTK_WIDGET(TC_COMMANDS_VIEW(view)->search));
    gtk_editable_select_region(TC_COMMANDS_VIEW(view)->search, 0, -1);
}

static void start(TcView *view)
{
    TcCommandsView *self = TC_COMMANDS_VIEW(view);
    self->session = tc_view_session(view);
    const gboolean editable = tc_session_can(self->session, TC_EDIT_SET_SYMBOL);
    self->specimen = TC_LINE_VIEW(tc_line_view_new(TC_LINE_CLIPPED));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->specimen), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Specimen"), -1);
    gtk_box_append(self->stage, GTK_WIDGET(self->specimen));
    gtk_box_prepend(self->toolbar, tc_font_bar_new(tc_session_choice(self->session)));
    tc_command_form_bind(self->form, self->session);
    gtk_widget_set_visible(GTK_WIDGET(self->form), editable);
    gtk_widget_set_visible(GTK_WIDGET(self->map), editable);
    if (editable) {
        gtk_string_list_append(self->filters, _("In This File"));
        gtk_drop_down_set_selected(self->filter, FILTER_FILE);
    }
}

static gboolean tc_commands_view_grab_focus(GtkWidget *widget)
{
    const TcCommandsView *self = TC_COMMANDS_VIEW(widget);
    for (guint index = 0; index < self->items->len; index++)
        if (gtk_list_item_get_selected(self->items->pdata[index]))
            return gtk_widget_grab_focus(
                gtk_widget_get_parent(gtk_list_item_get_child(self->items->pdata[index])));
    return gtk_widget_grab_focus(GTK_WIDGET(self->search));
}

static void tc_commands_view_finalize(GObject *object)
{
    TcCommandsView *self = TC_COMMANDS_VIEW(object);
    g_ptr_array_unref(self->shown);
    g_ptr_array_unref(self->items);
    g_free(self->chosen);
    G_OBJECT_CLASS(tc_commands_view_parent_class)->finalize(object);
}

static void tc_commands_view_class_init(TcCommandsViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tc_commands_view_finalize;
    TC_VIEW_CLASS(class)->start = start;
    TC_VIEW_CLASS(class)->forget = forget;
    TC_VIEW_CLASS(class)->refresh = refresh;
    TC_VIEW_CLASS(class)->follow_selection = follow_selection;
    TC_VIEW_CLASS(class)->find = find;
    widget_class->grab_focus = tc_commands_view_grab_focus;
    g_type_ensure(tc_command_form_get_type());
    g_type_ensure(tc_slot_map_get_type());
    g_type_ensure(tc_trail_view_get_type());
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/commands-view.ui");
    gtk_widget_class_bind_template_child(widget_class, TcCommandsView, toolbar);
    gtk_widget_class_bind_template_child(widget_class, TcCommandsView, count);
    gtk_widget_class_bind_template_child(widget_class, TcCommandsView, search);
    gtk_widget_class_bind_template_child(widget_class, TcCommandsView, filter);
    gtk_widget_class_bind_template_child(widget_class, TcCommandsView, filters);
    gtk_widget_class_bind_template_child(widget_class, TcCommandsView, list);
    gtk_widget_class_bind_template_child(widget_class, TcCommandsView, nothing);
    gtk_widget_class_bind_template_child(widget_class, TcCommandsView, scroll);
    gtk_widget_class_bind_template_child(widget_class, TcCommandsView, selection);
    gtk_widget_class_bind_template_child(widget_class, TcCommandsView, usages);
    gtk_widget_class_bind_template_child(widget_class, TcCommandsView, map);
    gtk_widget_class_bind_template_child(widget_class, TcCommandsView, title);
    gtk_widget_class_bind_template_child(widget_class, TcCommandsView, stage);
    gtk_widget_class_bind_template_child(widget_class, TcCommandsView, trace);
    gtk_widget_class_bind_template_child(widget_class, TcCommandsView, form);
    gtk_widget_class_bind_template_child(widget_class, TcCommandsView, fault);
    gtk_widget_class_bind_template_callback(widget_class, queue_specimens);
    gtk_widget_class_bind_template_callback(widget_class, on_setup);
    gtk_widget_class_bind_template_callback(widget_class, on_bind);
    gtk_widget_class_bind_template_callback(widget_class, on_unbind);
    gtk_widget_class_bind_template_callback(widget_class, tc_command_form_set_slot);
    gtk_widget_class_bind_template_callback(widget_class, tc_slot_map_mark);
    gtk_widget_class_bind_template_callback(widget_class, on_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_query_changed);
    gtk_widget_class_bind_template_callback(widget_class, tc_command_form_declare);
    gtk_widget_class_bind_template_callback(widget_class, on_declared);
    gtk_widget_class_bind_template_callback(widget_class, on_list_key);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
    gtk_widget_class_bind_template_callback(widget_class, tc_commands_view_grab_focus);
}

static void tc_commands_view_init(TcCommandsView *self)
{
    self->shown = g_ptr_array_new();
    self->items = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_string_list_splice(self->filters, 0, 0,
                           (const char *const[]){_("All"), _("Own"), _("Default or Borrowed"),
                                                 _("Unavailable"), _("Math"), NULL});
}
