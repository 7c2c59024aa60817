/* The codes in the sources, in docs/checks.md and in the list that --ignore takes are the same. */
#include "check/package.h"
#include "support/support.h"

#define HYPHENATED "\"([a-z][a-z0-9]*(?:-[a-z0-9]+)+)\""
#define AFTER_SEVERITY "TC_(?:ERROR|WARNING),\\s*\"([a-z]+)\""

/* Keywords and names that look like codes, and codes that only setting text, drawing, editing, building or
 * show gives.
 */
static const char *const others[] = {"accent-default",
                                     "bad-encoding",
                                     "bad-pk",
                                     "composite-command",
                                     "edit-unsafe",
                                     "error-font",
                                     "etx-name",
                                     "font-failed",
                                     "invalid-utf8",
                                     "ls-r",
                                     "slant-scale",
                                     "symbol-default",
                                     "unavailable-command",
                                     "unknown-character",
                                     "unknown-math-version",
                                     "unknown-symbol-font",
                                     "x-scale",
                                     "y-scale",
                                     NULL};

static GHashTable *new_set(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

static void add_matches(GHashTable *set, const char *pattern, const char *text)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match); g_match_info_next(match, NULL))
        g_hash_table_add(set, g_match_info_fetch(match, 1));
}

static char *read_text(const char *path)
{
    char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

static GHashTable *list_given_codes(void)
{
    static const char *const layers[] = {"base/",  "tex/",    "font/",  "fontinst/",
                                         "latex/", "enctex/", "check/", "edit/model"};
    g_autoptr(TcFolder) core = tc_folder_read(TC_SOURCE_ROOT "/core", NULL, NULL);
    GHashTable *codes = new_set();
    for (guint index = 0; index < tc_folder_files(core)->len; index++) {
        const char *path = tc_folder_files(core)->pdata[index];
        for (gsize layer = 0; layer < G_N_ELEMENTS(layers); layer++) {
            if (!g_str_has_suffix(path, ".c") ||
                !g_str_has_prefix(tc_folder_relative(core, path), layers[layer]))
                continue;
            g_autofree char *text = read_text(path);
            add_matches(codes, HYPHENATED, text);
            add_matches(codes, AFTER_SEVERITY, text);
        }
    }
    for (const char *const *other = others; *other; other++)
        g_hash_table_remove(codes, *other);
    return codes;
}

/* Those in the first column of the tables. */
static GHashTable *list_explained_codes(void)
{
    g_autofree char *page = read_text(TC_SOURCE_ROOT "/docs/checks.md");
    GHashTable *codes = new_set();
    add_matches(codes, "(?:^\\| |\\G, )`([a-z0-9-]+)`", strstr(page, "\n## Codes"));
    return codes;
}

static void test_lists_agree(void)
{
    g_autoptr(GHashTable) given = list_given_codes();
    g_autoptr(GHashTable) explained = list_explained_codes();
    g_autoptr(GString) faults = g_string_new(NULL);
    GHashTableIter iterator;
    gpointer code = NULL;
    g_assert_cmpuint(g_hash_table_size(given), >, 100);
    for (g_hash_table_iter_init(&iterator, given); g_hash_table_iter_next(&iterator, &code, NULL);) {
        if (!g_hash_table_contains(explained, code))
            g_string_append_printf(faults, "docs/checks.md lacks %s. ", (const char *)code);
        if (!tc_package_knows_code(code))
            g_string_append_printf(faults, "core/check/package/codes.c lacks %s. ", (const char *)code);
    }
    for (g_hash_table_iter_init(&iterator, explained); g_hash_table_iter_next(&iterator, &code, NULL);)
        if (!g_hash_table_contains(given, code))
            g_string_append_printf(faults, "Nothing gives %s. ", (const char *)code);
    g_assert_cmpstr(faults->str, ==, "");
    g_assert_false(tc_package_knows_code("missing"));
    g_assert_false(tc_package_knows_code("afm-comma afm-count"));
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/check/codes/lists-agree", test_lists_agree);
    return g_test_run();
}
