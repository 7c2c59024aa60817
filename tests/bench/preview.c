/* Resolving and previewing, beside the latex and pdflatex runs that answer the same questions, and the index
 * of the installed families. Its argument is typecase-cli. */
#include "application.h"
#include "catalog/catalog.h"
#include "support/support.h"
#include "timing.h"

#define FONT "T1/ptm/bx/sc@10.95"
#define TEXT "The office's ``difficult'' caf\\'e---AVATAR"
#define DOCUMENT(body)                                                                                       \
    "\\documentclass{article}\\usepackage[T1]{fontenc}\\begin{document}"                                     \
    "\\fontsize{10.95}{10.95}\\usefont{T1}{ptm}{bx}{sc}" body "\\end{document}\n"

enum { RUNS = 11, ROUNDS = 24, PAUSE_MS = 250 };

static const char *const families[] = {"ptm", "ppl", "phv", "pnc"};
static const char *const shapes[][2] = {{"m", "n"},  {"m", "it"}, {"b", "n"},
                                        {"b", "it"}, {"m", "sl"}, {"bx", "sc"}};

static double time_program(TcScratch *scratch, const char *const *arguments)
{
    g_autofree char *output = NULL;
    const double start = tc_bench_milliseconds();
    if (tc_scratch_run(scratch, arguments, &output, NULL) != 0)
        g_error("%s failed", arguments[0]);
    return tc_bench_milliseconds() - start;
}

/* Gives the time of a pdflatex run. */
static double compare_programs(const char *cli)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    double ours[RUNS];
    double latex[RUNS];
    double pdflatex[RUNS];
    tc_scratch_write(scratch, "ask.tex", DOCUMENT("\\typeout{\\fontname\\font}"));
    tc_scratch_write(scratch, "set.tex", DOCUMENT("\\mbox{" TEXT "}"));
    for (int run = 0; run < RUNS; run++) {
        ours[run] = time_program(scratch, (const char *[]){cli, "resolve", FONT, NULL});
        latex[run] =
            time_program(scratch, (const char *[]){"latex", "-interaction=batchmode", "ask.tex", NULL});
        pdflatex[run] =
            time_program(scratch, (const char *[]){"pdflatex", "-interaction=batchmode", "set.tex", NULL});
    }
    g_print("resolve:               %.0f ms, latex %.0f ms: %.1f times as fast (goal: 3)\n",
            tc_bench_median(ours, RUNS), tc_bench_median(latex, RUNS),
            tc_bench_median(latex, RUNS) / tc_bench_median(ours, RUNS));
    return tc_bench_median(pdflatex, RUNS);
}

static void time_index(void)
{
    const double start = tc_bench_milliseconds();
    g_autoptr(TcCatalog) catalog = tc_catalog_read(tc_test_options(), NULL, NULL);
    g_print("index:                 %.0f ms for %u families (goal: 1000)\n", tc_bench_milliseconds() - start,
            catalog->families->len);
}

static TcFontRequest *request_for(int round)
{
    const char *const *shape = shapes[round % G_N_ELEMENTS(shapes)];
    return tc_request_new(&(TcNfssName){"T1", families[round / G_N_ELEMENTS(shapes) % G_N_ELEMENTS(families)],
                                        shape[0], shape[1]},
                          0);
}

static void type_letter(TcWindow *window, int round)
{
    GtkEditable *entry = GTK_EDITABLE(gtk_window_get_focus(GTK_WINDOW(window)));
    int end = (int)g_utf8_strlen(gtk_editable_get_text(entry), -1);
    gtk_editable_insert_text(entry, &" and a fjord full of waffles"[round], 1, &end);
}

static void change_shape(TcWindow *window, int round)
{
    g_autoptr(TcFontRequest) request = request_for(round);
    tc_font_choice_ask(tc_session_choice(tc_tab_session(tc_window_tab(window))), request);
}

static void edit(TcWindow *window, const TcIntent *intent)
{
    if (!tc_session_edit(tc_tab_session(tc_window_tab(window)), intent))
        g_error("The edit was refused");
}

