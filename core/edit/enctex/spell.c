/* Rules as statements. A byte in ^^ form still has its category, so some must be made by \lowercase. */
#include "edit/enctex/private.h"

#define ZERO_GUARD "\\catcode0=12 "

static gboolean is_special(guchar byte)
{
    return byte <= ' ' || byte == 0x7F || strchr("\\%~_#^", byte);
}

gboolean tc_rule_needs_guard(const TcRule *rule)
{
    for (guint at = 0; at < rule->length; at++)
        if (is_special(rule->bytes[at]))
            return TRUE;
    return tc_table_token_is_character(&rule->token) && is_special(rule->token.code);
}

typedef struct {
    GString *preamble; /* NULL without a guard */
    char stand_ins[TC_SLOT_COUNT];
    guint used;
} Guard;

static gboolean append_byte(GString *text, guchar byte, Guard *guard)
{
    static const char stand_ins[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
    if (!guard->preamble || byte == 0) {
        const gboolean as_is = g_ascii_isalnum(byte) || (byte && strchr("!()*+,-./:;<=>?@[]", byte));
        g_string_append_printf(text, as_is ? "%c" : "^^%02x", byte);
        /* An \lccode of 0 changes nothing. */
        if (guard->preamble && !strstr(guard->preamble->str, ZERO_GUARD))
            g_string_append(guard->preamble, ZERO_GUARD);
        return TRUE;
    }
    if (!guard->stand_ins[byte]) {
        if (guard->used == strlen(stand_ins))
            return FALSE;
        guard->stand_ins[byte] = stand_ins[guard->used++];
        g_string_append_printf(guard->preamble, "\\lccode`%c=\"%02X ", guard->stand_ins[byte], byte);
    }
    g_string_append_c(text, guard->stand_ins[byte]);
    return TRUE;
}

static void append_form(GString *text, const TcRule *rule)
{
    enum { WHOLE_LINE = 99 };
    static const char *const prefixes[TC_RULE_FORM_COUNT] = {"", "_", "__", "#", "\\relax"};
    g_string_append_printf(text, " %s", prefixes[rule->form]);
    if (rule->form == TC_RULE_INSERT)
        g_string_append_printf(text, "%u ", MIN(rule->kept, WHOLE_LINE));
}

char *tc_rule_spell(const TcRule *rule, gboolean guarded)
{
    g_autoptr(GString) preamble = guarded ? g_string_new(NULL) : NULL;
    g_autoptr(GString) text = g_string_new("\\mubyte ");
    Guard guard = {.preamble = preamble};
    gboolean fits = TRUE;
    if (rule->token.name)
        g_string_append(text, rule->token.name);
    else
        fits = append_byte(text, rule->token.code, rule->token.active ? &(Guard){0} : &guard);
    append_form(text, rule);
    for (guint at = 0; fits && at < rule->length; at++)
        fits = append_byte(text, rule->bytes[at], &guard);
    g_string_append(text, "\\endmubyte");
    if (!fits)
        return NULL;
    return guarded ? g_strconcat("{", preamble->str, "\\lowercase{", text->str, "}}", NULL)
                   : g_strdup(text->str);
}

TcSpan tc_rule_statement(const TcRule *rule)
{
    const TcSpan span = rule->origin.span;
    const TcSource *source = span.source;
    const guint line = MAX(tc_source_line_start(source, span.start), source->text_start);
    g_autofree char *before = tc_span_text((TcSpan){span.source, line, span.start});
    g_autofree char *after = tc_span_text((TcSpan){span.source, span.end, MIN(span.end + 2, source->size)});
    const char *guard = before + strspn(before, " \t");
    if (!g_str_equal(after, "}}") ||
        !g_regex_match_simple("^\\{(\\\\catcode0=12 |\\\\lccode`.=\"[0-9A-F]{2} )*\\\\lowercase\\{$", guard,
                              G_REGEX_RAW, 0))
        return span;
    return (TcSpan){span.source, line + (guint)(guard - before), span.end + 2};
}
