/* metrics, as a script and a person see it. */
#include "run.h"

#include <json-glib/json-glib.h>

#define GLYPHS "C 65 ; WX 600 ; N A ; B 0 0 610 700 ;\nC 86 ; WX 640 ; N V ; B 0 -5 640 700 ;\n"
#define MTX(body) "\\relax\\metrics\n" body "\n\\endmetrics\n"

static void set_up(Run *run, gconstpointer data)
{
    run->scratch = tc_scratch_new();
    tc_scratch_write(run->scratch, "first.mtx",
                     MTX("\\setrawglyph{A}{cmr10}{10pt}{65}{750}{683}{0}{0}\n"
                         "\\setrawglyph{V}{cmr10}{10pt}{86}{750}{683}{0}{0}\n\\setkern{A}{V}{-80}"));
    tc_scratch_write(run->scratch, "second.mtx", MTX("\\setkern{A}{V}{-10}\n\\setkern{V}{A}{-33}"));
}

/* `expected` is the JSON, with ' for ", of all matches of a JSONPath in the output. */
static void assert_json(const Run *run, const char *path, const char *expected)
{
    g_autoptr(JsonNode) root = json_from_string(run->output, NULL);
    g_autoptr(JsonNode) found = json_path_query(path, root, NULL);
    g_autofree char *text = g_strdelimit(json_to_string(found, FALSE), "\"", '\'');
    g_assert_cmpstr(text, ==, expected);
}

static void test_hidden(Run *run, gconstpointer data)
{
    RUN(run, 0, "metrics", "--json", "first.mtx", "second");
    assert_json(run, "$.kerns[*].amount", "[-80,-33]");
    assert_json(run, "$.kerns[0].hides", "[[{'amount':-10,'file':'second.mtx','line':2,'input':1}]]");
    RUN(run, 0, "metrics", "--json", "first", "kernoff", "second");
    assert_json(run, "$.kerns[*].amount", "[-80]");
    RUN(run, 0, "metrics", "first", "second");
    tc_assert_contains(run->output, "-80  first.mtx:4\n      hides ");
}

static void test_clauses(Run *run, gconstpointer data)
{
    RUN(run, 0, "metrics", "--json", "first", "scaled", "500", "suffix", "small");
    assert_json(run, "$.glyphs[*].name", "['Asmall','Vsmall']");
    assert_json(run, "$.glyphs[0].parts[0]",
                "[{'kind':'glyph','x':0,'y':0,'font':'cmr10','slot':65,'glyph':'A','scale':0.5}]");
    assert_json(run, "$.kerns[*].amount", "[-40]");
}

static void test_afm(Run *run, gconstpointer data)
{
    static const struct {
        const char *text, *widths, *italics, *kerns, *codes;
    } cases[] = {
        {"ItalicAngle -9,5\n" GLYPHS, "[600,640]", "[10,0]", "[]", "['afm-comma']"},
        {"Comment caf\xE9\n" GLYPHS "KP A V -80 5\nKPY V A 9\n", "[600,640]", "[0,0]", "[-80]", "[]"},
        {"C 65 ; WX 600.7 ; N A ;\nKPX A A -80.6\n", "[601]", "[0]", "[-81]", "[]"},
        {GLYPHS "KPX A V -80\nKPX A V -10\n", "[600,640]", "[0,0]", "[-80]", "['afm-duplicate']"},
        {GLYPHS "KPH <41> <56> -80 0\n", "[600,640]", "[0,0]", "[-80]", "['afm-fontinst']"},
        {"CH <41> ; WX 600 ; N A ; L A V ;\n", "[600]", "[0]", "[]", "[]"},
        {"Descender -2147483648\n" GLYPHS, "[600,640]", "[0,0]", "[]", "['afm-fontinst']"},
        {"C 65; WX 600; N A;\n", "[600]", "[0]", "[]", "['afm-fontinst']"},
        {"C 65 ; WX 600 ; N A\n", "[600]", "[0]", "[]", "['afm-fontinst']"},
        {"C 65 ; W0X 600 ; N A ;\n", "[600]", "[0]", "[]", "['afm-fontinst']"},
        {GLYPHS "CC B 2 ; PCC A 0 0 ; PCC V 20 200 ;\n", "[600,640,660]", "[0,0,0]", "[]", "[]"},
    };
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        g_autofree char *text =
            g_strconcat("StartFontMetrics 2.0\n", cases[index].text, "EndFontMetrics\n", NULL);
        tc_scratch_write(run->scratch, "font.AFM", text);
        RUN(run, 0, "metrics", "--json", "font.AFM");
        assert_json(run, "$.glyphs[*].width", cases[index].widths);
        assert_json(run, "$.glyphs[*].italic", cases[index].italics);
        assert_json(run, "$.kerns[*].amount", cases[index].kerns);
        assert_json(run, "$.diagnostics[*].code", cases[index].codes);
    }
}

