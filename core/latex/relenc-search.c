/* One search along a path, and its use in text. */
#include "latex/relenc-private.h"

static void run_search(TcInvocation *call);

/* They assign, so in text each ends the word before it: no kern or ligature reaches across. */
static const TcCommand searchers[] = {
    {"RE@text@variable", TC_ACTION, 1, run_search, TC_SEARCH_COMMAND},
    {"RE@text@comp@variable", TC_ACTION, 1, run_search, TC_SEARCH_COMPOSITION},
    {"RE@again@read@spath", TC_ACTION, 1, run_search, TC_SEARCH_RESUMED},
};

static const char macros[] = "\\def\\ActivateDefineFirst{\\let\\relenc_first\\@empty}"
                             "\\def\\DeactivateDefineFirst{\\let\\relenc_first\\relax}"
                             "\\def\\ShowVariantSearchResult{}";

TcSymbol tc_relenc_searcher(TcNfss *nfss, TcSearchKind kind)
{
    return tc_tex_symbol(nfss->tex, searchers[kind - TC_SEARCH_COMMAND].name);
}

TcSearchKind tc_relenc_search_kind(TcNfss *nfss, TcMeaning meaning)
{
    if (meaning.kind != TC_MACRO || meaning.macro->body.length < 2 ||
        meaning.macro->body.items[0].category != TC_CAT_CONTROL ||
        meaning.macro->body.items[1].category != TC_CAT_CONTROL)
        return TC_SEARCH_NONE;
    const TcMeaning first = tc_tex_meaning(nfss->tex, meaning.macro->body.items[0].code);
    return first.kind == TC_COMMAND && first.command->run == run_search ? first.command->operand
                                                                        : TC_SEARCH_NONE;
}

gboolean tc_relenc_defines_first(TcNfss *nfss)
{
    return tc_nfss_is_set(nfss, "relenc_first");
}

const char *tc_relenc_original_name(TcNfss *nfss, const char *name)
{
    const char *original = g_hash_table_lookup(nfss->latest[TC_RECORD_ALIAS], name);
    return original ? original : name;
}

gboolean tc_relenc_explain(TcNfss *nfss, const char *name, const char *argument, TcFontLink *link)
{
    const TcVariant *variant = g_hash_table_lookup(nfss->latest[TC_RECORD_VARIANT], name);
    const TcSymbol symbol = tc_tex_symbol(nfss->tex, name);
    g_autofree char *summary = variant ? tc_variant_summarize(variant) : NULL;
    *link = (TcFontLink){.kind = TC_LINK_COMMAND, .subject = name};
    if (variant) {
        link->span = variant->call.origin.site;
        link->reason = argument ? tc_nfss_format(nfss, _("no composition with %s, so: %s"), argument, summary)
                                : tc_arena_intern(nfss->arena, summary);
    } else if (argument &&
               tc_relenc_search_kind(nfss, tc_nfss_plain_meaning(nfss, symbol)) == TC_SEARCH_RESUMED) {
        link->span = tc_nfss_macro_span(nfss, tc_tex_meaning(nfss->tex, symbol));
        link->reason = tc_nfss_format(nfss, _("no composition with %s, so the search goes on"), argument);
    }
    return link->reason != NULL;
}

static void describe_hit(TcNfss *nfss, TcVariantProbe *probe)
{
    const char *original = tc_relenc_original_name(nfss, probe->name);
    const TcSymbol symbol = tc_tex_symbol(nfss->tex, probe->name);
    const TcSpan span = tc_nfss_macro_span(nfss, tc_tex_meaning(nfss->tex, symbol));
    TcFontLink link;
    const gboolean known = tc_nfss_explain(nfss, original, NULL, &link);
    if (known || span.source)
        probe->site = known ? link.span : span;
    if (tc_nfss_is_composing(nfss, symbol))
        probe->remark = _("found, with compositions");
    else
        probe->remark = known ? tc_nfss_format(nfss, _("found: %s"), link.reason) : _("found");
    if (original != probe->name)
        probe->remark = tc_nfss_format(nfss, _("%s; DefineFirst copied it from %s"), probe->remark, original);
}

TcFontLink tc_relenc_probe_link(const TcVariantProbe *probe)
{
    return (TcFontLink){
        .kind = TC_LINK_COMMAND, .subject = probe->name, .reason = probe->remark, .span = probe->site};
}

/* A composition is searched for as a command with a name such as \\'-C. */
static const char *usage_of(TcNfss *nfss, const TcToken *command)
{
    const char *name = tc_tex_token_name(nfss->tex, command);
    const char *dash = g_str_has_prefix(name, "\\\\") && name[2] ? strchr(name + 3, '-') : NULL;
    return dash ? tc_nfss_format(nfss, "%.*s{%s}", (int)(dash - name - 1), name + 1, dash + 1) : name;
}

static TcFontLink failure_link(TcNfss *nfss, const TcToken *command, TcRelencFault fault)
{
    return (TcFontLink){.kind = TC_LINK_COMMAND,
                        .subject = usage_of(nfss, command),
                        .problem = tc_relenc_fault_code(fault),
                        .severity = TC_ERROR};
}

