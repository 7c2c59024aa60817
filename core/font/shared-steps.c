/* A program can end by running on into another that waits for no slot which it does not wait for itself. It
 * then needs only the steps in which the two differ, since TeX obeys the first step for a slot. */
#include "font/shared-steps.h"

enum { WORD_BITS = 64, SET_WORDS = TC_SLOT_COUNT / WORD_BITS };

typedef struct Program Program;

struct Program {
    int slot;
    guint count;
    const TcLigKern **steps; /* by their right slots */
    guint64 rights[SET_WORDS];
    guint64 hash;
    const Program *tail;
    gboolean is_tail;
};

static gboolean same_action(const TcLigKern *step, const TcLigKern *other)
{
    return step->kind == other->kind &&
           (step->kind == TC_TFM_NONE ? step->kern == other->kern : step->result == other->result);
}

static Program list_program(const TcTfm *tfm, int slot, TcArena *arena)
{
    const TcLigKern *steps[TC_SLOT_COUNT];
    const TcLigKern *by_right[TC_SLOT_COUNT];
    const int start = slot < TC_SLOT_COUNT ? tfm->chars[slot].program : tfm->boundary_program;
    Program program = {.slot = slot, .count = tc_tfm_list_steps(tfm, start, steps)};
    if (program.count == 0)
        return program;
    for (guint index = 0; index < program.count; index++) {
        const int right = steps[index]->right;
        by_right[right] = steps[index];
        program.rights[right / WORD_BITS] |= G_GUINT64_CONSTANT(1) << right % WORD_BITS;
    }
    program.steps = tc_arena_alloc(arena, program.count * sizeof(const TcLigKern *));
    for (guint right = 0, at = 0; at < program.count; right++) {
        if (!(program.rights[right / WORD_BITS] >> right % WORD_BITS & 1))
            continue;
        const TcLigKern *step = program.steps[at++] = by_right[right];
        program.hash = (program.hash * 257 + right) * 1000003 +
                       (guint32)(step->kind == TC_TFM_NONE ? step->kern : step->result * 8 + step->kind);
    }
    return program;
}

/* The longest first, and equal ones side by side. */
static int compare_programs(gconstpointer left, gconstpointer right)
{
    const Program *one = left;
    const Program *other = right;
    if (one->count != other->count)
        return one->count > other->count ? -1 : 1;
    if (one->hash != other->hash)
        return one->hash < other->hash ? -1 : 1;
    return one->slot - other->slot;
}

static gboolean may_end_in(const Program *head, const Program *tail)
{
    for (int word = 0; word < SET_WORDS; word++)
        if (tail->rights[word] & ~head->rights[word])
            return FALSE;
    return TRUE;
}

/* Counts the steps of `head` that `tail` cannot do for it, and appends them unless `out` is NULL. */
static guint take_own_steps(const Program *head, const Program *tail, GArray *out)
{
    guint own = 0;
    guint at = 0;
    for (guint index = 0; index < head->count; index++) {
        const TcSharedStep step = {.rule = head->steps[index]};
        if (tail && at < tail->count && tail->steps[at]->right == step.rule->right &&
            same_action(tail->steps[at++], step.rule))
            continue;
        own++;
        if (out)
            g_array_append_val(out, step);
    }
    return own;
}

static void find_head(Program *programs, guint index)
{
    Program *tail = &programs[index];
    Program *best = NULL;
    guint most = 0;
    while (most < tail->count && index-- > 0) {
        Program *head = &programs[index];
        const guint saved =
            head->tail || !may_end_in(head, tail) ? 0 : head->count - take_own_steps(head, tail, NULL);
        if (saved > most) {
            most = saved;
            best = head;
        }
    }
    if (best) {
        best->tail = tail;
        tail->is_tail = TRUE;
    }
}

TcSharedSteps *tc_shared_steps_new(const TcTfm *tfm)
{
    TcSharedSteps *shared = g_new(TcSharedSteps, 1);
    g_autoptr(TcArena) arena = tc_arena_new();
    Program programs[TC_SLOT_COUNT + 1];
    guint count = 0;
    shared->steps = g_array_new(FALSE, FALSE, sizeof(TcSharedStep));
    for (int slot = 0; slot <= TC_SLOT_COUNT; slot++) {
        shared->starts[slot] = TC_TFM_NONE;
        programs[count] = list_program(tfm, slot, arena);
        count += programs[count].count > 0;
    }
    qsort(programs, count, sizeof *programs, compare_programs);
    for (guint index = 1; index < count; index++)
        find_head(programs, index);

    for (guint index = 0; index < count; index++) {
        if (programs[index].is_tail)
            continue;
        for (const Program *program = &programs[index]; program; program = program->tail) {
            shared->starts[program->slot] = (int)shared->steps->len;
            take_own_steps(program, program->tail, shared->steps);
        }
        g_array_index(shared->steps, TcSharedStep, shared->steps->len - 1).is_last = TRUE;
    }
    return shared;
}

void tc_shared_steps_free(TcSharedSteps *shared)
{
    g_array_unref(shared->steps);
    g_free(shared);
}
