#include "edit/kerns.h"

static guint hash_pair(gconstpointer key)
{
    const TcKernChange *change = key;
    return g_str_hash(change->left) * 0x9E3779B1U + g_str_hash(change->right);
}

static gboolean same_pair(gconstpointer one, gconstpointer other)
{
    const TcKernChange *change = one;
    const TcKernChange *twin = other;
    return g_str_equal(change->left, twin->left) && g_str_equal(change->right, twin->right);
}

/* The pair's change; a new one removes the kern. */
static TcKernChange *ensure(TcKernChanges *changes, const char *left, const char *right)
{
    const TcKernChange fresh = {left, right, .removes = TRUE, .index = changes->list->len};
    TcKernChange *change = g_hash_table_lookup(changes->by_pair, &fresh);
    if (change)
        return change;
    change = g_memdup2(&fresh, sizeof fresh);
    g_ptr_array_add(changes->list, change);
    g_hash_table_add(changes->by_pair, change);
    return change;
}

TcKernChanges *tc_kern_changes_new(const TcIntent *intents, guint count)
{
    TcKernChanges *changes = g_new(TcKernChanges, 1);
    *changes =
        (TcKernChanges){g_ptr_array_new_with_free_func(g_free), g_hash_table_new(hash_pair, same_pair)};
    for (guint index = 0; index < count; index++) {
        const TcIntent *intent = &intents[index];
        TcKernChange *change = ensure(changes, intent->left, intent->next);
        change->removes = intent->operation == TC_EDIT_REMOVE_KERN;
        change->amount = change->removes ? 0 : intent->amount;
        change->over_base = intent->over_base;
    }
    return changes;
}

void tc_kern_changes_free(TcKernChanges *changes)
{
    g_hash_table_unref(changes->by_pair);
    g_ptr_array_unref(changes->list);
    g_free(changes);
}

const TcKernChange *tc_kern_changes_find(const TcKernChanges *changes, const char *left, const char *right)
{
    return g_hash_table_lookup(changes->by_pair, &(TcKernChange){.left = left, .right = right});
}

static void set(TcKernChanges *changes, const char *left, const char *right, double amount)
{
    TcKernChange *change = ensure(changes, left, right);
    change->removes = FALSE;
    change->amount = amount;
}

void tc_kern_changes_mimic(TcKernChanges *changes, const TcIntent *intent, const char *left,
                           const char *right, double amount)
{
    const gboolean as_first = intent->sides & TC_SIDE_RIGHT;
    const gboolean as_second = intent->sides & TC_SIDE_LEFT;
    if (g_str_equal(intent->glyph, intent->like))
        return;
    if ((as_first && g_str_equal(left, intent->glyph)) || (as_second && g_str_equal(right, intent->glyph))) {
        ensure(changes, left, right);
        return;
    }
    const gboolean leads = as_first && g_str_equal(left, intent->like);
    const gboolean follows = as_second && g_str_equal(right, intent->like);
    if (leads)
        set(changes, intent->glyph, right, amount);
    if (follows)
        set(changes, left, intent->glyph, amount);
    if (leads && follows)
        set(changes, intent->glyph, intent->glyph, amount);
}

char *tc_amount_text(double amount, int decimals)
{
    char format[sizeof "%.-2147483648f"];
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_snprintf(format, sizeof format, "%%.%df", MAX(decimals, 1));
    gsize length = strlen(g_ascii_formatd(text, sizeof text, format, amount));
    while (text[length - 1] == '0')
        length--;
    text[length - (text[length - 1] == '.')] = '\0';
    return g_strdup(g_str_equal(text, "-0") ? "0" : text);
}
