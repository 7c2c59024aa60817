/* Kerns and ligatures, as TeX would apply them: a rule that another one hides does not count. */
#include "compare/private.h"

#include "font/ligature.h"

#include <math.h>

static gboolean is_in_text(const TcSide *side)
{
    return !side->font || !side->font->tfm->binary;
}

/* NULL for the edge of a word, and for a name that the side does not define. */
static const TcSideGlyph *find_glyph(const TcSide *side, const char *name, int slot)
{
    if (slot >= 0 && side->by_slot[slot] && (side->font || g_strcmp0(side->by_slot[slot]->name, name) == 0))
        return side->by_slot[slot];
    return name && !side->font ? g_hash_table_lookup(side->by_name, name) : NULL;
}

/* For each glyph of the side's kerns, its index among those of the other side, or TC_KERN_NONE. */
static guint *translate(const TcComparer *self, int side)
{
    const TcKernTable *table = self->sides[side]->kerns;
    const TcSide *other = self->sides[1 - side];
    guint *indices = g_new(guint, table->glyph_count + 1);
    for (guint index = 0; index < table->glyph_count; index++) {
        const TcKernGlyph *kerned = &table->glyphs[index];
        const TcSideGlyph *glyph = find_glyph(self->sides[side], kerned->in_file, kerned->slot);
        const TcSideGlyph *twin = glyph ? self->twins[side][glyph->index] : NULL;
        g_autofree char *number = twin ? g_strdup_printf("%d", twin->slot) : NULL;
        const char *name = other->font ? (kerned->boundary ? TC_BOUNDARY_NAME : number)
                           : twin      ? twin->name
                                       : NULL;
        indices[index] = name ? tc_kern_table_glyph(other->kerns, name) : TC_KERN_NONE;
    }
    return indices;
}

static const TcKernPair *find_kern(const TcKernTable *table, guint index)
{
    const TcKernPair *pair = index == TC_KERN_NONE ? NULL : &table->pairs[index];
    return pair && pair->amount != 0 && !(pair->flags & TC_PAIR_LIGATED) ? pair : NULL;
}

static TcSideValue kern_value(const TcComparer *self, const TcSide *side, const TcKernPair *pair)
{
    if (!pair)
        return tc_compare_text(NULL, NULL);
    TcSideValue value = tc_compare_number(self, pair->amount, NULL);
    value.slots[0] = side->kerns->glyphs[pair->left].slot;
    value.slots[1] = side->kerns->glyphs[pair->right].slot;
    value.span = is_in_text(side) ? *pair->place : (TcSpan){0};
    return value;
}

static const char *kern_label(const TcSide *side, guint index)
{
    const TcKernGlyph *kerned = &side->kerns->glyphs[index];
    const TcSideGlyph *glyph = find_glyph(side, kerned->in_file, kerned->slot);
    return glyph ? glyph->label : kerned->name;
}

static void compare_kerns_of(const TcComparer *self, int side)
{
    const TcSide *own = self->sides[side];
    const TcSide *other = self->sides[1 - side];
    g_autofree guint *there = translate(self, side);
    for (guint index = 0; index < own->kerns->count; index++) {
        const TcKernPair *pair = find_kern(own->kerns, index);
        if (!pair)
            continue;
        if (there[pair->left] == TC_KERN_NONE || there[pair->right] == TC_KERN_NONE) {
            self->result->left_out[TC_TOPIC_KERNS]++;
            continue;
        }
        const TcKernPair *twin =
            find_kern(other->kerns, tc_kern_table_find(other->kerns, there[pair->left], there[pair->right]));
        if ((twin && side == 1) || fabs(pair->amount - (twin ? twin->amount : 0)) <= self->tolerance)
            continue;
        TcDifference difference = {.topic = TC_TOPIC_KERNS,
                                   .subject = tc_compare_format(self, "%s + %s", kern_label(own, pair->left),
                                                                kern_label(own, pair->right))};
        difference.values[side] = kern_value(self, own, pair);
        difference.values[1 - side] = kern_value(self, other, twin);
        tc_compare_add(self, difference);
    }
}

void tc_compare_kerns(const TcComparer *self)
{
    self->result->compared[TC_TOPIC_KERNS] = self->sides[0]->kerns && self->sides[1]->kerns;
    for (int side = 0; self->result->compared[TC_TOPIC_KERNS] && side < 2; side++)
        compare_kerns_of(self, side);
}

/* Equal for a glyph and its twin. */
static const char *identify(const TcComparer *self, int side, const TcLigatureGlyph *joined)
{
    const TcLigatureTable *table = self->sides[side]->ligatures;
    if (joined == table->start || (joined == table->end && !joined->exists))
        return "edge";
    const TcSideGlyph *glyph = find_glyph(self->sides[side], joined->name, joined->slot);
    const TcSideGlyph *first = glyph && side == 1 ? self->twins[1][glyph->index] : glyph;
    return first ? tc_compare_format(self, "#%u", first->index)
                 : tc_compare_format(self, "/%s", joined->label);
}

static const char *pair_key(const TcComparer *self, int side, const TcLigatureRule *rule)
{
    return tc_compare_format(self, "%s %s", identify(self, side, rule->left),
                             identify(self, side, rule->right));
}

/* An ETX or AFM file may name a glyph that only a font will give. */
static gboolean counts(const TcSide *side, const TcLigatureRule *rule)
{
    return rule->applies || (!side->font && !rule->hidden_by);
}

static TcSideValue ligature_value(const TcComparer *self, const TcSide *side, const TcLigatureRule *rule)
{
    if (!rule)
        return tc_compare_text(NULL, NULL);
    const char *text = rule->kind == 0 ? rule->result->label
                                       : tc_compare_format(self, "%s (%s)", rule->result->label,
                                                           tc_ligature_kind(rule->kind)->name);
    return (TcSideValue){.text = text,
                         .slots = {rule->left->slot, rule->right->slot},
                         .span = is_in_text(side) ? rule->span : (TcSpan){0}};
}

static void compare_ligatures_of(const TcComparer *self, int side)
{
    const TcSide *own = self->sides[side];
    const TcSide *other = self->sides[1 - side];
    g_autoptr(GHashTable) twins = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint index = 0; index < other->ligatures->rules->len; index++) {
        TcLigatureRule *rule = g_ptr_array_index(other->ligatures->rules, index);
        if (counts(other, rule))
            g_hash_table_insert(twins, (gpointer)pair_key(self, 1 - side, rule), rule);
    }
    for (guint index = 0; index < own->ligatures->rules->len; index++) {
        const TcLigatureRule *rule = g_ptr_array_index(own->ligatures->rules, index);
        if (!counts(own, rule))
            continue;
        const TcLigatureRule *twin = g_hash_table_lookup(twins, pair_key(self, side, rule));
        if (twin && (side == 1 || (rule->kind == twin->kind && g_str_equal(identify(self, 0, rule->result),
                                                                           identify(self, 1, twin->result)))))
            continue;
        TcDifference difference = {
            .topic = TC_TOPIC_LIGATURES,
            .subject = tc_compare_format(self, "%s + %s", rule->left->label, rule->right->label)};
        difference.values[side] = ligature_value(self, own, rule);
        difference.values[1 - side] = ligature_value(self, other, twin);
        tc_compare_add(self, difference);
    }
}

void tc_compare_ligatures(const TcComparer *self)
{
    self->result->compared[TC_TOPIC_LIGATURES] = self->sides[0]->ligatures && self->sides[1]->ligatures;
    for (int side = 0; self->result->compared[TC_TOPIC_LIGATURES] && side < 2; side++)
        compare_ligatures_of(self, side);
}
