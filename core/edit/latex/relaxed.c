#include "edit/latex/relaxed.h"

#include "edit/latex/listing.h"

#include <glib/gi18n-lib.h>

void tc_plan_latex(TcPlan *plan)
{
    const TcOperation operation = plan->intent->operation;
    if (operation == TC_EDIT_SET_PATH || operation == TC_EDIT_REMOVE_PATH)
        tc_plan_path(plan);
    else if (operation == TC_EDIT_SET_VARIANT || operation == TC_EDIT_REMOVE_VARIANT)
        tc_plan_variant(plan);
    else if (operation == TC_EDIT_MAKE_VARIABLE)
        tc_plan_variable(plan);
    else if (plan->model->kind == TC_KIND_FD)
        tc_plan_fd(plan);
    else
        tc_plan_def(plan);
}

const TcSearchPath *tc_find_path(const GPtrArray *paths, const char *encoding, const char *family)
{
    for (guint index = paths->len; index-- > 0;) {
        const TcSearchPath *path = g_ptr_array_index(paths, index);
        if (g_str_equal(path->encoding, encoding) && g_strcmp0(path->family, family) == 0)
            return path;
    }
    return NULL;
}

const TcVariable *tc_find_variable(const GPtrArray *variables, const char *encoding, const char *command,
                                   const char *argument)
{
    for (guint index = 0; index < variables->len; index++) {
        const TcVariable *variable = g_ptr_array_index(variables, index);
        if (g_str_equal(variable->encoding, encoding) && g_str_equal(variable->command, command) &&
            g_strcmp0(variable->argument, argument) == 0)
            return variable;
    }
    return NULL;
}

char *tc_variant_scope(const TcVariant *variant)
{
    const TcNfssName *font = &variant->font;
    return g_strjoin("/", font->encoding, font->family, font->series, font->shape, NULL);
}

char *tc_spell_use(const char *command, const char *argument)
{
    return argument ? g_strdup_printf("%s{%s}", command, argument) : g_strdup(command);
}

/* A composition is looked up by the argument's first token, and \accent passes over \relax. */
char *tc_spell_built(const char *command, const char *letter)
{
    /* The tabbing environment takes these three for itself. */
    const gboolean shared = !command[2] && strchr("'`=", command[1]);
    return g_strdup_printf("%s%s{\\relax%s%s}", shared ? "\\@tabacckludge" : "\\", command + 1,
                           *letter == '\\' ? "" : " ", letter);
}

char *tc_spell_path(const char *encoding, const char *family, const char *const *blocks)
{
    GString *text = g_string_new(NULL);
    if (family)
        g_string_printf(text, "\\SetFamilySearchPath{%s}{%s}{\n", encoding, family);
    else
        g_string_printf(text, "\\SetEncodingSearchPath{%s}{\n", encoding);
    for (; *blocks; blocks++)
        g_string_append_printf(text, "   {%s}\n", *blocks);
    return g_string_free(g_string_append_c(text, '}'), FALSE);
}

static gboolean is_about(const TcRelencSubject *subject, const char *encoding, const char *command,
                         const char *argument)
{
    return g_strcmp0(subject->command, command) == 0 && g_str_equal(subject->encoding, encoding) &&
           g_strcmp0(subject->argument, argument) == 0;
}

static void note_paths(GHashTable *facts, const GPtrArray *paths, const TcRelencSubject *subject)
{
    for (guint index = 0; index < paths->len; index++) {
        const TcSearchPath *path = g_ptr_array_index(paths, index);
        g_autofree char *owner = g_strjoin("/", path->encoding, path->family, NULL);
        if (g_strcmp0(owner, subject->path) == 0)
            continue;
        GString *fact = g_string_new(owner);
        for (guint block = 0; block < path->block_count; block++)
            g_string_append_printf(fact, " {%s}", path->blocks[block].text);
        g_hash_table_add(facts, g_string_free(fact, FALSE));
    }
}

