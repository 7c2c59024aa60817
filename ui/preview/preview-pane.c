#include "preview/preview-pane.h"

#include "inspector/char-facts.h"
#include "widgets.h"

#include <glib/gi18n.h>

/* The waterfall is a third larger than on paper at 96 dots to the inch, so that 5 points can be read. */
#define WATERFALL_SCALE 1.8

/* Steady typing or editing gets its large line first, and the rest in the first pause. */
enum { MAX_NOTES = 4, REST_DELAY_MS = 60 };

typedef struct {
    GtkLabel *size, *font;
    TcLineView *line;
    char *caption;
} Step;

struct _TcPreviewPane {
    GtkBox parent;
    TcFontChoice *choice;
    GtkBox *head;
    GtkBox *stage;
    GtkLabel *result;
    GtkBox *notes;
    GtkGrid *waterfall;
    TcLineView *line;
    GArray *steps;
    char *text;
    char *caption;
    guint rest_timer;
};

G_DEFINE_FINAL_TYPE(TcPreviewPane, tc_preview_pane, GTK_TYPE_BOX)

static TcShelf *shelf_of(const TcPreviewPane *self)
{
    return tc_font_choice_shelf(self->choice);
}

static const TcLineItem *first_char(const TcLine *line)
{
    for (guint index = 0; line && index < line->items->len; index++)
        if (g_array_index(line->items, TcLineItem, index).kind == TC_ITEM_CHAR)
            return &g_array_index(line->items, TcLineItem, index);
    return NULL;
}

static void add_note(TcPreviewPane *self, TcSeverity severity, const char *message)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    GtkWidget *label = tc_label_new(message, NULL);
    gtk_label_set_max_width_chars(GTK_LABEL(label), 1);
    gtk_widget_set_hexpand(label, TRUE);
    gtk_box_append(GTK_BOX(row), tc_severity_icon_new(severity));
    gtk_box_append(GTK_BOX(row), label);
    gtk_box_append(self->notes, row);
}

/* The line's own diagnostics tell of the chain down to the TFM file, and the trail of what lies below. */
static void show_notes(TcPreviewPane *self, const TcLine *line)
{
    const TcTrail *trail = tc_font_choice_trail(self->choice);
    guint count = 0;
    tc_box_clear(self->notes);
    for (; line && count < MIN(tc_diagnostics_length(line->diagnostics), MAX_NOTES); count++)
        add_note(self, tc_diagnostics_get(line->diagnostics, count)->severity,
                 tc_diagnostics_get(line->diagnostics, count)->message);
    for (guint index = 0; index < tc_trail_length(trail) && count < MAX_NOTES; index++) {
        const TcFontLink *link = tc_trail_get(trail, index);
        if (link->problem && link->kind > TC_LINK_TFM) {
            add_note(self, link->severity, link->reason);
            count++;
        }
    }
    gtk_widget_set_visible(GTK_WIDGET(self->notes), count > 0);
}

static void show_result(TcPreviewPane *self, const TcLine *line)
{
    const TcFontChain *chain = tc_font_choice_chain(self->choice);
    const TcFont *font = tc_font_choice_font(self->choice);
    g_autofree char *size = tc_points_format(chain ? chain->size : tc_font_choice_size(self->choice));
    g_autofree char *width = tc_points_format(line ? line->width : 0);
    g_autofree char *request = chain ? tc_request_format(tc_font_choice_request(self->choice)) : NULL;
    g_autofree char *text =
        font ? g_strdup_printf(_("%s at %s · %s wide"), font->name, size, width)
             : g_strdup(tc_font_choice_is_ready(self->choice) ? _("No font") : _("Loading…"));
    tc_label_set(self->result, text);
    g_free(self->caption);
    self->caption =
        g_strconcat(request ? request : "", request ? " · " : "", gtk_label_get_text(self->result), NULL);
}

static void show_step(TcPreviewPane *self, Step *step, gint32 size)
{
    TcLine *line = tc_font_choice_set(self->choice, self->text, size);
    const TcLineItem *first = first_char(line);
    tc_label_set(step->font, first ? first->font->name : "");
    tc_line_view_set(step->line, shelf_of(self), line, WATERFALL_SCALE);
    g_free(step->caption);
    step->caption = g_strconcat(gtk_label_get_text(step->size), " · ", gtk_label_get_text(step->font), NULL);
}

static void show_rest(gpointer pane)
{
    TcPreviewPane *self = pane;
    self->rest_timer = 0;
    show_result(self, tc_line_view_line(self->line));
    show_notes(self, tc_line_view_line(self->line));
    for (guint index = 0; index < self->steps->len && gtk_widget_get_visible(GTK_WIDGET(self->waterfall));
         index++)
        show_step(self, &g_array_index(self->steps, Step, index), tc_named_sizes[index].size);
}

static void catch_up(TcPreviewPane *self)
{
    g_clear_handle_id(&self->rest_timer, g_source_remove);
    show_rest(self);
}

