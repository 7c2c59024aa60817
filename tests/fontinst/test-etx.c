/* The general and the encoding language, command by command. fontinst confirms each expected answer. */
#include "fontinst/generate.h"
#include "fontinst/probe.h"

typedef struct {
    const char *name, *body, *expected;
} Case;

#define SLOT(name) "\\setslot{" name "}\\endsetslot "
#define VALUE(expression) "\\resetint{u}{" expression "}" SLOT("\\strint{u}")
#define WHETHER(test) test "\\then" SLOT("yes") "\\Else" SLOT("no") "\\Fi "

/* clang-format off */
static const Case cases[] = {
    {"counting",
     SLOT("a") "\\skipslots{2}" SLOT("b") "\\nextslot{\"10}" SLOT("c") "\\skipslots{-9}" SLOT("d"),
     "0 a; 3 b; 16 c; 8 d"},
    {"ligatures",
     "\\setslot{a}\\ligature{LIG}{a}{a}\\Ligature{/LIG}{a}{a}\\ligature{/LIG>}{a}{a}\\ligature{LIG/}{a}{a}"
     "\\ligature{LIG/>}{a}{a}\\ligature{/LIG/}{a}{a}\\ligature{/LIG/>}{a}{a}\\ligature{/LIG/>>}{a}{a}"
     "\\oddligature{why}{LIG}{b}{c}\\endsetslot",
     "0 a LIG:a:a /LIG:a:a /LIG>:a:a LIG/:a:a LIG/>:a:a /LIG/:a:a /LIG/>:a:a /LIG/>>:a:a"},
    {"growing",
     "\\setslot{a}\\nextlarger{b}\\endsetslot"
     "\\setslot{b}\\varchar\\vartop{a}\\varmid{b}\\varbot{a}\\varrep{b}\\endvarchar\\endsetslot",
     "0 a larger=b; 1 b top=a mid=b bot=a rep=b"},
    {"boundaries",
     "\\setleftboundary{l}\\ligature{LIG}{a}{a}\\endsetleftboundary\\setrightboundary{r}" SLOT("a"),
     "1 a; left l LIG:a:a; right 0 r"},
    {"shared-boundary", SLOT("a") "\\setslot{b}\\makerightboundary{r}\\endsetslot" SLOT("c"),
     "0 a; 1 b; 2 c; right 1 r"},
    {"documentation",
     "\\needsfontinstversion{1.9}\\begincomment } \\setslot{x} \\endcomment\\comment{\\skipslots{4}}"
     "\\useexamplefont{cmr10}\\setslotcomment{x}\\resetslotcomment{y}\\unsetslotcomment"
     "\\setslot{a}\\Unicode{0061}{A}\\usedas{x}{y}\\charseq{z}\\label{a}\\endsetslot % \\skipslots{1}\n"
     SLOT("b"),
     "0 a; 1 b"},
    {"arithmetic",
     VALUE("\\add{2}{3}") VALUE("\\sub{2}{3}") VALUE("\\mul{-2}{3}") VALUE("\\div{-7}{2}") VALUE("\\neg{4}")
     VALUE("\\max{1}{2}") VALUE("\\min{1}{2}") VALUE("\\add{'10}{`A}"),
     "0 5; 1 -1; 2 -6; 3 -3; 4 -4; 5 2; 6 1; 7 73"},
    {"rounding",
     VALUE("\\scale{5}{500}") VALUE("\\scale{-5}{500}") VALUE("\\half{1}") VALUE("\\half{3}")
     VALUE("\\half{-3}") VALUE("\\otherhalf{1}") VALUE("\\otherhalf{3}"),
     "0 3; 1 -3; 2 0; 3 2; 4 -2; 5 1; 6 1"},
    {"integers",
     "\\setint{v}{1}\\setint{v}{2}" VALUE("\\int{v}") "\\resetint{v}{3}" VALUE("\\int{v}")
     "\\unsetint{v}" WHETHER("\\ifisint{v}") WHETHER("\\ifisint{u}"),
     "0 1; 1 3; 2 no; 3 yes"},
    {"strings",
     "\\setstr{s}{a}\\setstr{s}{b}" SLOT("\\str{s}") "\\resetstr{s}{\\str{s}c}" SLOT("\\str{s}")
     WHETHER("\\ifisstr{s}") "\\unsetstr{s}" WHETHER("\\ifisstr{s}"),
     "0 a; 1 ac; 2 yes; 3 no"},
    {"dimensions",
     "\\setdim{d}{1in}\\setdim{d}{2pt}" SLOT("\\dim{d}") "\\resetdim{d}{2pt}" SLOT("\\dim{d}")
     WHETHER("\\ifisdim{d}") "\\unsetdim{d}" WHETHER("\\ifisdim{d}"),
     "0 72.26999pt; 1 2.0pt; 2 yes; 3 no"},
    {"fontdimens",
     "\\setint{v}{250}\\setfontdimen{2}{v}\\setfontdimen{3}{unset}" VALUE("\\int{fontdimen(2)}")
     WHETHER("\\ifisint{fontdimen(3)}"),
     "0 250; 1 no"},
    {"commands",
     "\\setcommand\\n#1{#1x}\\setcommand\\n#1{#1y}" SLOT("\\n{a}") "\\resetcommand\\n#1{#1z}" SLOT("\\n{a}")
     WHETHER("\\ifiscommand\\n") "\\unsetcommand\\n" WHETHER("\\ifiscommand\\n"),
     "0 ax; 1 az; 2 yes; 3 no"},
    {"switching",
     "\\offcommand\\ligature\\setslot{a}\\ligature{LIG}{a}{a}\\endsetslot"
     "\\oncommand\\ligature\\setslot{b}\\ligature{LIG}{a}{b}\\endsetslot",
     "0 a; 1 b LIG:a:b"},
    {"comparing",
     WHETHER("\\ifnumber{1}<{2}") WHETHER("\\ifnumber{1}>{2}") WHETHER("\\ifnumber{\\add{1}{1}}={2}"),
     "0 yes; 1 no; 2 yes"},
    {"no-glyphs",
     WHETHER("\\ifisglyph{a}") WHETHER("\\ifareglyphs{a,b}") WHETHER("\\ifiskern{a}{b}")
     VALUE("\\kerning{a}{b}"),
     "0 no; 1 no; 2 no; 3 0"},
    {"nesting", "\\ifisint{v}\\then" WHETHER("\\ifisint{w}") "\\else" SLOT("outer") "\\fi", "0 outer"},
    {"for",
     "\\for(k){1}{5}{2}" SLOT("a\\strint{k}") "\\endfor(k)\\for(k){2}{1}{1}" SLOT("never") "\\endfor(k)"
     "\\for(k){0}{-1}{-1}" SLOT("b\\strint{k}") "\\endfor(k)",
     "0 a1; 1 a3; 2 a5; 3 b0; 4 b-1"},
    {"foreach", "\\foreach(s){a,b}\\for(k){1}{2}{1}" SLOT("\\str{s}\\strint{k}") "\\endfor(k)\\endfor(s)",
     "0 a1; 1 a2; 2 b1; 3 b2"},
    {"input", "\\setcommand\\n{mine}\\nextslot{9}\\inputetx{Inner}" SLOT("after"), "0 mine; 1 after"},
};

