/* What one family's declarations come to, and searching for it. */
#include "catalog/private.h"

enum { USUAL_SIZE = 10 * TC_POINT };

static gboolean is_file_of(const char *file, const char *encoding, const char *name)
{
    g_autofree char *wanted = g_strconcat(encoding, name, ".fd", NULL);
    return g_ascii_strcasecmp(file, wanted) == 0;
}

/* The file's name does not tell where the encoding ends, nor the case. LaTeX lets the shapes of the family
 * that it is loading go without \DeclareFontFamily. */
static gboolean find_own_name(const char *file, const TcNfssListing *listing, TcFamily *family)
{
    for (guint index = 0; index < listing->shapes->len + listing->families->len; index++) {
        if (index < listing->shapes->len) {
            const TcNfssShape *shape = g_ptr_array_index(listing->shapes, index);
            family->encoding = shape->name.encoding;
            family->name = shape->name.family;
        } else {
            const TcNfssFamily *declared = g_ptr_array_index(listing->families, index - listing->shapes->len);
            family->encoding = declared->encoding;
            family->name = declared->name;
        }
        if (is_file_of(file, family->encoding, family->name) && *family->encoding && *family->name)
            return TRUE;
    }
    return FALSE;
}

static gboolean names_a_shape(const TcNfssRange *range)
{
    return g_strv_contains((const char *const[]){"sub", "ssub", "alias", NULL}, range->function);
}

static int distance_from_usual(const TcNfssRange *range)
{
    if (range->single || range->low > USUAL_SIZE)
        return ABS(range->low - USUAL_SIZE);
    return range->high > USUAL_SIZE ? 0 : USUAL_SIZE - range->high + 1;
}

/* NULL if the shape is not real. */
static const TcNfssRange *usual_real_range(const TcNfssShape *shape)
{
    const TcNfssRange *best = NULL;
    for (const TcNfssRange *range = shape->ranges; range < shape->ranges + shape->range_count; range++)
        if (!names_a_shape(range) && (!best || distance_from_usual(range) < distance_from_usual(best)))
            best = range;
    return best;
}

static char *metrics_of(const TcNfssRange *range)
{
    const double points = (range->single ? range->low : USUAL_SIZE) / (double)TC_POINT;
    if (g_str_has_suffix(range->function, "genb"))
        return g_strdup_printf("%s%04.0f", range->argument, points * 100);
    if (g_str_has_suffix(range->function, "gen"))
        return g_strdup_printf("%s%.0f", range->argument, points);
    return g_strndup(range->argument, strlen(range->argument) -
                                          (g_str_has_suffix(range->argument, ".tfm") ? strlen(".tfm") : 0));
}

static guint place_in(const char *const *names, const char *name)
{
    guint place = 0;
    while (names[place] && !g_str_equal(names[place], name))
        place++;
    return place;
}

/* 0 for m/n. An upright shape of any weight comes before an italic. */
static gsize irregularity(const TcNfssShape *shape)
{
    static const char *const series[] = {"m", "sl", "l", "mb", "sb", "c", "b", "bx", NULL};
    static const char *const shapes[] = {"n", "it", "sl", "sc", NULL};
    return place_in(shapes, shape->name.shape) * G_N_ELEMENTS(series) + place_in(series, shape->name.series);
}

static void keep_more_regular(const TcNfssShape **best, const TcNfssShape *shape)
{
    if (!*best || irregularity(shape) < irregularity(*best))
        *best = shape;
}

/* The other family that the shape is taken from, or NULL. */
static char *lender_of(const TcNfssShape *shape)
{
    for (const TcNfssRange *range = shape->ranges; range < shape->ranges + shape->range_count; range++) {
        g_autofree char *name = g_strndup(range->argument, strcspn(range->argument, "/"));
        if (names_a_shape(range) && !g_str_equal(name, shape->name.family))
            return g_steal_pointer(&name);
    }
    return NULL;
}

