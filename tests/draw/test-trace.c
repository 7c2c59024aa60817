#include "draw/shelves.h"
#include "font/fonts.h"
#include "font/pl.h"

enum { WHOLE_FONT = -1 };

static char *summarize(TcShelf *shelf, const TcFont *font, int slot, GString *reasons)
{
    g_autoptr(TcTrail) trail = tc_trail_new();
    if (slot == WHOLE_FONT)
        tc_shelf_trace_font(shelf, font, trail);
    else
        tc_shelf_trace_char(shelf, font, slot, trail);
    GString *out = g_string_new(NULL);
    for (guint index = 0; index < tc_trail_length(trail); index++) {
        const TcFontLink *link = tc_trail_get(trail, index);
        g_string_append_printf(out, "%s%u:%s", index ? " " : "", link->depth, link->subject);
        g_string_append_printf(reasons, "%s\n", link->reason);
        g_assert_true(g_utf8_validate(link->reason, -1, NULL));
        /* Lines of installed files differ from system to system. */
        if (link->span.source && strstr(link->span.source->name, "own."))
            g_string_append_printf(out, "@%u", tc_span_line(link->span));
        if (!link->problem)
            continue;
        g_string_append_printf(out, "%s%s", link->severity == TC_ERROR ? "!" : "?", link->problem);
        g_assert_nonnull(link->advice);
        g_assert_nonnull(tc_diagnostics_find(tc_shelf_diagnostics(shelf), link->problem));
    }
    return g_string_free(out, FALSE);
}

/* `expected` has "depth:subject" for each link, then "@line" in a file of the test's own, and then "!code"
 * for an error or "?code" for a warning. It must hold the second time too. */
static void check_font(TcShelf *shelf, const TcFont *font, int slot, const char *expected, const char *reason)
{
    for (int round = 0; round < 2; round++) {
        g_autoptr(GString) reasons = g_string_new(NULL);
        g_autofree char *summary = summarize(shelf, font, slot, reasons);
        g_test_message("%s", reasons->str);
        g_assert_cmpstr(summary, ==, expected);
        tc_assert_contains(reasons->str, reason);
    }
}

static void check(TcStudio *studio, const char *name, int slot, const char *expected, const char *reason)
{
    check_font(studio->shelf, tc_studio_font(studio, name), slot, expected, reason);
}

static TcCharForm form_of(TcStudio *studio, const char *name, int slot)
{
    return tc_shelf_describe(studio->shelf, tc_studio_font(studio, name), slot).form;
}

static void test_sound_fonts(void)
{
    g_autoptr(TcStudio) studio = tc_studio_new();
    check(studio, "cmr10", WHOLE_FONT, "0:cmr10 0:cmr10.pfb", "in their own encoding");
    check(studio, "ptmro8t", WHOLE_FONT, "0:ptmro8t.vf 1:ptmro8r.tfm 1:ptmro8r 1:8r.enc 1:utmr8a.pfb",
          "re-encoded by 8r.enc, slanted by 0.167.");
    check(studio, "ptmrc8t", 'a', "0:ptmrc8t.vf 1:ptmr8r.tfm 1:ptmr8r 1:A 1:utmr8a.pfb",
          "Slot 65 of ptmr8r, at 80% of the size, 0.025 em to the right.");
    check(studio, "cmr10", 200, "", "");
    tc_assert_diagnostics(tc_shelf_diagnostics(studio->shelf), "");

    g_autoptr(TcTrail) trail = tc_trail_new();
    tc_shelf_trace_char(studio->shelf, tc_studio_font(studio, "ptmr8r"), 223, trail);
    g_autofree char *line = tc_span_text(tc_trail_get(trail, 0)->span);
    g_autofree char *name = tc_span_text(tc_trail_get(trail, 1)->span);
    g_autofree char *outlines = tc_test_installed("utmr8a.pfb");
    g_assert_true(g_str_has_prefix(line, "ptmr8r "));
    g_assert_cmpstr(name, ==, "/germandbls");
    g_assert_cmpstr(tc_trail_get(trail, 2)->path, ==, outlines);
}

