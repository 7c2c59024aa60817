/* The life of a state, and its glyphs and variables. */
#include "fontinst/metrics/table.h"

TcMetrics *tc_table_new(TcMetrics *base, TcSource *source)
{
    TcMetrics *table = g_atomic_rc_box_new0(TcMetrics);
    table->source = tc_source_ref(source);
    table->arena = tc_arena_new();
    table->sources = tc_source_array_new();
    table->names = g_hash_table_new(g_str_hash, g_str_equal);
    table->removed = g_hash_table_new(NULL, NULL);
    table->glyphs = g_ptr_array_new();
    table->kerns = g_ptr_array_new();
    table->removals = g_ptr_array_new();
    table->journal = g_byte_array_new();
    table->old_bounds = g_array_new(FALSE, FALSE, sizeof(TcNameEntry));
    if (base) {
        table->base = tc_metrics_ref(base);
        table->file = base->file + 1;
        table->suffix = base->suffix;
        table->option = base->option;
        table->earlier_glyphs = base->earlier_glyphs + base->glyphs->len;
        table->earlier_kerns = base->earlier_kerns + base->kerns->len;
    }
    return table;
}

TcMetrics *tc_table_copy(TcMetrics *table)
{
    TcMetrics *copy = tc_table_new(table->base, table->source);
    copy->original = tc_metrics_ref(table);
    for (guint index = 0; index < table->glyphs->len; index++)
        tc_table_put_glyph(copy, g_ptr_array_index(table->glyphs, index));
    for (guint index = 0; index < table->old_bounds->len; index++) {
        const char *name = g_array_index(table->old_bounds, TcNameEntry, index).name;
        tc_table_put_bounds(copy, name, tc_metrics_bounds(table, name));
    }
    for (guint index = 0; index < table->kerns->len; index++)
        if (!g_hash_table_contains(table->removed, g_ptr_array_index(table->kerns, index)))
            tc_table_put_kern(copy, g_ptr_array_index(table->kerns, index));
    for (guint index = 0; index < table->removals->len; index++)
        tc_table_remove_kern(copy, g_ptr_array_index(table->removals, index));
    return copy;
}

TcMetrics *tc_metrics_ref(TcMetrics *metrics)
{
    return g_atomic_rc_box_acquire(metrics);
}

static void clear_table(gpointer data)
{
    TcMetrics *table = data;
    for (TcVariableKind kind = 0; kind < TC_VARIABLE_KINDS; kind++)
        g_clear_pointer(&table->variables[kind], g_array_unref);
    g_clear_pointer(&table->definitions, tc_definitions_free);
    g_clear_pointer(&table->original, tc_metrics_unref);
    g_clear_pointer(&table->listing, tc_listing_unref);
    g_array_unref(table->old_bounds);
    g_byte_array_unref(table->journal);
    g_ptr_array_unref(table->removals);
    g_ptr_array_unref(table->kerns);
    g_ptr_array_unref(table->glyphs);
    g_hash_table_unref(table->removed);
    g_free((gpointer)table->buckets);
    g_hash_table_unref(table->names);
    g_ptr_array_unref(table->sources);
    tc_arena_free(table->arena);
    tc_source_unref(table->source);
    g_clear_pointer(&table->base, tc_metrics_unref);
}

void tc_metrics_unref(TcMetrics *metrics)
{
    g_atomic_rc_box_release_full(metrics, clear_table);
}

TcMetrics *tc_metrics_base(const TcMetrics *metrics)
{
    return metrics->base;
}

guint tc_metrics_file_count(const TcMetrics *metrics)
{
    return metrics->file + 1;
}

const TcMetrics *tc_table_of_file(const TcMetrics *table, guint file)
{
    g_assert(file <= table->file);
    while (table->file > file)
        table = table->base;
    return table;
}

const GPtrArray *tc_metrics_sources(const TcMetrics *metrics)
{
    return metrics->sources;
}

const TcNameEntry *tc_table_find(const TcMetrics *table, const char *name)
{
    const TcNameEntry *entry = NULL;
    for (; table && !entry; table = table->base)
        entry = g_hash_table_lookup(table->names, name);
    return entry;
}