TcFontLink tc_relenc_loop_link(TcNfss *nfss, const TcToken *command)
{
    TcFontLink link = failure_link(nfss, command, TC_RELENC_REPEATED);
    link.reason = _("the search finds a definition that begins the same search, so TeX never stops");
    link.advice = _("Declare the composition variable only once.");
    return link;
}

static TcFontLink pathless_link(TcNfss *nfss, const TcToken *command)
{
    const char *encoding = tc_nfss_expand(nfss, "cf@encoding");
    TcFontLink link = failure_link(nfss, command, TC_RELENC_NO_PATH);
    link.reason =
        tc_nfss_format(nfss, _("it is variable, but neither %s nor the family %s has a search path"),
                       encoding, tc_nfss_expand(nfss, "f@family"));
    link.advice = _("Add \\SetEncodingSearchPath to the encoding's .def file.");
    return link;
}

static TcFontLink undefined_link(TcNfss *nfss, const TcToken *command, const TcSearchPath *path)
{
    TcFontLink link = failure_link(nfss, command, TC_RELENC_NO_DEFINITION);
    link.span = path->call.origin.site;
    link.reason = _("no block of the search path has a definition for it");
    link.advice = _("Define a variant for this font, or add a block that leads to one.");
    return link;
}

static void define_first(TcNfss *nfss, const char *first, const char *found)
{
    tc_tex_define(nfss->tex, tc_tex_symbol(nfss->tex, first),
                  tc_tex_meaning(nfss->tex, tc_tex_symbol(nfss->tex, found)), TC_FLAG_GLOBAL);
    tc_nfss_put(nfss, nfss->latest[TC_RECORD_ALIAS], first, tc_relenc_original_name(nfss, found));
}

const char *tc_relenc_search(TcNfss *nfss, TcSearchKind kind, const TcToken *command, GArray *probes,
                             TcFontLink *failure)
{
    const guint first = probes->len;
    const guint round = first ? g_array_index(probes, TcVariantProbe, first - 1).round + 1 : 0;
    if (kind != TC_SEARCH_RESUMED) {
        nfss->search_path = tc_relenc_current_path(nfss);
        nfss->next_block = 0;
    }
    const TcSearchPath *path = nfss->search_path;
    while (path && nfss->next_block < path->block_count && !tc_tex_stopped(nfss->tex)) {
        const guint block = nfss->next_block++;
        TcVariantProbe probe = {
            .name = tc_relenc_block_name(nfss, path, block, command, kind == TC_SEARCH_COMPOSITION),
            .block = block,
            .round = round,
            .resumed = kind == TC_SEARCH_RESUMED,
            .site = path->blocks[block].span.source ? path->blocks[block].span : path->call.origin.site,
            .remark = _("not defined")};
        probe.defined = tc_nfss_is_set(nfss, probe.name);
        if (probe.defined)
            describe_hit(nfss, &probe);
        g_array_append_val(probes, probe);
        if (!probe.defined)
            continue;
        if (block > 0 && !probe.resumed && tc_relenc_defines_first(nfss))
            define_first(nfss, g_array_index(probes, TcVariantProbe, first).name, probe.name);
        return probe.name;
    }
    *failure = path ? undefined_link(nfss, command, path) : pathless_link(nfss, command);
    return NULL;
}

static gboolean finds_itself(TcInvocation *call, const char *found, const TcToken *command)
{
    const TcMeaning meaning = tc_tex_meaning(call->tex, tc_tex_symbol(call->tex, found));
    return call->operand != TC_SEARCH_RESUMED &&
           (int)tc_relenc_search_kind(call->context, meaning) == call->operand &&
           tc_token_equal(&meaning.macro->body.items[1], command);
}

static void run_search(TcInvocation *call)
{
    TcNfss *nfss = call->context;
    const TcToken *command = call->arguments[0].tokens.items;
    if (call->arguments[0].tokens.length == 0 || !tc_nfss_is_heard(call, command))
        return;
    g_autoptr(GArray) probes = g_array_new(FALSE, FALSE, sizeof(TcVariantProbe));
    TcFontLink failure = {0};
    const char *found = tc_relenc_search(nfss, call->operand, command, probes, &failure);
    const TcToken origin = tc_tex_derive(call->tex, &call->token);
    for (guint index = 0; index < probes->len; index++) {
        const TcFontLink link = tc_relenc_probe_link(&g_array_index(probes, TcVariantProbe, index));
        nfss->listener->explain(nfss->listener->context, &origin, &call->token, &link);
    }
    nfss->probes += probes->len;
    if (nfss->probes > TC_MAX_PROBES)
        tc_tex_overflow(call->tex, _("names tried along search paths"), TC_MAX_PROBES);
    if (found && finds_itself(call, found, command))
        failure = tc_relenc_loop_link(nfss, command);
    if (failure.problem)
        nfss->listener->refuse(nfss->listener->context, &origin, &call->token, &failure);
    else
        tc_tokens_append(&call->output,
                         tc_token_like(&origin, TC_CAT_CONTROL, tc_tex_symbol(call->tex, found)));
}

void tc_relenc_install_search(TcNfss *nfss)
{
    tc_tex_add_commands(nfss->tex, searchers, G_N_ELEMENTS(searchers), nfss);
    tc_tex_add_macros(nfss->tex, macros);
}
