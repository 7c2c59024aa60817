#include "driver.h"

#include "shapes/shape-grid.h"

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

int main(int argc, char **argv)
{
    tc_driver_init(&argc, &argv);
    tc_driver_add("/shapes/edit-for-latex", test_edit_for_latex);
    tc_driver_add("/shapes/refusal", test_refusal_keeps_the_form);
    return tc_driver_run();
}
