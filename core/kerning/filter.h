/* Choosing and ordering the pairs of a table. */
#pragma once

#include "kerning/table.h"

typedef enum { TC_KERNS_BY_LEFT, TC_KERNS_BY_RIGHT, TC_KERNS_BY_AMOUNT, TC_KERNS_BY_PLACE } TcKernOrder;

/* All zero takes every pair. */
typedef struct {
    const char *left, *right; /* patterns, or NULL */
    const char *search;       /* one pattern for either glyph, or two words for left and right; or NULL */
    gboolean has_least, has_most;
    double least, most;
    TcPairFlags flags; /* those that a pair must have */
    TcKernOrder order;
    gboolean descending;
} TcKernFilter;

/* For each glyph, whether it fits. A pattern lists, between commas or spaces: names, which may have * and ?;
 * characters; slot numbers; or else parts of names. An empty or NULL pattern takes all. */
guint8 *tc_kern_table_match(const TcKernTable *table, const char *pattern);
/* The indices of the pairs, as guint. Ties stay in the table's order. */
GArray *tc_kern_table_filter(const TcKernTable *table, const TcKernFilter *filter);
