/* Start-up, editing and memory of the window with t1.etx, beside an empty libadwaita window.
 * Each start is a new process, and the two kinds take turns. */
#include "application.h"
#include "timing.h"

#include <sys/resource.h>

/* The pause lets animations end: while one runs, any change waits for its next tick. */
enum { STARTS = 21, EDITS = 40, PAUSE_MS = 350 };

typedef struct {
    GApplication *application;
    TcWindow *window; /* NULL for the empty window */
    gboolean editing;
    gboolean shown;
    int edits;
    gint64 edit_began;
} Child;

static TcSession *session_of(const Child *child)
{
    return tc_tab_session(tc_window_tab(child->window));
}

/* Renames, swaps, clears and fills take turns, on the slot that the inspector shows. */
static void make_edit(gpointer data)
{
    Child *child = data;
    const int slot = 'A' + child->edits / 4;
    const TcIntent intents[] = {
        {.operation = TC_EDIT_SET_GLYPH, .slot = slot, .glyph = "Euro"},
        {.operation = TC_EDIT_SWAP_SLOTS, .slot = slot, .target = slot + 128},
        {.operation = TC_EDIT_CLEAR_SLOT, .slot = slot},
        {.operation = TC_EDIT_SET_GLYPH, .slot = slot, .glyph = "dagger"},
    };
    child->edit_began = g_get_monotonic_time();
    tc_session_select(session_of(child), slot);
    if (!tc_session_edit(session_of(child), &intents[child->edits++ % 4]))
        g_error("The edit was refused");
}

static void after_paint(Child *child)
{
    struct rusage usage;
    if (!child->shown) {
        /* A frame counts only once the glyphs are in it. */
        child->shown = !child->window || tc_session_is_ready(session_of(child));
        if (child->shown && child->editing) {
            g_timeout_add_once(1000, make_edit, child);
        } else if (child->shown) {
            g_print("%" G_GINT64_FORMAT "\n", g_get_monotonic_time());
            g_application_quit(child->application);
        }
    } else if (child->edit_began) {
        g_print("%" G_GINT64_FORMAT "\n", g_get_monotonic_time() - child->edit_began);
        child->edit_began = 0;
        if (child->edits < EDITS) {
            g_timeout_add_once(PAUSE_MS, make_edit, child);
        } else if (getrusage(RUSAGE_SELF, &usage) == 0) {
            g_print("%ld\n", usage.ru_maxrss);
            tc_document_revert(tc_session_document(session_of(child)));
            g_application_quit(child->application);
        }
    }
}

static void watch_frames(GtkWidget *window, Child *child)
{
    child->window = TC_IS_WINDOW(window) ? TC_WINDOW(window) : NULL;
    g_signal_connect_data(gtk_widget_get_frame_clock(window), "after-paint", G_CALLBACK(after_paint), child,
                          NULL, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

static void on_window_added(GtkApplication *application, GtkWindow *window, Child *child)
{
    g_signal_connect(window, "map", G_CALLBACK(watch_frames), child);
}

static void show_empty_window(GtkApplication *application)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(box), adw_header_bar_new());
    gtk_window_present(g_object_new(ADW_TYPE_APPLICATION_WINDOW, "application", application, "content", box,
                                    "default-width", 1280, "default-height", 800, NULL));
}

static int run_child(char *program, const char *mode)
{
    char file[] = "t1.etx";
    const gboolean empty = g_str_equal(mode, "empty");
    g_autoptr(TcLookup) lookup = empty ? NULL : tc_lookup_new(tc_installation_new());
    g_autoptr(GApplication) application =
        empty ? G_APPLICATION(adw_application_new("org.typecase.Empty", G_APPLICATION_DEFAULT_FLAGS))
              : G_APPLICATION(tc_application_new(lookup));
    Child child = {.application = application, .editing = g_str_equal(mode, "edit")};
    g_signal_connect(application, "window-added", G_CALLBACK(on_window_added), &child);
    if (empty)
        g_signal_connect(application, "activate", G_CALLBACK(show_empty_window), NULL);
    return g_application_run(application, empty ? 1 : 2, (char *[]){program, file, NULL});
}

static GStrv ask_child(const char *program, const char *mode)
{
    g_autoptr(GSubprocess) child =
        g_subprocess_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE, NULL, program, mode, NULL);
    g_autofree char *output = NULL;
    if (!child || !g_subprocess_communicate_utf8(child, NULL, NULL, &output, NULL, NULL) ||
        !g_subprocess_get_successful(child))
        g_error("The %s run failed", mode);
    return g_strsplit(output, "\n", -1);
}

static double time_start(const char *program, const char *mode)
{
    const gint64 began = g_get_monotonic_time();
    g_auto(GStrv) lines = ask_child(program, mode);
    return (double)(g_ascii_strtoll(lines[0], NULL, 10) - began) / 1000;
}

int main(int argc, char **argv)
{
    if (argc > 1)
        return run_child(argv[0], argv[1]);

    tc_bench_isolate(argv[0]);
    double empty[STARTS];
    double full[STARTS];
    double edits[EDITS];
    for (int round = 0; round < STARTS; round++) {
        empty[round] = time_start(argv[0], "empty");
        full[round] = time_start(argv[0], "open");
    }
    g_auto(GStrv) lines = ask_child(argv[0], "edit");
    for (int index = 0; index < EDITS; index++)
        edits[index] = g_ascii_strtod(lines[index], NULL) / 1000;

    const double floor_time = tc_bench_median(empty, STARTS);
    const double start_time = tc_bench_median(full, STARTS);
    const double edit_time = tc_bench_median(edits, EDITS);
    g_print("first frame:   %.0f ms with t1.etx, %.0f ms empty: %.2f times (goal: 1.5)\n", start_time,
            floor_time, start_time / floor_time);
    g_print("edit to frame: %.1f ms median, %.1f ms worst: %.2f of a 60 Hz frame (goal: 1)\n", edit_time,
            edits[EDITS - 1], edit_time * 60 / 1000);
    g_print("resident:      %.0f MB at the peak (goal: 150)\n", g_ascii_strtod(lines[EDITS], NULL) / 1024);
    return 0;
}
