#include "fonts/metrics-bar.h"

#include "base/text.h"
#include "choosers.h"
#include "fonts/font-bar.h"
#include "sidebar/file-picker.h"
#include "view.h"
#include "widgets.h"

#include <glib/gi18n.h>

struct _TcMetricsBar {
    GtkBox parent;
    TcSession *session;
    GtkMenuButton *font_button, *layers_button;
    GtkLabel *font_label, *short_font_label, *layers_label;
};

G_DEFINE_FINAL_TYPE(TcMetricsBar, tc_metrics_bar, GTK_TYPE_BOX)

static TcWorkshop *workshop_of(GtkWidget *bar)
{
    return tc_session_workshop(TC_METRICS_BAR(bar)->session);
}

static char *file_name(const char *path)
{
    g_autofree char *name = g_path_get_basename(path);
    return tc_text_for_people(name);
}

static void use_font(GtkWidget *bar, const char *path)
{
    tc_workshop_use_font(workshop_of(bar), path);
    gtk_widget_grab_focus(gtk_widget_get_ancestor(bar, tc_view_get_type()));
}

/* The layers without the one at `dropped`, and then `added`, which may be NULL. */
static void change_layers(GtkWidget *bar, guint dropped, const char *added)
{
    const TcFoundation *foundation = tc_workshop_foundation(workshop_of(bar));
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (guint index = 0; foundation && foundation->layers[index]; index++)
        if (index != dropped)
            g_strv_builder_add(builder, foundation->layers[index]);
    if (added)
        g_strv_builder_add(builder, added);
    g_auto(GStrv) layers = g_strv_builder_end(builder);
    tc_workshop_use_layers(workshop_of(bar), (const char *const *)layers);
}

static void add_layer(GtkWidget *bar, const char *path)
{
    change_layers(bar, G_MAXUINT, path);
}

static void use_encoding(GtkWidget *bar, const char *path)
{
    tc_workshop_use_encoding(workshop_of(bar), path);
}

static void run_action(GtkWidget *bar, const char *action, GVariant *parameter)
{
    TcWorkspace *workspace = tc_session_workspace(TC_METRICS_BAR(bar)->session);
    if (g_str_equal(action, "layers.remove"))
        change_layers(bar, g_variant_get_uint32(parameter), NULL);
    else if (g_str_equal(action, "layers.add"))
        tc_file_picker_present(workspace, TC_FILES_METRICS, _("Add Metrics"), bar, add_layer);
    else if (g_str_equal(action, "layers.encoding"))
        tc_file_picker_present(workspace, TC_FILES_ENCODINGS, _("Show Through the Encoding"), bar,
                               use_encoding);
    else
        tc_workshop_use_layers(workshop_of(bar), NULL);
}

/* In a menu, an underscore would mark the key. */
static char *menu_name(const char *path)
{
    g_autofree char *name = file_name(path);
    GString *escaped = g_string_new(name);
    g_string_replace(escaped, "_", "__", 0);
    return g_string_free(escaped, FALSE);
}

static void make_menu(GtkMenuButton *button, gpointer bar)
{
    const TcFoundation *foundation = tc_workshop_foundation(workshop_of(bar));
    g_autoptr(GMenu) menu = g_menu_new();
    g_autoptr(GMenu) layers = g_menu_new();
    for (guint index = 0; foundation && foundation->layers[index]; index++) {
        g_autofree char *name = menu_name(foundation->layers[index]);
        g_autofree char *label = g_strdup_printf(_("Remove %s"), name);
        g_autofree char *action = g_strdup_printf("layers.remove(uint32 %u)", index);
        g_menu_append(layers, label, action);
    }
    g_menu_append(layers, _("_Add Metrics…"), "layers.add");
    g_menu_append(layers, _("_Choose for Me"), "layers.automatic");
    g_menu_append_section(menu, _("Read After the Font"), G_MENU_MODEL(layers));
    if (tc_session_kind(TC_METRICS_BAR(bar)->session) == TC_KIND_MTX) {
        g_autoptr(GMenu) encoding = g_menu_new();
        g_autofree char *name = menu_name(tc_workshop_encoding(workshop_of(bar)));
        g_autofree char *label = g_strdup_printf(_("_Encoding: %s…"), name);
        g_menu_append(encoding, label, "layers.encoding");
        g_menu_append_section(menu, _("For Preview and Slots"), G_MENU_MODEL(encoding));
    }
    gtk_menu_button_set_popover(button, gtk_popover_menu_new_from_model(G_MENU_MODEL(menu)));
}

/* An unchanged text is not set again, because that would lay the window out anew after each edit. */
static void set_label(GtkLabel *label, const char *text, const char *tooltip)
{
    if (!g_str_equal(text, gtk_label_get_text(label)) ||
        g_strcmp0(tooltip, gtk_widget_get_tooltip_text(GTK_WIDGET(label))) != 0)
        g_object_set(label, "label", text, "tooltip-text", tooltip, NULL);
}

