#include "state/query.h"

int tc_slot_parse(const char *text, int base)
{
    static const struct {
        const char *prefix;
        int base;
    } notations[] = {{"\"", 16}, {"0x", 16}, {"0X", 16}, {"'", 8}, {"0o", 8}};
    g_autofree char *trimmed = g_strstrip(g_strdup(text));
    const char *digits = trimmed;
    if (digits[0] == '`' && digits[1] && !digits[2])
        return (guchar)digits[1];
    for (gsize index = 0; index < G_N_ELEMENTS(notations); index++) {
        if (g_str_has_prefix(trimmed, notations[index].prefix)) {
            digits = trimmed + strlen(notations[index].prefix);
            base = notations[index].base;
        }
    }
    guint64 number = 0;
    return g_ascii_string_to_unsigned(digits, base, 0, TC_SLOT_COUNT - 1, &number, NULL) ? (int)number : -1;
}

char *tc_slot_format(int number, int base)
{
    if (base == 16)
        return g_strdup_printf("\"%02X", (guint)number);
    return base == 8 ? g_strdup_printf("'%03o", (guint)number) : g_strdup_printf("%d", number);
}

static gboolean is_text(const char *query, const char *text)
{
    guint64 code = 0;
    if (g_ascii_strncasecmp(query, "U+", 2) == 0 &&
        g_ascii_string_to_unsigned(query + 2, 16, 1, 0x10FFFF, &code, NULL))
        return g_utf8_get_char(text) == code && !*g_utf8_next_char(text);
    return g_str_equal(query, text);
}

TcMatch tc_query_glyph(const TcSession *session, const char *query, const char *name)
{
    const TcSpecimen *specimen = tc_session_specimen(session);
    g_autofree char *text = specimen ? tc_specimen_text(specimen, name) : NULL;
    if (g_str_equal(query, name) || (text && is_text(query, text)))
        return TC_MATCH_EXACT;
    if (g_str_has_prefix(name, query))
        return TC_MATCH_START;
    /* One letter stands somewhere in almost every name. */
    return strlen(query) > 1 && strcasestr(name, query) ? TC_MATCH_PART : TC_MATCH_NONE;
}

GPtrArray *tc_query_glyphs(const TcSession *session, const char *query, const GPtrArray *names)
{
    GPtrArray *found = g_ptr_array_new();
    for (guint index = 0, exact = 0; index < names->len; index++) {
        char *name = g_ptr_array_index(names, index);
        const TcMatch match = *query ? tc_query_glyph(session, query, name) : TC_MATCH_PART;
        if (match)
            g_ptr_array_insert(found, match == TC_MATCH_EXACT ? (int)exact++ : -1, name);
    }
    return found;
}

static TcMatch match_commands(const TcSession *session, const char *query, int number)
{
    const GArray *commands = tc_font_choice_commands(tc_session_choice(session));
    TcMatch match = TC_MATCH_NONE;
    for (guint index = 0; commands && index < commands->len; index++) {
        const TcCommandEntry *entry = &g_array_index(commands, TcCommandEntry, index);
        if (entry->slot == number && g_str_has_prefix(entry->usage, query))
            match = MAX(match, g_str_equal(entry->usage, query) ? TC_MATCH_EXACT : TC_MATCH_START);
    }
    return match;
}

TcMatch tc_query_slot(const TcSession *session, const char *query, int base, int number)
{
    const TcSlotState *state = tc_session_slot(session, number);
    const TcSlot *slot = &state->slot;
    char stated[8] = "";
    g_unichar_to_utf8(slot->unicode, stated);
    if ((slot->unicode && is_text(query, stated)) || (state->text && is_text(query, state->text)))
        return TC_MATCH_EXACT;
    TcMatch match = slot->glyph ? tc_query_glyph(session, query, slot->glyph) : TC_MATCH_NONE;
    if (query[0] == '\\')
        match = MAX(match, match_commands(session, query, number));
    return tc_slot_parse(query, base) == number ? MAX(match, TC_MATCH_START) : match;
}
