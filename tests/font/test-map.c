#include "font/map-check.h"
#include "support/support.h"

static TcMap *read_text(const char *text, const char *expected)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcSource) source = tc_source_new_from_text("test.map", text);
    TcMap *map = tc_map_read(source, diagnostics);
    tc_assert_diagnostics(diagnostics, expected);
    return map;
}

static void test_fields(void)
{
    g_autoptr(TcMap) map =
        read_text("% a\r\n #b\r*c\n;d\n\n"
                  "one\tOne 4 \" .167 SlantFont Own ReEncodeFont\"<[own.enc < one.pfb \".8 ExtendFont\"\n"
                  "two <<two.otf\nthree Three",
                  "");
    const TcMapEntry *one = tc_map_find(map, "one");
    g_assert_cmpuint(map->entries->len, ==, 3);
    g_assert_cmpstr(one->ps_name, ==, "One");
    g_assert_cmpstr(one->encoding, ==, "own.enc");
    g_assert_cmpstr(one->font_file, ==, "one.pfb");
    g_assert_cmpint(one->embedding, ==, TC_EMBED_SUBSET);
    g_assert_cmpint(one->slant, ==, 167);
    g_assert_cmpint(one->extend, ==, 800);
    g_assert_cmpuint(tc_span_line(one->span), ==, 6);
    g_assert_null(tc_map_find(map, "two")->ps_name);
    g_assert_cmpint(tc_map_find(map, "two")->embedding, ==, TC_EMBED_WHOLE);
    g_assert_null(tc_map_find(map, "three")->font_file);
}

static void test_who_wins(void)
{
    g_autoptr(TcMap) map =
        read_text("a A <one.enc <two.enc <a.pfb\na B <b.pfb\n", "map-replaced@1:14 map-duplicate@2:1");
    g_assert_cmpstr(tc_map_find(map, "a")->encoding, ==, "two.enc");
    g_assert_cmpstr(tc_map_find(map, "a")->font_file, ==, "a.pfb");
}

/* pdfTeX calls a second line for a font a duplicate only if it kept the first. */
static void test_lines_that_pdftex_keeps(void)
{
    static const char *const names[] = {"", "Name", "Name 34"};
    static const char *const instructions[] = {"",
                                               "\".2 SlantFont\"",
                                               "\"-1.5 SlantFont\"",
                                               "\"1 ExtendFont\"",
                                               "\"0 ExtendFont\"",
                                               "\"2ExtendFont\"",
                                               "\"2.01 ExtendFont\"",
                                               "\"3 Other\"",
                                               "\"open"};
    static const char *const files[] = {"",       "<a.pfb",        "a.pfb",           "<a.enc",
                                        "<a.otf", "<a.enc <a.ttf", "<[a.enc <<a.TTF", "<< a.pfb"};
    g_autoptr(GString) text = g_string_new(NULL);
    guint count = 0;
    for (gsize name = 0; name < G_N_ELEMENTS(names); name++)
        for (gsize code = 0; code < G_N_ELEMENTS(instructions); code++)
            for (gsize file = 0; file < G_N_ELEMENTS(files); file++)
                g_string_append_printf(text, "own%u %s %s %s\n", count++, names[name], instructions[code],
                                       files[file]);
    g_autoptr(TcSource) source = tc_source_new_from_text("own.map", text->str);
    g_autoptr(TcMap) map = tc_map_read(source, NULL);

    g_autoptr(TcScratch) scratch = tc_scratch_new();
    for (guint index = 0; index < count; index++)
        g_string_append_printf(text, "own%u Again <b.pfb\n", index);
    tc_scratch_write(scratch, "own.map", text->str);
    g_autofree char *log = tc_scratch_run_tex(scratch, "pdftex", "\\pdfmapfile{+own.map}\\end\n");
    for (guint index = 0; index < count; index++) {
        g_autofree char *name = g_strdup_printf("own%u", index);
        g_autofree char *warning = g_strdup_printf("`%s' already exists", name);
        g_assert_cmpstr(tc_map_find(map, name) ? name : "", ==, strstr(log, warning) ? name : "");
    }
}

static void test_installed(void)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcSource) source = tc_lookup_load(tc_test_lookup(), "pdftex.map", NULL, NULL);
    g_autoptr(TcMap) map = tc_map_read(source, diagnostics);
    const TcMapEntry *entry = tc_map_find(map, "ptmro8r");
    g_assert_cmpuint(tc_diagnostics_count(diagnostics, TC_ERROR), ==, 0);
    g_assert_cmpstr(entry->font_file, ==, "utmr8a.pfb");
    g_assert_cmpstr(entry->encoding, ==, "8r.enc");
    g_assert_cmpint(entry->slant, ==, 167);
}

static void test_check(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    /* cmr10.tfm ends at slot 127. */
    tc_scratch_write(scratch, "own.enc", "/Own [ /A /absent 253{/.notdef}repeat /unused ] def");
    tc_scratch_write(scratch, "bad.enc", "/Own [ /A ] def");
    tc_scratch_write(scratch, "bad.pfb", "no font");
    g_autoptr(TcSource) source = tc_scratch_source(
        scratch, "own.map",
        "a <own.enc <bad.pfb\ncmr10 <own.enc <cmr10.pfb\nb <bad.enc <cmr10.pfb\nc <none.enc <none.pfb\nd <none.pfb\n");
    g_autoptr(TcMap) map = tc_map_read(source, diagnostics);
    tc_map_check(map, tc_test_lookup(), diagnostics);
    tc_assert_diagnostics(
        diagnostics, "bad-font@1:1 missing-glyph@2:1 bad-encoding@3:1 missing-encoding@4:1 missing-font@4:1");
    g_assert_true(g_str_has_suffix(tc_diagnostics_get(diagnostics, 1)->message, "lacks: absent"));
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/font/map/fields", test_fields);
    g_test_add_func("/font/map/who-wins", test_who_wins);
    g_test_add_func("/font/map/lines-that-pdftex-keeps", test_lines_that_pdftex_keeps);
    g_test_add_func("/font/map/installed", test_installed);
    g_test_add_func("/font/map/check", test_check);
    return g_test_run();
}
