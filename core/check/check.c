#include "check/check.h"

#include "check/ligature-private.h"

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
    return check_ligatures(tc_ligature_table_new(model, context));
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
