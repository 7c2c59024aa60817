/* Freeing a slot for a ligature, through to what pdflatex sets. */
#include "edit/editing.h"
#include "edit/latex/freeing.h"
#include "fontinst/build.h"

enum { C_ACUTE = 130, C_CARON = 131, L_SLASH = 138, I_DIERESIS = 239, CARON = 7 };

#define SHAPES(encoding)                                                                                     \
    "\\DeclareFontFamily{" encoding "}{zlf}{}\n\\DeclareFontShape{" encoding "}{zlf}{m}{n}{<->zlfr}{}\n"     \
    "\\DeclareFontShape{" encoding "}{zlf}{m}{it}{<->ec-lmri10}{}\n\\endinput\n"

typedef struct {
    TcScratch *scratch;
    TcFreeingRequest request;
} Fixture;

static TcSource *copy_installed(TcScratch *scratch, const char *name, const char *copy)
{
    g_autofree char *path = tc_test_installed(name);
    g_autoptr(TcSource) original = tc_source_load(path, NULL);
    return tc_source_load(tc_scratch_write_bytes(scratch, copy, original->data, original->size), NULL);
}

static void use_fd(Fixture *fixture, const char *name, const char *text)
{
    g_autoptr(TcSource) fd = tc_scratch_source(fixture->scratch, name, text);
    g_clear_pointer(&fixture->request.fd, tc_model_unref);
    fixture->request.fd = tc_model_read(TC_KIND_FD, fd, tc_test_options());
}

static void set_up(Fixture *fixture, gconstpointer data)
{
    fixture->scratch = tc_scratch_new();
    g_autoptr(TcSource) etx = copy_installed(fixture->scratch, "t1.etx", "freed.etx");
    g_autoptr(TcSource) def = copy_installed(fixture->scratch, "t1renc.def", "t1renc.def");
    fixture->request = (TcFreeingRequest){
        .etx = tc_model_read(TC_KIND_ETX, etx, tc_test_options()), .glyph = "f_k", .left = "f", .next = "k"};
    use_fd(fixture, "t1rzlf.fd", SHAPES("T1R"));
}

static void tear_down(Fixture *fixture, gconstpointer data)
{
    tc_model_unref(fixture->request.etx);
    tc_model_unref(fixture->request.fd);
    tc_scratch_free(fixture->scratch);
}

static TcFreeing *plan(Fixture *fixture, int slot)
{
    fixture->request.slot = slot;
    return tc_freeing_new(&fixture->request, tc_test_options());
}

static void save(const Fixture *fixture, const TcFreeing *freeing)
{
    for (guint index = 0; index < freeing->files->len; index++) {
        const TcSource *source = g_array_index(freeing->files, TcFileEdit, index).edit->result->source;
        g_autofree char *name = g_path_get_basename(source->path);
        tc_scratch_write_bytes(fixture->scratch, name, source->data, source->size);
    }
}

static void build_font(const Fixture *fixture)
{
    g_autoptr(TcSource) driver = tc_scratch_source(
        fixture->scratch, "driver.tex",
        "\\input fontinst.sty\n\\transformfont{zlfraw}{\\reencodefont{freed}{\\fromafm{lmr10}}}\n"
        "\\installfonts\\installrawfont{zlfr}{zlfraw}{freed}{U}{zlf}{m}{n}{}\\endinstallfonts\n"
        "\\etxtoenc{freed}{freed}\\bye\n");
    g_autoptr(TcBuild) build =
        tc_build_run(driver, &(TcBuildOptions){.folder = fixture->scratch->path}, tc_test_options());
    g_assert_cmpuint(tc_diagnostics_count(build->diagnostics, TC_ERROR), ==, 0);
    g_assert_true(tc_build_write(build, NULL));
}

