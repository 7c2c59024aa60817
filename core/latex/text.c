/* Declaring text commands: symbols, accents, composites and their defaults. */
#include "latex/private.h"

typedef enum { EFFECT_DECLARE, EFFECT_PROVIDE, EFFECT_UNDECLARE } Effect;

typedef struct {
    TcTextCommand command;
    Effect effect;
} Event;

static const char macros[] = "\\def\\DeclareTextCommandDefault#1{\\DeclareTextCommand{#1}{?}}"
                             "\\def\\ProvideTextCommandDefault#1{\\ProvideTextCommand{#1}{?}}";

const char *tc_text_type_keyword(TcTextType type)
{
    static const char *const keywords[] = {
        "symbol", "accent", "command", "composite", "composite-command", "symbol-default", "accent-default"};
    return keywords[type];
}

const TcToken *tc_nfss_named_command(TcInvocation *call)
{
    const TcTokens *tokens = &call->arguments[0].tokens;
    for (guint at = 0; at < tokens->length; at++) {
        if (tokens->items[at].category == TC_CAT_CONTROL)
            return &tokens->items[at];
        if (tokens->items[at].category != TC_CAT_SPACE)
            break;
    }
    tc_tex_report(call->tex, TC_ERROR, "missing-name", &call->token,
                  _("the first argument of %s must be a command"),
                  tc_tex_token_name(call->tex, &call->token));
    return NULL;
}

/* NULL after an error. */
static TcTextCommand *add_event(TcInvocation *call, TcTextType type, const char *encoding, Effect effect)
{
    TcNfss *nfss = call->context;
    const TcToken *token = tc_nfss_named_command(call);
    if (!token)
        return NULL;
    const char *name = tc_tex_token_name(call->tex, token);
    const char *inner_name = tc_nfss_format(nfss, "%s%s", encoding, name);
    Event *event = tc_nfss_new_record(nfss, sizeof *event);
    event->effect = effect;
    event->command = (TcTextCommand){.type = type,
                                     .encoding = encoding,
                                     .name = name,
                                     .slot = -1,
                                     .definition = tc_tex_symbol(call->tex, inner_name),
                                     .origin = tc_nfss_origin(call)};
    g_ptr_array_add(nfss->lists[TC_LIST_TEXT], event);

    const gboolean composite = type == TC_TEXT_COMPOSITE || type == TC_TEXT_COMPOSITE_COMMAND;
    const gboolean defined = tc_tex_is_set(call->tex, event->command.definition);
    if (!composite && !(effect == EFFECT_PROVIDE && defined))
        tc_nfss_put(nfss, nfss->latest[TC_RECORD_TEXT], inner_name, &event->command);
    if (effect != EFFECT_UNDECLARE && !(composite && defined)) {
        TcToken body[] = {tc_token_like(token, TC_CAT_CONTROL, tc_tex_primitive(call->tex, "@changed@cmd")),
                          *token, tc_token_like(token, TC_CAT_CONTROL, event->command.definition)};
        const TcTokens tokens = {.items = body, .length = G_N_ELEMENTS(body)};
        tc_tex_define(call->tex, token->code, tc_tex_macro(call->tex, NULL, &tokens, TC_FLAG_PROTECTED), 0);
    }
    return &event->command;
}

int tc_nfss_read_slot(TcInvocation *call, guint argument)
{
    tc_tex_open_tokens(call->tex, &call->arguments[argument].tokens);
    const int slot = tc_tex_scan_integer(call->tex);
    tc_tex_close_tokens(call->tex);
    if (slot >= 0 && slot < TC_SLOT_COUNT)
        return slot;
    tc_tex_report(call->tex, TC_ERROR, "bad-slot", &call->arguments[argument].first,
                  _("slot %d is not between 0 and 255"), slot);
    return 0;
}

void tc_nfss_define_slot(TcInvocation *call, TcSymbol symbol, int slot, gboolean accent, TcFlags flags)
{
    if (accent)
        tc_nfss_define_call(call, symbol, tc_tex_symbol(call->tex, "add@accent"),
                            tc_nfss_format(call->context, "%d", slot), NULL, flags);
    else
        tc_tex_define(call->tex, symbol, (TcMeaning){.kind = TC_CHAR_CONSTANT, .number = slot}, flags);
}

