/* Declaring variable commands and variable compositions. */
#include "latex/relenc-private.h"

typedef enum { WITH_MACRO, WITH_NOTHING } Default;

static const char *variable_key(TcNfss *nfss, const char *encoding, const char *command, const char *argument)
{
    return argument ? tc_nfss_format(nfss, "\\%s%s-%s", encoding, command, argument)
                    : tc_nfss_format(nfss, "%s%s", encoding, command);
}

const TcVariable *tc_relenc_find_variable(TcNfss *nfss, const char *encoding, const char *command,
                                          const char *argument)
{
    const char *key = variable_key(nfss, encoding, command, argument);
    const TcVariable *variable = g_hash_table_lookup(nfss->latest[TC_RECORD_VARIABLE], key);
    if (!variable)
        return NULL;
    const TcMeaning meaning = tc_nfss_plain_meaning(nfss, tc_tex_symbol(nfss->tex, key));
    return tc_relenc_search_kind(nfss, meaning) == TC_SEARCH_NONE ? NULL : variable;
}

const TcVariable *tc_nfss_variable_of(TcNfss *nfss, const TcTextCommand *command)
{
    return tc_relenc_find_variable(nfss, command->encoding, command->name, command->argument);
}

gboolean tc_nfss_is_relaxed(const TcNfss *nfss, const char *encoding)
{
    const GPtrArray *variables = nfss->lists[TC_LIST_VARIABLES];
    for (guint index = 0; index < variables->len; index++)
        if (g_str_equal(((const TcVariable *)g_ptr_array_index(variables, index))->encoding, encoding))
            return TRUE;
    return FALSE;
}

/* NULL after an error. The record has a fault if the declaration can have no effect. */
static TcVariable *add_variable(TcInvocation *call, guint arguments)
{
    TcNfss *nfss = call->context;
    const TcToken *command = tc_nfss_named_command(call);
    if (!command)
        return NULL;
    TcVariable *variable = tc_nfss_new_record(nfss, sizeof *variable);
    *variable = (TcVariable){.encoding = tc_nfss_argument(call, 1),
                             .command = tc_tex_token_name(call->tex, command),
                             .call = tc_relenc_call(call, arguments)};
    g_ptr_array_add(nfss->lists[TC_LIST_VARIABLES], variable);
    if (tc_relenc_is_in_fd(nfss)) {
        variable->fault = TC_RELENC_IN_FD;
        tc_tex_report(call->tex, TC_ERROR, tc_relenc_fault_code(TC_RELENC_IN_FD), &call->token,
                      _("%s does not work in an .fd file; move it to the encoding's .def file"),
                      variable->call.declarer);
    }
    return variable;
}

/* Runs the kernel's `declarer` with the call's first `arguments`, and a search for `target` as the last. */
static void declare_search(TcInvocation *call, const char *declarer, guint arguments, TcSearchKind kind,
                           TcSymbol target)
{
    TcToken body[] = {tc_token_like(&call->token, TC_CAT_CONTROL, tc_relenc_searcher(call->context, kind)),
                      tc_token_like(&call->token, TC_CAT_CONTROL, target)};
    g_auto(TcTokens) tokens = {0};
    tc_tokens_append(&tokens,
                     tc_token_like(&call->token, TC_CAT_CONTROL, tc_tex_primitive(call->tex, declarer)));
    for (guint index = 0; index < arguments; index++)
        tc_tokens_append_group(&tokens, &call->arguments[index].tokens, &call->token);
    tc_tokens_append_group(&tokens, &(TcTokens){.items = body, .length = G_N_ELEMENTS(body)}, &call->token);
    tc_nfss_run_tokens(call->context, &tokens);
}

static void keep_variable(TcNfss *nfss, const TcVariable *variable)
{
    tc_nfss_put(nfss, nfss->latest[TC_RECORD_VARIABLE],
                variable_key(nfss, variable->encoding, variable->command, variable->argument), variable);
}

