#include "glyph/paint.h"

#include "draw/draw.h"

#include <glib/gi18n.h>
#include <math.h>

#define BASELINE 0.72 /* from the top of the box */
#define EM_PER_BOX 0.74
#define MARK_RADIUS 3.0
#define MARK_INSET 6.0

typedef struct {
    double x, y, scale;
} Placement;

GdkRGBA tc_paint_colour(GtkWidget *widget, const char *name, double strength)
{
    GtkStyleContext *style = gtk_widget_get_style_context(widget);
    GdkRGBA colour;
    if (!name || !gtk_style_context_lookup_color(style, name, &colour))
        gtk_style_context_get_color(style, &colour);
    colour.alpha *= (float)strength;
    return colour;
}

void tc_paint_use_colour(cairo_t *cairo, GtkWidget *widget, const char *name, double strength)
{
    const GdkRGBA colour = tc_paint_colour(widget, name, strength);
    gdk_cairo_set_source_rgba(cairo, &colour);
}

static double thousandths(const TcGlyph *glyph, TcTfmDimension dimension)
{
    return 1000 * tc_fix_to_double(glyph->font->tfm->chars[glyph->slot].dimensions[dimension]);
}

static gboolean is_char(const TcGlyph *glyph)
{
    return glyph->font && tc_tfm_has(glyph->font->tfm, glyph->slot);
}

/* What an AFM file says of a glyph wins over what its outline measures. */
static TcOutline measure(const TcGlyph *glyph)
{
    if (is_char(glyph)) {
        const TcCharFacts ink = tc_shelf_describe(glyph->shelf, glyph->font, glyph->slot);
        return (TcOutline){{0}, thousandths(glyph, TC_TFM_WIDTH), ink.left, ink.bottom, ink.right, ink.top};
    }
    TcOutline size = glyph->lent.outline ? *glyph->lent.outline : (TcOutline){0};
    const TcAfmGlyph *metrics = glyph->lent.metrics;
    if (metrics)
        size.advance = metrics->advance[0].x;
    if (metrics && metrics->has_box)
        size = (TcOutline){size.path,       size.advance,    metrics->box[0],
                           metrics->box[1], metrics->box[2], metrics->box[3]};
    return size;
}

/* The box that TeX knows of, where there is one. */
static TcOutline measure_box(const TcGlyph *glyph, const TcOutline *size)
{
    if (!is_char(glyph))
        return *size;
    return (TcOutline){.advance = size->advance,
                       .bottom = -thousandths(glyph, TC_TFM_DEPTH),
                       .right = size->advance,
                       .top = thousandths(glyph, TC_TFM_HEIGHT)};
}

gboolean tc_glyph_has_ink(const TcGlyph *glyph)
{
    if (is_char(glyph))
        return tc_shelf_describe(glyph->shelf, glyph->font, glyph->slot).form != TC_CHAR_BLANK;
    return glyph->lent.outline ? glyph->lent.outline->path.num_data > 0 : glyph->lent.metrics != NULL;
}

double tc_glyph_advance(const TcGlyph *glyph)
{
    return measure(glyph).advance;
}

void tc_glyph_draw(const TcGlyph *glyph, cairo_t *cairo)
{
    if (is_char(glyph))
        tc_draw_char(cairo, glyph->shelf, glyph->font, glyph->slot);
    else if (glyph->lent.outline)
        tc_draw_outline(cairo, glyph->lent.outline);
}

/* A glyph that is too large for the common baseline and size is moved and shrunk until it fits. */
static Placement place(const TcOutline *size, const graphene_rect_t *box)
{
    const double left = MIN(size->left, 0);
    const double right = MAX(size->right, size->advance);
    const double width = box->size.width;
    const double height = box->size.height;
    double scale = EM_PER_BOX * MIN(height, 1.1 * width) / 1000;
    scale = MIN(scale, 0.9 * width / MAX(right - left, 1));
    scale = MIN(scale, 0.9 * height / MAX(size->top - size->bottom, 1));

    double baseline = MIN(BASELINE * height, 0.97 * height + scale * size->bottom);
    baseline = MAX(baseline, 0.03 * height + scale * size->top);
    return (Placement){box->origin.x + (width - scale * (left + right)) / 2, round(box->origin.y + baseline),
                       scale};
}