static void test_faulty_maps(void)
{
    static const struct {
        const char *line, *font_links, *char_links, *reason;
        TcCharForm form;
    } cases[] = {
        {"", "0:own!missing-map", NULL, "No map line names own", TC_CHAR_UNDRAWN},
        {"own X <gone.pfb", "0:own@1 0:gone.pfb@1!missing-font", NULL, "Cannot find gone.pfb.",
         TC_CHAR_UNDRAWN},
        {"own X <bad.pfb", "0:own@1 0:bad.pfb@1!bad-font", NULL, "bad.pfb is damaged", TC_CHAR_UNDRAWN},
        {"own X <gone.enc <cmr10.pfb", "0:own@1 0:gone.enc@1!missing-encoding 0:cmr10.pfb", NULL,
         "Cannot find gone.enc", TC_CHAR_UNDRAWN},
        {"own X <own.bad.enc <cmr10.pfb", "0:own@1 0:own.bad.enc@1!bad-encoding 0:cmr10.pfb?missing-glyph",
         "0:own@1 0:own.bad.enc@1!bad-encoding 0:cmr10.pfb?missing-glyph", "but has 1", TC_CHAR_UNDRAWN},
        {"own X <own.enc <cmr10.pfb", "0:own@1 0:own.enc 0:cmr10.pfb?missing-glyph",
         "0:own@1 0:unheardof@68 0:cmr10.pfb@68?missing-glyph", "unheardof.", TC_CHAR_UNDRAWN},
        {"own Rare", "0:own@1?not-embedded", NULL, "Rare is not a font that every PDF viewer has",
         TC_CHAR_UNDRAWN},
        {"own <own.enc", "0:own@1 0:own.enc 0:own?missing-font", "0:own@1 0:unheardof@68 0:own?missing-font",
         "No bitmaps of own", TC_CHAR_UNDRAWN},
        {"%\nown X \"3 SlantFont\" <cmr10.pfb", "0:own@2?map-invalid 0:own!missing-map", NULL,
         "between -1 and 1", TC_CHAR_UNDRAWN},
        {"own X \"3 SlantFont\" <cmr10.pfb\nown X <cmr10.pfb", "0:own@2 0:cmr10.pfb", NULL, "Computer Modern",
         TC_CHAR_REAL},
    };
    g_autoptr(TcStudio) studio = tc_studio_new();
    tc_fonts_compile(studio->scratch, "own", "(CHARACTER C A (CHARWD R 1)) (CHARACTER C B (CHARWD R 1))",
                     FALSE);
    tc_scratch_write(studio->scratch, "bad.pfb", "no font");
    tc_scratch_write(studio->scratch, "own.bad.enc", "/Short [ /A ] def");
    tc_studio_vector(studio, "own.enc", "A unheardof");
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        tc_studio_map(studio, cases[index].line);
        check(studio, "own", WHOLE_FONT, cases[index].font_links, cases[index].reason);
        check(studio, "own", 'B', cases[index].char_links ? cases[index].char_links : cases[index].font_links,
              cases[index].reason);
        g_assert_cmpint(form_of(studio, "own", 'B'), ==, cases[index].form);
    }
}

static void test_bitmaps(void)
{
    g_autoptr(TcStudio) studio = tc_studio_new();
    tc_studio_copy(studio, "cmr10.tfm", "own.tfm");
    tc_scratch_write(studio->scratch, "own.mf", "");
    check(studio, "own", 'a', "0:own?missing-map", "METAFONT has not made its bitmaps");
    tc_scratch_write(studio->scratch, "own.900pk", "damaged");
    tc_shelf_refresh(studio->shelf);
    check(studio, "own", 'a', "0:own?missing-map 0:own.900pk!bad-pk", "does not start as a PK file does");

    /* Two files with no characters: their resolutions are 1 and 2 pixels to the point. */
    for (guint8 pixels = 1; pixels <= 2; pixels++) {
        const guint8 file[] = {247, 89, 0, 0, 0xA0, 0, 0, 0, 0, 0, 1, 0, pixels, 0, 0, 0, pixels, 0, 0, 245};
        tc_scratch_write_bytes(studio->scratch, pixels == 1 ? "own.72pk" : "own.145pk", file, sizeof file);
    }
    tc_shelf_refresh(studio->shelf);
    check(studio, "own", WHOLE_FONT, "0:own?missing-map 0:own.145pk?checksum", "is 00000001, but");
    check(studio, "own", 'a', "0:own?missing-map 0:own.145pk?missing-glyph", "gets no glyph from own.145pk");
    tc_studio_copy_bitmaps(studio, "own.600pk");
    tc_shelf_refresh(studio->shelf);
    check(studio, "own", 'a', "0:own?missing-map 0:own.600pk", "Bitmaps at 600 dpi.");
}

