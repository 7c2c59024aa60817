#include "compare/side.h"

#include "latex/document.h"

#include <glib/gi18n-lib.h>

static G_GNUC_PRINTF(2, 3) const char *keep(TcSide *side, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return tc_arena_intern(side->arena, text);
}

static TcSide *new_side(const char *title)
{
    TcSide *side = g_new(TcSide, 1);
    *side = (TcSide){.glyphs = g_ptr_array_new(),
                     .by_name = g_hash_table_new(g_str_hash, g_str_equal),
                     .diagnostics = tc_diagnostics_new(),
                     .arena = tc_arena_new()};
    side->title = keep(side, "%s", title);
    return side;
}

static void add_glyph(TcSide *side, TcSideGlyph glyph, const TcGlyphList *glyph_list)
{
    g_autofree char *text = glyph_list && glyph.name ? tc_glyph_list_text(glyph_list, glyph.name) : NULL;
    if (text && !glyph.text)
        glyph.text = keep(side, "%s", text);
    if (!glyph.label)
        glyph.label = glyph.name ? glyph.name : keep(side, _("slot %d"), glyph.slot);
    glyph.index = side->glyphs->len;
    TcSideGlyph *kept = tc_arena_copy(side->arena, &glyph, sizeof glyph);
    g_ptr_array_add(side->glyphs, kept);
    if (glyph.slot >= 0)
        side->by_slot[glyph.slot] = kept;
    if (glyph.name && !g_hash_table_contains(side->by_name, glyph.name))
        g_hash_table_insert(side->by_name, (gpointer)glyph.name, kept);
}

static void add_diagnostics(TcSide *side, const TcDiagnostics *problems, TcSeverity least)
{
    for (guint index = 0; index < tc_diagnostics_length(problems); index++) {
        const TcDiagnostic *problem = tc_diagnostics_get(problems, index);
        if (problem->severity >= least)
            tc_diagnostics_add(side->diagnostics, problem->severity, problem->code, problem->span, "%s",
                               problem->message);
    }
}

/* A TFM file has no names, but the way to its outlines may give them. */
static void read_tex_font(TcSide *side, const TcFont *font)
{
    const TcTfm *tfm = font->tfm;
    const char *labels[TC_SLOT_COUNT] = {NULL};
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        if (!tc_tfm_has(tfm, slot))
            continue;
        const TcCharFacts facts = tc_shelf_describe(side->shelf, font, slot);
        const gboolean built = facts.name && strchr(facts.name, ' ');
        add_glyph(side,
                  (TcSideGlyph){.name = built ? NULL : facts.name,
                                .label = built ? facts.text : NULL,
                                .text = facts.text,
                                .slot = slot,
                                .span = tfm->binary ? (TcSpan){0} : tfm->chars[slot].span},
                  NULL);
        labels[slot] = side->by_slot[slot]->label;
    }
    side->font = font;
    side->kerns = tc_kern_table_new(&(TcKernSource){.tfm = tfm});
    side->ligatures = tc_ligature_table_new_for_tfm(tfm, &(TcLigatureContext){.names = labels});
    side->usable = TRUE;
}

static void read_afm(TcSide *side, const TcAfm *afm, const TcGlyphList *glyph_list)
{
    for (guint index = 0; index < afm->glyphs->len; index++) {
        const TcAfmGlyph *glyph = &g_array_index(afm->glyphs, TcAfmGlyph, index);
        const gboolean encoded =
            glyph->code >= 0 && glyph->code < TC_SLOT_COUNT && afm->by_code[glyph->code] == glyph;
        if (encoded || (glyph->name && !g_str_equal(glyph->name, TC_NOTDEF)))
            add_glyph(side,
                      (TcSideGlyph){.name = glyph->name,
                                    .slot = encoded ? glyph->code : TC_TFM_NONE,
                                    .span = glyph->span,
                                    .afm = glyph},
                      glyph_list);
    }
    side->kerns = tc_kern_table_new(&(TcKernSource){.afm = afm});
}

