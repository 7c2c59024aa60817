/* The kerns of a state. Like fontinst it keeps the losers, since a copy takes them along.
 *
 * fontinst's order is the \resetkern ones, newest first, and then all others, oldest first. */
#include "fontinst/metrics/table.h"

static guint spread(guint64 bits)
{
    return (guint)(bits * 0x9E3779B97F4A7C15U >> 32);
}

/* Each name has one address, which so identifies it. */
static const TcKernNode **bucket_of(const TcMetrics *table, const TcMetricKern *pair)
{
    const guint64 both = GPOINTER_TO_SIZE(pair->left) * 0x100000001B3U ^ GPOINTER_TO_SIZE(pair->right);
    return &table->buckets[spread(both) & (table->bucket_count - 1)];
}

static void put_in_bucket(const TcMetrics *table, TcKernNode *node)
{
    const TcKernNode **bucket = bucket_of(table, &node->kern);
    node->next_in_bucket = *bucket;
    *bucket = node;
}

static void make_room(TcMetrics *table)
{
    enum { FEWEST_BUCKETS = 256, GROWTH = 4 };
    if (table->kerns->len < table->bucket_count)
        return;
    g_free((gpointer)table->buckets);
    table->bucket_count = MAX(FEWEST_BUCKETS, GROWTH * table->bucket_count);
    table->buckets = g_new0(const TcKernNode *, table->bucket_count);
    for (guint index = 0; index < table->kerns->len; index++)
        put_in_bucket(table, g_ptr_array_index(table->kerns, index));
}

static const TcKernNode *newest_of_pair(const TcMetrics *table, const TcMetricKern *pair)
{
    for (; table; table = table->base)
        for (const TcKernNode *node = table->buckets ? *bucket_of(table, pair) : NULL; node;
             node = node->next_in_bucket)
            if (node->kern.left == pair->left && node->kern.right == pair->right)
                return node;
    return NULL;
}

static gboolean is_removed(const TcMetrics *table, const TcKernNode *node)
{
    for (; table && table->file >= node->kern.origin.file; table = table->base)
        if (table->removals->len > 0 && g_hash_table_contains(table->removed, node))
            return TRUE;
    return FALSE;
}

/* Kerns come in runs that have one glyph in common, and a copy names the other by its one address. */
static TcNameEntry *entry_on_side(TcMetrics *table, const char *name, TcKernList side)
{
    TcNameEntry **recent = &table->recent[spread(GPOINTER_TO_SIZE(name)) % TC_RECENT_ENTRIES];
    TcNameEntry **last = &table->last_kerned[side];
    if (*recent && (*recent)->name == name)
        return *recent;
    if (!*last || (*last)->name[0] != name[0] || strcmp((*last)->name, name) != 0)
        *last = tc_table_entry(table, name);
    if ((*last)->name == name)
        *recent = *last;
    return *last;
}

/* A glyph with no kern on that side is in no pair yet. */
static const TcKernNode *find_earlier(const TcMetrics *table, const TcKernNode *node)
{
    const TcKernNode *same_left = node->earlier[TC_SAME_LEFT];
    const TcKernNode *same_right = node->earlier[TC_SAME_RIGHT];
    return same_left && same_right ? newest_of_pair(table, &node->kern) : NULL;
}

void tc_table_put_kern(TcMetrics *table, const TcMetricKern *kern)
{
    TcNameEntry *left = entry_on_side(table, kern->left, TC_SAME_LEFT);
    TcNameEntry *right = entry_on_side(table, kern->right, TC_SAME_RIGHT);
    TcKernNode *node = tc_arena_alloc(table->arena, sizeof *node);
    node->kern = *kern;
    node->kern.left = left->name;
    node->kern.right = right->name;
    node->earlier[TC_SAME_LEFT] = left->kerns[TC_SAME_LEFT];
    node->earlier[TC_SAME_RIGHT] = right->kerns[TC_SAME_RIGHT];
    node->earlier[TC_SAME_PAIR] = find_earlier(table, node);
    left->kerns[TC_SAME_LEFT] = right->kerns[TC_SAME_RIGHT] = node;
    make_room(table);
    put_in_bucket(table, node);
    g_ptr_array_add(table->kerns, node);
    tc_table_note(table, TC_UNDO_KERN);
}

