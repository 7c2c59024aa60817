/* The real typecase-cli, as a script sees it. */
#include "run.h"

#include <json-glib/json-glib.h>

#define ENCODING(body) "\\relax\n\\encoding\n" body "\\endencoding\n"
#define SLOT(name) "\\setslot{" name "}\\endsetslot\n"
#define LETTERS "(CHARACTER C a (CHARWD R 0.5)) (CHARACTER C b) (CHARACTER C z)"

static const char two_slots[] = ENCODING(SLOT("a") SLOT("b"));

static void set_up(Run *run, gconstpointer data)
{
    run->scratch = tc_scratch_new();
    tc_scratch_write(run->scratch, "two.etx", two_slots);
}

/* `expected` is the JSON, with ' for ", of the first match of a JSONPath in the output. */
static void assert_json(const Run *run, const char *path, const char *expected)
{
    g_autoptr(JsonNode) root = json_from_string(run->output, NULL);
    g_assert_true(root && JSON_NODE_HOLDS_OBJECT(root));
    g_autoptr(JsonNode) matches = json_path_query(path, root, NULL);
    g_assert_cmpuint(json_array_get_length(json_node_get_array(matches)), >, 0);
    g_autofree char *text = json_to_string(json_array_get_element(json_node_get_array(matches), 0), FALSE);
    g_assert_cmpstr(g_strdelimit(text, "\"", '\''), ==, expected);
}

static void assert_file(const Run *run, const char *name, const char *expected)
{
    g_autofree char *text = tc_scratch_read(run->scratch, name);
    g_assert_cmpstr(text, ==, expected);
}

static void test_show_etx(Run *run, gconstpointer data)
{
    tc_scratch_write(
        run->scratch, "x.ETX",
        ENCODING("\\setint{n}{-3}\\setstr{s}{A B}\\setrightboundary{r}\n"
                 "\\setslot{f}\\ligature{LIG}{f}{f}\\varchar\\varrep{f}\\endvarchar\\endsetslot"));
    RUN(run, 0, "show", "--json", "x.ETX");
    assert_json(run, "$.kind", "'etx'");
    assert_json(
        run, "$.slots",
        "[{'slot':1,'glyph':'f','ligatures':[{'op':'LIG','next':'f','result':'f'}],'nextlarger':null,"
        "'varchar':{'top':null,'mid':null,'bot':null,'rep':'f'},'comment':null,'file':'x.ETX','line':4}]");
    assert_json(run, "$.rightboundary", "{'slot':0,'glyph':'r'}");
    assert_json(run, "$.ints", "{'n':-3}");
    assert_json(run, "$.strings", "{'s':'A B'}");
    assert_json(run, "$.diagnostics", "[]");
    RUN(run, 0, "show", "two.etx");
    g_assert_cmpstr(run->output, ==, "2 slots\n    0  a\n    1  b\n");
    g_assert_cmpstr(run->errors, ==, "");
}

static void test_show_afm(Run *run, gconstpointer data)
{
    tc_scratch_write(
        run->scratch, "x.afm",
        "StartFontMetrics 4.1\nFontName X\nStartCharMetrics 2\n"
        "C 65 ; WX 600.5 ; N A ; B 0 -1 600 700 ; L V W ;\nC -1 ; WX 500 ; W1Y -900 ; N V ; B 0 0 1 1 ;\n"
        "EndCharMetrics\nStartKernData\nStartTrackKern 1\nTrackKern -1 6 -0.5 72 -2\nEndTrackKern\n"
        "StartKernPairs 3\nKPX A V -80\nKPX A V -5\nKPY V A 7\nEndKernPairs\nEndKernData\n"
        "StartComposites 1\nCC W 1 ; PCC V 3 4 ;\nEndComposites\nEndFontMetrics\n");
    RUN(run, 0, "show", "x.afm", "--json");
    assert_json(run, "$.properties.FontName", "'X'");
    assert_json(run, "$.glyphs[0]",
                "{'name':'A','code':65,'width':600.5,'bbox':[0,-1,600,700],"
                "'ligatures':[{'next':'V','result':'W'}],'line':4}");
    assert_json(run, "$.glyphs[1].vertical_advance", "[0,-900]");
    assert_json(run, "$.kerns", "[{'left':'A','right':'V','amount':-80}]");
    assert_json(run, "$.vertical_kerns", "[{'left':'V','right':'A','direction':0,'offset':[0,7]}]");
    assert_json(run, "$.tracks[0].min_kern", "-0.5");
    assert_json(run, "$.composites", "[{'name':'W','parts':[{'glyph':'V','offset':[3,4]}]}]");
    RUN(run, 0, "show", "x.afm");
    tc_assert_contains(run->output, "1 kern\n  A V -80\n");
}

