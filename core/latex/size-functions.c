/* The second half of font selection: through size lists and their functions to a TFM file. */
#include "latex/private.h"

#include "font/tfm.h"

/* LaTeX warns of another size only beyond 0.4pt. */
enum { SILENT_DIFFERENCE = 26214 };

typedef enum { SCALE, APPEND_SIZE, APPEND_CENTIPOINTS, SUBSTITUTE, FIX, DECLARED, UNKNOWN } Function;

/* Where the search stands. `size` is text, because gen appends it as the list spells it. */
typedef struct {
    const TcNfssShape *shape; /* NULL once the search is over */
    const char *size;
} Place;

static Function function_of(TcNfss *nfss, const TcNfssRange *range)
{
    static const struct {
        const char *name;
        Function function;
    } functions[] = {
        {"", SCALE},
        {"s", SCALE},
        {"subf", SCALE},
        {"ssubf", SCALE},
        {"gen", APPEND_SIZE},
        {"sgen", APPEND_SIZE},
        {"genb", APPEND_CENTIPOINTS},
        {"sgenb", APPEND_CENTIPOINTS},
        {"sub", SUBSTITUTE},
        {"ssub", SUBSTITUTE},
        {"alias", SUBSTITUTE},
        {"fixed", FIX},
        {"sfixed", FIX},
    };
    if (tc_nfss_is_set(nfss, tc_nfss_format(nfss, "s@fct@%s", range->function)))
        return DECLARED;
    for (gsize index = 0; index < G_N_ELEMENTS(functions); index++)
        if (g_str_equal(functions[index].name, range->function))
            return functions[index].function;
    return UNKNOWN;
}

static const char *size_text(TcNfss *nfss, int size)
{
    g_autofree char *text = tc_nfss_format_size(size);
    return tc_arena_intern(nfss->arena, text);
}

static int size_at(const Place *place)
{
    int size = 0;
    tc_nfss_parse_decimal(place->size, &size);
    return size;
}

/* A shape that a macro made is found at the call, and any other at the entry itself. */
static TcFontLink link_at(const Place *place, const TcNfssRange *range)
{
    const TcNfssOrigin *origin = &place->shape->origin;
    const gboolean direct =
        origin->site.source == origin->span.source && origin->site.start == origin->span.start;
    return (TcFontLink){.kind = TC_LINK_SIZE,
                        .subject = place->shape->key,
                        .span = range && direct ? range->span : origin->site};
}

static TcFontLink broken(TcFontLink link, const char *problem)
{
    link.problem = problem;
    link.severity = TC_ERROR;
    return link;
}

static const char *spell_entry(TcNfss *nfss, const TcNfssRange *range)
{
    return tc_nfss_format(nfss, "<%s> %s%s%s%s%s%s", range->sizes, range->function,
                          *range->function ? "*" : "", *range->option ? "[" : "", range->option,
                          *range->option ? "]" : "", range->argument);
}

typedef struct {
    const char *name, *path; /* as found, and absolute */
    int design_size;         /* in sp; 0 if TeX would not load the file */
} Metrics;

static const Metrics *find_metrics(TcNfss *nfss, const char *file, const TcSource *referrer)
{
    const char *key = tc_nfss_format(nfss, "%s\n%s", referrer && referrer->path ? referrer->path : "", file);
    Metrics *metrics = g_hash_table_lookup(nfss->metrics, key);
    if (metrics)
        return metrics;
    g_autofree char *found = tc_lookup_find(nfss->options->lookup, file, referrer);
    if (!found)
        return NULL;
    g_autoptr(TcSource) source = tc_lookup_load(nfss->options->lookup, found, NULL, NULL);
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcTfm) tfm = source ? tc_tfm_read(source, diagnostics) : NULL;
    metrics = tc_arena_alloc(nfss->lasting, sizeof *metrics);
    *metrics = (Metrics){tc_arena_intern(nfss->lasting, found),
                         tc_arena_intern(nfss->lasting, source && source->path ? source->path : found),
                         tfm ? tc_tfm_design_size(tfm) : 0};
    g_hash_table_insert(nfss->metrics, (gpointer)tc_arena_intern(nfss->lasting, key), metrics);
    return metrics;
}

