/* The Kerning view on generated AFM files: opening, scrolling, nudging and memory. Each size is a new
 * process. With a file as its argument, it is one such process. */
#include "application.h"
#include "kerning/heat-map.h"
#include "timing.h"

#include <glib/gstdio.h>
#include <sys/resource.h>

enum { ROUNDS = 21, COMMITS = 5, PAUSE_MS = 60, LETTERS = 52 };

typedef struct {
    TcWindow *window;
    TcPairs *pairs;
} Run;

/* Processor time is the main thread's, and says more than the clock on a busy machine. */
typedef struct {
    double clock, processor;
} Time;

static Time now(void)
{
    struct timespec used;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
    return (Time){tc_bench_milliseconds(), (double)used.tv_sec * 1e3 + (double)used.tv_nsec / 1e6};
}

static Time since(Time start)
{
    const Time end = now();
    return (Time){end.clock - start.clock, end.processor - start.processor};
}

static void report(const char *title, const Time *times, gsize count)
{
    double clock[ROUNDS];
    double processor[ROUNDS];
    for (gsize index = 0; index < count; index++) {
        clock[index] = times[index].clock;
        processor[index] = times[index].processor;
    }
    const double median = tc_bench_median(clock, count);
    g_print("  %-26s %7.1f ms median, %7.1f worst, %7.1f on the main thread\n", title, median,
            clock[count - 1], tc_bench_median(processor, count));
}

static void time_scrolling(const Run *run, const char *title)
{
    GtkAdjustment *position = gtk_scrollable_get_vadjustment(
        GTK_SCROLLABLE(tc_bench_find(GTK_WIDGET(run->window), tc_sheet_get_type())));
    Time times[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
        tc_bench_rest(PAUSE_MS);
        const Time start = now();
        const double range = gtk_adjustment_get_upper(position) - gtk_adjustment_get_page_size(position);
        gtk_adjustment_set_value(position, range * (round + 1) / (ROUNDS + 1));
        gtk_widget_queue_draw(tc_bench_find(GTK_WIDGET(run->window), tc_sheet_get_type()));
        tc_bench_await_frame(GTK_WIDGET(run->window));
        times[round] = since(start);
    }
    report(title, times, ROUNDS);
}

static void time_nudges(const Run *run)
{
    TcPairs *pairs = run->pairs;
    Time times[ROUNDS];
    for (int round = 0; round < ROUNDS + COMMITS; round++) {
        tc_bench_rest(PAUSE_MS);
        const Time start = now();
        tc_pairs_hold(pairs, tc_pairs_amount(pairs, pairs->left, pairs->right) - 1);
        if (round >= ROUNDS)
            tc_pairs_commit(pairs, TRUE);
        while (pairs->sent->len > 0)
            g_main_context_iteration(NULL, TRUE);
        tc_bench_await_frame(GTK_WIDGET(run->window));
        times[round % ROUNDS] = since(start);
        if (round == ROUNDS - 1)
            report("nudge to frame:", times, ROUNDS);
    }
    report("check in the background:", times, COMMITS);
}

static void measure(GApplication *application, const char *path)
{
    Run run = {.window = TC_WINDOW(gtk_application_get_active_window(GTK_APPLICATION(application)))};

    struct rusage usage;
    /* Scrolling fades the scroll bar in, and each change would wait for that animation's next tick. */
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, NULL);
    tc_bench_rest(ROUNDS * PAUSE_MS);

    const Time start = now();
    tc_window_open(run.window, path);
    TcTab *tab = tc_window_tab(run.window);
    tc_tab_show_named_view(tab, "kerning");
    run.pairs = tc_sheet_pairs(TC_SHEET(tc_bench_find(GTK_WIDGET(tab), tc_sheet_get_type())));
    while (!run.pairs->loaded)
        g_main_context_iteration(NULL, TRUE);
    tc_bench_await_frame(GTK_WIDGET(run.window));
    const Time opening = since(start);
    getrusage(RUSAGE_SELF, &usage);
    g_print("%u pairs: %ld MB once open\n", run.pairs->rows->len, usage.ru_maxrss / 1024);
    report("open to drawn view:", &opening, 1);

    time_nudges(&run);
    time_scrolling(&run, "scroll the table:");
    gtk_widget_activate_action(GTK_WIDGET(tc_tab_view(tab)), "kerning.toggle-map", NULL);
    tc_bench_await_frame(GTK_WIDGET(run.window));
    time_scrolling(&run, "scroll the map:");
    getrusage(RUSAGE_SELF, &usage);
    g_print("  %ld MB at the peak\n", usage.ru_maxrss / 1024);
    tc_document_revert(tc_tab_document(tab));
}

