/* Makes a command or a composition variable. What it gave until now stays as the encoding's own variant. */
#include "edit/latex/blocks.h"
#include "edit/latex/listing.h"
#include "edit/latex/relaxed.h"

#include <glib/gi18n-lib.h>

typedef struct {
    TcRelencSubject subject; /* it has a path if the encoding must get one */
    const TcTextCommand *old;
} Goal;

static gboolean stops_it(TcRelencFault fault)
{
    return fault == TC_RELENC_REPEATED || fault == TC_RELENC_PROVIDED_FIRST ||
           fault == TC_RELENC_COMMAND_ARGUMENT;
}

static gboolean is_subject(const TcVariable *variable, const TcRelencSubject *subject)
{
    return g_str_equal(variable->encoding, subject->encoding) &&
           g_str_equal(variable->command, subject->command) &&
           g_strcmp0(variable->argument, subject->argument) == 0;
}

static gboolean is_soundly_variable(const TcNfssListing *listing, const TcRelencSubject *subject)
{
    gboolean found = FALSE;
    for (guint index = 0; index < listing->variables->len; index++) {
        const TcVariable *variable = g_ptr_array_index(listing->variables, index);
        if (is_subject(variable, subject) && stops_it(variable->fault))
            return FALSE;
        found |= is_subject(variable, subject);
    }
    return found;
}

static gboolean keeps_slot(const TcNfssListing *listing, const TcTextCommand *old)
{
    for (guint index = 0; index < listing->variants->len; index++) {
        const TcVariant *variant = g_ptr_array_index(listing->variants, index);
        if (variant->is_default && variant->slot == old->slot && g_str_equal(variant->command, old->name) &&
            g_strcmp0(variant->argument, old->argument) == 0)
            return TRUE;
    }
    return FALSE;
}

static gboolean verify(const TcPlan *plan, const TcModel *after, gconstpointer data)
{
    const Goal *goal = data;
    return is_soundly_variable(after->latex, &goal->subject) &&
           tc_find_path(after->latex->paths, goal->subject.encoding, NULL) &&
           (!goal->old || goal->old->slot < 0 || keeps_slot(after->latex, goal->old)) &&
           tc_relenc_same_besides(plan->model->latex, after->latex, &goal->subject);
}

/* Without a path, the command would stop working. */
static void add_path(TcPlan *plan, const Goal *goal, const TcSpot *spot)
{
    g_auto(GStrv) blocks = tc_blocks_parse(TC_USUAL_BLOCKS);
    g_autofree char *lines = tc_spell_path(goal->subject.encoding, NULL, (const char *const *)blocks);
    if (goal->subject.path)
        tc_plan_write_at(plan, spot, lines);
    tc_relenc_warn_if_new(plan, goal->subject.encoding);
}

static const char *variable_declarer(const TcTextCommand *old)
{
    if (old->type == TC_TEXT_COMMAND)
        return "\\DeclareTextVariableCommand";
    return old->type == TC_TEXT_ACCENT ? "\\DeclareTextVariableAccent" : "\\DeclareTextVariableSymbol";
}

/* The package lets TeX expand the argument inside a name, which a command does not survive. */
static char *spell_argument(const char *argument)
{
    return g_strconcat(*argument == '\\' ? "\\string" : "", argument, NULL);
}

static char *spell_composition(const Goal *goal)
{
    const TcRelencSubject *subject = &goal->subject;
    g_autofree char *argument = spell_argument(subject->argument);
    g_autofree char *variable = g_strdup_printf("\\DeclareVariableTextComposition{%s}{%s}{%s}",
                                                subject->command, subject->encoding, argument);
    if (goal->old)
        return g_steal_pointer(&variable);
    g_autofree char *built = tc_spell_built(subject->command, subject->argument);
    return g_strdup_printf("\\DeclareTextCompositeCommand{%s}{%s}{%s}{%s}\n%s", subject->command,
                           subject->encoding, subject->argument, built, variable);
}

/* NULL for a macro that would have to be copied. */
static char *spell_declaration(const Goal *goal)
{
    const TcRelencSubject *subject = &goal->subject;
    if (subject->argument)
        return spell_composition(goal);
    if (!goal->old)
        return g_strdup_printf("\\DeclareTextVariableCommandNoDefault{%s}{%s}", subject->command,
                               subject->encoding);
    return goal->old->slot < 0 ? NULL
                               : g_strdup_printf("%s{%s}{%s}{%d}", variable_declarer(goal->old),
                                                 subject->command, subject->encoding, goal->old->slot);
}