static void report_missing_tfm(TcSelection *selection, TcFontLink link)
{
    TcNfss *nfss = selection->nfss;
    const char *program = tc_nfss_format(nfss, "%s.mf", selection->chain->tfm);
    g_autofree char *path = tc_lookup_find(nfss->options->lookup, program, NULL);
    link = broken(link, "missing-tfm");
    if (path) {
        link.severity = TC_WARNING;
        tc_selection_link(selection, link, _("the file is not there yet; TeX would make it from %s"),
                          program);
    } else {
        link.warning =
            tc_nfss_format(nfss, "Font %s not loadable: Metric (TFM) file not found.", selection->chain->tfm);
        tc_selection_link(selection, link, _("the file cannot be found"));
    }
}

/* Ends the search. A `size` of 0 stands for `thousandths` of the design size. */
static void load_tfm(TcSelection *selection, Place *place, const TcNfssRange *range, const char *name,
                     int size, int thousandths)
{
    TcNfss *nfss = selection->nfss;
    TcFontChain *chain = selection->chain;
    const gsize length = strlen(name) - (g_str_has_suffix(name, ".tfm") ? strlen(".tfm") : 0);
    chain->selected = tc_nfss_copy_shape(chain->arena, place->shape);
    chain->tfm = tc_arena_string(chain->arena, name, length);
    chain->size = size;

    TcFontLink link = link_at(place, range);
    link.kind = TC_LINK_TFM;
    link.subject = tc_nfss_format(nfss, "%s.tfm", chain->tfm);
    place->shape = NULL;
    const Metrics *metrics = find_metrics(nfss, link.subject, chain->selected->origin.site.source);
    if (!metrics) {
        report_missing_tfm(selection, link);
        return;
    }
    const char *path = chain->tfm_path = tc_arena_intern(chain->arena, metrics->name);
    const int design_size = metrics->design_size;
    link.path = metrics->path;
    link.warning =
        design_size ? NULL : tc_nfss_format(nfss, "Font %s not loadable: Bad metric (TFM) file.", chain->tfm);
    if (size == 0)
        chain->size = (int)MIN((gint64)design_size * thousandths / 1000, G_MAXINT);
    if (design_size == 0)
        tc_selection_link(selection, broken(link, "bad-tfm"), _("%s is damaged, and TeX would not load it"),
                          path);
    else
        tc_selection_link(selection,
                          (TcFontLink){.kind = link.kind, .subject = link.subject, .path = link.path}, "%s",
                          path);
}

/* LaTeX's own words, which are not translated. */
static const char *not_available(TcNfss *nfss, const Place *place, const char *remedy)
{
    return tc_nfss_format(nfss, "LaTeX Font Warning: Font shape `%s' in size <%s> not available, %s.",
                          place->shape->key, place->size, remedy);
}

static void fail_size(TcSelection *selection, Place *place, const TcNfssRange *range)
{
    tc_selection_link(selection, broken(link_at(place, range), "bad-size"),
                      _("%s gives no size above 0pt and below 2048pt"), spell_entry(selection->nfss, range));
    place->shape = NULL;
}

static void load_scaled(TcSelection *selection, Place *place, const TcNfssRange *range, const char *suffix)
{
    TcNfss *nfss = selection->nfss;
    int factor = TC_POINT;
    const gboolean valid = !*range->option || tc_nfss_parse_decimal(range->option, &factor);
    const gint64 size = (gint64)size_at(place) * factor / TC_POINT;
    if (!valid || size <= 0 || size >= TC_FONT_SIZE_BOUND) {
        fail_size(selection, place, range);
        return;
    }
    const char *name = tc_nfss_format(nfss, "%s%s", range->argument, suffix);
    TcFontLink link = link_at(place, range);
    if (g_str_equal(range->function, "subf"))
        link.warning = not_available(nfss, place, tc_nfss_format(nfss, "external font `%s' used", name));
    else if (*range->option && range->function[0] != 's')
        link.warning =
            tc_nfss_format(nfss, "LaTeX Font Warning: Font shape `%s' will be scaled to size %spt.",
                           place->shape->key, size_text(nfss, (int)size));
    if (*range->option)
        tc_selection_link(selection, link, _("%s gives %s, scaled from %spt to %spt"),
                          spell_entry(nfss, range), name, place->size, size_text(nfss, (int)size));
    else
        tc_selection_link(selection, link, _("%s gives %s at %spt"), spell_entry(nfss, range), name,
                          place->size);
    load_tfm(selection, place, range, name, (int)size, 0);
}

/* "10.95" gives "1095", and "5" gives "0500". */
static const char *centipoints(TcNfss *nfss, const Place *place)
{
    const char *point = strchr(place->size, '.');
    return tc_nfss_format(nfss, "%02d%.2s", size_at(place) / TC_POINT,
                          tc_nfss_format(nfss, "%s00", point ? point + 1 : ""));
}

