#include "enctex/check.h"
#include "enctex/generate.h"
#include "enctex/judge.h"
#include "enctex/notation.h"

#define GOOD_RULE "\\mubyte \\good ^^c5^^99\\endmubyte\n"

typedef struct {
    const char *text, *diagnostics;
} Case;

static char *list_rules(const TcByteTable *table)
{
    GString *text = g_string_new(NULL);
    for (guint index = 0; index < table->rules->len; index++) {
        const TcRule *rule = g_ptr_array_index(table->rules, index);
        g_autofree char *token = tc_table_token_spell(&rule->token);
        g_autofree char *bytes = tc_bytes_spell(rule->bytes, rule->length);
        g_autofree char *form = tc_rule_spell_form(rule);
        g_string_append_printf(text, "%s [%s] %s %s%s@%u\n", token, bytes, form,
                               tc_rule_reads(rule) ? "r" : "", tc_rule_writes(rule) ? "w" : "",
                               tc_span_line(rule->origin.span));
    }
    return g_string_free(text, FALSE);
}

static void test_forms(void)
{
    g_autoptr(TcByteTable) table =
        tc_test_table("t.tex",
                      "\\def\\rule#1#2{\\mubyte#1#2\\endmubyte}\n"
                      "\\mubyte ^^a3 ^^c4^^8d\\endmubyte\n"
                      "\\mubyte \\a _AB\\endmubyte \\mubyte \\a __C\\endmubyte\n"
                      "\\mubyte \\b #2 D\\endmubyte \\mubyte \\b #51 E\\endmubyte\n"
                      "\\mubyte \\c \\relax\\endmubyte \\mubyte ~ F\\endmubyte\n"
                      "\\rule\\d{^^c4^^8d}\n"
                      "\\mubyte D D\\endmubyte\n",
                      NULL);
    g_autofree char *rules = list_rules(table);
    g_assert_cmpstr(rules, ==,
                    "163 [^^c4^^8d] both w@2\n"
                    "\\a [AB] in r@3\n"
                    "\\a [C] out w@3\n"
                    "\\b [D] insert:2 @4\n"
                    "\\b [E] insert:10000 r@4\n"
                    "\\c [] unexpanded w@5\n"
                    "active:126 [F] both rw@5\n"
                    "\\d [^^c4^^8d] both rw@6\n"
                    "68 [D] both @7\n");
}

static void test_table_reads_its_own_rest(void)
{
    g_autoptr(TcByteTable) table = tc_test_table(
        "t.tex", "\\mubyte ^^a3 ^^c4^^8d\\endmubyte \\mubytein=1\n\\count0=`č \\message{is \\the\\count0}\n",
        NULL);
    g_assert_cmpstr(table->messages->str, ==, "is 163\n");
    g_assert_cmpuint(tc_span_line(table->in_force[TC_SWITCHES][TC_MUBYTE_IN]->origin.span), ==, 1);
}

static void test_bad_tables(void)
{
    static const Case cases[] = {
        {"\\xordcode 300=1 \\xchrcode 1=-1\n", "out-of-range@1:14 out-of-range@1:31"},
        {"\\mubyte A \\endmubyte\n", "empty-sequence@1:1"},
        {"\\endmubyte\n", "misplaced@1:1"},
        {"\\mubyte A ^^c4\\relax\n", "missing-endmubyte@1:1"},
        {"\\input no-such-table\n", "missing-file@1:1"},
    };
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
        g_autofree char *text = g_strconcat(cases[index].text, GOOD_RULE, NULL);
        g_autoptr(TcByteTable) table = tc_test_table("t.tex", text, diagnostics);
        tc_assert_diagnostics(diagnostics, cases[index].diagnostics);
        g_assert_nonnull(tc_byte_table_input(table, (const guchar *)"ř", 2));
    }
}

static void test_bad_tcx(void)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcByteTable) table = tc_test_table("t.tcx",
                                                 "\xef\xbb\xbf"
                                                 "200 131\r\nx 1\r\n 201 256\r\n202 5 2\r\n0xe8 0243\x1a",
                                                 diagnostics);
    tc_assert_diagnostics(diagnostics, "missing-number@2:1 out-of-range@3:6 out-of-range@4:7");
    g_assert_cmpint(table->codes[TC_XORD][200], ==, 131);
    g_assert_cmpint(table->codes[TC_XCHR][163], ==, 0xe8);
}

static void test_limits(void)
{
    g_autofree char *bytes = g_strnfill(TC_MAX_SEQUENCE_BYTES + 1, 'x');
    g_autofree char *long_rule = g_strconcat("\\mubyte A ", bytes, "\\endmubyte", NULL);
    const char *const endless[] = {long_rule, "\\def\\a{\\mubyte A BCDEFGH\\endmubyte\\a}\\a",
                                   "\\def\\a{\\xordcode1=2 \\a}\\a", "\\def\\a{x\\a}\\mubyte A \\a"};
    for (gsize index = 0; index < G_N_ELEMENTS(endless); index++) {
        g_autoptr(TcSource) bad = tc_source_new_from_text("bad.tex", endless[index]);
        g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
        g_autoptr(TcByteTable) table = tc_byte_table_read(&bad, 1, tc_test_options(), diagnostics);
        g_assert_nonnull(tc_diagnostics_find(diagnostics, "limit"));
        g_assert_cmpuint(table->longest, <=, TC_MAX_SEQUENCE_BYTES);
    }
}

