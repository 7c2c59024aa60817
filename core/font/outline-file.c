#include "font/outline-file.h"

#include "font/map.h"

char *tc_find_outlines_of_afm(TcLookup *lookup, const TcSource *afm)
{
    static const char *const extensions[] = {".pfb", ".pfa", ".otf", ".ttf", ".PFB"};
    g_autofree char *stem = g_path_get_basename(afm->path ? afm->path : afm->name);
    char *dot = strrchr(stem, '.');
    if (dot)
        *dot = '\0';
    for (gsize index = 0; index < G_N_ELEMENTS(extensions); index++) {
        g_autofree char *name = g_strconcat(stem, extensions[index], NULL);
        char *path = tc_lookup_find(lookup, name, afm);
        if (path)
            return path;
    }

    /* By the naming scheme, the raw font of ptmr8a is ptmr8r. */
    char *encoding = g_strrstr(stem, "8a");
    if (encoding)
        encoding[1] = 'r';
    g_autoptr(TcSource) source = tc_lookup_load(lookup, "pdftex.map", NULL, NULL);
    g_autoptr(TcMap) map = source ? tc_map_open(source) : NULL;
    const TcMapEntry *entry = map ? tc_map_seek(map, stem, NULL) : NULL;
    return entry && entry->font_file ? tc_lookup_find(lookup, entry->font_file, NULL) : NULL;
}
