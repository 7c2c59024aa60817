/* Metrics: real fontinst judges the numbers, and origins, faults and limits are spelled out here. */
#include "fontinst/etx.h"
#include "fontinst/metrics-generate.h"
#include "fontinst/metrics-probe.h"
#include "fontinst/mtx.h"

typedef struct {
    TcScratch *scratch;
    TcDiagnostics *diagnostics;
} Fixture;

static void set_up(Fixture *fixture, gconstpointer data)
{
    fixture->scratch = tc_scratch_new();
    fixture->diagnostics = tc_diagnostics_new();
    tc_probe_write_mtx(fixture->scratch, "start", tc_generate_metrics_start());
}

static void tear_down(Fixture *fixture, gconstpointer data)
{
    tc_diagnostics_free(fixture->diagnostics);
    tc_scratch_free(fixture->scratch);
}

static TcMetrics *read_after_start(Fixture *fixture, const char *body)
{
    tc_probe_write_mtx(fixture->scratch, "case", body);
    return tc_probe_read_list(fixture->scratch, "start,case", fixture->diagnostics);
}

static void assert_span(TcSpan span, const char *expected)
{
    g_autofree char *text = tc_span_text(span);
    g_assert_cmpstr(text, ==, expected);
}

static void test_generated(Fixture *fixture, gconstpointer data)
{
    enum { LISTS = 60, STATEMENTS = 12 };
    static const char *const clauses[] = {"", "", " scaled 700", " option bold"};
    g_autoptr(GRand) random = tc_test_random(0);
    g_auto(GStrv) lists = g_new0(char *, LISTS + 1);
    for (guint index = 0; index < 2 * LISTS; index++) {
        g_autofree char *name = g_strdup_printf("made%u", index);
        g_autofree char *body = tc_generate_metrics(random, STATEMENTS);
        tc_probe_write_mtx(fixture->scratch, name, body);
    }
    for (guint index = 0; index < LISTS; index++)
        lists[index] = g_strdup_printf("start,made%u%s,made%u,start suffix x", index,
                                       clauses[index % G_N_ELEMENTS(clauses)], index + LISTS);
    tc_assert_same_metrics(fixture->scratch, (const char *const *)lists);
}

static void test_generated_afm(Fixture *fixture, gconstpointer data)
{
    enum { FILES = 60 };
    static const char *const patterns[][2] = {
        {"", ""}, {"", " scaled 833"}, {"kernoff,", ""}, {"glyphbox,", ""}};
    g_autoptr(GRand) random = tc_test_random(1);
    g_auto(GStrv) lists = g_new0(char *, FILES + 1);
    for (guint index = 0; index < FILES; index++) {
        const char *const *around = patterns[index % G_N_ELEMENTS(patterns)];
        g_autofree char *name = g_strdup_printf("made%u.afm", index);
        g_autofree char *text = tc_generate_afm(random);
        tc_scratch_write(fixture->scratch, name, text);
        lists[index] = g_strdup_printf("%smade%u%s", around[0], index, around[1]);
    }
    tc_assert_same_metrics(fixture->scratch, (const char *const *)lists);
}

static void test_installed(Fixture *fixture, gconstpointer data)
{
    static const char *const lists[] = {"ptmri8a,newlatin option nosc", "pcrr8a,latin,textcomp", NULL};
    /* TeX does not look among the AFM files. */
    for (const char *const *name = (const char *const[]){"ptmri8a.afm", "pcrr8a.afm", NULL}; *name; name++) {
        g_autoptr(TcSource) source = tc_lookup_load(tc_test_lookup(), *name, NULL, NULL);
        tc_scratch_write_bytes(fixture->scratch, *name, source->data, source->size);
    }
    tc_assert_same_metrics(fixture->scratch, lists);
}

