#include "variants/path-blocks.h"

#include "edit/latex/blocks.h"

/* From the most particular to the most general. */
static const char *const usual[] = {"*/*/*/*", "*/*/*/?", "*/*/?/*", "*/*/?/?", "*/?/?/?", "T1", "?"};

static void add_block(TcBlockList *list, const TcPathBlock *block, const char *prefix)
{
    g_autofree char *notation = tc_block_notation(block);
    const TcListedBlock listed = {tc_arena_intern(list->arena, notation),
                                  tc_arena_intern(list->arena, prefix),
                                  tc_arena_intern(list->arena, block->meaning)};
    g_array_append_val(list->all, listed);
}

static const char *either(const char *part, const char *current)
{
    return part ? part : current;
}

gboolean tc_block_list_add_spare(TcBlockList *list, const char *notation)
{
    g_auto(GStrv) texts = tc_blocks_parse(notation);
    if (!texts || g_strv_length(texts) != 1)
        return FALSE;
    const TcPathBlock block = tc_path_block_parse(list->arena, texts[0]);
    const TcNfssName *own = &block.font;
    g_autofree char *prefix =
        block.kind == TC_BLOCK_FONT
            ? g_strjoin("/", either(own->encoding, list->font.encoding),
                        either(own->family, list->font.family), either(own->series, list->font.series),
                        either(own->shape, list->font.shape), NULL)
            : g_strdup(notation);
    add_block(list, &block, prefix);
    return TRUE;
}

static gboolean is_used(const TcBlockList *list, const char *notation)
{
    for (guint index = 0; index < list->used; index++)
        if (g_str_equal(tc_block_list_get(list, index)->notation, notation))
            return TRUE;
    return FALSE;
}

TcBlockList *tc_block_list_new(const TcFontVariants *font)
{
    TcBlockList *list = g_new(TcBlockList, 1);
    TcArena *arena = tc_arena_new();
    *list = (TcBlockList){
        .all = g_array_new(FALSE, FALSE, sizeof(TcListedBlock)),
        .used = font->path ? font->path->block_count : 0,
        .font = {tc_arena_intern(arena, font->font.encoding), tc_arena_intern(arena, font->font.family),
                 tc_arena_intern(arena, font->font.series), tc_arena_intern(arena, font->font.shape)},
        .arena = arena};
    for (guint index = 0; index < list->used; index++)
        add_block(list, &font->path->blocks[index], font->prefixes[index]);
    /* An encoding that searched its own ordinary commands would find the search again. */
    for (gsize index = 0; index < G_N_ELEMENTS(usual); index++)
        if (!is_used(list, usual[index]) && !g_str_equal(usual[index], font->font.encoding))
            tc_block_list_add_spare(list, usual[index]);
    return list;
}

void tc_block_list_free(TcBlockList *list)
{
    g_array_unref(list->all);
    tc_arena_free(list->arena);
    g_free(list);
}

const TcListedBlock *tc_block_list_get(const TcBlockList *list, guint index)
{
    return &g_array_index(list->all, TcListedBlock, index);
}

void tc_block_list_move(TcBlockList *list, guint from, int to)
{
    const TcListedBlock block = *tc_block_list_get(list, from);
    g_array_remove_index(list->all, from);
    list->used -= from < list->used;
    g_array_insert_val(list->all, to < 0 ? list->used : MIN((guint)to, list->used), block);
    list->used += to >= 0;
}

/* 0 for a block that is not a usual one. */
static guint generality_of(const TcBlockList *list, guint index)
{
    for (guint rank = 0; rank < G_N_ELEMENTS(usual); rank++)
        if (g_str_equal(usual[rank], tc_block_list_get(list, index)->notation))
            return rank + 1;
    return 0;
}

guint tc_block_list_place_for(const TcBlockList *list, guint index)
{
    guint place = 0;
    while (place < list->used && generality_of(list, place) <= generality_of(list, index))
        place++;
    return place;
}

char *tc_block_list_spell(const TcBlockList *list)
{
    GString *text = g_string_new(NULL);
    for (guint index = 0; index < list->used; index++)
        g_string_append_printf(text, "%s%s", index ? " " : "", tc_block_list_get(list, index)->notation);
    return g_string_free(text, FALSE);
}
