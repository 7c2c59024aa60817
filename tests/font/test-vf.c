/* Damaged virtual fonts, and the expansion of sound ones, judged by dvicopy. */
#include "font/expansion.h"
#include "font/fonts.h"

#define FONT(name) "(MAPFONT D 0 (FONTNAME " name "))"
#define LETTER(map) "(CHARACTER C a (CHARWD R 0.5) (MAP " map "))"

typedef struct {
    TcScratch *scratch;
    TcDiagnostics *diagnostics;
    TcFontSet *set;
    GArray *marks;
} Fixture;

static void set_up(Fixture *fixture, gconstpointer data)
{
    fixture->scratch = tc_scratch_new();
    fixture->diagnostics = tc_diagnostics_new();
    fixture->set = tc_font_set_new(tc_test_lookup(), fixture->diagnostics);
    fixture->marks = g_array_new(FALSE, FALSE, sizeof(TcMark));
}

static void tear_down(Fixture *fixture, gconstpointer data)
{
    g_array_unref(fixture->marks);
    tc_font_set_free(fixture->set);
    tc_diagnostics_free(fixture->diagnostics);
    tc_scratch_free(fixture->scratch);
}

static const TcFont *get_font(Fixture *fixture, const char *name)
{
    g_autoptr(TcSource) asker = tc_scratch_source(fixture->scratch, "asker", "");
    return tc_font_set_get(fixture->set, name, (TcSpan){asker, 0, 0});
}

static gboolean expand_letter(Fixture *fixture, const char *name)
{
    return tc_expand_char(fixture->set, get_font(fixture, name), 'a', 10 * TC_SP_PER_POINT, fixture->marks);
}

static void assert_message(const Fixture *fixture, const char *code, const char *part)
{
    const TcDiagnostic *diagnostic = tc_diagnostics_find(fixture->diagnostics, code);
    g_assert_nonnull(diagnostic);
    tc_assert_contains(diagnostic->message, part);
}

/* Where dvitype's listing has got to. */
typedef struct {
    const GArray *marks;
    guint count;
    gint64 h, v;
    char font[64];
} Listing;

static gint64 number_after(const char *line, const char *label)
{
    return g_ascii_strtoll(strstr(line, label) + strlen(label), NULL, 10);
}

static void assert_near(gint64 ours, gint64 theirs)
{
    g_assert_cmpfloat_with_epsilon((double)ours, (double)theirs, 4.5);
}

static void compare_mark(Listing *listing, const char *command)
{
    const gboolean rule = g_str_has_prefix(command + 3, "rule");
    if (rule && strstr(command, "invisible"))
        return;
    g_assert_cmpuint(listing->count, <, listing->marks->len);
    const TcMark *mark = &g_array_index(listing->marks, TcMark, listing->count++);
    assert_near(mark->x, listing->h);
    assert_near(mark->y, -listing->v);
    g_assert_cmpstr(mark->font ? mark->font->name : "", ==, rule ? "" : listing->font);
    if (rule) {
        assert_near(mark->width, number_after(command, "width"));
        assert_near(mark->height, number_after(command, "height"));
    } else {
        g_assert_cmpint(mark->slot, ==, number_after(command, command[3] == 'c' ? "setchar" : " "));
    }
}

/* A move reads "h:=1+2=3". */
static void follow_move(const char *line, const char *label, gint64 *position)
{
    if (strstr(line, label))
        *position = number_after(strstr(line, label) + strlen(label), "=");
}

static void follow_line(Listing *listing, const char *line)
{
    const char *command = g_ascii_isdigit(*line) && strstr(line, ": ") ? strstr(line, ": ") + 2 : "";
    const char *font = strstr(line, "current font is ");
    if (g_str_has_prefix(command, "set") || g_str_has_prefix(command, "put"))
        compare_mark(listing, command);
    if (g_str_has_prefix(command, "beginning of page"))
        listing->h = listing->v = 0;
    if (g_str_has_prefix(line, "level ")) {
        listing->h = number_after(line, "(h=");
        listing->v = number_after(line, ",v=");
    }
    if (font) {
        g_strlcpy(listing->font, font + strlen("current font is "), sizeof listing->font);
        g_strchomp(listing->font);
    }
    follow_move(line, " h:=", &listing->h);
    follow_move(line, " v:=", &listing->v);
}

