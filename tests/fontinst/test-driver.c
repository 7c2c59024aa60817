/* Driver files, judged by fontinst with vptovf and pltotf. */
#include "font/meaning.h"
#include "fontinst/build.h"
#include "fontinst/metrics-generate.h"
#include "support/support.h"

#define FONTINST "\\input fontinst.sty\n"
#define TIMES "\\transformfont{raw}{\\reencodefont{8r}{\\fromafm{ptmr8a}}}\n"

static void copy_installed(TcScratch *scratch, const char *name, const char *copy)
{
    g_autofree char *path = tc_test_installed(name);
    g_autoptr(TcSource) source = tc_source_load(path, NULL);
    tc_scratch_write_bytes(scratch, copy, source->data, source->size);
}

static GBytes *find_file(const TcBuild *build, const char *path)
{
    for (guint index = 0; index < build->files->len; index++) {
        const TcBuildFile *file = g_ptr_array_index(build->files, index);
        if (g_str_equal(file->path, path))
            return file->bytes;
    }
    return NULL;
}

static char *compile(TcScratch *scratch, const char *list, gboolean virtual)
{
    const char *const *command = virtual
                                     ? (const char *[]){"vptovf", list, "compiled.vf", "compiled.tfm", NULL}
                                     : (const char *[]){"pltotf", list, "compiled.tfm", NULL};
    g_autofree char *errors = NULL;
    g_assert_cmpint(tc_scratch_run(scratch, command, NULL, &errors), ==, 0);
    g_autoptr(TcSource) tfm = tc_source_load(tc_scratch_path(scratch, "compiled.tfm"), NULL);
    g_autoptr(TcSource) vf = virtual ? tc_source_load(tc_scratch_path(scratch, "compiled.vf"), NULL) : NULL;
    return tc_font_files_meaning(tfm->bytes, vf ? vf->bytes : NULL);
}

static void compare_font(TcScratch *scratch, const TcBuild *build, const char *name, GBytes *list)
{
    const gboolean virtual = g_str_has_suffix(name, ".vpl");
    const int stem = (int)(strrchr(name, '.') - name);
    g_autofree char *tfm = g_strdup_printf("%.*s.tfm", stem, name);
    g_autofree char *vf = g_strdup_printf("%.*s.vf", stem, name);
    tc_scratch_write_bytes(scratch, "ours.list", g_bytes_get_data(list, NULL), g_bytes_get_size(list));
    g_autofree char *expected = compile(scratch, name, virtual);
    g_autofree char *listed = compile(scratch, "ours.list", virtual);
    g_autofree char *written = tc_font_files_meaning(find_file(build, tfm), find_file(build, vf));
    tc_assert_same_lines(name, listed, expected);
    tc_assert_same_lines(tfm, written, expected);
}

static char *without_layout(const char *text, gsize size)
{
    g_autoptr(GRegex) layout =
        g_regex_new("^[%#].*|\\\\ProvidesFile[^]]*\\]|\\s", G_REGEX_MULTILINE, 0, NULL);
    return g_regex_replace_literal(layout, text, (gssize)size, 0, "", 0, NULL);
}

static void compare_text(TcScratch *scratch, const char *name, GBytes *ours)
{
    g_autofree char *text = tc_scratch_read(scratch, name);
    g_autofree char *expected = without_layout(text, strlen(text));
    g_autofree char *actual = without_layout(g_bytes_get_data(ours, NULL), g_bytes_get_size(ours));
    tc_assert_same_lines(name, actual, expected);
}

static GHashTable *list_folder(const TcScratch *scratch)
{
    GHashTable *names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GDir) folder = g_dir_open(scratch->path, 0, NULL);
    for (const char *name = NULL; (name = g_dir_read_name(folder));)
        g_hash_table_add(names, g_strdup(name));
    return names;
}

static TcBuild *build_text(TcScratch *scratch, const char *text, const TcBuildOptions *options)
{
    g_autoptr(TcSource) driver = tc_scratch_source(scratch, "job.tex", text);
    return tc_build_run(driver, options, tc_test_options());
}

