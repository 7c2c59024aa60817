/* The real typecase-cli dies, or finds the disk full, in the middle of saving each kind of file. */
#include "support/faults.h"
#include "support/samples.h"
#include "support/support.h"

#include <errno.h>
#include <signal.h>
#include <sys/syscall.h>

#define OLD_TEXT "what the file held before\n"

/* Saves the sample over an older file, which must then be as it was. */
static GSubprocess *save_in_vain(TcScratch *scratch, const TcSample *sample, TcFault fault, char **errors)
{
    g_autofree char *new_name = g_build_filename("new", sample->name, NULL);
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDERR_PIPE);
    tc_fault_arrange(launcher, &fault);
    GSubprocess *process = g_subprocess_launcher_spawn(
        launcher, NULL, TC_CLI, "edit", tc_scratch_write(scratch, new_name, sample->text), "-o",
        tc_scratch_write(scratch, sample->name, OLD_TEXT), NULL);
    g_assert_true(g_subprocess_communicate_utf8(process, NULL, NULL, NULL, errors, NULL));
    g_autofree char *text = tc_scratch_read(scratch, sample->name);
    g_assert_cmpstr(text, ==, OLD_TEXT);
    return process;
}

static guint count_hidden_files(const TcScratch *scratch)
{
    g_autoptr(GDir) folder = g_dir_open(scratch->path, 0, NULL);
    guint count = 0;
    for (const char *name = g_dir_read_name(folder); name; name = g_dir_read_name(folder))
        count += name[0] == '.';
    return count;
}

static void test_killed(void)
{
    static const long steps[] = {SYS_fchown, SYS_fchmod, SYS_fsync};
    for (const TcSample *sample = tc_samples; sample->name; sample++) {
        g_autoptr(TcScratch) scratch = tc_scratch_new();
        for (gsize step = 0; step < G_N_ELEMENTS(steps); step++) {
            g_autoptr(GSubprocess) process = save_in_vain(scratch, sample, (TcFault){steps[step], 0}, NULL);
            g_assert_true(g_subprocess_get_if_signaled(process));
            g_assert_cmpint(g_subprocess_get_term_sig(process), ==, SIGSYS);
            /* This shows that the save had begun. */
            g_assert_cmpuint(count_hidden_files(scratch), ==, step + 1);
        }

        g_autofree char *new_name = g_build_filename("new", sample->name, NULL);
        const char *const again[] = {TC_CLI, "edit", new_name, "-o", sample->name, NULL};
        g_assert_cmpint(tc_scratch_run(scratch, again, NULL, NULL), ==, 0);
        g_autofree char *text = tc_scratch_read(scratch, sample->name);
        g_assert_cmpstr(text, ==, sample->text);
    }
}

/* A file system that allots its blocks late takes every write, and reports a full disk only at the end. */
static void test_full_disk(void)
{
    for (const TcSample *sample = tc_samples; sample->name; sample++) {
        g_autoptr(TcScratch) scratch = tc_scratch_new();
        g_autofree char *errors = NULL;
        g_autoptr(GSubprocess) process = save_in_vain(scratch, sample, (TcFault){SYS_fsync, ENOSPC}, &errors);
        g_autofree char *complaint = g_strconcat(sample->name, ": No space left on device\n", NULL);
        g_assert_cmpint(g_subprocess_get_exit_status(process), ==, 2);
        g_assert_true(g_str_has_suffix(errors, complaint));
        g_assert_cmpuint(count_hidden_files(scratch), ==, 0);
    }
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/cli/saving/killed", test_killed);
    g_test_add_func("/cli/saving/full-disk", test_full_disk);
    return g_test_run();
}
