/* What the planners of tables share. */
#pragma once

#include "edit/enctex/plan.h"
#include "enctex/notation.h"

#include <glib/gi18n-lib.h>

/* One way to add statements to a table. */
typedef struct {
    const char *text;      /* lines with LF between them */
    TcSpan neighbours[2];  /* the best places, if they are in the file: the text comes after their lines */
    const GArray *removed; /* TcSpan: statements that go at the same time; may be NULL */
    TcVerify *verify;
    gconstpointer goal;
} TcAddition;

/* place.c */
gboolean tc_table_is_own(const TcPlan *plan, const TcTableOrigin *origin);
/* Like tc_plan_check, with the statements at `removed` taken out too. */
gboolean tc_table_try(TcPlan *plan, const GArray *removed, TcVerify *verify, gconstpointer goal);
/* Tries the neighbours, and then each place where the reading of the file may end. */
gboolean tc_table_try_adding(TcPlan *plan, const TcAddition *addition);

/* intent.c: these take valid intents */
TcSetting tc_intent_setting(const TcIntent *intent);
/* A NULL text leaves that part of the rule as it is. Gives what is wrong, or NULL. */
const char *tc_rule_parse(TcRuleDraft *draft, const char *token, const char *bytes, const char *form);

/* spell.c */
/* The statement for a rule. The guarded one holds under any category codes; it is NULL if there is none. */
char *tc_rule_spell(const TcRule *rule, gboolean guarded);
/* Whether plain TeX would misread the statement that is not guarded. */
gboolean tc_rule_needs_guard(const TcRule *rule);
/* A written rule's text, with its guard. */
TcSpan tc_rule_statement(const TcRule *rule);

/* setting.c, rule.c */
void tc_plan_setting(TcPlan *plan);
void tc_plan_set_rule(TcPlan *plan);
void tc_plan_remove_rule(TcPlan *plan);
/* Whether every code and switch is the same, except that of `changed`, which may be NULL. */
gboolean tc_table_same_values(const TcByteTable *before, const TcByteTable *after, const TcSetting *changed);
