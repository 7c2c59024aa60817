/* Edits inside one slot of an ETX file: its name, its ligatures and its comment. */
#include "edit/etx/plan.h"

#include "edit/tex-comment.h"

#include <glib/gi18n-lib.h>

static const char default_step[] = "   ";

static gboolean is_here(const TcPlan *plan, TcSpan span)
{
    return span.source == plan->model->source;
}

/* Whether the spelling is a macro's only argument, as in \digit{one}. With \lc{F}{f}, a file that wraps this
 * one has the other argument to itself. */
static gboolean is_shared(const TcEtxName *name)
{
    const TcSpan argument = name->argument;
    if (argument.source != name->spelling.source || !tc_text_contains(argument, "\\"))
        return FALSE;
    guint groups = 0;
    for (guint at = argument.start; at < argument.end; at++)
        groups += argument.source->data[at] == '{';
    return groups <= 1;
}

/* Changes only the letters that the file spells out, which works if `glyph` has the same affixes. */
static gboolean try_spelling(TcPlan *plan, const TcEtxName *name, const char *glyph)
{
    if (!is_here(plan, name->spelling))
        return FALSE;
    const gsize spelled = name->prefix + (name->spelling.end - name->spelling.start);
    const char *suffix = name->text + MIN(spelled, strlen(name->text));
    const gsize affixes = name->prefix + strlen(suffix);
    if (strlen(glyph) <= affixes || strncmp(glyph, name->text, name->prefix) != 0 ||
        !g_str_has_suffix(glyph, suffix))
        return FALSE;

    g_autofree char *stem = g_strndup(glyph + name->prefix, strlen(glyph) - affixes);
    tc_plan_replace(plan, name->spelling.start, name->spelling.end, stem);
    if (is_shared(name)) {
        g_autofree char *call = tc_span_text(name->argument);
        tc_diagnostics_add(
            plan->warnings, TC_WARNING, "edit-shared", name->argument,
            _("files that wrap this one make their name from %s too, so theirs changes as well"), call);
    }
    return tc_plan_try(plan);
}

static void rename_slot(TcPlan *plan, const TcEtxSlot *slot)
{
    const TcEtxName *name = &slot->glyph;
    const char *glyph = plan->intent->glyph;
    if (g_str_equal(name->text, glyph)) {
        tc_plan_keep(plan);
        return;
    }
    if (try_spelling(plan, name, glyph) || !tc_plan_require(plan, &slot->begin, slot->number))
        return;

    tc_plan_replace_argument(plan, name->argument, glyph);
    if (tc_text_contains(name->argument, "\\")) {
        g_autofree char *call = tc_span_text(name->argument);
        tc_diagnostics_add(plan->warnings, TC_WARNING, "edit-shared", name->argument,
                           _("%s is replaced as a whole, so files that wrap this one get \"%s\" too"), call,
                           glyph);
    }
    tc_plan_try(plan);
}

/* The indentation of the first line inside a slot, or NULL if it has none. */
static char *own_indentation(const TcPlan *plan, const TcEtxSlot *slot)
{
    if (!tc_plan_owns(plan, &slot->begin) || !tc_plan_owns(plan, &slot->end))
        return NULL;
    const guint first = tc_text_skip_filler(plan->model->source, slot->begin.span.end);
    if (first >= slot->end.span.start || !tc_text_starts_line(plan->model->source, first))
        return NULL;
    return tc_text_indentation(plan->model->source, first);
}

/* How much deeper than \endsetslot the lines inside stand: in this slot, or else in the first that has any.
 */
static char *indentation_step(const TcPlan *plan, const TcEtxSlot *slot)
{
    const TcEtx *etx = plan->model->etx;
    for (guint index = 0; index <= etx->slots->len; index++) {
        const TcEtxSlot *model = index == 0 ? slot : tc_etx_slot(etx, index - 1);
        g_autofree char *inner = own_indentation(plan, model);
        g_autofree char *outer =
            inner ? tc_text_indentation(plan->model->source, model->end.span.start) : NULL;
        if (inner && g_str_has_prefix(inner, outer))
            return g_strdup(inner + strlen(outer));
    }
    return g_strdup(default_step);
}

