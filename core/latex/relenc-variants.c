/* Defining variants. All these definitions are global, as they must outlive an .fd file's group. */
#include "latex/relenc-private.h"

typedef enum { AS_DEF, AS_NEW, AS_RENEW, AS_PROVIDE } Definer;

const char *tc_relenc_variant_name(TcNfss *nfss, const TcVariant *variant)
{
    const char *font = tc_nfss_key(nfss, &variant->font);
    switch (variant->role) {
    case TC_VARIANT_OF_COMPOSITION:
        return tc_nfss_format(nfss, "%s\\%s-%s", font, variant->command, variant->argument);
    case TC_COMPOSITION_OF_VARIANT:
        return tc_nfss_format(nfss, "\\%s%s-%s", font, variant->command, variant->argument);
    default:
        return tc_nfss_format(nfss, "%s%s", font, variant->command);
    }
}

const TcVariant *tc_relenc_add_variant(TcNfss *nfss, TcVariant variant, gboolean defined)
{
    TcVariant *record = tc_nfss_new_record(nfss, sizeof *record);
    *record = variant;
    record->name = tc_relenc_variant_name(nfss, record);
    record->parameters = variant.parameters ? variant.parameters : "";
    record->body = variant.body ? variant.body : "";
    g_ptr_array_add(nfss->lists[TC_LIST_VARIANTS], record);
    if (defined) {
        tc_nfss_put(nfss, nfss->latest[TC_RECORD_VARIANT], record->name, record);
        tc_nfss_put(nfss, nfss->latest[TC_RECORD_ALIAS], record->name, NULL);
    }
    return record;
}

gboolean tc_relenc_variant_holds(TcNfss *nfss, const TcVariant *variant)
{
    return g_hash_table_lookup(nfss->latest[TC_RECORD_VARIANT], variant->name) == variant &&
           tc_nfss_is_set(nfss, variant->name);
}

void tc_relenc_define_slot(TcInvocation *call, const TcVariant *variant, TcFlags flags)
{
    tc_nfss_define_slot(call, tc_tex_symbol(call->tex, variant->name), variant->slot,
                        variant->form == TC_FORM_ACCENT, flags);
}

static const char *read_part(TcInvocation *call, guint index)
{
    return call->arguments[index].tokens.length == 0 ? "?" : tc_nfss_argument(call, index);
}

/* The first five arguments. relenc puts all of the first into the name, so {\\'-C} names a composition. */
static gboolean read_head(TcInvocation *call, guint arguments, TcVariantForm form, TcVariant *variant)
{
    TcNfss *nfss = call->context;
    const TcToken *command = tc_nfss_named_command(call);
    if (!command)
        return FALSE;
    const TcTokens *tokens = &call->arguments[0].tokens;
    const guint used = (guint)(command - tokens->items) + 1;
    g_autofree char *rest = tc_tex_expand_to_text(
        call->tex, &(TcTokens){.items = tokens->items + used, .length = tokens->length - used});
    const char *name = tc_nfss_format(nfss, "%s%s", tc_tex_token_name(call->tex, command), rest);
    *variant =
        (TcVariant){.form = form,
                    .font = {read_part(call, 1), read_part(call, 2), read_part(call, 3), read_part(call, 4)},
                    .command = name,
                    .slot = -1,
                    .call = tc_relenc_call(call, arguments)};
    const char *dash = g_str_has_prefix(name, "\\\\") && name[2] ? strchr(name + 3, '-') : NULL;
    if (dash) {
        variant->role = TC_VARIANT_OF_COMPOSITION;
        variant->command = tc_nfss_format(nfss, "%.*s", (int)(dash - name - 1), name + 1);
        variant->argument = dash + 1;
    }
    return TRUE;
}

static void set_macro(TcNfss *nfss, TcVariant *variant, const TcMacroText *text)
{
    variant->parameters = tc_relenc_spell(nfss, &text->parameters);
    variant->body = tc_relenc_spell(nfss, &text->body->tokens);
}

static void run_slot(TcInvocation *call)
{
    TcVariant variant;
    if (!read_head(call, 6, call->operand, &variant))
        return;
    variant.slot = tc_nfss_read_slot(call, 5);
    tc_relenc_define_slot(call, tc_relenc_add_variant(call->context, variant, TRUE), TC_FLAG_GLOBAL);
}

