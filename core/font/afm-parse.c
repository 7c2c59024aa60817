/* The keyword alone says what a line is, so wrong counts and missing section marks lose nothing. */
#include "font/afm-parse.h"

#include "font/afm-line.h"

#include <glib/gi18n-lib.h>

enum { BOTH_DIRECTIONS = 2, OUTSIDE = -1, USUAL_FIELDS = 8 };

typedef struct {
    TcAfm *afm;
    TcDiagnostics *diagnostics;
    TcAfmLine line;
    TcSpan whole_line;
    int direction;
    guint8 kern_direction;
    TcAfmVector common_advance[TC_AFM_DIRECTIONS];
    GHashTable *name_of_code;
    GHashTable *said; /* the pitfalls already pointed out */
    /* The open section, if it announced a count. */
    const GArray *counted;
    guint first_counted;
    int announced;
    TcSpan announcement;
    gboolean among_glyphs, among_kerns;
    guint others; /* what counts towards the limit, but is in no array of the model */
    gboolean ended;
} Parser;

/* Once in a file is enough: whatever wrote the line wrote them all that way. */
static void warn_once(Parser *parser, TcSpan span, const char *message)
{
    if (g_hash_table_add(parser->said, (gpointer)message))
        tc_diagnostics_add(parser->diagnostics, TC_WARNING, "afm-fontinst", span, "%s", message);
}

static TcAfmVector read_vector(TcAfmLine *line)
{
    const double x = tc_afm_line_number(line);
    return (TcAfmVector){x, tc_afm_line_number(line)};
}

/* W, WX and WY, each also with a direction after the W. */
static gboolean read_advance(Parser *parser, const char *key, TcAfmGlyph *glyph)
{
    if (key[0] != 'W')
        return FALSE;
    const gboolean directed = key[1] == '0' || key[1] == '1';
    const char *axis = key + 1 + directed;
    TcAfmVector *advance = &glyph->advance[key[1] == '1'];

    if (g_str_equal(axis, "X"))
        advance->x = tc_afm_line_number(&parser->line);
    else if (g_str_equal(axis, "Y"))
        advance->y = tc_afm_line_number(&parser->line);
    else if (!*axis)
        *advance = read_vector(&parser->line);
    else
        return FALSE;
    if (key[1] == '0')
        warn_once(parser, parser->whole_line,
                  _("fontinst reads only WX and W, and would give this glyph no width"));
    return TRUE;
}

static void read_glyph_field(Parser *parser, TcAfmGlyph *glyph, GArray *ligatures)
{
    TcAfmLine *line = &parser->line;
    const char *key = tc_afm_line_word(line);
    if (g_str_equal(key, "C")) {
        const int code = tc_afm_line_integer(line);
        glyph->code = line->broken ? -1 : code;
    } else if (g_str_equal(key, "CH")) {
        glyph->code = tc_afm_line_hexadecimal(line);
    } else if (g_str_equal(key, "N")) {
        glyph->name = tc_afm_line_name(line);
    } else if (g_str_equal(key, "B")) {
        for (gsize side = 0; side < G_N_ELEMENTS(glyph->box); side++)
            glyph->box[side] = tc_afm_line_number(line);
        glyph->has_box = !line->broken;
    } else if (g_str_equal(key, "VV")) {
        glyph->vertical_origin = read_vector(line);
        glyph->has_vertical_origin = TRUE;
    } else if (g_str_equal(key, "L")) {
        TcAfmLigature ligature = {.next = tc_afm_line_name(line)};
        ligature.result = tc_afm_line_name(line);
        if (ligature.next && ligature.result)
            g_array_append_val(ligatures, ligature);
    } else {
        read_advance(parser, key, glyph);
    }
}

