#include "font/afm.h"
#include "support/support.h"

#define GLYPH_T "C 84 ; WX 610 ; N T ; B 10 0 590 680 ;"
#define KERN "KPX T o -70"
#define MODEL "T=84,610,[10 0 590 680] o=111,500,[30 -12 470 460] T+o=-70"

static const char base[] = "StartFontMetrics 4.1\n"
                           "FontName Pair\n"
                           "ItalicAngle 0\n"
                           "StartCharMetrics 2\n" GLYPH_T "\n"
                           "C 111 ; WX 500 ; N o ; B 30 -12 470 460 ;\n"
                           "EndCharMetrics\n"
                           "StartKernData\n"
                           "StartKernPairs 1\n" KERN "\n"
                           "EndKernPairs\n"
                           "EndKernData\n"
                           "EndFontMetrics\n";

/* `base` with every `old` replaced. */
typedef struct {
    const char *name, *old, *new;
    const char *diagnostics;
    const char *model; /* NULL if as before */
} Variant;

static const Variant variants[] = {
    {"crlf", "\n", "\r\n", "", NULL},
    {"cr", "\n", "\r", "", NULL},
    {"blanks", "\n", " \t\n\n  ", "", NULL},
    {"tabs", " ", "\t", "", NULL},
    {"byte-order-mark", "StartFontMetrics", "\xEF\xBB\xBFStartFontMetrics", "", NULL},
    {"no-last-newline", "EndFontMetrics\n", "EndFontMetrics", "", NULL},
    {"ctrl-z", "EndFontMetrics\n", "EndFontMetrics\x1A", "", NULL},
    {"comments", "\n", "\nComment \xA9 C 1 ; KPX\n", "", NULL},
    {"field-order", GLYPH_T, "N T ; B 10 0 590 680 ; WX 610 ; C 84 ;", "", NULL},
    {"unknown-field", "; N T", "; private 1 2 ; N T", "", NULL},
    {"unknown-field-first", "C 84", "private 1 ; C 84", "", NULL},
    {"hexadecimal-code", "C 84", "CH <54>", "", NULL},
    {"tight-hexadecimal-code", "C 84", "CH<54>", "", NULL},
    {"w0x", "WX 610", "W0X 610", "afm-fontinst@5:1", NULL},
    {"kp", KERN, "KP T o -70 0", "", NULL},
    {"kph", KERN, "KPH <54> <6f> -70 0", "afm-fontinst@10:1", NULL},
    {"kpy", KERN, "KPY o T 15\n" KERN, "afm-count@9:1", NULL},
    {"tight", " ; ", ";", "afm-fontinst@5:5", NULL},
    {"no-last-semicolon", "680 ;", "680", "afm-fontinst@5:37", NULL},
    {"wrong-count", "Metrics 2", "Metrics 7", "afm-count@4:1", NULL},
    {"no-count", "Pairs 1", "Pairs", "", NULL},
    {"repeated-kern", "1\n" KERN, "2\n" KERN "\nKPX T o -5", "afm-duplicate@11:1", NULL},
    {"repeated-code", "C 111", "C 84", "afm-duplicate@6:1",
     "T=84,610,[10 0 590 680] o=84,500,[30 -12 470 460] T+o=-70"},
    {"no-header", "StartFontMetrics 4.1\n", "", "afm-header@1:1", NULL},
    {"cut-short", "EndFontMetrics\n", "", "afm-truncated@13:1", NULL},
    {"fractions", "0 ; N", "0.7 ; N", "", "T=84,610.7,[10 0 590 680] o=111,500.7,[30 -12 470 460] T+o=-70"},
    {"no-box", " B 10 0 590 680 ;", "", "", "T=84,610, o=111,500,[30 -12 470 460] T+o=-70"},
    {"short-box", " 680 ;", " ;", "afm-syntax@5:34", "T=84,610, o=111,500,[30 -12 470 460] T+o=-70"},
    {"bad-width", "610", "nan", "afm-syntax@5:11",
     "T=84,0,[10 0 590 680] o=111,500,[30 -12 470 460] T+o=-70"},
    {"bad-code", "C 84", "C x", "afm-syntax@5:3",
     "T=-1,610,[10 0 590 680] o=111,500,[30 -12 470 460] T+o=-70"},
    {"bad-kern", "-70", "1e99", "afm-syntax@10:9", "T=84,610,[10 0 590 680] o=111,500,[30 -12 470 460]"},
};

