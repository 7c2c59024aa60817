/* The faults of single rules. */
#include "check/ligature-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

TcFinding tc_ligature_finding(const TcLigatureRule *const *rule, TcSeverity severity, const char *code)
{
    return (TcFinding){.diagnostic = {.severity = severity, .code = code, .span = (*rule)->span},
                       .slot = (*rule)->left->slot,
                       .rules = rule,
                       .rule_count = 1};
}

void tc_ligature_offer_fix(TcFindings *findings, const TcLigatureRule *removed, const TcLigatureRule *set,
                           const char *format, ...)
{
    if ((removed && !tc_ligature_rule_is_editable(removed)) || (set && !tc_ligature_rule_is_editable(set)))
        return;
    TcIntent intents[2];
    guint count = 0;
    if (removed)
        intents[count++] = tc_ligature_rule_intent(removed, TC_EDIT_REMOVE_LIGATURE);
    if (set)
        intents[count++] = tc_ligature_rule_intent(set, TC_EDIT_SET_LIGATURE);

    va_list arguments;
    va_start(arguments, format);
    g_autofree char *title = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    tc_findings_set_fix(findings, title, intents, count);
}

/* An edit removes all the ligatures of a pair, so the one that applies is set again. */
static void offer_removal(const TcLigatureTable *table, const TcLigatureRule *rule, TcFindings *findings)
{
    const TcLigatureRule *live = tc_ligature_table_rule(table, rule->left, rule->right);
    tc_ligature_offer_fix(findings, rule, live == rule ? NULL : live, _("Remove this ligature"));
}

/* The reader of a property list makes a character up for the first step that needs it, as pltotf does. */
static gboolean is_made_up(const TcLigatureTable *table, const TcLigatureRule *rule,
                           const TcLigatureGlyph *glyph)
{
    return table->index->tfm && glyph->span.source == rule->span.source &&
           glyph->span.start == rule->span.start && glyph->span.end == rule->span.end;
}

/* Returns whether it found a fault. */
static gboolean check_glyph(const TcLigatureTable *table, const TcLigatureRule *rule, gboolean is_result,
                            TcFindings *findings)
{
    const TcLigatureGlyph *glyph = is_result ? rule->result : rule->right;
    if (glyph->exists ? !is_made_up(table, rule, glyph) : glyph == table->end && !is_result)
        return FALSE;

    TcFinding finding = tc_ligature_finding(&rule, TC_WARNING, "missing-glyph");
    finding.diagnostic.span = is_result ? rule->result_span : rule->right_span;
    /* No fix is clear for this: the character may have been forgotten, or its number mistyped. */
    if (glyph->exists) {
        finding.diagnostic.code = "missing-character";
        finding.from_reader = TRUE;
        tc_findings_add(findings, finding, _("slot %d has no CHARACTER, so it becomes one of no width"),
                        glyph->slot);
        return TRUE;
    }
    if (glyph == table->start || glyph == table->end) {
        finding.diagnostic.code = "ligature-boundary";
        finding.from_reader = glyph == table->start;
        tc_findings_add(findings, finding,
                        is_result
                            ? _("\"%s\" marks the edge of a word and is no glyph, so no ligature can give it")
                            : _("\"%s\" marks the start of a word, so it never follows a glyph"),
                        glyph->name ? glyph->name : glyph->label);
    } else if (glyph->slot == TC_TFM_NONE && !table->plain_only) {
        finding.diagnostic.code = "unencoded-glyph";
        finding.from_reader = TRUE;
        tc_findings_add(findings, finding, _("\"%s\" is in no slot, so fontinst drops this ligature"),
                        glyph->label);
    } else {
        g_autofree char *text = tc_ligature_rule_describe(rule);
        finding.from_reader = table->index->read_on_font;
        tc_findings_add(findings, finding, _("the font has no glyph \"%s\", so the ligature %s is dropped"),
                        glyph->label, text);
        /* The encoding is right, and serves other fonts too. */
        if (!table->plain_only)
            return TRUE;
    }
    offer_removal(table, rule, findings);
    return TRUE;
}

