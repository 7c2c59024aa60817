/* A PL or VPL file as metrics. fontinst goes by the text, not by the font that pltotf would make of it: it
 * rounds the decimal digits, follows no SKIP, and takes a virtual font for a raw one. */
#include "font/pl-names.h"
#include "font/pl-scan.h"
#include "fontinst/etx.h"
#include "fontinst/metrics/reading.h"

enum { FIRST_MATH_PARAMETER = 8, LARGEST_PARAMETER = 254 };

typedef struct {
    TcFontinst *fontinst;
    TcListing *listing;
    TcPlScanner scanner;
    const char *font;
    TcEtx *encoding;
    gboolean encoding_asked;
    int design_size;
    int boundary;
    TcSpan boundary_span;
} Conversion;

static const char *const text_variables[] = {"italicslant", "interword", "stretchword", "shrinkword",
                                             "xheight",     "quad",      "extraspace"};

static char *encoding_of_scheme(const Conversion *conversion, const char *scheme)
{
    static const char *const known[][2] = {
        {"TEX TEXT", "ot1"},
        {"TEX TEXT WITHOUT F-LIGATURES", "ot1"},
        {"TEX TYPEWRITER TEXT", "ot1tt"},
        {"TEX MATH ITALIC", "oml"},
        {"TEX MATH SYMBOLS", "oms"},
        {"TEX MATH EXTENSION", "omx"},
        {"LATEX SYMBOLS", "lasy"},
        {"TEX TEXT SUBSET", "eufrak"},
        {"TEX MATH ITALIC SUBSET", "eurm"},
        {"TEX MATH SYMBOLS SUBSET", "euscr"},
        {"EULER SUBSTITUTIONS ONLY", "euex"},
        {"EXTENDED TEX FONT ENCODING - LATIN", "t1"},
        {"TEX TEXT COMPANION SYMBOLS 1---TS1", "ts1"},
        {"TEXBASE1ENCODING", "8r"},
        {"TEX TYPEWRITER AND WINDOWS ANSI", "8y"},
    };
    TcTex *tex = conversion->fontinst->tex;
    g_autofree char *name = g_strconcat("enc-", scheme, NULL);
    const TcSymbol declared = tc_tex_symbol(tex, name);
    if (tc_tex_is_set(tex, declared))
        return tc_fontinst_variable_text(conversion->fontinst, declared);
    for (gsize index = 0; index < G_N_ELEMENTS(known); index++)
        if (g_str_equal(scheme, known[index][0]))
            return g_strdup(known[index][1]);
    return NULL;
}

