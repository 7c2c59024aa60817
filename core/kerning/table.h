/* The kerns of any source in one form. Never changed once made.
 * A table owns its glyphs, but its places point into the source, which must outlive their use. */
#pragma once

#include "edit/edit.h"
#include "font/glyph-list.h"
#include "font/trail.h"

#define TC_KERN_NONE G_MAXUINT /* in place of an index */

typedef struct {
    const char *name;    /* for people */
    const char *in_file; /* what an edit calls it */
    const char *text;    /* the characters that it stands for, or NULL */
    int slot;            /* TC_TFM_NONE if it is not encoded */
    gboolean boundary;   /* the start of a word on a pair's left, and its end on the right */
} TcKernGlyph;

typedef enum {
    TC_PAIR_ABSENT = 1 << 0,    /* only the saved text or the base has it; its amount is 0 */
    TC_PAIR_CHANGED = 1 << 1,   /* since the text was saved */
    TC_PAIR_ADDED = 1 << 2,     /* the saved text lacks it */
    TC_PAIR_OWN = 1 << 3,       /* an MTX file sets, changes or removes it against its base */
    TC_PAIR_INHERITED = 1 << 4, /* it is a copy of another glyph's kern */
    TC_PAIR_HIDES = 1 << 5,     /* it wins over other kerns for the pair */
    TC_PAIR_LIGATED = 1 << 6,   /* a ligature comes first, so it never applies */
} TcPairFlags;

typedef struct {
    guint left; /* in the table's `glyphs` */
    guint right : 24;
    guint flags : 8;      /* TcPairFlags */
    double amount, saved; /* in thousandths of an em */
    const TcSpan *place;  /* NULL if absent */
} TcKernPair;

typedef struct TcKernIndex TcKernIndex;

typedef struct {
    const TcKernGlyph *glyphs; /* in the font's order, and then those that only a kern names */
    guint glyph_count;
    const TcKernPair *pairs; /* by left and then by right glyph */
    guint count;
    const guint *starts; /* for each glyph its first pair as the left one, and then `count` */
    TcKernIndex *index;
} TcKernTable;

/* One of `afm`, `tfm` and `metrics`; with none, the table is empty. All else may be NULL. */
typedef struct {
    const TcAfm *afm;
    const TcTfm *tfm;
    const char *const *names, *const *texts; /* of a TeX font: one or NULL for each slot */
    TcMetrics *metrics;
    const TcEtx *etx;      /* keeps only the glyphs of `metrics` that it encodes */
    gboolean against_base; /* marks what the last file of `metrics` changes */
    const TcGlyphList *glyph_list;
    const TcKernTable *saved; /* marks the differences from this one */
} TcKernSource;

TcKernTable *tc_kern_table_new(const TcKernSource *source);
TcKernTable *tc_kern_table_ref(TcKernTable *table);
void tc_kern_table_unref(TcKernTable *table);

/* These three give an index or TC_KERN_NONE. */
guint tc_kern_table_glyph(const TcKernTable *table, const char *in_file);
guint tc_kern_table_glyph_for_text(const TcKernTable *table, const char *text);
guint tc_kern_table_find(const TcKernTable *table, guint left, guint right);
/* For each glyph of `other`, its index in `table` or TC_KERN_NONE. */
guint *tc_kern_table_translate(const TcKernTable *table, const TcKernTable *other);

/* The intents point into the table. */
TcIntent tc_kern_table_set(const TcKernTable *table, guint left, guint right, double amount);
TcIntent tc_kern_table_remove(const TcKernTable *table, guint left, guint right);
TcIntent tc_kern_table_revert(const TcKernTable *table, const TcKernPair *pair);
/* A whole amount stays whole. */
TcIntent tc_kern_table_scale(const TcKernTable *table, const TcKernPair *pair, double percent);

/* The glyph whose kern this is a copy of, or NULL. */
const char *tc_kern_table_model(const TcKernTable *table, const TcKernPair *pair);
/* Where the kern comes from, and what it hides or is hidden by. */
TcTrail *tc_kern_table_explain(const TcKernTable *table, const TcKernPair *pair);
/* `rows` holds indices of pairs, as guint. Absent pairs are left out. */
GBytes *tc_kern_table_tsv(const TcKernTable *table, const GArray *rows);
/* To two decimals, with a plus or a true minus. */
char *tc_kern_amount_for_people(double amount);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcKernTable, tc_kern_table_unref)
