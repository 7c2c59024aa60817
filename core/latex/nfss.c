/* The life of the tables, and their dealings with the reader. */
#include "latex/private.h"

/* Unless text is to be set, the declarations of mathematics and UTF-8 input only take their arguments. */
static const TcCommand inert_commands[] = {
    {"DeclareFontEncodingDefaults", TC_ACTION, 2, tc_tex_ignore, 0},
    {"DeclareMathAccent", TC_ACTION, 4, tc_tex_ignore, 0},
    {"DeclareMathAlphabet", TC_ACTION, 5, tc_tex_ignore, 0},
    {"DeclareMathDelimiter", TC_ACTION, 6, tc_tex_ignore, 0},
    {"DeclareMathRadical", TC_ACTION, 5, tc_tex_ignore, 0},
    {"DeclareMathSizes", TC_ACTION, 4, tc_tex_ignore, 0},
    {"DeclareMathSymbol", TC_ACTION, 4, tc_tex_ignore, 0},
    {"DeclareMathVersion", TC_ACTION, 1, tc_tex_ignore, 0},
    {"DeclareSymbolFont", TC_ACTION, 5, tc_tex_ignore, 0},
    {"DeclareSymbolFontAlphabet", TC_ACTION, 2, tc_tex_ignore, 0},
    {"DeclareUnicodeCharacter", TC_ACTION, 2, tc_tex_ignore, 0},
    {"SetMathAlphabet", TC_ACTION, 6, tc_tex_ignore, 0},
    {"SetSymbolFont", TC_ACTION, 6, tc_tex_ignore, 0},
};

static const char typesetting_macros[] =
    "@tabacckludge a add@accent bfseries CheckEncodingSubset em fontseries fontshape fontsize hmode@bgroup "
    "itshape leavevmode mbox mdseries noaccents@ normalfont null ooalign rmfamily scshape selectfont "
    "sffamily slshape symbol ttfamily upshape usefont UseTextAccent UseTextSymbol";

const char *tc_nfss_format(TcNfss *nfss, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return tc_arena_intern(nfss->arena, text);
}

const char *tc_nfss_argument(TcInvocation *call, guint index)
{
    const TcNfss *nfss = call->context;
    g_autofree char *text = tc_tex_expand_to_text(call->tex, &call->arguments[index].tokens);
    return tc_arena_intern(nfss->arena, text);
}

TcNfssOrigin tc_nfss_origin(const TcInvocation *call)
{
    const TcToken root = tc_tex_root(call->tex, &call->token);
    const TcSpan span = tc_tex_span(call->tex, &call->token);
    const TcSpan site = tc_tex_span(call->tex, &root);
    return (TcNfssOrigin){span, site.source->name[0] ? site : span};
}

void *tc_nfss_new_record(TcNfss *nfss, gsize size)
{
    if (++nfss->declarations > TC_MAX_FONT_DECLARATIONS)
        tc_tex_overflow(nfss->tex, _("font declarations"), TC_MAX_FONT_DECLARATIONS);
    else if (tc_arena_size(nfss->arena) > TC_MAX_READER_BYTES)
        tc_tex_overflow(nfss->tex, _("megabytes of files and definitions"), TC_MAX_READER_BYTES >> 20);
    return tc_arena_alloc(nfss->arena, size);
}

gboolean tc_nfss_is_set(TcNfss *nfss, const char *name)
{
    return tc_tex_is_set(nfss->tex, tc_tex_symbol(nfss->tex, name));
}

void tc_nfss_define(TcNfss *nfss, const char *name, const char *text, TcFlags flags)
{
    g_auto(TcTokens) body = {0};
    tc_tokens_append_text(&body, text, strlen(text), &(TcToken){0});
    /* Files compare these with \ifx to what they define themselves. */
    for (guint at = 0; at < body.length; at++)
        if (g_ascii_isalpha(body.items[at].code))
            body.items[at].category = TC_CAT_LETTER;
    tc_tex_define(nfss->tex, tc_tex_symbol(nfss->tex, name), tc_tex_macro(nfss->tex, NULL, &body, 0), flags);
}