static gboolean make_variable(TcInvocation *call, const TcVariable *variable)
{
    if (!variable || variable->fault != TC_RELENC_SOUND)
        return FALSE;
    declare_search(call, "DeclareTextCommand", 2, TC_SEARCH_COMMAND, tc_nfss_named_command(call)->code);
    keep_variable(call->context, variable);
    return TRUE;
}

static TcVariant default_of(TcNfss *nfss, const TcVariable *variable, TcVariantForm form)
{
    TcVariant variant = {.role = variable->argument ? TC_VARIANT_OF_COMPOSITION : TC_VARIANT_OF_COMMAND,
                         .form = form,
                         .font = {variable->encoding, "?", "?", "?"},
                         .command = variable->command,
                         .argument = variable->argument,
                         .slot = -1,
                         .is_default = TRUE,
                         .call = variable->call};
    variant.name = tc_relenc_variant_name(nfss, &variant);
    return variant;
}

/* relenc defines these with \newcommand. */
static gboolean check_is_new(TcInvocation *call, const TcVariant *variant)
{
    if (!tc_nfss_is_set(call->context, variant->name))
        return TRUE;
    tc_tex_report(call->tex, TC_ERROR, "already-defined", &call->token,
                  _("%s already has a default variant in %s"), variant->command, variant->font.encoding);
    return FALSE;
}

static void define_default_macro(TcInvocation *call, TcVariant variant, const TcMacroText *text)
{
    TcNfss *nfss = call->context;
    variant.parameters = tc_relenc_spell(nfss, &text->parameters);
    variant.body = tc_relenc_spell(nfss, &text->body->tokens);
    tc_relenc_define_macro(call, variant.name, text, TRUE, TC_FLAG_LONG);
    tc_relenc_add_variant(nfss, variant, TRUE);
}

static void run_command(TcInvocation *call)
{
    g_auto(TcMacroText) text = {0};
    if (call->operand == WITH_MACRO && !tc_relenc_read_newcommand(call, 2, &text))
        return;
    const TcVariable *variable = add_variable(call, text.body ? 3 : 2);
    if (!make_variable(call, variable) || !text.body)
        return;
    const TcVariant variant = default_of(call->context, variable, TC_FORM_MACRO);
    if (check_is_new(call, &variant))
        define_default_macro(call, variant, &text);
}

static void run_slot(TcInvocation *call)
{
    const TcVariable *variable = add_variable(call, 3);
    if (!make_variable(call, variable))
        return;
    TcVariant variant = default_of(call->context, variable, call->operand);
    variant.slot = tc_nfss_read_slot(call, 2);
    if (variant.form == TC_FORM_SLOT || check_is_new(call, &variant))
        tc_relenc_define_slot(call, tc_relenc_add_variant(call->context, variant, TRUE), 0);
}

/* relenc hands the encoding on without its braces, so only a name of one token gets through. */
static void run_provide(TcInvocation *call)
{
    TcNfss *nfss = call->context;
    g_auto(TcMacroText) text = {0};
    TcVariable *variable = tc_relenc_read_newcommand(call, 2, &text) ? add_variable(call, 3) : NULL;
    if (!variable || variable->fault != TC_RELENC_SOUND)
        return;
    const TcSymbol definition =
        tc_tex_symbol(call->tex, variable_key(nfss, variable->encoding, variable->command, NULL));
    if (tc_tex_is_set(call->tex, definition)) {
        if (tc_relenc_search_kind(nfss, tc_tex_meaning(call->tex, definition)) != TC_SEARCH_COMMAND) {
            variable->fault = TC_RELENC_NOT_VARIABLE;
            return;
        }
    } else if (call->arguments[1].tokens.length == 1) {
        make_variable(call, variable);
    } else {
        variable->fault = TC_RELENC_PROVIDED_FIRST;
        tc_tex_report(call->tex, TC_ERROR, tc_relenc_fault_code(TC_RELENC_PROVIDED_FIRST), &call->token,
                      _("relenc fails here, because %s is not declared in %s yet; "
                        "\\DeclareTextVariableCommand works, with the same arguments"),
                      variable->command, variable->encoding);
        return;
    }
    const TcVariant variant = default_of(nfss, variable, TC_FORM_MACRO);
    if (!tc_nfss_is_set(nfss, variant.name))
        define_default_macro(call, variant, &text);
}

