/* Integer expressions.
 *
 * An operator expands to its first operand, followed by a step that changes the result so far. That is
 * why a sign in front of an expression binds to the first operand only, in fontinst and here. */
#include "fontinst/language.h"

#include <glib/gi18n-lib.h>

typedef enum { ADD, SUB, MUL, DIV, MAXIMUM, MINIMUM, SCALE, NEG, HALF, OTHER_HALF, OPERATIONS } Operation;

/* Most expressions are a few digits, which need no reader. */
static gboolean read_literal(const TcTokens *expression, int *value)
{
    enum { SAFE_DIGITS = 9 };
    const gboolean negative = expression->length > 1 && tc_token_is(expression->items, TC_CAT_OTHER, '-');
    if (expression->length == 0 || expression->length > SAFE_DIGITS)
        return FALSE;
    *value = 0;
    for (guint at = negative; at < expression->length; at++) {
        const TcToken *token = &expression->items[at];
        if (token->category != TC_CAT_OTHER || token->code < '0' || token->code > '9')
            return FALSE;
        *value = 10 * *value + (negative ? -1 : 1) * (int)(token->code - '0');
    }
    return TRUE;
}

int tc_fontinst_evaluate(TcFontinst *fontinst, const TcTokens *expression)
{
    TcTex *tex = fontinst->tex;
    int literal = 0;
    if (read_literal(expression, &literal)) {
        tc_tex_set_number(tex, fontinst->own.result, literal, TC_FLAG_GLOBAL);
        return literal;
    }
    tc_tex_open_tokens(tex, expression);
    tc_tex_set_number(tex, fontinst->own.result, tc_tex_scan_integer(tex), TC_FLAG_GLOBAL);
    tc_tex_run(tex);
    tc_tex_close_tokens(tex);
    return tc_tex_get_number(tex, fontinst->own.result);
}

int tc_fontinst_scale(TcFontinst *fontinst, const TcToken *cause, int value, int thousandths)
{
    const gint64 product = tc_tex_check_integer(fontinst->tex, cause, (gint64)value * thousandths);
    return (int)((product + (product < 0 ? -500 : 500)) / 1000);
}

/* Of the two neighbours of a half, the one with this parity. */
static gint64 halve(gint64 value, gboolean to_odd)
{
    if (value % 2 == 0)
        return value / 2;
    const gint64 upper = (value + 1) / 2;
    return (upper % 2 != 0) == to_odd ? upper : upper - 1;
}

static gint64 compute(TcInvocation *call, gint64 left, gint64 right)
{
    TcFontinst *fontinst = call->context;
    switch ((Operation)call->operand) {
    case ADD:
        return left + right;
    case SUB:
        return left - right;
    case MUL:
        return left * right;
    case DIV:
        if (right == 0 && !fontinst->unknown)
            tc_tex_report(call->tex, TC_ERROR, "overflow", &call->token, _("division by zero"));
        return right ? left / right : left;
    case MAXIMUM:
        return MAX(left, right);
    case MINIMUM:
        return MIN(left, right);
    case SCALE:
        return tc_fontinst_scale(fontinst, &call->token, (int)left, (int)right);
    case NEG:
        return -left;
    default:
        return halve(left, call->operand == OTHER_HALF);
    }
}

static void run_step(TcInvocation *call)
{
    TcFontinst *fontinst = call->context;
    const int left = tc_tex_get_number(call->tex, fontinst->own.result);
    const int right = call->operand < NEG ? tc_fontinst_evaluate(fontinst, &call->arguments[0].tokens) : 0;
    const int value = tc_tex_check_integer(call->tex, &call->token, compute(call, left, right));
    tc_tex_set_number(call->tex, fontinst->own.result, value, TC_FLAG_GLOBAL);
}

static void run_operator(TcInvocation *call)
{
    const TcFontinst *fontinst = call->context;
    tc_tokens_extend(&call->output, &call->arguments[0].tokens);
    tc_tokens_append(&call->output, tc_token_like(&call->token, TC_CAT_CONTROL,
                                                  fontinst->own.first_operation + call->operand));
    tc_tokens_append_group(&call->output, &call->arguments[1].tokens, &call->token);
}

void tc_fontinst_install_expressions(TcFontinst *fontinst)
{
    static const TcCommand commands[] = {
        {"add", TC_EXPANDABLE, 2, run_operator, ADD},
        {"sub", TC_EXPANDABLE, 2, run_operator, SUB},
        {"mul", TC_EXPANDABLE, 2, run_operator, MUL},
        {"div", TC_EXPANDABLE, 2, run_operator, DIV},
        {"max", TC_EXPANDABLE, 2, run_operator, MAXIMUM},
        {"min", TC_EXPANDABLE, 2, run_operator, MINIMUM},
        {"scale", TC_EXPANDABLE, 2, run_operator, SCALE},
        {"neg", TC_EXPANDABLE, 1, run_operator, NEG},
        {"half", TC_EXPANDABLE, 1, run_operator, HALF},
        {"otherhalf", TC_EXPANDABLE, 1, run_operator, OTHER_HALF},
    };
    static const TcCommand steps[OPERATIONS] = {
        {"add", TC_ACTION, 1, run_step, ADD},     {"sub", TC_ACTION, 1, run_step, SUB},
        {"mul", TC_ACTION, 1, run_step, MUL},     {"div", TC_ACTION, 1, run_step, DIV},
        {"max", TC_ACTION, 1, run_step, MAXIMUM}, {"min", TC_ACTION, 1, run_step, MINIMUM},
        {"scale", TC_ACTION, 1, run_step, SCALE}, {"neg", TC_ACTION, 1, run_step, NEG},
        {"half", TC_ACTION, 1, run_step, HALF},   {"otherhalf", TC_ACTION, 1, run_step, OTHER_HALF},
    };
    tc_tex_add_commands(fontinst->tex, commands, G_N_ELEMENTS(commands), fontinst);
    fontinst->own.first_operation = tc_tex_add_private_command(fontinst->tex, &steps[0], fontinst);
    for (Operation operation = 1; operation < OPERATIONS; operation++)
        tc_tex_add_private_command(fontinst->tex, &steps[operation], fontinst);
}
