#include "base/text.h"

/* Text widgets cannot hold a zero byte, so it shows as the symbol for one. */
enum { SYMBOL_FOR_NULL = 0x2400 };

char *tc_text_for_people(const char *bytes)
{
    GString *out = g_string_new(NULL);
    while (*bytes) {
        gunichar character = g_utf8_get_char_validated(bytes, -1);
        if (g_unichar_validate(character))
            bytes = g_utf8_next_char(bytes);
        else
            character = (guchar)*bytes++;

        if (character < 0x20 || character == 0x7F)
            g_string_append_printf(out, "^^%c", (int)(character ^ 0x40));
        else if (character >= 0x80 && character < 0xA0)
            g_string_append_printf(out, "^^%02x", character);
        else
            g_string_append_unichar(out, character);
    }
    return g_string_free(out, FALSE);
}

TcMapping tc_mapping_detect(const char *bytes, gsize length)
{
    return g_utf8_validate_len(bytes, length, NULL) ? TC_MAPPING_UTF8 : TC_MAPPING_LATIN1;
}

char *tc_mapping_decode(TcMapping mapping, const char *bytes, gsize length)
{
    if (mapping == TC_MAPPING_UTF8)
        return g_strndup(bytes, length);
    GString *text = g_string_sized_new(length);
    for (gsize at = 0; at < length; at++)
        g_string_append_unichar(text, bytes[at] ? (guchar)bytes[at] : SYMBOL_FOR_NULL);
    return g_string_free(text, FALSE);
}

GString *tc_mapping_encode(TcMapping mapping, const char *text, gsize length)
{
    if (mapping == TC_MAPPING_UTF8)
        return g_string_new_len(text, (gssize)length);
    GString *bytes = g_string_sized_new(length);
    for (const char *at = text; at < text + length; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        if (character == SYMBOL_FOR_NULL)
            g_string_append_c(bytes, '\0');
        else if (character <= 0xFF)
            g_string_append_c(bytes, (char)character);
        else
            g_string_append_unichar(bytes, character);
    }
    return bytes;
}

guint tc_mapping_count_characters(TcMapping mapping, const char *bytes, guint length)
{
    return mapping == TC_MAPPING_UTF8 ? (guint)g_utf8_strlen(bytes, length) : length;
}

guint tc_mapping_count_bytes(TcMapping mapping, const char *bytes, guint characters)
{
    return mapping == TC_MAPPING_UTF8 ? (guint)(g_utf8_offset_to_pointer(bytes, characters) - bytes)
                                      : characters;
}

void tc_text_append_lines(GString *out, const char *text, gsize length, const char *newline)
{
    for (gsize at = 0; at < length; at++) {
        if (text[at] == '\r' && at + 1 < length && text[at + 1] == '\n')
            continue;
        if (text[at] == '\r' || text[at] == '\n')
            g_string_append(out, newline);
        else
            g_string_append_c(out, text[at]);
    }
}
