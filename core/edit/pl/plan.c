/* Edits of the ligatures and kerns of a PL or VPL file. Only the first step for a pair applies. */
#include "edit/kerns.h"
#include "edit/pl/verify.h"
#include "font/ligature.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum { PER_EM = 1000 };

typedef struct {
    TcPlan *plan;
    const TcTfm *tfm;
    TcPlGoal goal;
    gboolean changed;
} Editor;

/* TC_PL_START for the boundary. */
static int number_of(const char *name)
{
    return g_str_equal(name, TC_BOUNDARY_NAME) ? TC_PL_START : (int)g_ascii_strtoull(name, NULL, 10);
}

static GArray *rules_of(Editor *editor, int program)
{
    GArray **rules = &editor->goal.programs[program];
    if (*rules)
        return *rules;
    *rules = g_array_new(FALSE, FALSE, sizeof(TcPlRule));
    for (int index = tc_pl_program(editor->tfm, program); index != TC_TFM_NONE;) {
        const TcPlRule rule = {.step = *tc_tfm_step(editor->tfm, index), .origin = index};
        g_array_append_val(*rules, rule);
        index = rule.step.following;
    }
    return *rules;
}

static TcPlRule *find_rule(Editor *editor, int program, int right)
{
    GArray *rules = rules_of(editor, program);
    for (guint index = 0; index < rules->len; index++) {
        TcPlRule *rule = &g_array_index(rules, TcPlRule, index);
        if (!rule->removed && rule->step.right == right)
            return rule;
    }
    return NULL;
}

static gboolean is_ligature(const TcPlRule *rule)
{
    return rule && rule->step.kind != TC_TFM_NONE;
}

static gboolean require_char(Editor *editor, int number)
{
    if (number == TC_PL_START || tc_tfm_has(editor->tfm, number))
        return TRUE;
    tc_plan_refuse(editor->plan, "edit-no-glyph", (TcSpan){0}, _("the font has no character in slot %d"),
                   number);
    return FALSE;
}

/* A TFM file has one field for all three. */
static gboolean require_room_for_label(Editor *editor, int program)
{
    const TcTfmChar *character = program == TC_PL_START ? NULL : &editor->tfm->chars[program];
    if (!character || (character->next_larger == TC_TFM_NONE && character->pieces[TC_TFM_REP] == TC_TFM_NONE))
        return TRUE;
    tc_plan_refuse(editor->plan, "edit-invalid", character->span,
                   _("slot %d has a NEXTLARGER or a VARCHAR, so it cannot begin a kern or a ligature"),
                   program);
    return FALSE;
}

/* A slot that no character has and no step waits for can stand for the end of a word. */
static gboolean require_boundary(Editor *editor)
{
    if (editor->goal.boundary_slot != TC_TFM_NONE)
        return TRUE;
    gboolean awaited[TC_SLOT_COUNT] = {FALSE};
    for (int index = 0; index < (int)editor->tfm->steps->len; index++)
        if (tc_tfm_step(editor->tfm, index)->right != TC_TFM_NONE)
            awaited[tc_tfm_step(editor->tfm, index)->right] = TRUE;
    for (int slot = TC_SLOT_COUNT - 1; slot >= 0; slot--) {
        if (!awaited[slot] && !tc_tfm_has(editor->tfm, slot)) {
            editor->goal.boundary_slot = slot;
            return TRUE;
        }
    }
    tc_plan_refuse(editor->plan, "edit-boundary", (TcSpan){0},
                   _("the font has no BOUNDARYCHAR, and no free slot to be one"));
    return FALSE;
}

