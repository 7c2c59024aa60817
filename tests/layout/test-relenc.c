/* relenc's searches and what they set, judged by LaTeX with the real package. */
#include "judge.h"

static const char preamble[] = "\\RequirePackage{relenc}";

/* Also writes the file, for LaTeX. The families' files are found beside it. */
static void use_encoding(TcBench *bench, const char *text)
{
    g_autoptr(TcSource) source = tc_scratch_source(bench->scratch, "lzvenc.def", text);
    tc_typesetter_use_def(bench->typesetter, source);
}

static TcVariantSearch *search_in(TcBench *bench, const char *font, const char *command, const char *argument)
{
    g_autoptr(TcFontRequest) request = tc_font_request_parse(font, NULL, NULL);
    return tc_typesetter_search(bench->typesetter, request, command, argument);
}

static TcFontVariants *variants_of(TcBench *bench, const char *font)
{
    g_autoptr(TcFontRequest) request = tc_font_request_parse(font, NULL, NULL);
    return tc_typesetter_variants(bench->typesetter, request);
}

static void assert_search(TcBench *bench, const char *font, const char *command, const char *argument,
                          const char *expected)
{
    g_autoptr(TcVariantSearch) search = search_in(bench, font, command, argument);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint index = 0; index < search->probes->len; index++) {
        const TcVariantProbe *probe = &g_array_index(search->probes, TcVariantProbe, index);
        g_string_append_printf(text, "%s%s%s ", probe->resumed ? "+" : "", probe->name,
                               probe->defined ? "!" : "");
    }
    g_string_append_printf(text, "%s %d", tc_variant_outcome_keyword(search->outcome), search->slot);
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_installed_searches(void)
{
    g_autoptr(TcBench) bench = tc_bench_new("");
    assert_search(bench, "T1R/zcm/m/n", "\\v", "C",
                  "T1R/zcm/m/n\\v T1R/zcm/?/n\\v T1R/zcm/?/?\\v T1R/?/?/?\\v! composite 131");
    assert_search(bench, "T1R/zcm/m/a", "\\v", "C", "T1R/zcm/m/a\\v T1R/zcm/?/a\\v! accent 7");
    assert_search(bench, "T1R/zcm/bx/a", "\\v", "D",
                  "T1R/zcm/bx/a\\v T1R/zcm/?/a\\v! +T1R/zcm/?/?\\v +T1R/?/?/?\\v! composite 132");
    assert_search(
        bench, "T1R/zcm/m/n", "\\'", "C",
        "T1R/zcm/m/n\\\\'-C T1R/zcm/?/n\\\\'-C T1R/zcm/?/?\\\\'-C T1R/?/?/?\\\\'-C \\T1\\'-C! composite 130");
    assert_search(bench, "T1R/zcm/m/n", "\\ss", NULL, "symbol 255");
    assert_search(bench, "T1/cmr/m/n", "\\\"", "\\i", "composite 239");
    assert_search(bench, "OT1/cmr/m/n", "\\DH", NULL, "error -1");
    assert_search(bench, "T1R/zcm/m/n", "\\textbf", NULL, "command -1");
    assert_search(bench, "T1R/zcm/m/n", "\\{", NULL, "command -1");
}

/* The letters around a command show that a search breaks the kern before it, but not the one after. */
static void test_installed_text(gconstpointer font)
{
    g_autoptr(TcBench) bench = tc_bench_new(preamble);
    g_autoptr(TcFontVariants) variants = variants_of(bench, font);
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    g_assert_cmpuint(variants->uses->len, >, 60);
    for (guint index = 0; index < variants->uses->len; index++) {
        const TcVariableUse *use = &g_array_index(variants->uses, TcVariableUse, index);
        g_ptr_array_add(texts, g_strdup_printf("V%s A", use->sample));
    }
    g_ptr_array_add(texts, g_strdup("Příliš \\v C {\\fontshape{a}\\selectfont \\v C\\u\\i} \\textbf{Ł}"));
    tc_bench_judge(bench, font, texts);
}