static void add_bounds(cairo_t *cairo, const TcOutline *size, Placement at)
{
    cairo_rectangle(
        cairo, round(at.x + at.scale * size->left) - 0.5, round(at.y - at.scale * size->top) - 0.5,
        round(at.scale * (size->right - size->left)) + 1, round(at.scale * (size->top - size->bottom)) + 1);
}

static void draw_guides(cairo_t *cairo, GtkWidget *widget, const TcOutline *size, Placement at,
                        const graphene_rect_t *box)
{
    tc_paint_use_colour(cairo, widget, "accent_color", 0.07);
    cairo_rectangle(cairo, round(at.x), box->origin.y, round(at.scale * size->advance), box->size.height);
    cairo_fill(cairo);
    tc_paint_use_colour(cairo, widget, NULL, 0.25);
    cairo_rectangle(cairo, box->origin.x, at.y, box->size.width, 1);
    cairo_fill(cairo);
    tc_paint_use_colour(cairo, widget, "accent_color", 0.6);
    add_bounds(cairo, size, at);
    cairo_stroke(cairo);
}

static gboolean is_drawn(const TcGlyph *glyph)
{
    return is_char(glyph) || glyph->lent.outline;
}

static TcFigure figure_without_ink(const TcGlyph *glyph)
{
    TcFigure figure = {.known = is_drawn(glyph) || glyph->lent.metrics, .faint = glyph->faint};
    figure.size =
        figure.known ? measure(glyph) : (TcOutline){.advance = 560, .left = 40, .right = 520, .top = 680};
    figure.size.path = (cairo_path_t){0};
    figure.bounds = measure_box(glyph, &figure.size);
    return figure;
}

/* Draws all but the ink, and leaves the colour and the coordinates ready for that. */
static cairo_t *begin_figure(GtkWidget *widget, GtkSnapshot *snapshot, const TcFigure *figure, gboolean inked,
                             const graphene_rect_t *box, gboolean guides)
{
    const Placement at = place(&figure->size, box);
    cairo_t *cairo = gtk_snapshot_append_cairo(snapshot, box);
    cairo_set_line_width(cairo, 1);
    if (!figure->known)
        cairo_set_dash(cairo, (double[]){guides ? 5 : 2}, 1, 0);
    else if (guides)
        draw_guides(cairo, widget, &figure->bounds, at, box);
    if (!inked && (!figure->known || !guides)) {
        tc_paint_use_colour(cairo, widget, NULL, 0.4);
        add_bounds(cairo, &figure->size, at);
        cairo_stroke(cairo);
    }
    tc_paint_use_colour(cairo, widget, NULL, figure->faint ? 0.4 : 1);
    cairo_translate(cairo, at.x, at.y);
    cairo_scale(cairo, MAX(at.scale, 1e-6), MAX(at.scale, 1e-6));
    return cairo;
}

void tc_paint_glyph(GtkWidget *widget, GtkSnapshot *snapshot, const TcGlyph *glyph,
                    const graphene_rect_t *box, gboolean guides)
{
    const TcFigure figure = figure_without_ink(glyph);
    cairo_t *cairo = begin_figure(widget, snapshot, &figure, is_drawn(glyph), box, guides);
    tc_glyph_draw(glyph, cairo);
    cairo_destroy(cairo);
}

void tc_figure_record(TcFigure *figure, const TcGlyph *glyph)
{
    tc_figure_clear(figure);
    *figure = figure_without_ink(glyph);
    if (!is_drawn(glyph))
        return;
    figure->ink = cairo_recording_surface_create(CAIRO_CONTENT_ALPHA, NULL);
    cairo_t *cairo = cairo_create(figure->ink);
    tc_glyph_draw(glyph, cairo);
    cairo_destroy(cairo);
}

