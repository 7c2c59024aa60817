/* Integer, string and dimension variables, and commands as variables. A \set never replaces a value. */
#include "fontinst/language.h"

#include <glib/gi18n-lib.h>

enum { REPLACE = 1 << 4 }; /* beside a TcVariableKind in an operand */
enum { SHORT_NAME = 64 };

/* The caller frees the result unless it is `room`. */
static char *symbol_name(TcVariableKind kind, const char *name, char room[static SHORT_NAME])
{
    const gsize size = strlen(name) + 1;
    char *full = size + 2 <= SHORT_NAME ? room : g_malloc(size + 2);
    full[0] = "isd"[kind];
    full[1] = '-';
    memcpy(full + 2, name, size);
    return full;
}

TcSymbol tc_fontinst_variable(const TcFontinst *fontinst, TcVariableKind kind, const char *name)
{
    char room[SHORT_NAME];
    char *full = symbol_name(kind, name, room);
    const TcSymbol symbol = tc_tex_symbol(fontinst->tex, full);
    if (full != room)
        g_free(full);
    return symbol;
}

TcSymbol tc_fontinst_note_variable(TcFontinst *fontinst, TcVariableKind kind, const char *name)
{
    const TcSymbol variable = tc_fontinst_variable(fontinst, kind, name);
    if (g_hash_table_add(fontinst->noted, GUINT_TO_POINTER(variable)))
        g_ptr_array_add(fontinst->names[kind], g_strdup(name));
    return variable;
}

static TcFlags flags_of(const TcInvocation *call)
{
    const TcFontinst *fontinst = call->context;
    return fontinst->assignment_flags;
}

static void store(TcFontinst *fontinst, TcVariableKind kind, const char *name, TcMeaning meaning)
{
    tc_tex_define(fontinst->tex, tc_fontinst_note_variable(fontinst, kind, name), meaning,
                  fontinst->assignment_flags);
}

/* Both kinds of constant read as a number, so the kind is free to say that the number is unknown. */
static void store_int(TcFontinst *fontinst, const char *name, int value, gboolean unknown)
{
    store(fontinst, TC_VARIABLE_INT, name,
          (TcMeaning){.kind = unknown ? TC_CHAR_CONSTANT : TC_MATH_CONSTANT, .number = value});
}

void tc_fontinst_set_int(TcFontinst *fontinst, const char *name, int value)
{
    store_int(fontinst, name, value, FALSE);
}

int tc_fontinst_get_int(TcFontinst *fontinst, TcSymbol variable)
{
    if (fontinst->missing == TC_MISSING_UNKNOWN &&
        tc_tex_meaning(fontinst->tex, variable).kind == TC_CHAR_CONSTANT)
        fontinst->unknown = TRUE;
    return tc_tex_get_number(fontinst->tex, variable);
}

char *tc_fontinst_variable_text(const TcFontinst *fontinst, TcSymbol variable)
{
    const TcMeaning meaning = tc_tex_meaning(fontinst->tex, variable);
    return meaning.kind == TC_MACRO ? tc_tex_expand_to_text(fontinst->tex, &meaning.macro->body)
                                    : g_strdup("");
}

gboolean tc_fontinst_find_int(TcFontinst *fontinst, const char *name, int *value)
{
    const TcSymbol variable = tc_fontinst_variable(fontinst, TC_VARIABLE_INT, name);
    const gboolean is_set = tc_tex_is_set(fontinst->tex, variable);
    if (is_set)
        *value = tc_fontinst_get_int(fontinst, variable);
    return is_set;
}

void tc_fontinst_set_text(TcFontinst *fontinst, TcVariableKind kind, const char *name, const char *text)
{
    g_auto(TcTokens) tokens = {0};
    tc_fontinst_append_word(&tokens, text, &(TcToken){0});
    store(fontinst, kind, name, tc_tex_macro(fontinst->tex, NULL, &tokens, 0));
}

char *tc_fontinst_find_text(const TcFontinst *fontinst, TcVariableKind kind, const char *name)
{
    const TcSymbol variable = tc_fontinst_variable(fontinst, kind, name);
    return tc_tex_is_set(fontinst->tex, variable) ? tc_fontinst_variable_text(fontinst, variable) : NULL;
}