static void load_encoding(Conversion *conversion, const char *stem, TcSpan cause)
{
    TcFontinst *fontinst = conversion->fontinst;
    g_autofree char *lower = g_ascii_strdown(stem, -1);
    g_autofree char *name = g_strconcat(lower, ".etx", NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(TcSource) source = tc_fontinst_load(fontinst, name, cause.source, &error);
    if (!source) {
        tc_pl_error(&conversion->scanner, "missing-file", cause, "%s", error->message);
        return;
    }
    g_autoptr(TcFontinst) reader =
        tc_fontinst_new(tc_metrics_base(fontinst->metrics->table), source, TC_MISSING_FAILS,
                        fontinst->options, fontinst->diagnostics);
    tc_fontinst_set_finder(reader, fontinst->finder);
    conversion->encoding = tc_fontinst_run_encodings(reader, &(TcEncodingFile){.source = source}, 1);
    const GPtrArray *sources = conversion->encoding->sources;
    for (guint index = 0; index < sources->len; index++) {
        TcSource *read = g_ptr_array_index(sources, index);
        if (read->name[0])
            g_ptr_array_add(conversion->listing->sources, tc_source_ref(read));
    }
}

static void read_scheme(Conversion *conversion, TcSpan span)
{
    g_autofree char *scheme = tc_pl_string(&conversion->scanner);
    if (conversion->encoding_asked)
        return;
    g_autofree char *stem = encoding_of_scheme(conversion, scheme);
    conversion->encoding_asked = TRUE;
    if (stem)
        load_encoding(conversion, stem, span);
    else
        tc_pl_error(&conversion->scanner, "unknown-scheme", span,
                    _("no encoding is declared for \"%s\", so the glyphs have no names; name one with the "
                      "clause \"encoding\""),
                    scheme);
}

static const char *keep(const Conversion *conversion, const char *text)
{
    return text ? tc_arena_intern(conversion->listing->arena, text) : NULL;
}

static const char *glyph_in(const Conversion *conversion, int slot)
{
    const TcEtxSlot *found = conversion->encoding && slot >= 0 ? conversion->encoding->by_number[slot] : NULL;
    return found ? keep(conversion, found->glyph.text) : NULL;
}

/* The digits of the next number, with its sign, or NULL after an error. */
static char *read_decimal(TcPlScanner *scanner)
{
    const guint start = scanner->at;
    TcFix number = 0;
    if (!tc_pl_real(scanner, &number))
        return NULL;
    g_autofree char *text = tc_span_text((TcSpan){scanner->source, start, scanner->at});
    return g_strconcat(number < 0 ? "-" : "", text + strcspn(text, "0123456789."), NULL);
}

/* Only the fourth decimal decides the rounding. */
static int read_thousandths(TcPlScanner *scanner)
{
    g_autofree char *text = read_decimal(scanner);
    if (!text)
        return 0;
    char *rest = NULL;
    int size = (int)g_ascii_strtoull(text + (*text == '-'), &rest, 10);
    rest += *rest == '.';
    for (int place = 0; place < 4; place++)
        size = 10 * size + (*rest ? *rest++ - '0' : 0);
    return (*text == '-' ? -1 : 1) * ((size + 5) / 10);
}

static void read_size(Conversion *conversion, const TcPlProperty *property, gboolean units)
{
    TcFontinst *fontinst = conversion->fontinst;
    g_autofree char *digits = read_decimal(&conversion->scanner);
    g_auto(TcTokens) tokens = {0};
    if (!digits)
        return;
    g_autofree char *size = g_strconcat("0", digits + (*digits == '-'), "pt", NULL);
    const TcToken origin = {.source = tc_fontinst_add_source(fontinst, property->span.source),
                            .offset = property->span.start};
    tc_fontinst_append_word(&tokens, size, &origin);
    const int scaled = tc_fontinst_dimen(fontinst, &tokens);
    tc_listing_add(conversion->listing, (TcStatement){.kind = TC_STATEMENT_DIMEN,
                                                      .name = units ? "designunits" : "designsize",
                                                      .text = keep(conversion, size),
                                                      .span = property->span});
    if (!units)
        conversion->design_size = scaled;
    else if (scaled != TC_POINT)
        tc_pl_error(
            &conversion->scanner, "design-units", property->span,
            _("fontinst needs DESIGNUNITS of 1, so these metrics are wrong; tftopl writes such a file"));
}

static const char *variable_of(const Conversion *conversion, guint32 parameter)
{
    const GArray *named = conversion->encoding ? conversion->encoding->fontdimens : NULL;
    for (guint index = named ? named->len : 0; index-- > 0;)
        if (g_array_index(named, TcEtxVariable, index).number == (int)parameter)
            return g_array_index(named, TcEtxVariable, index).name;
    return parameter >= 1 && parameter < FIRST_MATH_PARAMETER ? text_variables[parameter - 1] : NULL;
}

/* Leaves a property whose values may not all have been read. */
static TcSpan leave(TcPlScanner *scanner, const TcPlProperty *property)
{
    g_free(tc_pl_string(scanner));
    return tc_pl_close(scanner, property);
}

static void read_parameters(Conversion *conversion)
{
    TcPlScanner *scanner = &conversion->scanner;
    for (TcPlProperty property; tc_pl_open(scanner, &property); leave(scanner, &property)) {
        const int math = MAX(tc_pl_find(&property, tc_pl_symbol_parameter_names),
                             tc_pl_find(&property, tc_pl_extension_parameter_names));
        guint32 number = (guint32)(math >= 0 ? FIRST_MATH_PARAMETER + math
                                             : tc_pl_find(&property, tc_pl_text_parameter_names) + 1);
        if (tc_pl_is(&property, "PARAMETER"))
            tc_pl_integer(scanner, LARGEST_PARAMETER, &number);
        const char *variable = variable_of(conversion, number);
        if (variable)
            tc_listing_add(conversion->listing, (TcStatement){.kind = TC_STATEMENT_INT,
                                                              .name = keep(conversion, variable),
                                                              .numbers = {read_thousandths(scanner)},
                                                              .span = property.span});
    }
}

static const char *read_label(Conversion *conversion)
{
    int slot = -1;
    if (tc_pl_accept(&conversion->scanner, "BOUNDARYCHAR"))
        return conversion->encoding ? keep(conversion, conversion->encoding->left_boundary.glyph.text) : NULL;
    tc_pl_slot(&conversion->scanner, &slot);
    return glyph_in(conversion, slot);
}

static void read_kern(Conversion *conversion, const TcPlProperty *property, const GPtrArray *labels)
{
    TcPlScanner *scanner = &conversion->scanner;
    int slot = -1;
    const int amount = tc_pl_slot(scanner, &slot) ? read_thousandths(scanner) : 0;
    const TcSpan span = tc_pl_close(scanner, property);
    const char *right = glyph_in(conversion, slot);
    for (guint index = 0; right && index < labels->len &&
                          tc_reading_within(conversion->fontinst, conversion->listing->statements->len,
                                            TC_MAX_AFM_KERNS, N_("kerns"));
         index++)
        tc_listing_add(conversion->listing, (TcStatement){.kind = TC_STATEMENT_KERN,
                                                          .name = g_ptr_array_index(labels, index),
                                                          .text = right,
                                                          .numbers = {amount},
                                                          .span = span});
}

static void read_lig_table(Conversion *conversion)
{
    TcPlScanner *scanner = &conversion->scanner;
    g_autoptr(GPtrArray) labels = g_ptr_array_new();
    for (TcPlProperty property; tc_pl_open(scanner, &property);) {
        if (tc_pl_is(&property, "KRN")) {
            read_kern(conversion, &property, labels);
            continue;
        }
        const char *label = tc_pl_is(&property, "LABEL") ? read_label(conversion) : NULL;
        if (label)
            g_ptr_array_add(labels, (gpointer)label);
        else if (tc_pl_is(&property, "STOP"))
            g_ptr_array_set_size(labels, 0);
        else if (tc_pl_is(&property, "SKIP"))
            tc_diagnostics_add(scanner->diagnostics, TC_WARNING, "pl-fontinst", property.span,
                               _("fontinst follows no SKIP, so it takes the kerns that this passes over"));
        leave(scanner, &property);
    }
}

static void read_character(Conversion *conversion, const TcPlProperty *outer)
{
    TcPlScanner *scanner = &conversion->scanner;
    TcRawGlyph raw = {.font = conversion->font,
                      .slot = -1,
                      .design_size = conversion->design_size,
                      .scale = TC_UNSCALED,
                      .outlines = &conversion->listing->outlines};
    tc_pl_slot(scanner, &raw.slot);
    for (TcPlProperty property; tc_pl_open(scanner, &property); leave(scanner, &property)) {
        const int which = tc_pl_find(&property, tc_pl_dimension_names);
        if (which >= 0)
            raw.box[which] = read_thousandths(scanner);
    }
    const TcSpan span = tc_pl_close(scanner, outer);
    raw.name = raw.outline_name = glyph_in(conversion, raw.slot);
    if (raw.name)
        tc_listing_add_raw(conversion->listing, &raw, span);
}

static void read_property(Conversion *conversion, const TcPlProperty *property)
{
    if (tc_pl_is(property, "CHARACTER")) {
        read_character(conversion, property);
        return;
    }
    if (tc_pl_is(property, "CODINGSCHEME"))
        read_scheme(conversion, property->span);
    else if (tc_pl_is(property, "DESIGNSIZE") || tc_pl_is(property, "DESIGNUNITS"))
        read_size(conversion, property, tc_pl_is(property, "DESIGNUNITS"));
    else if (tc_pl_is(property, "FONTDIMEN"))
        read_parameters(conversion);
    else if (tc_pl_is(property, "LIGTABLE"))
        read_lig_table(conversion);
    else if (tc_pl_is(property, "BOUNDARYCHAR") && tc_pl_slot(&conversion->scanner, &conversion->boundary))
        conversion->boundary_span = property->span;
    leave(&conversion->scanner, property);
}

TcListing *tc_listing_from_pl(TcFontinst *fontinst, TcSource *source, const char *font, const char *encoding)
{
    const TcSpan start = {source, source->text_start, source->text_start};
    TcListing *listing = tc_listing_new(NULL);
    Conversion conversion = {
        .fontinst = fontinst,
        .listing = listing,
        .scanner = {.source = source, .diagnostics = fontinst->diagnostics, .at = source->text_start},
        .font = tc_arena_intern(listing->arena, font),
        .encoding_asked = encoding != NULL,
        .design_size = 10 * TC_POINT,
        .boundary = -1,
    };
    TcPlScanner *scanner = &conversion.scanner;
    g_ptr_array_add(listing->sources, tc_source_ref(source));
    if (!tc_diagnostics_check_encoding(fontinst->diagnostics, source))
        return listing;
    if (encoding)
        load_encoding(&conversion, encoding, start);

    /* fontinst passes over a stray ), which is what stops the scanner early. */
    for (; scanner->at < source->text_end; scanner->at++)
        for (TcPlProperty property; tc_pl_open(scanner, &property);)
            read_property(&conversion, &property);
    if (glyph_in(&conversion, conversion.boundary))
        tc_listing_add(listing, (TcStatement){.kind = TC_STATEMENT_STRING,
                                              .name = "rightboundary",
                                              .text = glyph_in(&conversion, conversion.boundary),
                                              .span = conversion.boundary_span});
    if (!conversion.encoding_asked)
        tc_diagnostics_add(
            fontinst->diagnostics, TC_WARNING, "unknown-scheme", start,
            _("the file has no CODINGSCHEME, so its glyphs have no names; name an encoding with "
              "the clause \"encoding\""));
    g_clear_pointer(&conversion.encoding, tc_etx_free);
    return listing;
}
