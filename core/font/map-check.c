#include "font/map-check.h"

#include "font/enc.h"
#include "font/face.h"
#include "font/tfm.h"

#include <glib/gi18n-lib.h>

typedef struct {
    TcLookup *lookup;
    TcDiagnostics *diagnostics;
    GHashTable *vectors; /* name to TcEnc, or to NULL for one that is of no use */
    /* Lines come sorted by font, so one open font is enough. */
    const char *font_file;
    char *font_path;
    TcFace *face;
} Checker;

static void free_vector(gpointer enc)
{
    if (enc)
        tc_enc_free(enc);
}

static TcEnc *read_vector(const Checker *checker, const TcMapEntry *entry)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TcSource) source = tc_lookup_load(checker->lookup, entry->encoding, entry->span.source, &error);
    if (!source) {
        tc_diagnostics_add(checker->diagnostics, TC_WARNING, "missing-encoding", entry->span, "%s",
                           error->message);
        return NULL;
    }
    g_autoptr(TcDiagnostics) problems = tc_diagnostics_new();
    g_autoptr(TcEnc) enc = tc_enc_read(source, problems);
    if (tc_diagnostics_count(problems, TC_ERROR) == 0)
        return g_steal_pointer(&enc);
    tc_diagnostics_add(checker->diagnostics, TC_WARNING, "bad-encoding", entry->span, _("%s has errors"),
                       entry->encoding);
    return NULL;
}

static const TcEnc *find_vector(const Checker *checker, const TcMapEntry *entry)
{
    if (!g_hash_table_contains(checker->vectors, entry->encoding))
        g_hash_table_insert(checker->vectors, (gpointer)entry->encoding, read_vector(checker, entry));
    return g_hash_table_lookup(checker->vectors, entry->encoding);
}

static void find_font(Checker *checker, const TcMapEntry *entry)
{
    if (g_strcmp0(checker->font_file, entry->font_file) == 0)
        return;
    g_clear_pointer(&checker->face, tc_face_free);
    g_free(checker->font_path);
    checker->font_file = entry->font_file;
    checker->font_path = tc_lookup_find(checker->lookup, entry->font_file, entry->span.source);
    if (!checker->font_path)
        tc_diagnostics_add(checker->diagnostics, TC_WARNING, "missing-font", entry->span, _("Cannot find %s"),
                           entry->font_file);
}

static gboolean open_font(Checker *checker, const TcMapEntry *entry)
{
    g_autoptr(GError) error = NULL;
    if (!checker->face && checker->font_path)
        checker->face = tc_face_open(checker->font_path, &error);
    if (error) {
        tc_diagnostics_add(checker->diagnostics, TC_WARNING, "bad-font", entry->span, "%s", error->message);
        g_clear_pointer(&checker->font_path, g_free);
    }
    return checker->face != NULL;
}

static TcTfm *read_metrics(const Checker *checker, const TcMapEntry *entry)
{
    g_autofree char *name = g_strconcat(entry->tfm, ".tfm", NULL);
    g_autoptr(TcSource) source = tc_lookup_load(checker->lookup, name, entry->span.source, NULL);
    g_autoptr(TcDiagnostics) problems = tc_diagnostics_new();
    return source ? tc_tfm_read(source, problems) : NULL;
}

static void check_glyphs(const Checker *checker, const TcMapEntry *entry, const TcEnc *enc)
{
    /* TeX never asks for a slot that the metrics lack. */
    g_autoptr(TcTfm) tfm = read_metrics(checker, entry);
    g_autoptr(GString) names = g_string_new(NULL);
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        const char *glyph = enc->slots[slot].glyph;
        if (glyph && (!tfm || tc_tfm_has(tfm, slot)) && !tc_face_find_encoded(checker->face, glyph))
            g_string_append_printf(names, "%s%s", names->len ? ", " : "", glyph);
    }
    if (names->len > 0)
        tc_diagnostics_add(checker->diagnostics, TC_WARNING, "missing-glyph", entry->span,
                           _("%s names glyphs that %s lacks: %s"), entry->encoding, entry->font_file,
                           names->str);
}

static int compare_fonts(gconstpointer left, gconstpointer right)
{
    const TcMapEntry *const *first = left;
    const TcMapEntry *const *second = right;
    return g_strcmp0((*first)->font_file, (*second)->font_file);
}

void tc_map_check(const TcMap *map, TcLookup *lookup, TcDiagnostics *diagnostics)
{
    g_autoptr(GHashTable) vectors = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, free_vector);
    g_autoptr(GPtrArray) entries = g_ptr_array_copy(map->entries, NULL, NULL);
    Checker checker = {.lookup = lookup, .diagnostics = diagnostics, .vectors = vectors};
    g_ptr_array_sort(entries, compare_fonts);
    /* Each line costs a search, which is of no use once no more warnings are listed. */
    for (guint index = 0;
         index < entries->len && tc_diagnostics_count(diagnostics, TC_WARNING) <= TC_MAX_DIAGNOSTICS;
         index++) {
        const TcMapEntry *entry = entries->pdata[index];
        const TcEnc *enc = entry->encoding ? find_vector(&checker, entry) : NULL;
        find_font(&checker, entry);
        if (enc && open_font(&checker, entry))
            check_glyphs(&checker, entry, enc);
    }
    g_clear_pointer(&checker.face, tc_face_free);
    g_free(checker.font_path);
}
