#include "ligatures/rule-list.h"

#include "ligatures/rule-row.h"
#include "lists.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { PLAIN_ROW_HEIGHT = 46, MARGIN_OF_SIGHT = 200 };

struct _TcRuleList {
    GtkBox parent;
    GtkWidget *list;
    GtkSingleSelection *selection;
    GtkStringList *places; /* an empty string for each of `rows` */
    const TcScene *scene;
    GArray *rows;     /* TcRuleRow */
    GPtrArray *items; /* the GtkListItem that have shown a row */
    const TcLigatureRule *firing;
    gint64 last_filled_frame;
    gboolean quiet; /* the selection changes, but not by the user */
};

G_DEFINE_FINAL_TYPE(TcRuleList, tc_rule_list, GTK_TYPE_BOX)

static const TcRuleRow *row_at(const TcRuleList *self, guint position)
{
    return position < self->rows->len ? &g_array_index(self->rows, TcRuleRow, position) : NULL;
}

/* GTK makes 200 rows at once, which would take a second to fill. So a row only holds its place until it is
 * about to be seen. */
static void empty_item(TcRuleList *self, GtkListItem *item)
{
    GtkWidget *box = gtk_list_item_get_child(item);
    /* The focus must not go down with a button. */
    if (gtk_widget_get_focus_child(box)) {
        gtk_widget_set_can_focus(box, FALSE);
        gtk_widget_grab_focus(gtk_widget_get_parent(box));
    }
    gtk_widget_set_size_request(box, -1, MAX(gtk_widget_get_height(box), PLAIN_ROW_HEIGHT));
    tc_box_clear(GTK_BOX(box));
    gtk_widget_queue_resize(box);
    g_object_set_data(G_OBJECT(box), "row", (gpointer)row_at(self, gtk_list_item_get_position(item)));
}

static void fill_item(TcRuleList *self, GtkListItem *item)
{
    GtkWidget *box = gtk_list_item_get_child(item);
    const TcRuleRow *row = row_at(self, gtk_list_item_get_position(item));
    g_autofree char *spoken =
        tc_rule_row_fill(GTK_BOX(box), self->scene, row, row->rule && row->rule == self->firing);
    gtk_widget_set_size_request(box, -1, -1);
    gtk_accessible_update_property(GTK_ACCESSIBLE(gtk_widget_get_parent(box)), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   spoken, -1);
}

static gboolean awaits_filling(const TcRuleList *self, GtkListItem *item)
{
    GtkWidget *box = gtk_list_item_get_child(item);
    graphene_rect_t bounds;
    return !gtk_widget_get_first_child(box) && row_at(self, gtk_list_item_get_position(item)) &&
           gtk_widget_compute_bounds(box, self->list, &bounds) && bounds.size.height > 0 &&
           bounds.origin.y + bounds.size.height > -MARGIN_OF_SIGHT &&
           bounds.origin.y < (float)(gtk_widget_get_height(self->list) + MARGIN_OF_SIGHT);
}

static gboolean ask_for_layout(GtkWidget *list, GdkFrameClock *clock, gpointer data)
{
    gtk_widget_queue_allocate(list);
    return G_SOURCE_REMOVE;
}

/* GTK then lays the frame out again before it is drawn, but allows that only a few times. */
static void fill_rows_in_sight(TcRuleList *self, GdkFrameClock *clock)
{
    const gboolean has_filled = self->last_filled_frame == gdk_frame_clock_get_frame_counter(clock);
    for (guint index = 0; index < self->items->len; index++) {
        GtkListItem *item = g_ptr_array_index(self->items, index);
        if (!awaits_filling(self, item))
            continue;
        if (has_filled) {
            gtk_widget_add_tick_callback(self->list, ask_for_layout, NULL, NULL);
            return;
        }
        fill_item(self, item);
        self->last_filled_frame = gdk_frame_clock_get_frame_counter(clock);
    }
}

static void tc_rule_list_map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(tc_rule_list_parent_class)->map(widget);
    g_signal_connect_object(gtk_widget_get_frame_clock(widget), "layout", G_CALLBACK(fill_rows_in_sight),
                            widget, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

static void tc_rule_list_unmap(GtkWidget *widget)
{
    g_signal_handlers_disconnect_by_data(gtk_widget_get_frame_clock(widget), widget);
    GTK_WIDGET_CLASS(tc_rule_list_parent_class)->unmap(widget);
}

static void set_up_item(TcRuleList *self, GtkListItem *item)
{
    gtk_list_item_set_child(
        item, g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "can-focus", FALSE, NULL));
}

/* GTK also binds a row again when it is selected, and then its buttons must stay. */
static void bind_item(TcRuleList *self, GtkListItem *item)
{
    if (!g_ptr_array_find(self->items, item, NULL))
        g_ptr_array_add(self->items, item);
    if (g_object_get_data(G_OBJECT(gtk_list_item_get_child(item)), "row") !=
        row_at(self, gtk_list_item_get_position(item)))
        empty_item(self, item);
}

