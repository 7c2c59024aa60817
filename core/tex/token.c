#include "tex/token.h"

#include <string.h>

void tc_tokens_reserve(TcTokens *list, guint more)
{
    if (list->length + more <= list->capacity)
        return;
    list->capacity = MAX(16, MAX(list->length + more, 2 * list->capacity));
    list->items = g_renew(TcToken, list->items, list->capacity);
}

void tc_tokens_extend(TcTokens *list, const TcTokens *more)
{
    if (more->length == 0)
        return;
    tc_tokens_reserve(list, more->length);
    memcpy(list->items + list->length, more->items, more->length * sizeof(TcToken));
    list->length += more->length;
}

void tc_tokens_append_text(TcTokens *list, const char *text, gsize length, const TcToken *origin)
{
    for (gsize at = 0; at < length; at++)
        tc_tokens_append(
            list, tc_token_like(origin, text[at] == ' ' ? TC_CAT_SPACE : TC_CAT_OTHER, (guchar)text[at]));
}

void tc_tokens_append_group(TcTokens *list, const TcTokens *inner, const TcToken *origin)
{
    tc_tokens_append(list, tc_token_like(origin, TC_CAT_BEGIN_GROUP, '{'));
    tc_tokens_extend(list, inner);
    tc_tokens_append(list, tc_token_like(origin, TC_CAT_END_GROUP, '}'));
}

gboolean tc_tokens_equal(const TcTokens *left, const TcTokens *right)
{
    if (left->length != right->length)
        return FALSE;
    for (guint at = 0; at < left->length; at++)
        if (!tc_token_equal(&left->items[at], &right->items[at]))
            return FALSE;
    return TRUE;
}

TcTokens tc_tokens_unbraced(const TcTokens *list)
{
    const TcTokens whole = {.items = list->items, .length = list->length};
    if (list->length < 2)
        return whole;
    int depth = 0;
    for (guint at = 0; at + 1 < list->length; at++) {
        depth += tc_token_nesting(&list->items[at]);
        if (depth <= 0)
            return whole;
    }
    return (TcTokens){.items = list->items + 1, .length = list->length - 2};
}

void tc_tokens_clear(TcTokens *list)
{
    if (list->capacity)
        g_free(list->items);
    *list = (TcTokens){0};
}
