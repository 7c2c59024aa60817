/* A folder in the window: its files, findings, fixes and fonts. */
#include "driver.h"

#include "problems/folder-pane.h"
#include "problems/problems.h"
#include "sidebar/file-row.h"

#include <glib/gstdio.h>

#define ENCODING(slots) "\\relax\n\\encoding\n" slots "\\endencoding\n"
#define SLOT(name, body) "\\setslot{" name "}" body "\\endsetslot\n"
#define SHAPE(shape, sizes) "\\DeclareFontShape{T1}{zzo}" shape "{" sizes "}{}\n"
#define FAMILY "\\DeclareFontFamily{T1}{zzo}{}\n"

static const char sound[] = ENCODING(SLOT("a", "") SLOT("b", ""));
static const char looping[] = ENCODING(SLOT("a", "\\ligature{/LIG}{b}{b}") SLOT("b", ""));

static TcOpenFolder *folder_of(const TcDriver *driver)
{
    return tc_open_folder_get(tc_window_workspace(driver->window));
}

static gboolean is_checked(const TcDriver *driver)
{
    return tc_open_folder_findings(folder_of(driver)) &&
           tc_open_folder_state(folder_of(driver)) == TC_CHECK_DONE;
}

static gboolean has_errors(const TcDriver *driver, guint count)
{
    return is_checked(driver) && tc_open_folder_findings(folder_of(driver))->total.errors == count;
}

static void open_scratch(TcDriver *driver)
{
    tc_window_open(driver->window, driver->scratch->path);
    tc_await(is_checked(driver));
    tc_driver_settle();
}

static GtkWidget *find_finding(const char *code)
{
    tc_await(tc_driver_find_text(code));
    return gtk_widget_get_ancestor(tc_driver_find_text(code), GTK_TYPE_LIST_BOX_ROW);
}

static void test_open_and_close(TcDriver *driver)
{
    tc_scratch_write(driver->scratch, "<b>own/tex/sound.etx", sound);
    tc_scratch_write(driver->scratch, "<b>own/tex/loop.etx", looping);
    tc_driver_keys("ctrl+alt+o");
    tc_driver_choose_file(driver, tc_scratch_path(driver->scratch, "<b>own"));
    tc_await(has_errors(driver, 1));
    g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(driver->window)), ==, "<b>own – Typecase");
    tc_await(tc_driver_find_text("With Problems") && tc_driver_find_text("sound.etx"));
    GtkWidget *row = gtk_widget_get_ancestor(tc_driver_find_text("loop.etx"), tc_file_row_get_type());
    gtk_test_accessible_assert_property(gtk_widget_get_parent(row), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                        "loop.etx, 1 error, 0 warnings");

    tc_driver_click(tc_driver_find_text("ligature-loop"));
    tc_await(tc_window_tab(driver->window) && tc_driver_text_has(driver, "/LIG"));
    tc_await(tc_driver_find_text("Folder: 1 error"));
    g_assert_nonnull(tc_driver_find_type(tc_folder_pane_get_type()));
    tc_driver_keys("F8");
    tc_await(!tc_driver_find_type(tc_folder_pane_get_type()) && tc_driver_find_text("ligature-loop"));
    tc_driver_keys("shift+F8");
    tc_await(tc_driver_find_type(tc_folder_pane_get_type()));

    tc_driver_click(tc_driver_find_tooltip("Close the Folder"));
    tc_await(tc_driver_find_text("Open Folder…") && !tc_driver_find_text("sound.etx"));
    g_assert_null(tc_driver_find_type(tc_folder_pane_get_type()));
    g_assert_null(tc_driver_find_text("Folder: "));
}

static void test_fix(TcDriver *driver)
{
    tc_scratch_write(driver->scratch, "loop.etx", looping);
    open_scratch(driver);
    gtk_widget_grab_focus(find_finding("ligature-loop"));
    tc_driver_keys("Tab Return");
    tc_await(has_errors(driver, 0));
    g_assert_false(tc_driver_text_has(driver, "/LIG"));
    g_autofree char *on_disk = tc_scratch_read(driver->scratch, "loop.etx");
    g_assert_cmpstr(on_disk, ==, looping);

    tc_driver_keys("ctrl+z");
    tc_await(has_errors(driver, 1));
    tc_driver_keys("ctrl+shift+z");
    tc_await(has_errors(driver, 0));
    tc_driver_keys("ctrl+w");
    tc_driver_press("Discard");
    tc_await(has_errors(driver, 1));
}

