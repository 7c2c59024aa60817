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
    TcDiagnostics *problems; /* of its own files */
} Entry;

static void free_entry(gpointer data)
{
    Entry *entry = data;
    g_clear_pointer(&entry->tfm, tc_tfm_free);
    g_clear_pointer(&entry->vf, tc_vf_free);
    tc_diagnostics_free(entry->problems);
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
        tc_diagnostics_add(entry->problems, TC_ERROR, "missing-font", asker, "%s", error->message);
        return FALSE;
    }
    entry->font.tfm = entry->tfm = tc_tfm_read(metrics, entry->problems);
    entry->font.vf = entry->vf = packets ? tc_vf_read(packets, entry->problems) : NULL;
    return entry->tfm && (entry->vf || !packets);
}

static Entry *add_entry(TcFontSet *set, const char *name)
{
    char *key = g_strdup(name);
    Entry *entry = g_new0(Entry, 1);
    entry->font.name = key;
    entry->problems = tc_diagnostics_new();
    g_hash_table_insert(set->fonts, key, entry);
    return entry;
}

const TcFont *tc_font_set_get(TcFontSet *set, const char *name, TcSpan asker)
{
    static const TcFont beyond_limit = {.name = "", .broken = TRUE};
    Entry *entry = g_hash_table_lookup(set->fonts, name);
    if (entry)
        return &entry->font;
    if (g_hash_table_size(set->fonts) >= TC_MAX_FONTS) {
        tc_diagnostics_add(set->diagnostics, TC_ERROR, "limit", asker, _("more than %d fonts are in use"),
                           TC_MAX_FONTS);
        return &beyond_limit;
    }
    entry = add_entry(set, name);
    entry->font.broken = !read_files(set, entry, asker);
    for (guint index = 0; index < tc_diagnostics_length(entry->problems); index++) {
        const TcDiagnostic *problem = tc_diagnostics_get(entry->problems, index);
        tc_diagnostics_add(set->diagnostics, problem->severity, problem->code, problem->span, "%s",
                           problem->message);
    }
    return &entry->font;
}

const TcFont *tc_font_set_put(TcFontSet *set, const char *name, TcTfm *tfm, TcVf *vf)
{
    Entry *entry = g_hash_table_lookup(set->fonts, name);
    if (!entry)
        entry = add_entry(set, name);
    g_clear_pointer(&entry->tfm, tc_tfm_free);
    g_clear_pointer(&entry->vf, tc_vf_free);
    entry->font.tfm = entry->tfm = tfm;
    entry->font.vf = entry->vf = vf;
    entry->font.broken = FALSE;
    return &entry->font;
}

const TcDiagnostic *tc_font_set_fault(const TcFontSet *set, const TcFont *font)
{
    const Entry *entry = g_hash_table_lookup(set->fonts, font->name);
    if (!entry || &entry->font != font || !font->broken)
        return NULL;
    for (guint index = 0; index < tc_diagnostics_length(entry->problems); index++)
        if (tc_diagnostics_get(entry->problems, index)->severity == TC_ERROR)
            return tc_diagnostics_get(entry->problems, index);
    return NULL;
}

static void check_header(TcDiagnostics *diagnostics, const TcTfm *tfm, guint32 checksum, TcFix design_size,
                         TcSpan span)
{
    g_autofree char *name = g_path_get_basename(tfm->source->name);
    /* Zero asks for no check. */
    if (checksum && tfm->checksum && checksum != tfm->checksum)
        tc_diagnostics_add(diagnostics, TC_WARNING, "checksum", span,
                           _("the checksum of %s is %08X, not %08X: it may be another version of the font"),
                           name, tfm->checksum, checksum);
    if (tc_tfm_design_size(tfm) != design_size / (TC_FIX_ONE / TC_SP_PER_POINT))
        tc_diagnostics_add(diagnostics, TC_WARNING, "design-size", span,
                           _("the design size of %s is %gpt, not %gpt"), name,
                           tc_fix_to_double(tfm->design_size), tc_fix_to_double(design_size));
}

static void check_packet(TcDiagnostics *diagnostics, const TcFont *font, int slot)
{
    const TcVfPacket *packet = &font->vf->packets[slot];
    const TcFix width = font->tfm->chars[slot].dimensions[TC_TFM_WIDTH];
    if (!tc_tfm_has(font->tfm, slot))
        tc_diagnostics_add(diagnostics, TC_WARNING, "vf-metrics", packet->span,
                           _("slot %d has a packet, but is not in the TFM file"), slot);
    else if (ABS(packet->width - width) > 1)
        tc_diagnostics_add(diagnostics, TC_WARNING, "vf-metrics", packet->span,
                           _("slot %d is %g wide here, but %g in the TFM file"), slot,
                           tc_fix_to_double(packet->width), tc_fix_to_double(width));
}

void tc_font_check_packets(const TcFont *font, TcDiagnostics *diagnostics)
{
    const TcVf *vf = font->vf;
    if (!font->tfm)
        return;
    check_header(diagnostics, font->tfm, vf->checksum, vf->design_size, (TcSpan){vf->source, 0, 0});
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        if (vf->packets[slot].exists)
            check_packet(diagnostics, font, slot);
}

void tc_font_check_local(const TcVfFont *local, const TcTfm *tfm, TcDiagnostics *diagnostics)
{
    check_header(diagnostics, tfm, local->checksum, local->design_size, local->span);
}

void tc_font_set_check(TcFontSet *set, const TcFont *font)
{
    for (guint index = 0; index < font->vf->fonts->len; index++) {
        const TcVfFont *local = tc_vf_font(font->vf, index);
        const TcTfm *tfm = tc_font_set_get(set, local->name, local->span)->tfm;
        if (tfm)
            tc_font_check_local(local, tfm, set->diagnostics);
    }
    tc_font_check_packets(font, set->diagnostics);
}
