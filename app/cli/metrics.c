/* metrics: fontinst's glyphs and kerns after a list of files, and where each comes from. */
#include "cli.h"

#include "fontinst/etx.h"

#include <glib/gi18n.h>

static const char *const dimension_keys[TC_METRIC_DIMENSIONS] = {"width", "height", "depth", "italic"};

static void describe_origin(const TcMetricOrigin *origin, TcJson *json)
{
    tc_json_set_place(json, origin->span);
    tc_json_set_number(json, "input", origin->file);
    if (origin->caller)
        tc_json_set_place(tc_json_set_object(json, "caller"), *origin->caller);
}

static void describe_step(const TcRecipeStep *step, TcJson *json)
{
    tc_json_set_text(json, "command", tc_recipe_command_name(step->command));
    if (step->text)
        tc_json_set_text(json, "text", step->text);
    tc_json_set_numbers(json, "numbers", (const double[]){step->numbers[0], step->numbers[1]},
                        tc_recipe_command_numbers(step->command));
    describe_origin(&step->origin, json);
}

static void describe_part(const TcRecipePart *part, TcJson *json)
{
    static const char *const kinds[] = {"glyph", "rule", "special", "warning"};
    tc_json_set_text(json, "kind", kinds[part->kind]);
    tc_json_set_number(json, "x", part->x);
    tc_json_set_number(json, "y", part->y);
    if (part->kind == TC_RECIPE_PART_GLYPH) {
        tc_json_set_text(json, "font", part->raw->font);
        tc_json_set_number(json, "slot", part->raw->slot);
        tc_json_set_text(json, "glyph", part->raw->name);
        tc_json_set_number(json, "scale", part->scale);
    } else if (part->kind == TC_RECIPE_PART_RULE) {
        tc_json_set_number(json, "width", part->width);
        tc_json_set_number(json, "height", part->height);
    } else {
        tc_json_set_text(json, "text", part->text);
    }
}

static void describe_glyph(const TcMetricGlyph *glyph, TcJson *json)
{
    static const char *const kinds[] = {"raw", "unencoded", "built"};
    g_autoptr(GArray) parts = tc_metric_glyph_parts(glyph);
    tc_json_set_text(json, "name", glyph->name);
    for (TcMetricDimension which = 0; which < TC_METRIC_DIMENSIONS; which++)
        tc_json_set_number(json, dimension_keys[which], glyph->box[which]);
    tc_json_set_text(json, "kind", kinds[glyph->kind]);
    describe_origin(&glyph->origin, json);
    TcJson *steps = tc_json_set_array(json, "steps");
    for (guint index = 0; index < glyph->step_count; index++)
        describe_step(&glyph->steps[index], tc_json_add_object(steps));
    TcJson *placed = tc_json_set_array(json, "parts");
    for (guint index = 0; index < parts->len; index++)
        describe_part(&g_array_index(parts, TcRecipePart, index), tc_json_add_object(placed));
}

static void describe_amount(const TcMetricKern *kern, TcJson *json)
{
    tc_json_set_number(json, "amount", kern->amount);
    if (kern->command != TC_KERNING_SET)
        tc_json_set_text(json, "command", tc_kerning_command_name(kern->command));
    if (kern->from)
        tc_json_set_text(json, "like", tc_metric_kern_model(kern));
    describe_origin(&kern->origin, json);
}

static void describe_kern(const TcMetrics *metrics, const TcMetricKern *kern, TcJson *json)
{
    g_autoptr(GPtrArray) hidden = tc_metrics_list_hidden_kerns(metrics, kern);
    TcJson *losers = NULL;
    tc_json_set_text(json, "left", kern->left);
    tc_json_set_text(json, "right", kern->right);
    describe_amount(kern, json);
    if (hidden->len > 0)
        losers = tc_json_set_array(json, "hides");
    for (guint index = 0; index < hidden->len; index++)
        describe_amount(g_ptr_array_index(hidden, index), tc_json_add_object(losers));
}

/* As a tree, a million kerns would take too much memory. */
static void describe_kerns(const TcMetrics *metrics, TcJson *items)
{
    g_autoptr(GPtrArray) kerns = tc_metrics_list_kerns(metrics);
    for (guint index = 0; index < kerns->len; index++) {
        g_autoptr(TcJson) item = tc_json_new_object();
        describe_kern(metrics, g_ptr_array_index(kerns, index), item);
        tc_json_set_copy(items, NULL, item);
    }
}

static void describe(const TcMetrics *metrics, TcCli *cli)
{
    g_autoptr(GPtrArray) glyphs = tc_metrics_list_glyphs(metrics);
    TcJson *items = tc_json_set_array(cli->json, "glyphs");
    for (guint index = 0; index < glyphs->len; index++)
        describe_glyph(g_ptr_array_index(glyphs, index), tc_json_add_object(items));
    describe_kerns(metrics, tc_json_set_array(cli->json, "kerns"));
}

static char *spell_origin(const TcMetricOrigin *origin)
{
    g_autofree char *place = tc_span_describe(origin->span);
    if (!origin->caller)
        return g_steal_pointer(&place);
    g_autofree char *caller = tc_span_describe(*origin->caller);
    return g_strdup_printf(_("%s, through %s"), caller, place);
}

