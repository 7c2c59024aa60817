#include "fonts/font-bar.h"

#include "fonts/picker.h"
#include "sidebar/font-index.h"
#include "sidebar/font-list.h"
#include "widgets.h"

#include <glib/gi18n.h>

/* The axes, and then the size. */
enum { SIZE_PART = TC_AXIS_SHAPE + 1, PARTS };

struct _TcFontBar {
    GtkBox parent;
    TcFontChoice *choice;
    GtkMenuButton *buttons[PARTS];
    GtkLabel *file_label;
};

G_DEFINE_FINAL_TYPE(TcFontBar, tc_font_bar, GTK_TYPE_BOX)

static const struct {
    const char *title, *other;
} parts[PARTS] = {
    {N_("Encoding"), N_("Another encoding")},    {N_("Family"), N_("Another family")},
    {N_("Series"), N_("Another series")},        {N_("Shape"), N_("Another shape")},
    {N_("Size"), N_("Another size, in points")},
};

static TcTypesetter *typesetter_of(const TcFontBar *self)
{
    return tc_press_typesetter(tc_font_choice_press(self->choice));
}

static TcWorkspace *workspace_of(const TcFontBar *self)
{
    return tc_press_workspace(tc_font_choice_press(self->choice));
}

static guint part_of(const TcFontBar *self, GtkWidget *popover)
{
    guint part = 0;
    while (part < SIZE_PART && GTK_WIDGET(self->buttons[part]) != gtk_widget_get_parent(popover))
        part++;
    return part;
}

static void on_picked(TcFontBar *self, const char *value, GtkWidget *picker)
{
    const TcFontRequest *request = tc_font_choice_request(self->choice);
    const guint part = part_of(self, picker);
    g_autoptr(TcFontRequest) changed =
        part == SIZE_PART ? tc_request_copy(request) : tc_request_with(request, part, value);
    g_autofree char *name = g_strjoinv("/", changed->parts);
    g_autofree char *size =
        part == SIZE_PART ? g_strdelimit(g_strdup(value), ",", '.') : tc_nfss_format_size(request->size);
    g_autofree char *font = g_strconcat(name, "@", size, NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(TcFontRequest) checked = tc_font_request_parse(font, NULL, &error);
    if (!checked) {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.tell", "s", error->message);
        return;
    }
    changed->size = checked->size;
    tc_font_choice_ask(self->choice, changed);
}

static char *describe_outcome(const TcFontBar *self, const TcFontRequest *request, TcShapeStatus status)
{
    g_autoptr(TcFontChain) chain = tc_typesetter_resolve(typesetter_of(self), request);
    if (status == TC_SHAPE_BROKEN || !chain->selected)
        return g_strdup(_("broken"));
    if (status == TC_SHAPE_REAL)
        return g_strdup_printf("✓ %s", chain->tfm);
    return g_strdup_printf(status == TC_SHAPE_SUBSTITUTED ? _("substituted by %s") : _("falls back to %s"),
                           tc_request_is_in_family(request, &chain->selected->name)
                               ? strchr(strchr(chain->selected->key, '/') + 1, '/') + 1
                               : chain->selected->key);
}

static void add_value(const TcFontBar *self, TcPicker *picker, TcAxis axis, const char *value)
{
    const TcFontRequest *current = tc_font_choice_request(self->choice);
    g_autoptr(TcFontRequest) request = tc_request_with(current, axis, value);
    g_clear_pointer(&request->switches, g_strfreev);
    const TcShapeStatus status = tc_typesetter_shape_status(typesetter_of(self), request);
    g_autofree char *words = tc_axis_describe(axis, value);
    g_autofree char *note = describe_outcome(self, request, status);
    tc_picker_add(picker, &(TcPickerRow){value, words, note, status == TC_SHAPE_REAL,
                                         g_str_equal(value, current->parts[axis])});
}

static void list_axis(const TcFontBar *self, TcPicker *picker, TcAxis axis)
{
    const TcFontRequest *request = tc_font_choice_request(self->choice);
    g_autoptr(GPtrArray) shapes = tc_typesetter_shapes(typesetter_of(self), request);
    g_autoptr(GPtrArray) values = tc_axis_values(axis, shapes, request);
    for (guint index = 0; index < values->len; index++)
        add_value(self, picker, axis, g_ptr_array_index(values, index));
}

static void list_sizes(const TcFontBar *self, TcPicker *picker)
{
    TcFontRequest request = *tc_font_choice_request(self->choice);
    for (const TcNamedSize *size = tc_named_sizes; size->command; size++) {
        request.size = size->size;
        g_autoptr(TcFontChain) chain = tc_typesetter_resolve(typesetter_of(self), &request);
        g_autofree char *value = tc_nfss_format_size(size->size);
        tc_picker_add(picker, &(TcPickerRow){value, size->command, chain->tfm, chain->tfm_path != NULL,
                                             size->size == tc_font_choice_size(self->choice)});
    }
}

static void list_encodings(const TcFontBar *self, TcPicker *picker)
{
    const TcFontIndex *index = tc_font_index_get(workspace_of(self));
    const TcFontRequest *request = tc_font_choice_request(self->choice);
    const char *family = request->parts[TC_AXIS_FAMILY];
    g_auto(GStrv) encodings = tc_font_index_encodings(index);
    for (int wanted = TRUE; wanted >= FALSE; wanted--) {
        g_autofree char *note = g_strdup_printf(wanted ? _("✓ has %s") : _("has no %s"), family);
        for (char **encoding = encodings; *encoding; encoding++)
            if ((tc_font_index_find(index, *encoding, family) != NULL) == wanted)
                tc_picker_add(picker,
                              &(TcPickerRow){*encoding, NULL, note, wanted,
                                             g_str_equal(*encoding, request->parts[TC_AXIS_ENCODING])});
    }
}

/* The encodings or the families of a driver's fonts. */
static void list_built(const TcFontBar *self, TcPicker *picker, TcAxis axis)
{
    const GPtrArray *fonts = tc_font_choice_proof(self->choice)->build->fonts;
    g_autoptr(GHashTable) listed = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint index = 0; index < fonts->len; index++) {
        const TcBuiltFont *font = g_ptr_array_index(fonts, index);
        const char *value = axis == TC_AXIS_ENCODING ? font->encoding : font->family;
        if (value && g_hash_table_add(listed, (gpointer)value))
            add_value(self, picker, axis, value);
    }
}