static void read_slots(TcSide *side, const TcGlyphList *glyph_list)
{
    for (int number = 0; number < TC_SLOT_COUNT; number++) {
        const TcSlot slot = tc_model_slot(side->model, number);
        char text[8] = "";
        g_unichar_to_utf8(slot.unicode, text);
        if (slot.glyph)
            add_glyph(side,
                      (TcSideGlyph){.name = slot.glyph,
                                    .text = slot.unicode ? keep(side, "%s", text) : NULL,
                                    .slot = number,
                                    .span = slot.span},
                      glyph_list);
    }
}

static const char *describe_command(TcSide *side, TcNfss *nfss, const TcTextCommand *command)
{
    if (command->lender)
        return keep(side, _("borrowed from %s"), command->lender);
    if (command->slot < 0)
        return keep(side, "%s", tc_nfss_spell_command(nfss, command));
    return keep(side, command->type == TC_TEXT_ACCENT ? _("accent in slot %d") : _("slot %d"), command->slot);
}

/* A model does not spell macros, so the file is read once more. */
static void read_commands(TcSide *side, const TcReadOptions *options)
{
    const TcModel *model = side->model;
    g_autoptr(TcDiagnostics) unheard = tc_diagnostics_new();
    g_autoptr(TcNfss) nfss = tc_nfss_new(model->source, options, unheard);
    g_autoptr(TcNfssListing) listing = tc_nfss_read_def(nfss, model->source);
    side->commands = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint index = 0; index < MIN(listing->commands->len, model->latex->commands->len); index++) {
        const TcTextCommand *command = g_ptr_array_index(listing->commands, index);
        const TcTextCommand *lasting = g_ptr_array_index(model->latex->commands, index);
        if (g_strcmp0(command->encoding, model->encoding) != 0)
            continue;
        const TcSideCommand kept = {command->argument ? keep(side, "%s{%s}", command->name, command->argument)
                                                      : keep(side, "%s", command->name),
                                    describe_command(side, nfss, command), command->slot,
                                    lasting->origin.site};
        g_hash_table_insert(side->commands, (gpointer)kept.usage,
                            tc_arena_copy(side->arena, &kept, sizeof kept));
    }
}

/* No UTF-8 input stands for an accent alone, and for the last three LaTeX takes another character than fonts
 * do. */
static const char *text_of(TcSide *side, const TcCommandEntry *entry)
{
    static const char *const texts[][2] = {{"\\`{}", "`"},
                                           {"\\'{}", "´"},
                                           {"\\^{}", "ˆ"},
                                           {"\\~{}", "˜"},
                                           {"\\\"{}", "¨"},
                                           {"\\H{}", "˝"},
                                           {"\\r{}", "˚"},
                                           {"\\v{}", "ˇ"},
                                           {"\\u{}", "˘"},
                                           {"\\={}", "¯"},
                                           {"\\.{}", "˙"},
                                           {"\\textasciicircum", "^"},
                                           {"\\textasciitilde", "~"},
                                           {"\\SS", "SS"}};
    for (gsize index = 0; index < G_N_ELEMENTS(texts); index++)
        if (g_str_equal(entry->usage, texts[index][0]))
            return texts[index][1];
    char text[8] = "";
    g_unichar_to_utf8(entry->character, text);
    return entry->character ? keep(side, "%s", text) : NULL;
}

static void read_def(TcSide *side, const TcReadOptions *options)
{
    const TcModel *model = side->model;
    g_autofree char *font = g_strconcat(model->encoding ? model->encoding : "", "/cmr/m/n", NULL);
    g_autoptr(TcFontRequest) request = tc_font_request_parse(font, NULL, NULL);
    read_commands(side, options);
    if (!request)
        return;
    side->typesetter = tc_typesetter_new(tc_shelf_fonts(side->shelf), options);
    tc_typesetter_use_def(side->typesetter, model->source);
    const GArray *entries = tc_typesetter_commands(side->typesetter, request);
    for (int number = 0; number < TC_SLOT_COUNT; number++) {
        const TcSlot slot = tc_model_slot(model, number);
        const char *text = NULL;
        for (guint index = 0; slot.glyph && !text && index < entries->len; index++) {
            const TcCommandEntry *entry = &g_array_index(entries, TcCommandEntry, index);
            if (entry->reach == TC_REACH_OWN && entry->slot == number)
                text = text_of(side, entry);
        }
        if (slot.glyph)
            add_glyph(side,
                      (TcSideGlyph){.name = slot.glyph, .text = text, .slot = number, .span = slot.span},
                      NULL);
    }
}