static void test_property_lists(Fixture *fixture, gconstpointer data)
{
    static const char *const fonts[] = {"cmti10", "cmsy10", "cmex10"};
    static const char *const lists[] = {
        "cmti10", "cmsy10 scaled 900", "cmex10", "cmti10 encoding t1 suffix x", "declare,own", NULL};
    for (gsize index = 0; index < G_N_ELEMENTS(fonts); index++) {
        g_autofree char *name = g_strconcat(fonts[index], ".pl", NULL);
        const char *const command[] = {"tftopl", fonts[index], name, NULL};
        g_assert_cmpint(tc_scratch_run(fixture->scratch, command, NULL, NULL), ==, 0);
    }
    tc_probe_write_mtx(fixture->scratch, "declare", "\\declareencoding{MY OWN}{OT1}");
    tc_scratch_write(
        fixture->scratch, "own.vpl",
        "(VTITLE x)\n(DESIGNSIZE R 12.0)\n(CODINGSCHEME MY OWN)\n(MAPFONT D 0 (FONTNAME cmr10))\n"
        "(LIGTABLE\n(LABEL C a)\n(KRN C b R -0.0125)\n(LABEL O 142)\n(KRN D 97 R 0.01249999)\n(STOP)\n)\n"
        "(CHARACTER C a\n(CHARWD R 0.5005)\n(MAP (SETCHAR C b))\n)\n");
    tc_assert_same_metrics(fixture->scratch, lists);
}

static void test_carrying(Fixture *fixture, gconstpointer data)
{
    static const char *const lists[] = {"start,one,kernon,two", "start,user,user", NULL};
    tc_probe_write_mtx(
        fixture->scratch, "one",
        "\\newcount\\mine \\mine=7 \\count9=3 \\newtoks\\kept \\def\\fill{\\kept={\\wide{a}}}\\fill "
        "\\newskip\\gap \\gap=5sp plus 1fil \\catcode`\\!=0 \\let\\pair\\setkern \\newif\\ifso \\sotrue");
    tc_probe_write_mtx(fixture->scratch, "two",
                       "\\newcount\\more \\more=1 !pair{c}{d}{\\add{\\mine}{\\count9}}\\the\\kept "
                       "\\ifso\\setint{v}{\\gap}\\fi");
    tc_probe_write_mtx(fixture->scratch, "user", "\\usemtxpackage{pack,pack}\\usemtxpackage[pack]{part}");
    tc_probe_write_mtx(fixture->scratch, "pack",
                       "\\ProvidesMtxPackage{pack}\\resetint{u}{\\add{\\int{u}}{1}}");
    tc_assert_same_metrics(fixture->scratch, lists);
}

static void test_base_stays(Fixture *fixture, gconstpointer data)
{
    g_autoptr(TcMetrics) metrics =
        read_after_start(fixture, "\\unsetglyph{a}\\norightkerning{a}\\resetkern{b}{b}{1}\\resetint{u}{0}");
    const TcMetrics *base = tc_metrics_base(metrics);
    const TcMetricGlyph *gone = g_ptr_array_index(tc_metrics_glyph_changes(metrics, 1), 0);
    const TcKernRemoval *removal = g_ptr_array_index(tc_metrics_kern_removals(metrics, 1), 0);
    int value = 0;
    g_assert_null(tc_metrics_glyph(metrics, "a"));
    g_assert_cmpint(gone->kind, ==, TC_METRIC_UNSET);
    g_assert_true(gone->previous == tc_metrics_glyph(base, "a"));
    g_assert_null(tc_metrics_kern(metrics, "a", "b"));
    g_assert_true(removal->kern == tc_metrics_kern(base, "a", "b"));
    assert_span(removal->origin.span, "\\norightkerning{a}");
    g_assert_cmpint(tc_metrics_kern(metrics, "b", "b")->amount, ==, 1);
    g_assert_cmpint(tc_metrics_kern(base, "b", "b")->amount, ==, 15);
    g_assert_true(tc_probe_int(base, "u", &value));
    g_assert_cmpint(value, ==, 20);
}

static void test_origins(Fixture *fixture, gconstpointer data)
{
    g_autoptr(TcMetrics) metrics =
        read_after_start(fixture, "\\wide{b}\\setleftkerning{c}{b}{500}\\setkern{a}{c}{9}");
    const TcMetricGlyph *wide = tc_metrics_glyph(metrics, "bwide");
    assert_span(tc_metrics_glyph(metrics, "a")->origin.span,
                "\\setrawglyph{a}{start}{10pt}{97}{500}{450}{10}{0}");
    g_assert_true(wide->origin.span.source == tc_metrics_glyph(metrics, "a")->origin.span.source);
    g_assert_cmpuint(wide->origin.file, ==, 1);
    assert_span(*wide->origin.caller, "\\wide");
    assert_span(wide->steps[0].origin.span, "\\movert");

    const TcMetricKern *kern = tc_metrics_kern(metrics, "a", "c");
    g_autoptr(GPtrArray) hidden = tc_metrics_list_hidden_kerns(metrics, kern);
    g_assert_cmpint(kern->amount, ==, -18);
    g_assert_cmpstr(tc_metric_kern_model(kern), ==, "b");
    assert_span(kern->from->origin.span, "\\setkern{a}{b}{-35}");
    g_assert_cmpuint(hidden->len, ==, 1);
    assert_span(((const TcMetricKern *)g_ptr_array_index(hidden, 0))->origin.span, "\\setkern{a}{c}{9}");
}

