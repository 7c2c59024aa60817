#include "sidebar/search-list.h"

#include "lists.h"
#include "state/workspace.h"

/* The view makes a widget for each of its first 200 rows; they come in batches so that no frame waits. */
enum { ROWS_PER_BATCH = 24, ROWS_IN_BATCHES = 240 };

typedef struct {
    GtkEditable *search;
    GtkProgressBar *progress;
    GtkStack *stack;
    GtkLabel *message;
    GtkScrollable *view;
    GtkStringList *rows;
    GPtrArray *wanted;
    const char *heading; /* the last in `wanted` */
    gboolean expects_more, enter_waits;
    guint idle;
} TcSearchListPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(TcSearchList, tc_search_list, GTK_TYPE_BOX)

/* TRUE while rows are left. */
static gboolean show_batch(TcSearchListPrivate *list)
{
    const guint limit = g_list_model_get_n_items(G_LIST_MODEL(list->rows)) + ROWS_PER_BATCH;
    const guint count = limit < ROWS_IN_BATCHES ? MIN(limit, list->wanted->len) : list->wanted->len;
    tc_string_list_update(list->rows, list->wanted, count);
    return count < list->wanted->len;
}

static gboolean on_idle(gpointer data)
{
    TcSearchListPrivate *list = data;
    if (!show_batch(list))
        list->idle = 0;
    return list->idle != 0;
}

static void scroll_to_top(const TcSearchListPrivate *list)
{
    if (list->wanted->len > 0)
        tc_list_reveal(GTK_WIDGET(list->view), 0);
}

/* Takes over `choice`. */
static void announce(TcSearchList *self, char *choice)
{
    if (choice)
        g_signal_emit_by_name(self, "chosen", choice);
    g_free(choice);
}

static void on_search_activated(TcSearchList *self)
{
    TcSearchListPrivate *list = tc_search_list_get_instance_private(self);
    list->enter_waits = list->expects_more;
    if (!list->enter_waits && gtk_widget_get_mapped(GTK_WIDGET(self)))
        announce(self, TC_SEARCH_LIST_GET_CLASS(self)->choose_best(self, gtk_editable_get_text(list->search),
                                                                   list->wanted));
}

void tc_search_list_expect_more(TcSearchList *self)
{
    TcSearchListPrivate *list = tc_search_list_get_instance_private(self);
    list->expects_more = TRUE;
}

void tc_search_list_add(TcSearchList *self, const char *heading, const char *item)
{
    TcSearchListPrivate *list = tc_search_list_get_instance_private(self);
    if (g_strcmp0(heading, list->heading) != 0) {
        g_ptr_array_add(list->wanted, g_strdup(heading));
        list->heading = g_ptr_array_index(list->wanted, list->wanted->len - 1);
    }
    g_ptr_array_add(list->wanted, g_strdup(item));
}

void tc_search_list_refill(TcSearchList *self)
{
    TcSearchListPrivate *list = tc_search_list_get_instance_private(self);
    g_ptr_array_set_size(list->wanted, 0);
    list->heading = NULL;
    list->expects_more = FALSE;
    g_autofree char *message =
        TC_SEARCH_LIST_GET_CLASS(self)->fill(self, gtk_editable_get_text(list->search));
    gtk_label_set_text(list->message, message);
    gtk_stack_set_visible_child_name(list->stack, list->wanted->len ? "rows" : "message");

    /* The view holds on to its first row, and would hide new ones above it. */
    const gboolean at_top = gtk_adjustment_get_value(gtk_scrollable_get_vadjustment(list->view)) == 0;
    if (show_batch(list) && !list->idle)
        list->idle = g_idle_add_full(G_PRIORITY_LOW, on_idle, list, NULL);
    if (at_top)
        scroll_to_top(list);
    if (list->enter_waits)
        on_search_activated(self);
}

