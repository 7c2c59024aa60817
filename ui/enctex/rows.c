#include "enctex/rows.h"

#include "lists.h"

#define ROLE "role"

typedef struct {
    TcRowMaker *make;
    TcRowShower *show;
    gpointer owner;
} Role;

struct _TcRows {
    GObject parent;
    GtkWidget *list; /* the parent of the rows */
    GtkSingleSelection *selection;
    GPtrArray *bound; /* GtkListItem */
    guint count;
    gboolean wants_focus;
};

static GType get_item_type(GListModel *model)
{
    return G_TYPE_OBJECT;
}

static guint get_count(GListModel *model)
{
    return TC_ROWS(model)->count;
}

static gpointer get_item(GListModel *model, guint position)
{
    return position < get_count(model) ? g_object_new(G_TYPE_OBJECT, NULL) : NULL;
}

static void init_model(GListModelInterface *interface)
{
    interface->get_item_type = get_item_type;
    interface->get_n_items = get_count;
    interface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(TcRows, tc_rows, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, init_model))

static void show_item(const TcRows *self, GtkListItem *item)
{
    const Role *role = g_object_get_data(G_OBJECT(item), ROLE);
    if (gtk_list_item_get_position(item) < self->count)
        role->show(role->owner, gtk_list_item_get_child(item), gtk_list_item_get_position(item));
}

static void on_setup(GObject *factory, GtkListItem *item)
{
    Role *role = g_object_get_data(factory, ROLE);
    g_object_set_data(G_OBJECT(item), ROLE, role);
    gtk_list_item_set_child(item, role->make(role->owner));
}

static void on_bind(TcRows *self, GtkListItem *item)
{
    g_ptr_array_add(self->bound, item);
    show_item(self, item);
}

static void on_unbind(TcRows *self, GtkListItem *item)
{
    g_ptr_array_remove_fast(self->bound, item);
}

GtkListItemFactory *tc_rows_factory(TcRows *self, TcRowMaker *make, TcRowShower *show, gpointer owner)
{
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    g_object_set_data_full(G_OBJECT(factory), ROLE, g_memdup2(&(Role){make, show, owner}, sizeof(Role)),
                           g_free);
    g_signal_connect(factory, "setup", G_CALLBACK(on_setup), NULL);
    g_signal_connect_object(factory, "bind", G_CALLBACK(on_bind), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(factory, "unbind", G_CALLBACK(on_unbind), self, G_CONNECT_SWAPPED);
    return factory;
}

TcRows *tc_rows_attach(GtkWidget *view)
{
    TcRows *self = g_object_new(tc_rows_get_type(), NULL);
    self->selection = gtk_single_selection_new(G_LIST_MODEL(self));
    self->list = GTK_IS_COLUMN_VIEW(view) ? gtk_widget_get_last_child(view) : view;
    g_object_set(view, "model", self->selection, NULL);
    g_object_unref(self->selection);
    return self;
}

GtkSingleSelection *tc_rows_selection(const TcRows *self)
{
    return self->selection;
}

void tc_rows_set_count(TcRows *self, guint count)
{
    const guint kept = MIN(count, self->count);
    const guint removed = self->count - kept;
    self->count = count;
    for (guint index = 0; index < self->bound->len; index++)
        show_item(self, g_ptr_array_index(self->bound, index));
    if (removed > 0 || count > kept)
        g_list_model_items_changed(G_LIST_MODEL(self), kept, removed, count - kept);
}

static gboolean focus_now(const TcRows *self)
{
    for (guint index = 0; index < self->bound->len; index++) {
        GtkListItem *item = g_ptr_array_index(self->bound, index);
        if (gtk_list_item_get_position(item) != gtk_single_selection_get_selected(self->selection))
            continue;
        GtkWidget *row = gtk_list_item_get_child(item);
        while (gtk_widget_get_parent(row) != self->list)
            row = gtk_widget_get_parent(row);
        return gtk_widget_grab_focus(row);
    }
    return FALSE;
}

static void reveal(const TcRows *self)
{
    tc_list_reveal(self->list, gtk_single_selection_get_selected(self->selection));
}

/* The row is made only once the list has been laid out, and has scrolled to it. */
static gboolean focus_later(GtkWidget *list, GdkFrameClock *clock, gpointer rows)
{
    TcRows *self = rows;
    if (self->count > 0 && !gtk_widget_get_height(list))
        return G_SOURCE_CONTINUE;
    reveal(self);
    focus_now(self);
    self->wants_focus = FALSE;
    return G_SOURCE_REMOVE;
}

void tc_rows_go_to(TcRows *self, guint position)
{
    gtk_single_selection_set_selected(self->selection, position);
    reveal(self);
    if (gtk_widget_get_focus_child(self->list) &&
        gtk_widget_get_state_flags(self->list) & GTK_STATE_FLAG_FOCUS_WITHIN)
        tc_rows_focus(self);
}

gboolean tc_rows_focus(TcRows *self)
{
    reveal(self);
    if (self->count > 0 && !focus_now(self) && !self->wants_focus) {
        self->wants_focus = TRUE;
        gtk_widget_add_tick_callback(self->list, focus_later, g_object_ref(self), g_object_unref);
    }
    return self->count > 0;
}

static void tc_rows_finalize(GObject *object)
{
    g_ptr_array_unref(TC_ROWS(object)->bound);
    G_OBJECT_CLASS(tc_rows_parent_class)->finalize(object);
}

static void tc_rows_class_init(TcRowsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tc_rows_finalize;
}

static void tc_rows_init(TcRows *self)
{
    self->bound = g_ptr_array_new();
}
