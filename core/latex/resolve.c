/* The first half of font selection: from a request to a declared shape. */
#include "latex/private.h"

void tc_selection_link(TcSelection *selection, TcFontLink link, const char *format, ...)
{
    TcNfss *nfss = selection->nfss;
    if (selection->quiet)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *reason = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    link.reason = tc_arena_intern(nfss->arena, reason);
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
    return shape ? shape : g_hash_table_lookup(selection->aliases, tc_nfss_key(selection->nfss, name));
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

    name.shape = defaults->shape;
    if (!tc_selection_find(selection, &name)) {
        name.series = defaults->series;
        reason = _("the default series and shape");
    }
    if (!tc_selection_find(selection, &name)) {
        name.family = defaults->family;
        reason = _("the default family, series and shape");
    }
    /* Translators: the first value is a phrase such as "the default shape". */
    tc_selection_link(selection, link, _("not declared, so LaTeX takes %s: %s"), reason,
                      tc_nfss_key(nfss, &name));
    tc_selection_load(selection, &name);

    const TcNfssShape *shape = tc_selection_find(selection, &name);
    if (shape) {
        g_hash_table_insert(selection->aliases, (gpointer)link.subject, (gpointer)shape);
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

static gboolean load_encoding(TcSelection *selection, const char *name)
{
    TcNfss *nfss = selection->nfss;
    g_autofree char *file = g_ascii_strdown(tc_nfss_format(nfss, "%senc.def", name), -1);
    TcSource *source = is_preloaded(nfss, file) ? NULL : tc_tex_load(nfss->tex, file, NULL);
    if (source)
        tc_tex_read_file(nfss->tex, source);
    if (tc_nfss_find_encoding(nfss, name))
        return TRUE;

    const TcFontLink link = {.kind = TC_LINK_FILE,
                             .subject = name,
                             .span = {source, 0, 0},
                             .problem = "unknown-encoding",
                             .severity = TC_ERROR};
    if (source || is_preloaded(nfss, file))
        tc_selection_link(selection, link, _("%s does not declare this encoding"), file);
    else
        tc_selection_link(selection, link, _("the encoding is not declared, and there is no %s"), file);
    return FALSE;
}

/* \begin{document} insists on the default font of every encoding, and loads its family to get it. */
static void begin_document(TcNfss *nfss)
{
    /* An .fd file may declare further encodings, which LaTeX does not check. */
    const guint count = nfss->encodings->len;
    for (guint index = 0; index < count; index++) {
        const TcNfssEncoding *declared = g_ptr_array_index(nfss->encodings, index);
        const TcNfssEncoding *encoding = tc_nfss_find_encoding(nfss, declared->name);
        if (!encoding || tc_nfss_find_shape(nfss, &encoding->defaults))
            continue;
        tc_nfss_load_family(nfss, &encoding->defaults);
        if (!tc_nfss_find_shape(nfss, &encoding->defaults))
            tc_diagnostics_add(
                nfss->diagnostics, TC_ERROR, "bad-defaults",
                encoding->has_substitution ? encoding->defaults_origin.site : encoding->origin.site,
                _("the encoding's default font %s is not declared, so \\begin{document} fails"),
                tc_nfss_key(nfss, &encoding->defaults));
    }
}

static void select_font(TcSelection *selection, const TcFontRequest *request)
{
    TcNfss *nfss = selection->nfss;
    TcNfssName name = {tc_arena_intern(nfss->arena, request->parts[0]),
                       tc_arena_intern(nfss->arena, request->parts[1]),
                       tc_nfss_normal_series(nfss, tc_arena_intern(nfss->arena, request->parts[2])),
                       tc_arena_intern(nfss->arena, request->parts[3])};
    if (!load_encoding(selection, name.encoding))
        return;
    begin_document(nfss);

    /* Each switch selects a font, and a missing one counts as declared from then on. */
    for (char **command = request->switches; command && *command; command++) {
        selection->quiet = TRUE;
        pick_shape(selection, &name);
        selection->quiet = FALSE;
        tc_selection_switch(selection, *command, &name);
    }

    int size = request->size;
    const TcNfssShape *shape = pick_shape(selection, &name);
    if (!shape) {
        shape = tc_selection_error_font(selection);
        size = nfss->error_size;
    }
    if (shape)
        tc_selection_follow(selection, shape, size);
}

TcFontChain *tc_nfss_resolve(TcNfss *nfss, const TcFontRequest *request)
{
    TcFontChain *chain = g_new0(TcFontChain, 1);
    chain->links = g_array_new(FALSE, FALSE, sizeof(TcFontLink));
    g_autoptr(GHashTable) aliases = g_hash_table_new(g_str_hash, g_str_equal);
    select_font(&(TcSelection){.nfss = nfss, .chain = chain, .aliases = aliases}, request);
    tc_tex_finish(nfss->tex);
    return chain;
}

void tc_font_chain_free(TcFontChain *chain)
{
    g_array_unref(chain->links);
    g_free(chain);
}
