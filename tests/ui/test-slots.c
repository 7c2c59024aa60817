#include "driver.h"

#include "glyph/glyph-view.h"
#include "slots/slot-grid.h"

/* "number=glyph+next>result..." for each slot, as real fontinst reads the file. */
static GStrv ask_fontinst(TcScratch *scratch, const char *name)
{
    g_autofree char *job = g_strdup_printf(
        "\\input fontinst.sty \\fontinstcc\\newwrite\\told\\immediate\\openout\\told=told.txt\\relax"
        "\\def\\do_slot{\\edef\\said{\\slot_name}}\\def\\ligature#1#2#3{\\edef\\said{\\said+#2>#3}}"
        "\\def\\end_do_slot{\\immediate\\write\\told{\\the\\slot_number=\\said}}\\normalcc\\inputetx{%s}\\end\n",
        name);
    g_free(tc_scratch_run_tex(scratch, "tex", job));
    g_autofree char *told = tc_scratch_read(scratch, "told.txt");
    g_auto(GStrv) lines = g_strsplit(g_strchomp(told), "\n", -1);
    GStrv slots = g_new0(char *, TC_SLOT_COUNT + 1);
    for (char **line = lines; *line; line++) {
        char *glyph = NULL;
        const gint64 number = g_ascii_strtoll(*line, &glyph, 10);
        g_assert_null(slots[number]);
        slots[number] = g_strdup(glyph + 1);
    }
    for (int number = 0; number < TC_SLOT_COUNT; number++)
        slots[number] = slots[number] ? slots[number] : g_strdup("");
    return slots;
}

static void test_edit_t1_for_fontinst(TcDriver *driver)
{
    tc_driver_open(driver, "t1.etx");
    tc_assert_contains(gtk_window_get_title(GTK_WINDOW(driver->window)), "t1.etx");
    tc_driver_go_to(23);
    tc_driver_keys("F2");
    tc_driver_type("Euro\n");
    tc_await(g_str_equal(tc_driver_glyph(driver, 23), "Euro"));
    tc_driver_keys("Right Delete");
    tc_await(!*tc_driver_glyph(driver, 24));
    tc_driver_drag(tc_driver_cell(driver, 'f'), tc_driver_cell(driver, 24));
    tc_await(g_str_equal(tc_driver_glyph(driver, 24), "f"));
    tc_driver_drag(tc_driver_cell(driver, 'A'), tc_driver_cell(driver, 'Z'));
    tc_await(g_str_equal(tc_driver_glyph(driver, 'A'), "Z"));
    g_assert_cmpstr(tc_slot_cell_description(TC_SLOT_CELL(tc_driver_cell(driver, 24))), ==,
                    "Slot 24, f, in a ligature, changed");

    tc_driver_keys("ctrl+z ctrl+z");
    tc_await(g_str_equal(tc_driver_glyph(driver, 'f'), "f"));
    g_assert_cmpstr(tc_driver_glyph(driver, 'A'), ==, "A");
    tc_driver_keys("ctrl+shift+z ctrl+shift+z");
    tc_await(g_str_equal(tc_driver_glyph(driver, 'A'), "Z"));

    tc_driver_keys("ctrl+s");
    tc_driver_press("Save Elsewhere…");
    tc_driver_choose_file(driver, tc_scratch_path(driver->scratch, "mine.etx"));
    tc_await(g_str_has_prefix(gtk_window_get_title(GTK_WINDOW(driver->window)), "mine.etx"));

    g_auto(GStrv) original = ask_fontinst(driver->scratch, "t1");
    g_auto(GStrv) saved = ask_fontinst(driver->scratch, "mine");
    const char *const changed[TC_SLOT_COUNT] = {
        [23] = "Euro", [24] = "f+i>fi+f>ff+l>fl", ['f'] = "", ['A'] = "Z", ['Z'] = "A"};
    for (int number = 0; number < TC_SLOT_COUNT; number++)
        g_assert_cmpstr(saved[number], ==, changed[number] ? changed[number] : original[number]);
}

static TcSession *open_sample(TcDriver *driver)
{
    tc_driver_press("Try the Sample");
    tc_await(tc_window_tab(driver->window) && tc_session_is_ready(tc_driver_session(driver)));
    return tc_driver_session(driver);
}

static void test_sample_is_sound(TcDriver *driver)
{
    const TcSession *session = open_sample(driver);
    const TcSource *source = tc_session_model(session)->source;
    tc_assert_diagnostics(tc_session_model(session)->diagnostics, "");
    tc_scratch_write_bytes(driver->scratch, "sample.etx", source->data, source->size);
    g_auto(GStrv) slots = ask_fontinst(driver->scratch, "sample");
    g_assert_cmpstr(slots['f'], ==, "f+f>ff+i>fi+l>fl");

    g_autoptr(TcSpecimen) system = NULL;
    g_autofree char *path = g_strdup(g_getenv("PATH"));
    g_setenv("PATH", driver->scratch->path, TRUE);
    g_autoptr(TcLookup) no_tex = tc_lookup_new(tc_installation_new());
    g_setenv("PATH", path, TRUE);
    g_autoptr(TcGlyphList) no_names = tc_glyph_list_new(tc_lookup_installation(no_tex));
    system = tc_specimen_choose((const char *[]){"A", NULL}, NULL, no_tex, no_names);
    for (int number = 0; number < TC_SLOT_COUNT; number++) {
        const TcSlotState *state = tc_session_slot(session, number);
        g_assert_true(!state->slot.glyph || state->glyph.lent.present);
        g_assert_true(!state->slot.glyph ||
                      tc_specimen_glyph(system, state->slot.glyph, state->slot.unicode).present);
    }
}

