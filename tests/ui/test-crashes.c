/* The real program as a process of its own: killed with unsaved work, and beside a second one. */
#include "driver.h"

#include "support/faults.h"
#include "support/samples.h"
#include "window/views.h"

#include <signal.h>
#include <sys/syscall.h>

static void focus_program(GSubprocess *process, const char *title_pattern)
{
    tc_await(tc_driver_xdotool("search --all --pid %s --onlyvisible --name %s windowfocus --sync",
                               g_subprocess_get_identifier(process), title_pattern) == 0);
}

/* It shares its folder of drafts with the test's own window. `files` and `fault` may be NULL. */
static GSubprocess *launch(const TcDriver *driver, const char **files, TcFault *fault)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add(builder, g_getenv("TC_TEST_PROGRAM"));
    if (files)
        g_strv_builder_addv(builder, files);
    g_auto(GStrv) words = g_strv_builder_end(builder);
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_NONE);
    g_subprocess_launcher_set_cwd(launcher, driver->scratch->path);
    g_subprocess_launcher_setenv(launcher, "G_DEBUG", "fatal-warnings", TRUE);
    if (fault)
        tc_fault_arrange(launcher, fault);
    return g_subprocess_launcher_spawnv(launcher, (const char *const *)words, NULL);
}

/* Gives the signal that ended it, or 0 for a clean exit. */
static int await_end(GSubprocess *process)
{
    tc_await(!g_subprocess_get_identifier(process));
    g_assert_true(g_subprocess_wait(process, NULL, NULL));
    if (g_subprocess_get_if_signaled(process))
        return g_subprocess_get_term_sig(process);
    g_assert_true(g_subprocess_get_successful(process));
    return 0;
}

static guint count_drafts(void)
{
    g_autofree char *path = g_build_filename(g_get_user_state_dir(), "typecase", "drafts", NULL);
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    guint count = 0;
    for (const char *name = folder ? g_dir_read_name(folder) : NULL; name; name = g_dir_read_name(folder))
        count += g_str_has_suffix(name, ".draft");
    return count;
}

static gboolean ends_in(TcDriver *driver, const TcSample *sample, const char *typed)
{
    g_autofree char *found = tc_scratch_read(driver->scratch, sample->name);
    g_autofree char *expected = g_strconcat(sample->text, typed, NULL);
    return g_str_equal(found, expected);
}

static guint count_ending_in(TcDriver *driver, const char *typed)
{
    guint count = 0;
    for (const TcSample *sample = tc_samples; sample->name; sample++)
        count += ends_in(driver, sample, typed);
    return count;
}

/* One key is one edit, so any draft that appears holds all of it. */
static void type_at_end(const TcSample *sample, const char *key)
{
    guint view = 0;
    while (!g_str_equal(tc_views_get(sample->kind, view)->name, "source"))
        view++;
    g_autofree char *keys = g_strdup_printf("alt+%u ctrl+End %s", view + 1, key);
    tc_driver_keys(keys);
}

static void edit_all_and_die(TcDriver *driver, const char **names, guint count)
{
    g_autoptr(GSubprocess) process = launch(driver, names, NULL);
    for (guint index = count; index-- > 0;) {
        focus_program(process, names[index]);
        type_at_end(&tc_samples[index], "percent");
        tc_await(count_drafts() == count - index);
        tc_driver_keys("ctrl+Page_Up");
    }
    g_subprocess_force_exit(process);
    g_assert_cmpint(await_end(process), ==, SIGKILL);
}

/* The owner is set when the new text is written and has not yet replaced the old. */
static void die_while_saving(const TcDriver *driver)
{
    g_autoptr(GSubprocess) process = launch(driver, NULL, &(TcFault){SYS_fchown, 0});
    focus_program(process, "^•");
    tc_driver_keys("ctrl+s");
    g_assert_cmpint(await_end(process), ==, SIGSYS);
}

static void test_every_kind_comes_back(TcDriver *driver)
{
    const char *names[TC_KIND_COUNT] = {NULL};
    guint count = 0;
    for (; tc_samples[count].name; count++) {
        names[count] = tc_samples[count].name;
        tc_scratch_write(driver->scratch, names[count], tc_samples[count].text);
    }
    edit_all_and_die(driver, names, count);
    die_while_saving(driver);
    g_assert_cmpuint(count_ending_in(driver, ""), ==, count);

    g_autoptr(GSubprocess) process = launch(driver, NULL, NULL);
    for (guint saved = 1; saved <= count; saved++) {
        focus_program(process, "^•");
        tc_driver_keys("ctrl+s");
        tc_await(count_ending_in(driver, "%") == saved);
        tc_driver_keys("ctrl+w");
    }
    tc_driver_keys("ctrl+q");
    g_assert_cmpint(await_end(process), ==, 0);
    g_assert_cmpuint(count_drafts(), ==, 0);
}

static void test_two_programs_on_one_file(TcDriver *driver)
{
    const TcSample *sample = tc_samples;
    tc_driver_open(driver, tc_scratch_write(driver->scratch, sample->name, sample->text));
    type_at_end(sample, "a");
    tc_await(count_drafts() == 1);

    /* The other one must not take the first one's draft for that of a crash. */
    g_autoptr(GSubprocess) other = launch(driver, (const char *[]){sample->name, NULL}, NULL);
    focus_program(other, "^small");
    type_at_end(sample, "b");
    tc_driver_keys("ctrl+s");
    tc_await(ends_in(driver, sample, "b"));
    tc_await(tc_driver_find_text("Keep Mine"));
    g_assert_true(tc_driver_text_has(driver, "\\endencoding\na"));

    tc_driver_focus(GTK_WIDGET(driver->window));
    tc_driver_keys("ctrl+s");
    tc_await(tc_driver_find_text("Replace the File on Disk?"));
    g_assert_true(ends_in(driver, sample, "b"));
    tc_driver_press("Replace");
    tc_await(ends_in(driver, sample, "a"));

    /* Saving looks at the disk at once. The text that was replaced is then one undo away. */
    focus_program(other, "^small");
    tc_driver_keys("ctrl+s ctrl+z ctrl+s");
    tc_await(ends_in(driver, sample, "b"));
    tc_await(tc_driver_text_has(driver, "\\endencoding\nb"));
    tc_driver_keys("ctrl+q");
    g_assert_cmpint(await_end(other), ==, 0);
}

int main(int argc, char **argv)
{
    tc_driver_init(&argc, &argv);
    tc_driver_add("/crashes/every-kind-comes-back", test_every_kind_comes_back);
    tc_driver_add("/crashes/two-programs-on-one-file", test_two_programs_on_one_file);
    return tc_driver_run();
}
