/* Finds the ligatures that never come to an end.
 *
 * For each pair, TeX's work ends with some glyph to the left of the cursor, once the cursor has passed the
 * pair's second glyph. To know that glyph, one may need the answer for one or two other pairs. A pair that
 * needs its own answer is in a loop. As in pltotf, the boundary counts as the glyph whose slot it has. */
#include "check/ligature-private.h"
#include "font/ligature.h"

#include <glib/gi18n-lib.h>

enum { MAX_RULES_NAMED = 6 };

typedef enum { PAIR_NEW, PAIR_OPEN, PAIR_DONE } PairState;

typedef struct {
    PairState state;
    guint depth;                    /* its place on the stack, while it is open */
    const TcLigatureGlyph *outcome; /* NULL if TeX never gets there */
} Answer;

/* The cursor stands after `left`, and has to pass `ahead`. */
typedef struct {
    const TcLigaturePair *pair;
    const TcLigatureGlyph *left, *ahead[2];
    guint passed, count;
} Frame;

typedef struct {
    const TcLigatureTable *table;
    TcFindings *findings;
    Answer *answers;
    GArray *stack; /* a chain may be as long as there are pairs, which is too deep to recurse */
} Search;

static void open_pair(Search *search, const TcLigaturePair *pair)
{
    const TcLigatureKind *kind = tc_ligature_kind(pair->rule->kind);
    const TcLigatureGlyph *glyphs[3] = {NULL};
    guint count = 0;
    if (kind->keeps_left)
        glyphs[count++] = pair->left;
    glyphs[count++] = pair->rule->result;
    if (kind->keeps_right)
        glyphs[count++] = pair->right;

    Frame frame = {.pair = pair, .left = glyphs[kind->passes]};
    for (guint index = kind->passes + 1; index < count; index++)
        frame.ahead[frame.count++] = glyphs[index];
    search->answers[pair->index] = (Answer){PAIR_OPEN, search->stack->len, NULL};
    g_array_append_val(search->stack, frame);
}

static char *describe_cycle(const GPtrArray *rules)
{
    GString *text = g_string_new(NULL);
    for (guint index = 0; index < MIN(rules->len, MAX_RULES_NAMED); index++) {
        g_autofree char *rule = tc_ligature_rule_describe(g_ptr_array_index(rules, index));
        g_string_append_printf(text, "%s; ", rule);
    }
    if (rules->len > MAX_RULES_NAMED)
        g_string_append(text, "…; ");
    return g_string_free(text, FALSE);
}

static void report_cycle(const Search *search, guint depth)
{
    g_autoptr(GPtrArray) rules = g_ptr_array_new();
    for (guint index = depth; index < search->stack->len; index++)
        g_ptr_array_add(rules, (gpointer)g_array_index(search->stack, Frame, index).pair->rule);
    const TcLigatureRule *first = g_ptr_array_index(rules, 0);
    const TcLigatureRule *last = g_ptr_array_index(rules, rules->len - 1);

    TcFinding finding = tc_ligature_finding(&last, TC_ERROR, "ligature-loop");
    finding.rules = (const TcLigatureRule *const *)rules->pdata;
    finding.rule_count = rules->len;
    g_autofree char *cycle = describe_cycle(rules);
    g_autofree char *closing = tc_ligature_rule_describe(last);
    tc_findings_add(search->findings, finding,
                    _("these ligatures never come to an end: %sthen %s + %s again"), cycle,
                    first->left->label, first->right->label);
    tc_ligature_offer_fix(search->findings, last, NULL, _("Break the loop: remove %s"), closing);
}

static void advance(Search *search)
{
    Frame *frame = &g_array_index(search->stack, Frame, search->stack->len - 1);
    if (!frame->left || frame->passed == frame->count) {
        search->answers[frame->pair->index] = (Answer){PAIR_DONE, 0, frame->left};
        g_array_set_size(search->stack, search->stack->len - 1);
        return;
    }
    const TcLigatureGlyph *right = frame->ahead[frame->passed];
    const TcLigaturePair *pair = tc_ligature_table_pair(search->table, frame->left, right);
    const Answer *answer = pair ? &search->answers[pair->index] : NULL;
    if (answer && answer->state == PAIR_NEW) {
        open_pair(search, pair);
        return;
    }
    if (answer && answer->state == PAIR_OPEN)
        report_cycle(search, answer->depth);
    frame->left = answer ? answer->outcome : right;
    frame->passed++;
}

void tc_ligature_check_loops(const TcLigatureTable *table, TcFindings *findings)
{
    const GPtrArray *pairs = table->index->pairs;
    g_autofree Answer *answers = g_new0(Answer, pairs->len + 1);
    g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(Frame));
    Search search = {table, findings, answers, stack};
    for (guint index = 0; index < pairs->len; index++) {
        if (answers[index].state == PAIR_NEW)
            open_pair(&search, g_ptr_array_index(pairs, index));
        while (stack->len > 0)
            advance(&search);
    }
}
