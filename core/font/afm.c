#include "font/afm.h"

#include "font/afm-parse.h"

#include <glib/gi18n-lib.h>

static void index_glyphs(TcAfm *afm, TcDiagnostics *diagnostics)
{
    for (guint index = 0; index < afm->glyphs->len; index++) {
        TcAfmGlyph *glyph = &g_array_index(afm->glyphs, TcAfmGlyph, index);
        if (glyph->name && !g_hash_table_contains(afm->by_name, glyph->name))
            g_hash_table_insert(afm->by_name, (gpointer)glyph->name, glyph);
        if (glyph->code < 0 || glyph->code >= TC_SLOT_COUNT)
            continue;
        if (afm->by_code[glyph->code])
            tc_diagnostics_add(diagnostics, TC_WARNING, "afm-duplicate", glyph->span,
                               _("code %d was already given on line %u"), glyph->code,
                               tc_span_line(afm->by_code[glyph->code]->span));
        else
            afm->by_code[glyph->code] = glyph;
    }
}

/* Names are interned, so their addresses identify them. */
static guint hash_pair(gconstpointer key)
{
    const TcAfmKern *kern = key;
    const guint64 mixed =
        (GPOINTER_TO_SIZE(kern->left) * 0x9E3779B97F4A7C15U + GPOINTER_TO_SIZE(kern->right)) *
        0xC2B2AE3D27D4EB4FU;
    return (guint)(mixed >> 32);
}

static gboolean same_pair(gconstpointer left, gconstpointer right)
{
    const TcAfmKern *first = left;
    const TcAfmKern *second = right;
    return first->left == second->left && first->right == second->right;
}

static void mark_hidden_kerns(TcAfm *afm, TcDiagnostics *diagnostics)
{
    g_autoptr(GHashTable) pairs = g_hash_table_new(hash_pair, same_pair);
    for (guint index = 0; index < afm->kerns->len; index++) {
        TcAfmKern *kern = &g_array_index(afm->kerns, TcAfmKern, index);
        if (!tc_afm_kern_applies(kern))
            continue;
        const TcAfmKern *first = g_hash_table_lookup(pairs, kern);
        if (!first) {
            g_hash_table_add(pairs, kern);
            continue;
        }
        kern->hidden = TRUE;
        tc_diagnostics_add(
            diagnostics, TC_WARNING, "afm-duplicate", kern->span,
            _("the pair %s %s is on lines %u and %u: fontinst keeps the first, afm2tfm the last"), kern->left,
            kern->right, tc_span_line(first->span), tc_span_line(kern->span));
    }
}

TcAfm *tc_afm_read(TcSource *source, GCancellable *cancellable, TcDiagnostics *diagnostics)
{
    TcAfm *afm = g_new0(TcAfm, 1);
    afm->source = tc_source_ref(source);
    afm->arena = tc_arena_new();
    afm->properties = g_array_new(FALSE, FALSE, sizeof(TcAfmProperty));
    afm->glyphs = g_array_new(FALSE, FALSE, sizeof(TcAfmGlyph));
    afm->kerns = g_array_new(FALSE, FALSE, sizeof(TcAfmKern));
    afm->kern_sections = g_array_new(FALSE, FALSE, sizeof(TcAfmKernSection));
    afm->tracks = g_array_new(FALSE, FALSE, sizeof(TcAfmTrack));
    afm->composites = g_array_new(FALSE, FALSE, sizeof(TcAfmComposite));
    afm->by_name = g_hash_table_new(g_str_hash, g_str_equal);

    tc_afm_parse(afm, cancellable, diagnostics);
    index_glyphs(afm, diagnostics);
    mark_hidden_kerns(afm, diagnostics);
    return afm;
}

void tc_afm_free(TcAfm *afm)
{
    g_hash_table_unref(afm->by_name);
    g_array_unref(afm->composites);
    g_array_unref(afm->tracks);
    g_array_unref(afm->kern_sections);
    g_array_unref(afm->kerns);
    g_array_unref(afm->glyphs);
    g_array_unref(afm->properties);
    tc_arena_free(afm->arena);
    tc_source_unref(afm->source);
    g_free(afm);
}

const char *tc_afm_property(const TcAfm *afm, const char *key)
{
    for (guint index = 0; index < afm->properties->len; index++) {
        const TcAfmProperty *property = &g_array_index(afm->properties, TcAfmProperty, index);
        if (g_str_equal(property->key, key))
            return property->value;
    }
    return NULL;
}

const TcAfmGlyph *tc_afm_find_glyph(const TcAfm *afm, const char *name)
{
    return g_hash_table_lookup(afm->by_name, name);
}

gboolean tc_afm_kern_applies(const TcAfmKern *kern)
{
    return kern->direction == 0 && kern->x_span.source && !kern->hidden;
}
