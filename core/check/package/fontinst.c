/* fontinst's sources: a driver is run in memory, and an encoding is compared with the glyphs at hand. */
#include "check/package/private.h"
#include "fontinst/build.h"

static void note_lacking(const TcRun *run, const TcJob *job, const TcEtx *etx, const GPtrArray *lacking,
                         TcNote note, const char *font)
{
    if (lacking->len == 0)
        return;
    const char *file = tc_path_base(tc_etx_slot(etx, 0)->begin.span.source->name);
    note.identity = tc_run_format(run, "etx %s %s", job->file.name, font ? font : "");
    note.cause = tc_run_format(run, "%s %s", file, tc_run_list(run, lacking));
    note.item = font;
    if (font)
        tc_run_note(run, job->notes, note, _("%s names glyphs that %s lacks: %s"), file, font,
                    tc_run_list(run, lacking));
    else
        tc_run_note(run, job->notes, note,
                    _("the metrics lack glyphs of this encoding, whose slots stay empty: %s"),
                    tc_run_list(run, lacking));
}

void tc_check_etx_glyphs(const TcRun *run, TcJob *job)
{
    g_autoptr(GPtrArray) lacking = g_ptr_array_new();
    TcNote note = {TC_WARNING, "missing-glyph", .harmless = TRUE};
    for (int number = 0; number < TC_SLOT_COUNT; number++) {
        const TcEtxSlot *slot = job->etx->by_number[number];
        if (!slot || tc_metrics_glyph(job->etx->metrics, slot->glyph.text))
            continue;
        if (lacking->len == 0) {
            note.span = slot->begin.span;
            note.slot = &slot->number;
        }
        tc_names_add(lacking, slot->glyph.text);
    }
    note_lacking(run, job, job->etx, lacking, note, NULL);
}

static gboolean has_glyph(const TcMadeFont *font, const char *name)
{
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        if (font->glyphs[slot] && g_str_equal(font->glyphs[slot]->name, name))
            return !font->vf || !tc_vf_is_placeholder(font->vf, &font->vf->packets[slot]);
    return FALSE;
}

/* `encodings` keeps each file that was read, by its path. */
static void check_built_font(const TcRun *run, const TcJob *job, const TcBuiltFont *built,
                             GHashTable *encodings)
{
    TcSource *source = NULL;
    for (guint index = 0; index < built->ingredients->len; index++) {
        const TcIngredient *ingredient = &g_array_index(built->ingredients, TcIngredient, index);
        source = ingredient->kind == TC_INGREDIENT_ENCODING ? ingredient->source : source;
    }
    if (!source || !built->font || built->kind == TC_BUILT_LIGLESS)
        return;
    const char *key = tc_source_key(source);
    if (!g_hash_table_contains(encodings, key))
        g_hash_table_insert(encodings, (gpointer)key, tc_model_read(TC_KIND_ETX, source, &run->options));
    const TcEtx *etx = ((const TcModel *)g_hash_table_lookup(encodings, key))->etx;
    g_autoptr(GPtrArray) lacking = g_ptr_array_new();
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        /* With glyphs loaded, an encoding may put another glyph into the slot. */
        const TcMetricGlyph *glyph = built->font->glyphs[slot];
        const char *name = glyph                  ? glyph->name
                           : etx->by_number[slot] ? etx->by_number[slot]->glyph.text
                                                  : NULL;
        if (name && !has_glyph(built->font, name))
            tc_names_add(lacking, name);
    }
    if (etx->slots->len > 0)
        note_lacking(run, job, etx, lacking,
                     (TcNote){TC_WARNING, "missing-glyph", built->span, .harmless = TRUE}, built->name);
}

void tc_check_driver(const TcRun *run, TcJob *job)
{
    g_autoptr(TcBuild) build =
        tc_build_run(job->source, &(TcBuildOptions){.keep_fonts = TRUE}, &run->options);
    if (!build)
        return;
    for (guint index = 0; index < tc_diagnostics_length(build->diagnostics); index++) {
        const TcDiagnostic *found = tc_diagnostics_get(build->diagnostics, index);
        if (g_str_equal(found->code, "font-failed"))
            continue;
        TcNote note = tc_run_note_of(run, found, TRUE);
        /* A package seldom ships all that it was built from, or what its first driver writes for the second.
         */
        const gboolean lacks_input = !job->given && g_str_equal(found->code, "missing-file");
        note.severity = lacks_input ? TC_WARNING : note.severity;
        tc_run_note(run, job->notes, note, "%s", found->message);
        if (lacks_input)
            return;
    }
    g_autoptr(GHashTable) encodings =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)tc_model_unref);
    for (guint index = 0; index < build->fonts->len; index++)
        check_built_font(run, job, build->fonts->pdata[index], encodings);
}
