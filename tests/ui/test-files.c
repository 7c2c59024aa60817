/* The source view, and files coming into and going out of the window. */
#include "driver.h"

#include "saving/review.h"
#include "source/source-buffer.h"

#include <glib/gstdio.h>
#include <sys/resource.h>

#define ENCODING(first)                                                                                      \
    "\\relax\n\\encoding\n\\setslot{" first "}\\endsetslot\n\\setslot{B}\\endsetslot\n\\endencoding\n"

static const char *open_small(TcDriver *driver)
{
    const char *path = tc_scratch_write(driver->scratch, "small.etx", ENCODING("A"));
    tc_driver_open(driver, path);
    return path;
}

static void rename_to(const char *name_and_return)
{
    tc_driver_keys("F2");
    tc_driver_type(name_and_return);
}

static gboolean file_is(TcDriver *driver, const char *name, const char *text)
{
    g_autofree char *found = tc_scratch_read(driver->scratch, name);
    return g_str_equal(found, text);
}

static void answer(TcDriver *driver, const char *response)
{
    tc_await(tc_driver_find_type(ADW_TYPE_MESSAGE_DIALOG));
    tc_driver_press(response);
    tc_driver_focus(GTK_WIDGET(driver->window));
}

static void test_typing_keeps_bytes(TcDriver *driver)
{
    static const char before[] =
        "\xEF\xBB\xBF% caf\xE9\r\n\\relax\r\n\\encoding\r\n\\setslot{A}\\endsetslot\r\n\\endencoding\r\n";
    static const char after[] =
        "\xEF\xBB\xBF% caf\xE9\r\n\\relax\r\n\\encoding\r\n\\setslot{Q}\\endsetslot\r\n"
        "\\setslot{A}\\endsetslot\r\n\\endencoding\r\n";
    const TcSession *session = tc_driver_open(driver, tc_scratch_write(driver->scratch, "odd.etx", before));
    tc_driver_show_view(driver, "source");
    tc_driver_type("\\setslot{Q}\\endsetslot\n");
    tc_await(g_str_equal(tc_driver_glyph(driver, 1), "A"));
    tc_await(tc_session_selection(session) == 1);
    tc_driver_keys("Up");
    g_assert_cmpint(tc_session_selection(session), ==, 0);
    tc_driver_keys("ctrl+s");
    tc_await(file_is(driver, "odd.etx", after));

    tc_driver_keys("alt+1 Delete");
    tc_driver_show_view(driver, "source");
    tc_driver_keys("ctrl+z ctrl+z ctrl+s");
    tc_await(file_is(driver, "odd.etx", before));
    g_autofree char *shown = NULL;
    g_object_get(gtk_text_view_get_buffer(GTK_TEXT_VIEW(tc_driver_find_type(GTK_SOURCE_TYPE_VIEW))), "text",
                 &shown, NULL);
    g_assert_true(g_str_has_prefix(shown, "% café\r\n"));
    g_assert_null(strchr(shown, 'Q'));
}

/* GTK warns if the view scrolls to the cursor only as it is drawn. */
static void test_jumps_in_source(TcDriver *driver)
{
    tc_driver_open(driver, "latin.mtx");
    tc_driver_show_view(driver, "source");
    tc_driver_keys(
        "ctrl+End percent ctrl+Home percent Page_Down Page_Down percent ctrl+z ctrl+End Page_Up percent");
    g_assert_true(tc_document_is_modified(tc_session_document(tc_driver_session(driver))));
}

static void test_broken_source(TcDriver *driver)
{
    open_small(driver);
    tc_driver_show_view(driver, "source");
    tc_driver_paste("\\nextslot{");
    tc_await(tc_driver_find_text("1 error"));
    g_assert_nonnull(tc_driver_find_text("The argument of \\nextslot"));
    tc_driver_keys("alt+1");
    g_assert_nonnull(tc_driver_find_text("last version that had none"));
    tc_driver_keys("Delete");
    g_assert_cmpstr(tc_driver_glyph(driver, 0), ==, "A");

    tc_driver_keys("F8");
    tc_driver_press("small.etx:3:1");
    tc_driver_keys("ctrl+f");
    tc_driver_type("nextslot{");
    tc_await(tc_driver_find_text("1 match"));
    tc_driver_keys("Escape Right");
    tc_driver_type("7}");
    tc_await(g_str_equal(tc_driver_glyph(driver, 7), "A"));
}

static void test_review(TcDriver *driver)
{
    open_small(driver);
    rename_to("C\n");
    tc_driver_keys("ctrl+d");
    tc_await(tc_driver_find_type(tc_review_get_type()));
    g_autofree char *diff = NULL;
    g_object_get(gtk_text_view_get_buffer(GTK_TEXT_VIEW(tc_driver_find_type(GTK_SOURCE_TYPE_VIEW))), "text",
                 &diff, NULL);
    tc_assert_contains(diff, "-\\setslot{A}\\endsetslot\n+\\setslot{C}\\endsetslot\n");
    tc_driver_press("Save");
    tc_await(file_is(driver, "small.etx", ENCODING("C")));
}