GArray *tc_fontinst_list_variables(const TcFontinst *fontinst, TcVariableKind kind, TcArena *arena)
{
    GArray *variables = g_array_new(FALSE, FALSE, sizeof(TcEtxVariable));

    for (guint index = 0; index < fontinst->names[kind]->len; index++) {
        const char *name = g_ptr_array_index(fontinst->names[kind], index);
        const TcSymbol symbol = tc_fontinst_variable(fontinst, kind, name);
        if (!tc_tex_is_set(fontinst->tex, symbol))
            continue;
        TcEtxVariable variable = {.name = tc_arena_intern(arena, name)};
        if (kind == TC_VARIABLE_INT) {
            variable.number = tc_tex_get_number(fontinst->tex, symbol);
        } else {
            g_autofree char *text = tc_fontinst_variable_text(fontinst, symbol);
            variable.text = tc_arena_intern(arena, text);
        }
        g_array_append_val(variables, variable);
    }
    return variables;
}

static void spell_dimen(TcInvocation *call, const TcTokens *given, TcTokens *spelled)
{
    g_autoptr(GString) text = g_string_new(NULL);
    tc_tex_print_dimen(tc_fontinst_dimen(call->context, given), text);
    tc_tokens_append_text(spelled, text->str, text->len, &call->token);
}

static void run_set(TcInvocation *call)
{
    TcFontinst *fontinst = call->context;
    const TcVariableKind kind = call->operand & ~REPLACE;
    const TcTokens *value = &call->arguments[1].tokens;
    g_autofree char *name = tc_tex_expand_to_text(call->tex, &call->arguments[0].tokens);
    if (!(call->operand & REPLACE) && tc_tex_is_set(call->tex, tc_fontinst_variable(fontinst, kind, name)))
        return;
    if (kind == TC_VARIABLE_INT) {
        fontinst->unknown = FALSE;
        const int number = tc_fontinst_evaluate(fontinst, value);
        store_int(fontinst, name, number, fontinst->unknown);
        return;
    }

    g_auto(TcTokens) text = {0};
    if (kind == TC_VARIABLE_STRING)
        tc_tex_expand_fully(call->tex, value, &text);
    else
        spell_dimen(call, value, &text);
    store(fontinst, kind, name, tc_tex_macro(call->tex, NULL, &text, 0));
}

static void run_unset(TcInvocation *call)
{
    g_autofree char *name = tc_tex_expand_to_text(call->tex, &call->arguments[0].tokens);
    tc_tex_define(call->tex, tc_fontinst_variable(call->context, call->operand, name), (TcMeaning){0},
                  flags_of(call));
}

static void run_get(TcInvocation *call)
{
    TcFontinst *fontinst = call->context;
    TcTex *tex = call->tex;
    const TcVariableKind kind = call->operand;
    g_autofree char *name = tc_tex_expand_to_text(tex, &call->arguments[0].tokens);
    const TcSymbol variable = tc_fontinst_variable(call->context, kind, name);
    const TcToken origin = tc_tex_derive(tex, &call->token);

    if (!tc_tex_is_set(tex, variable)) {
        /* Where a number is needed TeX fails; a string only becomes a \relax. */
        if (kind == TC_VARIABLE_INT && fontinst->missing == TC_MISSING_UNKNOWN)
            fontinst->unknown = TRUE;
        else
            tc_tex_report(tex, kind == TC_VARIABLE_STRING ? TC_WARNING : TC_ERROR, "unset-variable",
                          &call->token, _("the variable \"%s\" is not set"), name);
        if (kind != TC_VARIABLE_STRING) {
            tc_tokens_append_text(&call->output, "0pt", kind == TC_VARIABLE_INT ? 1 : 3, &origin);
            return;
        }
        tc_tex_define(tex, variable, tc_tex_meaning(tex, tc_tex_primitive(tex, "relax")), 0);
    }
    if (kind == TC_VARIABLE_INT)
        tc_fontinst_get_int(fontinst, variable);
    tc_tokens_append(&call->output, tc_token_like(&origin, TC_CAT_CONTROL, variable));
}

static void run_strint(TcInvocation *call)
{
    call->operand = TC_VARIABLE_INT;
    run_get(call);
    tc_tex_open_tokens(call->tex, &call->output);
    const int number = tc_tex_scan_integer(call->tex);
    tc_tex_close_tokens(call->tex);
    call->output.length = 0;
    tc_fontinst_give_number(call, number);
}

static void run_set_command(TcInvocation *call)
{
    TcTex *tex = call->tex;
    TcSymbol symbol = 0;
    TcMeaning meaning;
    if (tc_tex_read_name_argument(tex, &call->token, &symbol) &&
        tc_tex_read_macro(tex, &call->token, FALSE, 0, &meaning) &&
        (call->operand == REPLACE || tc_fontinst_is_free(call->context, symbol)))
        tc_tex_define(tex, symbol, meaning, flags_of(call));
}

