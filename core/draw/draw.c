#include "draw/draw.h"

#include "draw/private.h"

#define FRAME_THICKNESS 24.0 /* in thousandths of an em */
#define HAIRLINE 0.008       /* in ems */

static double points(gint64 length)
{
    return (double)length / TC_SP_PER_POINT;
}

void tc_draw_outline(cairo_t *cr, const TcOutline *outline)
{
    cairo_save(cr);
    cairo_new_path(cr);
    cairo_scale(cr, 1, -1);
    cairo_append_path(cr, &outline->path);
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_WINDING);
    cairo_fill(cr);
    cairo_restore(cr);
}

static void draw_frame(cairo_t *cr, const TcFont *font, int slot)
{
    const TcOutline box = tc_char_frame(font, slot);
    cairo_save(cr);
    cairo_new_path(cr);
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
    /* Its sides stand back a little, so that neighbours stay apart. */
    for (int edge = 0; edge < 2; edge++) {
        const double inset = edge * FRAME_THICKNESS;
        const double side = inset + FRAME_THICKNESS / 2;
        cairo_rectangle(cr, box.left + side, inset - box.top, box.right - box.left - 2 * side,
                        box.top - box.bottom - 2 * inset);
    }
    cairo_fill(cr);
    cairo_restore(cr);
}

/* `unit` is the length of a scaled point. */
static void draw_mark(cairo_t *cr, TcShelf *shelf, const TcMark *mark, double unit)
{
    cairo_save(cr);
    cairo_new_path(cr);
    cairo_translate(cr, unit * (double)mark->x, -unit * (double)mark->y);
    if (!mark->font) {
        cairo_rectangle(cr, 0, 0, unit * (double)mark->width, -unit * (double)mark->height);
        cairo_fill(cr);
    } else if (mark->size > 0) {
        const TcOutline *outline = tc_shelf_glyph(shelf, mark->font, mark->slot)->outline;
        cairo_scale(cr, unit * mark->size / 1000, unit * mark->size / 1000);
        if (outline)
            tc_draw_outline(cr, outline);
        else
            draw_frame(cr, mark->font, mark->slot);
    }
    cairo_restore(cr);
}

void tc_draw_char(cairo_t *cr, TcShelf *shelf, const TcFont *font, int slot)
{
    if (!tc_font_has_char(font, slot))
        return;
    g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(TcMark));
    if (!tc_expand_char(shelf->fonts, font, slot, TC_EXACT_SIZE, marks))
        draw_frame(cr, font, slot);
    for (guint index = 0; index < marks->len; index++)
        draw_mark(cr, shelf, &g_array_index(marks, TcMark, index), 1000.0 / TC_EXACT_SIZE);
}

/* The size that signs take their measure from. */
static double em_of(const TcLineItem *item)
{
    return item->size > 0 ? points(item->size) : 10;
}

/* A proofreader's caret, under a dotted line. */
static void draw_gap(cairo_t *cr)
{
    enum { DOTS = 7, PITCH = 110, DOT = 36 };
    for (int dot = 0; dot < DOTS; dot++)
        cairo_rectangle(cr, -DOT / 2.0, -dot * PITCH, DOT, -DOT);
    cairo_move_to(cr, 0, 40);
    cairo_line_to(cr, 110, 230);
    cairo_line_to(cr, -110, 230);
    cairo_fill(cr);
}

static void draw_item(cairo_t *cr, TcShelf *shelf, const TcLine *line, guint item)
{
    const TcLineItem *it = &g_array_index(line->items, TcLineItem, item);
    for (guint index = it->first_mark; index < it->first_mark + it->mark_count; index++)
        draw_mark(cr, shelf, &g_array_index(line->marks, TcMark, index), points(1));
    if (it->mark_count > 0 || (it->kind != TC_ITEM_GAP && it->kind != TC_ITEM_CHAR))
        return;
    cairo_save(cr);
    cairo_new_path(cr);
    cairo_translate(cr, points(it->x), -points(it->y));
    cairo_scale(cr, em_of(it) / 1000, em_of(it) / 1000);
    /* A character with no marks is blank, or has lost its parts and gets a frame. */
    if (it->kind == TC_ITEM_CHAR)
        tc_draw_char(cr, shelf, it->font, it->slot);
    else
        draw_gap(cr);
    cairo_restore(cr);
}

static void draw_box(cairo_t *cr, const TcLineItem *item)
{
    cairo_rectangle(cr, points(item->x), -points(item->y + item->height), points(item->width),
                    points(item->height + item->depth));
    cairo_set_source_rgba(cr, 0.21, 0.52, 0.89, 0.08);
    cairo_fill_preserve(cr);
    cairo_set_source_rgba(cr, 0.21, 0.52, 0.89, 0.8);
    cairo_set_line_width(cr, HAIRLINE * em_of(item));
    cairo_stroke(cr);
}

/* A band as wide as the kern: red where it tightens, green where it loosens. */
static void draw_kern(cairo_t *cr, const TcLine *line, const TcLineItem *item)
{
    const double overhang = MIN(0.08 * points(line->height + line->depth), 2);
    cairo_rectangle(cr, points(item->x), -points(line->height) - overhang, points(item->width),
                    points(line->height + line->depth) + 2 * overhang);
    if (item->width < 0)
        cairo_set_source_rgba(cr, 0.88, 0.11, 0.14, 0.35);
    else
        cairo_set_source_rgba(cr, 0.15, 0.64, 0.41, 0.4);
    cairo_fill(cr);
}

void tc_draw_items(cairo_t *cr, TcShelf *shelf, const TcLine *line, guint first, guint end, TcDrawFlags flags)
{
    cairo_save(cr);
    cairo_new_path(cr);
    for (guint index = first; index < end; index++) {
        const TcLineItem *item = &g_array_index(line->items, TcLineItem, index);
        if (item->kind == TC_ITEM_CHAR && (flags & TC_DRAW_BOXES))
            draw_box(cr, item);
        else if (item->kind == TC_ITEM_KERN && (flags & TC_DRAW_KERNS))
            draw_kern(cr, line, item);
    }
    cairo_restore(cr);
    for (guint index = first; index < end; index++)
        draw_item(cr, shelf, line, index);
}
