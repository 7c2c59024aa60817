#include "window/view-picker.h"

#include "widgets.h"

#include <glib/gi18n.h>

struct _TcViewPicker {
    AdwBin parent;
    AdwViewSwitcher *switcher;
    GtkMenuButton *button;
};

G_DEFINE_FINAL_TYPE(TcViewPicker, tc_view_picker, ADW_TYPE_BIN)

static void show_title(TcViewPicker *self)
{
    AdwViewStack *stack = adw_view_switcher_get_stack(self->switcher);
    GtkWidget *child = stack ? adw_view_stack_get_visible_child(stack) : NULL;
    if (child)
        gtk_menu_button_set_label(self->button,
                                  adw_view_stack_page_get_title(adw_view_stack_get_page(stack, child)));
}

static void make_menu(GtkMenuButton *button, gpointer picker)
{
    const TcViewPicker *self = picker;
    g_autoptr(GtkSelectionModel) pages =
        adw_view_stack_get_pages(adw_view_switcher_get_stack(self->switcher));
    g_autoptr(GMenu) menu = g_menu_new();
    for (guint index = 0; index < g_list_model_get_n_items(G_LIST_MODEL(pages)); index++) {
        g_autoptr(AdwViewStackPage) page = g_list_model_get_item(G_LIST_MODEL(pages), index);
        g_autofree char *action = g_strdup_printf("win.view(%u)", index + 1);
        g_menu_append(menu, adw_view_stack_page_get_title(page), action);
    }
    gtk_menu_button_set_popover(button, gtk_popover_menu_new_from_model(G_MENU_MODEL(menu)));
}

void tc_view_picker_set_stack(TcViewPicker *self, AdwViewStack *stack)
{
    if (adw_view_switcher_get_stack(self->switcher))
        g_signal_handlers_disconnect_by_data(adw_view_switcher_get_stack(self->switcher), self);
    adw_view_switcher_set_stack(self->switcher, stack);
    if (stack)
        g_signal_connect_object(stack, "notify::visible-child", G_CALLBACK(show_title), self,
                                G_CONNECT_SWAPPED);
    show_title(self);
}

static void tc_view_picker_class_init(TcViewPickerClass *class)
{
}

static void tc_view_picker_init(TcViewPicker *self)
{
    AdwSqueezer *squeezer =
        g_object_new(ADW_TYPE_SQUEEZER, "switch-threshold-policy", ADW_FOLD_THRESHOLD_POLICY_MINIMUM, NULL);
    self->switcher = g_object_new(ADW_TYPE_VIEW_SWITCHER, "policy", ADW_VIEW_SWITCHER_POLICY_WIDE, "halign",
                                  GTK_ALIGN_CENTER, NULL);
    self->button =
        g_object_new(GTK_TYPE_MENU_BUTTON, "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER, NULL);
    tc_widget_describe(GTK_WIDGET(self->button), _("Choose a View"));
    gtk_menu_button_set_create_popup_func(self->button, make_menu, self, NULL);
    adw_squeezer_add(squeezer, GTK_WIDGET(self->switcher));
    adw_squeezer_add(squeezer, GTK_WIDGET(self->button));
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(squeezer));
}
