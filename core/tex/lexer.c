/* From the bytes of a file to tokens, under the category codes of the moment. */
#include "tex/private.h"

typedef struct {
    guchar character;
    TcCategory category;
    guint end;
} Scanned;

/* As tc_source_line_end, but in strides. They are short, since a file may lack one of the two characters. */
static guint find_line_end(const TcSource *source, guint position)
{
    enum { STRIDE = 128 };
    for (; position < source->text_end; position += STRIDE) {
        const char *start = source->data + position;
        const gsize length = MIN(STRIDE, source->text_end - position);
        const char *feed = memchr(start, '\n', length);
        const char *carriage = memchr(start, '\r', feed ? (gsize)(feed - start) : length);
        if (carriage || feed)
            return (guint)((carriage ? carriage : feed) - source->data);
    }
    return source->text_end;
}

static gboolean load_line(const TcTex *tex, TcFrame *frame)
{
    const TcSource *source = frame->source;
    if (frame->last_line || frame->next_line >= source->text_end)
        return FALSE;

    frame->position = frame->next_line;
    frame->text_end = find_line_end(source, frame->position);
    const gboolean ends_in_feed = frame->text_end < source->text_end && source->data[frame->text_end] == '\n';
    frame->next_line = ends_in_feed ? frame->text_end + 1 : tc_source_next_line(source, frame->text_end);
    const gboolean goes_on = frame->within_line && frame->text_end == source->text_end;
    while (!goes_on && frame->text_end > frame->position && source->data[frame->text_end - 1] == ' ')
        frame->text_end--;

    const int end_character = tc_tex_parameter(tex, tex->known.endlinechar);
    frame->end_character = (guchar)end_character;
    frame->line_end = frame->text_end + (!goes_on && end_character >= 0 && end_character <= 255);
    frame->state =
        frame->within_line && frame->position == source->text_start ? TC_LINE_MIDDLE : TC_LINE_START;
    return TRUE;
}

static guchar byte_at(const TcFrame *frame, guint position)
{
    return position < frame->text_end ? (guchar)frame->source->data[position] : frame->end_character;
}

static int lower_hex_digit(const TcFrame *frame, guint position)
{
    if (position >= frame->line_end || g_ascii_isupper(byte_at(frame, position)))
        return -1;
    return g_ascii_xdigit_value((char)byte_at(frame, position));
}

/* The character at `position`, with ^^M and ^^0d resolved. */
static inline Scanned scan_character(const TcTex *tex, const TcFrame *frame, guint position)
{
    Scanned scanned = {.character = byte_at(frame, position), .end = position + 1};
    for (;;) {
        scanned.category = tc_tex_code(tex, TC_FAMILY_CATCODE, scanned.character);
        if (scanned.category != TC_CAT_SUPERSCRIPT || scanned.end + 1 >= frame->line_end ||
            byte_at(frame, scanned.end) != scanned.character || byte_at(frame, scanned.end + 1) >= 0x80)
            return scanned;

        const int high = lower_hex_digit(frame, scanned.end + 1);
        const int low = lower_hex_digit(frame, scanned.end + 2);
        const gboolean hexadecimal = high >= 0 && low >= 0;
        scanned.character = hexadecimal ? (guchar)(16 * high + low) : byte_at(frame, scanned.end + 1) ^ 0x40;
        scanned.end += hexadecimal ? 3 : 2;
    }
}

/* A control word with no ^^ in it or after it can be looked up where it stands. Gives 0 for any other. */
static TcSymbol scan_plain_word(TcTex *tex, TcFrame *frame)
{
    const guchar *data = (const guchar *)frame->source->data;
    const guint start = frame->position;
    guint end = start;
    while (end < frame->text_end && data[end] &&
           tc_tex_code(tex, TC_FAMILY_CATCODE, data[end]) == TC_CAT_LETTER)
        end++;
    const int after = tc_tex_code(tex, TC_FAMILY_CATCODE, byte_at(frame, end));
    if (end == start || after == TC_CAT_LETTER || after == TC_CAT_SUPERSCRIPT)
        return 0;
    frame->position = end;
    frame->state = TC_LINE_BLANKS;
    return tc_tex_sized_symbol(tex, frame->source->data + start, end - start);
}

