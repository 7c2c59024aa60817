/* Edits of relenc's variants. Whether a letter is a variable composition or a composition of a variant is
 * for the encoding to say, so both are proposed, and the reader tells which one a search would find. */
#include "edit/latex/relaxed.h"

#include <glib/gi18n-lib.h>

enum { FONT_PARTS = 4 };

typedef struct {
    TcVariant wanted;
    gboolean removes;
    GPtrArray *old;       /* TcVariant: all that the file has for these fonts and this use */
    TcRelencFault *fault; /* gets what is wrong with a proposal that is right in all else */
} Goal;

static GPtrArray *find_variants(const TcNfssListing *listing, const TcIntent *intent)
{
    GPtrArray *found = g_ptr_array_new();
    for (guint index = 0; index < listing->variants->len; index++) {
        TcVariant *variant = g_ptr_array_index(listing->variants, index);
        g_autofree char *scope = tc_variant_scope(variant);
        if (g_str_equal(scope, intent->scope) && g_str_equal(variant->command, intent->command) &&
            g_strcmp0(variant->argument, intent->argument) == 0)
            g_ptr_array_add(found, variant);
    }
    return found;
}

static gboolean same_but_for_spaces(const char *one, const char *other)
{
    for (;; one++, other++) {
        one += strspn(one, " ");
        other += strspn(other, " ");
        if (*one != *other || !*one)
            return *one == *other;
    }
}

static gboolean defines(const TcVariant *variant, const TcVariant *wanted)
{
    return variant->role == wanted->role && variant->form == wanted->form && variant->slot == wanted->slot &&
           (wanted->form != TC_FORM_MACRO || same_but_for_spaces(variant->body, wanted->body));
}

static gboolean is_unsought(TcRelencFault fault)
{
    return fault == TC_RELENC_NOT_VARIABLE || fault == TC_RELENC_HIDDEN;
}

static gboolean is_reached(const TcPlan *plan, const TcNfssListing *listing, const Goal *goal)
{
    g_autoptr(GPtrArray) found = find_variants(listing, plan->intent);
    if (goal->removes)
        return found->len == 0;
    gboolean reached = FALSE;
    for (guint index = 0; index < found->len; index++) {
        const TcVariant *variant = g_ptr_array_index(found, index);
        /* What a macro or another file declares cannot be taken out, only overridden. */
        if (!defines(variant, &goal->wanted)) {
            if (tc_relenc_is_here(plan, &variant->call) && !variant->is_default)
                return FALSE;
            continue;
        }
        *goal->fault = variant->fault;
        reached = variant->fault == TC_RELENC_SOUND || variant->fault == TC_RELENC_UNREACHED ||
                  (is_unsought(variant->fault) && plan->intent->role_is_known);
    }
    return reached;
}

static gboolean verify(const TcPlan *plan, const TcModel *after, gconstpointer data)
{
    const Goal *goal = data;
    const TcIntent *intent = plan->intent;
    const TcRelencSubject subject = {.encoding = goal->wanted.font.encoding,
                                     .command = intent->command,
                                     .argument = intent->argument,
                                     .scope = intent->scope};
    return tc_relenc_same_besides(plan->model->latex, after->latex, &subject) &&
           is_reached(plan, after->latex, goal);
}

static gboolean is_own_line(const TcPlan *plan, const TcVariant *variant)
{
    return !variant->is_default && tc_relenc_is_here(plan, &variant->call);
}

/* Only the number changes, so the line keeps its layout. */
static void try_slot(TcPlan *plan, const Goal *goal)
{
    const TcVariant *old = goal->old->len == 1 ? g_ptr_array_index(goal->old, 0) : NULL;
    if (!old || old->form != goal->wanted.form || old->role != goal->wanted.role || old->slot < 0 ||
        !tc_relenc_is_here(plan, &old->call))
        return;
    const TcSpan argument = old->call.arguments[old->call.argument_count - 1];
    g_autofree char *slot = tc_place_spell_slot(goal->wanted.slot, argument);
    tc_plan_respell(plan, argument, slot);
    tc_plan_check(plan, verify, goal);
}

