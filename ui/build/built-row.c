#include "build/built-row.h"

#include "base/text.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { SPECIMEN_EM = 26 };

struct _TcBuiltRow {
    GtkBox parent;
    TcLineView *specimen;
    GtkLabel *name, *role, *size;
    GtkBox *verdict;
};

G_DEFINE_FINAL_TYPE(TcBuiltRow, tc_built_row, GTK_TYPE_BOX)

gboolean tc_built_font_draw(const TcBuildProof *proof, const TcBuiltFont *font, TcLineView *view, int em)
{
    const TcFont *made = tc_build_proof_font(proof, font->name);
    const gint32 size = made ? tc_tfm_design_size(made->tfm) : 0;
    if (size > 0)
        tc_line_view_set(view, proof->shelf, tc_build_proof_specimen(proof, made),
                         (double)em * TC_SP_PER_POINT / size);
    else
        tc_line_view_set(view, NULL, NULL, 0);
    return size > 0;
}

const char *tc_built_kind_title(TcBuiltKind kind)
{
    return kind == TC_BUILT_VIRTUAL ? _("Virtual font")
           : kind == TC_BUILT_RAW   ? _("Raw font")
                                    : _("Raw font, ligless");
}

static char *describe_size(const TcBuiltFont *font)
{
    if (font->failed)
        return g_strdup(_("has errors"));
    if (font->placeholders > 0)
        return g_strdup_printf(
            ngettext("%u character, %u with no glyph", "%u characters, %u with no glyph", font->characters),
            font->characters, font->placeholders);
    return g_strdup_printf(ngettext("%u character", "%u characters", font->characters), font->characters);
}

void tc_built_row_show(TcBuiltRow *self, const TcBuildProof *proof, const TcBuiltFont *font)
{
    if (!font) {
        tc_line_view_set(self->specimen, NULL, NULL, 0);
        return;
    }
    g_autofree char *shape = tc_built_font_shape(font);
    g_autofree char *size = describe_size(font);
    g_autoptr(GPtrArray) problems = tc_build_proof_problems(proof, font);
    gtk_widget_set_visible(GTK_WIDGET(self->specimen),
                           tc_built_font_draw(proof, font, self->specimen, SPECIMEN_EM));
    tc_label_set(self->name, font->name);
    tc_label_set(self->role, shape ? shape : tc_built_kind_title(font->kind));
    gtk_label_set_text(self->size, size);
    tc_box_clear(self->verdict);
    if (font->failed || problems->len > 0)
        gtk_box_append(self->verdict, tc_severity_icon_new(font->failed ? TC_ERROR : TC_WARNING));

    g_autofree char *description =
        g_strjoin(", ", gtk_label_get_text(self->name), gtk_label_get_text(self->role), size, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, description, -1);
}

static void tc_built_row_class_init(TcBuiltRowClass *class)
{
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "builtfont");
}

static GtkLabel *add_caption(GtkBox *captions, const char *style)
{
    GtkLabel *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "ellipsize", PANGO_ELLIPSIZE_END,
                                   "css-classes", (const char *[]){style, NULL}, NULL);
    gtk_box_append(captions, GTK_WIDGET(label));
    return label;
}

static void tc_built_row_init(TcBuiltRow *self)
{
    GtkBox *captions = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 10));
    self->specimen = TC_LINE_VIEW(tc_line_view_new(TC_LINE_CLIPPED));
    self->name = add_caption(captions, "name");
    self->role = add_caption(captions, "role");
    self->size = add_caption(captions, "dim-label");
    self->verdict = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0));
    g_object_set(self->size, "hexpand", TRUE, "xalign", 1.0F, NULL);
    gtk_box_append(captions, GTK_WIDGET(self->verdict));
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(captions));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->specimen));
}
