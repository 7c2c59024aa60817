/* typeset and command, as a script sees them. */
#include "run.h"

static void set_up(Run *run, gconstpointer data)
{
    run->scratch = tc_scratch_new();
}

static void test_json(Run *run, gconstpointer data)
{
    RUN(run, 0, "typeset", "--json", "--font", "T1/ptm/m/n@12", "fi\\rule{1pt}{2pt}");
    tc_run_assert_matches(run, "$.glyphs[*].tfm", "['ptmr8r']");
    tc_run_assert_matches(run, "$.glyphs[*].size_sp", "[786432]");
    tc_run_assert_matches(run, "$.rules[*].height_sp", "[131072]");
    tc_run_assert_matches(run, "$.items[*].slot", "[28,null]");
    RUN(run, 0, "typeset", "--json", "--font", "OT1/cmr/m/n", "--then", "bfseries", "a");
    tc_run_assert_matches(run, "$.glyphs[*].tfm", "['cmbx10']");
    RUN(run, 1, "typeset", "--json", "--font", "OT1/cmr/m/n", "a\\dh");
    tc_run_assert_matches(run, "$.items[*].kind", "['char','gap']");
    tc_run_assert_matches(run, "$.diagnostics[*].code", "['unavailable-command']");
}

static void test_trace(Run *run, gconstpointer data)
{
    RUN(run, 0, "typeset", "--font", "T1/ptm/bx/n", "--trace", "é");
    static const char *const parts[] = {"t1enc.dfu:", "t1enc.def:", "t1ptm.fd:", "slot 233 of ptmb8t",
                                        "eacute"};
    for (gsize index = 0; index < G_N_ELEMENTS(parts); index++)
        tc_assert_contains(run->output, parts[index]);
    RUN(run, 0, "resolve", "T1/ptm/bx/n", "--trace");
    tc_assert_contains(run->output, ".pfb");
}

static void test_pictures(Run *run, gconstpointer data)
{
    static const char *const files[][2] = {{"a.png", "\x89PNG"}, {"a.svg", "<?xml"}, {"a.PDF", "%PDF"}};
    for (gsize index = 0; index < G_N_ELEMENTS(files); index++) {
        RUN(run, 0, "typeset", "--font", "T1/lmr/m/n", "a", "-o", files[index][0]);
        g_autofree char *bytes = tc_scratch_read(run->scratch, files[index][0]);
        g_assert_true(g_str_has_prefix(bytes, files[index][1]));
    }
    RUN(run, 2, "typeset", "--font", "T1/lmr/m/n", "a", "-o", "a.gif");
    RUN(run, 2, "typeset", "--font", "T1/lmr/m/n", "a", "-o", "nowhere/a.png");
}

static void test_command(Run *run, gconstpointer data)
{
    static const char *const spellings[] = {"\\ss", "ss", "ß"};
    for (gsize index = 0; index < G_N_ELEMENTS(spellings); index++) {
        RUN(run, 0, "command", "--json", "--font", "T1/lmr/m/n", spellings[index]);
        tc_run_assert_matches(run, "$.commands[*].slot", "[255]");
    }
    RUN(run, 0, "command", "--font", "T1/lmr/m/n");
    tc_assert_contains(run->output, "slot 11 of OML/cmm/m/it");
    RUN(run, 1, "command", "--font", "T1/lmr/m/n", "\\nosuch");
}

static void test_usage(Run *run, gconstpointer data)
{
    RUN(run, 2, "typeset", "a");
    RUN(run, 2, "typeset", "--font", "T1/lmr/m/n");
    RUN(run, 2, "typeset", "--font", "T1/lmr", "a");
    RUN(run, 2, "command", "--font", "T1/lmr/m/n", "a", "b");
    RUN(run, 2, "resolve", "--font", "T1/lmr/m/n");
    RUN(run, 2, "show", "--trace", "t1.etx");
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add("/cli/typeset/json", Run, NULL, set_up, test_json, tc_run_tear_down);
    g_test_add("/cli/typeset/trace", Run, NULL, set_up, test_trace, tc_run_tear_down);
    g_test_add("/cli/typeset/pictures", Run, NULL, set_up, test_pictures, tc_run_tear_down);
    g_test_add("/cli/typeset/command", Run, NULL, set_up, test_command, tc_run_tear_down);
    g_test_add("/cli/typeset/usage", Run, NULL, set_up, test_usage, tc_run_tear_down);
    return g_test_run();
}
