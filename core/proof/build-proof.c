#include "proof/build-proof.h"

#include "font/outline-file.h"
#include "font/shaping.h"

#include <glib/gi18n-lib.h>

typedef struct {
    TcBuildProof *proof;
    TcLookup *lookup;
    GHashTable *raw_fonts; /* a name to the first TcRawFont of that name, with the characters of all */
    GHashTable *outlines;  /* the TcSource of an AFM file to a path, or to NULL */
} Stocking;

const TcBuiltFont *tc_build_proof_find(const TcBuildProof *proof, const char *name)
{
    return g_hash_table_lookup(proof->by_name, name);
}

const TcFont *tc_build_proof_font(const TcBuildProof *proof, const char *name)
{
    const TcBuiltFont *built = tc_build_proof_find(proof, name);
    return built && built->font ? tc_font_set_get(tc_shelf_fonts(proof->shelf), name, built->span) : NULL;
}

static void merge_raw_font(const Stocking *stocking, TcRawFont *raw)
{
    TcRawFont *known = g_hash_table_lookup(stocking->raw_fonts, raw->name);
    if (!known) {
        g_hash_table_insert(stocking->raw_fonts, (gpointer)raw->name, raw);
        return;
    }
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        if (tc_tfm_has(known->tfm, slot) || !tc_tfm_has(raw->tfm, slot))
            continue;
        known->glyphs[slot] = raw->glyphs[slot];
        known->tfm->chars[slot] = raw->tfm->chars[slot];
        known->tfm->first_slot = MIN(known->tfm->first_slot, slot);
        known->tfm->last_slot = MAX(known->tfm->last_slot, slot);
    }
}

/* With no AFM file behind it, a font is left to the installed maps. */
static void choose_outlines(const Stocking *stocking, const char *name, const TcRawFont *raw)
{
    TcSource *afm = raw->outlines.afm;
    if (!afm)
        return;
    if (!g_hash_table_contains(stocking->outlines, afm)) {
        g_autofree char *path = tc_find_outlines_of_afm(stocking->lookup, afm);
        g_hash_table_insert(stocking->outlines, afm, path ? g_canonicalize_filename(path, NULL) : NULL);
    }
    tc_shelf_choose_outlines(stocking->proof->shelf, name,
                             &(TcOutlineChoice){g_hash_table_lookup(stocking->outlines, afm), raw->glyphs,
                                                raw->outlines.slant, raw->outlines.extend});
}

/* A font that the driver uses but does not make. */
static void stock_borrowed(const Stocking *stocking, TcRawFont *raw)
{
    const TcBuiltFont *built = tc_build_proof_find(stocking->proof, raw->name);
    if (built && built->font)
        return;
    TcFontSet *fonts = tc_shelf_fonts(stocking->proof->shelf);
    TcSource *driver = g_ptr_array_index(stocking->proof->build->sources, 0);
    g_autofree char *file = g_strconcat(raw->name, ".tfm", NULL);
    g_autofree char *installed = tc_lookup_find(stocking->proof->lookup, file, driver);
    choose_outlines(stocking, raw->name, raw);
    if (raw->outlines.afm || !installed)
        tc_font_set_put(fonts, raw->name, g_steal_pointer(&raw->tfm), NULL);
    else
        tc_font_set_get(fonts, raw->name, (TcSpan){.source = driver});
}

static void stock_shelf(TcBuildProof *proof, TcLookup *lookup)
{
    g_autoptr(GHashTable) raw_fonts = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) outlines = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    const Stocking stocking = {proof, lookup, raw_fonts, outlines};
    for (guint index = 0; index < proof->build->fonts->len; index++) {
        TcBuiltFont *built = g_ptr_array_index(proof->build->fonts, index);
        TcMadeFont *made = built->font;
        if (!made)
            continue;
        if (!made->vf && made->raw_fonts->len > 0)
            choose_outlines(&stocking, built->name, g_ptr_array_index(made->raw_fonts, 0));
        for (guint raw = 0; made->vf && raw < made->raw_fonts->len; raw++)
            merge_raw_font(&stocking, g_ptr_array_index(made->raw_fonts, raw));
        tc_font_set_put(tc_shelf_fonts(proof->shelf), built->name, g_steal_pointer(&made->tfm),
                        g_steal_pointer(&made->vf));
    }
    GHashTableIter all;
    gpointer raw = NULL;
    for (g_hash_table_iter_init(&all, raw_fonts); g_hash_table_iter_next(&all, NULL, &raw);)
        stock_borrowed(&stocking, raw);
}