/* Whatever the composition meant becomes its default variant, even if that was a search. */
static void demote_composite(TcNfss *nfss, TcVariable *variable, const char *key)
{
    const TcMeaning meaning = tc_tex_meaning(nfss->tex, tc_tex_symbol(nfss->tex, key));
    const TcTextCommand *composite = g_hash_table_lookup(nfss->latest[TC_RECORD_TEXT], key);
    TcVariant variant = default_of(nfss, variable, meaning.kind == TC_MACRO ? TC_FORM_MACRO : TC_FORM_SLOT);
    tc_tex_define(nfss->tex, tc_tex_symbol(nfss->tex, variant.name), meaning, 0);
    if (tc_relenc_search_kind(nfss, meaning) == TC_SEARCH_COMPOSITION) {
        variable->fault = TC_RELENC_REPEATED;
        tc_nfss_put(nfss, nfss->latest[TC_RECORD_VARIANT], variant.name, NULL);
        return;
    }
    if (meaning.kind == TC_MACRO)
        variant.body = tc_relenc_spell(nfss, &meaning.macro->body);
    else
        variant.slot = meaning.number;
    if (composite)
        variant.call = (TcRelencCall){.declarer = composite->slot >= 0 ? "\\DeclareTextComposite"
                                                                       : "\\DeclareTextCompositeCommand",
                                      .origin = composite->origin};
    tc_relenc_add_variant(nfss, variant, TRUE);
}

static void run_composition(TcInvocation *call)
{
    TcNfss *nfss = call->context;
    TcVariable *variable = add_variable(call, 3);
    if (!variable)
        return;
    const gboolean readable = tc_relenc_read_argument(call, 2, &variable->argument);
    if (variable->fault != TC_RELENC_SOUND)
        return;
    const char *key = variable_key(nfss, variable->encoding, variable->command, variable->argument);
    if (!readable || (variable->argument[0] == '\\' && !tc_nfss_is_set(nfss, key))) {
        variable->fault = TC_RELENC_COMMAND_ARGUMENT;
        tc_tex_report(call->tex, TC_ERROR, tc_relenc_fault_code(variable->fault), &call->token,
                      _("relenc cannot take %s as an argument; after an ordinary composite for it, "
                        "\\DeclareVariableTextComposition{%s}{%s}{\\string%s} works"),
                      variable->argument, variable->command, variable->encoding, variable->argument);
        return;
    }

    const TcSymbol target =
        tc_tex_symbol(call->tex, tc_nfss_format(nfss, "%s-%s", variable->command, variable->argument));
    if (tc_nfss_is_set(nfss, key)) {
        const TcToken last = tc_token_like(&call->token, TC_CAT_CONTROL, target);
        demote_composite(nfss, variable, key);
        tc_nfss_define_call(call, tc_tex_symbol(call->tex, key),
                            tc_relenc_searcher(nfss, TC_SEARCH_COMPOSITION), NULL, &last, 0);
    } else {
        declare_search(call, "DeclareTextCompositeCommand", 3, TC_SEARCH_COMPOSITION, target);
    }
    if (variable->fault == TC_RELENC_SOUND)
        keep_variable(nfss, variable);
}

void tc_relenc_install_variables(TcNfss *nfss)
{
    static const TcCommand commands[] = {
        {"DeclareTextVariableCommand", TC_ACTION, 2, run_command, WITH_MACRO},
        {"DeclareTextVariableCommandNoDefault", TC_ACTION, 2, run_command, WITH_NOTHING},
        {"DeclareTextVariableSymbol", TC_ACTION, 3, run_slot, TC_FORM_SLOT},
        {"DeclareTextVariableAccent", TC_ACTION, 3, run_slot, TC_FORM_ACCENT},
        {"ProvideTextVariableCommand", TC_ACTION, 2, run_provide, 0},
        {"DeclareVariableTextComposition", TC_ACTION, 3, run_composition, 0},
    };
    tc_tex_add_commands(nfss->tex, commands, G_N_ELEMENTS(commands), nfss);
}
