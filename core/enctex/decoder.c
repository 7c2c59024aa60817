#include "enctex/decoder.h"

#include "enctex/notation.h"
#include "enctex/private.h"

enum {
    WINDOW = 4096,
    /* Each character may have a token put before it, and a line adds its start and its end. */
    MOST_PER_WINDOW = 2 * (WINDOW + 1) + 2,
    LONGEST_UTF8 = 4,
};

struct TcDecoder {
    const TcTableState *table;
    TcDecoderSink sink;
    gboolean recodes;              /* some byte is not read as itself */
    guint8 stray[TC_SLOT_COUNT];   /* the character is worth a complaint, if no rule takes it */
    guint8 notable[TC_SLOT_COUNT]; /* it is stray, or begins a sequence */

    /* The mark of a line's start, the characters that wait for their tokens, and room for the line's end. */
    guchar window[1 + WINDOW + 1];
    gsize filled;
    guint64 spaces; /* held back, since TeX drops those at the end of a line */
    guint64 line, column;
    gsize kept;          /* so many more characters are not converted */
    guint64 quiet_until; /* the column at which the last complaint ends */
    gboolean begun;      /* the line has a byte */
    gboolean past_start; /* the rules for the start of the line have had their turn */
    gboolean after_return;

    TcDecoded tokens[2 * MOST_PER_WINDOW];
    gsize count;
};

static void mark_characters(TcDecoder *decoder)
{
    const TcByteTable *table = &decoder->table->public;
    const gboolean complains = decoder->sink.complain && tc_table_has_wide_sequences(table);
    for (int code = 0; code < TC_SLOT_COUNT; code++)
        decoder->stray[code] = complains && code >= 0x80;
    for (int byte = 0; byte < TC_SLOT_COUNT; byte++) {
        if (table->codes[TC_XORD][byte] != byte) {
            decoder->recodes = TRUE;
            decoder->stray[table->codes[TC_XORD][byte]] = FALSE;
        }
    }
    for (int code = 0; code < TC_SLOT_COUNT; code++)
        decoder->notable[code] = decoder->stray[code] || decoder->table->roots[code];
}

TcDecoder *tc_decoder_new(const TcByteTable *table, TcDecoderSink sink)
{
    TcDecoder *decoder = g_new0(TcDecoder, 1);
    decoder->table = tc_table_state(table);
    decoder->sink = sink;
    decoder->window[0] = TC_END_OF_LINE;
    mark_characters(decoder);
    return decoder;
}

void tc_decoder_free(TcDecoder *decoder)
{
    g_free(decoder);
}

/* `rule` is NULL, or the one that puts a warning before the bytes. */
static void complain(TcDecoder *decoder, gsize at, const TcRule *rule)
{
    const guchar *text = decoder->window + 1 + at;
    const guint64 column = decoder->column + at;
    if (column < decoder->quiet_until)
        return;
    /* What looks like one character of UTF-8 is one problem. */
    const gsize most = MIN(text[0] >= 0xC0 ? (gsize)g_utf8_skip[text[0]] : 1, LONGEST_UTF8);
    gsize length = 1;
    while (length < most && at + length < decoder->filled && (text[length] & 0xC0) == 0x80)
        length++;
    decoder->quiet_until = column + length;

    g_autofree char *hex = tc_bytes_describe(text, length);
    g_autofree char *seen = tc_bytes_to_text(text, length);
    g_autofree char *subject = seen ? g_strdup_printf("%s (%s)", hex, seen) : g_strdup(hex);
    g_autofree char *token = rule ? tc_table_token_describe(&rule->token) : NULL;
    g_autofree char *message =
        rule ? g_strdup_printf(_("no rule converts %s, and the table puts %s before it"), subject, token)
             : g_strdup_printf(_("no rule converts %s, so TeX reads it byte by byte"), subject);
    if (!decoder->sink.complain(decoder->sink.context,
                                &(TcUndecoded){decoder->line + 1, column + 1, text, length, message})) {
        decoder->sink.complain = NULL;
        mark_characters(decoder);
    }
}

static void hand_on(TcDecoder *decoder)
{
    decoder->sink.take(decoder->sink.context, decoder->tokens, decoder->count);
    decoder->count = 0;
}

/* Gives how many characters a rule for the start of the line takes. */
static gsize convert_start(TcDecoder *decoder)
{
    const TcRule *rule = tc_table_match(decoder->table, decoder->window, decoder->filled + 1);
    decoder->past_start = TRUE;
    if (!rule)
        return 0;
    decoder->tokens[decoder->count++] = TC_DECODED_RULE + rule->index;
    if (rule->form != TC_RULE_INSERT)
        return rule->length - 1;
    decoder->kept = rule->kept ? rule->kept : rule->length - 1;
    return 0;
}

