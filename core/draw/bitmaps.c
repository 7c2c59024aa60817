/* Finding a font's PK files, in any mode and resolution. */
#include "draw/private.h"

/* NAME.600pk, or NAME.pk in a folder that gives the resolution. */
static gboolean holds_bitmaps_of(const char *file, const char *name)
{
    const gsize length = strlen(name);
    if (strncmp(file, name, length) != 0 || file[length] != '.')
        return FALSE;
    const char *extension = file + length + 1;
    return g_str_equal(extension + strspn(extension, "0123456789"), "pk");
}

static void keep_sharper(TcPk **best, const char *path, TcDiagnostics *problems)
{
    g_autoptr(TcSource) source = tc_source_load(path, NULL);
    g_autoptr(TcPk) pk = source ? tc_pk_read(source, problems) : NULL;
    if (pk && (!*best || tc_pk_resolution(pk) > tc_pk_resolution(*best))) {
        g_clear_pointer(best, tc_pk_free);
        *best = g_steal_pointer(&pk);
    }
}

static void search_folder(TcPk **best, const char *folder, const char *name, TcDiagnostics *problems)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *file = listing ? g_dir_read_name(listing) : NULL; file;
         file = g_dir_read_name(listing)) {
        if (holds_bitmaps_of(file, name)) {
            g_autofree char *path = g_build_filename(folder, file, NULL);
            keep_sharper(best, path, problems);
        }
    }
}

TcPk *tc_shelf_find_bitmaps(TcShelf *shelf, const TcRealFontKey *font, TcDiagnostics *problems)
{
    const char *name = tc_file_name(font->name);
    TcPk *best = NULL;
    search_folder(&best, ".", name, problems);
    if (font->metrics_path) {
        g_autofree char *folder = g_path_get_dirname(font->metrics_path);
        search_folder(&best, folder, name, problems);
    }
    /* Those at hand belong to these metrics, and installed ones may not. */
    if (best)
        return best;
    if (!shelf->bitmap_files)
        shelf->bitmap_files =
            tc_installation_list(tc_lookup_installation(shelf->lookup), "fonts/pk", "pk", NULL);
    for (char **path = shelf->bitmap_files; *path; path++)
        if (holds_bitmaps_of(tc_file_name(*path), name))
            keep_sharper(&best, *path, problems);
    return best;
}
