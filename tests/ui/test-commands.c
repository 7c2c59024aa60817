#include "driver.h"

#include "commands/slot-map.h"

static void test_edit_for_latex(TcDriver *driver)
{
    const TcSession *session = tc_driver_open(
        driver,
        tc_scratch_write(driver->scratch, "lzqenc.def",
                         "\\DeclareFontEncoding{LZQ}{}{}\\DeclareFontSubstitution{LZQ}{lmr}{m}{n}\n"
                         "\\DeclareFontFamily{LZQ}{lmr}{}\\DeclareFontShape{LZQ}{lmr}{m}{n}{<->ec-lmr10}{}\n"
                         "\\DeclareTextAccent{\\\"}{LZQ}{4}\n\\DeclareTextSymbol{\\ae}{LZQ}{255}\n"));
    tc_driver_go_to(255);
    tc_driver_keys("F2");
    tc_driver_type("\\ss\n");
    tc_await(g_str_equal(tc_driver_glyph(driver, 255), "\\ss") && !tc_driver_text_has(driver, "\\ae"));
    tc_driver_keys("ctrl+z");
    tc_await(g_str_equal(tc_driver_glyph(driver, 255), "\\ae"));
    tc_driver_keys("ctrl+shift+z alt+2");
    tc_await(tc_driver_find_text("2 commands") && tc_driver_find_text("\\ss"));

    tc_driver_keys("Return");
    tc_driver_type("\\\"{a}\t228\n");
    tc_await(tc_driver_find_text("3 commands") && g_str_equal(tc_driver_glyph(driver, 228), "\\\"{a}"));
    tc_driver_keys("Delete");
    tc_await(tc_driver_find_text("2 commands") && !*tc_driver_glyph(driver, 228));
    tc_driver_keys("ctrl+z");
    tc_await(tc_driver_find_text("3 commands") &&
             tc_press_is_current(tc_font_choice_press(tc_session_choice(session))));
    tc_driver_settle();
    tc_driver_drag(tc_driver_find_text("slot 255"), tc_driver_find_type(tc_slot_map_get_type()));
    tc_await(!*tc_driver_glyph(driver, 255));
    int slot = 0;
    while (slot < 255 && !g_str_equal(tc_driver_glyph(driver, slot), "\\ss"))
        slot++;
    tc_driver_keys("ctrl+s");
    tc_await(!tc_document_is_modified(tc_session_document(session)));

    g_autofree char *log = tc_scratch_run_tex(
        driver->scratch, "latex",
        "\\documentclass{article}\\input{lzqenc.def}\\begin{document}\\usefont{LZQ}{lmr}{m}{n}"
        "\\typeout{\\number\\csname LZQ\\string\\ss\\endcsname;\\number\\ifcsname LZQ\\string\\ae\\endcsname1\\else0\\fi;"
        "\\number\\ifcsname\\string\\LZQ\\string\\\"-a\\endcsname1\\else0\\fi;}\\end{document}\n");
    g_autofree char *expected = g_strdup_printf("\n%d;0;1;", slot);
    tc_assert_contains(log, expected);
}

static void test_search_in_a_font(TcDriver *driver)
{
    const TcSession *session = tc_tab_session(tc_window_open_font(driver->window, "T1/ptm/m/n", FALSE));
    tc_await(tc_session_is_ready(session));
    tc_tab_show_named_view(tc_window_tab(driver->window), "commands");
    tc_driver_keys("ctrl+f");
    tc_driver_type("U+00DF");
    tc_await(tc_session_selection(session) == 255 && tc_driver_find_text("germandbls"));
    tc_driver_keys("ctrl+f");
    tc_driver_type("no such thing");
    tc_await(tc_driver_find_text("No command fits"));
    tc_window_close_tab(driver->window);
}

static void test_pick_by_pointer(TcDriver *driver)
{
    tc_driver_open(
        driver,
        tc_scratch_write(driver->scratch, "lzrenc.def",
                         "\\DeclareFontEncoding{LZR}{}{}\\DeclareFontSubstitution{LZR}{lmr}{m}{n}\n"
                         "\\DeclareFontFamily{LZR}{lmr}{}\\DeclareFontShape{LZR}{lmr}{m}{n}{<->absent10}{}\n"
                         "\\DeclareTextSymbol{\\ae}{LZR}{255}\n"));
    tc_driver_go_to(21);
    tc_driver_keys("F2");
    tc_driver_type("\\textend");
    tc_driver_press("\\textendash");
    tc_await(g_str_equal(tc_driver_glyph(driver, 21), "\\textendash"));

    tc_driver_show_view(driver, "commands");
    tc_await(tc_driver_find_text("2 commands") &&
             tc_driver_find_text("absent10.tfm: the file cannot be found"));
    GtkEditable *slot = GTK_EDITABLE(tc_driver_find_tooltip("Slot"));
    tc_driver_click_at(tc_driver_find_type(tc_slot_map_get_type()), 4, 30);
    tc_await(g_str_equal(gtk_editable_get_text(slot), "32"));
    tc_driver_press("Add or Change");
    tc_await(g_str_equal(tc_driver_glyph(driver, 32), "\\textendash") && !*tc_driver_glyph(driver, 21));
}

static void test_filters(TcDriver *driver)
{
    static const struct {
        const char *query, *trace;
    } rows[] = {{"\\ss", "OT1 has it in slot 25"},
                {"\\texteuro", "By default"},
                {"\\DH", "only in"},
                {"\\alpha", "In a formula"}};
    const TcSession *session = tc_tab_session(tc_window_open_font(driver->window, "OT1/cmr/m/n", FALSE));
    tc_await(tc_session_is_ready(session));
    tc_driver_show_view(driver, "commands");
    GtkDropDown *filter = GTK_DROP_DOWN(tc_driver_find_tooltip("Commands to Show"));
    for (guint index = 0; index < G_N_ELEMENTS(rows); index++) {
        tc_driver_keys("ctrl+f");
        tc_driver_type(rows[index].query);
        tc_await(tc_driver_find_text("No command fits") || index == 0);
        gtk_drop_down_set_selected(filter, index + 1);
        tc_await(tc_driver_find_text(rows[index].trace));
    }
    tc_window_close_tab(driver->window);
}

int main(int argc, char **argv)
{
    tc_driver_init(&argc, &argv);
    tc_driver_add("/commands/edit-for-latex", test_edit_for_latex);
    tc_driver_add("/commands/search", test_search_in_a_font);
    tc_driver_add("/commands/pick-by-pointer", test_pick_by_pointer);
    tc_driver_add("/commands/filters", test_filters);
    return tc_driver_run();
}
