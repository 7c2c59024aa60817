#include "driver.h"

#include "build/build-view.h"
#include "build/built-row.h"
#include "family/family-dialog.h"
#include "sidebar/font-index.h"
#include "source/source-view.h"

#include <glib/gstdio.h>

static const char two_fonts[] = "\\input fontinst.sty\n"
                                "\\transformfont{zzr}{\\reencodefont{8r}{\\fromafm{bchr8a}}}\n"
                                "\\installfonts\\installfamily{T1}{zzb}{}\n"
                                "\\installfont{zzn}{zzr,own,newlatin}{t1}{T1}{zzb}{m}{n}{}\n"
                                "\\installfont{zzc}{zzr,newlatin}{t1c}{T1}{zzb}{m}{sc}{}\n"
                                "\\endinstallfonts\\bye\n";

static TcSession *open_driver(TcDriver *driver, const char *metrics)
{
    g_autofree char *text = g_strconcat("\\relax\\metrics\n", metrics, "\n\\endmetrics\n", NULL);
    tc_scratch_write(driver->scratch, "own.mtx", text);
    TcSession *session = tc_driver_open(driver, tc_scratch_write(driver->scratch, "zz.tex", two_fonts));
    tc_await(tc_driver_find_text("T1/zzb/m/sc"));
    return session;
}

static guint count_files(const char *path)
{
    g_autoptr(TcFolder) folder = tc_folder_read(path, NULL, NULL);
    return folder ? tc_folder_files(folder)->len : 0;
}

static gboolean has_title(const TcDriver *driver, const char *part)
{
    return strstr(gtk_window_get_title(GTK_WINDOW(driver->window)), part) != NULL;
}

static int selected_line(void)
{
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(tc_driver_find_type(GTK_TYPE_TEXT_VIEW)));
    GtkTextIter cursor;
    gtk_text_buffer_get_iter_at_mark(buffer, &cursor, gtk_text_buffer_get_insert(buffer));
    return gtk_text_iter_get_line(&cursor) + 1;
}

static char *listed_files(void)
{
    char *text = NULL;
    g_object_get(gtk_text_view_get_buffer(GTK_TEXT_VIEW(tc_driver_find_type(GTK_TYPE_TEXT_VIEW))), "text",
                 &text, NULL);
    return text;
}

static void answer(const TcDriver *driver, const char *button, GType next)
{
    tc_await(tc_driver_find_type(ADW_TYPE_MESSAGE_DIALOG));
    tc_driver_focus(tc_driver_find_type(ADW_TYPE_MESSAGE_DIALOG));
    tc_driver_press(button);
    if (next == tc_window_get_type()) {
        tc_await(!tc_driver_find_type(ADW_TYPE_MESSAGE_DIALOG));
        tc_driver_focus(GTK_WIDGET(driver->window));
    }
}

static void test_tab(TcDriver *driver)
{
    const TcSession *session = open_driver(driver, "\\nonsense");
    g_assert_cmpuint(count_files(driver->scratch->path), ==, 2);
    GtkWidget *specimen = gtk_widget_get_last_child(tc_driver_find_type(tc_built_row_get_type()));
    g_assert_cmpuint(tc_line_view_line(TC_LINE_VIEW(specimen))->marks->len, >, 20);
    g_assert_cmpuint(tc_session_problems(session)->len, ==, 1);
    g_assert_nonnull(tc_driver_find_text("0 errors, 1 warning"));

    tc_driver_press("own.mtx:2");
    tc_await(has_title(driver, "own.mtx") && tc_driver_find_type(tc_source_view_get_type()));
    g_assert_cmpint(selected_line(), ==, 2);
    tc_driver_keys("Home shift+End Delete");
    tc_window_show(driver->window, tc_session_document(session));
    tc_await(tc_session_problems(session)->len == 0 && !tc_driver_find_text("own.mtx:2"));

    tc_driver_keys("Down");
    tc_driver_press("t1c");
    tc_await(has_title(driver, "t1c.etx"));
    tc_window_show(driver->window, tc_session_document(session));
    tc_driver_press("zz.tex:5");
    tc_await(tc_driver_find_type(tc_source_view_get_type()) && selected_line() == 5);
}

static void test_build(TcDriver *driver)
{
    open_driver(driver, "");
    tc_scratch_write(driver->scratch, "t1zzb.fd", "% my own\n");
    tc_driver_keys("ctrl+b");
    tc_await(tc_driver_find_text("Overwrite Files?"));
    g_autofree char *listed = listed_files();
    tc_assert_contains(listed, "no build made\nt1zzb.fd\nAdds");
    answer(driver, "Cancel", tc_window_get_type());
    g_assert_cmpuint(count_files(driver->scratch->path), ==, 3);

    tc_driver_keys("alt+2 ctrl+b");
    answer(driver, "Overwrite", tc_window_get_type());
    tc_await(tc_driver_find_text("Wrote"));
    g_autofree char *log =
        tc_scratch_run_tex(driver->scratch, "latex",
                           "\\documentclass{article}\\begin{document}\\usefont{T1}{zzb}{m}{sc}"
                           "\\typeout{got \\fontname\\font}\\end{document}\n");
    tc_assert_contains(log, "got zzc");
}

