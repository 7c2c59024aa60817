/* What a check of a folder found, less the codes that are switched off. Never changed once made. */
#pragma once

#include "check/package.h"

typedef struct {
    guint errors, warnings;
} TcProblemCount;

typedef struct {
    TcPackage *package;
    GPtrArray *shown; /* TcPackageFinding: the errors, and then the warnings */
    TcProblemCount total;
    GPtrArray *paths;    /* of the files that those count for, in the same order */
    GHashTable *by_path; /* TcProblemCount */
    GHashTable *by_code; /* TcProblemCount, also of the codes that are switched off */
} TcFolderFindings;

TcFolderFindings *tc_folder_findings_new(TcPackage *package, const char *const *ignored);
void tc_folder_findings_free(TcFolderFindings *findings);
/* The file that it counts for: its own, or the one that led to it if that is not of the folder. May be NULL.
 */
const char *tc_finding_path(const TcPackageFinding *finding);
/* `findings` may be NULL. */
TcProblemCount tc_folder_findings_count(const TcFolderFindings *findings, const char *path);

void tc_problem_count_add(TcProblemCount *count, TcSeverity severity);
/* "0 errors, 2 warnings" */
char *tc_problem_count_describe(TcProblemCount count);
