#include "enctex/notation.h"

#include <glib/gi18n-lib.h>

#define ACTIVE_PREFIX "active:"
#define INSERT_PREFIX "insert:"

enum { MOST_COUNTED = 50 };

const char *tc_setting_primitive(TcVector vector, int index)
{
    static const char *const vectors[] = {"xordcode", "xchrcode", "xprncode"};
    static const char *const switches[] = {"mubytein", "mubyteout", "mubytelog", "specialout"};
    return vector == TC_SWITCHES ? switches[index] : vectors[vector];
}

gboolean tc_setting_parse(const char *name, TcVector *vector, int *index)
{
    name += name[0] == '\\';
    for (*vector = TC_XORD; *vector < TC_SWITCHES; (*vector)++)
        if (g_str_equal(name, tc_setting_primitive(*vector, 0)))
            return TRUE;
    for (*index = 0; *index < TC_SWITCH_COUNT; (*index)++)
        if (g_str_equal(name, tc_setting_primitive(TC_SWITCHES, *index)))
            return TRUE;
    return FALSE;
}

TcCaretForm tc_caret_form(guchar code)
{
    TcCaretForm form = {{(char)code}};
    if (code >= 0x80)
        g_snprintf(form.text, sizeof form.text, "^^%02x", code);
    else if (!g_ascii_isprint(code))
        g_snprintf(form.text, sizeof form.text, "^^%c", code ^ 0x40);
    return form;
}

static guchar hex_pair(const char *digits)
{
    return (guchar)(16 * g_ascii_xdigit_value(digits[0]) + g_ascii_xdigit_value(digits[1]));
}

char *tc_bytes_to_hex(const guchar *bytes, gsize length)
{
    GString *text = g_string_new(NULL);
    for (gsize at = 0; at < length; at++)
        g_string_append_printf(text, at > 0 ? " %02X" : "%02X", bytes[at]);
    return g_string_free(text, FALSE);
}

char *tc_bytes_describe(const guchar *bytes, gsize length)
{
    return length == 1 ? g_strdup_printf("\"%02X", bytes[0]) : tc_bytes_to_hex(bytes, length);
}

GByteArray *tc_bytes_from_hex(const char *text)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    for (text += strspn(text, " "); *text; text += 2 + strspn(text + 2, " ")) {
        if (!g_ascii_isxdigit(text[0]) || !g_ascii_isxdigit(text[1]))
            return NULL;
        const guchar byte = hex_pair(text);
        g_byte_array_append(bytes, &byte, 1);
    }
    return g_steal_pointer(&bytes);
}

char *tc_bytes_spell(const guchar *bytes, gsize length)
{
    GString *text = g_string_new(NULL);
    for (gsize at = 0; at < length; at++)
        if (g_ascii_isgraph(bytes[at]) && bytes[at] != '^')
            g_string_append_c(text, (char)bytes[at]);
        else
            g_string_append_printf(text, "^^%02x", bytes[at]);
    return g_string_free(text, FALSE);
}

char *tc_bytes_to_text(const guchar *bytes, gsize length)
{
    const char *text = (const char *)bytes;
    gboolean seen = FALSE;
    if (!g_utf8_validate_len(text, length, NULL))
        return NULL;
    for (const char *at = text; at < text + length; at = g_utf8_next_char(at)) {
        if (!g_unichar_isprint(g_utf8_get_char(at)))
            return NULL;
        seen |= g_unichar_isgraph(g_utf8_get_char(at));
    }
    return seen ? g_strndup(text, length) : NULL;
}

char *tc_table_token_spell(const TcTableToken *token)
{
    if (token->name)
        return g_strdup(token->name);
    return g_strdup_printf("%s%d", token->active ? ACTIVE_PREFIX : "", token->code);
}

char *tc_table_token_describe(const TcTableToken *token)
{
    if (token->name)
        return g_strdup(token->name);
    return g_strdup_printf(token->active ? _("active character %d") : _("code %d"), token->code);
}

const char *tc_rule_form_keyword(TcRuleForm form)
{
    static const char *const keywords[] = {"both", "in", "out", "insert", "unexpanded"};
    return keywords[form];
}

char *tc_rule_spell_form(const TcRule *rule)
{
    if (rule->form == TC_RULE_INSERT)
        return g_strdup_printf(INSERT_PREFIX "%u", rule->kept);
    return g_strdup(tc_rule_form_keyword(rule->form));
}

guint tc_rule_kept_for(int number)
{
    return number > MOST_COUNTED ? TC_KEEP_LINE : (guint)MAX(number, 0);
}

const char *tc_rule_parse_token(TcRuleDraft *draft, const char *text)
{
    const gboolean active = g_str_has_prefix(text, ACTIVE_PREFIX);
    guint64 code = 0;
    if (text[0] == '\\')
        draft->rule.token = (TcTableToken){.name = text};
    else if (g_ascii_string_to_unsigned(text + (active ? strlen(ACTIVE_PREFIX) : 0), 10, 0, TC_SLOT_COUNT - 1,
                                        &code, NULL))
        draft->rule.token = (TcTableToken){.code = (guchar)code, .active = active};
    else
        return _("a token is a decimal code from 0 to 255, or a command such as \\euro");
    return NULL;
}

static gboolean is_lower_hex(char digit)
{
    return g_ascii_isxdigit(digit) && !g_ascii_isupper(digit);
}

GByteArray *tc_bytes_parse(const char *text)
{
    GByteArray *bytes = g_byte_array_new();
    while (*text) {
        guchar byte = (guchar)*text++;
        if (byte == '^' && text[0] == '^' && is_lower_hex(text[1]) && is_lower_hex(text[2])) {
            byte = hex_pair(text + 1);
            text += 3;
        } else if (byte == '^' && text[0] == '^' && g_ascii_isprint(text[1])) {
            byte = (guchar)text[1] ^ 0x40;
            text += 2;
        }
        g_byte_array_append(bytes, &byte, 1);
    }
    return bytes;
}

const char *tc_rule_parse_bytes(TcRuleDraft *draft, const char *text)
{
    g_autoptr(GByteArray) bytes = tc_bytes_parse(text);
    if (bytes->len > TC_MAX_SEQUENCE_BYTES)
        return _("a sequence has at most 255 bytes");
    for (guint at = 0; at < bytes->len; at++)
        draft->bytes[at] = bytes->data[at];
    draft->rule.bytes = draft->bytes;
    draft->rule.length = bytes->len;
    return NULL;
}

const char *tc_rule_parse_form(TcRuleDraft *draft, const char *text)
{
    guint64 kept = 0;
    const gboolean counted =
        g_str_has_prefix(text, INSERT_PREFIX) &&
        g_ascii_string_to_unsigned(text + strlen(INSERT_PREFIX), 10, 0, G_MAXINT, &kept, NULL);
    for (TcRuleForm form = 0; form < TC_RULE_FORM_COUNT; form++) {
        if (counted ? form == TC_RULE_INSERT : g_str_equal(text, tc_rule_form_keyword(form))) {
            draft->rule.form = form;
            draft->rule.kept = tc_rule_kept_for((int)kept);
            return NULL;
        }
    }
    return _("a form is both, in, out, insert, insert:COUNT or unexpanded");
}
