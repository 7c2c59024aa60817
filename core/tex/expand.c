/* Expansion, and the expandable primitives other than conditionals. */
#include "tex/private.h"

/* What a command gives goes to `text`, or back to the input if that is NULL. */
static void expand_command(TcTex *tex, TcTokens *text)
{
    const TcToken token = tex->token;
    TcInvocation call = {.output = tc_tex_borrow_list(tex)};
    tc_tex_invoke(tex, &token, &tex->meaning, &call);
    tex->steps += call.output.length;
    if (!text)
        tc_tex_push(tex, &call.output);
    for (guint at = 0; text && at < call.output.length; at++)
        tc_tex_collect(tex, text, &call.output.items[at]);
    tc_tex_return_list(tex, &call.output);
}

void tc_tex_expand(TcTex *tex)
{
    const TcToken token = tex->token;
    if (tex->meaning.kind == TC_MACRO)
        tc_tex_call_macro(tex, &token, tex->meaning.macro);
    else if (tex->meaning.kind == TC_COMMAND)
        expand_command(tex, NULL);
    else if (!tex->host || !tex->host->undefined(tex->host->context, &token))
        tc_tex_report(tex, TC_WARNING, "unknown-command", &token, _("unknown command %s"),
                      tc_tex_token_name(tex, &token));
}

gboolean tc_tex_next_expanded(TcTex *tex, TcToken *token)
{
    while (tc_tex_next(tex, token)) {
        if (!tc_meaning_expands(&tex->meaning))
            return TRUE;
        tc_tex_expand(tex);
    }
    return FALSE;
}

gboolean tc_tex_next_for_text(TcTex *tex, TcToken *token, TcTokens *text)
{
    while (tc_tex_next_inner(tex, token)) {
        const TcMeaning *meaning = &tex->meaning;
        if (!tc_meaning_expands(meaning) ||
            (meaning->kind == TC_MACRO && (meaning->macro->flags & TC_FLAG_PROTECTED)))
            return TRUE;
        if (tc_meaning_is_command(meaning, TC_VERBATIM))
            expand_command(tex, text);
        else
            tc_tex_expand(tex);
    }
    return FALSE;
}

gboolean tc_tex_next_nonblank(TcTex *tex, TcToken *token, gboolean skip_relax)
{
    while (tc_tex_next_expanded(tex, token))
        if (!tc_meaning_is_character(&tex->meaning, TC_CAT_SPACE) &&
            !(skip_relax && tc_tex_is_relax(tex, &tex->meaning)))
            return TRUE;
    return FALSE;
}

void tc_tex_expand_fully(TcTex *tex, const TcTokens *tokens, TcTokens *result)
{
    TcToken token;
    tc_tex_open_tokens(tex, tokens);
    for (tc_tex_take_text(tex, result); tc_tex_next_for_text(tex, &token, result);
         tc_tex_take_text(tex, result))
        tc_tex_collect(tex, result, &token);
    tc_tex_close_tokens(tex);
}

/* NULL unless the tokens are all text, which prints as it is. */
static char *copy_word(const TcTokens *tokens)
{
    for (guint at = 0; at < tokens->length; at++)
        if (!tc_token_is_text(&tokens->items[at]))
            return NULL;
    char *word = g_malloc(tokens->length + 1);
    for (guint at = 0; at < tokens->length; at++)
        word[at] = (char)tokens->items[at].code;
    word[tokens->length] = '\0';
    return word;
}

char *tc_tex_expand_to_text(TcTex *tex, const TcTokens *tokens)
{
    char *word = tex->stopped ? NULL : copy_word(tokens);
    if (word) {
        tex->steps += 2 * (gint64)tokens->length;
        return word;
    }
    TcTokens expanded = tc_tex_borrow_list(tex);
    tc_tex_expand_fully(tex, tokens, &expanded);
    word = copy_word(&expanded);
    if (!word) {
        GString *text = g_string_new(NULL);
        tc_tex_print_tokens(tex, &expanded, text);
        word = g_string_free(text, FALSE);
    }
    tex->steps += (gint64)strlen(word);
    tc_tex_return_list(tex, &expanded);
    return word;
}