static void test_faulty_local_fonts(void)
{
    g_autoptr(TcStudio) studio = tc_studio_new();
    tc_fonts_compile(
        studio->scratch, "own",
        "(MAPFONT D 0 (FONTNAME gone)) (MAPFONT D 1 (FONTNAME cut)) (MAPFONT D 2 (FONTNAME torn))"
        "(MAPFONT D 3 (FONTNAME cmr10)) (MAPFONT D 4 (FONTNAME ecrm1000))"
        "(CHARACTER C a (CHARWD R 1))"
        "(CHARACTER C b (CHARWD R 1) (MAP (SELECTFONT D 1) (SETCHAR C b) (SELECTFONT D 2) (SETCHAR C b)))"
        "(CHARACTER C c (CHARWD R 1) (MAP (SELECTFONT D 3) (SETCHAR D 200) (SETCHAR C c)))"
        "(CHARACTER C d (CHARWD R 1) (MAP (SELECTFONT D 3) (SETCHAR C d)))",
        TRUE);
    tc_scratch_write(studio->scratch, "cut.tfm", "short");
    tc_studio_copy(studio, "cmr10.tfm", "torn.tfm");
    tc_scratch_write(studio->scratch, "torn.vf", "torn");
    check(
        studio, "own", WHOLE_FONT,
        "0:own.vf 1:gone.tfm!missing-font 1:cut.tfm!bad-tfm 1:torn.tfm 1:torn.vf!bad-vf 1:cmr10.tfm 1:cmr10 1:cmr10.pfb 1:ecrm1000.tfm 0:own.vf!missing-character",
        "cut.tfm is damaged: the file is too short");
    check(studio, "own", 'a', "0:own.vf 1:gone.tfm!missing-font", "Cannot find gone.tfm.");
    check(studio, "own", 'b', "0:own.vf 1:cut.tfm!bad-tfm 1:torn.tfm 1:torn.vf!bad-vf", "torn.vf is damaged");
    check(studio, "own", 'c', "0:own.vf 0:own.vf!missing-character 1:cmr10.tfm 1:cmr10 1:cmr10.pfb",
          "slot 200 of cmr10");
    check(studio, "torn", WHOLE_FONT, "0:torn.vf!bad-vf", "does not start as a VF file does");
    check(studio, "gone", 'a', "0:gone.tfm!missing-font", "Cannot find gone.tfm.");
    g_assert_cmpint(form_of(studio, "own", 'c'), ==, TC_CHAR_UNDRAWN);
    g_assert_cmpint(form_of(studio, "own", 'd'), ==, TC_CHAR_REAL);
}

static void test_cycle(void)
{
    g_autoptr(TcStudio) studio = tc_studio_new();
    tc_fonts_compile(studio->scratch, "ping", "(MAPFONT D 0 (FONTNAME pong)) (CHARACTER C a (CHARWD R 1))",
                     TRUE);
    tc_fonts_compile(studio->scratch, "pong", "(MAPFONT D 0 (FONTNAME ping)) (CHARACTER C a (CHARWD R 1))",
                     TRUE);
    check(studio, "ping", WHOLE_FONT,
          "0:ping.vf 1:pong.tfm 1:pong.vf 2:ping.tfm 2:ping.vf 2:ping.vf!vf-cycle",
          "ping 97 → pong 97 → ping 97");
    check(studio, "ping", 'a', "0:ping.vf 1:pong.tfm 1:pong.vf 2:ping.tfm 2:ping.vf 2:ping.vf!vf-cycle",
          "made of itself");
    g_assert_cmpint(form_of(studio, "ping", 'a'), ==, TC_CHAR_UNDRAWN);

    tc_fonts_compile(
        studio->scratch, "self",
        "(MAPFONT D 0 (FONTNAME self)) (CHARACTER C a (MAP (SETCHAR C b))) (CHARACTER C b (MAP (SETRULE R 1 R 1)))",
        TRUE);
    check(studio, "self", WHOLE_FONT, "0:self.vf 1:self.tfm 1:self.vf", "listed above");
    g_assert_cmpint(form_of(studio, "self", 'a'), ==, TC_CHAR_FAKED);
}

static void test_property_list(void)
{
    g_autoptr(TcStudio) studio = tc_studio_new();
    g_autoptr(TcSource) source = tc_scratch_source(
        studio->scratch, "own.vpl",
        "(MAPFONT D 0 (FONTNAME cmr10) (FONTCHECKSUM D 5))\n"
        "(CHARACTER C x (CHARWD R 0.4))\n"
        "(CHARACTER C y (MAP (SETRULE R 0.4 R 0.4) (SPECIAL Warning: missing glyph `why')))\n");
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcVf) vf = NULL;
    g_autoptr(TcTfm) tfm = tc_pl_read(source, &vf, diagnostics);
    const TcFont font = {.name = "own", .tfm = tfm, .vf = vf};
    check_font(studio->shelf, &font, WHOLE_FONT, "0:own.vpl 1:cmr10.tfm?checksum 1:cmr10 1:cmr10.pfb",
               "1 is only a placeholder");
    check_font(studio->shelf, &font, 'x', "0:own.vpl@2 1:cmr10.tfm?checksum 1:cmr10 1:cmr10.pfb",
               "not 00000005");
    check_font(studio->shelf, &font, 'y', "0:own.vpl@3?placeholder", "has no glyph why");
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/trace/sound-fonts", test_sound_fonts);
    g_test_add_func("/trace/faulty-maps", test_faulty_maps);
    g_test_add_func("/trace/bitmaps", test_bitmaps);
    g_test_add_func("/trace/faulty-local-fonts", test_faulty_local_fonts);
    g_test_add_func("/trace/cycle", test_cycle);
    g_test_add_func("/trace/property-list", test_property_list);
    return g_test_run();
}
