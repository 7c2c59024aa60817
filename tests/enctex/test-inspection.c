/* What the views ask of a table. */
#include "enctex/charset.h"
#include "enctex/judge.h"
#include "enctex/notation.h"
#include "enctex/query.h"
#include "enctex/route.h"

static const char rules[] =
    "\\mubyte ^^a3 ^^c4^^8d\\endmubyte \\mubyte ^^83 ^^c4^^8c\\endmubyte\n"
    "\\mubyte \\euro ^^e2^^82^^ac\\endmubyte\n"
    "\\catcode9=13 \\xordcode200=9 \\xordcode201=140 \\xchrcode140=201 \\xprncode140=1\n";

static void test_query(void)
{
    static const struct {
        const char *text;
        int code;
        const char *fits;
    } cases[] = {{"", -1, "111"},       {"č", -1, "200"},    {"u+010c", -1, "020"}, {"c4", -1, "110"},
                 {"C4 8D", -1, "200"},  {"^^e2", -1, "001"}, {"EUR", -1, "001"},    {"euro", -1, "002"},
                 {"\\euro", -1, "002"}, {"131", 131, "020"}, {"c4 8", -1, "000"},   {"U+", -1, "000"}};
    g_autoptr(TcByteTable) table = tc_test_table("t.tex", rules, NULL);
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        g_autoptr(TcRuleQuery) query = tc_rule_query_new(cases[index].text, cases[index].code);
        g_autoptr(GString) fits = g_string_new(NULL);
        for (guint rule = 0; rule < table->rules->len; rule++)
            g_string_append_printf(fits, "%u",
                                   tc_rule_query_test(query, g_ptr_array_index(table->rules, rule)));
        g_assert_cmpstr(fits->str, ==, cases[index].fits);
    }
}

static void test_places(void)
{
    g_autoptr(TcByteTable) table = tc_test_table("t.tex", rules, NULL);
    const TcRule *first = g_ptr_array_index(table->rules, 0);
    TcSource *source = first->origin.span.source;
    guint counts[TC_SLOT_COUNT];
    tc_byte_table_count_starts(table, counts);
    g_assert_cmpuint(counts[0xc4], ==, 2);
    g_assert_true(tc_byte_table_rule_at(table, (TcSpan){source, 9, 9}) == first);
    g_assert_cmpuint(tc_byte_table_rule_at(table, (TcSpan){source, 40, 40})->index, ==, 1);
    const TcSpan last = {source, source->size - 2, source->size - 2};
    g_assert_null(tc_byte_table_rule_at(table, last));
    g_assert_cmpint(tc_byte_table_setting_at(table, TC_XORD, last)->index, ==, 201);
}

static void test_routes(void)
{
    static const struct {
        TcVector start;
        guchar number;
        const char *route;
    } cases[] = {
        {TC_XORD, 'A', "41 > 65 > 41"},
        {TC_XORD, 201, "C9 > 140 > C9, set"},
        {TC_XORD, 200, "C8 > 9 > 5E 5E 49, set, active, fails"},
        {TC_XCHR, 163, "C4 8D > 163 > C4 8D, set"},
        {TC_XCHR, 131, "C4 C9 > 131 > C4 C9, set"},
        {TC_XCHR, 200, " > 200 > 5E 5E 63 38"},
    };
    g_autoptr(TcByteTable) table = tc_test_table("t.tex", rules, NULL);
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        g_auto(TcRoute) route = tc_route_find(table, cases[index].start, cases[index].number);
        g_autofree char *read = tc_bytes_to_hex(route.read->data, route.read->len);
        g_autofree char *written = tc_bytes_to_hex(route.written->data, route.written->len);
        g_autofree char *text = g_strdup_printf(
            "%s > %d > %s%s%s%s", read, route.token.code, written, route.is_set ? ", set" : "",
            route.runs_macro ? ", active" : "", route.failure ? ", fails" : "");
        g_assert_cmpstr(text, ==, cases[index].route);
        g_assert_cmpint(tc_route_origin(table, &route).source != NULL, ==, route.is_set);
    }
}

static void test_charsets(void)
{
    gunichar lacking = 0;
    g_autoptr(GBytes) bytes = tc_charset_encode("CP1250", "č☃^^81\n^^A", &lacking);
    g_assert_cmpmem(g_bytes_get_data(bytes, NULL), (int)g_bytes_get_size(bytes), "\xe8\x81\n\x01", 4);
    g_assert_cmpuint(lacking, ==, 0x2603);
    g_autofree char *back =
        tc_charset_decode("CP1250", g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    g_assert_cmpstr(back, ==, "č^^81\n^^A");
    g_autofree char *broken = tc_charset_decode("UTF-8", (const guchar *)"\xc4€\xe2\x82", 6);
    g_assert_cmpstr(broken, ==, "^^c4€^^e2^^82");
}

static void test_guesses(void)
{
    g_autoptr(TcByteTable) wide = tc_test_table("t.tex", rules, NULL);
    g_autoptr(TcByteTable) narrow = tc_test_table("t.tcx", "0xe8 0xa3\n", NULL);
    g_assert_cmpstr(tc_charsets[tc_charset_guess(wide, "il2-t1.tex")], ==, "UTF-8");
    g_assert_cmpstr(tc_charsets[tc_charset_guess(narrow, "utf/1250-il2.tex")], ==, "CP1250");
    g_assert_cmpstr(tc_charsets[tc_charset_guess(narrow, "mine.tcx")], ==, "ISO-8859-1");
    g_assert_cmpstr(tc_charset_guess_font_encoding("il2-t1.tex"), ==, "T1");
    g_assert_cmpstr(tc_charset_guess_font_encoding("1250-csf.tex"), ==, "IL2");
    g_autofree char *sample = tc_charset_sample("ISO-8859-2", narrow);
    g_assert_cmpstr(sample, ==, "TeX č");
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/enctex/query", test_query);
    g_test_add_func("/enctex/places", test_places);
    g_test_add_func("/enctex/routes", test_routes);
    g_test_add_func("/enctex/charsets", test_charsets);
    g_test_add_func("/enctex/guesses", test_guesses);
    return g_test_run();
}