/* Puts `line` in place of the last old declaration, or with NULL only takes them all out. */
static gboolean replace_old(TcPlan *plan, const Goal *goal, const char *line)
{
    gboolean any = FALSE;
    for (guint index = 0; index < goal->old->len; index++) {
        const TcVariant *old = g_ptr_array_index(goal->old, index);
        if (!is_own_line(plan, old))
            continue;
        if (line && index + 1 == goal->old->len)
            tc_plan_replace(plan, old->call.whole.start, old->call.whole.end, line);
        else
            tc_plan_remove_declaration(plan, old->call.whole);
        any = TRUE;
    }
    return any;
}

static GArray *find_spots(const TcPlan *plan, const Goal *goal)
{
    const GPtrArray *variants = plan->model->latex->variants;
    const TcVariant *composition = NULL;
    const TcVariant *kin = NULL;
    int kinship = 0;
    for (guint index = 0; index < variants->len; index++) {
        const TcVariant *variant = g_ptr_array_index(variants, index);
        if (!is_own_line(plan, variant) || g_ptr_array_find(goal->old, variant, NULL))
            continue;
        g_autofree char *scope = tc_variant_scope(variant);
        const gboolean same_fonts = g_str_equal(scope, plan->intent->scope);
        const int likeness = same_fonts + (same_fonts && g_str_equal(variant->command, goal->wanted.command));
        if (!composition && likeness == 2 && variant->role == TC_COMPOSITION_OF_VARIANT)
            composition = variant;
        kin = likeness >= kinship ? variant : kin;
        kinship = MAX(kinship, likeness);
    }
    GArray *spots = tc_spots_new();
    /* Defining a variant drops the compositions that it had. */
    if (composition && !goal->wanted.argument)
        tc_spots_add(spots, plan, composition->call.whole, TRUE);
    if (kin)
        tc_spots_add(spots, plan, kin->call.whole, FALSE);
    tc_spots_add_ends(spots, plan);
    return spots;
}

static void try_definition(TcPlan *plan, const Goal *goal)
{
    g_autofree char *line = tc_variant_spell(&goal->wanted);
    g_autoptr(GArray) spots = find_spots(plan, goal);
    try_slot(plan, goal);
    if (tc_plan_is_open(plan) && replace_old(plan, goal, line))
        tc_plan_check(plan, verify, goal);
    for (guint index = 0; index < spots->len && tc_plan_is_open(plan) && !is_unsought(*goal->fault);
         index++) {
        replace_old(plan, goal, NULL);
        tc_plan_write_at(plan, &g_array_index(spots, TcSpot, index), line);
        tc_plan_check(plan, verify, goal);
    }
}

static void try_role(TcPlan *plan, Goal goal, TcVariantRole role)
{
    TcVariant *wanted = &goal.wanted;
    g_autofree char *built = NULL;
    wanted->role = role;
    /* The package can only leave a variable composition with a character uncomposed. */
    if (wanted->form == TC_FORM_UNCOMPOSED &&
        (role != TC_VARIANT_OF_COMPOSITION || *wanted->argument == '\\')) {
        wanted->form = TC_FORM_MACRO;
        wanted->body = built = tc_spell_built(wanted->command, wanted->argument);
    }
    *goal.fault = TC_RELENC_SOUND;
    if (is_reached(plan, plan->model->latex, &goal))
        tc_plan_keep(plan);
    else
        try_definition(plan, &goal);
}

static guint count_compositions(const TcPlan *plan, const TcVariant *wanted)
{
    const TcNfssListing *listing = plan->edit->result->latex;
    const GPtrArray *const lists[] = {listing->variants, listing->outer_variants};
    guint hidden = 0;
    for (gsize list = 0; list < G_N_ELEMENTS(lists); list++) {
        for (guint index = 0; index < lists[list]->len; index++) {
            const TcVariant *variant = g_ptr_array_index(lists[list], index);
            hidden += variant->role == TC_COMPOSITION_OF_VARIANT && g_str_equal(variant->font.family, "?") &&
                      g_str_equal(variant->command, wanted->command) &&
                      g_str_equal(variant->font.encoding, wanted->font.encoding);
        }
    }
    return hidden;
}

