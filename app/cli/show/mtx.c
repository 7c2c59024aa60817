/* What show says about an MTX file alone, with no metrics below it. */
#include "cli/show/show.h"

#include "base/text.h"

#include <glib/gi18n.h>

static const char *const dimension_keys[TC_METRIC_DIMENSIONS] = {"width", "height", "depth", "italic"};

static void print_amount(GString *text, int amount, gboolean unknown)
{
    if (unknown)
        g_string_append_printf(text, " %6s", "?");
    else
        g_string_append_printf(text, " %6d", amount);
}

static void print_glyph(const TcMetricGlyph *glyph)
{
    g_autoptr(GString) box = g_string_new(NULL);
    for (TcMetricDimension dimension = 0; dimension < TC_METRIC_DIMENSIONS; dimension++)
        print_amount(box, glyph->box[dimension], (glyph->unknown >> dimension & 1) != 0);
    tc_cli_print_line("  %-24s%s", glyph->name, box->str);
}

static void print_kern(const TcMetricKern *kern)
{
    const char *model = tc_metric_kern_model(kern);
    g_autoptr(GString) text = g_string_new(NULL);
    print_amount(text, kern->amount, kern->unknown);
    if (model)
        g_string_append_printf(text, _("  like %s"), model);
    tc_cli_print_line("  %-16s %-16s%s", kern->left, kern->right, text->str);
}

static void print_mtx(const TcMtx *mtx, const GPtrArray *kerns)
{
    tc_cli_print_line(ngettext("%u glyph, with width, height, depth and italic correction",
                               "%u glyphs, with width, height, depth and italic correction",
                               mtx->glyphs->len),
                      mtx->glyphs->len);
    for (guint index = 0; index < mtx->glyphs->len; index++)
        print_glyph(g_ptr_array_index(mtx->glyphs, index));
    tc_cli_print_line(ngettext("%u kern", "%u kerns", kerns->len), kerns->len);
    for (guint index = 0; index < kerns->len; index++)
        print_kern(g_ptr_array_index(kerns, index));
    if (mtx->needs->len > 0)
        tc_cli_print_line(ngettext("%u glyph must come from other files",
                                   "%u glyphs must come from other files", mtx->needs->len),
                          mtx->needs->len);
    for (guint index = 0; index < mtx->needs->len; index++)
        tc_cli_print_line("  %s", (const char *)g_ptr_array_index(mtx->needs, index));
}

static void describe_amount(TcJson *json, const char *key, int amount, gboolean unknown)
{
    if (unknown)
        tc_json_set_null(json, key);
    else
        tc_json_set_number(json, key, amount);
}

static void describe_glyph(const TcMetricGlyph *glyph, TcJson *json)
{
    tc_json_set_text(json, "name", glyph->name);
    for (TcMetricDimension dimension = 0; dimension < TC_METRIC_DIMENSIONS; dimension++)
        describe_amount(json, dimension_keys[dimension], glyph->box[dimension],
                        (glyph->unknown >> dimension & 1) != 0);
    tc_json_set_place(json, glyph->origin.span);
}

static void describe_kern(const TcMetricKern *kern, TcJson *json)
{
    tc_json_set_text(json, "left", kern->left);
    tc_json_set_text(json, "right", kern->right);
    describe_amount(json, "amount", kern->amount, kern->unknown);
    tc_json_set_text(json, "like", tc_metric_kern_model(kern));
    tc_json_set_place(json, kern->origin.span);
}

static void describe_mtx(const TcMtx *mtx, const GPtrArray *kerns, TcJson *json)
{
    TcJson *glyphs = tc_json_set_array(json, "glyphs");
    TcJson *pairs = tc_json_set_array(json, "kerns");
    TcJson *needs = tc_json_set_array(json, "needs");
    for (guint index = 0; index < mtx->glyphs->len; index++)
        describe_glyph(g_ptr_array_index(mtx->glyphs, index), tc_json_add_object(glyphs));
    for (guint index = 0; index < kerns->len; index++)
        describe_kern(g_ptr_array_index(kerns, index), tc_json_add_object(pairs));
    for (guint index = 0; index < mtx->needs->len; index++)
        tc_json_set_text(needs, NULL, g_ptr_array_index(mtx->needs, index));
}

void tc_cli_show_mtx(TcCli *cli, const TcModel *model, TcDiagnostics *findings)
{
    g_autoptr(GPtrArray) kerns = tc_metrics_list_kerns(model->mtx->metrics);
    if (cli->json)
        describe_mtx(model->mtx, kerns, cli->json);
    else
        print_mtx(model->mtx, kerns);
}