static void compare_with_fontinst(TcScratch *scratch, const char *commands)
{
    g_autofree char *text = g_strconcat(commands, "\n\\bye\n", NULL);
    g_autoptr(TcBuild) build = build_text(scratch, text, &(TcBuildOptions){0});
    if (tc_diagnostics_count(build->diagnostics, TC_ERROR) > 0)
        tc_assert_diagnostics(build->diagnostics, "");
    g_assert_null(tc_diagnostics_find(build->diagnostics, "unknown-command"));
    g_autoptr(GHashTable) before = list_folder(scratch);
    g_free(tc_scratch_run_tex(scratch, "tex", text));

    g_autoptr(GHashTable) after = list_folder(scratch);
    g_autofree const char **names = (const char **)g_hash_table_get_keys_as_array(after, NULL);
    guint compared = 0;
    for (const char **name = names; *name; name++) {
        if (g_hash_table_contains(before, *name) || g_str_has_prefix(*name, "job."))
            continue;
        GBytes *ours = find_file(build, *name);
        g_assert_cmpstr(ours ? *name : "no such file", ==, *name);
        compared++;
        if (g_str_has_suffix(*name, "pl"))
            compare_font(scratch, build, *name, ours);
        else if (!g_str_has_suffix(*name, ".mtx") && !g_str_has_suffix(*name, ".etx"))
            compare_text(scratch, *name, ours);
    }
    for (guint index = 0; index < build->files->len; index++) {
        const TcBuildFile *file = g_ptr_array_index(build->files, index);
        compared -= !g_str_has_suffix(file->path, ".tfm") && !g_str_has_suffix(file->path, ".vf");
    }
    g_assert_cmpuint(compared, ==, 0);
}

static char *generate_encoding(GRand *random)
{
    static const char *const glyphs[] = {"a", "b", "c", "d", "e", "f", "g", "h", "awide"};
    static const char *const kinds[] = {"LIG", "/LIG>", "LIG/>", "/LIG/>>"};
    GString *text = g_string_new("\\relax\\encoding\n");
    g_string_append_printf(text,
                           "\\setint{letterspacing}{%d}\\setint{b-spacing}{%d}\\setint{minimumkern}{%d}"
                           "\\setdim{designsize}{9.%dpt}\\setfontdimen{%d}{u}\n",
                           g_rand_int_range(random, -9, 60), g_rand_int_range(random, -9, 60),
                           g_rand_int_range(random, 0, 30), g_rand_int_range(random, 0, 999),
                           g_rand_int_range(random, 1, 12));
    for (int count = 0; count < 12; count++) {
        const char *names[3];
        for (gsize index = 0; index < G_N_ELEMENTS(names); index++)
            names[index] = glyphs[g_rand_int_range(random, 0, G_N_ELEMENTS(glyphs))];
        g_string_append_printf(text, "\\skipslots{%d}\\setslot{%s}\\ligature{%s}{%s}{%s}\\endsetslot\n",
                               g_rand_int_range(random, 0, 20), names[0],
                               kinds[g_rand_int_range(random, 0, G_N_ELEMENTS(kinds))], names[1], names[2]);
    }
    if (g_rand_boolean(random))
        g_string_append(text, "\\setrightboundary{h}\\setleftboundary{c}\\endsetleftboundary\n");
    return g_string_free(g_string_append(text, "\\endencoding\n"), FALSE);
}

static void test_generated(void)
{
    for (guint round = 0; round < 10; round++) {
        g_autoptr(GRand) random = tc_test_random(round);
        g_autoptr(TcScratch) scratch = tc_scratch_new();
        g_autofree char *afm = tc_generate_afm(random);
        g_autofree char *etx = generate_encoding(random);
        g_autofree char *statements = tc_generate_metrics(random, 12);
        g_autofree char *mtx = g_strconcat("\\relax\\metrics\n", tc_generate_metrics_start(), statements,
                                           "\\endmetrics\n", NULL);
        int numbers[5];
        for (gsize index = 0; index < G_N_ELEMENTS(numbers); index++)
            numbers[index] = g_rand_int_range(random, 600, 1300);
        g_autofree char *driver = g_strdup_printf(
            FONTINST
            "\\input bbox.sty\n\\recordtransforms{made.rec}\n"
            "\\transformfont{bent}{\\yscalefont{%d}{\\slantfont{-%d}{\\xscalefont{%d}{\\fromafm{made}}}}}\n"
            "\\transformfont{moved}{\\scalefont{%d}{\\reencodefont{ot1}{\\frommtx{bent}}}}\n"
            "\\installfonts\\installfont{one}{bent scaled %d,own}{own}{U}{own}{m}{it}{10}\n"
            "\\installrawfont{two}{moved,own}{own}{U}{own}{b}{n}{}\\endinstallfonts",
            numbers[0], numbers[1] / 7, numbers[2], numbers[3], numbers[4]);
        tc_scratch_write(scratch, "made.afm", afm);
        tc_scratch_write(scratch, "own.etx", etx);
        tc_scratch_write(scratch, "own.mtx", mtx);
        compare_with_fontinst(scratch, driver);
    }
}

