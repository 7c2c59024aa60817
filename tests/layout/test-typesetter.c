/* What the typesetter says about a line, and that no line affects the next. */
#include "judge.h"

#define SHAPE(name, sizes) "\\DeclareFontShape" name "{" sizes "}{}\n"

static const char demo[] = "\\DeclareFontFamily{OT1}{demo}{}\n" SHAPE("{OT1}{demo}{m}{n}", "<-> cmr10")
    SHAPE("{OT1}{demo}{m}{sc}", "<-> cmcsc10") SHAPE("{OT1}{demo}{bx}{n}", "<-> cmbx10")
        SHAPE("{OT1}{demo}{m}{sl}", "<-> sub*demo/m/n") SHAPE("{OT1}{demo}{m}{ui}", "<-> nosuchfont");

static void use(TcBench *bench, const char *name, const char *text)
{
    g_autoptr(TcSource) source = tc_scratch_source(bench->scratch, name, text);
    if (g_str_has_suffix(name, ".fd"))
        tc_typesetter_use_fd(bench->typesetter, source);
    else
        tc_typesetter_use_def(bench->typesetter, source);
}

/* `expected` has "font:slot" for each character and the label of each gap. */
static void assert_set(TcBench *bench, const char *font, const char *text, const char *expected,
                       const char *problems)
{
    g_autoptr(TcLine) line = tc_bench_set(bench, font, text);
    g_autoptr(GString) found = g_string_new(NULL);
    for (guint index = 0; index < line->items->len; index++) {
        const TcLineItem *item = &g_array_index(line->items, TcLineItem, index);
        if (item->kind == TC_ITEM_CHAR)
            g_string_append_printf(found, "%s:%d ", item->font->name, item->slot);
        else if (item->kind == TC_ITEM_GAP)
            g_string_append_printf(found, "%s ", item->label);
    }
    g_assert_cmpstr(g_strchomp(found->str), ==, expected);
    if (problems)
        tc_assert_diagnostics(line->diagnostics, problems);
}

static char *spell_trail(const TcTrail *trail)
{
    GString *text = g_string_new(NULL);
    for (guint index = 0; index < tc_trail_length(trail); index++) {
        const TcFontLink *link = tc_trail_get(trail, index);
        g_string_append_printf(text, "%s %s: %s\n", tc_link_kind_keyword(link->kind), link->subject,
                               link->reason);
    }
    return g_string_free(text, FALSE);
}

static void assert_trace(TcBench *bench, const char *font, const char *text, const char *part)
{
    g_autoptr(TcLine) line = tc_bench_set(bench, font, text);
    g_autoptr(TcTrail) trail = tc_trail_new();
    tc_line_trace(line, 0, trail);
    g_autofree char *spelled = spell_trail(trail);
    tc_assert_contains(spelled, part);
}

