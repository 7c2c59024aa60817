#include "explain/private.h"

#include "base/text.h"
#include "font/map.h"

static const char *keep_for_people(const TcExplainer *self, const char *bytes)
{
    g_autofree char *text = tc_text_for_people(bytes);
    return tc_arena_intern(self->report->arena, text);
}

const char *tc_explain_format(const TcExplainer *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *bytes = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return keep_for_people(self, bytes);
}

void tc_explain_link(const TcExplainer *self, TcExplanation *out, TcFontLink link, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *reason = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    link.reason = keep_for_people(self, reason);
    link.subject = keep_for_people(self, link.subject);
    tc_trail_copy(out->trail, &link);
}

TcFontLink tc_explain_fault(const TcExplanation *out, TcFontLink link)
{
    link.problem = out->entry->level == TC_LOG_NOTE ? NULL : tc_log_kind_keyword(out->entry->kind);
    link.severity = out->entry->level == TC_LOG_ERROR ? TC_ERROR : TC_WARNING;
    return link;
}

void tc_explain_sample(const TcExplainer *self, TcExplanation *out, const char *caption, TcLine *line)
{
    if (line && line->marks->len > 0 && out->sample_count < TC_LOG_SAMPLES)
        out->samples[out->sample_count++] = (TcLogSample){keep_for_people(self, caption), line};
    else if (line)
        tc_line_free(line);
}

static void drop_source(gpointer source)
{
    if (source)
        tc_source_unref(source);
}

TcSource *tc_explain_load(const TcExplainer *self, const char *name)
{
    gpointer source = NULL;
    if (g_hash_table_lookup_extended(self->report->files, name, NULL, &source))
        return source;
    source = tc_lookup_load(self->options.lookup, name, NULL, NULL);
    /* The log may come from another machine. */
    const char *slash = strrchr(name, '/');
    if (!source && slash && !g_str_has_prefix(name, "./"))
        source = tc_lookup_load(self->options.lookup, slash + 1, NULL, NULL);
    g_hash_table_insert(self->report->files, g_strdup(name), source);
    return source;
}

static void explain_other(TcExplainer *self, TcExplanation *out)
{
    static const char *const advice[][2] = {
        {"Too many math alphabets",
         N_("TeX has room for 16 math families. Load fewer packages of math fonts.")},
        {"font expansion",
         N_("Only outline fonts can be expanded. Use such a font, as lmodern gives, or give "
            "microtype the option expansion=false.")},
        {"NFSS", N_("An encoding's default font is not declared. Install its .fd file, or name another font "
                    "with \\DeclareFontSubstitution.")},
        {"Font family `",
         N_("\\DeclareFontFamily must come before the family's shapes. For a family that has "
            "an .fd file, use \\LoadFontDefinitionFile.")},
        {"(vf)",
         N_("A virtual font on this page is damaged. \"typecase-cli check\" on the .vf files finds it.")},
    };
    const char *text = out->entry->text;
    const char *colon = strstr(text, ": ");
    out->title = keep_for_people(self, colon && g_str_has_prefix(text, "LaTeX") ? colon + 2 : text);
    out->advice = _("Typecase knows no more about this message. The log may say more at that place.");
    for (gsize index = 0; index < G_N_ELEMENTS(advice); index++)
        if (strstr(text, advice[index][0]))
            out->advice = _(advice[index][1]);
}

