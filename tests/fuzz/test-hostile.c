/* Files that would never end, fill the memory or reach outside, as typecase-cli answers them. */
#include "cli/run.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

#define ENDLESS "\\def\\a{\\a}\\a "
#define DRIVER "\\input fontinst.sty "
#define FONT(name, metrics, etx) "\\installfont{" name "}{" metrics "}{" etx "}{T1}{zz}{m}{" name "}{}"
#define FONTS(fonts) DRIVER "\\installfonts" fonts "\\endinstallfonts"
#define IN_FAMILY "--font OT1/zz/m/n"

/* A file with the text that comes before its commands, and the command lines that read it. */
typedef struct {
    const char *name, *head, *commands;
} Use;

static const Use programs[] = {
    {"a.etx", "\\relax\\encoding", "show a.etx|check a.etx|diff a.etx t1.etx|metrics own.afm a.etx"},
    {"a.mtx", "\\relax\\metrics", "show a.mtx|check a.mtx|metrics a.mtx|check --metrics a.mtx own.etx"},
    {"a.def", "", "show a.def|check a.def|resolve --load a.def OT1/cmr/m/n"},
    {"ot1zz.fd", "",
     "show ot1zz.fd|check ot1zz.fd|check OT1/zz/m/n|resolve OT1/zz/m/n|typeset " IN_FAMILY " a|"
     "command " IN_FAMILY "|variant " IN_FAMILY},
    {"table.tex", "\\mubytein=1 ", "show table.tex|enctex --decode table.tex"},
    {"driver.tex", DRIVER, "build driver.tex -o out"},
};

static const Use others[] = {
    {"a.afm", "", "show a.afm|check a.afm|metrics a.afm|diff a.afm own.afm|edit a.afm set-kern A A 1"},
    {"a.enc", "", "show a.enc|check a.enc|diff a.enc own.etx|edit a.enc set-glyph 1 A"},
    {"a.map", "", "show a.map|check a.map"},
    {"a.tfm", "", "show a.tfm|check a.tfm|shape --tfm a.tfm a|diff a.tfm cmr10.tfm"},
    {"b.vf", "", "show b.vf|check b.vf"},
    {"a.pl", "", "show a.pl|check a.pl|shape --tfm a.pl a|metrics a.pl"},
    {"a.vpl", "", "show a.vpl|check a.vpl"},
    {"a.tcx", "", "show a.tcx|enctex --decode a.tcx"},
    {"a.log", "", "explain a.log"},
    {"a.pfb", "", "show a.pfb"},
};

static void set_up(Run *run, gconstpointer data)
{
    run->scratch = tc_scratch_new();
    tc_scratch_write(
        run->scratch, "own.afm",
        "StartFontMetrics 4.1\nFontName Own\nC 65 ; WX 500 ; N A ; B 0 0 1 1 ;\nEndFontMetrics\n");
    tc_scratch_write(run->scratch, "own.etx", "\\relax\\encoding\\setslot{A}\\endsetslot\\endencoding");
}

/* `commands` are between bars. Each must fail, with `words` in its message. */
static void assert_refused(Run *run, const char *commands, const char *words)
{
    g_auto(GStrv) lines = g_strsplit(commands, "|", -1);
    for (char **line = lines; *line; line++) {
        g_autofree char *whole = g_strconcat("typecase-cli ", *line, NULL);
        g_auto(GStrv) arguments = g_strsplit(whole, " ", -1);
        g_autofree char *errors = NULL;
        g_free(arguments[0]);
        arguments[0] = g_strdup(TC_CLI);
        const int status = tc_scratch_run(run->scratch, (const char *const *)arguments, NULL, &errors);
        if ((status != 1 && status != 2) || !strstr(errors, words) || strstr(errors, "Sanitizer") ||
            strstr(errors, "runtime error")) {
            g_test_message("%s: status %d, and not \"%s\" but: %.200s", *line, status, words, errors);
            g_test_fail();
        }
    }
}

static void assert_program_refused(Run *run, const Use *use, const char *text, const char *words)
{
    g_autofree char *whole = g_strconcat(use->head, text, NULL);
    tc_scratch_write(run->scratch, use->name, whole);
    assert_refused(run, use->commands, words);
}