static void test_substitutions(void)
{
    g_autoptr(TcBench) bench = tc_bench_new("");
    use(bench, "any.fd", demo);
    assert_set(bench, "OT1/demo/b/n", "a", "cmr10:97", NULL);
    assert_set(bench, "OT1/demo/bx/sc", "a", "cmbx10:97", NULL);
    assert_set(bench, "OT1/demo/regular/sc", "a", "cmr10:97", NULL);
    assert_set(bench, "OT1/demo/m/n", "{\\bfseries\\scshape a}", "cmbx10:97", NULL);
    assert_set(bench, "OT1/demo/m/n", "{\\scshape\\bfseries a}", "cmr10:97", NULL);
    assert_set(bench, "T1/demo/bx/sc", "a", "ecrm1000:97", NULL);

    g_autoptr(TcFontRequest) request = tc_font_request_parse("OT1/demo/b/n", NULL, NULL);
    g_autoptr(TcFontChain) chain = tc_typesetter_resolve(bench->typesetter, request);
    g_autoptr(GPtrArray) shapes = tc_typesetter_shapes(bench->typesetter, request);
    static const char *const fonts[] = {"OT1/demo/m/n", "OT1/demo/m/sl", "OT1/demo/b/n", "OT1/demo/m/ui"};
    for (TcShapeStatus status = TC_SHAPE_REAL; status <= TC_SHAPE_BROKEN; status++) {
        g_autoptr(TcFontRequest) other = tc_font_request_parse(fonts[status], NULL, NULL);
        g_assert_cmpint(tc_typesetter_shape_status(bench->typesetter, other), ==, status);
    }

    /* Answers outlive the document that gave them. */
    assert_set(bench, "T1/lmtt/m/n", "-- ,, >>", "ec-lmtt10:21 ec-lmtt10:18 ec-lmtt10:20", "");
    assert_set(bench, "OT1/cmtt/m/n", "--", "cmtt10:45 cmtt10:45", "");
    g_assert_cmpuint(shapes->len, ==, 5);
    g_assert_cmpstr(((const TcNfssShape *)g_ptr_array_index(shapes, 2))->ranges[0].argument, ==, "cmbx10");
    g_assert_cmpstr(chain->selected->key, ==, "OT1/demo/m/n");
    g_assert_cmpstr(chain->missing_shape, ==, "OT1/demo/b/n");
    g_assert_cmpstr(chain->missing_sizes, ==, "<->ssub*demo/bx/n");
    const TcFontLink *link = &g_array_index(chain->links, TcFontLink, 1);
    tc_assert_contains(link->warning, "Font shape `OT1/demo/b/n' undefined, using `OT1/demo/m/n' instead");
    tc_assert_contains(link->advice, "OT1/demo/bx/n");
}

static void test_borrowing(void)
{
    static const char family[] = "\\DeclareFontFamily{T1}{own}{}\\DeclareFontFamily{TS1}{own}{}\n" SHAPE(
        "{T1}{own}{m}{n}", "<-> ec-lmr10") SHAPE("{TS1}{own}{m}{n}", "<-> ts1-lmr10");
    g_autoptr(TcBench) bench = tc_bench_new("");
    g_autoptr(TcBench) complete = tc_bench_new("\\DeclareEncodingSubset{TS1}{own}{0}");
    use(bench, "own.fd", family);
    use(complete, "own.fd", family);
    assert_set(bench, "T1/own/m/n", "\\textcelsius", "tcrm1000:137", "");
    assert_set(complete, "T1/own/m/n", "\\textcelsius", "ts1-lmr10:137", "");
    assert_set(bench, "T1/own/m/n", "\\guillemotright", "ec-lmr10:20", "");
    assert_set(bench, "OT1/cmr/m/n", "a\\guillemotright", "cmr10:97 \\guillemotright",
               "unavailable-command@1:2");
    assert_trace(bench, "OT1/cmr/m/n", "\\guillemotright", "unavailable in encoding OT1; it is in T1, ");
    assert_trace(bench, "OT1/cmr/m/n", "\\cyrzh", "T2A");
    assert_set(bench, "OT1/cmtt/m/n", "\\textless", "cmmi10:60", NULL);
    assert_trace(bench, "OT1/cmtt/m/n", "\\textless", "default OML/cmtt/m/n: ");
}

static void test_gaps(void)
{
    static const char *const font = "OT1/cmr/m/n";
    g_autoptr(TcBench) bench = tc_bench_new(
        "\\DeclareTextCommand\\odd{OT1}{x\\leaders\\hrule\\hfil y}\\DeclareUnicodeCharacter{2603}{\\odd}");
    assert_set(bench, font, "a\\odd b☃c", "cmr10:97 \\odd cmr10:98 ☃ cmr10:99", "not-set@1:2 not-set@1:8");
    assert_trace(bench, font, "\\odd", "OT1 defines it as x\\leaders\\hrule\\hfil y");
    assert_set(bench, font, "$a+b$$x^2$c", "$a+b$ $x^2$ cmr10:99", "not-set@1:1 not-set@1:6");
    assert_set(bench, font, "\\nosuch\\alpha 中\xff", "\\nosuch \\alpha 中 \uFFFD",
               "unknown-command@1:1 needs-math@1:8 unknown-character@1:15 invalid-utf8@1:16");
    assert_set(bench, font, "a\\char200 b", "cmr10:97 cmr10:98", "missing-character@1:2");
    assert_set(bench, "XX/cmr/m/n", "a", "", "unknown-encoding@1:1");
}