static void test_show_installed(Run *run, gconstpointer data)
{
    RUN(run, 0, "show", "8r.enc", "--json");
    assert_json(run, "$.slots[0].slot", "1");
    assert_json(run, "$.slots[0].glyph", "'dotaccent'");
    RUN(run, 0, "show", "cmr10.pfb", "--json");
    assert_json(run, "$.kind", "'outlines'");
    tc_assert_contains(run->output, "\"name\":\"Gamma\"");
    tc_scratch_write(run->scratch, "bad.otf", "no font");
    RUN(run, 1, "show", "bad.otf", "--json");
    assert_json(run, "$.diagnostics[0].code", "'bad-font'");
}

static void test_faulty_input(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "bad.etx", ENCODING(SLOT("a\x1B\xE9") "  \\setslot{b}\n"));
    RUN(run, 1, "show", "bad.etx", "--json");
    g_assert_cmpstr(run->errors, ==, "bad.etx:4:3: error: \\endsetslot is missing for \"b\"\n");
    assert_json(run, "$.slots[0].glyph", "'a^^[é'");
    assert_json(run, "$.diagnostics[0].column", "3");
    RUN(run, 1, "show", "bad.etx");
    tc_assert_contains(run->output, "a^^[é");
    RUN(run, 0, "edit", "bad.etx", "set-glyph", "0", "c");
    assert_file(run, "bad.etx", ENCODING(SLOT("c") "  \\setslot{b}\n"));
}

static void test_load(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "first.tex", "\\def\\my@name{z}\\def\\name{\\my@name}");
    tc_scratch_write(run->scratch, "x.etx", ENCODING(SLOT("\\name")));
    RUN(run, 0, "show", "--load", "first.tex", "x.etx", "--json");
    assert_json(run, "$.slots[0].glyph", "'z'");
}

static void test_operations(Run *run, gconstpointer data)
{
    RUN(run, 0, "edit", "two.etx", "swap-slots", "0", "1", "-o", "out.etx", "--json");
    assert_json(run, "$.changed", "true");
    assert_file(run, "two.etx", two_slots);
    RUN(run, 0, "edit", "out.etx", "set-glyph", "2", "c");
    RUN(run, 0, "edit", "out.etx", "clear-slot", "0");
    RUN(run, 0, "edit", "out.etx", "move-slot", "2", "0");
    RUN(run, 0, "edit", "out.etx", "set-ligature", "0", "/LIG>", "a", "c");
    RUN(run, 0, "edit", "out.etx", "set-ligature", "0", "LIG", "c", "a");
    RUN(run, 0, "edit", "out.etx", "remove-ligature", "0", "c");
    RUN(run, 0, "edit", "out.etx", "set-comment", "0", "-15");
    RUN(run, 0, "edit", "out.etx", "--", "set-comment", "1", "--json");
    g_assert_cmpstr(run->output, ==, "");
    assert_file(run, "out.etx",
                ENCODING("\\setslot{c}\\ligature{/LIG>}{a}{c}\\comment{-15}\\endsetslot\n"
                         "\\setslot{a}\\comment{--json}\\endsetslot\n"));
}

static void test_latex_operations(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "x.fd", "");
    RUN(run, 0, "edit", "x.fd", "set-shape", "T1/x/m/n", "<-> cmr10");
    RUN(run, 0, "edit", "x.fd", "set-shape", "T1/x/b/n", "<-> cmb10");
    RUN(run, 0, "edit", "x.fd", "remove-shape", "T1/x/m/n");
    RUN(run, 2, "edit", "x.fd", "set-shape", "T1/x/m", "<-> cmr10");
    assert_file(run, "x.fd", "\\DeclareFontFamily{T1}{x}{}\n\\DeclareFontShape{T1}{x}{b}{n}{<-> cmb10}{}\n");

    tc_scratch_write(run->scratch, "x.def", "\\DeclareFontEncoding{LX}{}{}\n");
    RUN(run, 0, "edit", "x.def", "set-accent", "LX", "\\'", "1");
    RUN(run, 0, "edit", "x.def", "set-symbol", "LX", "\\ss", "2");
    RUN(run, 0, "edit", "x.def", "set-composite", "LX", "\\'", "a", "3");
    RUN(run, 0, "edit", "x.def", "set-composite", "LX", "\\'", "\\i", "4");
    RUN(run, 0, "edit", "x.def", "remove-command", "LX", "\\'", "a");
    RUN(run, 0, "edit", "x.def", "remove-command", "LX", "\\ss");
    RUN(run, 0, "edit", "x.def", "swap-slots", "9", "4");
    assert_file(run, "x.def",
                "\\DeclareFontEncoding{LX}{}{}\n\\DeclareTextAccent{\\'}{LX}{1}\n"
                "\\DeclareTextComposite{\\'}{LX}{\\i}{9}\n");
}

