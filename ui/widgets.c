#include "widgets.h"

#include "base/text.h"
#include "state/workspace.h"

#include <glib/gi18n.h>

enum { NARROWEST_SENTENCE = 8 };

void tc_label_set(GtkLabel *label, const char *bytes)
{
    g_autofree char *text = tc_text_for_people(bytes);
    gtk_label_set_text(label, text);
}

GtkWidget *tc_label_new(const char *bytes, const char *style)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);
    tc_label_set(GTK_LABEL(label), bytes);
    /* Or GTK finds the least width by setting every letter on a line of its own. */
    if (strlen(gtk_label_get_text(GTK_LABEL(label))) > 2 * (gsize)NARROWEST_SENTENCE)
        gtk_label_set_width_chars(GTK_LABEL(label), NARROWEST_SENTENCE);
    if (style)
        gtk_widget_add_css_class(label, style);
    return label;
}

void tc_widget_set_style(GtkWidget *widget, const char *style, gboolean on)
{
    if (on)
        gtk_widget_add_css_class(widget, style);
    else
        gtk_widget_remove_css_class(widget, style);
}

void tc_widget_describe(GtkWidget *widget, const char *text)
{
    /* For the tooltip of a visible widget, GTK asks the display server where the pointer is. One that is in
     * no window yet can be hidden meanwhile, at no cost. */
    const gboolean hide = gtk_widget_get_visible(widget) && !gtk_widget_get_root(widget);
    if (hide)
        gtk_widget_hide(widget);
    gtk_widget_set_tooltip_text(widget, text);
    if (hide)
        gtk_widget_show(widget);
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);
}

static void make_menu(GtkMenuButton *button, gpointer menu)
{
    if (gtk_menu_button_get_popover(button))
        return;
    gtk_menu_button_set_popover(button, gtk_popover_menu_new_from_model(menu));
}

void tc_menu_button_defer(GtkMenuButton *button, GMenuModel *menu)
{
    gtk_menu_button_set_create_popup_func(button, make_menu, g_object_ref(menu), g_object_unref);
}

void tc_box_clear(GtkBox *box)
{
    while (gtk_widget_get_first_child(GTK_WIDGET(box)))
        gtk_box_remove(box, gtk_widget_get_first_child(GTK_WIDGET(box)));
}

void tc_list_box_clear(GtkListBox *list)
{
    while (gtk_list_box_get_row_at_index(list, 0))
        gtk_list_box_remove(list, GTK_WIDGET(gtk_list_box_get_row_at_index(list, 0)));
}

void tc_list_box_add_fact(GtkListBox *list, const char *key, GtkWidget *value)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars",
                                    (int)MIN(strlen(key), 12), "xalign", 0.0F, NULL);
    tc_label_set(GTK_LABEL(label), key);
    gtk_widget_add_css_class(label, "dim-label");
    g_object_set(value, "hexpand", TRUE, "halign", GTK_ALIGN_END, NULL);
    gtk_box_append(GTK_BOX(box), label);
    gtk_box_append(GTK_BOX(box), value);
    gtk_list_box_append(list, g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "activatable", FALSE,
                                           "focusable", FALSE, NULL));
}

void tc_list_box_add_text(GtkListBox *list, const char *key, const char *value)
{
    if (!value)
        return;
    GtkWidget *label = tc_label_new(value, "numeric");
    gtk_label_set_xalign(GTK_LABEL(label), 1);
    gtk_label_set_justify(GTK_LABEL(label), GTK_JUSTIFY_RIGHT);
    tc_list_box_add_fact(list, key, label);
}

void tc_string_list_update(GtkStringList *list, const GPtrArray *strings, guint count)
{
    guint old_end = g_list_model_get_n_items(G_LIST_MODEL(list));
    guint start = 0;
    while (start < MIN(old_end, count) &&
           g_str_equal(gtk_string_list_get_string(list, start), g_ptr_array_index(strings, start)))
        start++;
    for (; start < MIN(old_end, count); old_end--, count--)
        if (!g_str_equal(gtk_string_list_get_string(list, old_end - 1),
                         g_ptr_array_index(strings, count - 1)))
            break;

    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (guint index = start; index < count; index++)
        g_strv_builder_add(builder, g_ptr_array_index(strings, index));
    g_auto(GStrv) added = g_strv_builder_end(builder);
    gtk_string_list_splice(list, start, old_end - start, (const char *const *)added);
}

