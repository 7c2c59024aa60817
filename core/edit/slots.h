/* Edits of ETX files and vectors, where a slot holds one glyph. */
#pragma once

#include "edit/plan.h"

/* The intent names occupied slots where it must, and a move has an empty target. */
void tc_plan_etx(TcPlan *plan);
void tc_plan_enc(TcPlan *plan);

/* tc_plan_check for these two kinds. */
gboolean tc_plan_try(TcPlan *plan);
/* The name that a slot of a vector must have after the edit; NULL for .notdef. */
const char *tc_edit_wanted_name(const TcEnc *enc, const TcIntent *intent, int number);
