/* The Ligatures view, worked with real input. */
#include "driver.h"

#include "ligatures/ligatures-view.h"
#include "ligatures/rule-editor.h"
#include "ligatures/rule-list.h"

static const char encoding[] = "\\relax\\encoding\\setstr{codingscheme}{EXTENDED TEX FONT ENCODING - LATIN}\n"
                               "\\nextslot{21}\\setslot{endash}\\endsetslot\n"
                               "\\nextslot{28}\\setslot{fi}\\endsetslot\n"
                               "\\nextslot{45}\\setslot{hyphen}\\endsetslot\n"
                               "\\nextslot{97}\\setslot{a}\n\\ligature{LIG/}{b}{c}\n\\endsetslot\n"
                               "\\setslot{b}\\endsetslot\n"
                               "\\setslot{c}\n\\ligature{LIG/}{b}{a}\n\\endsetslot\n"
                               "\\nextslot{102}\\setslot{f}\\endsetslot\n"
                               "\\nextslot{105}\\setslot{i}\\endsetslot\n"
                               "\\endencoding\n";

static void show_ligatures(void)
{
    tc_driver_click_until(tc_driver_find_text("Ligatures"),
                          tc_driver_find_type(tc_ligatures_view_get_type()));
    tc_driver_settle();
}

static TcSession *open_ligatures(TcDriver *driver, const char *name)
{
    TcSession *session = tc_driver_open(driver, name);
    show_ligatures();
    return session;
}

static gboolean is_editing(void)
{
    return tc_driver_find_type(tc_rule_editor_get_type()) != NULL;
}

/* Whether the row that is marked as applying now is this rule's. */
static gboolean is_firing(const char *rule)
{
    GtkWidget *badge = tc_driver_find_text("Applies now");
    GtkWidget *names = tc_driver_find_text(rule);
    return badge && names && gtk_widget_is_ancestor(badge, gtk_widget_get_parent(names));
}

static void test_step_through_office(TcDriver *driver)
{
    const TcSession *session = open_ligatures(driver, "t1.etx");
    tc_driver_keys("alt+w");
    tc_driver_type("office");
    tc_await(tc_driver_find_text("o + f has no ligature"));
    g_assert_null(tc_driver_find_text("Applies now"));
    tc_driver_keys("Return");
    tc_await(is_firing("f + f → ff"));
    tc_driver_click(tc_driver_find_tooltip("Next Step"));
    tc_await(is_firing("ff + i → ffi"));
    tc_driver_keys("Up");
    tc_await(is_firing("f + f → ff"));
    tc_driver_keys("Page_Down");
    tc_await(tc_driver_find_text("Done. TeX sets: o ffi c e"));

    tc_driver_click(tc_driver_find_tooltip("ff + l → ffl"));
    tc_await(tc_session_selection(session) == 27);
    g_autofree char *text = tc_span_text(tc_session_selected_span(session));
    tc_assert_contains(text, "{ffl}");
}

/* The ligatures of the font that real fontinst builds from Times with this encoding. */
static char *build_with_fontinst(TcScratch *scratch)
{
    g_autoptr(TcSource) times = tc_lookup_load(tc_test_lookup(), "ptmr8a.afm", NULL, NULL);
    tc_scratch_write_bytes(scratch, "ptmr8a.afm", times->data, times->size);
    g_free(tc_scratch_run_tex(scratch, "tex",
                              "\\input fontinst.sty \\installfonts\\installfamily{U}{own}{}"
                              "\\installfont{own}{ptmr8a}{own}{U}{own}{m}{n}{}\\endinstallfonts\\bye\n"));
    g_autofree char *font = tc_scratch_read(scratch, "own.vpl");
    g_auto(GStrv) lines = g_strsplit(font, "\n", -1);
    GString *ligatures = g_string_new(NULL);
    for (char **line = lines; *line; line++)
        if (strstr(*line, "LIG") && strstr(*line, "COMMENT"))
            g_string_append(ligatures, strstr(*line, "(COMMENT"));
    return g_string_free(ligatures, FALSE);
}

static void test_mend_for_fontinst(TcDriver *driver)
{
    const char *fix = "Break the loop: remove c + b → a + b";
    const TcSession *session = open_ligatures(driver, tc_scratch_write(driver->scratch, "own.etx", encoding));
    tc_await(tc_driver_find_text("These ligatures never come to an end"));
    tc_driver_keys("alt+w");
    tc_driver_type("ab\n\n");
    tc_await(tc_driver_find_text("A loop: TeX is back at a + b"));
    tc_await(tc_driver_find_text("A loop: TeX would never finish"));

    tc_driver_click(tc_driver_find_tooltip(fix));
    tc_await(tc_driver_find_text("Done. TeX sets: c b"));
    tc_driver_keys("ctrl+z");
    tc_await(tc_driver_find_tooltip(fix));
    g_assert_false(tc_document_is_modified(tc_session_document(session)));
    tc_driver_keys("ctrl+shift+z");
    tc_await(!tc_driver_find_tooltip(fix));

    tc_driver_click(tc_driver_find_tooltip("Add hyphen + hyphen → endash"));
    tc_await(tc_driver_text_has(driver, "\\ligature{LIG}{hyphen}{endash}"));

    tc_driver_keys("alt+a");
    tc_await(is_editing());
    for (const char *const *name = (const char *[]){"f", "i", "fi", NULL}; *name; name++)
        tc_driver_click(tc_driver_find_tooltip(*name));
    tc_await(tc_driver_find_text("f + i → fi"));
    tc_driver_keys("Return");
    tc_await(!is_editing());
    g_assert_cmpint(tc_session_selection(session), ==, 'f');

    tc_driver_keys("ctrl+s");
    tc_await(!tc_document_is_modified(tc_session_document(session)));
    g_autofree char *built = build_with_fontinst(driver->scratch);
    g_assert_cmpstr(built, ==, "(COMMENT hyphen endash)(COMMENT b c)(COMMENT i fi)");
}

