#include "base/searches.h"

#include <sys/stat.h>

typedef struct {
    guint64 folders; /* their fingerprint */
    char path[];     /* empty if nothing was found */
} Answer;

struct TcSearches {
    kpathsea kpse;
    GHashTable *elements; /* of search paths, to their folders */
    GHashTable *answers;  /* a name to its Answer */
};

TcSearches *tc_searches_new(kpathsea kpse)
{
    TcSearches *searches = g_new(TcSearches, 1);
    *searches =
        (TcSearches){kpse, g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_strfreev),
                     g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free)};
    return searches;
}

void tc_searches_free(TcSearches *searches)
{
    g_hash_table_unref(searches->elements);
    g_hash_table_unref(searches->answers);
    g_free(searches);
}

/* The folders that an element of a search path stands for. kpathsea too looks for them only once. */
static GStrv expand_element(TcSearches *searches, const char *element)
{
    GStrv folders = g_hash_table_lookup(searches->elements, element);
    if (!folders) {
        g_autofree char *expanded =
            strstr(element, "//") ? kpathsea_path_expand(searches->kpse, element) : g_strdup(element);
        folders = g_strsplit(expanded, G_SEARCHPATH_SEPARATOR_S, -1);
        g_hash_table_insert(searches->elements, g_strdup(element), folders);
    }
    return folders;
}

/* FALSE if a folder changed so lately that a further change might leave its time as it is. */
static gboolean take_fingerprint(TcSearches *searches, const char *path, guint64 *fingerprint)
{
    enum { COARSEST_CLOCK_SECONDS = 2, SPREAD = 1000003 };
    const gint64 settled = g_get_real_time() / G_USEC_PER_SEC - COARSEST_CLOCK_SECONDS;
    g_auto(GStrv) elements = g_strsplit(path, G_SEARCHPATH_SEPARATOR_S, -1);
    for (char **element = elements; *element; element++) {
        for (char **folder = expand_element(searches, *element); *folder; folder++) {
            struct stat status = {0};
            if (stat(*folder, &status) == 0 && status.st_ctime >= settled)
                return FALSE;
            *fingerprint = (*fingerprint * SPREAD + status.st_ino) * SPREAD + (guint64)status.st_ctime;
        }
    }
    return TRUE;
}

char *tc_searches_find(TcSearches *searches, const char *name, kpse_file_format_type format)
{
    enum { MOST_ANSWERS = 50 * 1000 };
    guint64 folders = 0;
    const gboolean lasts = take_fingerprint(searches, searches->kpse->format_info[format].path, &folders);
    const Answer *known = g_hash_table_lookup(searches->answers, name);
    if (lasts && known && known->folders == folders)
        return *known->path ? g_strdup(known->path) : NULL;

    char *found = kpathsea_find_file(searches->kpse, name, format, false);
    if (lasts && g_hash_table_size(searches->answers) < MOST_ANSWERS) {
        const gsize size = found ? strlen(found) + 1 : 1;
        Answer *answer = g_malloc(sizeof *answer + size);
        answer->folders = folders;
        g_strlcpy(answer->path, found ? found : "", size);
        g_hash_table_insert(searches->answers, g_strdup(name), answer);
    }
    return found;
}