void tc_nfss_define_call(TcInvocation *call, TcSymbol symbol, TcSymbol callee, const char *text,
                         const TcToken *last, TcFlags flags)
{
    g_auto(TcTokens) body = {0};
    tc_tokens_append(&body, tc_token_like(&call->token, TC_CAT_CONTROL, callee));
    if (text) {
        tc_tokens_append(&body, tc_token_like(&call->token, TC_CAT_BEGIN_GROUP, '{'));
        tc_tokens_append_text(&body, text, strlen(text), &call->token);
        tc_tokens_append(&body, tc_token_like(&call->token, TC_CAT_END_GROUP, '}'));
    }
    if (last)
        tc_tokens_append(&body, *last);
    tc_tex_define(call->tex, symbol, tc_tex_macro(call->tex, NULL, &body, flags & ~TC_FLAG_GLOBAL), flags);
}

const char *tc_nfss_expand(TcNfss *nfss, const char *name)
{
    TcToken token = {.code = tc_tex_symbol(nfss->tex, name)};
    if (!tc_tex_is_set(nfss->tex, token.code))
        return "";
    g_autofree char *text = tc_tex_expand_to_text(nfss->tex, &(TcTokens){.items = &token, .length = 1});
    return tc_arena_intern(nfss->arena, text);
}

void tc_nfss_run_tokens(TcNfss *nfss, const TcTokens *tokens)
{
    tc_tex_open_tokens(nfss->tex, tokens);
    tc_tex_run(nfss->tex);
    tc_tex_close_tokens(nfss->tex);
}

void tc_nfss_run(TcNfss *nfss, const char *name)
{
    TcToken token = {.code = tc_tex_symbol(nfss->tex, name)};
    tc_nfss_run_tokens(nfss, &(TcTokens){.items = &token, .length = 1});
}

TcSpan tc_nfss_macro_span(TcNfss *nfss, TcMeaning meaning)
{
    if (meaning.kind != TC_MACRO || meaning.macro->body.length == 0)
        return (TcSpan){0};
    const TcSpan span = tc_tex_span(nfss->tex, meaning.macro->body.items);
    return span.source->name[0] ? span : (TcSpan){0};
}

TcSource *tc_nfss_load_beside(TcNfss *nfss, const char *name, const TcSource *referrer)
{
    g_autofree char *path = tc_lookup_find(nfss->options->lookup, name, referrer);
    return path ? tc_tex_load(nfss->tex, path, NULL) : NULL;
}

TcSource *tc_nfss_load(TcNfss *nfss, const char *name)
{
    TcSource *source = tc_tex_load(nfss->tex, name, NULL);
    for (guint index = nfss->given_texts->len; !source && index-- > 0;)
        source = tc_nfss_load_beside(nfss, name, g_ptr_array_index(nfss->given_texts, index));
    return source;
}

static GHashTable *new_table(GDestroyNotify free_key, GDestroyNotify free_value)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, free_key, free_value);
}

