#include "proof/afm-font.h"

#include <math.h>

enum { DESIGN_POINTS = 10, USUAL_SPACE = 250 };

typedef struct {
    const TcAfm *afm;
    TcTfm *tfm;
    const TcAfmGlyph *glyphs[TC_SLOT_COUNT];
    GHashTable *slots; /* a name to its slot plus 1 */
    int last_step[TC_SLOT_COUNT];
} Conversion;

static TcFix to_fix(double thousandths)
{
    return (TcFix)CLAMP(round(thousandths * TC_FIX_ONE / 1000), -TC_FIX_LENGTH_LIMIT,
                        TC_FIX_LENGTH_LIMIT - 1);
}

static int slot_of(const Conversion *conversion, const char *name)
{
    return GPOINTER_TO_INT(g_hash_table_lookup(conversion->slots, name)) - 1;
}

static void place(Conversion *conversion, const TcAfmGlyph *glyph, int slot)
{
    TcTfmChar *character = &conversion->tfm->chars[slot];
    conversion->glyphs[slot] = glyph;
    if (glyph->name && slot_of(conversion, glyph->name) < 0)
        g_hash_table_insert(conversion->slots, (gpointer)glyph->name, GINT_TO_POINTER(slot + 1));
    character->exists = TRUE;
    character->span = glyph->span;
    character->dimensions[TC_TFM_WIDTH] = to_fix(glyph->advance[0].x);
    character->dimensions[TC_TFM_HEIGHT] = to_fix(glyph->has_box ? MAX(glyph->box[3], 0) : 0);
    character->dimensions[TC_TFM_DEPTH] = to_fix(glyph->has_box ? MAX(-glyph->box[1], 0) : 0);
}

/* Not into a slot that a key of the keyboard stands for. */
static void place_anywhere(Conversion *conversion, const TcAfmGlyph *glyph)
{
    if (!glyph || !glyph->name || slot_of(conversion, glyph->name) >= 0)
        return;
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        if (!conversion->glyphs[slot] && !g_ascii_isprint(slot)) {
            place(conversion, glyph, slot);
            return;
        }
    }
}

static void place_glyphs(Conversion *conversion)
{
    const TcAfm *afm = conversion->afm;
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        if (afm->by_code[slot])
            place(conversion, afm->by_code[slot], slot);
    for (guint index = 0; index < afm->glyphs->len; index++) {
        const TcAfmGlyph *glyph = &g_array_index(afm->glyphs, TcAfmGlyph, index);
        for (guint rule = 0; rule < glyph->ligature_count; rule++)
            place_anywhere(conversion, tc_afm_find_glyph(afm, glyph->ligatures[rule].result));
    }
    for (guint index = 0; index < afm->glyphs->len; index++)
        place_anywhere(conversion, &g_array_index(afm->glyphs, TcAfmGlyph, index));
}

static void add_step(Conversion *conversion, int left, TcLigKern step)
{
    GArray *steps = conversion->tfm->steps;
    int *link = conversion->tfm->chars[left].program == TC_TFM_NONE
                    ? &conversion->tfm->chars[left].program
                    : &g_array_index(steps, TcLigKern, conversion->last_step[left]).following;
    *link = conversion->last_step[left] = (int)steps->len;
    step.following = TC_TFM_NONE;
    g_array_append_val(steps, step);
}

/* Ligatures come first, so that they win over a kern of the same pair. */
static void add_steps(Conversion *conversion)
{
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        const TcAfmGlyph *glyph = conversion->glyphs[slot];
        for (guint rule = 0; glyph && rule < glyph->ligature_count; rule++) {
            const TcLigKern step = {.right = slot_of(conversion, glyph->ligatures[rule].next),
                                    .result = slot_of(conversion, glyph->ligatures[rule].result),
                                    .span = glyph->span};
            if (step.right >= 0 && step.result >= 0)
                add_step(conversion, slot, step);
        }
    }
    for (guint index = 0; index < conversion->afm->kerns->len; index++) {
        const TcAfmKern *kern = &g_array_index(conversion->afm->kerns, TcAfmKern, index);
        const int left = slot_of(conversion, kern->left);
        const int right = left < 0 ? -1 : slot_of(conversion, kern->right);
        if (right >= 0 && tc_afm_kern_applies(kern))
            add_step(
                conversion, left,
                (TcLigKern){
                    .right = right, .kind = TC_TFM_NONE, .kern = to_fix(kern->amount.x), .span = kern->span});
    }
}

TcTfm *tc_afm_to_tfm(const TcAfm *afm, const char *names[TC_SLOT_COUNT])
{
    g_autoptr(GHashTable) slots = g_hash_table_new(g_str_hash, g_str_equal);
    Conversion conversion = {.afm = afm, .tfm = tc_tfm_new(afm->source), .slots = slots};
    const TcAfmGlyph *space = tc_afm_find_glyph(afm, "space");
    const TcFix parameters[] = {to_fix(-1000 * tan(afm->italic_angle * G_PI / 180)),
                                to_fix(space ? space->advance[0].x : USUAL_SPACE)};
    conversion.tfm->design_size = DESIGN_POINTS * TC_FIX_ONE;
    conversion.tfm->first_slot = 0;
    conversion.tfm->last_slot = TC_SLOT_COUNT - 1;
    g_array_append_vals(conversion.tfm->parameters, parameters, G_N_ELEMENTS(parameters));
    place_glyphs(&conversion);
    add_steps(&conversion);
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        names[slot] = conversion.glyphs[slot] ? conversion.glyphs[slot]->name : NULL;
    return conversion.tfm;
}
