/* The frame: header, sidebar, tabs, and the welcome page when there are none. */
#pragma once

#include "window/tab.h"

G_DECLARE_FINAL_TYPE(TcWindow, tc_window, TC, WINDOW, AdwApplicationWindow)

TcWindow *tc_window_new(GtkApplication *application, TcWorkspace *workspace);
TcWorkspace *tc_window_workspace(const TcWindow *self);
/* NULL if nothing is open. */
TcTab *tc_window_tab(const TcWindow *self);

/* Selects the document's tab, and makes one first if need be. */
TcTab *tc_window_show(TcWindow *self, TcDocument *document);
/* `name` is a path, or a name for kpathsea. Tells the user of a failure, and gives NULL for that and for a
 * folder, which becomes the open one. */
TcTab *tc_window_open(TcWindow *self, const char *name);
/* Shows a font such as T1/ptm/m/n. With `reuse`, the font tab on show takes it, and keeps its size. */
TcTab *tc_window_open_font(TcWindow *self, const char *font, gboolean reuse);
/* Selects the font tab that shows the same, and makes one first if need be. */
TcTab *tc_window_show_choice(TcWindow *self, TcFontChoice *choice);
/* Opens what a crash left unsaved. */
void tc_window_recover(TcWindow *self);
void tc_window_close_tab(TcWindow *self);
void tc_window_toggle_sidebar(TcWindow *self);
void tc_window_find_font(TcWindow *self);
/* `message` is plain text. With a source in `span`, a button leads there. */
void tc_window_tell(TcWindow *self, const char *message, TcSpan span);

/* window-actions.c */
void tc_window_add_actions(TcWindow *self);
void tc_window_update_actions(TcWindow *self);