gboolean tc_kind_is_comparable(TcKind kind)
{
    return kind == TC_KIND_ETX || kind == TC_KIND_ENC || kind == TC_KIND_DEF || kind == TC_KIND_AFM ||
           kind == TC_KIND_PL || kind == TC_KIND_VPL || tc_kind_is_binary(kind);
}

TcSide *tc_side_new_for_file(TcKind kind, TcSource *source, TcGlyphList *glyph_list,
                             const TcReadOptions *options)
{
    TcSide *side = new_side(source->name);
    const TcModel *model = side->model = tc_model_read(kind, source, options);
    side->shelf = tc_shelf_new(options->lookup, glyph_list);
    add_diagnostics(side, model->diagnostics, TC_ERROR);
    /* What lies past a limit would show as removed. */
    if (tc_diagnostics_find(model->diagnostics, "limit"))
        return side;
    if (model->tfm) {
        g_autofree char *name = tc_model_font_name(model);
        side->own_font = (TcFont){keep(side, "%s", name), model->tfm, model->vf, FALSE};
        read_tex_font(side, &side->own_font);
        return side;
    }
    if (model->afm)
        read_afm(side, model->afm, glyph_list);
    else if (model->latex)
        read_def(side, options);
    else if (model->etx || model->enc)
        read_slots(side, glyph_list);
    else if (tc_diagnostics_length(side->diagnostics) == 0)
        tc_diagnostics_add(side->diagnostics, TC_ERROR, "missing-font", (TcSpan){source, 0, 0},
                           _("the virtual font has no TFM file, which holds its metrics"));
    side->ligatures = tc_ligature_table_new(model, NULL);
    side->usable = side->glyphs->len > 0 || tc_diagnostics_length(side->diagnostics) == 0;
    return side;
}

TcSide *tc_side_new_for_font(const TcFontRequest *request, TcGlyphList *glyph_list,
                             const TcReadOptions *options)
{
    g_autofree char *name = g_strjoinv("/", request->parts);
    TcSide *side = new_side(name);
    side->shelf = tc_shelf_new(options->lookup, glyph_list);
    TcFontSet *fonts = tc_shelf_fonts(side->shelf);
    side->typesetter = tc_typesetter_new(fonts, options);
    g_autoptr(TcFontChain) chain = tc_typesetter_resolve(side->typesetter, request);
    g_autoptr(TcSource) subject = tc_source_new_from_text(name, "");
    const TcFont *font =
        chain->tfm_path ? tc_font_set_get(fonts, chain->tfm, chain->selected->origin.site) : NULL;
    /* A font that only stands in is worth a warning, since the comparison is then of another font. */
    add_diagnostics(side, chain->diagnostics, TC_WARNING);
    add_diagnostics(side, tc_shelf_diagnostics(side->shelf), TC_ERROR);
    if (font && font->tfm) {
        side->size = chain->size;
        side->title = keep(side, "%s (%s)", name, font->name);
        read_tex_font(side, font);
    } else if (tc_diagnostics_count(side->diagnostics, TC_ERROR) == 0) {
        tc_diagnostics_add(side->diagnostics, TC_ERROR, "missing-font", (TcSpan){subject, 0, 0},
                           _("the font has no TFM file to compare"));
    }
    return side;
}

void tc_side_free(TcSide *side)
{
    g_clear_pointer(&side->commands, g_hash_table_unref);
    g_clear_pointer(&side->ligatures, tc_ligature_table_free);
    g_clear_pointer(&side->kerns, tc_kern_table_unref);
    g_clear_pointer(&side->typesetter, tc_typesetter_free);
    tc_shelf_free(side->shelf);
    g_clear_pointer(&side->model, tc_model_unref);
    g_hash_table_unref(side->by_name);
    g_ptr_array_unref(side->glyphs);
    tc_diagnostics_free(side->diagnostics);
    tc_arena_free(side->arena);
    g_free(side);
}