static const struct {
    const char *name, *commands;
} drivers[] = {
    {"between-fonts", FONTINST TIMES
     "\\installfonts\\setint{early}{7}\n"
     "\\installfont{one}{raw,latin}{ot1c}{OT1}{own}{m}{sc}{}\n"
     "{\\def\\x{}}\\setint{smallcapsscale}{600}\\setint{letterspacing}{\\int{early}}\\resetkern{A}{V}{-\\width{i}}\n"
     "\\ifisglyph{Asmall}\\then\\resetcommand\\lc#1#2{#1}\\Fi\\substitutenoisy{l}{b}\n"
     "\\installfont{two}{raw,latin}{ot1}{OT1}{own}{b}{n}{}\n"
     "\\foreach(x){500,900}\\resetint{size}{\\str{x}}\n"
     "\\installfont{at\\str{x}}{raw scaled \\strint{size},,textcomp}{ts1}{TS1}{own}{m}{n}{<\\str{x}>}\\endfor(x)\n"
     "\\endinstallfonts"},
    {"conversions", FONTINST
     "\\afmtomtx{ptmr8a}{plain}\\mtxtopl{plain}{bare}\n"
     "{\\inputmtx{plain}\\unsetkerns{A}{V}\\etxtovpl{ot1}{direct}\\etxtopl{ot1,txtfdmns}{flat}}\n"
     "\\installfonts\\installfont{again}{direct scaled 900}{ot1}{OT1}{own}{m}{n}{}\\endinstallfonts"},
    {"aliases", FONTINST
     "\\definealias{A}{first}{A}\\definealias{V}{W}{V}\\definealias{W}{V}{W}\\definealias{p:W}{A}{W}\n"
     "\\definealias{Aacute}{Z}{Z}\\definealias{acute}{mark}{acute}\n"
     "\\autoaliasafm\\def\\charnameprefix{p:}\\afmtomtx{ptmr8a}{renamed}\\endautoaliasafm\n"
     "\\afmtomtx{ptmr8a}{plain}\\transformfont{raw}{\\reencodefont{8r}{\\frommtx{renamed}}}\n"
     "\\transformfont{hand}{\\reencodefont{8r}{\\frommtx{aliased}}}\n"
     "\\installfonts\\installfont{one}{raw}{t1}{T1}{own}{m}{n}{}\n"
     "\\installfont{two}{hand,plain}{ot1}{OT1}{own}{m}{n}{}\\endinstallfonts"},
    {"passes",
     FONTINST TIMES "\\input multislot.sty\n"
                    "\\fontinstcc\\add_to\\post_second_etx_pass_hook{\\setkern{Z}{Z}{9}}\\normalcc\n"
                    "\\installfonts\\installfont{one}{raw}{passes,ot1}{U}{own}{m}{n}{}\\endinstallfonts"},
    {"old-conventions", "\\input cfntinst.sty\n" TIMES "\\setint{boundarychar}{65}"
                        "\\installfonts\\installfont{one}{raw}{ot1}{U}{own}{m}{n}{}\\endinstallfonts"},
    {"reglyph", FONTINST
     "\\reglyphfonts\\setcommand\\x{}\\resetint{killweight}{-2}\\renameglyph{B}{A}\\killglyph{V}\n"
     "{\\renameglyphweighted{acute}{grave}{5}\\reglyphfont{first}{ptmr8a}}\n"
     "\\resetcommand\\iftokeep#1\\then{\\ifnum 0<#1}\\offmtxcommand\\setglyph\n"
     "\\reglyphfont{second}{ptmr8a}\\endreglyphfonts\n"
     "\\installfonts\\installfont{one}{second scaled 700,first}{t1}{U}{own}{m}{n}{}\\endinstallfonts"},
    {"family",
     FONTINST "\\fontinstcc\\def\\latin_weights{\\latin_weight{r}{m}}\\def\\SlantAmount{200}\\fakenarrow{850}"
              "\\def\\latin_encodings{\\latin_encoding{7t}{9t}{9o}{OT1}{latin}}\\normalcc\n"
              "\\latinfamily{ptmj}{\\hyphenchar\\font=-1 }"},
    {"maps", "\\input finstmsc.sty\n\\AssumeAMSBSYY\\specifypsfont{Kept}{\\fulldownload{kept.pfb}}\n"
             "\\declarepsencoding{ot1}{Own}{\\download{own.enc}}\\etxtocmap{t1}{text}\n"
             "\\adddriver{dvips}{one.map}\\adddriver{dvipdfm}{two.map}\\adddriver{pltotf}{three.sh}\n"
             "\\storemapdata{a}{\\fromafm{a8a}{Kept}}{\\reencodefont{8r}}\n"
             "\\storemapdata{b}{\\frommtx{a}}{\\transformfont{857}{-123}\\reencodefont{ts1}}\n"
             "\\storemapdata{c}{\\frommtx{b}}{\\transformfont{1111}{167}\\reencodefont{ot1}}\n"
             "\\storemapdata{d}{\\frompl{cmr10}}{}\\storemapdata{e}{\\fromvpl}{}\n"
             "\\storemapdata{f}{\\fromafm{f}{Palatino-BoldItalic}}{}\n"
             "\\foreach(x){a,b,c,d,e,a}\\edef\\next{\\noexpand\\makemapentry{\\str{x}}}\\next\\endfor(x)\n"
             "\\AssumeLWFN\\makemapentry{f}\\donedrivers"},
};

