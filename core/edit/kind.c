#include "edit/kind.h"

#include "fontinst/build.h"

enum { HEAD_BYTES = 256 << 10 };

static const char *const keywords[TC_KIND_COUNT] = {
    [TC_KIND_ETX] = "etx",       [TC_KIND_ENC] = "enc",       [TC_KIND_AFM] = "afm", [TC_KIND_FD] = "fd",
    [TC_KIND_DEF] = "def",       [TC_KIND_TFM] = "tfm",       [TC_KIND_VF] = "vf",   [TC_KIND_PL] = "pl",
    [TC_KIND_VPL] = "vpl",       [TC_KIND_MAP] = "map",       [TC_KIND_MTX] = "mtx", [TC_KIND_TEX] = "tex",
    [TC_KIND_DRIVER] = "driver", [TC_KIND_ENCTEX] = "enctex", [TC_KIND_TCX] = "tcx", [TC_KIND_LOG] = "log",
};

/* A trace leads into these. */
static const char *const other_tex_extensions[] = {"sty", "cls", "clo", "ltx", "dfu", "cfg", "ldf"};

static gboolean has_own_extension(TcKind kind)
{
    return kind != TC_KIND_DRIVER && kind != TC_KIND_ENCTEX;
}

TcKind tc_kind_from_name(const char *name)
{
    const char *dot = strrchr(name, '.');
    for (TcKind kind = TC_KIND_ETX; dot && kind < TC_KIND_COUNT; kind++)
        if (has_own_extension(kind) && g_ascii_strcasecmp(dot + 1, keywords[kind]) == 0)
            return kind;
    for (gsize index = 0; dot && index < G_N_ELEMENTS(other_tex_extensions); index++)
        if (g_ascii_strcasecmp(dot + 1, other_tex_extensions[index]) == 0)
            return TC_KIND_TEX;
    return TC_KIND_UNKNOWN;
}

static gboolean matches(const TcSource *source, const char *pattern, int groups)
{
    g_autoptr(GRegex) regex =
        g_regex_new(pattern, G_REGEX_RAW | G_REGEX_MULTILINE | G_REGEX_NEWLINE_ANYCRLF, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    return g_regex_match_full(regex, source->data, MIN(source->size, HEAD_BYTES), 0, 0, &match, NULL) &&
           g_match_info_get_match_count(match) > groups;
}

/* A table uses one of encTeX's primitives, or wraps another table. A chapter inputs files too, but has prose.
 */
static gboolean is_enctex_table(const TcSource *source)
{
    return matches(source,
                   "^[^%\\r\\n]*?\\\\(?:(mubyte|specialout|x(?:ord|chr|prn)code)|document(?:class|style))",
                   1) ||
           (matches(source, "^[^%\\r\\n]*?\\\\input\\b", 0) &&
            !matches(source, "^[A-Za-z]|^[^%\\r\\n]*?\\\\(?:begin\\{|document(?:class|style))", 0));
}

static TcKind kind_of_tex(const TcSource *source)
{
    if (tc_is_fontinst_driver(source))
        return TC_KIND_DRIVER;
    return is_enctex_table(source) ? TC_KIND_ENCTEX : TC_KIND_TEX;
}

/* A file in UTF-16 or UTF-32 keeps its kind, so that its reader says what is wrong with it. */
static TcKind kind_of_wide_tex(const TcSource *source)
{
    g_autoptr(GString) narrow = g_string_new(NULL);
    for (guint at = 0; at < MIN(source->size, HEAD_BYTES); at++)
        if (source->data[at])
            g_string_append_c(narrow, source->data[at]);
    g_autoptr(TcSource) head = tc_source_new_from_text(source->name, narrow->str);
    return kind_of_tex(head);
}

TcKind tc_kind_of(const TcSource *source)
{
    const char *name = source->path ? source->path : source->name;
    const TcKind kind = tc_kind_from_name(name);
    if (kind != TC_KIND_TEX || g_ascii_strcasecmp(strrchr(name, '.'), ".tex") != 0)
        return kind;
    return tc_source_wide_encoding(source) ? kind_of_wide_tex(source) : kind_of_tex(source);
}

const char *tc_kind_keyword(TcKind kind)
{
    return keywords[kind];
}

TcKind tc_kind_from_keyword(const char *keyword)
{
    for (TcKind kind = TC_KIND_ETX; kind < TC_KIND_COUNT; kind++)
        if (g_strcmp0(keyword, keywords[kind]) == 0)
            return kind;
    return TC_KIND_UNKNOWN;
}

const char *tc_kind_extension(TcKind kind)
{
    return keywords[has_own_extension(kind) ? kind : TC_KIND_TEX];
}

char *tc_kind_list_extensions(void)
{
    GString *list = g_string_new(NULL);
    for (TcKind kind = TC_KIND_ETX; kind < TC_KIND_COUNT; kind++)
        if (has_own_extension(kind))
            g_string_append_printf(list, "%s.%s", list->len ? " " : "", keywords[kind]);
    return g_string_free(list, FALSE);
}

gboolean tc_kind_is_binary(TcKind kind)
{
    return kind == TC_KIND_TFM || kind == TC_KIND_VF;
}
