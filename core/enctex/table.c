#include "enctex/private.h"

TcTableState *tc_table_state_new(void)
{
    TcTableState *table = g_new0(TcTableState, 1);
    table->public.settings = g_ptr_array_new();
    table->public.rules = g_ptr_array_new();
    table->public.messages = g_string_new(NULL);
    table->public.sources = tc_source_array_new();
    table->arena = tc_arena_new();
    table->nodes = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(TcSequenceNode)), 1);
    table->command_outputs = g_hash_table_new(g_str_hash, g_str_equal);
    for (TcVector vector = TC_XORD; vector <= TC_XPRN; vector++)
        for (int index = 0; index < TC_SLOT_COUNT; index++)
            table->public.codes[vector][index] = (guchar)tc_byte_table_initial(vector, index);
    return table;
}

void tc_byte_table_free(TcByteTable *table)
{
    const TcTableState *state = tc_table_state(table);
    g_hash_table_unref(state->command_outputs);
    g_array_unref(state->nodes);
    tc_arena_free(state->arena);
    g_ptr_array_unref(table->sources);
    g_string_free(table->messages, TRUE);
    g_ptr_array_unref(table->rules);
    g_ptr_array_unref(table->settings);
    g_free(table);
}

int tc_byte_table_initial(TcVector vector, int index)
{
    if (vector == TC_SWITCHES)
        return 0;
    return vector == TC_XPRN ? g_ascii_isprint(index) : index;
}

int tc_byte_table_value(const TcByteTable *table, TcVector vector, int index)
{
    return vector == TC_SWITCHES ? table->switches[index] : table->codes[vector][index];
}

gboolean tc_byte_table_prints(const TcByteTable *table, guchar code)
{
    return table->codes[TC_XPRN][code] || g_ascii_isprint(code);
}

gboolean tc_table_set(TcTableState *table, const TcSetting *setting)
{
    if (table->public.settings->len >= TC_MAX_TABLE_STATEMENTS)
        return FALSE;
    TcSetting *copy = tc_arena_copy(table->arena, setting, sizeof *setting);
    g_ptr_array_add(table->public.settings, copy);
    /* A group may yet take a switch back, so the reader settles those at its end. */
    if (setting->vector != TC_SWITCHES) {
        copy->replaces = table->public.in_force[setting->vector][setting->index];
        table->public.in_force[setting->vector][setting->index] = copy;
        table->public.codes[setting->vector][setting->index] = (guchar)setting->value;
    }
    return TRUE;
}

static TcSequenceNode *node_at(const TcTableState *table, guint32 node)
{
    return &g_array_index(table->nodes, TcSequenceNode, node);
}

static guint32 add_node(TcTableState *table)
{
    return g_array_set_size(table->nodes, table->nodes->len + 1)->len - 1;
}

static guint32 descend(TcTableState *table, guint32 node, guint half)
{
    if (!node_at(table, node)->children[half]) {
        const guint32 child = add_node(table);
        node_at(table, node)->children[half] = child;
    }
    return node_at(table, node)->children[half];
}

static void add_input(TcTableState *table, TcRule *rule)
{
    if (!table->roots[rule->bytes[0]])
        table->roots[rule->bytes[0]] = add_node(table);
    guint32 node = table->roots[rule->bytes[0]];
    for (guint at = 1; at < rule->length; at++)
        node = descend(table, descend(table, node, rule->bytes[at] >> 4), rule->bytes[at] & 15);

    TcSequenceNode *end = node_at(table, node);
    if (end->rule)
        end->rule->input_successor = rule;
    end->rule = rule;
    table->public.longest = MAX(table->public.longest, rule->length);
}

static void end_inputs(const TcTableState *table, guint32 number, const TcRule *successor)
{
    const TcSequenceNode *node = node_at(table, number);
    if (node->rule)
        node->rule->input_successor = successor;
    for (gsize half = 0; half < G_N_ELEMENTS(node->children); half++)
        if (node->children[half])
            end_inputs(table, node->children[half], successor);
}

static TcRule *find_output(const TcTableState *table, const TcTableToken *token)
{
    if (token->name)
        return g_hash_table_lookup(table->command_outputs, token->name);
    return token->active ? table->active_outputs[token->code] : table->character_outputs[token->code];
}