static TcExplain *const explainers[] = {
    [TC_LOG_UNDEFINED_SHAPE] = tc_explain_undefined_shape,
    [TC_LOG_NEAREST_SIZE] = tc_explain_nearest_size,
    [TC_LOG_SUBSTITUTION] = tc_explain_substitution,
    [TC_LOG_FIXED_FONT] = tc_explain_fixed_font,
    [TC_LOG_SCALED] = tc_explain_scaled,
    [TC_LOG_MISSING_SIZE] = tc_explain_missing_size,
    [TC_LOG_MISSING_SUBSTITUTE] = tc_explain_missing_substitute,
    [TC_LOG_MISSING_TFM] = tc_explain_unloadable,
    [TC_LOG_BAD_TFM] = tc_explain_unloadable,
    [TC_LOG_MISSING_CHARACTER] = tc_explain_missing_character,
    [TC_LOG_NULL_FONT] = tc_explain_null_font,
    [TC_LOG_UNAVAILABLE] = tc_explain_unavailable,
    [TC_LOG_TEXT_IN_MATH] = tc_explain_text_in_math,
    [TC_LOG_UNKNOWN_CHARACTER] = tc_explain_unknown_character,
    [TC_LOG_INVALID_INPUT] = tc_explain_invalid_input,
    [TC_LOG_MISSING_SYMBOL] = tc_explain_missing_symbol,
    [TC_LOG_UNKNOWN_ENCODING] = tc_explain_unknown_encoding,
    [TC_LOG_MISSING_MAP] = tc_explain_missing_map,
    [TC_LOG_DUPLICATE_LINE] = tc_explain_map_line,
    [TC_LOG_INVALID_LINE] = tc_explain_map_line,
    [TC_LOG_NO_LINE] = tc_explain_whole_font,
    [TC_LOG_NOT_EMBEDDED] = tc_explain_mapped_file,
    [TC_LOG_BAD_FILE] = tc_explain_mapped_file,
    [TC_LOG_MISSING_GLYPH] = tc_explain_mapped_file,
    [TC_LOG_BAD_VIRTUAL_FONT] = tc_explain_whole_font,
    [TC_LOG_BITMAPS] = tc_explain_whole_font,
    [TC_LOG_SYSTEM_FONT] = tc_explain_system_font,
    [TC_LOG_OTHER] = explain_other,
};

static TcSpan find_input(const TcExplainer *self, const TcLogPlace *place)
{
    TcSource *source = place->file ? tc_explain_load(self, place->file) : NULL;
    if (!source || place->line > source->line_starts->len)
        return (TcSpan){0};
    const guint start = g_array_index(source->line_starts, guint, MAX(place->line, 1) - 1);
    return (TcSpan){source, start, place->line && !place->later ? tc_source_line_end(source, start) : start};
}

static TcExplanation *explain_entry(TcExplainer *self, const TcLogEntry *entry)
{
    TcArena *arena = self->report->arena;
    TcSpan *inputs = tc_arena_alloc(arena, entry->places->len * sizeof *inputs);
    for (guint index = 0; index < entry->places->len; index++)
        inputs[index] = find_input(self, &g_array_index(entry->places, TcLogPlace, index));
    TcExplanation *out = tc_arena_alloc(arena, sizeof *out);
    *out = (TcExplanation){.entry = entry, .font = entry->font, .trail = tc_trail_new(), .inputs = inputs};
    explainers[entry->kind](self, out);
    return out;
}

static void clear_explanation(gpointer data)
{
    TcExplanation *explanation = data;
    tc_trail_free(explanation->trail);
    for (guint index = 0; index < explanation->sample_count; index++)
        tc_line_free(explanation->samples[index].line);
}

/* With -output-directory, the log does not lie where TeX ran. */
static char *find_folder(const TcLog *log)
{
    g_autofree char *own = log->source->path ? g_path_get_dirname(log->source->path) : g_get_current_dir();
    g_autofree char *above = g_path_get_dirname(own);
    g_autofree char *current = g_get_current_dir();
    const char *const folders[] = {own, above, current};
    for (gsize index = 0; log->files->len > 0 && index < G_N_ELEMENTS(folders); index++) {
        g_autofree char *document = g_canonicalize_filename(g_ptr_array_index(log->files, 0), folders[index]);
        if (g_file_test(document, G_FILE_TEST_IS_REGULAR))
            return g_strdup(folders[index]);
    }
    return g_steal_pointer(&own);
}

/* Only some messages give a size. The standard classes, and many others, name theirs in a file. */
static const char *find_size(const TcLog *log)
{
    static const char *const sizes[][2] = {
        {"11.clo", "10.95"}, {"11pt.clo", "10.95"}, {"12.clo", "12"}, {"12pt.clo", "12"}};
    for (guint file = 0; file < log->files->len; file++)
        for (gsize index = 0; index < G_N_ELEMENTS(sizes); index++)
            if (g_str_has_suffix(g_ptr_array_index(log->files, file), sizes[index][0]))
                return sizes[index][1];
    return "10";
}