/* `font` is what follows \font\name=: a name, and perhaps "at 12pt" or "scaled 1200". */
static void load_external(TcSelection *selection, Place *place, const TcNfssRange *range, const char *font)
{
    TcNfss *nfss = selection->nfss;
    font += strspn(font, " ");
    g_autofree char *name = g_strndup(font, strcspn(font, " "));
    g_autofree char *rest = g_strstrip(g_strdup(font + strlen(name)));
    int size = 0;
    guint64 thousandths = 1000;
    gboolean valid = !*rest;
    if (g_str_has_prefix(rest, "at") && g_str_has_suffix(rest + 2, "pt")) {
        rest[strlen(rest) - 2] = '\0';
        valid = tc_nfss_parse_decimal(rest + 2, &size) && size > 0 && size < TC_FONT_SIZE_BOUND;
    } else if (g_str_has_prefix(rest, "scaled")) {
        valid =
            g_ascii_string_to_unsigned(g_strchug(rest + strlen("scaled")), 10, 1, 32768, &thousandths, NULL);
    }
    if (!valid) {
        fail_size(selection, place, range);
        return;
    }
    TcFontLink link = link_at(place, range);
    if (g_str_equal(range->function, "fixed"))
        link.warning = tc_nfss_format(nfss, "LaTeX Font Warning: External font `%s' loaded for size <%s>.",
                                      font, place->size);
    if (size)
        tc_selection_link(selection, link, _("%s gives %s at %spt"), spell_entry(nfss, range), name,
                          size_text(nfss, size));
    else
        tc_selection_link(selection, link, _("%s gives %s, whatever size is asked for"),
                          spell_entry(nfss, range), name);
    load_tfm(selection, place, range, name, size, (int)thousandths);
}

/* Runs a function from \DeclareSizeFunction, and gives the font that it names, or "". */
static const char *run_declared(TcNfss *nfss, const Place *place, const TcNfssRange *range)
{
    const TcNfssName *name = &place->shape->name;
    const char *const settings[][2] = {
        {"f@encoding", name->encoding},     {"f@family", name->family}, {"f@series", name->series},
        {"f@shape", name->shape},           {"f@size", place->size},    {"optional@arg", range->option},
        {"mandatory@arg", range->argument}, {"external@font", ""},
    };
    tc_nfss_run(nfss, "nfss_open");
    for (gsize index = 0; index < G_N_ELEMENTS(settings); index++)
        tc_nfss_define(nfss, settings[index][0], settings[index][1], 0);
    tc_nfss_run(nfss, tc_nfss_format(nfss, "s@fct@%s", range->function));
    const char *font = tc_nfss_expand(nfss, "external@font");
    tc_nfss_run(nfss, "nfss_close");
    return font;
}

/* The target is taken literally: no default stands in for it. */
static void substitute(TcSelection *selection, Place *place, const TcNfssRange *range)
{
    TcNfss *nfss = selection->nfss;
    g_auto(GStrv) parts = g_strsplit(range->argument, "/", 3);
    TcFontLink link = link_at(place, range);
    const char *target = tc_nfss_format(nfss, "%s/%s", place->shape->name.encoding, range->argument);
    const TcNfssShape *shape = NULL;
    if (g_str_equal(range->function, "sub"))
        link.warning =
            not_available(nfss, place, tc_nfss_format(nfss, "Font shape `%s' tried instead", target));
    tc_selection_link(selection, link,
                      g_str_equal(range->function, "sub") ? _("%s leads to %s, with a warning from LaTeX")
                                                          : _("%s leads silently to %s"),
                      spell_entry(nfss, range), target);
    if (g_strv_length(parts) == 3) {
        const TcNfssName name = {place->shape->name.encoding, parts[0], parts[1], parts[2]};
        tc_selection_load(selection, &name);
        shape = tc_selection_find(selection, &name);
    }
    link.warning = tc_nfss_format(nfss, "No declaration for shape %s.", target);
    if (!shape)
        tc_selection_link(selection, broken(link, "missing-substitute"),
                          _("its substitute %s is not declared"), target);
    place->shape = shape ? shape : tc_selection_error_font(selection);
}

