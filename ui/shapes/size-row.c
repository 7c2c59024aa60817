#include "shapes/size-row.h"

#include "forms.h"

#include <glib/gi18n.h>

/* LaTeX's name for the function that is written as nothing. */
#define EMPTY "empty"

struct _TcSizeRow {
    GtkBox parent;
    GtkEditable *sizes;
    GtkMenuButton *function;
    GtkEditable *option;
    GtkEditable *argument;
};

G_DEFINE_FINAL_TYPE(TcSizeRow, tc_size_row, GTK_TYPE_BOX)

static void on_changed(TcSizeRow *self)
{
    g_signal_emit_by_name(self, "changed");
}

static void on_activated(TcSizeRow *self)
{
    g_signal_emit_by_name(self, "applied");
}

static void on_remove(TcSizeRow *self)
{
    g_signal_emit_by_name(self, "removed");
}

static void on_function_picked(TcSizeRow *self, const char *name)
{
    gtk_menu_button_set_label(self->function, name);
    on_changed(self);
}

static void list_functions(GtkMenuButton *button, gpointer row)
{
    static const struct {
        const char *name, *words;
    } functions[] = {
        {EMPTY, N_("this font; the option scales it")},  {"s", N_("the same, with no warning")},
        {"gen", N_("adds the size to the name: cmr10")}, {"sgen", N_("the same, with no warning")},
        {"genb", N_("adds it in hundredths: ecrm1000")}, {"sgenb", N_("the same, with no warning")},
        {"sub", N_("another shape, with a warning")},    {"ssub", N_("the same, with no warning")},
        {"alias", N_("another name of a shape")},        {"subf", N_("another font, with a warning")},
        {"ssubf", N_("the same, with no warning")},      {"fixed", N_("one size, whatever is asked")},
        {"sfixed", N_("the same, with no warning")},
    };
    TcPicker *picker = tc_form_picker(button, _("Size Function"), _("Another function"),
                                      G_CALLBACK(on_function_picked), row);
    for (gsize index = 0; index < G_N_ELEMENTS(functions); index++)
        tc_picker_add(picker,
                      &(TcPickerRow){functions[index].name, _(functions[index].words), NULL, TRUE,
                                     g_str_equal(functions[index].name, gtk_menu_button_get_label(button))});
}

void tc_size_row_set(TcSizeRow *self, const TcSizeRule *rule)
{
    gtk_editable_set_text(self->sizes, rule->sizes);
    gtk_menu_button_set_label(self->function, *rule->function ? rule->function : EMPTY);
    gtk_editable_set_text(self->option, rule->option);
    gtk_editable_set_text(self->argument, rule->argument);
}

TcSizeRule tc_size_row_get(const TcSizeRow *self)
{
    const char *function = gtk_menu_button_get_label(self->function);
    return (TcSizeRule){tc_form_text(self->sizes), g_strdup(g_str_equal(function, EMPTY) ? "" : function),
                        tc_form_text(self->option), tc_form_text(self->argument)};
}

static gboolean tc_size_row_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(TC_SIZE_ROW(widget)->sizes));
}

static void tc_size_row_class_init(TcSizeRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    for (const char *const *name = (const char *const[]){"changed", "applied", "removed", NULL}; *name;
         name++)
        g_signal_new(*name, G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    widget_class->grab_focus = tc_size_row_grab_focus;
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/size-row.ui");
    gtk_widget_class_bind_template_child(widget_class, TcSizeRow, sizes);
    gtk_widget_class_bind_template_child(widget_class, TcSizeRow, function);
    gtk_widget_class_bind_template_child(widget_class, TcSizeRow, option);
    gtk_widget_class_bind_template_child(widget_class, TcSizeRow, argument);
    gtk_widget_class_bind_template_callback(widget_class, on_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_remove);
}

static void tc_size_row_init(TcSizeRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_menu_button_set_create_popup_func(self->function, list_functions, self, NULL);
}
