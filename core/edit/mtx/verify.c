#include "edit/mtx/verify.h"

#include <math.h>

int tc_mtx_amount(const TcKernChange *change)
{
    return (int)round(change->amount);
}

static gboolean same_glyphs(const GPtrArray *before, const GPtrArray *after)
{
    gboolean same = before->len == after->len;
    for (guint index = 0; same && index < before->len; index++) {
        const TcMetricGlyph *glyph = g_ptr_array_index(before, index);
        const TcMetricGlyph *twin = g_ptr_array_index(after, index);
        same = g_str_equal(glyph->name, twin->name) && glyph->step_count == twin->step_count &&
               memcmp(glyph->box, twin->box, sizeof twin->box) == 0;
        for (guint step = 0; same && step < glyph->step_count; step++)
            same = memcmp(glyph->steps[step].numbers, twin->steps[step].numbers,
                          sizeof twin->steps->numbers) == 0;
    }
    return same;
}

/* Whether `other` has each kern of `metrics` that no change is about. */
static gboolean keeps_kerns(const TcMetrics *metrics, const TcMetrics *other, const TcKernChanges *changes)
{
    g_autoptr(GPtrArray) kerns = tc_metrics_list_kerns(metrics);
    for (guint index = 0; index < kerns->len; index++) {
        const TcMetricKern *kern = g_ptr_array_index(kerns, index);
        const TcMetricKern *twin = tc_metrics_kern(other, kern->left, kern->right);
        if ((!twin || twin->amount != kern->amount) &&
            !tc_kern_changes_find(changes, kern->left, kern->right))
            return FALSE;
    }
    return TRUE;
}

gboolean tc_mtx_verify(const TcPlan *plan, const TcModel *after, gconstpointer goal)
{
    const TcKernChanges *changes = goal;
    const TcMetrics *old = plan->model->mtx->metrics;
    const TcMetrics *new = after->mtx->metrics;
    for (guint index = 0; index < changes->list->len; index++) {
        const TcKernChange *change = g_ptr_array_index(changes->list, index);
        const TcMetricKern *kern = tc_metrics_kern(new, change->left, change->right);
        if (change->removes ? kern != NULL
                            : !kern || kern->amount != tc_mtx_amount(change) ||
                                  (change->over_base && kern->command != TC_KERNING_RESET))
            return FALSE;
    }
    return same_glyphs(plan->model->mtx->glyphs, after->mtx->glyphs) && keeps_kerns(old, new, changes) &&
           keeps_kerns(new, old, changes);
}