static void set_step(Editor *editor, int program, TcLigKern step)
{
    if (!require_char(editor, program) || !require_room_for_label(editor, program) ||
        (step.right != editor->goal.boundary_slot && !require_char(editor, step.right)))
        return;
    TcPlRule *rule = find_rule(editor, program, step.right);
    if (is_ligature(rule) && step.kind == TC_TFM_NONE) {
        tc_plan_refuse(editor->plan, "edit-ligature", rule->step.span,
                       _("this pair has a ligature, so a kern would never apply; remove the ligature first"));
        return;
    }
    if (rule && rule->step.kind == step.kind &&
        (is_ligature(rule) ? rule->step.result == step.result : rule->step.kern == step.kern))
        return;
    if (rule && !is_ligature(rule) && step.kind != TC_TFM_NONE)
        tc_plan_warn(editor->plan, "edit-ligature", rule->step.span,
                     _("the ligature takes the place of the pair's kern"));

    editor->changed = TRUE;
    step.span = rule ? rule->step.span : (TcSpan){0};
    const TcPlRule changed = {step, rule ? rule->origin : TC_TFM_NONE, .changed = TRUE};
    if (rule)
        *rule = changed;
    else
        g_array_append_val(editor->goal.programs[program], changed);
}

static void remove_steps(Editor *editor, int program, int right, gboolean ligatures)
{
    GArray *rules = rules_of(editor, program);
    const TcPlRule *applied = find_rule(editor, program, right);
    for (guint index = 0; index < rules->len; index++) {
        TcPlRule *rule = &g_array_index(rules, TcPlRule, index);
        if (rule->step.right == right && !rule->removed && is_ligature(rule) == ligatures)
            editor->changed = rule->removed = TRUE;
    }
    const TcPlRule *uncovered = find_rule(editor, program, right);
    if (uncovered && uncovered != applied)
        tc_plan_warn(editor->plan, "edit-uncovered", uncovered->step.span, "%s",
                     ligatures ? _("the ligature hid this kern, which now applies")
                               : _("the kern hid this ligature, which now applies"));
}

static TcLigKern kern_step(int right, double amount)
{
    return (TcLigKern){
        .right = right, .kind = TC_TFM_NONE, .kern = (TcFix)round(amount / PER_EM * TC_FIX_ONE)};
}

static void change_pair(Editor *editor, const TcIntent *intent)
{
    const TcOperation operation = intent->operation;
    const gboolean removes = operation == TC_EDIT_REMOVE_KERN || operation == TC_EDIT_REMOVE_LIGATURE;
    const gboolean ends = number_of(intent->next) == TC_PL_START;
    if (ends && (removes ? editor->goal.boundary_slot == TC_TFM_NONE : !require_boundary(editor)))
        return;
    const int program = number_of(intent->left);
    const int right = ends ? editor->goal.boundary_slot : number_of(intent->next);
    if (right == editor->goal.boundary_slot && tc_tfm_has(editor->tfm, right))
        tc_plan_warn(editor->plan, "edit-boundary", editor->tfm->chars[right].span,
                     _("slot %d is a character and also the end of a word, so the change applies to both"),
                     right);

    if (removes)
        remove_steps(editor, program, right, operation == TC_EDIT_REMOVE_LIGATURE);
    else if (operation == TC_EDIT_SET_KERN)
        set_step(editor, program, kern_step(right, intent->amount));
    else if (require_char(editor, number_of(intent->glyph)))
        set_step(editor, program,
                 (TcLigKern){.right = right,
                             .kind = tc_ligature_kind_find(intent->op),
                             .result = number_of(intent->glyph)});
}

static const char *name_of(GStringChunk *names, int number)
{
    g_autofree char *name = g_strdup_printf("%d", number);
    return g_string_chunk_insert_const(names, name);
}