/* The series and shape stay, if the family has them. */
static void on_family_chosen(TcFontBar *self, const char *font)
{
    g_autoptr(TcFontRequest) chosen = tc_font_request_parse(font, NULL, NULL);
    gtk_menu_button_popdown(self->buttons[TC_AXIS_FAMILY]);
    if (!chosen)
        return;
    const TcFontRequest *current = tc_font_choice_request(self->choice);
    g_autoptr(TcFontRequest) kept = tc_request_with(current, TC_AXIS_FAMILY, chosen->parts[TC_AXIS_FAMILY]);
    chosen->size = current->size;
    tc_font_choice_ask(
        self->choice,
        tc_typesetter_shape_status(typesetter_of(self), kept) <= TC_SHAPE_SUBSTITUTED ? kept : chosen);
}

static void prepare_families(GtkMenuButton *button, gpointer bar)
{
    enum { WIDTH = 280, HEIGHT = 400 };
    TcFontBar *self = bar;
    if (!gtk_menu_button_get_popover(button)) {
        GtkWidget *list =
            g_object_new(tc_font_list_get_type(), "width-request", WIDTH, "height-request", HEIGHT, NULL);
        tc_font_list_bind(TC_FONT_LIST(list), workspace_of(self));
        g_signal_connect_swapped(list, "chosen", G_CALLBACK(on_family_chosen), self);
        g_signal_connect_swapped(gtk_widget_get_first_child(list), "stop-search",
                                 G_CALLBACK(gtk_menu_button_popdown), button);
        gtk_menu_button_set_popover(button, g_object_new(GTK_TYPE_POPOVER, "child", list, NULL));
    }
    tc_font_list_limit(TC_FONT_LIST(gtk_popover_get_child(gtk_menu_button_get_popover(button))),
                       tc_font_choice_request(self->choice)->parts[TC_AXIS_ENCODING]);
}

static void prepare_picker(GtkMenuButton *button, gpointer bar)
{
    TcFontBar *self = bar;
    guint part = 0;
    while (self->buttons[part] != button)
        part++;
    if (!gtk_menu_button_get_popover(button)) {
        TcPicker *picker = tc_picker_new(_(parts[part].title), _(parts[part].other));
        g_signal_connect_swapped(picker, "picked", G_CALLBACK(on_picked), self);
        gtk_menu_button_set_popover(button, GTK_WIDGET(picker));
    }
    TcPicker *picker = TC_PICKER(gtk_menu_button_get_popover(button));
    tc_picker_clear(picker);
    if (part == SIZE_PART)
        list_sizes(self, picker);
    else if (part <= TC_AXIS_FAMILY && tc_font_choice_proof(self->choice))
        list_built(self, picker, part);
    else if (part == TC_AXIS_ENCODING)
        list_encodings(self, picker);
    else
        list_axis(self, picker, part);
}

