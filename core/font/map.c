#include "font/map.h"

#include "base/limits.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum { ONE = 1000, MAX_SLANT = 1000, MAX_EXTEND = 2000 };

typedef struct {
    TcMap *map;
    TcDiagnostics *diagnostics;
    const char *line; /* a copy, so that it ends in a zero */
    const char *at;
    TcMapEntry entry;
} Parser;

/* pdfTeX never stops for a map line, so all are warnings. Returns FALSE. */
static G_GNUC_PRINTF(4, 5) gboolean
    warn(const Parser *parser, const char *code, const char *place, const char *format, ...)
{
    TcSpan span = parser->entry.span;
    span.start += (guint)(place - parser->line);
    va_list arguments;
    va_start(arguments, format);
    if (parser->diagnostics)
        tc_diagnostics_add_valist(parser->diagnostics, TC_WARNING, code, span, format, arguments);
    va_end(arguments);
    return FALSE;
}

static char skip_blanks(Parser *parser)
{
    while (*parser->at == ' ' || *parser->at == '\t')
        parser->at++;
    return *parser->at;
}

static gsize word_length(Parser *parser)
{
    skip_blanks(parser);
    return strcspn(parser->at, " \t<\"");
}

/* NULL if none comes next. */
static const char *take_word(Parser *parser)
{
    const gsize length = word_length(parser);
    parser->at += length;
    return length ? tc_arena_string(parser->map->arena, parser->at - length, length) : NULL;
}

static gboolean accept_text(Parser *parser, const char *text)
{
    if (strncmp(parser->at, text, strlen(text)) != 0)
        return FALSE;
    parser->at += strlen(text);
    return TRUE;
}

static gboolean has_extension(const char *name, const char *extension)
{
    const char *dot = name ? strrchr(name, '.') : NULL;
    return dot && g_ascii_strcasecmp(dot, extension) == 0;
}

static int thousandths(double number)
{
    return fabs(number) < G_MAXINT16 ? (int)round(number * ONE) : G_MAXINT;
}

/* A number with its operator. Other words, such as "Name ReEncodeFont", mean nothing to pdfTeX. */
static void read_instruction(Parser *parser)
{
    char *end = NULL;
    const double number = g_ascii_strtod(parser->at, &end);
    const gboolean has_number = end > parser->at;
    parser->at = end;
    skip_blanks(parser);
    if (has_number && accept_text(parser, "SlantFont")) {
        parser->entry.slant = thousandths(number);
    } else if (has_number && accept_text(parser, "ExtendFont")) {
        parser->entry.extend = thousandths(number) ? thousandths(number) : ONE;
    } else {
        const int length = (int)strcspn(parser->at, " \t\"");
        if (has_number)
            warn(parser, "map-syntax", parser->at, _("pdfTeX ignores the instruction \"%.*s\""), length,
                 parser->at);
        parser->at += length;
    }
}

static gboolean read_instructions(Parser *parser)
{
    const char *opener = parser->at++;
    while (skip_blanks(parser) && *parser->at != '"')
        read_instruction(parser);
    return accept_text(parser, "\"") ||
           warn(parser, "map-invalid", opener, _("this quote is not closed, so pdfTeX ignores the line"));
}

static void read_file_name(Parser *parser)
{
    TcMapEntry *entry = &parser->entry;
    const char *start = parser->at;
    const gboolean included = accept_text(parser, "<");
    const gboolean whole = accept_text(parser, "<") || accept_text(parser, "[");
    const char *name = take_word(parser);
    if (!name)
        return;
    const char **field = has_extension(name, ".enc") ? &entry->encoding : &entry->font_file;
    if (*field && !g_str_equal(*field, name))
        warn(parser, "map-replaced", start, _("%s takes the place of %s, since the last one wins"), name,
             *field);
    *field = name;
    if (field == &entry->font_file && included)
        entry->embedding = whole ? TC_EMBED_WHOLE : TC_EMBED_SUBSET;
}

static gboolean read_fields(Parser *parser)
{
    parser->entry.tfm = take_word(parser);
    if (!parser->entry.tfm)
        return warn(parser, "map-invalid", parser->at,
                    _("the line does not start with the name of a TFM file"));
    if (!g_ascii_isdigit(skip_blanks(parser)))
        parser->entry.ps_name = take_word(parser);
    /* A number here gives the flags of the PDF font descriptor. */
    const gsize length = word_length(parser);
    if (strspn(parser->at, "0123456789") == length)
        parser->at += length;
    while (skip_blanks(parser)) {
        if (*parser->at != '"')
            read_file_name(parser);
        else if (!read_instructions(parser))
            return FALSE;
    }
    return TRUE;
}

/* Why pdfTeX refuses the line, or NULL. */
static const char *find_fault(const TcMapEntry *entry)
{
    const gboolean truetype =
        has_extension(entry->font_file, ".ttf") || has_extension(entry->font_file, ".ttc");
    const gboolean type1 = entry->font_file && !truetype && !has_extension(entry->font_file, ".otf");
    if (truetype && entry->encoding && entry->embedding != TC_EMBED_SUBSET)
        return _("a TrueType font that is embedded whole cannot be re-encoded");
    if ((entry->slant != 0 || entry->extend != ONE) && !type1)
        return _("SlantFont and ExtendFont need an embedded Type 1 font");
    if (ABS(entry->slant) > MAX_SLANT)
        return _("the slant must lie between -1 and 1");
    if (ABS(entry->extend) > MAX_EXTEND)
        return _("the extension must lie between -2 and 2");
    return NULL;
}