static void test_traces(void)
{
    g_autoptr(TcBench) bench = tc_bench_new("");
    assert_trace(bench, "OT1/cmr/m/n", "ffi", "input ffi: ");
    assert_trace(bench, "OT1/cmr/m/n", "ffi",
                 "ligature f(102) f(102): a ligature of cmr10 gives (11)\nligature (11) i(105): ");
    assert_trace(
        bench, "T1/lmr/m/n", "\\textbf{é}",
        "input é: as typed\ncommand é: U+00E9 stands for \\@tabacckludge'e\ncommand \\'{e}: T1 has it in slot 233\nswitch T1/lmr/b/n/10: ");
    assert_trace(bench, "T1/lmr/m/n", "\\\"{a}b", "input \\\"{a}: ");
    assert_trace(bench, "T1/lmr/m/n", "$\\alpha$", "slot 11 of the symbol font letters");

    const int slots[] = {'f', 'i', -1, 'A', 'V'};
    g_autoptr(TcLine) direct =
        tc_line_from_slots(bench->fonts, tc_font_set_get(bench->fonts, "cmr10", (TcSpan){0}), 10 * TC_POINT,
                           slots, G_N_ELEMENTS(slots));
    g_autoptr(TcLine) line = tc_bench_set(bench, "OT1/cmr/m/n", "fi AV");
    g_autofree char *found = tc_line_spell(direct);
    g_autofree char *expected = tc_line_spell(line);
    g_assert_cmpstr(found, ==, expected);
}

static void test_given_texts(void)
{
    g_autoptr(TcBench) bench = tc_bench_new("");
    assert_set(bench, "OT1/cmr/m/n", "\\ss\\textit{a}", "cmr10:25 cmti10:97", "");
    use(bench, "copy.fd", "\\DeclareFontFamily{OT1}{cmr}{}" SHAPE("{OT1}{cmr}{m}{n}", "<-> beside"));
    use(bench, "copy.def", "\\DeclareFontEncoding{OT1}{}{}\\DeclareTextSymbol\\ss{OT1}{65}");
    g_autofree char *path = tc_test_installed("cmss10.tfm");
    g_autoptr(TcSource) metrics = tc_source_load(path, NULL);
    tc_scratch_write_bytes(bench->scratch, "beside.tfm", metrics->data, metrics->size);
    assert_set(bench, "OT1/cmr/m/n", "\\ss\\textit{a}", "beside:65 beside:97", NULL);
}

static void test_scanned_text(void)
{
    g_autoptr(TcBench) bench = tc_bench_new("");
    use(bench, "any.fd",
        "\\DeclareFontFamily{OT1}{demo}{}\\escapechar=92\\catcode32=9\\relax\\scantokens{" SHAPE(
            "{OT1}{demo}{m}{n}", "<-> cmr10") "}");
    g_autoptr(TcFontRequest) request = tc_font_request_parse("OT1/demo/m/n", NULL, NULL);
    g_autoptr(TcFontChain) chain = tc_typesetter_resolve(bench->typesetter, request);
    assert_set(bench, "T1/lmr/m/n", "a", "ec-lmr10:97", "");
    g_autofree char *text = tc_span_text(chain->selected->origin.span);
    g_assert_cmpstr(text, ==, "\\DeclareFontShape");
}

