#include "run.h"

#include <sys/resource.h>

/* With the file "in" as standard input. */
#define CONVERT(run, status, ...)                                                                            \
    tc_run_program(                                                                                          \
        run, status,                                                                                         \
        (const char *[]){"sh", "-c", "exec \"$0\" enctex \"$@\" < in", TC_CLI, __VA_ARGS__, NULL})

static void set_up(Run *run, gconstpointer data)
{
    run->scratch = tc_scratch_new();
    tc_scratch_write(run->scratch, "t.tex",
                     "\\mubyte ^^a3 ^^c4^^8d\\endmubyte\n\\mubyte \\euro ^^e2^^82^^ac\\endmubyte\n");
    tc_scratch_write(run->scratch, "t.tcx", "0xe8 0xa3\n");
}

static void test_decode(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "in", "č€ \r\n\r\nA");
    CONVERT(run, 0, "t.tex", "--decode");
    g_assert_cmpstr(run->output, ==, "^^a3⟨\\euro⟩^^M\n^^M\nA^^M\n");
    CONVERT(run, 0, "t.tex", "--decode", "--json");
    tc_run_assert_matches(
        run, "$.lines",
        "[[[{'char':163},{'cs':'\\\\euro'},{'char':13}],[{'char':13}],[{'char':65},{'char':13}]]]");
    tc_scratch_write(run->scratch, "in", "");
    CONVERT(run, 0, "t.tex", "--decode", "--json");
    tc_run_assert_matches(run, "$.lines", "[[]]");
}

static void test_encode(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "in", "\xa3\xe9\r\n\nA");
    CONVERT(run, 0, "t.tex", "--encode");
    g_assert_cmpstr(run->output, ==, "č^^e9^^M\n\nA\n");
    CONVERT(run, 0, "t.tcx", "--encode", "--json");
    tc_run_assert_matches(run, "$.lines", "[[[232,94,94,101,57,94,94,77],[],[65]]]");
}

static void test_problems_do_not_stop(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "bad.tex", "\n\\mubyte A \\endmubyte\n");
    tc_scratch_write(run->scratch, "in", "č\naéč\n");
    CONVERT(run, 1, "bad.tex", "t.tex", "--decode", "--json");
    tc_run_assert_matches(run, "$.diagnostics[*].code", "['empty-sequence','undecoded']");
    tc_run_assert_matches(run, "$.diagnostics[*].line", "[2,2]");
    tc_run_assert_matches(run, "$.lines[1][*].char", "[97,195,169,163,13]");
    tc_assert_contains(run->errors, ":2:2: warning: no rule converts C3 A9 (é)");

    g_autofree char *noise = g_strnfill(5000, '\xff');
    tc_scratch_write(run->scratch, "in", noise);
    CONVERT(run, 0, "t.tex", "--decode", "--json");
    tc_run_assert_matches(run, "$.diagnostics[100].code", "['too-many']");
    tc_run_assert_matches(run, "$.lines[0][4999,5000].char", "[255,13]");
}

static void test_usage(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "in", "");
    CONVERT(run, 2, "t.tex");
    CONVERT(run, 2, "t.tex", "--decode", "--encode");
    CONVERT(run, 2, "absent.tex", "--decode", "--json");
    tc_run_assert_matches(run, "$.diagnostics[*].severity", "['error']");
}

/* In kilobytes, of any child so far. */
static long convert_one_line(Run *run, const char *bytes, const char *options)
{
    struct rusage usage;
    g_autofree char *script = g_strdup_printf(
        "yes 'č€ x' | tr -d '\\n' | head -c %s | \"$0\" enctex t.tex %s | wc -c", bytes, options);
    tc_run_program(run, 0, (const char *[]){"sh", "-c", script, TC_CLI, NULL});
    g_assert_cmpuint(g_ascii_strtoull(run->output, NULL, 10), >, g_ascii_strtoull(bytes, NULL, 10));
    getrusage(RUSAGE_CHILDREN, &usage);
    return usage.ru_maxrss;
}

