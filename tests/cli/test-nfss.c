/* resolve, and show for LaTeX's files, as a script sees them. */
#include "run.h"

#define SHAPE(series, shape, sizes) "\\DeclareFontShape{OT1}{demo}{" series "}{" shape "}{" sizes "}{}\n"

static const char *const family[] = {
    "\\providecommand\\demo@scale{1}\\DeclareFontFamily{OT1}{demo}{}\n",
    SHAPE("m", "n", "<-> s*[\\demo@scale] cmr10"),
    SHAPE("m", "sc", "<-> cmcsc10"),
    SHAPE("bx", "n", "<-> cmbx10"),
    SHAPE("x", "ping", "<-> ssub*demo/x/pong"),
    SHAPE("x", "pong", "<-> sub*demo/x/ping"),
    SHAPE("x", "lost", "<-> sub*demo/x/nowhere"),
    SHAPE("x", "gone", "<-> nosuchfont"),
    SHAPE("x", "small", "<-8> cmr7"),
    SHAPE("x", "broken", "<-> fixed*broken"),
    SHAPE("x", "huge", "<-> [900] cmr10"),
    SHAPE("x", "odd", "<-> odd*cmr5 <-> cmr6"),
    NULL,
};

static void set_up(Run *run, gconstpointer data)
{
    g_autofree char *text = g_strjoinv("", (char **)family);
    run->scratch = tc_scratch_new();
    tc_scratch_write(run->scratch, "ot1demo.fd", text);
}

static void test_show(Run *run, gconstpointer data)
{
    RUN(run, 0, "show", "--json", "ot1demo.fd");
    tc_run_assert_matches(
        run, "$.shapes[0]",
        "[{'encoding':'OT1','family':'demo','series':'m','shape':'n','spec':'<->s*[1]cmr10',"
        "'file':'ot1demo.fd','line':2}]");
    tc_scratch_write(run->scratch, "x.DEF",
                     "\\DeclareFontEncoding{X}{}{}\n\\DeclareTextComposite\\v{X}{c}{7}");
    RUN(run, 0, "show", "--json", "x.DEF");
    tc_run_assert_matches(run, "$.kind", "['def']");
    tc_run_assert_matches(
        run, "$.commands[*]",
        "[{'encoding':'X','name':'\\\\v','type':'composite','argument':'c','slot':7,'file':'x.DEF','line':2}]");
    RUN(run, 0, "show", "t1enc.def");
    tc_assert_contains(run->output, "  255  T1   \\ss ");
    g_assert_cmpstr(run->errors, ==, "");
    RUN(run, 2, "show", "nosuch.fd");
}

static void test_defaults(Run *run, gconstpointer data)
{
    RUN(run, 0, "resolve", "--json", "OT1/demo/b/n", "OT1/demo/bx/sc", "OT1/demo/regular/sc",
        "T1/demo/bx/sc");
    tc_run_assert_matches(run, "$.fonts[*].tfm", "['cmr10','cmbx10','cmr10','ecrm1000']");
    tc_run_assert_matches(run, "$.fonts[*].selected",
                          "['OT1/demo/m/n','OT1/demo/bx/n','OT1/demo/m/n','T1/cmr/m/n']");
    tc_run_assert_matches(run, "$.fonts[3].steps[*].problem",
                          "['missing-fd','undefined-shape',null,null,null]");
}

static void test_chain_for_people(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "scale.tex", "\\def\\demo@scale{0.9}");
    RUN(run, 0, "resolve", "--load", "scale.tex", "OT1/demo/m/it");
    tc_assert_contains(run->output, "OT1/demo/m/it is cmr10 at 8.99994pt\n");
    tc_assert_contains(run->output, "  ? OT1/demo/m/it ");
    tc_assert_contains(run->output, "ot1demo.fd:2 ");
    RUN(run, 0, "resolve", "OT1/demo/m/n", "--then", "bfseries,scshape");
    tc_assert_contains(run->output, " is cmbx10 at 10pt\n");
}

static void test_broken_links(Run *run, gconstpointer data)
{
    RUN(run, 1, "resolve", "--json", "OT1/demo/x/ping", "OT1/demo/x/lost@12", "OT1/demo/x/gone",
        "OT1/demo/x/small@12", "OT1/demo/m/sc");
    tc_run_assert_matches(run, "$.fonts[*].tfm", "[null,'cmr12','nosuchfont','cmr10','cmcsc10']");
    tc_run_assert_matches(run, "$.diagnostics[*].code",
                          "['substitution-cycle','missing-substitute','missing-tfm','missing-size']");
    tc_run_assert_matches(run, "$.diagnostics[*].line", "[5,7,8,9]");

    tc_scratch_write(run->scratch, "broken.tfm", "short");
    RUN(run, 1, "resolve", "--json", "OT1/demo/x/broken", "OT1/demo/x/huge", "OT1/demo/x/odd",
        "NONE/demo/m/n");
    tc_run_assert_matches(run, "$.fonts[*].size_sp", "[null,null,655360,null]");
    tc_run_assert_matches(run, "$.diagnostics[*].code",
                          "['bad-tfm','bad-size','size-function','unknown-encoding']");

    tc_scratch_write(run->scratch, "xenc.def",
                     "\\DeclareFontEncoding{X}{}{}\\DeclareErrorFont{X}{a}{m}{n}{10}");
    RUN(run, 1, "resolve", "X/demo/m/n");
    tc_assert_contains(run->output, "X/demo/m/n gives no font\n");
    tc_assert_contains(run->output, "  ! X/a/m/n ");
}

static void test_usage(Run *run, gconstpointer data)
{
    static const char *const fonts[] = {"T1/ptm/m", "T1//m/n", "T1/ptm/m/n@0", "T1/ptm/m/n@big",
                                        "T1/ptm/m/n@2048"};
    for (gsize index = 0; index < G_N_ELEMENTS(fonts); index++)
        RUN(run, 2, "resolve", fonts[index]);
    RUN(run, 2, "resolve");
    RUN(run, 2, "show", "t1ptm.fd", "--then", "itshape");
    RUN(run, 2, "resolve", "T1/ptm/m/n", "--then", "bold");
    tc_assert_contains(run->errors, "\"bold\" is no series or shape switch");
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add("/cli/nfss/show", Run, NULL, set_up, test_show, tc_run_tear_down);
    g_test_add("/cli/nfss/defaults", Run, NULL, set_up, test_defaults, tc_run_tear_down);
    g_test_add("/cli/nfss/chain-for-people", Run, NULL, set_up, test_chain_for_people, tc_run_tear_down);
    g_test_add("/cli/nfss/broken-links", Run, NULL, set_up, test_broken_links, tc_run_tear_down);
    g_test_add("/cli/nfss/usage", Run, NULL, set_up, test_usage, tc_run_tear_down);
    return g_test_run();
}
