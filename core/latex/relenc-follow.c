/* What a command finally runs in the current font, found without setting anything. */
#include "latex/relenc-private.h"

typedef struct {
    TcNfss *nfss;
    TcVariantSearch *search;
    const char *usage;
    const char *argument; /* its first token, which alone picks a composite; NULL if there is none */
    const char *name;     /* of the definition that is followed */
    TcSymbol symbol;      /* where its meaning is */
    GHashTable *begun;    /* the symbols that have begun a search */
} Follower;

static void fail(Follower *follower, TcFontLink link)
{
    TcVariantSearch *search = follower->search;
    tc_trail_copy(search->trail, &link);
    search->outcome = TC_OUTCOME_ERROR;
    search->summary = link.reason;
    search->site = link.span;
}

static void go_to(Follower *follower, const char *name)
{
    follower->name = tc_relenc_original_name(follower->nfss, name);
    follower->symbol = tc_tex_symbol(follower->nfss->tex, name);
}

/* `argument` is one that the definition has no composite for, or NULL. */
static void explain(const Follower *follower, const char *argument)
{
    TcFontLink link;
    if (tc_nfss_explain(follower->nfss, follower->name, argument, &link))
        tc_trail_copy(follower->search->trail, &link);
}

/* Goes on with a definition that no search found, if there is one. */
static gboolean try_name(Follower *follower, const char *name)
{
    if (!tc_nfss_is_set(follower->nfss, name))
        return FALSE;
    go_to(follower, name);
    if (!tc_nfss_is_composing(follower->nfss, follower->symbol))
        explain(follower, NULL);
    return TRUE;
}

static void compose(Follower *follower)
{
    TcNfss *nfss = follower->nfss;
    const char *argument = follower->argument ? follower->argument : "\\@empty";
    follower->name = tc_nfss_composing_name(nfss, follower->symbol);
    if (try_name(follower, tc_nfss_format(nfss, "\\%s-%s", follower->name, argument)))
        return;
    explain(follower, follower->argument ? follower->argument : "{}");
    follower->symbol = tc_nfss_uncomposed(nfss, follower->symbol);
}

static gboolean search_path(Follower *follower, TcSearchKind kind, const TcToken *command)
{
    GArray *probes = follower->search->probes;
    if (kind != TC_SEARCH_RESUMED && !g_hash_table_add(follower->begun, GUINT_TO_POINTER(follower->symbol))) {
        fail(follower, tc_relenc_loop_link(follower->nfss, command));
        return FALSE;
    }
    TcFontLink link = {0};
    guint index = probes->len;
    const char *found = tc_relenc_search(follower->nfss, kind, command, probes, &link);
    for (; index < probes->len; index++) {
        const TcFontLink probe = tc_relenc_probe_link(&g_array_index(probes, TcVariantProbe, index));
        tc_trail_copy(follower->search->trail, &probe);
    }
    if (found)
        go_to(follower, found);
    else
        fail(follower, link);
    return found != NULL;
}

/* The slot if the body is \add@accent{slot} and at most one argument, else -1. */
static int accent_slot(TcNfss *nfss, const TcTokens *body)
{
    if (body->length < 2 ||
        !tc_token_is(&body->items[0], TC_CAT_CONTROL, tc_tex_symbol(nfss->tex, "add@accent")))
        return -1;
    guint ends[2] = {0};
    guint count = 0;
    int depth = 0;
    for (guint at = 1; at < body->length; at++) {
        depth += tc_token_nesting(&body->items[at]);
        if (depth == 0 && count == G_N_ELEMENTS(ends))
            return -1;
        if (depth == 0)
            ends[count++] = at;
    }
    const TcTokens group = {.items = body->items + 1, .length = ends[0]};
    const TcTokens number = tc_tokens_unbraced(&group);
    for (guint at = 0; at < number.length; at++)
        if (number.items[at].category == TC_CAT_ARGUMENT)
            return -1;
    tc_tex_open_tokens(nfss->tex, &number);
    const int slot = tc_tex_scan_integer(nfss->tex);
    tc_tex_close_tokens(nfss->tex);
    return slot >= 0 && slot < TC_SLOT_COUNT ? slot : -1;
}

static void conclude(Follower *follower, TcMeaning meaning)
{
    TcNfss *nfss = follower->nfss;
    TcVariantSearch *search = follower->search;
    const TcTokens body = meaning.kind == TC_MACRO ? meaning.macro->body : (TcTokens){0};
    const int accent = accent_slot(nfss, &body);
    TcFontLink link;
    search->variant = g_hash_table_lookup(nfss->latest[TC_RECORD_VARIANT], follower->name);
    search->site =
        tc_nfss_explain(nfss, follower->name, NULL, &link) ? link.span : tc_nfss_macro_span(nfss, meaning);

    if (meaning.kind == TC_CHAR_CONSTANT ||
        (follower->argument && body.length == 1 && tc_token_is_text(body.items))) {
        search->outcome = follower->argument ? TC_OUTCOME_COMPOSITE : TC_OUTCOME_SYMBOL;
        search->slot = body.length ? (int)body.items[0].code : meaning.number;
        search->summary = tc_nfss_format(nfss, _("slot %d"), search->slot);
    } else if (accent >= 0) {
        search->outcome = TC_OUTCOME_ACCENT;
        search->slot = accent;
        search->summary = tc_nfss_format(nfss, _("accent in slot %d"), accent);
    } else if (body.length > 0 && tc_token_is(body.items, TC_CAT_CONTROL,
                                              tc_tex_primitive(nfss->tex, "TextSymbolUnavailable"))) {
        fail(follower, tc_nfss_unavailable_link(nfss, follower->usage, tc_nfss_expand(nfss, "cf@encoding")));
    } else {
        const TcTextCommand *command = g_hash_table_lookup(nfss->latest[TC_RECORD_TEXT], follower->name);
        search->outcome = TC_OUTCOME_COMMAND;
        if (command && command->lender)
            search->summary = tc_nfss_format(nfss, _("borrowed from %s"), command->lender);
        else
            search->summary =
                tc_nfss_format(nfss, _("stands for %s"),
                               meaning.kind == TC_MACRO ? tc_nfss_spell_macro(nfss, meaning.macro) : "");
    }
}

