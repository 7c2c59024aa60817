#include "state/request.h"

#include <glib/gi18n.h>

enum { USUAL_SIZE = 10 * TC_SP_PER_POINT };

#define POINTS(size) ((int)((size)*TC_SP_PER_POINT + 0.5))

const TcNamedSize tc_named_sizes[] = {
    {"\\tiny", POINTS(5)},     {"\\scriptsize", POINTS(7)},  {"\\footnotesize", POINTS(8)},
    {"\\small", POINTS(9)},    {"\\normalsize", POINTS(10)}, {"11pt", POINTS(10.95)},
    {"\\large", POINTS(12)},   {"\\Large", POINTS(14.4)},    {"\\LARGE", POINTS(17.28)},
    {"\\huge", POINTS(20.74)}, {"\\Huge", POINTS(24.88)},    {NULL, 0},
};

typedef struct {
    const char *code, *words;
} Meaning;

TcFontRequest *tc_request_new(const TcNfssName *name, int size)
{
    TcFontRequest *request = g_new0(TcFontRequest, 1);
    g_autoptr(GStrvBuilder) parts = g_strv_builder_new();
    g_strv_builder_add_many(parts, name->encoding, name->family, name->series, name->shape, NULL);
    request->parts = g_strv_builder_end(parts);
    request->size = size ? size : USUAL_SIZE;
    return request;
}

TcFontRequest *tc_request_copy(const TcFontRequest *request)
{
    TcFontRequest *copy = g_new0(TcFontRequest, 1);
    *copy = (TcFontRequest){g_strdupv(request->parts), request->size, g_strdupv(request->switches)};
    return copy;
}

TcFontRequest *tc_request_with(const TcFontRequest *request, TcAxis axis, const char *value)
{
    TcFontRequest *copy = tc_request_copy(request);
    g_free(copy->parts[axis]);
    copy->parts[axis] = g_strdup(value);
    return copy;
}

gboolean tc_request_is_in_family(const TcFontRequest *request, const TcNfssName *name)
{
    return g_str_equal(request->parts[TC_AXIS_ENCODING], name->encoding) &&
           g_str_equal(request->parts[TC_AXIS_FAMILY], name->family);
}

char *tc_request_format(const TcFontRequest *request)
{
    g_autofree char *name = g_strjoinv("/", request->parts);
    g_autofree char *size = tc_nfss_format_size(request->size);
    return g_strconcat(name, request->size == USUAL_SIZE ? NULL : "@", size, NULL);
}

static TcFontRequest *propose_shape(const TcNfssListing *listing)
{
    const TcNfssShape *best = g_ptr_array_index(listing->shapes, 0);
    for (guint index = listing->shapes->len; index-- > 0;) {
        const TcNfssShape *shape = g_ptr_array_index(listing->shapes, index);
        if (g_str_equal(shape->name.series, "m") && g_str_equal(shape->name.shape, "n"))
            best = shape;
    }
    return tc_request_new(&best->name, 0);
}

/* Latin Modern has outlines in many encodings, where the encoding's own default often has none. */
static TcFontRequest *propose_family(const char *encoding, const TcNfssName *defaults,
                                     TcTypesetter *typesetter)
{
    g_autoptr(TcFontRequest) modern = tc_request_new(&(TcNfssName){encoding, "lmr", "m", "n"}, 0);
    if (!defaults || tc_typesetter_shape_status(typesetter, modern) == TC_SHAPE_REAL)
        return g_steal_pointer(&modern);
    return tc_request_new(&(TcNfssName){encoding, defaults->family, defaults->series, defaults->shape}, 0);
}

TcFontRequest *tc_request_propose(const TcNfssListing *listing, TcTypesetter *typesetter)
{
    if (listing->encodings->len > 0) {
        const TcNfssEncoding *encoding = g_ptr_array_index(listing->encodings, 0);
        return propose_family(encoding->name, &encoding->defaults, typesetter);
    }
    if (listing->shapes->len > 0)
        return propose_shape(listing);
    if (listing->families->len > 0) {
        const TcNfssFamily *family = g_ptr_array_index(listing->families, 0);
        return tc_request_new(&(TcNfssName){family->encoding, family->name, "m", "n"}, 0);
    }
    for (guint index = 0; index < listing->commands->len; index++) {
        const TcTextCommand *command = g_ptr_array_index(listing->commands, index);
        if (!g_str_equal(command->encoding, "?"))
            return propose_family(command->encoding, NULL, typesetter);
    }
    return NULL;
}

