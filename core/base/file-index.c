#include "base/file-index.h"

typedef struct {
    const char *name;
    const char *folder; /* ends in a slash */
    guint next;         /* in its bucket, counted from 1 */
} Entry;

typedef struct {
    char *top; /* ends in a slash */
    char *text;
    GStringChunk *folders;
    GArray *entries;
    guint *buckets;
    guint mask;
} Tree;

struct TcFileIndex {
    GArray *trees;
};

static void clear_tree(gpointer data)
{
    Tree *tree = data;
    g_free(tree->top);
    g_free(tree->text);
    g_string_chunk_free(tree->folders);
    g_array_unref(tree->entries);
    g_free(tree->buckets);
}

TcFileIndex *tc_file_index_new(void)
{
    TcFileIndex *index = g_new(TcFileIndex, 1);
    index->trees = g_array_new(FALSE, FALSE, sizeof(Tree));
    g_array_set_clear_func(index->trees, clear_tree);
    return index;
}

void tc_file_index_free(TcFileIndex *index)
{
    g_array_unref(index->trees);
    g_free(index);
}

static gboolean is_hidden(const char *folder)
{
    for (const char *dot = strstr(folder, "/."); dot; dot = strstr(dot + 1, "/."))
        if (dot[2] != '/' && dot[2] != '\0')
            return TRUE;
    return FALSE;
}

/* `heading` is without its colon. Nothing is found in a hidden folder. */
static const char *read_heading(const Tree *tree, const char *heading)
{
    if (is_hidden(heading))
        return NULL;
    const char *rest = heading + (g_str_has_prefix(heading, "./") ? 2 : 0);
    g_autofree char *folder = g_strconcat(*heading == '/' ? "" : tree->top, rest,
                                          !*rest || g_str_has_suffix(rest, "/") ? "" : "/", NULL);
    return g_string_chunk_insert(tree->folders, folder);
}

static void read_lines(Tree *tree, char *end)
{
    const char *folder = NULL;
    for (char *line = tree->text, *stop = NULL; line < end; line = stop + 1) {
        stop = memchr(line, '\n', end - line);
        stop = stop ? stop : end;
        char *last = stop > line && stop[-1] == '\r' ? stop - 1 : stop;
        *last = '\0';
        if (last == line)
            continue;
        if (last[-1] == ':' &&
            (*line == '/' || g_str_has_prefix(line, "./") || g_str_has_prefix(line, "../"))) {
            last[-1] = '\0';
            folder = read_heading(tree, line);
        } else if (folder) {
            g_array_append_vals(tree->entries, &(Entry){line, folder, 0}, 1);
        }
    }
}

/* From the end, so that each bucket is in the order of the file. */
static void fill_buckets(Tree *tree)
{
    tree->mask = (1U << (g_bit_storage(tree->entries->len) - 1)) - 1;
    tree->buckets = g_new0(guint, (gsize)tree->mask + 1);
    for (guint number = tree->entries->len; number > 0; number--) {
        Entry *entry = &g_array_index(tree->entries, Entry, number - 1);
        guint *bucket = &tree->buckets[g_str_hash(entry->name) & tree->mask];
        entry->next = *bucket;
        *bucket = number;
    }
}

void tc_file_index_read(TcFileIndex *index, const char *path)
{
    enum { USUAL_LINE_BYTES = 14, CHUNK_BYTES = 64 << 10 };
    Tree tree = {0};
    gsize size = 0;
    if (!strchr(path, '/') || !g_file_get_contents(path, &tree.text, &size, NULL))
        return;
    tree.top = g_strndup(path, strrchr(path, '/') + 1 - path);
    tree.folders = g_string_chunk_new(CHUNK_BYTES);
    tree.entries = g_array_sized_new(FALSE, FALSE, sizeof(Entry), (guint)(size / USUAL_LINE_BYTES));
    read_lines(&tree, tree.text + size);
    if (tree.entries->len == 0) {
        clear_tree(&tree);
        return;
    }
    fill_buckets(&tree);
    g_array_append_val(index->trees, tree);
}

/* Two slashes in `pattern` stand for any number of folders. */
static gboolean is_within(const char *folder, const char *pattern)
{
    for (; *pattern; pattern++, folder++) {
        if (*pattern != *folder)
            return FALSE;
        if (pattern[0] != '/' || pattern[1] != '/')
            continue;
        pattern += strspn(pattern, "/");
        for (; folder; folder = strchr(folder + 1, '/'))
            if (is_within(folder + 1, pattern))
                return TRUE;
        return FALSE;
    }
    return !*folder || g_str_equal(folder, "/");
}

static void add_folders(const Tree *tree, const char *element, const char *name, GString *folders)
{
    for (guint number = tree->buckets[g_str_hash(name) & tree->mask]; number > 0;) {
        const Entry *entry = &g_array_index(tree->entries, Entry, number - 1);
        if (g_str_equal(entry->name, name) && is_within(entry->folder, element))
            g_string_append_printf(folders, "%s" G_SEARCHPATH_SEPARATOR_S, entry->folder);
        number = entry->next;
    }
}

gboolean tc_file_index_narrow(const TcFileIndex *index, const char *element, const char *const *names,
                              GString *folders)
{
    gboolean covered = FALSE;
    for (guint position = 0; position < index->trees->len; position++) {
        const Tree *tree = &g_array_index(index->trees, Tree, position);
        if (!g_str_has_prefix(element, tree->top))
            continue;
        covered = TRUE;
        for (const char *const *name = names; *name; name++)
            add_folders(tree, element, *name, folders);
    }
    return covered;
}
