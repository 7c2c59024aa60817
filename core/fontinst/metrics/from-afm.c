/* An AFM file as metrics, with fontinst's rounding. */
#include "font/afm.h"
#include "fontinst/metrics/reading.h"

#include <math.h>

enum { LARGEST_LENGTH = 0x3FFFFFFF / 1000, DESIGN_SIZE = 10 * TC_POINT };

typedef struct {
    TcFontinst *fontinst;
    const char *font;
    int slant;
} Conversion;

/* fontinst reads a number as a factor of 1000sp, so a fraction under .501 rounds towards zero. */
static int to_length(const Conversion *conversion, double number, TcSpan span)
{
    const double size = fabs(number);
    if (!(size < LARGEST_LENGTH)) {
        tc_diagnostics_add(conversion->fontinst->diagnostics, TC_ERROR, "overflow", span,
                           _("fontinst takes only lengths below %d"), LARGEST_LENGTH);
        return 0;
    }
    const int fraction = (int)lround((size - floor(size)) * TC_POINT);
    const int rounded = (int)size + (fraction * 1000 / TC_POINT > 500);
    return number < 0 ? -rounded : rounded;
}

static gint64 times(gint64 factor, gint64 scaled)
{
    return factor * scaled / TC_POINT;
}

/* The series up to the ninth power, in TeX's fixed point. */
static gint64 sine(gint64 degrees)
{
    const gint64 right_angle = (gint64)90 * TC_POINT;
    static const int coefficients[] = {42, -840, 5040};
    while (ABS(degrees) > right_angle)
        degrees = (degrees > 0 ? 2 : -2) * right_angle - degrees;
    const gint64 radians = 71 * degrees / 4068;
    const gint64 square = times(radians, radians);
    gint64 sum = square / 72 - TC_POINT;
    for (gsize index = 0; index < G_N_ELEMENTS(coefficients); index++)
        sum = times(square, sum) + (gint64)coefficients[index] * TC_POINT;
    return times(radians, sum) / 5040;
}

static void convert_angle(Conversion *conversion, double angle, TcSpan span)
{
    const gint64 degrees = fabs(angle) <= 360 ? llround(angle * TC_POINT) : (gint64)90 * TC_POINT;
    const gint64 quarter_cosine = sine((gint64)90 * TC_POINT - degrees) / 4;
    if (quarter_cosine == 0) {
        tc_diagnostics_add(conversion->fontinst->diagnostics, TC_ERROR, "overflow", span,
                           _("no slant has this angle"));
        return;
    }
    conversion->slant = (int)times(sine(degrees) * (TC_POINT / 4) / quarter_cosine, -1000);
    tc_feed_int(conversion->fontinst, span, "italicslant", conversion->slant);
}

/* The AFM reader has already reported a value that is no number. */
static double number_in(const TcAfmProperty *property, guint position)
{
    g_autofree char *text = g_strdelimit(g_strdup(property->value), ",", '.');
    char *rest = text;
    double number = 0;
    for (guint index = 0; index <= position; index++)
        number = g_ascii_strtod(rest, &rest);
    return number;
}

/* Some programs write the lowest integer for a length that they do not know. The glyphs are still good. */
static void set_length(const Conversion *conversion, const TcAfmProperty *property, const char *variable,
                       guint position)
{
    const double number = number_in(property, position);
    if (fabs(number) < LARGEST_LENGTH)
        tc_feed_int(conversion->fontinst, property->span, variable,
                    to_length(conversion, number, property->span));
    else
        tc_diagnostics_add(conversion->fontinst->diagnostics, TC_WARNING, "afm-fontinst", property->span,
                           _("this length is too large and is left out; fontinst fails here"));
}

static void convert_property(Conversion *conversion, const TcAfmProperty *property)
{
    static const struct {
        const char *key, *variable;
        guint position;
    } lengths[] = {
        {"XHeight", "xheight", 0},
        {"CapHeight", "capheight", 0},
        {"Ascender", "ascender", 0},
        {"Descender", "descender_neg", 0},
        {"UnderlineThickness", "underlinethickness", 0},
        {"FontBBox", "maxheight", 3},
        {"FontBBox", "maxdepth_neg", 1},
        {"StdVW", "verticalstem", 0},
    };
    for (gsize index = 0; index < G_N_ELEMENTS(lengths); index++)
        if (g_str_equal(property->key, lengths[index].key))
            set_length(conversion, property, lengths[index].variable, lengths[index].position);
    if (g_str_equal(property->key, "ItalicAngle"))
        convert_angle(conversion, number_in(property, 0), property->span);
    if (g_str_equal(property->key, "IsFixedPitch") && property->value[0] != 'f')
        tc_feed_int(conversion->fontinst, property->span, "monowidth", 1);
}

