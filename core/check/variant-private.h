/* What the files that check variants share. */
#pragma once

#include "check/variant.h"
#include "edit/latex/relaxed.h"

#include <glib/gi18n-lib.h>

/* variant-fixes.c: each is for the finding that was just added, and does nothing if no edit can mend it. */
void tc_variant_fix_spelling(const TcModel *model, const TcVariant *working, TcFindings *findings);
void tc_variant_fix_reach(const TcModel *model, const TcVariant *variant, TcFindings *findings);
void tc_variant_fix_variable(const TcModel *model, const TcVariable *variable, TcFindings *findings);