static void replace_output(TcTableState *table, TcRule *rule)
{
    const TcTableToken *token = &rule->token;
    TcRule *old = find_output(table, token);
    TcRule *kept = tc_rule_removes(rule) ? NULL : rule;
    if (old)
        old->output_successor = rule;
    if (token->name)
        g_hash_table_insert(table->command_outputs, (gpointer)token->name, kept);
    else
        (token->active ? table->active_outputs : table->character_outputs)[token->code] = kept;
}

gboolean tc_table_add_rule(TcTableState *table, const TcRule *rule)
{
    GPtrArray *rules = table->public.rules;
    if (rules->len >= TC_MAX_TABLE_STATEMENTS || table->sequence_bytes + rule->length > TC_MAX_TABLE_BYTES)
        return FALSE;
    TcRule *copy = tc_arena_copy(table->arena, rule, sizeof *rule);
    copy->bytes = (const guchar *)tc_arena_string(table->arena, (const char *)rule->bytes, rule->length);
    copy->token.name = rule->token.name ? tc_arena_intern(table->arena, rule->token.name) : NULL;
    copy->index = rules->len;
    g_ptr_array_add(rules, copy);
    table->sequence_bytes += rule->length;

    if (tc_rule_has_input(copy) && tc_rule_removes(copy)) {
        end_inputs(table, table->roots[copy->token.code], copy);
        table->roots[copy->token.code] = 0;
    } else if (tc_rule_has_input(copy)) {
        add_input(table, copy);
    }
    if (tc_rule_has_output(copy))
        replace_output(table, copy);
    return TRUE;
}

gboolean tc_table_has_wide_sequences(const TcByteTable *table)
{
    for (guint index = 0; index < table->rules->len; index++) {
        const TcRule *rule = g_ptr_array_index(table->rules, index);
        if (tc_rule_reads(rule) && rule->length > 1 && rule->bytes[0] >= 0x80)
            return TRUE;
    }
    return FALSE;
}

const TcRule *tc_byte_table_match(const TcByteTable *table, const guchar *text, gsize length)
{
    return length > 0 ? tc_table_match(tc_table_state(table), text, length) : NULL;
}

const TcRule *tc_byte_table_input(const TcByteTable *table, const guchar *bytes, guint length)
{
    const TcRule *rule = tc_byte_table_match(table, bytes, length);
    return rule && rule->length == length ? rule : NULL;
}

const TcRule *tc_byte_table_output(const TcByteTable *table, const TcTableToken *token)
{
    return find_output(tc_table_state(table), token);
}

gboolean tc_table_token_is_character(const TcTableToken *token)
{
    return !token->name && !token->active;
}

gboolean tc_table_token_equal(const TcTableToken *left, const TcTableToken *right)
{
    return g_strcmp0(left->name, right->name) == 0 && left->code == right->code &&
           left->active == right->active;
}

gboolean tc_rule_removes(const TcRule *rule)
{
    if (rule->length == 0)
        return rule->form == TC_RULE_OUT;
    return rule->length == 1 && tc_table_token_is_character(&rule->token) &&
           rule->bytes[0] == rule->token.code;
}

gboolean tc_rule_has_input(const TcRule *rule)
{
    return rule->form != TC_RULE_OUT && rule->form != TC_RULE_UNEXPANDED;
}

gboolean tc_rule_has_output(const TcRule *rule)
{
    return rule->form != TC_RULE_IN && rule->form != TC_RULE_INSERT;
}

gboolean tc_rule_reads(const TcRule *rule)
{
    return tc_rule_has_input(rule) && !rule->input_successor && !tc_rule_removes(rule);
}

gboolean tc_rule_writes(const TcRule *rule)
{
    return tc_rule_has_output(rule) && !rule->output_successor && !tc_rule_removes(rule);
}

gboolean tc_rule_same_bytes(const TcRule *left, const TcRule *right)
{
    return left->length == right->length && memcmp(left->bytes, right->bytes, left->length) == 0;
}

gboolean tc_rule_equal(const TcRule *left, const TcRule *right)
{
    return tc_table_token_equal(&left->token, &right->token) && tc_rule_same_bytes(left, right) &&
           left->form == right->form && left->kept == right->kept;
}
