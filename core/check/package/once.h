/* A table whose values are each made once, by the first thread that asks. */
#pragma once

#include <glib.h>

typedef struct TcOnceTable TcOnceTable;

/* `free_value` is not called for NULL. */
TcOnceTable *tc_once_table_new(GDestroyNotify free_value);
void tc_once_table_free(TcOnceTable *table);

/* Waits while another thread makes the value. If it gives FALSE, the caller must make it and call `put`. */
gboolean tc_once_table_get(TcOnceTable *table, const char *key, gpointer *value);
gpointer tc_once_table_put(TcOnceTable *table, const char *key, gpointer value);
/* NULL if it has not been made. */
gpointer tc_once_table_peek(TcOnceTable *table, const char *key);
