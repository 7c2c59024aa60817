/* What users type to pick slots and glyphs, and how slot numbers are written. */
#pragma once

#include "state/session.h"

/* Takes 65, "41, 0x41, '101, 0o101 and `A; bare digits are in `base`. Gives -1 for anything else. */
int tc_slot_parse(const char *text, int base);
/* In TeX's notation for base 8, 10 or 16. */
char *tc_slot_format(int number, int base);

typedef enum { TC_MATCH_NONE, TC_MATCH_PART, TC_MATCH_START, TC_MATCH_EXACT } TcMatch;

/* By name, by character, or by a code such as U+00E9. */
TcMatch tc_query_glyph(const TcSession *session, const char *query, const char *name);
/* Those of `names` that match, the exact ones first; for an empty query, all. */
GPtrArray *tc_query_glyphs(const TcSession *session, const char *query, const GPtrArray *names);
/* Also by slot number, and by a command that gives the slot. */
TcMatch tc_query_slot(const TcSession *session, const char *query, int base, int number);