static void test_metric_operations(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "x.afm", "StartFontMetrics 4.1\nC 97 ; WX 1 ; N a ;\nEndFontMetrics\n");
    RUN(run, 0, "edit", "x.afm", "set-kern", "a", "a", "-80.6");
    RUN(run, 0, "edit", "x.afm", "set-width", "a", "500");
    RUN(run, 0, "edit", "x.afm", "set-ligature", "a", "LIG", "a", "a");
    RUN(run, 2, "edit", "x.afm", "set-ligature", "a", "/LIG", "a", "a");
    RUN(run, 2, "edit", "x.afm", "set-kern", "a", "a", "1,5");
    RUN(run, 2, "edit", "x.afm", "set-kern", "a", "a", "16000");
    assert_file(run, "x.afm",
                "StartFontMetrics 4.1\nC 97 ; WX 500 ; N a ; L a a ;\nStartKernData\nStartKernPairs 1\n"
                "KPX a a -80.6\nEndKernPairs\nEndKernData\nEndFontMetrics\n");

    tc_scratch_write(run->scratch, "x.mtx",
                     "\\relax\n\\metrics\n\\setglyph{b}\\glyph{a}{1000}\\endsetglyph\n\\endmetrics\n");
    RUN(run, 0, "edit", "x.mtx", "reset-kern", "a", "a", "-5");
    RUN(run, 0, "edit", "x.mtx", "kern-like", "b", "a", "left");
    RUN(run, 2, "edit", "x.mtx", "kern-like", "b", "a", "top");
    RUN(run, 0, "show", "x.mtx", "--json");
    assert_json(run, "$.glyphs[0].width", "null");
    assert_json(run, "$.kerns[1].amount", "-5");
    assert_json(run, "$.kerns[1].like", "'a'");
    assert_json(run, "$.needs", "['a']");
    RUN(run, 0, "show", "x.mtx");
    tc_assert_contains(run->output, "like a");
}

static void test_binary_copy(Run *run, gconstpointer data)
{
    RUN(run, 1, "edit", "cmr10.tfm", "set-kern", "65", "86", "-5");
    tc_assert_contains(run->errors, "-o font.pl");
    RUN(run, 1, "edit", "cmr10.tfm", "-o", "x.vpl");
    RUN(run, 2, "edit", "cmr10.tfm", "set-kern", "A", "V", "-5", "-o", "x.pl");
    RUN(run, 0, "edit", "cmr10.tfm", "set-kern", "65", "65", "-5", "-o", "x.pl");
    RUN(run, 0, "edit", "ptmr8t.vf", "set-ligature", "65", "LIG", "65", "66", "-o", "y.vpl");
    tc_run_program(run, 0, (const char *[]){"pltotf", "x.pl", NULL});
    tc_run_program(run, 0, (const char *[]){"vptovf", "y.vpl", NULL});
    RUN(run, 0, "shape", "--tfm", "x", "AA", "--json");
    assert_json(run, "$.results[0].items[1].kern_sp", "-3277");
    RUN(run, 0, "shape", "--tfm", "y", "AA", "--json");
    assert_json(run, "$.results[0].items[0].slot", "66");
}

static void test_copy(Run *run, gconstpointer data)
{
    static const char junk[] = "\xEF\xBB\xBF\\broken{\r\r\n\xFF\x1A";
    static const char *const names[] = {"x.etx", "x.enc", "x.afm", "x.pfb", "x.fd",
                                        "x.def", "x.mtx", "x.tfm", "x.vpl"};
    for (guint index = 0; index < G_N_ELEMENTS(names); index++) {
        tc_scratch_write(run->scratch, names[index], junk);
        tc_scratch_write(run->scratch, "copy", "old");
        RUN(run, 0, "edit", names[index], "-o", "copy");
        assert_file(run, "copy", junk);
    }
}

