/* A reader's definitions, frozen, for any number of new readers to go on from. */
#include "tex/private.h"

/* Macros and names never change, so all who descend from a reader share the memory that holds them. */
struct TcHeritage {
    TcArena *arena;
    TcHeritage *earlier;
};

struct TcTexImage {
    TcTex *tex; /* it never runs */
};

static void clear_heritage(gpointer data)
{
    const TcHeritage *heritage = data;
    tc_arena_free(heritage->arena);
    tc_heritage_unref(heritage->earlier);
}

void tc_heritage_unref(TcHeritage *heritage)
{
    if (heritage)
        g_atomic_rc_box_release_full(heritage, clear_heritage);
}

static void copy_entry(gpointer key, gpointer value, gpointer table)
{
    g_hash_table_insert(table, key, value);
}

static void replace_by_copy(GHashTable **table, GHashTable *empty)
{
    g_hash_table_foreach(*table, copy_entry, empty);
    g_hash_table_unref(*table);
    *table = empty;
}

void tc_tex_own_tables(TcTex *tex)
{
    if (!tex->shares_tables)
        return;
    replace_by_copy(&tex->primitives, g_hash_table_new(g_str_hash, g_str_equal));
    replace_by_copy(&tex->registers, g_hash_table_new(NULL, NULL));
    replace_by_copy(&tex->hints, g_hash_table_new(NULL, NULL));
    tex->shares_tables = FALSE;
}

static TcTex *copy_definitions(const TcTex *model, guint spare_cells)
{
    TcTex *tex = tc_tex_new_blank(model->cells->len + spare_cells);
    g_array_append_vals(tex->cells, model->cells->data, model->cells->len);
    tex->symbols = model->symbols;
    tex->symbols.places = g_memdup2(model->symbols.places, model->symbols.size * sizeof(TcSymbol));
    tex->primitives = g_hash_table_ref(model->primitives);
    tex->registers = g_hash_table_ref(model->registers);
    tex->hints = g_hash_table_ref(model->hints);
    tex->shares_tables = TRUE;
    tex->heritage = g_atomic_rc_box_acquire(model->heritage);
    tc_tex_get_sources(model, tex->sources);
    memcpy(tex->allocated, model->allocated, sizeof tex->allocated);
    tex->boxes = model->boxes;
    tex->known = model->known;
    tex->step_limit = model->step_limit;
    /* Definitions count towards the limit for as long as they are handed on. */
    tex->input_bytes = model->input_bytes;
    return tex;
}

/* A command of another context means what its name meant before that context took it, if anything. */
static TcMeaning without_stranger(const TcTex *tex, const TcMeaning *meaning, const void *context)
{
    const TcMeaning first =
        tc_tex_meaning(tex, GPOINTER_TO_UINT(g_hash_table_lookup(tex->primitives, meaning->command->name)));
    return first.kind == TC_COMMAND && (!first.context || first.context == context) ? first : (TcMeaning){0};
}

TcTexImage *tc_tex_freeze(TcTex *tex, const void *context)
{
    TcHeritage *heritage = g_atomic_rc_box_new(TcHeritage);
    *heritage = (TcHeritage){tex->arena, tex->heritage};
    tex->input_bytes += tc_arena_size(tex->arena);
    tex->heritage = heritage;
    tex->arena = tc_arena_new();
    tex->shares_tables = TRUE;

    TcTexImage *image = g_new(TcTexImage, 1);
    *image = (TcTexImage){copy_definitions(tex, 0)};
    for (TcSymbol symbol = 0; symbol < tex->cells->len; symbol++) {
        TcCell *cell = tc_tex_cell(image->tex, symbol);
        cell->level = 0;
        if (cell->meaning.context && cell->meaning.context != context)
            cell->meaning = without_stranger(tex, &cell->meaning, context);
    }
    return image;
}

TcTex *tc_tex_thaw(const TcTexImage *image, void *context, const TcReadOptions *options,
                   TcDiagnostics *diagnostics)
{
    enum { SPARE_CELLS = 1024 };
    TcTex *tex = copy_definitions(image->tex, SPARE_CELLS);
    tex->options = options;
    tex->diagnostics = diagnostics;
    for (TcCell *cell = tc_tex_cell(tex, 0), *end = cell + tex->cells->len; cell < end; cell++)
        if (cell->meaning.context)
            cell->meaning.context = context;
    return tex;
}

const TcTex *tc_tex_image_reader(const TcTexImage *image)
{
    return image->tex;
}

void tc_tex_image_free(TcTexImage *image)
{
    tc_tex_free(image->tex);
    g_free(image);
}

static gboolean same_cell(const TcMeaning *one, const TcMeaning *other)
{
    return one->kind == other->kind && one->number == other->number && one->macro == other->macro &&
           one->category == other->category;
}

GArray *tc_tex_note_meanings(const TcTex *tex)
{
    return g_array_copy(tex->cells);
}

TcSymbol tc_tex_next_change(const TcTex *tex, const GArray *noted, TcSymbol first)
{
    static const TcMeaning undefined = {0};
    const TcCell *cells = tc_tex_cell(tex, 0);
    TcSymbol symbol = first;
    while (symbol < noted->len &&
           same_cell(&cells[symbol].meaning, &g_array_index(noted, TcCell, symbol).meaning))
        symbol++;
    while (symbol >= noted->len && symbol < tex->cells->len && same_cell(&cells[symbol].meaning, &undefined))
        symbol++;
    return symbol;
}
