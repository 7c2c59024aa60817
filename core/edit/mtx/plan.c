/* Edits of the kerns of an MTX file. The first \setkern of a pair wins, and later commands may copy it or
 * ask for it. So a statement changes in place only if nothing builds on it, and is otherwise overridden at
 * the end of the file. */
#include "edit/mtx/verify.h"
#include "edit/tex-text.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum { UNSCALED = 1000 };

typedef struct {
    const TcMtxKern *winner; /* the statement that gives the pair, if it can change in place */
    guint removable;         /* how many of the pair's statements can go */
    const TcMtxKern *unset;  /* the last \unsetkerns that names just this pair */
} Pair;

typedef struct {
    TcPlan *plan;
    const TcMtx *mtx;
    const TcKernChanges *changes;
    gboolean in_place;
    Pair *pairs;           /* for each change */
    GHashTable *copied;    /* the offsets of the statements that a copy comes from */
    GHashTable *last_of;   /* a left glyph to the last statement for it that a new one may follow */
    const TcMtxKern *last; /* the same for any glyph */
    const TcMtxKern *last_copy;
    GString *ending; /* the lines to add at the end */
} Editor;

static gboolean sets_pair(const TcMtxKern *statement)
{
    return statement->command == TC_KERNING_SET || statement->command == TC_KERNING_RESET;
}

static gboolean copies(const TcMtxKern *statement)
{
    return statement->command >= TC_KERNING_COPY_LEFT && statement->command <= TC_KERNING_COPY_BOTH;
}

static gboolean is_written_here(const TcPlan *plan, const TcMtxKern *statement)
{
    return statement->place.written && statement->place.span.source == plan->model->source;
}

static void note_copies(Editor *editor)
{
    const GPtrArray *kerns = tc_metrics_kern_changes(editor->mtx->metrics, 0);
    for (guint index = 0; index < kerns->len; index++) {
        const TcMetricKern *kern = g_ptr_array_index(kerns, index);
        if (kern->from && kern->from->origin.span.source == editor->plan->model->source)
            g_hash_table_add(editor->copied, GUINT_TO_POINTER(kern->from->origin.span.start));
    }
}

/* Whether the statement is now to go. */
static gboolean meet_statement(Editor *editor, const TcMtxKern *statement, const TcKernChange *change)
{
    const TcSpan span = statement->place.span;
    Pair *pair = &editor->pairs[change->index];
    if (!editor->in_place || g_hash_table_contains(editor->copied, GUINT_TO_POINTER(span.start)))
        return FALSE;
    if (change->removes) {
        pair->removable++;
        tc_plan_remove(editor->plan, tc_text_with_remark(span));
        return TRUE;
    }
    /* On top of other metrics, a conditional may go the other way. */
    const TcMetricKern *kern = tc_metrics_kern(editor->mtx->metrics, change->left, change->right);
    if (kern && kern->origin.span.source == span.source && kern->origin.span.start == span.start &&
        kern->amount == statement->amount && statement->amount_argument.source == span.source &&
        !(change->over_base && statement->place.conditionals > 0))
        pair->winner = statement;
    return FALSE;
}

static void survey(Editor *editor)
{
    for (guint index = 0; index < editor->mtx->kerns->len; index++) {
        const TcMtxKern *statement = tc_mtx_kern(editor->mtx, index);
        const char *right = statement->right.text;
        const TcKernChange *change =
            right ? tc_kern_changes_find(editor->changes, statement->left.text, right) : NULL;
        if (!sets_pair(statement)) {
            /* It would copy or remove a new kern that stood before it. */
            g_hash_table_remove_all(editor->last_of);
            editor->last = NULL;
            if (change && statement->command == TC_KERNING_UNSET && statement->place.conditionals == 0)
                editor->pairs[change->index].unset = statement;
            if (copies(statement))
                editor->last_copy = statement;
        } else if (is_written_here(editor->plan, statement) &&
                   !(change && meet_statement(editor, statement, change)) &&
                   statement->place.conditionals == 0) {
            g_hash_table_insert(editor->last_of, (gpointer)statement->left.text, (gpointer)statement);
            editor->last = statement;
        }
    }
}

