/* Random encodings that fontinst reads without an error. */
#pragma once

#include <glib.h>

char *tc_generate_encoding(GRand *random, guint blocks);
