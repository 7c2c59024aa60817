/* What each kind of source claims about its pairs. */
#include "kerning/private.h"

#include <glib/gi18n-lib.h>

/* All programs of a TeX font may share one long run of steps for the same slot. */
enum { MOST_STEPS_FOR_A_PAIR = 16, CACHED_NAMES = 1 << 12 };

/* A source interns its names, so an address is a quicker key than the text. */
typedef struct {
    TcKernBuilder *builder;
    gboolean closed; /* it takes no more glyphs */
    const char *names[CACHED_NAMES];
    guint glyphs[CACHED_NAMES];
} Names;

static guint add_named(TcKernBuilder *builder, const char *name, int slot)
{
    return tc_kern_builder_glyph(builder, &(TcKernGlyph){name, name, .slot = slot});
}

static guint glyph_named(Names *names, const char *name)
{
    const gsize at = GPOINTER_TO_SIZE(name) / sizeof name % CACHED_NAMES;
    if (names->names[at] != name) {
        names->names[at] = name;
        names->glyphs[at] = names->closed ? tc_kern_table_glyph(names->builder->table, name)
                                          : add_named(names->builder, name, TC_TFM_NONE);
    }
    return names->glyphs[at];
}

static void claim_named(Names *names, const char *left, const char *right, TcKernClaim claim)
{
    claim.left = glyph_named(names, left);
    claim.right = glyph_named(names, right);
    if (claim.left != TC_KERN_NONE && claim.right != TC_KERN_NONE)
        tc_kern_builder_claim(names->builder, claim);
}

static void read_afm(Names *names, const TcAfm *afm)
{
    for (guint index = 0; index < afm->glyphs->len; index++) {
        const TcAfmGlyph *glyph = &g_array_index(afm->glyphs, TcAfmGlyph, index);
        if (glyph->name)
            add_named(names->builder, glyph->name, glyph->code < TC_SLOT_COUNT ? MAX(glyph->code, -1) : -1);
    }
    for (guint index = 0; index < afm->glyphs->len; index++) {
        const TcAfmGlyph *glyph = &g_array_index(afm->glyphs, TcAfmGlyph, index);
        for (guint rule = 0; glyph->name && rule < glyph->ligature_count; rule++)
            if (tc_afm_find_glyph(afm, glyph->ligatures[rule].next) &&
                tc_afm_find_glyph(afm, glyph->ligatures[rule].result))
                claim_named(names, glyph->name, glyph->ligatures[rule].next,
                            (TcKernClaim){.kind = TC_CLAIM_LIGATURE, .place = &glyph->span});
    }
    for (guint index = 0; index < afm->kerns->len; index++) {
        const TcAfmKern *kern = &g_array_index(afm->kerns, TcAfmKern, index);
        if (kern->hidden || tc_afm_kern_applies(kern))
            claim_named(names, kern->left, kern->right,
                        (TcKernClaim){.amount = kern->amount.x, .place = &kern->span});
    }
}

static void read_program(TcKernBuilder *builder, guint left, int program, const guint *glyph_of_slot)
{
    const TcTfm *tfm = builder->source->tfm;
    guint8 met[TC_SLOT_COUNT] = {0};
    for (const TcLigKern *step = tc_tfm_step(tfm, program); step; step = tc_tfm_step(tfm, step->following)) {
        if (step->right == TC_TFM_NONE || glyph_of_slot[step->right] == TC_KERN_NONE ||
            met[step->right] == MOST_STEPS_FOR_A_PAIR)
            continue;
        met[step->right]++;
        tc_kern_builder_claim(builder,
                              (TcKernClaim){left, glyph_of_slot[step->right],
                                            step->kind == TC_TFM_NONE ? TC_CLAIM_KERN : TC_CLAIM_LIGATURE,
                                            .amount = 1000 * tc_fix_to_double(step->kern), &step->span});
    }
}

static guint add_char(TcKernBuilder *builder, int slot)
{
    const TcKernSource *source = builder->source;
    const char *name = source->names ? source->names[slot] : NULL;
    g_autofree char *number = g_strdup_printf("%d", slot);
    g_autofree char *unnamed = g_strdup_printf(_("slot %d"), slot);
    return tc_kern_builder_glyph(builder,
                                 &(TcKernGlyph){name ? name : unnamed, number,
                                                source->texts ? source->texts[slot] : NULL, .slot = slot});
}

