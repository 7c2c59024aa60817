/* Fonts for the tests of TeX's font formats: installed, generated and damaged ones. */
#pragma once

#include "font/tfm.h"
#include "support/support.h"

/* The paths of `count` installed fonts, picked by the seed. `format` is "tfm" or "vf". */
GStrv tc_fonts_sample(const char *format, guint count);
/* A property list with a random lig/kern table, which may hold a loop. A virtual one is made of cmr10 and
 * of ptmr8t, which is virtual too. */
char *tc_fonts_generate(GRand *random, gboolean virtual);
/* A copy with a few of its bytes changed. */
TcSource *tc_fonts_mutate(GRand *random, const TcSource *source);
/* A copy of the first bytes, so that a sanitizer sees any read past them. */
TcSource *tc_fonts_truncate(const TcSource *source, guint size);

TcSource *tc_fonts_load(const char *name);
/* The file must have no fault. */
TcTfm *tc_fonts_read_tfm(const char *name);
/* Makes NAME.tfm, and NAME.vf if `virtual`, with pltotf or vptovf. FALSE if it finds a ligature loop. */
gboolean tc_fonts_compile(TcScratch *scratch, const char *name, const char *text, gboolean virtual);
