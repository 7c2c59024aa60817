#include "family/delivery.h"

#include "base/save.h"
#include "base/text.h"
#include "fontinst/driver/stamp.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

static void clear_forecast(gpointer data)
{
    TcForecast *forecast = data;
    g_free(forecast->path);
    g_free(forecast->hidden);
}

/* The name of the font whose file this is, if it ends in one of the two suffixes. */
static char *font_of(const char *path, const char *suffix, const char *other)
{
    if (!g_str_has_suffix(path, suffix) && !g_str_has_suffix(path, other))
        return NULL;
    char *name = g_path_get_basename(path);
    *strrchr(name, '.') = '\0';
    return name;
}

/* `built_fonts` learns of each font whose property list a build left there. */
static TcForecast foresee(const char *folder, const TcBuildFile *file, TcInstallation *installation,
                          GHashTable *built_fonts)
{
    TcForecast forecast = {g_strdup(file->path), TC_FATE_NEW, NULL};
    g_autofree char *path = g_build_filename(folder, file->path, NULL);
    GStatBuf status;
    if (g_lstat(path, &status) != 0) {
        const gboolean is_searched = installation && !g_str_has_prefix(file->path, "source/");
        g_autofree char *name = g_path_get_basename(path);
        g_autofree char *found = is_searched ? tc_installation_find(installation, name) : NULL;
        /* A relative path lies in the current folder, and stays first. */
        if (found && g_path_is_absolute(found)) {
            forecast.fate = TC_FATE_HIDES;
            forecast.hidden = g_steal_pointer(&found);
        }
        return forecast;
    }
    g_autoptr(TcSource) old = tc_source_load(path, NULL);
    g_auto(TcStamp) stamp = old ? tc_stamp_read(old) : (TcStamp){0};
    char *font = stamp.driver ? font_of(path, ".pl", ".vpl") : NULL;
    if (font)
        g_hash_table_add(built_fonts, font);
    forecast.fate = old && g_bytes_equal(old->bytes, file->bytes) ? TC_FATE_SAME
                    : stamp.driver                                ? TC_FATE_RENEWS
                                                                  : TC_FATE_REPLACES;
    return forecast;
}

static int compare_forecasts(gconstpointer left, gconstpointer right)
{
    const TcForecast *first = left;
    const TcForecast *second = right;
    return first->fate != second->fate ? (int)first->fate - (int)second->fate
                                       : strcmp(first->path, second->path);
}

GArray *tc_delivery_forecast(const char *folder, const GPtrArray *files, const GPtrArray *leftovers,
                             TcInstallation *installation)
{
    GArray *all = g_array_new(FALSE, FALSE, sizeof(TcForecast));
    g_autoptr(GHashTable) built_fonts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_array_set_clear_func(all, clear_forecast);
    for (guint index = 0; index < files->len; index++) {
        const TcForecast forecast =
            foresee(folder, g_ptr_array_index(files, index), installation, built_fonts);
        g_array_append_val(all, forecast);
    }
    /* Binary files have no stamp, and go with their property list. */
    for (guint index = 0; index < all->len; index++) {
        TcForecast *forecast = &g_array_index(all, TcForecast, index);
        g_autofree char *font = font_of(forecast->path, ".tfm", ".vf");
        if (forecast->fate == TC_FATE_REPLACES && font && g_hash_table_contains(built_fonts, font))
            forecast->fate = TC_FATE_RENEWS;
    }
    for (guint index = 0; leftovers && index < leftovers->len; index++) {
        const TcForecast forecast = {g_strdup(leftovers->pdata[index]), TC_FATE_REMOVES, NULL};
        g_array_append_val(all, forecast);
    }
    g_array_sort(all, compare_forecasts);
    return all;
}

guint tc_forecast_count(const GArray *forecast, TcFate fate)
{
    guint count = 0;
    for (guint index = 0; index < forecast->len; index++)
        count += g_array_index(forecast, TcForecast, index).fate == fate;
    return count;
}

gboolean tc_delivery_write(const char *folder, const GPtrArray *files, GError **error)
{
    if (g_mkdir_with_parents(folder, 0777) != 0) {
        const int cause = errno;
        g_autofree char *name = tc_text_for_people(folder);
        g_set_error(error, G_IO_ERROR, g_io_error_from_errno(cause), _("Cannot write %s: %s"), name,
                    g_strerror(cause));
        return FALSE;
    }
    for (guint index = 0; index < files->len; index++) {
        const TcBuildFile *file = g_ptr_array_index(files, index);
        g_autofree char *path = g_build_filename(folder, file->path, NULL);
        if (!tc_save_file(path, file->bytes, error))
            return FALSE;
    }
    return TRUE;
}

static void append_word(GString *command, const char *word)
{
    const gboolean is_plain = !word[strspn(word, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "+-._/")];
    g_autofree char *quoted = g_shell_quote(word);
    g_string_append(command, is_plain ? word : quoted);
}

char *tc_delivery_commands(const char *tree, const char *map)
{
    g_autofree char *index = g_build_filename(tree, "ls-R", NULL);
    GString *commands = g_string_new(NULL);
    if (g_file_test(index, G_FILE_TEST_EXISTS))
        append_word(g_string_append(commands, "mktexlsr "), tree);
    if (map) {
        g_string_append_printf(commands, "%supdmap-user --enable Map=", commands->len ? " && " : "");
        append_word(commands, map);
    }
    return g_string_free(commands, commands->len == 0);
}