static void define_slot(TcInvocation *call, TcTextCommand *command, guint argument)
{
    command->slot = tc_nfss_read_slot(call, argument);
    tc_nfss_define_slot(call, command->definition, command->slot, command->type == TC_TEXT_ACCENT, 0);
}

static void run_slot(TcInvocation *call)
{
    TcTextCommand *command = add_event(call, call->operand, tc_nfss_argument(call, 1), EFFECT_DECLARE);
    if (command)
        define_slot(call, command, 2);
}

/* What follows the encoding is what follows the name in \newcommand. */
static void run_command(TcInvocation *call)
{
    const TcTextCommand *command = add_event(call, TC_TEXT_COMMAND, tc_nfss_argument(call, 1), call->operand);
    const TcSymbol definer =
        tc_tex_primitive(call->tex, call->operand == EFFECT_PROVIDE ? "providecommand" : "renewcommand");
    const TcSymbol target = command ? command->definition : tc_tex_symbol(call->tex, "text_discarded");
    tc_tokens_append(&call->output, tc_token_like(&call->token, TC_CAT_CONTROL, definer));
    tc_tokens_append(&call->output, tc_token_like(&call->token, TC_CAT_CONTROL, target));
}

const char *tc_nfss_spell_argument(TcNfss *nfss, const TcTokens *tokens)
{
    g_autoptr(GString) text = g_string_new(NULL);
    tc_tex_print_tokens(nfss->tex, tokens, text);
    g_auto(GStrv) words = g_strsplit(text->str, " ", -1);
    g_autofree char *joined = g_strjoinv("", words);
    return tc_arena_intern(nfss->arena, joined);
}

void tc_nfss_start_composing(TcInvocation *call, const char *name, TcFlags flags)
{
    TcNfss *nfss = call->context;
    const TcSymbol definition = tc_tex_symbol(call->tex, name);
    if (tc_nfss_is_composing(nfss, definition))
        return;
    const TcToken uncomposed = tc_token_like(
        &call->token, TC_CAT_CONTROL, tc_tex_symbol(call->tex, tc_nfss_format(nfss, "%s uncomposed", name)));
    if (tc_tex_is_set(call->tex, definition))
        tc_tex_define(call->tex, uncomposed.code, tc_tex_meaning(call->tex, definition), flags);
    else
        tc_nfss_define_call(call, uncomposed.code, tc_tex_primitive(call->tex, "TextSymbolUnavailable"), NULL,
                            tc_nfss_named_command(call), flags);
    tc_nfss_define_call(call, definition, tc_tex_primitive(call->tex, "text_compose"), name, &uncomposed,
                        flags);
}

static void run_composite(TcInvocation *call)
{
    TcTextCommand *command = add_event(call, call->operand, tc_nfss_argument(call, 1), EFFECT_DECLARE);
    if (!command)
        return;
    TcNfss *nfss = call->context;
    tc_nfss_start_composing(call, tc_nfss_format(nfss, "%s%s", command->encoding, command->name), 0);
    command->argument = tc_nfss_spell_argument(call->context, &call->arguments[2].tokens);
    const char *name = tc_nfss_format(nfss, "\\%s%s-%s", command->encoding, command->name, command->argument);
    tc_nfss_put(nfss, nfss->latest[TC_RECORD_TEXT], name, command);
    command->definition = tc_tex_symbol(call->tex, name);
    if (command->type == TC_TEXT_COMPOSITE)
        define_slot(call, command, 3);
    else
        tc_tex_define(call->tex, command->definition,
                      tc_tex_macro(call->tex, NULL, &call->arguments[3].tokens, 0), 0);
}

static void run_default(TcInvocation *call)
{
    TcTextCommand *command = add_event(call, call->operand, "?", EFFECT_DECLARE);
    if (!command)
        return;
    command->lender = tc_nfss_argument(call, 1);
    const char *borrower = command->type == TC_TEXT_SYMBOL_DEFAULT ? "UseTextSymbol" : "UseTextAccent";
    tc_nfss_define_call(call, command->definition, tc_tex_symbol(call->tex, borrower), command->lender,
                        tc_nfss_named_command(call), 0);
}

