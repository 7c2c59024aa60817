/* Reading the text of a definition, and other text in braces. */
#include "tex/private.h"

gboolean tc_tex_read_symbol(TcTex *tex, const TcToken *owner, TcSymbol *symbol)
{
    TcToken token;
    gboolean found = FALSE;
    do
        found = tc_tex_next(tex, &token);
    while (found && token.category == TC_CAT_SPACE);

    if (found && token.category == TC_CAT_CONTROL) {
        *symbol = token.code;
        /* A private command shares its name with a public one, and must keep its meaning. */
        if (*symbol >= 256)
            *symbol = tc_tex_symbol(tex, tc_tex_cell(tex, *symbol)->name);
        return TRUE;
    }
    tc_tex_report(tex, TC_ERROR, "missing-control-sequence", owner,
                  _("%s must be followed by a command name"), tc_tex_token_name(tex, owner));
    if (found)
        tc_tex_back(tex, &token);
    return FALSE;
}

static gboolean next_in_text(TcTex *tex, const TcToken *owner, gboolean expand, TcToken *token,
                             TcTokens *text)
{
    if (expand ? tc_tex_next_for_text(tex, token, text) : tc_tex_next_inner(tex, token))
        return TRUE;
    tc_tex_report_runaway(tex, owner, FALSE);
    return FALSE;
}

static int parameter_number(const TcToken *token)
{
    return token->category == TC_CAT_OTHER && token->code >= '1' && token->code <= '9'
               ? (int)token->code - '1'
               : -1;
}

/* Reads through the brace that opens the body. With `#{`, that brace also ends `pattern`. */
static gboolean read_pattern(TcTex *tex, const TcToken *owner, TcTokens *pattern, int *count)
{
    TcToken token;
    while (next_in_text(tex, owner, FALSE, &token, NULL)) {
        if (token.category == TC_CAT_BEGIN_GROUP)
            return TRUE;
        if (token.category == TC_CAT_END_GROUP) {
            tc_tex_report(tex, TC_ERROR, "missing-brace", &token, _("%s needs an opening brace here"),
                          tc_tex_token_name(tex, owner));
            return FALSE;
        }
        if (tc_meaning_is_character(&tex->meaning, TC_CAT_PARAMETER)) {
            const int mark = tex->meaning.number == '#' ? 0 : tex->meaning.number;
            if (!next_in_text(tex, owner, FALSE, &token, NULL))
                return FALSE;
            if (token.category == TC_CAT_BEGIN_GROUP) {
                tc_tokens_append(pattern, token);
                return TRUE;
            }
            if (parameter_number(&token) != *count)
                tc_tex_report(tex, TC_ERROR, "bad-parameter", &token,
                              _("parameters must be numbered in order, from #1 to at most #9"));
            if (*count == TC_MAX_ARGUMENTS)
                continue;
            token = tc_token_like(&token, TC_CAT_ARGUMENT, (mark << TC_MARK_SHIFT) + (*count)++);
        }
        tc_tex_collect(tex, pattern, &token);
    }
    return FALSE;
}

/* Reads through the closing brace. A `count` below 0 means that # is nothing special. */
static gboolean read_body(TcTex *tex, const TcToken *owner, gboolean expand, int count, TcTokens *body)
{
    int depth = 1;
    TcToken token;
    while (next_in_text(tex, owner, expand, &token, body)) {
        depth += tc_token_nesting(&token);
        if (depth == 0)
            return TRUE;
        if (count >= 0 && tc_meaning_is_character(&tex->meaning, TC_CAT_PARAMETER)) {
            const TcToken mark = token;
            if (!next_in_text(tex, owner, expand, &token, body))
                return FALSE;
            const int number = parameter_number(&token);
            if (number >= 0 && number < count) {
                token = tc_token_like(&mark, TC_CAT_ARGUMENT, number);
            } else if (!tc_meaning_is_character(&tex->meaning, TC_CAT_PARAMETER)) {
                tc_tex_report(tex, TC_ERROR, "bad-parameter", &mark,
                              _("this definition has no parameter #%s"), tc_tex_token_name(tex, &token));
                tc_tex_back(tex, &token);
                token = mark;
            }
        }
        tc_tex_collect(tex, body, &token);
    }
    return FALSE;
}

gboolean tc_tex_read_macro(TcTex *tex, const TcToken *owner, gboolean expand, TcFlags flags,
                           TcMeaning *meaning)
{
    g_auto(TcTokens) pattern = {0};
    g_auto(TcTokens) body = {0};
    int count = 0;
    if (!read_pattern(tex, owner, &pattern, &count) || !read_body(tex, owner, expand, count, &body))
        return FALSE;
    if (pattern.length > 0 && pattern.items[pattern.length - 1].category == TC_CAT_BEGIN_GROUP)
        tc_tokens_append(&body, pattern.items[pattern.length - 1]);
    *meaning = tc_tex_macro(tex, &pattern, &body, flags);
    return TRUE;
}

gboolean tc_tex_read_text(TcTex *tex, const TcToken *owner, gboolean expand, TcTokens *text)
{
    TcToken token;
    const gboolean found = tc_tex_next_nonblank(tex, &token, TRUE);
    if (found && tc_meaning_is_character(&tex->meaning, TC_CAT_BEGIN_GROUP))
        return read_body(tex, owner, expand, -1, text);

    tc_tex_report(tex, TC_ERROR, "missing-brace", owner, _("%s needs an opening brace here"),
                  tc_tex_token_name(tex, owner));
    if (found)
        tc_tex_back(tex, &token);
    return FALSE;
}

gboolean tc_tex_read_string(TcTex *tex, const TcToken *owner, gboolean expand, GString *out)
{
    g_auto(TcTokens) tokens = {0};
    if (!tc_tex_read_text(tex, owner, expand, &tokens))
        return FALSE;
    tc_tex_print_tokens(tex, &tokens, out);
    tex->steps += (gint64)out->len;
    return TRUE;
}

gboolean tc_tex_read_name_argument(TcTex *tex, const TcToken *owner, TcSymbol *symbol)
{
    g_auto(TcArgument) argument = {0};
    if (!tc_tex_read_argument(tex, owner, NULL, 0, &argument))
        return FALSE;
    tc_tex_open_tokens(tex, &argument.tokens);
    const gboolean found = tc_tex_read_symbol(tex, owner, symbol);
    tc_tex_close_tokens(tex);
    return found;
}
