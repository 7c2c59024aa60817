/* Filling and emptying slots. Numbers are implicit in an ETX file, so each change must make up for itself. */
#include "edit/etx/plan.h"

/* Lower is better: splitting a \skipslots needs no \nextslot. */
static int gap_rank(const TcEtxJump *jump)
{
    return jump->relative ? jump->place.conditionals > 0 : 2;
}

const TcEtxJump *tc_plan_find_gap(const TcPlan *plan, int number, gboolean conditional_too)
{
    const GArray *jumps = plan->model->etx->jumps;
    const TcEtxJump *best = NULL;
    for (guint index = 0; index < jumps->len; index++) {
        const TcEtxJump *jump = &g_array_index(jumps, TcEtxJump, index);
        if (number < jump->from || number >= jump->to || !tc_plan_owns(plan, &jump->place) ||
            (jump->relative && !tc_jump_is_literal(plan, jump)))
            continue;
        /* A skipped slot may well be set in the other branch, but a \nextslot says nothing about that. */
        if (jump->place.conditionals > 0 && !(conditional_too && jump->relative))
            continue;
        if (!best || gap_rank(jump) < gap_rank(best))
            best = jump;
    }
    return best;
}

static void append_jump(GString *out, gboolean relative, int value)
{
    g_autofree char *text = tc_jump_text(relative, value);
    g_string_append(out, text);
}

static void split_skip(TcPlan *plan, const TcEtxJump *skip, int number, const GString *text)
{
    const TcSpan span = skip->place.span;
    g_autofree char *separator = tc_text_separator(span.source, span.start);
    g_autoptr(GString) out = g_string_new(NULL);
    if (number > skip->from) {
        append_jump(out, TRUE, number - skip->from);
        g_string_append(out, separator);
    }
    g_string_append_len(out, text->str, (gssize)text->len);
    if (number + 1 < skip->to) {
        g_string_append(out, separator);
        append_jump(out, TRUE, skip->to - number - 1);
    } else if (!tc_text_ends_line(span.source, span.end) || tc_text_with_remark(span).end > span.end) {
        /* The text may end in a % comment, which must swallow nothing. */
        g_string_append(out, separator);
    }
    tc_patches_add(plan->patches, span.start, span.end, out->str, out->len);
}

/* `count` is the number that a slot at `offset` would get by itself. */
static void insert_numbered(TcPlan *plan, guint offset, int count, int number, const GString *text)
{
    const TcSource *source = plan->model->source;
    g_autofree char *line_break = tc_text_line_break(source, offset);
    g_autofree char *separator = tc_text_separator(source, offset);
    g_autoptr(GString) out = g_string_new(tc_text_starts_line(source, offset) ? "" : line_break);
    if (count != number || !tc_plan_count_is_certain(plan, offset)) {
        append_jump(out, FALSE, number);
        g_string_append(out, line_break);
    }
    g_string_append_len(out, text->str, (gssize)text->len);
    g_string_append(out, separator);
    tc_patches_add(plan->patches, offset, offset, out->str, out->len);
}

/* The slot just below a \nextslot's own needs no second one. */
static gboolean lower_jump(TcPlan *plan, const TcEtxJump *jump, int number, const GString *text)
{
    const TcSpan span = jump->place.span;
    if (number + 1 != jump->to || !tc_jump_is_literal(plan, jump) || !tc_text_stands_alone(span) ||
        (number == jump->from && tc_plan_count_is_certain(plan, span.start)))
        return FALSE;
    const guint next = tc_text_skip_filler(span.source, span.end);
    g_autofree char *separator = tc_text_separator(span.source, span.start);
    g_autoptr(GString) out = g_string_new_len(text->str, (gssize)text->len);
    g_string_append(out, separator);
    if (!tc_text_starts_line(span.source, next) ||
        tc_text_contains((TcSpan){span.source, span.end, next}, "%"))
        return FALSE;
    tc_plan_set_jump(plan, jump, FALSE, number);
    tc_patches_add(plan->patches, next, next, out->str, out->len);
    return TRUE;
}

void tc_plan_fill_gap(TcPlan *plan, const TcEtxJump *gap, int number, const GString *text)
{
    const TcEtx *etx = plan->model->etx;
    if (!gap)
        insert_numbered(plan, etx->ending.start, etx->final_number, number, text);
    else if (gap->relative)
        split_skip(plan, gap, number, text);
    else if (!lower_jump(plan, gap, number, text))
        insert_numbered(plan, gap->place.span.start, gap->from, number, text);
}