/* In an .fd file, \newcommand tests another name than it defines, and so never objects. */
static gboolean may_define(TcInvocation *call, const char *name)
{
    const gboolean defined = tc_nfss_is_set(call->context, name);
    if (call->operand == AS_NEW && defined && !tc_relenc_is_in_fd(call->context)) {
        tc_tex_report(call->tex, TC_ERROR, "already-defined", &call->token,
                      _("the variant %s is already defined"), name);
        return FALSE;
    }
    if (call->operand == AS_RENEW && !defined)
        tc_tex_report(call->tex, TC_ERROR, "undefined-variant", &call->token,
                      _("there is no variant %s to renew"), name);
    return call->operand != AS_PROVIDE || !defined;
}

static void run_macro(TcInvocation *call)
{
    TcNfss *nfss = call->context;
    g_auto(TcMacroText) text = {0};
    TcVariant variant;
    const gboolean read = call->operand == AS_DEF ? tc_relenc_read_def(call, 5, &text)
                                                  : tc_relenc_read_newcommand(call, 5, &text);
    if (!read || !read_head(call, 6, TC_FORM_MACRO, &variant) ||
        !may_define(call, tc_relenc_variant_name(nfss, &variant)))
        return;
    set_macro(nfss, &variant, &text);
    if (text.has_fallback && tc_relenc_is_in_fd(nfss))
        variant.fault = TC_RELENC_LOST_OPTION;
    tc_relenc_define_macro(call, tc_relenc_add_variant(nfss, variant, TRUE)->name, &text,
                           variant.fault == TC_RELENC_SOUND, TC_FLAG_GLOBAL);
}

static void refuse_argument(TcInvocation *call, TcVariant variant)
{
    variant.fault = TC_RELENC_COMMAND_ARGUMENT;
    g_autofree char *working = tc_variant_spell(tc_relenc_add_variant(call->context, variant, FALSE));
    tc_tex_report(call->tex, TC_ERROR, tc_relenc_fault_code(TC_RELENC_COMMAND_ARGUMENT), &call->token,
                  _("relenc cannot take %s as an argument; %s works"), variant.argument, working);
}

/* The seven arguments of a composition whose form is the operand. */
static gboolean read_composition(TcInvocation *call, TcMacroText *text, TcVariant *variant,
                                 gboolean *readable)
{
    if ((call->operand == TC_FORM_MACRO && !tc_relenc_read_def(call, 6, text)) ||
        !read_head(call, 7, call->operand, variant))
        return FALSE;
    *readable = tc_relenc_read_argument(call, 5, &variant->argument);
    if (text->body)
        set_macro(call->context, variant, text);
    else
        variant->slot = tc_nfss_read_slot(call, 6);
    return TRUE;
}

/* relenc mixes up the parameters of these two commands, and defines a name that no search tries. */
static void run_inert(TcInvocation *call)
{
    g_auto(TcMacroText) text = {0};
    TcVariant variant;
    gboolean readable = FALSE;
    if (!read_composition(call, &text, &variant, &readable))
        return;
    variant.role = TC_VARIANT_OF_COMPOSITION;
    variant.fault = TC_RELENC_INERT;
    tc_relenc_add_variant(call->context, variant, FALSE);
}

/* A variant that is made just for its compositions resumes the search for any other argument. */
static void start_composing(TcInvocation *call, const TcVariant *composition)
{
    TcNfss *nfss = call->context;
    const char *name =
        tc_nfss_format(nfss, "%s%s", tc_nfss_key(nfss, &composition->font), composition->command);
    if (!tc_nfss_is_set(nfss, name))
        tc_nfss_define_call(call, tc_tex_symbol(call->tex, name), tc_relenc_searcher(nfss, TC_SEARCH_RESUMED),
                            NULL, tc_nfss_named_command(call), TC_FLAG_GLOBAL);
    tc_nfss_start_composing(call, name, TC_FLAG_GLOBAL);
}