/* These come from the result, so they are added once it is accepted. */
static void warn_of_effects(TcPlan *plan, const Goal *goal)
{
    TcSource *source = plan->model->source;
    const TcSpan start = {source, source->text_start, source->text_start};
    const TcVariant *wanted = &goal->wanted;
    if (*goal->fault == TC_RELENC_UNREACHED && !plan->intent->role_is_known)
        tc_diagnostics_add(plan->edit->diagnostics, TC_WARNING, "edit-unreached", start,
                           _("no block of the search path gives %s, so this variant is not used yet"),
                           plan->intent->scope);
    if (!wanted->argument && goal->old->len == 0 && !g_str_equal(wanted->font.family, "?") &&
        count_compositions(plan, wanted) > 0)
        tc_diagnostics_add(plan->edit->diagnostics, TC_WARNING, "edit-hides-compositions", start,
                           _("in %s, %s no longer takes the encoding's ready-made letters; give each that "
                             "is to stay a variant of its own"),
                           plan->intent->scope, wanted->command);
}

static void set_variant(TcPlan *plan, const Goal *goal)
{
    const TcIntent *intent = plan->intent;
    if (!intent->argument || intent->role_is_known) {
        try_role(plan, *goal, intent->argument ? intent->role : TC_VARIANT_OF_COMMAND);
    } else {
        const TcVariant *old = goal->old->len > 0 ? g_ptr_array_index(goal->old, 0) : NULL;
        const gboolean variable_first = old && old->role == TC_VARIANT_OF_COMPOSITION;
        try_role(plan, *goal, variable_first ? TC_VARIANT_OF_COMPOSITION : TC_COMPOSITION_OF_VARIANT);
        if (tc_plan_is_open(plan))
            try_role(plan, *goal, variable_first ? TC_COMPOSITION_OF_VARIANT : TC_VARIANT_OF_COMPOSITION);
    }
    g_autofree char *use = tc_spell_use(intent->command, intent->argument);
    if (plan->edit->result)
        warn_of_effects(plan, goal);
    else if (is_unsought(*goal->fault))
        tc_plan_refuse(plan, "edit-not-variable", (TcSpan){0},
                       _("%s is not variable in %s, so LaTeX would never look for a variant; make it "
                         "variable in the encoding's .def file first"),
                       use, goal->wanted.font.encoding);
}

static void remove_variant(TcPlan *plan, const Goal *goal)
{
    const TcVariant *old = g_ptr_array_index(goal->old, goal->old->len - 1);
    if (old->is_default) {
        g_autofree char *use = tc_spell_use(old->command, old->argument);
        tc_plan_refuse(plan, "edit-default", old->call.origin.site,
                       _("this variant comes with the declaration of %s; change it, or remove the command"),
                       use);
        return;
    }
    if (!replace_old(plan, goal, NULL) || tc_plan_check(plan, verify, goal))
        return;
    if (tc_relenc_remove_twins(plan, &old->call,
                               old->call.argument_count - (old->form != TC_FORM_UNCOMPOSED))) {
        replace_old(plan, goal, NULL);
        tc_plan_check(plan, verify, goal);
    }
}

void tc_plan_variant(TcPlan *plan)
{
    const TcIntent *intent = plan->intent;
    const gboolean is_macro = intent->form == TC_FORM_MACRO && intent->spec;
    g_auto(GStrv) parts = g_strsplit(intent->scope, "/", FONT_PARTS);
    g_autoptr(GPtrArray) old = find_variants(plan->model->latex, intent);
    TcRelencFault fault = TC_RELENC_SOUND;
    const Goal goal = {
        .wanted = {.form = intent->form,
                   .font = {parts[0], parts[1], parts[2], parts[3]},
                   .command = intent->command,
                   .argument = intent->argument,
                   .slot = intent->form == TC_FORM_SLOT || intent->form == TC_FORM_ACCENT ? intent->slot : -1,
                   .parameters = is_macro && strstr(intent->spec, "#1") ? "#1" : "",
                   .body = is_macro ? intent->spec : ""},
        .removes = intent->operation == TC_EDIT_REMOVE_VARIANT,
        .old = old,
        .fault = &fault};
    if (!goal.removes)
        set_variant(plan, &goal);
    else if (old->len > 0)
        remove_variant(plan, &goal);
    else
        tc_plan_keep(plan);

    for (guint index = 0; index < old->len && tc_plan_is_open(plan); index++) {
        const TcVariant *variant = g_ptr_array_index(old, index);
        if (!tc_relenc_is_here(plan, &variant->call))
            tc_plan_refuse_foreign(plan, &variant->call.origin, variant->name);
    }
}
