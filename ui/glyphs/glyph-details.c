#include "glyphs/glyph-details.h"

#include "glyph/glyph-view.h"
#include "proof/recipe.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { MAX_STEPS = 60, WIDEST = 15999 };

struct _TcGlyphDetails {
    GtkBox parent;
    TcSession *session;
    char *name;
    TcGlyphView *picture;
    GtkLabel *title;
    GtkLabel *summary;
    GtkWidget *width_row;
    GtkEditable *width;
    GtkListBox *facts;
    GtkWidget *recipe_group;
    GtkListBox *recipe;
};

G_DEFINE_FINAL_TYPE(TcGlyphDetails, tc_glyph_details, GTK_TYPE_BOX)

static const TcMetricGlyph *metric_glyph(const TcGlyphDetails *self)
{
    const TcMetrics *metrics = self->name ? tc_session_metrics(self->session) : NULL;
    return metrics ? tc_metrics_glyph(metrics, self->name) : NULL;
}

static void add_number(TcGlyphDetails *self, const char *key, double number)
{
    g_autofree char *text = g_strdup_printf("%.6g", number);
    tc_list_box_add_text(self->facts, key, text);
}

static void add_place(TcGlyphDetails *self, const char *key, TcSpan span)
{
    if (tc_span_is_in_text(span))
        tc_list_box_add_fact(self->facts, key, tc_link_new(span));
}

static void add_step(TcGlyphDetails *self, const char *text, TcSpan span)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *label = tc_label_new(text, "monospace");
    GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
    gtk_box_append(GTK_BOX(box), label);
    if (tc_span_is_in_text(span))
        gtk_box_append(GTK_BOX(box), tc_link_new(span));
    gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   gtk_label_get_text(GTK_LABEL(label)), -1);
    gtk_list_box_append(self->recipe, row);
}

static void show_recipe(TcGlyphDetails *self, const TcMetricGlyph *glyph)
{
    for (guint index = 0; index < MIN(glyph->step_count, MAX_STEPS); index++) {
        const TcRecipeStep *step = &glyph->steps[index];
        g_autoptr(GString) text = g_string_new("\\");
        g_string_append(text, tc_recipe_command_name(step->command));
        if (step->text)
            g_string_append_printf(text, "{%s}", step->text);
        for (guint number = 0; number < tc_recipe_command_numbers(step->command); number++)
            g_string_append_printf(text, step->unknown ? "{?}" : "{%d}", step->numbers[number]);
        add_step(self, text->str, step->origin.span);
    }
}

static const char *describe_origin(const TcMetrics *metrics, const TcMetricGlyph *glyph)
{
    if (glyph->origin.file + 1 < tc_metrics_file_count(metrics))
        return glyph->kind == TC_METRIC_BUILT ? _("Built before this file") : _("From the font");
    return glyph->previous && glyph->previous->kind != TC_METRIC_UNSET ? _("Changed by this file")
                                                                       : _("Made by this file");
}

static void show_metric_glyph(TcGlyphDetails *self, const TcMetricGlyph *glyph)
{
    const char *const dimensions[TC_METRIC_DIMENSIONS] = {_("Width"), _("Height"), _("Depth"),
                                                          _("Italic correction")};
    const TcMetricGlyph *before =
        glyph->previous && glyph->previous->kind != TC_METRIC_UNSET ? glyph->previous : NULL;
    g_autofree char *summary = g_strconcat(describe_origin(tc_session_metrics(self->session), glyph),
                                           tc_recipe_form(glyph) == TC_RECIPE_PLACEHOLDER ? " · " : NULL,
                                           _("only a placeholder"), NULL);
    gtk_label_set_text(self->summary, summary);
    add_place(self, _("Source"), glyph->origin.span);
    if (glyph->origin.caller)
        add_place(self, _("Called from"), *glyph->origin.caller);
    if (before)
        add_place(self, _("Replaces"), before->origin.span);
    for (TcMetricDimension dimension = 0; dimension < TC_METRIC_DIMENSIONS; dimension++) {
        const int now = glyph->box[dimension];
        g_autofree char *text = before && before->box[dimension] != now
                                    ? g_strdup_printf("%d → %d", before->box[dimension], now)
                                    : g_strdup_printf("%d", now);
        tc_list_box_add_text(self->facts, dimensions[dimension],
                             glyph->unknown & (1U << dimension) ? _("unknown") : text);
    }
    show_recipe(self, glyph);
}

static const TcAfmComposite *find_composite(const TcAfm *afm, const char *name)
{
    for (guint index = 0; index < afm->composites->len; index++)
        if (g_str_equal(g_array_index(afm->composites, TcAfmComposite, index).name, name))
            return &g_array_index(afm->composites, TcAfmComposite, index);
    return NULL;
}