static const Case faults[] = {
    {"unclosed", "\\setslot{a}\n" SLOT("b"), "unclosed-slot@3:1 slot-twice@4:1"},
    {"outside", "  \\ligature{LIG}{a}{b}\n\\vartop{a}", "outside-slot@3:3 outside-slot@4:1"},
    {"range", "\\nextslot{256}\n" SLOT("a"), "slot-range@4:1"},
    {"twice", SLOT("a") "\n\\nextslot{0}\n" SLOT("b"), "slot-twice@5:1"},
    {"kind", "\\setslot{a}\n \\ligature{GLUE}{a}{a}\\endsetslot", "ligature-kind@4:2"},
    {"unencoded", "\\setslot{a}\n\\ligature{LIG}{b}{a}\\endsetslot", "unencoded-glyph@4:16"},
    {"boundary", "\\setleftboundary{l}\n\\makerightboundary{r}\\endsetleftboundary", "bad-boundary@4:1"},
    {"unset", "\\nextslot{\\int{v}}", "unset-variable@3:11"},
    {"division", "\\setint{v}{\\div{1}{0}}", "overflow@3:12"},
    {"overflow", "\\setint{v}{\\mul{100000}{100000}}", "overflow@3:12"},
    {"relation", "\\ifnumber{1}?{2}\\then\\Fi", "missing-relation@3:1"},
    {"metrics", "\\setint{v}{\\width{a}}", "needs-metrics@3:12"},
    {"version", "\\needsfontinstversion{2.5}", "fontinst-version@3:1"},
    {"complaints", "\\fontinstwarning{me}{hm}\n\\fontinsterror{me}{no}{help}",
     "file-warning@3:1 file-error@4:1"},
    {"unknown", "\\nosuchcommand", "unknown-command@3:1"},
};
/* clang-format on */

