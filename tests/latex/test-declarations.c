/* What .fd and .def files declare, and where. */
#include "latex/nfss.h"
#include "support/support.h"

typedef struct {
    TcDiagnostics *diagnostics;
    TcNfss *nfss;
    TcNfssListing *listing;
} Reading;

static void reading_clear(Reading *reading)
{
    tc_nfss_listing_free(reading->listing);
    tc_nfss_free(reading->nfss);
    tc_diagnostics_free(reading->diagnostics);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reading, reading_clear)

static Reading read_source(TcSource *source, const TcReadOptions *options)
{
    Reading reading = {.diagnostics = tc_diagnostics_new()};
    reading.nfss = tc_nfss_new(source, options, reading.diagnostics);
    reading.listing = g_str_has_suffix(source->name, ".fd") ? tc_nfss_read_fd(reading.nfss, source)
                                                            : tc_nfss_read_def(reading.nfss, source);
    return reading;
}

static Reading read_text(const char *name, const char *text)
{
    g_autoptr(TcSource) source = tc_source_new_from_text(name, text);
    return read_source(source, tc_test_options());
}

static Reading read_installed(const char *name)
{
    g_autofree char *path = tc_test_installed(name);
    g_autoptr(TcSource) source = tc_source_load(path, NULL);
    return read_source(source, tc_test_options());
}

static char *describe(const TcTextCommand *command)
{
    return g_strdup_printf("%s %s %s{%s} %d", tc_text_type_keyword(command->type), command->encoding,
                           command->name, command->argument ? command->argument : "", command->slot);
}

/* Both sides must have the same set of lines that begin with =. */
static void assert_same_lines(const char *document, GHashTable *ours)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autofree char *log = tc_scratch_run_tex(scratch, "latex", document);
    g_auto(GStrv) lines = g_strsplit(log, "\n", -1);
    g_autoptr(GHashTable) theirs = g_hash_table_new(g_str_hash, g_str_equal);
    for (char **line = lines; *line; line++) {
        if (**line != '=')
            continue;
        g_assert_cmpstr(g_hash_table_lookup(ours, *line + 1), ==, *line + 1);
        g_hash_table_add(theirs, *line + 1);
    }
    g_assert_cmpuint(g_hash_table_size(ours), ==, g_hash_table_size(theirs));
    g_assert_cmpuint(g_hash_table_size(ours), >, 50);
}

static void test_installed_encodings(void)
{
    static const char *const names[] = {"ot1enc.def", "t1enc.def", "ts1enc.def", "t2aenc.def", "ot2enc.def"};
    g_autoptr(GHashTable) ours = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GString) document = g_string_new(
        "\\makeatletter\\def\\tight#1 #2\\end{#1}"
        "\\def\\tell#1#2#3#4#5{\\wlog{=#1 #3 \\string#2{\\expandafter\\tight\\detokenize{#4 } \\end} \\number#5}}"
        "\\def\\DeclareTextSymbol#1#2{\\tell{symbol}{#1}{#2}{}}\\def\\DeclareTextAccent#1#2{\\tell{accent}{#1}{#2}{}}"
        "\\def\\DeclareTextComposite{\\tell{composite}}\n");
    for (gsize index = 0; index < G_N_ELEMENTS(names); index++) {
        g_auto(Reading) reading = read_installed(names[index]);
        tc_assert_diagnostics(reading.diagnostics, "");
        for (guint at = 0; at < reading.listing->commands->len; at++) {
            const TcTextCommand *command = g_ptr_array_index(reading.listing->commands, at);
            if (command->slot >= 0)
                g_hash_table_add(ours, describe(command));
        }
        g_string_append_printf(document, "\\input{%s}\n", names[index]);
    }
    assert_same_lines(g_string_append(document, "\\stop")->str, ours);
}

static void test_installed_families(void)
{
    static const char *const names[] = {"t1cmr.fd", "t1phv.fd", "t1lmtt.fd", "t2acmr.fd", "ot1qtm.fd"};
    g_autoptr(GHashTable) ours = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GString) document =
        g_string_new("\\makeatletter\\def\\DeclareFontFamily#1#2#3{}"
                     "\\def\\DeclareFontShape#1#2#3#4#5#6{\\wlog{=#1/#2/#3/#4#5}}\n");
    for (gsize index = 0; index < G_N_ELEMENTS(names); index++) {
        g_auto(Reading) reading = read_installed(names[index]);
        tc_assert_diagnostics(reading.diagnostics, "");
        for (guint at = 0; at < reading.listing->shapes->len; at++) {
            const TcNfssShape *shape = g_ptr_array_index(reading.listing->shapes, at);
            g_hash_table_add(ours, g_strconcat(shape->key, shape->spec, NULL));
        }
        g_string_append_printf(document, "{\\nfss@catcodes\\input{%s}}\n", names[index]);
    }
    assert_same_lines(g_string_append(document, "\\stop")->str, ours);
}