static void test_trace(void)
{
    g_autoptr(TcBench) bench = tc_bench_new("");
    g_autoptr(TcLine) line = tc_bench_set(bench, "T1R/zcm/m/a", "\\v{D}");
    g_autoptr(TcVariantSearch) search = search_in(bench, "T1R/zcm/m/a", "\\v", "D");
    g_autoptr(TcTrail) trail = tc_trail_new();
    tc_assert_diagnostics(line->diagnostics, "");
    tc_line_trace(line, 0, trail);
    g_assert_cmpuint(tc_trail_length(search->trail), ==, 7);
    for (guint index = 0; index < tc_trail_length(search->trail); index++) {
        const TcFontLink *traced = tc_trail_get(trail, index + 1);
        const TcFontLink *searched = tc_trail_get(search->trail, index);
        g_assert_cmpstr(traced->subject, ==, searched->subject);
        g_assert_cmpstr(traced->reason, ==, searched->reason);
        g_assert_nonnull(traced->span.source);
        g_assert_cmpuint(traced->span.start, ==, searched->span.start);
    }
    g_autofree char *declaration = tc_span_text(search->variant->call.whole);
    g_assert_cmpstr(declaration, ==, "\\DefineTextVariantComposition{\\v}{T1R}{}{}{}{D}{132}");
}

static int listed_slot(TcBench *bench, const char *font, const char *usage)
{
    g_autoptr(TcFontRequest) request = tc_font_request_parse(font, NULL, NULL);
    const GArray *entries = tc_typesetter_commands(bench->typesetter, request);
    int slot = 0;
    guint count = 0;
    for (guint index = 0; index < entries->len; index++) {
        const TcCommandEntry *entry = &g_array_index(entries, TcCommandEntry, index);
        if (g_str_equal(entry->usage, usage)) {
            slot = entry->slot;
            count++;
        }
    }
    g_assert_cmpuint(count, ==, 1);
    return slot;
}

static void test_command_list(void)
{
    g_autoptr(TcBench) bench = tc_bench_new("");
    g_assert_cmpint(listed_slot(bench, "T1R/zcm/m/n", "\\v{C}"), ==, 131);
    g_assert_cmpint(listed_slot(bench, "T1R/zcm/m/a", "\\v{C}"), ==, -1);
    g_assert_cmpint(listed_slot(bench, "T1R/zcm/m/n", "\\'{C}"), ==, 130);
    g_assert_cmpint(listed_slot(bench, "T1R/zcm/m/a", "\\v{}"), ==, 7);
    g_assert_cmpint(listed_slot(bench, "T1R/zcm/m/a", "\\L"), ==, 138);
}

#define ENCODING                                                                                             \
    "\\DeclareFontEncoding{LZV}{}{}\\DeclareFontSubstitution{LZV}{zva}{m}{n}\n"                              \
    "\\DeclareFontFamily{LZV}{zva}{}\\DeclareFontShape{LZV}{zva}{m}{n}{<->ecrm1000}{}\n"
#define PATH "\\SetEncodingSearchPath{LZV}{{\\cf@encoding/\\f@family/?/?}{\\cf@encoding/?/?/?}}\n"

static void assert_failure(const char *declarations, const char *command, const char *argument,
                           const char *code)
{
    g_autoptr(TcBench) bench = tc_bench_new("");
    use_encoding(bench, declarations);
    g_autofree char *text = g_strdup_printf("a%s{%s}b", command, argument ? argument : "");
    g_autoptr(TcLine) line = tc_bench_set(bench, "LZV/zva/m/n", text);
    g_autoptr(TcVariantSearch) search = search_in(bench, "LZV/zva/m/n", command, argument);
    g_assert_nonnull(tc_diagnostics_find(line->diagnostics, code));
    g_assert_nonnull(tc_diagnostics_find(search->diagnostics, code));
    g_assert_cmpint(search->outcome, ==, TC_OUTCOME_ERROR);
    g_assert_cmpint(g_array_index(line->items, TcLineItem, line->items->len - 1).slot, ==, 'b');
}

