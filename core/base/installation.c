#include "base/installation.h"

#include "base/file-index.h"
#include "base/limits.h"
#include "base/save.h"
#include "base/searches.h"

#include <dirent.h>

/* A search path that finds nothing. An empty one would stand for the default. */
#define NOWHERE "/dev/null"

struct TcInstallation {
    char *program;
    GMutex mutex;       /* kpathsea is not thread-safe */
    kpathsea kpse;      /* reads no ls-R file; each search gets just the folders that `index` names */
    kpathsea complete;  /* for what the index cannot tell */
    TcFileIndex *index; /* read on first use */
    gboolean has_aliases;
    TcSearches *searches; /* of `kpse`; made with the index */
    GStrv further_trees;
    GHashTable *further_files; /* a name to its path; read on first use */
};

static const struct {
    const char *suffix;
    kpse_file_format_type format;
} formats[] = {
    {".afm", kpse_afm_format},      {".enc", kpse_enc_format},
    {".pfb", kpse_type1_format},    {".pfa", kpse_type1_format},
    {".otf", kpse_opentype_format}, {".ttf", kpse_truetype_format},
    {".map", kpse_fontmap_format},  {"glyphlist.txt", kpse_fontmap_format},
    {".tfm", kpse_tfm_format},      {".vf", kpse_vf_format},
    {".mf", kpse_mf_format},        {".tcx", kpse_web2c_format},
};

static gboolean has_configuration(const char *variable, const char *folder)
{
    g_autofree char *path = g_build_filename(g_getenv(variable), folder, "texmf-dist/web2c/texmf.cnf", NULL);
    return g_file_test(path, G_FILE_TEST_EXISTS);
}

/* The library that we link has only the system's places for texmf.cnf built in, which NULL stands for.
 * Upstream has its programs in YEAR/bin/PLATFORM, and other builds of TeX Live in PREFIX/bin. */
static const char *configuration_folders(void)
{
    if (g_getenv("TEXMFCNF") || g_strcmp0(g_getenv("SELFAUTODIR"), "/usr") == 0)
        return NULL;
    if (has_configuration("SELFAUTOPARENT", "."))
        return "$SELFAUTOPARENT:$SELFAUTOGRANDPARENT/texmf-local/web2c:$SELFAUTOPARENT/texmf-dist/web2c";
    if (has_configuration("SELFAUTODIR", "share"))
        return "$SELFAUTODIR/share/texmf-local/web2c:$SELFAUTODIR/share/texmf-dist/web2c";
    return NULL;
}

static kpathsea new_kpathsea(const char *program)
{
    kpathsea kpse = kpathsea_new();
    kpathsea_set_program_name(kpse, program, "pdflatex");
    kpse->format_info[kpse_cnf_format].override_path = configuration_folders();
    for (kpse_file_format_type format = 0; format < kpse_last_format; format++)
        kpathsea_set_program_enabled(kpse, format, false, kpse_src_cmdline);
    return kpse;
}

TcInstallation *tc_installation_new(void)
{
    TcInstallation *installation = g_new0(TcInstallation, 1);
    g_mutex_init(&installation->mutex);

    /* kpathsea finds texmf.cnf from the program's path, and exits if that path is not real. */
    const char *program = installation->program = g_find_program_in_path("kpsewhich");
    if (program) {
        installation->complete = new_kpathsea(program);
        installation->kpse = new_kpathsea(program);
        installation->kpse->format_info[kpse_db_format].override_path = NOWHERE;
    }
    return installation;
}

void tc_installation_free(TcInstallation *installation)
{
    if (installation->kpse) {
        kpathsea_finish(installation->kpse);
        kpathsea_finish(installation->complete);
    }
    g_clear_pointer(&installation->index, tc_file_index_free);
    g_clear_pointer(&installation->further_files, g_hash_table_unref);
    g_clear_pointer(&installation->searches, tc_searches_free);
    g_strfreev(installation->further_trees);
    g_free(installation->program);
    g_mutex_clear(&installation->mutex);
    g_free(installation);
}

gboolean tc_installation_exists(const TcInstallation *installation)
{
    return installation->kpse != NULL;
}

const char *tc_installation_program(const TcInstallation *installation)
{
    return installation->program;
}

/* kpathsea has no call for this. Its lists start anew from a length of zero. */
static void forget_folders(kpathsea kpse)
{
    kpse->cache_length = 0;
    kpse->link_table.size = 0;
}

