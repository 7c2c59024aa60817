/* A TeX reader with its diagnostics, for tests of the reader itself. */
#pragma once

#include "support/support.h"
#include "tex/reader.h"

typedef struct {
    TcTex *tex;
    TcDiagnostics *diagnostics;
} TcReading;

TcReading *tc_reading_new(TcFormat format);
void tc_reading_free(TcReading *reading);
/* Reads to the end, and reports what is left open. */
void tc_reading_run(TcReading *reading, TcSource *source);
/* A new reader that has read `text`. */
TcReading *tc_reading_of(TcFormat format, const char *text);

/* Fails unless `engine` and the reader write the same lines, with no complaint from either. The program
 * writes a line with \w{text}, and may read files in `scratch`. */
void tc_assert_same_as_tex(TcScratch *scratch, const char *engine, const char *program);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcReading, tc_reading_free)