static void test_disk(TcDriver *driver)
{
    tc_scratch_write(driver->scratch, "a.etx", sound);
    g_assert_cmpint(g_mkdir(tc_scratch_path(driver->scratch, "empty"), 0700), ==, 0);
    open_scratch(driver);
    g_assert_true(has_errors(driver, 0));
    tc_scratch_write(driver->scratch, "a.etx", looping);
    tc_await(has_errors(driver, 1));
    tc_scratch_write(driver->scratch, "empty/b.etx", looping);
    tc_await(has_errors(driver, 2));
    const char *path = tc_scratch_write(driver->scratch, "new/below/third.etx", looping);
    tc_await(has_errors(driver, 3) && tc_driver_find_text("third.etx"));
    g_assert_cmpint(g_remove(path), ==, 0);
    tc_await(has_errors(driver, 2) && !tc_driver_find_text("third.etx"));

    tc_driver_open(driver, tc_scratch_path(driver->scratch, "a.etx"));
    tc_scratch_write(driver->scratch, "a.etx", sound);
    tc_await(has_errors(driver, 1));
}

static void test_gone(TcDriver *driver)
{
    const char *path = tc_scratch_path(driver->scratch, "brief");
    g_assert_cmpint(g_mkdir(path, 0700), ==, 0);
    tc_window_open(driver->window, path);
    tc_await(tc_driver_find_text("This folder holds no font files"));
    g_assert_cmpint(g_rmdir(path), ==, 0);
    tc_await(tc_driver_find_text("Cannot read"));
    g_assert_null(tc_open_folder_path(folder_of(driver)));
}

static void test_stop(TcDriver *driver)
{
    tc_scratch_write(driver->scratch, "loop.etx", looping);
    tc_window_open(driver->window, driver->scratch->path);
    g_signal_emit_by_name(tc_driver_find_tooltip("Stop Checking"), "clicked");
    tc_await(tc_driver_find_text("The check was stopped"));
    tc_driver_click(tc_driver_find_tooltip("Check Again"));
    tc_await(has_errors(driver, 1));
}

static void test_codes(TcDriver *driver)
{
    tc_scratch_write(driver->scratch, "one/loop.etx", looping);
    open_scratch(driver);
    tc_driver_press("Codes");
    tc_driver_press("ligature-loop (1)");
    tc_await(has_errors(driver, 0) && !tc_driver_find_text("With Problems"));
    tc_driver_keys("Escape");
    tc_driver_open(driver, tc_scratch_path(driver->scratch, "one/loop.etx"));
    g_assert_null(tc_driver_find_text("1 error"));

    tc_window_open(driver->window, tc_scratch_path(driver->scratch, "one"));
    tc_await(has_errors(driver, 1));
    open_scratch(driver);
    g_assert_true(has_errors(driver, 0));
}

static void copy_installed(TcDriver *driver, const char *name, const char *target)
{
    g_autofree char *path = tc_test_installed(name);
    g_autoptr(TcSource) source = tc_source_load(path, NULL);
    tc_scratch_write_bytes(driver->scratch, target, source->data, source->size);
}

static gboolean shows_font(const TcDriver *driver, const char *name)
{
    const TcFont *font = tc_window_tab(driver->window) ? tc_session_font(tc_driver_session(driver)) : NULL;
    return font && g_str_equal(font->name, name);
}