static void print_glyph(const TcMetricGlyph *glyph)
{
    const int *box = glyph->box;
    g_autofree char *origin = spell_origin(&glyph->origin);
    g_autoptr(GString) recipe = g_string_new(NULL);
    tc_cli_print_line("  %-24s %6d %6d %6d %6d  %s", glyph->name, box[TC_METRIC_WIDTH], box[TC_METRIC_HEIGHT],
                      box[TC_METRIC_DEPTH], box[TC_METRIC_ITALIC], origin);
    for (guint index = 0; index < glyph->step_count; index++) {
        const TcRecipeStep *step = &glyph->steps[index];
        g_string_append_printf(recipe, " \\%s", tc_recipe_command_name(step->command));
        if (step->text)
            g_string_append_printf(recipe, "{%s}", step->text);
        for (guint at = 0; at < tc_recipe_command_numbers(step->command); at++)
            g_string_append_printf(recipe, "{%d}", step->numbers[at]);
    }
    if (recipe->len > 0)
        tc_cli_print_line("     %s", recipe->str);
}

static char *spell_kern_origin(const TcMetricKern *kern)
{
    g_autofree char *origin = spell_origin(&kern->origin);
    return kern->from ? g_strdup_printf(_("%s, from %s %s"), origin, kern->from->left, kern->from->right)
                      : g_steal_pointer(&origin);
}

static void print_kern(const TcMetrics *metrics, const TcMetricKern *kern)
{
    g_autoptr(GPtrArray) hidden = tc_metrics_list_hidden_kerns(metrics, kern);
    g_autofree char *origin = spell_kern_origin(kern);
    tc_cli_print_line("  %-18s %-18s %6d  %s", kern->left, kern->right, kern->amount, origin);
    for (guint index = 0; index < hidden->len; index++) {
        const TcMetricKern *loser = g_ptr_array_index(hidden, index);
        g_autofree char *place = spell_kern_origin(loser);
        tc_cli_print_line("      %-*s %6d  %s", TC_FIELD(33, _("hides")), loser->amount, place);
    }
}

static void print(const TcMetrics *metrics)
{
    g_autoptr(GPtrArray) glyphs = tc_metrics_list_glyphs(metrics);
    g_autoptr(GPtrArray) kerns = tc_metrics_list_kerns(metrics);
    g_autofree char *heading = g_strdup_printf(ngettext("%u glyph", "%u glyphs", glyphs->len), glyphs->len);
    tc_cli_print_line("%-*s %*s %*s %*s %*s", TC_FIELD(26, heading), TC_FIELD(6, _("width")),
                      TC_FIELD(6, _("height")), TC_FIELD(6, _("depth")), TC_FIELD(6, _("italic")));
    for (guint index = 0; index < glyphs->len; index++)
        print_glyph(g_ptr_array_index(glyphs, index));
    tc_cli_print_line(ngettext("%u kern", "%u kerns", kerns->len), kerns->len);
    for (guint index = 0; index < kerns->len; index++)
        print_kern(metrics, g_ptr_array_index(kerns, index));
}

/* Takes the clauses that `*words` starts with, and moves past them. */
static TcExit read_clauses(TcCli *cli, char ***words, TcMetricClauses *clauses)
{
    static const char *const keywords[] = {"scaled", "suffix", "encoding", "option", NULL};
    for (; **words && g_strv_contains(keywords, **words); *words += 2) {
        const char *keyword = (*words)[0];
        const char *value = (*words)[1];
        gint64 factor = 0;
        if (!value)
            return tc_cli_fail(cli, "usage", _("a value must follow \"%s\""), keyword);
        if (g_str_equal(keyword, "suffix"))
            clauses->suffix = value;
        else if (g_str_equal(keyword, "encoding"))
            clauses->encoding = value;
        else if (g_str_equal(keyword, "option"))
            clauses->option = value;
        else if (g_ascii_string_to_signed(value, 10, 1, G_MAXINT, &factor, NULL))
            clauses->scaled = (int)factor;
        else
            return tc_cli_fail(cli, "usage", _("\"scaled\" needs thousandths, such as 800, not \"%s\""),
                               value);
    }
    return TC_EXIT_DONE;
}

/* The state after one more file, or NULL if that cannot be loaded. An encoding is read on the files before
 * it. */
static TcMetrics *read_file(TcCli *cli, TcMetrics *base, const char *name, const TcMetricClauses *clauses,
                            TcDiagnostics *diagnostics, GError **error)
{
    g_autofree char *lower = g_ascii_strdown(name, -1);
    const gboolean is_encoding = base && g_str_has_suffix(lower, ".etx");
    g_autoptr(TcSource) source = is_encoding
                                     ? tc_lookup_load(cli->options.lookup, name, NULL, error)
                                     : tc_metrics_find(cli->options.lookup, name, clauses, NULL, error);
    if (!source)
        return NULL;
    if (!is_encoding)
        return tc_metrics_read(base, source, clauses, &cli->options, diagnostics);
    g_autoptr(TcEtx) etx = tc_etx_read_on(base, source, &cli->options, diagnostics);
    return tc_metrics_ref(etx->metrics);
}

TcExit tc_cli_metrics(TcCli *cli, char **words)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcMetrics) metrics = NULL;
    if (!*words)
        return tc_cli_fail(cli, "usage", _("metrics needs one or more AFM, MTX, PL or VPL files"));

    while (*words) {
        const char *name = *words++;
        TcMetricClauses clauses = {0};
        g_autoptr(GError) error = NULL;
        if (read_clauses(cli, &words, &clauses) != TC_EXIT_DONE)
            return TC_EXIT_FAILED;
        g_autoptr(TcMetrics) base = g_steal_pointer(&metrics);
        metrics = read_file(cli, base, name, &clauses, diagnostics, &error);
        if (!metrics)
            return tc_cli_fail_io(cli, error);
    }
    if (cli->json)
        describe(metrics, cli);
    else
        print(metrics);
    tc_cli_report(cli, diagnostics);
    return tc_diagnostics_count(diagnostics, TC_ERROR) > 0 ? TC_EXIT_BAD_INPUT : TC_EXIT_DONE;
}