static void compare_with_dvicopy(Fixture *fixture, const char *name)
{
    const gint32 size = 717619;
    const TcFont *font = get_font(fixture, name);
    g_autoptr(GString) job = g_string_new(NULL);
    g_string_printf(job, "\\font\\f=%s at %dsp \\f\n", name, size);
    g_array_set_size(fixture->marks, 0);
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        if (!tc_tfm_has(font->tfm, slot))
            continue;
        g_assert_true(tc_expand_char(fixture->set, font, slot, size, fixture->marks));
        g_string_append_printf(
            job, "\\setbox0\\hbox{\\noboundary\\char%d\\noboundary}\\ht0=0pt \\shipout\\box0\n", slot);
    }
    g_string_append(job, "\\end\n");
    g_free(tc_scratch_run_tex(fixture->scratch, "tex", job->str));

    g_autofree char *output = NULL;
    g_assert_cmpint(tc_scratch_run(fixture->scratch, (const char *[]){"dvicopy", "job.dvi", "real.dvi", NULL},
                                   NULL, NULL),
                    ==, 0);
    g_assert_cmpint(
        tc_scratch_run(fixture->scratch, (const char *[]){"dvitype", "real.dvi", NULL}, &output, NULL), ==,
        0);
    Listing listing = {.marks = fixture->marks};
    for (char *line = output, *end = strchr(line, '\n'); end; line = end + 1, end = strchr(line, '\n')) {
        *end = '\0';
        follow_line(&listing, line);
    }
    g_assert_cmpuint(listing.count, ==, fixture->marks->len);
}

static void test_installed(Fixture *fixture, gconstpointer data)
{
    static const char *const names[] = {"ptmr7t", "ptmrc8t", "ptmr8c", "pplbo8t", "zptmcm7y", "zptmcm7v"};
    for (gsize index = 0; index < G_N_ELEMENTS(names); index++)
        compare_with_dvicopy(fixture, names[index]);
    tc_assert_diagnostics(fixture->diagnostics, "");
}

static void test_generated(Fixture *fixture, gconstpointer data)
{
    g_autoptr(GRand) random = tc_test_random(1);
    for (int count = 0; count < 6;) {
        g_autofree char *text = tc_fonts_generate(random, TRUE);
        g_autofree char *name = g_strdup_printf("own%d", count);
        if (tc_fonts_compile(fixture->scratch, name, text, TRUE)) {
            compare_with_dvicopy(fixture, name);
            count++;
        }
    }
    tc_assert_diagnostics(fixture->diagnostics, "");
}

static void test_placeholder(Fixture *fixture, gconstpointer data)
{
    const TcFont *font = get_font(fixture, "ptmr8t");
    /* Times has no Eng. Its visible space is made of rules, too, but is a glyph. */
    g_assert_true(tc_expand_char(fixture->set, font, 141, 10 * TC_SP_PER_POINT, fixture->marks));
    g_assert_true(tc_expand_char(fixture->set, font, 32, 10 * TC_SP_PER_POINT, fixture->marks));
    g_assert_cmpuint(fixture->marks->len, ==, 4);
    for (guint index = 0; index < fixture->marks->len; index++)
        g_assert_cmpint(g_array_index(fixture->marks, TcMark, index).placeholder, ==, index == 0);
}

static void test_cycle(Fixture *fixture, gconstpointer data)
{
    tc_fonts_compile(fixture->scratch, "one", FONT("two") LETTER("(SETRULE R 1 R 1) (SETCHAR C a)"), TRUE);
    tc_fonts_compile(fixture->scratch, "two", FONT("one") LETTER("(SETCHAR C a)"), TRUE);
    g_assert_false(expand_letter(fixture, "one"));
    assert_message(fixture, "vf-cycle", "one 97 → two 97 → one 97");
    g_assert_cmpuint(fixture->marks->len, ==, 1);
}

