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

/* Replacements go from the end to the start, so that each leaves the offsets of the next as they were. */
static int compare_remedies(gconstpointer left, gconstpointer right)
{
    const TcRemedy *first = *(const TcRemedy *const *)left;
    const TcRemedy *second = *(const TcRemedy *const *)right;
    if ((first->intent_count > 0) != (second->intent_count > 0))
        return first->intent_count > 0 ? 1 : -1;
    return (first->start < second->start) - (first->start > second->start);
}

TcSource *tc_remedies_apply(GPtrArray *remedies, const TcReadOptions *options)
{
    TcSource *original = ((const TcRemedy *)remedies->pdata[0])->source;
    g_autoptr(TcModel) model = tc_model_read(tc_kind_of(original), original, options);
    guint untouched = original->size;
    g_ptr_array_sort(remedies, compare_remedies);
    for (guint index = 0; index < remedies->len;) {
        TcRemedy remedy = *(const TcRemedy *)remedies->pdata[index];
        const gboolean fits = remedy.end <= untouched && g_bytes_equal(remedy.source->bytes, original->bytes);
        remedy.source = model->source;
        g_autoptr(TcEdit) edit = fits ? tc_remedy_plan(&remedy, model, options) : NULL;
        if (edit && edit->result) {
            tc_model_unref(model);
            model = tc_model_ref(edit->result);
            untouched = remedy.start;
            index++;
        } else {
            g_ptr_array_remove_index(remedies, index);
        }
    }
    return tc_source_ref(model->source);
}