/* Pairs that have a ligature keep it. */
static void kern_like(Editor *editor, const TcIntent *given)
{
    const int glyph = number_of(given->glyph);
    const int like = number_of(given->like);
    if (glyph == TC_PL_START || like == TC_PL_START) {
        tc_plan_refuse(editor->plan, "edit-invalid", (TcSpan){0},
                       _("only a character can be kerned like another"));
        return;
    }
    if (!require_char(editor, glyph) || !require_char(editor, like))
        return;
    g_autoptr(GStringChunk) names = g_string_chunk_new(TC_SLOT_COUNT);
    g_autoptr(TcKernChanges) changes = tc_kern_changes_new(NULL, 0);
    const TcIntent intent = {
        .glyph = name_of(names, glyph), .like = name_of(names, like), .sides = given->sides};
    for (int program = 0; program < TC_PL_PROGRAMS; program++) {
        const TcLigKern *steps[TC_SLOT_COUNT];
        const gboolean exists = program == TC_PL_START || tc_tfm_has(editor->tfm, program);
        const guint count =
            exists ? tc_tfm_list_steps(editor->tfm, tc_pl_program(editor->tfm, program), steps) : 0;
        for (guint index = 0; index < count; index++)
            if (steps[index]->kind == TC_TFM_NONE)
                tc_kern_changes_mimic(changes, &intent, name_of(names, program),
                                      name_of(names, steps[index]->right),
                                      tc_fix_to_double(steps[index]->kern) * PER_EM);
    }
    for (guint index = 0; index < changes->list->len && tc_plan_is_open(editor->plan); index++) {
        const TcKernChange *change = g_ptr_array_index(changes->list, index);
        const int program = number_of(change->left);
        const int right = number_of(change->right);
        if (change->removes)
            remove_steps(editor, program, right, FALSE);
        else if (!is_ligature(find_rule(editor, program, right)))
            set_step(editor, program, kern_step(right, change->amount));
    }
}

static gboolean has_skips(const TcPlLayout *layout)
{
    for (guint index = 0; index < layout->jumps->len; index++)
        if (g_array_index(layout->jumps, TcPlJump, index).skip > 0)
            return TRUE;
    return FALSE;
}

static void write_goal(Editor *editor)
{
    TcPlan *plan = editor->plan;
    g_autoptr(TcPlLayout) layout = tc_pl_layout_read(editor->tfm);
    /* fontinst ignores SKIP when it reads a property list, so a file that has none gets none if it can. */
    TcPlMoving moving = has_skips(layout) ? TC_PL_MOVE_NONE : TC_PL_MOVE_SHARED;
    for (; moving <= TC_PL_MOVE_ALL && tc_plan_is_open(plan); moving++) {
        g_autoptr(TcPlTable) table = tc_pl_table_new(editor->tfm, &editor->goal, moving);
        if (!tc_pl_table_fits(table))
            continue;
        tc_plan_write_table(plan, layout, table, editor->goal.boundary_slot);
        tc_plan_check(plan, tc_pl_verify, &editor->goal);
    }
    if (tc_plan_is_open(plan))
        return;
    /* A font that has a loop must stay editable, or it could not be mended. */
    const TcLigKern *loop = tc_pl_find_loop(plan->edit->result->tfm);
    if (loop && !tc_pl_find_loop(editor->tfm)) {
        g_autofree char *text = tc_span_text(loop->span);
        tc_plan_refuse(
            plan, "edit-loop", (TcSpan){0},
            _("from %s on, the ligatures would never come to an end, and pltotf would drop them all"), text);
    }
}

void tc_plan_pl(TcPlan *plan)
{
    const TcTfm *tfm = plan->model->tfm;
    Editor editor = {.plan = plan, .tfm = tfm, .goal.boundary_slot = tfm->boundary_slot};
    for (guint index = 0; index < plan->count && tc_plan_is_open(plan); index++) {
        if (plan->intent[index].operation == TC_EDIT_KERN_LIKE)
            kern_like(&editor, &plan->intent[index]);
        else
            change_pair(&editor, &plan->intent[index]);
    }
    if (tc_plan_is_open(plan) && editor.changed)
        write_goal(&editor);
    else if (tc_plan_is_open(plan))
        tc_plan_keep(plan);
    for (int program = 0; program < TC_PL_PROGRAMS; program++)
        g_clear_pointer(&editor.goal.programs[program], g_array_unref);
}
