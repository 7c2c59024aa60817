/* Finding the text of slots and of the jumps between them. */
#include "edit/etx/plan.h"

#include <glib/gi18n-lib.h>

gboolean tc_plan_owns(const TcPlan *plan, const TcEtxPlace *place)
{
    return place->written && place->span.source == plan->model->source;
}

gboolean tc_plan_require(TcPlan *plan, const TcEtxPlace *place, int number)
{
    if (tc_plan_owns(plan, place))
        return TRUE;
    if (!place->span.source) {
        tc_plan_refuse(plan, "edit-broken", tc_model_slot(plan->model, number).span,
                       _("slot %d has no \\endsetslot; mend its text first"), number);
        return FALSE;
    }
    g_autofree char *where = tc_span_describe(place->span);
    if (place->span.source != plan->model->source)
        tc_plan_refuse(plan, "edit-elsewhere", place->span,
                       _("this part of slot %d is set in another file; change it at %s"), number, where);
    else
        tc_plan_refuse(plan, "edit-macro", place->span,
                       _("this part of slot %d is made by a macro or a loop; change its definition at %s"),
                       number, where);
    return FALSE;
}

gboolean tc_plan_require_slot(TcPlan *plan, int number)
{
    const TcEtx *etx = plan->model->etx;
    for (guint index = 0; index < etx->slots->len; index++) {
        const TcEtxSlot *slot = tc_etx_slot(etx, index);
        if (slot->number == number &&
            !(tc_plan_require(plan, &slot->begin, number) && tc_plan_require(plan, &slot->end, number)))
            return FALSE;
        /* A macro that reorders its arguments can run the two ends in the other order. */
        if (slot->number == number && slot->end.span.start < slot->begin.span.end)
            return FALSE;
    }
    return TRUE;
}

void tc_plan_warn_of_branch(TcPlan *plan, const TcEtxPlace *place, int number)
{
    if (place->conditionals > 0)
        tc_diagnostics_add(plan->warnings, TC_WARNING, "edit-conditional", place->span,
                           _("slot %d stands in a conditional, whose other branch is not changed"), number);
}

TcSpan tc_block_span(const TcEtxSlot *slot)
{
    return (TcSpan){slot->begin.span.source, slot->begin.span.start, slot->end.span.end};
}

gboolean tc_jump_is_literal(const TcPlan *plan, const TcEtxJump *jump)
{
    if (!tc_plan_owns(plan, &jump->place))
        return FALSE;
    g_autofree char *text = g_strstrip(tc_span_text(jump->argument));
    const char *digits = text + (*text == '"' || *text == '\'');
    return *digits && digits[strspn(digits, "0123456789ABCDEF")] == '\0' && jump->to >= 0 &&
           jump->to <= TC_SLOT_COUNT && jump->from >= 0;
}

TcBlock tc_block_find(const TcPlan *plan, const TcEtxSlot *slot)
{
    const TcEtx *etx = plan->model->etx;
    TcBlock block = {.slot = slot, .span = tc_block_span(slot)};
    const guint following = tc_text_skip_filler(block.span.source, block.span.end);
    block.free_after = following == etx->ending.start;

    for (guint index = 0; index < etx->jumps->len; index++) {
        const TcEtxJump *jump = &g_array_index(etx->jumps, TcEtxJump, index);
        const TcSpan span = jump->place.span;
        if (!tc_plan_owns(plan, &jump->place))
            continue;
        if (span.start == following) {
            block.free_after = !jump->relative;
            block.after = tc_jump_is_literal(plan, jump) ? jump : NULL;
        } else if (tc_text_skip_filler(span.source, span.end) == block.span.start) {
            block.before = tc_jump_is_literal(plan, jump) ? jump : NULL;
        }
    }
    return block;
}

char *tc_jump_text(gboolean relative, int value)
{
    return g_strdup_printf("\\%s{%d}", relative ? "skipslots" : "nextslot", value);
}

static char *spell_number(TcSpan model, int value)
{
    const int digits = (int)(model.end - model.start) - 1;
    if (model.source->data[model.start] == '"')
        return g_strdup_printf("\"%0*X", digits, (guint)value);
    if (model.source->data[model.start] == '\'')
        return g_strdup_printf("'%0*o", digits, (guint)value);
    return g_strdup_printf("%d", value);
}

void tc_plan_set_jump(TcPlan *plan, const TcEtxJump *jump, gboolean relative, int value)
{
    if (relative && value == 0) {
        tc_plan_remove(plan, jump->place.span);
    } else if (relative == jump->relative) {
        g_autofree char *number = spell_number(jump->argument, value);
        tc_plan_replace_argument(plan, jump->argument, number);
    } else {
        g_autofree char *text = tc_jump_text(relative, value);
        tc_plan_replace(plan, jump->place.span.start, jump->place.span.end, text);
    }
}

/* Where the count is last fixed before `offset`: at a \nextslot, or else at the start of the encoding. */
static guint last_anchor(const TcPlan *plan, guint offset)
{
    const TcEtx *etx = plan->model->etx;
    const TcSource *source = plan->model->source;
    const char *opening = g_strstr_len(source->data, offset, "\\encoding");
    guint anchor = opening ? (guint)(opening - source->data) : 0;
    for (guint index = 0; index < etx->jumps->len; index++) {
        const TcEtxJump *jump = &g_array_index(etx->jumps, TcEtxJump, index);
        if (!jump->relative && jump->place.conditionals == 0 && jump->place.span.end <= offset &&
            tc_jump_is_literal(plan, jump))
            anchor = jump->place.span.end;
    }
    return anchor;
}

/* Skipped text leaves no trace in the model, so this goes by the source, and errs towards FALSE. */
gboolean tc_plan_count_is_certain(const TcPlan *plan, guint offset)
{
    static const char *const doubts[] = {"\\if", "\\input", "\\for", "\\int{"};
    const TcEtx *etx = plan->model->etx;
    const TcSpan stretch = {plan->model->source, last_anchor(plan, offset), offset};
    for (guint index = 0; index < G_N_ELEMENTS(doubts); index++)
        if (tc_text_contains(stretch, doubts[index]))
            return FALSE;
    for (guint index = 0; index < etx->slots->len; index++) {
        const TcSpan caller = tc_etx_slot(etx, index)->begin.caller;
        if (caller.source == stretch.source && caller.start >= stretch.start && caller.start < stretch.end)
            return FALSE;
    }
    return TRUE;
}