static const char inner[] = "\\relax The header is skipped: \\setslot{x}\n\\encoding\n"
                            "\\setcommand\\n{theirs}\\setslot{\\n}\\endsetslot\\endencoding\n\\setslot{y}";

static TcEtx *read_body(TcScratch *scratch, const char *body, TcDiagnostics *diagnostics)
{
    g_autofree char *text = tc_probe_wrap(body);
    g_autoptr(TcSource) source = tc_scratch_source(scratch, "case.etx", text);
    tc_scratch_write(scratch, "inner.etx", inner);
    return tc_etx_read(source, tc_test_options(), diagnostics);
}

static void test_case(gconstpointer data)
{
    const Case *item = data;
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcEtx) etx = read_body(scratch, item->body, diagnostics);
    g_autofree char *slots = tc_probe_slots(etx);
    g_assert_cmpstr(slots, ==, item->expected);
    tc_assert_diagnostics(diagnostics, "");
}

/* All in one run, since TeX takes a while to load fontinst. */
static void test_cases_in_fontinst(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    const char *names[G_N_ELEMENTS(cases) + 1] = {NULL};
    tc_scratch_write(scratch, "inner.etx", inner);
    for (guint index = 0; index < G_N_ELEMENTS(cases); index++) {
        g_autofree char *file = g_strconcat(cases[index].name, ".etx", NULL);
        g_autofree char *text = tc_probe_wrap(cases[index].body);
        tc_scratch_write(scratch, file, text);
        names[index] = cases[index].name;
    }
    tc_assert_same_as_fontinst(scratch, names);
}

static void test_fault(gconstpointer data)
{
    const Case *item = data;
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    tc_etx_free(read_body(scratch, item->body, diagnostics));
    tc_assert_diagnostics(diagnostics, item->expected);
}

static void assert_span(TcSpan span, const char *expected)
{
    g_autofree char *text = tc_span_text(span);
    g_assert_cmpstr(text, ==, expected);
}

static void test_origins(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcEtx) etx = read_body(scratch,
                                     "\\setcommand\\n#1#2{x#2y}\\setcommand\\m{\\setslot{b}\\endsetslot}\n"
                                     "\\iftrue\\setslot{\\n{A}{a}}\\Unicode{00E9}{E}\\comment{An\n  \\em a}"
                                     "\\endsetslot\\fi\\m",
                                     diagnostics);
    const TcEtxSlot *written = etx->by_number[0];
    assert_span(written->begin.span, "\\setslot{\\n{A}{a}}");
    assert_span(written->glyph.argument, "\\n{A}{a}");
    assert_span(written->glyph.spelling, "a");
    g_assert_cmpuint(written->glyph.prefix, ==, 1);
    g_assert_cmpuint(written->begin.conditionals, ==, 1);
    g_assert_cmpuint(written->unicode, ==, 0xE9);
    g_assert_cmpstr(written->comment.text, ==, "An \\em a");
    g_assert_true(written->begin.written && written->end.written);

    const TcEtxSlot *made = etx->by_number[1];
    g_assert_false(made->begin.written);
    g_assert_cmpuint(tc_span_line(made->begin.span), ==, 3);
    assert_span(made->begin.caller, "\\m");
    assert_span(etx->ending, "\\endencoding");
}

