/* Pairs in words: the trail of one, and a list of many. */
#include "edit/kerns.h"
#include "kerning/private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum { SHOWN_DECIMALS = 2, EXPORTED_DECIMALS = 6, MOST_LINKS = 100 };

char *tc_kern_amount_for_people(double amount)
{
    g_autofree char *digits = tc_amount_text(fabs(amount), SHOWN_DECIMALS);
    return g_strconcat(g_str_equal(digits, "0") ? "" : amount < 0 ? "−" : "+", digits, NULL);
}

static const TcMetricKern *kern_in(const TcKernTable *table, const TcMetrics *metrics, const TcKernPair *pair)
{
    return metrics ? tc_metrics_kern(metrics, table->glyphs[pair->left].in_file,
                                     table->glyphs[pair->right].in_file)
                   : NULL;
}

const char *tc_kern_table_model(const TcKernTable *table, const TcKernPair *pair)
{
    return pair->flags & TC_PAIR_INHERITED ? tc_metric_kern_model(kern_in(table, table->index->metrics, pair))
                                           : NULL;
}

static void add_kern(TcTrail *trail, double amount, TcSpan span, guint depth, const char *reason)
{
    g_autofree char *subject = tc_kern_amount_for_people(amount);
    tc_trail_add(trail, (TcFontLink){TC_LINK_KERN, depth, subject, .span = span}, "%s", reason);
}

static char *say_origin(const TcKernTable *table, const TcMetricKern *kern)
{
    const char *command = tc_kerning_command_name(kern->command);
    if (kern->from)
        return g_strdup_printf(_("Inherited from %s through \\%s"), tc_metric_kern_model(kern), command);
    if (table->index->against_base && kern->origin.file + 1 < tc_metrics_file_count(table->index->metrics))
        return g_strdup_printf(_("%s %s comes from the base"), kern->left, kern->right);
    return kern->command == TC_KERNING_RESET
               ? g_strdup_printf(_("%s %s is set here, over any earlier kern"), kern->left, kern->right)
               : g_strdup_printf(_("%s %s is set here"), kern->left, kern->right);
}

static void add_origins(const TcKernTable *table, const TcMetricKern *kern, TcTrail *trail)
{
    for (; kern && tc_trail_length(trail) < MOST_LINKS; kern = kern->from) {
        g_autofree char *reason = say_origin(table, kern);
        add_kern(trail, kern->amount, kern->origin.span, 0, reason);
        if (kern->origin.caller)
            tc_trail_add(trail, (TcFontLink){TC_LINK_COMMAND, 1, .span = *kern->origin.caller}, "%s",
                         _("This macro call or loop led there"));
    }
}

static void add_removal(const TcKernTable *table, const TcMetricKern *below, TcTrail *trail)
{
    const TcMetrics *metrics = table->index->metrics;
    const GPtrArray *removals = tc_metrics_kern_removals(metrics, tc_metrics_file_count(metrics) - 1);
    for (guint index = 0; index < removals->len; index++) {
        const TcKernRemoval *removal = g_ptr_array_index(removals, index);
        if (removal->kern != below)
            continue;
        g_autofree char *command = g_strconcat("\\", tc_kerning_command_name(removal->command), NULL);
        tc_trail_add(trail, (TcFontLink){TC_LINK_COMMAND, 0, command, .span = removal->origin.span}, "%s",
                     _("Removes the kern of the base"));
        add_kern(trail, below->amount, below->origin.span, 1, _("Removed"));
        return;
    }
}

static void add_rivals(const TcKernTable *table, const TcKernPair *pair, TcTrail *trail)
{
    const GArray *rivals = table->index->rivals;
    for (guint index = 0; index < rivals->len && tc_trail_length(trail) < MOST_LINKS; index++) {
        const TcKernClaim *rival = &g_array_index(rivals, TcKernClaim, index);
        if (rival->left != pair->left || rival->right != pair->right)
            continue;
        if (rival->kind == TC_CLAIM_KERN)
            add_kern(trail, rival->amount, *rival->place, 1,
                     rival->inherited ? _("Inherited, but hidden by the kern above")
                                      : _("Hidden by the kern above"));
        else
            tc_trail_add(trail,
                         (TcFontLink){TC_LINK_LIGATURE, .span = *rival->place, .problem = "kern-hidden",
                                      .severity = TC_WARNING},
                         "%s", _("This ligature comes first, so the kern never applies"));
    }
}

TcTrail *tc_kern_table_explain(const TcKernTable *table, const TcKernPair *pair)
{
    TcTrail *trail = tc_trail_new();
    const TcMetrics *metrics = table->index->metrics;
    const TcMetricKern *below =
        table->index->against_base ? kern_in(table, tc_metrics_base(metrics), pair) : NULL;
    if (metrics)
        add_origins(table, kern_in(table, metrics, pair), trail);
    else if (pair->place)
        add_kern(trail, pair->amount, *pair->place, 0, _("Set here"));
    if (below)
        add_removal(table, below, trail);
    if (pair->flags & (TC_PAIR_HIDES | TC_PAIR_LIGATED))
        add_rivals(table, pair, trail);
    return trail;
}

/* A spreadsheet would take these for a formula or a quotation. */
static void append_name(GString *text, const char *name)
{
    g_string_append(text, name[0] && strchr("=+-@\"", name[0]) ? "'" : "");
    g_string_append_c(g_string_append(text, name), '\t');
}

static void append_slot(GString *text, int slot, char end)
{
    if (slot != TC_TFM_NONE)
        g_string_append_printf(text, "%d", slot);
    g_string_append_c(text, end);
}

GBytes *tc_kern_table_tsv(const TcKernTable *table, const GArray *rows)
{
    GString *text = g_string_new("left\tright\tamount\tleft_slot\tright_slot\n");
    for (guint row = 0; row < rows->len; row++) {
        const TcKernPair *pair = &table->pairs[g_array_index(rows, guint, row)];
        if (pair->flags & TC_PAIR_ABSENT)
            continue;
        g_autofree char *amount = tc_amount_text(pair->amount, EXPORTED_DECIMALS);
        append_name(text, table->glyphs[pair->left].name);
        append_name(text, table->glyphs[pair->right].name);
        g_string_append_c(g_string_append(text, amount), '\t');
        append_slot(text, table->glyphs[pair->left].slot, '\t');
        append_slot(text, table->glyphs[pair->right].slot, '\n');
    }
    return g_string_free_to_bytes(text);
}