static void test_parts(Fixture *fixture, gconstpointer data)
{
    g_autoptr(TcMetrics) metrics = read_after_start(
        fixture, "\\wide{a}\\setglyph{x}\\push\\moveup{100}\\glyph{awide}{500}\\glyphrule{10}{4}\\pop"
                 "\\glyphpcc{b}{3}{-2}\\resetwidth{70}\\glyphspecial{s}\\endsetglyph");
    g_autoptr(GArray) parts = tc_metric_glyph_parts(tc_metrics_glyph(metrics, "x"));
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint index = 0; index < parts->len; index++) {
        const TcRecipePart *part = &g_array_index(parts, TcRecipePart, index);
        g_string_append_printf(text, "%s %g,%g*%g/%u ", part->raw ? part->raw->name : "-", part->x, part->y,
                               part->scale, part->step);
    }
    g_assert_cmpstr(text->str, ==, "a 10,100*0.5/2 - 260,100*0/3 b 3,-2*1/5 - 70,0*0/7 ");
}

static void test_alone(Fixture *fixture, gconstpointer data)
{
    g_autoptr(TcSource) source = tc_source_new_from_text(
        "alone.mtx",
        "\\relax\\metrics\\setcommand\\m#1{\\setkern{#1}{B}{\\int{w}}}\\setcommand\\bbtop{4}\n"
        "\\setint{w}{\\div{1}{\\width{C}}}\\setkern{x}{A}{-\\bbtop}\\m{x}\\resetkern{x}{x}{\\int{xheight}}\n"
        "\\setglyph{x}\\glyph{D}{1000}\\resetwidth{5}\\endsetglyph\\iffalse\\fi\\endmetrics\n\\endmetrics");
    g_autoptr(TcMtx) mtx = tc_mtx_read(source, tc_test_options(), fixture->diagnostics);
    const TcMtxKern *written = tc_mtx_kern(mtx, 0);
    const TcMtxKern *made = tc_mtx_kern(mtx, 1);
    const TcMetricGlyph *glyph = g_ptr_array_index(mtx->glyphs, 0);
    tc_assert_diagnostics(fixture->diagnostics, "");
    g_assert_true(written->place.written && !written->unknown);
    g_assert_cmpint(written->amount, ==, -4);
    assert_span(written->right.argument, "A");
    assert_span(written->amount_argument, "-\\bbtop");
    g_assert_true(!made->place.written && made->unknown && tc_mtx_kern(mtx, 2)->unknown);
    assert_span(made->place.caller, "\\m");
    g_assert_cmpuint(glyph->unknown, ==,
                     1 << TC_METRIC_HEIGHT | 1 << TC_METRIC_DEPTH | 1 << TC_METRIC_ITALIC);
    g_assert_cmpuint(tc_span_line(mtx->ending), ==, 3);

    g_ptr_array_add(mtx->needs, NULL);
    g_autofree char *needs = g_strjoinv(" ", (char **)mtx->needs->pdata);
    g_assert_cmpstr(needs, ==, "A B C D");
}

static void test_installed_alone(Fixture *fixture, gconstpointer data)
{
    g_auto(GStrv) paths =
        tc_installation_list(tc_lookup_installation(tc_test_lookup()), "tex/fontinst", ".mtx", NULL);
    g_assert_cmpuint(g_strv_length(paths), >, 20);
    for (char **path = paths; *path; path++) {
        g_autoptr(TcSource) source = tc_source_load(*path, NULL);
        tc_mtx_free(tc_mtx_read(source, tc_test_options(), fixture->diagnostics));
    }
    tc_assert_diagnostics(fixture->diagnostics, "");
}