static void test_driver(gconstpointer commands)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    copy_installed(scratch, "ptmr8a.afm", "ptmr8a.afm");
    copy_installed(scratch, "psyr.afm", "ptmr8x.afm");
    tc_scratch_write(
        scratch, "passes.etx",
        "\\relax\\encoding\\setint{n}{0}\\resetint{n}{\\add{\\int{n}}{1}}\\resetint{fontdimen(9)}{\\int{n}}\n"
        "\\nextslot{65}\\setslot{Z}\\ifisinslot{Z}{65}\\then\\ligature{LIG}{a}{b}\\Else\\ligature{LIG}{a}{c}\\Fi\n"
        "\\ifnumber{\\int{n}}={3}\\then\\ligature{LIG}{x}{y}\\Fi\\endsetslot\n"
        "\\nextslot{200}\\setslot{bullet}\\endsetslot\\nextslot{200}\\resetslot{dagger}\\endsetslot\n"
        "\\endencoding\n");
    tc_scratch_write(scratch, "aliased.mtx",
                     "\\relax\\metrics\n\\setrawglyph{\\aliased{bullet}{a}}{own}{10pt}{1}{350}{466}{0}{0}\n"
                     "\\setrawglyph{b}{own}{10pt}{2}{500}{683}{10}{0}\n\\endmetrics\n");
    compare_with_fontinst(scratch, commands);
}

static void count_progress(guint done, guint total, const char *font, void *data)
{
    g_assert_cmpuint(done, ==, ++*(guint *)data);
    g_assert_cmpuint(done, <=, total);
}

static void test_results(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    guint calls = 0;
    g_autoptr(TcBuild) build = build_text(
        scratch,
        FONTINST TIMES "\\transformfont{bent}{\\slantfont{250}{\\frommtx{raw}}}\\installfonts\n"
                       "\\installfont{one}{bent scaled 900,latin}{t1}{T1}{own}{m}{sl}{}\\endinstallfonts",
        &(TcBuildOptions){.keep_fonts = TRUE, .progress = count_progress, .data = &calls});
    tc_assert_diagnostics(build->diagnostics, "");
    g_assert_cmpuint(build->fonts->len, ==, 4);
    g_assert_cmpuint(calls, ==, 4);

    const TcBuiltFont *font = g_ptr_array_index(build->fonts, 3);
    g_autoptr(GString) parts = g_string_new(NULL);
    for (guint index = 0; index < font->ingredients->len; index++) {
        const TcIngredient *part = &g_array_index(font->ingredients, TcIngredient, index);
        g_string_append_printf(parts, "%s@%u ", part->text, tc_span_line(part->span));
    }
    g_assert_cmpstr(parts->str, ==,
                    "ptmr8a.afm@2 \\reencodefont{8r}@2 \\slantfont{250}@3 scaled 900@4 latin.mtx@4 t1@4 ");
    const TcRawFont *raw = g_ptr_array_index(font->font->raw_fonts, 0);
    g_assert_cmpstr(raw->name, ==, "bent");
    g_assert_cmpstr(raw->glyphs[254], ==, "thorn");
    g_assert_cmpfloat(raw->outlines.slant, ==, 0.25);
    tc_assert_contains(raw->outlines.afm->path, "ptmr8a.afm");
    const TcBuiltFont *ligless = g_ptr_array_index(build->fonts, 2);
    g_assert_cmpstr(ligless->font->glyphs['A']->name, ==, "A");
}