static void run_composition(TcInvocation *call)
{
    g_auto(TcMacroText) text = {0};
    TcVariant variant;
    gboolean readable = FALSE;
    if (!read_composition(call, &text, &variant, &readable))
        return;
    variant.role = TC_COMPOSITION_OF_VARIANT;
    if (!readable) {
        refuse_argument(call, variant);
        return;
    }
    start_composing(call, &variant);
    const TcVariant *record = tc_relenc_add_variant(call->context, variant, TRUE);
    if (text.body)
        tc_relenc_define_macro(call, record->name, &text, FALSE, TC_FLAG_GLOBAL);
    else
        tc_relenc_define_slot(call, record, TC_FLAG_GLOBAL);
}

/* The command without its composites, expanded once on the argument, so that later changes do not count. */
static void apply_uncomposed(TcInvocation *call, TcSymbol definition, TcTokens *result)
{
    g_auto(TcTokens) use = {0};
    TcToken token =
        tc_token_like(&call->token, TC_CAT_CONTROL, tc_nfss_uncomposed(call->context, definition));
    tc_tokens_append(&use, token);
    tc_tokens_append_group(&use, &call->arguments[5].tokens, &call->token);
    tc_tex_open_tokens(call->tex, &use);
    if (tc_tex_meaning(call->tex, token.code).kind == TC_MACRO && tc_tex_next(call->tex, &token))
        tc_tex_expand(call->tex);
    while (tc_tex_next(call->tex, &token))
        tc_tokens_append(result, token);
    tc_tex_close_tokens(call->tex);
}

static void run_uncomposed(TcInvocation *call)
{
    TcNfss *nfss = call->context;
    g_auto(TcTokens) body = {0};
    TcVariant variant;
    if (!read_head(call, 6, TC_FORM_UNCOMPOSED, &variant))
        return;
    variant.role = TC_VARIANT_OF_COMPOSITION;
    const gboolean readable = tc_relenc_read_argument(call, 5, &variant.argument);
    const TcSymbol definition =
        tc_tex_symbol(call->tex, tc_nfss_format(nfss, "%s%s", variant.font.encoding, variant.command));
    /* An .fd file that is read without its encoding cannot be blamed for what that lacks. */
    const gboolean unknown = nfss->lone_fd && !tc_nfss_find_encoding(nfss, variant.font.encoding);
    if (tc_nfss_is_composing(nfss, definition))
        apply_uncomposed(call, definition, &body);
    else if (!unknown)
        variant.fault = TC_RELENC_NOT_VARIABLE;
    variant.body = tc_relenc_spell(nfss, &body);
    if (!readable) {
        refuse_argument(call, variant);
        return;
    }
    const TcVariant *record = tc_relenc_add_variant(nfss, variant, variant.fault == TC_RELENC_SOUND);
    if (variant.fault == TC_RELENC_SOUND)
        tc_tex_define(call->tex, tc_tex_symbol(call->tex, record->name),
                      tc_tex_macro(call->tex, NULL, &body, 0), TC_FLAG_GLOBAL);
}

void tc_relenc_install_variants(TcNfss *nfss)
{
    static const TcCommand commands[] = {
        {"DefineTextSymbolVariant", TC_ACTION, 6, run_slot, TC_FORM_SLOT},
        {"DefineTextAccentVariant", TC_ACTION, 6, run_slot, TC_FORM_ACCENT},
        {"DefineTextCommandVariant", TC_ACTION, 5, run_macro, AS_DEF},
        {"NewTextCommandVariant", TC_ACTION, 5, run_macro, AS_NEW},
        {"RenewTextCommandVariant", TC_ACTION, 5, run_macro, AS_RENEW},
        {"ProvideTextCommandVariant", TC_ACTION, 5, run_macro, AS_PROVIDE},
        {"DefineTextCompositionVariant", TC_ACTION, 7, run_inert, TC_FORM_SLOT},
        {"DefineTextCompositionVariantCommand", TC_ACTION, 6, run_inert, TC_FORM_MACRO},
        {"DefineTextVariantComposition", TC_ACTION, 7, run_composition, TC_FORM_SLOT},
        {"DefineTextVariantCompositionCommand", TC_ACTION, 6, run_composition, TC_FORM_MACRO},
        {"DefineTextUncomposedVariant", TC_ACTION, 6, run_uncomposed, 0},
    };
    tc_tex_add_commands(nfss->tex, commands, G_N_ELEMENTS(commands), nfss);
}
