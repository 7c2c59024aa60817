/* e-TeX's \numexpr and \dimexpr. */
#include "tex/private.h"

static gint64 scan_sum(TcTex *tex, TcValueKind kind);

static gint64 in_range(TcTex *tex, TcValueKind kind, gint64 value)
{
    const gboolean too_long = kind == TC_VALUE_DIMEN && ABS(value) > TC_MAX_DIMEN;
    return tc_tex_check_integer(tex, &tex->token, too_long ? G_MAXINT64 : value);
}

/* Reads the next token if it is one of `operators`, and gives that character or 0. */
static char scan_operator(TcTex *tex, const char *operators)
{
    TcToken token;
    if (!tc_tex_next_nonblank(tex, &token, FALSE))
        return 0;
    if (token.category == TC_CAT_OTHER && token.code && strchr(operators, (int)token.code))
        return (char)token.code;
    tc_tex_back(tex, &token);
    return 0;
}

static gint64 scan_factor(TcTex *tex, TcValueKind kind)
{
    if (!scan_operator(tex, "("))
        return kind == TC_VALUE_DIMEN ? tc_tex_scan_dimen(tex) : tc_tex_scan_integer(tex);
    if (!tc_tex_enter(tex))
        return 0;
    const gint64 value = scan_sum(tex, kind);
    tc_tex_leave(tex);
    if (!scan_operator(tex, ")"))
        tc_tex_report(tex, TC_ERROR, "missing-brace", &tex->token, _("a closing parenthesis is missing"));
    return value;
}

/* Rounds halves away from zero. */
static gint64 divide(TcTex *tex, gint64 dividend, gint64 divisor)
{
    if (divisor == 0) {
        tc_tex_report(tex, TC_ERROR, "overflow", &tex->token, _("division by zero"));
        return 0;
    }
    const gint64 size = ABS(dividend) / ABS(divisor) + (2 * (ABS(dividend) % ABS(divisor)) >= ABS(divisor));
    return (dividend < 0) == (divisor < 0) ? size : -size;
}

static gint64 scan_product(TcTex *tex, TcValueKind kind)
{
    gint64 value = scan_factor(tex, kind);
    for (char operation = scan_operator(tex, "*/"); operation; operation = scan_operator(tex, "*/")) {
        const gint64 operand = scan_factor(tex, TC_VALUE_INTEGER);
        /* A product may be too large as long as a division follows at once. */
        if (operation == '*')
            value = in_range(tex, kind, value) * operand;
        else
            value = in_range(tex, kind, divide(tex, value, operand));
    }
    return in_range(tex, kind, value);
}

static gint64 scan_sum(TcTex *tex, TcValueKind kind)
{
    gint64 value = scan_product(tex, kind);
    for (char operation = scan_operator(tex, "+-"); operation; operation = scan_operator(tex, "+-"))
        value = in_range(tex, kind, value + (operation == '+' ? 1 : -1) * scan_product(tex, kind));
    return value;
}

static void run_expression(TcInvocation *call)
{
    TcTex *tex = call->tex;
    TcToken token;
    call->value.kind = call->operand;
    call->value.glue.width = (int)scan_sum(tex, call->value.kind);
    if (tc_tex_next_nonblank(tex, &token, FALSE) && !tc_tex_is_relax(tex, &tex->meaning))
        tc_tex_back(tex, &token);
}

void tc_tex_install_expressions(TcTex *tex)
{
    static const TcCommand commands[] = {
        {"numexpr", TC_QUANTITY, 0, run_expression, TC_VALUE_INTEGER},
        {"dimexpr", TC_QUANTITY, 0, run_expression, TC_VALUE_DIMEN},
    };
    tc_tex_add_commands(tex, commands, G_N_ELEMENTS(commands), NULL);
}