static void test_programs(Run *run, gconstpointer data)
{
    const Use *use = data;
    g_autofree char *itself = g_strdup_printf("\\input %s\\relax", use->name);
    g_autofree char *braces = g_strnfill(100000, '{');
    assert_program_refused(run, use, ENDLESS, "macro calls");
    assert_program_refused(run, use, itself, "files inside each other");
    assert_program_refused(run, use, braces, "nested groups");
}

static void test_loop_counts(Run *run, gconstpointer data)
{
    static const char loop[] = "\\for(i){1}{2000000000}{1}\\endfor(i)";
    for (const Use *use = programs; use < programs + G_N_ELEMENTS(programs); use++)
        if (strstr(use->head, "\\relax") || strstr(use->head, DRIVER))
            assert_program_refused(run, use, loop, "rounds of loops");
}

static void test_runaway_is_not_compared(Run *run, gconstpointer data)
{
    g_autofree char *output = NULL;
    tc_scratch_write(run->scratch, "a.etx", "\\relax\\encoding\\setslot{B}\\endsetslot" ENDLESS);
    const char *const arguments[] = {TC_CLI, "diff", "a.etx", "own.etx", NULL};
    g_assert_cmpint(tc_scratch_run(run->scratch, arguments, &output, NULL), ==, 1);
    g_assert_cmpstr(output, ==, "");

    g_autofree char *errors = NULL;
    tc_scratch_write(run->scratch, "b.etx", ENDLESS);
    const char *const two_runaways[] = {TC_CLI, "diff", "a.etx", "b.etx", NULL};
    g_assert_cmpint(tc_scratch_run(run->scratch, two_runaways, NULL, &errors), ==, 1);
    tc_assert_contains(errors, "reading stops here");
    g_assert_null(strstr(errors, "b.etx"));

    const char *const one_missing[] = {TC_CLI, "diff", "a.etx", "absent.etx", NULL};
    g_assert_cmpint(tc_scratch_run(run->scratch, one_missing, NULL, NULL), ==, 2);
}

static void test_edit_names_limit(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "a.etx", "\\relax\\encoding" ENDLESS);
    assert_refused(run, "edit a.etx set-glyph 1 A", "a.etx:1:26: error: reading stops here");
}

static void write_sparse(Run *run, const char *name)
{
    const int descriptor = g_creat(tc_scratch_path(run->scratch, name), 0600);
    g_assert_no_errno(ftruncate(descriptor, (off_t)5 << 30));
    g_assert_no_errno(close(descriptor));
}

static void assert_too_large(Run *run, const Use *uses, gsize count)
{
    for (const Use *use = uses; use < uses + count; use++) {
        write_sparse(run, use->name);
        assert_refused(run, use->commands, "larger than the limit");
        g_assert_no_errno(g_unlink(tc_scratch_path(run->scratch, use->name)));
    }
}

static void test_gigabytes(Run *run, gconstpointer data)
{
    assert_too_large(run, programs, G_N_ELEMENTS(programs));
    assert_too_large(run, others, G_N_ELEMENTS(others));
    write_sparse(run, "large.tex");
    for (const Use *use = programs; use < programs + G_N_ELEMENTS(programs); use++)
        assert_program_refused(run, use, "\\input large\\relax", "larger than the limit");
}

static void test_empty_lines(Run *run, gconstpointer data)
{
    g_autofree char *lines = g_strnfill(3000001, '\n');
    tc_scratch_write(run->scratch, "a.log", lines);
    assert_refused(run, "explain a.log", "limit of 3000000 lines");
}

static void write_family(Run *run)
{
    tc_scratch_write(run->scratch, "ot1zz.fd",
                     "\\DeclareFontFamily{OT1}{zz}{}\\DeclareFontShape{OT1}{zz}{m}{n}{<->a}{}");
}

