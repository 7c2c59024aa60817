/* Following a recipe as a DVI driver follows the packet made from it. */
#include "fontinst/metrics.h"

typedef struct {
    double x, y;
} Point;

typedef struct {
    GArray *parts;
    GArray *pushed;
    Point pen;
    guint step;
} Walk;

static double thousandths(int number)
{
    return number / 1000.0;
}

static void place(Walk *walk, TcRecipePart part)
{
    part.x = walk->pen.x;
    part.y = walk->pen.y;
    part.step = walk->step;
    g_array_append_val(walk->parts, part);
}

static void follow_glyph(Walk *walk, const TcMetricGlyph *glyph, double scale);

static void follow_step(Walk *walk, const TcRecipeStep *step, double scale)
{
    const Point start = walk->pen;
    const double first = step->numbers[0] * scale;
    const double second = step->numbers[1] * scale;
    switch (step->command) {
    case TC_RECIPE_GLYPH:
        follow_glyph(walk, step->glyph, scale * thousandths(step->numbers[0]));
        break;
    case TC_RECIPE_PCC:
        walk->pen = (Point){start.x + first, start.y + second};
        follow_glyph(walk, step->glyph, scale);
        walk->pen = start;
        break;
    case TC_RECIPE_RULE:
        place(walk, (TcRecipePart){.kind = TC_RECIPE_PART_RULE, .width = first, .height = second});
        walk->pen.x += first;
        break;
    case TC_RECIPE_SPECIAL:
        place(walk, (TcRecipePart){.kind = TC_RECIPE_PART_SPECIAL, .text = step->text});
        break;
    case TC_RECIPE_WARNING:
        place(walk, (TcRecipePart){.kind = TC_RECIPE_PART_WARNING, .text = step->text});
        break;
    case TC_RECIPE_MOVE_UP:
        walk->pen.y += first;
        break;
    case TC_RECIPE_PUSH:
        g_array_append_val(walk->pushed, start);
        break;
    case TC_RECIPE_POP:
        if (walk->pushed->len > 0) {
            walk->pen = g_array_index(walk->pushed, Point, walk->pushed->len - 1);
            g_array_set_size(walk->pushed, walk->pushed->len - 1);
        }
        break;
    default:
        walk->pen.x += step->move * scale;
    }
}

/* The limit on a glyph's total steps bounds the recursion. */
static void follow_glyph(Walk *walk, const TcMetricGlyph *glyph, double scale)
{
    if (glyph && glyph->kind == TC_METRIC_RAW) {
        const double size = scale * thousandths(glyph->raw.raw_scale) * thousandths(glyph->raw.scale);
        place(walk, (TcRecipePart){.kind = TC_RECIPE_PART_GLYPH, .raw = &glyph->raw, .scale = size});
        walk->pen.x += glyph->box[TC_METRIC_WIDTH] * scale;
    }
    for (guint index = 0; glyph && index < glyph->step_count; index++)
        follow_step(walk, &glyph->steps[index], scale);
}

GArray *tc_metric_glyph_parts(const TcMetricGlyph *glyph)
{
    g_autoptr(GArray) pushed = g_array_new(FALSE, FALSE, sizeof(Point));
    Walk walk = {.parts = g_array_new(FALSE, FALSE, sizeof(TcRecipePart)), .pushed = pushed};
    if (glyph->kind == TC_METRIC_RAW)
        follow_glyph(&walk, glyph, 1);
    for (; walk.step < glyph->step_count; walk.step++)
        follow_step(&walk, &glyph->steps[walk.step], 1);
    return walk.parts;
}