/* A made font takes its encoding for its file. Here it has files of its own. */
static void name_file(const TcBuildProof *proof, TcSource *file)
{
    const char *dot = strrchr(file->path, '.');
    const char *start = strrchr(file->path, '/') + 1;
    g_autofree char *name = g_strndup(start, (gsize)(dot - start));
    const TcBuiltFont *built = tc_build_proof_find(proof, name);
    const TcMadeFont *made = built ? built->font : NULL;
    const gboolean is_virtual = g_str_equal(dot, ".vf");
    if (!made || (is_virtual && !made->vf))
        return;
    TcSource **source = is_virtual ? &made->vf->source : &made->tfm->source;
    g_ptr_array_add(made->sources, *source);
    *source = tc_source_ref(file);
}

static void offer_files(TcBuildProof *proof)
{
    for (guint index = 0; index < proof->build->files->len; index++) {
        const TcBuildFile *file = g_ptr_array_index(proof->build->files, index);
        const gboolean is_family = g_str_has_suffix(file->path, ".fd");
        if (!is_family && !g_str_has_suffix(file->path, ".tfm") && !g_str_has_suffix(file->path, ".vf"))
            continue;
        g_autofree char *path = g_build_filename(proof->folder, file->path, NULL);
        g_autoptr(TcSource) source = tc_source_new(file->path, path, file->bytes);
        tc_lookup_offer(proof->lookup, source);
        if (is_family)
            g_ptr_array_add(proof->families, tc_source_ref(source));
        else
            name_file(proof, source);
    }
}

TcBuildProof *tc_build_proof_new(TcSource *driver, const char *folder, TcGlyphList *glyph_list,
                                 const TcReadOptions *options)
{
    TcBuild *build = tc_build_run(driver, &(TcBuildOptions){.folder = folder, .keep_fonts = TRUE}, options);
    if (!build)
        return NULL;
    g_autofree char *own_folder = g_path_get_dirname(driver->path ? driver->path : "");
    g_autoptr(GPtrArray) no_paths = g_ptr_array_new();
    g_autoptr(TcFolder) open_folder = tc_lookup_get_folder(options->lookup);
    TcBuildProof *proof = g_new(TcBuildProof, 1);
    *proof = (TcBuildProof){.build = build,
                            .families = tc_source_array_new(),
                            .folder = g_canonicalize_filename(folder ? folder : own_folder, NULL),
                            .by_name = g_hash_table_new(g_str_hash, g_str_equal)};
    proof->lookup = tc_lookup_new_for_run(options->lookup, proof->folder, no_paths);
    tc_lookup_set_folder(proof->lookup, open_folder);
    proof->shelf = tc_shelf_new(proof->lookup, glyph_list);
    for (guint index = 0; index < build->fonts->len; index++) {
        TcBuiltFont *built = g_ptr_array_index(build->fonts, index);
        g_hash_table_insert(proof->by_name, (gpointer)built->name, built);
    }
    offer_files(proof);
    stock_shelf(proof, options->lookup);
    return proof;
}

void tc_build_proof_free(TcBuildProof *proof)
{
    g_hash_table_unref(proof->by_name);
    tc_shelf_free(proof->shelf);
    tc_lookup_unref(proof->lookup);
    g_ptr_array_unref(proof->families);
    tc_build_free(proof->build);
    g_free(proof->folder);
    g_free(proof);
}

