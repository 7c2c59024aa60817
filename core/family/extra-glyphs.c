/* The raw encoding 8r has some 240 glyphs. A font's others would be faked or missing, were it not for a
 * second raw font that holds them. */
#include "family/private.h"

#include "font/synonyms.h"

typedef struct {
    TcExtraGlyphs *extras;
    const TcGlyphList *glyph_list;
    const TcEtx *base;
    const TcAfm *afm;
    GHashTable *by_text; /* the AFM file's plain glyphs */
} Search;

static TcEtx *read_encoding(const char *stem, const TcReadOptions *options)
{
    g_autoptr(TcDiagnostics) unheard = tc_diagnostics_new();
    g_autofree char *name = g_strconcat(stem, ".etx", NULL);
    g_autofree char *path = tc_installation_find(tc_lookup_installation(options->lookup), name);
    g_autoptr(TcSource) source = path ? tc_lookup_load(options->lookup, path, NULL, NULL) : NULL;
    return source ? tc_etx_read(source, options, unheard) : NULL;
}

/* NULL for a variant, such as a.sc, which cannot stand for its character. */
static char *plain_text(const TcGlyphList *glyph_list, const char *name)
{
    g_autofree char *base = NULL;
    if (strchr(name, '.') || tc_glyph_name_split_variant(name, &base))
        return NULL;
    g_autofree char *text = tc_glyph_list_text(glyph_list, name);
    if (!text || g_unichar_ismark(g_utf8_get_char(text)))
        return NULL;
    /* This makes ff and f_f the same. */
    const gboolean is_ligature = g_utf8_get_char(text) >= 0xFB00 && g_utf8_get_char(text) <= 0xFB06;
    return g_utf8_normalize(text, -1, is_ligature ? G_NORMALIZE_NFKC : G_NORMALIZE_NFC);
}

static GHashTable *index_texts(const TcAfm *afm, const TcGlyphList *glyph_list)
{
    GHashTable *by_text = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint index = afm->glyphs->len; index-- > 0;) {
        const TcAfmGlyph *glyph = &g_array_index(afm->glyphs, TcAfmGlyph, index);
        char *text = glyph->name ? plain_text(glyph_list, glyph->name) : NULL;
        if (text)
            g_hash_table_insert(by_text, text, (gpointer)glyph);
    }
    return by_text;
}

static const TcAfmGlyph *find_glyph(const Search *search, const char *wanted)
{
    const TcAfmGlyph *glyph = tc_afm_find_glyph(search->afm, wanted);
    const TcSynonym *synonym = tc_synonym_find(wanted);
    if (!glyph && synonym)
        glyph = tc_afm_find_glyph(search->afm, synonym->in_fonts);
    if (glyph)
        return glyph;
    g_autofree char *base = NULL;
    const char *suffix = tc_glyph_name_split_variant(wanted, &base);
    if (suffix) {
        g_autofree char *modern = g_strconcat(base, ".", suffix, NULL);
        return tc_afm_find_glyph(search->afm, modern);
    }
    g_autofree char *text = plain_text(search->glyph_list, wanted);
    return text ? g_hash_table_lookup(search->by_text, text) : NULL;
}

static gboolean has_alias(const GPtrArray *aliases, const char *wanted, const char *name)
{
    for (guint index = 0; index < aliases->len; index += 2)
        if (g_str_equal(aliases->pdata[index], wanted) && g_str_equal(aliases->pdata[index + 1], name))
            return TRUE;
    return FALSE;
}

