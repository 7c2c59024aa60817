/* Tokens, meanings and values as TeX prints them. Files compare this text, so it is never translated. */
#include "tex/private.h"

static void print_escaped(const TcTex *tex, const char *name, GString *out)
{
    const int escape = tc_tex_parameter(tex, tex->known.escapechar);
    if (escape >= 0 && escape <= 255)
        g_string_append_c(out, (char)escape);
    tc_name_print(name, out);
}

void tc_tex_print_symbol(const TcTex *tex, TcSymbol symbol, GString *out)
{
    const char *name = tc_tex_cell(tex, symbol)->name;
    if (symbol < 256) {
        g_string_append_c(out, (char)symbol);
    } else if (*name) {
        print_escaped(tex, name, out);
    } else {
        print_escaped(tex, "csname", out);
        print_escaped(tex, "endcsname", out);
    }
}

static gboolean is_control_word(const TcTex *tex, const TcToken *token)
{
    if (token->category != TC_CAT_CONTROL || token->code < 256)
        return FALSE;
    const char *name = tc_tex_cell(tex, token->code)->name;
    return !name[0] || name[1] || tc_tex_code(tex, TC_FAMILY_CATCODE, (guchar)name[0]) == TC_CAT_LETTER;
}

static void print_token(const TcTex *tex, const TcToken *token, GString *out)
{
    if (token->category == TC_CAT_CONTROL)
        tc_tex_print_symbol(tex, token->code, out);
    else if (token->category == TC_CAT_ARGUMENT)
        g_string_append_printf(out, "#%u", (guchar)token->code + 1U);
    else
        g_string_append_c(out, (char)token->code);
}

/* Long names in a long list could fill the memory, and no longer text can be read back anyway. */
static gboolean is_full(const GString *out)
{
    return out->len > TC_MAX_LIST_TOKENS;
}

/* `*mark` is the parameter character, which a macro's body takes from its pattern. */
static void print_list(const TcTex *tex, const TcTokens *tokens, char *mark, GString *out)
{
    for (guint at = 0; at < tokens->length && !is_full(out); at++) {
        const TcToken *token = &tokens->items[at];
        const gsize start = out->len;
        print_token(tex, token, out);
        if (token->category == TC_CAT_PARAMETER) {
            print_token(tex, token, out);
        } else if (token->category == TC_CAT_ARGUMENT) {
            if (token->code >> TC_MARK_SHIFT)
                *mark = (char)(token->code >> TC_MARK_SHIFT);
            out->str[start] = *mark;
        } else if (is_control_word(tex, token)) {
            g_string_append_c(out, ' ');
        }
    }
}

void tc_tex_print_tokens(const TcTex *tex, const TcTokens *tokens, GString *out)
{
    char mark = '#';
    print_list(tex, tokens, &mark, out);
}

void tc_tex_spell_tokens(const TcTex *tex, const TcTokens *tokens, GString *out)
{
    for (guint at = 0; at < tokens->length && !is_full(out); at++) {
        const TcToken *token = &tokens->items[at];
        if (at > 0 && token->category == TC_CAT_LETTER && is_control_word(tex, token - 1))
            g_string_append_c(out, ' ');
        print_token(tex, token, out);
    }
}

const char *tc_tex_token_name(TcTex *tex, const TcToken *token)
{
    g_autoptr(GString) name = g_string_new(NULL);
    if (token->category == TC_CAT_CONTROL && token->code >= 256)
        g_string_printf(name, "\\%.*s", TC_MAX_NAME_LENGTH, tc_tex_cell(tex, token->code)->name);
    else if (token->category == TC_CAT_SPACE)
        g_string_assign(name, _("a space"));
    else
        print_token(tex, token, name);
    return tc_arena_intern(tex->arena, name->str);
}

static const char *describe_category(TcCategory category)
{
    switch (category) {
    case TC_CAT_BEGIN_GROUP:
        return "begin-group character";
    case TC_CAT_END_GROUP:
        return "end-group character";
    case TC_CAT_MATH_SHIFT:
        return "math shift character";
    case TC_CAT_ALIGNMENT:
        return "alignment tab character";
    case TC_CAT_PARAMETER:
        return "macro parameter character";
    case TC_CAT_SUPERSCRIPT:
        return "superscript character";
    case TC_CAT_SUBSCRIPT:
        return "subscript character";
    case TC_CAT_SPACE:
        return "blank space";
    case TC_CAT_LETTER:
        return "the letter";
    default:
        return "the character";
    }
}

static void print_macro(const TcTex *tex, const TcMacro *macro, GString *out)
{
    if (macro->flags & TC_FLAG_PROTECTED)
        print_escaped(tex, "protected", out);
    if (macro->flags & TC_FLAG_LONG)
        print_escaped(tex, "long", out);
    if (macro->flags & TC_FLAG_OUTER)
        print_escaped(tex, "outer", out);
    g_string_append(out, macro->flags ? " macro:" : "macro:");
    char mark = '#';
    print_list(tex, &macro->pattern, &mark, out);
    g_string_append(out, "->");
    print_list(tex, &macro->body, &mark, out);
}

void tc_tex_print_meaning(const TcTex *tex, const TcMeaning *meaning, GString *out)
{
    switch (meaning->kind) {
    case TC_UNDEFINED:
        g_string_append(out, "undefined");
        break;
    case TC_CHARACTER:
        g_string_append_printf(out, "%s ", describe_category(meaning->category));
        g_string_append_c(out, (char)meaning->number);
        break;
    case TC_MACRO:
        print_macro(tex, meaning->macro, out);
        break;
    case TC_COMMAND:
        print_escaped(tex, meaning->command->name, out);
        break;
    case TC_CHAR_CONSTANT:
    case TC_MATH_CONSTANT:
        print_escaped(tex, meaning->kind == TC_CHAR_CONSTANT ? "char" : "mathchar", out);
        g_string_append_printf(out, "\"%X", (guint)meaning->number);
        break;
    case TC_REGISTER:
    case TC_FOREIGN:
        tc_tex_print_symbol(tex, meaning->number, out);
        break;
    }
}

/* The shortest decimal that scans back to the same value. */
static void print_scaled(gint64 scaled, GString *out)
{
    const gint64 size = ABS(scaled);
    g_string_append_printf(out, "%s%d.", scaled < 0 ? "-" : "", (int)(size / TC_POINT));
    gint64 rest = 10 * (size % TC_POINT) + 5;
    gint64 tolerance = 10;
    do {
        if (tolerance > TC_POINT)
            rest += TC_POINT / 2 - tolerance / 2;
        g_string_append_c(out, (char)('0' + rest / TC_POINT));
        rest = 10 * (rest % TC_POINT);
        tolerance *= 10;
    } while (rest > tolerance);
}

void tc_tex_print_dimen(int scaled, GString *out)
{
    print_scaled(scaled, out);
    g_string_append(out, "pt");
}

static void print_flexibility(const char *word, int amount, int order, GString *out)
{
    static const char *const units[] = {"pt", "fil", "fill", "filll"};
    if (amount == 0)
        return;
    g_string_append(out, word);
    print_scaled(amount, out);
    g_string_append(out, units[order]);
}

void tc_tex_print_value(const TcValue *value, GString *out)
{
    if (value->kind == TC_VALUE_INTEGER) {
        g_string_append_printf(out, "%d", value->glue.width);
        return;
    }
    tc_tex_print_dimen(value->glue.width, out);
    print_flexibility(" plus ", value->glue.stretch, value->glue.stretch_order, out);
    print_flexibility(" minus ", value->glue.shrink, value->glue.shrink_order, out);
}
