/* Text commands as people type them: \ss is a symbol, \'{} an accent, and \"{a} a composite. */
#pragma once

#include "state/query.h"
#include "state/session.h"

typedef struct {
    TcOperation operation;
    char *name;
    char *argument; /* NULL unless it is a composite */
} TcUsage;

/* The backslash may be left out, and so may the braces around a letter. */
TcUsage tc_usage_parse(const char *text);
void tc_usage_clear(TcUsage *usage);
/* Fills in the edits that give the command this slot and remove `replaced`, which may be NULL. Gives their
 * number. They borrow from both. */
guint tc_usage_intents(const TcUsage *usage, int slot, const TcUsage *replaced, TcIntent intents[2]);
/* By name, character or code point, or by `slot`, which is the query as a number or -1. */
TcMatch tc_usage_match(const TcCommandEntry *entry, const char *query, int slot);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TcUsage, tc_usage_clear)
