#include "base/limits.h"
#include "support/support.h"

static void test_format(void)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    TcSource *source = tc_source_new_from_text("a.etx", "one\ntwo");
    tc_diagnostics_add(diagnostics, TC_ERROR, "code", (TcSpan){source, 5, 6}, "bad %s", "\x1B\xE9");
    tc_diagnostics_add(diagnostics, TC_ERROR, "code", (TcSpan){source, 5, 6}, "a repeat");
    tc_source_unref(source);

    tc_assert_diagnostics(diagnostics, "code@2:2");
    g_autofree char *text = tc_diagnostic_format(tc_diagnostics_get(diagnostics, 0));
    g_assert_cmpstr(text, ==, "a.etx:2:2: error: bad ^^[é");
}

static void test_warnings_hide_no_error(void)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autofree char *text = g_strnfill(2 * TC_MAX_DIAGNOSTICS, 'x');
    g_autoptr(TcSource) source = tc_source_new_from_text("a.etx", text);
    for (guint at = 0; at < source->size; at++)
        tc_diagnostics_add(diagnostics, TC_WARNING, "flood", (TcSpan){source, at, at}, "%s", text);
    tc_diagnostics_add(diagnostics, TC_ERROR, "late", (TcSpan){source, 0, 0}, "an error");

    g_assert_cmpuint(tc_diagnostics_count(diagnostics, TC_WARNING), ==, TC_MAX_DIAGNOSTICS + 1);
    g_assert_cmpuint(strlen(tc_diagnostics_get(diagnostics, 0)->message), <, source->size);
    g_assert_nonnull(tc_diagnostics_find(diagnostics, "too-many"));
    g_assert_nonnull(tc_diagnostics_find(diagnostics, "late"));
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/base/diagnostics/format", test_format);
    g_test_add_func("/base/diagnostics/flood", test_warnings_hide_no_error);
    return g_test_run();
}
