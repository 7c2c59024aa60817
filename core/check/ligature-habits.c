/* Compares a ligature table with what people type: ligatures that are missing, out of reach or unwelcome. */
#include "check/ligature-conventions.h"
#include "check/ligature-private.h"
#include "check/ligature-run.h"
#include "font/ligature.h"

#include <glib/gi18n-lib.h>

static const TcLigatureGlyph *if_exists(const TcLigatureGlyph *glyph)
{
    return glyph && glyph->exists ? glyph : NULL;
}

static const TcLigatureGlyph *find_existing(const TcLigatureTable *table, const char *name)
{
    return name ? if_exists(tc_ligature_table_find(table, name)) : NULL;
}

static void report_wanted(const TcLigatureRule *wanted, const char *code, const char *message,
                          TcFindings *findings)
{
    /* Two findings of one code need two places, and one glyph may start several ligatures. */
    const TcFinding finding = {.diagnostic = {TC_WARNING, code, wanted->result->span, NULL},
                               .slot = wanted->left->slot,
                               .wanted = wanted};
    g_autofree char *text = tc_ligature_rule_describe(wanted);
    tc_findings_add(findings, finding, "%s", message);
    tc_ligature_offer_fix(findings, NULL, wanted, _("Add %s"), text);
}

/* The glyph that an input ligature stands for, wherever the font keeps it. */
static const TcLigatureGlyph *find_target(const TcLigatureTable *table, guint input)
{
    const TcInputLigature *ligature = tc_input_ligature(input);
    const int slot = table->convention ? tc_convention_slot(table->convention, input) : TC_TFM_NONE;
    if (table->index->tfm && slot != TC_TFM_NONE)
        return if_exists(table->by_slot[slot]);
    const TcLigatureGlyph *glyph = find_existing(table, ligature->name);
    return glyph ? glyph : find_existing(table, ligature->in_fontinst);
}

static gboolean typing_gives(const TcLigatureTable *table, const char *input, const TcLigatureGlyph *target)
{
    const TcLigatureGlyph *word[3];
    guint length = 0;
    for (; input[length]; length++)
        word[length] = table->by_slot[(guchar)input[length]];
    g_autoptr(TcLigatureRun) run = tc_ligature_run(table, word, length);
    const TcLigatureFrame *last = tc_ligature_run_frame(run, run->frames->len - 1);
    for (guint index = 0; index < last->length; index++) {
        const TcLigatureGlyph *glyph = last->cells[index].glyph;
        if (glyph == target || (glyph->name && g_strcmp0(glyph->name, target->name) == 0))
            return TRUE;
    }
    return FALSE;
}

static void check_required(const TcLigatureTable *table, guint index, TcFindings *findings)
{
    const char *input = tc_input_ligature(index)->input;
    const gsize length = strlen(input);
    /* A typewriter font may do without the dashes and quotes, and OT1's has no slots for them. */
    if (tc_convention_slot(table->convention, index) == TC_TFM_NONE || table->monospaced ||
        !if_exists(table->by_slot[(guchar)input[0]]))
        return;
    const TcLigatureRule wanted = {.left = length > 2 ? find_target(table, index - 1)
                                                      : table->by_slot[(guchar)input[0]],
                                   .right = if_exists(table->by_slot[(guchar)input[length - 1]]),
                                   .result = find_target(table, index),
                                   .purpose = TC_PURPOSE_INPUT};
    if (!wanted.left || !wanted.right || !wanted.result)
        return;
    const TcLigatureRule *rule = tc_ligature_table_rule(table, wanted.left, wanted.right);
    if ((rule && rule->result == wanted.result) || typing_gives(table, input, wanted.result))
        return;
    g_autofree char *message =
        g_strdup_printf(_("typing %s must give %s in the %s encoding, but no ligature does that"), input,
                        wanted.result->label, tc_convention_title(table->convention));
    report_wanted(&wanted, "ligature-missing", message, findings);
}

static void check_monospaced(const TcLigatureTable *table, const TcLigatureRule *rule, TcFindings *findings)
{
    /* An encoding can ask whether the font is monospaced, but it is read here without the font. */
    if (!rule->applies || rule->conditional)
        return;
    TcFinding finding = tc_ligature_finding(&rule, TC_WARNING, "ligature-monospaced");
    g_autofree char *text = tc_ligature_rule_describe(rule);
    finding.harmless = TRUE;
    if (rule->purpose == TC_PURPOSE_AESTHETIC)
        tc_findings_add(findings, finding,
                        _("in this monospaced font, %s puts several letters into the width of one"), text);
    else if (rule->kind == 0 && rule->right == table->by_slot['-'] &&
             (rule->result == find_target(table, 0) || rule->result == find_target(table, 1)))
        tc_findings_add(findings, finding,
                        _("in this monospaced font, %s makes several hyphens look like one, as in --help"),
                        text);
    else
        return;
    tc_ligature_offer_fix(findings, rule, NULL, _("Remove this ligature"));
}

/* Where in a pair a glyph can come to stand, and whether a ligature within reach gives it. */
typedef enum { ON_LEFT = 1, ON_RIGHT = 2, FORMED = 4 } Reach;

