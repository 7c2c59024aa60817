/* libFuzzer's entry points. TC_FUZZ_TARGET names the target, and TC_FUZZ_SECONDS is its CPU time.
 * libFuzzer's own limits go by the wall clock, which says little on a busy machine. */
#include "fuzz/targets.h"

#include <locale.h>
#include <signal.h>
#include <stdint.h>
#include <time.h>
#include <unistd.h>

/* In ticks of CPU time. Endless macros are common, and would use up a run if each were read to its limit. */
enum { TICKS_PER_SECOND = 10, CANCEL_TICKS = 3, HANG_TICKS = 90 * TICKS_PER_SECOND };

static const TcFuzzTarget *target;
static gint64 allowed_ticks;

static GMutex mutex;
static GCancellable *running; /* NULL between two inputs */
static int running_ticks;

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static gpointer watch(gpointer unused)
{
    const struct timespec tick = {.tv_nsec = 1000 * 1000 * 1000 / TICKS_PER_SECOND};
    for (gint64 ticks = 1;; ticks++) {
        while (clock_nanosleep(CLOCK_PROCESS_CPUTIME_ID, 0, &tick, NULL) != 0)
            continue;
        g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&mutex);
        if (running && ++running_ticks == CANCEL_TICKS)
            g_cancellable_cancel(running);
        if (running && running_ticks == HANG_TICKS)
            g_error("The input is still being read after %d seconds", HANG_TICKS / TICKS_PER_SECOND);
        /* libFuzzer then ends after this input, with its figures. */
        if (ticks == allowed_ticks)
            kill(getpid(), SIGUSR1);
    }
    return NULL;
}

/* GLib would end with a trap, and libFuzzer would not keep the input. */
static void abort_on_warning(const char *domain, GLogLevelFlags level, const char *message, gpointer unused)
{
    g_log_default_handler(domain, level, message, NULL);
    if (level & (G_LOG_LEVEL_ERROR | G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING))
        abort();
}

int LLVMFuzzerInitialize(int *argc, char ***argv)
{
    g_assert_nonnull(setlocale(LC_ALL, "C.UTF-8"));
    const char *name = g_getenv("TC_FUZZ_TARGET");
    for (target = tc_fuzz_targets; target->name && g_strcmp0(target->name, name) != 0; target++)
        continue;
    if (!target->name) {
        for (const TcFuzzTarget *each = tc_fuzz_targets; each->name; each++)
            g_print("%s %s\n", each->name, each->seeds);
        exit(name != NULL);
    }
    const char *seconds = g_getenv("TC_FUZZ_SECONDS");
    allowed_ticks = seconds ? g_ascii_strtoll(seconds, NULL, 10) * TICKS_PER_SECOND : 0;
    g_log_set_default_handler(abort_on_warning, NULL);
    /* The lookups set environment variables, so they come before the thread. */
    g_autoptr(GBytes) nothing = g_bytes_new(NULL, 0);
    tc_fuzz_run(target, nothing, NULL);
    g_thread_unref(g_thread_new("watch", watch, NULL));
    return 0;
}

static void set_running(GCancellable *cancellable)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&mutex);
    running = cancellable;
    running_ticks = 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(data, size);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    set_running(cancellable);
    tc_fuzz_run(target, bytes, cancellable);
    set_running(NULL);
    return 0;
}