static void test_refusal(Run *run, gconstpointer data)
{
    RUN(run, 1, "edit", "two.etx", "move-slot", "0", "1", "-o", "out.etx", "--json");
    g_assert_cmpstr(run->errors, ==, "two.etx:4:1: error: slot 1 already holds \"b\"\n");
    assert_json(run, "$.diagnostics[0].code", "'edit-occupied'");
    g_assert_false(g_file_test(tc_scratch_path(run->scratch, "out.etx"), G_FILE_TEST_EXISTS));
}

/* The distribution here is a stand-in, so that a broken guard harms nothing. */
static void test_distribution(Run *run, gconstpointer data)
{
    const char *path = tc_scratch_write(run->scratch, "dist/tex/own.etx", two_slots);
    g_autofree char *setting = g_strconcat("TEXMFDIST=", tc_scratch_path(run->scratch, "dist"), NULL);
    tc_run_program(run, 2, (const char *[]){"env", setting, TC_CLI, "edit", path, "clear-slot", "0", NULL});
    tc_assert_contains(run->errors, "-o");
    tc_run_program(
        run, 2,
        (const char *[]){"env", setting, TC_CLI, "edit", "two.etx", "clear-slot", "0", "-o", path, NULL});
    assert_file(run, "dist/tex/own.etx", two_slots);
}

static void test_failures(Run *run, gconstpointer data)
{
    static const char *const lines[][2] = {
        {"usage", "frobnicate two.etx"},
        {"usage", "show"},
        {"usage", "show two.etx --frobnicate"},
        {"usage", "show two.etx -o"},
        {"usage", "show notes.txt"},
        {"usage", "edit two.etx frobnicate"},
        {"usage", "edit two.etx clear-slot"},
        {"usage", "edit two.etx clear-slot -1"},
        {"usage", "edit two.etx clear-slot 256"},
        {"usage", "edit two.etx set-glyph 0 a}"},
        {"usage", "edit two.etx set-ligature 0 GLUE a b"},
        {"usage", "edit 8r.enc set-comment 1 text -o out.enc"},
        {"usage", "edit cmr10.tfm clear-slot 0 -o out.tfm"},
        {"usage", "shape text"},
        {"usage", "shape --tfm cmr10"},
        {"usage", "shape --tfm cmr10 --slots 1,256"},
        {"usage", "show two.etx --slots"},
        {"io", "shape --tfm absent text"},
        {"io", "show absent.etx"},
        {"io", "show two.etx --load absent.tex"},
        {"io", "edit two.etx clear-slot 0 -o absent/out.etx"},
    };
    tc_scratch_write(run->scratch, "notes.txt", "");
    for (guint index = 0; index < G_N_ELEMENTS(lines); index++) {
        g_autofree char *line = g_strconcat("program --json ", lines[index][1], NULL);
        g_autofree char *code = g_strdup_printf("'%s'", lines[index][0]);
        g_auto(GStrv) words = g_strsplit(line, " ", -1);
        g_free(words[0]);
        words[0] = g_strdup(TC_CLI);
        tc_run_program(run, 2, (const char *const *)words);
        assert_json(run, "$.diagnostics[0].code", code);
        g_assert_true(g_str_has_prefix(run->errors, "typecase-cli: error: "));
    }
    assert_file(run, "two.etx", two_slots);
}

static void test_about(Run *run, gconstpointer data)
{
    RUN(run, 0, "--version");
    g_assert_cmpstr(run->output, ==, "typecase-cli " TC_VERSION "\n");
    RUN(run, 0, "edit", "--help");
    tc_assert_contains(run->output, "set-ligature SLOT|LEFT OP NEXT RESULT");
}

