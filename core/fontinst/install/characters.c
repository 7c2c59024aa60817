/* A font's characters and their packets. */
#include "font/enc.h"
#include "fontinst/install/making.h"

static const char spacing_suffix[] = "-spacing";

/* A walk along a recipe. With no packet to fill, it only notes the fonts that it meets. */
typedef struct {
    TcMaking *making;
    gboolean fills;
    gboolean warns; /* \glyphwarning leaves a special */
    guint pushes;
    gint64 last_scale;
} Walk;

static void emit(const Walk *walk, TcVfCommand command)
{
    if (walk->fills)
        g_array_append_val(walk->making->font->vf->commands, command);
}

static TcFix length_of(const Walk *walk, gint64 scaled, TcSpan span)
{
    return walk->fills ? tc_fix_check(walk->making->diagnostics, tc_fix_from_scaled(scaled), span) : 0;
}

static void move(const Walk *walk, gint64 right, gint64 up, TcSpan span)
{
    if (right != 0 || up != 0)
        emit(walk, (TcVfCommand){.operation = TC_VF_MOVE,
                                 .x = length_of(walk, right, span),
                                 .y = length_of(walk, up, span),
                                 .span = span});
}

static void push(Walk *walk, TcSpan span)
{
    if (++walk->pushes > TC_MAX_VF_PUSHES)
        tc_diagnostics_add(walk->making->diagnostics, TC_ERROR, "limit", span,
                           _("this glyph has more than %d \\push inside each other"), TC_MAX_VF_PUSHES);
    emit(walk, (TcVfCommand){.operation = TC_VF_PUSH, .span = span});
}

static void pop(Walk *walk, TcSpan span)
{
    if (walk->pushes == 0)
        return;
    walk->pushes--;
    emit(walk, (TcVfCommand){.operation = TC_VF_POP, .span = span});
}

static void special(const Walk *walk, const char *lead, const TcRecipeStep *step)
{
    if (!walk->fills)
        return;
    g_autofree char *text = g_strconcat(lead, step->text, NULL);
    emit(walk, (TcVfCommand){.operation = TC_VF_SPECIAL,
                             .text = tc_arena_intern(walk->making->font->vf->arena, g_strchug(text)),
                             .span = step->origin.span});
}

/* The index of the local font, or TC_TFM_NONE after an error. */
static int find_font(const TcMaking *making, const TcMetricGlyph *glyph, gint64 scaled)
{
    TcVf *vf = making->font->vf;
    const TcSpan span = glyph->origin.span;
    const gint64 scale = tc_fix_from_scaled(scaled);
    const gint64 design_size = tc_fix_from_scaled(glyph->raw.design_size);
    for (guint index = 0; index < vf->fonts->len; index++)
        if (tc_vf_font(vf, index)->scale == scale &&
            g_str_equal(tc_vf_font(vf, index)->name, glyph->raw.font))
            return (int)index;

    if (scale <= 0 || scale >= TC_FIX_LENGTH_LIMIT || design_size <= 0 || design_size > G_MAXINT32) {
        tc_diagnostics_add(
            making->diagnostics, TC_ERROR, "font-range", span,
            _("\"%s\" needs %s at %.3f times a design size of %gpt, which a virtual font cannot give"),
            glyph->name, glyph->raw.font, (double)scale / TC_FIX_ONE, (double)design_size / TC_FIX_ONE);
    } else if (vf->fonts->len >= TC_SLOT_COUNT) {
        tc_diagnostics_add(making->diagnostics, TC_ERROR, "limit", span,
                           _("%s uses more than %d fonts and sizes"), making->font->name, TC_SLOT_COUNT);
    } else {
        const TcVfFont font = {.number = (gint32)vf->fonts->len,
                               .name = tc_arena_intern(vf->arena, glyph->raw.font),
                               .scale = (TcFix)scale,
                               .design_size = (TcFix)design_size,
                               .span = span};
        g_array_append_val(vf->fonts, font);
        return font.number;
    }
    return TC_TFM_NONE;
}

