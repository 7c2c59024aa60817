/* The inside of a TcMetrics, and the changes that its one file makes while it is read. */
#pragma once

#include "base/arena.h"
#include "fontinst/language.h"
#include "fontinst/metrics/listing.h"

/* Kerns form three lists, newest first. A list goes on into the base, so no file copies one. */
typedef enum { TC_SAME_LEFT, TC_SAME_RIGHT, TC_SAME_PAIR, TC_KERN_LISTS } TcKernList;

typedef struct TcKernNode TcKernNode;

struct TcKernNode {
    TcMetricKern kern;
    const TcKernNode *earlier[TC_KERN_LISTS];
    const TcKernNode *next_in_bucket;
};

/* All that a name stands for. A file that changes any of it makes its own entry. */
typedef struct {
    const char *name; /* the same address in every later state */
    const TcMetricGlyph *glyph;
    const int *bounds;
    const TcKernNode *kerns[TC_SAME_PAIR];
} TcNameEntry;

typedef enum { TC_UNDO_GLYPH, TC_UNDO_BOUNDS, TC_UNDO_KERN, TC_UNDO_REMOVAL } TcUndo;

enum { TC_RECENT_ENTRIES = 1024 };

struct TcMetrics {
    TcMetrics *base;
    guint file;
    TcSource *source;
    const char *suffix, *option; /* they stay in force for an encoding that is read next */
    TcArena *arena;
    GPtrArray *sources;
    GArray *variables[TC_VARIABLE_KINDS];
    TcDefinitions *definitions;
    TcMetrics *original; /* of a copy, which points into its arena */
    TcListing *listing;  /* the one that was fed, if any */

    GHashTable *names;   /* to TcNameEntry */
    GHashTable *removed; /* the TcKernNode that this file took away */
    GPtrArray *glyphs, *kerns, *removals;
    const TcKernNode **buckets; /* `kerns` by pair, newest first; a GHashTable is too slow for each frame */
    guint bucket_count;         /* a power of two, or 0 */
    TcNameEntry *last_kerned[TC_SAME_PAIR];
    TcNameEntry *recent[TC_RECENT_ENTRIES]; /* by the address of their name */
    guint earlier_glyphs, earlier_kerns;

    guint changes;       /* so far, with those that were undone */
    GByteArray *journal; /* TcUndo */
    GArray *old_bounds;  /* TcNameEntry */
};

/* table.c */
TcMetrics *tc_table_new(TcMetrics *base, TcSource *source);
/* Of a table that goes on changing. */
TcMetrics *tc_table_copy(TcMetrics *table);
const TcMetrics *tc_table_of_file(const TcMetrics *table, guint file);
const TcNameEntry *tc_table_find(const TcMetrics *table, const char *name);
TcNameEntry *tc_table_entry(TcMetrics *table, const char *name);
void tc_table_note(TcMetrics *table, TcUndo change);
void tc_table_put_glyph(TcMetrics *table, const TcMetricGlyph *glyph);
/* NULL unsets them. */
void tc_table_put_bounds(TcMetrics *table, const char *name, const int *bounds);
/* Undoes changes until the journal has this length. */
void tc_table_roll_back(TcMetrics *table, guint length);

/* kern-table.c. `work` counts the kerns that a search passes. */
void tc_table_put_kern(TcMetrics *table, const TcMetricKern *kern);
void tc_table_remove_kern(TcMetrics *table, const TcKernRemoval *removal);
void tc_table_undo_kern(TcMetrics *table);
const TcMetricKern *tc_table_kern(const TcMetrics *table, const char *left, const char *right, gsize *work);
/* TcMetricKern, in fontinst's order. `list` is one of the first two. */
GPtrArray *tc_table_list_kerns(const TcMetrics *table, const char *name, TcKernList list, gsize *work);
