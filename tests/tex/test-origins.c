/* Where tokens say that they come from. */
#include "support/reading.h"

static void append_span(GString *out, TcSpan span)
{
    g_autofree char *place = tc_span_describe(span);
    g_autofree char *text = tc_span_text(span);
    g_string_append_printf(out, "%s:%u<%s>", place, tc_source_position(span.source, span.start).column, text);
}

/* Notes its own span, that of its root, and that of its argument. */
static void run_probe(TcInvocation *call)
{
    GString *out = call->context;
    const TcToken root = tc_tex_root(call->tex, &call->token);
    TcSpan argument;
    append_span(out, tc_tex_span(call->tex, &call->token));
    append_span(g_string_append(out, " from "), tc_tex_span(call->tex, &root));
    if (tc_tex_argument_span(call->tex, &call->arguments[0], &argument))
        append_span(g_string_append(out, " with "), argument);
}

static void assert_origins(const char *text, const char *expected)
{
    static const TcCommand probe = {"probe", TC_ACTION, 1, run_probe, 0};
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcSource) source = tc_scratch_source(scratch, "a.tex", text);
    g_autoptr(TcReading) reading = tc_reading_new(TC_FORMAT_PLAIN);
    g_autoptr(GString) seen = g_string_new(NULL);
    tc_scratch_write(scratch, "b.tex", "\n\\def\\far{\\probe{b}}");
    tc_tex_add_commands(reading->tex, &probe, 1, seen);
    tc_tex_add_macros(reading->tex, "\\def\\ours{\\probe{built in}}");
    tc_reading_run(reading, source);
    tc_assert_diagnostics(reading->diagnostics, "");
    g_assert_cmpstr(seen->str, ==, expected);
}

static void test_straight(void)
{
    assert_origins("\r\n  \\probe {a %\r b}",
                   "a.tex:2:3<\\probe> from a.tex:2:3<\\probe> with a.tex:2:11<a %\r b>");
    assert_origins("\xEF\xBB\xBF\\pr^^6fbe ^^41",
                   "a.tex:1:1<\\pr^^6fbe> from a.tex:1:1<\\pr^^6fbe> with a.tex:1:11<^^41>");
}

static void test_macros(void)
{
    assert_origins("\\def\\a{\\probe{x}}\n\\def\\b{\\a}\n \\b", "a.tex:1:8<\\probe> from a.tex:3:2<\\b>");
    assert_origins("\\input b\n\\far", "b.tex:2:10<\\probe> from a.tex:2:1<\\far>");
    assert_origins("\\csname probe\\endcsname x",
                   "a.tex:1:1<\\csname> from a.tex:1:1<\\csname> with a.tex:1:25<x>");
    assert_origins("\\toks0={\\probe x}\n\\the\\toks0 ", "a.tex:1:9<\\probe> from a.tex:2:1<\\the>");
}

static void test_argument_keeps_its_origin(void)
{
    assert_origins("\\def\\a#1{\\probe#1}\n\\a{{name}}",
                   "a.tex:1:10<\\probe> from a.tex:2:1<\\a> with a.tex:2:5<name>");
}

static void test_our_macros_blame_the_caller(void)
{
    assert_origins("\\def\\a{\\ours}\n\\a", "a.tex:1:8<\\ours> from a.tex:2:1<\\a>");
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/tex/origins/straight", test_straight);
    g_test_add_func("/tex/origins/macros", test_macros);
    g_test_add_func("/tex/origins/argument", test_argument_keeps_its_origin);
    g_test_add_func("/tex/origins/our-macros", test_our_macros_blame_the_caller);
    return g_test_run();
}