/* Moves to the key of the next field. Keys that we do not know are passed over, as the format asks. */
static gboolean next_field(Parser *parser)
{
    TcAfmLine *line = &parser->line;
    while (tc_afm_line_next(line)) {
        if (!tc_afm_line_is(line, ";"))
            continue;
        if (!g_ascii_isspace(line->word.source->data[line->word.start - 1]))
            warn_once(parser, line->word, _("fontinst needs a space before each semicolon, and fails here"));
        do {
            if (!tc_afm_line_next(line))
                return FALSE;
        } while (tc_afm_line_is(line, ";"));
        return TRUE;
    }
    warn_once(parser, line->word, _("fontinst needs a semicolon at the end of the line, and fails here"));
    return FALSE;
}

static void read_glyph(Parser *parser)
{
    g_autoptr(GArray) ligatures = g_array_new(FALSE, FALSE, sizeof(TcAfmLigature));
    TcAfmGlyph glyph = {.code = -1, .span = parser->whole_line};
    guint fields = 0;
    memcpy(glyph.advance, parser->common_advance, sizeof glyph.advance);
    do {
        /* One bad field does not spoil the others. */
        parser->line.broken = FALSE;
        read_glyph_field(parser, &glyph, ligatures);
        parser->others += parser->line.broken || ++fields > USUAL_FIELDS;
    } while (parser->others <= TC_MAX_AFM_ITEMS && next_field(parser));
    parser->line.broken = FALSE;

    glyph.ligature_count = ligatures->len;
    glyph.ligatures =
        tc_arena_copy(parser->afm->arena, ligatures->data, ligatures->len * sizeof(TcAfmLigature));
    g_array_append_val(parser->afm->glyphs, glyph);
    if (glyph.name && glyph.code >= 0)
        g_hash_table_insert(parser->name_of_code, GINT_TO_POINTER(glyph.code), (gpointer)glyph.name);
}

static const char *read_coded_name(Parser *parser)
{
    const int code = tc_afm_line_hexadecimal(&parser->line);
    const char *name = g_hash_table_lookup(parser->name_of_code, GINT_TO_POINTER(code));
    return name ? name : tc_afm_line_word(&parser->line);
}

static void read_kern(Parser *parser)
{
    TcAfmLine *line = &parser->line;
    const gboolean coded = tc_afm_line_is(line, "KPH");
    const gboolean has_x = !tc_afm_line_is(line, "KPY");
    const gboolean has_y = !tc_afm_line_is(line, "KPX");
    TcAfmKern kern = {.span = parser->whole_line, .direction = parser->kern_direction};

    kern.left = coded ? read_coded_name(parser) : tc_afm_line_name(line);
    kern.right = coded ? read_coded_name(parser) : tc_afm_line_name(line);
    if (has_x) {
        kern.amount.x = tc_afm_line_number(line);
        kern.x_span = line->word;
    }
    if (has_y)
        kern.amount.y = tc_afm_line_number(line);
    if (coded)
        warn_once(parser, kern.span, _("fontinst does not read KPH lines, and would lose this kern"));
    if (line->broken)
        return;
    g_array_append_val(parser->afm->kerns, kern);
    if (parser->among_kerns) {
        GArray *sections = parser->afm->kern_sections;
        TcAfmKernSection *section = &g_array_index(sections, TcAfmKernSection, sections->len - 1);
        section->count++;
        section->span.end = kern.span.end;
    }
}

static void read_track(Parser *parser)
{
    TcAfmLine *line = &parser->line;
    TcAfmTrack track = {.degree = tc_afm_line_integer(line)};
    track.min_size = tc_afm_line_number(line);
    track.min_kern = tc_afm_line_number(line);
    track.max_size = tc_afm_line_number(line);
    track.max_kern = tc_afm_line_number(line);
    if (!line->broken)
        g_array_append_val(parser->afm->tracks, track);
}