static void show_layers(TcMetricsBar *self, const TcFoundation *foundation)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint index = 0; foundation && foundation->layers[index]; index++) {
        g_autofree char *name = file_name(foundation->layers[index]);
        g_string_append_printf(text, "%s+ %s", index ? " " : "", name);
    }
    set_label(self->layers_label, text->len ? text->str : _("+ no MTX"), NULL);
}

static void show_sources(TcMetricsBar *self)
{
    const TcWorkshop *workshop = tc_session_workshop(self->session);
    const TcSpecimen *specimen = tc_workshop_specimen(workshop);
    g_autofree char *path = specimen ? tc_text_for_people(tc_specimen_path(specimen)) : NULL;
    g_autofree char *file = path ? g_path_get_basename(path) : NULL;
    g_autofree char *text =
        specimen ? g_strdup_printf(_("Glyphs from %s"), file)
                 : g_strdup(tc_workshop_has_glyphs(workshop) ? _("Choose a Font") : _("Loading…"));
    g_autofree char *details = specimen ? g_strconcat(tc_specimen_title(specimen), "\n", path, NULL) : NULL;
    set_label(self->font_label, text, details);
    set_label(self->short_font_label, file ? file : text, details);
    if (self->layers_button)
        show_layers(self, tc_workshop_foundation(workshop));
}

static GtkLabel *new_label(PangoEllipsizeMode ellipsize)
{
    return g_object_new(GTK_TYPE_LABEL, "ellipsize", ellipsize, "css-classes", (const char *[]){"body", NULL},
                        NULL);
}

/* A narrow window shows only the file's name. */
static GtkWidget *new_font_labels(TcMetricsBar *self)
{
    AdwSqueezer *squeezer = ADW_SQUEEZER(adw_squeezer_new());
    self->font_label = new_label(PANGO_ELLIPSIZE_NONE);
    self->short_font_label = new_label(PANGO_ELLIPSIZE_MIDDLE);
    gtk_label_set_xalign(self->short_font_label, 1);
    adw_squeezer_add(squeezer, GTK_WIDGET(self->font_label));
    adw_squeezer_add(squeezer, GTK_WIDGET(self->short_font_label));
    return GTK_WIDGET(squeezer);
}

static GtkMenuButton *add_button(TcMetricsBar *self, GtkWidget *child, const char *description)
{
    GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "child", child, "always-show-arrow", TRUE,
                                     "has-frame", FALSE, NULL);
    tc_widget_describe(button, description);
    gtk_box_append(GTK_BOX(self), button);
    return GTK_MENU_BUTTON(button);
}

GtkWidget *tc_metrics_bar_new(TcSession *session)
{
    TcMetricsBar *self = g_object_new(tc_metrics_bar_get_type(), NULL);
    self->session = g_object_ref(session);
    self->font_button = add_button(self, new_font_labels(self), _("Choose the Font That Lends Its Glyphs"));
    tc_file_picker_attach(self->font_button, tc_session_workspace(session), TC_FILES_FONTS,
                          _("Show Glyphs From"), GTK_WIDGET(self), use_font);
    if (tc_session_kind(session) == TC_KIND_ETX || tc_session_kind(session) == TC_KIND_MTX) {
        self->layers_label = new_label(PANGO_ELLIPSIZE_START);
        self->layers_button = add_button(self, GTK_WIDGET(self->layers_label),
                                         _("Choose the Metrics That Build Further Glyphs"));
        gtk_menu_button_set_create_popup_func(self->layers_button, make_menu, self, NULL);
    }
    g_signal_connect_object(session, "changed", G_CALLBACK(show_sources), self, G_CONNECT_SWAPPED);
    show_sources(self);
    return GTK_WIDGET(self);
}

GtkWidget *tc_session_bar_new(TcSession *session)
{
    return tc_session_lends_glyphs(session) ? tc_metrics_bar_new(session)
                                            : tc_font_bar_new(tc_session_choice(session));
}

static void tc_metrics_bar_dispose(GObject *object)
{
    TcMetricsBar *self = TC_METRICS_BAR(object);
    if (self->session)
        g_signal_handlers_disconnect_by_data(self->session, self);
    g_clear_object(&self->session);
    G_OBJECT_CLASS(tc_metrics_bar_parent_class)->dispose(object);
}

static void tc_metrics_bar_class_init(TcMetricsBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tc_metrics_bar_dispose;
    gtk_widget_class_install_action(widget_class, "layers.add", NULL, run_action);
    gtk_widget_class_install_action(widget_class, "layers.remove", "u", run_action);
    gtk_widget_class_install_action(widget_class, "layers.automatic", NULL, run_action);
    gtk_widget_class_install_action(widget_class, "layers.encoding", NULL, run_action);
}

static void tc_metrics_bar_init(TcMetricsBar *self)
{
}
