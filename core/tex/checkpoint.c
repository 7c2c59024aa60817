/* Going back to an earlier state, so that one reader can stand for many fresh ones. */
#include "tex/private.h"

struct TcCheckpoint {
    TcTex state;
    GArray *cells, *saved, *groups, *conditions;
    TcTokens after_groups, after_assignment;
    guint sources, calls;
    gsize transcript;
};

TcCheckpoint *tc_tex_checkpoint(TcTex *tex)
{
    tc_tex_own_tables(tex);
    TcCheckpoint *checkpoint = g_new(TcCheckpoint, 1);
    *checkpoint = (TcCheckpoint){.state = *tex,
                                 .cells = g_array_copy(tex->cells),
                                 .saved = g_array_copy(tex->saved),
                                 .groups = g_array_copy(tex->groups),
                                 .conditions = g_array_copy(tex->conditions),
                                 .sources = tex->sources->len,
                                 .calls = tex->calls->len,
                                 .transcript = tex->transcript->len};
    tc_tokens_extend(&checkpoint->after_groups, &tex->after_groups);
    tc_tokens_extend(&checkpoint->after_assignment, &tex->after_assignment);
    tex->arena = tc_arena_new();
    return checkpoint;
}

static void restore_array(GArray *array, const GArray *copy)
{
    g_array_set_size(array, 0);
    g_array_append_vals(array, copy->data, copy->len);
}

static TcTokens restore_tokens(TcTokens list, const TcTokens *copy)
{
    list.length = 0;
    tc_tokens_extend(&list, copy);
    return list;
}

static gboolean is_newer(gpointer key, gpointer symbol, gpointer first_new)
{
    return GPOINTER_TO_UINT(symbol) >= GPOINTER_TO_UINT(first_new);
}

static void forget_symbols(TcTex *tex, TcSymbol first_new)
{
    for (TcSymbol symbol = first_new; symbol < tex->cells->len; symbol++)
        tc_tex_forget_symbol(tex, symbol);
    g_hash_table_foreach_remove(tex->registers, is_newer, GUINT_TO_POINTER(first_new));
}

void tc_tex_roll_back(TcTex *tex, const TcCheckpoint *checkpoint)
{
    forget_symbols(tex, checkpoint->cells->len);
    restore_array(tex->cells, checkpoint->cells);
    restore_array(tex->saved, checkpoint->saved);
    restore_array(tex->groups, checkpoint->groups);
    restore_array(tex->conditions, checkpoint->conditions);
    g_ptr_array_set_size(tex->sources, (gint)checkpoint->sources);
    g_array_set_size(tex->calls, checkpoint->calls);
    g_array_set_size(tex->frames, 0);
    g_string_truncate(tex->transcript, checkpoint->transcript);
    tc_arena_free(tex->arena);

    TcTex state = checkpoint->state;
    state.arena = tc_arena_new();
    state.diagnostics = tex->diagnostics;
    state.open_files = 0;
    state.symbols = tex->symbols;
    state.spare_count = tex->spare_count;
    memcpy(state.spare, tex->spare, sizeof state.spare);
    state.pending = restore_tokens(tex->pending, &(TcTokens){0});
    state.after_groups = restore_tokens(tex->after_groups, &checkpoint->after_groups);
    state.after_assignment = restore_tokens(tex->after_assignment, &checkpoint->after_assignment);
    *tex = state;
}

void tc_tex_release(TcTex *tex, TcCheckpoint *checkpoint)
{
    tc_tex_roll_back(tex, checkpoint);
    tc_arena_free(tex->arena);
    tex->arena = checkpoint->state.arena;
    g_array_unref(checkpoint->cells);
    g_array_unref(checkpoint->saved);
    g_array_unref(checkpoint->groups);
    g_array_unref(checkpoint->conditions);
    tc_tokens_clear(&checkpoint->after_groups);
    tc_tokens_clear(&checkpoint->after_assignment);
    g_free(checkpoint);
}
