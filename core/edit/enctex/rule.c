/* Setting and removing rules. A rule that the file spells out is changed where it stands; one from a macro or
 * from another file is overridden, as far as encTeX has a way. */
#include "edit/enctex/private.h"

enum { MOST_ADDED = 4 };

/* The table's statements are to be the old ones, without `dropped`, and with `added` in one place. */
typedef struct {
    TcPlan *plan;
    GHashTable *dropped; /* TcRule */
    GArray *removed;     /* TcSpan: their text */
    GPtrArray *undone;   /* TcRule: those that stay in the text, and must lose their force */
    TcRule added[MOST_ADDED];
    guint added_count;
    const TcRule *wanted; /* must be in force; NULL for a removal */
} Change;

static Change change_new(TcPlan *plan)
{
    return (Change){.plan = plan,
                    .dropped = g_hash_table_new(NULL, NULL),
                    .removed = g_array_new(FALSE, FALSE, sizeof(TcSpan)),
                    .undone = g_ptr_array_new()};
}

static void change_clear(Change *change)
{
    g_hash_table_unref(change->dropped);
    g_array_unref(change->removed);
    g_ptr_array_unref(change->undone);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Change, change_clear)

static gboolean same_effect(const TcRule *holder, const TcRule *rule)
{
    return holder && tc_table_token_equal(&holder->token, &rule->token) && tc_rule_same_bytes(holder, rule) &&
           (holder->form == TC_RULE_INSERT) == (rule->form == TC_RULE_INSERT) && holder->kept == rule->kept;
}

static gboolean reads_as(const TcByteTable *table, const TcRule *rule)
{
    return same_effect(tc_byte_table_input(table, rule->bytes, rule->length), rule);
}

static gboolean writes_as(const TcByteTable *table, const TcRule *rule)
{
    return same_effect(tc_byte_table_output(table, &rule->token), rule);
}

static gboolean holds(const TcByteTable *table, const TcRule *rule)
{
    return (!tc_rule_has_input(rule) || reads_as(table, rule)) &&
           (!tc_rule_has_output(rule) || writes_as(table, rule));
}

static gboolean has_statements(const Change *change, const GPtrArray *old, const GPtrArray *new)
{
    guint at = 0;
    guint added = 0;
    for (guint index = 0; index <= old->len; index++) {
        const TcRule *rule = index < old->len ? g_ptr_array_index(old, index) : NULL;
        if (g_hash_table_contains(change->dropped, rule))
            continue;
        for (; at < new->len && !(rule && tc_rule_equal(rule, g_ptr_array_index(new, at))); at++)
            if (added == change->added_count ||
                !tc_rule_equal(&change->added[added++], g_ptr_array_index(new, at)))
                return FALSE;
        if (rule && at++ == new->len)
            return FALSE;
    }
    return added == change->added_count;
}

static gboolean is_undone(const Change *change, const TcByteTable *table, const TcRule *rule)
{
    const TcRule *wanted = change->wanted;
    const gboolean again = wanted && same_effect(wanted, rule);
    return (!tc_rule_reads(rule) || !reads_as(table, rule) || (again && tc_rule_has_input(wanted))) &&
           (!tc_rule_writes(rule) || !writes_as(table, rule) || (again && tc_rule_has_output(wanted)));
}

/* An added removal takes a whole first byte, and must not catch a rule that was to stay. */
static gboolean spares_others(const Change *change, const TcByteTable *table)
{
    const GPtrArray *rules = change->plan->model->table->rules;
    for (guint index = 0; change->undone->len > 0 && index < rules->len; index++) {
        const TcRule *rule = g_ptr_array_index(rules, index);
        if (tc_rule_reads(rule) && !tc_byte_table_input(table, rule->bytes, rule->length) &&
            !g_hash_table_contains(change->dropped, rule) && !g_ptr_array_find(change->undone, rule, NULL))
            return FALSE;
    }
    return TRUE;
}

static gboolean verify(const TcPlan *plan, const TcModel *after, gconstpointer goal)
{
    const Change *change = goal;
    const TcByteTable *table = after->table;
    for (guint index = 0; index < change->undone->len; index++)
        if (!is_undone(change, table, g_ptr_array_index(change->undone, index)))
            return FALSE;
    return has_statements(change, plan->model->table->rules, table->rules) && spares_others(change, table) &&
           (!change->wanted || holds(table, change->wanted)) &&
           tc_table_same_values(plan->model->table, table, NULL);
}

