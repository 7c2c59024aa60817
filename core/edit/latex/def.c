/* Edits of the text commands in a .def file. The last declaration of a command wins, so a later one can
 * override. */
#include "edit/intent.h"
#include "edit/latex/listing.h"
#include "edit/latex/place.h"
#include "edit/tex-text.h"

#include <glib/gi18n-lib.h>

typedef struct {
    const TcTextCommand *old; /* NULL for a new command */
    TcTextCommand wanted;
    gboolean removes;
} Change;

/* How a removal is tried, from the neatest way on. */
typedef enum { REMOVE_TEXT, REMOVE_TWINS_TOO, UNDECLARE } Removal;

static gboolean is_written_here(const TcPlan *plan, const TcTextCommand *command, TcWrittenCall *call)
{
    return command && tc_call_of_command(command, call) && tc_place_is_here(plan, call->span);
}

static TcSpan place_of(const TcTextCommand *command)
{
    TcWrittenCall call;
    return tc_place_of(&command->origin, tc_call_of_command(command, &call) ? &call : NULL);
}

static char *describe(const TcTextCommand *command)
{
    return command->argument ? g_strdup_printf("%s{%s}", command->name, command->argument)
                             : g_strdup(command->name);
}

static gboolean verify(const TcPlan *plan, const TcModel *after, gconstpointer goal)
{
    const GArray *changes = goal;
    const TcNfssListing *before = plan->model->latex;
    g_autoptr(GPtrArray) wanted = g_ptr_array_copy(before->commands, NULL, NULL);
    for (guint index = 0; index < changes->len; index++) {
        Change *change = &g_array_index(changes, Change, index);
        g_ptr_array_remove_fast(wanted, (gpointer)change->old);
        if (!change->removes)
            g_ptr_array_add(wanted, &change->wanted);
    }
    return tc_listing_same_commands(wanted, after->latex->commands) &&
           tc_listing_same_fonts(before, after->latex, NULL) &&
           tc_listing_count_lost_composites(after->latex) <= tc_listing_count_lost_composites(before);
}

/* Symbols and accents go by slot, composites by accent; the best kin of those is the last. */
static int kinship(const TcTextCommand *command, const TcTextCommand *wanted)
{
    if (!g_str_equal(command->encoding, wanted->encoding))
        return 0;
    if (command->type != wanted->type)
        return 1;
    if (wanted->argument)
        return g_str_equal(command->name, wanted->name) ? 3 : 2;
    return command->slot <= wanted->slot ? 3 + command->slot : 2;
}

static const TcTextCommand *find_kin(const TcPlan *plan, const TcTextCommand *wanted)
{
    const GPtrArray *commands = plan->model->latex->commands;
    const TcTextCommand *kin = NULL;
    for (guint index = 0; index < commands->len; index++) {
        const TcTextCommand *command = g_ptr_array_index(commands, index);
        if (tc_place_is_here(plan, command->origin.site) &&
            kinship(command, wanted) >= (kin ? kinship(kin, wanted) : 1))
            kin = command;
    }
    return kin;
}

static char *spell_declaration(const TcPlan *plan, const TcTextCommand *wanted)
{
    const TcTextCommand *kin = find_kin(plan, wanted);
    TcWrittenCall call;
    const gboolean follows = is_written_here(plan, kin, &call) && kin->type == wanted->type;
    g_autofree char *slot =
        tc_place_spell_slot(wanted->slot, follows ? call.arguments[call.count - 1] : (TcSpan){0});
    /* A file may name its encoding by \LastDeclaredEncoding, which is right only near the kin. */
    const gboolean one_encoding = plan->model->latex->encodings->len == 1;
    const char *const arguments[] = {wanted->name, follows && one_encoding ? NULL : wanted->encoding,
                                     wanted->argument ? wanted->argument : slot, slot};
    return tc_place_spell(tc_call_declarer(wanted->type), arguments, wanted->argument ? 4 : 3,
                          follows ? &call : NULL);
}

