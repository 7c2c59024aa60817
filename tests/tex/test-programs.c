/* Written programs, judged by the engine that their name starts with. */
#include "support/reading.h"
#include "tex/programs.h"

static void test_program(gconstpointer name)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autofree char *engine = g_strndup(name, strcspn(name, "-"));
    g_autofree char *program = read_program(name);
    tc_scratch_write(scratch, "inner.tex", "\\w{inner}\\endinput \\a{same line}\n\\w{never}\n");
    tc_scratch_write(scratch, "lines.txt", "one \\two  \r\n\n{three\nfour} % comment\nfive} six\nlast");
    tc_assert_same_as_tex(scratch, engine, program);
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_data_func("/tex/programs/corners", "tex-corners.tex", test_program);
    g_test_add_data_func("/tex/programs/files", "tex-files.tex", test_program);
    g_test_add_data_func("/tex/programs/etex", "etex-corners.tex", test_program);
    g_test_add_data_func("/tex/programs/latex", "latex-layer.tex", test_program);
    return g_test_run();
}
