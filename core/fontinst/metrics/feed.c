/* The statements of a listing. An earlier file may have switched off or redefined the command that a
 * statement stands for; only then do glyphs and kerns go through the TeX reader. */
#include "fontinst/metrics/listing.h"
#include "fontinst/metrics/reading.h"

typedef struct {
    TcFontinst *fontinst;
    const TcSource *source;
    TcToken origin;     /* in `source`, at the present statement */
    TcTokens composite; /* it runs as a whole, since a glyph that is already set skips its recipe */
    TcTokens *target;
} Feed;

static void move_to(Feed *feed, TcSpan span)
{
    if (span.source != feed->source)
        feed->origin.source = tc_fontinst_add_source(feed->fontinst, span.source);
    feed->source = span.source;
    feed->origin.offset = span.start;
    feed->origin.length = (guint8)MIN(span.end - span.start, G_MAXUINT8);
}

static void append_argument(const char *word, void *data)
{
    const Feed *feed = data;
    tc_fontinst_append_argument(feed->target, word, &feed->origin);
}

static void append_command(Feed *feed, const TcStatement *statement, TcTokens *target)
{
    const TcSymbol command = tc_tex_symbol(feed->fontinst->tex, tc_statement_command(statement));
    tc_tokens_append(target, tc_token_like(&feed->origin, TC_CAT_CONTROL, command));
    feed->target = target;
    tc_statement_spell_arguments(statement, append_argument, feed);
    feed->target = NULL;
}

static void run(TcFontinst *fontinst, TcTokens *tokens, TcSpan span)
{
    fontinst->metrics->statement = span;
    tc_fontinst_run(fontinst, tokens);
    fontinst->metrics->statement = (TcSpan){0};
    tc_tokens_clear(tokens);
}

static gboolean set_directly(const Feed *feed, const TcStatement *statement)
{
    TcFontinst *fontinst = feed->fontinst;
    const TcMetricsReading *reading = fontinst->metrics;
    const TcMetricOrigin origin = {.span = statement->span, .file = reading->table->file};
    if (statement->kind == TC_STATEMENT_BOUNDS) {
        tc_reading_set_bounds(fontinst, statement->name, statement->numbers);
    } else if (statement->kind == TC_STATEMENT_KERN) {
        if (!tc_reading_is_native(fontinst, reading->set_kern, "setkern"))
            return FALSE;
        tc_reading_set_kern(fontinst, &feed->origin,
                            (TcMetricKern){.left = statement->name,
                                           .right = statement->text,
                                           .amount = statement->numbers[0],
                                           .origin = origin});
    } else if (statement->kind == TC_STATEMENT_RAW) {
        const gboolean encoded = statement->raw->slot >= 0;
        if (!tc_reading_is_native(fontinst, encoded ? reading->set_raw_glyph : reading->set_not_glyph,
                                  tc_statement_command(statement)))
            return FALSE;
        tc_reading_set_raw(fontinst, &feed->origin,
                           (TcMetricGlyph){.kind = encoded ? TC_METRIC_RAW : TC_METRIC_UNENCODED,
                                           .raw = *statement->raw,
                                           .origin = origin});
    } else {
        return FALSE;
    }
    return TRUE;
}

static void feed_statement(Feed *feed, const TcStatement *statement)
{
    move_to(feed, statement->span);
    if (statement->kind >= TC_STATEMENT_BEGIN) {
        append_command(feed, statement, &feed->composite);
        if (statement->kind == TC_STATEMENT_END)
            run(feed->fontinst, &feed->composite, statement->span);
    } else if (!set_directly(feed, statement)) {
        TcTokens tokens = {0};
        append_command(feed, statement, &tokens);
        run(feed->fontinst, &tokens, statement->span);
    }
}

void tc_listing_feed(TcListing *listing, TcFontinst *fontinst)
{
    enum { BETWEEN_CHECKS = 1024 };
    Feed feed = {.fontinst = fontinst};
    fontinst->metrics->table->listing = tc_listing_ref(listing);
    for (guint index = 0; index < listing->sources->len; index++)
        tc_fontinst_add_source(fontinst, g_ptr_array_index(listing->sources, index));
    for (guint index = 0; index < listing->statements->len && !tc_tex_stopped(fontinst->tex); index++) {
        if (index % BETWEEN_CHECKS == 0 && g_cancellable_is_cancelled(fontinst->options->cancellable))
            break;
        feed_statement(&feed, tc_listing_get(listing, index));
    }
    tc_tokens_clear(&feed.composite);
}
