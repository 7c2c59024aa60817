/* What the benchmarks of the window share. */
#pragma once

#include <gtk/gtk.h>

double tc_bench_milliseconds(void);
/* Sorts `numbers`. */
double tc_bench_median(double *numbers, gsize count);
/* Runs the main loop for a while, so that the next frame need not wait for its turn. */
void tc_bench_rest(guint milliseconds);
/* Until the window has painted once more. */
void tc_bench_await_frame(GtkWidget *window);
/* The first of this type that is on show. */
GtkWidget *tc_bench_find(GtkWidget *widget, GType type);
/* Keeps the user's own drafts from opening. */
void tc_bench_isolate(const char *program);
