/* typecase-cli build: what reaches the folder, and that pdflatex can use it. */
#include "run.h"

#include <unistd.h>

#define DRIVER(commands) "\\input fontinst.sty\n" commands "\n\\bye\n"
#define FONT(name, etx)                                                                                      \
    "\\installfonts\\installfont{" name "}{own}{" etx "}{U}{own}{m}{n}{}\\endinstallfonts\n"

static void write_afm(const Run *run, int width)
{
    g_autofree char *text = g_strdup_printf(
        "StartFontMetrics 2.0\nFontName Own\nStartCharMetrics 1\nC 65 ; WX %d ; N A ; B 0 0 9 9 ;\n"
        "EndCharMetrics\nEndFontMetrics\n",
        width);
    tc_scratch_write(run->scratch, "own.afm", text);
}

static void set_up(Run *run, gconstpointer data)
{
    run->scratch = tc_scratch_new();
    write_afm(run, 500);
    tc_scratch_write(run->scratch, "own.etx", "\\relax\\encoding\\setslot{A}\\endsetslot\\endencoding");
    tc_scratch_write(run->scratch, "loop.etx",
                     "\\relax\\encoding\\setslot{A}\\ligature{LIG/}{A}{A}\\endsetslot\\endencoding");
}

static void assert_listing(Run *run, const char *folder, const char *expected)
{
    tc_run_program(run, 0, (const char *[]){"ls", "-A", folder, NULL});
    g_assert_cmpstr(g_strchomp(g_strdelimit(run->output, "\n", ' ')), ==, expected);
}

static void assert_file_contains(const Run *run, const char *name, const char *part)
{
    g_autofree char *text = tc_scratch_read(run->scratch, name);
    tc_assert_contains(text, part);
}

static void test_answer(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "job.tex", DRIVER(FONT("one", "own")));
    RUN(run, 0, "build", "job.tex", "-o", "deep/out", "--json");
    tc_run_assert_matches(run, "$.fonts[*].kind", "['ligless','virtual']");
    tc_run_assert_matches(run, "$.fonts[1].made_of[*].text", "['own.afm','own']");
    assert_listing(run, "deep/out", "one.tfm one.vf one.vpl own.mtx own.pl own.tfm uown.fd");
    RUN(run, 0, "build", "job.tex", "-o", "deep/out");
    tc_assert_contains(run->output, "U/own/m/n");

    RUN(run, 2, "build", "job.tex");
    RUN(run, 2, "build", "nowhere.tex", "-o", "out");
    RUN(run, 2, "build", "job.tex", "-o", "own.afm");
    RUN(run, 2, "show", "own.afm", "--tds");
    tc_scratch_write(run->scratch, "letter.tex", "\\bye");
    RUN(run, 1, "build", "letter.tex", "-o", "out");
    tc_assert_contains(run->errors, "no fontinst driver");
}

static void test_rebuild(Run *run, gconstpointer folder)
{
    g_autofree char *list = g_build_filename(folder, "one.vpl", NULL);
    tc_scratch_write(run->scratch, "job.tex", DRIVER(FONT("one", "own")));
    RUN(run, 0, "build", "job.tex", "-o", folder);
    write_afm(run, 750);
    RUN(run, 0, "build", "job.tex", "-o", folder);
    assert_file_contains(run, list, "(CHARWD R 0.750)");
}

static void test_leftovers(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "job.tex",
                     DRIVER(FONT("one", "own") FONT("two", "own") FONT("three", "own")));
    tc_scratch_write(run->scratch, "other/job.tex", DRIVER("\\etxtovpl{ot1}{other}"));
    RUN(run, 0, "build", "job.tex", "-o", "out");
    RUN(run, 0, "build", "other/job.tex", "-o", "out");
    g_autofree char *text = tc_scratch_read(run->scratch, "out/three.vpl");
    g_autofree char *edited = g_strconcat("(COMMENT mine)\n", text, NULL);
    tc_scratch_write(run->scratch, "out/three.vpl", edited);

    tc_scratch_write(run->scratch, "job.tex", DRIVER(FONT("one", "loop")));
    RUN(run, 1, "build", "job.tex", "-o", "out");
    tc_assert_contains(run->errors, "loop.etx:1:27: error: the ligatures that start from A + A never");
    assert_listing(
        run, "out",
        "other.tfm other.vf other.vpl own.mtx own.pl own.tfm three.tfm three.vf three.vpl uown.fd");
}

static void test_second_driver(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "first.tex",
                     DRIVER("\\transformfont{wide}{\\xscalefont{2000}{\\fromafm{own}}}"));
    tc_scratch_write(run->scratch, "second.tex", DRIVER("\\inputmtx{wide}\\etxtovpl{own}{one}"));
    RUN(run, 0, "build", "first.tex", "-o", "out");
    RUN(run, 0, "build", "second.tex", "-o", "out");
    assert_file_contains(run, "out/one.vpl", "(CHARWD R 1.000)");
    write_afm(run, 750);
    RUN(run, 1, "build", "second.tex", "-o", "out");
    tc_assert_contains(run->errors,
                       "wide.mtx is out of date, because own.afm has changed; build first.tex again");
}

