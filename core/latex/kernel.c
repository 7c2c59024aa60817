/* LaTeX's starting state. latex.ltx cannot be run without expl3, so only its font declarations are: those
 * that begin a line, with the files that they input. */
#include "latex/private.h"

static const char *const wanted[] = {
    "\\DeclareEncodingSubset",
    "\\DeclareErrorFont",
    "\\DeclareFontSeriesChangeRule",
    "\\DeclareFontShapeChangeRule",
    "\\DeclareTextAccent",
    "\\DeclareTextCommand",
    "\\DeclareTextSymbol",
    "\\UndeclareTextCommand",
    "\\def\\bfseries@",
    "\\def\\mdseries@",
    "\\let\\bfseries@",
    "\\newcommand\\sscdefault",
    "\\newcommand\\swdefault",
    "\\newcommand\\ulcdefault",
};

static gboolean has_at(const TcSource *source, guint at, const char *text)
{
    const gsize length = strlen(text);
    return at + length <= source->text_end && memcmp(source->data + at, text, length) == 0;
}

static gboolean is_wanted(const TcSource *source, guint at)
{
    if (!has_at(source, at, "\\"))
        return FALSE;
    for (gsize index = 0; index < G_N_ELEMENTS(wanted); index++)
        if (source->data[at + 1] == wanted[index][1] && has_at(source, at, wanted[index]))
            return TRUE;
    return FALSE;
}

static guint skip_indent(const TcSource *source, guint at)
{
    while (has_at(source, at, " "))
        at++;
    return at;
}

/* Up to the line where the braces balance and no further argument follows. */
static void read_statement(TcTex *tex, TcSource *source, guint *position, TcTokens *tokens)
{
    int depth = 0;
    do {
        guint at = tokens->length;
        tc_tex_read_line(tex, source, position, tokens);
        for (; at < tokens->length; at++)
            depth += tc_token_nesting(&tokens->items[at]);
    } while (*position < source->text_end &&
             (depth > 0 || has_at(source, skip_indent(source, *position), "{")));
}

/* Some declarations depend on the engine. */
static gboolean guards_declarations(const TcSource *source, guint at)
{
    return has_at(source, at, "\\ifx") &&
           is_wanted(source, skip_indent(source, tc_source_next_line(source, at)));
}

static void read_conditional(TcTex *tex, TcSource *source, guint *position, TcTokens *tokens)
{
    for (gboolean last = FALSE; !last && *position < source->text_end;) {
        last = has_at(source, *position, "\\fi");
        tc_tex_read_line(tex, source, position, tokens);
    }
}

/* Where the kernel inputs one of its font files, reads that file, or the .cfg file that replaces it. */
static void follow_input(TcTex *tex, const TcSource *source, guint at)
{
    static const char opening[] = "\\InputIfFileExists{";
    static const char *const files[][2] = {
        {"fonttext.cfg", "fonttext.ltx"}, {"fontmath.cfg", "fontmath.ltx"}, {"preload.cfg", "preload.ltx"}};
    for (gsize index = 0; index < G_N_ELEMENTS(files) && has_at(source, at, opening); index++) {
        if (!has_at(source, at + (guint)strlen(opening), files[index][0]))
            continue;
        TcSource *file = tc_tex_load(tex, files[index][0], NULL);
        if (!file)
            file = tc_tex_load(tex, files[index][1], NULL);
        if (file)
            tc_tex_read_file(tex, file);
    }
}

/* `borrowed` is NULL unless text is to be set. */
static void run_declarations(TcNfss *nfss, TcSource *source, GHashTable *borrowed)
{
    g_auto(TcTokens) tokens = {0};
    for (guint line = 0, done = 0; line < source->line_starts->len; line++) {
        guint position = g_array_index(source->line_starts, guint, line);
        if (position < done)
            continue;
        follow_input(nfss->tex, source, position);
        if (is_wanted(source, position) || (borrowed && tc_nfss_is_borrowed(borrowed, source, position)))
            read_statement(nfss->tex, source, &position, &tokens);
        else if (guards_declarations(source, position))
            read_conditional(nfss->tex, source, &position, &tokens);
        else
            continue;
        tc_nfss_run_tokens(nfss, &tokens);
        tokens.length = 0;
        done = position;
    }
}

/* A user can do nothing about the kernel, so its problems come down to one warning. */
static void summarize(TcNfss *nfss, TcSource *kernel, const TcDiagnostics *problems)
{
    for (guint index = 0; index < tc_diagnostics_length(problems); index++) {
        const TcDiagnostic *problem = tc_diagnostics_get(problems, index);
        if (problem->severity == TC_ERROR) {
            tc_diagnostics_add(nfss->diagnostics, TC_WARNING, "kernel", problem->span,
                               _("LaTeX's own font declarations could be read only in part: %s"),
                               problem->message);
            return;
        }
    }
    if (nfss->lists[TC_LIST_SHAPES]->len == 0)
        tc_diagnostics_add(nfss->diagnostics, TC_WARNING, "kernel", (TcSpan){kernel, 0, 0},
                           _("no font declarations were found in this LaTeX kernel"));
}

void tc_nfss_read_kernel(TcNfss *nfss)
{
    TcInstallation *installation = tc_lookup_installation(nfss->options->lookup);
    g_autofree char *path = tc_installation_find(installation, "latex.ltx");
    g_autoptr(TcSource) kernel = path ? tc_source_load(path, NULL) : NULL;
    if (!kernel) {
        tc_diagnostics_add(
            nfss->diagnostics, TC_WARNING, "kernel", (TcSpan){nfss->subject, 0, 0},
            tc_installation_exists(installation)
                ? _("latex.ltx cannot be read, so LaTeX's own encodings and fonts are unknown")
                : _("no TeX is found on PATH, so LaTeX's own encodings and fonts are unknown"));
        return;
    }

    /* The format was made from the kernel's own files, whatever copies the user has. */
    g_autofree char *folder = g_path_get_dirname(kernel->path);
    g_autoptr(TcDiagnostics) problems = tc_diagnostics_new();
    tc_tex_set_first_folder(nfss->tex, folder);
    tc_tex_set_diagnostics(nfss->tex, problems);
    g_autoptr(GHashTable) borrowed = nfss->for_text ? tc_nfss_prepare_borrowing(nfss) : NULL;
    tc_nfss_run(nfss, "makeatletter");
    run_declarations(nfss, kernel, borrowed);
    TcSource *utf8 = borrowed ? tc_tex_load(nfss->tex, "utf8.def", NULL) : NULL;
    if (utf8) {
        run_declarations(nfss, utf8, borrowed);
        tc_nfss_run(nfss, "nonfrenchspacing");
    }
    tc_nfss_run(nfss, "makeatother");
    tc_tex_set_diagnostics(nfss->tex, nfss->diagnostics);
    tc_tex_set_first_folder(nfss->tex, NULL);
    summarize(nfss, kernel, problems);
}
