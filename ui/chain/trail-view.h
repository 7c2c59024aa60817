/* A trail as a diagram: its links down a line, which branches for each font of a virtual font.
 * With the style class "wide", each link is a card. */
#pragma once

#include "font/trail.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcTrailView, tc_trail_view, TC, TRAIL_VIEW, GtkBox)

/* It keeps nothing of `trail`, which may be NULL. */
void tc_trail_view_show(TcTrailView *self, const TcTrail *trail);
