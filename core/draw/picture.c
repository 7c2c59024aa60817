/* Pictures of lines. */
#include "draw/canvas.h"

#define DPI 300.0
#define MARGIN 10.0
#define LINE_GAP 9.0
#define CAPTION_HEIGHT 8.0 /* from its top to the top of the line */

static const TcLabelStyle caption_style = {.size = 5.5, .grey = 0.4};

/* In points from the start of the baseline, y up. */
typedef struct {
    double left, bottom, right, top;
} Bounds;

static void include(Bounds *bounds, double x, double y, double scale, Bounds part)
{
    bounds->left = MIN(bounds->left, x + scale * part.left);
    bounds->bottom = MIN(bounds->bottom, y + scale * part.bottom);
    bounds->right = MAX(bounds->right, x + scale * part.right);
    bounds->top = MAX(bounds->top, y + scale * part.top);
}

/* Ink may reach well beyond TeX's box. */
static Bounds measure(const TcPictureLine *row)
{
    const double point = 1.0 / TC_SP_PER_POINT;
    const TcLine *line = row->line;
    Bounds bounds = {0};
    include(&bounds, 0, 0, point,
            (Bounds){0, (double)-line->depth, (double)line->width, (double)line->height});
    for (guint index = 0; index < line->items->len; index++) {
        const TcLineItem *item = &g_array_index(line->items, TcLineItem, index);
        Bounds ink = {0, -250, 0, 750};
        if (item->kind == TC_ITEM_CHAR) {
            const TcCharFacts facts = tc_shelf_describe(row->shelf, item->font, item->slot);
            ink = (Bounds){facts.left, facts.bottom, facts.right, facts.top};
        }
        if (item->kind == TC_ITEM_CHAR || item->kind == TC_ITEM_GAP)
            include(&bounds, point * (double)item->x, point * (double)item->y, point * item->size / 1000,
                    ink);
    }
    return bounds;
}

GBytes *tc_picture_lines(TcPictureFormat format, const TcPictureLine *lines, guint count, TcDrawFlags flags,
                         GError **error)
{
    g_autofree double *baselines = g_new(double, count);
    g_autofree double *tops = g_new(double, count);
    double left = 0;
    double right = 0;
    double y = MARGIN;
    for (guint index = 0; index < count; index++) {
        const Bounds bounds = measure(&lines[index]);
        const char *caption = lines[index].caption;
        tops[index] = y + (index > 0 ? LINE_GAP : 0);
        baselines[index] = tops[index] + (caption ? CAPTION_HEIGHT : 0) + bounds.top;
        y = baselines[index] - bounds.bottom;
        left = MIN(left, bounds.left);
        right = MAX(right, bounds.right);
        if (caption)
            right = MAX(right, tc_label_width(&caption_style, caption));
    }
    TcCanvas *canvas = tc_canvas_new(format, right - left + 2 * MARGIN, y + MARGIN, DPI, error);
    if (!canvas)
        return NULL;
    cairo_t *cr = tc_canvas_cairo(canvas);
    cairo_translate(cr, MARGIN - left, 0);
    for (guint index = 0; index < count; index++) {
        if (lines[index].caption)
            tc_label_draw(cr, &caption_style, 0, tops[index] + 0.8 * caption_style.size, right + MARGIN,
                          lines[index].caption);
        cairo_save(cr);
        cairo_translate(cr, 0, baselines[index]);
        tc_draw_items(cr, lines[index].shelf, lines[index].line, 0, lines[index].line->items->len, flags);
        cairo_restore(cr);
    }
    return tc_canvas_finish(canvas, error);
}
