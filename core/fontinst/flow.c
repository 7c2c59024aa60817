/* Conditionals and loops. A test is no \if to TeX: when text is skipped, its \then is what counts. */
#include "fontinst/language.h"

#include "base/limits.h"

#include <glib/gi18n-lib.h>

static gboolean read_up_to(TcInvocation *call, TcCategory category, guint32 code, TcArgument *argument)
{
    TcToken end = tc_token_like(&call->token, category, code);
    return tc_tex_read_argument(call->tex, &call->token, &(TcTokens){.items = &end, .length = 1}, 0,
                                argument);
}

gboolean tc_fontinst_read_test(TcInvocation *call, TcArgument *argument)
{
    return read_up_to(call, TC_CAT_CONTROL, tc_tex_symbol(call->tex, "then"), argument);
}

static void run_if_variable(TcInvocation *call)
{
    g_auto(TcArgument) argument = {0};
    if (!tc_fontinst_read_test(call, &argument))
        return;
    g_autofree char *name = tc_tex_expand_to_text(call->tex, &argument.tokens);
    tc_tex_branch(call->tex, &call->token,
                  tc_tex_is_set(call->tex, tc_fontinst_variable(call->context, call->operand, name)));
}

static void run_if_command(TcInvocation *call)
{
    g_auto(TcArgument) argument = {0};
    if (!tc_fontinst_read_test(call, &argument))
        return;
    const TcToken *token = argument.tokens.length ? argument.tokens.items : NULL;
    tc_tex_branch(
        call->tex, &call->token,
        token && (token->category != TC_CAT_CONTROL || !tc_fontinst_is_free(call->context, token->code)));
}

static void run_if_number(TcInvocation *call)
{
    g_auto(TcArgument) second = {0};
    if (!tc_fontinst_read_test(call, &second))
        return;
    const int left = tc_fontinst_evaluate(call->context, &call->arguments[0].tokens);
    const int right = tc_fontinst_evaluate(call->context, &second.tokens);
    g_autofree char *relation = tc_tex_expand_to_text(call->tex, &call->arguments[1].tokens);
    g_strstrip(relation);
    if (strlen(relation) != 1 || !strchr("<=>", *relation))
        tc_tex_report(call->tex, TC_ERROR, "missing-relation", &call->token,
                      _("%s needs <, = or > between its two values"),
                      tc_tex_token_name(call->tex, &call->token));
    tc_tex_branch(call->tex, &call->token, (left > right) - (left < right) == *relation - '=');
}

static gboolean read_loop_variable(TcInvocation *call, TcArgument *variable)
{
    if (tc_tex_read_character(call->tex, '('))
        return read_up_to(call, TC_CAT_OTHER, ')', variable);
    tc_tex_report(call->tex, TC_ERROR, "macro-mismatch", &call->token, _("%s must be followed by %s"),
                  tc_tex_token_name(call->tex, &call->token), "(");
    return FALSE;
}

static TcToken loop_body(TcInvocation *call, const TcTokens *variable)
{
    g_autofree char *name = tc_tex_expand_to_text(call->tex, variable);
    g_autofree char *full = g_strconcat("body-", name, NULL);
    return tc_token_like(&call->token, TC_CAT_CONTROL, tc_tex_symbol(call->tex, full));
}

/* Makes a macro of the text up to \endfor(variable). */
static gboolean read_loop_body(TcInvocation *call, const TcTokens *variable)
{
    const TcFontinst *fontinst = call->context;
    TcTex *tex = call->tex;
    g_auto(TcTokens) ending = {0};
    g_auto(TcTokens) group = {0};
    g_auto(TcArgument) body = {0};
    TcMeaning meaning;

    tc_tokens_append(&ending, tc_token_like(&call->token, TC_CAT_CONTROL, tc_tex_symbol(tex, "endfor")));
    tc_tokens_append_text(&ending, "(", 1, &call->token);
    tc_tokens_extend(&ending, variable);
    tc_tokens_append_text(&ending, ")", 1, &call->token);
    if (!tc_tex_read_argument(tex, &call->token, &ending, 0, &body))
        return FALSE;

    tc_tokens_append_group(&group, &body.tokens, &call->token);
    tc_tex_open_tokens(tex, &group);
    const gboolean made = tc_tex_read_macro(tex, &call->token, FALSE, 0, &meaning);
    tc_tex_close_tokens(tex);
    if (made)
        tc_tex_define(tex, loop_body(call, variable).code, meaning, fontinst->assignment_flags);
    return made;
}

static gboolean count_round(TcInvocation *call)
{
    TcFontinst *fontinst = call->context;
    if (++fontinst->rounds > TC_MAX_LOOP_ROUNDS)
        tc_tex_overflow(call->tex, _("rounds of loops"), TC_MAX_LOOP_ROUNDS);
    return !tc_tex_stopped(call->tex);
}

static void append_number(TcInvocation *call, int number)
{
    g_auto(TcTokens) digits = {0};
    g_autofree char *text = g_strdup_printf("%d", number);
    tc_tokens_append_text(&digits, text, strlen(text), &call->token);
    tc_tokens_append_group(&call->output, &digits, &call->token);
}

