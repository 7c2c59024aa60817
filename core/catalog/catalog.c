/* Running the installed .fd files, many in one LaTeX, whose starting state costs more than they do. */
#include "catalog/private.h"

typedef struct {
    const TcReadOptions *options;
    TcDiagnostics *diagnostics;
    TcNfss *nfss;
    TcSource *probe;
} Reader;

static const char probe_text[] = "\\def\\probe#1{\\DeclareFontShape{U}{probe}{m}{n}{<-> s * [1.5] #1}{}}\n"
                                 "\\DeclareFontFamily{U}{probe}{} % a comment\n"
                                 "\\expandafter\\ifx\\csname probe@\\endcsname\\relax\\probe{font}\\fi\n";

TcCatalog *tc_catalog_new(void)
{
    TcCatalog *catalog = g_atomic_rc_box_new(TcCatalog);
    *catalog = (TcCatalog){g_array_new(FALSE, FALSE, sizeof(TcFamily)), tc_arena_new()};
    return catalog;
}

static void clear_catalog(gpointer data)
{
    TcCatalog *catalog = data;
    g_array_unref(catalog->families);
    tc_arena_free(catalog->arena);
}

void tc_catalog_unref(TcCatalog *catalog)
{
    g_atomic_rc_box_release_full(catalog, clear_catalog);
}

void tc_catalog_add(TcCatalog *catalog, const TcFamily *family)
{
    TcFamily copy = *family;
    const char **texts[] = {&copy.encoding, &copy.name,  &copy.path,     &copy.font,    &copy.target,
                            &copy.metrics,  &copy.title, &copy.outlines, &copy.package, &copy.keywords};
    for (gsize index = 0; index < G_N_ELEMENTS(texts); index++)
        if (*texts[index])
            *texts[index] = tc_arena_intern(catalog->arena, *texts[index]);
    g_array_append_val(catalog->families, copy);
}

const TcFamily *tc_catalog_family(const TcCatalog *catalog, guint index)
{
    return &g_array_index(catalog->families, TcFamily, index);
}

static int encoding_rank(const char *encoding)
{
    static const char *const common[] = {"T1", "OT1", "TS1", "LY1"};
    int rank = 0;
    while (rank < (int)G_N_ELEMENTS(common) && !g_str_equal(common[rank], encoding))
        rank++;
    return rank;
}

static int compare_names(const char *left, const char *right)
{
    const int order = g_ascii_strcasecmp(left, right);
    return order ? order : strcmp(left, right);
}

static int compare_families(gconstpointer left, gconstpointer right)
{
    const TcFamily *first = left;
    const TcFamily *second = right;
    int order = encoding_rank(first->encoding) - encoding_rank(second->encoding);
    if (!order)
        order = compare_names(first->encoding, second->encoding);
    return order ? order : compare_names(first->name, second->name);
}

const TcFamily *tc_catalog_find(const TcCatalog *catalog, const char *encoding, const char *name)
{
    const TcFamily wanted = {.encoding = encoding, .name = name};
    guint index = 0;
    return g_array_binary_search(catalog->families, &wanted, compare_families, &index)
               ? tc_catalog_family(catalog, index)
               : NULL;
}

GStrv tc_catalog_encodings(const TcCatalog *catalog)
{
    g_autoptr(GStrvBuilder) encodings = g_strv_builder_new();
    for (guint index = 0; index < catalog->families->len; index++) {
        const char *encoding = tc_catalog_family(catalog, index)->encoding;
        if (index == 0 || !g_str_equal(encoding, tc_catalog_family(catalog, index - 1)->encoding))
            g_strv_builder_add(encodings, encoding);
    }
    return g_strv_builder_end(encodings);
}

static void drop_state(Reader *reader)
{
    g_clear_pointer(&reader->nfss, tc_nfss_free);
    g_clear_pointer(&reader->diagnostics, tc_diagnostics_free);
}

