/* The outer form of a Type 1 font: clear text, an encrypted part, and a trailer of zeros. */
#include "family/private.h"

enum { SEGMENT_MARK = 0x80, SEGMENT_HEAD = 6, TRAILER_ZEROS = 512 };

typedef enum { TEXT_SEGMENT = 1, BINARY_SEGMENT, LAST_SEGMENT } SegmentKind;

static gboolean has_segments(const TcSource *source)
{
    return source->size > SEGMENT_HEAD && (guchar)source->data[0] == SEGMENT_MARK;
}

char *tc_type1_font_name(const TcSource *source)
{
    const guint start = has_segments(source) ? SEGMENT_HEAD : source->text_start;
    if (source->size < start + 2 || memcmp(source->data + start, "%!", 2) != 0)
        return NULL;
    g_autoptr(GRegex) definition = g_regex_new("/FontName\\s*/([^\\s/(){}<>\\[\\]%]+)", G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    return g_regex_match_full(definition, source->data, source->size, (int)start, 0, &match, NULL)
               ? g_match_info_fetch(match, 1)
               : NULL;
}

static void append_segment(GByteArray *out, SegmentKind kind, const void *data, gsize size)
{
    const guint32 length = GUINT32_TO_LE((guint32)size);
    g_byte_array_append(out, (const guint8[]){SEGMENT_MARK, (guint8)kind}, 2);
    if (kind == LAST_SEGMENT)
        return;
    g_byte_array_append(out, (const guint8 *)&length, sizeof length);
    g_byte_array_append(out, data, (guint)size);
}

static const char *find_trailer(const char *start, const char *end)
{
    static const char last_word[] = "cleartomark";
    const char *at = end;
    while (at > start &&
           !((gsize)(end - at) >= strlen(last_word) && memcmp(at, last_word, strlen(last_word)) == 0))
        at--;
    if (at == start)
        return NULL;
    for (int zeros = 0; at > start && zeros < TRAILER_ZEROS && (at[-1] == '0' || g_ascii_isspace(at[-1]));
         at--)
        zeros += at[-1] == '0';
    return at;
}

/* The format promises that binary text has something else than a hexadecimal digit in its first four bytes.
 */
static GByteArray *read_encrypted(const char *start, const char *end)
{
    GByteArray *bytes = g_byte_array_new();
    for (const char *at = start; at < MIN(start + 4, end); at++)
        if (!g_ascii_isxdigit(*at))
            return g_byte_array_append(bytes, (const guint8 *)start, (guint)(end - start));
    for (int high = -1; start < end; start++) {
        const int digit = g_ascii_xdigit_value(*start);
        if (digit >= 0 && high >= 0)
            g_byte_array_append(bytes, &(guint8){(guint8)(16 * high + digit)}, 1);
        if (digit >= 0)
            high = high < 0 ? digit : -1;
    }
    return bytes;
}

GBytes *tc_type1_to_pfb(const TcSource *source)
{
    static const char start_of_cipher[] = "currentfile eexec";
    if (has_segments(source))
        return g_bytes_ref(source->bytes);
    const char *start = source->data + source->text_start;
    const char *end = source->data + source->text_end;
    const char *cipher = g_strstr_len(start, end - start, start_of_cipher);
    if (!cipher)
        return NULL;
    for (cipher += strlen(start_of_cipher); cipher < end && *cipher && strchr(" \t\r\n", *cipher);)
        cipher++;
    const char *trailer = find_trailer(cipher, end);
    if (!trailer)
        return NULL;
    g_autoptr(GByteArray) encrypted = read_encrypted(cipher, trailer);
    GByteArray *out = g_byte_array_new();
    append_segment(out, TEXT_SEGMENT, start, (gsize)(cipher - start));
    append_segment(out, BINARY_SEGMENT, encrypted->data, encrypted->len);
    append_segment(out, TEXT_SEGMENT, trailer, (gsize)(end - trailer));
    append_segment(out, LAST_SEGMENT, NULL, 0);
    return g_byte_array_free_to_bytes(out);
}