/* Both happen in one turn of the main loop, so the build cannot end in between. */
static void test_cancel(TcDriver *driver)
{
    open_driver(driver, "");
    GtkWidget *view = tc_driver_find_type(tc_build_view_get_type());
    gtk_widget_activate_action(view, "build.run", NULL);
    g_assert_true(gtk_widget_get_mapped(tc_driver_find_type(GTK_TYPE_PROGRESS_BAR)));
    g_signal_emit_by_name(gtk_widget_get_ancestor(tc_driver_find_text("Cancel"), GTK_TYPE_BUTTON), "clicked");
    tc_await(tc_driver_find_text("The build was cancelled"));
    g_assert_null(tc_driver_find_text("Cancel"));

    /* By the time that this one asks, the first would have written. */
    gtk_widget_activate_action(view, "build.install", NULL);
    answer(driver, "Cancel", tc_window_get_type());
    g_assert_cmpuint(count_files(driver->scratch->path), ==, 2);

    gtk_widget_activate_action(view, "build.run", NULL);
    tc_window_close_tab(driver->window);
}

static gboolean is_wide(const TcSession *session)
{
    const TcFont *font = tc_session_font(session);
    return font && font->tfm->chars['A'].dimensions[TC_TFM_WIDTH] > TC_FIX_ONE;
}

static void test_result_tab(TcDriver *driver)
{
    static const char *const views[] = {"preview", "kerning", "ligatures", "commands", "chain"};
    TcDocument *document = tc_session_document(open_driver(driver, ""));
    tc_driver_keys("Return");
    tc_await(has_title(driver, "T1/zzb/m/n of zz.tex"));
    TcSession *result = tc_driver_session(driver);
    g_assert_cmpstr(tc_driver_glyph(driver, 28), ==, "fi");
    g_assert_cmpuint(tc_session_problems(result)->len, ==, 0);
    for (gsize index = 0; index < G_N_ELEMENTS(views); index++)
        tc_driver_show_view(driver, views[index]);
    g_assert_nonnull(tc_driver_find_text("bchr8a.pfb"));
    g_assert_false(is_wide(result));

    tc_driver_press("t1zzb.fd");
    tc_await(tc_driver_session(driver) != result && tc_driver_find_text("The driver makes t1zzb.fd"));
    g_assert_cmpint(selected_line(), ==, 4);

    tc_scratch_write(driver->scratch, "own.mtx",
                     "\\relax\\metrics\\resetglyph{A}\\glyph{A}{2000}\\endresetglyph\\endmetrics");
    tc_driver_keys("ctrl+b");
    tc_await(is_wide(result));
    const guint name = (guint)(strstr(two_fonts, "own,") - two_fonts);
    tc_document_replace(document, name, name + strlen("own,"), "", 0, FALSE);
    tc_await(!is_wide(result));
    g_assert_nonnull(tc_session_font(result));

    /* Without its tab, the driver is its file again. */
    tc_document_revert(document);
    tc_window_close_tab(driver->window);
    tc_await(tc_driver_session(driver) == result && is_wide(result));
}

static void test_raw_result(TcDriver *driver)
{
    TcDocument *document = tc_session_document(open_driver(driver, ""));
    tc_driver_keys("ctrl+f");
    tc_driver_type("zzr\n");
    tc_await(has_title(driver, "zzr of zz.tex"));
    const TcSession *result = tc_driver_session(driver);
    g_assert_cmpstr(tc_driver_glyph(driver, 2), ==, "fi");
    tc_driver_keys("alt+2 alt+3 alt+4 alt+5");
    tc_document_replace(document, 0, sizeof two_fonts - 1, "\\input fontinst.sty",
                        strlen("\\input fontinst.sty"), FALSE);
    tc_await(!tc_session_font(result) && tc_driver_find_text("The driver no longer makes this font"));
    tc_window_show(driver->window, document);
    tc_await(tc_driver_find_text("This Driver Makes No Fonts"));
}

static const char *copy_font(const TcDriver *driver, const char *name)
{
    g_autoptr(TcSource) source = tc_lookup_load(tc_test_lookup(), name, NULL, NULL);
    return tc_scratch_write_bytes(driver->scratch, name, source->data, source->size);
}

