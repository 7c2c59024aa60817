/* Size lists such as <5><6>gen*cmr <10->s*[0.9]cmr10, and the numbers in them. */
#include "latex/private.h"

enum { FRACTION_DIGITS = 17, LARGEST_WHOLE = 16383 };

gboolean tc_nfss_parse_decimal(const char *text, int *value)
{
    static const char digits[] = "0123456789";
    text += strspn(text, " +");
    const gsize whole_length = strspn(text, digits);
    const gboolean has_point = text[whole_length] == '.' || text[whole_length] == ',';
    const char *fraction = text + whole_length + has_point;
    const gsize fraction_length = strspn(fraction, digits);
    const char *rest = fraction + fraction_length;
    const guint64 whole = whole_length ? g_ascii_strtoull(text, NULL, 10) : 0;
    if (whole_length + fraction_length == 0 || rest[strspn(rest, " ")] || whole > LARGEST_WHOLE)
        return FALSE;

    int doubled = 0;
    for (gsize at = MIN(fraction_length, FRACTION_DIGITS); at-- > 0;)
        doubled = (doubled + (fraction[at] - '0') * 2 * TC_POINT) / 10;
    *value = (int)whole * TC_POINT + (doubled + 1) / 2;
    return TRUE;
}

char *tc_nfss_format_size(int size)
{
    GString *text = g_string_new(NULL);
    tc_tex_print_dimen(size, text);
    g_string_truncate(text, text->len - strlen(g_str_has_suffix(text->str, ".0pt") ? ".0pt" : "pt"));
    return g_string_free(text, FALSE);
}

static const char *keep_trimmed(TcNfss *nfss, const char *start, const char *end)
{
    g_autofree char *text = g_strndup(start, end - start);
    return tc_arena_intern(nfss->arena, g_strstrip(text));
}

static gboolean parse_bounds(TcNfssRange *range)
{
    const char *dash = strchr(range->sizes, '-');
    range->single = !dash;
    if (range->single) {
        const gboolean valid = tc_nfss_parse_decimal(range->sizes, &range->low);
        range->high = range->low;
        return valid;
    }
    g_autofree char *low = g_strndup(range->sizes, dash - range->sizes);
    const gboolean valid = (!*low || tc_nfss_parse_decimal(low, &range->low)) &&
                           (!dash[1] || tc_nfss_parse_decimal(dash + 1, &range->high));
    if (range->high == 0)
        range->high = G_MAXINT;
    return valid;
}

static void parse_action(TcNfss *nfss, const char *text, TcNfssRange *range)
{
    const char *star = strchr(text, '*');
    range->function = keep_trimmed(nfss, text, star ? star : text);
    text = star ? star + 1 : text;
    text += strspn(text, " ");

    const char *close = *text == '[' ? strchr(text, ']') : NULL;
    range->option = close ? keep_trimmed(nfss, text + 1, close) : "";
    text = close ? close + 1 : text;
    range->argument = keep_trimmed(nfss, text, text + strlen(text));
}

/* Expands as \csname does, since LaTeX makes a name of the list. `text` gets a byte for each token. */
static void expand_list(TcTex *tex, const TcTokens *list, TcTokens *characters, GString *text)
{
    TcToken token;
    tc_tex_open_tokens(tex, list);
    while (tc_tex_next_expanded(tex, &token)) {
        if (token.category == TC_CAT_CONTROL || token.code == 0) {
            tc_tex_report(tex, TC_ERROR, "bad-size-list", &token, _("%s cannot stand in a size list"),
                          tc_tex_token_name(tex, &token));
        } else if (characters->length >= TC_MAX_LIST_TOKENS) {
            tc_tex_overflow(tex, _("tokens in one list"), TC_MAX_LIST_TOKENS);
        } else {
            tc_tokens_append(characters, token);
            g_string_append_c(text, (char)token.code);
        }
    }
    tc_tex_close_tokens(tex);
}

/* From `first` to `last` if they are spelled in one stretch, or else just `first`. */
static TcSpan span_between(const TcTex *tex, const TcToken *first, const TcToken *last)
{
    TcSpan span = tc_tex_span(tex, first);
    const TcSpan end = tc_tex_span(tex, last);
    if (first->call == last->call && end.source == span.source && end.end > span.end)
        span.end = end.end;
    return span;
}

static void parse_ranges(TcNfss *nfss, const char *text, const TcTokens *characters, GArray *ranges)
{
    guint waiting = 0; /* sizes in a row share the action that follows the last of them */
    for (const char *open = strchr(text, '<'); open && characters->items;) {
        const TcToken *first = &characters->items[open - text];
        const char *close = strchr(open, '>');
        if (!close)
            break;
        const char *end = strchrnul(close, '<');
        TcNfssRange range = {.sizes = keep_trimmed(nfss, open + 1, close),
                             .span = span_between(nfss->tex, first, &characters->items[end - text - 1])};
        if (parse_bounds(&range))
            g_array_append_val(ranges, range);
        else
            tc_tex_report(nfss->tex, TC_WARNING, "bad-size", first,
                          _("<%s> is neither a size nor a range of sizes, and is passed over"), range.sizes);

        const char *action = keep_trimmed(nfss, close + 1, end);
        if (*action)
            parse_action(nfss, action, &range);
        for (; *action && waiting < ranges->len; waiting++) {
            TcNfssRange *served = &g_array_index(ranges, TcNfssRange, waiting);
            served->function = range.function;
            served->option = range.option;
            served->argument = range.argument;
        }
        open = *end ? end : NULL;
    }
    g_array_set_size(ranges, waiting);
}

void tc_nfss_read_sizes(TcNfss *nfss, const TcTokens *list, TcNfssShape *shape)
{
    g_auto(TcTokens) characters = {0};
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GArray) ranges = g_array_new(FALSE, FALSE, sizeof(TcNfssRange));
    expand_list(nfss->tex, list, &characters, text);
    parse_ranges(nfss, text->str, &characters, ranges);
    shape->ranges = tc_arena_copy(nfss->arena, ranges->data, ranges->len * sizeof(TcNfssRange));
    shape->range_count = ranges->len;
    if (ranges->len == 0 && list->length > 0)
        tc_tex_report(nfss->tex, TC_WARNING, "bad-size-list", &list->items[0],
                      _("the size list of %s names no font; it should read like <-> cmr10"), shape->key);

    gsize length = 0;
    for (gsize at = 0; at < text->len; at++)
        if (text->str[at] != ' ')
            text->str[length++] = text->str[at];
    shape->spec = tc_arena_string(nfss->arena, text->str, length);
}
