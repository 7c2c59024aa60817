/* Generated programs, judged by the real engines. TC_TEST_SEED picks other programs. */
#include "support/reading.h"
#include "tex/grammar.h"

enum { JOBS = 2, PROGRAMS_PER_JOB = 250 };

static void test_engine(gconstpointer engine)
{
    for (guint job = 0; job < JOBS; job++) {
        g_autoptr(TcScratch) scratch = tc_scratch_new();
        g_autoptr(GRand) random = tc_test_random(job);
        g_autofree char *programs =
            tc_grammar_generate(random, g_str_equal(engine, "etex"), PROGRAMS_PER_JOB);
        tc_assert_same_as_tex(scratch, engine, programs);
    }
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_data_func("/tex/generated/tex", "tex", test_engine);
    g_test_add_data_func("/tex/generated/etex", "etex", test_engine);
    return g_test_run();
}