static void set_raw(Walk *walk, const TcMetricGlyph *glyph, gint64 scale)
{
    const TcMaking *making = walk->making;
    const TcRawGlyph *raw = &glyph->raw;
    const TcSpan span = glyph->origin.span;
    walk->last_scale = tc_length_times(raw->scale, tc_length_times(raw->raw_scale, scale));
    const int font = making->font->vf ? find_font(making, glyph, walk->last_scale) : TC_TFM_NONE;
    if (raw->slot < 0 || raw->slot >= TC_SLOT_COUNT) {
        if (walk->fills)
            tc_diagnostics_add(making->diagnostics, TC_ERROR, "slot-range", span,
                               _("\"%s\" gets slot %d, but a font has only slots 0 to 255"), raw->name,
                               raw->slot);
        return;
    }
    tc_made_font_use_raw(making->font, raw, span);
    if (font != TC_TFM_NONE)
        emit(walk, (TcVfCommand){.operation = TC_VF_CHAR,
                                 .advances = TRUE,
                                 .font = (guint)font,
                                 .slot = raw->slot,
                                 .span = span});
}

static void follow_glyph(Walk *walk, const TcMetricGlyph *glyph, gint64 scale);

static void follow_step(Walk *walk, const TcRecipeStep *step, gint64 scale)
{
    const TcSpan span = step->origin.span;
    const gint64 first = tc_length_times(step->numbers[0], scale);
    const gint64 second = tc_length_times(step->numbers[1], scale);
    switch (step->command) {
    case TC_RECIPE_GLYPH:
        follow_glyph(walk, step->glyph, first);
        break;
    case TC_RECIPE_PCC:
        push(walk, span);
        move(walk, first, second, span);
        follow_glyph(walk, step->glyph, scale);
        pop(walk, span);
        break;
    case TC_RECIPE_RULE:
        emit(walk, (TcVfCommand){.operation = TC_VF_RULE,
                                 .advances = TRUE,
                                 .x = length_of(walk, first, span),
                                 .y = length_of(walk, second, span),
                                 .span = span});
        break;
    case TC_RECIPE_SPECIAL:
        special(walk, "", step);
        break;
    case TC_RECIPE_WARNING:
        if (walk->warns)
            special(walk, "Warning: ", step);
        break;
    case TC_RECIPE_MOVE_UP:
        move(walk, 0, first, span);
        break;
    case TC_RECIPE_PUSH:
        push(walk, span);
        break;
    case TC_RECIPE_POP:
        pop(walk, span);
        break;
    default:
        move(walk, tc_length_times(step->move, scale), 0, span);
    }
}

/* The limit on a glyph's total steps bounds the recursion. */
static void follow_glyph(Walk *walk, const TcMetricGlyph *glyph, gint64 scale)
{
    if (!glyph || glyph->total_steps > TC_MAX_EXPANSION_COMMANDS)
        return;
    if (glyph->kind == TC_METRIC_RAW)
        set_raw(walk, glyph, scale);
    for (guint index = 0; index < glyph->step_count; index++)
        follow_step(walk, &glyph->steps[index], scale);
}

static const TcMetricGlyph *glyph_of(const TcMaking *making, const TcEtxSlot *slot)
{
    const gboolean fits = slot->number >= 0 && slot->number < TC_SLOT_COUNT;
    return fits ? tc_reading_glyph(making->fontinst, slot->glyph.text) : NULL;
}

void tc_making_note_fonts(TcMaking *making, const TcEtx *etx)
{
    for (guint index = 0; index < etx->slots->len; index++)
        follow_glyph(&(Walk){.making = making}, glyph_of(making, tc_etx_slot(etx, index)), TC_POINT);
}

static gboolean wants_warning_specials(TcTex *tex)
{
    return tc_tex_meaning(tex, tc_tex_symbol(tex, "ifwarningspecials")).command ==
           tc_tex_meaning(tex, tc_tex_primitive(tex, "iftrue")).command;
}

