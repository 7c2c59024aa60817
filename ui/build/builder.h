/* Runs a press's driver in the background, asks what has to be asked, and writes the files.
 *
 * Signal: "changed", as it starts, gets on and ends. */
#pragma once

#include "state/press.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcBuilder, tc_builder, TC, BUILDER, GObject)

typedef enum { TC_BUILDER_IDLE, TC_BUILDER_RUNNING, TC_BUILDER_ASKING, TC_BUILDER_WRITING } TcBuilderStage;

/* Its questions and news go to the window of `owner`, for as long as there is one. */
TcBuilder *tc_builder_new(TcPress *press, GtkWidget *owner);
/* Into the press's folder, which it must have. */
void tc_builder_build(TcBuilder *self);
/* Into the user's own TeX tree. */
void tc_builder_install(TcBuilder *self);
/* Nothing is written. It has no effect after the running stage. */
void tc_builder_cancel(TcBuilder *self);

TcBuilderStage tc_builder_stage(const TcBuilder *self);
/* In fonts; `total` grows. */
void tc_builder_progress(const TcBuilder *self, int *done, int *total);
