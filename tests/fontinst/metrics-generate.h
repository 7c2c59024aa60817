#pragma once

#include <glib.h>

/* The body of an MTX file that sets the glyphs a to d, and the variable and the command that the others use.
 */
const char *tc_generate_metrics_start(void);
/* The body of a random MTX file to follow that one. Its numbers stay small, and it has no error. */
char *tc_generate_metrics(GRand *random, guint statements);
/* An AFM file whose numbers end in fractions near one half, with any slant. */
char *tc_generate_afm(GRand *random);