static void test_keys(TcDriver *driver)
{
    const TcSession *session = open_sample(driver);
    tc_driver_keys("ctrl+x");
    tc_workshop_use_layers(tc_session_workshop(session), (const char *[]){NULL});
    tc_driver_keys("Down Down ctrl+v");
    tc_await(g_str_equal(tc_driver_glyph(driver, 'f' + 32), "f"));
    tc_driver_keys("ctrl+j");
    tc_driver_type("\"8F\n");
    g_assert_cmpint(tc_session_selection(session), ==, 0x8F);

    tc_driver_keys("F2");
    tc_driver_type("a}b\n");
    g_assert_cmpstr(tc_driver_glyph(driver, 0x8F), ==, "");
    tc_driver_keys("ctrl+a");
    tc_driver_type("Lsla");
    tc_driver_keys("Tab Return");
    tc_await(g_str_equal(tc_driver_glyph(driver, 0x8F), "Lslash"));

    const int width = gtk_widget_get_width(tc_driver_cell(driver, 0));
    tc_driver_keys("ctrl+plus ctrl+plus ctrl+plus");
    tc_await(gtk_widget_get_width(tc_driver_cell(driver, 0)) > width);
    tc_driver_keys("ctrl+0");
    tc_await(gtk_widget_get_width(tc_driver_cell(driver, 0)) == width);
}

static void test_find(TcDriver *driver)
{
    static const struct {
        const char *query;
        int slot;
    } cases[] = {{"eacute", 0xE9}, {"U+00DF", 0xFF}, {"'101", 65}, {"&", '&'}, {"200", 200}};
    const TcSession *session = tc_driver_open(driver, "t1.etx");
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        tc_driver_keys("ctrl+f");
        tc_driver_type(cases[index].query);
        tc_await(tc_session_selection(session) == cases[index].slot);
    }
    g_assert_true(gtk_widget_has_css_class(tc_driver_cell(driver, 200), "found"));
    tc_driver_keys("Escape Right");
    g_assert_cmpint(tc_session_selection(session), ==, 201);
    g_assert_false(gtk_widget_has_css_class(tc_driver_cell(driver, 200), "found"));
}

static void test_find_buttons(TcDriver *driver)
{
    const TcSession *session = tc_driver_open(driver, "t1.etx");
    GtkWidget *toggle = tc_driver_find_tooltip("Find a Slot");
    tc_driver_click(toggle);
    tc_await(tc_driver_find_tooltip("Next Match"));
    tc_driver_type("dieresis");
    tc_await(tc_session_selection(session) == 4);
    tc_driver_click_until(tc_driver_find_tooltip("Next Match"), tc_session_selection(session) != 4);
    g_assert_cmpint(tc_session_selection(session), ==, 0x98);
    tc_driver_click(tc_driver_find_tooltip("Previous Match"));
    tc_await(tc_session_selection(session) == 4);
    tc_driver_keys("ctrl+f Escape");
    tc_await(!gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(toggle)));
}

static void test_palette(TcDriver *driver)
{
    open_sample(driver);
    tc_driver_keys("ctrl+l");
    tc_driver_type("Zcaron");
    tc_await(tc_driver_find_tooltip("Zcaron"));
    tc_driver_drag(tc_driver_find_tooltip("Zcaron"), tc_driver_cell(driver, 130));
    tc_await(g_str_equal(tc_driver_glyph(driver, 130), "Zcaron"));
    tc_await(!tc_driver_find_tooltip("Zcaron"));
    tc_driver_keys("Right ctrl+l ctrl+l ctrl+a");
    tc_driver_type("lslash\n");
    tc_await(g_str_equal(tc_driver_glyph(driver, 131), "lslash"));
}

static void pick(const char *button, const char *name)
{
    tc_driver_click_until(tc_driver_find_text(button), tc_driver_find_text("Other File…"));
    tc_driver_type(name);
    tc_await(tc_driver_find_text(name) && GTK_IS_POPOVER(gtk_widget_get_native(tc_driver_find_text(name))));
    tc_driver_keys("Return");
}

