/* What each slot of a session holds, and its marks. */
#include "proof/recipe.h"
#include "state/session.h"

gboolean tc_slot_has_diagnostic(const TcSlot *slot, const TcDiagnostic *diagnostic)
{
    const TcSpan span = diagnostic->span;
    return span.source == slot->span.source && span.start >= slot->span.start && span.start < slot->span.end;
}

static void note_ligature(GHashTable *names, const char *first, const char *next, const char *result)
{
    const char *const glyphs[] = {first, next, result};
    for (gsize index = 0; index < G_N_ELEMENTS(glyphs); index++)
        if (glyphs[index])
            g_hash_table_add(names, (gpointer)glyphs[index]);
}

static GHashTable *ligature_glyphs(const TcModel *model)
{
    GHashTable *names = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint index = 0; model->etx && index <= model->etx->slots->len; index++) {
        const TcEtxSlot *slot =
            index < model->etx->slots->len ? tc_etx_slot(model->etx, index) : &model->etx->left_boundary;
        for (guint rule = 0; rule < slot->ligature_count; rule++)
            note_ligature(names, slot->glyph.text, slot->ligatures[rule].next.text,
                          slot->ligatures[rule].result.text);
    }
    for (guint index = 0; model->afm && index < model->afm->glyphs->len; index++) {
        const TcAfmGlyph *glyph = &g_array_index(model->afm->glyphs, TcAfmGlyph, index);
        for (guint rule = 0; rule < glyph->ligature_count; rule++)
            note_ligature(names, glyph->name, glyph->ligatures[rule].next, glyph->ligatures[rule].result);
    }
    return names;
}

static void mark_font_ligatures(const TcTfm *tfm, TcSlotState states[TC_SLOT_COUNT])
{
    for (int left = TC_TFM_NONE; left < TC_SLOT_COUNT; left++) {
        const TcLigKern *steps[TC_SLOT_COUNT];
        const guint count =
            tc_tfm_list_steps(tfm, left < 0 ? tfm->boundary_program : tfm->chars[left].program, steps);
        for (guint index = 0; index < count; index++) {
            const int slots[] = {left, steps[index]->right, steps[index]->result};
            for (gsize part = 0; steps[index]->kind != TC_TFM_NONE && part < G_N_ELEMENTS(slots); part++)
                if (tc_tfm_has(tfm, slots[part]))
                    states[slots[part]].marks |= TC_MARK_LIGATURE;
        }
    }
}

static void fill_from_font(TcSlotState *state, TcGlyph glyph, gboolean named_by_file)
{
    const TcCharFacts facts = tc_shelf_describe(glyph.shelf, glyph.font, glyph.slot);
    char unnamed[16];
    g_snprintf(unnamed, sizeof unnamed, "\\char%d", glyph.slot);
    if (!named_by_file && facts.form != TC_CHAR_ABSENT)
        state->slot.glyph = facts.name ? facts.name : g_intern_string(unnamed);
    if (facts.form != TC_CHAR_ABSENT)
        state->glyph = glyph;
    state->text = facts.text;
    state->slot.boundary = !named_by_file && glyph.font->tfm->boundary_slot == glyph.slot;
    if (state->slot.glyph && (facts.form == TC_CHAR_ABSENT || facts.form == TC_CHAR_PLACEHOLDER))
        state->marks |= TC_MARK_MISSING;
    if (state->slot.glyph && facts.form == TC_CHAR_FAKED)
        state->marks |= TC_MARK_FAKED;
    state->glyph.faint = !state->slot.glyph || facts.form == TC_CHAR_PLACEHOLDER;
}

TcMarks tc_marks_of_recipe(const TcMetricGlyph *glyph)
{
    static const TcMarks marks[] = {
        [TC_RECIPE_FAKED] = TC_MARK_FAKED, [TC_RECIPE_PLACEHOLDER] = TC_MARK_MISSING};
    return marks[tc_recipe_form(glyph)];
}

/* A glyph counts as missing only once the metrics have had their chance to build it. */
static void fill_from_workshop(TcSlotState *state, const TcWorkshop *workshop, GHashTable *in_ligatures)
{
    const char *name = state->slot.glyph;
    const TcMetrics *metrics = tc_workshop_metrics(workshop);
    const TcMetricGlyph *built = metrics ? tc_metrics_glyph(metrics, name) : NULL;
    state->glyph = tc_workshop_glyph(workshop, name, state->slot.unicode);
    if (built)
        state->marks |= tc_marks_of_recipe(built);
    else if (tc_workshop_specimen(workshop) && tc_workshop_is_settled(workshop) && !state->glyph.lent.present)
        state->marks |= TC_MARK_MISSING;
    if (built && tc_workshop_encoding_model(workshop) &&
        built->origin.file + 1 == tc_metrics_file_count(metrics))
        state->marks |= TC_MARK_CHANGED;
    if (g_hash_table_contains(in_ligatures, name))
        state->marks |= TC_MARK_LIGATURE;
}

static TcMarks marks_of_text(const TcSession *session, const TcSlot *slot, int number)
{
    const TcModel *model = tc_session_model(session);
    const TcDocument *document = tc_session_document(session);
    const TcDocument *compared = tc_session_compared(session);
    const TcModel *saved = document ? tc_document_saved_model(document) : model;
    const TcModel *other = compared ? tc_document_shown_model(compared) : NULL;
    const GPtrArray *problems = tc_session_problems(session);
    TcMarks marks = 0;

    if (saved->kind && !tc_model_same_slot(model, saved, number))
        marks |= TC_MARK_CHANGED;
    if (other && other->kind && g_strcmp0(slot->glyph, tc_model_slot(other, number).glyph) != 0)
        marks |= TC_MARK_DIFFERS;
    for (guint index = 0; index < problems->len; index++)
        if (tc_slot_has_diagnostic(slot, g_ptr_array_index(problems, index)))
            marks |= TC_MARK_PROBLEM;
    return marks;
}

void tc_slot_states_fill(const TcSession *session, TcSlotState states[TC_SLOT_COUNT])
{
    const TcWorkshop *workshop = tc_session_workshop(session);
    const TcModel *encoding = workshop ? tc_workshop_encoding_model(workshop) : NULL;
    const TcModel *model = encoding ? encoding : tc_session_model(session);
    const TcFont *font = workshop ? NULL : tc_session_font(session);
    const gboolean named_by_file = model->kind == TC_KIND_DEF;
    g_autoptr(GHashTable) in_ligatures = ligature_glyphs(model);
    for (int number = 0; number < TC_SLOT_COUNT; number++) {
        TcSlotState *state = &states[number];
        *state = (TcSlotState){.slot = tc_model_slot(model, number)};
        if (font)
            fill_from_font(state, tc_session_char(session, number), named_by_file);
        else if (workshop && state->slot.glyph)
            fill_from_workshop(state, workshop, in_ligatures);
        state->marks |= marks_of_text(session, &state->slot, number);
    }
    if (font && !named_by_file)
        mark_font_ligatures(font->tfm, states);
}
