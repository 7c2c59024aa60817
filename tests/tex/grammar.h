/* Random macro programs that TeX runs without an error, and that typeset nothing. */
#pragma once

#include <glib.h>

/* The programs follow each other in one text, and write what they compute with \w. */
char *tc_grammar_generate(GRand *random, gboolean etex, guint programs);