static void test_font_and_comparison(TcDriver *driver)
{
    const TcSession *session = tc_driver_open(driver, "t1.etx");
    pick("Glyphs from lmr10.pfb", "ptmr8a.afm");
    tc_await(tc_driver_find_text("Glyphs from ptmr8a.afm") && tc_driver_find_text("+ newlatin.mtx"));
    g_assert_cmpfloat(tc_session_slot(session, 'A')->glyph.lent.metrics->advance[0].x, ==, 722);
    g_assert_cmpint(tc_session_slot(session, 27)->marks, ==, TC_MARK_FAKED | TC_MARK_LIGATURE);
    g_assert_cmpint(tc_session_slot(session, 141)->marks, ==, TC_MARK_MISSING);

    pick("Compare", "t1j.etx");
    tc_await(tc_driver_find_text("10 slots differ from t1j.etx"));
    tc_driver_click_until(tc_driver_find_text("Next Difference"), tc_session_selection(session) != 0);
    g_assert_cmpint(tc_session_selection(session), ==, '0');
    g_assert_nonnull(tc_driver_find_text("zerooldstyle"));
    tc_driver_click(tc_driver_find_tooltip("Stop Comparing"));
    g_assert_cmpint(tc_session_slot(session, '0')->marks, ==, 0);
}

static void test_ligature_and_comment(TcDriver *driver)
{
    open_sample(driver);
    tc_driver_go_to('A');
    tc_driver_click(tc_driver_find_tooltip("Add a Ligature"));
    tc_driver_type("E\tAE\n");
    tc_await(tc_driver_text_has(driver, "\\ligature{LIG}{E}{AE}"));
    tc_driver_click_until(tc_driver_find_text("A + E → AE"), tc_driver_find_text("Set Ligature"));
    tc_driver_type("Aring\n");
    tc_await(tc_driver_text_has(driver, "\\ligature{LIG}{E}{Aring}"));
    tc_driver_click_until(tc_driver_find_tooltip("Remove Ligature"),
                          !tc_driver_text_has(driver, "\\ligature{LIG}{E}"));

    tc_driver_click(tc_driver_find_type(GTK_TYPE_TEXT_VIEW));
    tc_driver_type("50% done");
    tc_driver_click(tc_driver_cell(driver, 'B'));
    g_assert_cmpstr(tc_session_model(tc_driver_session(driver))->etx->by_number['A']->comment.text, ==,
                    "50\\% done");
}

static void test_popover_stays(TcDriver *driver)
{
    tc_driver_open(driver, "t1.etx");
    tc_driver_shrink(driver);
    tc_driver_go_to('f');
    GtkWidget *button = tc_driver_find_tooltip("Add a Ligature");
    GtkAdjustment *scrolled =
        gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(gtk_widget_get_ancestor(button, GTK_TYPE_VIEWPORT)));
    gtk_widget_activate(button);
    tc_await(tc_driver_find_text("Set Ligature"));
    tc_driver_settle();
    const double before = gtk_adjustment_get_value(scrolled);
    tc_driver_keys("Tab Tab");
    g_assert_cmpfloat(gtk_adjustment_get_value(scrolled), ==, before);
    tc_driver_keys("Escape");
}

static void test_wrapper_follows_its_base(TcDriver *driver)
{
    const TcSession *wrapper = tc_driver_open(driver, "t1c.etx");
    tc_driver_go_to('!');
    tc_driver_keys("Delete");
    tc_await(tc_driver_find_text("Go There"));
    tc_driver_click_until(tc_driver_find_text("Go There"), tc_driver_session(driver) != wrapper);
    tc_await(g_str_has_prefix(gtk_window_get_title(GTK_WINDOW(driver->window)), "t1.etx"));
    tc_await(tc_session_selection(tc_driver_session(driver)) == '!');
    g_assert_nonnull(tc_session_slot(wrapper, '!')->slot.glyph);
    tc_driver_keys("alt+1 Delete");
    tc_await(!tc_session_slot(wrapper, '!')->slot.glyph);
}

static void test_vector(TcDriver *driver)
{
    tc_driver_open(driver, "8r.enc");
    tc_driver_drag(tc_driver_cell(driver, 'a'), tc_driver_cell(driver, 0));
    tc_await(g_str_equal(tc_driver_glyph(driver, 0), "a"));
    g_assert_cmpstr(tc_driver_glyph(driver, 'a'), ==, "");
    tc_driver_press("File");
    tc_await(tc_driver_find_text("TeXBase1Encoding"));
}

int main(int argc, char **argv)
{
    tc_driver_init(&argc, &argv);
    tc_driver_add("/slots/edit-t1-for-fontinst", test_edit_t1_for_fontinst);
    tc_driver_add("/slots/sample-is-sound", test_sample_is_sound);
    tc_driver_add("/slots/keys", test_keys);
    tc_driver_add("/slots/find", test_find);
    tc_driver_add("/slots/find-buttons", test_find_buttons);
    tc_driver_add("/slots/palette", test_palette);
    tc_driver_add("/slots/font-and-comparison", test_font_and_comparison);
    tc_driver_add("/slots/ligature-and-comment", test_ligature_and_comment);
    tc_driver_add("/slots/wrapper-follows-its-base", test_wrapper_follows_its_base);
    tc_driver_add("/slots/vector", test_vector);
    tc_driver_add("/slots/popover-stays", test_popover_stays);
    return tc_driver_run();
}