static void test_lying_header(Run *run, gconstpointer data)
{
    g_autofree char *path = tc_test_installed("cmr10.tfm");
    g_autoptr(TcSource) source = tc_source_load(path, NULL);
    write_family(run);
    /* The file's length, its last slot, and the length of its lig/kern table. */
    for (const int *field = (const int[]){0, 6, 16, -1}; *field >= 0; field++) {
        g_autofree char *bytes = g_memdup2(source->data, source->size);
        bytes[*field] = 0x7F;
        tc_scratch_write_bytes(run->scratch, "a.tfm", bytes, source->size);
        assert_refused(run, "show a.tfm|check a.tfm|shape --tfm a.tfm a|diff a.tfm cmr10.tfm", "(byte ");
        assert_refused(run, "resolve OT1/zz/m/n|check OT1/zz/m/n|typeset " IN_FAMILY " a",
                       "a.tfm is damaged");
    }
}

static void write_virtual_font(Run *run, const char *name, const char *local)
{
    g_autofree char *text = g_strdup_printf(
        "(MAPFONT D 0 (FONTNAME %s))\n(CHARACTER C a (CHARWD R 1) (MAP (SETCHAR C a)))\n", local);
    g_autofree char *file = g_strconcat(name, ".vpl", NULL);
    tc_scratch_write(run->scratch, file, text);
    g_assert_cmpint(tc_scratch_run(run->scratch, (const char *[]){"vptovf", file, NULL}, NULL, NULL), ==, 0);
}

static void test_virtual_cycle(Run *run, gconstpointer data)
{
    write_family(run);
    write_virtual_font(run, "a", "b");
    write_virtual_font(run, "b", "a");
    assert_refused(run, "show a.vf|show a.vpl|check a.vf|resolve --trace OT1/zz/m/n|typeset " IN_FAMILY " a",
                   "is made of itself");
}

static void test_endless_driver(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "a.tex",
                     DRIVER "\\loop\\transformfont{b}{\\fromafm{own}}\\iftrue\\repeat");
    assert_refused(run, "build a.tex -o out", "files made again and again");
    tc_scratch_write(run->scratch, "a.mtx",
                     "\\relax\\metrics\\setglyph{A}\\for(i){1}{1900}{1}\\movert{0}\\endfor(i)\\endsetglyph"
                     "\\for(i){1}{9000}{1}\\setglyph{\\strint{i}}\\glyph{A}{1000}\\endsetglyph\\endfor(i)");
    assert_refused(run, "metrics a.mtx", "glyph commands");
}

#define NUMBERED "f\\the\\count9"
#define FONT_FROM(metrics) "\\installfont{" NUMBERED "}{" metrics "}{own}{T1}{zz}{m}{" NUMBERED "}{}"
#define NUMBERED_FONT FONT_FROM("own")
#define LOOP(body, test) "\\gdef\\a{\\global\\advance\\count9 1 " body test "\\expandafter\\a\\fi}\\a"

static void test_long_loop(Run *run, gconstpointer data)
{
    static const char *const runaways[] = {
        FONTS(LOOP(NUMBERED_FONT, "\\iftrue")),
        FONTS("\\for(i){1}{2000000000}{1}\\global\\advance\\count9 1 " NUMBERED_FONT "\\endfor(i)"),
        DRIVER LOOP("\\transformfont{" NUMBERED "}{\\fromafm{own}}", "\\iftrue"),
    };
    for (gsize index = 0; index < G_N_ELEMENTS(runaways); index++) {
        g_autofree char *output = NULL;
        g_autofree char *errors = NULL;
        tc_scratch_write(run->scratch, "a.tex", runaways[index]);
        const char *const arguments[] = {TC_CLI, "build", "--json", "a.tex", "-o", "out", NULL};
        g_assert_cmpint(tc_scratch_run(run->scratch, arguments, &output, &errors), ==, 1);
        tc_assert_contains(output, "more than 5000 fonts");
        g_assert_null(strstr(output, "f300"));
    }
}

static void test_long_loop_ends(Run *run, gconstpointer data)
{
    static const char *const loops[] = {
        FONTS(LOOP(NUMBERED_FONT, "\\ifnum\\count9<140 ")),
        /* It has more rounds than a build may have fonts, but most make none. */
        FONTS(
            "\\for(i){1}{9000}{1}\\ifnumber{\\int{i}}>{8860}\\then\\global\\advance\\count9 1 " NUMBERED_FONT
            "\\fi\\endfor(i)"),
        /* Only the metric list knows how far this one has come. */
        FONTS(LOOP(FONT_FROM("own scaled \\the\\count9"), "\\ifnumber{\\width{A}}<{75}\\then")),
    };
    for (gsize index = 0; index < G_N_ELEMENTS(loops); index++) {
        tc_scratch_write(run->scratch, "a.tex", loops[index]);
        const char *const arguments[] = {TC_CLI, "build", "a.tex", "-o", "whole", NULL};
        g_assert_cmpint(tc_scratch_run(run->scratch, arguments, NULL, NULL), ==, 0);
        g_autofree char *family = tc_scratch_read(run->scratch, "whole/t1zz.fd");
        tc_assert_contains(family, "f140");
    }
}

