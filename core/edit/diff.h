/* The lines that differ between two texts. */
#pragma once

#include "base/source.h"

/* The hunks of a unified diff, as UTF-8 for people to read; empty if the lines are the same. */
char *tc_diff_unified(const TcSource *old, const TcSource *new);
