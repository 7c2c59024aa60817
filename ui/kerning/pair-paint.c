#include "kerning/pair-paint.h"

#include <glib/gi18n.h>
#include <math.h>

enum { UNKNOWN_ADVANCE = 560, BOUNDARY_ADVANCE = 160, BOX_MARGIN = 40, BOX_HEIGHT = 680 };

static gboolean has_outline(const TcGlyph *glyph)
{
    return glyph->font || glyph->lent.outline;
}

double tc_pairs_advance(const TcPairs *pairs, guint glyph)
{
    const TcGlyph *drawn = tc_pairs_glyph(pairs, glyph);
    if (pairs->table->glyphs[glyph].boundary)
        return BOUNDARY_ADVANCE;
    return has_outline(drawn) || drawn->lent.metrics ? tc_glyph_advance(drawn) : UNKNOWN_ADVANCE;
}

void tc_pairs_draw_glyph(const TcPairs *pairs, cairo_t *cairo, guint glyph, TcPen *pen, GdkRGBA colour)
{
    const TcGlyph *drawn = tc_pairs_glyph(pairs, glyph);
    const double width = pen->scale * tc_pairs_advance(pairs, glyph);
    const double margin = pairs->table->glyphs[glyph].boundary ? width / 2 : pen->scale * BOX_MARGIN;
    colour.alpha *= drawn->faint || !has_outline(drawn) ? 0.5F : 1;
    cairo_save(cairo);
    gdk_cairo_set_source_rgba(cairo, &colour);
    if (has_outline(drawn)) {
        cairo_translate(cairo, pen->x, pen->baseline);
        cairo_scale(cairo, pen->scale, pen->scale);
        tc_glyph_draw(drawn, cairo);
    } else {
        cairo_set_line_width(cairo, 1);
        cairo_set_dash(cairo, (double[]){2}, 1, 0.5);
        cairo_rectangle(cairo, round(pen->x + margin) + 0.5, round(pen->baseline) - 0.5,
                        round(width - 2 * margin), -round(pen->scale * BOX_HEIGHT));
        cairo_stroke(cairo);
    }
    cairo_restore(cairo);
    pen->x += width;
}

/* The usual sign for a space. */
static void draw_blank(cairo_t *cairo, double middle, double baseline, GdkRGBA colour)
{
    colour.alpha /= 2;
    gdk_cairo_set_source_rgba(cairo, &colour);
    cairo_rectangle(cairo, middle - 4, baseline - 3, 1, 3);
    cairo_rectangle(cairo, middle - 4, baseline - 1, 8, 1);
    cairo_rectangle(cairo, middle + 3, baseline - 3, 1, 3);
    cairo_fill(cairo);
}

void tc_pairs_draw_head(const TcPairs *pairs, cairo_t *cairo, guint glyph, const graphene_rect_t *box,
                        GdkRGBA colour)
{
    const double advance = tc_pairs_advance(pairs, glyph);
    const double side = MIN(box->size.width, box->size.height);
    const double scale = MIN(0.85 * side / 1000, box->size.width / MAX(advance, 1));
    TcPen pen = {box->origin.x + (box->size.width - scale * advance) / 2,
                 round(box->origin.y + box->size.height / 2 + 0.27 * side), scale};
    if (has_outline(tc_pairs_glyph(pairs, glyph)) && !tc_glyph_has_ink(tc_pairs_glyph(pairs, glyph)))
        draw_blank(cairo, roundf(box->origin.x + box->size.width / 2), pen.baseline, colour);
    else
        tc_pairs_draw_glyph(pairs, cairo, glyph, &pen, colour);
}

GdkRGBA tc_kern_colour(GtkWidget *widget, double amount, double strength)
{
    return tc_paint_colour(widget, amount > 0 ? "orange_3" : "blue_3", strength);
}

void tc_kern_paint_text(GtkWidget *widget, GtkSnapshot *snapshot, const char *text,
                        const graphene_rect_t *box, PangoAlignment alignment, gboolean small, GdkRGBA colour)
{
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, text);
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    int height = 0;
    pango_attr_list_insert(attributes, pango_attr_scale_new(small ? PANGO_SCALE_SMALL : 1));
    pango_layout_set_attributes(layout, attributes);
    pango_layout_set_width(layout, (int)MAX(box->size.width, 1) * PANGO_SCALE);
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    pango_layout_set_alignment(layout, alignment);
    pango_layout_get_pixel_size(layout, NULL, &height);
    gtk_snapshot_save(snapshot);
    gtk_snapshot_translate(
        snapshot, &GRAPHENE_POINT_INIT(roundf(box->origin.x),
                                       roundf(box->origin.y + (box->size.height - (float)height) / 2)));
    gtk_snapshot_append_layout(snapshot, layout, &colour);
    gtk_snapshot_restore(snapshot);
}

static void remark(GString *remarks, const char *text)
{
    g_string_append_printf(remarks, "%s%s", remarks->len ? ", " : "", text);
}

char *tc_pairs_remarks(const TcPairs *pairs, const TcKernPair *pair)
{
    GString *remarks = g_string_new(NULL);
    const char *model = tc_kern_table_model(pairs->table, pair);
    g_autofree char *saved = tc_kern_amount_for_people(pair->saved);
    g_autofree char *was = g_strdup_printf(_("was %s"), saved);
    g_autofree char *like = model ? g_strdup_printf(_("like %s"), model) : NULL;
    if (pair->flags & TC_PAIR_ABSENT)
        remark(remarks, _("removed"));
    if (pair->flags & TC_PAIR_CHANGED)
        remark(remarks, pair->flags & TC_PAIR_ADDED ? _("new") : was);
    if (pair->flags & TC_PAIR_LIGATED)
        remark(remarks, _("hidden by a ligature"));
    if (like)
        remark(remarks, like);
    if (pair->flags & TC_PAIR_HIDES)
        remark(remarks, _("hides others"));
    return g_string_free(remarks, FALSE);
}

char *tc_pairs_describe(const TcPairs *pairs, guint left, guint right)
{
    const TcKernPair *pair = tc_pairs_find(pairs, left, right);
    const double amount = tc_pairs_amount(pairs, left, right);
    g_autofree char *number = tc_kern_amount_for_people(amount);
    g_autofree char *remarks = pair ? tc_pairs_remarks(pairs, pair) : g_strdup("");
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%s %s: %s", pairs->table->glyphs[left].name, pairs->table->glyphs[right].name,
                    amount != 0 || (pair && pair->place) ? number : _("no kern"));
    if (*remarks)
        remark(text, remarks);
    if (pair && pair->flags & TC_PAIR_OWN)
        remark(text, _("differs from the base"));
    return g_string_free(text, FALSE);
}

void tc_pairs_name_widget(const TcPairs *pairs, GtkWidget *widget, const char *title)
{
    g_autofree char *pair =
        pairs->left == TC_KERN_NONE ? NULL : tc_pairs_describe(pairs, pairs->left, pairs->right);
    g_autofree char *name = g_strjoin(", ", title, pair, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}
