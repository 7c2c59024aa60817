#include "shapes/shape-cell.h"

#include "base/text.h"
#include "glyph/glyph-view.h"
#include "preview/line-view.h"
#include "widgets.h"

#include <glib/gi18n.h>

struct _TcShapeCell {
    GtkBox parent;
    TcLineView *specimen;
    GtkLabel *status;
    GtkLabel *used;
    GtkWidget *changed;
    TcFontRequest *request;
    char *verdict;
};

G_DEFINE_FINAL_TYPE(TcShapeCell, tc_shape_cell, GTK_TYPE_BOX)

static const struct {
    const char *style, *words, *sign;
} looks[] = {
    [TC_SHAPE_REAL] = {"real", N_("real"), ""},
    [TC_SHAPE_SUBSTITUTED] = {"substituted", N_("substituted"), "→ "},
    [TC_SHAPE_DEFAULTED] = {"defaulted", N_("falls back"), "⇢ "},
    [TC_SHAPE_BROKEN] = {"broken", N_("broken"), "✕ "},
};

void tc_shape_cell_show(TcShapeCell *self, const TcSession *session, const TcFontRequest *request,
                        const char *text, int em)
{
    g_auto(TcShapeOutcome) outcome = tc_shape_outcome(session, request);
    const char *lacking = outcome.chain->tfm && !outcome.chain->tfm_path ? outcome.chain->tfm : _("no font");
    g_autofree char *used =
        g_strconcat(looks[outcome.status].sign, outcome.used ? outcome.used : lacking, NULL);
    g_clear_pointer(&self->request, tc_font_request_free);
    self->request = tc_request_copy(request);
    g_free(self->verdict);
    self->verdict = tc_shape_outcome_describe(&outcome);

    for (TcShapeStatus status = TC_SHAPE_REAL; status <= TC_SHAPE_BROKEN; status++)
        tc_widget_set_style(GTK_WIDGET(self), looks[status].style, status == outcome.status);
    gtk_label_set_text(self->status, _(looks[outcome.status].words));
    tc_label_set(self->used, used);
    tc_line_view_set(self->specimen, tc_session_shelf(session),
                     outcome.used ? tc_typesetter_set(tc_family_typesetter(session), request, text) : NULL,
                     (double)em * TC_SP_PER_POINT / request->size);
}

void tc_shape_cell_mark_changed(TcShapeCell *self, gboolean changed)
{
    g_autofree char *bytes =
        g_strconcat(self->request->parts[TC_AXIS_SERIES], "/", self->request->parts[TC_AXIS_SHAPE], ", ",
                    self->verdict, changed ? ", " : NULL, tc_mark_name(TC_MARK_CHANGED), NULL);
    g_autofree char *description = tc_text_for_people(bytes);
    gtk_widget_set_visible(self->changed, changed);
    if (g_strcmp0(description, tc_shape_cell_description(self)) != 0)
        tc_widget_describe(GTK_WIDGET(self), description);
}

void tc_shape_cell_forget(TcShapeCell *self)
{
    tc_line_view_set(self->specimen, NULL, NULL, 0);
}

const TcFontRequest *tc_shape_cell_request(const TcShapeCell *self)
{
    return self->request;
}

const char *tc_shape_cell_description(TcShapeCell *self)
{
    return gtk_widget_get_tooltip_text(GTK_WIDGET(self));
}

TcShapeCell *tc_shape_cell_new(void)
{
    return g_object_new(tc_shape_cell_get_type(), NULL);
}

static void tc_shape_cell_finalize(GObject *object)
{
    TcShapeCell *self = TC_SHAPE_CELL(object);
    g_clear_pointer(&self->request, tc_font_request_free);
    g_free(self->verdict);
    G_OBJECT_CLASS(tc_shape_cell_parent_class)->finalize(object);
}

static void tc_shape_cell_class_init(TcShapeCellClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tc_shape_cell_finalize;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "shape");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_GRID_CELL);
}

static GtkLabel *new_caption(const char *style)
{
    return g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END,
                        "max-width-chars", 1, "css-classes", (const char *[]){style, NULL}, NULL);
}

static void tc_shape_cell_init(TcShapeCell *self)
{
    GtkWidget *last_row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2);
    self->specimen = TC_LINE_VIEW(tc_line_view_new(TC_LINE_CLIPPED));
    self->status = new_caption("status");
    self->used = new_caption("used");
    self->changed = tc_glyph_view_new_for_mark(TC_MARK_CHANGED);
    g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE, "vexpand", FALSE, NULL);
    gtk_widget_set_vexpand(GTK_WIDGET(self->specimen), TRUE);
    gtk_box_append(GTK_BOX(last_row), GTK_WIDGET(self->used));
    gtk_box_append(GTK_BOX(last_row), self->changed);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->specimen));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->status));
    gtk_box_append(GTK_BOX(self), last_row);
}
