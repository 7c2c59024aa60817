/* What show says about an AFM file. */
#include "cli/show/show.h"

#include <glib/gi18n.h>

static void print_glyph(const TcAfmGlyph *glyph)
{
    const double *box = glyph->box;
    g_autofree char *corners =
        glyph->has_box ? g_strdup_printf("[%g %g %g %g]", box[0], box[1], box[2], box[3]) : g_strdup("");
    tc_cli_print_line("%5d  %-24s %8g  %s", glyph->code, glyph->name ? glyph->name : "", glyph->advance[0].x,
                      corners);
    for (guint index = 0; index < glyph->ligature_count; index++)
        tc_cli_print_line("%9sLIG %s %s", "", glyph->ligatures[index].next, glyph->ligatures[index].result);
}

static void print_kerns(const TcAfm *afm)
{
    guint count = 0;
    for (guint index = 0; index < afm->kerns->len; index++)
        count += tc_afm_kern_applies(&g_array_index(afm->kerns, TcAfmKern, index));
    tc_cli_print_line(ngettext("%u kern", "%u kerns", count), count);
    for (guint index = 0; index < afm->kerns->len; index++) {
        const TcAfmKern *kern = &g_array_index(afm->kerns, TcAfmKern, index);
        if (tc_afm_kern_applies(kern))
            tc_cli_print_line("  %s %s %g", kern->left, kern->right, kern->amount.x);
    }
}

static void print_composites(const GArray *composites)
{
    if (composites->len > 0)
        tc_cli_print_line(ngettext("%u composite", "%u composites", composites->len), composites->len);
    for (guint index = 0; index < composites->len; index++) {
        const TcAfmComposite *composite = &g_array_index(composites, TcAfmComposite, index);
        tc_cli_print_line("  %s", composite->name);
        for (guint at = 0; at < composite->part_count; at++) {
            const TcAfmPart *part = &composite->parts[at];
            tc_cli_print_line("    %s %g %g", part->glyph, part->offset.x, part->offset.y);
        }
    }
}

static void print_afm(const TcModel *model)
{
    const TcAfm *afm = model->afm;
    for (guint index = 0; index < afm->properties->len; index++) {
        const TcAfmProperty *property = &g_array_index(afm->properties, TcAfmProperty, index);
        tc_cli_print_line("%-20s %s", property->key, property->value);
    }
    tc_cli_print_line(ngettext("%u glyph", "%u glyphs", afm->glyphs->len), afm->glyphs->len);
    for (guint index = 0; index < afm->glyphs->len; index++)
        print_glyph(&g_array_index(afm->glyphs, TcAfmGlyph, index));
    print_kerns(afm);
    print_composites(afm->composites);
}

static void set_vector(TcJson *json, const char *key, TcAfmVector vector)
{
    tc_json_set_numbers(json, key, (const double[]){vector.x, vector.y}, 2);
}

static void describe_properties(const GArray *properties, TcJson *json)
{
    TcJson *horizontal = tc_json_set_object(json, "properties");
    TcJson *vertical = tc_json_set_object(json, "vertical_properties");
    for (guint index = 0; index < properties->len; index++) {
        const TcAfmProperty *property = &g_array_index(properties, TcAfmProperty, index);
        if (g_str_equal(property->key, "Comment"))
            continue;
        if (property->direction != 1)
            tc_json_set_text(horizontal, property->key, property->value);
        if (property->direction >= 1)
            tc_json_set_text(vertical, property->key, property->value);
    }
}

