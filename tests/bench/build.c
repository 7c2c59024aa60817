/* \latinfamily{ptm}{} by typecase-cli, beside fontinst with vptovf and pltotf. Each run is whole processes in
 * a new folder, and the two take turns. Then the rebuilding of one font, as after an edit. */
#include "fontinst/made-font.h"
#include "support/support.h"

#include <sys/resource.h>
#include <sys/wait.h>

enum { RUNS = 9, REBUILDS = 51 };

typedef struct {
    double wall, processor; /* in milliseconds */
    double peak;            /* in megabytes */
} Cost;

static double milliseconds(struct timeval time)
{
    return (double)time.tv_sec * 1000 + (double)time.tv_usec / 1000;
}

static void run(const TcScratch *scratch, const char *const *arguments, Cost *cost)
{
    const gint64 start = g_get_monotonic_time();
    struct rusage usage;
    GPid child = 0;
    int status = 0;
    if (!g_spawn_async(scratch->path, (char **)arguments, NULL,
                       G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDOUT_TO_DEV_NULL |
                           G_SPAWN_STDERR_TO_DEV_NULL,
                       NULL, NULL, &child, NULL) ||
        wait4(child, &status, 0, &usage) != child || status != 0)
        g_error("%s failed", arguments[0]);
    cost->wall += (double)(g_get_monotonic_time() - start) / 1000;
    cost->processor += milliseconds(usage.ru_utime) + milliseconds(usage.ru_stime);
    cost->peak = MAX(cost->peak, (double)usage.ru_maxrss / 1024);
}

static TcScratch *prepare(const GPtrArray *afms)
{
    TcScratch *scratch = tc_scratch_new();
    for (guint index = 0; index < afms->len; index++) {
        const TcSource *afm = g_ptr_array_index(afms, index);
        g_autofree char *name = g_path_get_basename(afm->path);
        tc_scratch_write_bytes(scratch, name, afm->data, afm->size);
    }
    tc_scratch_write(scratch, "times.tex", "\\input fontinst.sty\n\\latinfamily{ptm}{}\n\\bye\n");
    return scratch;
}

static Cost run_typecase(const GPtrArray *afms, const char *program)
{
    g_autoptr(TcScratch) scratch = prepare(afms);
    Cost cost = {0};
    run(scratch, (const char *[]){program, "build", "times.tex", "-o", ".", NULL}, &cost);
    return cost;
}

static Cost run_fontinst(const GPtrArray *afms)
{
    g_autoptr(TcScratch) scratch = prepare(afms);
    Cost cost = {0};
    run(scratch, (const char *[]){"tex", "-interaction=batchmode", "times.tex", NULL}, &cost);
    g_autoptr(GDir) folder = g_dir_open(scratch->path, 0, NULL);
    for (const char *name = NULL; (name = g_dir_read_name(folder));)
        if (g_str_has_suffix(name, "pl"))
            run(scratch, (const char *[]){g_str_has_suffix(name, ".vpl") ? "vptovf" : "pltotf", name, NULL},
                &cost);
    return cost;
}

static int compare_numbers(const void *left, const void *right)
{
    return (*(const double *)left > *(const double *)right) -
           (*(const double *)left < *(const double *)right);
}

static double median(double *numbers, gsize count)
{
    qsort(numbers, count, sizeof *numbers, compare_numbers);
    return numbers[count / 2];
}

static Cost report(const char *title, const Cost *costs)
{
    double walls[RUNS];
    double processors[RUNS];
    Cost typical = {0};
    for (int index = 0; index < RUNS; index++) {
        walls[index] = costs[index].wall;
        processors[index] = costs[index].processor;
        typical.peak = MAX(typical.peak, costs[index].peak);
    }
    typical.wall = median(walls, RUNS);
    typical.processor = median(processors, RUNS);
    g_print("%-28s %7.1f ms, %7.1f ms of processor time, at most %.0f MB\n", title, typical.wall,
            typical.processor, typical.peak);
    return typical;
}

static TcSource *load(const char *name)
{
    g_autofree char *path = tc_test_installed(name);
    return tc_source_load(path, NULL);
}

static void measure_rebuilding(TcSource *afm)
{
    const TcReadOptions *options = tc_test_options();
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcSource) mtx = load("newlatin.mtx");
    g_autoptr(TcSource) etx = load("t1.etx");
    g_autoptr(TcMetrics) raw = tc_metrics_read_whole_afm(NULL, afm, NULL, options, diagnostics);
    double reading[REBUILDS];
    double making[REBUILDS];
    for (int index = 0; index < REBUILDS; index++) {
        const gint64 start = g_get_monotonic_time();
        g_autoptr(TcMetrics) metrics = tc_metrics_read(raw, mtx, NULL, options, diagnostics);
        const gint64 middle = g_get_monotonic_time();
        tc_made_font_free(tc_made_font_new("preview", metrics, etx, options, diagnostics));
        reading[index] = (double)(middle - start) / 1000;
        making[index] = (double)(g_get_monotonic_time() - middle) / 1000;
    }
    g_print("%-28s %7.1f ms\n", "newlatin.mtx on a kept state", median(reading, REBUILDS));
    g_print("%-28s %7.1f ms\n", "t1.etx to a virtual font", median(making, REBUILDS));
}

int main(int argc, char **argv)
{
    static const char *const names[] = {"ptmr8a.afm", "ptmri8a.afm", "ptmb8a.afm", "ptmbi8a.afm"};
    tc_test_init(&argc, &argv);
    if (argc != 2)
        g_error("Give the path of typecase-cli");
    g_autofree char *program = g_canonicalize_filename(argv[1], NULL);
    g_autoptr(GPtrArray) afms = tc_source_array_new();
    for (gsize index = 0; index < G_N_ELEMENTS(names); index++)
        g_ptr_array_add(afms, load(names[index]));

    Cost ours[RUNS];
    Cost theirs[RUNS];
    for (int index = 0; index < RUNS; index++) {
        ours[index] = run_typecase(afms, program);
        theirs[index] = run_fontinst(afms);
    }
    const Cost typecase = report("typecase-cli build", ours);
    const Cost fontinst = report("fontinst, vptovf and pltotf", theirs);
    g_print("%.1f times as fast, with %.1f times less processor time\n", fontinst.wall / typecase.wall,
            fontinst.processor / typecase.processor);
    measure_rebuilding(g_ptr_array_index(afms, 0));
    return 0;
}
