/* Reading arguments and calling macros. */
#include "tex/private.h"

static inline gboolean next_in_argument(TcTex *tex, const TcToken *owner, TcFlags flags, TcToken *token)
{
    if (!tc_tex_next_inner(tex, token)) {
        tc_tex_report_runaway(tex, owner, FALSE);
        return FALSE;
    }
    if (!(flags & TC_FLAG_LONG) && tc_token_is(token, TC_CAT_CONTROL, tex->known.par)) {
        tc_tex_report(tex, TC_ERROR, "runaway-argument", owner,
                      _("the argument of %s is cut short by the empty line or \\par on line %u"),
                      tc_tex_token_name(tex, owner), tc_span_line(tc_tex_span(tex, token)));
        tc_tex_back(tex, token);
        return FALSE;
    }
    return TRUE;
}

static gboolean report_extra_brace(TcTex *tex, const TcToken *owner, const TcToken *brace)
{
    tc_tex_report(tex, TC_ERROR, "missing-argument", owner,
                  _("%s lacks an argument: a closing brace comes first"), tc_tex_token_name(tex, owner));
    tc_tex_back(tex, brace);
    return FALSE;
}

/* Collects up to the brace that closes an open group, and leaves that one in `closer`. */
static gboolean read_group(TcTex *tex, const TcToken *owner, TcFlags flags, TcTokens *tokens, TcToken *closer)
{
    int depth = 1;
    for (tc_tex_take_text(tex, tokens); next_in_argument(tex, owner, flags, closer);
         tc_tex_take_text(tex, tokens)) {
        depth += tc_token_nesting(closer);
        if (depth == 0)
            return TRUE;
        tc_tex_collect(tex, tokens, closer);
    }
    return FALSE;
}

static gboolean read_undelimited(TcTex *tex, const TcToken *owner, TcFlags flags, TcArgument *argument)
{
    do {
        if (!next_in_argument(tex, owner, flags, &argument->first))
            return FALSE;
    } while (argument->first.category == TC_CAT_SPACE);

    if (argument->first.category == TC_CAT_END_GROUP)
        return report_extra_brace(tex, owner, &argument->first);
    if (argument->first.category == TC_CAT_BEGIN_GROUP)
        return read_group(tex, owner, flags, &argument->tokens, &argument->last);
    argument->last = argument->first;
    tc_tokens_append(&argument->tokens, argument->first);
    return TRUE;
}

static gboolean ends_with(TcTex *tex, const TcTokens *tokens, const TcTokens *ending)
{
    if (tokens->length < ending->length)
        return FALSE;
    for (guint back = 1; back <= ending->length; back++) {
        if (!tc_token_equal(&tokens->items[tokens->length - back], &ending->items[ending->length - back]))
            return FALSE;
        tex->steps++;
    }
    return TRUE;
}

static gboolean read_delimited(TcTex *tex, const TcToken *owner, const TcTokens *delimiter, TcFlags flags,
                               TcArgument *argument)
{
    TcTokens *tokens = &argument->tokens;
    /* A \par that is part of the delimiter ends the argument in good order. */
    TcFlags outside_groups = flags;
    for (guint at = 0; at < delimiter->length; at++)
        if (tc_token_is(&delimiter->items[at], TC_CAT_CONTROL, tex->known.par))
            outside_groups |= TC_FLAG_LONG;

    TcToken token;
    const gboolean ends_in_text = tc_token_is_text(&delimiter->items[delimiter->length - 1]);
    for (;;) {
        if (!ends_in_text)
            tc_tex_take_text(tex, tokens);
        if (!next_in_argument(tex, owner, outside_groups, &token))
            return FALSE;
        if (token.category == TC_CAT_END_GROUP)
            return report_extra_brace(tex, owner, &token);
        tc_tex_collect(tex, tokens, &token);
        if (ends_with(tex, tokens, delimiter))
            break;
        if (token.category == TC_CAT_BEGIN_GROUP) {
            if (!read_group(tex, owner, flags, tokens, &token))
                return FALSE;
            tc_tex_collect(tex, tokens, &token);
        }
    }

    argument->first = tokens->items[0];
    tokens->length -= delimiter->length;
    argument->last = tokens->items[MAX(tokens->length, 1) - 1];
    if (tc_tokens_unbraced(tokens).length < tokens->length) {
        tokens->length -= 2;
        memmove(tokens->items, tokens->items + 1, tokens->length * sizeof(TcToken));
    }
    return TRUE;
}

