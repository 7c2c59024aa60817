#include "driver.h"

#include "shapes/shape-grid.h"
#include "shapes/size-ruler.h"

static const char family[] = "\\DeclareFontFamily{T1}{zzq}{}\n"
                             "\\DeclareFontShape{T1}{zzq}{m}{n}{<-> ec-lmr10}{}\n"
                             "\\DeclareFontShape{T1}{zzq}{b}{n}{<-> ec-lmb10}{}\n"
                             "\\DeclareFontShape{T1}{zzq}{m}{sc}{<-> ec-lmcsc10}{}\n";

static GtkWidget *cell(const char *series, const char *shape)
{
    return GTK_WIDGET(
        tc_shape_grid_cell(TC_SHAPE_GRID(tc_driver_find_type(tc_shape_grid_get_type())), series, shape));
}

static gboolean font_is(const TcSession *session, const char *name)
{
    return tc_session_font(session) && g_str_equal(tc_session_font(session)->name, name);
}

static void test_edit_for_latex(TcDriver *driver)
{
    const char *path = tc_scratch_write(driver->scratch, "t1zzq.fd", family);
    const TcSession *font = tc_tab_session(tc_window_open_font(driver->window, "T1/zzq/m/it", FALSE));
    tc_driver_open(driver, path);
    tc_await(tc_driver_find_tooltip("m/it, falls back to m/n") && font_is(font, "ec-lmr10"));

    tc_driver_keys("Right Return");
    tc_driver_type("ec-lmri1");
    tc_await(tc_driver_find_text("ec-lmri12"));
    tc_driver_keys("Down Return");
    tc_await(tc_driver_find_tooltip("m/it, real, from ec-lmri10, changed") && font_is(font, "ec-lmri10"));

    tc_driver_keys("ctrl+c Right ctrl+v");
    tc_await(tc_driver_find_tooltip("m/sl, substituted by m/it, changed"));
    tc_driver_keys("Right Delete");
    tc_await(tc_driver_find_tooltip("m/sc, falls back to m/n, changed"));
    tc_driver_keys("ctrl+z");
    tc_await(tc_driver_find_tooltip("m/sc, real, from ec-lmcsc10"));
    tc_driver_drag(cell("b", "n"), cell("bx", "n"));
    tc_await(tc_driver_find_tooltip("bx/n, substituted by b/n, changed"));
    tc_driver_keys("ctrl+s");
    tc_await(tc_driver_find_tooltip("bx/n, substituted by b/n"));

    g_autofree char *log = tc_scratch_run_tex(
        driver->scratch, "latex",
        "\\documentclass{article}\\def\\try#1#2{\\usefont{T1}{zzq}{#1}{#2}\\xdef\\got{\\got\\fontname\\font;}}"
        "\\def\\got{}\\begin{document}\\try{m}{it}\\try{m}{sl}\\try{m}{sc}\\try{bx}{n}\\typeout{\\got}\\end{document}\n");
    tc_assert_contains(log, "ec-lmri10;ec-lmri10;ec-lmcsc10;ec-lmb10;");
    tc_window_close_tab(driver->window);
    tc_window_close_tab(driver->window);
}

static void test_refusal_keeps_the_form(TcDriver *driver)
{
    const TcSession *session = tc_driver_open(driver, tc_scratch_write(driver->scratch, "t1zzq.fd", family));
    tc_driver_keys("Return");
    tc_driver_type("\\nothing\n");
    tc_await(tc_driver_find_text("A macro in the size list is not defined"));
    g_assert_cmpstr(gtk_editable_get_text(GTK_EDITABLE(tc_driver_find_tooltip("Name of the TFM File"))), ==,
                    "\\nothing");
    g_assert_false(tc_document_is_modified(tc_session_document(session)));
}

