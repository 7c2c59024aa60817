#include "sidebar/font-row.h"

#include "base/text.h"
#include "sidebar/font-index.h"
#include "sidebar/font-samples.h"

#include <glib/gi18n.h>

enum { FADE_WIDTH = 20 };

static const struct {
    const char *name, *purpose;
} encodings[] = {
    {"T1", N_("European text")},
    {"OT1", N_("TeX’s original text")},
    {"TS1", N_("Text symbols")},
    {"LY1", N_("Western text")},
    {"8r", N_("Raw PostScript")},
    {"IL2", N_("Czech and Slovak")},
    {"L7x", N_("Lithuanian")},
    {"LGR", N_("Greek")},
    {"OML", N_("Math letters")},
    {"OMS", N_("Math symbols")},
    {"OMX", N_("Large math symbols")},
    {"OT2", N_("Cyrillic")},
    {"OT4", N_("Polish")},
    {"OT6", N_("Armenian")},
    {"QX", N_("Polish")},
    {"T2A", N_("Cyrillic")},
    {"T2B", N_("Cyrillic")},
    {"T2C", N_("Cyrillic")},
    {"T3", N_("Phonetic")},
    {"T4", N_("African")},
    {"T5", N_("Vietnamese")},
    {"TU", N_("Unicode")},
    {"U", N_("Unspecified")},
    {"X2", N_("Cyrillic")},
};

struct _TcFontRow {
    GtkBox parent;
    TcWorkspace *workspace;
    char *encoding, *family;
    gboolean alone;
    char *metrics;         /* whose sample is still to come */
    cairo_surface_t *mask; /* is drawn over `note`, which is empty then */
    GtkLabel *name, *title, *note;
};

G_DEFINE_FINAL_TYPE(TcFontRow, tc_font_row, GTK_TYPE_BOX)

static void name_item(TcFontRow *self)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_autofree char *encoding = tc_text_for_people(self->family && !self->alone ? self->encoding : "");
    const char *parts[] = {gtk_label_get_text(self->name), encoding, gtk_label_get_text(self->title),
                           gtk_label_get_text(self->note)};
    for (gsize index = 0; index < G_N_ELEMENTS(parts); index++)
        if (*parts[index])
            g_string_append_printf(text, "%s%s", text->len ? ", " : "", parts[index]);
    gtk_accessible_update_property(GTK_ACCESSIBLE(gtk_widget_get_parent(GTK_WIDGET(self))),
                                   GTK_ACCESSIBLE_PROPERTY_LABEL, text->str, -1);
}

