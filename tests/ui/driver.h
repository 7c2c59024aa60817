/* Runs the real application in the test's process, and works it through the X server, as a user would.
 * After each key or click, every control on show must have an accessible name. */
#pragma once

#include "application.h"
#include "support/support.h"

typedef struct {
    TcScratch *scratch;
    TcWindow *window;
} TcDriver;

void tc_driver_init(int *argc, char ***argv);
/* Each test gets a new window, and must leave no dialog open. */
void tc_driver_add(const char *path, void (*test)(TcDriver *driver));
int tc_driver_run(void);

/* Runs the main loop until `condition` holds, and fails the test if it never does. */
#define tc_await(condition)                                                                                  \
    for (const gint64 deadline = tc_driver_deadline(); !(condition);)                                        \
    tc_driver_turn(deadline, #condition, __LINE__)
gint64 tc_driver_deadline(void);
void tc_driver_turn(gint64 deadline, const char *condition, int line);
/* Until the events sent so far are handled and drawn. */
void tc_driver_settle(void);

TcSession *tc_driver_open(TcDriver *driver, const char *name);
TcSession *tc_driver_session(const TcDriver *driver);
const char *tc_driver_glyph(const TcDriver *driver, int slot);
GtkWidget *tc_driver_cell(const TcDriver *driver, int slot);
gboolean tc_driver_text_has(const TcDriver *driver, const char *part);

/* These search what is on show, in every window. A label is found by a part of its text. */
GtkWidget *tc_driver_find_type(GType type);
GtkWidget *tc_driver_find_text(const char *text);
GtkWidget *tc_driver_find_text_in(GType around, const char *text);
GtkWidget *tc_driver_find_tooltip(const char *tooltip);

/* `keys` are xdotool's names, between spaces. */
void tc_driver_keys(const char *keys);
void tc_driver_type(const char *text);
/* For text beyond ASCII, and where a slow machine must not get to read half of it. */
void tc_driver_paste(const char *text);
/* By Alt and the digit that the view has in this tab. */
void tc_driver_show_view(const TcDriver *driver, const char *name);
/* To the smallest size that Typecase is made for. */
void tc_driver_shrink(const TcDriver *driver);
void tc_driver_go_to(int slot);
void tc_driver_focus(GtkWidget *widget);
/* FALSE if there is no such widget, or it is gone before the pointer gets there. */
gboolean tc_driver_try_click(GtkWidget *widget);
/* `widget` is evaluated anew for each attempt, since a view may be rebuilt at any time. */
#define tc_driver_click(widget) tc_await(tc_driver_try_click(widget))
void tc_driver_click_at(GtkWidget *widget, double x, double y);
/* For a control that may not be ready to answer the first click. */
#define tc_driver_click_until(widget, condition)                                                             \
    tc_await((condition) || (tc_driver_try_click(widget) && (condition)))
/* Waits for a label with this text, and clicks it. */
void tc_driver_press(const char *text);
void tc_driver_drag(GtkWidget *from, GtkWidget *to);
/* Answers the file chooser that is about to appear. */
void tc_driver_choose_file(const TcDriver *driver, const char *path);
/* Runs xdotool with the words of `command`, and gives its exit status. */
int tc_driver_xdotool(const char *format, ...) G_GNUC_PRINTF(1, 2);