static void test_keys_in_a_property_list(TcDriver *driver)
{
    open_ligatures(driver,
                   tc_scratch_write(driver->scratch, "own.pl",
                                    "(LIGTABLE\n   (LABEL C a)\n   (LIG C b C c)\n   (KRN C b R 0.1)\n"
                                    "   (STOP)\n   )\n(CHARACTER C a)\n(CHARACTER C b)\n(CHARACTER C c)\n"));
    /* Past the link and the row's three tools. */
    tc_driver_keys("ctrl+f Escape Tab Tab Tab Tab Tab Return");
    tc_await(!tc_driver_text_has(driver, "KRN"));

    tc_driver_keys("Insert");
    tc_await(is_editing());
    tc_driver_type("word\nb\na\n\n");
    tc_await(!is_editing() && tc_driver_text_has(driver, "(LABEL BOUNDARYCHAR)"));
    g_assert_nonnull(tc_driver_find_text("word start + b → a"));

    tc_driver_keys("Return");
    tc_await(is_editing());
    tc_driver_type("c\n\n");
    tc_await(!is_editing() && tc_driver_find_text("word start + b → c"));
    tc_driver_keys("Return Escape Delete");
    tc_await(!tc_driver_find_type(tc_rule_editor_get_type()) && !tc_driver_text_has(driver, "BOUNDARYCHAR"));
    g_assert_true(tc_driver_text_has(driver, "(LIG C b C c)"));
}

static void test_afm(TcDriver *driver)
{
    open_ligatures(driver, "ptmr8a.afm");
    tc_driver_keys("alt+w");
    tc_driver_type("AV{nothing}");
    tc_await(tc_driver_find_text("A + V has a kern of -135"));
    g_assert_nonnull(tc_driver_find_text("no such glyph: {nothing}"));
    tc_driver_keys("alt+a");
    tc_await(is_editing());
    tc_driver_type("A\nE\nAE\n\n");
    tc_await(tc_driver_text_has(driver, "L E AE ;"));
}

static void test_read_only_font(TcDriver *driver)
{
    open_ligatures(driver, "ec-lmtt10.tfm");
    tc_await(tc_driver_find_text("makes several hyphens look like one"));
    g_assert_null(tc_driver_find_text("Add Ligature"));
    g_assert_null(tc_driver_find_tooltip("Remove This Ligature"));
    g_assert_nonnull(tc_driver_find_text("Edit a Copy"));
    tc_driver_keys("ctrl+f");
    tc_driver_type("comma");
    tc_await(!tc_driver_find_text("hyphen + hyphen → endash"));
    tc_driver_click(tc_driver_find_tooltip("Step Through This Ligature"));
    tc_await(is_firing("comma + comma → quotedblbase"));

    tc_driver_keys("alt+e");
    tc_await(tc_session_kind(tc_driver_session(driver)) == TC_KIND_PL);
    show_ligatures();
    tc_await(tc_driver_find_tooltip("Remove this ligature"));

    tc_driver_keys("ctrl+f");
    tc_driver_type("endash");
    tc_driver_click(tc_driver_find_tooltip("Remove this ligature"));
    tc_await(tc_driver_find_text("No Match"));
}

/* Rows are filled only as they come into sight. */
static void test_long_table(TcDriver *driver)
{
    g_autoptr(GString) font = g_string_new("(LIGTABLE\n");
    for (int left = 'a'; left <= 'o'; left++) {
        g_string_append_printf(font, "(LABEL C %c)\n", left);
        for (int right = 'a'; right <= 't'; right++)
            g_string_append_printf(font, "(LIG C %c C z)\n", right);
        g_string_append(font, "(STOP)\n");
    }
    g_string_append(font, ")\n");
    for (int letter = 'a'; letter <= 'z'; letter++)
        g_string_append_printf(font, "(CHARACTER C %c (CHARWD R 0.5))\n", letter);
    open_ligatures(driver, tc_scratch_write(driver->scratch, "long.pl", font->str));
    /* The selected rule comes after those of f. */
    tc_await(tc_driver_find_text("f + t → z") && tc_driver_find_text("a + a → z"));
    g_assert_null(tc_driver_find_text("e + a → z"));
    tc_driver_focus(tc_driver_find_type(tc_rule_list_get_type()));
    tc_driver_keys("End");
    tc_await(tc_driver_find_text("o + t → z") && tc_driver_find_text("o + q → z"));
    tc_driver_keys("Delete");
    tc_await(!tc_driver_find_text("o + t → z") && tc_driver_find_text("o + s → z"));
}

int main(int argc, char **argv)
{
    tc_driver_init(&argc, &argv);
    tc_driver_add("/ui/ligatures/step-through-office", test_step_through_office);
    tc_driver_add("/ui/ligatures/mend-for-fontinst", test_mend_for_fontinst);
    tc_driver_add("/ui/ligatures/keys-in-a-property-list", test_keys_in_a_property_list);
    tc_driver_add("/ui/ligatures/afm", test_afm);
    tc_driver_add("/ui/ligatures/read-only-font", test_read_only_font);
    tc_driver_add("/ui/ligatures/long-table", test_long_table);
    return tc_driver_run();
}
