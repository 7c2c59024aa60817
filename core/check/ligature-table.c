#include "check/ligature-conventions.h"
#include "check/ligature-private.h"
#include "font/ligature.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static guint hash_pair(gconstpointer key)
{
    const TcLigaturePair *pair = key;
    return pair->left->index * 65599 + pair->right->index;
}

static gboolean same_pair(gconstpointer key, gconstpointer other_key)
{
    const TcLigaturePair *pair = key;
    const TcLigaturePair *other = other_key;
    return pair->left == other->left && pair->right == other->right;
}

TcLigatureTable *tc_ligature_table_begin(TcSource *source)
{
    TcLigatureTable *table = g_new0(TcLigatureTable, 1);
    table->source = source;
    table->glyphs = g_ptr_array_new();
    table->rules = g_ptr_array_new();
    table->index = g_new0(TcLigatureIndex, 1);
    table->index->arena = tc_arena_new();
    table->index->by_name = g_hash_table_new(g_str_hash, g_str_equal);
    table->index->pairs = g_ptr_array_new();
    table->index->by_pair = g_hash_table_new(hash_pair, same_pair);
    table->index->stray_steps = g_array_new(FALSE, FALSE, sizeof(TcSpan));
    return table;
}

void tc_ligature_table_free(TcLigatureTable *table)
{
    g_ptr_array_unref(table->glyphs);
    g_ptr_array_unref(table->rules);
    g_hash_table_unref(table->index->by_name);
    g_ptr_array_unref(table->index->pairs);
    g_hash_table_unref(table->index->by_pair);
    g_array_unref(table->index->stray_steps);
    tc_arena_free(table->index->arena);
    g_free(table->index);
    g_free(table);
}

static const char *keep(TcLigatureTable *table, const char *text)
{
    return text ? tc_arena_string(table->index->arena, text, strlen(text)) : NULL;
}

TcLigatureGlyph *tc_ligature_table_add_glyph(TcLigatureTable *table, TcLigatureGlyph glyph)
{
    g_autofree char *made_up = NULL;
    if (!glyph.label && !glyph.name)
        glyph.label = made_up = glyph.slot < 128 && g_ascii_isalpha(glyph.slot)
                                    ? g_strdup_printf("%c", glyph.slot)
                                    : g_strdup_printf(_("slot %d"), glyph.slot);
    glyph.name = keep(table, glyph.name);
    glyph.label = glyph.label ? keep(table, glyph.label) : glyph.name;
    glyph.in_file = keep(table, glyph.in_file);
    glyph.index = table->glyphs->len;

    TcLigatureGlyph *kept = tc_arena_copy(table->index->arena, &glyph, sizeof(glyph));
    g_ptr_array_add(table->glyphs, kept);
    if (glyph.name)
        g_hash_table_insert(table->index->by_name, (gpointer)glyph.name, kept);
    if (glyph.slot != TC_TFM_NONE)
        table->by_slot[glyph.slot] = kept;
    return kept;
}

TcLigatureRule *tc_ligature_table_add_rule(TcLigatureTable *table, TcLigatureRule rule)
{
    rule.index = table->rules->len;
    rule.right_span = rule.right_span.source ? rule.right_span : rule.span;
    rule.result_span = rule.result_span.source ? rule.result_span : rule.span;
    TcLigatureRule *kept = tc_arena_copy(table->index->arena, &rule, sizeof(rule));
    g_ptr_array_add(table->rules, kept);
    return kept;
}

void tc_ligature_table_claim(TcLigatureTable *table, TcLigatureRule *rule, const TcLigatureGlyph *right)
{
    TcLigatureIndex *index = table->index;
    const TcLigatureRule *earlier = tc_ligature_table_rule(table, rule->left, right);
    if (earlier) {
        rule->hidden_by = rule->applies ? NULL : earlier;
        return;
    }
    const TcLigaturePair pair = {rule->left, right, rule, index->pairs->len};
    TcLigaturePair *kept = tc_arena_copy(index->arena, &pair, sizeof(pair));
    g_ptr_array_add(index->pairs, kept);
    g_hash_table_add(index->by_pair, kept);
    rule->applies = TRUE;
    rule->hidden_by = NULL;
}

void tc_ligature_table_set_kern(TcLigatureTable *table, TcLigatureRule *rule, TcPairKern kern)
{
    rule->kern = tc_arena_copy(table->index->arena, &kern, sizeof(kern));
}