static void rewrite(TcPlan *plan, const Change *change, const TcWrittenCall *call)
{
    if (change->old->type == change->wanted.type) {
        const TcSpan argument = call->arguments[call->count - 1];
        g_autofree char *slot = tc_place_spell_slot(change->wanted.slot, argument);
        tc_plan_respell(plan, argument, slot);
        return;
    }
    g_autofree char *lines = spell_declaration(plan, &change->wanted);
    g_autofree char *line_break = tc_text_line_break(call->span.source, call->span.start);
    g_autoptr(GString) text = g_string_new(lines);
    g_string_replace(text, "\n", line_break, 0);
    tc_plan_replace(plan, call->span.start, call->span.end, text->str);
}

static void add_line(GString *lines, const char *line)
{
    g_string_append_printf(lines, "%s%s", lines->len ? "\n" : "", line);
}

static void propose_removal(TcPlan *plan, const TcTextCommand *old, Removal removal, GString *lines)
{
    TcWrittenCall call;
    const gboolean written = is_written_here(plan, old, &call);
    const gboolean undeclares =
        !old->argument && (removal == UNDECLARE || !tc_place_is_here(plan, old->origin.site));
    if (written && removal == REMOVE_TWINS_TOO)
        tc_plan_remove_twins(plan, &call, tc_call_declarer(old->type),
                             old->argument ? 3 : MIN(2, call.count));
    if (undeclares) {
        g_autofree char *line = g_strdup_printf("\\UndeclareTextCommand{%s}{%s}", old->name, old->encoding);
        add_line(lines, line);
    } else if (tc_place_is_here(plan, old->origin.site)) {
        tc_plan_remove_declaration(plan, place_of(old));
    }
}

static const TcTextCommand *first_composite(const TcNfssListing *listing, const TcTextCommand *accent)
{
    for (guint index = 0; !accent->argument && index < listing->commands->len; index++) {
        const TcTextCommand *command = g_ptr_array_index(listing->commands, index);
        if (command->argument && g_str_equal(command->name, accent->name) &&
            g_str_equal(command->encoding, accent->encoding))
            return command;
    }
    return NULL;
}

static void warn_of_missing_accent(TcPlan *plan, const Change *change)
{
    const TcNfssListing *listing = plan->model->latex;
    const TcTextCommand *wanted = &change->wanted;
    const TcTextCommand *orphan = change->removes ? first_composite(listing, wanted) : NULL;
    if (orphan || (!change->old && wanted->argument &&
                   !tc_listing_find_command(listing, wanted->encoding, wanted->name, NULL)))
        tc_plan_warn(
            plan, "edit-no-accent", orphan ? orphan->origin.site : (TcSpan){0},
            _("%s now has composites in %s but no declaration of its own, so it fails on other letters"),
            wanted->name, wanted->encoding);
}

/* Changes what this file spells out, and gives the lines that must be added for the rest. */
static char *propose(TcPlan *plan, const GArray *changes, Removal removal)
{
    GString *lines = g_string_new(NULL);
    for (guint index = 0; index < changes->len; index++) {
        const Change *change = &g_array_index(changes, Change, index);
        TcWrittenCall call;
        if (change->removes) {
            propose_removal(plan, change->old, removal, lines);
        } else if (is_written_here(plan, change->old, &call)) {
            rewrite(plan, change, &call);
        } else {
            g_autofree char *line = spell_declaration(plan, &change->wanted);
            add_line(lines, line);
        }
        warn_of_missing_accent(plan, change);
    }
    return g_string_free(lines, FALSE);
}

static GArray *find_spots(const TcPlan *plan, const Change *change)
{
    const TcNfssListing *listing = plan->model->latex;
    const TcTextCommand *wanted = &change->wanted;
    const TcTextCommand *kin = change->old ? change->old : find_kin(plan, wanted);
    const TcTextCommand *composite = first_composite(listing, wanted);
    GArray *spots = tc_spots_new();
    if (kin)
        tc_spots_add(spots, plan, place_of(kin), FALSE);
    if (composite)
        tc_spots_add(spots, plan, place_of(composite), TRUE);
    tc_spots_add_ends(spots, plan);
    return spots;
}

static void try_spots(TcPlan *plan, const GArray *changes, Removal removal)
{
    g_autoptr(GArray) spots = find_spots(plan, &g_array_index(changes, Change, changes->len - 1));
    for (guint index = 0; index < spots->len; index++) {
        g_autofree char *lines = propose(plan, changes, removal);
        if (*lines)
            tc_plan_write_at(plan, &g_array_index(spots, TcSpot, index), lines);
        if (tc_plan_check(plan, verify, changes) || !*lines)
            return;
    }
}

