/* Finds each glyph's twin on the other side, so that a glyph that moved differs only in its slot. */
#include "compare/private.h"

#include <math.h>

/* Fonts are made from an AFM file in whole units. */
#define ROUNDING 0.501

static const struct {
    const char *keyword, *title;
    void (*compare)(const TcComparer *self);
} topics[] = {
    [TC_TOPIC_HEADER] = {"header", N_("Header"), tc_compare_headers},
    [TC_TOPIC_SLOTS] = {"slots", N_("Slots"), tc_compare_slots},
    [TC_TOPIC_COMMANDS] = {"commands", N_("Commands"), tc_compare_commands},
    [TC_TOPIC_GLYPHS] = {"glyphs", N_("Unencoded glyphs"), tc_compare_glyphs},
    [TC_TOPIC_METRICS] = {"metrics", N_("Metrics"), tc_compare_metrics},
    [TC_TOPIC_PACKETS] = {"packets", N_("Packets"), tc_compare_packets},
    [TC_TOPIC_KERNS] = {"kerns", N_("Kerns"), tc_compare_kerns},
    [TC_TOPIC_LIGATURES] = {"ligatures", N_("Ligatures"), tc_compare_ligatures},
};

const char *tc_topic_keyword(TcTopic topic)
{
    return topics[topic].keyword;
}

const char *tc_topic_title(TcTopic topic)
{
    return _(topics[topic].title);
}

const char *tc_compare_format(const TcComparer *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return tc_arena_intern(self->result->arena, text);
}

TcSideValue tc_compare_text(const char *text, const TcSideGlyph *glyph)
{
    return (TcSideValue){.text = text,
                         .slots = {glyph ? glyph->slot : TC_TFM_NONE, TC_TFM_NONE},
                         .span = glyph ? glyph->span : (TcSpan){0}};
}

TcSideValue tc_compare_number(const TcComparer *self, double number, const TcSideGlyph *glyph)
{
    /* Three places tell nearly all numbers of a TFM file apart. */
    TcSideValue value =
        tc_compare_text(tc_compare_format(self, "%.10g", round(number * 1000) / 1000 + 0.0), glyph);
    value.is_number = TRUE;
    value.number = number;
    return value;
}

void tc_compare_add(const TcComparer *self, TcDifference difference)
{
    g_array_append_val(self->result->differences, difference);
    self->result->counts[difference.topic]++;
}

void tc_compare_add_if_differs(const TcComparer *self, TcDifference difference)
{
    const TcSideValue *values = difference.values;
    if (values[0].is_number && values[1].is_number
            ? fabs(values[0].number - values[1].number) > self->tolerance
            : g_strcmp0(values[0].text, values[1].text) != 0)
        tc_compare_add(self, difference);
}

static char *normal_form(const char *text)
{
    return text ? g_utf8_normalize(text, -1, G_NORMALIZE_NFKC) : NULL;
}

gboolean tc_compare_same_text(const char *text, const char *other)
{
    g_autofree char *first = normal_form(text);
    g_autofree char *second = normal_form(other);
    return first && g_strcmp0(first, second) == 0;
}

static void join(const TcComparer *self, const TcSideGlyph *first, const TcSideGlyph *second)
{
    if (!first || !second || self->twins[0][first->index] || self->twins[1][second->index])
        return;
    self->twins[0][first->index] = second;
    self->twins[1][second->index] = first;
}

static void join_by_text(const TcComparer *self)
{
    g_autoptr(GHashTable) single = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint index = self->sides[1]->glyphs->len; index-- > 0;) {
        TcSideGlyph *glyph = g_ptr_array_index(self->sides[1]->glyphs, index);
        char *text = self->twins[1][index] ? NULL : normal_form(glyph->text);
        if (text)
            g_hash_table_insert(single, text, glyph);
    }
    for (guint index = 0; index < self->sides[0]->glyphs->len; index++) {
        const TcSideGlyph *glyph = g_ptr_array_index(self->sides[0]->glyphs, index);
        g_autofree char *text = normal_form(glyph->text);
        join(self, glyph, text ? g_hash_table_lookup(single, text) : NULL);
    }
}

static gboolean is_unknown(const TcSideGlyph *glyph)
{
    return !glyph->name && !glyph->text;
}

/* The surest sign first: slot and name, name, slot and character, character, and the slot alone. */
static void find_twins(const TcComparer *self)
{
    const TcSideGlyph *const *first = self->sides[0]->by_slot;
    const TcSideGlyph *const *second = self->sides[1]->by_slot;
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        if (first[slot] && second[slot] && first[slot]->name &&
            g_strcmp0(first[slot]->name, second[slot]->name) == 0)
            join(self, first[slot], second[slot]);
    for (guint index = 0; index < self->sides[0]->glyphs->len; index++) {
        const TcSideGlyph *glyph = g_ptr_array_index(self->sides[0]->glyphs, index);
        join(self, glyph, glyph->name ? g_hash_table_lookup(self->sides[1]->by_name, glyph->name) : NULL);
    }
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        if (first[slot] && second[slot] && tc_compare_same_text(first[slot]->text, second[slot]->text))
            join(self, first[slot], second[slot]);
    join_by_text(self);
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        if (first[slot] && second[slot] && (is_unknown(first[slot]) || is_unknown(second[slot])))
            join(self, first[slot], second[slot]);
}

TcComparison *tc_compare(const TcSide *first, const TcSide *second, double tolerance)
{
    TcComparison *result = g_new(TcComparison, 1);
    *result = (TcComparison){.sides = {first, second},
                             .differences = g_array_new(FALSE, FALSE, sizeof(TcDifference)),
                             .arena = tc_arena_new()};
    g_autofree const TcSideGlyph **in_second = g_new0(const TcSideGlyph *, first->glyphs->len + 1);
    g_autofree const TcSideGlyph **in_first = g_new0(const TcSideGlyph *, second->glyphs->len + 1);
    const gboolean mixed = first->kerns && second->kerns && !first->font != !second->font;
    const TcComparer comparer = {
        result, result->sides, MAX(tolerance, mixed ? ROUNDING : 0), {in_second, in_first}};
    find_twins(&comparer);
    for (TcTopic topic = 0; topic < TC_TOPICS; topic++)
        topics[topic].compare(&comparer);
    return result;
}

void tc_comparison_free(TcComparison *comparison)
{
    g_array_unref(comparison->differences);
    tc_arena_free(comparison->arena);
    g_free(comparison);
}
