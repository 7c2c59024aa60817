/* Files that make a whole format around a table. The reader stands in for the kernel that they load, and what
 * they load after it matters only if it is a table. */
#include "enctex/private.h"

#define BEFORE_COMMENT "^[^%\\r\\n]*?"

struct TcFormatFilter {
    TcTex *tex;
    TcSource *nothing;
    gboolean has_kernel;
    GHashTable *wanted; /* the TcSource that tables input */
};

static TcSource *find_file(void *context, const char *name, GError **error);

static TcSource *load(TcFormatFilter *filter, const char *name, GError **error)
{
    tc_tex_set_finder(filter->tex, (TcFinder){0});
    TcSource *source = tc_tex_load(filter->tex, name, error);
    tc_tex_set_finder(filter->tex, (TcFinder){find_file, filter});
    return source;
}

static GMatchInfo *search(const TcSource *source, const char *pattern)
{
    g_autoptr(GRegex) regex =
        g_regex_new(pattern, G_REGEX_RAW | G_REGEX_MULTILINE | G_REGEX_NEWLINE_ANYCRLF, 0, NULL);
    GMatchInfo *match = NULL;
    g_regex_match_full(regex, source->data, source->size, 0, 0, &match, NULL);
    return match;
}

static gboolean has_primitive(const TcSource *source)
{
    g_autoptr(GMatchInfo) match = search(source, BEFORE_COMMENT "\\\\(?:mubyte|x(?:ord|chr|prn)code)");
    return g_match_info_matches(match);
}

/* The files whose names follow an \input outside comments. */
static GPtrArray *list_inputs(TcFormatFilter *filter, const TcSource *source)
{
    GPtrArray *inputs = g_ptr_array_new();
    g_autoptr(GMatchInfo) match = search(source, "%[^\\r\\n]*|\\\\input[ \\t]+([\\w./-]+)");
    for (; g_match_info_matches(match) && !tc_tex_stopped(filter->tex); g_match_info_next(match, NULL)) {
        g_autofree char *name = g_match_info_fetch(match, 1);
        TcSource *input = name && *name ? load(filter, name, NULL) : NULL;
        if (input)
            g_ptr_array_add(inputs, input);
    }
    return inputs;
}

/* A file of patterns names dozens of others within macros, and only the first is worth a look. */
static gboolean is_table(TcFormatFilter *filter, const TcSource *source)
{
    if (has_primitive(source))
        return TRUE;
    g_autoptr(GMatchInfo) match = search(source, BEFORE_COMMENT "\\\\input[ \\t]+([\\w./-]+)");
    g_autofree char *name = g_match_info_fetch(match, 1);
    const TcSource *first = name ? load(filter, name, NULL) : NULL;
    return first && has_primitive(first);
}

static gboolean is_kernel(const char *name)
{
    return g_strv_contains((const char *const[]){"plain", "plain.tex", "latex.ltx", NULL}, name);
}

static TcSource *find_file(void *context, const char *name, GError **error)
{
    TcFormatFilter *filter = context;
    if (is_kernel(name)) {
        filter->has_kernel = TRUE;
        return filter->nothing;
    }
    TcSource *source = load(filter, name, error);
    if (!source || !filter->has_kernel)
        return source;
    if (!g_hash_table_contains(filter->wanted, source) && !is_table(filter, source))
        return filter->nothing;
    g_autoptr(GPtrArray) inputs = list_inputs(filter, source);
    for (guint index = 0; index < inputs->len; index++)
        g_hash_table_add(filter->wanted, g_ptr_array_index(inputs, index));
    return source;
}

TcFormatFilter *tc_format_filter_new(TcTex *tex)
{
    TcFormatFilter *filter = g_new(TcFormatFilter, 1);
    *filter = (TcFormatFilter){tex, tc_source_new_from_text("", ""), FALSE, g_hash_table_new(NULL, NULL)};
    tc_tex_set_finder(tex, (TcFinder){find_file, filter});
    return filter;
}

void tc_format_filter_free(TcFormatFilter *filter)
{
    g_hash_table_unref(filter->wanted);
    tc_source_unref(filter->nothing);
    g_free(filter);
}