static void convert_glyph(const Conversion *conversion, const TcAfmGlyph *glyph)
{
    enum { BOTTOM = 1, RIGHT, TOP };
    const TcRawGlyph raw = {.font = conversion->font,
                            .name = glyph->name ? glyph->name : "",
                            .slot = glyph->code,
                            .design_size = DESIGN_SIZE};
    int bounds[G_N_ELEMENTS(glyph->box)];
    for (gsize side = 0; side < G_N_ELEMENTS(bounds); side++)
        bounds[side] = to_length(conversion, glyph->box[side], glyph->span);
    const int width = to_length(conversion, glyph->advance[0].x, glyph->span);
    const int italic = conversion->slant > 0 ? MAX(bounds[RIGHT] - width, 0) : 0;
    tc_feed_glyph(conversion->fontinst, glyph->span, raw,
                  (const int[]){width, bounds[TOP], -bounds[BOTTOM], italic});
    tc_reading_set_bounds(conversion->fontinst, raw.name, bounds);
}

static gboolean may_go_on(const TcFontinst *fontinst)
{
    return !tc_tex_stopped(fontinst->tex) && !g_cancellable_is_cancelled(fontinst->options->cancellable);
}

static void convert_kerns(const Conversion *conversion, const GArray *kerns)
{
    TcFontinst *fontinst = conversion->fontinst;
    const TcSymbol variable = tc_fontinst_variable(fontinst, TC_VARIABLE_INT, "minimumkern");
    const int minimum = tc_tex_is_set(fontinst->tex, variable) ? tc_fontinst_get_int(fontinst, variable) : 0;
    for (guint index = 0; index < kerns->len && may_go_on(fontinst); index++) {
        const TcAfmKern *kern = &g_array_index(kerns, TcAfmKern, index);
        if (kern->direction != 0 || !kern->x_span.source || kern->left[0] == '.' || kern->right[0] == '.')
            continue;
        const int amount = to_length(conversion, kern->amount.x, kern->span);
        if (ABS(amount) > minimum)
            tc_feed_kern(fontinst, kern->span, kern->left, kern->right, amount);
    }
}

static void convert_composite(const Conversion *conversion, const TcAfmComposite *composite)
{
    TcFontinst *fontinst = conversion->fontinst;
    const TcSpan span = composite->span;
    g_autofree char *unencoded = g_strconcat(composite->name, "-not", NULL);
    TcTokens tokens = {0};
    tc_feed_command(fontinst, &tokens, span, "setglyph", composite->name, NULL);
    for (const TcAfmPart *part = composite->parts; part < composite->parts + composite->part_count; part++) {
        g_autofree char *right = g_strdup_printf("%d", to_length(conversion, part->offset.x, span));
        g_autofree char *up = g_strdup_printf("%d", to_length(conversion, part->offset.y, span));
        tc_feed_command(fontinst, &tokens, span, "glyphpcc", part->glyph, right, up, NULL);
    }
    tc_feed_command(fontinst, &tokens, span, "samesize", unencoded, NULL);
    tc_feed_command(fontinst, &tokens, span, "endsetglyph", NULL);
    tc_feed_run(fontinst, &tokens, span);
}

void tc_feed_afm(TcFontinst *fontinst, TcSource *source, const char *font)
{
    g_autoptr(TcAfm) afm = tc_afm_read(source, fontinst->options->cancellable, fontinst->diagnostics);
    Conversion conversion = {.fontinst = fontinst, .font = font};
    tc_feed_begin(fontinst, source);
    for (guint index = 0; index < afm->properties->len; index++) {
        const TcAfmProperty *property = &g_array_index(afm->properties, TcAfmProperty, index);
        if (property->direction != 1)
            convert_property(&conversion, property);
    }
    for (guint index = 0; index < afm->glyphs->len && may_go_on(fontinst); index++)
        convert_glyph(&conversion, &g_array_index(afm->glyphs, TcAfmGlyph, index));
    convert_kerns(&conversion, afm->kerns);
    for (guint index = 0; index < afm->composites->len && may_go_on(fontinst); index++)
        convert_composite(&conversion, &g_array_index(afm->composites, TcAfmComposite, index));
}
