#include "variants/variant-cell.h"

#include "base/text.h"
#include "edit/latex/relaxed.h"
#include "preview/line-view.h"
#include "variants/parts.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { SPECIMEN_EM = 28, SPECIMEN_WIDTH = 52 };

struct _TcVariantCell {
    GtkBox parent;
    TcLineView *specimen;
    GtkWidget *mark;
    GtkWidget *words;
    GtkLabel *summary;
    GtkLabel *scope;
};

G_DEFINE_FINAL_TYPE(TcVariantCell, tc_variant_cell, GTK_TYPE_BOX)

GtkWidget *tc_variant_cell_new(gboolean terse)
{
    TcVariantCell *self = g_object_new(tc_variant_cell_get_type(), NULL);
    gtk_widget_set_visible(self->words, !terse);
    return GTK_WIDGET(self);
}

void tc_variant_cell_show(TcVariantCell *self, const TcSurvey *survey, guint row, guint column)
{
    tc_line_view_set(self->specimen, NULL, NULL, 0);
    if (!survey)
        return;
    const TcVariableUse *use = &tc_survey_row(survey, row)->use;
    const TcFontRequest *font = g_ptr_array_index(survey->columns, column);
    g_autoptr(TcVariantSearch) search =
        tc_typesetter_search(survey->typesetter, font, use->command, use->argument);
    const gboolean fails = search->outcome == TC_OUTCOME_ERROR;
    const gboolean own = search->variant && !g_str_equal(search->variant->font.family, "?");
    g_autofree char *scope = search->variant ? tc_variant_scope(search->variant) : g_strdup(_("no variant"));
    g_autofree char *words =
        g_strdup_printf(_("%s in %s/%s: %s (%s)"), use->usage, font->parts[TC_AXIS_SERIES],
                        font->parts[TC_AXIS_SHAPE], search->summary, scope);
    g_autofree char *description = tc_text_for_people(words);
    if (!fails)
        tc_line_view_set(self->specimen, tc_session_shelf(survey->session),
                         tc_typesetter_set(survey->typesetter, font, use->sample),
                         (double)SPECIMEN_EM * TC_SP_PER_POINT / font->size);
    tc_label_set(self->summary, search->summary);
    tc_label_set(self->scope, scope);
    gtk_image_set_from_icon_name(GTK_IMAGE(self->mark), fails ? "dialog-error-symbolic"
                                                        : own ? "starred-symbolic"
                                                              : NULL);
    tc_widget_describe(GTK_WIDGET(self), description);
    tc_widget_set_style(GTK_WIDGET(self), "own", own);
    tc_widget_set_style(GTK_WIDGET(self), "error", fails);
    tc_widget_set_style(GTK_WIDGET(self), "current", column == survey->column);
}

static void tc_variant_cell_class_init(TcVariantCellClass *class)
{
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "variant");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_GRID_CELL);
}

static GtkLabel *add_words(const TcVariantCell *self, const char *style)
{
    GtkLabel *label = GTK_LABEL(tc_box_add(self->words, tc_short_label_new("", style)));
    gtk_label_set_max_width_chars(label, 1);
    return label;
}

static void tc_variant_cell_init(TcVariantCell *self)
{
    /* An overlay does not grow with a tall symbol, so all rows have one height. */
    GtkWidget *frame =
        tc_box_add(GTK_WIDGET(self), g_object_new(GTK_TYPE_OVERLAY, "width-request", SPECIMEN_WIDTH, NULL));
    self->specimen = TC_LINE_VIEW(tc_line_view_new(TC_LINE_CLIPPED));
    self->mark = g_object_new(GTK_TYPE_IMAGE, "pixel-size", 10, "halign", GTK_ALIGN_END, "valign",
                              GTK_ALIGN_START, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
    gtk_widget_set_valign(GTK_WIDGET(self->specimen), GTK_ALIGN_CENTER);
    gtk_overlay_add_overlay(GTK_OVERLAY(frame), GTK_WIDGET(self->specimen));
    gtk_overlay_add_overlay(GTK_OVERLAY(frame), self->mark);
    self->words =
        tc_box_add(GTK_WIDGET(self), g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                                  "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, NULL));
    self->summary = add_words(self, NULL);
    self->scope = add_words(self, "meaning");
}