void tc_search_list_set_names(TcSearchList *self, const char *search, const char *rows)
{
    const TcSearchListPrivate *list = tc_search_list_get_instance_private(self);
    g_object_set(list->search, "placeholder-text", search, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(list->search), GTK_ACCESSIBLE_PROPERTY_LABEL, search, -1);
    gtk_accessible_update_property(GTK_ACCESSIBLE(list->view), GTK_ACCESSIBLE_PROPERTY_LABEL, rows, -1);
}

void tc_search_list_set_progress(TcSearchList *self, double fraction)
{
    const TcSearchListPrivate *list = tc_search_list_get_instance_private(self);
    gtk_progress_bar_set_fraction(list->progress, fraction);
    gtk_widget_set_visible(GTK_WIDGET(list->progress), fraction < 1);
}

static void on_row_activated(TcSearchList *self, guint position)
{
    const TcSearchListPrivate *list = tc_search_list_get_instance_private(self);
    const char *row = gtk_string_list_get_string(list->rows, position);
    if (row && row[0] == '/')
        announce(self, TC_SEARCH_LIST_GET_CLASS(self)->choose_item(self, row));
}

static void on_search_changed(TcSearchList *self)
{
    TcSearchListPrivate *list = tc_search_list_get_instance_private(self);
    list->enter_waits = FALSE;
    tc_search_list_refill(self);
    scroll_to_top(list);
}

static void set_up_row(TcSearchList *self, GtkListItem *item)
{
    gtk_list_item_set_child(item, TC_SEARCH_LIST_GET_CLASS(self)->make_row(self));
}

static void bind_row(TcSearchList *self, GtkListItem *item)
{
    const char *row = gtk_string_object_get_string(gtk_list_item_get_item(item));
    GtkWidget *widget = gtk_list_item_get_child(item);
    gtk_list_item_set_activatable(item, row[0] == '/');
    tc_widget_set_style(widget, "section", row[0] != '/');
    TC_SEARCH_LIST_GET_CLASS(self)->show_row(self, widget, row);
}

static gboolean tc_search_list_grab_focus(GtkWidget *widget)
{
    const TcSearchListPrivate *list = tc_search_list_get_instance_private(TC_SEARCH_LIST(widget));
    return gtk_widget_grab_focus(GTK_WIDGET(list->search));
}

static void tc_search_list_dispose(GObject *object)
{
    TcSearchListPrivate *list = tc_search_list_get_instance_private(TC_SEARCH_LIST(object));
    g_clear_handle_id(&list->idle, g_source_remove);
    g_clear_pointer(&list->wanted, g_ptr_array_unref);
    G_OBJECT_CLASS(tc_search_list_parent_class)->dispose(object);
}

static void tc_search_list_class_init(TcSearchListClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tc_search_list_dispose;
    widget_class->grab_focus = tc_search_list_grab_focus;
    g_signal_new("chosen", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_STRING);
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/search-list.ui");
    gtk_widget_class_bind_template_child_private(widget_class, TcSearchList, search);
    gtk_widget_class_bind_template_child_private(widget_class, TcSearchList, progress);
    gtk_widget_class_bind_template_child_private(widget_class, TcSearchList, stack);
    gtk_widget_class_bind_template_child_private(widget_class, TcSearchList, message);
    gtk_widget_class_bind_template_child_private(widget_class, TcSearchList, rows);
    gtk_widget_class_bind_template_child_private(widget_class, TcSearchList, view);
    gtk_widget_class_bind_template_callback(widget_class, on_search_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_search_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
    gtk_widget_class_bind_template_callback(widget_class, set_up_row);
    gtk_widget_class_bind_template_callback(widget_class, bind_row);
}

static void tc_search_list_init(TcSearchList *self)
{
    TcSearchListPrivate *list = tc_search_list_get_instance_private(self);
    list->wanted = g_ptr_array_new_with_free_func(g_free);
    gtk_widget_init_template(GTK_WIDGET(self));
}