static void check_hidden(const TcLigatureTable *table, const TcLigatureRule *rule, TcFindings *findings)
{
    const TcLigatureRule *earlier = rule->hidden_by;
    g_autofree char *text = tc_ligature_rule_describe(rule);
    g_autofree char *other = tc_ligature_rule_describe(earlier);
    if (earlier->kind == rule->kind && earlier->result == rule->result) {
        TcFinding finding = tc_ligature_finding(&rule, TC_WARNING, "ligature-duplicate");
        finding.harmless = TRUE;
        tc_findings_add(findings, finding, _("the ligature %s is given twice"), text);
    } else {
        tc_findings_add(findings, tc_ligature_finding(&rule, TC_WARNING, "ligature-hidden"),
                        _("the ligature %s never applies, because %s comes first"), text, other);
    }
    offer_removal(table, rule, findings);
}

static void check_kern(const TcLigatureTable *table, const TcLigatureRule *rule, TcFindings *findings)
{
    g_autofree char *text = tc_ligature_rule_describe(rule);
    const TcIntent removal = {
        .operation = TC_EDIT_REMOVE_KERN, .left = rule->left->in_file, .next = rule->right->in_file};
    if (rule->kern_wins) {
        tc_findings_add(findings, tc_ligature_finding(&rule, TC_WARNING, "ligature-hidden"),
                        _("the ligature %s never applies, because a kern for the same pair comes first"),
                        text);
    } else if (rule->kern->amount != 0) {
        TcFinding finding = tc_ligature_finding(&rule, TC_WARNING, "kern-hidden");
        finding.harmless = TRUE;
        if (rule->kern->span.source == rule->span.source)
            finding.diagnostic.span = rule->kern->span;
        tc_findings_add(findings, finding,
                        _("a kern of %g never applies, because the ligature %s takes its pair"),
                        round(10 * rule->kern->amount) / 10, text);
    } else {
        return;
    }
    /* An encoding's kerns are in another file. */
    if (table->index->tfm || table->index->afm)
        tc_findings_set_fix(findings, _("Remove the kern"), &removal, 1);
}

static void check_boundaries(const TcLigatureTable *table, const TcLigatureRule *rule, TcFindings *findings)
{
    const TcLigatureGlyph *end = table->end;
    if (rule->right != end)
        return;
    const TcFinding finding = tc_ligature_finding(&rule, TC_WARNING, "ligature-boundary");
    if (end->exists && end->width > 0) {
        tc_findings_add(findings, finding,
                        _("%s is both a glyph and the boundary character, so this ligature applies before it "
                          "and also at the end of each word"),
                        end->label);
    } else if (rule->left == table->start && !end->exists) {
        tc_findings_add(findings, finding, _("no word is empty, so its end never follows its start"));
        offer_removal(table, rule, findings);
    }
}

static void check_rule(const TcLigatureTable *table, const TcLigatureRule *rule, TcFindings *findings)
{
    /* A slot whose glyph the font lacks takes its ligatures along. */
    if (!rule->left->exists && rule->left != table->start)
        return;
    const gboolean lacks_right = check_glyph(table, rule, FALSE, findings);
    if ((rule->result != rule->right && check_glyph(table, rule, TRUE, findings)) || lacks_right)
        return;
    if (rule->hidden_by)
        check_hidden(table, rule, findings);
    if (rule->kern)
        check_kern(table, rule, findings);
    if (rule->applies)
        check_boundaries(table, rule, findings);
}

void tc_ligature_check_rules(const TcLigatureTable *table, TcFindings *findings)
{
    for (guint index = 0; index < table->rules->len; index++)
        check_rule(table, g_ptr_array_index(table->rules, index), findings);

    const GArray *strays = table->index->stray_steps;
    for (guint index = 0; index < strays->len; index++) {
        const TcFinding finding = {
            .diagnostic = {TC_WARNING, "ligature-unreachable", g_array_index(strays, TcSpan, index), NULL},
            .slot = TC_TFM_NONE};
        tc_findings_add(findings, finding,
                        _("this ligature never applies: no character's LABEL leads to it"));
    }
}
