/* A bar that slides in to search a view: an entry, buttons that step through the matches, and their count.
 * A template names and sizes the internal children "entry" and "count".
 *
 * Property: "open". Signals: "query-changed", and "step" (int), with 1 for the next match and -1 for the one
 * before. */
#pragma once

#include <adwaita.h>

G_DECLARE_FINAL_TYPE(TcFindBar, tc_find_bar, TC, FIND_BAR, AdwBin)

/* Also selects the query, so that typing replaces it. */
void tc_find_bar_open(TcFindBar *self);
gboolean tc_find_bar_is_open(const TcFindBar *self);
const char *tc_find_bar_query(const TcFindBar *self);
void tc_find_bar_show_count(TcFindBar *self, const char *text);
