/* The intents of tables, apart from any file's content. */
#include "edit/enctex/private.h"

TcSetting tc_intent_setting(const TcIntent *intent)
{
    TcSetting setting = {.index = intent->slot, .value = intent->target};
    tc_setting_parse(intent->op, &setting.vector, &setting.index);
    if (intent->operation == TC_EDIT_REMOVE_CODE)
        setting.value = tc_byte_table_initial(setting.vector, setting.index);
    return setting;
}

const char *tc_rule_parse(TcRuleDraft *draft, const char *token, const char *bytes, const char *form)
{
    const char *problem = token ? tc_rule_parse_token(draft, token) : NULL;
    if (!problem && bytes)
        problem = tc_rule_parse_bytes(draft, bytes);
    return !problem && form ? tc_rule_parse_form(draft, form) : problem;
}

static const char *check_setting(TcKind kind, const TcIntent *intent)
{
    TcVector vector = TC_XORD;
    int index = intent->slot;
    const gboolean known = intent->op && tc_setting_parse(intent->op, &vector, &index);
    if (known && vector == TC_SWITCHES && intent->slot < 0)
        return kind == TC_KIND_TCX ? _("a TCX file has no switches") : NULL;
    if (intent->slot < 0)
        return _("a switch is mubytein, mubyteout, mubytelog or specialout");
    if (!known || vector == TC_SWITCHES)
        return _("a code is an xordcode, an xchrcode or an xprncode");
    if (index >= TC_SLOT_COUNT || intent->target < 0 || intent->target >= TC_SLOT_COUNT)
        return _("bytes and codes run from 0 to 255");
    if (kind == TC_KIND_TCX && vector == TC_XPRN && intent->operation == TC_EDIT_SET_CODE &&
        intent->target != 1 && (intent->target != 0 || g_ascii_isprint(index)))
        return _("in a TCX file an xprncode is 0 or 1, and 1 for the codes 32 to 126");
    return NULL;
}

static gboolean can_be_written(const char *name)
{
    const char *end = name + 1;
    while (g_ascii_isalpha(*end))
        end++;
    return (g_ascii_isgraph(name[1]) && !name[2]) || (name[1] && !*end && end - name <= TC_MAX_NAME_LENGTH);
}

static const char *check_new_rule(const TcRule *rule)
{
    if (rule->token.name && !can_be_written(rule->token.name))
        return _("a command is a backslash with letters or with one other character, such as \\euro or \\-");
    if (rule->form >= TC_RULE_INSERT && tc_table_token_is_character(&rule->token))
        return _("only a command can be inserted, or left unexpanded");
    if (rule->form == TC_RULE_UNEXPANDED)
        return rule->length > 0 ? _("a command that is left unexpanded has no bytes") : NULL;
    if (rule->length == 0)
        return _("a sequence has at least one byte");
    return tc_rule_removes(rule) ? _("to encTeX, a code with just its own byte means removing rules") : NULL;
}

const char *tc_table_intent_check(TcKind kind, const TcIntent *intent)
{
    if (intent->operation == TC_EDIT_SET_CODE || intent->operation == TC_EDIT_REMOVE_CODE)
        return check_setting(kind, intent);
    const gboolean sets = intent->operation == TC_EDIT_SET_SEQUENCE;
    if (!intent->argument || (sets && !intent->command))
        return _("a rule has a token and a sequence");
    TcRuleDraft draft = {0};
    TcRuleDraft old = {0};
    const char *problem = tc_rule_parse(&draft, intent->command, intent->argument, intent->op);
    if (!problem)
        problem = tc_rule_parse(&old, intent->left, intent->next, intent->like);
    return !problem && sets ? check_new_rule(&draft.rule) : problem;
}

void tc_plan_table(TcPlan *plan)
{
    if (plan->intent->operation == TC_EDIT_SET_SEQUENCE)
        tc_plan_set_rule(plan);
    else if (plan->intent->operation == TC_EDIT_REMOVE_SEQUENCE)
        tc_plan_remove_rule(plan);
    else
        tc_plan_setting(plan);
}
