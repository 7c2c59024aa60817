/* Which typed text and which commands a token comes from, and the gaps for what cannot be set. */
#include "layout/setter.h"

static gboolean is_typed(const TcSetter *setter, const TcToken *token)
{
    return token->call == 0 && tc_tex_span(setter->tex, token).source == setter->line->history->text;
}

static TcCause known_cause(const TcSetter *setter, const TcToken *token)
{
    if (token->call >= setter->first_call)
        return g_array_index(setter->causes, TcCause, token->call - setter->first_call);
    return (TcCause){.text_end = is_typed(setter, token) ? token->offset + token->length : 0};
}

/* A typed macro from a file shows its definition. Text commands explain themselves. */
static TcLinkId explain_macro(TcSetter *setter, const TcToken *token)
{
    TcMeaning meaning = tc_tex_meaning(setter->tex, token->code);
    if (meaning.kind != TC_MACRO || meaning.macro->body.length == 0 ||
        tc_nfss_is_text_command(setter->nfss, meaning.macro))
        return 0;
    const TcTokens *body = &meaning.macro->body;
    /* A robust command keeps its definition under a second name. */
    if (body->length == 2 && body->items[1].category == TC_CAT_CONTROL &&
        tc_token_is(&body->items[0], TC_CAT_CONTROL, tc_tex_symbol(setter->tex, "protect")) &&
        tc_tex_meaning(setter->tex, body->items[1].code).kind == TC_MACRO)
        meaning = tc_tex_meaning(setter->tex, body->items[1].code);
    const TcSpan span = tc_tex_span(setter->tex, &body->items[0]);
    if (!span.source->name[0])
        return 0;
    g_autofree char *reason =
        g_strdup_printf(_("it is defined as %s"), tc_nfss_spell_macro(setter->nfss, meaning.macro));
    const TcFontLink link = {.kind = TC_LINK_COMMAND,
                             .subject = tc_tex_token_name(setter->tex, token),
                             .reason = reason,
                             .span = span};
    return tc_line_link(setter->line, 0, &link);
}

/* A call inherits the cause of its site, which an earlier call made. */
static TcCause find_cause(TcSetter *setter, const TcToken *token)
{
    while (setter->first_call + setter->causes->len <= token->call) {
        const TcToken site = tc_tex_call_site(setter->tex, setter->first_call + setter->causes->len);
        TcCause cause = known_cause(setter, &site);
        if (site.category == TC_CAT_CONTROL && is_typed(setter, &site))
            cause.link = explain_macro(setter, &site);
        g_array_append_val(setter->causes, cause);
    }
    return known_cause(setter, token);
}

TcNode tc_setter_node(TcSetter *setter, TcItemKind kind, const TcToken *token)
{
    const TcCause cause = find_cause(setter, token);
    const TcToken root = tc_tex_root(setter->tex, token);
    TcNode node = {.item = {.kind = kind, .slot = -1}, .note.cause = cause.link};
    if (is_typed(setter, &root)) {
        node.item.text_start = root.offset;
        node.item.text_end = cause.text_end;
    }
    return node;
}

void tc_setter_explain(void *setter, const TcToken *origin, const TcToken *last, const TcFontLink *link)
{
    TcSetter *self = setter;
    const guint end = find_cause(self, last).text_end;
    const TcCause cause = find_cause(self, origin);
    g_array_index(self->causes, TcCause, origin->call - self->first_call) =
        (TcCause){tc_line_link(self->line, cause.link, link), MAX(cause.text_end, end)};
}

const TcNode *tc_setter_find_failure(TcSetter *setter, const TcToken *token)
{
    if (setter->failure_reasons || !is_typed(setter, token))
        return NULL;
    return g_hash_table_lookup(setter->failures, GUINT_TO_POINTER(token->offset));
}

static void report(const TcSetter *setter, TcDiagnostics *list, const TcLineItem *gap, const TcFontLink *link)
{
    tc_diagnostics_add(list, link->severity, link->problem,
                       (TcSpan){setter->line->history->text, gap->text_start, gap->text_end}, "%s: %s",
                       link->subject, link->reason);
}

/* `whole` says that nothing else of the typed command may be set. */
static void add_gap(TcSetter *setter, const TcToken *token, guint text_end, TcFontLink link, gboolean whole)
{
    TcLine *line = setter->line;
    const TcToken root = tc_tex_root(setter->tex, token);
    TcNode gap = tc_setter_node(setter, TC_ITEM_GAP, token);
    gap.item.text_end = MAX(gap.item.text_end, text_end);
    g_autofree char *typed =
        tc_span_text((TcSpan){line->history->text, gap.item.text_start, gap.item.text_end});
    g_autofree char *label = g_utf8_make_valid(*typed ? typed : tc_tex_token_name(setter->tex, token), -1);
    gap.item.label = tc_arena_intern(line->history->arena, label);
    link.subject = link.subject ? link.subject : label;
    gap.note.cause = tc_line_link(line, gap.note.cause, &link);
    report(setter, line->diagnostics, &gap.item, &link);
    tc_setter_append(setter, &gap);

    gpointer key = GUINT_TO_POINTER(root.offset);
    if (!whole || !token->call || !setter->failure_reasons || !is_typed(setter, &root) ||
        g_hash_table_contains(setter->failures, key))
        return;
    /* The second pass sets an argument in braces as plain text. */
    if (root.code >= TC_SLOT_COUNT)
        gap.item.text_end = root.offset + root.length;
    report(setter, setter->failure_reasons, &gap.item, &link);
    g_hash_table_insert(setter->failures, key, tc_arena_copy(setter->arena, &gap, sizeof gap));
}

void tc_setter_add_gap(TcSetter *setter, const TcToken *token, guint text_end, TcFontLink link)
{
    add_gap(setter, token, text_end, link, TRUE);
}

void tc_setter_refuse(void *setter, const TcToken *origin, const TcToken *last, const TcFontLink *link)
{
    add_gap(setter, origin, find_cause(setter, last).text_end, *link, FALSE);
}

gboolean tc_setter_refuse_undefined(void *setter, const TcToken *token)
{
    TcSetter *self = setter;
    const TcToken root = tc_tex_root(self->tex, token);
    if (!is_typed(self, &root))
        return FALSE;
    const char *name = tc_tex_token_name(self->tex, token);
    const char *owners = tc_nfss_encodings_with(self->nfss, name);
    g_autofree char *reason = owners        ? g_strdup_printf(_("unknown here; it is in %s"), owners)
                              : token->call ? g_strdup_printf(_("it uses the unknown command %s"), name)
                                            : g_strdup(_("unknown command"));
    const TcFontLink link = {.kind = TC_LINK_COMMAND,
                             .subject = owners ? name : NULL,
                             .reason = reason,
                             .problem = "unknown-command",
                             .advice = owners ? _("Choose a font in an encoding that has it.")
                                              : _("Check its spelling, or load the file that defines it.")};
    add_gap(self, token, 0, link, TRUE);
    return TRUE;
}

void tc_setter_give_up(TcSetter *setter, const TcToken *token)
{
    if (setter->list->mode == TC_MODE_MATH) {
        setter->list->too_hard = TRUE;
        return;
    }
    g_autofree char *reason = g_strdup_printf(_("left out, because Typecase cannot set %s here"),
                                              tc_tex_token_name(setter->tex, token));
    add_gap(setter, token, 0, (TcFontLink){.kind = TC_LINK_COMMAND, .reason = reason, .problem = "not-set"},
            TRUE);
}
