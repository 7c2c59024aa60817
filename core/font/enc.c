#include "font/enc.h"

#include <glib/gi18n-lib.h>

typedef struct {
    TcEnc *enc;
    TcDiagnostics *diagnostics;
    TcSpan word; /* empty at the end of the file */
} Parser;

static gboolean is_blank(char character)
{
    return character == '\0' || g_ascii_isspace(character);
}

static gboolean is_delimiter(char character)
{
    return is_blank(character) || strchr("/[]{}()<>%", character);
}

static void advance(Parser *parser)
{
    TcSource *source = parser->enc->source;
    guint start = parser->word.end;
    while (start < source->text_end && (is_blank(source->data[start]) || source->data[start] == '%'))
        start = source->data[start] == '%' ? tc_source_line_end(source, start) : start + 1;

    guint end = MIN(start + 1, source->text_end);
    if (start < end && (source->data[start] == '/' || !is_delimiter(source->data[start])))
        while (end < source->text_end && !is_delimiter(source->data[end]))
            end++;
    parser->word = (TcSpan){source, start, end};
}

static char first_character(const Parser *parser)
{
    return parser->word.start < parser->word.end ? parser->word.source->data[parser->word.start] : '\0';
}

static gboolean accept_word(Parser *parser, const char *word)
{
    const TcSpan span = parser->word;
    if (span.end - span.start != strlen(word) ||
        memcmp(span.source->data + span.start, word, strlen(word)) != 0)
        return FALSE;
    advance(parser);
    return TRUE;
}

static const char *accept_name(Parser *parser)
{
    const TcSpan span = parser->word;
    if (first_character(parser) != '/')
        return NULL;
    const guint length = span.end - span.start - 1;
    if (length > TC_MAX_NAME_LENGTH)
        tc_diagnostics_add(parser->diagnostics, TC_ERROR, "limit", span,
                           _("a glyph name is longer than %d characters"), TC_MAX_NAME_LENGTH);
    g_autofree char *name = g_strndup(span.source->data + span.start + 1, MIN(length, TC_MAX_NAME_LENGTH));
    advance(parser);
    return tc_arena_intern(parser->enc->arena, name);
}

static void add_slots(Parser *parser, const char *glyph, guint count, TcSpan span)
{
    TcEnc *enc = parser->enc;
    for (guint slot = enc->count; slot < MIN(enc->count + count, TC_SLOT_COUNT); slot++)
        enc->slots[slot] = (TcEncSlot){g_str_equal(glyph, TC_NOTDEF) ? NULL : glyph, span};
    enc->count += count;
}

/* "12{/name}repeat", the one procedure that vectors use. */
static gboolean accept_run(Parser *parser)
{
    TcSpan span = parser->word;
    g_autofree char *digits = tc_span_text(span);
    guint64 count = 0;
    if (!g_ascii_string_to_unsigned(digits, 10, 0, TC_SLOT_COUNT, &count, NULL))
        return FALSE;
    advance(parser);
    const char *glyph = accept_word(parser, "{") ? accept_name(parser) : NULL;
    if (!glyph || !accept_word(parser, "}"))
        return FALSE;
    span.end = parser->word.end;
    if (!accept_word(parser, "repeat"))
        return FALSE;
    add_slots(parser, glyph, (guint)count, span);
    tc_diagnostics_add(parser->diagnostics, TC_WARNING, "enc-repeat", span,
                       _("dvips can read \"repeat\" in a vector, but pdfTeX cannot"));
    return TRUE;
}

static gboolean read_names(Parser *parser)
{
    for (guint words = 0; first_character(parser) && first_character(parser) != ']'; words++) {
        if (words == TC_MAX_ENCODING_ITEMS) {
            tc_diagnostics_add(parser->diagnostics, TC_ERROR, "limit", parser->word,
                               _("reading stops here: more than %d names"), TC_MAX_ENCODING_ITEMS);
            return FALSE;
        }
        const TcSpan span = parser->word;
        const char *glyph = accept_name(parser);
        if (glyph) {
            add_slots(parser, glyph, 1, span);
        } else if (!accept_run(parser)) {
            g_autofree char *word = tc_span_text(span);
            tc_diagnostics_add(parser->diagnostics, TC_ERROR, "enc-syntax", span,
                               _("\"%s\" is no glyph name, which starts with a slash"), word);
            if (parser->word.start == span.start)
                advance(parser);
        }
    }
    return TRUE;
}

/* Moves to the [. TRUE for dvips's collection of vectors, where "font:" stands in place of a name. */
static gboolean read_heading(Parser *parser)
{
    TcSpan last = {0};
    for (; first_character(parser) && first_character(parser) != '['; advance(parser))
        last = parser->word;
    const char *word = parser->enc->source->data + last.start;
    const guint length = last.end - last.start;
    const gboolean named = length > 0 && word[0] == '/';
    const gboolean labelled = length > 0 && !named && word[length - 1] == ':';
    if (named || labelled)
        parser->enc->name =
            tc_arena_string(parser->enc->arena, word + named, MIN(length - 1, TC_MAX_NAME_LENGTH));
    return labelled;
}

static void read_vector(Parser *parser)
{
    TcEnc *enc = parser->enc;
    TcDiagnostics *diagnostics = parser->diagnostics;
    const gboolean collection = read_heading(parser);
    const TcSpan opener = parser->word;
    if (!accept_word(parser, "[")) {
        enc->name = NULL;
        tc_diagnostics_add(diagnostics, TC_ERROR, "enc-syntax", (TcSpan){enc->source, 0, 0},
                           _("there is no vector here: it should read /Name [ 256 glyph names ] def"));
        return;
    }
    if (!enc->name) {
        enc->name = "";
        tc_diagnostics_add(diagnostics, TC_ERROR, "enc-syntax", opener,
                           _("the vector has no /Name before its ["));
    }

    if (!read_names(parser))
        return;
    const TcSpan closer = parser->word;
    if (!accept_word(parser, "]")) {
        tc_diagnostics_add(diagnostics, TC_ERROR, "enc-syntax", opener, _("this [ has no matching ]"));
        return;
    }
    enc->closer = closer;
    if (enc->count != TC_SLOT_COUNT)
        tc_diagnostics_add(diagnostics, TC_ERROR, "enc-length", closer,
                           _("the vector must have 256 names, but has %u"), enc->count);
    accept_word(parser, "readonly");
    if (!accept_word(parser, "def") && !collection)
        tc_diagnostics_add(diagnostics, TC_ERROR, "enc-syntax", closer, _("\"def\" must follow the vector"));
    else if (first_character(parser))
        tc_diagnostics_add(diagnostics, TC_WARNING, "enc-rest", parser->word,
                           _("text after the vector is not read"));
}

TcEnc *tc_enc_read(TcSource *source, TcDiagnostics *diagnostics)
{
    TcEnc *enc = g_new0(TcEnc, 1);
    enc->source = tc_source_ref(source);
    enc->arena = tc_arena_new();
    if (tc_diagnostics_check_encoding(diagnostics, source)) {
        Parser parser = {enc, diagnostics, {source, source->text_start, source->text_start}};
        advance(&parser);
        read_vector(&parser);
    }
    return enc;
}

void tc_enc_free(TcEnc *enc)
{
    tc_arena_free(enc->arena);
    tc_source_unref(enc->source);
    g_free(enc);
}
