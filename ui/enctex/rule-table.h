/* The rules that pass a search and a filter, as columns that can be sorted. */
#pragma once

#include "enctex/parts.h"
#include "enctex/query.h"
#include "enctex/rows.h"

typedef enum {
    TC_RULES_ALL,
    TC_RULES_IN_FORCE,
    TC_RULES_REPLACED,
    TC_RULES_FAULTY,
    TC_RULES_OWN
} TcRuleFilter;

typedef struct TcRuleTable TcRuleTable;

/* The caller gives its widget a parent. */
TcRuleTable *tc_rule_table_new(TcSession *session);
void tc_rule_table_free(TcRuleTable *self);
GtkColumnView *tc_rule_table_widget(const TcRuleTable *self);
TcRows *tc_rule_table_rows(const TcRuleTable *self);

/* Lists the rules of `model`, which it keeps. Gives the first that the query means exactly, or NULL. */
const TcRule *tc_rule_table_fill(TcRuleTable *self, TcModel *model, const TcRuleQuery *query,
                                 TcRuleFilter filter);
guint tc_rule_table_count(const TcRuleTable *self);
/* NULL past the end. */
const TcRule *tc_rule_table_get(const TcRuleTable *self, guint position);
/* The row of a rule equal to this one, which may be of an earlier table; or G_MAXUINT. */
guint tc_rule_table_find(const TcRuleTable *self, const TcRule *rule);
/* The const TcDiagnostic at the rule's place, or NULL. */
const GPtrArray *tc_rule_table_problems(const TcRuleTable *self, const TcRule *rule);
