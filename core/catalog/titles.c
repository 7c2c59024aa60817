/* Names for people, from the fonts that the families lead to. */
#include "catalog/private.h"

#include "font/font-set.h"
#include "font/map.h"

#include <ft2build.h>
#include FT_FREETYPE_H

typedef struct {
    TcLookup *lookup;
    GPtrArray *maps;      /* TcMap: those of the lookup's folder, and then pdfTeX's */
    TcMap *printer_map;   /* the standard PostScript fonts under their own names; may be NULL */
    FT_Library library;   /* may be NULL */
    GHashTable *outlines; /* a font file's name to its family, or to NULL */
} Namer;

static TcMap *read_map(TcLookup *lookup, const char *name)
{
    g_autoptr(TcSource) source = tc_lookup_load(lookup, name, NULL, NULL);
    return source ? tc_map_read(source, NULL) : NULL;
}

static GPtrArray *read_maps(TcLookup *lookup)
{
    g_autoptr(TcFolder) folder = tc_lookup_get_folder(lookup);
    const guint own = folder ? tc_folder_maps(folder)->len : 0;
    GPtrArray *maps = g_ptr_array_new_with_free_func((GDestroyNotify)tc_map_free);
    for (guint index = 0; index <= own; index++) {
        TcMap *map =
            read_map(lookup, index < own ? g_ptr_array_index(tc_folder_maps(folder), index) : "pdftex.map");
        if (map)
            g_ptr_array_add(maps, map);
    }
    return maps;
}

/* The local font that sets most of the characters, or NULL. */
static const TcVfFont *main_local_font(const TcVf *vf)
{
    g_autofree guint *uses = g_new0(guint, vf->fonts->len);
    const TcVfCommand *best = NULL;
    for (guint index = 0; index < vf->commands->len; index++) {
        const TcVfCommand *command = &g_array_index(vf->commands, TcVfCommand, index);
        if (command->operation != TC_VF_CHAR)
            continue;
        uses[command->font]++;
        if (!best || uses[command->font] > uses[best->font])
            best = command;
    }
    return best ? tc_vf_font(vf, best->font) : NULL;
}

static const TcFont *main_real_font(TcFontSet *fonts, const TcFont *font, TcSpan asker)
{
    for (int depth = 0; font->vf && depth < TC_MAX_VF_DEPTH; depth++) {
        const TcVfFont *local = main_local_font(font->vf);
        if (local)
            font = tc_font_set_get(fonts, local->name, asker);
    }
    return font;
}

/* A TcFace would index all the glyphs, and keeps the family only as part of its title. */
static char *read_family_name(const Namer *namer, const char *file)
{
    g_autoptr(TcSource) source = tc_lookup_load(namer->lookup, file, NULL, NULL);
    FT_Face face = NULL;
    if (!source || !namer->library ||
        FT_New_Memory_Face(namer->library, (const FT_Byte *)source->data, source->size, 0, &face) != 0)
        return NULL;
    char *name = face->family_name && *face->family_name ? g_strdup(face->family_name) : NULL;
    FT_Done_Face(face);
    return name;
}

static const char *outlines_of(Namer *namer, const TcMapEntry *entry)
{
    if (!entry || !entry->font_file)
        return NULL;
    if (!g_hash_table_contains(namer->outlines, entry->font_file))
        g_hash_table_insert(namer->outlines, g_strdup(entry->font_file),
                            read_family_name(namer, entry->font_file));
    return g_hash_table_lookup(namer->outlines, entry->font_file);
}

/* "Times" for Times-Roman. */
static char *postscript_family(const TcMapEntry *entry)
{
    return entry && entry->ps_name ? g_strndup(entry->ps_name, strcspn(entry->ps_name, "-")) : NULL;
}

static void add_titled(Namer *namer, TcFamily family, TcCatalog *catalog)
{
    g_autoptr(TcDiagnostics) ignored = tc_diagnostics_new();
    g_autoptr(TcFontSet) fonts = tc_font_set_new(namer->lookup, ignored);
    g_autoptr(TcSource) asker = tc_source_new_from_text(family.name, "");
    const TcFont *font = tc_font_set_get(fonts, family.metrics, (TcSpan){asker, 0, 0});
    const char *real = main_real_font(fonts, font, (TcSpan){asker, 0, 0})->name;
    const TcMapEntry *entry = NULL;
    for (guint index = 0; !entry && index < namer->maps->len; index++)
        entry = tc_map_find(g_ptr_array_index(namer->maps, index), real);

    g_autofree char *standard =
        postscript_family(namer->printer_map ? tc_map_find(namer->printer_map, real) : NULL);
    g_autofree char *mapped = postscript_family(entry);
    g_autofree char *folder = font->tfm ? g_path_get_dirname(font->tfm->source->path) : NULL;
    family.outlines = outlines_of(namer, entry);
    family.title = family.outlines ? family.outlines : mapped;
    if (standard)
        family.title = standard;
    /* Some fonts only repeat their file's name. */
    if (family.title && g_ascii_strcasecmp(family.title, real) == 0)
        family.title = NULL;
    family.package = folder ? strrchr(folder, '/') + 1 : NULL;
    tc_catalog_add(catalog, &family);
}

TcCatalog *tc_catalog_with_titles(const TcCatalog *catalog, const TcReadOptions *options)
{
    g_autoptr(GPtrArray) maps = read_maps(options->lookup);
    g_autoptr(TcMap) printer_map = read_map(options->lookup, "builtin35.map");
    g_autoptr(GHashTable) outlines = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(TcCatalog) titled = tc_catalog_new();
    Namer namer = {options->lookup, maps, printer_map, NULL, outlines};
    FT_Init_FreeType(&namer.library);
    for (guint index = 0; index < catalog->families->len && !g_cancellable_is_cancelled(options->cancellable);
         index++) {
        const TcFamily *family = tc_catalog_family(catalog, index);
        if (family->metrics)
            add_titled(&namer, *family, titled);
        else
            tc_catalog_add(titled, family);
    }
    FT_Done_FreeType(namer.library);
    return g_cancellable_is_cancelled(options->cancellable) ? NULL : g_steal_pointer(&titled);
}