static void declare(TcPlan *plan, const Goal *goal)
{
    TcWrittenCall call;
    const gboolean written = goal->old && tc_call_of_command(goal->old, &call);
    if (written && !goal->old->argument && tc_place_is_here(plan, call.span)) {
        const TcSpan declarer = goal->old->origin.span;
        add_path(plan, goal, &(TcSpot){call.span, TRUE});
        tc_plan_replace(plan, declarer.start, declarer.end, variable_declarer(goal->old));
        tc_plan_check(plan, verify, goal);
        return;
    }
    g_autofree char *lines = spell_declaration(goal);
    g_autoptr(GArray) spots = tc_spots_new();
    if (goal->old)
        tc_spots_add(spots, plan, tc_place_of(&goal->old->origin, written ? &call : NULL), FALSE);
    tc_spots_add_ends(spots, plan);
    for (guint index = 0; lines && index < spots->len && tc_plan_is_open(plan); index++) {
        add_path(plan, goal, &g_array_index(spots, TcSpot, index));
        tc_plan_write_at(plan, &g_array_index(spots, TcSpot, index), lines);
        tc_plan_check(plan, verify, goal);
    }
}

static void mend_declaration(TcPlan *plan, const TcVariable *variable)
{
    const TcRelencCall *call = &variable->call;
    if (variable->fault == TC_RELENC_REPEATED) {
        tc_plan_remove_declaration(plan, call->whole);
    } else if (variable->fault == TC_RELENC_PROVIDED_FIRST) {
        tc_plan_replace(plan, call->origin.span.start, call->origin.span.end, "\\DeclareTextVariableCommand");
    } else if (variable->fault == TC_RELENC_COMMAND_ARGUMENT) {
        g_autofree char *argument = spell_argument(variable->argument);
        tc_plan_respell(plan, call->arguments[call->argument_count - 1], argument);
    }
}

static void mend(TcPlan *plan, const Goal *goal, const TcVariable *first)
{
    const GPtrArray *variables = plan->model->latex->variables;
    if (tc_place_is_here(plan, first->call.origin.site))
        add_path(plan, goal, &(TcSpot){first->call.origin.site, TRUE});
    for (guint index = 0; index < variables->len; index++) {
        const TcVariable *variable = g_ptr_array_index(variables, index);
        if (is_subject(variable, &goal->subject) && tc_relenc_is_here(plan, &variable->call))
            mend_declaration(plan, variable);
    }
    tc_plan_check(plan, verify, goal);
}

void tc_plan_variable(TcPlan *plan)
{
    const TcIntent *intent = plan->intent;
    const TcNfssListing *listing = plan->model->latex;
    const char *encoding = intent->encoding ? intent->encoding : plan->model->encoding;
    if (!encoding) {
        tc_plan_refuse(plan, "edit-invalid", (TcSpan){0}, _("this file declares no encoding"));
        return;
    }
    Goal goal = {.subject = {.encoding = encoding,
                             .path = tc_find_path(listing->paths, encoding, NULL) ? NULL : encoding,
                             .command = intent->command,
                             .argument = intent->argument},
                 .old = tc_listing_find_command(listing, encoding, intent->command, intent->argument)};
    const TcVariable *variable =
        tc_find_variable(listing->variables, encoding, intent->command, intent->argument);
    /* Each variant of a variable command can have its own compositions. */
    if (!variable && !goal.old)
        variable = tc_find_variable(listing->variables, encoding, intent->command, NULL);
    if (variable)
        goal.subject.argument = variable->argument;

    if (variable && !goal.subject.path && is_soundly_variable(listing, &goal.subject))
        tc_plan_keep(plan);
    else if (variable)
        mend(plan, &goal, variable);
    else if (intent->argument && !tc_listing_find_command(listing, encoding, intent->command, NULL))
        tc_plan_refuse(plan, "edit-no-accent", (TcSpan){0}, _("%s is not declared in %s"), intent->command,
                       encoding);
    else
        declare(plan, &goal);

    TcWrittenCall call;
    g_autofree char *use = tc_spell_use(intent->command, intent->argument);
    if (tc_plan_is_open(plan) && !variable && goal.old &&
        !(tc_call_of_command(goal.old, &call) && tc_place_is_here(plan, call.span)))
        tc_plan_refuse_foreign(plan, &goal.old->origin, use);
}