void tc_installation_refresh(TcInstallation *installation)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&installation->mutex);
    g_clear_pointer(&installation->further_files, g_hash_table_unref);
    g_clear_pointer(&installation->index, tc_file_index_free);
    g_clear_pointer(&installation->searches, tc_searches_free);
    installation->has_aliases = FALSE;
    if (installation->kpse) {
        forget_folders(installation->kpse);
        forget_folders(installation->complete);
    }
}

void tc_installation_set_further_trees(TcInstallation *installation, const char *const *trees)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&installation->mutex);
    g_clear_pointer(&installation->further_files, g_hash_table_unref);
    g_strfreev(installation->further_trees);
    installation->further_trees = g_strdupv((GStrv)trees);
}

/* The absolute folders that a texmf.cnf variable names. The caller holds the mutex. */
static GStrv expand_folders(kpathsea kpse, const char *variable)
{
    g_autoptr(GStrvBuilder) folders = g_strv_builder_new();
    g_autofree char *value = kpse ? kpathsea_var_value(kpse, variable) : NULL;
    g_autofree char *expanded = value ? kpathsea_brace_expand(kpse, value) : NULL;
    g_auto(GStrv) parts = g_strsplit(expanded ? expanded : "", G_SEARCHPATH_SEPARATOR_S, -1);
    for (char **part = parts; *part; part++) {
        const char *folder = *part + strspn(*part, "!");
        if (g_path_is_absolute(folder))
            g_strv_builder_add(folders, folder);
    }
    return g_strv_builder_end(folders);
}

static GStrv folders_of(TcInstallation *installation, const char *variable)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&installation->mutex);
    return expand_folders(installation->kpse, variable);
}

static void read_index(TcInstallation *installation)
{
    static const char *const names[] = {"ls-R", "ls-r"};
    g_auto(GStrv) trees = expand_folders(installation->kpse, "TEXMFDBS");
    installation->index = tc_file_index_new();
    installation->searches = tc_searches_new(installation->kpse);
    for (char **tree = trees; *tree; tree++) {
        g_autofree char *aliases = g_build_filename(*tree, "aliases", NULL);
        installation->has_aliases |= g_file_test(aliases, G_FILE_TEST_EXISTS);
        for (gsize index = 0; index < G_N_ELEMENTS(names); index++) {
            g_autofree char *path = g_build_filename(*tree, names[index], NULL);
            tc_file_index_read(installation->index, path);
        }
    }
}

static char *find_by_index(TcInstallation *installation, const char *name, kpse_file_format_type format)
{
    kpathsea kpse = installation->kpse;
    kpathsea_init_format(kpse, format);
    char *whole_path = kpse->format_info[format].path;
    g_auto(GStrv) elements = g_strsplit(whole_path, G_SEARCHPATH_SEPARATOR_S, -1);
    g_autofree char *with_suffix = g_strconcat(name, ".tex", NULL);
    const char *const names[] = {name, with_suffix, NULL};
    g_autoptr(GString) path = g_string_new(NULL);
    for (char **element = elements; *element; element++)
        if (!tc_file_index_narrow(installation->index, *element + strspn(*element, "!"), names, path) &&
            **element != '!')
            g_string_append_printf(path, "%s" G_SEARCHPATH_SEPARATOR_S, *element);
    kpse->format_info[format].path = g_string_append(path, NOWHERE)->str;
    char *found = tc_searches_find(installation->searches, name, format);
    kpse->format_info[format].path = whole_path;
    return found;
}

static void collect(const char *folder, const char *suffix, int depth, GPtrArray *found,
                    GCancellable *cancellable)
{
    if (depth > TC_MAX_FOLDER_DEPTH || g_cancellable_is_cancelled(cancellable))
        return;
    /* readdir tells folders from files without a stat for each of a tree's 100,000 entries. */
    DIR *listing = opendir(folder);
    if (!listing)
        return;
    for (const struct dirent *entry = readdir(listing); entry; entry = readdir(listing)) {
        const gboolean wanted = g_str_has_suffix(entry->d_name, suffix);
        if (entry->d_name[0] == '.' || (!wanted && entry->d_type == DT_REG))
            continue;
        g_autofree char *path = g_build_filename(folder, entry->d_name, NULL);
        if (wanted && entry->d_type != DT_DIR && (*suffix || !g_file_test(path, G_FILE_TEST_IS_DIR)))
            g_ptr_array_add(found, g_steal_pointer(&path));
        else
            collect(path, suffix, depth + 1, found, cancellable);
    }
    closedir(listing);
}