char *tc_tex_read_name(TcTex *tex, const TcToken *owner)
{
    GString *name = g_string_new(NULL);
    TcToken token;
    gboolean found = FALSE;
    while ((found = tc_tex_next_expanded(tex, &token)) && token.category != TC_CAT_CONTROL)
        tc_name_append(name, token.code);

    const TcCommand *closer = tc_tex_meaning(tex, tc_tex_primitive(tex, "endcsname")).command;
    if (!found || tex->meaning.kind != TC_COMMAND || tex->meaning.command != closer) {
        tc_tex_report(tex, TC_ERROR, "missing-endcsname", owner, _("%s has no matching \\endcsname"),
                      tc_tex_token_name(tex, owner));
        if (found)
            tc_tex_back(tex, &token);
    }
    return g_string_free(name, FALSE);
}

void tc_invocation_emit(TcInvocation *call, const GString *text)
{
    const TcToken origin = tc_tex_derive(call->tex, &call->token);
    tc_tokens_append_text(&call->output, text->str, MIN(text->len, TC_MAX_LIST_TOKENS + 1), &origin);
}

static void run_expandafter(TcInvocation *call)
{
    TcTex *tex = call->tex;
    TcToken first;
    TcToken second;
    if (!tc_tex_next(tex, &first))
        return;
    if (tc_tex_next(tex, &second)) {
        if (tc_meaning_expands(&tex->meaning))
            tc_tex_expand(tex);
        else
            tc_tex_back(tex, &second);
    }
    tc_tex_back(tex, &first);
}

static void run_noexpand(TcInvocation *call)
{
    TcToken token;
    if (!tc_tex_next(call->tex, &token))
        return;
    if (token.category == TC_CAT_CONTROL)
        token.category = TC_CAT_UNEXPANDED;
    tc_tex_back(call->tex, &token);
}

static void run_csname(TcInvocation *call)
{
    TcTex *tex = call->tex;
    g_autofree char *name = tc_tex_read_name(tex, &call->token);
    const TcSymbol symbol = tc_tex_symbol(tex, name);
    if (tc_tex_meaning(tex, symbol).kind == TC_UNDEFINED)
        tc_tex_define(tex, symbol, tc_tex_meaning(tex, tex->known.relax), 0);
    const TcToken origin = tc_tex_derive(tex, &call->token);
    tc_tokens_append(&call->output, tc_token_like(&origin, TC_CAT_CONTROL, symbol));
}

static void print_roman(int number, GString *out)
{
    static const struct {
        int value;
        const char *letters;
    } numerals[] = {{1000, "m"}, {900, "cm"}, {500, "d"}, {400, "cd"}, {100, "c"}, {90, "xc"}, {50, "l"},
                    {40, "xl"},  {10, "x"},   {9, "ix"},  {5, "v"},    {4, "iv"},  {1, "i"}};
    for (gsize index = 0; index < G_N_ELEMENTS(numerals); index++)
        for (; number >= numerals[index].value; number -= numerals[index].value)
            g_string_append(out, numerals[index].letters);
}

typedef enum { NUMBER, ROMAN, STRING, MEANING, JOB_NAME, REVISION, DETOKENIZE } Conversion;

static void print_next_token(TcTex *tex, Conversion conversion, GString *out)
{
    TcToken token;
    if (!tc_tex_next(tex, &token))
        return;
    if (conversion == MEANING)
        tc_tex_print_meaning(tex, &tex->meaning, out);
    else if (token.category == TC_CAT_CONTROL)
        tc_tex_print_symbol(tex, token.code, out);
    else
        g_string_append_c(out, (char)token.code);
}

