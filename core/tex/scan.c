/* Scanning keywords, integers and the values of variables. */
#include "tex/private.h"

gboolean tc_tex_scan_keyword(TcTex *tex, const char *keyword)
{
    TcToken matched[8];
    guint count = 0;
    TcToken token;

    while (keyword[count] && count < G_N_ELEMENTS(matched) && tc_tex_next_expanded(tex, &token)) {
        if (token.category != TC_CAT_CONTROL && g_ascii_tolower((char)token.code) == keyword[count]) {
            matched[count++] = token;
        } else if (count > 0 || !tc_meaning_is_character(&tex->meaning, TC_CAT_SPACE)) {
            tc_tex_back(tex, &token);
            break;
        }
    }
    if (!keyword[count])
        return TRUE;
    tc_tex_push(tex, &(TcTokens){.items = matched, .length = count});
    return FALSE;
}

void tc_tex_scan_equals(TcTex *tex)
{
    TcToken token;
    if (tc_tex_next_nonblank(tex, &token, FALSE) && !tc_token_is(&token, TC_CAT_OTHER, '='))
        tc_tex_back(tex, &token);
}

void tc_tex_scan_optional_space(TcTex *tex)
{
    TcToken token;
    if (tc_tex_next_expanded(tex, &token) && !tc_meaning_is_character(&tex->meaning, TC_CAT_SPACE))
        tc_tex_back(tex, &token);
}

int tc_tex_scan_bounded(TcTex *tex, int highest)
{
    const int number = tc_tex_scan_integer(tex);
    if (number >= 0 && number <= highest)
        return number;
    tc_tex_report(tex, TC_ERROR, "out-of-range", &tex->token, _("%d is not between 0 and %d"), number,
                  highest);
    return 0;
}

int tc_tex_check_integer(TcTex *tex, const TcToken *token, gint64 value)
{
    if (ABS(value) <= G_MAXINT32)
        return (int)value;
    tc_tex_report(tex, TC_ERROR, "overflow", token, _("the number is too large for TeX"));
    return 0;
}

gboolean tc_tex_scan_variable(TcTex *tex, TcSymbol *variable)
{
    if (tex->meaning.kind == TC_REGISTER) {
        *variable = tex->meaning.number;
        return TRUE;
    }
    if (!tc_meaning_is_command(&tex->meaning, TC_FAMILY))
        return FALSE;

    const TcFamily family = tex->meaning.command->operand;
    int number = 0;
    if (tc_tex_enter(tex)) {
        number = tc_tex_scan_bounded(tex, family < TC_FAMILY_COUNT ? 255 : TC_REGISTER_COUNT - 1);
        tc_tex_leave(tex);
    }
    *variable = tc_tex_register(tex, family, number);
    return TRUE;
}

gboolean tc_tex_scan_internal(TcTex *tex, TcValue *value)
{
    TcSymbol variable = 0;
    if (tex->meaning.kind == TC_CHAR_CONSTANT || tex->meaning.kind == TC_MATH_CONSTANT) {
        *value = (TcValue){.glue.width = tex->meaning.number};
    } else if (tc_meaning_is_command(&tex->meaning, TC_QUANTITY) ||
               tc_meaning_is_command(&tex->meaning, TC_PROPERTY)) {
        TcInvocation call = {0};
        tc_tex_invoke(tex, &tex->token, &tex->meaning, &call);
        *value = call.value;
    } else if (tc_tex_scan_variable(tex, &variable)) {
        *value = tc_tex_get_value(tex, variable);
    } else {
        return FALSE;
    }
    return TRUE;
}

int tc_tex_scan_signs(TcTex *tex, TcToken *token)
{
    int sign = 1;
    while (tc_tex_next_nonblank(tex, token, FALSE)) {
        if (tc_token_is(token, TC_CAT_OTHER, '-'))
            sign = -sign;
        else if (!tc_token_is(token, TC_CAT_OTHER, '+'))
            return sign;
    }
    tc_tex_report(tex, TC_ERROR, "missing-number", &tex->token, _("a number is missing"));
    return 0;
}

/* What follows ` is a character, or a control sequence of one character. */
static int scan_character_code(TcTex *tex, const TcToken *quote)
{
    TcToken token;
    int code = -1;
    if (tc_tex_next(tex, &token)) {
        GString *name = g_string_truncate(tex->scratch, 0);
        if (token.code < 256)
            g_string_append_c(name, (char)token.code);
        else if (strnlen(tc_tex_cell(tex, token.code)->name, 3) < 3)
            tc_name_print(tc_tex_cell(tex, token.code)->name, name);
        code = name->len == 1 ? (guchar)name->str[0] : -1;
    }
    if (code < 0) {
        tc_tex_report(tex, TC_ERROR, "missing-number", quote, _("` must be followed by a single character"));
        return '0';
    }
    tc_tex_scan_optional_space(tex);
    return code;
}

static int digit_value(const TcToken *token, int radix)
{
    const gboolean capital = token->code >= 'A' && token->code <= 'F';
    if (token->category != TC_CAT_OTHER && !(capital && token->category == TC_CAT_LETTER))
        return -1;
    const int value = capital ? (int)token->code - 'A' + 10 : g_ascii_digit_value((char)token->code);
    return value < radix ? value : -1;
}

/* If `decimal_follows` is not NULL, a decimal point after the digits is taken too. */
int tc_tex_scan_digits(TcTex *tex, const TcToken *first, gboolean *decimal_follows)
{
    if (tc_token_is(first, TC_CAT_OTHER, '`'))
        return scan_character_code(tex, first);

    const int radix = tc_token_is(first, TC_CAT_OTHER, '\'')  ? 8
                      : tc_token_is(first, TC_CAT_OTHER, '"') ? 16
                                                              : 10;
    TcToken token = *first;
    gboolean more = radix == 10 || tc_tex_next_expanded(tex, &token);
    gint64 value = -1;
    for (; more && digit_value(&token, radix) >= 0; more = tc_tex_next_expanded(tex, &token))
        value = CLAMP(value, 0, G_MAXUINT32) * radix + digit_value(&token, radix);

    if (more && decimal_follows && radix == 10 &&
        (tc_token_is(&token, TC_CAT_OTHER, '.') || tc_token_is(&token, TC_CAT_OTHER, ','))) {
        *decimal_follows = TRUE;
    } else if (value < 0) {
        tc_tex_report(tex, TC_ERROR, "missing-number", &token, _("a number is needed where %s stands"),
                      tc_tex_token_name(tex, &token));
        if (more)
            tc_tex_back(tex, &token);
    } else if (more && !tc_meaning_is_character(&tex->meaning, TC_CAT_SPACE)) {
        tc_tex_back(tex, &token);
    }
    return tc_tex_check_integer(tex, first, MAX(value, 0));
}

int tc_tex_scan_integer(TcTex *tex)
{
    TcToken token;
    TcValue value;
    const int sign = tc_tex_scan_signs(tex, &token);
    if (sign == 0)
        return 0;
    if (!tc_tex_scan_internal(tex, &value))
        return sign * tc_tex_scan_digits(tex, &token, NULL);
    if (value.kind == TC_VALUE_TOKENS)
        tc_tex_report(tex, TC_ERROR, "missing-number", &token, _("a number is needed where %s stands"),
                      tc_tex_token_name(tex, &token));
    return (int)(sign * (gint64)value.glue.width);
}
