/* Search paths. As in relenc, a path is a macro, so a file may test it or copy it. */
#include "latex/relenc-private.h"

typedef struct {
    TcSearchPath path;
    const TcMacro *macro;
    const TcTokens *tokens; /* of each block, in the macro's body */
} Path;

/* A search puts \@empty between a block and the name of a composition, and \string before each name. */
static const char macros[] =
    "\\def\\relenc_open{\\begingroup\\catcode32=9 \\catcode9=9 \\catcode13=9 \\catcode64=11 \\catcode47=12 "
    "\\catcode63=12 }"
    "\\def\\RE@convert@nfss#1#2{\\ifx\\@empty#2\\expandafter\\relenc_composite\\else\\expandafter\\@firstofone\\fi"
    "{#1}#2}"
    "\\def\\relenc_composite#1#2{\\@backslashchar#1\\expandafter\\@gobble}";

static const char end_marker[] = "RE@var@not@found";

static const char *path_key(TcNfss *nfss, const char *encoding, const char *family)
{
    return tc_nfss_format(nfss, "%s%s%s-path", encoding, family ? "/" : "", family ? family : "");
}

/* Reads a block as TeX reads an argument. FALSE at the end of the path. */
static gboolean next_block(TcNfss *nfss, const TcTokens *body, guint *position, TcArgument *block)
{
    guint at = *position;
    while (at < body->length && body->items[at].category == TC_CAT_SPACE)
        at++;
    if (at == body->length ||
        tc_token_is(&body->items[at], TC_CAT_CONTROL, tc_tex_symbol(nfss->tex, end_marker)))
        return FALSE;
    const guint first = at;
    for (int depth = tc_token_nesting(&body->items[at]); depth > 0 && at + 1 < body->length;)
        depth += tc_token_nesting(&body->items[++at]);
    const TcTokens whole = {.items = body->items + first, .length = at + 1 - first};
    *block = (TcArgument){tc_tokens_unbraced(&whole), body->items[first], body->items[at]};
    *position = at + 1;
    return TRUE;
}

static TcPathBlock describe_block(TcNfss *nfss, const TcArgument *text)
{
    TcPathBlock block = tc_path_block_parse(nfss->arena, tc_relenc_spell(nfss, &text->tokens));
    block.braced = text->first.category == TC_CAT_BEGIN_GROUP;
    if (tc_tex_argument_span(nfss->tex, text, &block.span))
        block.span = (TcSpan){block.span.source, text->first.offset, text->last.offset + text->last.length};
    return block;
}

static Path *add_path(TcNfss *nfss, TcSearchPath head, const TcMacro *macro)
{
    g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(TcPathBlock));
    g_autoptr(GArray) tokens = g_array_new(FALSE, FALSE, sizeof(TcTokens));
    TcArgument text;
    for (guint position = 0; next_block(nfss, &macro->body, &position, &text);) {
        if (blocks->len == TC_MAX_PATH_BLOCKS) {
            tc_tex_report(nfss->tex, TC_ERROR, "limit", &text.first,
                          _("a search path has more than %d blocks"), TC_MAX_PATH_BLOCKS);
            break;
        }
        const TcPathBlock block = describe_block(nfss, &text);
        g_array_append_val(blocks, block);
        g_array_append_val(tokens, text.tokens);
    }
    Path *path = tc_nfss_new_record(nfss, sizeof *path);
    *path = (Path){head, macro, tc_arena_copy(nfss->arena, tokens->data, tokens->len * sizeof(TcTokens))};
    path->path.blocks = tc_arena_copy(nfss->arena, blocks->data, blocks->len * sizeof(TcPathBlock));
    path->path.block_count = blocks->len;
    tc_nfss_put(nfss, nfss->latest[TC_RECORD_PATH], path_key(nfss, head.encoding, head.family), path);
    return path;
}

