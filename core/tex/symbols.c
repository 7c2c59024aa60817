/* From names to symbols. The table holds nothing but symbols, so that an image copies it in one piece. */
#include "tex/private.h"

enum { FIRST_SIZE = 8192 };

static guint32 hash_name(const char *name, gsize length)
{
    guint32 hash = 0;
    for (gsize at = 0; at < length; at++)
        hash = hash * 31 + (guchar)name[at];
    hash *= 0x9E3779B1U;
    return hash ^ hash >> 15;
}

static gboolean is_named(const char *known, const char *name, gsize length)
{
    gsize at = 0;
    while (at < length && known[at] == name[at])
        at++;
    return at == length && !known[at];
}

/* The place of the name, or the empty one where it would go. `name` has no zero byte. */
static TcSymbol *place_of(const TcTex *tex, const char *name, gsize length)
{
    const TcSymbolTable *table = &tex->symbols;
    guint at = hash_name(name, length) & (table->size - 1);
    while (table->places[at] && !is_named(tc_tex_cell(tex, table->places[at])->name, name, length))
        at = (at + 1) & (table->size - 1);
    return &table->places[at];
}

static TcSymbol *place_of_symbol(const TcTex *tex, TcSymbol symbol)
{
    const char *name = tc_tex_cell(tex, symbol)->name;
    return place_of(tex, name, strlen(name));
}

static void grow(TcTex *tex)
{
    const TcSymbolTable old = tex->symbols;
    tex->symbols.size = MAX(2 * old.size, FIRST_SIZE);
    tex->symbols.places = g_new0(TcSymbol, tex->symbols.size);
    for (guint at = 0; at < old.size; at++)
        if (old.places[at])
            *place_of_symbol(tex, old.places[at]) = old.places[at];
    g_free(old.places);
}

TcSymbol tc_tex_sized_symbol(TcTex *tex, const char *name, gsize length)
{
    /* A very long name is one token, but takes the time of many. */
    tex->steps += (gint64)length / 8;
    if (tex->symbols.count >= tex->symbols.size / 2)
        grow(tex);
    TcSymbol *place = place_of(tex, name, length);
    if (!*place) {
        *place = tc_tex_add_cell(tex, tc_arena_string(tex->arena, name, length), TC_VALUE_INTEGER);
        tex->symbols.count++;
    }
    return *place;
}

TcSymbol tc_tex_symbol(TcTex *tex, const char *name)
{
    return tc_tex_sized_symbol(tex, name, strlen(name));
}

guint tc_tex_symbol_count(const TcTex *tex)
{
    return tex->cells->len;
}

const char *tc_tex_symbol_name(const TcTex *tex, TcSymbol symbol)
{
    return symbol > 0 && *place_of_symbol(tex, symbol) == symbol ? tc_tex_cell(tex, symbol)->name : NULL;
}

void tc_tex_forget_symbol(TcTex *tex, TcSymbol symbol)
{
    TcSymbolTable *table = &tex->symbols;
    TcSymbol *place = place_of_symbol(tex, symbol);
    if (*place != symbol)
        return;
    *place = 0;
    table->count--;
    /* Those after it may have been passed on because of it. */
    for (guint at = (guint)(place - table->places + 1) % table->size; table->places[at];
         at = (at + 1) % table->size) {
        const TcSymbol later = table->places[at];
        table->places[at] = 0;
        *place_of_symbol(tex, later) = later;
    }
}
