/* check, as a script sees it. */
#include "run.h"

static void set_up(Run *run, gconstpointer data)
{
    run->scratch = tc_scratch_new();
    tc_scratch_write(run->scratch, "loop.pl",
                     "(LIGTABLE (LABEL C x) (/LIG C y C z)\n(/LIG C z C y) (STOP))\n"
                     "(CHARACTER C x) (CHARACTER C y) (CHARACTER C z)\n");
}

static void test_loop(Run *run, gconstpointer data)
{
    RUN(run, 1, "check", "loop.pl", "cmr10.tfm");
    g_assert_cmpstr(run->errors, ==,
                    "loop.pl:2:1: error: these ligatures never come to an end: x + y → x + z; x + z → x + y; "
                    "then x + y again\n");
    tc_assert_contains(run->output, "loop.pl: 1 error, 0 warnings, 2 ligatures\n");
    tc_assert_contains(run->output, "cmr10.tfm: 0 errors, 0 warnings, 11 ligatures\n");

    RUN(run, 1, "check", "--json", "loop.pl");
    tc_assert_contains(run->output, "\"severity\":\"error\",\"code\":\"ligature-loop\"");
    tc_assert_contains(run->output, "\"fix\":\"Break the loop: remove x + z → x + y\",\"ligatures\":[0,1]");
    tc_assert_contains(run->output, "\"left\":{\"name\":null,\"slot\":120,\"boundary\":false}");
}

static void test_readers_speak_once(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "own.etx",
                     "\\relax\\encoding\\setslot{a}\\ligature{LIG}{a}{aa}\\endsetslot\\endencoding\n");
    RUN(run, 0, "check", "own.etx");
    g_assert_cmpstr(run->output, ==, "own.etx: 0 errors, 1 warning, 1 ligature\n");
    tc_scratch_write(run->scratch, "big.pl", "\n(CHARACTER D 256)\n");
    RUN(run, 1, "check", "big.pl");
    tc_assert_contains(run->errors, "big.pl:2:");
    tc_scratch_write(run->scratch, "old.vpl", "(MAPFONT D 0 (FONTNAME cmr10) (FONTCHECKSUM O 5))\n");
    RUN(run, 0, "check", "old.vpl");
    tc_assert_contains(run->errors, "the checksum of cmr10.tfm");
    RUN(run, 0, "check", "t1lmr.fd", "8r.enc");
    g_assert_cmpstr(run->output, ==, "t1lmr.fd: 0 errors, 0 warnings\n8r.enc: 0 errors, 0 warnings\n");
}

static void test_fonts(Run *run, gconstpointer data)
{
    RUN(run, 0, "check", "T1/lmtt/m/n");
    tc_assert_contains(run->errors, "monospaced font, hyphen + hyphen → endash");
    RUN(run, 0, "check", "OT1/cmtt/m/n", "OML/cmm/m/it");
    g_assert_cmpstr(run->errors, ==, "");
    /* A font with no ligatures, in an encoding that requires them. */
    tc_scratch_write(run->scratch, "t1own.fd",
                     "\\DeclareFontFamily{T1}{own}{}\\DeclareFontShape{T1}{own}{m}{n}{<->ts1-lmr10}{}\n");
    RUN(run, 0, "check", "--json", "T1/own/m/n");
    tc_assert_contains(run->output, "ligature-missing");
}

static void test_metrics(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "drop.mtx", "\\relax\\metrics\\unsetglyph{fl}\\endmetrics\n");
    RUN(run, 0, "check", "t1.etx", "--metrics", "ptmr8a.afm", "--metrics", "latin.mtx", "--metrics",
        "drop.mtx");
    tc_assert_contains(run->errors, "\"fl\" is not in the font");
    tc_assert_contains(run->errors, "a kern of -20 never applies, because the ligature f + i → fi");
    g_assert_null(strstr(run->errors, "no glyph"));
    RUN(run, 2, "check", "t1.etx", "--metrics", "nowhere.mtx");
    RUN(run, 2, "show", "t1.etx", "--metrics", "drop.mtx");
}

static void test_usage(Run *run, gconstpointer data)
{
    RUN(run, 2, "check");
    RUN(run, 2, "check", "loop.pl", "-o", "out.pl");
    RUN(run, 2, "check", "nowhere.pl", "loop.pl");
    tc_assert_contains(run->output, "loop.pl: 1 error");
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add("/cli/check/loop", Run, NULL, set_up, test_loop, tc_run_tear_down);
    g_test_add("/cli/check/readers-speak-once", Run, NULL, set_up, test_readers_speak_once, tc_run_tear_down);
    g_test_add("/cli/check/fonts", Run, NULL, set_up, test_fonts, tc_run_tear_down);
    g_test_add("/cli/check/metrics", Run, NULL, set_up, test_metrics, tc_run_tear_down);
    g_test_add("/cli/check/usage", Run, NULL, set_up, test_usage, tc_run_tear_down);
    return g_test_run();
}