char *tc_folder_for_people(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    const char *home = g_get_home_dir();
    const gsize length = strlen(home);
    const gboolean at_home = length > 1 && g_str_has_prefix(folder, home) && strchr("/", folder[length]);
    g_autofree char *short_form = g_strconcat(at_home ? "~" : "", folder + (at_home ? length : 0), NULL);
    return tc_text_for_people(short_form);
}

char *tc_sentence(const char *message)
{
    const char *end = message;
    while (g_unichar_islower(g_utf8_get_char_validated(end, -1)))
        end = g_utf8_next_char(end);
    /* The case of a name such as ptmr8t or t1.etx matters, and so does that of a lone glyph. */
    const gboolean is_word = g_utf8_strlen(message, end - message) > 1
                                 ? strchr(" ,:", *end) != NULL
                                 : g_str_has_prefix(message, "a ") && g_ascii_isalpha(message[2]);
    if (!is_word)
        return g_strdup(message);
    g_autofree char *capital = g_utf8_strup(message, g_utf8_next_char(message) - message);
    return g_strconcat(capital, g_utf8_next_char(message), NULL);
}

const char *tc_source_address(const TcSource *source)
{
    return source->path ? source->path : source->name;
}

GVariant *tc_reveal_target(TcSpan span)
{
    return g_variant_new("(^ayu)", tc_source_address(span.source), span.start);
}

gboolean tc_span_is_in_text(TcSpan span)
{
    const TcKind kind = span.source ? tc_kind_from_name(span.source->name) : TC_KIND_UNKNOWN;
    return span.source && span.source->size > 0 && !tc_kind_is_binary(kind) &&
           (span.source->path || kind != TC_KIND_UNKNOWN || g_str_equal(span.source->name, TC_PREAMBLE_NAME));
}

static GtkWidget *new_link(const char *text, const char *path, const char *action, GVariant *target)
{
    GtkWidget *button = gtk_button_new_with_label(text);
    g_autofree char *tooltip = path ? tc_text_for_people(path) : NULL;
    gtk_label_set_ellipsize(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))), PANGO_ELLIPSIZE_START);
    gtk_widget_add_css_class(button, "link");
    g_object_set(button, "halign", GTK_ALIGN_START, "valign", GTK_ALIGN_CENTER, "tooltip-text", tooltip,
                 NULL);
    gtk_actionable_set_action_target_value(GTK_ACTIONABLE(button), target);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), action);
    return button;
}

GtkWidget *tc_file_link_new(const char *path)
{
    g_autofree char *shown = tc_text_for_people(path);
    g_autofree char *name = g_path_get_basename(shown);
    if (tc_kind_from_name(path) != TC_KIND_UNKNOWN)
        return new_link(name, path, "win.open-path", g_variant_new_bytestring(path));
    return g_object_new(GTK_TYPE_LABEL, "label", name, "tooltip-text", shown, "ellipsize",
                        PANGO_ELLIPSIZE_START, "halign", GTK_ALIGN_START, "css-classes",
                        (const char *[]){"dim-label", NULL}, NULL);
}

GtkWidget *tc_link_new(TcSpan span)
{
    if (!tc_span_is_in_text(span) && span.source->path)
        return tc_file_link_new(span.source->path);
    g_autofree char *text = tc_span_describe(span);
    return new_link(text, span.source->path, "win.reveal", tc_reveal_target(span));
}

GtkWidget *tc_severity_icon_new(TcSeverity severity)
{
    GtkWidget *icon = gtk_image_new_from_icon_name(severity == TC_ERROR ? "dialog-error-symbolic"
                                                                        : "dialog-warning-symbolic");
    gtk_widget_add_css_class(icon, tc_severity_keyword(severity));
    tc_widget_describe(icon, severity == TC_ERROR ? _("Error") : _("Warning"));
    return icon;
}