/* FALSE if the entry names no font, so that the search goes on in the same list. */
static gboolean apply(TcSelection *selection, Place *place, const TcNfssRange *range)
{
    TcNfss *nfss = selection->nfss;
    const Function function = function_of(nfss, range);
    const char *font = function == DECLARED ? run_declared(nfss, place, range) : "";
    if (function == SCALE)
        load_scaled(selection, place, range, "");
    else if (function == APPEND_SIZE)
        load_scaled(selection, place, range, place->size);
    else if (function == APPEND_CENTIPOINTS)
        load_scaled(selection, place, range, centipoints(nfss, place));
    else if (function == SUBSTITUTE)
        substitute(selection, place, range);
    else if (function == FIX && *range->option)
        load_external(selection, place, range,
                      tc_nfss_format(nfss, "%s at%spt", range->argument, range->option));
    else if (function == FIX || *font)
        load_external(selection, place, range, *font ? font : range->argument);
    else
        return FALSE;
    return TRUE;
}

static gboolean try_entries(TcSelection *selection, Place *place)
{
    const TcNfssShape *shape = place->shape;
    const int size = size_at(place);
    guint passed = 0;
    for (guint index = 0; index < shape->range_count && passed < TC_MAX_SUBSTITUTIONS; index++) {
        const TcNfssRange *range = &shape->ranges[index];
        if (range->single ? size != range->low : size < range->low || size >= range->high)
            continue;
        if (apply(selection, place, range))
            return TRUE;
        TcFontLink link = link_at(place, range);
        link.problem = "size-function";
        tc_selection_link(selection, link, _("the size function \"%s\" is unknown or names no font"),
                          range->function);
        passed++;
    }
    return FALSE;
}

/* Only single sizes count, and the first wins a tie. */
static gboolean try_nearest(TcSelection *selection, Place *place)
{
    const int size = size_at(place);
    const TcNfssRange *best = NULL;
    for (guint index = 0; index < place->shape->range_count; index++) {
        const TcNfssRange *range = &place->shape->ranges[index];
        if (range->single && (!best || ABS(range->low - size) < ABS(best->low - size)))
            best = range;
    }
    if (!best || best->low == size)
        return FALSE;
    TcFontLink link = link_at(place, best);
    link.kind = TC_LINK_NEAREST;
    if (ABS(best->low - size) > SILENT_DIFFERENCE)
        link.warning = not_available(selection->nfss, place,
                                     tc_nfss_format(selection->nfss, "size <%s> substituted", best->sizes));
    tc_selection_link(selection, link, _("no entry covers %spt, so LaTeX takes the nearest size, %spt"),
                      place->size, best->sizes);
    place->size = best->sizes;
    return apply(selection, place, best);
}

static void read_list(TcSelection *selection, Place *place)
{
    if (try_entries(selection, place) || try_nearest(selection, place))
        return;
    TcFontLink link = broken(link_at(place, NULL), "missing-size");
    link.warning =
        tc_nfss_format(selection->nfss, "LaTeX Error: Font %s/%s not found.", place->shape->key, place->size);
    tc_selection_link(selection, link, _("the size list has no font for %spt"), place->size);
    *place =
        (Place){tc_selection_error_font(selection), size_text(selection->nfss, selection->nfss->error_size)};
}

static gboolean was_visited(const Place *visited, guint count, const Place *place)
{
    for (guint index = 0; index < count; index++)
        if (visited[index].shape == place->shape && g_str_equal(visited[index].size, place->size))
            return TRUE;
    return FALSE;
}

void tc_selection_follow(TcSelection *selection, const TcNfssShape *shape, int size)
{
    TcNfss *nfss = selection->nfss;
    Place visited[TC_MAX_SUBSTITUTIONS];
    Place place = {shape, size_text(nfss, size)};
    /* A font that is loaded stays as it is, even if its shape is declared anew. */
    const TcNfssShape *loaded =
        g_hash_table_lookup(nfss->preloaded, tc_nfss_format(nfss, "%s/%s", shape->key, place.size));
    if (loaded && loaded != shape &&
        !g_hash_table_contains(nfss->given_families, tc_nfss_family_key(nfss, &shape->name))) {
        tc_selection_link(selection, link_at(&place, NULL),
                          _("this declaration comes too late: the font is preloaded at %spt"), place.size);
        place.shape = loaded;
    }

    for (guint count = 0; place.shape; count++) {
        if (was_visited(visited, count, &place)) {
            tc_selection_link(selection, broken(link_at(&place, NULL), "substitution-cycle"),
                              _("the substitutions come back to this shape, so LaTeX would never finish"));
            return;
        }
        if (count == TC_MAX_SUBSTITUTIONS) {
            tc_selection_link(selection, broken(link_at(&place, NULL), "limit"),
                              _("more than %d substitutions in a row"), TC_MAX_SUBSTITUTIONS);
            return;
        }
        visited[count] = place;
        read_list(selection, &place);
    }
}
