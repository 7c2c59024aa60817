/* Finding things in a table: rules by what a user types, and the statement at a place in the text. */
#pragma once

#include "enctex/table.h"

typedef enum { TC_RULE_MISSES, TC_RULE_FITS, TC_RULE_IS_MEANT } TcRuleFit;

typedef struct TcRuleQuery TcRuleQuery;

/* `text` is the start of a sequence, as characters, U+010D, ^^c4 or C4 8D; or part of a command. `code` is
 * the code that it also names, or -1. */
TcRuleQuery *tc_rule_query_new(const char *text, int code);
void tc_rule_query_free(TcRuleQuery *query);
TcRuleFit tc_rule_query_test(const TcRuleQuery *query, const TcRule *rule);

/* Codes come before commands. */
int tc_rule_compare_tokens(const TcRule *left, const TcRule *right);
int tc_rule_compare_bytes(const TcRule *left, const TcRule *right);

/* For each code, how many input rules in force begin with it and go on. */
void tc_byte_table_count_starts(const TcByteTable *table, guint counts[TC_SLOT_COUNT]);

/* Of those on the line of `place`, the last that starts by then, or else the first; or NULL. */
const TcRule *tc_byte_table_rule_at(const TcByteTable *table, TcSpan place);
const TcSetting *tc_byte_table_setting_at(const TcByteTable *table, TcVector vector, TcSpan place);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcRuleQuery, tc_rule_query_free)
