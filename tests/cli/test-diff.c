/* diff, as a script sees it. */
#include "run.h"

static void set_up(Run *run, gconstpointer data)
{
    run->scratch = tc_scratch_new();
}

static void run_tool(Run *run, const char *const *arguments)
{
    g_autofree char *output = NULL;
    g_assert_cmpint(tc_scratch_run(run->scratch, arguments, &output, NULL), ==, 0);
}

static void test_encodings(Run *run, gconstpointer data)
{
    RUN(run, 0, "edit", "t1.etx", "swap-slots", "102", "103", "-o", "a.etx");
    RUN(run, 0, "edit", "a.etx", "remove-ligature", "103", "l");
    RUN(run, 0, "edit", "a.etx", "clear-slot", "0");
    RUN(run, 0, "diff", "t1.etx", "a.etx");
    tc_assert_contains(run->output, "+ a.etx\nHeader: the same\nSlots: 3 differences\n"
                                    "  - 0                    grave\n"
                                    "  ~ 102                  f → g (f moves to 103)\n"
                                    "  ~ 103                  g → f (g moves to 102)\n"
                                    "Metrics: the same\nLigatures: 1 difference\n"
                                    "  - f + l                fl\n");

    RUN(run, 0, "diff", "--json", "t1.etx", "ec.enc");
    tc_run_assert_matches(run, "$.slots[0].second.value", "['endash']");
    tc_run_assert_matches(run, "$.slots[0].remark", "['the same character']");
    tc_run_assert_matches(run, "$.ligatures", "[null]");
}

static void test_commands(Run *run, gconstpointer data)
{
    RUN(run, 0, "diff", "--json", "t1enc.def", "t1.etx");
    tc_run_assert_matches(run, "$.same", "[true]");
    RUN(run, 0, "edit", "t1enc.def", "set-symbol", "T1", "\\ss", "97", "-o", "own.def");
    RUN(run, 0, "diff", "--json", "t1enc.def", "own.def");
    tc_run_assert_matches(run, "$.commands[*].subject", "['\\\\ss']");
    tc_run_assert_matches(run, "$.commands[0].second.value", "['slot 97']");
    tc_run_assert_matches(run, "$.slots[*].change", "['added','removed']");
    RUN(run, 0, "diff", "--json", "own.def", "ec.enc");
    tc_run_assert_matches(run, "$.slots[0].subject", "['97']");
    tc_run_assert_matches(run, "$.slots[0].remark", "['\\\\ss moves to 255']");
}

static void test_forms_of_one_font(Run *run, gconstpointer data)
{
    run_tool(run, (const char *[]){"tftopl", "cmex10", "a.pl", NULL});
    run_tool(run, (const char *[]){"vftovp", "ptmrc8t", "ptmrc8t", "b.vpl", NULL});
    const char *const pairs[][2] = {
        {"a.pl", "cmex10.tfm"}, {"b.vpl", "ptmrc8t.vf"}, {"T1/ptm/m/sc", "ptmrc8t.tfm"}};
    for (gsize index = 0; index < G_N_ELEMENTS(pairs); index++) {
        RUN(run, 0, "diff", "--json", pairs[index][0], pairs[index][1]);
        tc_run_assert_matches(run, "$.same", "[true]");
    }
}

static void test_planted_changes(Run *run, gconstpointer data)
{
    tc_scratch_write(
        run->scratch, "a.vpl",
        "(FONTDIMEN (SLANT R 0)) (MAPFONT D 0 (FONTNAME cmr10))\n"
        "(LIGTABLE (LABEL C a) (KRN C b R -0.05) (KRN C b R 0.9) (LIG C a C b) (KRN C c R 0.01) (STOP))\n"
        "(CHARACTER C a (CHARWD R 0.5)) (CHARACTER C b (CHARWD R 0.5)) (CHARACTER C c (CHARWD R 0.5))\n");
    tc_scratch_write(
        run->scratch, "b.vpl",
        "(FONTDIMEN (SLANT R 0.25)) (MAPFONT D 7 (FONTNAME cmr10))\n"
        "(LIGTABLE (LABEL C a) (KRN C b R -0.0625) (/LIG C a C b) (STOP) (LABEL C b) (KRN C a R 0.125) (KRN C b R 0) (STOP))\n"
        "(CHARACTER C a (CHARWD R 0.5005)) (CHARACTER C b (CHARWD R 0.5) (MAP (MOVEUP R 0.25) (SETCHAR C b)))\n");
    run_tool(run, (const char *[]){"vptovf", "b.vpl", NULL});
    RUN(run, 0, "diff", "a.vpl", "b.vf");
    tc_assert_contains(
        run->output,
        "\n  ~ fontdimen(1)         0 → 250\n"
        "Slots: 1 difference\n  - 99                   c\n"
        "Metrics: 1 difference\n  ~ a width              500 → 500.5\n"
        "Packets: 1 difference\n  ~ b                    cmr10(98) → cmr10(98) at 0, 250\n"
        "Kerns: 2 differences\n  ~ a + b                -50 → -62.5\n  + b + a                125\n"
        "    1 kern of a glyph that only one font has is not compared\n"
        "Ligatures: 1 difference\n  ~ a + a                b → b (/LIG)\n");
    RUN(run, 0, "diff", "--json", "--tolerance", "20", "a.vpl", "b.vpl");
    tc_run_assert_matches(run, "$.metrics", "[[]]");
    tc_run_assert_matches(run, "$.kerns[*].second",
                          "[{'value':125,'left':98,'right':97,'file':'b.vpl','line':2}]");
}