static void append_to_slot(TcPlan *plan, const TcEtxSlot *slot, const char *text)
{
    const TcSpan end = slot->end.span;
    g_autofree char *step = indentation_step(plan, slot);
    g_autofree char *line = g_strconcat(tc_text_starts_line(end.source, end.start) ? step : "", text, NULL);
    tc_plan_insert_before(plan, end, line);
}

/* As the slot that holds the glyph spells it, so that files which wrap this one get their own variant. */
static char *spell_glyph(const TcPlan *plan, const char *glyph, gboolean like_slot)
{
    const TcEtxSlot *holder = like_slot ? tc_etx_find_glyph(plan->model->etx, glyph) : NULL;
    g_autofree char *spelling =
        holder && holder->glyph.argument.source ? tc_span_text(holder->glyph.argument) : NULL;
    return spelling && !strpbrk(spelling, "%\r\n") ? g_steal_pointer(&spelling) : g_strdup(glyph);
}

static gboolean try_changing_ligature(TcPlan *plan, const TcEtxLigature *ligature, gboolean like_slot)
{
    const TcIntent *intent = plan->intent;
    g_autofree char *result = spell_glyph(plan, intent->glyph, like_slot);
    if (!g_str_equal(ligature->op.text, intent->op))
        tc_plan_replace_argument(plan, ligature->op.argument, intent->op);
    if (!g_str_equal(ligature->result.text, intent->glyph))
        tc_plan_replace_argument(plan, ligature->result.argument, result);
    return tc_plan_try(plan);
}

/* The command that a new ligature can follow without landing in a conditional, or NULL. */
static const TcEtxPlace *ligature_neighbour(const TcPlan *plan, const TcEtxSlot *slot)
{
    const TcEtxPlace *place = NULL;
    if (slot->ligature_count > 0)
        place = &slot->ligatures[slot->ligature_count - 1].place;
    return place && tc_plan_owns(plan, place) && place->conditionals == slot->end.conditionals ? place : NULL;
}

/* Whether a new ligature can go before the slot's comment, as is the custom, and still be the last. */
static gboolean comment_comes_last(const TcPlan *plan, const TcEtxSlot *slot)
{
    const TcSpan comment = slot->comment.spelling;
    return is_here(plan, slot->comment.argument) && is_here(plan, comment) &&
           tc_text_skip_filler(comment.source, comment.end) == slot->end.span.start;
}

static gboolean try_adding_ligature(TcPlan *plan, const TcEtxSlot *slot, gboolean like_slot)
{
    const TcIntent *intent = plan->intent;
    g_autofree char *next = spell_glyph(plan, intent->next, like_slot);
    g_autofree char *result = spell_glyph(plan, intent->glyph, like_slot);
    g_autofree char *text = g_strdup_printf("\\ligature{%s}{%s}{%s}", intent->op, next, result);
    const TcEtxPlace *neighbour = ligature_neighbour(plan, slot);
    if (neighbour)
        tc_plan_insert_after(plan, neighbour->span, text);
    else if (comment_comes_last(plan, slot))
        tc_plan_insert_before(plan, slot->comment.spelling, text);
    else
        append_to_slot(plan, slot, text);
    return tc_plan_try(plan);
}

static const TcEtxLigature *find_ligature(const TcEtxSlot *slot, const char *next)
{
    for (guint index = 0; index < slot->ligature_count; index++)
        if (g_str_equal(slot->ligatures[index].next.text, next))
            return &slot->ligatures[index];
    return NULL;
}

static void set_ligature(TcPlan *plan, const TcEtxSlot *slot)
{
    const TcIntent *intent = plan->intent;
    const TcEtxLigature *old = find_ligature(slot, intent->next);
    if (!old) {
        if (tc_plan_require_slot(plan, slot->number) && !try_adding_ligature(plan, slot, TRUE))
            try_adding_ligature(plan, slot, FALSE);
    } else if (g_str_equal(old->op.text, intent->op) && g_str_equal(old->result.text, intent->glyph)) {
        tc_plan_keep(plan);
    } else if (tc_plan_require(plan, &old->place, slot->number) && !try_changing_ligature(plan, old, TRUE)) {
        try_changing_ligature(plan, old, FALSE);
    }
}

