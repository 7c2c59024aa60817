/* What holds for every edit of an ETX file or a vector, before its own planner. */
#include "edit/slots.h"

#include "edit/intent.h"

#include <glib/gi18n-lib.h>

/* \setrightboundary uses up a slot without putting a glyph there. */
static gboolean refuse_boundary(TcPlan *plan, int number)
{
    const TcSlot slot = tc_model_slot(plan->model, number);
    if (slot.glyph || !slot.boundary)
        return FALSE;
    tc_plan_refuse(plan, "edit-boundary", slot.span, _("slot %d is taken by the right boundary"), number);
    return TRUE;
}

static void plan_for_kind(TcPlan *plan)
{
    if (plan->model->etx)
        tc_plan_etx(plan);
    else
        tc_plan_enc(plan);
}

static void plan_one_slot(TcPlan *plan)
{
    const TcIntent *intent = plan->intent;
    if (tc_model_slot(plan->model, intent->slot).glyph || intent->operation == TC_EDIT_SET_GLYPH)
        plan_for_kind(plan);
    else if (intent->operation == TC_EDIT_CLEAR_SLOT)
        tc_plan_keep(plan);
    else
        tc_plan_refuse(plan, "edit-empty", (TcSpan){0}, _("slot %d is empty"), intent->slot);
}

/* A swap with an empty slot is a move, so `intent` may be rewritten. */
static void plan_two_slots(TcPlan *plan, TcIntent *intent)
{
    const TcSlot from = tc_model_slot(plan->model, intent->slot);
    const TcSlot to = tc_model_slot(plan->model, intent->target);
    const gboolean swaps = intent->operation == TC_EDIT_SWAP_SLOTS;

    if (!swaps && !from.glyph) {
        tc_plan_refuse(plan, "edit-empty", (TcSpan){0}, _("slot %d is empty"), intent->slot);
    } else if (intent->slot == intent->target || (!from.glyph && !to.glyph)) {
        tc_plan_keep(plan);
    } else if (!swaps && to.glyph) {
        tc_plan_refuse(plan, "edit-occupied", to.span, _("slot %d already holds \"%s\""), intent->target,
                       to.glyph);
    } else {
        if (!from.glyph)
            *intent = (TcIntent){.slot = intent->target, .target = intent->slot};
        intent->operation = from.glyph && to.glyph ? TC_EDIT_SWAP_SLOTS : TC_EDIT_MOVE_SLOT;
        plan_for_kind(plan);
    }
}

void tc_plan_slots(TcPlan *plan)
{
    const TcIntent *given = plan->intent;
    const gboolean has_target = tc_intent_has_target(given);
    if (refuse_boundary(plan, given->slot) || (has_target && refuse_boundary(plan, given->target)))
        return;
    TcIntent intent = *given;
    plan->intent = &intent;
    if (has_target)
        plan_two_slots(plan, &intent);
    else
        plan_one_slot(plan);
    plan->intent = given;

    if (tc_plan_is_open(plan))
        tc_plan_refuse(plan, "edit-unsafe", tc_model_slot(plan->model, intent.slot).span,
                       _("slot %d cannot be changed in this way without changing something else too"),
                       intent.slot);
}
