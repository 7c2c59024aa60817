/* What the Variants view says of an encoding that does not use relenc, and how to begin. */
#pragma once

#include "variants/survey.h"

#include <adwaita.h>

G_DECLARE_FINAL_TYPE(TcWayIn, tc_way_in, TC, WAY_IN, AdwBin)

/* `survey` is NULL if the session has no font. It keeps nothing of either. */
void tc_way_in_show(TcWayIn *self, const TcSession *session, const TcSurvey *survey);