static void read_composite(Parser *parser)
{
    TcAfmLine *line = &parser->line;
    g_autoptr(GArray) parts = g_array_new(FALSE, FALSE, sizeof(TcAfmPart));
    TcAfmComposite composite = {.name = tc_afm_line_name(line), .span = parser->whole_line};
    while (parts->len <= TC_MAX_AFM_ITEMS && next_field(parser)) {
        if (!tc_afm_line_is(line, "PCC"))
            continue;
        TcAfmPart part = {.glyph = tc_afm_line_name(line)};
        part.offset = read_vector(line);
        g_array_append_val(parts, part);
    }
    parser->others += parts->len;
    composite.part_count = parts->len;
    composite.parts = tc_arena_copy(parser->afm->arena, parts->data, parts->len * sizeof(TcAfmPart));
    if (!line->broken)
        g_array_append_val(parser->afm->composites, composite);
}

static void close_section(Parser *parser)
{
    const guint found = parser->counted ? parser->counted->len - parser->first_counted : 0;
    if (parser->counted && found != (guint)parser->announced)
        tc_diagnostics_add(parser->diagnostics, TC_WARNING, "afm-count", parser->announcement,
                           _("this announces %d entries, but %u follow"), parser->announced, found);
    parser->counted = NULL;
    parser->among_glyphs = parser->among_kerns = FALSE;
}

static void open_section(Parser *parser, const GArray *items)
{
    gint64 count = 0;
    close_section(parser);
    if (tc_afm_line_next(&parser->line) &&
        g_ascii_string_to_signed(tc_afm_line_word(&parser->line), 10, 0, G_MAXINT32, &count, NULL)) {
        parser->counted = items;
        parser->first_counted = items->len;
        parser->announced = (int)count;
        parser->announcement = parser->whole_line;
    }
}

static gboolean read_structure(Parser *parser, const char *key)
{
    TcAfm *afm = parser->afm;
    if (g_str_equal(key, "StartCharMetrics")) {
        open_section(parser, afm->glyphs);
        parser->among_glyphs = TRUE;
    } else if (g_str_has_prefix(key, "StartKernPairs")) {
        parser->kern_direction = g_str_has_suffix(key, "1") ? 1 : 0;
        open_section(parser, afm->kerns);
        const TcAfmKernSection section = {parser->whole_line, parser->whole_line, 0, parser->kern_direction};
        g_array_append_val(afm->kern_sections, section);
        parser->among_kerns = TRUE;
    } else if (g_str_equal(key, "StartTrackKern")) {
        open_section(parser, afm->tracks);
    } else if (g_str_equal(key, "StartComposites")) {
        open_section(parser, afm->composites);
    } else if (g_str_equal(key, "StartDirection")) {
        const int direction = tc_afm_line_integer(&parser->line);
        parser->direction = CLAMP(direction, 0, BOTH_DIRECTIONS);
    } else if (g_str_has_prefix(key, "End")) {
        if (g_str_equal(key, "EndCharMetrics"))
            afm->end_of_glyphs = parser->whole_line;
        close_section(parser);
        parser->direction = OUTSIDE;
        parser->kern_direction = 0;
        parser->ended = g_str_has_suffix(key, "FontMetrics");
    } else if (g_str_equal(key, "StartKernData")) {
        afm->kern_data = parser->whole_line;
    } else {
        return FALSE;
    }
    return TRUE;
}

static guint numbers_in(const char *key)
{
    static const char *const single[] = {
        "Ascender", "CapHeight", "Descender",         "ItalicAngle",        "StdHW",
        "StdVW",    "XHeight",   "UnderlinePosition", "UnderlineThickness", NULL};
    if (g_str_equal(key, "FontBBox"))
        return 4;
    if (g_str_equal(key, "CharWidth") || g_str_equal(key, "VVector"))
        return 2;
    return g_strv_contains(single, key);
}

static void read_property(Parser *parser, const char *key)
{
    const TcAfmProperty property = {key, tc_afm_line_text(&parser->line), parser->direction,
                                    parser->whole_line};
    g_array_append_val(parser->afm->properties, property);

    double numbers[4] = {0};
    for (guint index = 0, count = numbers_in(key); index < count; index++)
        numbers[index] = tc_afm_line_number(&parser->line);
    if (g_str_equal(key, "ItalicAngle") && parser->direction != 1)
        parser->afm->italic_angle = numbers[0];
    for (int direction = 0; direction < TC_AFM_DIRECTIONS && g_str_equal(key, "CharWidth"); direction++)
        if (parser->direction == BOTH_DIRECTIONS || direction == MAX(parser->direction, 0))
            parser->common_advance[direction] = (TcAfmVector){numbers[0], numbers[1]};
}

