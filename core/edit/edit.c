/* Which planner takes which intents, and how their edits add up to one. */
#include "edit/plan.h"

#include "edit/enctex/plan.h"
#include "edit/intent.h"

#include <glib/gi18n-lib.h>

/* Sets of operations. */
enum {
    PLACES = 1 << TC_EDIT_CLEAR_SLOT | 1 << TC_EDIT_MOVE_SLOT | 1 << TC_EDIT_SWAP_SLOTS,
    GLYPHS = PLACES | 1 << TC_EDIT_SET_GLYPH,
    LIGATURES = 1 << TC_EDIT_SET_LIGATURE | 1 << TC_EDIT_REMOVE_LIGATURE,
    KERNS = 1 << TC_EDIT_SET_KERN | 1 << TC_EDIT_REMOVE_KERN,
    KERNING = KERNS | 1 << TC_EDIT_KERN_LIKE,
    CODES = 1 << TC_EDIT_SET_CODE | 1 << TC_EDIT_REMOVE_CODE,
    SEQUENCES = 1 << TC_EDIT_SET_SEQUENCE | 1 << TC_EDIT_REMOVE_SEQUENCE,
    SHAPES = 1 << TC_EDIT_SET_SHAPE | 1 << TC_EDIT_REMOVE_SHAPE,
    COMMANDS = 1 << TC_EDIT_SET_SYMBOL | 1 << TC_EDIT_SET_ACCENT | 1 << TC_EDIT_SET_COMPOSITE |
               1 << TC_EDIT_REMOVE_COMMAND,
    VARIANTS = 1 << TC_EDIT_SET_PATH | 1 << TC_EDIT_REMOVE_PATH | 1 << TC_EDIT_SET_VARIANT |
               1 << TC_EDIT_REMOVE_VARIANT,
};

typedef struct {
    void (*plan)(TcPlan *plan);
    guint operations;
    guint together; /* those of which it takes any number in a row, for one reading */
} Planner;

static const Planner planners[TC_KIND_COUNT] = {
    [TC_KIND_ETX] = {tc_plan_slots, GLYPHS | LIGATURES | 1 << TC_EDIT_SET_COMMENT, 0},
    [TC_KIND_ENC] = {tc_plan_slots, GLYPHS, 0},
    [TC_KIND_FD] = {tc_plan_latex, SHAPES | VARIANTS, 0},
    [TC_KIND_DEF] = {tc_plan_latex, PLACES | COMMANDS | VARIANTS | 1 << TC_EDIT_MAKE_VARIABLE, 0},
    [TC_KIND_ENCTEX] = {tc_plan_table, CODES | SEQUENCES, 0},
    [TC_KIND_TCX] = {tc_plan_tcx, CODES, 0},
    [TC_KIND_AFM] = {tc_plan_afm, KERNING | LIGATURES | 1 << TC_EDIT_SET_WIDTH, KERNS},
    [TC_KIND_MTX] = {tc_plan_mtx, KERNING, KERNS},
    [TC_KIND_PL] = {tc_plan_pl, KERNING | LIGATURES, KERNS | LIGATURES},
    [TC_KIND_VPL] = {tc_plan_pl, KERNING | LIGATURES, KERNS | LIGATURES},
};

static gboolean holds(guint operations, TcOperation operation)
{
    return operation < sizeof operations * CHAR_BIT && (operations >> operation & 1);
}

gboolean tc_edit_applies(TcKind kind, TcOperation operation)
{
    return holds(planners[kind].operations, operation);
}

const char *tc_edit_check(TcKind kind, const TcIntent *intent)
{
    if (tc_kind_is_binary(kind))
        return _("a TFM or VF file is edited as a PL or VPL copy");
    return tc_edit_applies(kind, intent->operation) ? tc_intent_check(kind, intent)
                                                    : _("this kind of file cannot be edited in this way");
}

static guint count_run(TcKind kind, const TcIntent *intents, guint count)
{
    guint length = 0;
    while (length < count && holds(planners[kind].together, intents[length].operation))
        length++;
    return MAX(length, 1);
}

/* No edit can be verified in a file that is not read to its end, and that is the cause to name. */
static void blame_limit(TcPlan *plan)
{
    const TcDiagnostic *limit = tc_diagnostics_find(plan->model->diagnostics, "limit");
    if (limit && !plan->edit->result &&
        g_str_equal(tc_diagnostics_get(plan->edit->diagnostics, 0)->code, "edit-unsafe"))
        tc_plan_refuse(plan, "edit-unsafe", limit->span, "%s", limit->message);
}

static TcEdit *plan_run(TcModel *model, const TcIntent *intents, guint count, const TcReadOptions *options)
{
    TcPlan plan = {model, intents, count, options, tc_edit_new(), tc_patches_new(), tc_diagnostics_new()};
    const char *problem = NULL;
    for (guint index = 0; index < count && !problem; index++)
        problem = tc_edit_check(model->kind, &intents[index]);
    if (problem)
        tc_plan_refuse(&plan, "edit-invalid", (TcSpan){0}, "%s", problem);
    else
        planners[model->kind].plan(&plan);
    if (tc_plan_is_open(&plan))
        tc_plan_refuse(&plan, "edit-unsafe", (TcSpan){0},
                       _("this cannot be changed without changing something else too"));
    blame_limit(&plan);
    g_array_unref(plan.patches);
    tc_diagnostics_free(plan.warnings);
    return plan.edit;
}

/* Makes `edit`, which started from `first`, take in the edit that follows it. */
static void extend(TcEdit *edit, const TcModel *first, TcEdit *next)
{
    for (guint index = 0; index < tc_diagnostics_length(next->diagnostics); index++) {
        const TcDiagnostic *warning = tc_diagnostics_get(next->diagnostics, index);
        tc_diagnostics_add(edit->diagnostics, warning->severity, warning->code, warning->span, "%s",
                           warning->message);
    }
    g_array_unref(edit->patches);
    edit->patches = edit->result == first
                        ? g_array_ref(next->patches)
                        : tc_patches_between(first->source->bytes, next->result->source->bytes);
    tc_model_unref(edit->result);
    edit->result = tc_model_ref(next->result);
}

TcEdit *tc_edit_plan_all(TcModel *model, const TcIntent *intents, guint count, const TcReadOptions *options)
{
    g_autoptr(TcEdit) edit = tc_edit_new();
    edit->result = tc_model_ref(model);
    for (guint done = 0, length = 0; done < count; done += length) {
        length = count_run(model->kind, intents + done, count - done);
        g_autoptr(TcEdit) next = plan_run(edit->result, intents + done, length, options);
        if (!next->result)
            return g_steal_pointer(&next);
        extend(edit, model, next);
    }
    return g_steal_pointer(&edit);
}

TcEdit *tc_edit_plan(TcModel *model, const TcIntent *intent, const TcReadOptions *options)
{
    return tc_edit_plan_all(model, intent, 1, options);
}

TcEdit *tc_edit_new(void)
{
    TcEdit *edit = g_atomic_rc_box_new0(TcEdit);
    edit->patches = tc_patches_new();
    edit->diagnostics = tc_diagnostics_new();
    return edit;
}

TcEdit *tc_edit_ref(TcEdit *edit)
{
    return g_atomic_rc_box_acquire(edit);
}

static void clear_edit(gpointer data)
{
    TcEdit *edit = data;
    g_array_unref(edit->patches);
    g_clear_pointer(&edit->result, tc_model_unref);
    tc_diagnostics_free(edit->diagnostics);
}

void tc_edit_free(TcEdit *edit)
{
    g_atomic_rc_box_release_full(edit, clear_edit);
}
