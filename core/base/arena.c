#include "base/arena.h"

#include <string.h>

enum { BLOCK_BYTES = 32 * 1024, ALIGNMENT = 8 };

struct TcArena {
    GPtrArray *blocks;
    GHashTable *interned;
    char *next;
    gsize left;
    gsize size;
};

TcArena *tc_arena_new(void)
{
    TcArena *arena = g_new0(TcArena, 1);
    arena->blocks = g_ptr_array_new_with_free_func(g_free);
    arena->interned = g_hash_table_new(g_str_hash, g_str_equal);
    return arena;
}

void tc_arena_free(TcArena *arena)
{
    g_hash_table_unref(arena->interned);
    g_ptr_array_unref(arena->blocks);
    g_free(arena);
}

static char *add_block(TcArena *arena, gsize size)
{
    char *block = g_malloc0(size);
    g_ptr_array_add(arena->blocks, block);
    arena->size += size;
    return block;
}

void *tc_arena_alloc(TcArena *arena, gsize size)
{
    size = (MAX(size, 1) + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (size > BLOCK_BYTES / 4)
        return add_block(arena, size);
    if (size > arena->left) {
        arena->next = add_block(arena, BLOCK_BYTES);
        arena->left = BLOCK_BYTES;
    }
    char *piece = arena->next;
    arena->next += size;
    arena->left -= size;
    return piece;
}

void *tc_arena_copy(TcArena *arena, const void *data, gsize size)
{
    void *copy = tc_arena_alloc(arena, size);
    return size ? memcpy(copy, data, size) : copy;
}

static char *copy_string(TcArena *arena, const char *text, gsize length)
{
    return memcpy(tc_arena_alloc(arena, length + 1), text, length);
}

const char *tc_arena_string(TcArena *arena, const char *text, gsize length)
{
    return copy_string(arena, text, length);
}

const char *tc_arena_intern(TcArena *arena, const char *text)
{
    char *known = g_hash_table_lookup(arena->interned, text);
    if (!known) {
        known = copy_string(arena, text, strlen(text));
        g_hash_table_add(arena->interned, known);
    }
    return known;
}

gsize tc_arena_size(const TcArena *arena)
{
    return arena->size;
}
