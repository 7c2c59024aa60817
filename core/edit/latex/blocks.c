#include "edit/latex/blocks.h"

enum { FONT_PARTS = 4 };

static const char *const current_parts[FONT_PARTS] = {"\\cf@encoding", "\\f@family", "\\f@series",
                                                      "\\f@shape"};

/* Where the group that `text` is inside of ends, or else its end. NULL if it holds what a body cannot. */
static const char *skip_body(const char *text, gboolean has_parameter)
{
    int depth = 0;
    for (; *text && (*text != '}' || depth > 0); text++) {
        if (!g_ascii_isprint(*text) || *text == '%' || (*text == '#' && !(has_parameter && text[1] == '1')) ||
            g_str_has_prefix(text, "^^"))
            return NULL;
        depth += (*text == '{') - (*text == '}');
        if (*text == '\\' && !g_ascii_isprint(*++text))
            return NULL;
    }
    return depth == 0 ? text : NULL;
}

gboolean tc_is_macro_body(const char *text, gboolean has_parameter)
{
    const char *end = skip_body(text, has_parameter);
    return end && !*end;
}

static gboolean is_name(const char *part)
{
    const char *at = part;
    while (g_ascii_isgraph(*at) && !strchr("\\{}%#~^$&/*?", *at))
        at++;
    return (at > part && !*at) || g_str_equal(part, "?");
}

static char *parse_word(const char *word)
{
    if (is_name(word))
        return g_strdup_printf("\\RE@convert@nfss{%s}", word);
    g_auto(GStrv) parts = g_strsplit(word, "/", -1);
    if (g_strv_length(parts) != FONT_PARTS)
        return NULL;
    const char *texts[FONT_PARTS + 1] = {NULL};
    for (guint index = 0; index < FONT_PARTS; index++) {
        texts[index] = is_name(parts[index]) ? parts[index] : current_parts[index];
        if (!is_name(parts[index]) && !g_str_equal(parts[index], "*"))
            return NULL;
    }
    return g_strjoinv("/", (GStrv)texts);
}

/* Moves `*notation` past the block. */
static char *parse_block(const char **notation)
{
    const char *start = *notation;
    if (*start != '{') {
        *notation += strcspn(start, " ");
        g_autofree char *word = g_strndup(start, (gsize)(*notation - start));
        return parse_word(word);
    }
    const char *end = skip_body(++start, FALSE);
    if (!end || *end != '}' || end == start + strspn(start, " "))
        return NULL;
    *notation = end + 1;
    GString *text = g_string_new_len(start, end - start);
    g_string_replace(text, " ", "", 0);
    return g_string_free(text, FALSE);
}

GStrv tc_blocks_parse(const char *notation)
{
    g_autoptr(GStrvBuilder) blocks = g_strv_builder_new();
    while (*(notation += strspn(notation, " "))) {
        g_autofree char *block = parse_block(&notation);
        if (!block)
            return NULL;
        g_strv_builder_add(blocks, block);
    }
    return g_strv_builder_end(blocks);
}

char *tc_block_notation(const TcPathBlock *block)
{
    const TcNfssName *font = &block->font;
    g_autofree char *brief =
        block->kind == TC_BLOCK_FONT
            ? g_strjoin("/", font->encoding ? font->encoding : "*", font->family ? font->family : "*",
                        font->series ? font->series : "*", font->shape ? font->shape : "*", NULL)
            : g_strdup(block->kind == TC_BLOCK_NFSS && font->encoding ? font->encoding : "");
    /* The short form must give back the very same text. */
    g_autofree char *text = parse_word(brief);
    return g_strcmp0(text, block->text) == 0 ? g_steal_pointer(&brief) : g_strdup_printf("{%s}", block->text);
}