static void remove_ligatures(TcPlan *plan, const TcEtxSlot *slot)
{
    if (!find_ligature(slot, plan->intent->next)) {
        tc_plan_keep(plan);
        return;
    }
    for (guint index = 0; index < slot->ligature_count; index++) {
        const TcEtxLigature *ligature = &slot->ligatures[index];
        if (!g_str_equal(ligature->next.text, plan->intent->next))
            continue;
        if (!tc_plan_require(plan, &ligature->place, slot->number))
            return;
        tc_plan_remove(plan, tc_text_with_remark(ligature->place.span));
    }
    tc_plan_try(plan);
}

/* Lines after the first stand one step deeper than \comment. */
static char *lay_out_comment(const TcPlan *plan, const TcEtxSlot *slot, const char *escaped)
{
    const TcSource *source = plan->model->source;
    const TcSpan anchor = slot->comment.text ? slot->comment.spelling : slot->end.span;
    g_autofree char *step = indentation_step(plan, slot);
    g_autofree char *outer = tc_text_line_break(source, anchor.start);
    g_autofree char *line_break = g_strconcat(outer, slot->comment.text ? "" : step, step, NULL);
    const gsize depth = strlen(line_break) - strlen(tc_source_newline(source)) - strlen(step);
    return tc_comment_wrap(escaped, (guint)(depth + strlen("\\comment{")), line_break);
}

static gboolean require_comment(TcPlan *plan, const TcEtxSlot *slot)
{
    const TcEtxName *comment = &slot->comment;
    if (!comment->text)
        return tc_plan_require_slot(plan, slot->number);
    const gboolean written = comment->argument.source && comment->spelling.end >= comment->argument.end &&
                             comment->spelling.source == comment->argument.source &&
                             comment->spelling.start < comment->argument.start;
    return tc_plan_require(plan, &(TcEtxPlace){.span = comment->spelling, .written = written}, slot->number);
}

static void set_comment(TcPlan *plan, const TcEtxSlot *slot)
{
    const char *given = plan->intent->comment ? plan->intent->comment : "";
    const char *old = slot->comment.text ? slot->comment.text : "";
    g_autofree char *escaped = tc_comment_escape(given, plan->model->source);
    if (g_str_equal(old, given) || g_str_equal(old, escaped)) {
        tc_plan_keep(plan);
        return;
    }
    if (!require_comment(plan, slot))
        return;

    g_autofree char *text = lay_out_comment(plan, slot, escaped);
    g_autofree char *command = g_strdup_printf("\\comment{%s}", text);
    if (!slot->comment.text)
        append_to_slot(plan, slot, command);
    else if (*text)
        tc_plan_replace_argument(plan, slot->comment.argument, text);
    else
        tc_plan_remove(plan, slot->comment.spelling);
    tc_plan_try(plan);
}

void tc_plan_etx(TcPlan *plan)
{
    const TcEtxSlot *slot = plan->model->etx->by_number[plan->intent->slot];
    if (!slot) {
        tc_plan_fill_slot(plan);
        return;
    }
    switch (plan->intent->operation) {
    case TC_EDIT_SET_GLYPH:
        rename_slot(plan, slot);
        break;
    case TC_EDIT_CLEAR_SLOT:
        tc_plan_clear_slot(plan);
        break;
    case TC_EDIT_MOVE_SLOT:
        tc_plan_move_slot(plan);
        break;
    case TC_EDIT_SWAP_SLOTS:
        tc_plan_swap_slots(plan);
        break;
    case TC_EDIT_SET_LIGATURE:
        set_ligature(plan, slot);
        break;
    case TC_EDIT_REMOVE_LIGATURE:
        remove_ligatures(plan, slot);
        break;
    default:
        set_comment(plan, slot);
        break;
    }
}
