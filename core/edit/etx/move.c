/* Moving and swapping slots. Text that stands outside all conditionals changes its place, so that the file
 * stays in order. Other text must stay in its branch, and only gets a new number. */
#include "edit/etx/plan.h"

static gboolean is_unconditional(const TcEtxSlot *slot)
{
    return slot->begin.conditionals == 0 && slot->end.conditionals == 0;
}

static gboolean is_set_once(const TcEtx *etx, int number)
{
    guint count = 0;
    for (guint index = 0; index < etx->slots->len; index++)
        count += tc_etx_slot(etx, index)->number == number;
    return count == 1;
}

static int count_before(const TcBlock *block)
{
    return block->before ? block->before->from : block->slot->number;
}

static int count_after(const TcBlock *block)
{
    return block->after ? block->after->to : block->slot->number + 1;
}

/* Whether the number is among those that the block's own jumps pass over, so that skips can reach it. */
static gboolean is_near(const TcBlock *block, int number)
{
    return count_before(block) <= MIN(number, block->slot->number) &&
           MAX(number, block->slot->number) < count_after(block);
}

static void renumber_start(TcPlan *plan, const TcBlock *block, int number)
{
    const TcEtxJump *jump = block->before;
    const gboolean relative = is_near(block, number) && (!jump || jump->relative);
    const int value = relative ? number - count_before(block) : number;
    if (!jump) {
        g_autofree char *text = tc_jump_text(relative, value);
        tc_plan_insert_before(plan, block->span, text);
    } else if (jump->from == number && tc_plan_count_is_certain(plan, jump->place.span.start)) {
        tc_plan_remove(plan, jump->place.span);
    } else {
        tc_plan_set_jump(plan, jump, relative, value);
    }
}

static void renumber_end(TcPlan *plan, const TcBlock *block, int number)
{
    if (block->free_after)
        return;
    const gboolean relative = is_near(block, number);
    const int value = relative ? count_after(block) - number - 1 : count_after(block);
    if (block->after) {
        tc_plan_set_jump(plan, block->after, relative, value);
    } else {
        g_autofree char *text = tc_jump_text(relative, value);
        tc_plan_insert_after(plan, block->span, text);
    }
}

/* Whether `count` blocks from `first` to `last` were taken out of turn, and now get their turn back. */
static gboolean comes_home(const TcBlock *first, const TcBlock *last, int number, int count)
{
    return first->before && last->after && !first->before->relative && !last->after->relative &&
           first->before->from == number && last->after->to == number + count;
}

static void renumber(TcPlan *plan, const TcBlock *block, int number)
{
    if (comes_home(block, block, number, 1)) {
        tc_plan_remove(plan, block->before->place.span);
        tc_plan_remove(plan, block->after->place.span);
    } else {
        renumber_start(plan, block, number);
        renumber_end(plan, block, number);
    }
}

static void warn_of_branches(TcPlan *plan)
{
    const TcEtx *etx = plan->model->etx;
    const int numbers[] = {plan->intent->slot, plan->intent->target};
    for (guint index = 0; index < G_N_ELEMENTS(numbers); index++)
        if (etx->by_number[numbers[index]])
            tc_plan_warn_of_branch(plan, &etx->by_number[numbers[index]]->begin, numbers[index]);
}

static gboolean try_with_warnings(TcPlan *plan)
{
    warn_of_branches(plan);
    return tc_plan_try(plan);
}

/* The last resort, which touches no jump that is there: a \nextslot on both sides of every entry. */
static void try_fencing(TcPlan *plan)
{
    const TcEtx *etx = plan->model->etx;
    const TcIntent *intent = plan->intent;
    for (guint index = 0; index < etx->slots->len; index++) {
        const TcEtxSlot *slot = tc_etx_slot(etx, index);
        const TcBlock block = {.slot = slot, .span = tc_block_span(slot)};
        if (slot->number == intent->slot || slot->number == intent->target)
            renumber(plan, &block, slot->number == intent->slot ? intent->target : intent->slot);
    }
    try_with_warnings(plan);
}