static void test_changed_on_disk(TcDriver *driver)
{
    open_small(driver);
    tc_scratch_write(driver->scratch, "small.etx", ENCODING("D"));
    tc_await(g_str_equal(tc_driver_glyph(driver, 0), "D"));

    rename_to("Mine\n");
    tc_scratch_write(driver->scratch, "small.etx", ENCODING("Theirs"));
    tc_await(tc_driver_find_text("Keep Mine"));
    tc_driver_keys("ctrl+s");
    answer(driver, "Cancel");
    g_assert_true(file_is(driver, "small.etx", ENCODING("Theirs")));
    tc_driver_press("Reload");
    tc_await(g_str_equal(tc_driver_glyph(driver, 0), "Theirs"));
    tc_driver_keys("ctrl+z ctrl+s");
    tc_await(file_is(driver, "small.etx", ENCODING("Mine")));
}

static void test_deleted_on_disk(TcDriver *driver)
{
    const char *path = open_small(driver);
    rename_to("C\n");
    g_assert_no_errno(g_unlink(path));
    tc_await(tc_driver_find_text("gone from the disk"));
    tc_driver_keys("ctrl+s");
    tc_await(!tc_driver_find_text("gone from the disk"));
    g_assert_true(file_is(driver, "small.etx", ENCODING("C")));
}

/* A limit on file size fails a write as a full disk does, even for root. Gives the limit before. */
static rlim_t leave_room(rlim_t bytes)
{
    struct rlimit usual;
    g_assert_no_errno(getrlimit(RLIMIT_FSIZE, &usual));
    g_assert_no_errno(setrlimit(RLIMIT_FSIZE, &(struct rlimit){bytes, usual.rlim_max}));
    return usual.rlim_cur;
}

static void test_failed_draft(TcDriver *driver)
{
    /* This leaves room for the test's own output, and for what GTK writes. */
    enum { ROOM = 1 << 20 };
    open_small(driver);
    TcDocument *document = tc_session_document(tc_driver_session(driver));
    g_autofree char *comment = g_strnfill(ROOM, '%');
    const rlim_t usual = leave_room(ROOM);
    tc_document_replace(document, 0, 0, comment, ROOM, FALSE);
    tc_await(tc_driver_find_text("would not survive a crash"));
    leave_room(usual);
    g_assert_nonnull(tc_driver_find_text("File too large"));
    g_assert_cmpuint(tc_document_source(document)->size, ==, ROOM + strlen(ENCODING("A")));
}

static void test_failed_save(TcDriver *driver)
{
    open_small(driver);
    rename_to("C\n");
    const rlim_t usual = leave_room(10);
    g_action_group_activate_action(G_ACTION_GROUP(driver->window), "save", NULL);
    leave_room(usual);

    tc_await(tc_driver_find_text("The File Was Not Saved"));
    answer(driver, "Cancel");
    g_assert_true(file_is(driver, "small.etx", ENCODING("A")));
    tc_driver_keys("ctrl+s");
    tc_await(file_is(driver, "small.etx", ENCODING("C")));
}

static void test_copy_in_personal_tree(TcDriver *driver)
{
    g_autofree char *installed = tc_test_installed("oml.etx");
    g_autofree char *copy = g_build_filename(g_getenv("TEXMFHOME"), "tex/fontinst/local/oml.etx", NULL);
    const TcSession *session = tc_driver_open(driver, "oml.etx");
    rename_to("Mine\n");
    tc_driver_keys("ctrl+s");
    answer(driver, "In My TeX Tree");
    g_assert_cmpstr(tc_document_source(tc_session_document(session))->path, ==, copy);

    g_autofree char *found = NULL;
    g_assert_cmpint(
        tc_scratch_run(driver->scratch, (const char *[]){"kpsewhich", "oml.etx", NULL}, &found, NULL), ==, 0);
    g_assert_cmpstr(g_strchomp(found), ==, copy);
    g_autoptr(TcSource) original = tc_source_load(installed, NULL);
    g_assert_null(strstr(original->data, "Mine"));
}

static void test_closing_asks(TcDriver *driver)
{
    open_small(driver);
    rename_to("C\n");
    tc_driver_keys("ctrl+w");
    answer(driver, "Cancel");
    g_assert_cmpstr(tc_driver_glyph(driver, 0), ==, "C");

    tc_driver_keys("ctrl+n");
    rename_to("X\n");
    tc_driver_keys("ctrl+q");
    tc_await(tc_driver_find_text("small.etx has changes"));
    tc_driver_press("Save");
    tc_await(tc_driver_find_text("untitled.etx has changes"));
    tc_driver_press("Discard");
    tc_await(!tc_driver_find_type(tc_window_get_type()));
    g_assert_true(file_is(driver, "small.etx", ENCODING("C")));
}

