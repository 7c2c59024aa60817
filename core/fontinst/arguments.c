/* Reading the arguments of commands, and finding the text behind them. */
#include "fontinst/language.h"

#include "fontinst/digits.h"

#include <glib/gi18n-lib.h>

/* A command also counts as written when only its name comes from a macro, as with \Ligature. */
TcCommandPlace tc_fontinst_place(const TcInvocation *call, guint arguments)
{
    const TcTex *tex = call->tex;
    const TcToken root = tc_tex_root(tex, &call->token);
    const TcSpan start = tc_tex_span(tex, &root);
    TcCommandPlace place = {.span = start, .written = TRUE, .conditionals = tc_tex_conditional_depth(tex)};

    for (guint index = 0; index < arguments && place.written; index++) {
        const TcArgument *argument = &call->arguments[index];
        TcSpan inner;
        place.written = tc_tex_argument_span(tex, argument, &inner) && inner.source == start.source &&
                        inner.start >= place.span.end;
        place.span.end = tc_tex_span(tex, &argument->last).end;
    }
    if (!place.written || (arguments == 0 && call->token.call)) {
        place.written = FALSE;
        place.span = tc_tex_span(tex, &call->token);
        place.caller = start;
    }
    return place;
}

/* Finds the one run of characters in a name that was read straight from a file. */
static void find_spelling(const TcTex *tex, const TcTokens *tokens, TcSpelledName *name)
{
    TcSpan spelling = {0};
    guint first = 0;
    for (guint at = 0; at < tokens->length; at++) {
        const TcToken *token = &tokens->items[at];
        const TcSpan span = tc_tex_span(tex, token);
        if (token->category == TC_CAT_CONTROL || (!token->call && token->length != 1))
            return;
        if (token->call)
            continue;
        if (!spelling.source) {
            spelling = span;
            first = at;
        } else if (span.source == spelling.source && span.start == spelling.end &&
                   at - first == spelling.end - spelling.start) {
            spelling.end = span.end;
        } else {
            return;
        }
    }
    name->spelling = spelling;
    name->prefix = first;
}

static gboolean has_commands(const TcTokens *tokens)
{
    for (guint at = 0; at < tokens->length; at++)
        if (tokens->items[at].category == TC_CAT_CONTROL)
            return TRUE;
    return FALSE;
}

/* FALSE unless the tokens are plain text that fits. */
static gboolean spell_short(const TcTokens *tokens, char text[static TC_MAX_NAME_LENGTH + 1])
{
    if (tokens->length > TC_MAX_NAME_LENGTH)
        return FALSE;
    for (guint at = 0; at < tokens->length; at++) {
        if (!tc_token_is_text(&tokens->items[at]))
            return FALSE;
        text[at] = (char)tokens->items[at].code;
    }
    text[tokens->length] = '\0';
    return TRUE;
}

/* FALSE, with an error, if it had to be cut. */
static gboolean spell(TcInvocation *call, const TcTokens *tokens, char text[static TC_MAX_NAME_LENGTH + 1])
{
    if (spell_short(tokens, text))
        return TRUE;
    g_autoptr(GString) whole = g_string_new(NULL);
    tc_tex_print_tokens(call->tex, tokens, whole);
    g_strlcpy(text, whole->str, TC_MAX_NAME_LENGTH + 1);
    if (whole->len > TC_MAX_NAME_LENGTH)
        tc_tex_report(call->tex, TC_ERROR, "limit", &call->token,
                      _("a glyph name is longer than %d characters"), TC_MAX_NAME_LENGTH);
    return whole->len <= TC_MAX_NAME_LENGTH;
}

/* `place` may be NULL. */
static const char *read_name(TcInvocation *call, guint index, TcArena *arena, TcSpelledName *place)
{
    g_auto(TcTokens) expanded = {0};
    char text[TC_MAX_NAME_LENGTH + 1];
    const TcTokens *tokens = &call->arguments[index].tokens;
    if (has_commands(tokens)) {
        tc_tex_expand_fully(call->tex, tokens, &expanded);
        tokens = &expanded;
    }
    if (spell(call, tokens, text) && place)
        find_spelling(call->tex, tokens, place);
    return tc_arena_intern(arena, text);
}

const char *tc_fontinst_name_text(TcInvocation *call, guint index, TcArena *arena)
{
    return read_name(call, index, arena, NULL);
}

TcSpelledName tc_fontinst_name(TcInvocation *call, guint index, TcArena *arena)
{
    const TcFontinst *fontinst = call->context;
    TcSpelledName name = {0};
    /* Only an edit needs the spelling, and nobody edits through a font that is being made. */
    name.text = read_name(call, index, arena, fontinst->slotting ? NULL : &name);
    tc_tex_argument_span(call->tex, &call->arguments[index], &name.argument);
    return name;
}

void tc_fontinst_note_ending(const TcInvocation *call, TcSpan *ending)
{
    const TcToken root = tc_tex_root(call->tex, &call->token);
    const TcSpan span = tc_tex_span(call->tex, &root);
    if (span.source == ending->source)
        *ending = span;
}

TcTokens tc_fontinst_next_item(const TcTokens *list, guint *start)
{
    const guint first = *start;
    guint end = first;
    for (int depth = 0;
         end < list->length && (depth > 0 || !tc_token_is(&list->items[end], TC_CAT_OTHER, ',')); end++)
        depth += tc_token_nesting(&list->items[end]);
    *start = end + 1;
    return end > first ? tc_tokens_unbraced(&(TcTokens){.items = list->items + first, .length = end - first})
                       : (TcTokens){0};
}

GStrv tc_fontinst_split(TcFontinst *fontinst, const TcTokens *list)
{
    g_autoptr(GStrvBuilder) items = g_strv_builder_new();
    for (guint start = 0; start <= list->length;) {
        const TcTokens item = tc_fontinst_next_item(list, &start);
        g_autofree char *text = tc_tex_expand_to_text(fontinst->tex, &item);
        g_strv_builder_add(items, text);
    }
    return g_strv_builder_end(items);
}

int tc_fontinst_dimen(TcFontinst *fontinst, const TcTokens *tokens)
{
    tc_tex_open_tokens(fontinst->tex, tokens);
    const int scaled = tc_tex_scan_dimen(fontinst->tex);
    tc_tex_run(fontinst->tex);
    tc_tex_close_tokens(fontinst->tex);
    return scaled;
}

void tc_fontinst_append_word(TcTokens *tokens, const char *word, const TcToken *origin)
{
    const guint first = tokens->length;
    tc_tokens_append_text(tokens, word, strlen(word), origin);
    for (guint at = first; at < tokens->length; at++)
        if (g_ascii_isalpha(tokens->items[at].code))
            tokens->items[at].category = TC_CAT_LETTER;
}

void tc_fontinst_append_argument(TcTokens *tokens, const char *word, const TcToken *origin)
{
    tc_tokens_append(tokens, tc_token_like(origin, TC_CAT_BEGIN_GROUP, '{'));
    tc_fontinst_append_word(tokens, word, origin);
    tc_tokens_append(tokens, tc_token_like(origin, TC_CAT_END_GROUP, '}'));
}

void tc_fontinst_give_number(TcInvocation *call, int number)
{
    const TcToken origin = tc_tex_derive(call->tex, &call->token);
    const TcDigits digits = tc_digits(number);
    tc_tokens_append_text(&call->output, digits.text, digits.length, &origin);
}