static TcAfm *read_text(const char *text, TcDiagnostics *diagnostics)
{
    g_autoptr(TcSource) source = tc_source_new_from_text("test.afm", text);
    return tc_afm_read(source, NULL, diagnostics);
}

static TcAfm *read_changed(const char *old, const char *new, TcDiagnostics *diagnostics)
{
    g_autoptr(GString) text = g_string_new(base);
    g_assert_cmpuint(g_string_replace(text, old, new, 0), >, 0);
    return read_text(text->str, diagnostics);
}

static char *describe(const TcAfm *afm)
{
    GString *out = g_string_new(NULL);
    for (guint index = 0; index < afm->glyphs->len; index++) {
        const TcAfmGlyph *glyph = &g_array_index(afm->glyphs, TcAfmGlyph, index);
        const double *box = glyph->box;
        g_string_append_printf(out, " %s=%d,%g,", glyph->name ? glyph->name : "", glyph->code,
                               glyph->advance[0].x);
        if (glyph->has_box)
            g_string_append_printf(out, "[%g %g %g %g]", box[0], box[1], box[2], box[3]);
    }
    for (guint index = 0; index < afm->kerns->len; index++) {
        const TcAfmKern *kern = &g_array_index(afm->kerns, TcAfmKern, index);
        if (tc_afm_kern_applies(kern))
            g_string_append_printf(out, " %s+%s=%g", kern->left, kern->right, kern->amount.x);
    }
    return g_strchug(g_string_free(out, FALSE));
}

static void test_variant(gconstpointer data)
{
    const Variant *variant = data;
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcAfm) afm = read_changed(variant->old, variant->new, diagnostics);
    g_autofree char *model = describe(afm);
    tc_assert_diagnostics(diagnostics, variant->diagnostics);
    g_assert_cmpstr(model, ==, variant->model ? variant->model : MODEL);
    g_assert_cmpstr(tc_afm_property(afm, "FontName"), ==, "Pair");
}

static void test_header(void)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcAfm) afm = read_changed("ItalicAngle 0", "ItalicAngle -12,5\nNotice \xA9 A; B ", diagnostics);
    tc_assert_diagnostics(diagnostics, "afm-comma@3:13");
    g_assert_cmpfloat(afm->italic_angle, ==, -12.5);
    g_assert_cmpstr(tc_afm_property(afm, "Notice"), ==, "\xA9 A; B");
}

static void test_kern_keeps_its_digits(void)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcAfm) afm = read_changed("-70", "-70.60\nKPX T o 1", diagnostics);
    g_autofree char *digits = tc_span_text(g_array_index(afm->kerns, TcAfmKern, 0).x_span);
    g_assert_cmpstr(digits, ==, "-70.60");
    tc_assert_contains(tc_diagnostics_find(diagnostics, "afm-duplicate")->message, "lines 10 and 11");
}