static gsize pass_kept(TcDecoder *decoder, gsize at, TcDecoded **out)
{
    for (; decoder->kept > 0 && at < decoder->filled; decoder->kept--)
        *(*out)++ = decoder->window[1 + at++];
    return at;
}

/* Converts what starts before `stop`, and leaves the rest in the window. */
static void convert(TcDecoder *decoder, gsize stop)
{
    guchar *text = decoder->window + 1;
    const guint8 *notable = decoder->notable;
    const gsize filled = decoder->filled;
    gsize at = decoder->past_start ? 0 : convert_start(decoder);
    TcDecoded *out = decoder->tokens + decoder->count;

    for (at = pass_kept(decoder, at, &out); at < stop;) {
        const guchar code = text[at];
        const TcRule *rule = NULL;
        if (!notable[code]) {
            *out++ = code;
            at++;
        } else if (!(rule = tc_table_match(decoder->table, text + at, filled - at))) {
            if (decoder->stray[code])
                complain(decoder, at, NULL);
            *out++ = code;
            at++;
        } else if (rule->form != TC_RULE_INSERT) {
            *out++ = TC_DECODED_RULE + rule->index;
            at += rule->length;
        } else {
            if (decoder->stray[code] && rule->length == 1)
                complain(decoder, at, rule);
            *out++ = TC_DECODED_RULE + rule->index;
            decoder->kept = rule->kept ? rule->kept : rule->length;
            TcDecoded *after = out;
            at = pass_kept(decoder, at, &after);
            out = after;
        }
    }
    decoder->count = (gsize)(out - decoder->tokens);
    decoder->column += at;
    decoder->filled -= at;
    for (gsize rest = 0; rest < decoder->filled; rest++)
        text[rest] = text[at + rest];
}

/* How many more characters fit, after converting those whose sequences must lie within the window. */
static gsize make_room(TcDecoder *decoder)
{
    if (decoder->filled == WINDOW) {
        convert(decoder, WINDOW - TC_MAX_SEQUENCE_BYTES);
        hand_on(decoder);
    }
    return WINDOW - decoder->filled;
}

static void append(TcDecoder *decoder, const guchar *bytes, gsize length)
{
    const guchar *codes = decoder->table->public.codes[TC_XORD];
    while (length > 0) {
        const gsize room = make_room(decoder);
        const gsize part = MIN(length, room);
        guchar *place = memcpy(decoder->window + 1 + decoder->filled, bytes, part);
        for (gsize at = 0; decoder->recodes && at < part; at++)
            place[at] = codes[place[at]];
        decoder->filled += part;
        bytes += part;
        length -= part;
    }
}

static void add_to_line(TcDecoder *decoder, const guchar *bytes, gsize length)
{
    gsize end = length;
    while (end > 0 && bytes[end - 1] == ' ')
        end--;
    for (; end > 0 && decoder->spaces > 0; decoder->spaces--)
        append(decoder, (const guchar *)" ", 1);
    append(decoder, bytes, end);
    decoder->spaces += length - end;
    decoder->begun |= length > 0;
}

static void end_line(TcDecoder *decoder)
{
    decoder->window[1 + decoder->filled++] = TC_END_OF_LINE;
    convert(decoder, decoder->filled);
    decoder->tokens[decoder->count++] = TC_DECODED_LINE_END;
    if (decoder->count >= MOST_PER_WINDOW)
        hand_on(decoder);
    decoder->line++;
    decoder->spaces = decoder->column = decoder->quiet_until = decoder->kept = 0;
    decoder->begun = decoder->past_start = FALSE;
}

static const guchar *find(const guchar *start, const guchar *end, guchar byte)
{
    const guchar *found = memchr(start, byte, (gsize)(end - start));
    return found ? found : end;
}

void tc_decoder_feed(TcDecoder *decoder, const guchar *bytes, gsize length)
{
    if (length == 0)
        return;
    const guchar *end = bytes + length;
    /* Each is looked for again only when it has been passed, since a file may lack one of them. */
    const guchar *feed = find(bytes, end, '\n');
    const guchar *carriage = find(bytes, end, '\r');
    while (bytes < end) {
        feed = feed < bytes ? find(bytes, end, '\n') : feed;
        carriage = carriage < bytes ? find(bytes, end, '\r') : carriage;
        const guchar *stop = MIN(feed, carriage);
        const gboolean second_half = decoder->after_return && bytes == feed;
        decoder->after_return = stop < end && stop == carriage;
        add_to_line(decoder, bytes, (gsize)(stop - bytes));
        if (stop < end && !second_half)
            end_line(decoder);
        bytes = stop < end ? stop + 1 : end;
    }
    hand_on(decoder);
}

void tc_decoder_finish(TcDecoder *decoder)
{
    if (decoder->begun)
        end_line(decoder);
    hand_on(decoder);
}