/* The second reading would come to an end, which shows that there is none. */
static void test_endless_once(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "a.etx",
                     "\\relax\\encoding\\ifisint{calm}\\then\\Else" ENDLESS
                     "\\Fi\\setslot{A}\\endsetslot\\endencoding");
    tc_scratch_write(run->scratch, "a.tex",
                     DRIVER "\\transformfont{b}{\\reencodefont{a}{\\fromafm{own}}}\\setint{calm}{1}"
                            "\\installfonts" FONT("bad", "own", "a")
                                FONT("good", "own", "own") "\\endinstallfonts");
    assert_refused(run, "build a.tex -o out", "macro calls");
    g_assert_false(g_file_test(tc_scratch_path(run->scratch, "out/bad.vf"), G_FILE_TEST_EXISTS));
    g_assert_true(g_file_test(tc_scratch_path(run->scratch, "out/good.vf"), G_FILE_TEST_EXISTS));
}

static char *list_files(Run *run)
{
    char *listing = NULL;
    const char *const arguments[] = {"find", ".",     "-path", "./out",   "-prune",      "-o",
                                     "!",    "-type", "d",     "-printf", "%p %s %T@\n", NULL};
    g_assert_cmpint(tc_scratch_run(run->scratch, arguments, &listing, NULL), ==, 0);
    return listing;
}

/* Each of kpathsea's generators is a script that leaves a mark. */
static void invite_programs(Run *run)
{
    static const char *const generators[] = {"mktextfm", "mktextex", "mktexpk", "mktexmf", "mktexfmt"};
    for (gsize index = 0; index < G_N_ELEMENTS(generators); index++) {
        g_autofree char *name = g_build_filename("bin", generators[index], NULL);
        g_autofree char *variable = g_ascii_strup(generators[index], -1);
        g_assert_no_errno(g_chmod(tc_scratch_write(run->scratch, name, "#!/bin/sh\n: >mark\n"), 0700));
        g_setenv(variable, "1", TRUE);
    }
    g_autofree char *path = g_strconcat(tc_scratch_path(run->scratch, "bin"), ":", g_getenv("PATH"), NULL);
    g_setenv("PATH", path, TRUE);
    g_setenv("shell_escape", "t", TRUE);
    g_setenv("openout_any", "a", TRUE);
}

static void test_nothing_runs(Run *run, gconstpointer data)
{
    static const char text[] = "\\immediate\\write18{touch mark}\\immediate\\openout1=mark "
                               "\\immediate\\write1{a}\\immediate\\closeout1 \\openin1=\"|touch mark\" "
                               "\\font\\f=absent \\input absent\\relax\\input\"|touch mark\" ";
    invite_programs(run);
    for (const Use *use = programs; use < programs + G_N_ELEMENTS(programs); use++) {
        g_autofree char *whole = g_strconcat(use->head, text, NULL);
        tc_scratch_write(run->scratch, use->name, whole);
    }
    tc_scratch_write(run->scratch, "a.vpl", "(MAPFONT D 0 (FONTNAME absent)) (CHARACTER C a)");
    g_autofree char *before = list_files(run);
    for (const Use *use = programs; use < programs + G_N_ELEMENTS(programs); use++)
        assert_refused(run, use->commands, "Cannot find |touch");
    assert_refused(run, "show a.vpl|shape --tfm absent a", "absent.tfm");
    g_autofree char *after = list_files(run);
    g_assert_cmpstr(after, ==, before);

    /* The scripts do leave their mark when a program asks for them. */
    tc_scratch_run(run->scratch, (const char *[]){"kpsewhich", "-mktex=tfm", "absent.tfm", NULL}, NULL, NULL);
    g_assert_true(g_file_test(tc_scratch_path(run->scratch, "mark"), G_FILE_TEST_EXISTS));
}