static void read_tfm(TcKernBuilder *builder, const TcTfm *tfm)
{
    guint glyph_of_slot[TC_SLOT_COUNT];
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        glyph_of_slot[slot] = tc_tfm_has(tfm, slot) ? add_char(builder, slot) : TC_KERN_NONE;
    const guint edge = tc_kern_builder_glyph(
        builder, &(TcKernGlyph){_("boundary"), TC_BOUNDARY_NAME, NULL, TC_TFM_NONE, .boundary = TRUE});
    if (tfm->boundary_slot != TC_TFM_NONE && !tc_tfm_has(tfm, tfm->boundary_slot))
        glyph_of_slot[tfm->boundary_slot] = edge;
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        if (tc_tfm_has(tfm, slot))
            read_program(builder, glyph_of_slot[slot], tfm->chars[slot].program, glyph_of_slot);
    read_program(builder, edge, tfm->boundary_program, glyph_of_slot);
}

static void claim_ligatures(Names *names, const TcEtxSlot *slot)
{
    for (guint index = 0; slot && slot->glyph.text && index < slot->ligature_count; index++) {
        const TcEtxLigature *ligature = &slot->ligatures[index];
        if (glyph_named(names, ligature->result.text) != TC_KERN_NONE)
            claim_named(names, slot->glyph.text, ligature->next.text,
                        (TcKernClaim){.kind = TC_CLAIM_LIGATURE, .place = &ligature->place.span});
    }
}

static void read_encoding(Names *names, const TcEtx *etx, const TcMetrics *metrics)
{
    const char *const edges[] = {etx->left_boundary.glyph.text, etx->right_boundary.glyph.text};
    for (int number = 0; number < TC_SLOT_COUNT; number++) {
        const TcEtxSlot *slot = etx->by_number[number];
        if (slot && tc_metrics_glyph(metrics, slot->glyph.text))
            add_named(names->builder, slot->glyph.text, number);
    }
    for (gsize side = 0; side < G_N_ELEMENTS(edges); side++)
        if (edges[side])
            tc_kern_builder_glyph(names->builder, &(TcKernGlyph){edges[side], edges[side], NULL, TC_TFM_NONE,
                                                                 .boundary = TRUE});
    names->closed = TRUE;
    for (int number = 0; number < TC_SLOT_COUNT; number++)
        claim_ligatures(names, etx->by_number[number]);
    claim_ligatures(names, &etx->left_boundary);
}

static void claim_metric(Names *names, const TcMetricKern *kern, TcClaimKind kind)
{
    claim_named(
        names, kern->left, kern->right,
        (TcKernClaim){.kind = kind, .inherited = kern->from != NULL, kern->amount, &kern->origin.span});
}

static void read_metrics(Names *names, const TcKernSource *source)
{
    g_autoptr(GPtrArray) glyphs = source->etx ? NULL : tc_metrics_list_glyphs(source->metrics);
    for (guint index = 0; glyphs && index < glyphs->len; index++) {
        const TcMetricGlyph *glyph = g_ptr_array_index(glyphs, index);
        if (glyph->kind != TC_METRIC_UNENCODED)
            add_named(names->builder, glyph->name, TC_TFM_NONE);
    }
    if (source->etx)
        read_encoding(names, source->etx, source->metrics);

    g_autoptr(GPtrArray) kerns = tc_metrics_list_kerns(source->metrics);
    for (guint index = 0; index < kerns->len; index++) {
        const TcMetricKern *kern = g_ptr_array_index(kerns, index);
        g_autoptr(GPtrArray) hidden = tc_metrics_list_hidden_kerns(source->metrics, kern);
        claim_metric(names, kern, TC_CLAIM_KERN);
        for (guint loser = 0; loser < hidden->len; loser++)
            claim_metric(names, g_ptr_array_index(hidden, loser), TC_CLAIM_KERN);
    }
    const TcMetrics *base = source->against_base ? tc_metrics_base(source->metrics) : NULL;
    g_autoptr(GPtrArray) below = base ? tc_metrics_list_kerns(base) : NULL;
    for (guint index = 0; below && index < below->len; index++)
        claim_metric(names, g_ptr_array_index(below, index), TC_CLAIM_BASE);
}

void tc_kern_builder_read(TcKernBuilder *builder)
{
    const TcKernSource *source = builder->source;
    g_autofree Names *names = g_new0(Names, 1);
    names->builder = builder;
    if (source->afm)
        read_afm(names, source->afm);
    else if (source->tfm)
        read_tfm(builder, source->tfm);
    else if (source->metrics)
        read_metrics(names, source);
}