gboolean tc_tex_read_argument(TcTex *tex, const TcToken *owner, const TcTokens *delimiter, TcFlags flags,
                              TcArgument *argument)
{
    if (delimiter && delimiter->length > 0)
        return read_delimited(tex, owner, delimiter, flags, argument);
    return read_undelimited(tex, owner, flags, argument);
}

gboolean tc_tex_read_character(TcTex *tex, char character)
{
    TcToken token;
    do {
        if (!tc_tex_next(tex, &token))
            return FALSE;
    } while (tc_meaning_is_character(&tex->meaning, TC_CAT_SPACE));

    if (tc_token_is(&token, TC_CAT_OTHER, (guchar)character))
        return TRUE;
    tc_tex_back(tex, &token);
    return FALSE;
}

gboolean tc_tex_read_optional(TcTex *tex, const TcToken *owner, TcArgument *argument)
{
    TcToken bracket = tc_token_like(owner, TC_CAT_OTHER, ']');
    const TcTokens delimiter = {.items = &bracket, .length = 1};
    return tc_tex_read_character(tex, '[') && read_delimited(tex, owner, &delimiter, TC_FLAG_LONG, argument);
}

/* The tokens of `pattern` from `*at` up to the next parameter. */
static TcTokens take_delimiter(const TcTokens *pattern, guint *at)
{
    const guint start = *at;
    while (*at < pattern->length && pattern->items[*at].category != TC_CAT_ARGUMENT)
        (*at)++;
    return (TcTokens){.items = *at > start ? pattern->items + start : NULL, .length = *at - start};
}

static gboolean match_pattern(TcTex *tex, const TcToken *owner, const TcMacro *macro, TcArgument *arguments)
{
    guint at = 0;
    const TcTokens lead = take_delimiter(&macro->pattern, &at);
    for (guint index = 0; index < lead.length; index++) {
        TcToken token;
        if (!next_in_argument(tex, owner, TC_FLAG_LONG, &token))
            return FALSE;
        if (!tc_token_equal(&token, &lead.items[index])) {
            tc_tex_report(tex, TC_ERROR, "macro-mismatch", owner, _("%s must be followed by %s"),
                          tc_tex_token_name(tex, owner), tc_tex_token_name(tex, &lead.items[index]));
            return FALSE;
        }
    }
    for (guint index = 0; index < macro->arguments; index++) {
        at++;
        const TcTokens delimiter = take_delimiter(&macro->pattern, &at);
        if (!tc_tex_read_argument(tex, owner, &delimiter, macro->flags, &arguments[index]))
            return FALSE;
    }
    return TRUE;
}

void tc_tex_call_macro(TcTex *tex, const TcToken *token, const TcMacro *macro)
{
    TcArgument arguments[TC_MAX_ARGUMENTS];
    for (guint index = 0; index < macro->arguments; index++)
        arguments[index] = (TcArgument){.tokens = tc_tex_borrow_list(tex)};

    /* A long delimiter is gone through even if the argument fails at once. */
    tex->steps += macro->pattern.length / 8;
    if (match_pattern(tex, token, macro, arguments)) {
        const guint32 call = tc_tex_derive(tex, token).call;
        tex->steps += macro->body.length;
        for (guint at = macro->body.length; at-- > 0 && !tex->stopped;) {
            TcToken item = macro->body.items[at];
            item.call = call;
            /* An argument keeps its own origin, which is what lets an edit find the text behind a name. */
            if (item.category == TC_CAT_ARGUMENT)
                tc_tex_push(tex, &arguments[item.code].tokens);
            else if (tex->pending.length < MIN(tex->pending.capacity, TC_MAX_LIST_TOKENS))
                tex->pending.items[tex->pending.length++] = item;
            else
                tc_tex_back(tex, &item);
        }
    }
    for (guint index = 0; index < macro->arguments; index++)
        tc_tex_return_list(tex, &arguments[index].tokens);
}
