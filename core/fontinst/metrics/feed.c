/* The statements of an AFM or PL file. An earlier file may have switched off or redefined the command that
 * a statement stands for; only then do glyphs and kerns go through the TeX reader. */
#include "fontinst/metrics/reading.h"

typedef struct {
    char text[16];
} Digits;

static Digits digits_of(int number)
{
    Digits digits;
    g_snprintf(digits.text, sizeof digits.text, "%d", number);
    return digits;
}

void tc_feed_begin(TcFontinst *fontinst, TcSource *source)
{
    fontinst->metrics->foreign = (TcToken){.source = tc_fontinst_add_source(fontinst, source)};
}

static TcToken token_at(const TcFontinst *fontinst, TcSpan span)
{
    TcToken token = fontinst->metrics->foreign;
    token.offset = span.start;
    token.length = (guint8)MIN(span.end - span.start, G_MAXUINT8);
    return token;
}

void tc_feed_command(TcFontinst *fontinst, TcTokens *tokens, TcSpan span, const char *command, ...)
{
    const TcToken origin = token_at(fontinst, span);
    va_list arguments;
    tc_tokens_append(tokens, tc_token_like(&origin, TC_CAT_CONTROL, tc_tex_symbol(fontinst->tex, command)));
    va_start(arguments, command);
    for (const char *word = va_arg(arguments, const char *); word; word = va_arg(arguments, const char *)) {
        tc_tokens_append(tokens, tc_token_like(&origin, TC_CAT_BEGIN_GROUP, '{'));
        tc_fontinst_append_word(tokens, word, &origin);
        tc_tokens_append(tokens, tc_token_like(&origin, TC_CAT_END_GROUP, '}'));
    }
    va_end(arguments);
}

void tc_feed_run(TcFontinst *fontinst, TcTokens *tokens, TcSpan span)
{
    fontinst->metrics->statement = span;
    tc_fontinst_run(fontinst, tokens);
    fontinst->metrics->statement = (TcSpan){0};
    tc_tokens_clear(tokens);
}

void tc_feed_variable(TcFontinst *fontinst, TcSpan span, const char *command, const char *name,
                      const char *value)
{
    TcTokens tokens = {0};
    tc_feed_command(fontinst, &tokens, span, command, name, value, NULL);
    tc_feed_run(fontinst, &tokens, span);
}

void tc_feed_int(TcFontinst *fontinst, TcSpan span, const char *name, int value)
{
    tc_feed_variable(fontinst, span, "setint", name, digits_of(value).text);
}

void tc_feed_glyph(TcFontinst *fontinst, TcSpan span, TcRawGlyph raw, const int *box)
{
    const TcMetricsReading *reading = fontinst->metrics;
    const gboolean encoded = raw.slot >= 0;
    const char *command = encoded ? "setscaledrawglyph" : "setscalednotglyph";
    if (tc_reading_is_native(fontinst, encoded ? reading->set_raw_glyph : reading->set_not_glyph, command)) {
        const TcToken cause = token_at(fontinst, span);
        TcMetricGlyph glyph = {.kind = encoded ? TC_METRIC_RAW : TC_METRIC_UNENCODED,
                               .raw = raw,
                               .origin = {.span = span, .file = reading->table->file}};
        glyph.raw.name = tc_table_entry(reading->table, raw.name)->name;
        glyph.raw.font = tc_arena_intern(reading->table->arena, raw.font);
        glyph.raw.scale = TC_UNSCALED;
        memcpy(glyph.box, box, sizeof glyph.box);
        tc_reading_set_raw(fontinst, &cause, glyph);
        return;
    }

    TcTokens tokens = {0};
    g_autoptr(GString) size = g_string_new(NULL);
    tc_tex_print_dimen(raw.design_size, size);
    tc_feed_command(fontinst, &tokens, span, command, raw.name, raw.font, size->str,
                    digits_of(TC_UNSCALED).text, digits_of(raw.slot).text,
                    digits_of(box[TC_METRIC_WIDTH]).text, digits_of(box[TC_METRIC_HEIGHT]).text,
                    digits_of(box[TC_METRIC_DEPTH]).text, digits_of(box[TC_METRIC_ITALIC]).text, NULL);
    tc_feed_run(fontinst, &tokens, span);
}

void tc_feed_kern(TcFontinst *fontinst, TcSpan span, const char *left, const char *right, int amount)
{
    const TcMetricsReading *reading = fontinst->metrics;
    if (tc_reading_is_native(fontinst, reading->set_kern, "setkern")) {
        const TcToken cause = token_at(fontinst, span);
        const TcMetricOrigin origin = {.span = span, .file = reading->table->file};
        tc_reading_set_kern(fontinst, &cause,
                            (TcMetricKern){.left = left, .right = right, .amount = amount, .origin = origin});
        return;
    }
    TcTokens tokens = {0};
    tc_feed_command(fontinst, &tokens, span, "setkern", left, right, digits_of(amount).text, NULL);
    tc_feed_run(fontinst, &tokens, span);
}
