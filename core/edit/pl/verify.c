#include "edit/pl/verify.h"

#include "font/shaping.h"

typedef const TcLigKern *ByRight[TC_SLOT_COUNT];

static void list_program(const TcTfm *tfm, int program, ByRight by_right)
{
    const TcLigKern *steps[TC_SLOT_COUNT];
    const guint count = tc_tfm_list_steps(tfm, tc_pl_program(tfm, program), steps);
    for (guint index = 0; index < count; index++)
        by_right[steps[index]->right] = steps[index];
}

static void list_rules(const GArray *rules, ByRight by_right)
{
    for (guint index = rules->len; index-- > 0;) {
        const TcPlRule *rule = &g_array_index(rules, TcPlRule, index);
        if (!rule->removed && rule->step.right != TC_TFM_NONE)
            by_right[rule->step.right] = &rule->step;
    }
}

/* With design units below 1, not every kern can be written exactly. */
static gboolean same_step(const TcLigKern *step, const TcLigKern *other, int tolerance)
{
    if (!step || !other)
        return step == other;
    return step->kind == other->kind &&
           (step->kind == TC_TFM_NONE ? ABS(step->kern - other->kern) <= tolerance
                                      : step->result == other->result);
}

static gboolean right_program(const TcTfm *before, const TcTfm *after, int program, const GArray *rules)
{
    enum { ROUNDING = 16 };
    ByRight wanted = {NULL};
    ByRight found = {NULL};
    if (rules)
        list_rules(rules, wanted);
    else
        list_program(before, program, wanted);
    list_program(after, program, found);
    for (int right = 0; right < TC_SLOT_COUNT; right++)
        if (!same_step(wanted[right], found[right], rules ? ROUNDING : 0))
            return FALSE;
    return TRUE;
}

static gboolean same_char(const TcTfmChar *character, const TcTfmChar *other)
{
    return character->exists == other->exists && character->next_larger == other->next_larger &&
           memcmp(character->dimensions, other->dimensions, sizeof other->dimensions) == 0 &&
           memcmp(character->pieces, other->pieces, sizeof other->pieces) == 0;
}

gboolean tc_pl_verify(const TcPlan *plan, const TcModel *after, gconstpointer goal)
{
    const TcPlGoal *wanted = goal;
    const TcTfm *before = plan->model->tfm;
    gboolean right = after->tfm->boundary_slot == wanted->boundary_slot;
    for (int program = 0; right && program < TC_PL_PROGRAMS; program++)
        right = right_program(before, after->tfm, program, wanted->programs[program]) &&
                (program == TC_PL_START || same_char(&before->chars[program], &after->tfm->chars[program]));
    return right;
}

/* `font` is a copy, whose program for the start of a word is switched off unless the pair is about it. */
static gboolean comes_to_an_end(TcTfm *font, const TcTfm *tfm, int program, int right)
{
    const gboolean starts = program == TC_PL_START;
    const int text[] = {starts ? TC_WORD_BOUNDARY : program,
                        tc_tfm_has(tfm, right) ? right : TC_WORD_BOUNDARY};
    font->boundary_program = starts ? tfm->boundary_program : TC_TFM_NONE;
    g_autoptr(TcDiagnostics) faults = tc_diagnostics_new();
    g_autoptr(TcShaping) shaping = tc_shape(font, TC_SP_PER_POINT, text, G_N_ELEMENTS(text), faults);
    return shaping->complete;
}

const TcLigKern *tc_pl_find_loop(const TcTfm *tfm)
{
    g_autofree TcTfm *font = g_memdup2(tfm, sizeof *tfm);
    for (int program = 0; program < TC_PL_PROGRAMS; program++) {
        const TcLigKern *steps[TC_SLOT_COUNT];
        const guint count = tc_tfm_list_steps(tfm, tc_pl_program(tfm, program), steps);
        for (guint index = 0; index < count; index++)
            if (steps[index]->kind != TC_TFM_NONE &&
                !comes_to_an_end(font, tfm, program, steps[index]->right))
                return steps[index];
    }
    return NULL;
}