/* `token` and `form` may be NULL. With no token, only rules in force count. */
static void select_rules(Change *change, const char *token, const char *bytes, const char *form)
{
    const GPtrArray *rules = change->plan->model->table->rules;
    TcRuleDraft draft = {0};
    tc_rule_parse(&draft, token, bytes, form);
    for (guint index = 0; index < rules->len; index++) {
        TcRule *rule = g_ptr_array_index(rules, index);
        const gboolean in_force = tc_rule_reads(rule) || tc_rule_writes(rule);
        if (!tc_rule_same_bytes(rule, &draft.rule) || (form && rule->form != draft.rule.form) ||
            (token ? !tc_table_token_equal(&rule->token, &draft.rule.token) : !in_force))
            continue;
        if (tc_table_is_own(change->plan, &rule->origin) && g_hash_table_add(change->dropped, rule)) {
            const TcSpan statement = tc_rule_statement(rule);
            g_array_append_val(change->removed, statement);
        } else {
            g_ptr_array_add(change->undone, rule);
        }
    }
}

static void add(Change *change, const TcRule *rule)
{
    if (change->added_count < MOST_ADDED)
        change->added[change->added_count++] = *rule;
}

static gboolean shares_first_byte(const Change *change, const TcRule *rule)
{
    const GPtrArray *rules = change->plan->model->table->rules;
    for (guint index = 0; index < rules->len; index++) {
        const TcRule *other = g_ptr_array_index(rules, index);
        if (other != rule && tc_rule_reads(other) && other->bytes[0] == rule->bytes[0])
            return TRUE;
    }
    return FALSE;
}

static void refuse_foreign(TcPlan *plan, const TcRule *rule, const char *reason)
{
    g_autofree char *place = tc_span_describe(rule->origin.span);
    const gboolean elsewhere = rule->origin.call.source != plan->model->source;
    tc_plan_refuse(plan, elsewhere ? "edit-elsewhere" : "edit-macro", rule->origin.span,
                   elsewhere ? _("this rule comes from another file, at %s, and %s")
                             : _("a macro makes this rule, at %s, and %s"),
                   place, reason);
}

/* Adds the statements that end the force of rules whose text must stay. FALSE after a refusal. */
static gboolean add_overrides(Change *change)
{
    const TcRule *wanted = change->wanted;
    for (guint index = 0; index < change->undone->len; index++) {
        const TcRule *rule = g_ptr_array_index(change->undone, index);
        if (tc_rule_reads(rule) &&
            !(wanted && tc_rule_has_input(wanted) && tc_rule_same_bytes(wanted, rule))) {
            if (shares_first_byte(change, rule)) {
                refuse_foreign(change->plan, rule,
                               _("encTeX can only remove all the input rules that start with one byte"));
                return FALSE;
            }
            add(change,
                &(TcRule){
                    .token.code = rule->bytes[0], .bytes = rule->bytes, .length = 1, .form = TC_RULE_IN});
        }
        if (tc_rule_writes(rule) &&
            !(wanted && tc_rule_has_output(wanted) && tc_table_token_equal(&wanted->token, &rule->token)))
            add(change, &(TcRule){.token = rule->token, .bytes = rule->bytes, .form = TC_RULE_OUT});
    }
    return TRUE;
}

static char *spell_added(const Change *change, gboolean guarded)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint index = 0; index < change->added_count; index++) {
        const TcRule *rule = &change->added[index];
        g_autofree char *line = tc_rule_spell(rule, guarded || tc_rule_needs_guard(rule));
        if (!line)
            return NULL;
        g_string_append_printf(text, "%s%s", index > 0 ? "\n" : "", line);
    }
    return g_strdup(text->str);
}

/* In place of the last rule that goes, which keeps its comment. */
static gboolean try_in_place(Change *change, const char *text)
{
    if (change->removed->len == 0 || change->added_count > 1)
        return FALSE;
    g_autoptr(GArray) others = g_array_copy(change->removed);
    const TcSpan last = g_array_index(others, TcSpan, others->len - 1);
    tc_plan_replace(change->plan, last.start, last.end, text);
    return tc_table_try(change->plan, g_array_set_size(others, others->len - 1), verify, change);
}

static TcSpan last_own_rule(const TcPlan *plan)
{
    const GPtrArray *rules = plan->model->table->rules;
    for (guint index = rules->len; index-- > 0;) {
        const TcRule *rule = g_ptr_array_index(rules, index);
        if (rule->origin.call.source == plan->model->source)
            return rule->origin.written ? rule->origin.span : rule->origin.call;
    }
    return (TcSpan){0};
}

