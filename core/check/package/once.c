#include "check/package/once.h"

struct TcOnceTable {
    GMutex mutex;
    GCond made;
    GHashTable *values;
    GHashTable *pending;
    GPtrArray *owned;
};

TcOnceTable *tc_once_table_new(GDestroyNotify free_value)
{
    TcOnceTable *table = g_new(TcOnceTable, 1);
    g_mutex_init(&table->mutex);
    g_cond_init(&table->made);
    table->values = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    table->pending = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    table->owned = g_ptr_array_new_with_free_func(free_value);
    return table;
}

void tc_once_table_free(TcOnceTable *table)
{
    g_ptr_array_unref(table->owned);
    g_hash_table_unref(table->pending);
    g_hash_table_unref(table->values);
    g_cond_clear(&table->made);
    g_mutex_clear(&table->mutex);
    g_free(table);
}

gboolean tc_once_table_get(TcOnceTable *table, const char *key, gpointer *value)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&table->mutex);
    while (g_hash_table_contains(table->pending, key))
        g_cond_wait(&table->made, &table->mutex);
    if (g_hash_table_lookup_extended(table->values, key, NULL, value))
        return TRUE;
    g_hash_table_add(table->pending, g_strdup(key));
    return FALSE;
}

gpointer tc_once_table_put(TcOnceTable *table, const char *key, gpointer value)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&table->mutex);
    g_hash_table_insert(table->values, g_strdup(key), value);
    g_hash_table_remove(table->pending, key);
    if (value)
        g_ptr_array_add(table->owned, value);
    g_cond_broadcast(&table->made);
    return value;
}

gpointer tc_once_table_peek(TcOnceTable *table, const char *key)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&table->mutex);
    return g_hash_table_lookup(table->values, key);
}
