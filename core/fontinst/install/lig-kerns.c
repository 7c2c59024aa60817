/* A font's lig/kern table. Each character gets a program of its own, so that every step has its true origin;
 * the writers share them. */
#include "font/ligature.h"
#include "fontinst/install/making.h"

enum { RECENT_NAMES = 1021 };

/* A name in a kern has one address, and comes up in kern after kern. */
typedef struct {
    const char *name;
    const TcAssignment *slots;
} RecentName;

typedef struct {
    const TcMaking *making;
    RecentName *recent;
    guint first;
    guint8 taken[TC_SLOT_COUNT];
} Program;

static const TcAssignment *find_slots(const Program *program, const char *name)
{
    RecentName *recent = &program->recent[GPOINTER_TO_SIZE(name) % RECENT_NAMES];
    if (recent->name != name)
        *recent =
            (RecentName){name, g_hash_table_lookup(program->making->fontinst->slotting->assignments, name)};
    return recent->slots;
}

static void add_steps(Program *program, const TcAssignment *right, TcLigKern step)
{
    GArray *steps = program->making->font->tfm->steps;
    for (const TcAssignment *at = right; at; at = at->next) {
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
            add_steps(program, find_slots(program, ligature->next.text), step);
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
        const TcAssignment *right = find_slots(program, kern->right);
        if (!right || (dropped->len > 0 && g_ptr_array_find(dropped, right, NULL)))
            continue;
        if (ABS(kern->amount) > making->minimum_kern)
            add_steps(
                program, right,
                (TcLigKern){.kind = TC_TFM_NONE,
                            .result = TC_TFM_NONE,
                            .kern = tc_fix_check(making->diagnostics, tc_fix_from_thousandths(kern->amount),
                                                 kern->origin.span),
                            .span = kern->origin.span});
        else
            g_ptr_array_add(dropped, (gpointer)right);
    }
}

/* Leaves `start` alone if there is nothing to do. */
static void add_program(const TcMaking *making, RecentName *recent, const TcEtxSlot *slot, int *start)
{
    GArray *steps = making->font->tfm->steps;
    Program program = {.making = making, .recent = recent, .first = steps->len};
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
    RecentName recent[RECENT_NAMES] = {0};
    if (etx->left_boundary.glyph.text)
        add_program(making, recent, &etx->left_boundary, &tfm->boundary_program);
    for (guint index = 0; index < etx->slots->len; index++) {
        const TcEtxSlot *slot = tc_etx_slot(etx, index);
        if (slot->number >= 0 && slot->number < TC_SLOT_COUNT)
            add_program(making, recent, slot, &tfm->chars[slot->number].program);
    }
}
