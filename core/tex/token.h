/* TeX's tokens, each with its origin, and lists of them. */
#pragma once

#include <glib.h>

/* The first sixteen are TeX's category codes. */
typedef enum {
    TC_CAT_CONTROL, /* as a code, the escape character; in a token, a control sequence or active character */
    TC_CAT_BEGIN_GROUP,
    TC_CAT_END_GROUP,
    TC_CAT_MATH_SHIFT,
    TC_CAT_ALIGNMENT,
    TC_CAT_END_LINE,
    TC_CAT_PARAMETER,
    TC_CAT_SUPERSCRIPT,
    TC_CAT_SUBSCRIPT,
    TC_CAT_IGNORED,
    TC_CAT_SPACE,
    TC_CAT_LETTER,
    TC_CAT_OTHER,
    TC_CAT_ACTIVE,
    TC_CAT_COMMENT,
    TC_CAT_INVALID,
    TC_CAT_ARGUMENT,   /* #1 to #9 in a macro; the code counts from 0, and see TC_MARK_SHIFT */
    TC_CAT_UNEXPANDED, /* a control sequence after \noexpand, while it waits to be read */
} TcCategory;

/* In a macro's pattern, a parameter character other than # is kept above the number, for \meaning. */
enum { TC_MARK_SHIFT = 8 };

/* A control sequence or a variable. The first 256 are the active characters. */
typedef guint32 TcSymbol;

typedef struct {
    guint32 code; /* a character or a TcSymbol */
    guint32 offset;
    guint32 call; /* the expansion that it came out of; 0 when read straight from a file */
    guint16 source;
    guint8 length;
    guint8 category; /* TcCategory */
} TcToken;

/* With a capacity of 0, the list does not own its items. */
typedef struct {
    TcToken *items;
    guint length;
    guint capacity;
} TcTokens;

void tc_tokens_reserve(TcTokens *list, guint more);
void tc_tokens_extend(TcTokens *list, const TcTokens *more);
/* Characters as \string makes them, each with the origin of `origin`. */
void tc_tokens_append_text(TcTokens *list, const char *text, gsize length, const TcToken *origin);
/* `inner` between braces that have the origin of `origin`. */
void tc_tokens_append_group(TcTokens *list, const TcTokens *inner, const TcToken *origin);
gboolean tc_tokens_equal(const TcTokens *left, const TcTokens *right);
/* A view of `list` without the braces around it, if it is one group. */
TcTokens tc_tokens_unbraced(const TcTokens *list);
void tc_tokens_clear(TcTokens *list);

static inline void tc_tokens_append(TcTokens *list, TcToken token)
{
    if (list->length == list->capacity)
        tc_tokens_reserve(list, 1);
    list->items[list->length++] = token;
}

static inline gboolean tc_token_is(const TcToken *token, TcCategory category, guint32 code)
{
    return token->category == category && token->code == code;
}

static inline gboolean tc_token_equal(const TcToken *left, const TcToken *right)
{
    return tc_token_is(left, right->category, right->code);
}

/* A letter, another character or a space. */
static inline gboolean tc_token_is_text(const TcToken *token)
{
    return token->category >= TC_CAT_SPACE && token->category <= TC_CAT_OTHER;
}

/* Another token with the same origin. */
static inline TcToken tc_token_like(const TcToken *origin, TcCategory category, guint32 code)
{
    TcToken token = *origin;
    token.category = (guint8)category;
    token.code = code;
    return token;
}

/* 1 for an opening brace, -1 for a closing one, else 0. */
static inline int tc_token_nesting(const TcToken *token)
{
    return (token->category == TC_CAT_BEGIN_GROUP) - (token->category == TC_CAT_END_GROUP);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TcTokens, tc_tokens_clear)
