#include "fontinst/driver/stamp.h"

/* The number is the version of this format. A stamp of another version counts as none. */
static const char lead[] = "Made by Typecase, stamp 1, from ";

guint64 tc_stamp_sum(const char *data, gsize size)
{
    guint64 sum = size;
    for (gsize at = 0; at < size; at += sizeof sum) {
        guint64 word = 0;
        if (size - at >= sizeof word)
            memcpy(&word, data + at, sizeof word);
        else
            memcpy(&word, data + at, size - at);
        sum = (sum ^ GUINT64_FROM_LE(word)) * G_GUINT64_CONSTANT(0x9E3779B97F4A7C15);
        sum ^= sum >> 32;
    }
    return sum;
}

static void append_pair(GString *text, const char *name, guint64 sum)
{
    g_string_append_uri_escaped(text, name, "/", FALSE);
    g_string_append_printf(text, " %016" G_GINT64_MODIFIER "x", sum);
}

void tc_stamp_append(GString *text, const char *name, const char *driver, const char *origin,
                     guint64 origin_sum)
{
    const gboolean is_list = g_str_has_suffix(name, ".pl") || g_str_has_suffix(name, ".vpl");
    const guint64 sum = tc_stamp_sum(text->str, text->len);
    g_string_append(text, is_list ? "(COMMENT " : g_str_has_prefix(text->str, "#!") ? "# " : "% ");
    g_string_append(text, lead);
    append_pair(text, driver, sum);
    if (origin)
        append_pair(g_string_append_c(text, ' '), origin, origin_sum);
    g_string_append(text, is_list ? ")\n" : "\n");
}

TcStamp tc_stamp_read(const TcSource *source)
{
    enum { DRIVER, SUM, ORIGIN, ORIGIN_SUM, WORDS, LONGEST_LINE = 16384 };
    const guint start = tc_source_line_start(source, source->size - (source->size > 0));
    g_autofree char *line = g_strndup(source->data + start, MIN(source->size - start, LONGEST_LINE));
    const char *found = strstr(line, lead);
    g_auto(GStrv) words = g_strsplit(found ? found + strlen(lead) : "", " ", WORDS);
    const guint count = g_strv_length(words);
    if (count <= SUM || g_ascii_strtoull(words[SUM], NULL, 16) != tc_stamp_sum(source->data, start))
        return (TcStamp){0};
    TcStamp stamp = {.driver = g_uri_unescape_string(words[DRIVER], NULL)};
    if (count == WORDS) {
        stamp.origin = g_uri_unescape_string(words[ORIGIN], NULL);
        stamp.origin_sum = g_ascii_strtoull(words[ORIGIN_SUM], NULL, 16);
    }
    return stamp;
}

void tc_stamp_clear(TcStamp *stamp)
{
    g_free(stamp->driver);
    g_free(stamp->origin);
}