static void cancel(guint done, guint total, const char *font, void *cancellable)
{
    g_cancellable_cancel(cancellable);
}

static void test_cancel(void)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(TcSource) driver = tc_source_new_from_text("unsaved.tex", FONTINST "\\latinfamily{ptm}{}");
    const TcReadOptions options = {.lookup = tc_test_lookup(), .cancellable = cancellable};
    g_assert_null(tc_build_run(driver, &(TcBuildOptions){.progress = cancel, .data = cancellable}, &options));
    g_assert_null(tc_build_run(driver, &(TcBuildOptions){0}, &options));
}

static void test_faults(void)
{
    static const char *const cases[][2] = {
        {"\\installfont{a}{b}{c}{U}{d}{m}{n}{}", "outside-install@2:1"},
        {"\\transformfont{a}{\\fromafm{nowhere}}", "missing-file@2:1"},
        {"\\transformfont{a}{\\scalefont{0}{\\fromafm{psyr}}}", "font-range@2:1"},
        {"\\transformfont{../a}{\\fromafm{psyr}}", "bad-file-name@2:1"},
        {"\\recordtransforms{/a}", "bad-file-name@2:1"},
        {"\\installfonts\\installfamily{U}{/a}{}\\endinstallfonts", "bad-file-name@2:14"},
        {"\\installfonts\\installfont{a}{psyr large}{8r}{U}{d}{m}{n}{}\\endinstallfonts",
         "bad-clause@2:14 font-failed@2:14"},
        {"\\installfonts\\installfont{a}{psyr}{nowhere}{U}{d}{m}{n}{}\\endinstallfonts",
         "missing-file@2:14 font-failed@2:14"},
        {"\\installfonts\\installfontas{a}{U}{d}{m}{n}{}\\bye", "unclosed-install@2:14"},
        {"\\slantfont{1}{}", "outside-transform@2:1"},
        {"\\latinfamily{zzz}{}", "empty-family@2:1"},
        {"\\input finstmsc.sty\n\\storemapdata{a}{\\frommtx{a}}{}\\makemapentry{a}", "map-cycle@3:32"},
    };
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        g_autofree char *text = g_strconcat(FONTINST, cases[index][0], NULL);
        g_autoptr(TcBuild) build = build_text(scratch, text, &(TcBuildOptions){0});
        tc_assert_diagnostics(build->diagnostics, cases[index][1]);
    }
}

static void test_recognition(void)
{
    static const struct {
        const char *text;
        gboolean is_driver;
    } cases[] = {
        {"% caf\xE9\r\\input fontinst.sty\r", TRUE},
        {"\xEF\xBB\xBF\\input{finstmsc}", TRUE},
        {"% \\input fontinst.sty", FALSE},
        {"\\input fontinst-notes", FALSE},
        {"\\documentclass{article}\n\\input fontinst.sty", FALSE},
        {"", FALSE},
    };
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        g_autoptr(TcSource) source = tc_source_new_from_text("any.tex", cases[index].text);
        g_assert_cmpint(tc_is_fontinst_driver(source), ==, cases[index].is_driver);
    }
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/driver/generated", test_generated);
    for (gsize index = 0; index < G_N_ELEMENTS(drivers); index++) {
        g_autofree char *path = g_strconcat("/driver/", drivers[index].name, NULL);
        g_test_add_data_func(path, drivers[index].commands, test_driver);
    }
    g_test_add_func("/driver/results", test_results);
    g_test_add_func("/driver/cancel", test_cancel);
    g_test_add_func("/driver/faults", test_faults);
    g_test_add_func("/driver/recognition", test_recognition);
    return g_test_run();
}
