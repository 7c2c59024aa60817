/* Search paths that make TeX loop, or that leave a family without its commands. */
#include "check/variant-private.h"

#include "edit/latex/blocks.h"

static TcFinding finding_at_block(const TcModel *model, const TcSearchPath *path, const TcPathBlock *block,
                                  const char *code)
{
    TcFinding finding = tc_variant_finding(model, &path->call, code);
    if (block->span.source)
        finding.diagnostic.span = block->span;
    return finding;
}

static void append_block(GString *blocks, const TcPathBlock *block)
{
    g_autofree char *notation = tc_block_notation(block);
    g_string_append_printf(blocks, "%s%s", blocks->len ? " " : "", notation);
}

static gboolean check_braces(const TcModel *model, const TcSearchPath *path, TcFindings *findings)
{
    for (guint index = 0; index < path->block_count; index++) {
        const TcPathBlock *block = &path->blocks[index];
        if (block->braced)
            continue;
        tc_findings_add(
            findings, finding_at_block(model, path, block, "path-unbraced"),
            _("%s stands outside braces, so it is a block by itself; each block needs its own pair"),
            block->text);
        return FALSE;
    }
    return TRUE;
}

/* A variable command's ordinary definition is the search itself. */
static void check_circle(const TcModel *model, const TcSearchPath *path, TcFindings *findings)
{
    g_autoptr(GString) others = g_string_new(NULL);
    const TcPathBlock *circular = NULL;
    for (guint index = 0; index < path->block_count; index++) {
        const TcPathBlock *block = &path->blocks[index];
        if (block->kind != TC_BLOCK_NFSS || !g_str_equal(block->font.encoding, path->encoding))
            append_block(others, block);
        else if (!circular)
            circular = block;
    }
    if (!circular)
        return;
    tc_findings_add(findings, finding_at_block(model, path, circular, "path-loop"),
                    _("%s leads back to the variable command itself, so TeX loops for ever if a search gets "
                      "this far; the path works without this block"),
                    circular->text);
    tc_variant_fix_path(model, path, others->str, _("Remove the block"), findings);
}

/* `part` is a block's; NULL takes the font's own, which is `own` if that is known. */
static gboolean part_gives(const char *part, const char *own, const char *wanted)
{
    if (part || own)
        return g_str_equal(part ? part : own, wanted);
    return !g_str_equal(wanted, "?");
}

static gboolean path_gives(const TcSearchPath *path, const TcNfssName *font)
{
    for (guint index = 0; index < path->block_count; index++) {
        const TcNfssName *block = &path->blocks[index].font;
        if (part_gives(block->encoding, path->encoding, font->encoding) &&
            part_gives(block->family, path->family, font->family) &&
            part_gives(block->series, NULL, font->series) && part_gives(block->shape, NULL, font->shape))
            return TRUE;
    }
    return FALSE;
}

static void add_defined(const TcSearchPath *path, const GPtrArray *variants, GHashTable *defined)
{
    for (guint index = 0; index < variants->len; index++) {
        const TcVariant *variant = g_ptr_array_index(variants, index);
        if (variant->role != TC_COMPOSITION_OF_VARIANT && variant->fault != TC_RELENC_INERT &&
            path_gives(path, &variant->font))
            g_hash_table_add(defined, tc_spell_use(variant->command, variant->argument));
    }
}

static void add_undefined(const TcSearchPath *path, const GPtrArray *variables, GHashTable *defined,
                          GPtrArray *undefined)
{
    for (guint index = 0; index < variables->len; index++) {
        const TcVariable *variable = g_ptr_array_index(variables, index);
        g_autofree char *use = tc_spell_use(variable->command, variable->argument);
        if (variable->fault == TC_RELENC_SOUND && g_str_equal(variable->encoding, path->encoding) &&
            !g_hash_table_contains(defined, use))
            g_ptr_array_add(undefined, g_steal_pointer(&use));
    }
}

static gboolean has_block(const TcSearchPath *path, const TcPathBlock *block)
{
    g_autofree char *wanted = tc_block_notation(block);
    for (guint index = 0; index < path->block_count; index++) {
        g_autofree char *notation = tc_block_notation(&path->blocks[index]);
        if (g_str_equal(notation, wanted))
            return TRUE;
    }
    return FALSE;
}

/* Offers to end the path with the blocks of the encoding's path that serve every family. */
static void offer_common_blocks(const TcModel *model, const TcSearchPath *path, TcFindings *findings)
{
    const TcSearchPath *common = tc_variant_find_path(model, path->encoding, NULL);
    g_autoptr(GString) blocks = g_string_new(NULL);
    for (guint index = 0; index < path->block_count; index++)
        append_block(blocks, &path->blocks[index]);
    const gsize own = blocks->len;
    for (guint index = 0; common && index < common->block_count; index++) {
        const TcPathBlock *block = &common->blocks[index];
        if ((block->kind == TC_BLOCK_NFSS || g_strcmp0(block->font.family, "?") == 0) &&
            !has_block(path, block))
            append_block(blocks, block);
    }
    if (blocks->len > own)
        tc_variant_fix_path(model, path, blocks->str, _("Add the encoding's last blocks"), findings);
}

/* Only a path of font blocks is judged, as the listing does not tell what any other block leads to. */
static void check_family(const TcModel *model, const TcSearchPath *path, TcFindings *findings)
{
    for (guint index = 0; index < path->block_count; index++)
        if (path->blocks[index].kind != TC_BLOCK_FONT)
            return;
    g_autoptr(GHashTable) defined = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GPtrArray) undefined = g_ptr_array_new_with_free_func(g_free);
    add_defined(path, model->latex->outer_variants, defined);
    add_defined(path, model->latex->variants, defined);
    add_undefined(path, model->latex->outer_variables, defined, undefined);
    add_undefined(path, model->latex->variables, defined, undefined);
    if (undefined->len == 0)
        return;
    const char *first = g_ptr_array_index(undefined, 0);
    const guint others = undefined->len - 1;
    const TcFinding finding =
        tc_variant_finding(model, &path->call, tc_relenc_fault_code(TC_RELENC_NO_DEFINITION));
    if (others == 0)
        tc_findings_add(findings, finding,
                        _("this path takes the place of the encoding's and leads to no definition of %s, so "
                          "that is an error in the family %s"),
                        first, path->family);
    else
        tc_findings_add(
            findings, finding,
            ngettext("this path takes the place of the encoding's and leads to no definition of %s "
                     "and %u other variable command, so they are errors in the family %s",
                     "this path takes the place of the encoding's and leads to no definition of %s "
                     "and %u other variable commands, so they are errors in the family %s",
                     others),
            first, others, path->family);
    offer_common_blocks(model, path, findings);
}

void tc_variant_check_paths(const TcModel *model, TcFindings *findings)
{
    const TcNfssListing *listing = model->latex;
    /* Each family's path is held against every declaration, which counts towards the limit of a search. */
    const guint64 declarations = (guint64)listing->variants->len + listing->outer_variants->len +
                                 listing->variables->len + listing->outer_variables->len;
    guint64 work = 0;
    for (guint index = 0; index < listing->paths->len; index++) {
        const TcSearchPath *path = g_ptr_array_index(listing->paths, index);
        if (!check_braces(model, path, findings))
            continue;
        check_circle(model, path, findings);
        work += declarations * (path->block_count + 1);
        if (path->family && work <= (guint64)TC_MAX_PROBES * 10)
            check_family(model, path, findings);
    }
}