static void test_failures(void)
{
    assert_failure(ENCODING "\\DeclareTextVariableSymbol{\\zz}{LZV}{1}", "\\zz", NULL, "no-search-path");
    assert_failure(ENCODING PATH "\\DeclareTextVariableCommandNoDefault{\\zz}{LZV}", "\\zz", NULL,
                   "no-variant");
    assert_failure(ENCODING PATH
                   "\\DeclareTextAccent{\\v}{LZV}{7}\\DeclareVariableTextComposition{\\v}{LZV}{c}"
                   "\\DeclareVariableTextComposition{\\v}{LZV}{c}",
                   "\\v", "c", "variant-loop");

    g_autoptr(TcBench) bench = tc_bench_new("");
    use_encoding(bench, ENCODING PATH "\\DeclareTextVariableCommand{\\zz}{LZV}{\\zz}");
    g_autoptr(TcLine) line = tc_bench_set(bench, "LZV/zva/m/n", "\\zz");
    g_assert_nonnull(tc_diagnostics_find(line->diagnostics, "limit"));
}

static void test_unusual_declarations(void)
{
    g_autoptr(TcBench) bench = tc_bench_new(preamble);
    use_encoding(
        bench, ENCODING PATH
        "\\expandafter\\let\\csname LZV/zvb-path\\expandafter\\endcsname\\csname LZV-path\\endcsname\n"
        "\\SetEncodingSearchPath{LZV}{{\\cf@encoding/\\ifx\\f@shape\\@empty x\\else zva\\fi/?/?}}\n"
        "\\ProvideTextVariableCommand{\\zz}{\\LastDeclaredEncoding}[2][d]{#1#2}\n"
        "\\DeclareTextVariableAccent{\\v}{LZV}{7}\\DeclareTextSymbol{\\i}{LZV}{25}\n"
        "\\DeclareTextComposite{\\v}{LZV}{\\i}{200}\\DeclareVariableTextComposition{\\v}{LZV}{\\string\\i}\n"
        "\\DeclareVariableTextComposition{\\v}{LZV}{c}\\DefineTextUncomposedVariant{\\v}{LZV}{}{}{}{c}\n");
    tc_scratch_write(
        bench->scratch, "lzvzvb.fd",
        "\\DeclareFontFamily{LZV}{zvb}{\\DefineTextSymbolVariant{\\\\v-\\@backslashchar i}{LZV}{zvb}{}{}{201}}\n"
        "\\DeclareFontShape{LZV}{zvb}{m}{n}{<->ecbx1000}{}\n"
        "\\NewTextCommandVariant{\\zz}{LZV}{zvb}{}{}{first}\n"
        "{\\escapechar=92\\relax\\RenewTextCommandVariant{\\zz}{LZV}{zvb}{}{}[2][e]{#2#1}}\n"
        "\\DefineTextVariantComposition{\\v}{LZV}{zvb}{}{}{c}{202}\n");
    g_autoptr(GPtrArray) texts = g_ptr_array_new();
    g_ptr_array_add(texts, (gpointer) "\\zz x \\zz[y]x \\v\\i \\v c \\v x \\v{}");
    tc_bench_judge(bench, "LZV/zvb/m/n", texts);
    assert_search(bench, "LZV/zvb/m/n", "\\v", "\\i", "LZV/zvb/?/?\\\\v-\\i! composite 201");
    assert_search(bench, "LZV/zvb/m/n", "\\v", "c",
                  "LZV/zvb/?/?\\\\v-c LZV/?/?/?\\\\v-c! LZV/zvb/?/?\\v! composite 202");
    assert_search(bench, "LZV/zva/m/n", "\\v", "x", "LZV/zva/?/?\\v error -1");
}

