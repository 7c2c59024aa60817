/* An AFM file as metrics, with fontinst's rounding. */
#include "font/afm.h"
#include "fontinst/metrics/reading.h"

#include <math.h>

enum { LARGEST_LENGTH = 0x3FFFFFFF / 1000, DESIGN_SIZE = 10 * TC_POINT };

typedef struct {
    TcFontinst *fontinst;
    TcListing *listing;
    const char *font;
    int slant;
    gboolean whole;
    guint spilled; /* how many unencoded glyphs have been given a slot */
} Conversion;

static void add_int(const Conversion *conversion, TcSpan span, const char *name, int value)
{
    tc_listing_add(conversion->listing,
                   (TcStatement){.kind = TC_STATEMENT_INT, .name = name, .numbers = {value}, .span = span});
}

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
    add_int(conversion, span, "italicslant", conversion->slant);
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
        add_int(conversion, property->span, variable, to_length(conversion, number, property->span));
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
        add_int(conversion, property->span, "monowidth", 1);
}

static void spill(Conversion *conversion, TcRawGlyph *raw)
{
    g_autofree char *font = g_strdup_printf("%s+%u", raw->font, 1 + conversion->spilled / TC_SLOT_COUNT);
    raw->font = tc_arena_intern(conversion->listing->arena, font);
    raw->slot = (int)(conversion->spilled++ % TC_SLOT_COUNT);
}

static void convert_glyph(Conversion *conversion, const TcAfmGlyph *glyph)
{
    enum { BOTTOM = 1, RIGHT, TOP };
    const char *name = glyph->name ? glyph->name : "";
    TcStatement bounds = {.kind = TC_STATEMENT_BOUNDS, .name = name, .span = glyph->span};
    for (gsize side = 0; side < G_N_ELEMENTS(glyph->box); side++)
        bounds.numbers[side] = to_length(conversion, glyph->box[side], glyph->span);
    const int width = to_length(conversion, glyph->advance[0].x, glyph->span);
    const int italic = conversion->slant > 0 ? MAX(bounds.numbers[RIGHT] - width, 0) : 0;
    TcRawGlyph raw = {.font = conversion->font,
                      .name = name,
                      .slot = glyph->code,
                      .design_size = DESIGN_SIZE,
                      .scale = TC_UNSCALED,
                      .box = {width, bounds.numbers[TOP], -bounds.numbers[BOTTOM], italic},
                      .outlines = &conversion->listing->outlines,
                      .outline_name = name};
    if (conversion->whole &&
        (raw.slot < 0 || raw.slot >= TC_SLOT_COUNT || conversion->listing->afm->by_code[raw.slot] != glyph))
        spill(conversion, &raw);
    tc_listing_add_raw(conversion->listing, &raw, glyph->span);
    tc_listing_add(conversion->listing, bounds);
}

static void convert_kerns(const Conversion *conversion, const GArray *kerns)
{
    int minimum = 0;
    tc_fontinst_find_int(conversion->fontinst, "minimumkern", &minimum);
    for (guint index = 0; index < kerns->len; index++) {
        const TcAfmKern *kern = &g_array_index(kerns, TcAfmKern, index);
        if (kern->direction != 0 || !kern->x_span.source || kern->left[0] == '.' || kern->right[0] == '.')
            continue;
        const int amount = to_length(conversion, kern->amount.x, kern->span);
        if (ABS(amount) > minimum)
            tc_listing_add(conversion->listing, (TcStatement){.kind = TC_STATEMENT_KERN,
                                                              .name = kern->left,
                                                              .text = kern->right,
                                                              .numbers = {amount},
                                                              .span = kern->span});
    }
}

static void convert_composite(const Conversion *conversion, const TcAfmComposite *composite)
{
    TcListing *listing = conversion->listing;
    const TcSpan span = composite->span;
    g_autofree char *unencoded = g_strconcat(composite->name, "-not", NULL);
    tc_listing_add(listing, (TcStatement){.kind = TC_STATEMENT_BEGIN, .name = composite->name, .span = span});
    for (const TcAfmPart *part = composite->parts; part < composite->parts + composite->part_count; part++)
        tc_listing_add(listing, (TcStatement){.kind = TC_STATEMENT_PIECE,
                                              .name = part->glyph,
                                              .numbers = {to_length(conversion, part->offset.x, span),
                                                          to_length(conversion, part->offset.y, span)},
                                              .span = span});
    tc_listing_add(listing, (TcStatement){.kind = TC_STATEMENT_SAME_SIZE,
                                          .name = tc_arena_intern(listing->arena, unencoded),
                                          .span = span});
    tc_listing_add(listing, (TcStatement){.kind = TC_STATEMENT_END, .span = span});
}

static TcListing *convert(TcFontinst *fontinst, TcSource *source, const char *font, gboolean whole)
{
    TcListing *listing = tc_listing_new(NULL);
    const TcAfm *afm = listing->afm =
        tc_afm_read(source, fontinst->options->cancellable, fontinst->diagnostics);
    Conversion conversion = {.fontinst = fontinst,
                             .listing = listing,
                             .font = tc_arena_intern(listing->arena, font),
                             .whole = whole};
    g_ptr_array_add(listing->sources, tc_source_ref(source));
    listing->outlines.afm = source;
    for (guint index = 0; index < afm->properties->len; index++) {
        const TcAfmProperty *property = &g_array_index(afm->properties, TcAfmProperty, index);
        if (property->direction != 1)
            convert_property(&conversion, property);
    }
    for (guint index = 0; index < afm->glyphs->len; index++)
        convert_glyph(&conversion, &g_array_index(afm->glyphs, TcAfmGlyph, index));
    convert_kerns(&conversion, afm->kerns);
    for (guint index = 0; index < afm->composites->len; index++)
        convert_composite(&conversion, &g_array_index(afm->composites, TcAfmComposite, index));
    return listing;
}

TcListing *tc_listing_from_afm(TcFontinst *fontinst, TcSource *source, const char *font)
{
    return convert(fontinst, source, font, FALSE);
}

TcListing *tc_listing_from_whole_afm(TcFontinst *fontinst, TcSource *source, const char *font)
{
    return convert(fontinst, source, font, TRUE);
}
