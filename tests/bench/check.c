/* Latin Modern, whole, checked by typecase-cli. Beside it, tftopl reads just the package's TFM files, which
 * is all the checking that TeX's own programs offer. Each run is whole processes, and the two take turns. */
#include "support/support.h"

#include <sys/resource.h>
#include <unistd.h>

enum { RUNS = 5 };

/* Debian has other packages in the same tree, so the package is a tree of links. */
static TcScratch *link_package(void)
{
    static const char *const members[] = {
        "lmr10.afm", "lm-ec.enc", "lm.map", "lmr10.pfb", "ec-lmr10.tfm", "lmroman10-regular.otf", "t1lmr.fd"};
    TcScratch *scratch = tc_scratch_new();
    for (gsize index = 0; index < G_N_ELEMENTS(members); index++) {
        g_autofree char *path = tc_test_installed(members[index]);
        g_autofree char *folder = g_path_get_dirname(path);
        if (symlink(folder, tc_scratch_path(scratch, strrchr(members[index], '.') + 1)) != 0)
            g_error("Cannot link %s", folder);
    }
    return scratch;
}

static double processor_seconds(void)
{
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / G_USEC_PER_SEC;
}

typedef struct {
    double walls[RUNS], processors[RUNS];
} Times;

static char *measure(TcScratch *scratch, const char *const *arguments, Times *times, int round)
{
    const gint64 start = g_get_monotonic_time();
    const double spent = processor_seconds();
    char *output = NULL;
    g_autofree char *errors = NULL;
    /* 1 stands for findings. */
    if (tc_scratch_run(scratch, arguments, &output, &errors) > 1)
        g_error("%s failed: %s", arguments[0], errors);
    times->walls[round] = (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC;
    times->processors[round] = processor_seconds() - spent;
    return output;
}

static int compare_seconds(const void *left, const void *right)
{
    const double difference = *(const double *)left - *(const double *)right;
    return (difference > 0) - (difference < 0);
}

static double report(const char *title, Times *times)
{
    qsort(times->walls, RUNS, sizeof(double), compare_seconds);
    qsort(times->processors, RUNS, sizeof(double), compare_seconds);
    g_print("%-28s %5.2f s, %5.2f s of processor time\n", title, times->walls[RUNS / 2],
            times->processors[RUNS / 2]);
    return times->walls[RUNS / 2];
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    if (argc != 2)
        g_error("Give the path of typecase-cli");
    g_autofree char *program = g_canonicalize_filename(argv[1], NULL);
    g_autoptr(TcScratch) scratch = link_package();
    Times ours;
    Times theirs;
    for (int round = 0; round < RUNS; round++) {
        g_autofree char *totals =
            measure(scratch, (const char *[]){program, "check", ".", NULL}, &ours, round);
        g_free(measure(
            scratch, (const char *[]){"sh", "-c", "for f in tfm/*.tfm; do tftopl $f >/dev/null; done", NULL},
            &theirs, round));
        if (round == 0)
            g_print("Latin Modern%s", totals + strlen("."));
    }
    const double typecase = report("typecase-cli check", &ours);
    const double tftopl = report("tftopl on the TFM files", &theirs);
    g_print("%.1f times as fast\n", tftopl / typecase);
    return 0;
}