static gboolean try_spelling(Change *change, gboolean guarded)
{
    g_autofree char *text = spell_added(change, guarded);
    const GPtrArray *undone = change->undone;
    const TcRule *overridden = undone->len > 0 ? g_ptr_array_index(undone, undone->len - 1) : NULL;
    const TcAddition addition = {
        text,
        {overridden ? overridden->origin.call : (TcSpan){0}, last_own_rule(change->plan)},
        change->removed,
        verify,
        change};
    return text && (try_in_place(change, text) || tc_table_try_adding(change->plan, &addition));
}

/* A rule that the dropped ones had replaced comes back into force. */
static void warn_of_uncovered(const Change *change)
{
    TcPlan *plan = change->plan;
    const GPtrArray *rules = plan->model->table->rules;
    const TcByteTable *after = plan->edit->result->table;
    for (guint index = 0; index < rules->len; index++) {
        const TcRule *rule = g_ptr_array_index(rules, index);
        const gboolean reads =
            g_hash_table_contains(change->dropped, rule->input_successor) && reads_as(after, rule);
        const gboolean writes =
            g_hash_table_contains(change->dropped, rule->output_successor) && writes_as(after, rule);
        if ((!reads && !writes) || (change->wanted && same_effect(change->wanted, rule)))
            continue;
        g_autofree char *hex = tc_bytes_describe(rule->bytes, rule->length);
        g_autofree char *token = tc_table_token_describe(&rule->token);
        tc_diagnostics_add(plan->edit->diagnostics, TC_WARNING, "edit-uncovered", rule->origin.span,
                           _("the earlier rule for %s and %s is in force again"), token, hex);
    }
}

static void carry_out(Change *change)
{
    if (!add_overrides(change))
        return;
    if (change->wanted)
        add(change, change->wanted);
    const gboolean done = change->added_count == 0
                              ? tc_table_try(change->plan, change->removed, verify, change)
                              : try_spelling(change, FALSE) || try_spelling(change, TRUE);
    if (done)
        warn_of_uncovered(change);
    else if (change->added_count == 0 && change->removed->len == 0)
        refuse_foreign(change->plan, g_ptr_array_index(change->undone, 0), _("it is not in force"));
}

/* The file's own rule for the same bytes, or for an output rule that for the same token. */
static void select_predecessor(Change *change)
{
    const TcByteTable *table = change->plan->model->table;
    const TcRule *wanted = change->wanted;
    const TcRule *old = tc_rule_has_input(wanted) ? tc_byte_table_input(table, wanted->bytes, wanted->length)
                                                  : tc_byte_table_output(table, &wanted->token);
    if (!old || !tc_table_is_own(change->plan, &old->origin) ||
        (!tc_rule_has_input(wanted) && tc_rule_reads(old) && !tc_rule_same_bytes(old, wanted)))
        return;
    const TcSpan statement = tc_rule_statement(old);
    g_hash_table_add(change->dropped, (gpointer)old);
    g_array_append_val(change->removed, statement);
}

static gboolean is_there(const TcByteTable *table, const TcRule *wanted)
{
    const TcRule *holder = tc_rule_has_input(wanted)
                               ? tc_byte_table_input(table, wanted->bytes, wanted->length)
                               : tc_byte_table_output(table, &wanted->token);
    return holds(table, wanted) && tc_rule_equal(holder, wanted);
}

static gboolean selects_any(const Change *change)
{
    if (change->removed->len > 0 || change->undone->len > 0)
        return TRUE;
    tc_plan_refuse(change->plan, "edit-missing", (TcSpan){0}, _("the table has no such rule"));
    return FALSE;
}

void tc_plan_set_rule(TcPlan *plan)
{
    const TcIntent *intent = plan->intent;
    TcRuleDraft draft = {0};
    TcRuleDraft old = {0};
    tc_rule_parse(&draft, intent->command, intent->argument, intent->op);
    tc_rule_parse(&old, intent->left, intent->next, intent->like);
    if (is_there(plan->model->table, &draft.rule) &&
        (!intent->next || tc_rule_equal(&old.rule, &draft.rule))) {
        tc_plan_keep(plan);
        return;
    }
    g_auto(Change) change = change_new(plan);
    change.wanted = &draft.rule;
    if (intent->next)
        select_rules(&change, intent->left, intent->next, intent->like);
    else
        select_predecessor(&change);
    if (!intent->next || selects_any(&change))
        carry_out(&change);
}

void tc_plan_remove_rule(TcPlan *plan)
{
    g_auto(Change) change = change_new(plan);
    select_rules(&change, plan->intent->command, plan->intent->argument, plan->intent->op);
    if (selects_any(&change))
        carry_out(&change);
}
