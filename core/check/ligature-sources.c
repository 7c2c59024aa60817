/* Makes a ligature table from each kind of source. */
#include "check/ligature-conventions.h"
#include "check/ligature-private.h"
#include "font/ligature.h"

#include <glib/gi18n-lib.h>

static void add_start(TcLigatureTable *table, const char *name, const char *in_file)
{
    const TcLigatureGlyph start = {
        .name = name, .label = _("word start"), .in_file = in_file, .slot = TC_TFM_NONE};
    table->start = tc_ligature_table_add_glyph(table, start);
}

/* A name that the source does not define gets a glyph that does not exist. */
static const TcLigatureGlyph *glyph_named(TcLigatureTable *table, const char *name)
{
    const TcLigatureGlyph *glyph = tc_ligature_table_find(table, name);
    return glyph ? glyph
                 : tc_ligature_table_add_glyph(
                       table, (TcLigatureGlyph){.name = name, .in_file = name, .slot = TC_TFM_NONE});
}

/* Encodings. */

static const char *find_coding_scheme(const TcEtx *etx)
{
    for (guint index = 0; index < etx->strings->len; index++) {
        const TcEtxVariable *variable = &g_array_index(etx->strings, TcEtxVariable, index);
        if (g_str_equal(variable->name, "codingscheme"))
            return variable->text;
    }
    return NULL;
}

static gboolean is_in_range(const TcEtxSlot *slot)
{
    return slot->number >= 0 && slot->number < TC_SLOT_COUNT;
}

static void add_etx_glyphs(TcLigatureTable *table, const TcEtx *etx, const TcLigatureFont *font)
{
    for (guint index = 0; index < etx->slots->len; index++) {
        const TcEtxSlot *slot = tc_etx_slot(etx, index);
        if (!is_in_range(slot) || etx->by_number[slot->number] != slot)
            continue;
        const char *name = slot->glyph.text;
        TcLigatureGlyph glyph = {
            .name = name, .in_file = name, .slot = slot->number, .span = slot->begin.span};
        glyph.exists = !font || font->find_glyph(font->data, name, &glyph.width);
        tc_ligature_table_add_glyph(table, glyph);
    }
}

static void add_etx_end(TcLigatureTable *table, const TcEtxSlot *boundary)
{
    const char *name = boundary->glyph.text;
    if (!name || !is_in_range(boundary))
        return;
    const TcLigatureGlyph end = {.name = name,
                                 .label = _("word end"),
                                 .in_file = name,
                                 .slot = boundary->number,
                                 .span = boundary->begin.span};
    const TcLigatureGlyph *namesake = tc_ligature_table_find(table, name);
    const TcLigatureGlyph *tenant = table->by_slot[boundary->number];
    table->end = tenant && tenant->exists ? tenant : tc_ligature_table_add_glyph(table, end);
    /* A ligature that gives this name gives the glyph, if there is one. */
    g_hash_table_insert(table->index->by_name, (gpointer)name,
                        (gpointer)(namesake && namesake->exists ? namesake : table->end));
}

/* fontinst writes a ligature for each slot that its second glyph has. */
static void claim_slots(TcLigatureTable *table, const TcEtx *etx, TcLigatureRule *rule, const char *next)
{
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        const TcLigatureGlyph *right = table->by_slot[slot];
        if (right && ((right->exists && g_str_equal(right->name, next)) ||
                      (right == table->end && g_str_equal(etx->right_boundary.glyph.text, next))))
            tc_ligature_table_claim(table, rule, right);
    }
}

static void add_etx_rules(TcLigatureTable *table, const TcEtx *etx, const TcEtxSlot *slot,
                          const TcLigatureGlyph *left)
{
    for (guint index = 0; index < slot->ligature_count; index++) {
        const TcEtxLigature *ligature = &slot->ligatures[index];
        const int kind = tc_ligature_kind_find(ligature->op.text);
        if (kind < 0)
            continue;
        TcLigatureRule written = {.left = left,
                                  .right = glyph_named(table, ligature->next.text),
                                  .kind = (guint)kind,
                                  .conditional = ligature->place.conditionals > 0 && !etx->metrics,
                                  .span = ligature->place.span,
                                  .right_span = ligature->next.argument,
                                  .result_span = ligature->result.argument};
        written.result = glyph_named(table, ligature->result.text);
        TcLigatureRule *rule = tc_ligature_table_add_rule(table, written);
        if ((left->exists || left == table->start) && rule->result->exists)
            claim_slots(table, etx, rule, ligature->next.text);
        TcPairKern kern;
        if (rule->applies && tc_ligature_table_kern(table, left, rule->right, &kern))
            tc_ligature_table_set_kern(table, rule, kern);
    }
}

