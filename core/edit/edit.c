/* The checks that every edit passes, before and after its planner. */
#include "edit/plan.h"

#include "edit/tex-comment.h"
#include "font/ligature.h"

#include <glib/gi18n-lib.h>

gboolean tc_edit_applies(TcKind kind, TcOperation operation)
{
    return (kind == TC_KIND_ETX && operation <= TC_EDIT_SET_COMMENT) ||
           (kind == TC_KIND_ENC && operation <= TC_EDIT_SWAP_SLOTS);
}

const char *tc_edit_check_name(TcKind kind, const char *name)
{
    if (!name || !*name)
        return _("a glyph name cannot be empty");
    if (strlen(name) > TC_MAX_NAME_LENGTH)
        return _("a glyph name has at most 127 characters");
    for (const char *at = name; *at; at++)
        if (!g_ascii_isgraph(*at))
            return _("a glyph name has only ASCII letters, digits and punctuation, and no spaces");
    /* fontinst copies names into PL files and vectors, so PostScript's delimiters harm an ETX file too. */
    if (strpbrk(name, "()[]{}<>/%"))
        return _("a glyph name cannot hold any of ( ) [ ] { } < > / %");
    if (kind == TC_KIND_ETX && strpbrk(name, "\\#~^$&"))
        return _("a glyph name in a TeX file cannot hold any of \\ # ~ ^ $ &");
    return NULL;
}

void tc_plan_replace(TcPlan *plan, guint start, guint end, const char *text)
{
    tc_patches_add(plan->patches, start, end, text, strlen(text));
}

void tc_plan_keep(TcPlan *plan)
{
    plan->edit->result = tc_model_ref(plan->model);
}

void tc_plan_refuse(TcPlan *plan, const char *code, TcSpan span, const char *format, ...)
{
    TcSource *source = plan->model->source;
    if (!span.source)
        span = (TcSpan){source, source->text_start, source->text_start};
    va_list arguments;
    va_start(arguments, format);
    tc_diagnostics_add_valist(plan->edit->diagnostics, TC_ERROR, code, span, format, arguments);
    va_end(arguments);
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

static TcModel *read_if_right(const TcPlan *plan, const GArray *patches)
{
    const TcModel *model = plan->model;
    g_autoptr(GBytes) bytes = tc_patches_apply(patches, model->source->bytes, NULL);
    g_autoptr(TcSource) source = tc_source_new(model->source->name, model->source->path, bytes);
    g_autoptr(TcModel) result = tc_model_read(model->kind, source, plan->options);
    const gboolean right = !g_cancellable_is_cancelled(plan->options->cancellable) &&
                           tc_diagnostics_count(result->diagnostics, TC_ERROR) <=
                               tc_diagnostics_count(model->diagnostics, TC_ERROR) &&
                           tc_edit_verify(model, result, plan->intent);
    return right ? g_steal_pointer(&result) : NULL;
}

gboolean tc_plan_try(TcPlan *plan)
{
    g_autoptr(GArray) patches = plan->patches;
    g_autoptr(TcDiagnostics) warnings = plan->warnings;
    TcEdit *edit = plan->edit;
    plan->patches = tc_patches_new();
    plan->warnings = tc_diagnostics_new();

    edit->result = patches_fit(patches) ? read_if_right(plan, patches) : NULL;
    if (!edit->result)
        return FALSE;
    g_array_unref(edit->patches);
    tc_diagnostics_free(edit->diagnostics);
    edit->patches = g_steal_pointer(&patches);
    edit->diagnostics = g_steal_pointer(&warnings);
    return TRUE;
}

static gboolean has_target(const TcIntent *intent)
{
    return intent->operation == TC_EDIT_MOVE_SLOT || intent->operation == TC_EDIT_SWAP_SLOTS;
}

static gboolean is_slot(int number)
{
    return number >= 0 && number < TC_SLOT_COUNT;
}

static const char *check_ligature(TcKind kind, const TcIntent *intent)
{
    if (!intent->op || tc_ligature_kind_find(intent->op) < 0)
        return _("this is none of TeX's eight kinds of ligature");
    const char *problem = tc_edit_check_name(kind, intent->next);
    return problem ? problem : tc_edit_check_name(kind, intent->glyph);
}

/* What is wrong with the intent whatever the file holds, or NULL. */
static const char *check_intent(TcKind kind, const TcIntent *intent)
{
    if (!tc_edit_applies(kind, intent->operation))
        return _("this kind of file cannot be edited in this way");
    if (!is_slot(intent->slot) || (has_target(intent) && !is_slot(intent->target)))
        return _("a font has only slots 0 to 255");
    if (intent->operation == TC_EDIT_SET_GLYPH)
        return tc_edit_check_name(kind, intent->glyph);
    if (intent->operation == TC_EDIT_SET_LIGATURE)
        return check_ligature(kind, intent);
    if (intent->operation == TC_EDIT_REMOVE_LIGATURE && !intent->next)
        return tc_edit_check_name(kind, NULL);
    if (intent->operation == TC_EDIT_SET_COMMENT && intent->comment &&
        strlen(intent->comment) > TC_MAX_COMMENT_LENGTH)
        return _("the comment is too long");
    return NULL;
}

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

static void plan_intent(TcPlan *plan, TcIntent *intent)
{
    const char *problem = check_intent(plan->model->kind, intent);
    if (problem) {
        tc_plan_refuse(plan, "edit-invalid", (TcSpan){0}, "%s", problem);
        return;
    }
    if (refuse_boundary(plan, intent->slot) || (has_target(intent) && refuse_boundary(plan, intent->target)))
        return;
    if (has_target(intent))
        plan_two_slots(plan, intent);
    else
        plan_one_slot(plan);

    if (!plan->edit->result && tc_diagnostics_length(plan->edit->diagnostics) == 0)
        tc_plan_refuse(plan, "edit-unsafe", tc_model_slot(plan->model, intent->slot).span,
                       _("slot %d cannot be changed in this way without changing something else too"),
                       intent->slot);
}

TcEdit *tc_edit_plan(TcModel *model, const TcIntent *intent, const TcReadOptions *options)
{
    TcEdit *edit = g_new0(TcEdit, 1);
    edit->patches = tc_patches_new();
    edit->diagnostics = tc_diagnostics_new();

    TcIntent own = *intent;
    TcPlan plan = {model, &own, options, edit, tc_patches_new(), tc_diagnostics_new()};
    plan_intent(&plan, &own);
    g_array_unref(plan.patches);
    tc_diagnostics_free(plan.warnings);
    return edit;
}

void tc_edit_free(TcEdit *edit)
{
    g_array_unref(edit->patches);
    g_clear_pointer(&edit->result, tc_model_unref);
    tc_diagnostics_free(edit->diagnostics);
    g_free(edit);
}
