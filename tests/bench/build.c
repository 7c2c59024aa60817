/* \latinfamily{ptm}{} by typecase-cli, beside fontinst with vptovf and pltotf. Each run is whole processes in
 * a new folder, and the two take turns. Then the rebuilding of one font, as after an edit. */
#include "cost.h"
#include "fontinst/made-font.h"
#include "timing.h"

enum { RUNS = 9, REBUILDS = 51 };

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

static TcCost run_typecase(const GPtrArray *afms, const char *program)
{
    g_autoptr(TcScratch) scratch = prepare(afms);
    TcCost cost = {0};
    tc_cost_run(scratch, (const char *[]){program, "build", "times.tex", "-o", ".", NULL}, NULL, &cost);
    return cost;
}

static TcCost run_fontinst(const GPtrArray *afms)
{
    g_autoptr(TcScratch) scratch = prepare(afms);
    TcCost cost = {0};
    tc_cost_run(scratch, (const char *[]){"tex", "-interaction=batchmode", "times.tex", NULL}, NULL, &cost);
    g_autoptr(GDir) folder = g_dir_open(scratch->path, 0, NULL);
    for (const char *name = NULL; (name = g_dir_read_name(folder));)
        if (g_str_has_suffix(name, "pl"))
            tc_cost_run(scratch,
                        (const char *[]){g_str_has_suffix(name, ".vpl") ? "vptovf" : "pltotf", name, NULL},
                        NULL, &cost);
    return cost;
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
    g_print("%-28s %7.1f ms\n", "newlatin.mtx on a kept state", tc_bench_median(reading, REBUILDS));
    g_print("%-28s %7.1f ms\n", "t1.etx to a virtual font", tc_bench_median(making, REBUILDS));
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

    TcCost ours[RUNS];
    TcCost theirs[RUNS];
    for (int index = 0; index < RUNS; index++) {
        ours[index] = run_typecase(afms, program);
        theirs[index] = run_fontinst(afms);
    }
    const TcCost typecase = tc_cost_report("typecase-cli build", ours, RUNS);
    const TcCost fontinst = tc_cost_report("fontinst, vptovf and pltotf", theirs, RUNS);
    g_print("%.1f times as fast, with %.1f times less processor time\n", fontinst.wall / typecase.wall,
            fontinst.processor / typecase.processor);
    measure_rebuilding(g_ptr_array_index(afms, 0));
    return 0;
}
