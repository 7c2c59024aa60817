#include "window/typing.h"

#include <gtk/gtk.h>

/* A text view does what it has put off when it is given its size. The frame's layout comes too late. */
static gboolean before_paint(GSignalInvocationHint *hint, guint count, const GValue *values, gpointer data)
{
    const GdkFrameClock *clock = g_value_get_object(&values[0]);
    GListModel *windows = gtk_window_get_toplevels();
    for (guint index = 0; index < g_list_model_get_n_items(windows); index++) {
        g_autoptr(GtkWindow) window = g_list_model_get_item(windows, index);
        GtkWidget *view = gtk_window_get_focus(window);
        if (GTK_IS_TEXT_VIEW(view) && gtk_widget_get_mapped(view) && gtk_widget_get_height(view) > 0 &&
            gtk_widget_get_frame_clock(view) == clock)
            GTK_WIDGET_GET_CLASS(view)->size_allocate(view, gtk_widget_get_width(view),
                                                      gtk_widget_get_height(view), -1);
    }
    return TRUE;
}

void tc_catch_up_with_typing(void)
{
    const GType clock = G_TYPE_FROM_CLASS(g_type_class_ref(GDK_TYPE_FRAME_CLOCK));
    g_signal_add_emission_hook(g_signal_lookup("before-paint", clock), 0, before_paint, NULL, NULL);
}
