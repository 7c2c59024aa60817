/* One reader stands for every fresh document. It keeps a checkpoint after the preamble, after the last
 * request's encoding and after its family, and each answer is taken back. */
#include "layout/setter.h"

typedef enum { STAGE_PREAMBLE, STAGE_ENCODING, STAGE_FAMILY, STAGES } Stage;

struct TcTypesetter {
    TcFontSet *fonts;
    TcReadOptions options;
    TcNfss *nfss;
    TcSource *subject;

    guint reached; /* how many stages have their checkpoint */
    char *names[STAGES];
    TcDiagnostics *problems[STAGES];
    TcDiagnostics *unheard;

    TcArena *arena;       /* for what is handed out */
    GHashTable *shapes;   /* "T1/ptm" to a GPtrArray */
    GHashTable *commands; /* an encoding, or a font of a relaxed one, to a GArray */
    GPtrArray *listings;  /* owns the GArrays */
};

static void leave_stages(TcTypesetter *typesetter, Stage first)
{
    for (; typesetter->reached > first; typesetter->reached--) {
        tc_nfss_pop_checkpoint(typesetter->nfss);
        g_clear_pointer(&typesetter->names[typesetter->reached - 1], g_free);
        g_clear_pointer(&typesetter->problems[typesetter->reached - 1], tc_diagnostics_free);
    }
}

/* Takes back what an answer did. */
static void finish(TcTypesetter *typesetter)
{
    tc_diagnostics_free(typesetter->unheard);
    typesetter->unheard = tc_diagnostics_new();
    tc_nfss_report_to(typesetter->nfss, typesetter->subject, typesetter->unheard);
    tc_nfss_roll_back(typesetter->nfss);
}

static void reach(TcTypesetter *typesetter, const TcFontRequest *request, Stage last)
{
    const TcNfssName name = {request->parts[0], request->parts[1], "", ""};
    for (Stage stage = STAGE_ENCODING; stage <= last; stage++) {
        const char *part = stage == STAGE_ENCODING ? name.encoding : name.family;
        if (g_strcmp0(typesetter->names[stage], part) == 0)
            continue;
        leave_stages(typesetter, stage);
        finish(typesetter);
        typesetter->names[stage] = g_strdup(part);
        typesetter->problems[stage] = tc_diagnostics_new();
        tc_nfss_report_to(typesetter->nfss, typesetter->subject, typesetter->problems[stage]);
        if (stage == STAGE_ENCODING)
            tc_nfss_begin_document(typesetter->nfss, name.encoding);
        else if (tc_nfss_find_encoding(typesetter->nfss, name.encoding))
            tc_nfss_load_family(typesetter->nfss, &name);
        tc_nfss_push_checkpoint(typesetter->nfss);
        typesetter->reached++;
    }
    leave_stages(typesetter, last + 1);
    finish(typesetter);
}

static void begin_answer(TcTypesetter *typesetter, const TcFontRequest *request, TcSource *subject,
                         TcDiagnostics *diagnostics)
{
    reach(typesetter, request, STAGE_FAMILY);
    for (Stage stage = 0; stage < STAGES; stage++)
        tc_copy_diagnostics(diagnostics, typesetter->problems[stage]);
    tc_nfss_report_to(typesetter->nfss, subject, diagnostics);
}

TcTypesetter *tc_typesetter_new(TcFontSet *fonts, const TcReadOptions *options)
{
    TcTypesetter *typesetter = g_new(TcTypesetter, 1);
    *typesetter = (TcTypesetter){
        .fonts = fonts,
        .options = {.lookup = tc_lookup_ref(options->lookup),
                    .cancellable = options->cancellable,
                    .preloads = tc_source_array_new()},
        .subject = tc_source_new_from_text("LaTeX", ""),
        .reached = 1,
        .problems = {tc_diagnostics_new()},
        .unheard = tc_diagnostics_new(),
        .arena = tc_arena_new(),
        .shapes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_ptr_array_unref),
        .commands = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
        .listings = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref)};
    for (guint index = 0; options->preloads && index < options->preloads->len; index++)
        g_ptr_array_add(typesetter->options.preloads,
                        tc_source_ref(g_ptr_array_index(options->preloads, index)));
    typesetter->nfss =
        tc_nfss_new_for_text(typesetter->subject, &typesetter->options, typesetter->problems[STAGE_PREAMBLE]);
    typesetter->options.cancellable = NULL;
    tc_nfss_push_checkpoint(typesetter->nfss);
    return typesetter;
}