static void explain_entries(TcExplainer *self)
{
    TcLogReport *report = self->report;
    tc_explain_read_declarations(self);
    report->typesetter = tc_typesetter_new(tc_shelf_fonts(report->shelf), &self->options);
    for (guint level = TC_LOG_LEVELS; level-- > 0;) {
        for (guint index = 0; index < self->log->entries->len; index++) {
            const TcLogEntry *entry = g_ptr_array_index(self->log->entries, index);
            if (entry->level == level && !g_cancellable_is_cancelled(self->options.cancellable))
                g_ptr_array_add(report->explanations, explain_entry(self, entry));
        }
    }
}

TcLogReport *tc_explain_log(TcSource *source, TcGlyphList *glyph_list, const TcReadOptions *options)
{
    TcLogReport *report = g_new0(TcLogReport, 1);
    report->diagnostics = tc_diagnostics_new();
    report->log = tc_log_read(source, options->cancellable, report->diagnostics);
    report->explanations = g_ptr_array_new_with_free_func(clear_explanation);
    report->files = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, drop_source);
    report->arena = tc_arena_new();
    g_autofree char *folder = find_folder(report->log);
    g_autoptr(TcLookup) lookup = tc_lookup_new_for_run(options->lookup, folder, report->log->files);
    report->shelf = tc_shelf_new(lookup, glyph_list);
    if (report->log->entries->len == 0)
        return report;

    g_autoptr(GPtrArray) preloads = tc_source_array_new();
    for (guint index = 0; options->preloads && index < options->preloads->len; index++)
        g_ptr_array_add(preloads, tc_source_ref(g_ptr_array_index(options->preloads, index)));
    g_autoptr(GPtrArray) families = g_ptr_array_copy(report->log->families, NULL, NULL);
    g_autoptr(GPtrArray) maps = g_ptr_array_new_with_free_func((GDestroyNotify)tc_map_free);
    g_autoptr(TcDiagnostics) unheard = tc_diagnostics_new();
    TcExplainer explainer = {
        .report = report,
        .log = report->log,
        .options = {.lookup = lookup, .cancellable = options->cancellable, .preloads = preloads},
        .size = find_size(report->log),
        .families = families,
        .maps = maps,
        .unheard = unheard};
    explain_entries(&explainer);
    g_clear_pointer(&explainer.uses, g_array_unref);
    g_clear_pointer(&explainer.nfss, tc_nfss_free);
    g_clear_pointer(&explainer.character_files, g_ptr_array_unref);
    g_strfreev(explainer.family_files);
    return report;
}

void tc_log_report_free(TcLogReport *report)
{
    g_ptr_array_unref(report->explanations);
    g_clear_pointer(&report->typesetter, tc_typesetter_free);
    tc_shelf_free(report->shelf);
    g_hash_table_unref(report->files);
    tc_diagnostics_free(report->diagnostics);
    tc_log_free(report->log);
    tc_arena_free(report->arena);
    g_free(report);
}

char *tc_log_place_describe(const TcLogPlace *place)
{
    if (!place->file)
        return NULL;
    g_autofree char *name = tc_text_for_people(g_str_has_prefix(place->file, "./") ? place->file + 2
                                               : *place->file == '/' ? strrchr(place->file, '/') + 1
                                                                     : place->file);
    if (place->later)
        return g_strdup_printf(_("%s, from line %u on"), name, place->line);
    return place->line ? g_strdup_printf("%s:%u", name, place->line) : g_steal_pointer(&name);
}

char *tc_log_summarize(const TcLog *log)
{
    const guint errors = log->counts[TC_LOG_ERROR];
    const guint warnings = log->counts[TC_LOG_WARNING];
    const guint notes = log->counts[TC_LOG_NOTE];
    if (log->entries->len == 0)
        return g_strdup(_("The log has no complaint about fonts"));
    g_autofree char *first =
        g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u error", "%u errors", errors), errors);
    g_autofree char *second =
        g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u warning", "%u warnings", warnings), warnings);
    g_autofree char *third =
        g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u note", "%u notes", notes), notes);
    return g_strdup_printf(_("%s, %s and %s about fonts"), first, second, third);
}