static gboolean loads(const TcFontRequest *request, const char *tfm, TcTypesetter *typesetter)
{
    g_autoptr(TcFontChain) chain = tc_typesetter_resolve(typesetter, request);
    return g_strcmp0(chain->tfm, tfm) == 0 && tc_diagnostics_count(chain->diagnostics, TC_ERROR) == 0;
}

TcFontRequest *tc_request_find(const TcNfssName *name, const char *tfm, TcTypesetter *typesetter)
{
    g_autoptr(TcFontRequest) request = tc_request_new(name, 0);
    for (const TcNamedSize *next = tc_named_sizes; !loads(request, tfm, typesetter); next++) {
        if (!next->command)
            return NULL;
        request->size = next->size;
    }
    return g_steal_pointer(&request);
}

static const char *meaning_of(const Meaning *meanings, const char *code)
{
    for (const Meaning *meaning = meanings; meaning->code; meaning++)
        if (g_str_equal(meaning->code, code))
            return g_dpgettext2(NULL, "font", meaning->words);
    return NULL;
}

/* A series is a weight, a width, or one after the other. */
static char *describe_series(const char *value)
{
    static const Meaning weights[] = {{"ul", NC_("font", "ultra light")},
                                      {"el", NC_("font", "extra light")},
                                      {"l", NC_("font", "light")},
                                      {"sl", NC_("font", "semi light")},
                                      {"m", NC_("font", "medium")},
                                      {"sb", NC_("font", "semi bold")},
                                      {"db", NC_("font", "demi bold")},
                                      {"b", NC_("font", "bold")},
                                      {"eb", NC_("font", "extra bold")},
                                      {"ub", NC_("font", "ultra bold")},
                                      {NULL, NULL}};
    static const Meaning widths[] = {{"uc", NC_("font", "ultra condensed")},
                                     {"ec", NC_("font", "extra condensed")},
                                     {"c", NC_("font", "condensed")},
                                     {"sc", NC_("font", "semi condensed")},
                                     {"sx", NC_("font", "semi extended")},
                                     {"x", NC_("font", "extended")},
                                     {"ex", NC_("font", "extra extended")},
                                     {"ux", NC_("font", "ultra extended")},
                                     {NULL, NULL}};
    for (gsize split = 0; split <= strlen(value); split++) {
        g_autofree char *start = g_strndup(value, split);
        const char *weight = meaning_of(weights, start);
        const char *width = meaning_of(widths, value + split);
        if (weight && width)
            return g_strconcat(weight, " ", width, NULL);
        if ((weight && !value[split]) || (width && !split))
            return g_strdup(weight ? weight : width);
    }
    return g_strdup("");
}

char *tc_axis_describe(TcAxis axis, const char *value)
{
    static const Meaning shapes[] = {{"n", NC_("font", "upright")},
                                     {"it", NC_("font", "italic")},
                                     {"sl", NC_("font", "slanted")},
                                     {"sc", NC_("font", "small caps")},
                                     {"ui", NC_("font", "upright italic")},
                                     {"scit", NC_("font", "italic small caps")},
                                     {"scsl", NC_("font", "slanted small caps")},
                                     {"sw", NC_("font", "swash")},
                                     {"ssc", NC_("font", "spaced small caps")},
                                     {"ol", NC_("font", "outline")},
                                     {NULL, NULL}};
    if (axis == TC_AXIS_SERIES)
        return describe_series(value);
    const char *words = axis == TC_AXIS_SHAPE ? meaning_of(shapes, value) : NULL;
    return g_strdup(words ? words : "");
}

static void add_value(GPtrArray *values, const char *value)
{
    if (!g_ptr_array_find_with_equal_func(values, value, g_str_equal, NULL))
        g_ptr_array_add(values, (gpointer)value);
}

GPtrArray *tc_axis_values(TcAxis axis, const GPtrArray *shapes, const TcFontRequest *request)
{
    static const char *const usual[][5] = {
        [TC_AXIS_SERIES] = {"m", "b", "bx"}, [TC_AXIS_SHAPE] = {"n", "it", "sl", "sc"}};
    GPtrArray *values = g_ptr_array_new();
    for (const char *const *value = usual[axis]; *value; value++)
        add_value(values, *value);
    for (guint index = 0; index < shapes->len; index++) {
        const TcNfssShape *shape = g_ptr_array_index(shapes, index);
        const char *const parts[] = {shape->name.encoding, shape->name.family, shape->name.series,
                                     shape->name.shape};
        add_value(values, parts[axis]);
    }
    add_value(values, request->parts[axis]);
    return values;
}
