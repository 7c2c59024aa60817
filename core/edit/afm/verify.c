/* Whether an AFM file that was read again shows the intended change and no other. */
#include "edit/afm/plan.h"

#include <math.h>

gboolean tc_afm_same_amount(double amount, double other)
{
    return fabs(amount - other) < pow(10, -TC_AFM_DECIMALS);
}

static gboolean same_vector(TcAfmVector vector, TcAfmVector other)
{
    return tc_afm_same_amount(vector.x, other.x) && vector.y == other.y;
}

static gboolean same_glyph(const TcAfmGlyph *glyph, const TcAfmGlyph *other)
{
    gboolean same = g_strcmp0(glyph->name, other->name) == 0 && glyph->code == other->code &&
                    same_vector(glyph->advance[0], other->advance[0]) &&
                    same_vector(glyph->advance[1], other->advance[1]) &&
                    glyph->ligature_count == other->ligature_count;
    for (gsize side = 0; same && side < G_N_ELEMENTS(glyph->box); side++)
        same = glyph->box[side] == other->box[side];
    for (guint index = 0; same && index < glyph->ligature_count; index++)
        same = g_str_equal(glyph->ligatures[index].next, other->ligatures[index].next) &&
               g_str_equal(glyph->ligatures[index].result, other->ligatures[index].result);
    return same;
}

/* `changed`, which may be NULL, stands in for the glyph on its line. */
static gboolean same_but_for_kerns(const TcAfm *before, const TcAfm *after, const TcAfmGlyph *changed)
{
    gboolean same =
        before->glyphs->len == after->glyphs->len && before->properties->len == after->properties->len &&
        before->composites->len == after->composites->len && before->tracks->len == after->tracks->len;
    for (guint index = 0; same && index < before->glyphs->len; index++) {
        const TcAfmGlyph *glyph = &g_array_index(before->glyphs, TcAfmGlyph, index);
        same = same_glyph(changed && changed->span.start == glyph->span.start ? changed : glyph,
                          &g_array_index(after->glyphs, TcAfmGlyph, index));
    }
    return same;
}

typedef struct {
    const GArray *kerns;
    const TcKernChanges *changes;
    guint next;
    guint right, wrong; /* of the kerns passed over: those that are as their change asks, and the others */
} Cursor;

/* The next kern that no change is about, or NULL. */
static const TcAfmKern *next_untouched(Cursor *cursor)
{
    while (cursor->next < cursor->kerns->len) {
        const TcAfmKern *kern = &g_array_index(cursor->kerns, TcAfmKern, cursor->next++);
        const TcKernChange *change =
            kern->direction == 0 ? tc_kern_changes_find(cursor->changes, kern->left, kern->right) : NULL;
        if (!change)
            return kern;
        if (tc_afm_kern_applies(kern) && !change->removes &&
            tc_afm_same_amount(kern->amount.x, change->amount))
            cursor->right++;
        else if (tc_afm_kern_applies(kern))
            cursor->wrong++;
    }
    return NULL;
}

static gboolean right_kerns(const TcAfm *before, const TcAfm *after, const TcKernChanges *changes)
{
    Cursor old = {.kerns = before->kerns, .changes = changes};
    Cursor new = {.kerns = after->kerns, .changes = changes};
    for (const TcAfmKern *kern = next_untouched(&old); kern; kern = next_untouched(&old)) {
        const TcAfmKern *twin = next_untouched(&new);
        if (!twin || !g_str_equal(kern->left, twin->left) || !g_str_equal(kern->right, twin->right) ||
            kern->amount.x != twin->amount.x || kern->amount.y != twin->amount.y ||
            kern->direction != twin->direction)
            return FALSE;
    }
    guint wanted = 0;
    for (guint index = 0; index < changes->list->len; index++) {
        const TcKernChange *change = g_ptr_array_index(changes->list, index);
        wanted += !change->removes;
    }
    return !next_untouched(&new) && new.right == wanted &&new.wrong == 0;
}

gboolean tc_afm_verify_kerns(const TcPlan *plan, const TcModel *after, gconstpointer goal)
{
    return same_but_for_kerns(plan->model->afm, after->afm, NULL) &&
           right_kerns(plan->model->afm, after->afm, goal);
}

gboolean tc_afm_verify_glyph(const TcPlan *plan, const TcModel *after, gconstpointer goal)
{
    g_autoptr(TcKernChanges) none = tc_kern_changes_new(NULL, 0);
    return same_but_for_kerns(plan->model->afm, after->afm, goal) &&
           right_kerns(plan->model->afm, after->afm, none);
}
