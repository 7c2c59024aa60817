/* Edits of encTeX tables and TCX files. */
#pragma once

#include "edit/plan.h"

/* What is wrong with such an intent whatever the file holds (translated), or NULL. */
const char *tc_table_intent_check(TcKind kind, const TcIntent *intent);
void tc_plan_table(TcPlan *plan);
void tc_plan_tcx(TcPlan *plan);
