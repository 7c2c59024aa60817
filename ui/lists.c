#include "lists.h"

#define WANTED "wanted-position"

/* GTK 4.8 divides by the list's height here, and a list that had none stays blank. */
static gboolean scroll(GtkWidget *list, guint position)
{
    return gtk_widget_get_height(list) > 0 &&
           gtk_widget_activate_action(list, "list.scroll-to-item", "u", position);
}

static void await_frame(GtkWidget *list);

static gboolean scroll_again(GtkWidget *list, GdkFrameClock *clock, gpointer data)
{
    const guint *wanted = g_object_get_data(G_OBJECT(list), WANTED);
    if (scroll(list, *wanted))
        g_object_set_data(G_OBJECT(list), WANTED, NULL);
    else if (gtk_widget_get_mapped(list))
        return G_SOURCE_CONTINUE;
    else
        g_signal_connect(list, "map", G_CALLBACK(await_frame), NULL);
    return G_SOURCE_REMOVE;
}

static void await_frame(GtkWidget *list)
{
    g_signal_handlers_disconnect_by_func(list, await_frame, NULL);
    gtk_widget_add_tick_callback(list, scroll_again, NULL, NULL);
}

void tc_list_reveal(GtkWidget *list, guint position)
{
    if (position == GTK_INVALID_LIST_POSITION)
        return;
    if (!g_object_get_data(G_OBJECT(list), WANTED))
        await_frame(list);
    g_object_set_data_full(G_OBJECT(list), WANTED, g_memdup2(&position, sizeof position), g_free);
    scroll(list, position);
}