/* \begin{document} reads the default family's file with an escape character, so the option is kept there. */
static void test_option_in_default_family(void)
{
    g_autoptr(TcBench) bench = tc_bench_new(preamble);
    use_encoding(bench, "\\DeclareFontEncoding{LZV}{}{}\\DeclareFontSubstitution{LZV}{zva}{m}{n}\n" PATH
                        "\\DeclareTextVariableSymbol{\\zz}{LZV}{1}\n");
    tc_scratch_write(bench->scratch, "lzvzva.fd",
                     "\\DeclareFontFamily{LZV}{zva}{}\\DeclareFontShape{LZV}{zva}{m}{n}{<->ecrm1000}{}\n"
                     "\\NewTextCommandVariant{\\zz}{LZV}{zva}{}{}[1][d]{#1}\n");
    g_autoptr(GPtrArray) texts = g_ptr_array_new();
    g_ptr_array_add(texts, (gpointer) "\\zz x \\zz[y]x");
    tc_bench_judge(bench, "LZV/zva/m/n", texts);
}

/* Generated encodings */

enum { SYMBOLS = 3, COMMANDS = 6 };
static const char *const commands[COMMANDS] = {"\\L", "\\ss", "\\zsign", "\\v", "\\'", "\\zhat"};
static const char *const letters[] = {"c", "S", "z", "q"};

#define PICK(random, list) (list)[g_rand_int_range(random, 0, G_N_ELEMENTS(list))]

static void write_path(GRand *random, GString *out)
{
    static const char *const blocks[] = {"\\cf@encoding / \\f@family / \\f@series / \\f@shape",
                                         "\\cf@encoding/\\f@family/?/\\f@shape",
                                         "\\cf@encoding/\\f@family/?/?",
                                         "\\cf@encoding/?/\\f@series/?",
                                         "LZV/?/?/?",
                                         "\\RE@convert@nfss{T1}",
                                         "\\RE@convert@nfss{?}"};
    const gsize shift =
        g_rand_int_range(random, 0, 4) ? 0 : g_rand_int_range(random, 0, G_N_ELEMENTS(blocks));
    g_string_append(out, "{\n");
    for (gsize index = 0; index < G_N_ELEMENTS(blocks); index++)
        if (g_rand_int_range(random, 0, 6))
            g_string_append_printf(out, "  {%s}\n", blocks[(index + shift) % G_N_ELEMENTS(blocks)]);
    g_string_append(out, "}\n");
}

static void write_declarations(GRand *random, guint number, GString *out)
{
    const char *command = commands[number];
    const char *kind = number < SYMBOLS ? "Symbol" : "Accent";
    const int choice = g_rand_int_range(random, 0, 6);
    if (choice < 3)
        g_string_append_printf(out, "\\DeclareText%s%s{%s}{LZV}{%u}\n", choice ? "Variable" : "", kind,
                               command, number);
    else if (choice < 5)
        g_string_append_printf(out, "\\DeclareTextVariableCommandNoDefault{%s}{LZV}\n", command);
    if (choice >= 4)
        g_string_append_printf(out, "\\%sTextVariableCommand{%s}{LZV}%s\n",
                               choice == 4 ? "Provide" : "Declare", command,
                               number < SYMBOLS ? "{fi}" : "[1]{(#1)}");
    for (gsize index = 0; number >= SYMBOLS && index + 1 < G_N_ELEMENTS(letters); index++) {
        if (g_rand_int_range(random, 0, 4) == 0)
            g_string_append_printf(out, "\\DeclareTextComposite{%s}{LZV}{%s}{%d}\n", command, letters[index],
                                   g_rand_int_range(random, 128, 256));
        if (g_rand_int_range(random, 0, 3) == 0)
            g_string_append_printf(out, "\\DeclareVariableTextComposition{%s}{LZV}{%s}\n", command,
                                   letters[index]);
    }
}