void tc_preview_pane_show(TcPreviewPane *self, const TcPreviewOptions *options)
{
    const gint32 size = tc_font_choice_size(self->choice);
    const gboolean blank = !g_array_index(self->steps, Step, 0).caption;
    g_free(self->text);
    self->text = g_strdup(options->text);
    tc_line_view_set(self->line, shelf_of(self), tc_font_choice_set(self->choice, self->text, size),
                     options->em * TC_SP_PER_POINT / size);
    tc_line_view_set_flags(self->line, options->flags);
    gtk_widget_set_visible(GTK_WIDGET(self->waterfall), options->waterfall);
    g_clear_handle_id(&self->rest_timer, g_source_remove);
    if (blank && options->waterfall)
        show_rest(self);
    else
        self->rest_timer = g_timeout_add_once(REST_DELAY_MS, show_rest, self);
}

void tc_preview_pane_forget(TcPreviewPane *self)
{
    g_clear_handle_id(&self->rest_timer, g_source_remove);
    tc_line_view_set(self->line, NULL, NULL, 0);
    for (guint index = 0; index < self->steps->len; index++)
        tc_line_view_forget(g_array_index(self->steps, Step, index).line);
}

void tc_preview_pane_list_lines(TcPreviewPane *self, GArray *lines)
{
    catch_up(self);
    if (!tc_line_view_line(self->line))
        return;
    g_array_append_vals(lines, &(TcPictureLine){shelf_of(self), tc_line_view_line(self->line), self->caption},
                        1);
    for (guint index = 0; index < self->steps->len && gtk_widget_get_visible(GTK_WIDGET(self->waterfall));
         index++) {
        const Step *step = &g_array_index(self->steps, Step, index);
        g_array_append_vals(
            lines, &(TcPictureLine){shelf_of(self), tc_line_view_line(step->line), step->caption}, 1);
    }
}

static GtkLabel *attach_label(TcPreviewPane *self, const char *text, float xalign, int column)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", xalign, "css-classes",
                                    (const char *[]){"dim-label", "caption", "numeric", NULL}, NULL);
    gtk_grid_attach(self->waterfall, label, column, (int)self->steps->len, 1, 1);
    return GTK_LABEL(label);
}

static void add_step(TcPreviewPane *self, gint32 size)
{
    g_autofree char *points = tc_points_format(size);
    const Step step = {.size = attach_label(self, points, 1, 0),
                       .font = attach_label(self, "", 1, 2),
                       .line = TC_LINE_VIEW(tc_line_view_new(TC_LINE_CLIPPED))};
    g_object_set(step.line, "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(step.line), GTK_ACCESSIBLE_PROPERTY_LABEL, points, -1);
    gtk_grid_attach(self->waterfall, GTK_WIDGET(step.line), 1, (int)self->steps->len, 1, 1);
    g_array_append_val(self->steps, step);
}

TcPreviewPane *tc_preview_pane_new(TcFontChoice *choice, GtkWidget *bar)
{
    TcPreviewPane *self = g_object_new(tc_preview_pane_get_type(), NULL);
    self->choice = g_object_ref(choice);
    self->line = TC_LINE_VIEW(tc_line_view_new(TC_LINE_TRACEABLE));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->line), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("The text as TeX sets it. Left and Right pick a glyph to trace."), -1);
    gtk_box_prepend(self->head, bar);
    gtk_box_prepend(self->stage, GTK_WIDGET(self->line));
    for (const TcNamedSize *size = tc_named_sizes; size->command; size++)
        add_step(self, size->size);
    return self;
}

TcFontChoice *tc_preview_pane_choice(const TcPreviewPane *self)
{
    return self->choice;
}

TcLineView *tc_preview_pane_line(const TcPreviewPane *self)
{
    return self->line;
}

static void clear_step(gpointer data)
{
    Step *step = data;
    g_free(step->caption);
}

static void tc_preview_pane_dispose(GObject *object)
{
    TcPreviewPane *self = TC_PREVIEW_PANE(object);
    if (self->choice)
        tc_preview_pane_forget(self);
    g_clear_object(&self->choice);
    g_clear_pointer(&self->steps, g_array_unref);
    g_clear_pointer(&self->text, g_free);
    g_clear_pointer(&self->caption, g_free);
    G_OBJECT_CLASS(tc_preview_pane_parent_class)->dispose(object);
}

static void tc_preview_pane_class_init(TcPreviewPaneClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tc_preview_pane_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/preview-pane.ui");
    gtk_widget_class_bind_template_child(widget_class, TcPreviewPane, head);
    gtk_widget_class_bind_template_child(widget_class, TcPreviewPane, stage);
    gtk_widget_class_bind_template_child(widget_class, TcPreviewPane, result);
    gtk_widget_class_bind_template_child(widget_class, TcPreviewPane, notes);
    gtk_widget_class_bind_template_child(widget_class, TcPreviewPane, waterfall);
}

static void tc_preview_pane_init(TcPreviewPane *self)
{
    self->steps = g_array_new(FALSE, FALSE, sizeof(Step));
    g_array_set_clear_func(self->steps, clear_step);
    gtk_widget_init_template(GTK_WIDGET(self));
}