static void test_commands(void)
{
    static const struct {
        const char *usage;
        TcCommandReach reach;
        int slot;
        gunichar character;
        const char *summary, *trace;
    } rows[] = {
        {"\\ss", TC_REACH_OWN, 25, 0xDF, "slot 25", "OT1 has it in slot 25"},
        {"\\c{}", TC_REACH_OWN, -1, 0, "builds boxes", "\\ooalign"},
        {"\\textyen", TC_REACH_DEFAULT, -1, 0xA5, "borrowed from TS1", "TS1 has it in slot 165"},
        {"\\dh", TC_REACH_UNAVAILABLE, -1, 0xF0, "only in T1", "unavailable in encoding OT1"},
        {"\\alpha", TC_REACH_MATH, -1, 0, "slot 11 of OML/cmm/m/it", "symbol font letters"},
        {"\\mathbf", TC_REACH_MATH, -1, 0, "OT1/cmr/bx/n", "math version normal"},
    };
    g_autoptr(TcBench) bench = tc_bench_new("");
    g_autoptr(TcFontRequest) request = tc_font_request_parse("OT1/cmr/m/n", NULL, NULL);
    const GArray *entries = tc_typesetter_commands(bench->typesetter, request);
    for (gsize row = 0; row < G_N_ELEMENTS(rows); row++) {
        guint index = 0;
        while (index < entries->len &&
               !g_str_equal(g_array_index(entries, TcCommandEntry, index).usage, rows[row].usage))
            index++;
        g_assert_cmpuint(index, <, entries->len);
        const TcCommandEntry *entry = &g_array_index(entries, TcCommandEntry, index);
        g_autoptr(TcTrail) trail = tc_trail_new();
        tc_typesetter_trace_command(bench->typesetter, request, entry, trail);
        g_autofree char *spelled = spell_trail(trail);
        g_assert_cmpint(entry->reach, ==, rows[row].reach);
        g_assert_cmpint(entry->slot, ==, rows[row].slot);
        g_assert_cmpuint(entry->character, ==, rows[row].character);
        tc_assert_contains(entry->summary, rows[row].summary);
        tc_assert_contains(spelled, rows[row].trace);
    }
}

static const char sample[] =
    "of\\/fice. é \\textbf{\\ss\\c{c}} \\textsw{$\\alpha$}\\LaTeX\\cyrzh\\ifvoid0 \\textcelsius\\fi\\x";

static void assert_fresh(TcBench *bench, const char *expected)
{
    g_autoptr(TcLine) line = tc_bench_set(bench, "T1/ptm/m/n", sample);
    g_autofree char *found = tc_line_spell(line);
    g_assert_cmpstr(found, ==, expected);
}

