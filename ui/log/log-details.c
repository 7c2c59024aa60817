#include "log/log-details.h"

#include "base/text.h"
#include "chain/trail-view.h"
#include "draw/draw.h"
#include "glyph/paint.h"
#include "widgets.h"

#include <glib/gi18n.h>
#include <math.h>

/* A sample is set at ten points. */
enum { SAMPLE_SCALE = 4, SAMPLE_MARGIN = 8, SAMPLE_ASCENT = 40, SAMPLE_DESCENT = 14, WIDEST_SAMPLE = 320 };

struct _TcLogDetails {
    GtkBox parent;
    TcShelf *shelf;
    GtkWidget *absence;
    GtkScrolledWindow *scroller;
    GtkLabel *title, *advice, *snippet, *message;
    GtkBox *samples;
    GtkWidget *snippet_box, *cause_heading;
    GtkButton *font_button;
    TcTrailView *trail;
    GtkListBox *places;
};

G_DEFINE_FINAL_TYPE(TcLogDetails, tc_log_details, GTK_TYPE_BOX)

void tc_log_icon_show(GtkImage *icon, TcLogLevel level)
{
    static const struct {
        const char *icon, *style, *name;
    } looks[] = {
        [TC_LOG_NOTE] = {"dialog-information-symbolic", "dim-label", N_("Note")},
        [TC_LOG_WARNING] = {"dialog-warning-symbolic", "warning", N_("Warning")},
        [TC_LOG_ERROR] = {"dialog-error-symbolic", "error", N_("Error")},
    };
    gtk_image_set_from_icon_name(icon, looks[level].icon);
    gtk_widget_set_css_classes(GTK_WIDGET(icon), (const char *[]){looks[level].style, NULL});
    tc_widget_describe(GTK_WIDGET(icon), _(looks[level].name));
}

static int pixels(gint64 length)
{
    return (int)ceil((double)length * SAMPLE_SCALE / TC_SP_PER_POINT);
}

static void draw_sample(GtkDrawingArea *area, cairo_t *cairo, int width, int height, gpointer data)
{
    const TcLogDetails *self =
        TC_LOG_DETAILS(gtk_widget_get_ancestor(GTK_WIDGET(area), tc_log_details_get_type()));
    const TcLine *line = data;
    cairo_translate(cairo, MAX(round((width - pixels(line->width)) / 2.0), SAMPLE_MARGIN), SAMPLE_ASCENT);
    cairo_scale(cairo, SAMPLE_SCALE, SAMPLE_SCALE);
    tc_paint_use_colour(cairo, GTK_WIDGET(area), NULL, 1);
    tc_draw_items(cairo, self->shelf, line, 0, line->items->len, 0);
}

static void add_sample(TcLogDetails *self, const TcLogSample *sample)
{
    GtkWidget *card = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "css-classes",
                                   (const char *[]){"card", "stage", NULL}, NULL);
    GtkWidget *area =
        g_object_new(GTK_TYPE_DRAWING_AREA, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, "content-width",
                     CLAMP(pixels(sample->line->width), 0, WIDEST_SAMPLE) + 2 * SAMPLE_MARGIN,
                     "content-height", SAMPLE_ASCENT + SAMPLE_DESCENT, NULL);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw_sample, sample->line, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(area), GTK_ACCESSIBLE_PROPERTY_LABEL, sample->caption, -1);
    gtk_box_append(GTK_BOX(card), area);
    gtk_box_append(GTK_BOX(card),
                   g_object_new(GTK_TYPE_LABEL, "label", sample->caption, "ellipsize", PANGO_ELLIPSIZE_END,
                                "css-classes", (const char *[]){"dim-label", "caption", NULL}, NULL));
    gtk_box_append(self->samples, card);
}

static GtkWidget *new_named_link(TcSpan span, const char *text)
{
    if (!span.source || !tc_span_is_in_text(span) || tc_kind_from_name(span.source->name) == TC_KIND_UNKNOWN)
        return tc_label_new(text, NULL);
    GtkWidget *link = tc_link_new(span);
    gtk_button_set_label(GTK_BUTTON(link), text);
    return link;
}

static void add_place(TcLogDetails *self, const TcLogPlace *place, TcSpan input)
{
    g_autofree char *in_document = tc_log_place_describe(place);
    g_autofree char *in_log = g_strdup_printf(_("Line %u of the log"), tc_span_line(place->span));
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
    g_autofree char *text = input.source ? tc_span_text(input) : g_strdup("");
    GtkWidget *excerpt = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "hexpand", TRUE, "ellipsize",
                                      PANGO_ELLIPSIZE_END, "max-width-chars", 1, "css-classes",
                                      (const char *[]){"monospace", "dim-label", "caption", NULL}, NULL);
    tc_label_set(GTK_LABEL(excerpt), g_strstrip(text));
    if (in_document)
        gtk_box_append(GTK_BOX(box), new_named_link(input, in_document));
    gtk_box_append(GTK_BOX(box), excerpt);
    gtk_box_append(GTK_BOX(box), new_named_link(place->span, in_log));
    gtk_list_box_append(self->places, g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "activatable", FALSE,
                                                   "focusable", FALSE, NULL));
}