static void run_undeclare(TcInvocation *call)
{
    const TcTextCommand *command =
        add_event(call, TC_TEXT_COMMAND, tc_nfss_argument(call, 1), EFFECT_UNDECLARE);
    if (command)
        tc_tex_define(call->tex, command->definition, (TcMeaning){0}, TC_FLAG_GLOBAL);
}

/* A family that ends in * stands for its four styles of figures. */
static void run_subset(TcInvocation *call)
{
    static const char *const figures[] = {"LF", "TLF", "OsF", "TOsF"};
    const char *encoding = tc_nfss_argument(call, 0);
    const char *family = tc_nfss_argument(call, 1);
    const int length = (int)strcspn(family, "*");
    const TcMeaning number = tc_tex_macro(call->tex, NULL, &call->arguments[2].tokens, 0);
    for (gsize index = 0; index < (family[length] ? G_N_ELEMENTS(figures) : 1); index++) {
        g_autofree char *name =
            g_strdup_printf("%s:%.*s%s", encoding, length, family, family[length] ? figures[index] : "");
        tc_tex_define(call->tex, tc_tex_symbol(call->tex, name), number, TC_FLAG_GLOBAL);
    }
}

void tc_nfss_list_text(const TcNfss *nfss, guint first, GPtrArray *commands)
{
    g_autoptr(GHashTable) winners = g_hash_table_new(NULL, NULL);
    for (guint index = first; index < nfss->lists[TC_LIST_TEXT]->len; index++) {
        Event *event = g_ptr_array_index(nfss->lists[TC_LIST_TEXT], index);
        gpointer key = GUINT_TO_POINTER(event->command.definition);
        if (event->effect == EFFECT_UNDECLARE)
            g_hash_table_remove(winners, key);
        else if (event->effect == EFFECT_DECLARE || !g_hash_table_contains(winners, key))
            g_hash_table_insert(winners, key, event);
    }
    for (guint index = first; index < nfss->lists[TC_LIST_TEXT]->len; index++) {
        Event *event = g_ptr_array_index(nfss->lists[TC_LIST_TEXT], index);
        if (g_hash_table_lookup(winners, GUINT_TO_POINTER(event->command.definition)) == event)
            g_ptr_array_add(commands, &event->command);
    }
}

void tc_nfss_list_commands(const TcNfss *nfss, GPtrArray *commands)
{
    g_autoptr(GPtrArray) declared = g_ptr_array_new();
    tc_nfss_list_text(nfss, 0, declared);
    for (guint index = 0; index < declared->len; index++) {
        TcTextCommand *command = g_ptr_array_index(declared, index);
        if (tc_tex_is_set(nfss->tex, command->definition))
            g_ptr_array_add(commands, command);
    }
}

void tc_nfss_install_text(TcNfss *nfss)
{
    static const TcCommand commands[] = {
        {"DeclareTextSymbol", TC_ACTION, 3, run_slot, TC_TEXT_SYMBOL},
        {"DeclareTextAccent", TC_ACTION, 3, run_slot, TC_TEXT_ACCENT},
        {"DeclareTextCommand", TC_ACTION, 2, run_command, EFFECT_DECLARE},
        {"ProvideTextCommand", TC_ACTION, 2, run_command, EFFECT_PROVIDE},
        {"DeclareTextComposite", TC_ACTION, 4, run_composite, TC_TEXT_COMPOSITE},
        {"DeclareTextCompositeCommand", TC_ACTION, 4, run_composite, TC_TEXT_COMPOSITE_COMMAND},
        {"DeclareTextSymbolDefault", TC_ACTION, 2, run_default, TC_TEXT_SYMBOL_DEFAULT},
        {"DeclareTextAccentDefault", TC_ACTION, 2, run_default, TC_TEXT_ACCENT_DEFAULT},
        {"UndeclareTextCommand", TC_ACTION, 2, run_undeclare, 0},
        {"DeclareEncodingSubset", TC_ACTION, 3, run_subset, 0},
    };
    tc_tex_add_commands(nfss->tex, commands, G_N_ELEMENTS(commands), nfss);
    tc_tex_add_macros(nfss->tex, macros);
}