static void test_encoding_on_top(Fixture *fixture, gconstpointer data)
{
    g_autoptr(TcMetrics) metrics = read_after_start(fixture, "\\unsetglyph{c}");
    g_autoptr(TcSource) source = tc_source_new_from_text(
        "top.etx",
        "\\relax\\encoding\\wide{a}\\nextslot{\\sub{\\width{awide}}{\\width{a}}}\n"
        "\\ifisglyph{b}\\then\\setslot{b}\n\\ligature{LIG}{b}{c}\\endsetslot\\Fi\\setslot{c}\\endsetslot\\endencoding");
    g_autoptr(TcEtx) etx = tc_etx_read_on(metrics, source, tc_test_options(), fixture->diagnostics);
    g_assert_cmpstr(etx->by_number[20]->glyph.text, ==, "b");
    g_assert_nonnull(tc_metrics_glyph(etx->metrics, "awide"));
    g_assert_null(tc_metrics_glyph(metrics, "awide"));
    tc_assert_diagnostics(fixture->diagnostics, "missing-glyph@3:19");
}

static void test_faults(Fixture *fixture, gconstpointer data)
{
    static const char *const cases[][2] = {
        {"\\setglyph{x}\\glyph{y}{1000}\\endsetglyph", "missing-glyph@3:13"},
        {"\\wide{y}", "missing-glyph@3:1"},
        {"\\setkern{a}{a}{\\int{none}}", "unset-variable@3:16"},
        {"\\setglyph{x}\n\\setglyph{y}\\endsetglyph", "unclosed-glyph@3:1"},
        {"\\setglyph{x}\\pop\\endsetglyph", "unmatched-push@3:13"},
        {"\\setglyph{x}\\push\\endsetglyph", "unmatched-push@3:18 open-group@3:13"},
        {"\\movert{1}\n\\endsetglyph", "outside-glyph@3:1 outside-glyph@4:1"},
        {"\\setnotglyph{x}{f}{10pt}{-1}{1}{1}{1}{1}\n\\setglyph{y}\\glyphpcc{x}{0}{0}\\endsetglyph",
         "unencoded-piece@4:13"},
        {"\\setglyph{x}\\glyph{a}{2000000000}\\endsetglyph", "overflow@3:13"},
        {"\\inputmtx{absent}", "missing-file@3:1"},
        {"\\input bbox.sty \\setcommand\\bbtop{x}\\setint{v}{\\bbtop{a}}", ""},
    };
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        tc_diagnostics_free(fixture->diagnostics);
        fixture->diagnostics = tc_diagnostics_new();
        tc_metrics_unref(read_after_start(fixture, cases[index][0]));
        tc_assert_diagnostics(fixture->diagnostics, cases[index][1]);
    }
}

static void test_limits(Fixture *fixture, gconstpointer data)
{
    static const char *const bodies[] = {
        "\\inputmtx{case}",
        "\\for(k){1}{99}{1}\\resetglyph{a}\\glyph{a}{1}\\glyph{a}{1}\\endresetglyph\\endfor(k)",
        "\\for(k){1}{99}{1}\\setleftrightkerning{b}{b}{1000}\\endfor(k)",
    };
    for (gsize index = 0; index < G_N_ELEMENTS(bodies); index++) {
        g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
        tc_probe_write_mtx(fixture->scratch, "case", bodies[index]);
        g_autoptr(TcMetrics) metrics =
            tc_probe_read_list(fixture->scratch, "start,case,start suffix x", diagnostics);
        g_assert_nonnull(tc_diagnostics_find(diagnostics, "limit"));
        g_assert_nonnull(tc_metrics_glyph(metrics, "ax"));
    }
}

int main(int argc, char **argv)
{
    static const struct {
        const char *path;
        void (*run)(Fixture *, gconstpointer);
    } tests[] = {
        {"/metrics/generated", test_generated},
        {"/metrics/generated-afm", test_generated_afm},
        {"/metrics/installed", test_installed},
        {"/metrics/property-lists", test_property_lists},
        {"/metrics/carrying", test_carrying},
        {"/metrics/base-stays", test_base_stays},
        {"/metrics/origins", test_origins},
        {"/metrics/parts", test_parts},
        {"/metrics/alone", test_alone},
        {"/metrics/installed-alone", test_installed_alone},
        {"/metrics/encoding-on-top", test_encoding_on_top},
        {"/metrics/faults", test_faults},
        {"/metrics/limits", test_limits},
    };
    tc_test_init(&argc, &argv);
    for (gsize index = 0; index < G_N_ELEMENTS(tests); index++)
        g_test_add(tests[index].path, Fixture, NULL, set_up, tests[index].run, tear_down);
    return g_test_run();
}