typedef struct {
    const TcLigatureTable *table;
    guint8 *reach;                 /* Reach, for each glyph */
    const TcLigatureRule **makers; /* for each glyph, the first rule that gives it */
} Reaching;

static gboolean can_form(const Reaching *reaching, const TcLigatureRule *rule)
{
    return reaching->reach[rule->left->index] & ON_LEFT && reaching->reach[rule->right->index] & ON_RIGHT;
}

/* Any rule that gives a glyph counts, even one that is out of reach itself: that one gets the finding. */
static void find_reach(Reaching *reaching)
{
    const TcLigatureTable *table = reaching->table;
    for (guint index = 0; index < table->glyphs->len; index++)
        if (!tc_ligature_glyph_is_compound(g_ptr_array_index(table->glyphs, index)))
            reaching->reach[index] = ON_LEFT | ON_RIGHT;
    for (guint index = 0; index < table->rules->len; index++) {
        const TcLigatureRule *rule = g_ptr_array_index(table->rules, index);
        const TcLigatureKind *kind = tc_ligature_kind(rule->kind);
        const guint result = rule->result->index;
        if (!rule->applies)
            continue;
        reaching->reach[result] |= kind->keeps_left && kind->passes == 0 ? ON_LEFT | ON_RIGHT : ON_LEFT;
        reaching->makers[result] = reaching->makers[result] ? reaching->makers[result] : rule;
    }
    for (guint index = 0; index < table->rules->len; index++) {
        const TcLigatureRule *rule = g_ptr_array_index(table->rules, index);
        if (rule->applies && can_form(reaching, rule))
            reaching->reach[rule->result->index] |= FORMED;
    }
}

/* f + fi is out of reach, but if f + f gives ff and f + i gives fi, then ff + i does what it meant. */
static void offer_regrouping(const Reaching *reaching, const TcLigatureRule *rule, TcFindings *findings)
{
    const TcLigatureTable *table = reaching->table;
    const TcLigatureRule *tail = reaching->makers[rule->right->index];
    const TcLigatureRule *head = tail ? tc_ligature_table_rule(table, rule->left, tail->left) : NULL;
    if (!head || head->kind != 0 || tail->kind != 0 ||
        tc_ligature_table_rule(table, head->result, tail->right))
        return;
    const TcLigatureRule regrouped = {.left = head->result, .right = tail->right, .result = rule->result};
    g_autofree char *text = tc_ligature_rule_describe(&regrouped);
    tc_ligature_offer_fix(findings, rule, &regrouped, _("Change it to %s"), text);
}

/* The plain ligature whose two names spell the glyph's, as f and i spell fi. */
static gboolean find_parts(const TcLigatureTable *table, const TcLigatureGlyph *glyph, TcLigatureRule *rule)
{
    const gsize length = strlen(glyph->name);
    g_autofree char *head = g_strndup(glyph->name, length - (glyph->name[length - 2] == '_' ? 2 : 1));
    *rule = (TcLigatureRule){.left = find_existing(table, head),
                             .right = find_existing(table, glyph->name + length - 1),
                             .result = glyph,
                             .purpose = TC_PURPOSE_AESTHETIC};
    return rule->left && rule->right && !tc_ligature_table_rule(table, rule->left, rule->right);
}

static void check_reach(const Reaching *reaching, const TcLigatureRule *rule, TcFindings *findings)
{
    const TcLigatureTable *table = reaching->table;

    if (!rule->applies || can_form(reaching, rule))
        return;
    TcFinding finding = tc_ligature_finding(&rule, TC_WARNING, "ligature-unreachable");
    /* Some fonts add such a rule on purpose, beside the one that works. */
    finding.harmless = (reaching->reach[rule->result->index] & FORMED) != 0;
    g_autofree char *text = tc_ligature_rule_describe(rule);
    if (reaching->reach[rule->left->index] & ON_LEFT) {
        tc_findings_add(findings, finding,
                        _("typed letters never form %s: TeX works from left to right, so %s is not made yet"),
                        text, rule->right->label);
        offer_regrouping(reaching, rule, findings);
        return;
    }
    tc_findings_add(findings, finding, _("typed letters never form %s, because no ligature gives %s"), text,
                    rule->left->label);
    TcLigatureRule wanted;
    if (find_parts(table, rule->left, &wanted)) {
        g_autofree char *added = tc_ligature_rule_describe(&wanted);
        tc_ligature_offer_fix(findings, NULL, &wanted, _("Add %s"), added);
    }
}

void tc_ligature_check_habits(const TcLigatureTable *table, TcFindings *findings)
{
    g_autofree guint8 *reach = g_new0(guint8, table->glyphs->len);
    g_autofree const TcLigatureRule **makers = g_new0(const TcLigatureRule *, table->glyphs->len);
    Reaching reaching = {table, reach, makers};
    find_reach(&reaching);
    for (guint index = 0; index < table->rules->len; index++) {
        check_reach(&reaching, g_ptr_array_index(table->rules, index), findings);
        if (table->monospaced)
            check_monospaced(table, g_ptr_array_index(table->rules, index), findings);
    }
    for (guint index = 0; table->convention && index < TC_INPUT_LIGATURES; index++)
        check_required(table, index, findings);
}