static void swap_slots(TcWindow *window, int round)
{
    edit(window, &(TcIntent){TC_EDIT_SWAP_SLOTS, 'T', .target = 'W'});
}

static void set_kern(TcWindow *window, int round)
{
    edit(window, &(TcIntent){TC_EDIT_SET_KERN, .left = "A", .next = "V", .amount = -10.0 * (round + 1)});
}

static void time_frames(TcWindow *window, const char *title, void (*act)(TcWindow *window, int round))
{
    double times[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
        tc_bench_rest(PAUSE_MS);
        const double start = tc_bench_milliseconds();
        act(window, round);
        tc_bench_await_frame(GTK_WIDGET(window));
        times[round] = tc_bench_milliseconds() - start;
    }
    const double median = tc_bench_median(times, ROUNDS);
    g_print("%-22s %.1f ms median, %.1f ms worst (goal: 16.7)\n", title, median, times[ROUNDS - 1]);
}

static void time_setting(const TcFontChoice *choice, double pdflatex)
{
    TcTypesetter *typesetter = tc_press_typesetter(tc_font_choice_press(choice));
    double times[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
        g_autoptr(TcFontRequest) request = request_for(round);
        const double start = tc_bench_milliseconds();
        tc_font_chain_free(tc_typesetter_resolve(typesetter, request));
        tc_line_free(tc_typesetter_set(typesetter, request, TEXT));
        times[round] = tc_bench_milliseconds() - start;
    }
    g_print("resolve and set:       %.2f ms, pdflatex %.0f ms: %.0f times as fast (goal: 100)\n",
            tc_bench_median(times, ROUNDS), pdflatex, pdflatex / tc_bench_median(times, ROUNDS));
}

static void show_preview(TcTab *tab)
{
    tc_tab_show_named_view(tab, "preview");
    while (!tc_session_font(tc_tab_session(tab)))
        tc_bench_rest(PAUSE_MS);
    /* The sidebar's index and specimens would compete. */
    tc_bench_rest(8 * PAUSE_MS);
}

static void time_edits(TcWindow *window, const char *file, const char *title,
                       void (*act)(TcWindow *window, int round))
{
    TcTab *tab = tc_window_open(window, file);
    show_preview(tab);
    time_frames(window, title, act);
    tc_document_revert(tc_tab_document(tab));
    /* It would follow the edits of the next file in the background. */
    gtk_widget_activate_action(GTK_WIDGET(window), "win.close-tab", NULL);
}

static void measure_window(gpointer data)
{
    const double *pdflatex = data;
    TcWindow *window =
        TC_WINDOW(gtk_application_get_active_window(GTK_APPLICATION(g_application_get_default())));
    /* A blinking cursor keeps frames coming, and each change would wait for the next. */
    g_object_set(gtk_settings_get_default(), "gtk-cursor-blink", FALSE, NULL);
    TcTab *tab = tc_window_open_font(window, FONT, FALSE);
    show_preview(tab);
    time_frames(window, "keystroke:", type_letter);
    time_frames(window, "shape, first time:", change_shape);
    time_frames(window, "shape, seen before:", change_shape);
    time_setting(tc_session_choice(tc_tab_session(tab)), *pdflatex);

    time_edits(window, "t1.etx", "ETX slot, rebuilt:", swap_slots);
    time_edits(window, "ptmr8a.afm", "AFM kern, rebuilt:", set_kern);
    time_edits(window, "lsbuild.mtx", "MTX kern, rebuilt:", set_kern);
    time_edits(window, "latin.mtx", "the same, long file:", set_kern);
    g_application_quit(g_application_get_default());
}

int main(int argc, char **argv)
{
    g_autofree char *cli = g_canonicalize_filename(argc > 1 ? argv[1] : "typecase-cli", NULL);
    tc_bench_isolate(argv[0]);
    tc_test_init(&argc, &argv);
    double pdflatex = compare_programs(cli);
    time_index();
    g_autoptr(GApplication) application = G_APPLICATION(tc_application_new(tc_test_lookup()));
    g_idle_add_once(measure_window, &pdflatex);
    return g_application_run(application, 1, argv);
}
