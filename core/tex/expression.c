/* e-TeX's \numexpr, \dimexpr and \glueexpr, and the parts of glue. */
#include "tex/private.h"

typedef enum { WIDTH, STRETCH, SHRINK, PARTS } Part;

/* Glue with room for a product; a number or a dimension has only a width. */
typedef struct {
    gint64 size[PARTS];
    int order[PARTS];
} Amount;

static Amount scan_sum(TcTex *tex, TcValueKind kind);

static gint64 in_range(TcTex *tex, TcValueKind kind, gint64 value)
{
    const gboolean too_long = kind != TC_VALUE_INTEGER && ABS(value) > TC_MAX_DIMEN;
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

static Amount scan_amount(TcTex *tex, TcValueKind kind)
{
    const TcGlue glue = tc_tex_scan_value(tex, kind).glue;
    return (Amount){{glue.width, glue.stretch, glue.shrink}, {0, glue.stretch_order, glue.shrink_order}};
}

static Amount scan_factor(TcTex *tex, TcValueKind kind)
{
    if (!scan_operator(tex, "("))
        return scan_amount(tex, kind);
    if (!tc_tex_enter(tex))
        return (Amount){0};
    const Amount value = scan_sum(tex, kind);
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

/* Glue that does not stretch or shrink has no order of doing so. */
static void drop_idle_orders(Amount *value)
{
    for (Part part = STRETCH; part < PARTS; part++)
        if (value->size[part] == 0)
            value->order[part] = 0;
}

static Amount scan_product(TcTex *tex, TcValueKind kind)
{
    Amount value = scan_factor(tex, kind);
    drop_idle_orders(&value);
    for (char operation = scan_operator(tex, "*/"); operation; operation = scan_operator(tex, "*/")) {
        const gint64 operand = scan_factor(tex, TC_VALUE_INTEGER).size[WIDTH];
        /* A product may be too large as long as a division follows at once. */
        for (Part part = WIDTH; part < PARTS; part++)
            value.size[part] = operation == '*' ? in_range(tex, kind, value.size[part]) * operand
                                                : in_range(tex, kind, divide(tex, value.size[part], operand));
    }
    for (Part part = WIDTH; part < PARTS; part++)
        value.size[part] = in_range(tex, kind, value.size[part]);
    return value;
}

static void add_term(TcTex *tex, TcValueKind kind, Amount *sum, int sign, Amount term)
{
    for (Part part = WIDTH; part < PARTS; part++) {
        if (sum->order[part] == term.order[part]) {
            sum->size[part] = in_range(tex, kind, sum->size[part] + sign * term.size[part]);
        } else if (sum->order[part] < term.order[part] && term.size[part] != 0) {
            /* e-TeX takes over a higher order as it is, even when it subtracts. */
            sum->size[part] = term.size[part];
            sum->order[part] = term.order[part];
        }
    }
}

static Amount scan_sum(TcTex *tex, TcValueKind kind)
{
    Amount value = scan_product(tex, kind);
    for (char operation = scan_operator(tex, "+-"); operation; operation = scan_operator(tex, "+-")) {
        add_term(tex, kind, &value, operation == '+' ? 1 : -1, scan_product(tex, kind));
        drop_idle_orders(&value);
    }
    return value;
}

static void run_expression(TcInvocation *call)
{
    TcTex *tex = call->tex;
    TcToken token;
    const Amount value = scan_sum(tex, call->operand);
    call->value.kind = call->operand;
    call->value.glue = (TcGlue){(int)value.size[WIDTH], (int)value.size[STRETCH], value.order[STRETCH],
                                (int)value.size[SHRINK], value.order[SHRINK]};
    if (tc_tex_next_nonblank(tex, &token, FALSE) && !tc_tex_is_relax(tex, &tex->meaning))
        tc_tex_back(tex, &token);
}

static void run_glue_size(TcInvocation *call)
{
    call->value.kind = TC_VALUE_DIMEN;
    call->value.glue.width = (int)scan_amount(call->tex, TC_VALUE_GLUE).size[call->operand];
}

static void run_glue_order(TcInvocation *call)
{
    call->value.glue.width = scan_amount(call->tex, TC_VALUE_GLUE).order[call->operand];
}

void tc_tex_install_expressions(TcTex *tex)
{
    static const TcCommand commands[] = {
        {"numexpr", TC_QUANTITY, 0, run_expression, TC_VALUE_INTEGER},
        {"dimexpr", TC_QUANTITY, 0, run_expression, TC_VALUE_DIMEN},
        {"glueexpr", TC_QUANTITY, 0, run_expression, TC_VALUE_GLUE},
        {"gluestretch", TC_QUANTITY, 0, run_glue_size, STRETCH},
        {"glueshrink", TC_QUANTITY, 0, run_glue_size, SHRINK},
        {"gluestretchorder", TC_QUANTITY, 0, run_glue_order, STRETCH},
        {"glueshrinkorder", TC_QUANTITY, 0, run_glue_order, SHRINK},
    };
    tc_tex_add_commands(tex, commands, G_N_ELEMENTS(commands), NULL);
}
