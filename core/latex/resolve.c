/* The first half of font selection: from a request to a declared shape. */
#include "latex/private.h"

static const char *advice_for(const char *problem)
{
    static const char *const advice[][2] = {
        {"bad-defaults", N_("Name a declared font in \\DeclareFontSubstitution.")},
        {"bad-error-font", N_("Name a declared font in \\DeclareErrorFont.")},
        {"bad-size", N_("Correct the factor or size in the size list.")},
        {"bad-tfm", N_("Install the font again, or make its TFM file anew.")},
        {"missing-fd", N_("Check the family's name and encoding, or install its .fd file.")},
        {"missing-size", N_("Add a range such as <-> to the size list.")},
        {"missing-substitute", N_("Declare the substitute, or name a shape that is declared.")},
        {"missing-tfm", N_("Install the font, or correct its name in the size list.")},
        {"size-function", N_("Correct the function's name, or declare it with \\DeclareSizeFunction.")},
        {"substitution-cycle", N_("Let one of these shapes name a font.")},
        {"undefined-shape",
         N_("Declare the shape in the family's .fd file, or choose one that it declares.")},
        {"unknown-encoding", N_("Check the encoding's name, or load the file that declares it.")},
    };
    for (gsize index = 0; index < G_N_ELEMENTS(advice); index++)
        if (g_strcmp0(advice[index][0], problem) == 0)
            return _(advice[index][1]);
    return NULL;
}

void tc_selection_link(TcSelection *selection, TcFontLink link, const char *format, ...)
{
    TcNfss *nfss = selection->nfss;
    if (selection->quiet)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *reason = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    link.reason = reason;
    link.advice = link.advice ? link.advice : advice_for(link.problem);
    const char **texts[] = {&link.subject, &link.reason, &link.path, &link.warning, &link.advice};
    for (gsize index = 0; index < G_N_ELEMENTS(texts); index++)
        if (*texts[index])
            *texts[index] = tc_arena_intern(selection->chain->arena, *texts[index]);
    g_array_append_val(selection->chain->links, link);
    if (link.problem)
        tc_diagnostics_add(nfss->diagnostics, link.severity, link.problem,
                           link.span.source ? link.span : (TcSpan){nfss->subject, 0, 0}, "%s: %s",
                           link.subject, reason);
}

static gboolean has_link(const TcFontChain *chain, TcLinkKind kind, const char *subject)
{
    for (guint index = 0; index < chain->links->len; index++) {
        const TcFontLink *link = &g_array_index(chain->links, TcFontLink, index);
        if (link->kind == kind && g_str_equal(link->subject, subject))
            return TRUE;
    }
    return FALSE;
}

void tc_selection_load(TcSelection *selection, const TcNfssName *name)
{
    TcNfss *nfss = selection->nfss;
    TcFontLink link = {.kind = TC_LINK_FILE,
                       .subject = tc_nfss_format(nfss, "%s/%s", name->encoding, name->family)};
    tc_nfss_load_family(nfss, name);
    if (has_link(selection->chain, link.kind, link.subject))
        return;

    const TcNfssFamily *family = tc_nfss_find_family(nfss, name);
    TcSource *file =
        g_hash_table_lookup(nfss->fd_files, tc_nfss_format(nfss, "%s+%s", name->encoding, name->family));
    g_autofree char *file_name =
        g_ascii_strdown(tc_nfss_format(nfss, "%s%s.fd", name->encoding, name->family), -1);
    link.span = family ? family->origin.site : (TcSpan){file, 0, 0};
    link.path = link.span.source ? link.span.source->path : NULL;
    if (file) {
        tc_selection_link(selection, link, _("the family is loaded from its .fd file"));
    } else if (family) {
        tc_selection_link(selection, link, _("the family is declared already, so LaTeX does not look for %s"),
                          file_name);
    } else {
        link.problem = "missing-fd";
        tc_selection_link(selection, link, _("the family is not declared, and there is no %s"), file_name);
    }
}

const TcNfssShape *tc_selection_find(TcSelection *selection, const TcNfssName *name)
{
    const TcNfssShape *shape = tc_nfss_find_shape(selection->nfss, name);
    return shape ? shape : g_hash_table_lookup(selection->nfss->aliases, tc_nfss_key(selection->nfss, name));
}