/* Each font of the chain sets the next one's letter twice. */
static void test_limits(Fixture *fixture, gconstpointer data)
{
    for (int level = 0; level <= TC_MAX_VF_DEPTH; level++) {
        g_autofree char *name = g_strdup_printf("cmr10-%d", level);
        g_autofree char *inner = g_strdup_printf(level ? "cmr10-%d" : "cmr10", level - 1);
        g_autofree char *text = g_strdup_printf(FONT("%s") LETTER("(SETCHAR C a) (SETCHAR C a)"), inner);
        tc_fonts_compile(fixture->scratch, name, text, TRUE);
    }
    g_assert_true(expand_letter(fixture, "cmr10-3"));
    g_assert_cmpuint(fixture->marks->len, ==, 16);
    g_assert_false(expand_letter(fixture, "cmr10-16"));
    assert_message(fixture, "limit", "nested more than 16 deep");
    g_assert_false(expand_letter(fixture, "cmr10-15"));
    tc_assert_contains(tc_diagnostics_get(fixture->diagnostics, 1)->message, "commands");
}

static void test_broken_links(Fixture *fixture, gconstpointer data)
{
    tc_fonts_compile(
        fixture->scratch, "own",
        "(MAPFONT D 0 (FONTNAME nonesuch)) (MAPFONT D 1 (FONTNAME cmr10) (FONTCHECKSUM O 7) (FONTDSIZE R 9))" LETTER(
            "(SETCHAR C a) (SELECTFONT D 1) (SETCHAR D 200) (SETCHAR C b)"),
        TRUE);
    tc_fonts_compile(fixture->scratch, "own", "(CHARACTER C a (CHARWD R 0.7)) (CHARACTER C b (CHARWD R 1))",
                     FALSE);
    g_assert_false(expand_letter(fixture, "own"));
    g_assert_cmpuint(fixture->marks->len, ==, 1);
    assert_message(fixture, "missing-font", "nonesuch.tfm");
    assert_message(fixture, "missing-character", "slot 200 of cmr10");
    tc_font_set_check(fixture->set, get_font(fixture, "own"));
    assert_message(fixture, "checksum", "cmr10.tfm");
    assert_message(fixture, "design-size", "10pt, not 9pt");
    assert_message(fixture, "vf-metrics", "0.5 wide here, but 0.7");
    g_assert_false(
        tc_expand_char(fixture->set, get_font(fixture, "own"), 'b', TC_SP_PER_POINT, fixture->marks));
}

static void test_damaged(Fixture *fixture, gconstpointer data)
{
    g_autoptr(GRand) random = tc_test_random(2);
    g_autoptr(TcSource) original = tc_fonts_load("ptmrc7t.vf");
    guint end = original->size;
    while ((guint8)original->data[end - 1] == 248)
        end--;
    for (guint size = 0; size <= end; size++) {
        g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
        g_autoptr(TcSource) stump = tc_fonts_truncate(original, size);
        g_assert_null(tc_vf_read(stump, diagnostics));
        tc_assert_contains(tc_diagnostics_find(diagnostics, "bad-vf")->message, "cut short");
    }
    for (int count = 0; count < 600; count++) {
        g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
        g_autoptr(TcSource) mutant = tc_fonts_mutate(random, original);
        g_autoptr(TcVf) vf = tc_vf_read(mutant, diagnostics);
        g_assert_cmpuint(tc_diagnostics_count(diagnostics, TC_ERROR), ==, vf == NULL);
        for (int slot = 0; vf && slot < 128; slot++)
            if (!tc_expand_char(fixture->set, &(TcFont){.name = "mutant", .vf = vf}, slot, TC_SP_PER_POINT,
                                fixture->marks))
                g_assert_cmpuint(tc_diagnostics_count(fixture->diagnostics, TC_ERROR), >, 0);
    }
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add("/font/vf/installed", Fixture, NULL, set_up, test_installed, tear_down);
    g_test_add("/font/vf/generated", Fixture, NULL, set_up, test_generated, tear_down);
    g_test_add("/font/vf/placeholder", Fixture, NULL, set_up, test_placeholder, tear_down);
    g_test_add("/font/vf/cycle", Fixture, NULL, set_up, test_cycle, tear_down);
    g_test_add("/font/vf/limits", Fixture, NULL, set_up, test_limits, tear_down);
    g_test_add("/font/vf/broken-links", Fixture, NULL, set_up, test_broken_links, tear_down);
    g_test_add("/font/vf/damaged", Fixture, NULL, set_up, test_damaged, tear_down);
    return g_test_run();
}
