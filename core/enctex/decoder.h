/* From the bytes of a file to the tokens that TeX reads, with \mubytein=1, \endlinechar=13 and no category
 * codes. The input comes in pieces of any size, and the memory used does not depend on it. */
#pragma once

#include "enctex/table.h"

/* Below 256, a character that no rule converted. From TC_DECODED_RULE on, the token of a rule, by its index.
 */
typedef guint32 TcDecoded;
enum { TC_DECODED_LINE_END = TC_SLOT_COUNT, TC_DECODED_RULE };

/* Eight-bit input that a table of multi-byte sequences has no meaning for. */
typedef struct {
    guint64 line, column; /* from 1; a column counts bytes */
    const guchar *codes;  /* as a rule would have to spell them */
    gsize length;
    const char *message; /* translated */
} TcUndecoded;

typedef struct {
    void *context;
    void (*take)(void *context, const TcDecoded *tokens, gsize count);
    /* Gives FALSE to hear of no more. May be NULL. */
    gboolean (*complain)(void *context, const TcUndecoded *problem);
} TcDecoderSink;

typedef struct TcDecoder TcDecoder;

/* Borrows `table`. */
TcDecoder *tc_decoder_new(const TcByteTable *table, TcDecoderSink sink);
void tc_decoder_free(TcDecoder *decoder);
/* Hands on the tokens of every line that has ended, and of most of a long one that has not. */
void tc_decoder_feed(TcDecoder *decoder, const guchar *bytes, gsize length);
/* Ends a last line that has no line end. */
void tc_decoder_finish(TcDecoder *decoder);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcDecoder, tc_decoder_free)