static void add_font(TcDriver *driver, const char *path)
{
    GtkWidget *dialog = tc_driver_find_type(tc_family_dialog_get_type());
    tc_driver_focus(dialog);
    tc_driver_press("Add Files…");
    tc_driver_choose_file(driver, path);
    tc_driver_focus(dialog);
}

static void make_family(TcDriver *driver)
{
    copy_font(driver, "bchr8a.pfb");
    copy_font(driver, "bchbi8a.afm");
    tc_driver_press("New Font Family");
    tc_await(tc_driver_find_text("Add the Family’s Fonts"));
    add_font(driver, tc_scratch_write(driver->scratch, "notes.afm", "No metrics\n"));
    tc_await(tc_driver_find_text("is neither an AFM file"));
    add_font(driver, copy_font(driver, "bchr8a.afm"));
    add_font(driver, copy_font(driver, "bchbi8a.pfb"));
    tc_await(tc_driver_find_text("b/it") && tc_driver_find_text("m/n"));

    tc_driver_keys("alt+n");
    tc_driver_type("ptm");
    tc_await(tc_driver_find_text("TeX already has t1ptm.fd"));
    g_assert_false(gtk_widget_is_sensitive(tc_driver_find_text("Create")));
    tc_driver_keys("alt+o alt+n ctrl+a");
    tc_driver_type("zzfam\n");
    tc_await(has_title(driver, "zzfam.tex") && tc_driver_find_text("T1/zzfam/m/n"));
    tc_driver_focus(GTK_WIDGET(driver->window));
}

static void test_new_family(TcDriver *driver)
{
    TcWorkspace *workspace = tc_window_workspace(driver->window);
    const char *tree = g_getenv("TEXMFHOME");
    make_family(driver);
    g_assert_cmpuint(tc_session_problems(tc_driver_session(driver))->len, ==, 0);
    g_assert_true(g_file_test(tc_scratch_path(driver->scratch, "zzfam/zzfam-test.tex"), G_FILE_TEST_EXISTS));
    g_assert_true(tc_driver_text_has(driver, "{TS1}") && !tc_driver_text_has(driver, "{OT1}"));

    tc_driver_press("Install…");
    tc_await(tc_driver_find_text("updmap-user --enable Map=zzfam.map"));
    g_autofree char *listed = listed_files();
    tc_assert_contains(listed, "fonts/type1/local/zzfam/zzfam-b-it.pfb");
    g_assert_cmpuint(count_files(tree), ==, 0);
    answer(driver, "Install", ADW_TYPE_MESSAGE_DIALOG);
    tc_await(tc_driver_find_text("The Files Are Installed"));
    answer(driver, "Close", tc_window_get_type());
    g_autofree char *heading = g_strdup_printf("Adds %u files", count_files(tree));
    tc_assert_contains(listed, heading);

    const TcSession *font = tc_tab_session(tc_window_open_font(driver->window, "T1/zzfam/b/it", FALSE));
    tc_await(tc_session_font(font) && g_str_has_prefix(tc_session_font(font)->tfm->source->path, tree));
    tc_await(tc_font_index_find(tc_font_index_get(workspace), "TS1", "zzfam"));

    /* As updmap would, while another window has the focus. */
    g_autofree char *lines = tc_scratch_read(driver->scratch, "zzfam/zzfam.map");
    g_autofree char *map = g_build_filename(tree, "fonts/map/pdftex/updmap/pdftex.map", NULL);
    g_autofree char *folder = g_path_get_dirname(map);
    g_assert_cmpint(tc_shelf_describe(tc_session_shelf(font), tc_session_font(font), 'A').form, ==,
                    TC_CHAR_UNDRAWN);
    GtkWidget *terminal = gtk_window_new();
    gtk_window_present(GTK_WINDOW(terminal));
    tc_driver_focus(terminal);
    g_mkdir_with_parents(folder, 0700);
    g_assert_true(g_file_set_contents(map, lines, -1, NULL));
    gtk_window_destroy(GTK_WINDOW(terminal));
    tc_driver_focus(GTK_WIDGET(driver->window));
    tc_await(tc_shelf_describe(tc_session_shelf(font), tc_session_font(font), 'A').form == TC_CHAR_REAL);
    g_unlink(map);
}

int main(int argc, char **argv)
{
    tc_driver_init(&argc, &argv);
    tc_driver_add("/build/tab", test_tab);
    tc_driver_add("/build/build", test_build);
    tc_driver_add("/build/cancel", test_cancel);
    tc_driver_add("/build/result-tab", test_result_tab);
    tc_driver_add("/build/raw-result", test_raw_result);
    tc_driver_add("/build/new-family", test_new_family);
    return tc_driver_run();
}
