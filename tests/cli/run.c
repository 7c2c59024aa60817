#include "run.h"

#include <json-glib/json-glib.h>

void tc_run_program(Run *run, int status, const char *const *arguments)
{
    g_clear_pointer(&run->output, g_free);
    g_clear_pointer(&run->errors, g_free);
    g_assert_cmpint(tc_scratch_run(run->scratch, arguments, &run->output, &run->errors), ==, status);
    /* A sanitizer's exit status could pass for one of ours. */
    g_assert_null(strstr(run->errors, "Sanitizer"));
    g_assert_null(strstr(run->errors, "runtime error"));
}

void tc_run_tear_down(Run *run, gconstpointer data)
{
    tc_scratch_free(run->scratch);
    g_free(run->output);
    g_free(run->errors);
}

void tc_run_assert_matches(const Run *run, const char *path, const char *expected)
{
    g_autoptr(JsonNode) root = json_from_string(run->output, NULL);
    g_assert_nonnull(root);
    g_autoptr(JsonNode) matches = json_path_query(path, root, NULL);
    g_autofree char *text = json_to_string(matches, FALSE);
    g_assert_cmpstr(g_strdelimit(text, "\"", '\''), ==, expected);
}
