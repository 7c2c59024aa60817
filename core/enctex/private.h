/* How a table is built up, and the tree of its input sequences. */
#pragma once

#include "base/arena.h"
#include "enctex/table.h"
#include "tex/reader.h"

#include <glib/gi18n-lib.h>

/* A step down takes half a byte, which keeps a node small and the way to its child direct. */
typedef struct {
    guint32 children[16]; /* 0 where there is none */
    TcRule *rule;         /* whose sequence ends here */
} TcSequenceNode;

typedef struct {
    TcByteTable public;
    TcArena *arena;
    GArray *nodes;                /* TcSequenceNode; the first is empty */
    guint32 roots[TC_SLOT_COUNT]; /* the node after each first byte, or 0 */
    TcRule *character_outputs[TC_SLOT_COUNT], *active_outputs[TC_SLOT_COUNT];
    GHashTable *command_outputs; /* a name to its TcRule */
    gsize sequence_bytes;
    guint8 active[TC_SLOT_COUNT]; /* the codes that have category 13 at the end */
} TcTableState;

static inline const TcTableState *tc_table_state(const TcByteTable *table)
{
    return (const TcTableState *)table;
}

static inline const TcRule *tc_table_match(const TcTableState *table, const guchar *text, gsize length)
{
    const TcSequenceNode *nodes = &g_array_index(table->nodes, TcSequenceNode, 0);
    const TcRule *found = NULL;
    guint32 node = table->roots[text[0]];
    for (gsize at = 1; node; at++) {
        found = nodes[node].rule ? nodes[node].rule : found;
        node = at < length ? nodes[nodes[node].children[text[at] >> 4]].children[text[at] & 15] : 0;
    }
    return found;
}

/* table.c */
TcTableState *tc_table_state_new(void);
/* These two copy their argument, and give FALSE if the table is full. */
gboolean tc_table_set(TcTableState *table, const TcSetting *setting);
gboolean tc_table_add_rule(TcTableState *table, const TcRule *rule);
/* Whether it reads an encoding such as UTF-8. */
gboolean tc_table_has_wide_sequences(const TcByteTable *table);

/* format.c: becomes the finder of `tex`, and must outlive it */
typedef struct TcFormatFilter TcFormatFilter;
TcFormatFilter *tc_format_filter_new(TcTex *tex);
void tc_format_filter_free(TcFormatFilter *filter);

/* tcx.c */
void tc_table_read_tcx(TcTableState *table, TcSource *source, TcDiagnostics *diagnostics);
