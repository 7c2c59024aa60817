/* A log that pdflatex wrote, in the window. */
#include "driver.h"

#include "log/log-details.h"

static void run_pdflatex(TcDriver *driver, const char *preamble, const char *body)
{
    g_autofree char *text =
        g_strdup_printf("\\documentclass{article}%s\\begin{document}\n%s\n\\end{document}\n", preamble, body);
    tc_scratch_write(driver->scratch, "a.tex", text);
    g_autofree char *output = NULL;
    tc_scratch_run(driver->scratch, (const char *[]){"pdflatex", "-interaction=batchmode", "a.tex", NULL},
                   &output, NULL);
}

static void open_log(TcDriver *driver, const char *body)
{
    run_pdflatex(driver, "", body);
    tc_driver_open(driver, tc_scratch_path(driver->scratch, "a.log"));
    tc_await(tc_driver_find_text("What to Do"));
    tc_driver_settle();
}

static gboolean shows_title(const TcDriver *driver, const char *title)
{
    g_autofree char *shown = tc_session_title(tc_driver_session(driver));
    return g_str_equal(shown, title);
}

static void test_messages(TcDriver *driver)
{
    open_log(driver, "\\textbf{\\textsc{a}}\n\\guillemotleft\n\\char200 \\char200 \\guillemotleft");
    g_assert_nonnull(tc_driver_find_text("1 error, 2 warnings and 0 notes about fonts"));
    g_assert_nonnull(tc_driver_find_text("2 times, first in a.tex:3"));
    g_assert_nonnull(tc_driver_find_text("OT1 does not declare it"));
    g_assert_nonnull(tc_driver_find_type(GTK_TYPE_DRAWING_AREA));
    g_assert_null(tc_driver_find_text("0 errors"));

    tc_driver_keys("Down");
    tc_await(tc_driver_find_text("cmbx10.tfm"));
    tc_driver_keys("ctrl+f");
    tc_driver_type("slot 200");
    tc_await(tc_driver_find_text("No text command leads to this slot"));
    g_assert_null(tc_driver_find_text("guillemotleft is not"));
    tc_driver_type("q");
    tc_await(tc_driver_find_text("No Message Matches"));
}

static void test_links(TcDriver *driver)
{
    open_log(driver, "text\n\\textbf{\\textsc{a}}");
    tc_driver_press("Open OT1/cmr/bx/sc");
    tc_await(shows_title(driver, "OT1/cmr/bx/sc"));
    tc_driver_keys("ctrl+w");
    tc_await(shows_title(driver, "a.log"));

    GtkWidget *row = gtk_widget_get_ancestor(tc_driver_find_text("\\textbf{\\textsc{a}}"), GTK_TYPE_BOX);
    gtk_widget_grab_focus(gtk_widget_get_first_child(row));
    tc_driver_keys("Return");
    tc_await(shows_title(driver, "a.tex"));
    tc_driver_type("%");
    tc_await(tc_driver_text_has(driver, "text\n%\\textbf"));
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, gpointer place)
{
    char **text = place;
    *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
}

static void test_next_run(TcDriver *driver)
{
    g_autofree char *preamble = NULL;
    open_log(driver, "\\textbf{\\textsc{a}}");
    tc_driver_click(tc_driver_find_tooltip("Copy for the Preamble"));
    tc_await(tc_driver_find_text("Copied"));
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(driver->window)), NULL, on_pasted,
                                  (gpointer)&preamble);
    tc_await(g_atomic_pointer_get(&preamble));
    run_pdflatex(driver, preamble, "\\textbf{\\textsc{a}}");
    tc_await(tc_driver_find_text("0 errors, 0 warnings and 1 note about fonts"));
    run_pdflatex(driver, "", "a");
    tc_await(tc_driver_find_text("No Complaint About Fonts"));
}

static void test_other_log(TcDriver *driver)
{
    tc_driver_open(driver, tc_scratch_write(driver->scratch, "server.log", "<b>started</b>\n"));
    tc_await(tc_driver_find_text("Nothing to Explain"));
    g_assert_nonnull(tc_driver_find_text("no log of TeX"));
    g_assert_null(tc_driver_find_type(tc_log_details_get_type()));
}

int main(int argc, char **argv)
{
    tc_driver_init(&argc, &argv);
    tc_driver_add("/log/messages", test_messages);
    tc_driver_add("/log/links", test_links);
    tc_driver_add("/log/next-run", test_next_run);
    tc_driver_add("/log/other-log", test_other_log);
    return tc_driver_run();
}