/* Gives the log, which shows the page. */
static char *typeset(const Fixture *fixture, const char *text)
{
    g_autofree char *document = g_strdup_printf(
        "\\documentclass{article}\\usepackage{relenc}\\usepackage[T1R,T1]{fontenc}\n"
        "\\pdfmapline{+zlfr LMRoman10-Regular <freed.enc <lmr10.pfb}\n"
        "\\DeclareFontSubstitution{T1}{lmr}{m}{n}\\usepackage{lmodern}\\showoutput\\pagestyle{empty}\n"
        "\\begin{document}\\usefont{T1R}{zlf}{m}{n}%s\\end{document}\n",
        text);
    return tc_scratch_run_tex(fixture->scratch, "pdflatex", document);
}

static void assert_sets(const char *log, const char *pattern)
{
    if (!g_regex_match_simple(pattern, log, G_REGEX_RAW, 0))
        g_error("%s is not in %s", pattern, log);
}

#define UPRIGHT "\\.+\\\\T1R/zlf/m/n/10 "
#define BOXES_AND_KERNS "(\\.+\\\\(kern|hbox).*\n)*"

static void test_to_pdf(Fixture *fixture, gconstpointer data)
{
    static const struct {
        int slot;
        guint files;
        const char *usage, *set;
    } rows[] = {
        {C_CARON, 2, "\\v{C}", UPRIGHT "\\^\\^G\n" BOXES_AND_KERNS UPRIGHT "C\n"},
        {C_ACUTE, 2, "\\'{C}", UPRIGHT "\\^\\^A\n" BOXES_AND_KERNS UPRIGHT "C\n"},
        {I_DIERESIS, 3, "\\\"{i}", UPRIGHT "\\^\\^D\n" BOXES_AND_KERNS UPRIGHT "\\^\\^Y\n"},
        {L_SLASH, 2, "\\L", "\\\\T1/lmr/m/n/10 (\\^\\^8a|\x8a)\n"},
    };
    const guint row = GPOINTER_TO_UINT(data);
    g_autoptr(TcFreeing) freeing = plan(fixture, rows[row].slot);
    g_assert_cmpuint(tc_diagnostics_count(freeing->diagnostics, TC_ERROR), ==, 0);
    g_assert_cmpuint(freeing->files->len, ==, rows[row].files);
    g_assert_cmpstr(g_array_index(freeing->users, TcSlotUser, 0).usage, ==, rows[row].usage);
    tc_assert_contains(freeing->cost, "hyphenates");
    save(fixture, freeing);
    build_font(fixture);

    g_autofree char *text = g_strconcat("Kafka ", rows[row].usage, NULL);
    g_autofree char *log = typeset(fixture, text);
    g_autofree char *ligature =
        g_strdup_printf(UPRIGHT "(\\^\\^%x|\\x%x) \\(ligature fk\\)\n", rows[row].slot, rows[row].slot);
    g_autofree char *words = NULL;
    assert_sets(log, ligature);
    assert_sets(log, rows[row].set);
    g_assert_cmpint(
        tc_scratch_run(fixture->scratch, (const char *[]){"pdftotext", "job.pdf", "-", NULL}, &words, NULL),
        ==, 0);
    tc_assert_contains(words, "Kafka");
}

static void test_one_font(Fixture *fixture, gconstpointer data)
{
    fixture->request.font = "zlfr";
    g_autoptr(TcFreeing) freeing = plan(fixture, C_CARON);
    save(fixture, freeing);
    build_font(fixture);
    /* The small caps are undeclared, so LaTeX takes the changed font for them, but searches under sc. */
    g_autofree char *log = typeset(fixture, "\\v{C}\\textsc{\\v{C}}\\textbf{\\v{C}}\\textit{\\v{C}}");
    assert_sets(log, "\\\\T1R/zlf/m/it/10 (\\^\\^83|\x83)\n");
    g_assert_false(g_regex_match_simple(UPRIGHT "(\\^\\^83|\x83)\n", log, G_REGEX_RAW, 0));
}

static void reread(TcModel **model)
{
    g_autoptr(TcModel) old = *model;
    g_autoptr(TcSource) source = tc_source_load(old->source->path, NULL);
    *model = tc_model_read(old->kind, source, tc_test_options());
}