gboolean tc_build_proof_draws(const TcBuildProof *proof, const TcFont *font, int slot)
{
    const TcCharForm form = tc_shelf_describe(proof->shelf, font, slot).form;
    return form == TC_CHAR_REAL || form == TC_CHAR_FAKED;
}

/* Without outlines, the metrics are taken at their word. */
static gboolean holds_letter(const TcBuildProof *proof, const TcFont *font, char letter)
{
    const TcCharFacts facts = tc_shelf_describe(proof->shelf, font, letter);
    return facts.form == TC_CHAR_UNDRAWN ||
           (tc_build_proof_draws(proof, font, letter) &&
            (!facts.text || g_ascii_tolower(facts.text[0]) == g_ascii_tolower(letter)));
}

TcLine *tc_build_proof_specimen(const TcBuildProof *proof, const TcFont *font)
{
    enum { WORD_LENGTH = 6 };
    static const char words[] = "Hamburgefonts office AVATAR 1984 quickly jumps";
    /* A raw font may have no space between words, but a character for it. */
    const gboolean has_blank = g_strcmp0(tc_shelf_describe(proof->shelf, font, ' ').name, "space") == 0;
    const int space = has_blank && !font->vf ? ' ' : TC_WORD_BOUNDARY;
    int slots[sizeof words - 1];
    guint count = 0;
    for (; words[count] && (words[count] == ' ' || holds_letter(proof, font, words[count])); count++)
        slots[count] = words[count] == ' ' ? space : words[count];
    const gboolean has_words = !words[count];
    count = has_words ? count : 0;
    for (int step = 0; !has_words && step < TC_SLOT_COUNT && count < G_N_ELEMENTS(slots); step++) {
        const int slot = ('A' + step) % TC_SLOT_COUNT;
        if (count % (WORD_LENGTH + 1) == WORD_LENGTH)
            slots[count++] = space;
        if (count < G_N_ELEMENTS(slots) &&
            (tc_build_proof_draws(proof, font, slot) ||
             tc_shelf_describe(proof->shelf, font, slot).form == TC_CHAR_UNDRAWN))
            slots[count++] = slot;
    }
    return tc_line_from_slots(tc_shelf_fonts(proof->shelf), font, tc_tfm_design_size(font->tfm), slots,
                              count);
}

char *tc_built_font_shape(const TcBuiltFont *font)
{
    return font->encoding ? g_strjoin("/", font->encoding, font->family, font->series, font->shape, NULL)
                          : NULL;
}

static gboolean is_in_command(const TcBuiltFont *font, TcSpan span)
{
    return span.source == font->span.source && span.start >= font->span.start &&
           span.start < MAX(font->span.end, font->span.start + 1);
}

static gboolean has_own(const TcBuiltFont *font, const TcDiagnostic *problem)
{
    for (guint index = 0; index < tc_diagnostics_length(font->diagnostics); index++) {
        const TcDiagnostic *own = tc_diagnostics_get(font->diagnostics, index);
        if (own->span.start == problem->span.start && g_str_equal(own->message, problem->message))
            return TRUE;
    }
    return FALSE;
}

/* One command, such as \latinfamily, may make many fonts. */
static gboolean is_of_another(const TcBuildProof *proof, const TcDiagnostic *problem)
{
    for (guint index = 0; index < proof->build->fonts->len; index++) {
        const TcBuiltFont *other = g_ptr_array_index(proof->build->fonts, index);
        if (is_in_command(other, problem->span) && has_own(other, problem))
            return TRUE;
    }
    return FALSE;
}

GPtrArray *tc_build_proof_problems(const TcBuildProof *proof, const TcBuiltFont *font)
{
    GPtrArray *problems = g_ptr_array_new();
    for (guint index = 0; index < tc_diagnostics_length(font->diagnostics); index++)
        g_ptr_array_add(problems, (gpointer)tc_diagnostics_get(font->diagnostics, index));
    for (guint index = 0; index < tc_diagnostics_length(proof->build->diagnostics); index++) {
        const TcDiagnostic *problem = tc_diagnostics_get(proof->build->diagnostics, index);
        if (is_in_command(font, problem->span) && (font->failed || problem->severity == TC_WARNING) &&
            !g_str_equal(problem->code, "font-failed") && !is_of_another(proof, problem))
            g_ptr_array_add(problems, (gpointer)problem);
    }
    return problems;
}