static void run_conversion(TcInvocation *call)
{
    TcTex *tex = call->tex;
    g_autoptr(GString) text = g_string_new(NULL);

    switch ((Conversion)call->operand) {
    case NUMBER:
        g_string_printf(text, "%d", tc_tex_scan_integer(tex));
        break;
    case ROMAN:
        print_roman(tc_tex_scan_integer(tex), text);
        break;
    case STRING:
    case MEANING:
        print_next_token(tex, call->operand, text);
        break;
    case JOB_NAME:
        g_string_assign(text, "texput");
        break;
    case REVISION:
        g_string_assign(text, ".6");
        break;
    case DETOKENIZE:
        tc_tex_read_string(tex, &call->token, FALSE, text);
        break;
    }
    tc_invocation_emit(call, text);
}

static void run_the(TcInvocation *call)
{
    TcTex *tex = call->tex;
    TcToken token;
    TcValue value;
    if (!tc_tex_next_expanded(tex, &token))
        return;
    if (tex->meaning.kind == TC_FOREIGN) {
        tc_tex_execute(tex, &token, 0);
    } else if (!tc_tex_scan_internal(tex, &value)) {
        tc_tex_report(tex, TC_ERROR, "missing-number", &token, _("%s cannot be used after \\the"),
                      tc_tex_token_name(tex, &token));
    } else if (value.kind == TC_VALUE_TOKENS) {
        const guint32 origin = tc_tex_derive(tex, &call->token).call;
        tc_tokens_extend(&call->output, &value.tokens);
        for (guint at = 0; at < call->output.length; at++)
            call->output.items[at].call = origin;
    } else {
        g_autoptr(GString) text = g_string_new(NULL);
        tc_tex_print_value(&value, text);
        tc_invocation_emit(call, text);
    }
}

static void run_compare(TcInvocation *call)
{
    g_autoptr(GString) left = g_string_new(NULL);
    g_autoptr(GString) right = g_string_new(NULL);
    if (!tc_tex_read_string(call->tex, &call->token, TRUE, left) ||
        !tc_tex_read_string(call->tex, &call->token, TRUE, right))
        return;
    const int order = strcmp(left->str, right->str);
    g_string_printf(left, "%d", (order > 0) - (order < 0));
    tc_invocation_emit(call, left);
}

/* The operand says whether to expand. */
static void run_text(TcInvocation *call)
{
    tc_tex_read_text(call->tex, &call->token, call->operand, &call->output);
}

void tc_tex_install_expansion(TcTex *tex)
{
    static const TcCommand commands[] = {
        {"expandafter", TC_EXPANDABLE, 0, run_expandafter, 0},
        {"noexpand", TC_EXPANDABLE, 0, run_noexpand, 0},
        {"csname", TC_EXPANDABLE, 0, run_csname, 0},
        {"number", TC_EXPANDABLE, 0, run_conversion, NUMBER},
        {"romannumeral", TC_EXPANDABLE, 0, run_conversion, ROMAN},
        {"string", TC_EXPANDABLE, 0, run_conversion, STRING},
        {"meaning", TC_EXPANDABLE, 0, run_conversion, MEANING},
        {"jobname", TC_EXPANDABLE, 0, run_conversion, JOB_NAME},
        {"eTeXrevision", TC_EXPANDABLE, 0, run_conversion, REVISION},
        {"detokenize", TC_EXPANDABLE, 0, run_conversion, DETOKENIZE},
        {"pdfstrcmp", TC_EXPANDABLE, 0, run_compare, 0},
        {"expanded", TC_EXPANDABLE, 0, run_text, TRUE},
        {"unexpanded", TC_VERBATIM, 0, run_text, FALSE},
        {"the", TC_VERBATIM, 0, run_the, 0},
    };
    tc_tex_add_commands(tex, commands, G_N_ELEMENTS(commands), NULL);
}
