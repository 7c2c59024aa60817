#include "base/arena.h"
#include "base/text.h"
#include "support/support.h"

static void test_for_people(void)
{
    g_autofree char *text = tc_text_for_people("é\xE9\x1B[1m\x7F\xC2\x9B\xED\xA0\x80\xC3");
    g_assert_cmpstr(text, ==, "éé^^[[1m^^?^^9bí\u00A0^^80Ã");
}

static GString *random_bytes(GRand *random, gboolean unicode)
{
    GString *bytes = g_string_new(NULL);
    for (int count = g_rand_int_range(random, 0, 40); count > 0; count--) {
        if (unicode)
            g_string_append_unichar(bytes, g_rand_int_range(random, 1, 0x2500));
        else
            g_string_append_c(bytes, (char)g_rand_int_range(random, 0, 256));
    }
    return bytes;
}

static void test_mappings_round_trip(void)
{
    g_autoptr(GRand) random = tc_test_random(0);
    for (int round = 0; round < 2000; round++) {
        g_autoptr(GString) bytes = random_bytes(random, round % 2);
        const TcMapping mapping = tc_mapping_detect(bytes->str, bytes->len);
        g_autofree char *text = tc_mapping_decode(mapping, bytes->str, bytes->len);
        g_assert_true(g_utf8_validate(text, -1, NULL));
        g_autoptr(GString) again = tc_mapping_encode(mapping, text, strlen(text));
        g_assert_true(g_string_equal(again, bytes));

        const guint characters = (guint)g_utf8_strlen(text, -1);
        g_assert_cmpuint(tc_mapping_count_characters(mapping, bytes->str, (guint)bytes->len), ==, characters);
        g_assert_cmpuint(tc_mapping_count_bytes(mapping, bytes->str, characters), ==, bytes->len);
    }
}

static void test_typing_beyond_latin1(void)
{
    g_autoptr(GString) bytes = tc_mapping_encode(TC_MAPPING_LATIN1, "é€", strlen("é€"));
    g_assert_cmpstr(bytes->str, ==, "\xE9€");
}

static void test_line_ends(void)
{
    const char *text = "a\nb\r\nc\r\rd";
    g_autoptr(GString) out = g_string_new(NULL);
    tc_text_append_lines(out, text, strlen(text), "\r\n");
    g_assert_cmpstr(out->str, ==, "a\r\nb\r\nc\r\n\r\nd");
}

static void test_interned_names(void)
{
    g_autoptr(TcArena) arena = tc_arena_new();
    const char *first = tc_arena_intern(arena, "name");
    for (gsize size = 0; size < 20000; size += 997)
        memset(tc_arena_alloc(arena, size), 'x', size);
    g_assert_true(tc_arena_intern(arena, tc_arena_string(arena, "names", 4)) == first);
    g_assert_cmpstr(first, ==, "name");
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/base/text/for-people", test_for_people);
    g_test_add_func("/base/text/round-trip", test_mappings_round_trip);
    g_test_add_func("/base/text/beyond-latin1", test_typing_beyond_latin1);
    g_test_add_func("/base/text/line-ends", test_line_ends);
    g_test_add_func("/base/text/interned-names", test_interned_names);
    return g_test_run();
}