static void write_variant(GRand *random, const char *family, GString *out)
{
    static const char *const series[] = {"", "", "", "m", "b"};
    static const char *const shapes[] = {"", "", "n", "it"};
    const int number = g_rand_int_range(random, 0, COMMANDS);
    const char *letter = letters[g_rand_int_range(random, 0, G_N_ELEMENTS(letters) - 1)];
    const int slot = g_rand_int_range(random, 128, 256);
    const char *own_series = PICK(random, series);
    g_autofree char *font = g_strdup_printf("{LZV}{%s}{%s}{%s}", family, own_series, PICK(random, shapes));
    g_autofree char *head = g_strdup_printf("{%s}%s", commands[number], font);
    const int choice = g_rand_int_range(random, 0, number < SYMBOLS ? 4 : 12);
    if (choice == 0)
        g_string_append_printf(out, "\\DefineTextCommandVariant%s%s\n", head,
                               number < SYMBOLS ? "{AV}" : "#1{#1!}");
    else if (choice == 1)
        g_string_append_printf(out, "\\%sTextCommandVariant%s%s\n", *family && slot % 2 ? "New" : "Provide",
                               head, number < SYMBOLS ? "{ff}" : "[1]{#1?}");
    else if (choice < 4)
        g_string_append_printf(out, "\\DefineText%sVariant%s{%d}\n", number < SYMBOLS ? "Symbol" : "Accent",
                               head, slot % 13);
    else if (choice < 7)
        g_string_append_printf(out, "\\DefineTextVariantComposition%s{%s}{\"%X}\n", head, letter,
                               (guint)slot);
    else if (choice == 7)
        g_string_append_printf(out, "\\DefineTextVariantCompositionCommand%s{%s}{To}\n", head, letter);
    else if (choice == 8)
        g_string_append_printf(out, "\\DefineTextCompositionVariant%s{%s}{%d}\n", head, letter, slot);
    else if (choice == 9)
        g_string_append_printf(out, "\\DefineTextSymbolVariant{\\%s-%s}%s{%d}\n", commands[number], letter,
                               font, slot);
    else
        g_string_append_printf(out, "\\DefineTextUncomposedVariant%s{%s}\n", head, letter);
}

static void write_files(TcBench *bench, GRand *random, gboolean define_first)
{
    g_autoptr(GString) fd = g_string_new("\\DeclareFontFamily{LZV}{zvb}{}\n"
                                         "\\DeclareFontShape{LZV}{zvb}{m}{n}{<->ecrm1000}{}\n"
                                         "\\DeclareFontShape{LZV}{zvb}{b}{n}{<->ecbx1000}{}\n");
    if (g_rand_boolean(random))
        write_path(random, g_string_append(fd, "\\SetFamilySearchPath{LZV}{zvb}"));
    for (guint count = 0; count < 40; count++)
        write_variant(random, "zvb", fd);
    tc_scratch_write(bench->scratch, "lzvzvb.fd", fd->str);

    g_autoptr(GString) def = g_string_new(ENCODING "\\SetEncodingSearchPath{LZV}");
    write_path(random, def);
    for (guint number = 0; number < COMMANDS; number++)
        write_declarations(random, number, def);
    for (guint count = 0; count < 15; count++)
        write_variant(random, "", def);
    use_encoding(bench, g_string_append(def, define_first ? "\\ActivateDefineFirst" : "")->str);
}