static void tear_down_item(TcRuleList *self, GtkListItem *item)
{
    g_ptr_array_remove_fast(self->items, item);
}

static void add_row(TcRuleList *self, TcRuleRow row, const char **heading)
{
    row.heading = g_steal_pointer(heading);
    g_array_append_val(self->rows, row);
}

static void list_loose_findings(TcRuleList *self, gboolean wanted, const char *heading, const char *query)
{
    const TcFindings *findings = self->scene->report->findings;
    for (guint index = 0; index < tc_findings_length(findings); index++) {
        const TcFinding *finding = tc_findings_get(findings, index);
        if (finding->rule_count == 0 && wanted == (finding->wanted != NULL) &&
            (wanted ? tc_scene_match_rule(self->scene, finding->wanted, query) : !*query))
            add_row(self, (TcRuleRow){.finding = index}, &heading);
    }
}

static gboolean has_error(const TcScene *scene, const TcLigatureRule *rule)
{
    const GArray *indices = g_ptr_array_index(scene->findings, rule->index);
    return indices &&
           tc_findings_get(scene->report->findings, g_array_index(indices, guint, 0))->diagnostic.severity ==
               TC_ERROR;
}

enum { LOOPS = -1 };

/* `section` is a purpose, or LOOPS. A chain reads from its start: f + f comes before ff + i. */
static void list_section(TcRuleList *self, int section, const char *heading, const char *query)
{
    const TcLigatureTable *table = self->scene->table;
    g_autofree guint8 *made = g_new0(guint8, table->glyphs->len);
    for (guint index = 0; section != LOOPS && index < table->rules->len; index++)
        made[tc_scene_rule(self->scene, index)->result->index] = TRUE;
    for (int later = FALSE; later <= TRUE; later++) {
        for (guint index = 0; index < table->rules->len; index++) {
            const TcLigatureRule *rule = tc_scene_rule(self->scene, index);
            if (made[rule->left->index] == later &&
                (has_error(self->scene, rule) ? LOOPS : (int)rule->purpose) == section &&
                tc_scene_match_rule(self->scene, rule, query))
                add_row(self, (TcRuleRow){.rule = rule}, &heading);
        }
    }
}

static void list_rows(TcRuleList *self, const char *query)
{
    list_section(self, LOOPS, _("Loops: TeX would never finish these"), query);
    list_loose_findings(self, TRUE, _("Missing: the encoding requires these"), query);
    list_section(self, TC_PURPOSE_AESTHETIC, _("Aesthetic: letters that look better joined"), query);
    list_section(self, TC_PURPOSE_INPUT, _("Input: ways to type a character"), query);
    list_section(self, TC_PURPOSE_CONTEXT, _("Contextual: forms for a neighbour or a word’s edge"), query);
    list_loose_findings(self, FALSE, _("Unused: no glyph has these"), query);
}

/* Rows come and go only at the end, so that the list keeps its place and its focus. */
static void fit_places(TcRuleList *self)
{
    const guint old = g_list_model_get_n_items(G_LIST_MODEL(self->places));
    const guint kept = MIN(old, self->rows->len);
    const guint selected = gtk_single_selection_get_selected(self->selection);
    g_autofree const char **added = g_new0(const char *, self->rows->len - kept + 1);
    for (guint index = kept; index < self->rows->len; index++)
        added[index - kept] = "";
    self->quiet = TRUE;
    gtk_string_list_splice(self->places, kept, old - kept, added);
    if (selected != GTK_INVALID_LIST_POSITION && selected >= kept && kept > 0)
        gtk_single_selection_set_selected(self->selection, kept - 1);
    self->quiet = FALSE;
}

guint tc_rule_list_show(TcRuleList *self, const TcScene *scene, const char *query)
{
    if (scene != self->scene)
        self->firing = NULL;
    self->scene = scene;
    g_array_set_size(self->rows, 0);
    if (scene)
        list_rows(self, query);
    for (guint index = 0; index < self->items->len; index++)
        empty_item(self, g_ptr_array_index(self->items, index));
    if (scene)
        fit_places(self);
    return self->rows->len;
}

const TcLigatureRule *tc_rule_list_selected(TcRuleList *self)
{
    const TcRuleRow *row = row_at(self, gtk_single_selection_get_selected(self->selection));
    return row ? row->rule : NULL;
}

/* Gives its position. */
static guint scroll_to(TcRuleList *self, const TcLigatureRule *rule)
{
    for (guint position = 0; rule && position < self->rows->len; position++) {
        if (row_at(self, position)->rule == rule) {
            tc_list_reveal(self->list, position);
            return position;
        }
    }
    return GTK_INVALID_LIST_POSITION;
}

