#include "font/enc.h"
#include "support/support.h"

/* `count` times /.notdef on a line of their own, between `before` and `after`. */
static TcEnc *read_vector(const char *before, guint count, const char *after, const char *expected)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(GString) text = g_string_new(before);
    g_string_append_c(text, '\n');
    for (guint index = 0; index < count; index++)
        g_string_append(text, "/.notdef ");
    g_string_append_printf(text, "\n%s", after);
    g_autoptr(TcSource) source = tc_source_new_from_text("test.enc", text->str);
    TcEnc *enc = tc_enc_read(source, diagnostics);
    tc_assert_diagnostics(diagnostics, expected);
    return enc;
}

static void test_names(void)
{
    g_autoptr(TcEnc) enc = read_vector("\xEF\xBB\xBF% [ \xE9\r/Own[/A/b.sc%/c ]", 253, "/z]def\x1A", "");
    g_autofree char *spelling = tc_span_text(enc->slots[1].span);
    g_assert_cmpstr(enc->name, ==, "Own");
    g_assert_cmpstr(enc->slots[0].glyph, ==, "A");
    g_assert_cmpstr(spelling, ==, "/b.sc");
    g_assert_null(enc->slots[2].glyph);
    g_assert_cmpstr(enc->slots[255].glyph, ==, "z");
}

static void test_repeat(void)
{
    g_autoptr(TcEnc) enc = read_vector("/Own [ 3{/x}repeat /y", 252, "] readonly def", "enc-repeat@1:8");
    g_assert_cmpstr(enc->slots[2].glyph, ==, "x");
    g_assert_cmpstr(enc->slots[3].glyph, ==, "y");
}

static void assert_first_slot_is_read(const char *before, guint count, const char *after,
                                      const char *expected)
{
    g_autoptr(TcEnc) enc = read_vector(before, count, after, expected);
    g_assert_cmpstr(enc->slots[0].glyph, ==, "A");
}

static void test_problems(void)
{
    assert_first_slot_is_read("/Own [ /A", 254, "] def", "enc-length@3:1");
    assert_first_slot_is_read("/Own [ /A", 256, "] def", "enc-length@3:1");
    assert_first_slot_is_read("/Own [ /A", 9000, "] def", "enc-length@3:1");
    assert_first_slot_is_read("/Own [ /A", TC_MAX_ENCODING_ITEMS, "] def", "limit@2:899992");
    assert_first_slot_is_read("font:\n[ /A", 255, "]\nnext:", "enc-rest@5:1");
    assert_first_slot_is_read("/Own [ /A", 255, "", "enc-syntax@1:6");
    assert_first_slot_is_read("/Own [ /A", 255, "]", "enc-syntax@3:1");
    assert_first_slot_is_read("[ /A", 255, "] def", "enc-syntax@1:1");
    assert_first_slot_is_read("/Own [ /A B", 255, "] def", "enc-syntax@1:11");
    assert_first_slot_is_read("/Own [ /A", 255, "] def (a) run", "enc-rest@3:7");

    g_autoptr(TcEnc) none = read_vector("", 0, "", "enc-syntax@1:1");
    g_assert_null(none->name);
}

static void test_installed(void)
{
    g_auto(GStrv) paths =
        tc_installation_list(tc_lookup_installation(tc_test_lookup()), "fonts/enc", ".enc", NULL);
    g_assert_cmpuint(g_strv_length(paths), >, 30);
    for (char **path = paths; *path; path++) {
        g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
        g_autoptr(TcSource) source = tc_source_load(*path, NULL);
        g_autoptr(TcEnc) enc = tc_enc_read(source, diagnostics);
        if (tc_diagnostics_count(diagnostics, TC_ERROR) > 0)
            tc_assert_diagnostics(diagnostics, "");
        g_assert_cmpuint(enc->count, ==, TC_SLOT_COUNT);
    }
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/font/enc/names", test_names);
    g_test_add_func("/font/enc/repeat", test_repeat);
    g_test_add_func("/font/enc/problems", test_problems);
    g_test_add_func("/font/enc/installed", test_installed);
    return g_test_run();
}