/* The ordinary T1 says which commands had the slots. */
static void test_random_slots(Fixture *fixture, gconstpointer data)
{
    enum { SLOTS = 5, FIRST = 128, STRETCH = 25 };
    g_autoptr(GRand) random = tc_test_random(0);
    g_autoptr(TcSource) source = tc_lookup_load(tc_test_lookup(), "t1enc.def", NULL, NULL);
    g_autoptr(TcModel) ordinary = tc_model_read(TC_KIND_DEF, source, tc_test_options());
    g_autoptr(GString) text = g_string_new("Z");
    g_autoptr(GString) pattern = g_string_new(UPRIGHT "(none");
    for (int round = 0; round < SLOTS; round++) {
        const int slot = FIRST + round * STRETCH + g_rand_int_range(random, 0, STRETCH);
        const char *usage = tc_model_slot(ordinary, slot).glyph;
        const char next[] = {(char)('a' + round), '\0'};
        g_autofree char *glyph = g_strconcat("f_", next, NULL);
        fixture->request.next = next;
        fixture->request.glyph = glyph;
        g_autoptr(TcFreeing) freeing = plan(fixture, slot);
        g_test_message("slot %d, %s", slot, usage ? usage : "");
        g_assert_cmpuint(tc_diagnostics_count(freeing->diagnostics, TC_ERROR), ==, 0);
        save(fixture, freeing);
        reread(&fixture->request.etx);
        reread(&fixture->request.fd);
        /* T1R is older than some of T1's commands. */
        if (freeing->users->len > 0)
            g_string_append(text, usage);
        g_string_append_printf(pattern, "|\\^\\^%x|\\x%x", slot, slot);
    }
    build_font(fixture);
    g_autofree char *log = typeset(fixture, text->str);
    assert_sets(log, UPRIGHT "Z\n");
    g_assert_false(g_regex_match_simple(g_string_append(pattern, ")\n")->str, log, G_REGEX_RAW, 0));
    g_assert_null(strstr(log, "Missing character"));
}

static void test_losses(Fixture *fixture, gconstpointer data)
{
    g_autoptr(TcSource) afm = tc_scratch_source(
        fixture->scratch, "own.afm",
        "StartFontMetrics 2.0\nStartCharMetrics 3\nC -1 ; WX 500 ; N ff ; B 0 0 9 9 ;\n"
        "C -1 ; WX 500 ; N A ; B 0 0 9 9 ;\nC -1 ; WX 500 ; N unused ; B 0 0 9 9 ;\nEndCharMetrics\n"
        "StartKernData\nStartKernPairs 4\nKPX A ff -10\nKPX ff A 30\nKPX ff unused 50\nKPX A A 70\n"
        "EndKernPairs\nEndKernData\nEndFontMetrics\n");
    g_autoptr(TcDiagnostics) of_metrics = tc_diagnostics_new();
    g_autoptr(TcMetrics) metrics = tc_metrics_read_whole_afm(NULL, afm, NULL, tc_test_options(), of_metrics);
    fixture->request.metrics = metrics;
    g_autoptr(TcFreeing) freeing = plan(fixture, 27);
    g_autoptr(GString) lost = g_string_new(NULL);
    for (guint index = 0; index < freeing->kerns->len; index++)
        g_string_append_printf(lost, "%d ", g_array_index(freeing->kerns, TcLostPair, index).amount);
    for (guint index = 0; index < freeing->ligatures->len; index++)
        g_string_append_printf(lost, "%s ", g_array_index(freeing->ligatures, TcLostPair, index).result);
    g_assert_cmpstr(lost->str, ==, "30 -10 ffi ffl ff ");
    g_assert_nonnull(tc_diagnostics_find(freeing->diagnostics, "free-no-glyph"));
    g_assert_cmpuint(freeing->files->len, ==, 1);
}

static void assert_refused(Fixture *fixture, int slot, const char *code)
{
    g_autoptr(TcFreeing) freeing = plan(fixture, slot);
    g_assert_nonnull(tc_diagnostics_find(freeing->diagnostics, code));
    g_assert_cmpuint(freeing->files->len, ==, 0);
}

