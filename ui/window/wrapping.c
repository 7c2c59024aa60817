#include "window/wrapping.h"

#include <gtk/gtk.h>

/* These classes are final, so their own methods are kept here. */
static GtkWidgetClass label_class;
static GtkLayoutManagerClass box_class;

static int size_to_heed(GtkWidget *widget, GtkOrientation orientation, int for_size)
{
    const gboolean wraps = gtk_widget_get_request_mode(widget) == GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
    return wraps && orientation == GTK_ORIENTATION_HORIZONTAL ? -1 : for_size;
}

static void measure_label(GtkWidget *label, GtkOrientation orientation, int for_size, int *minimum,
                          int *natural, int *minimum_baseline, int *natural_baseline)
{
    label_class.measure(label, orientation, size_to_heed(label, orientation, for_size), minimum, natural,
                        minimum_baseline, natural_baseline);
}

static void measure_box(GtkLayoutManager *layout, GtkWidget *widget, GtkOrientation orientation, int for_size,
                        int *minimum, int *natural, int *minimum_baseline, int *natural_baseline)
{
    box_class.measure(layout, widget, orientation, size_to_heed(widget, orientation, for_size), minimum,
                      natural, minimum_baseline, natural_baseline);
}

void tc_wrap_by_width_only(void)
{
    GtkWidgetClass *label = g_type_class_ref(GTK_TYPE_LABEL);
    GtkLayoutManagerClass *box = g_type_class_ref(GTK_TYPE_BOX_LAYOUT);
    label_class.measure = label->measure;
    box_class.measure = box->measure;
    label->measure = measure_label;
    box->measure = measure_box;
}