static void test_ways_in(TcDriver *driver)
{
    const char *path = tc_scratch_write(driver->scratch, "a<b&c.etx", ENCODING("A"));
    tc_driver_keys("ctrl+o");
    tc_driver_choose_file(driver, path);
    tc_await(tc_window_tab(driver->window));
    tc_driver_keys("ctrl+w");
    tc_await(!tc_window_tab(driver->window));
    tc_driver_press("a<b&c.etx");
    tc_await(tc_window_tab(driver->window) && g_str_equal(tc_driver_glyph(driver, 0), "A"));

    tc_driver_keys("ctrl+shift+n");
    tc_await(tc_driver_find_text("Start From a Copy Of"));
    tc_driver_focus(tc_driver_find_text("Start From a Copy Of"));
    tc_driver_type("oms.e");
    tc_await(tc_driver_find_text("oms.etx") &&
             gtk_widget_get_root(tc_driver_find_text("oms.etx")) != GTK_ROOT(driver->window));
    tc_driver_keys("Return");
    tc_await(g_str_has_prefix(gtk_window_get_title(GTK_WINDOW(driver->window)), "my-oms.etx"));
    g_assert_cmpstr(tc_driver_glyph(driver, 0), ==, "minus");

    g_assert_null(tc_window_open(driver->window, "no-such-file.etx"));
    tc_await(tc_driver_find_text("Cannot find no-such-file.etx"));
}

static void test_drop_file(TcDriver *driver)
{
    g_autofree char *uri =
        g_filename_to_uri(tc_scratch_write(driver->scratch, "dropped.etx", ENCODING("A")), NULL, NULL);
    g_autoptr(GBytes) list = g_bytes_new_take(g_strconcat(uri, "\r\n", NULL), strlen(uri) + 2);
    g_autoptr(GdkContentProvider) content = gdk_content_provider_new_for_bytes("text/uri-list", list);
    GtkWidget *icon = gtk_label_new("dropped.etx");
    GtkWindow *file_manager =
        g_object_new(GTK_TYPE_WINDOW, "child", icon, "default-width", 200, "default-height", 200, NULL);
    gtk_widget_add_controller(icon, g_object_new(GTK_TYPE_DRAG_SOURCE, "content", content, NULL));
    gtk_window_present(file_manager);

    tc_driver_drag(icon, tc_driver_find_text("Try the Sample"));
    tc_await(g_str_has_prefix(gtk_window_get_title(GTK_WINDOW(driver->window)), "dropped.etx"));
    gtk_window_destroy(file_manager);
}

static void test_shortcuts_window(TcDriver *driver)
{
    tc_driver_keys("ctrl+question");
    tc_await(tc_driver_find_type(ADW_TYPE_PREFERENCES_WINDOW));
    GtkWidget *shortcuts = tc_driver_find_type(ADW_TYPE_PREFERENCES_WINDOW);
    g_assert_cmpint(gtk_widget_get_width(shortcuts), <=, 800);
    g_assert_cmpint(gtk_widget_get_height(shortcuts), <=, 600);
    g_assert_nonnull(tc_driver_find_text("Review changes"));
    gtk_window_close(GTK_WINDOW(shortcuts));
}

static void test_further_tree(TcDriver *driver)
{
    TcLookup *lookup = tc_workspace_lookup(tc_window_workspace(driver->window));
    const char *path = tc_scratch_write(driver->scratch, "a & b/tex/own/further.etx", "");
    tc_driver_keys("ctrl+comma");
    tc_driver_press("Add…");
    tc_driver_choose_file(driver, tc_scratch_path(driver->scratch, "a & b"));
    tc_await(tc_driver_find_text("a & b"));
    g_autofree char *found = tc_lookup_find(lookup, "further.etx", NULL);
    g_assert_cmpstr(found, ==, path);

    tc_driver_click_until(tc_driver_find_tooltip("Remove This Tree From the List"),
                          !tc_driver_find_text("a & b"));
    g_assert_null(tc_lookup_find(lookup, "further.etx", NULL));
    gtk_window_close(GTK_WINDOW(tc_driver_find_type(ADW_TYPE_PREFERENCES_WINDOW)));
}

int main(int argc, char **argv)
{
    tc_driver_init(&argc, &argv);
    tc_driver_add("/files/typing-keeps-bytes", test_typing_keeps_bytes);
    tc_driver_add("/files/jumps-in-source", test_jumps_in_source);
    tc_driver_add("/files/broken-source", test_broken_source);
    tc_driver_add("/files/review", test_review);
    tc_driver_add("/files/changed-on-disk", test_changed_on_disk);
    tc_driver_add("/files/deleted-on-disk", test_deleted_on_disk);
    tc_driver_add("/files/failed-draft", test_failed_draft);
    tc_driver_add("/files/failed-save", test_failed_save);
    tc_driver_add("/files/copy-in-personal-tree", test_copy_in_personal_tree);
    tc_driver_add("/files/closing-asks", test_closing_asks);
    tc_driver_add("/files/ways-in", test_ways_in);
    tc_driver_add("/files/drop-file", test_drop_file);
    tc_driver_add("/files/shortcuts-window", test_shortcuts_window);
    tc_driver_add("/files/further-tree", test_further_tree);
    return tc_driver_run();
}
