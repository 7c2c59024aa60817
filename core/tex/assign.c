/* Definitions, assignments and arithmetic. */
#include "tex/private.h"

enum { DEFINE_EXPANDED = 1 << 8 }; /* beside TcFlags in an operand */
typedef enum { ADVANCE, MULTIPLY, DIVIDE } Arithmetic;

static void run_prefix(TcInvocation *call)
{
    TcToken token;
    if (tc_tex_next_nonblank(call->tex, &token, TRUE))
        tc_tex_execute(call->tex, &token, call->flags | call->operand);
}

static void run_def(TcInvocation *call)
{
    TcTex *tex = call->tex;
    TcSymbol symbol = 0;
    TcMeaning meaning;
    TcFlags flags = call->flags;
    if (tc_tex_parameter(tex, tex->known.globaldefs) >= 0)
        flags |= call->operand & TC_FLAG_GLOBAL;
    if (tc_tex_read_symbol(tex, &call->token, &symbol) &&
        tc_tex_read_macro(tex, &call->token, (call->operand & DEFINE_EXPANDED) != 0, flags, &meaning))
        tc_tex_define(tex, symbol, meaning, flags);
}

static void run_let(TcInvocation *call)
{
    TcTex *tex = call->tex;
    TcSymbol symbol = 0;
    TcToken token;
    if (!tc_tex_read_symbol(tex, &call->token, &symbol))
        return;
    const gboolean equals = tc_tex_read_character(tex, '=');
    gboolean found = tc_tex_next(tex, &token);
    if (found && equals && tc_meaning_is_character(&tex->meaning, TC_CAT_SPACE))
        found = tc_tex_next(tex, &token);
    if (found)
        tc_tex_define(tex, symbol, tex->meaning, call->flags);
}

static void run_futurelet(TcInvocation *call)
{
    TcTex *tex = call->tex;
    TcSymbol symbol = 0;
    TcToken token;
    if (!tc_tex_read_symbol(tex, &call->token, &symbol))
        return;
    for (int count = 0; count < 2 && tc_tex_next(tex, &token); count++)
        tc_tokens_append(&call->output, token);
    tc_tex_define(tex, symbol, tex->meaning, call->flags);
}

static gboolean begin_shorthand(TcInvocation *call, TcSymbol *symbol)
{
    TcTex *tex = call->tex;
    if (!tc_tex_read_symbol(tex, &call->token, symbol))
        return FALSE;
    /* The name must not expand while its own number is scanned. */
    tc_tex_define(tex, *symbol, tc_tex_meaning(tex, tex->known.relax), call->flags);
    tc_tex_scan_equals(tex);
    return TRUE;
}

static void run_constant_def(TcInvocation *call)
{
    TcSymbol symbol = 0;
    if (!begin_shorthand(call, &symbol))
        return;
    const int number = tc_tex_scan_bounded(call->tex, call->operand == TC_CHAR_CONSTANT ? 255 : 0x7FFF);
    tc_tex_define(call->tex, symbol, (TcMeaning){.kind = call->operand, .number = number}, call->flags);
}

static void run_register_def(TcInvocation *call)
{
    TcTex *tex = call->tex;
    TcSymbol symbol = 0;
    if (!begin_shorthand(call, &symbol))
        return;
    const TcSymbol variable =
        tc_tex_register(tex, call->operand, tc_tex_scan_bounded(tex, TC_REGISTER_COUNT - 1));
    tc_tex_define(tex, symbol, (TcMeaning){.kind = TC_REGISTER, .number = (int)variable}, call->flags);
}

static void assign_tokens(TcTex *tex, const TcToken *owner, TcSymbol variable, TcFlags flags)
{
    TcToken token;
    TcValue value;
    g_auto(TcTokens) text = {0};
    if (!tc_tex_next_nonblank(tex, &token, TRUE))
        return;
    if (!tc_tex_scan_internal(tex, &value)) {
        tc_tex_back(tex, &token);
        if (!tc_tex_read_text(tex, owner, FALSE, &text))
            return;
        value.tokens = text;
    }
    tc_tex_set_value(tex, variable, &value, flags);
}

static void set_number(TcTex *tex, const TcToken *owner, TcSymbol variable, const TcValue *value,
                       TcFlags flags)
{
    tc_tex_set_value(tex, variable, value, flags);
    if (tex->recoder)
        tex->recoder->assigned(tex->recoder->context, variable, owner, flags);
}

void tc_tex_assign_variable(TcTex *tex, const TcToken *owner, TcSymbol variable, TcFlags flags)
{
    static const int highest_code[] = {
        [TC_FAMILY_CATCODE] = TC_CAT_INVALID, [TC_FAMILY_LCCODE] = 255,      [TC_FAMILY_UCCODE] = 255,
        [TC_FAMILY_SFCODE] = 0x7FFF,          [TC_FAMILY_MATHCODE] = 0x8000,
    };
    const TcValueKind holds = tc_tex_cell(tex, variable)->holds;
    const guint family = variable / 256;

    tc_tex_scan_equals(tex);
    if (holds == TC_VALUE_TOKENS) {
        assign_tokens(tex, owner, variable, flags);
        return;
    }
    const TcValue value = family < G_N_ELEMENTS(highest_code)
                              ? (TcValue){.glue.width = tc_tex_scan_bounded(tex, highest_code[family])}
                              : tc_tex_scan_value(tex, holds);
    set_number(tex, owner, variable, &value, flags);
}

/* \advance does not check for overflow: the sum wraps around. */
static int wrapping_sum(int left, int right)
{
    return (int)((guint)left + (guint)right);
}

