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
                    "then x + y again [ligature-loop]\n"
                    "    fix: Break the loop: remove x + z → x + y\n");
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
    tc_assert_contains(run->errors, "the metrics lack glyphs of this encoding, whose slots stay empty: fl");
    g_assert_null(strstr(run->errors, "no glyph"));
    RUN(run, 2, "check", "t1.etx", "--metrics", "nowhere.mtx");
    RUN(run, 2, "show", "t1.etx", "--metrics", "drop.mtx");
}

static void test_folder(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "own/fonts/tfm/own.tfm", "These are no metrics, only some words.");
    tc_scratch_write(
        run->scratch, "own/tex/uown.fd",
        "\\DeclareFontFamily{U}{own}{}\n\\DeclareFontShape{U}{own}{m}{n}{<5>own<6>owna<7>ownb}{}\n");
    RUN(run, 1, "check", "own");
    g_assert_true(g_str_has_prefix(run->errors, "own/fonts/tfm/own.tfm: error: "));
    tc_assert_contains(run->errors,
                       "\nown/tex/uown.fd:2:39: error: owna.tfm cannot be found, so LaTeX stops with an "
                       "error at U/own/m/n; likewise for ownb [missing-tfm]\n");
    g_assert_cmpstr(run->output, ==, "own: 2 errors, 0 warnings, 2 files\n");

    RUN(run, 1, "check", "own", "--json");
    tc_run_assert_matches(run, "$.diagnostics[*].line", "[null,2]");
    tc_run_assert_matches(run, "$.checked[0].findings[*].others", "[[],['ownb']]");
    RUN(run, 0, "check", "own", "--ignore", "bad-tfm,stray-text", "--ignore", "missing-tfm");
    g_assert_cmpstr(run->errors, ==, "");
    RUN(run, 2, "check", "own", "--ignore", "missing-tmf");
    tc_assert_contains(run->errors, "\"missing-tmf\" is none");
    tc_scratch_write(run->scratch, "empty/README", "");
    RUN(run, 2, "check", "empty");
}

/* Odd glyph names and Knuth's typewriter layout are no errors. */
static void test_installed(Run *run, gconstpointer data)
{
    RUN(run, 0, "check", "t1ptm.fd", "ot1lmtt.fd", "omslmsy.fd", "t1lmr.fd", "t1enc.def");
    tc_assert_contains(run->errors, "ptmr8t has only a black box in the T1 slots of \\NG, \\j, \\ng");
    tc_assert_contains(run->errors, "\\textendash as braceleft");
    /* Its outline file fills the low slots by copying others. */
    RUN(run, 0, "check", "cmcb10.tfm");
    g_assert_null(strstr(run->errors, "missing-glyph"));
}

static void test_kind_by_content(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "table.tex",
                     "\\mubyte \\a ^^c3^^a6\\endmubyte\n\\mubyte \\b ^^c3^^a6\\endmubyte\n");
    tc_scratch_write(run->scratch, "driver.tex",
                     "\\input fontinst.sty\n\\installfonts\n"
                     "\\installfont{own}{nowhere}{t1}{T1}{own}{m}{n}{}\n\\endinstallfonts\\bye\n");
    tc_scratch_write(run->scratch, "own.pfb", "No outlines.");
    RUN(run, 1, "check", "table.tex", "driver.tex", "own.pfb");
    tc_assert_contains(run->errors, "[replaced-rule]");
    tc_assert_contains(run->errors, "[missing-file]");
    tc_assert_contains(run->errors, "own.pfb: error: ");
}

#define FAMILY "\\DeclareFontFamily{T1}{own}{}  % caf\xE9\r\n"
#define SHAPE(SERIES, SHAPE, SIZES) "\\DeclareFontShape{T1}{own}{" SERIES "}{" SHAPE "}{<->" SIZES "}{}\r\n"
#define SHAPES                                                                                               \
    SHAPE("m", "n", "ec-lmr10")                                                                              \
    SHAPE("m", "it", "ec-lmri10") SHAPE("b", "n", "ec-lmbx10") SHAPE("b", "it", "ec-lmbxi10")

static void test_fix(Run *run, gconstpointer data)
{
    static const char faulty[] =
        "\\ProvidesFile{t1old.fd}\r\n" FAMILY SHAPE("m", "n", "ec-lmr10") SHAPES " {<->left}{}\r\n";
    static const char *const subjects[] = {"own", "own/t1own.fd"};
    for (gsize index = 0; index < G_N_ELEMENTS(subjects); index++) {
        tc_scratch_write(run->scratch, "own/t1own.fd", faulty);
        RUN(run, 1, "check", subjects[index]);
        tc_assert_contains(run->errors, "    fix, by --fix: Turn the line into a comment\n");
        g_autofree char *untouched = tc_scratch_read(run->scratch, "own/t1own.fd");
        g_assert_cmpstr(untouched, ==, faulty);

        RUN(run, 0, "check", subjects[index], "--fix");
        g_assert_cmpstr(run->errors, ==, "");
        tc_assert_contains(run->output, "own/t1own.fd: fixed: Remove the earlier declaration\n");
        g_autofree char *fixed = tc_scratch_read(run->scratch, "own/t1own.fd");
        g_assert_cmpstr(fixed, ==,
                        "\\ProvidesFile{t1own.fd}\r\n" FAMILY SHAPES SHAPE("bx", "n", "ssub*own/b/n")
                            SHAPE("bx", "it", "ssub*own/b/it") "% {<->left}{}\r\n");
    }
    tc_scratch_write(run->scratch, "own/t1own.fd", faulty);
    RUN(run, 1, "check", "own", "--fix", "--json", "--ignore", "missing-rule,duplicate-shape,provides-name",
        "loop.pl");
    tc_run_assert_matches(run, "$.fixed[*].fix", "['Turn the line into a comment']");
}

static void test_progress(Run *run, gconstpointer data)
{
    g_autofree char *program = g_shell_quote(TC_CLI);
    g_autofree char *command = g_strconcat("TERM=xterm ", program, " check .", NULL);
    tc_run_program(
        run, 1, (const char *[]){"script", "--quiet", "--return", "--command", command, "/dev/null", NULL});
    tc_assert_contains(run->output, "\r\033[K[1/1] loop.pl\r\033[K");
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
    g_test_add("/cli/check/folder", Run, NULL, set_up, test_folder, tc_run_tear_down);
    g_test_add("/cli/check/kind-by-content", Run, NULL, set_up, test_kind_by_content, tc_run_tear_down);
    g_test_add("/cli/check/fix", Run, NULL, set_up, test_fix, tc_run_tear_down);
    g_test_add("/cli/check/progress", Run, NULL, set_up, test_progress, tc_run_tear_down);
    g_test_add("/cli/check/installed", Run, NULL, set_up, test_installed, tc_run_tear_down);
    g_test_add("/cli/check/usage", Run, NULL, set_up, test_usage, tc_run_tear_down);
    return g_test_run();
}
