#include "timing.h"

double tc_bench_milliseconds(void)
{
    return (double)g_get_monotonic_time() / 1000;
}

static int compare_numbers(gconstpointer left, gconstpointer right)
{
    const double *first = left;
    const double *second = right;
    return (*first > *second) - (*first < *second);
}

double tc_bench_median(double *numbers, gsize count)
{
    qsort(numbers, count, sizeof *numbers, compare_numbers);
    return numbers[count / 2];
}

static void set_flag(gpointer data)
{
    gboolean *flag = data;
    *flag = TRUE;
}

static void await_flag(const gboolean *flag)
{
    while (!*flag)
        g_main_context_iteration(NULL, TRUE);
}

void tc_bench_rest(guint milliseconds)
{
    gboolean over = FALSE;
    g_timeout_add_once(milliseconds, set_flag, &over);
    await_flag(&over);
}

void tc_bench_await_frame(GtkWidget *window)
{
    GdkFrameClock *clock = gtk_widget_get_frame_clock(window);
    gboolean painted = FALSE;
    const gulong handler = g_signal_connect_data(clock, "after-paint", G_CALLBACK(set_flag), &painted, NULL,
                                                 G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    await_flag(&painted);
    g_signal_handler_disconnect(clock, handler);
}

GtkWidget *tc_bench_find(GtkWidget *widget, GType type)
{
    GtkWidget *found =
        g_type_is_a(G_OBJECT_TYPE(widget), type) && gtk_widget_get_mapped(widget) ? widget : NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !found;
         child = gtk_widget_get_next_sibling(child))
        found = tc_bench_find(child, type);
    return found;
}

void tc_bench_isolate(const char *program)
{
    g_autofree char *path = g_canonicalize_filename(program, NULL);
    g_autofree char *folder = g_strconcat(path, "-state", NULL);
    g_setenv("XDG_STATE_HOME", folder, TRUE);
}
