#include "font/glyph-list.h"
#include "support/support.h"

typedef struct {
    const char *name, *text;
} Reading;

static void assert_readings(TcLookup *lookup, const Reading *readings, gsize count)
{
    g_autoptr(TcGlyphList) list = tc_glyph_list_new(tc_lookup_installation(lookup));
    for (gsize index = 0; index < count; index++) {
        g_autofree char *text = tc_glyph_list_text(list, readings[index].name);
        g_assert_cmpstr(text, ==, readings[index].text);
    }
}

static void test_installed_lists(void)
{
    static const Reading readings[] = {
        {"eacute", "é"},    {"afii10017", "А"},   {"CYRZH", "Ж"},     {"lessmuch", "≪"},
        {"rangedash", "–"}, {"a.sc", "a"},        {"Asmall", "A"},    {"oneoldstyle", "1"},
        {"f_f_i", "ffi"},   {"dotlessj", "ȷ"},    {"nonesuch", NULL}, {".notdef", NULL},
        {"", NULL},         {"f_nonesuch", NULL},
    };
    assert_readings(tc_test_lookup(), readings, G_N_ELEMENTS(readings));
}

static void test_no_tex(void)
{
    static const Reading readings[] = {
        {"A", "A"},        {"uni00660069", "fi"}, {"u1D400", "𝐀"},   {"uniD800", NULL},
        {"uni0000", NULL}, {"uni004", NULL},      {"u110000", NULL}, {"uniE000", NULL},
    };
    g_autoptr(TcLookup) lookup = tc_test_lookup_without_tex();
    assert_readings(lookup, readings, G_N_ELEMENTS(readings));
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/font/glyph-list/installed", test_installed_lists);
    g_test_add_func("/font/glyph-list/no-tex", test_no_tex);
    return g_test_run();
}