static void test_constant_memory(Run *run, gconstpointer data)
{
    static const char *const options[] = {"--decode", "--decode --json", "--encode", "--encode --json"};
    const long usual = convert_one_line(run, "7000", "--decode --json");
    for (gsize index = 0; index < G_N_ELEMENTS(options); index++)
        g_assert_cmpint(convert_one_line(run, "14000000", options[index]), <, usual + 5000);
}

/* The input never ends, so the answer can only come while it is read. */
static void test_streams(Run *run, gconstpointer data)
{
    tc_run_program(run, 0,
                   (const char *[]){"sh", "-c",
                                    "yes č | tr -d '\\n' | \"$0\" enctex t.tex --decode --json | head -c 36",
                                    TC_CLI, NULL});
    g_assert_cmpstr(run->output, ==, "{\"lines\":[[{\"char\":163},{\"char\":163}");
}

static void test_show(Run *run, gconstpointer data)
{
    RUN(run, 0, "show", "t.tex", "--json");
    tc_run_assert_matches(run, "$.kind", "['enctex']");
    tc_run_assert_matches(run, "$.sequences[*].token", "[{'char':163},{'cs':'\\\\euro'}]");
    tc_run_assert_matches(run, "$.sequences[0].bytes", "[[196,141]]");
    RUN(run, 0, "show", "t.tcx", "--json");
    tc_run_assert_matches(run, "$.xordcode[*].value", "[163]");
    RUN(run, 0, "show", "t.tex");
    tc_assert_contains(run->output, "E2 82 AC     €  \\euro");
}

static void test_edit(Run *run, gconstpointer data)
{
    RUN(run, 0, "edit", "t.tex", "set-sequence", "\\dots", "…", "in");
    RUN(run, 0, "edit", "t.tex", "remove-sequence", "€");
    RUN(run, 0, "edit", "t.tex", "set-switch", "mubyteout", "3");
    RUN(run, 0, "edit", "t.tex", "set-code", "xprncode", "163", "1");
    RUN(run, 1, "edit", "t.tex", "remove-sequence", "€");
    RUN(run, 2, "edit", "t.tex", "set-sequence", "256", "a");
    RUN(run, 2, "edit", "t.tcx", "set-switch", "mubytein", "1");
    g_autofree char *text = tc_scratch_read(run->scratch, "t.tex");
    g_assert_cmpstr(text, ==,
                    "\\mubyte ^^a3 ^^c4^^8d\\endmubyte\n\\mubyte \\dots _^^e2^^80^^a6\\endmubyte\n"
                    "\\mubyteout=3\n\\xprncode\"A3=1\n");
}

static void test_check(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "twice.tex", "\\input t\n\\mubyte \\c ^^c4^^8d\\endmubyte\n");
    tc_scratch_write(run->scratch, "twice.tcx", "200 131\n201 131\n");
    RUN(run, 0, "check", "twice.tex", "twice.tcx", "--json");
    tc_run_assert_matches(run, "$.diagnostics[*].code",
                          "['round-trip','replaced-code','replaced-rule','round-trip']");
    tc_run_assert_matches(run, "$.diagnostics[*].line", "[1,2,2,1]");
}

int main(int argc, char **argv)
{
    static const struct {
        const char *path;
        void (*test)(Run *run, gconstpointer data);
    } tests[] = {
        {"/cli/enctex/constant-memory", test_constant_memory},
        {"/cli/enctex/decode", test_decode},
        {"/cli/enctex/encode", test_encode},
        {"/cli/enctex/problems", test_problems_do_not_stop},
        {"/cli/enctex/usage", test_usage},
        {"/cli/enctex/streams", test_streams},
        {"/cli/enctex/show", test_show},
        {"/cli/enctex/edit", test_edit},
        {"/cli/enctex/check", test_check},
    };
    tc_test_init(&argc, &argv);
    for (gsize index = 0; index < G_N_ELEMENTS(tests); index++)
        g_test_add(tests[index].path, Run, NULL, set_up, tests[index].test, tc_run_tear_down);
    return g_test_run();
}
