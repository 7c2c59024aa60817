#include "draw/private.h"

#define PDFTEX_MAP "pdftex.map"

/* A list of specimens goes through hundreds of fonts, and needs a few glyphs of each. */
enum { AWAKE_FACES = 16 };

static guint hash_real_font(gconstpointer data)
{
    const TcRealFontKey *key = data;
    return g_str_hash(key->name);
}

static gboolean equal_real_fonts(gconstpointer left, gconstpointer right)
{
    const TcRealFontKey *first = left;
    const TcRealFontKey *second = right;
    return g_str_equal(first->name, second->name) &&
           g_strcmp0(first->metrics_path, second->metrics_path) == 0;
}

static void free_choice(gpointer data)
{
    TcKeptChoice *kept = data;
    tc_arena_free(kept->arena);
    g_free(kept);
}

static void free_vector(gpointer data)
{
    TcVector *vector = data;
    tc_enc_free(vector->enc);
    tc_diagnostics_free(vector->problems);
    g_free(vector);
}

TcShelf *tc_shelf_new(TcLookup *lookup, TcGlyphList *glyph_list)
{
    TcShelf *shelf = g_new0(TcShelf, 1);
    shelf->lookup = tc_lookup_ref(lookup);
    shelf->glyph_list = glyph_list;
    shelf->diagnostics = tc_diagnostics_new();
    shelf->fonts = tc_font_set_new(lookup, shelf->diagnostics);
    shelf->texts = tc_arena_new();
    shelf->added_maps = g_ptr_array_new_with_free_func((GDestroyNotify)tc_map_free);
    shelf->folder_maps = g_ptr_array_new_with_free_func((GDestroyNotify)tc_map_free);
    shelf->choices = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_choice);
    shelf->real_fonts =
        g_hash_table_new_full(hash_real_font, equal_real_fonts, NULL, (GDestroyNotify)tc_real_font_free);
    shelf->faces = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)tc_face_free);
    shelf->vectors = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_vector);
    return shelf;
}

void tc_shelf_free(TcShelf *shelf)
{
    tc_shelf_refresh(shelf);
    g_hash_table_unref(shelf->vectors);
    g_queue_clear(&shelf->awake_faces);
    g_hash_table_unref(shelf->faces);
    g_hash_table_unref(shelf->real_fonts);
    g_hash_table_unref(shelf->choices);
    g_ptr_array_unref(shelf->added_maps);
    g_ptr_array_unref(shelf->folder_maps);
    g_strfreev(shelf->bitmap_files);
    tc_arena_free(shelf->texts);
    tc_font_set_free(shelf->fonts);
    tc_diagnostics_free(shelf->diagnostics);
    tc_lookup_unref(shelf->lookup);
    g_free(shelf);
}

void tc_shelf_prepare(TcShelf *shelf)
{
    if (shelf->prepared)
        return;
    g_autoptr(TcSource) source = tc_lookup_load(shelf->lookup, PDFTEX_MAP, NULL, NULL);
    shelf->pdftex_map = source ? tc_map_open(source) : NULL;
    g_autoptr(TcFolder) folder = tc_lookup_get_folder(shelf->lookup);
    for (guint index = 0; folder && index < tc_folder_maps(folder)->len; index++) {
        g_autoptr(TcSource) map =
            tc_lookup_load(shelf->lookup, tc_folder_maps(folder)->pdata[index], NULL, NULL);
        if (map)
            g_ptr_array_add(shelf->folder_maps, tc_map_open(map));
    }
    shelf->prepared = TRUE;
}

void tc_shelf_add_map(TcShelf *shelf, TcSource *source)
{
    g_hash_table_remove_all(shelf->real_fonts);
    /* A new text of the same file takes the place of the old. */
    for (guint index = shelf->added_maps->len; source->path && index-- > 0;) {
        const TcMap *map = shelf->added_maps->pdata[index];
        if (g_strcmp0(map->source->path, source->path) == 0)
            g_ptr_array_remove_index(shelf->added_maps, index);
    }
    if (tc_diagnostics_check_encoding(shelf->diagnostics, source))
        g_ptr_array_add(shelf->added_maps, tc_map_open(source));
}

