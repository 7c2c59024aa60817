#include "font/font-set.h"

#include <glib/gi18n-lib.h>

struct TcFontSet {
    TcLookup *lookup;
    TcDiagnostics *diagnostics;
    GHashTable *fonts; /* name to Entry */
};

typedef struct {
    TcFont font;
    TcTfm *tfm;
    TcVf *vf;
} Entry;

static void free_entry(gpointer data)
{
    Entry *entry = data;
    g_clear_pointer(&entry->tfm, tc_tfm_free);
    g_clear_pointer(&entry->vf, tc_vf_free);
    g_free(entry);
}

TcFontSet *tc_font_set_new(TcLookup *lookup, TcDiagnostics *diagnostics)
{
    TcFontSet *set = g_new0(TcFontSet, 1);
    set->lookup = tc_lookup_ref(lookup);
    set->diagnostics = diagnostics;
    set->fonts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_entry);
    return set;
}

void tc_font_set_free(TcFontSet *set)
{
    g_hash_table_unref(set->fonts);
    tc_lookup_unref(set->lookup);
    g_free(set);
}

TcDiagnostics *tc_font_set_diagnostics(const TcFontSet *set)
{
    return set->diagnostics;
}

/* FALSE, with an error, if the font cannot be used. */
static gboolean read_files(TcFontSet *set, Entry *entry, TcSpan asker)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *tfm_name = g_strconcat(entry->font.name, ".tfm", NULL);
    g_autofree char *vf_name = g_strconcat(entry->font.name, ".vf", NULL);
    g_autoptr(TcSource) metrics = tc_lookup_load(set->lookup, tfm_name, asker.source, &error);
    g_autoptr(TcSource) packets = metrics ? tc_lookup_load(set->lookup, vf_name, asker.source, &error) : NULL;
    if (error && !(metrics && g_error_matches(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND))) {
        tc_diagnostics_add(set->diagnostics, TC_ERROR, "missing-font", asker, "%s", error->message);
        return FALSE;
    }
    entry->font.tfm = entry->tfm = tc_tfm_read(metrics, set->diagnostics);
    entry->font.vf = entry->vf = packets ? tc_vf_read(packets, set->diagnostics) : NULL;
    return entry->tfm && (entry->vf || !packets);
}

const TcFont *tc_font_set_get(TcFontSet *set, const char *name, TcSpan asker)
{
    static const TcFont beyond_limit = {.name = "", .broken = TRUE};
    Entry *entry = g_hash_table_lookup(set->fonts, name);
    if (entry)
        return &entry->font;
    if (g_hash_table_size(set->fonts) == TC_MAX_FONTS) {
        tc_diagnostics_add(set->diagnostics, TC_ERROR, "limit", asker, _("more than %d fonts are in use"),
                           TC_MAX_FONTS);
        return &beyond_limit;
    }
    char *key = g_strdup(name);
    entry = g_new0(Entry, 1);
    entry->font.name = key;
    entry->font.broken = !read_files(set, entry, asker);
    g_hash_table_insert(set->fonts, key, entry);
    return &entry->font;
}

static void check_header(TcFontSet *set, const TcTfm *tfm, guint32 checksum, TcFix design_size, TcSpan span)
{
    g_autofree char *name = g_path_get_basename(tfm->source->name);
    /* Zero asks for no check. */
    if (checksum && tfm->checksum && checksum != tfm->checksum)
        tc_diagnostics_add(set->diagnostics, TC_WARNING, "checksum", span,
                           _("the checksum of %s is %08X, not %08X: it may be another version of the font"),
                           name, tfm->checksum, checksum);
    if (tc_tfm_design_size(tfm) != design_size / (TC_FIX_ONE / TC_SP_PER_POINT))
        tc_diagnostics_add(set->diagnostics, TC_WARNING, "design-size", span,
                           _("the design size of %s is %gpt, not %gpt"), name,
                           tc_fix_to_double(tfm->design_size), tc_fix_to_double(design_size));
}

static void check_packet(TcFontSet *set, const TcFont *font, int slot)
{
    const TcVfPacket *packet = &font->vf->packets[slot];
    const TcFix width = font->tfm->chars[slot].dimensions[TC_TFM_WIDTH];
    if (!tc_tfm_has(font->tfm, slot))
        tc_diagnostics_add(set->diagnostics, TC_WARNING, "vf-metrics", packet->span,
                           _("slot %d has a packet, but is not in the TFM file"), slot);
    else if (ABS(packet->width - width) > 1)
        tc_diagnostics_add(set->diagnostics, TC_WARNING, "vf-metrics", packet->span,
                           _("slot %d is %g wide here, but %g in the TFM file"), slot,
                           tc_fix_to_double(packet->width), tc_fix_to_double(width));
}

void tc_font_set_check(TcFontSet *set, const TcFont *font)
{
    const TcVf *vf = font->vf;
    for (guint index = 0; index < vf->fonts->len; index++) {
        const TcVfFont *local = tc_vf_font(vf, index);
        const TcTfm *tfm = tc_font_set_get(set, local->name, local->span)->tfm;
        if (tfm)
            check_header(set, tfm, local->checksum, local->design_size, local->span);
    }
    if (!font->tfm)
        return;
    check_header(set, font->tfm, vf->checksum, vf->design_size, (TcSpan){vf->source, 0, 0});
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        if (vf->packets[slot].exists)
            check_packet(set, font, slot);
}
