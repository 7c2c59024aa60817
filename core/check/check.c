#include "check/check.h"

#include "check/ligature-private.h"
#include "check/variant.h"

static TcReport *check_ligatures(TcLigatureTable *table)
{
    TcReport *report = g_new0(TcReport, 1);
    report->ligatures = table;
    report->findings = tc_findings_new();
    if (table) {
        tc_ligature_check_loops(table, report->findings);
        tc_ligature_check_rules(table, report->findings);
        tc_ligature_check_habits(table, report->findings);
    }
    return report;
}

TcReport *tc_check_model(const TcModel *model, const TcLigatureContext *context)
{
    TcReport *report = check_ligatures(tc_ligature_table_new(model, context));
    tc_check_variants(model, report->findings);
    return report;
}

static gboolean find_metric_glyph(gpointer metrics, const char *name, double *width)
{
    const TcMetricGlyph *glyph = tc_metrics_glyph(metrics, name);
    *width = glyph ? glyph->box[TC_METRIC_WIDTH] : 0;
    return glyph != NULL;
}

static gboolean find_metric_kern(gpointer metrics, const char *left, const char *right, TcPairKern *kern)
{
    const TcMetricKern *found = tc_metrics_kern(metrics, left, right);
    if (found)
        *kern = (TcPairKern){found->amount, found->origin.span};
    return found && found->amount != 0;
}

TcReport *tc_check_encoding(TcEtx *etx, TcSource *source)
{
    const TcLigatureFont font = {find_metric_glyph, find_metric_kern, etx->metrics};
    return tc_check_model(&(TcModel){.kind = TC_KIND_ETX, .source = source, .etx = etx},
                          &(TcLigatureContext){.font = &font});
}

TcReport *tc_check_font(const TcTfm *tfm, const TcLigatureContext *context)
{
    return check_ligatures(tc_ligature_table_new_for_tfm(tfm, context));
}

void tc_report_free(TcReport *report)
{
    tc_findings_free(report->findings);
    g_clear_pointer(&report->ligatures, tc_ligature_table_free);
    g_free(report);
}

void tc_check_name_slots(TcShelf *shelf, const TcFont *font, gboolean all, const char *names[TC_SLOT_COUNT])
{
    g_autoptr(TcLigatureTable) table = all ? NULL : tc_ligature_table_new_for_tfm(font->tfm, NULL);
    guint8 joined[TC_SLOT_COUNT] = {0};
    for (guint index = 0; table && index < table->rules->len; index++) {
        const TcLigatureRule *rule = g_ptr_array_index(table->rules, index);
        joined[rule->right->slot] = joined[rule->result->slot] = TRUE;
        if (rule->left != table->start)
            joined[rule->left->slot] = TRUE;
    }
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        const char *name = all || joined[slot] ? tc_shelf_describe(shelf, font, slot).name : NULL;
        /* The names of a built glyph's parts would read as a ligature. */
        names[slot] = name && !strchr(name, ' ') ? name : NULL;
    }
}
