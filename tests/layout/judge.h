/* Real LaTeX as the judge of lines, and a typesetter for tests to ask. */
#pragma once

#include "layout/typesetter.h"
#include "support/support.h"

typedef struct {
    TcScratch *scratch;
    TcDiagnostics *of_fonts;
    TcFontSet *fonts;
    TcTypesetter *typesetter;
} TcBench;

/* `preamble` is the text of a file to read first. */
TcBench *tc_bench_new(const char *preamble);
void tc_bench_free(TcBench *bench);
TcLine *tc_bench_set(TcBench *bench, const char *font, const char *text);

/* "cmr10@655360:97(0,0)" for each character and "rule WxH(x,y)" for each rule, and then the width. */
char *tc_line_spell(const TcLine *line);
/* Fails unless each text comes out as in LaTeX's DVI file, to the scaled point. */
void tc_bench_judge(TcBench *bench, const char *font, const GPtrArray *texts);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcBench, tc_bench_free)