static void test_fonts(TcDriver *driver)
{
    tc_scratch_write(driver->scratch, "tex/latex/zzo/t1zzo.fd", FAMILY SHAPE("{m}{n}", "<-> zzor"));
    tc_scratch_write(driver->scratch, "fonts/map/dvips/zzo/zzo.map",
                     "zzor LMSans10-Regular \"enclmec ReEncodeFont\" <lm-ec.enc <zzor.pfb\n");
    copy_installed(driver, "ec-lmss10.tfm", "fonts/tfm/zzo/zzor.tfm");
    copy_installed(driver, "lmss10.pfb", "fonts/type1/zzo/zzor.pfb");
    open_scratch(driver);
    tc_await(tc_driver_find_text("LMSans10"));
    tc_driver_press("T1/zzo");
    tc_await(shows_font(driver, "zzor"));
    const TcSession *session = tc_driver_session(driver);
    g_assert_cmpint(tc_shelf_describe(tc_session_shelf(session), tc_session_font(session), 'a').form, ==,
                    TC_CHAR_REAL);

    tc_driver_keys("ctrl+shift+f");
    tc_await(tc_driver_find_text("In the Folder") && tc_driver_find_text("LMSans10"));
    tc_scratch_write(driver->scratch, "tex/latex/zzo/t1zzo.fd", FAMILY SHAPE("{m}{n}", "<-> ptmr8t"));
    tc_await(shows_font(driver, "ptmr8t"));
    gtk_widget_activate_action(GTK_WIDGET(driver->window), "win.close-folder", NULL);
    tc_await(shows_font(driver, "ecrm1000") && !tc_driver_find_text("In the Folder"));
}

/* Both the tab and the folder's check find the missing font. */
static void test_across_files(TcDriver *driver)
{
    const char *path = tc_scratch_write(driver->scratch, "t1zzo.fd",
                                        FAMILY SHAPE("{m}{n}", "<-> ptmr8t") SHAPE("{b}{n}", "<-> zzob"));
    open_scratch(driver);
    g_assert_true(has_errors(driver, 1));
    g_autofree char *count = tc_problem_count_describe(tc_open_folder_findings(folder_of(driver))->total);
    tc_driver_open(driver, path);
    GtkWidget *bar = tc_driver_find_type(tc_problems_get_type());
    g_assert_true(gtk_widget_is_ancestor(tc_driver_find_text(count), bar));

    copy_installed(driver, "ptmb8t.tfm", "zzob.tfm");
    tc_await(tc_driver_find_text("missing-vf"));
    copy_installed(driver, "ptmb8t.vf", "zzob.vf");
    tc_await(has_errors(driver, 0));
    tc_driver_press("Declare T1/zzo/bx/n");
    tc_await(tc_driver_text_has(driver, "{bx}{n}") && !tc_driver_find_text("missing-rule"));
}

static void test_broken_shapes(TcDriver *driver)
{
    tc_driver_open(driver, tc_scratch_write(driver->scratch, "t1zzo.fd",
                                            FAMILY SHAPE("{m}{n}", "<-> ptmr8t") SHAPE("{b}{n}", "<-> nosuch")
                                                SHAPE("{bx}{n}", "<-> ssub * zzo/b/n")
                                                    SHAPE("{m}{it}", "<-> ssub * zzo/m/zz")));
    tc_await(tc_driver_find_text("2 errors, 0 warnings") && tc_driver_find_text("nosuch.tfm"));
    tc_session_edit(tc_driver_session(driver),
                    &(TcIntent){TC_EDIT_SET_SHAPE, .shape = "T1/zzo/b/n", .spec = "<-> ptmb8t"});
    tc_await(tc_driver_find_text("1 error, 0 warnings"));
}

int main(int argc, char **argv)
{
    tc_driver_init(&argc, &argv);
    tc_driver_add("/folder/open-and-close", test_open_and_close);
    tc_driver_add("/folder/fix", test_fix);
    tc_driver_add("/folder/disk", test_disk);
    tc_driver_add("/folder/gone", test_gone);
    tc_driver_add("/folder/stop", test_stop);
    tc_driver_add("/folder/codes", test_codes);
    tc_driver_add("/folder/fonts", test_fonts);
    tc_driver_add("/folder/across-files", test_across_files);
    tc_driver_add("/folder/broken-shapes", test_broken_shapes);
    return tc_driver_run();
}