static void test_limits(void)
{
    g_autofree char *name = g_strnfill(TC_MAX_NAME_LENGTH + 1, 'a');
    g_autofree char *long_name = g_strdup_printf(SLOT("%s"), name);
    const char *const bodies[] = {
        long_name,
        "\\inputetx{case}",
        "\\for(k){1}{2}{1}\\resetint{k}{0}\\endfor(k)",
        "\\def\\again{\\nextslot{0}\\again}\\again",
    };
    for (guint index = 0; index < G_N_ELEMENTS(bodies); index++) {
        g_autoptr(TcScratch) scratch = tc_scratch_new();
        g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
        g_autoptr(TcEtx) etx = read_body(scratch, bodies[index], diagnostics);
        g_assert_nonnull(tc_diagnostics_find(diagnostics, "limit"));
        g_assert_cmpuint(etx->jumps->len, <=, TC_MAX_ENCODING_ITEMS);
    }
}

static void test_reads_on(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcEtx) etx = read_body(scratch, "\\inputetx{absent}\\Fi" SLOT("a") "\\setslot{b}", diagnostics);
    g_autofree char *slots = tc_probe_slots(etx);
    g_assert_cmpstr(slots, ==, "0 a; 1 b");
    g_assert_cmpuint(tc_diagnostics_count(diagnostics, TC_ERROR), ==, 3);
}

static void test_empty_file(void)
{
    g_autoptr(TcSource) source = tc_source_new_from_text("empty.etx", "");
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    tc_etx_free(tc_etx_read(source, tc_test_options(), diagnostics));
    tc_assert_diagnostics(diagnostics, "no-encoding@1:1");
}

static void test_installed(void)
{
    static const char *const names[] = {"t1", "t1c", "t1cj", "ot1", "ot1i", "ts1",
                                        "8r", "oml", "omx",  "t2a", NULL};
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    tc_assert_same_as_fontinst(scratch, names);
}

static void test_generated(void)
{
    enum { FILES = 60, BLOCKS = 30 };
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(GRand) random = tc_test_random(0);
    g_auto(GStrv) names = g_new0(char *, FILES + 1);
    for (guint index = 0; index < FILES; index++) {
        names[index] = g_strdup_printf("made%u", index);
        g_autofree char *file = g_strconcat(names[index], ".etx", NULL);
        g_autofree char *text = tc_generate_encoding(random, BLOCKS);
        tc_scratch_write(scratch, file, text);
    }
    tc_assert_same_as_fontinst(scratch, (const char *const *)names);
}

static void add_cases(const char *group, const Case *list, gsize count, GTestDataFunc test)
{
    for (gsize index = 0; index < count; index++) {
        g_autofree char *path = g_strdup_printf("/etx/%s/%s", group, list[index].name);
        g_test_add_data_func(path, &list[index], test);
    }
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    add_cases("commands", cases, G_N_ELEMENTS(cases), test_case);
    add_cases("faults", faults, G_N_ELEMENTS(faults), test_fault);
    g_test_add_func("/etx/commands-in-fontinst", test_cases_in_fontinst);
    g_test_add_func("/etx/origins", test_origins);
    g_test_add_func("/etx/limits", test_limits);
    g_test_add_func("/etx/reads-on", test_reads_on);
    g_test_add_func("/etx/empty-file", test_empty_file);
    g_test_add_func("/etx/installed", test_installed);
    g_test_add_func("/etx/generated", test_generated);
    return g_test_run();
}