/* Without a complaint, a file may have ended the reading or changed for good what others rely on. */
static gboolean still_reads(Reader *reader)
{
    const guint problems = tc_diagnostics_length(reader->diagnostics);
    g_autoptr(TcNfssListing) listing = tc_nfss_read_fd(reader->nfss, reader->probe);
    const TcNfssShape *shape = listing->shapes->len == 1 ? g_ptr_array_index(listing->shapes, 0) : NULL;
    return shape && listing->families->len == 1 && g_str_equal(shape->spec, "<->s*[1.5]font") &&
           tc_diagnostics_length(reader->diagnostics) == problems;
}

/* FALSE if the file must be read again, because its trouble may come from those before it. */
static gboolean try_file(Reader *reader, TcSource *source, TcCatalog *catalog)
{
    const gboolean fresh = !reader->nfss;
    if (fresh) {
        reader->diagnostics = tc_diagnostics_new();
        reader->nfss = tc_nfss_new(source, reader->options, reader->diagnostics);
    }
    const guint problems = tc_diagnostics_length(reader->diagnostics);
    g_autoptr(TcNfssListing) listing = tc_nfss_read_fd(reader->nfss, source);
    const gboolean clean = tc_diagnostics_length(reader->diagnostics) == problems;
    const gboolean sound = clean && still_reads(reader);
    const gboolean trusted = fresh || sound;
    if (trusted)
        tc_catalog_add_listed(catalog, source, listing);
    if (!sound)
        drop_state(reader);
    return trusted;
}

static char *find_named(TcInstallation *installation, const TcFolder *folder, const char *name)
{
    return folder ? g_strdup(tc_folder_find(folder, name)) : tc_installation_find(installation, name);
}

/* LaTeX asks for the name in lower case first. */
static char *find_in_use(TcInstallation *installation, const TcFolder *folder, const char *name)
{
    g_autofree char *lower = g_ascii_strdown(name, -1);
    char *path = find_named(installation, folder, lower);
    return path ? path : find_named(installation, folder, name);
}

/* `paths` lie in `folder`, or with NULL in the installation. */
static TcCatalog *read_files(GStrv paths, const TcFolder *folder, const TcReadOptions *options,
                             TcCatalogProgress progress, gpointer data)
{
    TcInstallation *installation = tc_lookup_installation(options->lookup);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(TcSource) probe = tc_source_new_from_text("uprobe.fd", probe_text);
    g_autoptr(TcCatalog) catalog = tc_catalog_new();
    Reader reader = {.options = options, .probe = probe};

    const guint total = g_strv_length(paths);
    for (guint index = 0; index < total && !g_cancellable_is_cancelled(options->cancellable); index++) {
        g_autofree char *path = find_in_use(installation, folder, strrchr(paths[index], '/') + 1);
        const gboolean is_new = path && g_hash_table_add(seen, g_strdup(path));
        g_autoptr(TcSource) source = is_new ? tc_lookup_load(options->lookup, path, NULL, NULL) : NULL;
        if (source && !try_file(&reader, source, catalog))
            try_file(&reader, source, catalog);
        if (progress)
            progress(index + 1, total, data);
    }
    drop_state(&reader);
    g_array_sort(catalog->families, compare_families);
    return g_cancellable_is_cancelled(options->cancellable) ? NULL : g_steal_pointer(&catalog);
}

TcCatalog *tc_catalog_read(const TcReadOptions *options, TcCatalogProgress progress, gpointer data)
{
    g_auto(GStrv) paths =
        tc_installation_list(tc_lookup_installation(options->lookup), "tex", ".fd", options->cancellable);
    return read_files(paths, NULL, options, progress, data);
}

TcCatalog *tc_catalog_read_folder(const TcFolder *folder, const TcReadOptions *options)
{
    const GPtrArray *files = tc_folder_files(folder);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (guint index = 0; index < files->len; index++)
        if (g_str_has_suffix(g_ptr_array_index(files, index), ".fd"))
            g_strv_builder_add(builder, g_ptr_array_index(files, index));
    g_auto(GStrv) paths = g_strv_builder_end(builder);
    return read_files(paths, folder, options, NULL, NULL);
}
