/* variant, and what show and check say about relenc, as a script sees them. */
#include "run.h"

static void set_up(Run *run, gconstpointer data)
{
    run->scratch = tc_scratch_new();
}

static void test_search(Run *run, gconstpointer data)
{
    RUN(run, 0, "variant", "\\v", "C", "--font", "T1R/zcm/m/n", "--json");
    tc_run_assert_matches(run, "$.steps[*].defined", "[false,false,false,true]");
    tc_run_assert_matches(run, "$.result.type", "['composite']");
    tc_run_assert_matches(run, "$.result.slot", "[131]");
    RUN(run, 0, "variant", "v{C}", "--font", "T1R/zcm/m/a");
    tc_assert_contains(run->output, "T1R/zcm/?/a\\v        t1rzcm.fd:");
    tc_assert_contains(run->output, "Result: accent in slot 7");
    RUN(run, 0, "variant", "\\v D", "--font", "T1R/zcm/m/a");
    tc_assert_contains(run->output, "Result: slot 132");
    RUN(run, 0, "variant", "v", "é", "--font", "T1R/zcm/m/a");
    tc_assert_contains(run->output, "no composition with é,");
    RUN(run, 1, "variant", "\\nosuch", "--font", "T1R/zcm/m/a", "--json");
    tc_run_assert_matches(run, "$.result.type", "['error']");
    tc_run_assert_matches(run, "$.diagnostics[*].code", "['unavailable-command']");
    RUN(run, 0, "variant", "--font", "T1R/zcm/m/a");
    tc_assert_contains(run->output, "\\u{G}");
    RUN(run, 2, "variant", "\\v");
    RUN(run, 2, "variant", "\\v", "C", "D", "--font", "T1R/zcm/m/a");
}

static void test_define_first(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "first.tex", "\\ActivateDefineFirst");
    RUN(run, 0, "variant", "\\L", "--font", "T1R/zcm/m/n", "--load", "relenc.sty", "--load", "first.tex",
        "--json");
    tc_run_assert_matches(run, "$.again.steps[*].block", "[1]");
    tc_run_assert_matches(run, "$.again.result.slot", "[138]");
    tc_run_assert_matches(run, "$.diagnostics[*]", "[]");
}

static void test_show_and_check(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "t1rzzz.fd",
                     "\\DeclareFontFamily{T1R}{zzz}{}\\DeclareFontShape{T1R}{zzz}{m}{n}{<->ecrm1000}{}\n"
                     "\\SetFamilySearchPath{T1R}{zzz}{ {T1R/zzz/?/?} {T1R/?/?/?} }\n"
                     "\\DefineTextSymbolVariant{\\L}{T1R}{zzz}{}{}{1}\n"
                     "\\DefineTextCompositionVariant{\\'}{T1R}{zzz}{}{}{C}{2}\n");
    RUN(run, 0, "show", "t1rzzz.fd", "--json");
    tc_run_assert_matches(run, "$.paths[*].blocks[*].text", "['T1R/zzz/?/?','T1R/?/?/?']");
    tc_run_assert_matches(run, "$.variants[*].problem", "[null,'variant-inert']");
    tc_run_assert_matches(run, "$.commands[*]", "[]");
    RUN(run, 0, "check", "t1rzzz.fd");
    tc_assert_contains(run->errors, "t1rzzz.fd:4:1: warning: \\DefineTextCompositionVariant does nothing");
    tc_scratch_write(run->scratch, "empty.def", "");
    RUN(run, 0, "show", "empty.def");
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add("/cli/variant/search", Run, NULL, set_up, test_search, tc_run_tear_down);
    g_test_add("/cli/variant/define-first", Run, NULL, set_up, test_define_first, tc_run_tear_down);
    g_test_add("/cli/variant/show-and-check", Run, NULL, set_up, test_show_and_check, tc_run_tear_down);
    return g_test_run();
}
