#include "edit/plan.h"

void tc_plan_replace(TcPlan *plan, guint start, guint end, const char *text)
{
    tc_patches_add(plan->patches, start, end, text, strlen(text));
}

void tc_plan_keep(TcPlan *plan)
{
    plan->edit->result = tc_model_ref(plan->model);
}

static TcSpan or_start(const TcPlan *plan, TcSpan span)
{
    TcSource *source = plan->model->source;
    return span.source ? span : (TcSpan){source, source->text_start, source->text_start};
}

void tc_plan_refuse(TcPlan *plan, const char *code, TcSpan span, const char *format, ...)
{
    TcEdit *edit = plan->edit;
    TcDiagnostics *refusal = tc_diagnostics_new();
    va_list arguments;
    va_start(arguments, format);
    tc_diagnostics_add_valist(refusal, TC_ERROR, code, or_start(plan, span), format, arguments);
    va_end(arguments);
    tc_diagnostics_free(edit->diagnostics);
    edit->diagnostics = refusal;
    g_array_set_size(edit->patches, 0);
    g_clear_pointer(&edit->result, tc_model_unref);
}

void tc_plan_warn(TcPlan *plan, const char *code, TcSpan span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    tc_diagnostics_add_valist(plan->warnings, TC_WARNING, code, or_start(plan, span), format, arguments);
    va_end(arguments);
}

gboolean tc_plan_is_open(const TcPlan *plan)
{
    return !plan->edit->result && tc_diagnostics_length(plan->edit->diagnostics) == 0;
}

/* One piece of text can make several items, so patches for two of them may collide. */
static gboolean patches_fit(const GArray *patches)
{
    guint reached = 0;
    for (guint index = 0; index < patches->len; index++) {
        const TcPatch *patch = &g_array_index(patches, TcPatch, index);
        if (patch->start < reached || patch->end < patch->start)
            return FALSE;
        reached = patch->end;
    }
    return patches->len > 0;
}

static TcModel *read_if_right(const TcPlan *plan, const GArray *patches, TcVerify *verify, gconstpointer goal)
{
    const TcModel *model = plan->model;
    g_autoptr(GBytes) bytes = tc_patches_apply(patches, model->source->bytes, NULL);
    g_autoptr(TcSource) source = tc_source_new(model->source->name, model->source->path, bytes);
    if (plan->options->on_proposal)
        plan->options->on_proposal(source, plan->options->listener);
    g_autoptr(TcModel) result = tc_model_read(model->kind, source, plan->options);
    const gboolean right = !g_cancellable_is_cancelled(plan->options->cancellable) &&
                           tc_diagnostics_count(result->diagnostics, TC_ERROR) <=
                               tc_diagnostics_count(model->diagnostics, TC_ERROR) &&
                           verify(plan, result, goal);
    return right ? g_steal_pointer(&result) : NULL;
}

gboolean tc_plan_check(TcPlan *plan, TcVerify *verify, gconstpointer goal)
{
    g_autoptr(GArray) patches = plan->patches;
    g_autoptr(TcDiagnostics) warnings = plan->warnings;
    TcEdit *edit = plan->edit;
    plan->patches = tc_patches_new();
    plan->warnings = tc_diagnostics_new();

    edit->result = patches_fit(patches) ? read_if_right(plan, patches, verify, goal) : NULL;
    if (!edit->result)
        return FALSE;
    g_array_unref(edit->patches);
    tc_diagnostics_free(edit->diagnostics);
    edit->patches = g_steal_pointer(&patches);
    edit->diagnostics = g_steal_pointer(&warnings);
    return TRUE;
}
