/* The search path in force, block by block. In a file that can hold the path, blocks can be moved, added and
 * removed. */
#pragma once

#include "variants/survey.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcPathBar, tc_path_bar, TC, PATH_BAR, GtkBox)

/* Borrows `survey` until the next call. With NULL, the blocks stay on show. */
void tc_path_bar_show(TcPathBar *self, const TcSurvey *survey);
/* Marks the blocks at which the search finds something. `search` may be NULL. */
void tc_path_bar_mark(TcPathBar *self, const TcVariantSearch *search);