static void test_several_tables(void)
{
    g_autoptr(TcSource) ending = tc_source_new_from_text("a.tex", "\\mubyteout=2 \\xordcode200=1 \\end");
    g_autoptr(TcSource) tcx = tc_source_new_from_text("b.TCX", "200 2\n");
    g_autoptr(TcSource) last = tc_source_new_from_text("c.tex", "\\xchrcode9=\\xordcode200 " GOOD_RULE);
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcByteTable) table =
        tc_byte_table_read((TcSource *[]){ending, tcx, last}, 3, tc_test_options(), diagnostics);
    tc_assert_diagnostics(diagnostics, "");
    g_assert_cmpint(table->codes[TC_XCHR][9], ==, 2);
    g_assert_cmpint(table->switches[TC_MUBYTE_OUT], ==, 2);
    g_assert_cmpuint(table->rules->len, ==, 1);
}

static void test_format_source(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    tc_scratch_write(scratch, "macros.tex", "\\def\\pair#1#2{\\xordcode#1=#2 }");
    tc_scratch_write(scratch, "numbers.tex", "\\def\\byte{200}");
    tc_scratch_write(scratch, "table.tex", "\\input macros \\input numbers \\pair\\byte{131}");
    tc_scratch_write(scratch, "layout.tex", "% not \\mubyte\n\\errmessage{This is no table}");
    g_autoptr(TcSource) source =
        tc_scratch_source(scratch, "format.tex", "\\input plain\n\\input layout\n\\input table\n\\dump\n");
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcByteTable) table = tc_byte_table_read(&source, 1, tc_test_options(), diagnostics);
    tc_assert_diagnostics(diagnostics, "");
    g_assert_cmpint(table->codes[TC_XORD][200], ==, 131);
}

static void test_warnings(void)
{
    static const Case cases[] = {
        {GOOD_RULE GOOD_RULE "\\xordcode200=131 \\xchrcode131=200 \\xprncode131=1 ", ""},
        {"\\mubyte \\a _AB\\endmubyte\n\\mubyte \\b _AB\\endmubyte", "replaced-rule@2:1"},
        {"\\mubyte \\a AB\\endmubyte\n\\mubyte \\a AC\\endmubyte", "replaced-rule@2:1"},
        {"\\mubyte \\a _AB\\endmubyte\n\\mubyte A A\\endmubyte", "replaced-rule@2:1"},
        {"\\mubyte \\a AB\\endmubyte\n\\mubyte \\b AB\\endmubyte", "replaced-rule@2:1 round-trip@1:1"},
        {"\\mubyte \\a __AB\\endmubyte", "round-trip@1:1"},
        {"\\xordcode200=131 ", "round-trip@1:1"},
        {"\\xprncode131=1\n\\xchrcode131=200 ", "round-trip@2:1"},
        {"\\xordcode200=1\n\\xordcode200=200\n\\xchrcode9=8 \\xchrcode9=9 ",
         "replaced-code@2:1 replaced-code@3:14"},
        {"{\\catcode13=12 \\gdef\\eol{^^0d}}\n\\mubyte \\a _\\eol A\\endmubyte\n\\mubyte \\b _\\eol AB\\endmubyte",
         "unsafe-overlap@3:1"},
    };
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
        g_autoptr(TcByteTable) table = tc_test_table("t.tex", cases[index].text, NULL);
        tc_byte_table_check(table, diagnostics);
        tc_assert_diagnostics(diagnostics, cases[index].diagnostics);
    }
}

/* No damage to a table may crash the reader or the checks, and each problem has a place in the text. */
static void test_damaged_tables(void)
{
    g_autoptr(GRand) random = tc_test_random(0);
    guint problems = 0;
    for (int round = 0; round < 300; round++) {
        g_autofree char *text = tc_generate_table(random, TRUE);
        const int length = (int)strlen(text);
        for (int hit = 0; hit < 6; hit++)
            text[g_rand_int_range(random, 0, length)] = (char)g_rand_int_range(random, 1, TC_SLOT_COUNT);
        g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
        g_autoptr(TcByteTable) table = tc_test_table(round % 10 ? "t.tex" : "t.tcx", text, diagnostics);
        g_autoptr(GBytes) input = tc_generate_input(random, table, 5, 10);
        g_free(tc_test_decode(table, input, 7));
        tc_byte_table_check(table, diagnostics);
        for (guint index = 0; index < tc_diagnostics_length(diagnostics); index++, problems++) {
            const TcSpan span = tc_diagnostics_get(diagnostics, index)->span;
            g_assert_true(span.source && span.start <= span.end && span.end <= span.source->size);
        }
    }
    g_assert_cmpuint(problems, >, 300);
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/enctex/table/forms", test_forms);
    g_test_add_func("/enctex/table/own-rest", test_table_reads_its_own_rest);
    g_test_add_func("/enctex/table/bad", test_bad_tables);
    g_test_add_func("/enctex/table/bad-tcx", test_bad_tcx);
    g_test_add_func("/enctex/table/limits", test_limits);
    g_test_add_func("/enctex/table/several", test_several_tables);
    g_test_add_func("/enctex/table/format-source", test_format_source);
    g_test_add_func("/enctex/table/warnings", test_warnings);
    g_test_add_func("/enctex/table/damaged", test_damaged_tables);
    return g_test_run();
}
