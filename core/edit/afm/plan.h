/* What the files that plan AFM edits share. */
#pragma once

#include "edit/kerns.h"
#include "edit/plan.h"

enum { TC_AFM_DECIMALS = 6 };

void tc_plan_afm_kerns(TcPlan *plan);
/* Refuses unless the font has the glyph. */
const TcAfmGlyph *tc_plan_require_glyph(TcPlan *plan, const char *name);
void tc_plan_warn_of_unknown_glyph(TcPlan *plan, const char *name);

/* Whether two amounts are written alike. */
gboolean tc_afm_same_amount(double amount, double other);
/* The goal of the first is a TcKernChanges, and of the second the TcAfmGlyph as it must become. */
TcVerify tc_afm_verify_kerns, tc_afm_verify_glyph;