static void add_ending(Editor *editor, const char *line)
{
    g_string_append_printf(editor->ending, "%s%s", editor->ending->len ? "\n" : "", line);
}

static void change_in_place(Editor *editor, const TcKernChange *change, const TcMtxKern *statement)
{
    const TcSpan span = statement->place.span;
    g_autofree char *amount = g_strdup_printf("%d", tc_mtx_amount(change));
    if (change->over_base && statement->command == TC_KERNING_SET)
        tc_plan_replace(editor->plan, span.start + 1, span.start + 1, "re");
    tc_plan_replace_argument(editor->plan, statement->amount_argument, amount);
    if (statement->place.conditionals > 0)
        tc_plan_warn(editor->plan, "edit-conditional", span,
                     _("the kern %s %s stands in a conditional, and changes only where that branch is taken"),
                     change->left, change->right);
}

static void set_pair(Editor *editor, const TcKernChange *change)
{
    const TcMtx *mtx = editor->mtx;
    const TcMetricKern *old = tc_metrics_kern(mtx->metrics, change->left, change->right);
    const int amount = tc_mtx_amount(change);
    if (old && !old->unknown && old->amount == amount &&
        (!change->over_base || old->command == TC_KERNING_RESET))
        return;
    if (editor->pairs[change->index].winner) {
        change_in_place(editor, change, editor->pairs[change->index].winner);
        return;
    }
    const gboolean resets = old || change->over_base || !mtx->kerns_on || !editor->in_place;
    const double written = mtx->raw_scale ? round((double)amount * UNSCALED / mtx->raw_scale) : amount;
    g_autofree char *line = g_strdup_printf(
        "\\%s{%s}{%s}{%d}", tc_kerning_command_name(resets ? TC_KERNING_RESET : TC_KERNING_SET), change->left,
        change->right, (int)written);
    const TcMtxKern *kin = g_hash_table_lookup(editor->last_of, change->left);
    if (!old && editor->in_place && editor->last)
        tc_plan_insert_after(editor->plan, (kin ? kin : editor->last)->place.span, line);
    else
        add_ending(editor, line);
}

static void remove_pair(Editor *editor, const TcKernChange *change)
{
    const Pair *pair = &editor->pairs[change->index];
    const TcMetricKern *old = tc_metrics_kern(editor->mtx->metrics, change->left, change->right);
    g_autoptr(GPtrArray) hidden = old ? tc_metrics_list_hidden_kerns(editor->mtx->metrics, old) : NULL;
    const gboolean remains = old && hidden->len >= pair->removable;
    /* A copy may bring the pair back from the metrics below. */
    const gboolean unset = pair->unset && (!editor->last_copy || editor->last_copy < pair->unset);
    if (!remains && (unset || !change->over_base))
        return;
    const char *problem = tc_edit_check_name(TC_KIND_MTX, change->left);
    problem = problem ? problem : tc_edit_check_name(TC_KIND_MTX, change->right);
    g_autofree char *line = g_strdup_printf("\\unsetkerns{%s}{%s}", change->left, change->right);
    if (problem)
        tc_plan_refuse(editor->plan, "edit-invalid", old ? old->origin.span : (TcSpan){0}, "%s", problem);
    else
        add_ending(editor, line);
}

static void propose(TcPlan *plan, const TcKernChanges *changes, gboolean in_place)
{
    g_autofree Pair *pairs = g_new0(Pair, changes->list->len);
    g_autoptr(GHashTable) copied = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) last_of = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GString) ending = g_string_new(NULL);
    Editor editor = {plan, plan->model->mtx, changes, in_place, pairs, copied, last_of, NULL, NULL, ending};
    note_copies(&editor);
    survey(&editor);
    for (guint index = 0; index < changes->list->len; index++) {
        const TcKernChange *change = g_ptr_array_index(changes->list, index);
        if (change->removes)
            remove_pair(&editor, change);
        else
            set_pair(&editor, change);
        if (change->amount != tc_mtx_amount(change))
            tc_plan_warn(plan, "edit-rounded", (TcSpan){0}, "%s",
                         _("fontinst has only whole amounts, so kerns are rounded"));
    }
    if (!tc_plan_is_open(plan))
        return;
    if (ending->len > 0)
        tc_plan_insert_lines(plan, editor.mtx->ending, TRUE, ending->str);
    if (plan->patches->len == 0)
        tc_plan_keep(plan);
    else
        tc_plan_check(plan, tc_mtx_verify, changes);
}

