/* One token of a trial: as a tile among the others, and in the side panel. */
#pragma once

#include "enctex/parts.h"
#include "enctex/trial.h"

GtkWidget *tc_step_tile_new(TcSession *session);
void tc_step_tile_show(GtkWidget *tile, const TcSession *session, const TcTrial *trial,
                       const TcTrialStep *step);

G_DECLARE_FINAL_TYPE(TcStepPanel, tc_step_panel, TC, STEP_PANEL, GtkBox)

GtkWidget *tc_step_panel_new(TcSession *session);
/* `step` may be NULL. Gives the place of the rule or code that reads it, which may have no source. */
TcSpan tc_step_panel_show(TcStepPanel *self, const TcTrial *trial, const TcTrialStep *step);
/* Goes to where the step's reading is edited. */
void tc_step_panel_follow(TcStepPanel *self);
