/* What a TeX tree needs besides the driver's own output: a map file, and the outlines that it names. */
#include "fontinst/driver/maps.h"

#include "font/outline-file.h"

/* Files of the distribution stay where they are. */
static void add_copy(TcDriver *driver, const char *path)
{
    g_autofree char *name = g_path_get_basename(path);
    if (tc_installation_owns(tc_lookup_installation(driver->files->lookup), path))
        return;
    g_autoptr(GError) error = NULL;
    g_autoptr(TcSource) source = tc_lookup_load(driver->files->lookup, path, NULL, &error);
    if (!source)
        tc_driver_report(driver, TC_ERROR, "missing-file", "%s", error->message);
    else if (tc_driver_check_name(driver, name))
        tc_files_add(driver->files, name)->bytes = g_bytes_ref(source->bytes);
}

static void add_outlines(TcDriver *driver, const TcMapData *data)
{
    const TcFile *afm = tc_files_find(&driver->all_files, tc_driver_format(driver, "%s.afm", data->source));
    if (!afm || !afm->source || !afm->source->path ||
        g_hash_table_contains(driver->maps->fonts, data->postscript_name))
        return;
    g_autofree char *path = tc_find_outlines_of_afm(driver->files->lookup, afm->source);
    g_autofree char *name = path ? g_path_get_basename(path) : g_strconcat(data->source, ".pfb", NULL);
    add_copy(driver, afm->source->path);
    if (path)
        add_copy(driver, path);
    else
        tc_diagnostics_add(driver->diagnostics, TC_WARNING, "missing-outlines", (TcSpan){afm->source, 0, 0},
                           _("there are no outlines for these metrics; the map names %s"), name);
    tc_driver_add_resource(driver, driver->maps->fonts, data->postscript_name, data->postscript_name,
                           tc_driver_new_download(driver, TC_DOWNLOAD, tc_arena_intern(driver->arena, name)));
}

void tc_driver_complete_tree(TcDriver *driver, TcBuild *build)
{
    TcMaps *maps = driver->maps;
    const char *map = tc_driver_format(driver, "%s.map", driver->files->package);
    maps->for_tree = TRUE;
    maps->assumption = TC_ASSUME_UPPER_CASE;
    GHashTableIter all;
    gpointer data = NULL;
    for (g_hash_table_iter_init(&all, maps->data); g_hash_table_iter_next(&all, NULL, &data);)
        if (((const TcMapData *)data)->from == TC_FROM_AFM && build->fonts->len > 0)
            add_outlines(driver, data);

    for (guint index = 0; index < build->fonts->len; index++) {
        const TcBuiltFont *font = g_ptr_array_index(build->fonts, index);
        if (font->kind == TC_BUILT_VIRTUAL || font->failed)
            continue;
        driver->span = font->span;
        build->map = map;
        tc_maps_add_output(maps, TC_MAP_DVIPS, map);
        tc_driver_make_map_entry(driver, font->name);
    }
    tc_driver_end_maps(driver);
}