void tc_table_undo_kern(TcMetrics *table)
{
    const TcKernNode *node = g_ptr_array_steal_index(table->kerns, table->kerns->len - 1);
    tc_table_entry(table, node->kern.left)->kerns[TC_SAME_LEFT] = node->earlier[TC_SAME_LEFT];
    tc_table_entry(table, node->kern.right)->kerns[TC_SAME_RIGHT] = node->earlier[TC_SAME_RIGHT];
    *bucket_of(table, &node->kern) = node->next_in_bucket;
}

void tc_table_remove_kern(TcMetrics *table, const TcKernRemoval *removal)
{
    g_hash_table_add(table->removed, (gpointer)removal->kern);
    g_ptr_array_add(table->removals, tc_arena_copy(table->arena, removal, sizeof *removal));
    tc_table_note(table, TC_UNDO_REMOVAL);
}

static const TcMetricKern *find_winner(const TcMetrics *table, const TcKernNode *node, gsize *work)
{
    const TcMetricKern *winner = NULL;
    for (; node && !(winner && winner->command == TC_KERNING_RESET); node = node->earlier[TC_SAME_PAIR]) {
        ++*work;
        if (!is_removed(table, node))
            winner = &node->kern;
    }
    return winner;
}

static GPtrArray *put_in_order(const TcMetrics *table, const TcKernNode *node, TcKernList list, gsize *work)
{
    guint count = 0;
    for (const TcKernNode *at = node; at; at = at->earlier[list], ++*work)
        count += !is_removed(table, at);
    GPtrArray *ordered = g_ptr_array_sized_new(count);
    g_ptr_array_set_size(ordered, (gint)count);
    for (guint front = 0, back = count; node; node = node->earlier[list])
        if (!is_removed(table, node))
            ordered->pdata[node->kern.command == TC_KERNING_RESET ? front++ : --back] = (gpointer)node;
    return ordered;
}

const TcMetricKern *tc_table_kern(const TcMetrics *table, const char *left, const char *right, gsize *work)
{
    const TcNameEntry *first = tc_table_find(table, left);
    const TcNameEntry *second = tc_table_find(table, right);
    if (!first || !second)
        return NULL;
    const TcMetricKern pair = {.left = first->name, .right = second->name};
    return find_winner(table, newest_of_pair(table, &pair), work);
}

GPtrArray *tc_table_list_kerns(const TcMetrics *table, const char *name, TcKernList list, gsize *work)
{
    const TcNameEntry *entry = tc_table_find(table, name);
    return put_in_order(table, entry ? entry->kerns[list] : NULL, list, work);
}

const TcMetricKern *tc_metrics_kern(const TcMetrics *metrics, const char *left, const char *right)
{
    return tc_table_kern(metrics, left, right, &(gsize){0});
}

GPtrArray *tc_metrics_list_kerns(const TcMetrics *metrics)
{
    GPtrArray *list = g_ptr_array_sized_new(metrics->earlier_kerns + metrics->kerns->len);
    for (guint file = 0; file <= metrics->file; file++) {
        const GPtrArray *made = tc_metrics_kern_changes(metrics, file);
        for (guint index = 0; index < made->len; index++) {
            const TcKernNode *node = g_ptr_array_index(made, index);
            if (node->earlier[TC_SAME_PAIR])
                continue;
            const TcMetricKern *winner =
                find_winner(metrics, newest_of_pair(metrics, &node->kern), &(gsize){0});
            if (winner)
                g_ptr_array_add(list, (gpointer)winner);
        }
    }
    return list;
}

GPtrArray *tc_metrics_list_kerns_after(const TcMetrics *metrics, const char *left)
{
    return tc_table_list_kerns(metrics, left, TC_SAME_LEFT, &(gsize){0});
}

GPtrArray *tc_metrics_list_hidden_kerns(const TcMetrics *metrics, const TcMetricKern *kern)
{
    GPtrArray *list = put_in_order(metrics, newest_of_pair(metrics, kern), TC_SAME_PAIR, &(gsize){0});
    if (list->len > 0)
        g_ptr_array_remove_index(list, 0);
    return list;
}

const GPtrArray *tc_metrics_kern_changes(const TcMetrics *metrics, guint file)
{
    return tc_table_of_file(metrics, file)->kerns;
}

const GPtrArray *tc_metrics_kern_removals(const TcMetrics *metrics, guint file)
{
    return tc_table_of_file(metrics, file)->removals;
}

const char *tc_metric_kern_model(const TcMetricKern *kern)
{
    if (!kern->from)
        return NULL;
    /* Where both are the same, a glyph was made to kern like itself. */
    const gboolean left_differs = kern->from->left != kern->left;
    return left_differs || kern->command == TC_KERNING_COPY_RIGHT ? kern->from->left : kern->from->right;
}
