/* What the files that check variants share. */
#pragma once

#include "check/variant.h"
#include "edit/latex/relaxed.h"

#include <glib/gi18n-lib.h>

/* variant.c */
TcFinding tc_variant_finding(const TcModel *model, const TcRelencCall *call, const char *code);

/* variant-paths.c */
void tc_variant_check_paths(const TcModel *model, TcFindings *findings);

/* variant-fixes.c */
/* In the file, or else in its encoding's file. `family` is NULL for the encoding's path. */
const TcSearchPath *tc_variant_find_path(const TcModel *model, const char *encoding, const char *family);
/* Each of these is for the finding that was just added, and does nothing if no edit can mend it. */
void tc_variant_fix_spelling(const TcModel *model, const TcVariant *working, TcFindings *findings);
void tc_variant_fix_reach(const TcModel *model, const TcVariant *variant, TcFindings *findings);
void tc_variant_fix_variable(const TcModel *model, const TcVariable *variable, TcFindings *findings);
void tc_variant_fix_path(const TcModel *model, const TcSearchPath *path, const char *blocks,
                         const char *title, TcFindings *findings);