/* A family's name for people often stands only in \ProvidesFile, as the fonts abbreviate it. */
static char *keywords_of(const TcSource *source)
{
    enum { MOST_BYTES = 200 };
    const char *command = g_strstr_len(source->data, source->size, "\\ProvidesFile");
    g_autofree char *head =
        command ? g_strndup(command, MIN(source->data + source->size - command, MOST_BYTES)) : g_strdup("");
    head[strcspn(head, "]")] = '\0';
    g_auto(GStrv) words = g_strsplit_set(head + strcspn(head, "["), "[ \t\r\n(),.", -1);
    GString *keywords = g_string_new(NULL);
    for (char **word = words; *word; word++)
        if (g_ascii_isupper(**word) && !(*word)[strspn(*word, G_CSET_A_2_Z G_CSET_a_2_z)] &&
            strpbrk(*word, G_CSET_a_2_z))
            g_string_append_printf(keywords, " %s", *word);
    return g_string_free(keywords, FALSE);
}

void tc_catalog_add_listed(TcCatalog *catalog, const TcSource *source, const TcNfssListing *listing)
{
    g_autofree char *file = g_path_get_basename(source->path);
    g_autofree char *keywords = keywords_of(source);
    TcFamily family = {.path = source->path, .keywords = keywords};
    if (!find_own_name(file, listing, &family))
        return;

    const TcNfssShape *first = NULL;
    const TcNfssShape *real = NULL;
    const TcNfssShape *borrowed = NULL;
    for (guint index = 0; index < listing->shapes->len; index++) {
        const TcNfssShape *shape = g_ptr_array_index(listing->shapes, index);
        if (!g_str_equal(shape->name.encoding, family.encoding) ||
            !g_str_equal(shape->name.family, family.name))
            continue;
        g_autofree char *lender = lender_of(shape);
        family.shapes++;
        keep_more_regular(&first, shape);
        if (usual_real_range(shape)) {
            family.real_shapes++;
            keep_more_regular(&real, shape);
        } else if (lender) {
            keep_more_regular(&borrowed, shape);
        }
    }
    if (real && irregularity(first) > 0)
        first = real;

    g_autofree char *font =
        first ? g_strdup(first->key) : g_strdup_printf("%s/%s/m/n", family.encoding, family.name);
    g_autofree char *target = borrowed && !real ? lender_of(borrowed) : NULL;
    g_autofree char *metrics = real ? metrics_of(usual_real_range(real)) : NULL;
    family.font = font;
    family.target = target;
    family.metrics = metrics;
    tc_catalog_add(catalog, &family);
}

GStrv tc_family_search_words(const char *query)
{
    g_auto(GStrv) parts = g_strsplit(query, "/", 3);
    g_autofree char *words =
        parts[0] && parts[1] ? g_strconcat(parts[0], "/ ", parts[1], NULL) : g_strdup(query);
    return g_strsplit_set(words, " \t", -1);
}

TcFamilyMatch tc_family_match(const TcFamily *family, GStrv words)
{
    const char *const names[] = {family->name, family->title, family->outlines, family->package};
    g_autofree char *encoding = g_strconcat(family->encoding, "/", NULL);
    TcFamilyMatch match = TC_FAMILY_FOUND;
    for (char **word = words; *word; word++) {
        g_autofree char *keyword = g_strconcat(" ", *word, NULL);
        gboolean found =
            g_ascii_strncasecmp(encoding, *word, strlen(*word)) == 0 || strcasestr(family->keywords, keyword);
        for (gsize index = 0; index < G_N_ELEMENTS(names) && !found; index++)
            found = names[index] && strcasestr(names[index], *word);
        if (!found)
            return TC_FAMILY_MISSED;
        if (g_ascii_strcasecmp(family->name, *word) == 0)
            match = TC_FAMILY_NAMED;
        else if (family->title && g_ascii_strcasecmp(family->title, *word) == 0)
            match = MAX(match, TC_FAMILY_TITLED);
    }
    return match;
}
