/* A document and its packages cannot be run, so only their font declarations outside all braces are. Each
 * file becomes an excerpt in which the rest is blank, so that every place stays what it is. */
#include "explain/private.h"

#include "font/map.h"

static const struct {
    const char *name;
    guint arguments;
} declarations[] = {
    {"\\DeclareEncodingSubset", 3}, {"\\DeclareFontEncoding", 3},     {"\\DeclareFontFamily", 3},
    {"\\DeclareFontShape", 6},      {"\\DeclareFontSubstitution", 4}, {"\\pdfmapline", 1},
};

enum { MAX_ARGUMENTS = 6, MAX_DECLARATION_BYTES = 4096 };

typedef struct {
    TcExplainer *explainer;
    TcSource *source;
    char *tex, *map; /* the excerpts; NULL while they are all blank */
    GString *loads;  /* reads the .fd files that the declarations add to */
} Scan;

static guint skip_token(const TcSource *source, guint at)
{
    const char *text = source->data;
    if (text[at] == '%')
        return tc_source_line_end(source, at);
    if (text[at++] != '\\' || at == source->text_end)
        return at;
    const guint start = at;
    while (at < source->text_end && (g_ascii_isalpha(text[at]) || text[at] == '@'))
        at++;
    return MAX(at, start + 1);
}

/* FALSE if it does not end, or is part of a macro's definition. */
static gboolean read_argument(TcSource *source, guint *at, guint limit, TcSpan *inside)
{
    const char *text = source->data;
    while (*at < limit && (g_ascii_isspace(text[*at]) || text[*at] == '%'))
        *at = skip_token(source, *at);
    const guint start = *at;
    int depth = 0;
    do {
        if (*at >= limit || text[*at] == '#')
            return FALSE;
        depth += (text[*at] == '{') - (text[*at] == '}');
        *at = skip_token(source, *at);
    } while (depth > 0);
    const guint braces = text[start] == '{';
    *inside = (TcSpan){source, start + braces, *at - braces};
    return depth == 0 && (braces || text[start] == '\\');
}

static void keep(char **excerpt, const TcSource *source, guint start, guint end)
{
    if (!*excerpt) {
        *excerpt = g_malloc(source->size);
        for (guint at = 0; at < source->size; at++)
            (*excerpt)[at] = source->data[at] == '\n' || source->data[at] == '\r' ? source->data[at] : ' ';
    }
    memcpy(*excerpt + start, source->data + start, end - start);
}

static gboolean was_read(const TcLog *log, const char *name)
{
    for (guint index = 0; index < log->files->len; index++) {
        g_autofree char *other = g_path_get_basename(g_ptr_array_index(log->files, index));
        if (g_ascii_strcasecmp(name, other) == 0)
            return TRUE;
    }
    return FALSE;
}

/* FALSE if it is known already. */
static gboolean add_family(TcExplainer *self, const char *name)
{
    for (guint index = self->log->families->len; index < self->families->len; index++)
        if (g_str_equal(((const TcLogFamily *)g_ptr_array_index(self->families, index))->name, name))
            return FALSE;
    if (self->families->len >= TC_MAX_LOG_FILES)
        return FALSE;
    const TcLogFamily family = {.name = tc_arena_intern(self->report->arena, name)};
    g_ptr_array_add(self->families, tc_arena_copy(self->report->arena, &family, sizeof family));
    return TRUE;
}

static void note_family(Scan *scan, const TcSpan *arguments)
{
    g_autofree char *encoding = tc_span_text(arguments[0]);
    g_autofree char *family = tc_span_text(arguments[1]);
    g_autofree char *name = g_strjoin("/", encoding, family, NULL);
    g_autofree char *file = g_strconcat(encoding, family, ".fd", NULL);
    if (!strchr(name, '\\') && add_family(scan->explainer, name) && was_read(scan->explainer->log, file))
        g_string_append_printf(scan->loads, "\\LoadFontDefinitionFile{%s}{%s}\n", encoding, family);
}

