#include "font/dimension-table.h"

typedef struct {
    TcFix values[TC_SLOT_COUNT]; /* rising */
    guint count;
} Distinct;

/* Only a width of 0 needs an entry, since the index 0 of a width means that there is no character. */
static gboolean needs_entry(const TcTfmChar *character, TcTfmDimension which)
{
    return character->exists && (which == TC_TFM_WIDTH || character->dimensions[which] != 0);
}

/* The place of the first value that is not below `value`. */
static guint place_of(const Distinct *distinct, TcFix value)
{
    guint low = 0;
    for (guint high = distinct->count; low < high;) {
        const guint middle = (low + high) / 2;
        if (distinct->values[middle] < value)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void insert(Distinct *distinct, TcFix value)
{
    const guint place = place_of(distinct, value);
    if (place < distinct->count && distinct->values[place] == value)
        return;
    memmove(distinct->values + place + 1, distinct->values + place,
            (distinct->count++ - place) * sizeof value);
    distinct->values[place] = value;
}

/* How many intervals of this length cover the values. `longer` gets the next length that could do better. */
static guint count_intervals(const Distinct *distinct, gint64 length, gint64 *longer)
{
    guint intervals = 0;
    *longer = G_MAXINT64;
    for (guint at = 0; at < distinct->count; intervals++) {
        const gint64 low = distinct->values[at];
        while (at < distinct->count && distinct->values[at] <= low + length)
            at++;
        if (at < distinct->count)
            *longer = MIN(*longer, distinct->values[at] - low);
    }
    return intervals;
}

static gint64 shortest_length(const Distinct *distinct, guint room)
{
    gint64 length = 0;
    for (gint64 longer = 0; count_intervals(distinct, length, &longer) > room;)
        length = longer;
    return length;
}

void tc_dimension_table_fill(TcDimensionTable *table, const TcTfm *tfm, TcTfmDimension which)
{
    static const guint rooms[TC_TFM_DIMENSIONS] = {255, 15, 15, 63};
    Distinct distinct = {0};
    guint8 entries[TC_SLOT_COUNT] = {0};
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        if (needs_entry(&tfm->chars[slot], which))
            insert(&distinct, tfm->chars[slot].dimensions[which]);

    /* Merging ends as soon as the rest fits. */
    const gint64 length = shortest_length(&distinct, rooms[which]);
    guint excess = distinct.count - MIN(distinct.count, rooms[which]);
    *table = (TcDimensionTable){.count = 1};
    for (guint at = 0; at < distinct.count; at++) {
        const gint64 low = distinct.values[at];
        entries[at] = (guint8)table->count;
        for (; excess > 0 && at + 1 < distinct.count && distinct.values[at + 1] <= low + length; excess--)
            entries[++at] = (guint8)table->count;
        table->values[table->count++] = (TcFix)(low + (distinct.values[at] - low) / 2);
    }
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        if (needs_entry(&tfm->chars[slot], which))
            table->indices[slot] = entries[place_of(&distinct, tfm->chars[slot].dimensions[which])];
}

void tc_tfm_merge_dimensions(TcTfm *tfm)
{
    for (TcTfmDimension which = 0; which < TC_TFM_DIMENSIONS; which++) {
        TcDimensionTable table;
        tc_dimension_table_fill(&table, tfm, which);
        for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
            tfm->chars[slot].dimensions[which] = table.values[table.indices[slot]];
    }
}
