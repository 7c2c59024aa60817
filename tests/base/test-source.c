#include "base/limits.h"
#include "support/support.h"

#include <sys/stat.h>
#include <unistd.h>

#define SOURCE_OF(literal) source_of(literal, sizeof(literal) - 1)

static TcSource *source_of(const char *data, gsize size)
{
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    return tc_source_new("test", NULL, bytes);
}

static void assert_position(const TcSource *source, guint offset, guint line, guint column)
{
    g_assert_cmpuint(tc_source_position(source, offset).line, ==, line);
    g_assert_cmpuint(tc_source_position(source, offset).column, ==, column);
}

static void test_line_ends(void)
{
    static const char *const newlines[] = {"\n", "\r\n", "\r"};
    for (gsize index = 0; index < G_N_ELEMENTS(newlines); index++) {
        const char *newline = newlines[index];
        g_autofree char *text = g_strjoin(newline, "ab", "", "cd", NULL);
        g_autoptr(TcSource) source = tc_source_new_from_text("test", text);
        const guint last = (guint)(strchr(text, 'c') - text);
        g_assert_cmpstr(tc_source_newline(source), ==, newline);
        g_assert_cmpuint(tc_source_line_end(source, 0), ==, 2);
        g_assert_cmpuint(tc_source_next_line(source, tc_source_next_line(source, 1)), ==, last);
        g_assert_cmpuint(tc_source_next_line(source, last), ==, source->size);
        g_assert_cmpuint(tc_source_line_start(source, last + 1), ==, last);
        assert_position(source, 2, 1, 3);
        assert_position(source, last + 1, 3, 2);
    }
}

static void test_marks_are_no_text(void)
{
    g_autoptr(TcSource) source = SOURCE_OF("\xEF\xBB\xBFxy\n\x1A");
    g_assert_cmpuint(source->text_start, ==, 3);
    g_assert_cmpuint(source->text_end, ==, 6);
    assert_position(source, 0, 1, 1);
    assert_position(source, 4, 1, 2);
}

static void test_empty(void)
{
    g_autoptr(TcSource) source = SOURCE_OF("");
    assert_position(source, 0, 1, 1);
    g_assert_cmpstr(tc_source_newline(source), ==, "\n");
    g_assert_null(tc_source_wide_encoding(source));
}

static void test_columns_count_characters(void)
{
    g_autoptr(TcSource) source = SOURCE_OF("\xC3\xA9\xE2\x82\xACx\n\xE9\xE9x");
    assert_position(source, 5, 1, 3);
    assert_position(source, 9, 2, 3);
}

static void assert_wide(TcSource *owned, const char *encoding)
{
    g_autoptr(TcSource) source = owned;
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_assert_false(tc_diagnostics_check_encoding(diagnostics, source));
    tc_assert_diagnostics(diagnostics, "wide-encoding@1:1");
    tc_assert_contains(tc_diagnostics_get(diagnostics, 0)->message, encoding);
}

static void test_wide_encodings(void)
{
    assert_wide(SOURCE_OF("\xFF\xFEx\0"), "UTF-16");
    assert_wide(SOURCE_OF("\xFE\xFF\0x"), "UTF-16");
    assert_wide(SOURCE_OF("x\0y\0"), "UTF-16");
    assert_wide(SOURCE_OF("\0x\0y"), "UTF-16");
    assert_wide(SOURCE_OF("\xFF\xFE\0\0x\0\0\0"), "UTF-32");
}

static void assert_unreadable(const char *path, int code)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(tc_source_load(path, &error));
    g_assert_error(error, G_IO_ERROR, code);
    tc_assert_contains(error->message, path);
}

static void test_loading(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcSource) source = tc_source_load(tc_scratch_write_bytes(scratch, "caf\xE9", "a\0b", 3), NULL);
    g_assert_cmpmem(source->data, (int)source->size, "a\0b", 3);
    g_assert_true(g_str_has_suffix(source->name, "café"));

    const char *fifo = tc_scratch_path(scratch, "pipe");
    const char *huge = tc_scratch_write(scratch, "huge", "");
    g_assert_no_errno(mkfifo(fifo, 0600));
    g_assert_no_errno(truncate(huge, TC_MAX_FILE_BYTES + 1));
    assert_unreadable(tc_scratch_path(scratch, "absent"), G_IO_ERROR_NOT_FOUND);
    assert_unreadable(scratch->path, G_IO_ERROR_NOT_REGULAR_FILE);
    assert_unreadable(fifo, G_IO_ERROR_NOT_REGULAR_FILE);
    assert_unreadable(huge, G_IO_ERROR_MESSAGE_TOO_LARGE);
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/base/source/line-ends", test_line_ends);
    g_test_add_func("/base/source/marks", test_marks_are_no_text);
    g_test_add_func("/base/source/empty", test_empty);
    g_test_add_func("/base/source/columns", test_columns_count_characters);
    g_test_add_func("/base/source/wide-encodings", test_wide_encodings);
    g_test_add_func("/base/source/loading", test_loading);
    return g_test_run();
}
