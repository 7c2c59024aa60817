#include "cost.h"

#include "timing.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>

static double milliseconds(struct timeval time)
{
    return (double)time.tv_sec * 1000 + (double)time.tv_usec / 1000;
}

void tc_cost_run(TcScratch *scratch, const char *const *arguments, const char *input, TcCost *cost)
{
    const int file = open(input ? tc_scratch_path(scratch, input) : "/dev/null", O_RDONLY | O_CLOEXEC);
    const double start = tc_bench_milliseconds();
    struct rusage usage;
    GPid child = 0;
    int status = 0;
    if (file < 0 ||
        !g_spawn_async_with_fds(scratch->path, (char **)arguments, NULL,
                                G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDOUT_TO_DEV_NULL |
                                    G_SPAWN_STDERR_TO_DEV_NULL,
                                NULL, NULL, &child, file, -1, -1, NULL) ||
        wait4(child, &status, 0, &usage) != child || status != 0)
        g_error("%s failed", arguments[0]);
    cost->wall += tc_bench_milliseconds() - start;
    cost->processor += milliseconds(usage.ru_utime) + milliseconds(usage.ru_stime);
    cost->peak = MAX(cost->peak, (double)usage.ru_maxrss / 1024);
    close(file);
}

TcCost tc_cost_report(const char *title, const TcCost *costs, gsize count)
{
    g_autofree double *walls = g_new(double, count);
    g_autofree double *processors = g_new(double, count);
    TcCost typical = {0};
    for (gsize index = 0; index < count; index++) {
        walls[index] = costs[index].wall;
        processors[index] = costs[index].processor;
        typical.peak = MAX(typical.peak, costs[index].peak);
    }
    typical.wall = tc_bench_median(walls, count);
    typical.processor = tc_bench_median(processors, count);
    g_print("%-28s %7.1f ms, %7.1f ms of processor time, at most %.0f MB\n", title, typical.wall,
            typical.processor, typical.peak);
    return typical;
}