void tc_rule_list_select(TcRuleList *self, const TcLigatureRule *rule)
{
    self->quiet = TRUE;
    gtk_single_selection_set_selected(self->selection, scroll_to(self, rule));
    self->quiet = FALSE;
}

void tc_rule_list_mark(TcRuleList *self, const TcLigatureRule *firing, gboolean follow)
{
    const TcLigatureRule *previous = self->firing;
    self->firing = firing;
    for (guint index = 0; firing != previous && index < self->items->len; index++) {
        GtkListItem *item = g_ptr_array_index(self->items, index);
        const TcRuleRow *row = row_at(self, gtk_list_item_get_position(item));
        if (row && row->rule && (row->rule == firing || row->rule == previous))
            empty_item(self, item);
    }
    if (follow && firing != previous)
        scroll_to(self, firing);
}

static gboolean act_on_selected(TcRuleList *self, const char *action)
{
    const TcLigatureRule *rule = tc_rule_list_selected(self);
    return rule && gtk_widget_activate_action(GTK_WIDGET(self), action, "u", rule->index);
}

static void on_selected(TcRuleList *self)
{
    if (!self->quiet)
        act_on_selected(self, "ligatures.select");
}

static void on_activated(TcRuleList *self, guint position)
{
    const TcRuleRow *row = row_at(self, position);
    if (row && row->rule)
        gtk_widget_activate_action(GTK_WIDGET(self),
                                   self->scene->editable ? "ligatures.change" : "ligatures.try", "u",
                                   row->rule->index);
    else if (row)
        gtk_widget_activate_action(GTK_WIDGET(self), "ligatures.fix", "u", row->finding);
}

static gboolean on_delete(GtkWidget *widget, GVariant *arguments, gpointer data)
{
    return act_on_selected(TC_RULE_LIST(widget), "ligatures.remove");
}

static gboolean tc_rule_list_grab_focus(GtkWidget *widget)
{
    TcRuleList *self = TC_RULE_LIST(widget);
    const guint selected = gtk_single_selection_get_selected(self->selection);
    GtkListItem *best = NULL;
    for (guint index = 0; index < self->items->len; index++) {
        GtkListItem *item = g_ptr_array_index(self->items, index);
        if (!best || gtk_list_item_get_position(item) == selected ||
            (gtk_list_item_get_position(best) != selected &&
             gtk_list_item_get_position(item) < gtk_list_item_get_position(best)))
            best = item;
    }
    return best && gtk_widget_grab_focus(gtk_widget_get_parent(gtk_list_item_get_child(best)));
}

/* The arrows go from row to row. Tab goes through the buttons of one row, and then leaves the table. */
static gboolean tc_rule_list_focus(GtkWidget *widget, GtkDirectionType direction)
{
    GtkWidget *row = gtk_widget_get_focus_child(TC_RULE_LIST(widget)->list);
    if (!row || !gtk_widget_get_focus_child(widget))
        return tc_rule_list_grab_focus(widget);
    GtkWidget *box = gtk_widget_get_first_child(row);
    const gboolean inside = gtk_widget_get_focus_child(row) != NULL;
    gtk_widget_set_can_focus(box, inside || direction == GTK_DIR_TAB_FORWARD);
    if (gtk_widget_child_focus(box, direction))
        return TRUE;
    gtk_widget_set_can_focus(box, FALSE);
    return inside && direction == GTK_DIR_TAB_BACKWARD && gtk_widget_grab_focus(row);
}

static void tc_rule_list_finalize(GObject *object)
{
    g_array_unref(TC_RULE_LIST(object)->rows);
    g_ptr_array_unref(TC_RULE_LIST(object)->items);
    G_OBJECT_CLASS(tc_rule_list_parent_class)->finalize(object);
}

static void tc_rule_list_class_init(TcRuleListClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tc_rule_list_finalize;
    widget_class->map = tc_rule_list_map;
    widget_class->unmap = tc_rule_list_unmap;
    widget_class->grab_focus = tc_rule_list_grab_focus;
    widget_class->focus = tc_rule_list_focus;
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/ligatures-table.ui");
    gtk_widget_class_bind_template_child(widget_class, TcRuleList, list);
    gtk_widget_class_bind_template_child(widget_class, TcRuleList, selection);
    gtk_widget_class_bind_template_child(widget_class, TcRuleList, places);
    gtk_widget_class_bind_template_callback(widget_class, set_up_item);
    gtk_widget_class_bind_template_callback(widget_class, bind_item);
    gtk_widget_class_bind_template_callback(widget_class, tear_down_item);
    gtk_widget_class_bind_template_callback(widget_class, on_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_Delete, 0, on_delete, NULL);
}

static void tc_rule_list_init(TcRuleList *self)
{
    self->rows = g_array_new(FALSE, FALSE, sizeof(TcRuleRow));
    self->items = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
}