const TcNfssShape *tc_selection_error_font(TcSelection *selection)
{
    TcNfss *nfss = selection->nfss;
    TcFontLink link = {.kind = TC_LINK_ERROR_FONT,
                       .subject = tc_nfss_key(nfss, &nfss->error_font),
                       .span = nfss->error_origin.site};
    tc_nfss_load_family(nfss, &nfss->error_font);
    const TcNfssShape *shape = tc_nfss_find_shape(nfss, &nfss->error_font);
    if (shape && !has_link(selection->chain, link.kind, link.subject)) {
        tc_selection_link(selection, link, _("LaTeX stops with an error, and goes on with the error font"));
        return shape;
    }
    link.problem = "bad-error-font";
    link.severity = TC_ERROR;
    tc_selection_link(selection, link, _("the error font cannot be loaded either"));
    return NULL;
}

/* Families often have only one of b and bx, or of it and sl, and should lead the other to it. */
static const char *suggest_rule(TcSelection *selection, const TcNfssName *name)
{
    static const char *const twins[][2] = {{"b", "bx"}, {"bx", "b"}, {"it", "sl"}, {"sl", "it"}};
    TcNfss *nfss = selection->nfss;
    TcFontChain *chain = selection->chain;
    for (gsize index = 0; !selection->quiet && index < G_N_ELEMENTS(twins); index++) {
        TcNfssName twin = *name;
        const char **part = twins[index][0][0] == 'b' ? &twin.series : &twin.shape;
        if (!g_str_equal(*part, twins[index][0]))
            continue;
        *part = twins[index][1];
        const TcNfssShape *shape = tc_nfss_find_shape(nfss, &twin);
        const char *back = tc_nfss_format(nfss, "*%s/%s/%s", name->family, name->series, name->shape);
        if (!shape || g_str_has_suffix(shape->spec, back))
            continue;
        chain->missing_shape = tc_arena_intern(chain->arena, tc_nfss_key(nfss, name));
        chain->missing_sizes = tc_arena_intern(
            chain->arena, tc_nfss_format(nfss, "<->ssub*%s/%s/%s", twin.family, twin.series, twin.shape));
        return tc_nfss_format(nfss, _("The family has %s. Declare %s as %s to use that."), shape->key,
                              chain->missing_shape, chain->missing_sizes);
    }
    return NULL;
}

/* Gives up the shape, then the series, then the family. */
static const TcNfssShape *fall_back(TcSelection *selection, TcNfssName name)
{
    TcNfss *nfss = selection->nfss;
    const TcNfssEncoding *encoding = tc_nfss_find_encoding(nfss, name.encoding);
    const gboolean own = encoding && encoding->has_substitution;
    const TcNfssName *defaults = own ? &encoding->defaults : &nfss->error_font;
    TcFontLink link = {.kind = TC_LINK_DEFAULT,
                       .subject = tc_nfss_key(nfss, &name),
                       .problem = "undefined-shape",
                       .span = own ? encoding->defaults_origin.site : nfss->error_origin.site};
    const char *reason = _("the default shape");
    link.advice = suggest_rule(selection, &name);

    name.shape = defaults->shape;
    if (!tc_selection_find(selection, &name)) {
        name.series = defaults->series;
        reason = _("the default series and shape");
    }
    if (!tc_selection_find(selection, &name)) {
        name.family = defaults->family;
        reason = _("the default family, series and shape");
    }
    link.warning = tc_nfss_format(nfss, "LaTeX Font Warning: Font shape `%s' undefined, using `%s' instead.",
                                  link.subject, tc_nfss_key(nfss, &name));
    /* Translators: the first value is a phrase such as "the default shape". */
    tc_selection_link(selection, link, _("not declared, so LaTeX takes %s: %s"), reason,
                      tc_nfss_key(nfss, &name));
    tc_selection_load(selection, &name);

    const TcNfssShape *shape = tc_selection_find(selection, &name);
    if (shape) {
        g_hash_table_insert(selection->nfss->aliases, (gpointer)link.subject, (gpointer)shape);
        /* The kernel's switches ask the reader. */
        if (nfss->listener)
            tc_nfss_define(nfss, link.subject, "", TC_FLAG_GLOBAL);
        return shape;
    }
    link = (TcFontLink){.kind = TC_LINK_DEFAULT,
                        .subject = tc_nfss_key(nfss, &name),
                        .span = link.span,
                        .problem = "bad-defaults",
                        .severity = TC_ERROR};
    tc_selection_link(selection, link, _("the encoding's default font is not declared"));
    return NULL;
}