static void add_flexibility(int *amount, int *order, int more, int more_order)
{
    if (more == 0)
        more_order = 0;
    if (*order == more_order) {
        *amount = wrapping_sum(*amount, more);
    } else if (*order < more_order || *amount == 0) {
        *amount = more;
        *order = more_order;
    }
}

static gboolean scale_value(TcValue *value, Arithmetic operation, gint64 operand)
{
    int *const parts[] = {&value->glue.width, &value->glue.stretch, &value->glue.shrink};
    if (operation == DIVIDE && operand == 0)
        return FALSE;
    for (gsize index = 0; index < G_N_ELEMENTS(parts); index++) {
        const gint64 result = operation == DIVIDE ? *parts[index] / operand : *parts[index] * operand;
        if (operation == MULTIPLY &&
            ABS(result) > (value->kind == TC_VALUE_INTEGER ? G_MAXINT32 : TC_MAX_DIMEN))
            return FALSE;
        *parts[index] = (int)result;
    }
    return TRUE;
}

static void run_arithmetic(TcInvocation *call)
{
    TcTex *tex = call->tex;
    TcToken token = call->token;
    TcSymbol variable = 0;
    if (!tc_tex_next_expanded(tex, &token) || !tc_tex_scan_variable(tex, &variable) ||
        variable < tc_code_symbol(TC_FAMILY_COUNT, 0) ||
        tc_tex_cell(tex, variable)->holds == TC_VALUE_TOKENS) {
        tc_tex_report(tex, TC_ERROR, "misplaced", &token, _("%s must be followed by a numeric register"),
                      tc_tex_token_name(tex, &call->token));
        return;
    }

    tc_tex_scan_keyword(tex, "by");
    const TcValueKind holds = tc_tex_cell(tex, variable)->holds;
    const TcGlue operand = tc_tex_scan_value(tex, call->operand == ADVANCE ? holds : TC_VALUE_INTEGER).glue;
    TcValue value = tc_tex_get_value(tex, variable);
    TcGlue *glue = &value.glue;
    if (call->operand == ADVANCE) {
        glue->width = wrapping_sum(glue->width, operand.width);
        add_flexibility(&glue->stretch, &glue->stretch_order, operand.stretch, operand.stretch_order);
        add_flexibility(&glue->shrink, &glue->shrink_order, operand.shrink, operand.shrink_order);
    } else if (!scale_value(&value, call->operand, operand.width)) {
        tc_tex_report(tex, TC_ERROR, "overflow", &call->token, "%s",
                      operand.width ? _("the number is too large for TeX") : _("division by zero"));
        return;
    }
    set_number(tex, &call->token, variable, &value, call->flags);
}

void tc_tex_install_assignments(TcTex *tex)
{
    static const TcCommand commands[] = {
        {"global", TC_PREFIX, 0, run_prefix, TC_FLAG_GLOBAL},
        {"long", TC_PREFIX, 0, run_prefix, TC_FLAG_LONG},
        {"outer", TC_PREFIX, 0, run_prefix, TC_FLAG_OUTER},
        {"protected", TC_PREFIX, 0, run_prefix, TC_FLAG_PROTECTED},
        {"def", TC_ASSIGNMENT, 0, run_def, 0},
        {"gdef", TC_ASSIGNMENT, 0, run_def, TC_FLAG_GLOBAL},
        {"edef", TC_ASSIGNMENT, 0, run_def, DEFINE_EXPANDED},
        {"xdef", TC_ASSIGNMENT, 0, run_def, DEFINE_EXPANDED | TC_FLAG_GLOBAL},
        {"let", TC_ASSIGNMENT, 0, run_let, 0},
        {"futurelet", TC_ASSIGNMENT, 0, run_futurelet, 0},
        {"chardef", TC_ASSIGNMENT, 0, run_constant_def, TC_CHAR_CONSTANT},
        {"mathchardef", TC_ASSIGNMENT, 0, run_constant_def, TC_MATH_CONSTANT},
        {"countdef", TC_ASSIGNMENT, 0, run_register_def, TC_FAMILY_COUNT},
        {"dimendef", TC_ASSIGNMENT, 0, run_register_def, TC_FAMILY_DIMEN},
        {"skipdef", TC_ASSIGNMENT, 0, run_register_def, TC_FAMILY_SKIP},
        {"toksdef", TC_ASSIGNMENT, 0, run_register_def, TC_FAMILY_TOKS},
        {"advance", TC_ASSIGNMENT, 0, run_arithmetic, ADVANCE},
        {"multiply", TC_ASSIGNMENT, 0, run_arithmetic, MULTIPLY},
        {"divide", TC_ASSIGNMENT, 0, run_arithmetic, DIVIDE},
        {"catcode", TC_FAMILY, 0, NULL, TC_FAMILY_CATCODE},
        {"lccode", TC_FAMILY, 0, NULL, TC_FAMILY_LCCODE},
        {"uccode", TC_FAMILY, 0, NULL, TC_FAMILY_UCCODE},
        {"sfcode", TC_FAMILY, 0, NULL, TC_FAMILY_SFCODE},
        {"mathcode", TC_FAMILY, 0, NULL, TC_FAMILY_MATHCODE},
        {"delcode", TC_FAMILY, 0, NULL, TC_FAMILY_DELCODE},
        {"count", TC_FAMILY, 0, NULL, TC_FAMILY_COUNT},
        {"dimen", TC_FAMILY, 0, NULL, TC_FAMILY_DIMEN},
        {"skip", TC_FAMILY, 0, NULL, TC_FAMILY_SKIP},
        {"toks", TC_FAMILY, 0, NULL, TC_FAMILY_TOKS},
    };
    tc_tex_add_commands(tex, commands, G_N_ELEMENTS(commands), NULL);
}
