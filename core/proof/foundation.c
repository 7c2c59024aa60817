#include "proof/foundation.h"

#include "base/save.h"
#include "proof/face-metrics.h"
#include "proof/recipe.h"

/* fontinst's files that build what a text font lacks: for Latin letters, and for text symbols. */
static const char *const builders[] = {"newlatin.mtx", "textcomp.mtx"};

static TcSource *load_font_metrics(const char *font, TcLookup *lookup)
{
    if (tc_kind_from_name(font) == TC_KIND_AFM)
        return tc_lookup_load(lookup, font, NULL, NULL);
    g_autofree char *stem = g_path_get_basename(font);
    if (strrchr(stem, '.'))
        *strrchr(stem, '.') = '\0';
    g_autofree char *name = g_strconcat(stem, ".afm", NULL);
    g_autoptr(GBytes) nothing = g_bytes_new(NULL, 0);
    g_autoptr(TcSource) beside = tc_source_new(stem, font, nothing);
    TcSource *companion = tc_lookup_load(lookup, name, beside, NULL);
    g_autoptr(TcFace) face = companion ? NULL : tc_face_open(font, NULL);
    return face ? tc_face_to_afm(face, name) : companion;
}

static TcFoundation *lay(TcMetrics *font, const char *const *layers, const TcModel *subject,
                         const TcReadOptions *options)
{
    TcFoundation *foundation = g_new(TcFoundation, 1);
    *foundation =
        (TcFoundation){font ? tc_metrics_ref(font) : NULL, g_strdupv((GStrv)layers), tc_diagnostics_new()};
    for (const char *const *layer = layers; *layer; layer++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(TcSource) source = tc_metrics_find(options->lookup, *layer, NULL, subject->source, &error);
        g_autoptr(TcMetrics) below = source ? foundation->metrics : NULL;
        if (source)
            foundation->metrics = tc_metrics_read(below, source, NULL, options, foundation->diagnostics);
        else
            tc_diagnostics_add(foundation->diagnostics, TC_ERROR, "missing-file",
                               (TcSpan){.source = subject->source}, "%s", error->message);
    }
    return foundation;
}

/* The slots that stay empty, or the errors that the file meets. */
static guint count_faults(const TcFoundation *foundation, const TcModel *subject,
                          const TcReadOptions *options)
{
    if (subject->mtx) {
        g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
        g_autoptr(TcMetrics) metrics =
            tc_metrics_read(foundation->metrics, subject->source, NULL, options, diagnostics);
        guint faults = tc_diagnostics_count(diagnostics, TC_ERROR);
        for (guint index = 0; index < subject->mtx->kerns->len; index++) {
            const TcMtxKern *kern = tc_mtx_kern(subject->mtx, index);
            faults += kern->command <= TC_KERNING_RESET && !(tc_metrics_glyph(metrics, kern->left.text) &&
                                                             tc_metrics_glyph(metrics, kern->right.text));
        }
        return faults;
    }
    guint faults = 0;
    for (int number = 0; number < TC_SLOT_COUNT; number++) {
        const char *name = tc_model_slot(subject, number).glyph;
        const TcMetricGlyph *glyph = name ? tc_metrics_glyph(foundation->metrics, name) : NULL;
        faults += name && (!glyph || tc_recipe_form(glyph) == TC_RECIPE_PLACEHOLDER);
    }
    return faults;
}

static TcFoundation *choose(TcMetrics *font, const TcModel *subject, const TcReadOptions *options)
{
    TcFoundation *best = lay(font, (const char *[]){NULL}, subject, options);
    guint fewest = font ? count_faults(best, subject, options) : 0;
    for (gsize index = 0; index < G_N_ELEMENTS(builders) && fewest > 0; index++) {
        TcFoundation *other = lay(font, (const char *[]){builders[index], NULL}, subject, options);
        const guint faults = tc_diagnostics_count(other->diagnostics, TC_ERROR)
                                 ? G_MAXUINT
                                 : count_faults(other, subject, options);
        tc_foundation_free(faults < fewest ? best : other);
        best = faults < fewest ? other : best;
        fewest = MIN(fewest, faults);
    }
    return best;
}

static gboolean brings_raw_glyphs(const TcModel *subject)
{
    for (guint index = 0; subject->mtx && index < subject->mtx->glyphs->len; index++) {
        const TcMetricGlyph *glyph = g_ptr_array_index(subject->mtx->glyphs, index);
        if (glyph->kind == TC_METRIC_RAW)
            return TRUE;
    }
    return FALSE;
}

TcFoundation *tc_foundation_read(const TcModel *subject, const char *font, const char *const *layers,
                                 const TcReadOptions *options)
{
    /* What is wrong with the font's own file shows in that file's tab. */
    g_autoptr(TcDiagnostics) unheard = tc_diagnostics_new();
    g_autoptr(TcSource) source =
        font && !brings_raw_glyphs(subject) ? load_font_metrics(font, options->lookup) : NULL;
    g_autoptr(TcMetrics) metrics =
        source ? tc_metrics_read_whole_afm(NULL, source, NULL, options, unheard) : NULL;
    return layers ? lay(metrics, layers, subject, options) : choose(metrics, subject, options);
}

gboolean tc_foundation_depends_on(const TcFoundation *foundation, const char *path)
{
    const GPtrArray *sources = foundation->metrics ? tc_metrics_sources(foundation->metrics) : NULL;
    for (guint index = 0; sources && index < sources->len; index++) {
        const TcSource *source = g_ptr_array_index(sources, index);
        if (tc_save_same_target(source->path, path))
            return TRUE;
    }
    return FALSE;
}

void tc_foundation_free(TcFoundation *foundation)
{
    g_clear_pointer(&foundation->metrics, tc_metrics_unref);
    g_strfreev(foundation->layers);
    tc_diagnostics_free(foundation->diagnostics);
    g_free(foundation);
}
