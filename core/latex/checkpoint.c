/* Taking a document back, and standing other texts in for its files. */
#include "latex/private.h"

typedef struct {
    GHashTable *table;
    const char *key;
    void *value;
    gboolean existed;
} Change;

typedef struct {
    TcCheckpoint *reader;
    TcNfss state;
    guint lengths[TC_LIST_KINDS], changes;
    TcNfssEncoding *encodings; /* the only records that change */
} Checkpoint;

void tc_nfss_put(TcNfss *nfss, GHashTable *table, const char *key, const void *value)
{
    if (nfss->checkpoints->len > 0) {
        Change *change = tc_arena_alloc(nfss->arena, sizeof *change);
        *change = (Change){.table = table, .key = key};
        change->existed = g_hash_table_lookup_extended(table, key, NULL, &change->value);
        g_ptr_array_add(nfss->changes, change);
    }
    g_hash_table_insert(table, (gpointer)key, (gpointer)value);
}

void tc_nfss_push_checkpoint(TcNfss *nfss)
{
    const GPtrArray *encodings = nfss->lists[TC_LIST_ENCODINGS];
    Checkpoint *checkpoint = g_new(Checkpoint, 1);
    *checkpoint = (Checkpoint){.reader = tc_tex_checkpoint(nfss->tex),
                               .state = *nfss,
                               .changes = nfss->changes->len,
                               .encodings = g_new(TcNfssEncoding, encodings->len)};
    for (TcListKind kind = 0; kind < TC_LIST_KINDS; kind++)
        checkpoint->lengths[kind] = nfss->lists[kind]->len;
    for (guint index = 0; index < encodings->len; index++)
        checkpoint->encodings[index] = *(const TcNfssEncoding *)g_ptr_array_index(encodings, index);
    g_ptr_array_add(nfss->checkpoints, checkpoint);
    nfss->arena = tc_arena_new();
}

/* Leaves `nfss` with the arena from before the checkpoint. */
static void restore_tables(TcNfss *nfss, const Checkpoint *checkpoint)
{
    while (nfss->changes->len > checkpoint->changes) {
        const Change *change = g_ptr_array_steal_index(nfss->changes, nfss->changes->len - 1);
        if (change->existed)
            g_hash_table_insert(change->table, (gpointer)change->key, change->value);
        else
            g_hash_table_remove(change->table, change->key);
    }
    for (TcListKind kind = 0; kind < TC_LIST_KINDS; kind++)
        g_ptr_array_set_size(nfss->lists[kind], (gint)checkpoint->lengths[kind]);
    for (guint index = 0; index < checkpoint->lengths[TC_LIST_ENCODINGS]; index++)
        *(TcNfssEncoding *)g_ptr_array_index(nfss->lists[TC_LIST_ENCODINGS], index) =
            checkpoint->encodings[index];
    g_hash_table_remove_all(nfss->aliases);
    tc_arena_free(nfss->arena);

    TcNfss state = checkpoint->state;
    state.subject = nfss->subject;
    state.diagnostics = nfss->diagnostics;
    *nfss = state;
}

void tc_nfss_roll_back(TcNfss *nfss)
{
    const Checkpoint *checkpoint = g_ptr_array_index(nfss->checkpoints, nfss->checkpoints->len - 1);
    restore_tables(nfss, checkpoint);
    nfss->arena = tc_arena_new();
    tc_tex_roll_back(nfss->tex, checkpoint->reader);
}

void tc_nfss_pop_checkpoint(TcNfss *nfss)
{
    Checkpoint *checkpoint = g_ptr_array_steal_index(nfss->checkpoints, nfss->checkpoints->len - 1);
    restore_tables(nfss, checkpoint);
    tc_tex_release(nfss->tex, checkpoint->reader);
    g_free(checkpoint->encodings);
    g_free(checkpoint);
}