void tc_typesetter_free(TcTypesetter *typesetter)
{
    leave_stages(typesetter, STAGE_PREAMBLE);
    tc_nfss_free(typesetter->nfss);
    g_ptr_array_unref(typesetter->listings);
    g_hash_table_unref(typesetter->commands);
    g_hash_table_unref(typesetter->shapes);
    tc_arena_free(typesetter->arena);
    tc_diagnostics_free(typesetter->unheard);
    tc_source_unref(typesetter->subject);
    g_ptr_array_unref(typesetter->options.preloads);
    tc_lookup_unref(typesetter->options.lookup);
    g_free(typesetter);
}

static void start_anew(TcTypesetter *typesetter)
{
    leave_stages(typesetter, STAGE_ENCODING);
    finish(typesetter);
    g_hash_table_remove_all(typesetter->shapes);
    g_hash_table_remove_all(typesetter->commands);
}

void tc_typesetter_use_fd(TcTypesetter *typesetter, TcSource *source)
{
    start_anew(typesetter);
    tc_nfss_use_fd(typesetter->nfss, source);
}

void tc_typesetter_use_def(TcTypesetter *typesetter, TcSource *source)
{
    start_anew(typesetter);
    tc_nfss_use_def(typesetter->nfss, source);
}

TcFontChain *tc_typesetter_resolve(TcTypesetter *typesetter, const TcFontRequest *request)
{
    g_autofree char *font = g_strjoinv("/", request->parts);
    g_autoptr(TcSource) subject = tc_source_new_from_text(font, font);
    TcDiagnostics *diagnostics = tc_diagnostics_new();
    TcNfssName name;
    begin_answer(typesetter, request, subject, diagnostics);
    TcFontChain *chain = tc_nfss_select(typesetter->nfss, request, &name);
    tc_tex_finish(tc_nfss_reader(typesetter->nfss));
    chain->diagnostics = diagnostics;
    finish(typesetter);
    return chain;
}

TcLine *tc_typesetter_set(TcTypesetter *typesetter, const TcFontRequest *request, const char *text)
{
    const gboolean fits = strnlen(text, TC_MAX_LINE_BYTES + 1) <= TC_MAX_LINE_BYTES;
    g_autoptr(TcSource) source = tc_source_new_from_text(_("text"), fits ? text : "");
    TcLine *line = tc_line_new(source);
    if (!fits) {
        tc_diagnostics_add(line->diagnostics, TC_ERROR, "limit", (TcSpan){source, 0, 0},
                           _("the text has more than %d bytes"), TC_MAX_LINE_BYTES);
        return line;
    }
    begin_answer(typesetter, request, source, line->diagnostics);
    tc_setter_set(typesetter->nfss, typesetter->fonts, request, line);
    finish(typesetter);
    return line;
}

TcShapeStatus tc_typesetter_shape_status(TcTypesetter *typesetter, const TcFontRequest *request)
{
    g_autoptr(TcFontChain) chain = tc_typesetter_resolve(typesetter, request);
    TcShapeStatus status = chain->tfm_path ? TC_SHAPE_REAL : TC_SHAPE_BROKEN;
    for (guint index = 0; index < chain->links->len && status != TC_SHAPE_BROKEN; index++) {
        const TcFontLink *link = &g_array_index(chain->links, TcFontLink, index);
        if (link->problem && link->severity == TC_ERROR)
            status = TC_SHAPE_BROKEN;
        else if (link->kind == TC_LINK_DEFAULT)
            status = TC_SHAPE_DEFAULTED;
        else if (link->kind == TC_LINK_SIZE && status == TC_SHAPE_REAL &&
                 !g_str_equal(link->subject, chain->selected->key))
            status = TC_SHAPE_SUBSTITUTED;
    }
    return status;
}

