/* Memory that is handed out piece by piece and freed all at once. */
#pragma once

#include <glib.h>

typedef struct TcArena TcArena;

TcArena *tc_arena_new(void);
void tc_arena_free(TcArena *arena);

/* Zeroed, and aligned for any of our types. */
void *tc_arena_alloc(TcArena *arena, gsize size);
void *tc_arena_copy(TcArena *arena, const void *data, gsize size);
const char *tc_arena_string(TcArena *arena, const char *text, gsize length);
/* Equal strings give the same pointer. */
const char *tc_arena_intern(TcArena *arena, const char *text);
gsize tc_arena_size(const TcArena *arena);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcArena, tc_arena_free)