static void test_refusals(Fixture *fixture, gconstpointer data)
{
    assert_refused(fixture, 'Q', "free-typed");
    assert_refused(fixture, CARON, "free-needed");
    assert_refused(fixture, 24, "free-needed");
    fixture->request.next = "Ccaron";
    assert_refused(fixture, C_CARON, "free-no-part");
    fixture->request.next = "k";
    use_fd(fixture, "t1rzlf.fd", "\\SetFamilySearchPath{T1R}{zlf}{{T1R/?/?/?}}\n" SHAPES("T1R"));
    assert_refused(fixture, C_CARON, "free-no-block");
    use_fd(fixture, "t1zlf.fd", SHAPES("T1"));
    assert_refused(fixture, C_CARON, "free-not-relaxed");
    use_fd(fixture, "lzqzlf.fd", SHAPES("LZQ"));
    assert_refused(fixture, C_CARON, "free-no-encoding");
    use_fd(fixture, "t1rzlf.fd", "\\endinput\n");
    assert_refused(fixture, C_CARON, "free-no-family");
}

static gboolean holds(const TcDocument *document, const TcModel *model)
{
    return g_bytes_equal(tc_document_source(document)->bytes, model->source->bytes);
}

static void test_one_step(Fixture *fixture, gconstpointer data)
{
    g_autoptr(TcFreeing) freeing = plan(fixture, C_CARON);
    const TcFileEdit *files = &g_array_index(freeing->files, TcFileEdit, 0);
    g_autoptr(TcLookup) lookup = tc_lookup_new_for_folder(tc_test_lookup(), NULL);
    g_autoptr(TcDocument) etx = tc_document_new(lookup, TC_KIND_ETX, files[0].before->source);
    g_autoptr(TcDocument) fd = tc_document_new(lookup, TC_KIND_FD, files[1].before->source);
    const TcDocumentChange changes[] = {{etx, files[0].before->source, files[0].edit},
                                        {fd, files[1].before->source, files[1].edit}};
    g_assert_true(tc_document_apply_together(changes, 2));
    g_assert_false(tc_document_apply_together(changes, 2));
    g_assert_null(tc_document_undo(fd));
    g_assert_true(holds(etx, files[0].before) && holds(fd, files[1].before));
    g_assert_null(tc_document_redo(etx));
    g_assert_true(holds(etx, files[0].edit->result) && holds(fd, files[1].edit->result));

    tc_document_replace(fd, 0, 0, "%\n", 2, TRUE);
    g_assert_true(tc_document_undo(etx) == fd && holds(etx, files[0].edit->result));
    g_assert_null(tc_document_undo(fd));
    g_assert_null(tc_document_undo(etx));
    g_assert_true(holds(etx, files[0].before) && holds(fd, files[1].before));

    tc_document_replace(fd, 0, 0, "%\n", 2, FALSE);
    g_assert_false(tc_document_can_redo(etx));
    tc_document_settle(etx);
    tc_document_settle(fd);
}

int main(int argc, char **argv)
{
    static const char *const users[] = {"letter-of-a-variant", "variable-composition", "fixed-composite",
                                        "symbol"};
    tc_test_init(&argc, &argv);
    for (guint row = 0; row < G_N_ELEMENTS(users); row++) {
        g_autofree char *path = g_strconcat("/freeing/to-pdf/", users[row], NULL);
        g_test_add(path, Fixture, GUINT_TO_POINTER(row), set_up, test_to_pdf, tear_down);
    }
    g_test_add("/freeing/one-font", Fixture, NULL, set_up, test_one_font, tear_down);
    g_test_add("/freeing/random-slots", Fixture, NULL, set_up, test_random_slots, tear_down);
    g_test_add("/freeing/losses", Fixture, NULL, set_up, test_losses, tear_down);
    g_test_add("/freeing/refusals", Fixture, NULL, set_up, test_refusals, tear_down);
    g_test_add("/freeing/one-step", Fixture, NULL, set_up, test_one_step, tear_down);
    return g_test_run();
}