static void describe_glyph(const TcAfmGlyph *glyph, TcJson *json)
{
    tc_json_set_text(json, "name", glyph->name);
    tc_json_set_number(json, "code", glyph->code);
    tc_json_set_number(json, "width", glyph->advance[0].x);
    if (glyph->has_box)
        tc_json_set_numbers(json, "bbox", glyph->box, G_N_ELEMENTS(glyph->box));
    else
        tc_json_set_null(json, "bbox");

    TcJson *ligatures = tc_json_set_array(json, "ligatures");
    for (guint index = 0; index < glyph->ligature_count; index++) {
        TcJson *item = tc_json_add_object(ligatures);
        tc_json_set_text(item, "next", glyph->ligatures[index].next);
        tc_json_set_text(item, "result", glyph->ligatures[index].result);
    }
    if (glyph->advance[0].y != 0)
        set_vector(json, "advance", glyph->advance[0]);
    if (glyph->advance[1].x != 0 || glyph->advance[1].y != 0)
        set_vector(json, "vertical_advance", glyph->advance[1]);
    if (glyph->has_vertical_origin)
        set_vector(json, "vertical_origin", glyph->vertical_origin);
    tc_json_set_number(json, "line", tc_span_line(glyph->span));
}

static TcJson *add_pair(TcJson *pairs, const TcAfmKern *kern)
{
    TcJson *item = tc_json_add_object(pairs);
    tc_json_set_text(item, "left", kern->left);
    tc_json_set_text(item, "right", kern->right);
    return item;
}

static void describe_kerns(const GArray *kerns, TcJson *json)
{
    TcJson *horizontal = tc_json_set_array(json, "kerns");
    TcJson *vertical = tc_json_set_array(json, "vertical_kerns");
    for (guint index = 0; index < kerns->len; index++) {
        const TcAfmKern *kern = &g_array_index(kerns, TcAfmKern, index);
        if (tc_afm_kern_applies(kern))
            tc_json_set_number(add_pair(horizontal, kern), "amount", kern->amount.x);
        if (!kern->hidden && (kern->direction == 1 || kern->amount.y != 0)) {
            TcJson *item = add_pair(vertical, kern);
            tc_json_set_number(item, "direction", kern->direction);
            set_vector(item, "offset", kern->amount);
        }
    }
}

static void describe_track(const TcAfmTrack *track, TcJson *json)
{
    tc_json_set_number(json, "degree", track->degree);
    tc_json_set_number(json, "min_size", track->min_size);
    tc_json_set_number(json, "min_kern", track->min_kern);
    tc_json_set_number(json, "max_size", track->max_size);
    tc_json_set_number(json, "max_kern", track->max_kern);
}

static void describe_composite(const TcAfmComposite *composite, TcJson *json)
{
    tc_json_set_text(json, "name", composite->name);
    TcJson *parts = tc_json_set_array(json, "parts");
    for (guint index = 0; index < composite->part_count; index++) {
        TcJson *item = tc_json_add_object(parts);
        tc_json_set_text(item, "glyph", composite->parts[index].glyph);
        set_vector(item, "offset", composite->parts[index].offset);
    }
}

static void describe_afm(const TcModel *model, TcJson *json)
{
    const TcAfm *afm = model->afm;
    describe_properties(afm->properties, json);
    TcJson *glyphs = tc_json_set_array(json, "glyphs");
    for (guint index = 0; index < afm->glyphs->len; index++)
        describe_glyph(&g_array_index(afm->glyphs, TcAfmGlyph, index), tc_json_add_object(glyphs));
    describe_kerns(afm->kerns, json);
    TcJson *tracks = tc_json_set_array(json, "tracks");
    for (guint index = 0; index < afm->tracks->len; index++)
        describe_track(&g_array_index(afm->tracks, TcAfmTrack, index), tc_json_add_object(tracks));
    TcJson *composites = tc_json_set_array(json, "composites");
    for (guint index = 0; index < afm->composites->len; index++)
        describe_composite(&g_array_index(afm->composites, TcAfmComposite, index),
                           tc_json_add_object(composites));
}

void tc_cli_show_afm(TcCli *cli, const TcModel *model, TcDiagnostics *findings)
{
    if (cli->json)
        describe_afm(model, cli->json);
    else
        print_afm(model);
}
