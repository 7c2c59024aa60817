/* One message of a log: what it prints or leaves out, what to do, its cause and its places. */
#pragma once

#include "explain/explain.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcLogDetails, tc_log_details, TC, LOG_DETAILS, GtkBox)

/* Borrows both until the next call. `explanation` may be NULL. */
void tc_log_details_show(TcLogDetails *self, const TcLogReport *report, const TcExplanation *explanation);
void tc_log_icon_show(GtkImage *icon, TcLogLevel level);