static void follow(Follower *follower)
{
    TcNfss *nfss = follower->nfss;
    for (guint hops = 0; hops < TC_MAX_PROBES; hops++) {
        const TcMeaning meaning = tc_tex_meaning(nfss->tex, follower->symbol);
        const TcSearchKind kind = tc_relenc_search_kind(nfss, meaning);
        if (tc_nfss_is_composing(nfss, follower->symbol)) {
            compose(follower);
        } else if (kind == TC_SEARCH_NONE) {
            conclude(follower, meaning);
            return;
        } else if (!search_path(follower, kind, &meaning.macro->body.items[1])) {
            return;
        }
    }
    fail(follower, tc_relenc_loop_link(nfss, &(TcToken){.code = follower->symbol}));
}

static const char *first_token(TcNfss *nfss, const char *argument)
{
    argument = argument ? argument + strspn(argument, "{ ") : "";
    if (!*argument || *argument == '}')
        return NULL;
    if (argument[0] != '\\' && g_utf8_validate(argument, -1, NULL))
        return tc_nfss_format(nfss, "%.*s", g_utf8_skip[(guchar)argument[0]], argument);
    int length = 1;
    while (argument[0] == '\\' && (g_ascii_isalpha(argument[length]) || argument[length] == '@'))
        length++;
    return tc_nfss_format(nfss, "%.*s", length + (argument[0] == '\\' && length == 1), argument);
}

static void keep_texts(TcVariantSearch *search)
{
    search->summary = tc_arena_intern(search->arena, search->summary);
    if (search->variant)
        search->variant = tc_relenc_copy_variant(search->arena, search->variant);
    for (guint index = 0; index < search->probes->len; index++) {
        TcVariantProbe *probe = &g_array_index(search->probes, TcVariantProbe, index);
        probe->name = tc_arena_intern(search->arena, probe->name);
        probe->remark = tc_arena_intern(search->arena, probe->remark);
    }
}

/* Such as \textbf: it has a meaning, and that is not to look for the encoding's definition. */
static gboolean is_ordinary(TcNfss *nfss, const char *command)
{
    if (!*command || !tc_nfss_is_set(nfss, command + 1))
        return FALSE;
    const TcMeaning meaning = tc_tex_meaning(nfss->tex, tc_tex_symbol(nfss->tex, command + 1));
    return meaning.kind != TC_MACRO || !tc_nfss_is_text_command(nfss, meaning.macro);
}

static void conclude_ordinary(TcVariantSearch *search, const char *command)
{
    search->outcome = TC_OUTCOME_COMMAND;
    search->summary = _("an ordinary command, which no encoding declares");
    tc_trail_copy(search->trail,
                  &(TcFontLink){.kind = TC_LINK_COMMAND, .subject = command, .reason = search->summary});
}

TcVariantSearch *tc_nfss_search(TcNfss *nfss, const char *command, const char *argument)
{
    TcVariantSearch *search = g_new(TcVariantSearch, 1);
    *search = (TcVariantSearch){.probes = g_array_new(FALSE, FALSE, sizeof(TcVariantProbe)),
                                .slot = -1,
                                .trail = tc_trail_new(),
                                .arena = tc_arena_new()};
    g_autoptr(GHashTable) begun = g_hash_table_new(NULL, NULL);
    Follower follower = {nfss, search, command, first_token(nfss, argument), .begun = begun};
    const char *encoding = tc_nfss_expand(nfss, "cf@encoding");
    if (try_name(&follower, tc_nfss_format(nfss, "%s%s", encoding, command)) ||
        try_name(&follower, tc_nfss_format(nfss, "?%s", command)))
        follow(&follower);
    else if (is_ordinary(nfss, command))
        conclude_ordinary(search, command);
    else
        fail(&follower, tc_nfss_unavailable_link(nfss, command, encoding));
    keep_texts(search);
    return search;
}

TcVariantSearch *tc_nfss_search_twice(TcNfss *nfss, const char *command, const char *argument)
{
    TcVariantSearch *search = tc_nfss_search(nfss, command, argument);
    if (tc_relenc_defines_first(nfss))
        search->again = tc_nfss_search(nfss, command, argument);
    return search;
}

void tc_variant_search_free(TcVariantSearch *search)
{
    for (TcVariantSearch *next = NULL; search; search = next) {
        next = search->again;
        g_clear_pointer(&search->diagnostics, tc_diagnostics_free);
        g_array_unref(search->probes);
        tc_trail_free(search->trail);
        tc_arena_free(search->arena);
        g_free(search);
    }
}