static void test_output_names(Run *run, gconstpointer data)
{
    static const char *const drivers[] = {
        FONTS("\\installfont{@}{own}{own}{T1}{zz}{m}{n}{}"),
        FONTS("\\installrawfont{@}{own}{own}{T1}{zz}{m}{n}{}"),
        FONTS("\\installfont{a}{own}{own}{@}{zz}{m}{n}{}"),
        DRIVER "\\recordtransforms{@}\\endrecordtransforms",
        DRIVER "\\transformfont{@}{\\fromafm{own}}",
        DRIVER "\\afmtomtx{own}{@}",
        DRIVER "\\afmtomtx{own}{a}\\mtxtopl{a}{@}",
        DRIVER "\\afmtomtx{own}{a}\\reglyphfonts\\reglyphfont{@}{a}\\endreglyphfonts",
        "\\input finstmsc.sty \\etxtoenc{own}{@}",
        "\\input finstmsc.sty \\enctoetx{8r}{@}",
        "\\input finstmsc.sty \\etxtocmap{own}{@}",
        "\\input finstmsc.sty \\adddriver{dvips}{@}\\donedrivers",
    };
    const char *const names[] = {"../mark", tc_scratch_path(run->scratch, "mark")};
    for (gsize index = 0; index < G_N_ELEMENTS(drivers) * G_N_ELEMENTS(names); index++) {
        g_autoptr(GString) text = g_string_new(drivers[index / G_N_ELEMENTS(names)]);
        g_string_replace(text, "@", names[index % G_N_ELEMENTS(names)], 0);
        tc_scratch_write(run->scratch, "a.tex", text->str);
        g_autofree char *before = list_files(run);
        assert_refused(run, "build a.tex -o out", "cannot name an output");
        g_autofree char *after = list_files(run);
        g_assert_cmpstr(after, ==, before);
    }
}

/* An output folder may come in an archive, with the driver. */
static void test_links(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "a.tex", FONTS(FONT("a", "own", "own")));
    tc_scratch_write(run->scratch, "outside/kept", "kept");
    tc_scratch_write(run->scratch, "out/notes", "");
    g_assert_no_errno(symlink("../outside/kept", tc_scratch_path(run->scratch, "out/a.tfm")));
    g_assert_no_errno(symlink("../outside/absent", tc_scratch_path(run->scratch, "out/a.vf")));
    g_assert_no_errno(
        link(tc_scratch_path(run->scratch, "outside/kept"), tc_scratch_path(run->scratch, "out/a.vpl")));
    g_assert_no_errno(symlink("../outside", tc_scratch_path(run->scratch, "out/fonts")));
    g_autofree char *before = list_files(run);
    RUN(run, 0, "build", "a.tex", "-o", "out");
    assert_refused(run, "build a.tex --tds -o out", "leads out of the folder");
    g_autofree char *after = list_files(run);
    g_assert_cmpstr(after, ==, before);
}

static void add(const char *name, gconstpointer data, void (*test)(Run *, gconstpointer))
{
    g_autofree char *path = g_strconcat("/fuzz/hostile/", name, NULL);
    g_test_add(path, Run, data, set_up, test, tc_run_tear_down);
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    for (const Use *use = programs; use < programs + G_N_ELEMENTS(programs); use++)
        add(use->name, use, test_programs);
    add("loop-counts", NULL, test_loop_counts);
    add("edit-names-limit", NULL, test_edit_names_limit);
    add("runaway-is-not-compared", NULL, test_runaway_is_not_compared);
    add("gigabytes", NULL, test_gigabytes);
    add("empty-lines", NULL, test_empty_lines);
    add("lying-header", NULL, test_lying_header);
    add("virtual-cycle", NULL, test_virtual_cycle);
    add("endless-driver", NULL, test_endless_driver);
    add("long-loop", NULL, test_long_loop);
    add("long-loop-ends", NULL, test_long_loop_ends);
    add("endless-once", NULL, test_endless_once);
    add("output-names", NULL, test_output_names);
    add("links", NULL, test_links);
    /* Last, since it changes the environment. */
    add("nothing-runs", NULL, test_nothing_runs);
    return g_test_run();
}