static const char *find_in_further_trees(TcInstallation *installation, const char *name)
{
    static const char *const folders[] = {"tex", "fonts", "web2c"};
    if (!installation->further_files) {
        g_autoptr(GPtrArray) paths = g_ptr_array_new();
        for (char **tree = installation->further_trees; tree && *tree; tree++) {
            for (gsize index = 0; index < G_N_ELEMENTS(folders); index++) {
                g_autofree char *top = g_build_filename(*tree, folders[index], NULL);
                collect(top, "", 0, paths, NULL);
            }
        }
        installation->further_files = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
        /* From the end, so that the first of a name stays. */
        for (guint index = paths->len; index-- > 0;)
            g_hash_table_replace(installation->further_files, strrchr(paths->pdata[index], '/') + 1,
                                 paths->pdata[index]);
    }
    return g_hash_table_lookup(installation->further_files, name);
}

char *tc_installation_find(TcInstallation *installation, const char *name)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&installation->mutex);
    const char *further = find_in_further_trees(installation, name);
    if (further)
        return g_strdup(further);
    /* kpathsea would expand these from the environment, and complain of long names itself. */
    if (!installation->kpse || !*name || *name == '~' || strchr(name, '$') || strlen(name) > NAME_MAX)
        return NULL;

    kpse_file_format_type format = kpse_tex_format;
    for (gsize index = 0; index < G_N_ELEMENTS(formats); index++)
        if (g_str_has_suffix(name, formats[index].suffix))
            format = formats[index].format;

    if (!installation->index)
        read_index(installation);
    const gboolean indexed = !installation->has_aliases && !strchr(name, '/');
    g_autofree char *found = indexed ? find_by_index(installation, name, format) : NULL;
    /* texfonts.map may give a font another name. */
    if (!found && (!indexed || format == kpse_tfm_format))
        found = kpathsea_find_file(installation->complete, name, format, false);
    /* A copy, so that a leak checker that forgives kpathsea still watches the caller. */
    return g_strdup(found);
}

static int compare_base_names(gconstpointer left, gconstpointer right)
{
    const char *const *first = left;
    const char *const *second = right;
    return g_ascii_strcasecmp(strrchr(*first, '/'), strrchr(*second, '/'));
}

static GStrv list_trees(TcInstallation *installation)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&installation->mutex);
    g_autoptr(GStrvBuilder) trees = g_strv_builder_new();
    g_auto(GStrv) installed = expand_folders(installation->kpse, "TEXMF");
    if (installation->further_trees)
        g_strv_builder_addv(trees, (const char **)installation->further_trees);
    g_strv_builder_addv(trees, (const char **)installed);
    return g_strv_builder_end(trees);
}

GStrv tc_installation_list(TcInstallation *installation, const char *folder, const char *suffix,
                           GCancellable *cancellable)
{
    g_auto(GStrv) trees = list_trees(installation);
    GPtrArray *found = g_ptr_array_new();
    for (char **tree = trees; *tree; tree++) {
        g_autofree char *top = g_build_filename(*tree, folder, NULL);
        collect(top, suffix, 0, found, cancellable);
    }
    g_ptr_array_sort(found, compare_base_names);
    g_ptr_array_add(found, NULL);
    return (GStrv)g_ptr_array_free(found, FALSE);
}

gboolean tc_installation_owns(TcInstallation *installation, const char *path)
{
    static const char *const variables[] = {"TEXMFDIST", "TEXMFMAIN", "TEXMFDEBIAN", "TEXMFSYSVAR"};
    g_autofree char *real = tc_save_target(path);

    for (gsize index = 0; index < G_N_ELEMENTS(variables); index++) {
        g_auto(GStrv) trees = folders_of(installation, variables[index]);
        for (char **tree = trees; *tree; tree++) {
            g_autofree char *top = realpath(*tree, NULL);
            if (top && g_str_has_prefix(real, top) && real[strlen(top)] == '/')
                return TRUE;
        }
    }
    return FALSE;
}

char *tc_installation_home(TcInstallation *installation)
{
    g_auto(GStrv) trees = folders_of(installation, "TEXMFHOME");
    return g_strdup(trees[0]);
}
