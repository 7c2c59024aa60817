#include "proof/recipe.h"

static void add_path(GArray *data, const cairo_path_t *path, const TcRecipePart *part)
{
    for (int index = 0; index < path->num_data; index += path->data[index].header.length) {
        g_array_append_val(data, path->data[index]);
        for (int point = 1; point < path->data[index].header.length; point++) {
            cairo_path_data_t moved = path->data[index + point];
            moved.point.x = part->x + part->scale * moved.point.x;
            moved.point.y = part->y + part->scale * moved.point.y;
            g_array_append_val(data, moved);
        }
    }
}

/* Anticlockwise, as Type 1 outlines run, so that ink on ink stays ink. */
static void add_rule(GArray *data, const TcRecipePart *part)
{
    const double corners[][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    for (gsize index = 0; index < G_N_ELEMENTS(corners) && part->width > 0 && part->height > 0; index++) {
        const cairo_path_data_t step[] = {{.header = {index ? CAIRO_PATH_LINE_TO : CAIRO_PATH_MOVE_TO, 2}},
                                          {.point = {part->x + corners[index][0] * part->width,
                                                     part->y + corners[index][1] * part->height}}};
        g_array_append_vals(data, step, G_N_ELEMENTS(step));
    }
}

static void add_glyph(GArray *data, const TcRecipePart *part, TcSpecimen *specimen)
{
    const TcOutline *outline = specimen ? tc_specimen_glyph(specimen, part->raw->name, 0).outline : NULL;
    if (outline)
        add_path(data, &outline->path, part);
}

TcOutline *tc_recipe_outline_new(const TcMetricGlyph *glyph, int step, TcSpecimen *specimen)
{
    g_autoptr(GArray) parts = tc_metric_glyph_parts(glyph);
    GArray *data = g_array_new(FALSE, FALSE, sizeof(cairo_path_data_t));
    for (guint index = 0; index < parts->len; index++) {
        const TcRecipePart *part = &g_array_index(parts, TcRecipePart, index);
        if (step != TC_WHOLE_RECIPE && part->step != (guint)step)
            continue;
        if (part->kind == TC_RECIPE_PART_GLYPH)
            add_glyph(data, part, specimen);
        else if (part->kind == TC_RECIPE_PART_RULE)
            add_rule(data, part);
    }
    TcOutline *outline = g_new(TcOutline, 1);
    *outline = (TcOutline){
        .path = {CAIRO_STATUS_SUCCESS, &g_array_index(data, cairo_path_data_t, 0), (int)data->len},
        .advance = glyph->box[TC_METRIC_WIDTH],
        .bottom = -glyph->box[TC_METRIC_DEPTH],
        .right = glyph->box[TC_METRIC_WIDTH],
        .top = glyph->box[TC_METRIC_HEIGHT]};
    g_array_free(data, FALSE);
    return outline;
}

void tc_recipe_outline_free(TcOutline *outline)
{
    g_free(outline->path.data);
    g_free(outline);
}

TcRecipeForm tc_recipe_form(const TcMetricGlyph *glyph)
{
    if (glyph->kind != TC_METRIC_BUILT)
        return TC_RECIPE_PLAIN;
    g_autoptr(GArray) parts = tc_metric_glyph_parts(glyph);
    TcRecipeForm form = parts->len > 1 ? TC_RECIPE_FAKED : TC_RECIPE_PLAIN;
    for (guint index = 0; index < parts->len; index++) {
        const TcRecipePart *part = &g_array_index(parts, TcRecipePart, index);
        if (part->kind == TC_RECIPE_PART_WARNING)
            return TC_RECIPE_PLACEHOLDER;
        if (part->kind != TC_RECIPE_PART_GLYPH || part->y != 0 || part->scale != 1)
            form = TC_RECIPE_FAKED;
    }
    return form;
}