static void add_packet(TcMaking *making, int slot, gint64 bearing)
{
    const TcMetricGlyph *glyph = making->font->glyphs[slot];
    const TcSpan span = glyph->origin.span;
    TcVf *vf = making->font->vf;
    Walk walk = {.making = making, .fills = TRUE, .warns = wants_warning_specials(making->fontinst->tex)};
    const guint first = vf->commands->len;
    if (!tc_reading_within(making->fontinst, first, TC_MAX_VF_COMMANDS, N_("glyph commands")))
        return;
    move(&walk, bearing, 0, span);
    follow_glyph(&walk, glyph, TC_POINT);
    move(&walk, bearing, 0, span);
    while (walk.pushes > 0)
        pop(&walk, span);
    vf->packets[slot] = (TcVfPacket){.exists = TRUE,
                                     .width = making->font->tfm->chars[slot].dimensions[TC_TFM_WIDTH],
                                     .first = first,
                                     .count = vf->commands->len - first,
                                     .span = span};
}

static void note_raw_scale(TcMaking *making, const TcMetricGlyph *glyph)
{
    Walk walk = {.making = making, .last_scale = -1};
    follow_glyph(&walk, glyph, TC_POINT);
    if (making->raw_scale < 0)
        making->raw_scale = walk.last_scale;
}

static gint64 bearing_of(const TcMaking *making, const char *glyph)
{
    g_autofree char *variable = making->has_own_spacing ? g_strconcat(glyph, spacing_suffix, NULL) : NULL;
    int spacing = 0;
    return variable && tc_fontinst_find_int(making->fontinst, variable, &spacing)
               ? tc_length_times(spacing, TC_POINT / 2)
               : making->bearing;
}

static int slot_of(const TcMaking *making, const TcEtxName *name)
{
    return name->text ? tc_slotting_find(making->fontinst->slotting, name->text) : TC_TFM_NONE;
}

static void add_character(TcMaking *making, const TcEtxSlot *slot, const TcMetricGlyph *glyph)
{
    TcTfmChar *character = &making->font->tfm->chars[slot->number];
    const gint64 bearing = bearing_of(making, glyph->name);
    const gint64 width = tc_length_times(glyph->box[TC_METRIC_WIDTH], TC_POINT) + 2 * bearing;
    making->font->glyphs[slot->number] = glyph;
    character->exists = TRUE;
    character->span = slot->begin.written ? slot->begin.span : slot->begin.caller;
    character->dimensions[TC_TFM_WIDTH] =
        tc_fix_check(making->diagnostics, tc_fix_from_scaled(width), glyph->origin.span);
    /* A slot that is set twice keeps what the second glyph leaves at 0, as it does in vptovf. */
    for (int which = TC_TFM_HEIGHT; which < TC_TFM_DIMENSIONS; which++)
        if (glyph->box[which] != 0)
            character->dimensions[which] = tc_fix_check(
                making->diagnostics, tc_fix_from_thousandths(glyph->box[which]), glyph->origin.span);
    character->next_larger = slot_of(making, &slot->next_larger);
    for (int piece = 0; piece < TC_TFM_PIECES; piece++)
        character->pieces[piece] = slot_of(making, &slot->pieces[piece]);
    /* A TFM file cannot say that there is no repeated piece. */
    if (slot->extensible && character->pieces[TC_TFM_REP] == TC_TFM_NONE)
        character->pieces[TC_TFM_REP] = 0;

    if (making->font->vf)
        add_packet(making, slot->number, bearing);
    else
        note_raw_scale(making, glyph);
}

void tc_making_add_characters(TcMaking *making, const TcEtx *etx)
{
    const gboolean required = tc_fontinst_find_int(making->fontinst, "requireglyphs", &(int){0});
    const GPtrArray *variables = making->fontinst->names[TC_VARIABLE_INT];
    for (guint index = 0; index < variables->len; index++)
        making->has_own_spacing |= g_str_has_suffix(g_ptr_array_index(variables, index), spacing_suffix);
    for (guint index = 0; index < etx->slots->len; index++) {
        const TcEtxSlot *slot = tc_etx_slot(etx, index);
        const TcMetricGlyph *glyph = glyph_of(making, slot);
        if (glyph && !g_str_equal(glyph->name, TC_NOTDEF))
            add_character(making, slot, glyph);
        else if (!glyph && required)
            tc_diagnostics_add(making->diagnostics, TC_WARNING, "missing-glyph", slot->begin.span,
                               _("\"%s\" is not in the font, so slot %d stays empty"), slot->glyph.text,
                               slot->number);
    }
}
