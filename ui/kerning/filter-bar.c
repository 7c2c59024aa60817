#include "kerning/filter-bar.h"

#include "widgets.h"

struct _TcKernFilterBar {
    GtkBox parent;
    TcPairs *pairs;
    GtkEditable *search, *left, *right, *least, *most;
    GtkCheckButton *changed, *own, *inherited;
    GtkWidget *button;
};

G_DEFINE_FINAL_TYPE(TcKernFilterBar, tc_kern_filter_bar, GTK_TYPE_BOX)

/* It takes a true minus too, as the table shows one, and a decimal comma. */
static gboolean read_bound(GtkEditable *entry, double *bound)
{
    g_autoptr(GString) text = g_string_new(gtk_editable_get_text(entry));
    char *end = NULL;
    g_string_replace(text, "−", "-", 1);
    *bound = g_ascii_strtod(g_strstrip(g_strdelimit(text->str, ",", '.')), &end);
    tc_widget_set_style(GTK_WIDGET(entry), "error", *end && !g_str_equal(text->str, "-"));
    return end != text->str && !*end;
}

static void apply(TcKernFilterBar *self)
{
    TcKernFilter filter = self->pairs->filter;
    filter.search = gtk_editable_get_text(self->search);
    filter.left = gtk_editable_get_text(self->left);
    filter.right = gtk_editable_get_text(self->right);
    filter.has_least = read_bound(self->least, &filter.least);
    filter.has_most = read_bound(self->most, &filter.most);
    filter.flags = (gtk_check_button_get_active(self->changed) ? TC_PAIR_CHANGED : 0) |
                   (gtk_check_button_get_active(self->own) ? TC_PAIR_OWN : 0) |
                   (gtk_check_button_get_active(self->inherited) ? TC_PAIR_INHERITED : 0);
    tc_widget_set_style(self->button, "filtering",
                        *filter.left || *filter.right || filter.has_least || filter.has_most || filter.flags);
    tc_pairs_filter(self->pairs, &filter);
}

static void on_entered(GtkWidget *self)
{
    gtk_widget_activate_action(self, "kerning.show-pairs", NULL);
}

static void on_stopped(TcKernFilterBar *self)
{
    gtk_editable_set_text(self->search, "");
    on_entered(GTK_WIDGET(self));
}

void tc_kern_filter_bar_clear(TcKernFilterBar *self)
{
    GtkEditable *const entries[] = {self->search, self->left, self->right, self->least, self->most};
    GtkCheckButton *const checks[] = {self->changed, self->own, self->inherited};
    for (gsize index = 0; index < G_N_ELEMENTS(entries); index++)
        gtk_editable_set_text(entries[index], "");
    for (gsize index = 0; index < G_N_ELEMENTS(checks); index++)
        gtk_check_button_set_active(checks[index], FALSE);
}

GtkWidget *tc_kern_filter_bar_new(TcPairs *pairs)
{
    TcKernFilterBar *self = g_object_new(tc_kern_filter_bar_get_type(), NULL);
    const TcKind kind = tc_session_kind(pairs->session);
    self->pairs = g_object_ref(pairs);
    gtk_widget_set_visible(GTK_WIDGET(self->changed), pairs->editable);
    gtk_widget_set_visible(GTK_WIDGET(self->own), kind == TC_KIND_MTX);
    gtk_widget_set_visible(GTK_WIDGET(self->inherited), kind == TC_KIND_MTX || kind == TC_KIND_ETX);
    return GTK_WIDGET(self);
}

static gboolean tc_kern_filter_bar_grab_focus(GtkWidget *widget)
{
    GtkEditable *search = TC_KERN_FILTER_BAR(widget)->search;
    gtk_editable_select_region(search, 0, -1);
    return gtk_widget_grab_focus(GTK_WIDGET(search));
}

static void tc_kern_filter_bar_finalize(GObject *object)
{
    g_object_unref(TC_KERN_FILTER_BAR(object)->pairs);
    G_OBJECT_CLASS(tc_kern_filter_bar_parent_class)->finalize(object);
}

static void tc_kern_filter_bar_class_init(TcKernFilterBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tc_kern_filter_bar_finalize;
    widget_class->grab_focus = tc_kern_filter_bar_grab_focus;
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/kerning-filter.ui");
    gtk_widget_class_bind_template_child(widget_class, TcKernFilterBar, search);
    gtk_widget_class_bind_template_child(widget_class, TcKernFilterBar, left);
    gtk_widget_class_bind_template_child(widget_class, TcKernFilterBar, right);
    gtk_widget_class_bind_template_child(widget_class, TcKernFilterBar, least);
    gtk_widget_class_bind_template_child(widget_class, TcKernFilterBar, most);
    gtk_widget_class_bind_template_child(widget_class, TcKernFilterBar, changed);
    gtk_widget_class_bind_template_child(widget_class, TcKernFilterBar, own);
    gtk_widget_class_bind_template_child(widget_class, TcKernFilterBar, inherited);
    gtk_widget_class_bind_template_child(widget_class, TcKernFilterBar, button);
    gtk_widget_class_bind_template_callback(widget_class, apply);
    gtk_widget_class_bind_template_callback(widget_class, on_entered);
    gtk_widget_class_bind_template_callback(widget_class, on_stopped);
}

static void tc_kern_filter_bar_init(TcKernFilterBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
