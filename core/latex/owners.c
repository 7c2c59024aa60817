/* Which encodings have a command. The installed files are only searched: running them all takes too long. */
#include "latex/private.h"

static void add_name(GPtrArray *names, const char *name)
{
    if (!g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
        g_ptr_array_add(names, (gpointer)name);
}

static void index_file(TcNfss *nfss, const GRegex *pattern, const TcSource *source)
{
    g_autoptr(GMatchInfo) match = NULL;
    const char *declared = NULL;
    for (g_regex_match_full(pattern, source->data, source->size, 0, 0, &match, NULL);
         g_match_info_matches(match); g_match_info_next(match, NULL)) {
        g_autofree char *command = g_match_info_fetch(match, 1);
        g_autofree char *named = g_match_info_fetch(match, 2);
        /* A macro in place of the name is \LastDeclaredEncoding or its like. */
        const char *encoding = named && *named ? tc_arena_intern(nfss->lasting, named) : declared;
        if (!command || !*command) {
            declared = encoding;
        } else if (encoding) {
            if (!g_hash_table_contains(nfss->owners, command))
                g_hash_table_insert(nfss->owners, (gpointer)tc_arena_intern(nfss->lasting, command),
                                    g_ptr_array_new());
            add_name(g_hash_table_lookup(nfss->owners, command), encoding);
        }
    }
}

static void index_installation(TcNfss *nfss)
{
    g_autoptr(GRegex) pattern = g_regex_new(
        "^[ \\t]*\\\\Declare(?:FontEncoding|Text(?:Symbol|Accent|Command)[ {]*(\\\\(?:[A-Za-z]+|.))[ }]*)"
        " *(?:\\{(\\w+)\\}|\\{?\\\\)",
        G_REGEX_MULTILINE | G_REGEX_RAW | G_REGEX_OPTIMIZE, 0, NULL);
    g_auto(GStrv) paths =
        tc_installation_list(tc_lookup_installation(nfss->options->lookup), "tex/latex", "enc.def", NULL);
    for (char **path = paths; *path; path++) {
        g_autoptr(TcSource) source = tc_lookup_load(nfss->options->lookup, *path, NULL, NULL);
        if (source && source->size > 0)
            index_file(nfss, pattern, source);
    }
    /* Even an empty installation is searched only once. */
    g_hash_table_insert(nfss->owners, (gpointer) "", g_ptr_array_new());
}

const char *tc_nfss_encodings_with(TcNfss *nfss, const char *command)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    const GPtrArray *encodings = nfss->lists[TC_LIST_ENCODINGS];
    for (guint index = 0; index < encodings->len; index++) {
        const TcNfssEncoding *encoding = g_ptr_array_index(encodings, index);
        if (tc_nfss_is_set(nfss, tc_nfss_format(nfss, "%s%s", encoding->name, command)))
            add_name(names, encoding->name);
    }
    if (g_hash_table_size(nfss->owners) == 0)
        index_installation(nfss);
    const GPtrArray *installed = g_hash_table_lookup(nfss->owners, command);
    for (guint index = 0; installed && index < installed->len; index++)
        if (!tc_nfss_find_encoding(nfss, g_ptr_array_index(installed, index)))
            add_name(names, g_ptr_array_index(installed, index));
    g_ptr_array_add(names, NULL);
    g_autofree char *list = g_strjoinv(", ", (char **)names->pdata);
    return *list ? tc_arena_intern(nfss->arena, list) : NULL;
}