void tc_figure_clear(TcFigure *figure)
{
    g_clear_pointer(&figure->ink, cairo_surface_destroy);
}

void tc_paint_figure(GtkWidget *widget, GtkSnapshot *snapshot, const TcFigure *figure, const TcFigure *part,
                     const graphene_rect_t *box, gboolean guides)
{
    cairo_t *cairo = begin_figure(widget, snapshot, figure, figure->ink != NULL, box, guides);
    if (figure->ink)
        cairo_mask_surface(cairo, figure->ink, 0, 0);
    if (part && part->ink) {
        tc_paint_use_colour(cairo, widget, "accent_color", 1);
        cairo_mask_surface(cairo, part->ink, 0, 0);
    }
    cairo_destroy(cairo);
}

void tc_paint_caption(GtkWidget *widget, GtkSnapshot *snapshot, const char *text, const graphene_rect_t *box,
                      double strength)
{
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, text);
    const GdkRGBA colour = tc_paint_colour(widget, NULL, strength);
    int height = 0;
    pango_layout_set_width(layout, (int)box->size.width * PANGO_SCALE);
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    pango_layout_set_alignment(layout, PANGO_ALIGN_CENTER);
    pango_layout_get_pixel_size(layout, NULL, &height);

    gtk_snapshot_save(snapshot);
    gtk_snapshot_translate(
        snapshot,
        &GRAPHENE_POINT_INIT(box->origin.x, box->origin.y + roundf((box->size.height - (float)height) / 2)));
    gtk_snapshot_append_layout(snapshot, layout, &colour);
    gtk_snapshot_restore(snapshot);
}

void tc_paint_rule(GtkWidget *widget, GtkSnapshot *snapshot, const graphene_rect_t *box)
{
    const GdkRGBA colour = tc_paint_colour(widget, NULL, 0.13);
    gtk_snapshot_append_color(snapshot, &colour, box);
}

static void draw_mark(cairo_t *cairo, GtkWidget *widget, TcMarks mark, double x, double y)
{
    const double r = MARK_RADIUS;
    cairo_set_line_width(cairo, 1.4);
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    switch (mark) {
    case TC_MARK_MISSING:
        tc_paint_use_colour(cairo, widget, "error_color", 0.9);
        cairo_move_to(cairo, x - 0.8 * r, y - 0.8 * r);
        cairo_rel_line_to(cairo, 1.6 * r, 1.6 * r);
        cairo_move_to(cairo, x + 0.8 * r, y - 0.8 * r);
        cairo_rel_line_to(cairo, -1.6 * r, 1.6 * r);
        cairo_stroke(cairo);
        break;
    case TC_MARK_FAKED:
        tc_paint_use_colour(cairo, widget, "orange_4", 0.9);
        cairo_set_line_width(cairo, 1.1);
        cairo_move_to(cairo, x, y - r);
        cairo_line_to(cairo, x + r, y);
        cairo_line_to(cairo, x, y + r);
        cairo_line_to(cairo, x - r, y);
        cairo_close_path(cairo);
        cairo_stroke(cairo);
        break;
    case TC_MARK_LIGATURE:
        tc_paint_use_colour(cairo, widget, "success_color", 1);
        cairo_arc(cairo, x, y - r / 2, r, 0, G_PI);
        cairo_stroke(cairo);
        break;
    case TC_MARK_CHANGED:
        tc_paint_use_colour(cairo, widget, "accent_color", 1);
        cairo_arc(cairo, x, y, r, 0, 2 * G_PI);
        cairo_fill(cairo);
        break;
    case TC_MARK_PROBLEM:
        tc_paint_use_colour(cairo, widget, "warning_color", 1);
        cairo_move_to(cairo, x, y - r - 1);
        cairo_line_to(cairo, x + r + 1, y + r);
        cairo_line_to(cairo, x - r - 1, y + r);
        cairo_fill(cairo);
        break;
    case TC_MARK_DIFFERS:
        tc_paint_use_colour(cairo, widget, "purple_2", 1);
        cairo_rectangle(cairo, x - 2 * r, y - 1.5, 4 * r, 3);
        cairo_fill(cairo);
        break;
    }
}

