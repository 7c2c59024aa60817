#include "run.h"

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
