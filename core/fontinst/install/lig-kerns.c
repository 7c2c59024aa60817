/* A font's lig/kern table. Each character gets a program of its own, so that every step has its true origin;
 * the writers share them. */
#include "font/ligature.h"
#include "fontinst/install/making.h"

typedef struct {
    const TcMaking *making;
    GHashTable *assignments;
    guint first;
    guint8 taken[TC_SLOT_COUNT];
} Program;

static void add_steps(Program *program, const char *right, TcLigKern step)
{
    GArray *steps = program->making->font->tfm->steps;
    for (const TcAssignment *at = g_hash_table_lookup(program->assignments, right); at; at = at->next) {
        if (program->taken[at->slot])
            continue;
        program->taken[at->slot] = TRUE;
        step.right = at->slot;
        step.following = (int)steps->len + 1;
        g_array_append_val(steps, step);
    }
}

static void add_ligatures(Program *program, const TcEtxSlot *slot)
{
    for (guint index = 0; index < slot->ligature_count; index++) {
        const TcEtxLigature *ligature = &slot->ligatures[index];
        const TcLigKern step = {
            .kind = tc_ligature_kind_find(ligature->op.text),
            .result = tc_slotting_find(program->making->fontinst->slotting, ligature->result.text),
            .span = ligature->place.span};
        if (step.kind >= 0 && step.result >= 0)
            add_steps(program, ligature->next.text, step);
    }
}

static void add_kerns(Program *program, const char *left)
{
    const TcMaking *making = program->making;
    const TcMetrics *table = tc_reading_table(making->fontinst);
    g_autoptr(GPtrArray) kerns = tc_metrics_list_kerns_after(table, left);
    /* A kern that is too small to count still hides the later ones of its pair. */
    g_autoptr(GPtrArray) dropped = g_ptr_array_new();
    for (guint index = 0; index < kerns->len; index++) {
        const TcMetricKern *kern = g_ptr_array_index(kerns, index);
        const gboolean counts = ABS(kern->amount) > making->minimum_kern;
        if (g_ptr_array_find(dropped, kern->right, NULL))
            continue;
        if (counts)
            add_steps(
                program, kern->right,
                (TcLigKern){.kind = TC_TFM_NONE,
                            .result = TC_TFM_NONE,
                            .kern = tc_fix_check(making->diagnostics, tc_fix_from_thousandths(kern->amount),
                                                 kern->origin.span),
                            .span = kern->origin.span});
        else if (g_hash_table_contains(program->assignments, kern->right))
            g_ptr_array_add(dropped, (gpointer)kern->right);
    }
}

/* Leaves `start` alone if there is nothing to do. */
static void add_program(const TcMaking *making, const TcEtxSlot *slot, int *start)
{
    GArray *steps = making->font->tfm->steps;
    Program program = {
        .making = making, .assignments = making->fontinst->slotting->assignments, .first = steps->len};
    if (!tc_reading_within(making->fontinst, steps->len, TC_MAX_AFM_KERNS, N_("ligatures and kerns")))
        return;
    add_ligatures(&program, slot);
    add_kerns(&program, slot->glyph.text);
    if (steps->len == program.first)
        return;
    g_array_index(steps, TcLigKern, steps->len - 1).following = TC_TFM_NONE;
    *start = (int)program.first;
}

void tc_making_add_lig_kerns(TcMaking *making, const TcEtx *etx)
{
    TcTfm *tfm = making->font->tfm;
    if (etx->left_boundary.glyph.text)
        add_program(making, &etx->left_boundary, &tfm->boundary_program);
    for (guint index = 0; index < etx->slots->len; index++) {
        const TcEtxSlot *slot = tc_etx_slot(etx, index);
        if (slot->number >= 0 && slot->number < TC_SLOT_COUNT)
            add_program(making, slot, &tfm->chars[slot->number].program);
    }
}