static void show_afm_glyph(TcGlyphDetails *self, const TcAfm *afm, const TcAfmGlyph *glyph)
{
    const TcAfmComposite *composite = find_composite(afm, glyph->name);
    g_autofree char *summary =
        glyph->code < 0 ? g_strdup(_("Not encoded")) : g_strdup_printf(_("Code %d"), glyph->code);
    g_autofree char *width = g_strdup_printf("%.10g", glyph->advance[0].x);
    gtk_label_set_text(self->summary, summary);
    gtk_editable_set_text(self->width, width);
    add_place(self, _("Source"), glyph->span);
    if (glyph->has_box) {
        add_number(self, _("Left edge"), glyph->box[0]);
        add_number(self, _("Right edge"), glyph->box[2]);
        add_number(self, _("Top"), glyph->box[3]);
        add_number(self, _("Bottom"), glyph->box[1]);
    }
    for (guint index = 0; composite && index < MIN(composite->part_count, MAX_STEPS); index++) {
        const TcAfmPart *part = &composite->parts[index];
        g_autofree char *text = g_strdup_printf("PCC %s %g %g", part->glyph, part->offset.x, part->offset.y);
        add_step(self, text, composite->span);
    }
}

void tc_glyph_details_show(TcGlyphDetails *self, TcSession *session, const char *name)
{
    const TcAfm *afm = tc_session_model(session)->afm;
    const TcAfmGlyph *afm_glyph = afm && name ? tc_afm_find_glyph(afm, name) : NULL;
    char *copy = g_strdup(name);
    g_free(self->name);
    self->name = copy;
    self->session = session;

    tc_list_box_clear(self->facts);
    tc_list_box_clear(self->recipe);
    tc_glyph_view_set(self->picture, tc_session_glyph(session, self->name), TRUE);
    tc_label_set(self->title, self->name ? self->name : _("No glyph"));
    gtk_label_set_text(self->summary, "");
    tc_widget_set_style(GTK_WIDGET(self->width), "error", FALSE);
    if (afm_glyph)
        show_afm_glyph(self, afm, afm_glyph);
    else if (metric_glyph(self))
        show_metric_glyph(self, metric_glyph(self));
    gtk_widget_set_visible(self->width_row, afm_glyph != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->facts), gtk_list_box_get_row_at_index(self->facts, 0) != NULL);
    gtk_widget_set_visible(self->recipe_group, gtk_list_box_get_row_at_index(self->recipe, 0) != NULL);
}

static void on_step_selected(TcGlyphDetails *self, GtkListBoxRow *row)
{
    const TcMetricGlyph *glyph = row ? metric_glyph(self) : NULL;
    if (!glyph)
        return;
    TcOutline *part =
        tc_recipe_outline_new(glyph, gtk_list_box_row_get_index(row), tc_session_specimen(self->session));
    tc_glyph_view_single_out(self->picture, (TcGlyph){.lent.outline = part});
    tc_recipe_outline_free(part);
}

static void on_width_entered(TcGlyphDetails *self)
{
    char *end = NULL;
    g_autofree char *text = g_strstrip(g_strdelimit(g_strdup(gtk_editable_get_text(self->width)), ",", '.'));
    g_autofree char *name = g_strdup(self->name);
    const double width = g_ascii_strtod(text, &end);
    const gboolean valid = *text && !*end && width >= -WIDEST && width <= WIDEST;
    tc_widget_set_style(GTK_WIDGET(self->width), "error", !valid);
    if (valid)
        tc_session_edit(self->session,
                        &(TcIntent){.operation = TC_EDIT_SET_WIDTH, .glyph = name, .amount = width});
}

static void tc_glyph_details_finalize(GObject *object)
{
    g_free(TC_GLYPH_DETAILS(object)->name);
    G_OBJECT_CLASS(tc_glyph_details_parent_class)->finalize(object);
}

static void tc_glyph_details_class_init(TcGlyphDetailsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tc_glyph_details_finalize;
    g_type_ensure(tc_glyph_view_get_type());
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/glyph-details.ui");
    gtk_widget_class_bind_template_child(widget_class, TcGlyphDetails, picture);
    gtk_widget_class_bind_template_child(widget_class, TcGlyphDetails, title);
    gtk_widget_class_bind_template_child(widget_class, TcGlyphDetails, summary);
    gtk_widget_class_bind_template_child(widget_class, TcGlyphDetails, width_row);
    gtk_widget_class_bind_template_child(widget_class, TcGlyphDetails, width);
    gtk_widget_class_bind_template_child(widget_class, TcGlyphDetails, facts);
    gtk_widget_class_bind_template_child(widget_class, TcGlyphDetails, recipe_group);
    gtk_widget_class_bind_template_child(widget_class, TcGlyphDetails, recipe);
    gtk_widget_class_bind_template_callback(widget_class, on_step_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_width_entered);
}

static void tc_glyph_details_init(TcGlyphDetails *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