static void test_no_leaks_of_state(void)
{
    static const char *const pieces[] = {"\\gdef\\x{y}",
                                         "\\gdef\\ss{z}",
                                         "\\global\\catcode`o=14 ",
                                         "\\fontdimen2\\font=9pt ",
                                         "\\global\\setbox0\\hbox{a}",
                                         "\\global\\sfcode`.=1 ",
                                         "\\DeclareTextSymbol\\ss{T1}{1}",
                                         "\\DeclareFontSubstitution{T1}{phv}{b}{n}",
                                         "\\DeclareEncodingSubset{TS1}{ptm}{9}",
                                         "\\DeclareUnicodeCharacter{E9}{x}",
                                         "\\DeclareFontShape{T1}{ptm}{b}{n}{<->cmr5}{}",
                                         "\\DeclareSymbolFont{letters}{OT1}{cmr}{m}{n}",
                                         "\\input t2aenc.def ",
                                         "\\globaldefs=1 ",
                                         "{",
                                         "}",
                                         "{",
                                         "}",
                                         "$",
                                         "\\iftrue",
                                         "\\iffalse",
                                         "\\fi",
                                         "\\hbox",
                                         "\\vbox{",
                                         "\\accent1",
                                         "\\'",
                                         "\\c",
                                         "\\textbf",
                                         "\\ooalign",
                                         "\\cr",
                                         "\\unskip",
                                         "\\endgroup",
                                         "\\afterassignment\\x",
                                         "\\aftergroup\\x",
                                         "\\fontsize{0}{0}\\selectfont",
                                         "\\usefont{U}{no}{m}{n}",
                                         "\\end",
                                         "\\",
                                         "%",
                                         "\n\n",
                                         "é",
                                         "\xc3",
                                         "a",
                                         " ",
                                         "#",
                                         "^"};
    static const char *const fonts[] = {"T1/ptm/m/n", "T1/ptm/m/sw", "T1/lmr/m/n", "T2A/cmr/m/n",
                                        "OT1/cmr/m/n"};
    g_autoptr(TcBench) bench = tc_bench_new("");
    g_autoptr(GRand) random = tc_test_random(0);
    g_autoptr(TcLine) first = tc_bench_set(bench, "T1/ptm/m/n", sample);
    g_autofree char *expected = tc_line_spell(first);
    for (int round = 0; round < 300; round++) {
        g_autoptr(GString) text = g_string_new(NULL);
        for (int count = g_rand_int_range(random, 1, 9); count > 0; count--)
            g_string_append(text, pieces[g_rand_int_range(random, 0, G_N_ELEMENTS(pieces))]);
        g_autoptr(TcLine) line = tc_bench_set(
            bench, fonts[round % 4 ? 0 : g_rand_int_range(random, 0, G_N_ELEMENTS(fonts))], text->str);
        g_autoptr(TcTrail) trail = tc_trail_new();
        for (guint index = 0; index < line->items->len; index++) {
            const TcLineItem *item = &g_array_index(line->items, TcLineItem, index);
            g_assert_true(item->text_start <= item->text_end && item->text_end <= text->len);
            tc_line_trace(line, index, trail);
        }
        assert_fresh(bench, expected);
    }
}

static void test_limits(void)
{
    static const char *const texts[] = {
        "\\def\\x{\\x}\\x", "\\def\\x{a\\x}\\x", "\\def\\x{\\hbox\\bgroup\\x}\\x",
        "\\def\\x{\\setbox0\\hbox{\\box0}\\x}\\x",

        "\\setbox0\\hbox{a}\\count1=0 \\loop\\setbox0\\hbox{\\copy0\\copy0}\\advance\\count1 1 \\ifnum\\count1<80 \\repeat\\box0"};
    g_autoptr(TcBench) bench = tc_bench_new("");
    g_autoptr(TcLine) first = tc_bench_set(bench, "T1/ptm/m/n", sample);
    g_autofree char *expected = tc_line_spell(first);
    g_autofree char *long_text = g_strnfill(TC_MAX_LINE_BYTES + 1, 'a');
    for (gsize index = 0; index <= G_N_ELEMENTS(texts); index++) {
        g_autoptr(TcLine) line =
            tc_bench_set(bench, "T1/ptm/m/n", index < G_N_ELEMENTS(texts) ? texts[index] : long_text);
        g_assert_nonnull(tc_diagnostics_find(line->diagnostics, "limit"));
        assert_fresh(bench, expected);
    }
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/layout/typesetter/substitutions", test_substitutions);
    g_test_add_func("/layout/typesetter/borrowing", test_borrowing);
    g_test_add_func("/layout/typesetter/gaps", test_gaps);
    g_test_add_func("/layout/typesetter/traces", test_traces);
    g_test_add_func("/layout/typesetter/given-texts", test_given_texts);
    g_test_add_func("/layout/typesetter/scanned-text", test_scanned_text);
    g_test_add_func("/layout/typesetter/commands", test_commands);
    g_test_add_func("/layout/typesetter/fresh", test_no_leaks_of_state);
    g_test_add_func("/layout/typesetter/limits", test_limits);
    return g_test_run();
}