static void refuse(TcPlan *plan, const GArray *changes)
{
    for (guint index = 0; index < changes->len; index++) {
        const TcTextCommand *old = g_array_index(changes, Change, index).old;
        TcWrittenCall call;
        if (old && !is_written_here(plan, old, &call)) {
            g_autofree char *name = describe(old);
            tc_plan_refuse_foreign(plan, &old->origin, name);
            return;
        }
    }
    const Change *first = &g_array_index(changes, Change, 0);
    g_autofree char *name = describe(&first->wanted);
    tc_plan_refuse(plan, "edit-unsafe", first->old ? first->old->origin.site : (TcSpan){0},
                   _("LaTeX would not see just this change of %s; the source shows why"), name);
}

static void list_command_change(const TcPlan *plan, const char *encoding, GArray *changes)
{
    const TcIntent *intent = plan->intent;
    const TcOperation operation = intent->operation;
    const gboolean removes = operation == TC_EDIT_REMOVE_COMMAND;
    const char *argument = removes || operation == TC_EDIT_SET_COMPOSITE ? intent->argument : NULL;
    const TcTextType type = operation == TC_EDIT_SET_ACCENT ? TC_TEXT_ACCENT : TC_TEXT_SYMBOL;
    const Change change = {
        .old = tc_listing_find_command(plan->model->latex, encoding, intent->command, argument),
        .wanted = {.type = argument ? TC_TEXT_COMPOSITE : type,
                   .encoding = encoding,
                   .name = intent->command,
                   .argument = argument,
                   .slot = intent->slot},
        .removes = removes};
    if (change.old ? removes || change.old->type != change.wanted.type || change.old->slot != intent->slot
                   : !removes)
        g_array_append_val(changes, change);
}

static void list_slot_changes(TcPlan *plan, const char *encoding, GArray *changes)
{
    const TcIntent *intent = plan->intent;
    const GPtrArray *commands = plan->model->latex->commands;
    const gboolean moves = intent->operation == TC_EDIT_MOVE_SLOT;
    gboolean occupied = FALSE;
    for (guint index = 0; index < commands->len; index++) {
        const TcTextCommand *command = g_ptr_array_index(commands, index);
        if (command->slot < 0 || !g_str_equal(command->encoding, encoding))
            continue;
        Change change = {command, *command,
                         intent->operation == TC_EDIT_CLEAR_SLOT && command->slot == intent->slot};
        change.wanted.slot = tc_intent_destination(intent, command->slot);
        occupied |= command->slot == intent->slot;
        if (moves && command->slot == intent->target && command->slot != intent->slot) {
            g_autofree char *name = describe(command);
            tc_plan_refuse(plan, "edit-occupied", place_of(command), _("slot %d already holds \"%s\""),
                           intent->target, name);
            return;
        }
        if (change.removes || change.wanted.slot != command->slot)
            g_array_append_val(changes, change);
    }
    if (moves && !occupied)
        tc_plan_refuse(plan, "edit-empty", (TcSpan){0}, _("slot %d is empty"), intent->slot);
}

void tc_plan_def(TcPlan *plan)
{
    const TcIntent *intent = plan->intent;
    const char *encoding = intent->encoding ? intent->encoding : plan->model->encoding;
    g_autoptr(GArray) changes = g_array_new(FALSE, FALSE, sizeof(Change));
    if (!encoding)
        tc_plan_refuse(plan, "edit-invalid", (TcSpan){0}, _("this file declares no encoding"));
    else if (intent->operation == TC_EDIT_CLEAR_SLOT || tc_intent_has_target(intent))
        list_slot_changes(plan, encoding, changes);
    else
        list_command_change(plan, encoding, changes);
    if (!tc_plan_is_open(plan))
        return;
    if (changes->len == 0) {
        tc_plan_keep(plan);
        return;
    }

    const Removal last = g_array_index(changes, Change, 0).removes ? UNDECLARE : REMOVE_TEXT;
    for (Removal removal = REMOVE_TEXT; removal <= last && tc_plan_is_open(plan); removal++)
        try_spots(plan, changes, removal);
    if (tc_plan_is_open(plan))
        refuse(plan, changes);
}
