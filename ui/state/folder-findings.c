#include "state/folder-findings.h"

#include <glib/gi18n.h>

void tc_problem_count_add(TcProblemCount *count, TcSeverity severity)
{
    count->errors += severity == TC_ERROR;
    count->warnings += severity == TC_WARNING;
}

char *tc_problem_count_describe(TcProblemCount count)
{
    g_autofree char *first = g_strdup_printf(ngettext("%u error", "%u errors", count.errors), count.errors);
    g_autofree char *second =
        g_strdup_printf(ngettext("%u warning", "%u warnings", count.warnings), count.warnings);
    /* Translators: "0 errors, 2 warnings" */
    return g_strdup_printf(_("%s, %s"), first, second);
}

const char *tc_finding_path(const TcPackageFinding *finding)
{
    return finding->subject ? finding->subject->path : finding->diagnostic.span.source->path;
}

/* TRUE for a new key. */
static gboolean tally(GHashTable *counts, const char *key, TcSeverity severity)
{
    TcProblemCount *count = g_hash_table_lookup(counts, key);
    const gboolean is_new = count == NULL;
    if (is_new)
        g_hash_table_insert(counts, (gpointer)key, count = g_new0(TcProblemCount, 1));
    tc_problem_count_add(count, severity);
    return is_new;
}

static void add_findings(TcFolderFindings *findings, TcSeverity severity, const char *const *ignored)
{
    const GPtrArray *all = findings->package->findings;
    for (guint index = 0; index < all->len; index++) {
        TcPackageFinding *finding = g_ptr_array_index(all, index);
        const TcDiagnostic *diagnostic = &finding->diagnostic;
        const char *path = tc_finding_path(finding);
        if (diagnostic->severity != severity)
            continue;
        tally(findings->by_code, diagnostic->code, severity);
        if (g_strv_contains(ignored, diagnostic->code))
            continue;
        g_ptr_array_add(findings->shown, finding);
        tc_problem_count_add(&findings->total, severity);
        if (path && tally(findings->by_path, path, severity))
            g_ptr_array_add(findings->paths, (gpointer)path);
    }
}

TcFolderFindings *tc_folder_findings_new(TcPackage *package, const char *const *ignored)
{
    TcFolderFindings *findings = g_new(TcFolderFindings, 1);
    *findings = (TcFolderFindings){.package = tc_package_ref(package),
                                   .shown = g_ptr_array_new(),
                                   .paths = g_ptr_array_new(),
                                   .by_path = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free),
                                   .by_code = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free)};
    add_findings(findings, TC_ERROR, ignored);
    add_findings(findings, TC_WARNING, ignored);
    return findings;
}

void tc_folder_findings_free(TcFolderFindings *findings)
{
    g_hash_table_unref(findings->by_code);
    g_hash_table_unref(findings->by_path);
    g_ptr_array_unref(findings->paths);
    g_ptr_array_unref(findings->shown);
    tc_package_unref(findings->package);
    g_free(findings);
}

TcProblemCount tc_folder_findings_count(const TcFolderFindings *findings, const char *path)
{
    const TcProblemCount *count = findings ? g_hash_table_lookup(findings->by_path, path) : NULL;
    return count ? *count : (TcProblemCount){0};
}