static void test_shape(Run *run, gconstpointer data)
{
    RUN(run, 0, "shape", "--tfm", "cmr10", "--json", "fi AV", "--", "--");
    assert_json(run, "$.results[0].items", "[{'slot':12},{'slot':65},{'kern_sp':-72819},{'slot':86}]");
    assert_json(run, "$.results[0].width_sp", "1274313");
    assert_json(run, "$.results[0].steps[0]", "{'position':1,'left':102,'right':105,'op':'LIG','result':12}");
    assert_json(run, "$.results[1].items", "[{'slot':123}]");
    RUN(run, 0, "shape", "--slots", "102,,105,200", "--tfm", "cmr10.tfm", "--json");
    assert_json(run, "$.results[0].items", "[{'slot':102},{'slot':105}]");
    RUN(run, 0, "shape", "--tfm", "ec-lmtt10", "--json", "--", "-- ,, >>");
    assert_json(run, "$.results[0].items", "[{'slot':21},{'slot':18},{'slot':20}]");
    RUN(run, 0, "shape", "--tfm", "cmr10", "fi");
    g_assert_cmpstr(run->output, ==,
                    "fi\n  f(102) + i(105): LIG gives (12)\n  Result: (12)\n  Width: 5.55557pt\n");
}

static void test_show_tfm(Run *run, gconstpointer data)
{
    RUN(run, 0, "show", "cmr10.tfm", "--json");
    assert_json(run, "$.kind", "'tfm'");
    assert_json(run, "$.design_size_sp", "655360");
    assert_json(run, "$.characters[102].ligatures[0].result", "12");
    RUN(run, 0, "show", "cmex10.tfm");
    tc_assert_contains(run->output, "NEXTLARGER (16)\n");
    tc_scratch_write(run->scratch, "bad.tfm", "no font");
    RUN(run, 1, "show", "bad.tfm", "--json");
    assert_json(run, "$.diagnostics[0].code", "'bad-tfm'");
    RUN(run, 1, "shape", "--tfm", "bad", "a", "--json");
    assert_json(run, "$.results", "[]");
}

static void test_property_lists(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "end.PL",
                     "(BOUNDARYCHAR C z)\n(LIGTABLE (LABEL C a) (LIG/ C z C b) (STOP))" LETTERS);
    RUN(run, 0, "shape", "--tfm", "end.PL", "aa", "az", "--json");
    assert_json(run, "$.results[0].items", "[{'slot':97},{'slot':98}]");
    assert_json(run, "$.results[1].items", "[{'slot':98},{'slot':122}]");
    RUN(run, 0, "show", "end.PL", "--json");
    assert_json(run, "$.rightboundary", "{'slot':122,'is_glyph':true}");
    assert_json(run, "$.characters[0].ligatures", "[{'next':122,'op':'LIG/','result':98,'line':2}]");

    tc_scratch_write(run->scratch, "pass.pl",
                     "(LIGTABLE (LABEL C a) (/LIG/> C b C z) (LABEL C z) (KRN C b R 0.1))" LETTERS);
    RUN(run, 0, "shape", "--tfm", "pass.pl", "ab");
    tc_assert_contains(run->output, "/LIG/> gives a(97) | z(122) b(98)\n");
    tc_assert_contains(run->output, "Result: a(97) z(122) [1.00000pt] b(98)\n");

    tc_scratch_write(run->scratch, "loop.pl", "(LIGTABLE (LABEL C a) (LIG/ C b C a))" LETTERS);
    RUN(run, 1, "shape", "--tfm", "loop.pl", "ab");
    tc_assert_contains(run->errors, "loop.pl:1:23: error: ");
    g_assert_cmpuint(strlen(run->output), <, 2000);
}

static void test_virtual_fonts(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "own.vpl",
                     "(MAPFONT D 0 (FONTNAME cmr10) (FONTCHECKSUM O 7))\n(CHARACTER C a (CHARWD R 0.5))\n"
                     "(CHARACTER C b (MAP (SETRULE R 0.5 R 0.5) (SPECIAL Warning: missing glyph `b')))");
    RUN(run, 0, "show", "own.vpl", "--json");
    assert_json(run, "$.packets[0].placeholder", "false");
    assert_json(run, "$.packets[0].glyphs", "[{'x_sp':0,'y_sp':0,'tfm':'cmr10','slot':97,'size_sp':655360}]");
    assert_json(run, "$.packets[1].placeholder", "true");
    assert_json(run, "$.diagnostics[0].code", "'checksum'");
    RUN(run, 0, "show", "ptmrc8t.vf", "--json");
    assert_json(run, "$.packets[97].glyphs",
                "[{'x_sp':16383,'y_sp':0,'tfm':'ptmr8r','slot':65,'size_sp':524288}]");
    RUN(run, 0, "show", "ptmr8t.vf");
    tc_assert_contains(run->output, "placeholder for a missing glyph\n");
    g_assert_cmpstr(run->errors, ==, "");
}