static void test_last_declaration_wins(void)
{
    static const char *const expected[] = {"symbol X \\a{} 2", "composite X \\b{\\i} 65",
                                           "command X \\c{} -1", "symbol-default ? \\a{} -1"};
    g_auto(Reading) reading =
        read_text("x.def", "\\DeclareFontEncoding{X}{}{}\\DeclareTextCommand\\a{X}[1]{#1}\n"
                           "\\DeclareTextSymbol\\a\\LastDeclaredEncoding{2}\\ProvideTextCommand\\a{X}{}\n"
                           "\\DeclareTextAccent\\b{X}{3}\\DeclareTextComposite\\b{X}{\\i}{`A}\n"
                           "\\UndeclareTextCommand\\b{X}\\ProvideTextCommand\\c{X}{}\n"
                           "\\DeclareTextSymbolDefault\\a{X}\n");
    tc_assert_diagnostics(reading.diagnostics, "");
    g_assert_cmpuint(reading.listing->commands->len, ==, G_N_ELEMENTS(expected));
    for (guint index = 0; index < G_N_ELEMENTS(expected); index++) {
        const TcTextCommand *command = g_ptr_array_index(reading.listing->commands, index);
        g_autofree char *text = describe(command);
        g_assert_cmpstr(text, ==, expected[index]);
        g_assert_cmpuint(tc_span_line(command->origin.span), ==, index + 2);
    }
}

static void test_origins(void)
{
    g_auto(Reading) reading = read_text("xy.fd", "\\def\\make#1{\\DeclareFontShape{X}{y}{#1}{n}{<->a}{}}\n"
                                                 "\\make{bm}\n"
                                                 "\\DeclareFontShape{X}{y}{m}{n}{<5> <6> gen * b\n"
                                                 "  <7-9.5> s * [.9] c}{}\n");
    tc_assert_diagnostics(reading.diagnostics, "");
    const TcNfssShape *made = g_ptr_array_index(reading.listing->shapes, 0);
    g_assert_cmpstr(made->key, ==, "X/y/b/n");
    g_assert_cmpuint(tc_span_line(made->origin.span), ==, 1);
    g_assert_cmpuint(tc_span_line(made->origin.site), ==, 2);

    const TcNfssShape *written = g_ptr_array_index(reading.listing->shapes, 1);
    g_assert_cmpuint(written->range_count, ==, 3);
    g_assert_cmpstr(written->ranges[0].function, ==, "gen");
    g_assert_cmpint(written->ranges[2].high, ==, 19 * TC_POINT / 2);
    g_autofree char *text = tc_span_text(written->ranges[2].span);
    g_assert_cmpstr(text, ==, "<7-9.5> s * [.9] c");
}

static void test_faults(void)
{
    static const char *const cases[][3] = {
        {"x.fd", "\\DeclareFontShape{X}{y}{m}{n}{<->a}{}", "unknown-family@1:1"},
        {"xy.fd", "\\DeclareFontShape{X}{y}{m}{n}{<ten>a<->b}{}", "bad-size@1:31"},
        {"xy.fd", "\\DeclareFontShape{X}{y}{m}{n}{cmr10}{}", "bad-size-list@1:31"},
        {"xy.fd", "\\DeclareFontShape{X}{y}{m}{n}{<->\\relax a}{}", "bad-size-list@1:34"},
        {"xy.fd", "\\DeclareFontShape{X}{y}{m}{n}{<->a", "runaway-argument@1:1"},
        {"x.def", "\\DeclareFontSubstitution{X}{y}{m}{n}", "unknown-encoding@1:1"},
        {"x.def", "\\DeclareTextSymbol\\a{T1}{256}", "bad-slot@1:25"},
        {"x.def", "\\DeclareTextCommand{a}{T1}{b}", "missing-name@1:1"},
        {"x.def", "\\def\\a{\\DeclareFontFamily{T1}{y}{}\\a}\\a", "limit@1:38"},
    };
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        g_auto(Reading) reading = read_text(cases[index][0], cases[index][1]);
        tc_assert_diagnostics(reading.diagnostics, cases[index][2]);
    }
}

static void test_without_tex(void)
{
    g_autoptr(TcLookup) lookup = tc_test_lookup_without_tex();
    g_autoptr(TcSource) source = tc_source_new_from_text("t1y.fd", "\\DeclareFontShape{T1}{y}{m}{n}{<->a}{}");
    const TcReadOptions options = {.lookup = lookup};
    g_auto(Reading) reading = read_source(source, &options);
    tc_assert_diagnostics(reading.diagnostics, "kernel@1:1");
    g_assert_cmpuint(reading.listing->shapes->len, ==, 1);
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/latex/declarations/installed-encodings", test_installed_encodings);
    g_test_add_func("/latex/declarations/installed-families", test_installed_families);
    g_test_add_func("/latex/declarations/last-wins", test_last_declaration_wins);
    g_test_add_func("/latex/declarations/origins", test_origins);
    g_test_add_func("/latex/declarations/faults", test_faults);
    g_test_add_func("/latex/declarations/without-tex", test_without_tex);
    return g_test_run();
}