static void test_as_saved(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "dos.afm",
                     "\xEF\xBB\xBFStartFontMetrics 2.0\r\nXHeight 400\r\n" GLYPHS "EndFontMetrics\r\n\x1A");
    tc_scratch_write(run->scratch, "dos2.MTX",
                     "\xEF\xBB\xBF% caf\xE9\r\n" MTX("\\setkern{A}{V}{\\int{xheight}}\r") "\x1A");
    RUN(run, 0, "metrics", "--json", "dos.afm", "dos2.MTX", "second");
    assert_json(run, "$.glyphs[*].width", "[600,640]");
    assert_json(run, "$.kerns[*].amount", "[400,-33]");
    assert_json(run, "$.diagnostics[*]", "[]");
}

static void test_property_list_faults(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "odd.pl", "(CODINGSCHEME ODD)\n(CHARACTER C A (CHARWD R 0.5))\n");
    RUN(run, 1, "metrics", "odd");
    tc_assert_contains(run->errors, "odd.pl:1:1: error: no encoding is declared for \"ODD\"");
    RUN(run, 0, "metrics", "--json", "odd", "encoding", "ot1");
    assert_json(run, "$.glyphs[*].width", "[500]");
    tc_scratch_write(run->scratch, "units.pl", "(DESIGNUNITS R 1000)\n");
    RUN(run, 1, "metrics", "--json", "units");
    assert_json(run, "$.diagnostics[*].code", "['design-units','unknown-scheme']");
}

static void test_encoding(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "less.mtx", MTX("\\unsetglyph{V}"));
    tc_scratch_write(
        run->scratch, "two.etx",
        "\\relax\\encoding\\setslot{A}\\ligature{LIG}{A}{V}\\endsetslot\\setslot{V}\\endsetslot\\endencoding");
    RUN(run, 0, "metrics", "first", "less", "two.etx");
    tc_assert_contains(run->errors, "warning: \"V\" is not in the font");
}

static void test_usage(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "empty.mtx", "");
    RUN(run, 0, "metrics", "--json", "empty");
    assert_json(run, "$.diagnostics[*].code", "['no-metrics']");
    RUN(run, 2, "metrics");
    RUN(run, 2, "metrics", "first", "scaled");
    RUN(run, 2, "metrics", "first", "scaled", "big");
    RUN(run, 2, "metrics", "first", "absent");
    tc_assert_contains(run->errors, "Cannot find absent as an .mtx, .pl, .afm or .vpl file");
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add("/cli/metrics/hidden", Run, NULL, set_up, test_hidden, tc_run_tear_down);
    g_test_add("/cli/metrics/clauses", Run, NULL, set_up, test_clauses, tc_run_tear_down);
    g_test_add("/cli/metrics/afm", Run, NULL, set_up, test_afm, tc_run_tear_down);
    g_test_add("/cli/metrics/property-list-faults", Run, NULL, set_up, test_property_list_faults,
               tc_run_tear_down);
    g_test_add("/cli/metrics/as-saved", Run, NULL, set_up, test_as_saved, tc_run_tear_down);
    g_test_add("/cli/metrics/encoding", Run, NULL, set_up, test_encoding, tc_run_tear_down);
    g_test_add("/cli/metrics/usage", Run, NULL, set_up, test_usage, tc_run_tear_down);
    return g_test_run();
}
