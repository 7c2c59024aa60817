/* Under a German locale, messages are German, and files and JSON have the numbers that they always have. */
#include "run.h"

#define GERMAN "de_DE.UTF-8"

static void set_up(Run *run, gconstpointer data)
{
    *run = (Run){.scratch = tc_scratch_new()};
    tc_run_program(run, 0,
                   (const char *[]){"localedef", "-i", "de_DE", "-f", "UTF-8",
                                    tc_scratch_path(run->scratch, GERMAN), NULL});
    g_setenv("LOCPATH", run->scratch->path, TRUE);
    tc_scratch_write(run->scratch, "own.tex",
                     "\\input fontinst.sty\n\\recordtransforms{rec.tex}\n"
                     "\\transformfont{raw}{\\slantfont{167}{\\reencodefont{8r}{\\fromafm{ptmr8a}}}}\n"
                     "\\installfonts\\setdim{designsize}{10.5pt}\n"
                     "\\installfont{own}{raw scaled 925,newlatin}{t1}{T1}{own}{m}{n}{<10.95>}\n"
                     "\\endinstallfonts\\endrecordtransforms\\bye\n");
}

/* All that the commands print and write. */
static char *work_in(Run *run, const char *locale)
{
    static const char *const files[] = {
        "own.afm",
        "own.vpl",
        "line.svg",
        "out/source/fontinst/own.vpl",
        "out/source/fontinst/raw.mtx",
        "out/fonts/map/dvips/own/own.map",
        "out/tex/latex/own/t1own.fd",
    };
    GString *results = g_string_new(NULL);
    g_setenv("LC_ALL", locale, TRUE);
    RUN(run, 0, "edit", "ptmr8a.afm", "set-kern", "A", "V", "-80.5", "-o", "own.afm");
    RUN(run, 0, "edit", "ptmr8t.vf", "set-kern", "65", "86", "-90.25", "-o", "own.vpl");
    RUN(run, 0, "typeset", "--font", "T1/ptm/m/sl@10.95", "AV \\'e", "-o", "line.svg");
    RUN(run, 0, "build", "own.tex", "--tds", "-o", "out");
    for (gsize index = 0; index < G_N_ELEMENTS(files); index++) {
        g_autofree char *text = tc_scratch_read(run->scratch, files[index]);
        g_string_append(results, text);
    }
    RUN(run, 0, "show", "--json", "own.afm");
    g_string_append(results, run->output);
    RUN(run, 0, "show", "--json", "own.vpl");
    g_string_append(results, run->output);
    RUN(run, 0, "diff", "--json", "ptmr8a.afm", "own.afm");
    g_string_append(results, run->output);
    RUN(run, 0, "resolve", "--json", "T1/cmr/m/n@10.95");
    tc_run_assert_matches(run, "$.fonts[*].size_sp", "[717619]");
    return g_string_free(results, FALSE);
}

static void test_german(Run *run, gconstpointer data)
{
    g_autofree char *usual = work_in(run, "C.UTF-8");
    g_autofree char *german = work_in(run, GERMAN);
    g_assert_cmpstr(german, ==, usual);

    /* What is for people shows that the locale was in force. */
    RUN(run, 0, "shape", "--tfm", "cmr10", "fix");
    tc_assert_contains(run->output, "Breite: 10,83337");
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add("/cli/locale/german", Run, NULL, set_up, test_german, tc_run_tear_down);
    return g_test_run();
}