static gboolean try_relocating(TcPlan *plan, const TcBlock *block)
{
    const TcEtx *etx = plan->model->etx;
    const TcEtxJump *gap = tc_plan_find_gap(plan, plan->intent->target, FALSE);
    const guint destination = gap ? gap->place.span.start : etx->ending.start;
    /* The text is in the right place already. */
    if ((gap && gap == block->before) ||
        destination == tc_text_skip_filler(block->span.source, block->span.end))
        return FALSE;

    g_autoptr(GString) text = tc_text_reindent(tc_text_with_remark(block->span), destination);
    tc_plan_vacate(plan, block);
    tc_plan_fill_gap(plan, gap, plan->intent->target, text);
    return tc_plan_try(plan);
}

void tc_plan_move_slot(TcPlan *plan)
{
    const TcEtx *etx = plan->model->etx;
    const TcIntent *intent = plan->intent;
    if (!tc_plan_require_slot(plan, intent->slot))
        return;
    if (is_set_once(etx, intent->slot)) {
        const TcBlock block = tc_block_find(plan, etx->by_number[intent->slot]);
        if (is_unconditional(block.slot) && !comes_home(&block, &block, intent->target, 1) &&
            try_relocating(plan, &block))
            return;
        renumber(plan, &block, intent->target);
        if (try_with_warnings(plan))
            return;
    }
    try_fencing(plan);
}

static void replace_block(TcPlan *plan, TcSpan old, TcSpan replacement)
{
    g_autoptr(GString) text = tc_text_reindent(replacement, old.start);
    tc_patches_add(plan->patches, old.start, old.end, text->str, text->len);
}

static gboolean try_exchanging(TcPlan *plan, TcSpan first, TcSpan second)
{
    /* A % comment can only go along to a place where it ends the line. */
    if (tc_text_stands_alone(first) && tc_text_stands_alone(second)) {
        first = tc_text_with_remark(first);
        second = tc_text_with_remark(second);
    }
    replace_block(plan, first, second);
    replace_block(plan, second, first);
    return tc_plan_try(plan);
}

static gboolean are_neighbours(const TcBlock *first, const TcBlock *second)
{
    return (first->after && first->after == second->before) ||
           tc_text_skip_filler(first->span.source, first->span.end) == second->span.start;
}

/* `first` stands above `second`. */
static void renumber_both(TcPlan *plan, const TcBlock *first, const TcBlock *second)
{
    const int low = second->slot->number;
    const int high = first->slot->number;
    if (!are_neighbours(first, second)) {
        renumber(plan, first, low);
        renumber(plan, second, high);
    } else if (high == low + 1 && second->before && comes_home(first, second, low, 2)) {
        tc_plan_remove(plan, first->before->place.span);
        tc_plan_remove(plan, second->before->place.span);
        tc_plan_remove(plan, second->after->place.span);
    } else {
        /* The count between the two changes, so the second needs a \nextslot whatever stands there. */
        g_autofree char *jump = tc_jump_text(FALSE, high);
        renumber_start(plan, first, low);
        if (second->before)
            tc_plan_set_jump(plan, second->before, FALSE, high);
        else
            tc_plan_insert_before(plan, second->span, jump);
        renumber_end(plan, second, high);
    }
}

void tc_plan_swap_slots(TcPlan *plan)
{
    const TcEtx *etx = plan->model->etx;
    const TcIntent *intent = plan->intent;
    if (!tc_plan_require_slot(plan, intent->slot) || !tc_plan_require_slot(plan, intent->target))
        return;
    if (is_set_once(etx, intent->slot) && is_set_once(etx, intent->target)) {
        const TcBlock one = tc_block_find(plan, etx->by_number[intent->slot]);
        const TcBlock other = tc_block_find(plan, etx->by_number[intent->target]);
        if (is_unconditional(one.slot) && is_unconditional(other.slot) &&
            try_exchanging(plan, one.span, other.span))
            return;
        const gboolean in_order = one.span.start < other.span.start;
        renumber_both(plan, in_order ? &one : &other, in_order ? &other : &one);
        if (try_with_warnings(plan))
            return;
    }
    try_fencing(plan);
}