static void test_substitutes(TcDriver *driver)
{
    tc_driver_open(driver, tc_scratch_write(driver->scratch, "t1zzq.fd",
                                            "\\DeclareFontFamily{T1}{zzq}{}\n"
                                            "\\DeclareFontShape{T1}{zzq}{m}{n}{<-> ec-lmr10}{}\n"
                                            "\\DeclareFontShape{T1}{zzq}{m}{it}{<-> ssub * zzq/m/sl}{}\n"
                                            "\\DeclareFontShape{T1}{zzq}{bx}{n}{<-> ec-lmbx10}{}\n"));
    tc_await(tc_driver_find_tooltip("m/it, broken"));
    tc_driver_keys("Down");
    tc_driver_press("Add This Rule");
    tc_await(tc_driver_find_tooltip("b/n, substituted by bx/n, changed"));
    GtkWidget *target =
        gtk_menu_button_get_child(GTK_MENU_BUTTON(tc_driver_find_tooltip("Shape to Use Instead")));
    tc_driver_settle();
    g_assert_cmpstr(gtk_label_get_text(GTK_LABEL(target)), ==, "zzq/bx/n");
    g_assert_false(pango_layout_is_ellipsized(gtk_label_get_layout(GTK_LABEL(target))));

    tc_driver_keys("ctrl+c Down ctrl+v");
    tc_await(tc_driver_find_text("T1/zzq/b/n leads to T1/zzq/bx/n"));

    tc_driver_keys("Page_Up Right Right");
    tc_driver_press("Substitute");
    tc_driver_press("Declare It");
    tc_await(tc_driver_find_tooltip("m/it, substituted by m/n"));
    tc_driver_keys("ctrl+z");
    tc_await(tc_driver_find_tooltip("m/it, broken"));
    tc_driver_click(tc_driver_find_type(GTK_TYPE_TEXT_VIEW));
    tc_driver_type("<-> sub * zzq/m/it\n");
    tc_await(tc_driver_find_text("T1/zzq/m/it leads to T1/zzq/m/sl"));
    g_assert_nonnull(tc_driver_find_tooltip("m/sl, falls back to m/n"));
    tc_driver_keys("ctrl+a");
    tc_driver_type("<-> sub * zzq/m/sl\n");
    tc_await(tc_driver_find_text("T1/zzq/m/sl cannot be its own substitute"));
}

static void test_sizes(TcDriver *driver)
{
    tc_driver_open(driver, tc_scratch_write(driver->scratch, "t1zzq.fd", family));
    tc_await(tc_driver_find_text("10 pt: ec-lmr10"));
    tc_driver_click(tc_driver_find_type(GTK_TYPE_TEXT_VIEW));
    tc_driver_keys("ctrl+a");
    tc_driver_type("<-9> ec-lmr8 <9-12> ec-lmr10\n");
    tc_driver_press("Add Sizes");
    tc_driver_type("12-\t\t\t\tec-lmr12\n");
    tc_await(tc_driver_text_has(driver, "{<-9> ec-lmr8 <9-12> ec-lmr10 <12-> ec-lmr12}"));

    GtkWidget *ruler = tc_driver_find_type(tc_size_ruler_get_type());
    tc_driver_click_at(ruler, 2, 15);
    tc_await(tc_driver_find_text("4 pt: ec-lmr8"));
    tc_driver_keys("Right Right Right Right Right Right Right");
    tc_await(tc_driver_find_text("12 pt: ec-lmr12"));
    tc_driver_keys("Left");
    tc_await(tc_driver_find_text("10.95 pt: ec-lmr10"));
}

static void test_large_file(TcDriver *driver)
{
    g_autoptr(GString) text = g_string_new(family);
    for (int index = 0; index < 23; index++)
        g_string_append_printf(text, "\\DeclareFontShape{T1}{zzq}{s%d}{n}{<-> ec-lmr10}{}\n", index);
    g_string_append(text,
                    "\\DeclareFontFamily{OT1}{zzr}{}\\DeclareFontShape{OT1}{zzr}{m}{it}{<-> cmti10}{}\n");
    tc_driver_open(driver, tc_scratch_write(driver->scratch, "t1zzq.fd", text->str));
    tc_await(tc_driver_find_text("2 more series are not shown"));
    tc_driver_press("Add Series");
    tc_driver_press("s22");
    tc_await(tc_driver_find_text("1 more series is not shown") && cell("s22", "n"));

    tc_driver_focus(GTK_WIDGET(driver->window));
    gtk_widget_grab_focus(tc_driver_find_tooltip("Family"));
    tc_driver_keys("space Down Return");
    tc_await(tc_driver_find_text("Real, from cmti10") && !tc_driver_find_text("not shown"));
}

int main(int argc, char **argv)
{
    tc_driver_init(&argc, &argv);
    tc_driver_add("/shapes/edit-for-latex", test_edit_for_latex);
    tc_driver_add("/shapes/refusal", test_refusal_keeps_the_form);
    tc_driver_add("/shapes/substitutes", test_substitutes);
    tc_driver_add("/shapes/sizes", test_sizes);
    tc_driver_add("/shapes/large-file", test_large_file);
    return tc_driver_run();
}