static void add_entry(Parser *parser)
{
    TcMapEntry *entry = &parser->entry;
    if (entry->font_file && entry->embedding == TC_EMBED_NONE) {
        warn(parser, "map-syntax", parser->line, _("pdfTeX does not use %s, as no < stands before it"),
             entry->font_file);
        entry->font_file = NULL;
    }
    const char *fault = find_fault(entry);
    const TcMapEntry *first = tc_map_find(parser->map, entry->tfm);
    if (fault) {
        warn(parser, "map-invalid", parser->line, _("pdfTeX ignores this line: %s"), fault);
    } else if (first) {
        warn(parser, "map-duplicate", parser->line, _("line %u already maps %s, and the first line wins"),
             tc_span_line(first->span), entry->tfm);
    } else {
        TcMapEntry *kept = tc_arena_copy(parser->map->arena, entry, sizeof *entry);
        g_ptr_array_add(parser->map->entries, kept);
        g_hash_table_insert(parser->map->by_tfm, (gpointer)kept->tfm, kept);
    }
}

static void read_line(TcMap *map, TcSpan span, TcDiagnostics *diagnostics)
{
    g_autofree char *line = tc_span_text(span);
    Parser parser = {map, diagnostics, line, line, {.extend = ONE, .span = span}};
    if (skip_blanks(&parser) && !strchr("%#*;", *parser.at) && read_fields(&parser))
        add_entry(&parser);
}

static void read_lines(TcMap *map, TcDiagnostics *diagnostics)
{
    TcSource *source = map->source;
    for (guint start = source->text_start; start < source->text_end;) {
        const TcSpan span = {source, start, tc_source_line_end(source, start)};
        if (map->entries->len == TC_MAX_MAP_ENTRIES) {
            if (diagnostics)
                tc_diagnostics_add(diagnostics, TC_ERROR, "limit", span,
                                   _("reading stops here: more than %d fonts"), TC_MAX_MAP_ENTRIES);
            return;
        }
        read_line(map, span, diagnostics);
        start = tc_source_next_line(source, span.end);
    }
}

TcMap *tc_map_open(TcSource *source)
{
    TcMap *map = g_new0(TcMap, 1);
    map->entries = g_ptr_array_new();
    map->by_tfm = g_hash_table_new(g_str_hash, g_str_equal);
    map->source = tc_source_ref(source);
    map->arena = tc_arena_new();
    return map;
}

TcMap *tc_map_read(TcSource *source, TcDiagnostics *diagnostics)
{
    TcMap *map = tc_map_open(source);
    if (!diagnostics || tc_diagnostics_check_encoding(diagnostics, source))
        read_lines(map, diagnostics);
    return map;
}

void tc_map_free(TcMap *map)
{
    g_ptr_array_unref(map->entries);
    g_hash_table_unref(map->by_tfm);
    tc_arena_free(map->arena);
    tc_source_unref(map->source);
    g_free(map);
}

const TcMapEntry *tc_map_find(const TcMap *map, const char *tfm)
{
    return g_hash_table_lookup(map->by_tfm, tfm);
}

static gboolean starts_with_word(const TcSource *source, guint at, const char *word)
{
    while (at < source->text_end && (source->data[at] == ' ' || source->data[at] == '\t'))
        at++;
    while (*word && at < source->text_end && source->data[at] == *word) {
        at++;
        word++;
    }
    return !*word && (at >= source->text_end || strchr(" \t<\"\r\n", source->data[at]));
}

const TcMapEntry *tc_map_seek(TcMap *map, const char *tfm, TcDiagnostics *diagnostics)
{
    TcSource *source = map->source;
    const TcMapEntry *entry = tc_map_find(map, tfm);
    const guint lines = MIN(source->line_starts->len, TC_MAX_MAP_ENTRIES);
    for (guint line = 0; !entry && line < lines; line++) {
        const guint start = g_array_index(source->line_starts, guint, line);
        if (starts_with_word(source, start, tfm)) {
            read_line(map, (TcSpan){source, start, tc_source_line_end(source, start)}, diagnostics);
            entry = tc_map_find(map, tfm);
        }
    }
    return entry;
}

/* Every PDF viewer has the 14 standard fonts. These free ones have the same shapes and widths. */
static const char *find_standard_font(const char *ps_name)
{
    static const char *const fonts[][2] = {{"Courier", "ucrr8a.pfb"},
                                           {"Courier-Bold", "ucrb8a.pfb"},
                                           {"Courier-Oblique", "ucrro8a.pfb"},
                                           {"Courier-BoldOblique", "ucrbo8a.pfb"},
                                           {"Helvetica", "uhvr8a.pfb"},
                                           {"Helvetica-Bold", "uhvb8a.pfb"},
                                           {"Helvetica-Oblique", "uhvro8a.pfb"},
                                           {"Helvetica-BoldOblique", "uhvbo8a.pfb"},
                                           {"Times-Roman", "utmr8a.pfb"},
                                           {"Times-Bold", "utmb8a.pfb"},
                                           {"Times-Italic", "utmri8a.pfb"},
                                           {"Times-BoldItalic", "utmbi8a.pfb"},
                                           {"Symbol", "usyr.pfb"},
                                           {"ZapfDingbats", "uzdr.pfb"}};
    for (gsize index = 0; index < G_N_ELEMENTS(fonts); index++)
        if (g_strcmp0(ps_name, fonts[index][0]) == 0)
            return fonts[index][1];
    return NULL;
}

const char *tc_map_entry_outlines(const TcMapEntry *entry)
{
    return entry->font_file ? entry->font_file : find_standard_font(entry->ps_name);
}
