#pragma once

#include "kerning/table.h"

/* What a source says about a pair. Of the first two kinds, the earliest claim wins. */
typedef enum { TC_CLAIM_KERN, TC_CLAIM_LIGATURE, TC_CLAIM_SAVED, TC_CLAIM_BASE } TcClaimKind;

typedef struct {
    guint left, right;
    TcClaimKind kind;
    gboolean inherited;
    double amount;
    const TcSpan *place;
} TcKernClaim;

struct TcKernIndex {
    TcArena *arena;
    GArray *glyphs;
    GHashTable *by_name, *by_text; /* to a glyph's index plus 1 */
    GArray *rivals;                /* TcKernClaim, in the order of the pairs: hidden kerns, and ligatures */
    TcMetrics *metrics;
    gboolean against_base;
};

typedef struct {
    const TcKernSource *source;
    TcKernTable *table;
    TcKernClaim *claims;
    guint count, room;
    guint *in_saved; /* for each glyph, its index in the saved table */
} TcKernBuilder;

/* Copies the glyph, unless one with its `in_file` is there already. Gives the index. */
guint tc_kern_builder_glyph(TcKernBuilder *builder, const TcKernGlyph *glyph);
void tc_kern_builder_claim(TcKernBuilder *builder, TcKernClaim claim);
void tc_kern_builder_read(TcKernBuilder *builder);

/* Sorts `order`, whose items index `keys`. It is stable, and takes linear time. */
void tc_order_by_keys(guint *order, guint count, const guint32 *keys);
