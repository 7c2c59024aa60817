/* What is variable in one font, and which path it has. */
#include "latex/relenc-private.h"

static void keep_texts(TcArena *arena, const char **const *texts, gsize count)
{
    for (gsize index = 0; index < count; index++)
        if (*texts[index])
            *texts[index] = tc_arena_intern(arena, *texts[index]);
}

static void keep_name(TcArena *arena, TcNfssName *name)
{
    const char **const texts[] = {&name->encoding, &name->family, &name->series, &name->shape};
    keep_texts(arena, texts, G_N_ELEMENTS(texts));
}

TcVariant *tc_relenc_copy_variant(TcArena *arena, const TcVariant *variant)
{
    TcVariant *copy = tc_arena_copy(arena, variant, sizeof *variant);
    const char **const texts[] = {&copy->command,    &copy->argument, &copy->name,
                                  &copy->parameters, &copy->body,     &copy->call.declarer};
    keep_texts(arena, texts, G_N_ELEMENTS(texts));
    keep_name(arena, &copy->font);
    return copy;
}

static void set_path(TcNfss *nfss, const TcSearchPath *path, TcFontVariants *font)
{
    TcSearchPath *copy = tc_arena_copy(font->arena, path, sizeof *path);
    TcPathBlock *blocks = tc_arena_copy(font->arena, path->blocks, path->block_count * sizeof *blocks);
    const char **const texts[] = {&copy->encoding, &copy->family, &copy->call.declarer};
    keep_texts(font->arena, texts, G_N_ELEMENTS(texts));
    font->prefixes = (const char **)tc_arena_alloc(font->arena, path->block_count * sizeof *font->prefixes);
    for (guint index = 0; index < path->block_count; index++) {
        const char **const own[] = {&blocks[index].text, &blocks[index].meaning};
        keep_texts(font->arena, own, G_N_ELEMENTS(own));
        keep_name(font->arena, &blocks[index].font);
        /* One character stands in for the command, and is cut off again. */
        const char *name =
            tc_relenc_block_name(nfss, path, index, &(TcToken){.code = '*', .category = TC_CAT_OTHER}, FALSE);
        font->prefixes[index] = tc_arena_string(font->arena, name, MAX(strlen(name), 1) - 1);
    }
    copy->blocks = blocks;
    font->path = copy;
}

gboolean tc_relenc_takes_argument(TcNfss *nfss, const char *command)
{
    const GPtrArray *variants = nfss->lists[TC_LIST_VARIANTS];
    for (guint index = 0; index < variants->len; index++) {
        const TcVariant *variant = g_ptr_array_index(variants, index);
        if (g_str_equal(variant->command, command) &&
            (variant->argument || variant->form == TC_FORM_ACCENT || *variant->parameters))
            return TRUE;
    }
    return FALSE;
}

static void add_use(TcNfss *nfss, TcFontVariants *font, GHashTable *seen, TcVariableUse use)
{
    const TcTextCommand *command = g_hash_table_lookup(
        nfss->latest[TC_RECORD_TEXT], tc_nfss_format(nfss, "%s%s", font->font.encoding, use.command));
    if (use.argument) {
        use.usage = use.sample = tc_nfss_format(nfss, "%s{%s}", use.command, use.argument);
    } else if (command && tc_nfss_takes_argument(nfss, command)) {
        use.usage = tc_nfss_format(nfss, "%s{}", use.command);
        use.sample = tc_nfss_format(nfss, "%s{x}", use.command);
    } else {
        use.usage = use.sample = use.command;
    }
    const char **const texts[] = {&use.command, &use.argument, &use.usage, &use.sample};
    keep_texts(font->arena, texts, G_N_ELEMENTS(texts));
    if (g_hash_table_add(seen, (gpointer)use.usage))
        g_array_append_val(font->uses, use);
}

static gboolean is_on_path(TcNfss *nfss, const TcFontVariants *font, const TcVariant *variant)
{
    const char *key = tc_nfss_key(nfss, &variant->font);
    for (guint index = 0; font->path && index < font->path->block_count; index++)
        if (g_str_equal(font->prefixes[index], key))
            return TRUE;
    return FALSE;
}

static void add_variants(TcNfss *nfss, TcFontVariants *font, GHashTable *seen)
{
    const GPtrArray *variants = nfss->lists[TC_LIST_VARIANTS];
    for (guint index = 0; index < variants->len; index++) {
        const TcVariant *variant = g_ptr_array_index(variants, index);
        const gboolean on_path = is_on_path(nfss, font, variant);
        if (!tc_relenc_variant_holds(nfss, variant) ||
            !(on_path || g_str_equal(variant->font.encoding, font->font.encoding)))
            continue;
        g_ptr_array_add(font->variants, tc_relenc_copy_variant(font->arena, variant));
        /* The other shapes of the family count too, so that all of them have the same list. */
        const gboolean applies = on_path || g_str_equal(variant->font.family, "?") ||
                                 g_str_equal(variant->font.family, font->font.family);
        if (applies && variant->role == TC_COMPOSITION_OF_VARIANT &&
            tc_relenc_find_variable(nfss, font->font.encoding, variant->command, NULL))
            add_use(nfss, font, seen,
                    (TcVariableUse){variant->command, variant->argument, .site = variant->call.origin.site});
    }
}

static gint compare_uses(gconstpointer first, gconstpointer second)
{
    const TcVariableUse *left = first;
    const TcVariableUse *right = second;
    const int order = strcmp(left->command, right->command);
    return order ? order : g_strcmp0(left->argument, right->argument);
}

TcFontVariants *tc_nfss_font_variants(TcNfss *nfss)
{
    TcFontVariants *font = g_new(TcFontVariants, 1);
    *font = (TcFontVariants){.font = tc_nfss_current_name(nfss),
                             .uses = g_array_new(FALSE, FALSE, sizeof(TcVariableUse)),
                             .variants = g_ptr_array_new(),
                             .define_first = tc_relenc_defines_first(nfss),
                             .arena = tc_arena_new()};
    keep_name(font->arena, &font->font);
    const TcSearchPath *path = tc_relenc_current_path(nfss);
    if (path)
        set_path(nfss, path, font);

    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    const GPtrArray *variables = nfss->lists[TC_LIST_VARIABLES];
    for (guint index = 0; index < variables->len; index++) {
        const TcVariable *variable = g_ptr_array_index(variables, index);
        if (tc_relenc_find_variable(nfss, font->font.encoding, variable->command, variable->argument) ==
            variable)
            add_use(
                nfss, font, seen,
                (TcVariableUse){variable->command, variable->argument, .site = variable->call.origin.site});
    }
    add_variants(nfss, font, seen);
    g_array_sort(font->uses, compare_uses);
    return font;
}

void tc_font_variants_free(TcFontVariants *variants)
{
    g_array_unref(variants->uses);
    g_ptr_array_unref(variants->variants);
    tc_arena_free(variants->arena);
    g_free(variants);
}
