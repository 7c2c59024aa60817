#include "base/installation.h"

#include "base/limits.h"
#include "base/save.h"

#include <dirent.h>
#include <kpathsea/kpathsea.h>

struct TcInstallation {
    GMutex mutex; /* kpathsea is not thread-safe */
    kpathsea kpse;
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

TcInstallation *tc_installation_new(void)
{
    TcInstallation *installation = g_new0(TcInstallation, 1);
    g_mutex_init(&installation->mutex);

    /* kpathsea finds texmf.cnf from the program's path, and exits if that path is not real. */
    g_autofree char *program = g_find_program_in_path("kpsewhich");
    if (program) {
        installation->kpse = kpathsea_new();
        kpathsea_set_program_name(installation->kpse, program, "pdflatex");
        for (kpse_file_format_type format = 0; format < kpse_last_format; format++)
            kpathsea_set_program_enabled(installation->kpse, format, false, kpse_src_cmdline);
    }
    return installation;
}

void tc_installation_free(TcInstallation *installation)
{
    if (installation->kpse)
        kpathsea_finish(installation->kpse);
    g_mutex_clear(&installation->mutex);
    g_free(installation);
}

gboolean tc_installation_exists(const TcInstallation *installation)
{
    return installation->kpse != NULL;
}

char *tc_installation_find(TcInstallation *installation, const char *name)
{
    /* kpathsea would expand these from the environment, and complain of long names itself. */
    if (!installation->kpse || !*name || *name == '~' || strchr(name, '$') || strlen(name) > NAME_MAX)
        return NULL;

    kpse_file_format_type format = kpse_tex_format;
    for (gsize index = 0; index < G_N_ELEMENTS(formats); index++)
        if (g_str_has_suffix(name, formats[index].suffix))
            format = formats[index].format;

    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&installation->mutex);
    /* A copy, so that a leak checker that forgives kpathsea still watches the caller. */
    g_autofree char *found = kpathsea_find_file(installation->kpse, name, format, false);
    return g_strdup(found);
}

/* The absolute folders that a texmf.cnf variable names. */
static GStrv folders_of(TcInstallation *installation, const char *variable)
{
    g_autoptr(GStrvBuilder) folders = g_strv_builder_new();
    if (installation->kpse) {
        g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&installation->mutex);
        g_autofree char *value = kpathsea_var_value(installation->kpse, variable);
        g_autofree char *expanded = value ? kpathsea_brace_expand(installation->kpse, value) : NULL;
        g_auto(GStrv) parts = g_strsplit(expanded ? expanded : "", G_SEARCHPATH_SEPARATOR_S, -1);
        for (char **part = parts; *part; part++) {
            const char *folder = *part + strspn(*part, "!");
            if (g_path_is_absolute(folder))
                g_strv_builder_add(folders, folder);
        }
    }
    return g_strv_builder_end(folders);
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
        if (wanted && entry->d_type != DT_DIR)
            g_ptr_array_add(found, g_steal_pointer(&path));
        else
            collect(path, suffix, depth + 1, found, cancellable);
    }
    closedir(listing);
}

static int compare_base_names(gconstpointer left, gconstpointer right)
{
    const char *const *first = left;
    const char *const *second = right;
    return g_ascii_strcasecmp(strrchr(*first, '/'), strrchr(*second, '/'));
}

GStrv tc_installation_list(TcInstallation *installation, const char *folder, const char *suffix,
                           GCancellable *cancellable)
{
    g_auto(GStrv) trees = folders_of(installation, "TEXMF");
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