GPtrArray *tc_typesetter_shapes(TcTypesetter *typesetter, const TcFontRequest *request)
{
    g_autofree char *key = g_strjoin("/", request->parts[0], request->parts[1], NULL);
    GPtrArray *shapes = g_hash_table_lookup(typesetter->shapes, key);
    if (shapes)
        return g_ptr_array_copy(shapes, NULL, NULL);

    shapes = g_ptr_array_new();
    reach(typesetter, request, STAGE_FAMILY);
    tc_nfss_list_shapes(typesetter->nfss, &(TcNfssName){request->parts[0], request->parts[1], "", ""},
                        shapes);
    for (guint index = 0; index < shapes->len; index++)
        shapes->pdata[index] = (gpointer)tc_nfss_copy_shape(typesetter->arena, shapes->pdata[index]);
    if (shapes->len > 0)
        g_hash_table_insert(typesetter->shapes, g_steal_pointer(&key), g_ptr_array_copy(shapes, NULL, NULL));
    return shapes;
}

/* In a relaxed encoding, what a command gives depends on the whole request. */
static gboolean reach_commands(TcTypesetter *typesetter, const TcFontRequest *request)
{
    reach(typesetter, request, STAGE_ENCODING);
    if (!tc_nfss_is_relaxed(typesetter->nfss, request->parts[0]))
        return FALSE;
    reach(typesetter, request, STAGE_FAMILY);
    tc_nfss_enter_font(typesetter->nfss, request);
    return TRUE;
}

const GArray *tc_typesetter_commands(TcTypesetter *typesetter, const TcFontRequest *request)
{
    g_autofree char *name = g_strjoinv("/", request->parts);
    g_autofree char *switches = request->switches ? g_strjoinv(",", request->switches) : NULL;
    g_autofree char *font = g_strconcat(name, " ", switches, NULL);
    GArray *entries = g_hash_table_lookup(typesetter->commands, request->parts[0]);
    entries = entries ? entries : g_hash_table_lookup(typesetter->commands, font);
    if (entries)
        return entries;
    const gboolean relaxed = reach_commands(typesetter, request);
    entries = tc_commands_list(typesetter->nfss, request->parts[0], typesetter->arena);
    g_hash_table_insert(typesetter->commands, g_strdup(relaxed ? font : request->parts[0]), entries);
    g_ptr_array_add(typesetter->listings, entries);
    finish(typesetter);
    return entries;
}

void tc_typesetter_trace_command(TcTypesetter *typesetter, const TcFontRequest *request,
                                 const TcCommandEntry *entry, TcTrail *trail)
{
    reach_commands(typesetter, request);
    tc_commands_trace(typesetter->nfss, request->parts[0], entry, trail);
    finish(typesetter);
}

TcFontVariants *tc_typesetter_variants(TcTypesetter *typesetter, const TcFontRequest *request)
{
    reach(typesetter, request, STAGE_FAMILY);
    tc_nfss_enter_font(typesetter->nfss, request);
    TcFontVariants *variants = tc_nfss_font_variants(typesetter->nfss);
    finish(typesetter);
    return variants;
}

TcVariantSearch *tc_typesetter_search(TcTypesetter *typesetter, const TcFontRequest *request,
                                      const char *command, const char *argument)
{
    g_autofree char *font = g_strjoinv("/", request->parts);
    g_autoptr(TcSource) subject = tc_source_new_from_text(font, font);
    TcDiagnostics *diagnostics = tc_diagnostics_new();
    begin_answer(typesetter, request, subject, diagnostics);
    tc_nfss_enter_font(typesetter->nfss, request);
    TcVariantSearch *search = tc_nfss_search_twice(typesetter->nfss, command, argument);
    search->diagnostics = diagnostics;
    if (search->outcome == TC_OUTCOME_ERROR && tc_nfss_find_encoding(typesetter->nfss, request->parts[0])) {
        const TcFontLink *link = tc_trail_get(search->trail, tc_trail_length(search->trail) - 1);
        tc_diagnostics_add(diagnostics, link->severity, g_intern_string(link->problem),
                           link->span.source ? link->span : (TcSpan){subject, 0, 0}, "%s: %s", link->subject,
                           link->reason);
    }
    finish(typesetter);
    return search;
}