static void show_file(TcFontBar *self)
{
    const TcFont *font = tc_font_choice_font(self->choice);
    g_autofree char *size = tc_nfss_format_size(tc_font_choice_size(self->choice));
    g_autofree char *text = font ? g_strdup_printf(font->vf ? _("Virtual font %s, designed for %s pt")
                                                            : _("Font %s, designed for %s pt"),
                                                   font->name, size)
                                 : g_strdup("");
    tc_label_set(self->file_label, text);
}

static void show_choice(TcFontBar *self)
{
    const TcFontRequest *request = tc_font_choice_request(self->choice);
    if (self->file_label) {
        show_file(self);
        return;
    }
    gtk_widget_set_sensitive(GTK_WIDGET(self), request && tc_font_choice_is_ready(self->choice));
    for (guint part = 0; part < PARTS && request; part++) {
        g_autofree char *size = tc_nfss_format_size(request->size);
        g_autofree char *text =
            part == SIZE_PART ? g_strdup_printf(_("%s pt"), size) : g_strdup(request->parts[part]);
        tc_label_set(GTK_LABEL(gtk_menu_button_get_child(self->buttons[part])), text);
    }
}

static void add_key(GtkWidget *button, guint key)
{
    GtkEventController *keys = gtk_shortcut_controller_new();
    gtk_shortcut_controller_set_scope(GTK_SHORTCUT_CONTROLLER(keys), GTK_SHORTCUT_SCOPE_MANAGED);
    gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(keys),
                                         gtk_shortcut_new(gtk_keyval_trigger_new(key, GDK_CONTROL_MASK),
                                                          g_object_ref(gtk_activate_action_get())));
    gtk_widget_add_controller(button, keys);
}

static void add_buttons(TcFontBar *self)
{
    /* So that the encodings are known by the time that they are asked for. */
    tc_font_index_get(workspace_of(self));
    const gboolean is_built = tc_press_driver(tc_font_choice_press(self->choice)) != NULL;
    gtk_widget_add_css_class(GTK_WIDGET(self), "linked");
    for (guint part = 0; part < PARTS; part++) {
        GtkWidget *label =
            g_object_new(GTK_TYPE_LABEL, "label", "–", "ellipsize",
                         part == TC_AXIS_FAMILY ? PANGO_ELLIPSIZE_MIDDLE : PANGO_ELLIPSIZE_NONE,
                         "max-width-chars", 22, NULL);
        self->buttons[part] = g_object_new(GTK_TYPE_MENU_BUTTON, "child", label, NULL);
        gtk_widget_set_tooltip_text(GTK_WIDGET(self->buttons[part]), _(parts[part].title));
        gtk_accessible_update_property(GTK_ACCESSIBLE(self->buttons[part]), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                       _(parts[part].title), -1);
        gtk_menu_button_set_always_show_arrow(self->buttons[part], TRUE);
        gtk_menu_button_set_create_popup_func(
            self->buttons[part], part == TC_AXIS_FAMILY && !is_built ? prepare_families : prepare_picker,
            self, NULL);
        add_key(GTK_WIDGET(self->buttons[part]), GDK_KEY_1 + part);
        gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->buttons[part]));
    }
}

GtkWidget *tc_font_bar_new(TcFontChoice *choice)
{
    TcFontBar *self =
        g_object_new(tc_font_bar_get_type(), "valign", GTK_ALIGN_CENTER, "halign", GTK_ALIGN_START, NULL);
    self->choice = g_object_ref(choice);
    if (tc_font_choice_uses_latex(choice)) {
        add_buttons(self);
    } else {
        self->file_label =
            g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "margin-start", 8, NULL);
        gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->file_label));
    }
    g_signal_connect_object(choice, "changed", G_CALLBACK(show_choice), self, G_CONNECT_SWAPPED);
    show_choice(self);
    return GTK_WIDGET(self);
}

static void tc_font_bar_dispose(GObject *object)
{
    TcFontBar *self = TC_FONT_BAR(object);
    if (self->choice)
        g_signal_handlers_disconnect_by_data(self->choice, self);
    g_clear_object(&self->choice);
    G_OBJECT_CLASS(tc_font_bar_parent_class)->dispose(object);
}

static void tc_font_bar_class_init(TcFontBarClass *class)
{
    G_OBJECT_CLASS(class)->dispose = tc_font_bar_dispose;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "fontbar");
}

static void tc_font_bar_init(TcFontBar *self)
{
}