static GHashTable *facts_of(const TcNfssListing *listing, const TcRelencSubject *subject)
{
    GHashTable *facts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    note_paths(facts, listing->paths, subject);
    for (guint index = 0; index < listing->variables->len; index++) {
        const TcVariable *variable = g_ptr_array_index(listing->variables, index);
        if (subject->scope || !is_about(subject, variable->encoding, variable->command, variable->argument))
            g_hash_table_add(facts,
                             g_strjoin(" ", variable->encoding, variable->command, variable->argument, NULL));
    }
    for (guint index = 0; index < listing->variants->len; index++) {
        const TcVariant *variant = g_ptr_array_index(listing->variants, index);
        g_autofree char *scope = tc_variant_scope(variant);
        if (!is_about(subject, variant->font.encoding, variant->command, variant->argument) ||
            (subject->scope ? !g_str_equal(subject->scope, scope) : !variant->is_default))
            g_hash_table_add(facts,
                             g_strdup_printf("%s %d %d %s", variant->name, variant->form, variant->slot,
                                             variant->form == TC_FORM_MACRO ? variant->body : ""));
    }
    return facts;
}

static guint count_dropped(const TcNfssListing *listing)
{
    guint dropped = tc_listing_count_lost_composites(listing);
    for (guint index = 0; index < listing->variants->len; index++) {
        const TcVariant *variant = g_ptr_array_index(listing->variants, index);
        dropped += variant->fault == TC_RELENC_DROPPED;
    }
    return dropped;
}

static GPtrArray *other_commands(const TcNfssListing *listing, const TcRelencSubject *subject)
{
    GPtrArray *others = g_ptr_array_new();
    for (guint index = 0; index < listing->commands->len; index++) {
        TcTextCommand *command = g_ptr_array_index(listing->commands, index);
        if (subject->scope || !is_about(subject, command->encoding, command->name, command->argument))
            g_ptr_array_add(others, command);
    }
    return others;
}

gboolean tc_relenc_same_besides(const TcNfssListing *before, const TcNfssListing *after,
                                const TcRelencSubject *subject)
{
    g_autoptr(GHashTable) wanted = facts_of(before, subject);
    g_autoptr(GHashTable) found = facts_of(after, subject);
    g_autoptr(GList) facts = g_hash_table_get_keys(wanted);
    for (const GList *fact = facts; fact; fact = fact->next)
        if (!g_hash_table_remove(found, fact->data))
            return FALSE;
    g_autoptr(GPtrArray) old_commands = other_commands(before, subject);
    g_autoptr(GPtrArray) new_commands = other_commands(after, subject);
    return g_hash_table_size(found) == 0 && count_dropped(after) <= count_dropped(before) &&
           tc_listing_same_fonts(before, after, NULL) && tc_listing_same_commands(old_commands, new_commands);
}

gboolean tc_relenc_is_here(const TcPlan *plan, const TcRelencCall *call)
{
    return tc_place_is_here(plan, call->whole);
}

TcSpan tc_relenc_place(const TcRelencCall *call)
{
    return call->whole.source ? call->whole : tc_place_of(&call->origin, NULL);
}

gboolean tc_relenc_remove_twins(TcPlan *plan, const TcRelencCall *call, guint count)
{
    TcWrittenCall written;
    return tc_relenc_is_here(plan, call) &&
           tc_call_read(call->origin.span, call->declarer, call->argument_count, &written) &&
           tc_plan_remove_twins(plan, &written, call->declarer, count);
}

void tc_relenc_warn_if_new(TcPlan *plan, const char *encoding)
{
    const TcNfssListing *listing = plan->model->latex;
    if (plan->model->kind == TC_KIND_DEF && listing->paths->len == 0 && listing->variables->len == 0 &&
        listing->variants->len == 0)
        tc_plan_warn(plan, "edit-needs-relenc", (TcSpan){0},
                     _("a document must now load the package relenc before the encoding %s"), encoding);
}