/* Whether the last two statements are these already. */
static gboolean ends_with(const TcMtx *mtx, TcKerningCommand drop, TcKerningCommand copy,
                          const TcIntent *intent)
{
    if (mtx->kerns->len < 2)
        return FALSE;
    const TcMtxKern *first = tc_mtx_kern(mtx, mtx->kerns->len - 2);
    const TcMtxKern *second = first + 1;
    return first->command == drop && g_str_equal(first->left.text, intent->glyph) &&
           second->command == copy && g_str_equal(second->left.text, intent->glyph) &&
           g_str_equal(second->right.text, intent->like) && second->amount == UNSCALED &&
           first->place.conditionals + second->place.conditionals == 0;
}

/* The commands also reach the kerns of the metrics below, which this file alone does not show. */
static void kern_like(TcPlan *plan)
{
    static const TcKerningCommand commands[][2] = {
        [TC_SIDE_LEFT] = {TC_KERNING_DROP_LEFT, TC_KERNING_COPY_LEFT},
        [TC_SIDE_RIGHT] = {TC_KERNING_DROP_RIGHT, TC_KERNING_COPY_RIGHT},
        [TC_SIDE_BOTH] = {TC_KERNING_DROP_BOTH, TC_KERNING_COPY_BOTH},
    };
    const TcIntent *intent = plan->intent;
    const TcMtx *mtx = plan->model->mtx;
    const TcKerningCommand drop = commands[intent->sides][0];
    const TcKerningCommand copy = commands[intent->sides][1];
    if (g_str_equal(intent->glyph, intent->like) || ends_with(mtx, drop, copy, intent)) {
        tc_plan_keep(plan);
        return;
    }
    g_autoptr(TcKernChanges) changes = tc_kern_changes_new(NULL, 0);
    g_autoptr(GPtrArray) kerns = tc_metrics_list_kerns(mtx->metrics);
    for (guint index = 0; index < kerns->len; index++) {
        const TcMetricKern *kern = g_ptr_array_index(kerns, index);
        tc_kern_changes_mimic(changes, intent, kern->left, kern->right, kern->amount);
    }
    g_autofree char *lines =
        g_strdup_printf("\\%s{%s}\n\\%s{%s}{%s}{%d}", tc_kerning_command_name(drop), intent->glyph,
                        tc_kerning_command_name(copy), intent->glyph, intent->like, UNSCALED);
    tc_plan_insert_lines(plan, mtx->ending, TRUE, lines);
    tc_plan_check(plan, tc_mtx_verify, changes);
}

void tc_plan_mtx(TcPlan *plan)
{
    const TcMtx *mtx = plan->model->mtx;
    if (plan->intent->operation == TC_EDIT_KERN_LIKE) {
        kern_like(plan);
    } else {
        g_autoptr(TcKernChanges) changes = tc_kern_changes_new(plan->intent, plan->count);
        propose(plan, changes, TRUE);
        if (tc_plan_is_open(plan))
            propose(plan, changes, FALSE);
    }
    if (tc_plan_is_open(plan) && mtx->raw_scale != UNSCALED)
        tc_plan_refuse(plan, "edit-unsafe", mtx->ending,
                       _("rawscale is %d here, and no whole number scales to that amount"), mtx->raw_scale);
    else if (tc_plan_is_open(plan))
        tc_plan_refuse(
            plan, "edit-unsafe", mtx->ending,
            _("a kern command would not have its usual effect here; it may be switched off or redefined"));
}