/* fontinst's own metric files know what to make of the glyphs of 8r. */
static void want(const Search *search, const char *wanted)
{
    TcExtraGlyphs *extras = search->extras;
    const TcAfmGlyph *glyph = find_glyph(search, wanted);
    if (!glyph || !tc_is_plain_postscript_name(glyph->name) || tc_etx_find_glyph(search->base, glyph->name))
        return;
    if (!g_ptr_array_find_with_equal_func(extras->names, glyph->name, g_str_equal, NULL)) {
        if (extras->names->len == TC_SLOT_COUNT)
            return;
        g_ptr_array_add(extras->names, g_strdup(glyph->name));
    }
    if (g_str_equal(wanted, glyph->name) || has_alias(extras->aliases, wanted, glyph->name))
        return;
    g_ptr_array_add(extras->aliases, g_strdup(wanted));
    g_ptr_array_add(extras->aliases, g_strdup(glyph->name));
}

TcExtraGlyphs *tc_extra_glyphs_find(const TcFamilyPlan *plan, TcGlyphList *glyph_list,
                                    const TcReadOptions *options)
{
    TcExtraGlyphs *extras = g_new(TcExtraGlyphs, 1);
    *extras = (TcExtraGlyphs){g_ptr_array_new_with_free_func(g_free), g_ptr_array_new_with_free_func(g_free)};
    g_autoptr(TcEtx) base = read_encoding("8r", options);
    g_autoptr(GPtrArray) wanted = g_ptr_array_new_with_free_func(g_free);
    for (TcFamilyEncoding encoding = 0; base && encoding < TC_FAMILY_ENCODINGS; encoding++) {
        g_autoptr(TcEtx) etx =
            plan->encodings[encoding] ? read_encoding(tc_family_encodings[encoding].etx, options) : NULL;
        for (guint slot = 0; etx && slot < etx->slots->len; slot++)
            g_ptr_array_add(wanted, g_strdup(tc_etx_slot(etx, slot)->glyph.text));
    }
    for (guint index = 0; index < plan->members->len; index++) {
        const TcAfm *afm = g_array_index(plan->members, TcMember, index).metrics->afm;
        g_autoptr(GHashTable) by_text = index_texts(afm, glyph_list);
        for (guint name = 0; name < wanted->len; name++)
            want(&(Search){extras, glyph_list, base, afm, by_text}, g_ptr_array_index(wanted, name));
    }
    return extras;
}

void tc_extra_glyphs_free(TcExtraGlyphs *extras)
{
    g_ptr_array_unref(extras->names);
    g_ptr_array_unref(extras->aliases);
    g_free(extras);
}

gboolean tc_extra_glyphs_serve(const TcExtraGlyphs *extras, const TcMember *member)
{
    for (guint index = 0; index < extras->names->len; index++)
        if (tc_afm_find_glyph(member->metrics->afm, g_ptr_array_index(extras->names, index)))
            return TRUE;
    return FALSE;
}

GString *tc_extra_glyphs_write_etx(const TcExtraGlyphs *extras)
{
    GString *out = g_string_new("% A second raw encoding, for the glyphs that have no slot in 8r.\n"
                                "\\relax\n\\encoding\n\n");
    for (guint index = 0; index < extras->names->len; index++)
        g_string_append_printf(out, "\\setslot{%s}\\endsetslot\n", (const char *)extras->names->pdata[index]);
    return g_string_append(out, "\n\\endencoding\n");
}

GString *tc_extra_glyphs_write_mtx(const TcExtraGlyphs *extras)
{
    GString *out = g_string_new("% Gives glyphs of the fonts the names that fontinst's encodings use.\n"
                                "\\relax\n\\metrics\n\n"
                                "\\setcommand\\takeglyph#1#2{\n"
                                "  \\ifisglyph{#2}\\then\\ifisglyph{#1}\\then\\Else\n"
                                "    \\setglyph{#1}\\glyph{#2}{1000}\\endsetglyph\n"
                                "    \\setleftrightkerning{#1}{#2}{1000}\n"
                                "  \\Fi\\Fi\n}\n\n");
    for (guint index = 0; index < extras->aliases->len; index += 2)
        g_string_append_printf(out, "\\takeglyph{%s}{%s}\n", (const char *)extras->aliases->pdata[index],
                               (const char *)extras->aliases->pdata[index + 1]);
    return g_string_append(out, "\n\\endmetrics\n");
}