TcNameEntry *tc_table_entry(TcMetrics *table, const char *name)
{
    TcNameEntry *entry = g_hash_table_lookup(table->names, name);
    if (entry)
        return entry;
    const TcNameEntry *inherited = tc_table_find(table->base, name);
    entry = tc_arena_alloc(table->arena, sizeof *entry);
    *entry =
        inherited ? *inherited : (TcNameEntry){.name = tc_arena_string(table->arena, name, strlen(name))};
    g_hash_table_insert(table->names, (gpointer)entry->name, entry);
    return entry;
}

void tc_table_note(TcMetrics *table, TcUndo change)
{
    const guint8 byte = (guint8)change;
    g_byte_array_append(table->journal, &byte, 1);
    table->changes++;
}

void tc_table_put_glyph(TcMetrics *table, const TcMetricGlyph *glyph)
{
    TcNameEntry *entry = tc_table_entry(table, glyph->name);
    TcMetricGlyph *kept = tc_arena_copy(table->arena, glyph, sizeof *glyph);
    kept->name = entry->name;
    kept->previous = entry->glyph;
    entry->glyph = kept;
    g_ptr_array_add(table->glyphs, kept);
    tc_table_note(table, TC_UNDO_GLYPH);
}

void tc_table_put_bounds(TcMetrics *table, const char *name, const int *bounds)
{
    TcNameEntry *entry = tc_table_entry(table, name);
    g_array_append_val(table->old_bounds, *entry);
    entry->bounds = bounds ? tc_arena_copy(table->arena, bounds, 4 * sizeof *bounds) : NULL;
    tc_table_note(table, TC_UNDO_BOUNDS);
}

static void undo(TcMetrics *table, TcUndo change)
{
    if (change == TC_UNDO_GLYPH) {
        const TcMetricGlyph *glyph = g_ptr_array_steal_index(table->glyphs, table->glyphs->len - 1);
        tc_table_entry(table, glyph->name)->glyph = glyph->previous;
    } else if (change == TC_UNDO_BOUNDS) {
        const TcNameEntry *old = &g_array_index(table->old_bounds, TcNameEntry, table->old_bounds->len - 1);
        tc_table_entry(table, old->name)->bounds = old->bounds;
        g_array_set_size(table->old_bounds, table->old_bounds->len - 1);
    } else if (change == TC_UNDO_KERN) {
        tc_table_undo_kern(table);
    } else {
        const TcKernRemoval *removal = g_ptr_array_steal_index(table->removals, table->removals->len - 1);
        g_hash_table_remove(table->removed, removal->kern);
    }
}

void tc_table_roll_back(TcMetrics *table, guint length)
{
    for (GByteArray *journal = table->journal; journal->len > length;
         g_byte_array_set_size(journal, journal->len - 1))
        undo(table, journal->data[journal->len - 1]);
}

const TcMetricGlyph *tc_metrics_glyph(const TcMetrics *metrics, const char *name)
{
    const TcNameEntry *entry = tc_table_find(metrics, name);
    return entry && entry->glyph && entry->glyph->kind != TC_METRIC_UNSET ? entry->glyph : NULL;
}

const GPtrArray *tc_metrics_glyph_changes(const TcMetrics *metrics, guint file)
{
    return tc_table_of_file(metrics, file)->glyphs;
}

GPtrArray *tc_metrics_list_glyphs(const TcMetrics *metrics)
{
    GPtrArray *list = g_ptr_array_new();
    for (guint file = 0; file <= metrics->file; file++) {
        const GPtrArray *changes = tc_metrics_glyph_changes(metrics, file);
        for (guint index = 0; index < changes->len; index++) {
            TcMetricGlyph *glyph = g_ptr_array_index(changes, index);
            if (tc_metrics_glyph(metrics, glyph->name) == glyph)
                g_ptr_array_add(list, glyph);
        }
    }
    return list;
}

const int *tc_metrics_bounds(const TcMetrics *metrics, const char *name)
{
    const TcNameEntry *entry = tc_table_find(metrics, name);
    return entry ? entry->bounds : NULL;
}
