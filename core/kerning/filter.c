#include "kerning/filter.h"

#include "kerning/private.h"

static gboolean is_exactly(const TcKernGlyph *glyph, const char *word)
{
    return g_str_equal(glyph->name, word) || g_strcmp0(glyph->text, word) == 0;
}

static void match_word(const TcKernTable *table, const char *word, guint8 *fits)
{
    /* A lone star takes all, but a lone question mark is a character. */
    const gboolean wild = strchr(word, '*') || (strchr(word, '?') && word[1]);
    g_autoptr(GPatternSpec) pattern = wild ? g_pattern_spec_new(word) : NULL;
    gboolean found = wild;
    for (guint index = 0; index < table->glyph_count; index++) {
        const TcKernGlyph *glyph = &table->glyphs[index];
        if (wild ? g_pattern_spec_match_string(pattern, glyph->name) : is_exactly(glyph, word))
            found = fits[index] = TRUE;
    }
    gint64 slot = 0;
    const gboolean numbered = g_ascii_string_to_signed(word, 10, 0, TC_SLOT_COUNT - 1, &slot, NULL);
    for (guint index = 0; !found && index < table->glyph_count; index++)
        if (numbered ? table->glyphs[index].slot == slot
                     : strcasestr(table->glyphs[index].name, word) != NULL)
            fits[index] = TRUE;
}

static GStrv split_words(const char *text, const char *separators)
{
    g_auto(GStrv) pieces = g_strsplit_set(text ? text : "", separators, -1);
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    for (char **piece = pieces; *piece; piece++)
        if (**piece)
            g_strv_builder_add(words, *piece);
    return g_strv_builder_end(words);
}

guint8 *tc_kern_table_match(const TcKernTable *table, const char *pattern)
{
    g_auto(GStrv) words = split_words(pattern, g_strcmp0(pattern, ",") == 0 ? " " : ", ");
    guint8 *fits = memset(g_malloc(table->glyph_count + 1), !words[0], table->glyph_count + 1);
    for (char **word = words; *word; word++)
        match_word(table, *word, fits);
    return fits;
}

static guint8 *match_both(const TcKernTable *table, const char *pattern, const char *other)
{
    guint8 *fits = tc_kern_table_match(table, pattern);
    g_autofree guint8 *also = tc_kern_table_match(table, other);
    for (guint index = 0; index < table->glyph_count; index++)
        fits[index] &= also[index];
    return fits;
}

/* Bits that sort as the number does. */
static guint32 amount_key(double amount)
{
    const float single = (float)amount;
    guint32 bits = 0;
    memcpy(&bits, &single, sizeof bits);
    return bits >> 31 ? ~bits : bits | 1U << 31;
}

static guint32 key_of(const TcKernPair *pair, TcKernOrder order)
{
    switch (order) {
    case TC_KERNS_BY_LEFT:
        return pair->left;
    case TC_KERNS_BY_RIGHT:
        return pair->right;
    case TC_KERNS_BY_AMOUNT:
        return amount_key(pair->amount);
    default:
        return pair->place ? pair->place->start : G_MAXUINT32;
    }
}

/* Files take their turns in the order in which the rows first name them. */
static void group_by_file(const TcKernTable *table, guint *rows, guint count, guint32 *keys)
{
    g_autoptr(GPtrArray) files = g_ptr_array_new();
    for (guint row = 0; row < count; row++) {
        const TcSpan *place = table->pairs[rows[row]].place;
        guint file = files->len;
        if (!g_ptr_array_find(files, place ? place->source : NULL, &file))
            g_ptr_array_add(files, place ? place->source : NULL);
        keys[rows[row]] = file;
    }
    tc_order_by_keys(rows, count, keys);
}

static void sort_rows(const TcKernTable *table, const TcKernFilter *filter, guint *rows, guint count)
{
    g_autofree guint32 *keys = g_new(guint32, table->count);
    for (guint row = 0; row < count; row++) {
        const guint32 key = key_of(&table->pairs[rows[row]], filter->order);
        keys[rows[row]] = filter->descending ? ~key : key;
    }
    tc_order_by_keys(rows, count, keys);
    if (filter->order == TC_KERNS_BY_PLACE)
        group_by_file(table, rows, count, keys);
}

GArray *tc_kern_table_filter(const TcKernTable *table, const TcKernFilter *filter)
{
    g_auto(GStrv) words = split_words(filter->search, " ");
    const gboolean paired = g_strv_length(words) == 2;
    g_autofree guint8 *left = match_both(table, filter->left, paired ? words[0] : NULL);
    g_autofree guint8 *right = match_both(table, filter->right, paired ? words[1] : NULL);
    g_autofree guint8 *either = tc_kern_table_match(table, paired ? NULL : filter->search);
    GArray *rows = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(guint)), table->count + 1);
    guint *indices = &g_array_index(rows, guint, 0);
    guint count = 0;
    for (guint index = 0; index < table->count; index++) {
        const TcKernPair *pair = &table->pairs[index];
        if (left[pair->left] && right[pair->right] && (either[pair->left] || either[pair->right]) &&
            (pair->flags & filter->flags) == filter->flags &&
            !(filter->has_least && pair->amount < filter->least) &&
            !(filter->has_most && pair->amount > filter->most))
            indices[count++] = index;
    }
    if (filter->order != TC_KERNS_BY_LEFT || filter->descending)
        sort_rows(table, filter, indices, count);
    return g_array_set_size(rows, count);
}