static TcNfss *new_nfss(TcSource *subject, const TcReadOptions *options, TcDiagnostics *diagnostics,
                        gboolean for_text)
{
    TcNfss *nfss = g_new(TcNfss, 1);
    *nfss = (TcNfss){.tex = tc_tex_new(TC_FORMAT_LATEX, options, diagnostics),
                     .options = options,
                     .diagnostics = diagnostics,
                     .subject = tc_source_ref(subject),
                     .arena = tc_arena_new(),
                     .preloaded = new_table(NULL, NULL),
                     .format_files = tc_source_array_new(),
                     .fd_files = new_table(NULL, NULL),
                     .error_font = {"OT1", "cmr", "m", "n"},
                     .error_size = 10 * TC_POINT,
                     .aliases = new_table(NULL, NULL),
                     .for_text = for_text,
                     .checkpoints = g_ptr_array_new(),
                     .changes = g_ptr_array_new(),
                     .lasting = tc_arena_new(),
                     .metrics = new_table(NULL, NULL),
                     .owners = new_table(NULL, (GDestroyNotify)g_ptr_array_unref),
                     .given_texts = tc_source_array_new(),
                     .given_defs = g_ptr_array_new(),
                     .given_families = new_table(g_free, NULL),
                     .given_encodings = new_table(g_free, NULL)};
    for (TcListKind kind = 0; kind < TC_LIST_KINDS; kind++)
        nfss->lists[kind] = g_ptr_array_new();
    for (TcRecordKind kind = 0; kind < TC_RECORD_KINDS; kind++)
        nfss->latest[kind] = new_table(NULL, NULL);

    tc_tex_add_commands(nfss->tex, inert_commands, G_N_ELEMENTS(inert_commands), NULL);
    tc_tex_add_foreign(nfss->tex, typesetting_macros);
    tc_nfss_install_fonts(nfss);
    tc_nfss_install_text(nfss);
    tc_nfss_install_text_use(nfss);
    tc_nfss_install_switches(nfss);
    tc_nfss_install_relenc(nfss);
    if (for_text) {
        tc_nfss_install_math(nfss);
        tc_nfss_install_utf8(nfss);
    }
    tc_nfss_read_kernel(nfss);
    tc_tex_get_sources(nfss->tex, nfss->format_files);
    tc_tex_read_preloads(nfss->tex);
    return nfss;
}

TcNfss *tc_nfss_new(TcSource *subject, const TcReadOptions *options, TcDiagnostics *diagnostics)
{
    return new_nfss(subject, options, diagnostics, FALSE);
}

TcNfss *tc_nfss_new_for_text(TcSource *subject, const TcReadOptions *options, TcDiagnostics *diagnostics)
{
    return new_nfss(subject, options, diagnostics, TRUE);
}

void tc_nfss_get_sources(const TcNfss *nfss, GPtrArray *sources)
{
    tc_tex_get_sources(nfss->tex, sources);
}

gboolean tc_nfss_format_holds(const TcNfss *nfss, const char *path)
{
    g_autofree char *name = g_path_get_basename(path);
    for (guint index = 0; index < nfss->format_files->len; index++) {
        const TcSource *source = g_ptr_array_index(nfss->format_files, index);
        if (source->path && g_str_equal(strrchr(source->path, '/') + 1, name))
            return TRUE;
    }
    return FALSE;
}

void tc_nfss_free(TcNfss *nfss)
{
    while (nfss->checkpoints->len > 0)
        tc_nfss_pop_checkpoint(nfss);
    GHashTable *const tables[] = {nfss->fd_files, nfss->preloaded,      nfss->aliases,        nfss->metrics,
                                  nfss->owners,   nfss->given_families, nfss->given_encodings};
    GPtrArray *const arrays[] = {nfss->checkpoints, nfss->changes, nfss->given_texts, nfss->given_defs,
                                 nfss->format_files};
    for (gsize index = 0; index < G_N_ELEMENTS(tables); index++)
        g_hash_table_unref(tables[index]);
    for (gsize index = 0; index < G_N_ELEMENTS(arrays); index++)
        g_ptr_array_unref(arrays[index]);
    for (TcRecordKind kind = 0; kind < TC_RECORD_KINDS; kind++)
        g_hash_table_unref(nfss->latest[kind]);
    for (TcListKind kind = 0; kind < TC_LIST_KINDS; kind++)
        g_ptr_array_unref(nfss->lists[kind]);
    tc_tex_free(nfss->tex);
    tc_arena_free(nfss->lasting);
    tc_arena_free(nfss->arena);
    tc_source_unref(nfss->subject);
    g_free(nfss);
}

TcTex *tc_nfss_reader(const TcNfss *nfss)
{
    return nfss->tex;
}

void tc_nfss_report_to(TcNfss *nfss, TcSource *subject, TcDiagnostics *diagnostics)
{
    TcSource *earlier = nfss->subject;
    nfss->subject = tc_source_ref(subject);
    nfss->diagnostics = diagnostics;
    tc_tex_set_diagnostics(nfss->tex, diagnostics);
    tc_source_unref(earlier);
}