static TcSymbol scan_control_sequence(TcTex *tex, TcFrame *frame)
{
    const TcSymbol plain = scan_plain_word(tex, frame);
    if (plain)
        return plain;
    GString *name = g_string_truncate(tex->scratch, 0);
    if (frame->position >= frame->line_end)
        return tc_tex_symbol(tex, "");

    Scanned scanned = scan_character(tex, frame, frame->position);
    const gboolean word = scanned.category == TC_CAT_LETTER;
    frame->state = word || scanned.category == TC_CAT_SPACE ? TC_LINE_BLANKS : TC_LINE_MIDDLE;
    do {
        tc_name_append(name, scanned.character);
        frame->position = scanned.end;
        if (!word || frame->position >= frame->line_end)
            break;
        scanned = scan_character(tex, frame, frame->position);
    } while (scanned.category == TC_CAT_LETTER);
    return tc_tex_symbol(tex, name->str);
}

/* Gives `token` its category and code; FALSE if the character makes no token. */
static gboolean classify(TcTex *tex, TcFrame *frame, Scanned scanned, TcToken *token)
{
    const TcLineState state = frame->state;
    switch (scanned.category) {
    case TC_CAT_CONTROL:
        token->code = scan_control_sequence(tex, frame);
        return TRUE;
    case TC_CAT_END_LINE:
        frame->position = frame->line_end;
        *token = state == TC_LINE_START ? tc_token_like(token, TC_CAT_CONTROL, tex->known.par)
                                        : tc_token_like(token, TC_CAT_SPACE, ' ');
        return state != TC_LINE_BLANKS;
    case TC_CAT_SPACE:
        if (state != TC_LINE_MIDDLE)
            return FALSE;
        frame->state = TC_LINE_BLANKS;
        *token = tc_token_like(token, TC_CAT_SPACE, ' ');
        return TRUE;
    case TC_CAT_COMMENT:
        frame->position = frame->line_end;
        return FALSE;
    case TC_CAT_INVALID:
        tc_tex_report(tex, TC_ERROR, "invalid-character", token,
                      _("TeX does not allow character %d in a file"), scanned.character);
        tc_tex_check_limits(tex);
        return FALSE;
    case TC_CAT_IGNORED:
        return FALSE;
    default:
        frame->state = TC_LINE_MIDDLE;
        *token = tc_token_like(token, scanned.category == TC_CAT_ACTIVE ? TC_CAT_CONTROL : scanned.category,
                               scanned.character);
        return TRUE;
    }
}

void tc_tex_lex_text(TcTex *tex, TcFrame *frame, TcTokens *tokens)
{
    enum { MOST_AT_ONCE = 256 };
    const guchar *data = (const guchar *)frame->source->data;
    const TcCell *codes = tc_tex_cell(tex, tc_code_symbol(TC_FAMILY_CATCODE, 0));
    const guint start = frame->position;
    const guint end = MIN(frame->text_end, start + MOST_AT_ONCE);
    if (start >= end)
        return;
    if (tokens && tokens->capacity - tokens->length < end - start)
        tc_tokens_reserve(tokens, end - start);

    TcToken token = {.source = frame->source_index, .length = 1};
    TcToken *place = tokens ? tokens->items + tokens->length : NULL;
    TcLineState state = frame->state;
    guint at = start;
    for (; at < end; at++) {
        const int category = codes[data[at]].meaning.number;
        const gboolean is_space = category == TC_CAT_SPACE;
        if (category < TC_CAT_SPACE || category > TC_CAT_OTHER)
            break;
        if (is_space && state != TC_LINE_MIDDLE)
            continue;
        state = is_space ? TC_LINE_BLANKS : TC_LINE_MIDDLE;
        token.offset = at;
        if (place)
            *place++ = tc_token_like(&token, category, is_space ? ' ' : data[at]);
    }
    if (tokens)
        tokens->length = (guint)(place - tokens->items);
    tex->steps += at - start;
    frame->position = at;
    frame->state = state;
}

gboolean tc_tex_lex(TcTex *tex, TcFrame *frame, TcToken *token)
{
    while (!tex->stopped) {
        if (frame->position >= frame->line_end) {
            if (!load_line(tex, frame))
                return FALSE;
            continue;
        }
        if (frame->state != TC_LINE_MIDDLE && tc_tex_code(tex, TC_FAMILY_CATCODE, ' ') == TC_CAT_SPACE)
            while (frame->position + 1 < frame->text_end && frame->source->data[frame->position] == ' ')
                frame->position++;
        const guint start = frame->position;
        const Scanned scanned = scan_character(tex, frame, start);
        frame->position = scanned.end;
        *token = (TcToken){.offset = start, .source = frame->source_index};
        if (classify(tex, frame, scanned, token)) {
            token->length = (guint8)MIN(MIN(frame->position, frame->text_end) - start, G_MAXUINT8);
            return TRUE;
        }
    }
    return FALSE;
}
