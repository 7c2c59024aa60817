/* The pickers for the font that lends its glyphs to a file, and for the MTX files on top of it. */
#pragma once

#include "state/session.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcMetricsBar, tc_metrics_bar, TC, METRICS_BAR, GtkBox)

GtkWidget *tc_metrics_bar_new(TcSession *session);
/* That, or the font bar, whichever suits the tab. */
GtkWidget *tc_session_bar_new(TcSession *session);
