#include "base/save.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NOBODY = 65534 };

#define NEW_TEXT "the new text, which is longer"

static gboolean save(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(NEW_TEXT, strlen(NEW_TEXT));
    return tc_save_file(path, bytes, error);
}

static void assert_holds(TcScratch *scratch, const char *name, const char *expected)
{
    g_autofree char *text = tc_scratch_read(scratch, name);
    g_assert_cmpstr(text, ==, expected);
}

static guint count_files(const TcScratch *scratch)
{
    g_autoptr(GDir) folder = g_dir_open(scratch->path, 0, NULL);
    guint count = 0;
    while (g_dir_read_name(folder))
        count++;
    return count;
}

static GStatBuf status_of(const char *path)
{
    GStatBuf status;
    g_assert_no_errno(g_stat(path, &status));
    return status;
}

static void test_new_file(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    const char *path = tc_scratch_path(scratch, "a");
    const mode_t mask = umask(027);
    g_assert_true(save(path, NULL));
    umask(mask);
    assert_holds(scratch, "a", NEW_TEXT);
    g_assert_cmphex(status_of(path).st_mode & ALLPERMS, ==, 0640);
    g_assert_cmpuint(count_files(scratch), ==, 1);
}

static void test_keeps_permissions_and_owner(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    const char *path = tc_scratch_write(scratch, "a", "old");
    const uid_t owner = geteuid() == 0 ? NOBODY : geteuid();
    g_assert_no_errno(chown(path, owner, (gid_t)-1));
    g_assert_no_errno(g_chmod(path, 0751));
    g_assert_true(save(path, NULL));
    assert_holds(scratch, "a", NEW_TEXT);
    g_assert_cmphex(status_of(path).st_mode & ALLPERMS, ==, 0751);
    g_assert_cmpuint(status_of(path).st_uid, ==, owner);
}

static void test_links(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    const char *target = tc_scratch_write(scratch, "real/a", "old");
    const char *outer = tc_scratch_path(scratch, "outer");
    g_assert_no_errno(symlink("a", tc_scratch_path(scratch, "real/inner")));
    g_assert_no_errno(symlink("real/inner", outer));
    g_assert_true(save(outer, NULL));
    assert_holds(scratch, "real/a", NEW_TEXT);
    g_assert_true(g_file_test(outer, G_FILE_TEST_IS_SYMLINK));
    g_assert_true(tc_save_same_target(outer, target));
    g_assert_false(tc_save_same_target(outer, NULL));
}

static void test_dangling_link(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    const char *link = tc_scratch_path(scratch, "link");
    g_assert_no_errno(symlink("made", link));
    g_assert_true(save(link, NULL));
    assert_holds(scratch, "made", NEW_TEXT);
    g_assert_true(g_file_test(link, G_FILE_TEST_IS_SYMLINK));
}

static void test_no_place_for_a_file(void)
{
    static const char *const names[] = {"loop", "pipe", "folder", "absent/a", "folder/a/b"};
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_assert_no_errno(symlink("loop", tc_scratch_path(scratch, "loop")));
    g_assert_no_errno(mkfifo(tc_scratch_path(scratch, "pipe"), 0600));
    tc_scratch_write(scratch, "folder/a", "old");
    for (gsize index = 0; index < G_N_ELEMENTS(names); index++) {
        g_autoptr(GError) error = NULL;
        g_assert_false(save(tc_scratch_path(scratch, names[index]), &error));
        tc_assert_contains(error->message, names[index]);
    }
    g_assert_cmpuint(count_files(scratch), ==, 3);
}

typedef struct {
    int folder_mode, file_mode;
    rlim_t room;
    const char *complaint;
} Obstacle;

/* Runs in a child, which may give up what root is allowed. */
static gboolean is_refused(const char *path, const Obstacle *obstacle)
{
    g_autoptr(GError) error = NULL;
    const struct rlimit room = {obstacle->room, obstacle->room};
    if (signal(SIGXFSZ, SIG_IGN) == SIG_ERR || setrlimit(RLIMIT_FSIZE, &room) != 0 ||
        (geteuid() == 0 && setuid(NOBODY) != 0))
        return FALSE;
    return !save(path, &error) && strstr(error->message, obstacle->complaint);
}

static void test_old_file_stays_whole(gconstpointer data)
{
    const Obstacle *obstacle = data;
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    const char *path = tc_scratch_write(scratch, "a", "old");
    g_assert_no_errno(g_chmod(path, obstacle->file_mode));
    g_assert_no_errno(g_chmod(scratch->path, obstacle->folder_mode));

    int status = -1;
    const pid_t child = fork();
    if (child == 0)
        _exit(!is_refused(path, obstacle));
    g_assert_no_errno(child);
    g_assert_no_errno(waitpid(child, &status, 0));
    g_assert_cmpint(status, ==, 0);
    assert_holds(scratch, "a", "old");
    g_assert_cmpuint(count_files(scratch), ==, 1);
}

int main(int argc, char **argv)
{
    static const Obstacle closed_folder = {0555, 0666, 1000, "Permission denied"};
    static const Obstacle closed_file = {0777, 0444, 1000, "Permission denied"};
    static const Obstacle full_disk = {0777, 0666, 8, "File too large"};
    tc_test_init(&argc, &argv);
    g_test_add_func("/base/save/new-file", test_new_file);
    g_test_add_func("/base/save/permissions", test_keeps_permissions_and_owner);
    g_test_add_func("/base/save/links", test_links);
    g_test_add_func("/base/save/dangling-link", test_dangling_link);
    g_test_add_func("/base/save/no-place", test_no_place_for_a_file);
    g_test_add_data_func("/base/save/read-only-folder", &closed_folder, test_old_file_stays_whole);
    g_test_add_data_func("/base/save/read-only-file", &closed_file, test_old_file_stays_whole);
    g_test_add_data_func("/base/save/full-disk", &full_disk, test_old_file_stays_whole);
    return g_test_run();
}
