#include "edit/pl/table.h"

enum { MAX_SKIP = 127 };

/* A program that is being put together. */
typedef struct {
    TcPlTable *table;
    int program;
    int last;
} Chain;

int tc_pl_program(const TcTfm *tfm, int program)
{
    return program == TC_PL_START ? tfm->boundary_program : tfm->chars[program].program;
}

TcPlNode *tc_pl_table_node(const TcPlTable *table, guint index)
{
    return &g_array_index(table->nodes, TcPlNode, index);
}

static void link_node(Chain *chain, int node)
{
    if (chain->last == TC_TFM_NONE)
        chain->table->first[chain->program] = node;
    else
        tc_pl_table_node(chain->table, chain->last)->following = node;
    chain->last = node;
}

static void link_copy(Chain *chain, const TcPlRule *rule, guint gap)
{
    const TcPlNode node = {.rule = *rule, .gap = gap};
    g_array_append_val(chain->table->nodes, node);
    link_node(chain, (int)chain->table->nodes->len - 1);
}

/* A program's own steps come first, since all that follows a shared step is shared. They change in place.
 * The shared ones are copied up to the last that changes, and the rest stay shared. */
static void rewrite(TcPlTable *table, int program, const GArray *rules, guint size, gboolean apart)
{
    Chain chain = {table, program, TC_TFM_NONE};
    guint copied = 0;
    for (guint index = 0; index < rules->len; index++) {
        const TcPlRule *rule = &g_array_index(rules, TcPlRule, index);
        if (rule->origin != TC_TFM_NONE && (apart || rule->changed || rule->removed))
            copied = index + 1;
    }

    guint gap = apart || table->first[program] == TC_TFM_NONE ? size : (guint)table->first[program];
    int rest = TC_TFM_NONE;
    for (guint index = 0; index < rules->len; index++) {
        const TcPlRule *rule = &g_array_index(rules, TcPlRule, index);
        TcPlNode *old = rule->origin == TC_TFM_NONE ? NULL : tc_pl_table_node(table, rule->origin);
        if (old && old->users == 1 && !apart) {
            old->rule = *rule;
            old->dead = rule->removed;
            gap = rule->origin + 1;
            if (!rule->removed)
                link_node(&chain, rule->origin);
        } else if (old && index >= copied) {
            rest = rest == TC_TFM_NONE ? rule->origin : rest;
        } else {
            if (old)
                old->dead = --old->users == 0;
            if (!rule->removed)
                link_copy(&chain, rule, gap);
        }
    }
    link_node(&chain, rest);
}

/* Whether the program cannot change within steps of its own. */
static gboolean must_copy(const TcPlTable *table, const GArray *rules)
{
    for (guint index = 0; index < rules->len; index++) {
        const TcPlRule *rule = &g_array_index(rules, TcPlRule, index);
        if (rule->origin != TC_TFM_NONE && tc_pl_table_node(table, rule->origin)->users > 1 &&
            (index == 0 || rule->changed || rule->removed))
            return TRUE;
    }
    return FALSE;
}

static gboolean changes(const GArray *rules)
{
    for (guint index = 0; rules && index < rules->len; index++)
        if (g_array_index(rules, TcPlRule, index).changed || g_array_index(rules, TcPlRule, index).removed)
            return TRUE;
    return FALSE;
}

static void number_nodes(TcPlTable *table, guint size)
{
    g_autofree int *in_gap = g_new0(int, size + 1);
    for (guint index = size; index < table->nodes->len; index++)
        in_gap[tc_pl_table_node(table, index)->gap]++;
    int number = 0;
    for (guint gap = 0; gap <= size; gap++) {
        const int count = in_gap[gap];
        in_gap[gap] = number;
        number += count;
        if (gap < size) {
            tc_pl_table_node(table, gap)->number = number;
            number += !tc_pl_table_node(table, gap)->dead;
        }
    }
    for (guint index = size; index < table->nodes->len; index++)
        tc_pl_table_node(table, index)->number = in_gap[tc_pl_table_node(table, index)->gap]++;
}

TcPlTable *tc_pl_table_new(const TcTfm *tfm, const TcPlGoal *goal, TcPlMoving moving)
{
    TcPlTable *table = g_new(TcPlTable, 1);
    const guint size = tfm->steps->len;
    table->nodes = g_array_sized_new(FALSE, FALSE, sizeof(TcPlNode), size);
    for (int index = 0; index < (int)size; index++) {
        const TcLigKern *step = tc_tfm_step(tfm, index);
        const TcPlNode node = {.rule = {.step = *step, .origin = index}, .following = step->following};
        g_array_append_val(table->nodes, node);
    }
    for (int program = 0; program < TC_PL_PROGRAMS; program++) {
        table->first[program] = tc_pl_program(tfm, program);
        for (int index = table->first[program]; index != TC_TFM_NONE;
             index = tc_tfm_step(tfm, index)->following)
            tc_pl_table_node(table, index)->users++;
    }
    for (int program = 0; program < TC_PL_PROGRAMS; program++) {
        const GArray *rules = goal->programs[program];
        if (changes(rules))
            rewrite(table, program, rules, size,
                    moving == TC_PL_MOVE_ALL || (moving == TC_PL_MOVE_SHARED && must_copy(table, rules)));
    }
    number_nodes(table, size);
    return table;
}

void tc_pl_table_free(TcPlTable *table)
{
    g_array_unref(table->nodes);
    g_free(table);
}

int tc_pl_table_skip(const TcPlTable *table, const TcPlNode *node)
{
    /* Only a step that no program reaches can lead to a dead one. */
    if (node->following == TC_TFM_NONE || tc_pl_table_node(table, node->following)->dead)
        return TC_TFM_NONE;
    return tc_pl_table_node(table, node->following)->number - node->number - 1;
}

gboolean tc_pl_table_fits(const TcPlTable *table)
{
    for (guint index = 0; index < table->nodes->len; index++) {
        const TcPlNode *node = tc_pl_table_node(table, index);
        if (!node->dead && tc_pl_table_skip(table, node) > MAX_SKIP)
            return FALSE;
    }
    return TRUE;
}