static TcLigatureTable *read_etx(const TcModel *model, const TcLigatureFont *font)
{
    const TcEtx *etx = model->etx;
    TcLigatureTable *table = tc_ligature_table_begin(model->source);
    table->convention = tc_convention_find(NULL, find_coding_scheme(etx));
    if (font)
        table->index->font = *font;
    table->index->read_on_font = etx->metrics != NULL;
    /* No edit reaches the left boundary, which is in no slot. */
    add_start(table, etx->left_boundary.glyph.text, NULL);
    add_etx_glyphs(table, etx, font);
    const guint glyph_count = table->glyphs->len;
    add_etx_end(table, &etx->right_boundary);

    add_etx_rules(table, etx, &etx->left_boundary, table->start);
    for (guint index = 1; index < glyph_count; index++) {
        const TcLigatureGlyph *left = g_ptr_array_index(table->glyphs, index);
        add_etx_rules(table, etx, etx->by_number[left->slot], left);
    }
    tc_ligature_table_finish(table);
    return table;
}

/* AFM files. */

static void index_afm_kerns(TcLigatureTable *table, const TcAfm *afm)
{
    TcLigatureIndex *index = table->index;
    index->afm = afm;
    index->first_kern = tc_arena_alloc(index->arena, table->glyphs->len * sizeof(guint));
    index->next_kern = tc_arena_alloc(index->arena, (afm->kerns->len + 1) * sizeof(guint));
    g_autofree guint8 *joins = g_new0(guint8, table->glyphs->len);
    for (guint number = 0; number < index->pairs->len; number++)
        joins[((const TcLigaturePair *)g_ptr_array_index(index->pairs, number))->left->index] = TRUE;

    const char *name = NULL;
    const TcLigatureGlyph *left = NULL;
    for (guint number = afm->kerns->len; number > 0; number--) {
        const TcAfmKern *kern = &g_array_index(afm->kerns, TcAfmKern, number - 1);
        if (kern->left != name)
            left = tc_ligature_table_find(table, kern->left);
        name = kern->left;
        if (!left || !tc_afm_kern_applies(kern))
            continue;
        index->next_kern[number - 1] = index->first_kern[left->index];
        index->first_kern[left->index] = number;
        const TcLigatureGlyph *right = joins[left->index] ? tc_ligature_table_find(table, kern->right) : NULL;
        const TcLigatureRule *rule = right ? tc_ligature_table_rule(table, left, right) : NULL;
        if (rule)
            tc_ligature_table_set_kern(table, g_ptr_array_index(table->rules, rule->index),
                                       (TcPairKern){kern->amount.x, kern->span});
    }
}

static void add_afm_rules(TcLigatureTable *table, const TcAfmGlyph *glyph)
{
    for (guint index = 0; glyph->name && index < glyph->ligature_count; index++) {
        TcLigatureRule written = {.left = glyph_named(table, glyph->name),
                                  .right = glyph_named(table, glyph->ligatures[index].next),
                                  .span = glyph->span};
        written.result = glyph_named(table, glyph->ligatures[index].result);
        TcLigatureRule *rule = tc_ligature_table_add_rule(table, written);
        if (rule->right->exists && rule->result->exists)
            tc_ligature_table_claim(table, rule, rule->right);
    }
}

static TcLigatureTable *read_afm(const TcAfm *afm)
{
    TcLigatureTable *table = tc_ligature_table_begin(afm->source);
    table->plain_only = TRUE;
    add_start(table, NULL, NULL);
    g_autoptr(GPtrArray) joiners = g_ptr_array_new();
    for (guint index = 0; index < afm->glyphs->len; index++) {
        const TcAfmGlyph *glyph = &g_array_index(afm->glyphs, TcAfmGlyph, index);
        const int slot = glyph->code >= 0 && glyph->code < TC_SLOT_COUNT ? glyph->code : TC_TFM_NONE;
        /* A glyph with two codes has two lines, which say the same. */
        const TcLigatureGlyph *twin = glyph->name ? tc_ligature_table_find(table, glyph->name) : NULL;
        if (twin && slot != TC_TFM_NONE)
            table->by_slot[slot] = twin;
        if (twin || !glyph->name)
            continue;
        tc_ligature_table_add_glyph(table, (TcLigatureGlyph){.name = glyph->name,
                                                             .in_file = glyph->name,
                                                             .slot = slot,
                                                             .exists = TRUE,
                                                             .width = glyph->advance[0].x,
                                                             .span = glyph->span});
        g_ptr_array_add(joiners, (gpointer)glyph);
    }
    for (guint index = 0; index < joiners->len; index++)
        add_afm_rules(table, g_ptr_array_index(joiners, index));
    index_afm_kerns(table, afm);
    tc_ligature_table_finish(table);
    return table;
}

/* TeX fonts. */

static void add_tfm_glyphs(TcLigatureTable *table, const TcTfm *tfm, const char *const *names)
{
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        const TcTfmChar *character = &tfm->chars[slot];
        char number[8];
        (void)g_snprintf(number, sizeof(number), "%d", slot);
        TcLigatureGlyph glyph = {.in_file = number, .slot = slot, .span = character->span};
        if (character->exists) {
            glyph.name = names && names[slot] ? names[slot] : tc_convention_name(table->convention, slot);
            glyph.exists = TRUE;
            glyph.width = 1000 * tc_fix_to_double(character->dimensions[TC_TFM_WIDTH]);
        } else if (slot == tfm->boundary_slot) {
            glyph.label = _("word end");
        } else {
            continue;
        }
        const TcLigatureGlyph *kept = tc_ligature_table_add_glyph(table, glyph);
        if (slot == tfm->boundary_slot)
            table->end = kept;
    }
}