static void test_whole_format(void)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcAfm) afm =
        read_text("StartFontMetrics 4.1\nMetricsSets 2\nVVector 500 880\n"
                  "StartDirection 0\nItalicAngle -3\nCharWidth 600 0\nEndDirection\n"
                  "StartDirection 1\nItalicAngle 9\nCharWidth 0 -1000\nEndDirection\n"
                  "StartCharMetrics 3\n"
                  "C 102 ; N f ; L i fi ; L l fl ;\n"
                  "C -1 ; W 550 5 ; W1Y -900 ; VV 275 800 ; N fi ;\n"
                  "CH <2121> ; W1 1 2 ;\n"
                  "EndCharMetrics\nStartKernData\n"
                  "StartTrackKern 1\nTrackKern -1 6 -.1 72 -1.5\nEndTrackKern\n"
                  "StartKernPairs1 1\nKP f f 3 -20\nEndKernPairs\n"
                  "StartKernPairs0 1\nKPX f f 8\nEndKernPairs\nEndKernData\n"
                  "StartComposites 1\nCC ff 2 ; PCC f 0 0 ; PCC f 290 10 ;\nEndComposites\n"
                  "EndFontMetrics\n",
                  diagnostics);
    g_autofree char *model = describe(afm);
    tc_assert_diagnostics(diagnostics, "");
    g_assert_cmpfloat(afm->italic_angle, ==, -3);
    g_assert_cmpstr(model, ==, "f=102,600, fi=-1,550, =8481,600, f+f=8");

    const TcAfmGlyph *letter = afm->by_code['f'];
    g_assert_cmpfloat(letter->advance[1].y, ==, -1000);
    g_assert_cmpuint(letter->ligature_count, ==, 2);
    g_assert_cmpstr(letter->ligatures[1].next, ==, "l");
    const TcAfmGlyph *ligature = tc_afm_find_glyph(afm, letter->ligatures[0].result);
    g_assert_cmpfloat(ligature->advance[0].y, ==, 5);
    g_assert_cmpfloat(ligature->advance[1].y, ==, -900);
    g_assert_cmpfloat(ligature->vertical_origin.x, ==, 275);

    g_assert_cmpfloat(g_array_index(afm->tracks, TcAfmTrack, 0).min_kern, ==, -0.1);
    g_assert_cmpfloat(g_array_index(afm->kerns, TcAfmKern, 0).amount.y, ==, -20);
    const TcAfmComposite *composite = &g_array_index(afm->composites, TcAfmComposite, 0);
    g_assert_cmpstr(composite->name, ==, "ff");
    g_assert_cmpuint(composite->part_count, ==, 2);
    g_assert_cmpfloat(composite->parts[1].offset.x, ==, 290);
}

static void test_no_afm(void)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcAfm) afm = read_text("\\relax\n", diagnostics);
    tc_assert_diagnostics(diagnostics, "afm-header@1:1 afm-truncated@2:1");
    g_assert_cmpuint(tc_diagnostics_count(diagnostics, TC_ERROR), ==, 1);
    g_assert_cmpuint(afm->glyphs->len, ==, 0);
}

static void assert_too_many(const char *start, const char *entry, guint count)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(GString) text = g_string_new(start);
    for (guint index = 0; index <= count + 10; index++)
        g_string_append(text, entry);
    tc_afm_free(read_text(text->str, diagnostics));
    g_assert_nonnull(tc_diagnostics_find(diagnostics, "limit"));
}

static void test_limits(void)
{
    assert_too_many("", "C -1 ;\n", TC_MAX_AFM_ITEMS);
    assert_too_many("C 1 ; ", "L a b ; ", TC_MAX_AFM_ITEMS);
    assert_too_many("CC a 1 ; ", "PCC a 0 0 ; ", TC_MAX_AFM_ITEMS);
    assert_too_many("", "KPY a a 1\n", TC_MAX_AFM_KERNS);
}

static void test_installed(void)
{
    g_auto(GStrv) paths =
        tc_installation_list(tc_lookup_installation(tc_test_lookup()), "fonts/afm", ".afm", NULL);
    g_assert_cmpuint(g_strv_length(paths), >, 100);
    for (char **path = paths; *path; path++) {
        g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
        g_autoptr(TcSource) source = tc_source_load(*path, NULL);
        g_autoptr(TcAfm) afm = tc_afm_read(source, NULL, diagnostics);
        if (tc_diagnostics_count(diagnostics, TC_ERROR) > 0)
            tc_assert_diagnostics(diagnostics, "");
        g_assert_cmpuint(afm->glyphs->len, >, 0);
    }
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    for (gsize index = 0; index < G_N_ELEMENTS(variants); index++) {
        g_autofree char *path = g_strconcat("/font/afm/variant/", variants[index].name, NULL);
        g_test_add_data_func(path, &variants[index], test_variant);
    }
    g_test_add_func("/font/afm/header", test_header);
    g_test_add_func("/font/afm/kern-digits", test_kern_keeps_its_digits);
    g_test_add_func("/font/afm/whole-format", test_whole_format);
    g_test_add_func("/font/afm/no-afm", test_no_afm);
    g_test_add_func("/font/afm/limits", test_limits);
    g_test_add_func("/font/afm/installed", test_installed);
    return g_test_run();
}
