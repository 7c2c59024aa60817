/* Random edits of property lists. Real pltotf and vptovf compile each step, and only its pairs may differ. */
#include "edit/editing.h"
#include "font/fonts.h"
#include "font/ligature.h"

#include <math.h>

enum { FONTS = 12, STEPS = 10, MOST_IN_A_STEP = 3, START = TC_SLOT_COUNT, FEW = 6 };

/* NULL if there is a loop. */
static TcTfm *compile(TcScratch *scratch, const TcModel *model)
{
    g_autofree char *text = tc_editing_text(model);
    if (!tc_fonts_compile(scratch, "font", text, model->kind == TC_KIND_VPL))
        return NULL;
    g_autoptr(TcSource) source = tc_source_load(tc_scratch_path(scratch, "font.tfm"), NULL);
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    TcTfm *tfm = tc_tfm_read(source, diagnostics);
    g_assert_nonnull(tfm);
    return tfm;
}

static void list_program(const TcTfm *tfm, int left, const TcLigKern *by_right[TC_SLOT_COUNT])
{
    const TcLigKern *steps[TC_SLOT_COUNT];
    const guint count =
        tc_tfm_list_steps(tfm, left == START ? tfm->boundary_program : tfm->chars[left].program, steps);
    for (guint index = 0; index < count; index++)
        by_right[steps[index]->right] = steps[index];
}

static int number_of(const char *name, int boundary)
{
    return g_str_equal(name, TC_BOUNDARY_NAME) ? boundary : (int)g_ascii_strtoll(name, NULL, 10);
}

static void assert_as_asked(const TcLigKern *step, const TcIntent *intent)
{
    const int kind = step ? step->kind : TC_LIGATURE_KINDS;
    if (intent->operation == TC_EDIT_SET_KERN)
        g_assert_true(step && kind == TC_TFM_NONE && step->kern == round(intent->amount / 1000 * TC_FIX_ONE));
    else if (intent->operation == TC_EDIT_SET_LIGATURE)
        g_assert_true(step && kind == tc_ligature_kind_find(intent->op) &&
                      step->result == number_of(intent->glyph, 0));
    else if (step)
        g_assert_cmpint(kind == TC_TFM_NONE, ==, intent->operation == TC_EDIT_REMOVE_LIGATURE);
}

static void assert_same_step(const TcLigKern *step, const TcLigKern *old)
{
    g_assert_cmpint(step != NULL, ==, old != NULL);
    if (step && old)
        g_assert_true(step->kind == old->kind && step->kern == old->kern && step->result == old->result);
}

static const TcIntent *last_for_pair(const TcTfm *tfm, int left, int right, const TcIntent *intents,
                                     guint count)
{
    while (count-- > 0)
        if (number_of(intents[count].left, START) == left &&
            number_of(intents[count].next, tfm->boundary_slot) == right)
            return &intents[count];
    return NULL;
}

static void assert_only_these(const TcTfm *before, const TcTfm *after, const TcIntent *intents, guint count)
{
    g_assert_cmpuint(before->checksum, ==, after->checksum);
    for (int left = 0; left <= START; left++) {
        const TcLigKern *old[TC_SLOT_COUNT] = {NULL};
        const TcLigKern *new[TC_SLOT_COUNT] = {NULL};
        if (left < START && !tc_tfm_has(after, left))
            continue;
        list_program(before, left, old);
        list_program(after, left, new);
        for (int right = 0; right < TC_SLOT_COUNT; right++) {
            const TcIntent *intent = last_for_pair(after, left, right, intents, count);
            if (intent)
                assert_as_asked(new[right], intent);
            else
                assert_same_step(new[right], old[right]);
        }
    }
}

/* From a few slots, so that edits meet each other's pairs. */
static const char *any_name(GRand *random, const TcTfm *tfm, gboolean or_boundary, GStringChunk *texts)
{
    if (or_boundary && g_rand_int_range(random, 0, FEW) == 0)
        return TC_BOUNDARY_NAME;
    int slot = 0;
    do
        slot = g_rand_int_range(random, 0, 2 * FEW) + (g_rand_boolean(random) ? 'a' : 'R');
    while (!tc_tfm_has(tfm, slot));
    g_autofree char *name = g_strdup_printf("%d", slot);
    return g_string_chunk_insert(texts, name);
}

static TcIntent any_edit(GRand *random, const TcTfm *tfm, GStringChunk *texts)
{
    static const TcOperation operations[] = {TC_EDIT_SET_KERN, TC_EDIT_SET_KERN, TC_EDIT_REMOVE_KERN,
                                             TC_EDIT_SET_LIGATURE, TC_EDIT_REMOVE_LIGATURE};
    TcIntent intent = {.operation = operations[g_rand_int_range(random, 0, G_N_ELEMENTS(operations))]};
    intent.left = any_name(random, tfm, TRUE, texts);
    intent.next = any_name(random, tfm, tfm->last_slot - tfm->first_slot < TC_SLOT_COUNT - 1, texts);
    intent.glyph = any_name(random, tfm, FALSE, texts);
    intent.op = tc_ligature_kind(g_rand_int_range(random, 0, TC_LIGATURE_KINDS))->name;
    intent.amount = g_rand_int_range(random, -3000, 3000) / 10.0;
    return intent;
}

static void edit_at_random(GRand *random, TcKind kind, const char *text)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcDocument) document = tc_editing_open(kind, text);
    g_autoptr(GStringChunk) texts = g_string_chunk_new(TC_SLOT_COUNT);
    g_autoptr(TcTfm) compiled = compile(scratch, tc_document_latest_model(document));
    for (int step = 0; compiled && step < STEPS; step++) {
        TcIntent intents[MOST_IN_A_STEP];
        const guint count = g_rand_int_range(random, 1, MOST_IN_A_STEP + 1);
        for (guint index = 0; index < count; index++)
            intents[index] = any_edit(random, compiled, texts);
        g_autoptr(TcEdit) edit = tc_document_edit_all(document, intents, count);
        if (!edit->result) {
            g_assert_true(tc_diagnostics_find(edit->diagnostics, "edit-ligature") ||
                          tc_diagnostics_find(edit->diagnostics, "edit-loop"));
            continue;
        }
        g_autoptr(TcTfm) before = compiled;
        compiled = compile(scratch, edit->result);
        g_assert_nonnull(compiled);
        assert_only_these(before, compiled, intents, count);
    }
    tc_editing_assert_history(document);
}

static void test_generated(void)
{
    g_autoptr(GRand) random = tc_test_random(0);
    for (int number = 0; number < FONTS; number++) {
        g_autofree char *text = tc_fonts_generate(random, number % 2);
        edit_at_random(random, number % 2 ? TC_KIND_VPL : TC_KIND_PL, text);
    }
}

static void test_installed(gconstpointer name)
{
    g_autoptr(GRand) random = tc_test_random(1);
    g_autoptr(TcSource) source = tc_fonts_load(name);
    g_autoptr(TcModel) model = tc_model_read(tc_kind_from_name(name), source, tc_test_options());
    const TcKind kind = model->vf ? TC_KIND_VPL : TC_KIND_PL;
    g_autoptr(TcSource) copy = tc_model_property_list(model, kind, "copy");
    g_autofree char *text = g_strndup(copy->data, copy->size);
    edit_at_random(random, kind, text);
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/pl-meaning/generated", test_generated);
    g_test_add_data_func("/pl-meaning/cmr10", "cmr10.tfm", test_installed);
    g_test_add_data_func("/pl-meaning/ptmr8t", "ptmr8t.vf", test_installed);
    return g_test_run();
}