void tc_shelf_refresh(TcShelf *shelf)
{
    g_hash_table_remove_all(shelf->real_fonts);
    g_hash_table_remove_all(shelf->vectors);
    g_clear_pointer(&shelf->pdftex_map, tc_map_free);
    g_ptr_array_set_size(shelf->folder_maps, 0);
    shelf->prepared = FALSE;
}

static gboolean has_name(gpointer data, gpointer real, gpointer name)
{
    const TcRealFontKey *key = data;
    return g_str_equal(key->name, name);
}

void tc_shelf_choose_outlines(TcShelf *shelf, const char *name, const TcOutlineChoice *choice)
{
    TcKeptChoice *kept = g_new(TcKeptChoice, 1);
    *kept = (TcKeptChoice){*choice, tc_arena_new()};
    if (choice->file)
        kept->choice.file = tc_arena_intern(kept->arena, choice->file);
    if (choice->names) {
        const char **names = tc_arena_alloc(kept->arena, TC_SLOT_COUNT * sizeof *names);
        for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
            if (choice->names[slot] && !g_str_equal(choice->names[slot], TC_NOTDEF))
                names[slot] = tc_arena_intern(kept->arena, choice->names[slot]);
        kept->choice.names = names;
    }
    char *key = g_strdup(name);
    g_hash_table_foreach_remove(shelf->real_fonts, has_name, key);
    g_hash_table_replace(shelf->choices, key, kept);
}

TcFontSet *tc_shelf_fonts(const TcShelf *shelf)
{
    return shelf->fonts;
}

const TcDiagnostics *tc_shelf_diagnostics(const TcShelf *shelf)
{
    return shelf->diagnostics;
}

TcRealFont *tc_shelf_real_font(TcShelf *shelf, const TcFont *font)
{
    const TcRealFontKey key = {font->name, font->tfm->source->path};
    TcRealFont *real = g_hash_table_lookup(shelf->real_fonts, &key);
    if (!real) {
        real = tc_real_font_new(shelf, font);
        g_hash_table_insert(shelf->real_fonts, &real->key, real);
    }
    return real;
}

void tc_shelf_use_face(TcShelf *shelf, TcFace *face)
{
    g_queue_remove(&shelf->awake_faces, face);
    g_queue_push_head(&shelf->awake_faces, face);
    if (shelf->awake_faces.length > AWAKE_FACES)
        tc_face_rest(g_queue_pop_tail(&shelf->awake_faces));
}

TcFace *tc_shelf_face(TcShelf *shelf, const char *path, GError **error)
{
    TcFace *face = g_hash_table_lookup(shelf->faces, path);
    if (face)
        return face;
    face = tc_face_open(path, error);
    if (face) {
        g_hash_table_insert(shelf->faces, g_strdup(path), face);
        tc_shelf_use_face(shelf, face);
    }
    return face;
}

const TcVector *tc_shelf_vector(TcShelf *shelf, const char *path, GError **error)
{
    TcVector *vector = g_hash_table_lookup(shelf->vectors, path);
    if (vector)
        return vector;
    g_autoptr(TcSource) source = tc_lookup_load(shelf->lookup, path, NULL, error);
    if (!source)
        return NULL;
    vector = g_new(TcVector, 1);
    vector->problems = tc_diagnostics_new();
    vector->enc = tc_enc_read(source, vector->problems);
    g_hash_table_insert(shelf->vectors, g_strdup(path), vector);
    return vector;
}

const TcMapEntry *tc_shelf_map_line(TcShelf *shelf, const char *name, TcDiagnostics *problems)
{
    for (guint index = shelf->added_maps->len; index-- > 0;) {
        const TcMapEntry *entry = tc_map_seek(shelf->added_maps->pdata[index], name, problems);
        if (entry)
            return entry;
    }
    tc_shelf_prepare(shelf);
    for (guint index = 0; index < shelf->folder_maps->len; index++) {
        const TcMapEntry *entry = tc_map_seek(shelf->folder_maps->pdata[index], name, problems);
        if (entry)
            return entry;
    }
    return shelf->pdftex_map ? tc_map_seek(shelf->pdftex_map, name, problems) : NULL;
}