/* From TeX's trace of macros: each block that a search takes up, each error, and a line end for each use. */
static char *read_blocks(const char *log)
{
    g_autoptr(GRegex) pattern = g_regex_new(
        "^\\\\RE@(?:first@)?(?:comp@)?read@spath #1.*\\n#1<-(?!\\\\RE@var@not)(.*)$|^=(error|end)$",
        G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    GString *blocks = g_string_new(NULL);
    for (g_regex_match(pattern, log, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *found = g_match_info_fetch(match, g_match_info_get_match_count(match) - 1);
        g_string_append_printf(blocks, g_str_equal(found, "end") ? "%s\n" : "{%s}", found);
    }
    g_string_replace(blocks, " ", "", 0);
    return g_string_free(blocks, FALSE);
}

static void expect_blocks(const TcVariantSearch *search, const TcSearchPath *path, GString *expected)
{
    for (guint index = 0; index < search->probes->len; index++)
        g_string_append_printf(expected, "{%s}",
                               path->blocks[g_array_index(search->probes, TcVariantProbe, index).block].text);
    g_string_append(expected, search->outcome == TC_OUTCOME_ERROR ? "{error}end\n" : "end\n");
}

static void assert_sets_result(TcBench *bench, const char *font, const char *text,
                               const TcVariantSearch *search)
{
    g_autoptr(TcLine) line = tc_bench_set(bench, font, text);
    g_assert_cmpint(tc_diagnostics_count(line->diagnostics, TC_ERROR) > 0, ==,
                    search->outcome == TC_OUTCOME_ERROR);
    guint first = 0;
    while (search->slot >= 0 && g_array_index(line->items, TcLineItem, first).kind != TC_ITEM_CHAR)
        first++;
    if (search->slot >= 0)
        g_assert_cmpint(g_array_index(line->items, TcLineItem, first).slot, ==, search->slot);
}

static void test_generated(gconstpointer data)
{
    static const char *const fonts[] = {"LZV/zvb/m/n", "LZV/zvb/b/n", "LZV/zvb/m/it", "LZV/zvc/b/it"};
    const guint stream = GPOINTER_TO_UINT(data);
    const gboolean define_first = stream % 3 == 0;
    const char *font = fonts[stream % G_N_ELEMENTS(fonts)];
    g_autoptr(GRand) random = tc_test_random(stream);
    g_autoptr(TcBench) bench = tc_bench_new(preamble);
    write_files(bench, random, define_first);

    g_auto(GStrv) parts = g_strsplit(font, "/", -1);
    g_autoptr(TcFontVariants) variants = variants_of(bench, font);
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GString) expected = g_string_new(NULL);
    g_autoptr(GString) job = g_string_new(NULL);
    g_string_printf(
        job,
        "\\documentclass{article}\\makeatletter%s\\input{lzvenc.def}\\begin{document}\n"
        "\\def\\TextSymbolUnavailable#1{\\wlog{=error}}\\def\\PackageError#1#2#3{\\wlog{=error}}\n"
        "\\def\\use#1{{\\tracingmacros=1 \\setbox0\\hbox{#1}}\\wlog{=end}}\\usefont{LZV}{%s}{%s}{%s}\n",
        preamble, parts[1], parts[2], parts[3]);
    for (guint number = 0; number < COMMANDS; number++) {
        /* DefineFirst makes one use of a command tell on the next. */
        const gsize count = number < SYMBOLS || define_first ? 1 : G_N_ELEMENTS(letters);
        for (gsize index = 0; index < count; index++) {
            const char *letter = number < SYMBOLS ? NULL : letters[index];
            g_autofree char *text = g_strdup_printf("%s %s", commands[number], letter ? letter : "");
            g_autoptr(TcVariantSearch) search = search_in(bench, font, commands[number], letter);
            g_assert_cmpint(search->again != NULL, ==, define_first);
            for (const TcVariantSearch *use = search; use; use = use->again) {
                expect_blocks(use, variants->path, expected);
                g_string_append_printf(job, "\\use{%s}\n", text);
            }
            assert_sets_result(bench, font, text, search);
            if (search->outcome != TC_OUTCOME_ERROR)
                g_ptr_array_add(texts, g_strdup_printf("f%sAf%si", text, text));
        }
    }
    g_autofree char *log =
        tc_scratch_run_tex(bench->scratch, "latex", g_string_append(job, "\\end{document}")->str);
    g_autofree char *blocks = read_blocks(log);
    g_assert_cmpstr(expected->str, ==, blocks);
    g_ptr_array_add(texts, g_strdup("end"));
    tc_bench_judge(bench, font, texts);
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/relenc/installed/searches", test_installed_searches);
    g_test_add_data_func("/relenc/installed/text-n", "T1R/zcm/m/n", test_installed_text);
    g_test_add_data_func("/relenc/installed/text-a", "T1R/zcm/m/a", test_installed_text);
    g_test_add_func("/relenc/trace", test_trace);
    g_test_add_func("/relenc/command-list", test_command_list);
    g_test_add_func("/relenc/failures", test_failures);
    g_test_add_func("/relenc/unusual-declarations", test_unusual_declarations);
    g_test_add_func("/relenc/option-in-default-family", test_option_in_default_family);
    for (guint stream = 0; stream < 8; stream++) {
        g_autofree char *name = g_strdup_printf("/relenc/generated/%u", stream);
        g_test_add_data_func(name, GUINT_TO_POINTER(stream), test_generated);
    }
    return g_test_run();
}