/* A font of XeTeX or LuaTeX has no such link, and no tab could show it. */
static gboolean follows_font(const TcExplanation *explanation)
{
    for (guint index = 0; explanation->font && index < tc_trail_length(explanation->trail); index++) {
        const TcLinkKind kind = tc_trail_get(explanation->trail, index)->kind;
        if (kind == TC_LINK_SIZE || kind == TC_LINK_SLOT)
            return !g_str_has_prefix(explanation->font, "TU/");
    }
    return FALSE;
}

static void show_font(TcLogDetails *self, const TcExplanation *explanation)
{
    gtk_widget_set_visible(GTK_WIDGET(self->font_button), follows_font(explanation));
    if (!explanation->font)
        return;
    g_autofree char *font = tc_text_for_people(explanation->font);
    g_autofree char *label = g_strdup_printf(_("Open %s"), font);
    gtk_button_set_label(self->font_button, label);
    gtk_label_set_ellipsize(GTK_LABEL(gtk_button_get_child(self->font_button)), PANGO_ELLIPSIZE_END);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(self->font_button), "s", font);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(self->font_button), "win.font");
}

/* Its line ends stay line ends. */
static void show_snippet(TcLogDetails *self, const char *snippet)
{
    g_auto(GStrv) lines = g_strsplit(snippet ? snippet : "", "\n", -1);
    for (char **line = lines; *line; line++) {
        g_autofree char *bytes = *line;
        *line = tc_text_for_people(bytes);
    }
    g_autofree char *text = g_strjoinv("\n", lines);
    gtk_label_set_text(self->snippet, text);
    gtk_widget_set_visible(self->snippet_box, snippet != NULL);
}

static void on_copy(TcLogDetails *self)
{
    g_autofree char *lines = g_strconcat(gtk_label_get_text(self->snippet), "\n", NULL);
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), lines);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.tell", "s",
                               _("Copied. Paste it before \\begin{document}."));
}

void tc_log_details_show(TcLogDetails *self, const TcLogReport *report, const TcExplanation *explanation)
{
    tc_box_clear(self->samples);
    tc_list_box_clear(self->places);
    gtk_widget_set_visible(GTK_WIDGET(self->scroller), explanation != NULL);
    gtk_widget_set_visible(self->absence, explanation == NULL);
    if (!explanation)
        return;
    const TcLogEntry *entry = explanation->entry;
    self->shelf = report->shelf;
    gtk_label_set_text(self->title, explanation->title);
    gtk_label_set_text(self->advice, explanation->advice);
    tc_label_set(self->message, entry->text);
    for (guint index = 0; index < explanation->sample_count; index++)
        add_sample(self, &explanation->samples[index]);
    gtk_widget_set_visible(GTK_WIDGET(self->samples), explanation->sample_count > 0);
    show_snippet(self, explanation->snippet);
    show_font(self, explanation);
    tc_trail_view_show(self->trail, explanation->trail);
    gtk_widget_set_visible(self->cause_heading, tc_trail_length(explanation->trail) > 0);
    for (guint index = 0; index < entry->places->len; index++)
        add_place(self, &g_array_index(entry->places, TcLogPlace, index), explanation->inputs[index]);
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
}

static void tc_log_details_class_init(TcLogDetailsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(tc_trail_view_get_type());
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/log-details.ui");
    gtk_widget_class_bind_template_child(widget_class, TcLogDetails, absence);
    gtk_widget_class_bind_template_child(widget_class, TcLogDetails, scroller);
    gtk_widget_class_bind_template_child(widget_class, TcLogDetails, title);
    gtk_widget_class_bind_template_child(widget_class, TcLogDetails, advice);
    gtk_widget_class_bind_template_child(widget_class, TcLogDetails, snippet);
    gtk_widget_class_bind_template_child(widget_class, TcLogDetails, message);
    gtk_widget_class_bind_template_child(widget_class, TcLogDetails, samples);
    gtk_widget_class_bind_template_child(widget_class, TcLogDetails, snippet_box);
    gtk_widget_class_bind_template_child(widget_class, TcLogDetails, cause_heading);
    gtk_widget_class_bind_template_child(widget_class, TcLogDetails, font_button);
    gtk_widget_class_bind_template_child(widget_class, TcLogDetails, trail);
    gtk_widget_class_bind_template_child(widget_class, TcLogDetails, places);
    gtk_widget_class_bind_template_callback(widget_class, on_copy);
}

static void tc_log_details_init(TcLogDetails *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