static void read_line(Parser *parser)
{
    TcAfmLine *line = &parser->line;
    if (tc_afm_line_is(line, "KPX") || tc_afm_line_is(line, "KP") || tc_afm_line_is(line, "KPY") ||
        tc_afm_line_is(line, "KPH")) {
        read_kern(parser);
    } else if (tc_afm_line_is(line, "C") || tc_afm_line_is(line, "CH")) {
        read_glyph(parser);
    } else if (tc_afm_line_is(line, "CC")) {
        read_composite(parser);
    } else if (tc_afm_line_is(line, "TrackKern")) {
        read_track(parser);
    } else if (!tc_afm_line_is(line, "Comment")) {
        const char *key = tc_afm_line_word(line);
        /* The fields of a glyph may stand in any order. */
        const gboolean has_fields = memchr(line->rest.source->data + line->rest.start, ';',
                                           line->rest.end - line->rest.start) != NULL;
        if (has_fields && (parser->among_glyphs || (strlen(key) <= 3 && strchr("WNBLV", key[0]))))
            read_glyph(parser);
        else if (read_structure(parser, key))
            parser->others++;
        else
            read_property(parser, key);
    }
}

static void read_lines(Parser *parser, GCancellable *cancellable)
{
    TcAfm *afm = parser->afm;
    TcSource *source = afm->source;
    gboolean first = TRUE;

    for (guint start = source->text_start; start < source->text_end && !parser->ended;) {
        parser->whole_line = (TcSpan){source, start, tc_source_line_end(source, start)};
        parser->line = (TcAfmLine){parser->diagnostics, afm->arena, parser->whole_line, {0}, FALSE};
        start = tc_source_next_line(source, parser->whole_line.end);
        if (!tc_afm_line_next(&parser->line))
            continue;
        if (first && !g_str_has_suffix(tc_afm_line_word(&parser->line), "FontMetrics"))
            tc_diagnostics_add(parser->diagnostics, TC_WARNING, "afm-header", parser->whole_line,
                               _("an AFM file should begin with StartFontMetrics"));
        first = FALSE;
        read_line(parser);
        /* A line that was dropped has its own error, and would only make the count look wrong. */
        if (parser->line.broken) {
            parser->counted = NULL;
            parser->others++;
        }

        if (afm->kerns->len > TC_MAX_AFM_KERNS || afm->glyphs->len + afm->properties->len +
                                                          afm->composites->len + afm->tracks->len +
                                                          parser->others >
                                                      TC_MAX_AFM_ITEMS) {
            tc_diagnostics_add(parser->diagnostics, TC_ERROR, "limit", parser->whole_line,
                               _("reading stops here: more than %d kerns or %d other entries"),
                               TC_MAX_AFM_KERNS, TC_MAX_AFM_ITEMS);
            return;
        }
        if (g_cancellable_is_cancelled(cancellable))
            return;
    }
    if (!parser->ended)
        tc_diagnostics_add(parser->diagnostics, afm->glyphs->len ? TC_WARNING : TC_ERROR, "afm-truncated",
                           (TcSpan){source, source->text_end, source->text_end},
                           _("the file ends without EndFontMetrics; it may be cut short"));
}

void tc_afm_parse(TcAfm *afm, GCancellable *cancellable, TcDiagnostics *diagnostics)
{
    g_autoptr(GHashTable) name_of_code = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) said = g_hash_table_new(NULL, NULL);
    Parser parser = {.afm = afm,
                     .diagnostics = diagnostics,
                     .direction = OUTSIDE,
                     .name_of_code = name_of_code,
                     .said = said};
    if (tc_diagnostics_check_encoding(diagnostics, afm->source))
        read_lines(&parser, cancellable);
}