/* Letters that differ in any proportional font. */
static gboolean is_monospaced(const TcLigatureTable *table)
{
    double width = 0;
    for (const char *letter = "imwIMW"; *letter; letter++) {
        const TcLigatureGlyph *glyph = table->by_slot[(guchar)*letter];
        if (!glyph || glyph->width <= 0 || (width > 0 && fabs(glyph->width - width) > 0.5))
            return FALSE;
        width = glyph->width;
    }
    return TRUE;
}

void tc_ligature_table_finish(TcLigatureTable *table)
{
    table->monospaced = is_monospaced(table);
    for (guint index = 0; index < table->rules->len; index++) {
        TcLigatureRule *rule = g_ptr_array_index(table->rules, index);
        rule->purpose = tc_ligature_purpose(table, rule);
    }
}

const TcLigatureGlyph *tc_ligature_table_find(const TcLigatureTable *table, const char *name)
{
    return g_hash_table_lookup(table->index->by_name, name);
}

const TcLigaturePair *tc_ligature_table_pair(const TcLigatureTable *table, const TcLigatureGlyph *left,
                                             const TcLigatureGlyph *right)
{
    const TcLigaturePair key = {.left = left, .right = right};
    return g_hash_table_lookup(table->index->by_pair, &key);
}

const TcLigatureRule *tc_ligature_table_rule(const TcLigatureTable *table, const TcLigatureGlyph *left,
                                             const TcLigatureGlyph *right)
{
    const TcLigaturePair *pair = tc_ligature_table_pair(table, left, right);
    return pair ? pair->rule : NULL;
}

static gboolean find_tfm_kern(const TcTfm *tfm, int program, int right, TcPairKern *kern)
{
    for (const TcLigKern *step = tc_tfm_step(tfm, program); step; step = tc_tfm_step(tfm, step->following)) {
        if (step->right == right && step->kind == TC_TFM_NONE) {
            *kern = (TcPairKern){1000 * tc_fix_to_double(step->kern), step->span};
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean find_afm_kern(const TcLigatureIndex *index, guint left, const char *right, TcPairKern *kern)
{
    for (guint number = index->first_kern[left]; number > 0; number = index->next_kern[number - 1]) {
        const TcAfmKern *found = &g_array_index(index->afm->kerns, TcAfmKern, number - 1);
        if (g_str_equal(found->right, right)) {
            *kern = (TcPairKern){found->amount.x, found->span};
            return TRUE;
        }
    }
    return FALSE;
}

gboolean tc_ligature_table_kern(const TcLigatureTable *table, const TcLigatureGlyph *left,
                                const TcLigatureGlyph *right, TcPairKern *kern)
{
    const TcLigatureIndex *index = table->index;
    const TcTfm *tfm = index->tfm;
    if (tfm)
        return right->slot != TC_TFM_NONE &&
               find_tfm_kern(tfm,
                             left == table->start ? tfm->boundary_program : tfm->chars[left->slot].program,
                             right->slot, kern);
    if (!left->name || !right->name)
        return FALSE;
    if (index->afm)
        return find_afm_kern(index, left->index, right->name, kern);
    return index->font.find_kern && index->font.find_kern(index->font.data, left->name, right->name, kern);
}

gboolean tc_ligature_rule_is_editable(const TcLigatureRule *rule)
{
    return rule->left->in_file && rule->right->in_file && rule->result->in_file;
}

TcIntent tc_ligature_rule_intent(const TcLigatureRule *rule, TcOperation operation)
{
    return (TcIntent){.operation = operation,
                      .slot = MAX(rule->left->slot, 0),
                      .left = rule->left->in_file,
                      .op = tc_ligature_kind(rule->kind)->name,
                      .next = rule->right->in_file,
                      .glyph = rule->result->in_file};
}

char *tc_ligature_rule_describe(const TcLigatureRule *rule)
{
    const TcLigatureKind *kind = tc_ligature_kind(rule->kind);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%s + %s → ", rule->left->label, rule->right->label);
    if (kind->keeps_left)
        g_string_append_printf(text, "%s + ", rule->left->label);
    g_string_append(text, rule->result->label);
    if (kind->keeps_right)
        g_string_append_printf(text, " + %s", rule->right->label);
    return g_string_free(text, FALSE);
}