/* Gives the end of the declaration that begins with `command`, or else that of `command`. */
static guint read_declaration(Scan *scan, TcSpan command)
{
    TcSource *source = scan->source;
    const guint limit = MIN(source->text_end, command.end + MAX_DECLARATION_BYTES);
    for (gsize index = 0; index < G_N_ELEMENTS(declarations); index++) {
        const char *name = declarations[index].name;
        if (strlen(name) != command.end - command.start ||
            memcmp(name, source->data + command.start, strlen(name)) != 0)
            continue;
        TcSpan arguments[MAX_ARGUMENTS] = {{0}};
        guint at = command.end;
        for (guint argument = 0; argument < declarations[index].arguments; argument++)
            if (!read_argument(source, &at, limit, &arguments[argument]))
                return command.end;
        if (g_str_equal(name, "\\pdfmapline")) {
            const char mode = source->data[arguments[0].start];
            arguments[0].start += mode == '+' || mode == '=';
            if (mode != '-')
                keep(&scan->map, source, arguments[0].start, arguments[0].end);
            return at;
        }
        keep(&scan->tex, source, command.start, at);
        if (g_str_equal(name, "\\DeclareFontFamily") || g_str_equal(name, "\\DeclareFontShape"))
            note_family(scan, arguments);
        return at;
    }
    return command.end;
}

/* Takes over `text`. */
static TcSource *new_excerpt(const TcSource *source, char *text)
{
    g_autoptr(GBytes) bytes = g_bytes_new_take(text, source->size);
    return tc_source_new(source->name, source->path, bytes);
}

static void add_map(TcExplainer *self, TcSource *source, gboolean is_default)
{
    g_ptr_array_add(self->maps, tc_map_open(source));
    if (!is_default)
        tc_shelf_add_map(self->report->shelf, source);
}

static void scan_file(TcExplainer *self, TcSource *source, GPtrArray *excerpts, GString *loads)
{
    Scan scan = {self, source, NULL, NULL, loads};
    guint depth = 0;
    for (guint at = source->text_start; at < source->text_end;) {
        const char first = source->data[at];
        const guint end = skip_token(source, at);
        depth += first == '{';
        depth -= first == '}' && depth > 0;
        at = first == '\\' && depth == 0 ? read_declaration(&scan, (TcSpan){source, at, end}) : end;
    }
    if (scan.tex)
        g_ptr_array_add(excerpts, new_excerpt(source, scan.tex));
    if (scan.map) {
        g_autoptr(TcSource) lines = new_excerpt(source, scan.map);
        add_map(self, lines, FALSE);
    }
}

static gboolean may_declare(const char *name)
{
    static const char *const suffixes[] = {".tex", ".sty", ".cls", ".clo", ".cfg", ".def", ".ldf", ".ltx"};
    for (gsize index = 0; index < G_N_ELEMENTS(suffixes); index++)
        if (g_str_has_suffix(name, suffixes[index]))
            return TRUE;
    return FALSE;
}

static void read_file(TcExplainer *self, const char *name, GPtrArray *excerpts, GString *loads)
{
    const gboolean is_map = g_str_has_suffix(name, ".map");
    const gboolean is_encoding = g_str_has_suffix(name, "enc.def") && !g_str_has_suffix(name, "/tuenc.def");
    const gboolean is_family = g_str_has_suffix(name, ".fd");
    TcSource *source = is_map || is_family || may_declare(name) ? tc_explain_load(self, name) : NULL;
    if (!source && (is_map || is_encoding || is_family)) {
        const char *text = self->log->source->data;
        const char *place = g_strstr_len(text, self->log->source->size, name);
        const guint start = place ? (guint)(place - text) : 0;
        tc_diagnostics_add(self->report->diagnostics, TC_WARNING, "missing-file",
                           (TcSpan){self->log->source, start, start},
                           _("TeX read %s, which cannot be found now, so some causes are unknown"), name);
    }
    if (!source || is_family)
        return;
    if (is_map)
        add_map(self, source, g_str_has_suffix(name, "/pdftex.map"));
    else if (is_encoding)
        g_ptr_array_add(self->options.preloads, tc_source_ref(source));
    else
        scan_file(self, source, excerpts, loads);
}

void tc_explain_read_declarations(TcExplainer *self)
{
    GPtrArray *excerpts = tc_source_array_new();
    g_autoptr(GString) loads = g_string_new(NULL);
    for (guint index = 0; index < self->log->files->len; index++)
        if (!g_cancellable_is_cancelled(self->options.cancellable))
            read_file(self, g_ptr_array_index(self->log->files, index), excerpts, loads);
    g_ptr_array_add(self->options.preloads, tc_source_new_from_text("", loads->str));
    g_ptr_array_extend_and_steal(self->options.preloads, excerpts);
    /* The format holds these, so no log speaks of them. */
    add_family(self, "OT1/cmss");
    add_family(self, "OT1/cmtt");
}