/* Each glyph is compared with itself, wherever the other font has it. */
static void test_other_encoding(Run *run, gconstpointer data)
{
    RUN(run, 0, "diff", "OT1/lmr/m/n", "T1/lmr/m/n");
    tc_assert_contains(run->output, "Gamma → grave (grave comes from 18)");
    tc_assert_contains(run->output, "Kerns: the same\n");
    RUN(run, 0, "diff", "lmr10.afm", "ec-lmr10.tfm");
    tc_assert_contains(run->output, "Metrics: the same\n");
}

static void test_random_kerns(Run *run, gconstpointer data)
{
    g_autoptr(GRand) random = tc_test_random(0);
    for (int round = 0; round < 3; round++) {
        const char left[] = {(char)g_rand_int_range(random, 'A', 'Z'), '\0'};
        const char right[] = {(char)g_rand_int_range(random, 'a', 'z'), '\0'};
        g_autofree char *amount = g_strdup_printf("%d", g_rand_int_range(random, 1, 200));
        g_autofree char *subject = g_strdup_printf("['%s + %s']", left, right);
        g_autofree char *value = g_strdup_printf("[%s]", amount);
        RUN(run, 0, "edit", "ptmr8a.afm", "set-kern", left, right, amount, "-o", "a.afm");
        RUN(run, 0, "diff", "--json", "a.afm", "ptmr8a.afm");
        tc_run_assert_matches(run, "$.kerns[*].subject", subject);
        tc_run_assert_matches(run, "$.kerns[*].first.value", value);
        tc_run_assert_matches(run, "$.metrics", "[[]]");
    }
}

static void test_exit_codes(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "bad.tfm", "no metrics");
    RUN(run, 1, "diff", "bad.tfm", "cmr10.tfm");
    tc_assert_contains(run->errors, ": error: the file is too short");
    RUN(run, 0, "diff", "T1/nosuch/m/n", "T1/cmr/m/n");
    tc_assert_contains(run->errors, "warning: ");
    RUN(run, 1, "diff", "XY/cmr/m/n", "cmr10.tfm");
    RUN(run, 2, "diff", "none.tfm", "cmr10.tfm");
    RUN(run, 2, "diff", "t1ptm.fd", "cmr10.tfm");
    RUN(run, 2, "diff", "--tolerance", "much", "cmr10.tfm", "cmr10.tfm");
    RUN(run, 2, "diff", "cmr10.tfm");
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add("/cli/diff/encodings", Run, NULL, set_up, test_encodings, tc_run_tear_down);
    g_test_add("/cli/diff/commands", Run, NULL, set_up, test_commands, tc_run_tear_down);
    g_test_add("/cli/diff/forms-of-one-font", Run, NULL, set_up, test_forms_of_one_font, tc_run_tear_down);
    g_test_add("/cli/diff/planted-changes", Run, NULL, set_up, test_planted_changes, tc_run_tear_down);
    g_test_add("/cli/diff/other-encoding", Run, NULL, set_up, test_other_encoding, tc_run_tear_down);
    g_test_add("/cli/diff/random-kerns", Run, NULL, set_up, test_random_kerns, tc_run_tear_down);
    g_test_add("/cli/diff/exit-codes", Run, NULL, set_up, test_exit_codes, tc_run_tear_down);
    return g_test_run();
}