static const TcNfssShape *pick_shape(TcSelection *selection, const TcNfssName *name)
{
    tc_selection_load(selection, name);
    const TcNfssShape *shape = tc_selection_find(selection, name);
    return shape ? shape : fall_back(selection, *name);
}

static gboolean is_preloaded(const TcNfss *nfss, const char *file)
{
    const GPtrArray *preloads = nfss->options->preloads;
    for (guint index = 0; preloads && index < preloads->len; index++) {
        const TcSource *source = g_ptr_array_index(preloads, index);
        g_autofree char *name = g_path_get_basename(source->name);
        if (g_str_equal(name, file))
            return TRUE;
    }
    return FALSE;
}

const char *tc_nfss_encoding_file(TcNfss *nfss, const char *name)
{
    g_autofree char *file = g_ascii_strdown(tc_nfss_format(nfss, "%senc.def", name), -1);
    return tc_arena_intern(nfss->arena, file);
}

static gboolean check_encoding(TcSelection *selection, const char *name)
{
    TcNfss *nfss = selection->nfss;
    if (tc_nfss_find_encoding(nfss, name))
        return TRUE;
    const char *file = tc_nfss_encoding_file(nfss, name);
    TcSource *source = is_preloaded(nfss, file) ? NULL : tc_nfss_load(nfss, file);
    const TcFontLink link = {.kind = TC_LINK_FILE,
                             .subject = name,
                             .span = {source, 0, 0},
                             .problem = "unknown-encoding",
                             .severity = TC_ERROR,
                             .warning =
                                 tc_nfss_format(nfss, "LaTeX Error: Encoding scheme `%s' unknown.", name)};
    if (source || is_preloaded(nfss, file))
        tc_selection_link(selection, link, _("%s does not declare this encoding"), file);
    else
        tc_selection_link(selection, link, _("the encoding is not declared, and there is no %s"), file);
    return FALSE;
}

/* \begin{document} insists on the default font of every encoding, and loads its family to get it. */
static void check_defaults(TcNfss *nfss)
{
    /* An .fd file may declare further encodings, which LaTeX does not check. */
    const guint count = nfss->lists[TC_LIST_ENCODINGS]->len;
    for (guint index = 0; index < count; index++) {
        const TcNfssEncoding *declared = g_ptr_array_index(nfss->lists[TC_LIST_ENCODINGS], index);
        const TcNfssEncoding *encoding = tc_nfss_find_encoding(nfss, declared->name);
        if (!encoding || tc_nfss_find_shape(nfss, &encoding->defaults))
            continue;
        tc_nfss_load_family_early(nfss, &encoding->defaults);
        if (!tc_nfss_find_shape(nfss, &encoding->defaults))
            tc_diagnostics_add(
                nfss->diagnostics, TC_ERROR, "bad-defaults",
                encoding->has_substitution ? encoding->defaults_origin.site : encoding->origin.site,
                _("the encoding's default font %s is not declared, so \\begin{document} fails"),
                tc_nfss_key(nfss, &encoding->defaults));
    }
}