/* The list keeps some 200 rows, but maps only those in view. */
static void take_sample(TcFontRow *self)
{
    if (!self->metrics || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    const TcSample *sample = tc_font_samples_ask(tc_font_samples_get(self->workspace), self->metrics,
                                                 gtk_widget_get_scale_factor(GTK_WIDGET(self)));
    if (!sample)
        return;
    g_clear_pointer(&self->metrics, g_free);
    self->mask = cairo_surface_reference(sample->mask);
    if (sample->note) {
        gtk_label_set_text(self->note, sample->note);
        name_item(self);
    }
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static char *describe(const TcFamily *family)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_autofree char *outlines =
        family->outlines ? g_strdup_printf(_("Outlines: %s"), family->outlines) : NULL;
    g_autofree char *shapes =
        g_strdup_printf(ngettext("%u of %u shape is real", "%u of %u shapes are real", family->shapes),
                        family->real_shapes, family->shapes);
    const char *lines[] = {family->font, outlines, shapes, family->path};
    for (gsize index = 0; index < G_N_ELEMENTS(lines); index++) {
        g_autofree char *line = lines[index] ? tc_text_for_people(lines[index]) : NULL;
        if (line)
            g_strv_builder_add(builder, line);
    }
    g_auto(GStrv) shown = g_strv_builder_end(builder);
    return g_strjoinv("\n", shown);
}

static void show_family(TcFontRow *self, const TcFamily *family)
{
    g_autofree char *pointer = family->target ? g_strdup_printf(_("Points to %s"), family->target) : NULL;
    g_autofree char *full_name = g_strjoin("/", family->encoding, family->name, NULL);
    tc_label_set(self->name, self->alone ? full_name : family->name);
    if (family->metrics)
        tc_label_set(self->title, family->title ? family->title : "");
    else
        tc_label_set(self->title, pointer ? pointer : _("No shapes of its own"));
    self->metrics = g_strdup(family->metrics);
}

static void show_encoding(TcFontRow *self)
{
    const char *purpose = "";
    for (gsize index = 0; index < G_N_ELEMENTS(encodings); index++)
        if (g_str_equal(encodings[index].name, self->encoding))
            purpose = _(encodings[index].purpose);
    tc_label_set(self->name, self->encoding);
    gtk_label_set_text(self->title, purpose);
}

static void refresh(TcFontRow *self)
{
    if (!self->encoding || !gtk_widget_get_parent(GTK_WIDGET(self)))
        return;
    const TcFamily *family =
        self->family ? tc_font_index_find(tc_font_index_get(self->workspace), self->encoding, self->family)
                     : NULL;
    g_autofree char *tooltip = family ? describe(family) : NULL;
    g_clear_pointer(&self->metrics, g_free);
    g_clear_pointer(&self->mask, cairo_surface_destroy);
    gtk_label_set_text(self->note, "");
    if (family)
        show_family(self, family);
    else
        show_encoding(self);
    g_object_set(self, "tooltip-text", tooltip, NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->note), self->metrics != NULL);
    name_item(self);
    take_sample(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void tc_font_row_show(TcFontRow *self, const char *encoding, const char *family, gboolean alone)
{
    self->alone = alone;
    g_free(self->encoding);
    g_free(self->family);
    self->encoding = g_strdup(encoding);
    self->family = g_strdup(family);
    refresh(self);
}

static void tc_font_row_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    TcFontRow *self = TC_FONT_ROW(widget);
    GTK_WIDGET_CLASS(tc_font_row_parent_class)->snapshot(widget, snapshot);
    graphene_rect_t area;
    if (!self->mask || !gtk_widget_compute_bounds(GTK_WIDGET(self->note), widget, &area))
        return;

    GdkRGBA ink;
    gtk_style_context_get_color(gtk_widget_get_style_context(widget), &ink);
    const double end = MIN(area.size.width, TC_SAMPLE_WIDTH);
    cairo_pattern_t *fade = cairo_pattern_create_linear(end - FADE_WIDTH, 0, end, 0);
    cairo_pattern_add_color_stop_rgba(fade, 0, ink.red, ink.green, ink.blue, ink.alpha);
    cairo_pattern_add_color_stop_rgba(fade, 1, ink.red, ink.green, ink.blue, 0);
    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &area);
    cairo_translate(cr, area.origin.x, area.origin.y);
    cairo_set_source(cr, fade);
    cairo_mask_surface(cr, self->mask, 0, 0);
    cairo_destroy(cr);
    cairo_pattern_destroy(fade);
}

GtkWidget *tc_font_row_new(TcWorkspace *workspace)
{
    TcFontRow *self = g_object_new(tc_font_row_get_type(), "orientation", GTK_ORIENTATION_VERTICAL, NULL);
    self->workspace = g_object_ref(workspace);
    g_signal_connect_object(tc_font_index_get(workspace), "changed", G_CALLBACK(refresh), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(tc_font_samples_get(workspace), "ready", G_CALLBACK(take_sample), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect(self, "map", G_CALLBACK(take_sample), NULL);
    g_signal_connect(self, "notify::scale-factor", G_CALLBACK(refresh), NULL);
    return GTK_WIDGET(self);
}

static void tc_font_row_finalize(GObject *object)
{
    TcFontRow *self = TC_FONT_ROW(object);
    cairo_surface_destroy(self->mask);
    g_free(self->metrics);
    g_free(self->family);
    g_free(self->encoding);
    g_object_unref(self->workspace);
    G_OBJECT_CLASS(tc_font_row_parent_class)->finalize(object);
}

static void tc_font_row_class_init(TcFontRowClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tc_font_row_finalize;
    GTK_WIDGET_CLASS(class)->snapshot = tc_font_row_snapshot;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "fontrow");
}

static GtkLabel *add_label(GtkBox *box, const char *style)
{
    GtkLabel *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "ellipsize", PANGO_ELLIPSIZE_END,
                                   "css-classes", (const char *[]){style, NULL}, NULL);
    gtk_box_append(box, GTK_WIDGET(label));
    return label;
}

static void tc_font_row_init(TcFontRow *self)
{
    GtkBox *names = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(names));
    self->name = add_label(names, "name");
    self->title = add_label(names, "purpose");
    self->note = add_label(GTK_BOX(self), "note");
    g_object_set(self->title, "hexpand", TRUE, "max-width-chars", 1, NULL);
    g_object_set(self->note, "height-request", TC_SAMPLE_HEIGHT, "max-width-chars", 1, NULL);
}