/* Unless `value` is past `last`, runs the body and then the command that starts the next round. */
static void start_round(TcInvocation *call, const TcTokens *variable, gint64 value, int last, int step)
{
    TcFontinst *fontinst = call->context;
    if ((step > 0 ? value > last : value < last) || !count_round(call))
        return;
    g_autofree char *name = tc_tex_expand_to_text(call->tex, variable);
    tc_fontinst_set_int(fontinst, name, (int)value);
    tc_tokens_append(&call->output, loop_body(call, variable));
    tc_tokens_append(&call->output, tc_token_like(&call->token, TC_CAT_CONTROL, fontinst->own.next_round));
    tc_tokens_append_group(&call->output, variable, &call->token);
    append_number(call, last);
    append_number(call, step);
}

static void run_next_round(TcInvocation *call)
{
    TcFontinst *fontinst = call->context;
    const TcTokens *variable = &call->arguments[0].tokens;
    const int last = tc_fontinst_evaluate(fontinst, &call->arguments[1].tokens);
    const int step = tc_fontinst_evaluate(fontinst, &call->arguments[2].tokens);
    /* The body may have changed the variable. */
    g_autofree char *name = tc_tex_expand_to_text(call->tex, variable);
    const gint64 value = tc_tex_get_number(call->tex, tc_fontinst_variable(fontinst, TC_VARIABLE_INT, name));
    start_round(call, variable, value + step, last, step);
}

static gboolean read_bounds(TcInvocation *call, TcArgument *first, TcArgument *last, TcArgument *step)
{
    return tc_tex_read_argument(call->tex, &call->token, NULL, 0, first) &&
           tc_tex_read_argument(call->tex, &call->token, NULL, 0, last) &&
           tc_tex_read_argument(call->tex, &call->token, NULL, 0, step);
}

static void run_for(TcInvocation *call)
{
    TcFontinst *fontinst = call->context;
    g_auto(TcArgument) variable = {0};
    g_auto(TcArgument) from = {0};
    g_auto(TcArgument) to = {0};
    g_auto(TcArgument) by = {0};
    if (!read_loop_variable(call, &variable) || !read_bounds(call, &from, &to, &by))
        return;

    g_autofree char *name = tc_tex_expand_to_text(call->tex, &variable.tokens);
    const int first = tc_fontinst_evaluate(fontinst, &from.tokens);
    tc_fontinst_set_int(fontinst, name, first);
    /* With a step of 0 the body is read once, as ordinary text. */
    const int step = tc_fontinst_evaluate(fontinst, &by.tokens);
    if (step == 0)
        return;
    const int last = tc_fontinst_evaluate(fontinst, &to.tokens);
    if (read_loop_body(call, &variable.tokens))
        start_round(call, &variable.tokens, first, last, step);
}

static void run_foreach(TcInvocation *call)
{
    TcTex *tex = call->tex;
    g_auto(TcArgument) variable = {0};
    g_auto(TcArgument) list = {0};
    if (!read_loop_variable(call, &variable) || !tc_tex_read_argument(tex, &call->token, NULL, 0, &list) ||
        !read_loop_body(call, &variable.tokens))
        return;

    const TcToken body = loop_body(call, &variable.tokens);
    for (guint start = 0;
         start <= list.tokens.length && call->output.length <= TC_MAX_LIST_TOKENS && count_round(call);) {
        const TcTokens item = tc_fontinst_next_item(&list.tokens, &start);
        tc_tokens_append(&call->output,
                         tc_token_like(&call->token, TC_CAT_CONTROL, tc_tex_primitive(tex, "resetstr")));
        tc_tokens_append_group(&call->output, &variable.tokens, &call->token);
        tc_tokens_append_group(&call->output, &item, &call->token);
        tc_tokens_append(&call->output, body);
    }
}

void tc_fontinst_install_flow(TcFontinst *fontinst)
{
    static const TcCommand next_round = {"for", TC_ACTION, 3, run_next_round, 0};
    static const TcCommand commands[] = {
        {"ifisint", TC_EXPANDABLE, 0, run_if_variable, TC_VARIABLE_INT},
        {"ifisstr", TC_EXPANDABLE, 0, run_if_variable, TC_VARIABLE_STRING},
        {"ifisdim", TC_EXPANDABLE, 0, run_if_variable, TC_VARIABLE_DIMEN},
        {"ifiscommand", TC_EXPANDABLE, 0, run_if_command, 0},
        {"ifnumber", TC_EXPANDABLE, 2, run_if_number, 0},
        {"for", TC_ACTION, 0, run_for, 0},
        {"foreach", TC_ACTION, 0, run_foreach, 0},
    };
    tc_tex_add_commands(fontinst->tex, commands, G_N_ELEMENTS(commands), fontinst);
    fontinst->own.next_round = tc_tex_add_private_command(fontinst->tex, &next_round, fontinst);
}