/* How long each list was before a file was read. */
typedef struct {
    guint lengths[TC_LIST_KINDS];
} Mark;

static Mark mark_of(const TcNfss *nfss)
{
    Mark mark;
    for (TcListKind kind = 0; kind < TC_LIST_KINDS; kind++)
        mark.lengths[kind] = nfss->lists[kind]->len;
    return mark;
}

TcNfssListing *tc_nfss_listing_new(void)
{
    TcNfssListing *listing = g_new(TcNfssListing, 1);
    *listing = (TcNfssListing){.encodings = g_ptr_array_new(),
                               .families = g_ptr_array_new(),
                               .shapes = g_ptr_array_new(),
                               .commands = g_ptr_array_new(),
                               .paths = g_ptr_array_new(),
                               .variables = g_ptr_array_new(),
                               .variants = g_ptr_array_new(),
                               .outer_paths = g_ptr_array_new(),
                               .outer_variables = g_ptr_array_new(),
                               .outer_variants = g_ptr_array_new()};
    return listing;
}

static TcNfssListing *list_since(TcNfss *nfss, Mark mark)
{
    TcNfssListing *listing = tc_nfss_listing_new();
    tc_tex_finish(nfss->tex);

    for (guint index = mark.lengths[TC_LIST_ENCODINGS]; index < nfss->lists[TC_LIST_ENCODINGS]->len;
         index++) {
        TcNfssEncoding *encoding = g_ptr_array_index(nfss->lists[TC_LIST_ENCODINGS], index);
        if (tc_nfss_find_encoding(nfss, encoding->name) == encoding)
            g_ptr_array_add(listing->encodings, encoding);
    }
    for (guint index = mark.lengths[TC_LIST_FAMILIES]; index < nfss->lists[TC_LIST_FAMILIES]->len; index++) {
        TcNfssFamily *family = g_ptr_array_index(nfss->lists[TC_LIST_FAMILIES], index);
        if (tc_nfss_find_family(nfss, &(TcNfssName){family->encoding, family->name, "", ""}) == family)
            g_ptr_array_add(listing->families, family);
    }
    for (guint index = mark.lengths[TC_LIST_SHAPES]; index < nfss->lists[TC_LIST_SHAPES]->len; index++) {
        TcNfssShape *shape = g_ptr_array_index(nfss->lists[TC_LIST_SHAPES], index);
        if (tc_nfss_find_shape(nfss, &shape->name) == shape)
            g_ptr_array_add(listing->shapes, shape);
    }
    tc_nfss_list_text(nfss, mark.lengths[TC_LIST_TEXT], listing->commands);
    tc_relenc_list(nfss, mark.lengths, listing);
    return listing;
}

TcNfssListing *tc_nfss_read_fd(TcNfss *nfss, TcSource *source)
{
    nfss->lone_fd = source;
    tc_relenc_read_encodings_of(nfss, source);
    const Mark mark = mark_of(nfss);
    tc_nfss_run_fd(nfss, source, NULL);
    TcNfssListing *listing = list_since(nfss, mark);
    nfss->lone_fd = NULL;
    return listing;
}

TcNfssListing *tc_nfss_read_def(TcNfss *nfss, TcSource *source)
{
    const Mark mark = mark_of(nfss);
    tc_tex_read_file(nfss->tex, source);
    return list_since(nfss, mark);
}

void tc_nfss_listing_free(TcNfssListing *listing)
{
    GPtrArray *lists[] = {listing->encodings,     listing->families,    listing->shapes,
                          listing->commands,      listing->paths,       listing->variables,
                          listing->variants,      listing->outer_paths, listing->outer_variables,
                          listing->outer_variants};
    for (gsize index = 0; index < G_N_ELEMENTS(lists); index++)
        g_clear_pointer(&lists[index], g_ptr_array_unref);
    g_free(listing);
}
