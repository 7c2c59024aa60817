/* Reading the arguments of relenc's declarations. */
#include "latex/relenc-private.h"

TcRelencCall tc_relenc_call(TcInvocation *call, guint count)
{
    const TcNfss *nfss = call->context;
    TcRelencCall written = {.declarer =
                                tc_arena_intern(nfss->arena, tc_tex_token_name(call->tex, &call->token)),
                            .origin = tc_nfss_origin(call),
                            .argument_count = count};
    gboolean literal = call->token.call == 0;
    for (guint index = 0; index < count; index++)
        literal &= tc_tex_argument_span(call->tex, &call->arguments[index], &written.arguments[index]);
    const TcSpan last = tc_tex_span(call->tex, &call->arguments[count - 1].last);
    if (literal && last.source == written.origin.span.source && last.end > written.origin.span.start)
        written.whole = (TcSpan){last.source, written.origin.span.start, last.end};
    return written;
}

gboolean tc_relenc_is_in_fd(TcNfss *nfss)
{
    return tc_tex_get_number(nfss->tex, tc_tex_symbol(nfss->tex, "escapechar")) < 0;
}

const char *tc_relenc_spell(TcNfss *nfss, const TcTokens *tokens)
{
    g_autoptr(GString) text = g_string_new(NULL);
    const TcSymbol parameter = tc_tex_symbol(nfss->tex, "escapechar");
    const int escape = tc_tex_get_number(nfss->tex, parameter);
    tc_tex_set_number(nfss->tex, parameter, '\\', 0);
    tc_tex_spell_tokens(nfss->tex, tokens, text);
    tc_tex_set_number(nfss->tex, parameter, escape, 0);
    return tc_arena_intern(nfss->arena, text->str);
}

gboolean tc_relenc_read_argument(TcInvocation *call, guint index, const char **argument)
{
    g_auto(TcTokens) expanded = {0};
    tc_tex_expand_fully(call->tex, &call->arguments[index].tokens, &expanded);
    *argument = tc_relenc_spell(call->context, &expanded);
    for (guint at = 0; at < expanded.length; at++)
        if (expanded.items[at].category == TC_CAT_CONTROL && expanded.items[at].code >= TC_SLOT_COUNT)
            return FALSE;
    return TRUE;
}

static gboolean read_body(TcInvocation *call, guint index, TcMacroText *text)
{
    text->body = &call->arguments[index];
    return tc_tex_read_argument(call->tex, &call->token, NULL, TC_FLAG_LONG, text->body);
}

gboolean tc_relenc_read_def(TcInvocation *call, guint index, TcMacroText *text)
{
    TcToken token;
    while (tc_tex_next(call->tex, &token)) {
        if (tc_token_nesting(&token) != 0) {
            tc_tex_back(call->tex, &token);
            break;
        }
        tc_tokens_append(&text->parameters, token);
    }
    return read_body(call, index, text);
}

gboolean tc_relenc_read_newcommand(TcInvocation *call, guint index, TcMacroText *text)
{
    int count = 0;
    if (tc_tex_read_optional(call->tex, &call->token, &text->count)) {
        text->has_fallback = tc_tex_read_optional(call->tex, &call->token, &text->fallback);
        tc_tex_open_tokens(call->tex, &text->count.tokens);
        count = tc_tex_scan_bounded(call->tex, TC_MAX_ARGUMENTS);
        tc_tex_close_tokens(call->tex);
    }
    for (int number = 1; number <= count; number++) {
        const gboolean optional = number == 1 && text->has_fallback;
        tc_tokens_append_text(&text->parameters, "[", optional, &call->token);
        tc_tokens_append(&text->parameters, tc_token_like(&call->token, TC_CAT_PARAMETER, '#'));
        tc_tokens_append(&text->parameters, tc_token_like(&call->token, TC_CAT_OTHER, '0' + number));
        tc_tokens_append_text(&text->parameters, "]", optional, &call->token);
    }
    return read_body(call, index, text);
}

void tc_macro_text_clear(TcMacroText *text)
{
    tc_tokens_clear(&text->parameters);
    tc_argument_clear(&text->count);
    tc_argument_clear(&text->fallback);
    if (text->body)
        tc_argument_clear(text->body);
}

static void append_option(TcTokens *tokens, const TcArgument *option, const TcToken *origin)
{
    tc_tokens_append_text(tokens, "[", 1, origin);
    tc_tokens_append_group(tokens, &option->tokens, origin);
    tc_tokens_append_text(tokens, "]", 1, origin);
}

static void define_with_option(TcInvocation *call, const char *name, const TcMacroText *text, TcFlags flags)
{
    TcTex *tex = call->tex;
    const TcSymbol symbols[] = {tc_tex_symbol(tex, name),
                                tc_tex_symbol(tex, tc_nfss_format(call->context, "\\%s", name))};
    g_auto(TcTokens) tokens = {0};
    tc_tokens_append(&tokens,
                     tc_token_like(&call->token, TC_CAT_CONTROL, tc_tex_primitive(tex, "renewcommand")));
    tc_tokens_append(&tokens, tc_token_like(&call->token, TC_CAT_CONTROL, symbols[0]));
    append_option(&tokens, &text->count, &call->token);
    append_option(&tokens, &text->fallback, &call->token);
    tc_tokens_append_group(&tokens, &text->body->tokens, &call->token);
    tc_nfss_run_tokens(call->context, &tokens);
    for (gsize index = 0; index < G_N_ELEMENTS(symbols); index++)
        tc_tex_define(tex, symbols[index], tc_tex_meaning(tex, symbols[index]), flags);
}

void tc_relenc_define_macro(TcInvocation *call, const char *name, const TcMacroText *text, gboolean robust,
                            TcFlags flags)
{
    if (text->has_fallback && robust) {
        define_with_option(call, name, text, flags);
        return;
    }
    g_auto(TcTokens) tokens = {0};
    TcMeaning meaning;
    tc_tokens_extend(&tokens, &text->parameters);
    tc_tokens_append_group(&tokens, &text->body->tokens, &call->token);
    tc_tex_open_tokens(call->tex, &tokens);
    if (tc_tex_read_macro(call->tex, &call->token, FALSE, flags & TC_FLAG_LONG, &meaning))
        tc_tex_define(call->tex, tc_tex_symbol(call->tex, name), meaning, flags);
    tc_tex_close_tokens(call->tex);
}
