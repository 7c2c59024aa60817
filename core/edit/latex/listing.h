/* Finding and comparing what LaTeX files declare. */
#pragma once

#include "latex/nfss.h"

const TcNfssShape *tc_listing_find_shape(const TcNfssListing *listing, const char *key);
/* `argument` is NULL except for a composite. */
const TcTextCommand *tc_listing_find_command(const TcNfssListing *listing, const char *encoding,
                                             const char *name, const char *argument);

/* Whether both have the same encodings and shapes, and no family is lost. The shape `except`, which may be
 * NULL, does not count. */
gboolean tc_listing_same_fonts(const TcNfssListing *before, const TcNfssListing *after, const char *except);
/* Two arrays of TcTextCommand, in any order. */
gboolean tc_listing_same_commands(const GPtrArray *wanted, const GPtrArray *found);
/* How many composites LaTeX forgets, because their accent is declared again after them. */
guint tc_listing_count_lost_composites(const TcNfssListing *listing);