/* The last slot that is written in this file outside all conditionals, or NULL. */
static const TcEtxSlot *last_plain_slot(const TcPlan *plan)
{
    const TcEtx *etx = plan->model->etx;
    for (guint index = etx->slots->len; index-- > 0;) {
        const TcEtxSlot *slot = tc_etx_slot(etx, index);
        if (tc_plan_owns(plan, &slot->begin) && tc_plan_owns(plan, &slot->end) &&
            slot->end.conditionals == 0 && slot->begin.span.end <= slot->end.span.start)
            return slot;
    }
    return NULL;
}

/* On one line if the file writes its slots so. */
static GString *new_slot_text(const TcPlan *plan, guint destination)
{
    const TcEtxSlot *model = last_plain_slot(plan);
    const gboolean one_line = model && tc_span_line(model->begin.span) == tc_span_line(model->end.span);
    g_autofree char *line_break = tc_text_line_break(plan->model->source, destination);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "\\setslot{%s}%s\\endsetslot", plan->intent->glyph, one_line ? "" : line_break);
    return text;
}

static gboolean try_gap(TcPlan *plan, const TcEtxJump *gap)
{
    const TcSpan place = gap ? gap->place.span : plan->model->etx->ending;
    g_autoptr(GString) text = new_slot_text(plan, place.start);
    tc_plan_fill_gap(plan, gap, plan->intent->slot, text);
    if (gap)
        tc_plan_warn_of_branch(plan, &gap->place, plan->intent->slot);
    return tc_plan_try(plan);
}

/* For a file that stops early, with \endinput or the like. */
static void try_after_last_slot(TcPlan *plan)
{
    const TcEtxSlot *last = last_plain_slot(plan);
    if (!last)
        return;
    g_autofree char *line_break = tc_text_line_break(plan->model->source, last->end.span.start);
    g_autoptr(GString) slot = new_slot_text(plan, last->end.span.start);
    g_autofree char *text = g_strdup_printf("\\nextslot{%d}%s%s%s\\nextslot{%d}", plan->intent->slot,
                                            line_break, slot->str, line_break, last->number + 1);
    tc_plan_insert_after(plan, tc_block_span(last), text);
    tc_plan_try(plan);
}

void tc_plan_fill_slot(TcPlan *plan)
{
    const TcEtxJump *gap = tc_plan_find_gap(plan, plan->intent->slot, TRUE);
    if (!(gap && try_gap(plan, gap)) && !try_gap(plan, NULL))
        try_after_last_slot(plan);
}

/* Two neighbours go as one unless a comment stands between them, so that no empty lines pile up. */
static void remove_both(TcPlan *plan, TcSpan first, TcSpan second)
{
    if (tc_text_contains((TcSpan){first.source, first.end, second.start}, "%")) {
        tc_plan_remove(plan, first);
        tc_plan_remove(plan, second);
    } else {
        tc_plan_remove(plan, (TcSpan){first.source, first.start, second.end});
    }
}

/* The jump before the block takes over its slot, and those of a skip after it. */
static void widen_jump_before(TcPlan *plan, const TcBlock *block, TcSpan text)
{
    const TcEtxJump *before = block->before;
    const int to = block->after ? block->after->to : block->slot->number + 1;
    tc_plan_set_jump(plan, before, before->relative, before->relative ? to - before->from : to);
    if (block->after)
        remove_both(plan, text, block->after->place.span);
    else
        tc_plan_remove(plan, text);
}

void tc_plan_vacate(TcPlan *plan, const TcBlock *block)
{
    const TcSpan text = tc_text_with_remark(block->span);
    if (block->free_after && block->before) {
        remove_both(plan, block->before->place.span, text);
    } else if (block->free_after) {
        tc_plan_remove(plan, text);
    } else if (block->before) {
        widen_jump_before(plan, block, text);
    } else if (block->after) {
        tc_plan_remove(plan, text);
        tc_plan_set_jump(plan, block->after, TRUE, block->after->to - block->slot->number);
    } else {
        tc_plan_replace(plan, text.start, text.end, "\\skipslots{1}");
    }
}

static gboolean try_clearing(TcPlan *plan, gboolean tidily)
{
    const TcEtx *etx = plan->model->etx;
    for (guint index = 0; index < etx->slots->len; index++) {
        const TcEtxSlot *slot = tc_etx_slot(etx, index);
        if (slot->number != plan->intent->slot)
            continue;
        const TcBlock block =
            tidily ? tc_block_find(plan, slot) : (TcBlock){.slot = slot, .span = tc_block_span(slot)};
        tc_plan_vacate(plan, &block);
    }
    return tc_plan_try(plan);
}

void tc_plan_clear_slot(TcPlan *plan)
{
    if (tc_plan_require_slot(plan, plan->intent->slot) && !try_clearing(plan, TRUE))
        try_clearing(plan, FALSE);
}
