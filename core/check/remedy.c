#include "check/remedy.h"

#include "edit/plan.h"

#include <glib/gi18n-lib.h>

static guint count_shapes(const TcModel *model)
{
    return model->latex ? model->latex->shapes->len : 0;
}

static gboolean loses_nothing(const TcPlan *plan, const TcModel *after, gconstpointer goal)
{
    return count_shapes(after) >= count_shapes(plan->model);
}

TcEdit *tc_remedy_plan(const TcRemedy *remedy, TcModel *model, const TcReadOptions *options)
{
    if (remedy->intent_count > 0)
        return tc_edit_plan_all(model, remedy->intents, remedy->intent_count, options);

    TcPlan plan = {model, NULL, 0, options, tc_edit_new(), tc_patches_new(), tc_diagnostics_new()};
    tc_plan_replace(&plan, remedy->start, remedy->end, remedy->replacement);
    if (!g_bytes_equal(model->source->bytes, remedy->source->bytes))
        tc_plan_refuse(&plan, "edit-unsafe", (TcSpan){0}, _("the file has changed since it was checked"));
    else if (!tc_plan_check(&plan, loses_nothing, NULL))
        tc_plan_refuse(&plan, "edit-unsafe", (TcSpan){0},
                       _("this cannot be changed without changing something else too"));
    g_array_unref(plan.patches);
    tc_diagnostics_free(plan.warnings);
    return plan.edit;
}