void tc_paint_marks(GtkWidget *widget, GtkSnapshot *snapshot, TcMarks marks, const graphene_rect_t *box)
{
    if (!marks)
        return;
    /* In a small slot they shrink, to stay clear of the glyph. */
    const double scale = CLAMP(MIN(box->size.width, box->size.height) / 36, 0.7, 1.25);
    const double right = box->size.width / scale - MARK_INSET;
    const double bottom = box->size.height / scale - MARK_INSET;
    /* A glyph is never both missing and faked. */
    const double places[][2] = {
        {MARK_INSET, MARK_INSET}, {MARK_INSET, MARK_INSET},
        {MARK_INSET, bottom},     {right, MARK_INSET},
        {right, bottom},          {(right + MARK_INSET) / 2, bottom + MARK_INSET - 1.5}};
    cairo_t *cairo = gtk_snapshot_append_cairo(snapshot, box);
    cairo_translate(cairo, box->origin.x, box->origin.y);
    cairo_scale(cairo, scale, scale);
    for (guint bit = 0; bit < G_N_ELEMENTS(places); bit++)
        if (marks & (1U << bit))
            draw_mark(cairo, widget, 1U << bit, places[bit][0], places[bit][1]);
    cairo_destroy(cairo);
}

void tc_paint_mark_sample(GtkWidget *widget, GtkSnapshot *snapshot, TcMarks mark, const graphene_rect_t *box)
{
    cairo_t *cairo = gtk_snapshot_append_cairo(snapshot, box);
    draw_mark(cairo, widget, mark, box->origin.x + box->size.width / 2, box->origin.y + box->size.height / 2);
    cairo_destroy(cairo);
}

const char *tc_mark_name(TcMarks mark)
{
    switch (mark) {
    case TC_MARK_MISSING:
        return _("not in the font");
    case TC_MARK_FAKED:
        return _("faked");
    case TC_MARK_LIGATURE:
        return _("in a ligature");
    case TC_MARK_CHANGED:
        return _("changed");
    case TC_MARK_PROBLEM:
        return _("problem");
    default:
        return _("differs");
    }
}

void tc_marks_describe(GString *text, TcMarks marks)
{
    for (TcMarks mark = 1; mark <= TC_MARK_LAST; mark <<= 1)
        if (marks & mark)
            g_string_append_printf(text, ", %s", tc_mark_name(mark));
}

void tc_paint_drag_icon(GtkWidget *widget, GtkDragSource *source, const TcGlyph *glyph)
{
    const graphene_rect_t box = GRAPHENE_RECT_INIT(0, 0, 48, 48);
    const GdkRGBA card = tc_paint_colour(widget, "view_bg_color", 1);
    const GdkRGBA edge = tc_paint_colour(widget, "accent_color", 1);
    GskRoundedRect outline;
    GtkSnapshot *snapshot = gtk_snapshot_new();
    gtk_snapshot_append_color(snapshot, &card, &box);
    gtk_snapshot_append_border(snapshot, gsk_rounded_rect_init_from_rect(&outline, &box, 0),
                               (float[]){2, 2, 2, 2}, (GdkRGBA[]){edge, edge, edge, edge});
    tc_paint_glyph(widget, snapshot, glyph, &box, FALSE);
    g_autoptr(GdkPaintable) icon = gtk_snapshot_free_to_paintable(snapshot, &box.size);
    /* Beside the pointer, so that the slot under it stays in sight. */
    gtk_drag_source_set_icon(source, icon, -8, -8);
}