const TcSearchPath *tc_relenc_find_path(TcNfss *nfss, const char *encoding, const char *family)
{
    const char *key = path_key(nfss, encoding, family);
    const TcMeaning meaning = tc_tex_meaning(nfss->tex, tc_tex_symbol(nfss->tex, key));
    if (meaning.kind != TC_MACRO)
        return NULL;
    const Path *path = g_hash_table_lookup(nfss->latest[TC_RECORD_PATH], key);
    if (!path || path->macro != meaning.macro) {
        const TcSpan span = tc_nfss_macro_span(nfss, meaning);
        const TcSearchPath head = {.encoding = tc_arena_intern(nfss->arena, encoding),
                                   .family = family ? tc_arena_intern(nfss->arena, family) : NULL,
                                   .call = {.declarer = "", .origin = {span, span}}};
        path = add_path(nfss, head, meaning.macro);
    }
    return &path->path;
}

const TcSearchPath *tc_relenc_current_path(TcNfss *nfss)
{
    const char *encoding = tc_nfss_expand(nfss, "cf@encoding");
    const TcSearchPath *path = tc_relenc_find_path(nfss, encoding, tc_nfss_expand(nfss, "f@family"));
    return path ? path : tc_relenc_find_path(nfss, encoding, NULL);
}

const char *tc_relenc_block_name(TcNfss *nfss, const TcSearchPath *path, guint block, const TcToken *command,
                                 gboolean composition)
{
    g_auto(TcTokens) tokens = {0};
    tc_tokens_extend(&tokens, &((const Path *)path)->tokens[block]);
    if (composition)
        tc_tokens_append(&tokens, tc_token_like(command, TC_CAT_CONTROL, tc_tex_symbol(nfss->tex, "@empty")));
    tc_tokens_append(&tokens, tc_token_like(command, TC_CAT_CONTROL, tc_tex_primitive(nfss->tex, "string")));
    tc_tokens_append(&tokens, *command);
    g_autofree char *name = tc_tex_expand_to_text(nfss->tex, &tokens);
    return tc_arena_intern(nfss->arena, name);
}

/* The operand is the number of arguments before the list, which is read with spaces ignored. */
static void run_path(TcInvocation *call)
{
    TcNfss *nfss = call->context;
    TcArgument *list = &call->arguments[call->operand];
    tc_nfss_run(nfss, "relenc_open");
    const gboolean read = tc_tex_read_argument(call->tex, &call->token, NULL, 0, list);
    tc_nfss_run(nfss, "nfss_close");
    if (read) {
        const TcSearchPath head = {.encoding = tc_nfss_argument(call, 0),
                                   .family = call->operand == 2 ? tc_nfss_argument(call, 1) : NULL,
                                   .call = tc_relenc_call(call, call->operand + 1)};
        tc_tokens_append(&list->tokens,
                         tc_token_like(&call->token, TC_CAT_CONTROL, tc_tex_symbol(call->tex, end_marker)));
        const TcMeaning meaning = tc_tex_macro(call->tex, NULL, &list->tokens, 0);
        tc_tex_define(call->tex, tc_tex_symbol(call->tex, path_key(nfss, head.encoding, head.family)),
                      meaning, TC_FLAG_GLOBAL);
        g_ptr_array_add(nfss->lists[TC_LIST_PATHS], &add_path(nfss, head, meaning.macro)->path);
    }
    tc_argument_clear(list);
}

void tc_relenc_install_paths(TcNfss *nfss)
{
    static const TcCommand commands[] = {
        {"SetEncodingSearchPath", TC_ACTION, 1, run_path, 1},
        {"SetFamilySearchPath", TC_ACTION, 2, run_path, 2},
    };
    tc_tex_add_commands(nfss->tex, commands, G_N_ELEMENTS(commands), nfss);
    tc_tex_add_macros(nfss->tex, macros);
    tc_tex_add_foreign(nfss->tex, end_marker);
}