static void test_stays_inside(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "job.tex", DRIVER(FONT("../one", "own") FONT("two", "own")));
    tc_scratch_write(run->scratch, "out/notes", "");
    g_assert_cmpint(symlink("../own.etx", tc_scratch_path(run->scratch, "out/two.vpl")), ==, 0);
    RUN(run, 1, "build", "job.tex", "-o", "out");
    assert_listing(run, ".", "job.tex loop.etx out own.afm own.etx");
    assert_file_contains(run, "own.etx", "\\setslot{A}");

    tc_scratch_write(run->scratch, "job.tex", DRIVER("\\recordtransforms{job}"));
    RUN(run, 2, "build", "job.tex", "-o", ".");
    assert_file_contains(run, "job.tex", "\\bye");
}

static void test_whole_or_nothing(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "job.tex", DRIVER(FONT("one", "own")));
    tc_scratch_write(run->scratch, "out/uown.fd/in-the-way", "");
    RUN(run, 2, "build", "job.tex", "-o", "out");
    assert_listing(run, "out", "uown.fd");
}

static void copy_installed(const Run *run, const char *name, const char *copy)
{
    g_autofree char *path = tc_test_installed(name);
    g_autoptr(TcSource) source = tc_source_load(path, NULL);
    tc_scratch_write_bytes(run->scratch, copy, source->data, source->size);
}

static void test_pdflatex(Run *run, gconstpointer data)
{
    copy_installed(run, "putr8a.afm", "fonts/zzzr8a.afm");
    copy_installed(run, "putr8a.pfb", "fonts/zzzr8a.pfb");
    copy_installed(run, "putb8a.afm", "fonts/zzzb8a.afm");
    copy_installed(run, "putb8a.pfb", "fonts/zzzb8a.pfb");
    tc_scratch_write(
        run->scratch, "fonts/zzz.tex",
        DRIVER("\\latinfamily{zzz}{}\\transformfont{zzzown}{\\reencodefont{t1}{\\fromafm{zzzr8a}}}"));
    RUN(run, 0, "build", "fonts/zzz.tex", "-o", "tree", "--tds");
    tc_assert_contains(run->output, "Map=zzz.map");
    tc_scratch_write(
        run->scratch, "page.tex",
        "\\pdfmapfile{zzz.map}\\pdfcompresslevel0 \\pdfobjcompresslevel0 \\documentclass{article}\n"
        "\\usepackage[T1]{fontenc}\\renewcommand\\rmdefault{zzz}\\font\\own=zzzown\n"
        "\\begin{document}AVANT office \\v{r}\\k{a} \\textbf{bold} \\textsc{Small} \\textit{slanted}\n"
        "\\textdagger{\\fontencoding{OT1}\\selectfont old}{\\own own}\\end{document}\n");
    g_autofree char *home = g_strconcat("TEXMFHOME=", tc_scratch_path(run->scratch, "tree"), NULL);
    tc_run_program(run, 0,
                   (const char *[]){"env", home, "pdflatex", "-interaction=nonstopmode", "page", NULL});
    g_autofree char *log = tc_scratch_read(run->scratch, "page.log");
    g_autofree char *lower = g_ascii_strdown(log, -1);
    g_assert_null(strstr(lower, "warning"));
    g_assert_null(strstr(lower, "missing character"));
    g_autoptr(GString) joined = g_string_new(log);
    g_string_replace(joined, "\n", "", 0);
    tc_assert_contains(joined->str, "tree/fonts/type1/local/zzz/zzzb8a.pfb");
    tc_assert_contains(joined->str, "tree/fonts/enc/dvips/zzz/zzz-t1.enc");
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add("/build/answer", Run, NULL, set_up, test_answer, tc_run_tear_down);
    g_test_add("/build/rebuild", Run, "out", set_up, test_rebuild, tc_run_tear_down);
    g_test_add("/build/rebuild-in-place", Run, ".", set_up, test_rebuild, tc_run_tear_down);
    g_test_add("/build/leftovers", Run, NULL, set_up, test_leftovers, tc_run_tear_down);
    g_test_add("/build/second-driver", Run, NULL, set_up, test_second_driver, tc_run_tear_down);
    g_test_add("/build/stays-inside", Run, NULL, set_up, test_stays_inside, tc_run_tear_down);
    g_test_add("/build/whole-or-nothing", Run, NULL, set_up, test_whole_or_nothing, tc_run_tear_down);
    g_test_add("/build/pdflatex", Run, NULL, set_up, test_pdflatex, tc_run_tear_down);
    return g_test_run();
}
