/* What a file leaves declared for relenc, with the faults that show only once all of it is read. */
#include "latex/relenc-private.h"

static gboolean mentions_relenc(const TcSource *source)
{
    static const char *const signs[] = {"\\DefineText", "TextCommandVariant", "SearchPath"};
    for (gsize index = 0; index < G_N_ELEMENTS(signs); index++)
        if (source->size > 0 && g_strstr_len(source->data, source->size, signs[index]))
            return TRUE;
    return FALSE;
}

/* Reads the file on trial. Gives the names of the encodings that it has variants or paths for. */
static GPtrArray *find_encodings(TcNfss *nfss, TcSource *source)
{
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
    const GPtrArray *variants = nfss->lists[TC_LIST_VARIANTS];
    const GPtrArray *paths = nfss->lists[TC_LIST_PATHS];
    guint variant = variants->len;
    guint path = paths->len;
    tc_nfss_push_checkpoint(nfss);
    tc_nfss_run_fd(nfss, source, NULL);
    while (variant < variants->len || path < paths->len) {
        const char *name = variant < variants->len
                               ? ((const TcVariant *)g_ptr_array_index(variants, variant++))->font.encoding
                               : ((const TcSearchPath *)g_ptr_array_index(paths, path++))->encoding;
        if (names->len < TC_SLOT_COUNT && !g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
            g_ptr_array_add(names, g_strdup(name));
    }
    tc_nfss_pop_checkpoint(nfss);
    return names;
}

void tc_relenc_read_encodings_of(TcNfss *nfss, TcSource *fd)
{
    if (!mentions_relenc(fd))
        return;
    TcDiagnostics *diagnostics = nfss->diagnostics;
    g_autoptr(TcDiagnostics) unheard = tc_diagnostics_new();
    tc_nfss_report_to(nfss, nfss->subject, unheard);
    g_autoptr(GPtrArray) names = find_encodings(nfss, fd);
    for (guint index = 0; index < names->len; index++) {
        const char *name = g_ptr_array_index(names, index);
        TcSource *source = tc_nfss_find_encoding(nfss, name)
                               ? NULL
                               : tc_nfss_load_beside(nfss, tc_nfss_encoding_file(nfss, name), fd);
        if (source)
            tc_tex_read_file(nfss->tex, source);
    }
    tc_nfss_report_to(nfss, nfss->subject, diagnostics);
}

static gboolean path_holds(TcNfss *nfss, const TcSearchPath *path)
{
    return tc_relenc_find_path(nfss, path->encoding, path->family) == path;
}

static gboolean is_variable_in(TcNfss *nfss, const char *encoding, const TcVariant *variant)
{
    return tc_relenc_find_variable(nfss, encoding, variant->command,
                                   variant->role == TC_VARIANT_OF_COMPOSITION ? variant->argument : NULL) !=
           NULL;
}

/* `part` is a block's. Where that takes the font's own, the font must have the variant's: `*current`. */
static gboolean part_matches(const char *part, const char *wanted, const char **current)
{
    if (part)
        return g_str_equal(part, wanted);
    if (*current ? !g_str_equal(*current, wanted) : g_str_equal(wanted, "?"))
        return FALSE;
    *current = wanted;
    return TRUE;
}

/* `font` gets what is known of the fonts in which the block gives the variant's name. */
static gboolean block_matches(TcNfss *nfss, const TcSearchPath *path, const TcPathBlock *block,
                              const TcVariant *variant, TcNfssName *font)
{
    *font = (TcNfssName){.encoding = path->encoding, .family = path->family};
    if (block->kind != TC_BLOCK_FONT)
        return block->kind == TC_BLOCK_OTHER && block->braced;
    return part_matches(block->font.encoding, variant->font.encoding, &font->encoding) &&
           part_matches(block->font.family, variant->font.family, &font->family) &&
           part_matches(block->font.series, variant->font.series, &font->series) &&
           part_matches(block->font.shape, variant->font.shape, &font->shape) &&
           (path->family || !font->family || !tc_relenc_find_path(nfss, path->encoding, font->family));
}

/* The name that the block tries in place of the variant's in all those fonts, or NULL if they differ. */
static const char *rival_name(TcNfss *nfss, const TcPathBlock *block, const TcNfssName *font,
                              const TcVariant *variant)
{
    TcVariant rival = *variant;
    const gboolean composition = variant->role == TC_VARIANT_OF_COMPOSITION;
    if (block->kind == TC_BLOCK_NFSS)
        return composition
                   ? tc_nfss_format(nfss, "\\%s%s-%s", block->font.encoding, rival.command, rival.argument)
                   : tc_nfss_format(nfss, "%s%s", block->font.encoding, rival.command);
    rival.role = composition ? TC_VARIANT_OF_COMPOSITION : TC_VARIANT_OF_COMMAND;
    rival.font = (TcNfssName){block->font.encoding ? block->font.encoding : font->encoding,
                              block->font.family ? block->font.family : font->family,
                              block->font.series ? block->font.series : font->series,
                              block->font.shape ? block->font.shape : font->shape};
    return block->kind == TC_BLOCK_FONT && rival.font.family && rival.font.series && rival.font.shape
               ? tc_relenc_variant_name(nfss, &rival)
               : NULL;
}

static gboolean ends_search(TcNfss *nfss, const char *name, const TcVariant *variant)
{
    const TcSymbol symbol = tc_tex_symbol(nfss->tex, name);
    if (!tc_tex_is_set(nfss->tex, symbol))
        return FALSE;
    return tc_relenc_search_kind(nfss, tc_nfss_plain_meaning(nfss, symbol)) != TC_SEARCH_RESUMED ||
           (variant->argument &&
            tc_nfss_is_set(nfss, tc_nfss_format(nfss, "\\%s-%s", name, variant->argument)));
}

/* Where a block gives the variant's name but an earlier one always ends the search, that is the obstacle. */
static gboolean path_reaches(TcNfss *nfss, const TcSearchPath *path, TcVariant *variant)
{
    for (guint index = 0; index < path->block_count; index++) {
        TcNfssName font;
        if (!block_matches(nfss, path, &path->blocks[index], variant, &font))
            continue;
        const char *obstacle = NULL;
        for (guint earlier = 0; !obstacle && earlier < index; earlier++) {
            const char *name = rival_name(nfss, &path->blocks[earlier], &font, variant);
            obstacle = name && ends_search(nfss, name, variant) ? name : NULL;
        }
        if (!obstacle)
            return TRUE;
        variant->obstacle = variant->obstacle ? variant->obstacle : obstacle;
    }
    return FALSE;
}

/* Such a variant hands the argument on to the search for the command. */
static gboolean has_uncomposed_variant(const TcNfss *nfss, const TcVariant *composition)
{
    const GPtrArray *variants = nfss->lists[TC_LIST_VARIANTS];
    for (guint index = 0; index < variants->len; index++) {
        const TcVariant *other = g_ptr_array_index(variants, index);
        if (other->form == TC_FORM_UNCOMPOSED && g_str_equal(other->command, composition->command) &&
            g_str_equal(other->argument, composition->argument))
            return TRUE;
    }
    return FALSE;
}

static gboolean is_hidden(TcNfss *nfss, const TcVariant *variant)
{
    const char *own = tc_nfss_format(nfss, "%s%s", variant->font.encoding, variant->command);
    return tc_nfss_is_composing(nfss, tc_tex_symbol(nfss->tex, own)) &&
           tc_nfss_is_set(nfss, tc_nfss_format(nfss, "\\%s-%s", own, variant->argument)) &&
           !(tc_relenc_find_variable(nfss, variant->font.encoding, variant->command, variant->argument) &&
             has_uncomposed_variant(nfss, variant));
}

/* `paths` are all that hold. */
static TcRelencFault judge_variant(TcNfss *nfss, const GPtrArray *paths, TcVariant *variant)
{
    const char *encoding = variant->font.encoding;
    const gboolean composes = variant->role == TC_COMPOSITION_OF_VARIANT;
    const char *owner = tc_nfss_format(nfss, "%s%s", tc_nfss_key(nfss, &variant->font), variant->command);
    if (composes && !tc_nfss_is_composing(nfss, tc_tex_symbol(nfss->tex, owner)))
        return TC_RELENC_DROPPED;
    if (!tc_nfss_find_encoding(nfss, encoding))
        return TC_RELENC_SOUND;
    if (composes && is_hidden(nfss, variant))
        return TC_RELENC_HIDDEN;
    for (guint index = 0; index < paths->len; index++) {
        const TcSearchPath *path = g_ptr_array_index(paths, index);
        if (is_variable_in(nfss, path->encoding, variant) && path_reaches(nfss, path, variant)) {
            variant->obstacle = NULL;
            return TC_RELENC_SOUND;
        }
    }
    if (!is_variable_in(nfss, encoding, variant))
        return TC_RELENC_NOT_VARIABLE;
    /* In the encoding's own file, its commands tell of a missing path. */
    return nfss->lone_fd || tc_relenc_find_path(nfss, encoding, NULL) ? TC_RELENC_UNREACHED : TC_RELENC_SOUND;
}

static TcRelencFault judge_variable(TcNfss *nfss, const TcVariable *variable)
{
    if (!tc_relenc_find_path(nfss, variable->encoding, NULL))
        return TC_RELENC_NO_PATH;
    tc_nfss_define(nfss, "cf@encoding", variable->encoding, 0);
    tc_nfss_set_current(nfss, &(TcNfssName){variable->encoding, "", "m", "n"}, nfss->error_size);
    g_autoptr(TcVariantSearch) search = tc_nfss_search(nfss, variable->command, variable->argument);
    const TcFontLink *last = tc_trail_get(search->trail, tc_trail_length(search->trail) - 1);
    return g_strcmp0(last->problem, tc_relenc_fault_code(TC_RELENC_NO_DEFINITION)) == 0
               ? TC_RELENC_NO_DEFINITION
               : TC_RELENC_SOUND;
}

static void list_variables(TcNfss *nfss, guint first, TcNfssListing *listing)
{
    const GPtrArray *all = nfss->lists[TC_LIST_VARIABLES];
    g_autoptr(TcDiagnostics) unheard = tc_diagnostics_new();
    /* The trial searches must leave no trace. */
    tc_tex_set_diagnostics(nfss->tex, unheard);
    tc_tex_begin_group(nfss->tex, &(TcToken){0}, FALSE);
    tc_nfss_run(nfss, "DeactivateDefineFirst");
    for (guint index = 0; index < all->len; index++) {
        const TcVariable *variable = g_ptr_array_index(all, index);
        const gboolean holds = tc_relenc_find_variable(nfss, variable->encoding, variable->command,
                                                       variable->argument) == variable;
        if (!holds && (index < first || variable->fault == TC_RELENC_SOUND))
            continue;
        TcVariable *copy = tc_arena_copy(nfss->arena, variable, sizeof *variable);
        if (holds && index >= first && !tc_tex_stopped(nfss->tex))
            copy->fault = judge_variable(nfss, variable);
        g_ptr_array_add(index < first ? listing->outer_variables : listing->variables, copy);
    }
    tc_tex_end_group(nfss->tex, &(TcToken){0}, FALSE);
    tc_tex_set_diagnostics(nfss->tex, nfss->diagnostics);
}

void tc_relenc_list(TcNfss *nfss, const guint first[TC_LIST_KINDS], TcNfssListing *listing)
{
    g_autoptr(GPtrArray) paths = g_ptr_array_new();
    for (guint index = 0; index < nfss->lists[TC_LIST_PATHS]->len; index++) {
        TcSearchPath *path = g_ptr_array_index(nfss->lists[TC_LIST_PATHS], index);
        if (!path_holds(nfss, path))
            continue;
        g_ptr_array_add(paths, path);
        g_ptr_array_add(index < first[TC_LIST_PATHS] ? listing->outer_paths : listing->paths, path);
    }
    /* Judging takes time by the product of variants and blocks, so it counts towards the same limit. */
    guint blocks = 1;
    for (guint index = 0; index < paths->len; index++)
        blocks += ((const TcSearchPath *)g_ptr_array_index(paths, index))->block_count;
    guint budget = TC_MAX_PROBES * 10 / blocks;
    for (guint index = 0; index < nfss->lists[TC_LIST_VARIANTS]->len; index++) {
        const TcVariant *variant = g_ptr_array_index(nfss->lists[TC_LIST_VARIANTS], index);
        const gboolean own = index >= first[TC_LIST_VARIANTS];
        if (!tc_relenc_variant_holds(nfss, variant) &&
            (!own || variant->fault == TC_RELENC_SOUND || variant->fault == TC_RELENC_LOST_OPTION))
            continue;
        TcVariant *copy = tc_arena_copy(nfss->arena, variant, sizeof *variant);
        if (own && copy->fault == TC_RELENC_SOUND && budget > 0) {
            copy->fault = judge_variant(nfss, paths, copy);
            budget--;
        }
        g_ptr_array_add(own ? listing->variants : listing->outer_variants, copy);
    }
    if (nfss->lists[TC_LIST_VARIABLES]->len > 0)
        list_variables(nfss, first[TC_LIST_VARIABLES], listing);
}

void tc_relenc_forget_replaced(TcNfss *nfss)
{
    const GPtrArray *variants = nfss->lists[TC_LIST_VARIANTS];
    for (guint index = 0; index < variants->len; index++) {
        const TcVariant *variant = g_ptr_array_index(variants, index);
        if (g_hash_table_contains(nfss->given_encodings, variant->font.encoding))
            tc_tex_define(nfss->tex, tc_tex_symbol(nfss->tex, variant->name), (TcMeaning){0}, TC_FLAG_GLOBAL);
    }
}