typedef enum { STEP_STRAY, STEP_HIDDEN, STEP_USED, STEP_LISTED } StepUse;

static int program_of(const TcLigatureTable *table, const TcLigatureGlyph *left)
{
    const TcTfm *tfm = table->index->tfm;
    if (left == table->start)
        return tfm->boundary_program;
    return left->exists ? tfm->chars[left->slot].program : TC_TFM_NONE;
}

static void note_uses(const TcTfm *tfm, int program, StepUse *uses)
{
    guint8 taken[TC_SLOT_COUNT] = {0};
    for (int index = program; index != TC_TFM_NONE; index = tc_tfm_step(tfm, index)->following) {
        const int right = tc_tfm_step(tfm, index)->right;
        if (right == TC_TFM_NONE)
            continue;
        uses[index] = MAX(uses[index], taken[right] ? STEP_HIDDEN : STEP_USED);
        taken[right] = TRUE;
    }
}

/* Characters may share a program and override parts of it, so a step counts as hidden only if it is for all.
 */
static void add_tfm_rules(TcLigatureTable *table, const TcLigatureGlyph *left, StepUse *uses)
{
    const TcTfm *tfm = table->index->tfm;
    const TcLigKern *firsts[TC_SLOT_COUNT] = {NULL};
    const TcLigKern *kerns[TC_SLOT_COUNT] = {NULL};
    const guint first_rule = table->rules->len;
    for (int index = program_of(table, left); index != TC_TFM_NONE;
         index = tc_tfm_step(tfm, index)->following) {
        const TcLigKern *step = tc_tfm_step(tfm, index);
        if (step->right == TC_TFM_NONE)
            continue;
        const TcLigKern *first = firsts[step->right] ? firsts[step->right] : step;
        firsts[step->right] = first;
        if (step->kind == TC_TFM_NONE && !kerns[step->right])
            kerns[step->right] = step;
        if (step->kind == TC_TFM_NONE || (first != step && uses[index] != STEP_HIDDEN) ||
            !table->by_slot[step->right] || !table->by_slot[step->result])
            continue;
        uses[index] = STEP_LISTED;
        TcLigatureRule *rule = tc_ligature_table_add_rule(table, (TcLigatureRule){
                                                                     .left = left,
                                                                     .right = table->by_slot[step->right],
                                                                     .result = table->by_slot[step->result],
                                                                     .kind = (guint)step->kind,
                                                                     .kern_wins = first->kind == TC_TFM_NONE,
                                                                     .span = step->span,
                                                                 });
        if (!rule->kern_wins)
            tc_ligature_table_claim(table, rule, rule->right);
    }
    for (guint index = first_rule; index < table->rules->len; index++) {
        TcLigatureRule *rule = g_ptr_array_index(table->rules, index);
        const TcLigKern *kern = kerns[rule->right->slot];
        if (kern && !rule->hidden_by)
            tc_ligature_table_set_kern(table, rule,
                                       (TcPairKern){1000 * tc_fix_to_double(kern->kern), kern->span});
    }
}

TcLigatureTable *tc_ligature_table_new_for_tfm(const TcTfm *tfm, const TcLigatureContext *context)
{
    TcLigatureTable *table = tc_ligature_table_begin(tfm->source);
    table->index->tfm = tfm;
    const char *encoding = context ? context->encoding : NULL;
    const TcConvention *convention = tc_convention_find(encoding, tfm->coding_scheme);
    if (convention && (encoding || tc_convention_fits(convention, tfm)))
        table->convention = convention;
    add_start(table, NULL, TC_BOUNDARY_NAME);
    add_tfm_glyphs(table, tfm, context ? context->names : NULL);

    g_autofree StepUse *uses = g_new0(StepUse, tfm->steps->len + 1);
    for (guint index = 0; index < table->glyphs->len; index++)
        note_uses(tfm, program_of(table, g_ptr_array_index(table->glyphs, index)), uses);
    for (guint index = 0; index < table->glyphs->len; index++)
        add_tfm_rules(table, g_ptr_array_index(table->glyphs, index), uses);
    for (guint index = 0; index < tfm->steps->len; index++) {
        const TcLigKern *step = tc_tfm_step(tfm, (int)index);
        if (uses[index] == STEP_STRAY && step->right != TC_TFM_NONE && step->kind != TC_TFM_NONE)
            g_array_append_val(table->index->stray_steps, step->span);
    }
    tc_ligature_table_finish(table);
    return table;
}

TcLigatureTable *tc_ligature_table_new(const TcModel *model, const TcLigatureContext *context)
{
    if (model->etx)
        return read_etx(model, context ? context->font : NULL);
    if (model->afm)
        return read_afm(model->afm);
    return model->tfm ? tc_ligature_table_new_for_tfm(model->tfm, context) : NULL;
}