static void test_show_map(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "own.map", "own Own \".25 SlantFont\" <8r.enc <none.pfb\n");
    RUN(run, 0, "show", "own.map", "--json");
    assert_json(run, "$.fonts",
                "[{'tfm':'own','ps_name':'Own','font_file':'none.pfb','embedding':'subset',"
                "'encoding':'8r.enc','slant':0.25,'extend':1,'line':1}]");
    assert_json(run, "$.diagnostics[0].code", "'missing-font'");
    RUN(run, 0, "show", "own.map");
    tc_assert_contains(run->output, "none.pfb (Own), re-encoded by 8r.enc, slanted by 0.25\n");
}

static void test_links_no_gtk(Run *run, gconstpointer data)
{
    tc_run_program(run, 0, (const char *[]){"ldd", TC_CLI, NULL});
    tc_assert_contains(run->output, "libglib");
    g_assert_null(strstr(run->output, "libgtk"));
}

static void test_json_text(Run *run, gconstpointer data)
{
    tc_scratch_write(run->scratch, "many.etx",
                     "\\relax\\encoding\\for(i){1}{100}{1}\\setint{n\\strint{i}}{\\int{i}}\\endfor(i)"
                     "\\setstr{quoted}{\"\\string\\a}\\endencoding");
    RUN(run, 0, "show", "--json", "many.etx");
    tc_run_assert_matches(run, "$.ints.n1", "[1]");
    tc_run_assert_matches(run, "$.ints.n100", "[100]");
    tc_assert_contains(run->output, "\"quoted\":\"\\\"\\\\a\"");

    tc_scratch_write(
        run->scratch, "wide.afm",
        "StartFontMetrics 4.1\nC 65 ; WX 600.7 ; N A ; B 0 0 1 0.30000000000000004 ;\nEndFontMetrics\n");
    RUN(run, 0, "show", "--json", "wide.afm");
    tc_assert_contains(run->output, ":600.7,");
    tc_assert_contains(run->output, "[0,0,1,0.30000000000000004]");
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add("/cli/show-etx", Run, NULL, set_up, test_show_etx, tc_run_tear_down);
    g_test_add("/cli/json-text", Run, NULL, set_up, test_json_text, tc_run_tear_down);
    g_test_add("/cli/show-afm", Run, NULL, set_up, test_show_afm, tc_run_tear_down);
    g_test_add("/cli/show-installed", Run, NULL, set_up, test_show_installed, tc_run_tear_down);
    g_test_add("/cli/shape", Run, NULL, set_up, test_shape, tc_run_tear_down);
    g_test_add("/cli/show-tfm", Run, NULL, set_up, test_show_tfm, tc_run_tear_down);
    g_test_add("/cli/property-lists", Run, NULL, set_up, test_property_lists, tc_run_tear_down);
    g_test_add("/cli/virtual-fonts", Run, NULL, set_up, test_virtual_fonts, tc_run_tear_down);
    g_test_add("/cli/show-map", Run, NULL, set_up, test_show_map, tc_run_tear_down);
    g_test_add("/cli/faulty-input", Run, NULL, set_up, test_faulty_input, tc_run_tear_down);
    g_test_add("/cli/load", Run, NULL, set_up, test_load, tc_run_tear_down);
    g_test_add("/cli/operations", Run, NULL, set_up, test_operations, tc_run_tear_down);
    g_test_add("/cli/latex-operations", Run, NULL, set_up, test_latex_operations, tc_run_tear_down);
    g_test_add("/cli/metric-operations", Run, NULL, set_up, test_metric_operations, tc_run_tear_down);
    g_test_add("/cli/binary-copy", Run, NULL, set_up, test_binary_copy, tc_run_tear_down);
    g_test_add("/cli/copy", Run, NULL, set_up, test_copy, tc_run_tear_down);
    g_test_add("/cli/refusal", Run, NULL, set_up, test_refusal, tc_run_tear_down);
    g_test_add("/cli/distribution", Run, NULL, set_up, test_distribution, tc_run_tear_down);
    g_test_add("/cli/failures", Run, NULL, set_up, test_failures, tc_run_tear_down);
    g_test_add("/cli/about", Run, NULL, set_up, test_about, tc_run_tear_down);
    g_test_add("/cli/links-no-gtk", Run, NULL, set_up, test_links_no_gtk, tc_run_tear_down);
    return g_test_run();
}
