/* Edits of an ETX file. */
#include "edit/plan.h"

void tc_plan_etx(TcPlan *plan)
{
    const TcEtxSlot *slot = plan->model->etx->by_number[plan->intent->slot];
    if (slot && plan->intent->operation == TC_EDIT_SET_GLYPH &&
        slot->glyph.spelling.source == plan->model->source) {
        tc_plan_replace(plan, slot->glyph.spelling.start, slot->glyph.spelling.end, plan->intent->glyph);
        tc_plan_try(plan);
    }
}
