/* explain, as a script sees it. */
#include "run.h"

static void set_up(Run *run, gconstpointer data)
{
    run->scratch = tc_scratch_new();
    g_free(tc_scratch_run_tex(run->scratch, "latex",
                              "\\documentclass{article}\\begin{document}\n\\textbf{\\textsc{a}}\n"
                              "\\char200 \\char200 \\usefont{T1}{ptm}{bx}{n}\\end{document}\n"));
}

static void test_for_people(Run *run, gconstpointer data)
{
    RUN(run, 0, "explain", "job.log");
    tc_assert_contains(
        run->output, ": warning: OT1/cmr/bx/sc is not declared, so OT1/cmr/bx/n stands in\n  In job.tex:2\n");
    tc_assert_contains(run->output, "  2 times, in job.tex, from line 2 on\n");
    tc_assert_contains(
        run->output,
        ": note: T1/ptm/bx/n leads to T1/ptm/b/n\n0 errors, 2 warnings and 1 note about fonts\n");
    RUN(run, 0, "explain", "--trace", "job.log");
    tc_assert_contains(run->output, "ptmb8t.tfm");
}

static void test_json(Run *run, gconstpointer data)
{
    RUN(run, 0, "explain", "--json", "job.log");
    tc_run_assert_matches(run, "$.messages[*].code",
                          "['undefined-shape','missing-character','substitution']");
    tc_run_assert_matches(run, "$.messages[*].count", "[1,2,1]");
    tc_run_assert_matches(run, "$.messages[*].places[0].line", "[2,null,3]");
    tc_run_assert_matches(run, "$.messages[1].font", "['OT1/cmr/m/n']");
    tc_run_assert_matches(run, "$.messages[0].steps[*].kind", "['file','default','size','tfm']");
}

static void test_exit_codes(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "bad.log",
                     "! LaTeX Error: Command \\\x1B[2J\xFF unavailable in encoding OT1.\n");
    RUN(run, 1, "explain", "bad.log");
    tc_assert_contains(run->output, "bad.log:1: error: \\^^[[2Jÿ is not in the encoding OT1");
    RUN(run, 1, "explain", "job.tex");
    tc_assert_contains(run->errors, "job.tex:1:1: error: this is no log of TeX");
    RUN(run, 2, "explain", "none.log");
    RUN(run, 2, "explain");
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add("/cli/explain/for-people", Run, NULL, set_up, test_for_people, tc_run_tear_down);
    g_test_add("/cli/explain/json", Run, NULL, set_up, test_json, tc_run_tear_down);
    g_test_add("/cli/explain/exit-codes", Run, NULL, set_up, test_exit_codes, tc_run_tear_down);
    return g_test_run();
}
