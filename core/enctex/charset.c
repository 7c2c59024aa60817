#include "enctex/charset.h"

#include "enctex/notation.h"
#include "enctex/private.h"

enum { UTF8, LATIN1, LATIN2, CP1250, CP1252, CP850, CP852, MAC_CE, CP1251, KOI8, VISCII, CHARSETS };
enum { LONGEST_CHARACTER = 4, SAMPLED_CODES = 12, SAMPLED_COMMANDS = 6 };

const char *const tc_charsets[CHARSETS + 1] = {
    [UTF8] = "UTF-8",    [LATIN1] = "ISO-8859-1", [LATIN2] = "ISO-8859-2",
    [CP1250] = "CP1250", [CP1252] = "CP1252",     [CP850] = "CP850",
    [CP852] = "CP852",   [CP1251] = "CP1251",     [MAC_CE] = "MAC-CENTRALEUROPE",
    [KOI8] = "KOI8-R",   [VISCII] = "VISCII",
};

guint tc_charset_guess(const TcByteTable *table, const char *file_name)
{
    static const char *const signs[CHARSETS] = {
        [UTF8] = "utf",    [LATIN1] = "il1",  [LATIN2] = "il2",    [CP1250] = "1250",
        [CP1252] = "1252", [CP850] = "850",   [CP852] = "852",     [MAC_CE] = "macce",
        [KOI8] = "koi8",   [CP1251] = "1251", [VISCII] = "viscii",
    };
    if (tc_table_has_wide_sequences(table))
        return UTF8;
    g_autofree char *input = g_path_get_basename(file_name);
    char *last_part = strrchr(input, '-');
    if (last_part)
        *last_part = '\0';
    for (guint charset = 0; charset < CHARSETS; charset++)
        if (strcasestr(input, signs[charset]))
            return charset;
    return table->settings->len > 0 && table->rules->len == 0 ? LATIN1 : UTF8;
}

const char *tc_charset_guess_font_encoding(const char *file_name)
{
    static const struct {
        const char *end, *encoding;
    } signs[] = {{"cs.", "IL2"}, {"csf.", "IL2"}, {"il2.", "IL2"}, {"pl.", "QX"}, {"t5.", "T5"}};
    g_autofree char *name = g_path_get_basename(file_name);
    for (gsize index = 0; index < G_N_ELEMENTS(signs); index++)
        if (strcasestr(name, signs[index].end))
            return signs[index].encoding;
    return "T1";
}

/* Appends one whole character, or nothing. */
static gboolean convert(GIConv converter, const char *character, gsize length, GString *out)
{
    gsize written = 0;
    g_autofree char *converted =
        g_convert_with_iconv(character, (gssize)length, converter, NULL, &written, NULL);
    if (converted)
        g_string_append_len(out, converted, (gssize)written);
    return converted != NULL;
}

static gboolean is_open(GIConv converter)
{
    return (gintptr)converter != -1;
}

GBytes *tc_charset_encode(const char *charset, const char *text, gunichar *lacking)
{
    GIConv converter = g_iconv_open(charset, "UTF-8");
    g_autoptr(GString) converted = g_string_new(NULL);
    *lacking = 0;
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        if ((guchar)*at < 0x80)
            g_string_append_c(converted, *at);
        else if (!(is_open(converter) &&
                   convert(converter, at, (gsize)g_utf8_skip[(guchar)*at], converted)) &&
                 !*lacking)
            *lacking = g_utf8_get_char(at);
    }
    if (is_open(converter))
        g_iconv_close(converter);
    return g_byte_array_free_to_bytes(tc_bytes_parse(converted->str));
}

/* Gives how many bytes it has shown. */
static gsize decode_character(GIConv converter, const guchar *bytes, gsize length, GString *out)
{
    const gsize start = out->len;
    for (gsize taken = 1; bytes[0] >= 0x80 && is_open(converter) && taken <= length; taken++) {
        if (!convert(converter, (const char *)bytes, taken, out))
            continue;
        if (g_unichar_isprint(g_utf8_get_char(out->str + start)))
            return taken;
        g_string_truncate(out, start);
        break;
    }
    g_string_append(out, bytes[0] == '\n' ? "\n" : tc_caret_form(bytes[0]).text);
    return 1;
}

char *tc_charset_decode(const char *charset, const guchar *bytes, gsize length)
{
    GIConv converter = g_iconv_open("UTF-8", charset);
    GString *text = g_string_new(NULL);
    for (gsize at = 0; at < length;)
        at += decode_character(converter, bytes + at, MIN(length - at, LONGEST_CHARACTER), text);
    if (is_open(converter))
        g_iconv_close(converter);
    return g_string_free(text, FALSE);
}

/* `pieces` are GBytes, of which it takes some at even distances. */
static void append_spread(GString *text, const char *charset, const GPtrArray *pieces, guint most)
{
    const guint count = MIN(pieces->len, most);
    g_string_append(text, count > 0 ? " " : "");
    for (guint index = 0; index < count; index++) {
        GBytes *piece = g_ptr_array_index(pieces, index * pieces->len / count);
        g_autofree char *shown =
            tc_charset_decode(charset, g_bytes_get_data(piece, NULL), g_bytes_get_size(piece));
        g_string_append(text, shown);
    }
}

char *tc_charset_sample(const char *charset, const TcByteTable *table)
{
    g_autoptr(GPtrArray) codes = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    g_autoptr(GPtrArray) commands = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    for (int number = 0x80; number < TC_SLOT_COUNT; number++)
        if (table->codes[TC_XORD][number] != number)
            g_ptr_array_add(codes, g_bytes_new(&(guchar){(guchar)number}, 1));
    for (guint index = 0; index < table->rules->len; index++) {
        const TcRule *rule = g_ptr_array_index(table->rules, index);
        g_autofree char *seen = tc_bytes_to_text(rule->bytes, rule->length);
        if (tc_rule_reads(rule) && rule->form != TC_RULE_INSERT && seen)
            g_ptr_array_add(rule->token.name ? commands : codes, g_bytes_new(rule->bytes, rule->length));
    }
    GString *text = g_string_new("TeX");
    append_spread(text, charset, codes, SAMPLED_CODES);
    append_spread(text, charset, commands, SAMPLED_COMMANDS);
    return g_string_free(text, FALSE);
}
