/* From the bytes of a file to tokens, under the category codes of the moment. */
#include "tex/private.h"

typedef struct {
    guchar character;
    TcCategory category;
    guint end;
    /* What a recoder may add. */
    gboolean is_symbol;
    TcSymbol symbol;
    guint kept_until;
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

static void begin_recoded_line(TcTex *tex, TcFrame *frame)
{
    const guchar *codes = tex->recoder->codes;
    if (!tex->line_codes || memcmp(tex->line_codes, codes, TC_SLOT_COUNT) != 0)
        tex->line_codes = tc_arena_copy(tex->arena, codes, TC_SLOT_COUNT);
    frame->codes = tex->line_codes;
    frame->fresh = TRUE;
    frame->kept_until = 0;
}

static gboolean load_line(TcTex *tex, TcFrame *frame)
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
    if (tex->recoder)
        begin_recoded_line(tex, frame);
    return TRUE;
}

static guchar byte_at(const TcFrame *frame, guint position)
{
    if (position >= frame->text_end)
        return frame->end_character;
    const guchar byte = (guchar)frame->source->data[position];
    return frame->codes ? frame->codes[byte] : byte;
}

static int lower_hex_digit(const TcFrame *frame, guint position)
{
    if (position >= frame->line_end || g_ascii_isupper(byte_at(frame, position)))
        return -1;
    return g_ascii_xdigit_value((char)byte_at(frame, position));
}

/* Puts what the recoder makes of the sequence at the frame's position in place of its first character. */
static void convert_sequence(TcTex *tex, const TcFrame *frame, Scanned *scanned)
{
    enum { BYTES_PER_STEP = 8 };
    const TcTexRecoder *recoder = tex->recoder;
    const guint position = frame->position;
    const guint length = MIN(recoder->reach(recoder->context), frame->line_end - position);
    if (length == 0 || position < frame->kept_until)
        return;
    guchar text[TC_MAX_SEQUENCE_BYTES + 1] = {frame->end_character};
    for (guint at = 0; at < length; at++)
        text[at + 1] = byte_at(frame, position + at);
    tex->steps += length / BYTES_PER_STEP;

    TcConversion found;
    if (frame->fresh && frame->line_end > frame->text_end &&
        recoder->convert(recoder->context, text, length + 1, &found))
        found.length--;
    else if (!recoder->convert(recoder->context, text + 1, length, &found))
        return;
    *scanned = (Scanned){.character = (guchar)found.code,
                         .end = position + (found.inserts ? 0 : found.length),
                         .is_symbol = found.is_symbol,
                         .symbol = found.code};
    if (found.inserts)
        scanned->kept_until = position + (found.kept ? found.kept : found.length);
}

static inline void take(TcFrame *frame, const Scanned *scanned)
{
    frame->position = scanned->end;
    frame->fresh = FALSE;
    frame->kept_until = MAX(frame->kept_until, scanned->kept_until);
}

/* The next character, with ^^M and ^^0d resolved. A symbol has the category of an escape character. */
static inline Scanned scan_character(TcTex *tex, const TcFrame *frame)
{
    Scanned scanned = {.character = byte_at(frame, frame->position), .end = frame->position + 1};
    if (frame->codes) {
        convert_sequence(tex, frame, &scanned);
        if (scanned.is_symbol)
            return scanned;
    }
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

static TcSymbol take_symbol(TcFrame *frame, const Scanned *scanned)
{
    take(frame, scanned);
    frame->state = TC_LINE_MIDDLE;
    return scanned->symbol;
}

static TcSymbol scan_control_sequence(TcTex *tex, TcFrame *frame)
{
    const TcSymbol plain = frame->codes ? 0 : scan_plain_word(tex, frame);
    if (plain)
        return plain;
    GString *name = g_string_truncate(tex->scratch, 0);
    if (frame->position >= frame->line_end)
        return tc_tex_symbol(tex, "");

    Scanned scanned = scan_character(tex, frame);
    if (scanned.is_symbol)
        return take_symbol(frame, &scanned);
    const gboolean word = scanned.category == TC_CAT_LETTER;
    frame->state = word || scanned.category == TC_CAT_SPACE ? TC_LINE_BLANKS : TC_LINE_MIDDLE;
    do {
        tc_name_append(name, scanned.character);
        take(frame, &scanned);
        if (!word || frame->position >= frame->line_end)
            break;
        scanned = scan_character(tex, frame);
    } while (scanned.category == TC_CAT_LETTER);
    return tc_tex_symbol(tex, name->str);
}

/* Gives `token` its category and code; FALSE if the character makes no token. */
static gboolean classify(TcTex *tex, TcFrame *frame, Scanned scanned, TcToken *token)
{
    const TcLineState state = frame->state;
    switch (scanned.category) {
    case TC_CAT_CONTROL:
        token->code = scanned.is_symbol ? take_symbol(frame, &scanned) : scan_control_sequence(tex, frame);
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
    if (start >= end || frame->codes)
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
        if (frame->state != TC_LINE_MIDDLE && !frame->codes &&
            tc_tex_code(tex, TC_FAMILY_CATCODE, ' ') == TC_CAT_SPACE)
            while (frame->position + 1 < frame->text_end && frame->source->data[frame->position] == ' ')
                frame->position++;
        const guint start = frame->position;
        const Scanned scanned = scan_character(tex, frame);
        take(frame, &scanned);
        *token = (TcToken){.offset = start, .source = frame->source_index};
        if (classify(tex, frame, scanned, token)) {
            token->length = (guint8)MIN(MIN(frame->position, frame->text_end) - start, G_MAXUINT8);
            return TRUE;
        }
    }
    return FALSE;
}