const TcNfssShape *tc_nfss_copy_shape(TcArena *arena, const TcNfssShape *shape)
{
    TcNfssShape *copy = tc_arena_copy(arena, shape, sizeof *shape);
    TcNfssRange *ranges = tc_arena_copy(arena, shape->ranges, shape->range_count * sizeof *ranges);
    const char **texts[] = {&copy->name.encoding, &copy->name.family, &copy->name.series,
                            &copy->name.shape,    &copy->key,         &copy->spec};
    for (gsize index = 0; index < G_N_ELEMENTS(texts); index++)
        *texts[index] = tc_arena_intern(arena, *texts[index]);
    for (TcNfssRange *range = ranges; range < ranges + shape->range_count; range++) {
        range->sizes = tc_arena_intern(arena, range->sizes);
        range->function = tc_arena_intern(arena, range->function);
        range->option = tc_arena_intern(arena, range->option);
        range->argument = tc_arena_intern(arena, range->argument);
    }
    copy->ranges = ranges;
    copy->replaced = NULL;
    return copy;
}

/* Reads the text on trial, to learn what it declares. */
static void use_text(TcNfss *nfss, TcSource *source, gboolean is_fd)
{
    TcDiagnostics *diagnostics = nfss->diagnostics;
    g_autoptr(TcDiagnostics) unheard = tc_diagnostics_new();
    tc_nfss_report_to(nfss, nfss->subject, unheard);
    tc_nfss_push_checkpoint(nfss);
    g_autoptr(TcNfssListing) listing = is_fd ? tc_nfss_read_fd(nfss, source) : tc_nfss_read_def(nfss, source);
    for (guint index = 0; !is_fd && index < listing->encodings->len; index++) {
        const TcNfssEncoding *encoding = g_ptr_array_index(listing->encodings, index);
        g_hash_table_insert(nfss->given_encodings, g_strdup(encoding->name), source);
    }
    for (guint index = 0; is_fd && index < listing->families->len; index++) {
        const TcNfssFamily *family = g_ptr_array_index(listing->families, index);
        if (family->origin.site.source == source)
            g_hash_table_insert(nfss->given_families, g_strconcat(family->encoding, "+", family->name, NULL),
                                source);
    }
    for (guint index = 0; is_fd && index < listing->shapes->len; index++) {
        const TcNfssShape *shape = g_ptr_array_index(listing->shapes, index);
        if (shape->origin.site.source == source)
            g_hash_table_insert(nfss->given_families,
                                g_strconcat(shape->name.encoding, "+", shape->name.family, NULL), source);
    }
    tc_nfss_pop_checkpoint(nfss);
    tc_nfss_report_to(nfss, nfss->subject, diagnostics);
    g_ptr_array_add(nfss->given_texts, tc_source_ref(source));
}

void tc_nfss_use_fd(TcNfss *nfss, TcSource *source)
{
    use_text(nfss, source, TRUE);
}

void tc_nfss_use_def(TcNfss *nfss, TcSource *source)
{
    use_text(nfss, source, FALSE);
    for (guint index = nfss->given_defs->len; index-- > 0;)
        if (g_str_equal(((const TcSource *)g_ptr_array_index(nfss->given_defs, index))->name, source->name))
            g_ptr_array_remove_index(nfss->given_defs, index);
    g_ptr_array_add(nfss->given_defs, source);
}

static void undefine(TcNfss *nfss, TcSymbol symbol)
{
    tc_tex_define(nfss->tex, symbol, (TcMeaning){0}, TC_FLAG_GLOBAL);
}

void tc_nfss_forget_replaced(TcNfss *nfss)
{
    const GPtrArray *shapes = nfss->lists[TC_LIST_SHAPES];
    for (guint index = 0; g_hash_table_size(nfss->given_families) && index < shapes->len; index++) {
        const TcNfssShape *shape = g_ptr_array_index(shapes, index);
        const char *family = tc_nfss_family_key(nfss, &shape->name);
        if (g_hash_table_contains(nfss->given_families, family)) {
            undefine(nfss, tc_tex_symbol(nfss->tex, shape->key));
            undefine(nfss, tc_tex_symbol(nfss->tex, family));
        }
    }
    tc_relenc_forget_replaced(nfss);
    g_autoptr(GPtrArray) commands = g_ptr_array_new();
    if (g_hash_table_size(nfss->given_encodings))
        tc_nfss_list_commands(nfss, commands);
    for (guint index = 0; index < commands->len; index++) {
        const TcTextCommand *command = g_ptr_array_index(commands, index);
        if (g_hash_table_contains(nfss->given_encodings, command->encoding))
            undefine(nfss, command->definition);
    }
}