/* The first font that the text names from `offset` on. */
static const TcBuiltFont *find_named(const TcBuildProof *proof, GBytes *bytes, guint offset)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    g_autofree char *rest = offset < size ? g_strndup(data + offset, size - offset) : g_strdup("");
    g_auto(GStrv) words = g_strsplit_set(rest, " \n", -1);
    const TcBuiltFont *font = NULL;
    for (char **word = words; *word && !font; word++)
        font = tc_build_proof_find(proof, *word);
    return font;
}

TcSpan tc_build_proof_maker(const TcBuildProof *proof, const char *file, guint offset)
{
    for (guint index = 0; index < proof->build->files->len; index++) {
        const TcBuildFile *made = g_ptr_array_index(proof->build->files, index);
        g_autofree char *path = g_build_filename(proof->folder, made->path, NULL);
        if (!g_str_equal(file, path) && !g_str_equal(file, made->path))
            continue;
        const char *dot = strrchr(made->path, '.');
        g_autofree char *stem = g_strndup(made->path, dot ? (gsize)(dot - made->path) : 0);
        const TcBuiltFont *font = g_strcmp0(dot, ".fd") == 0 ? find_named(proof, made->bytes, offset)
                                                             : tc_build_proof_find(proof, stem);
        return font ? font->span : (TcSpan){.source = g_ptr_array_index(proof->build->sources, 0)};
    }
    return (TcSpan){0};
}

static void trace_ingredient(const TcIngredient *ingredient, TcTrail *trail)
{
    const char *path = ingredient->source ? ingredient->source->path : NULL;
    TcFontLink link = {
        .depth = 1, .subject = ingredient->text, .span = path ? (TcSpan){0} : ingredient->span, .path = path};
    switch (ingredient->kind) {
    case TC_INGREDIENT_METRICS:
        link.kind = TC_LINK_TFM;
        tc_trail_add(trail, link, _("Glyphs and kerns to build from."));
        break;
    case TC_INGREDIENT_TRANSFORM:
        link.kind = TC_LINK_COMMAND;
        tc_trail_add(trail, link, _("It transforms the metrics above."));
        break;
    case TC_INGREDIENT_ENCODING:
        link.kind = TC_LINK_VECTOR;
        tc_trail_add(trail, link, _("It gives each slot its glyph and ligatures."));
        break;
    }
}

void tc_build_proof_trace(const TcBuildProof *proof, const char *name, TcTrail *trail)
{
    const TcBuiltFont *built = tc_build_proof_find(proof, name);
    TcFontLink link = {.kind = TC_LINK_COMMAND, .subject = name, .severity = TC_ERROR};
    if (!built) {
        link.span.source = g_ptr_array_index(proof->build->sources, 0);
        link.problem = "missing-font";
        tc_trail_add(trail, link, _("The driver no longer makes this font."));
        return;
    }
    g_autofree char *shape = tc_built_font_shape(built);
    link.span = built->span;
    link.problem = built->failed ? "font-failed" : NULL;
    link.advice = built->failed ? _("Correct the errors that the driver's tab lists.") : NULL;
    if (built->failed)
        tc_trail_add(trail, link, _("This font has errors, so a build leaves it out."));
    else if (shape)
        tc_trail_add(trail, link, _("The driver makes it for %s. It is shown from memory."), shape);
    else
        tc_trail_add(trail, link, _("The driver makes it. It is shown from memory."));
    for (guint index = 0; index < built->ingredients->len; index++)
        trace_ingredient(&g_array_index(built->ingredients, TcIngredient, index), trail);
}