void tc_nfss_begin_document(TcNfss *nfss, const char *encoding)
{
    tc_nfss_forget_replaced(nfss);
    const char *file = tc_nfss_encoding_file(nfss, encoding);
    const gboolean given = is_preloaded(nfss, file) || g_hash_table_contains(nfss->given_encodings, encoding);
    TcSource *source = given ? NULL : tc_nfss_load(nfss, file);
    if (source)
        tc_tex_read_file(nfss->tex, source);
    for (guint index = 0; index < nfss->given_defs->len; index++)
        tc_tex_read_file(nfss->tex, g_ptr_array_index(nfss->given_defs, index));
    if (tc_nfss_find_encoding(nfss, encoding))
        check_defaults(nfss);
    if (!nfss->for_text || !tc_nfss_is_set(nfss, "init@series@setup"))
        return;

    /* This selects the document's main font, which is nothing that the request can be blamed for. */
    TcDiagnostics *diagnostics = nfss->diagnostics;
    g_autoptr(TcDiagnostics) unheard = tc_diagnostics_new();
    tc_tex_set_diagnostics(nfss->tex, unheard);
    tc_nfss_run(nfss, "init@series@setup");
    tc_tex_set_diagnostics(nfss->tex, diagnostics);
}

static TcFontChain *new_chain(void)
{
    TcFontChain *chain = g_new0(TcFontChain, 1);
    chain->links = g_array_new(FALSE, FALSE, sizeof(TcFontLink));
    chain->arena = tc_arena_new();
    return chain;
}

static void select_font(TcSelection *selection, const TcNfssName *name, int size)
{
    const TcNfssShape *shape = pick_shape(selection, name);
    if (!shape) {
        shape = tc_selection_error_font(selection);
        size = selection->nfss->error_size;
    }
    if (shape)
        tc_selection_follow(selection, shape, size);
}

TcFontChain *tc_nfss_select_name(TcNfss *nfss, const TcNfssName *name, int size)
{
    TcSelection selection = {.nfss = nfss, .chain = new_chain()};
    if (check_encoding(&selection, name->encoding))
        select_font(&selection, name, size);
    return selection.chain;
}

TcFontChain *tc_nfss_select(TcNfss *nfss, const TcFontRequest *request, TcNfssName *name)
{
    TcSelection selection = {.nfss = nfss, .chain = new_chain()};
    *name = (TcNfssName){tc_arena_intern(nfss->arena, request->parts[0]),
                         tc_arena_intern(nfss->arena, request->parts[1]),
                         tc_nfss_normal_series(nfss, tc_arena_intern(nfss->arena, request->parts[2])),
                         tc_arena_intern(nfss->arena, request->parts[3])};
    if (!check_encoding(&selection, name->encoding))
        return selection.chain;

    /* Each switch selects a font, and a missing one counts as declared from then on. */
    for (char **command = request->switches; command && *command; command++) {
        selection.quiet = TRUE;
        pick_shape(&selection, name);
        selection.quiet = FALSE;
        tc_selection_switch(&selection, *command, name);
    }
    select_font(&selection, name, request->size);
    return selection.chain;
}

void tc_nfss_enter_font(TcNfss *nfss, const TcFontRequest *request)
{
    TcNfssName name;
    g_autoptr(TcFontChain) chain = tc_nfss_select(nfss, request, &name);
    /* A font's loading code may define variants. What else it does needs a typesetter, and is not missed. */
    g_autoptr(TcDiagnostics) unheard = tc_diagnostics_new();
    tc_tex_set_diagnostics(nfss->tex, unheard);
    tc_nfss_define(nfss, "cf@encoding", name.encoding, 0);
    if (chain->selected) {
        tc_nfss_run(nfss, "begingroup");
        tc_nfss_run_loading_code(nfss, &chain->selected->name, request->size);
        tc_nfss_run(nfss, "endgroup");
    }
    tc_nfss_run(nfss, tc_nfss_format(nfss, "T@%s", name.encoding));
    tc_tex_set_diagnostics(nfss->tex, nfss->diagnostics);
    tc_nfss_set_current(nfss, &name, request->size);
}

TcFontChain *tc_nfss_resolve(TcNfss *nfss, const TcFontRequest *request)
{
    TcNfssName name;
    g_hash_table_remove_all(nfss->aliases);
    tc_nfss_begin_document(nfss, request->parts[0]);
    TcFontChain *chain = tc_nfss_select(nfss, request, &name);
    tc_tex_finish(nfss->tex);
    return chain;
}

void tc_font_chain_free(TcFontChain *chain)
{
    g_clear_pointer(&chain->diagnostics, tc_diagnostics_free);
    tc_arena_free(chain->arena);
    g_array_unref(chain->links);
    g_free(chain);
}