static void measure_and_quit(gpointer path)
{
    measure(g_application_get_default(), path);
    g_application_quit(g_application_get_default());
}

/* The first glyphs are letters, so that the rows which are drawn first have outlines. */
static char *name_of(guint glyph)
{
    return glyph < LETTERS ? g_strdup_printf("%c", (int)(glyph % 2 ? 'a' : 'A') + (int)glyph / 2)
                           : g_strdup_printf("%c.%u", 'a' + (int)(glyph % 26), glyph);
}

static void write_font(const char *path, guint count)
{
    guint glyphs = 1;
    while (glyphs * glyphs < count)
        glyphs++;
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GString) text = g_string_new("StartFontMetrics 4.1\nFontName Generated\nItalicAngle 0\n");
    g_autoptr(GRand) random = g_rand_new_with_seed(count);
    g_string_append_printf(text, "StartCharMetrics %u\n", glyphs);
    for (guint glyph = 0; glyph < glyphs; glyph++) {
        char *name = name_of(glyph);
        g_ptr_array_add(names, name);
        g_string_append_printf(text, "C %d ; WX 600 ; N %s ; B 20 0 580 700 ;\n",
                               glyph < LETTERS ? name[0] : -1, name);
    }
    g_string_append_printf(text, "EndCharMetrics\nStartKernData\nStartKernPairs %u\n", count);
    for (guint pair = 0; pair < count; pair++) {
        const char *left = g_ptr_array_index(names, pair / glyphs);
        const char *right = g_ptr_array_index(names, pair % glyphs);
        g_string_append_printf(text, "KPX %s %s %d\n", left, right, g_rand_int_range(random, -140, 50));
    }
    g_string_append(text, "EndKernPairs\nEndKernData\nEndFontMetrics\n");
    if (!g_file_set_contents(path, text->str, (gssize)text->len, NULL))
        g_error("Cannot write %s", path);
}

int main(int argc, char **argv)
{
    static const guint sizes[] = {10 * 1000, 100 * 1000, 300 * 1000, 1000 * 1000};
    if (argc > 1) {
        g_autoptr(TcLookup) lookup = tc_lookup_new(tc_installation_new());
        g_autoptr(GApplication) application = G_APPLICATION(tc_application_new(lookup));
        g_idle_add_once(measure_and_quit, argv[1]);
        return g_application_run(application, 1, argv);
    }
    g_autofree char *program = g_canonicalize_filename(argv[0], NULL);
    g_autofree char *path = g_strconcat(program, ".afm", NULL);
    tc_bench_isolate(program);
    g_print("goals: 100,000 pairs open in 500 ms; a scroll or nudge takes 16.7 ms; growth is linear\n");
    for (gsize index = 0; index < G_N_ELEMENTS(sizes); index++) {
        write_font(path, sizes[index]);
        g_autoptr(GSubprocess) child = g_subprocess_new(G_SUBPROCESS_FLAGS_NONE, NULL, program, path, NULL);
        if (!child || !g_subprocess_wait_check(child, NULL, NULL))
            g_error("The run with %u pairs failed", sizes[index]);
    }
    return g_remove(path);
}