static void run_unset_command(TcInvocation *call)
{
    TcSymbol symbol = 0;
    if (tc_tex_read_name_argument(call->tex, &call->token, &symbol))
        tc_tex_define(call->tex, symbol, (TcMeaning){0}, flags_of(call));
}

/* The control sequence that fontinst keeps for `command` under a prefix, such as saved-\ligature. */
static TcSymbol companion(TcInvocation *call, const char *prefix, TcSymbol command)
{
    const TcToken token = tc_token_like(&call->token, TC_CAT_CONTROL, command);
    g_autofree char *name = g_strconcat(prefix, tc_tex_token_name(call->tex, &token), NULL);
    return tc_tex_symbol(call->tex, name);
}

/* A macro that takes as many arguments as `meaning`, and does nothing. */
static TcMeaning silent_twin(TcInvocation *call, TcMeaning meaning)
{
    g_auto(TcTokens) pattern = {0};
    const guint count = meaning.kind == TC_MACRO     ? meaning.macro->arguments
                        : meaning.kind == TC_COMMAND ? meaning.command->arguments
                                                     : 0;
    for (guint index = 0; index < count; index++)
        tc_tokens_append(&pattern, tc_token_like(&call->token, TC_CAT_ARGUMENT, index));
    return tc_tex_macro(call->tex, &pattern, &(TcTokens){0}, 0);
}

/* The operand says whether the command is switched on. */
static void run_switch_command(TcInvocation *call)
{
    TcTex *tex = call->tex;
    TcSymbol command = 0;
    if (!tc_tex_read_name_argument(tex, &call->token, &command))
        return;
    const TcSymbol saved = companion(call, "saved-", command);
    const TcMeaning kept = tc_tex_meaning(tex, saved);
    const gboolean is_off = tc_tex_is_set(tex, saved);

    if (call->operand && is_off) {
        tc_tex_define(tex, command, kept, flags_of(call));
        tc_tex_define(tex, saved, (TcMeaning){0}, flags_of(call));
    } else if (!call->operand && !is_off) {
        const TcMeaning meaning = tc_tex_meaning(tex, command);
        const TcSymbol stand_in = companion(call, "off-", command);
        tc_tex_define(tex, saved, meaning, flags_of(call));
        tc_tex_define(tex, command,
                      tc_tex_is_set(tex, stand_in) ? tc_tex_meaning(tex, stand_in)
                                                   : silent_twin(call, meaning),
                      flags_of(call));
    }
}

void tc_fontinst_install_variables(TcFontinst *fontinst)
{
    static const TcCommand commands[] = {
        {"setint", TC_ACTION, 2, run_set, TC_VARIABLE_INT},
        {"setstr", TC_ACTION, 2, run_set, TC_VARIABLE_STRING},
        {"setdim", TC_ACTION, 2, run_set, TC_VARIABLE_DIMEN},
        {"resetint", TC_ACTION, 2, run_set, TC_VARIABLE_INT | REPLACE},
        {"resetstr", TC_ACTION, 2, run_set, TC_VARIABLE_STRING | REPLACE},
        {"resetdim", TC_ACTION, 2, run_set, TC_VARIABLE_DIMEN | REPLACE},
        {"unsetint", TC_ACTION, 1, run_unset, TC_VARIABLE_INT},
        {"unsetstr", TC_ACTION, 1, run_unset, TC_VARIABLE_STRING},
        {"unsetdim", TC_ACTION, 1, run_unset, TC_VARIABLE_DIMEN},
        {"int", TC_EXPANDABLE, 1, run_get, TC_VARIABLE_INT},
        {"str", TC_EXPANDABLE, 1, run_get, TC_VARIABLE_STRING},
        {"dim", TC_EXPANDABLE, 1, run_get, TC_VARIABLE_DIMEN},
        {"strint", TC_EXPANDABLE, 1, run_strint, 0},
        {"setcommand", TC_ACTION, 0, run_set_command, 0},
        {"resetcommand", TC_ACTION, 0, run_set_command, REPLACE},
        {"unsetcommand", TC_ACTION, 0, run_unset_command, 0},
        {"oncommand", TC_ACTION, 0, run_switch_command, TRUE},
        {"offcommand", TC_ACTION, 0, run_switch_command, FALSE},
    };
    tc_tex_add_commands(fontinst->tex, commands, G_N_ELEMENTS(commands), fontinst);
}
