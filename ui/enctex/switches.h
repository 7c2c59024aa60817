/* The button whose popover sets \mubytein and the other switches. */
#pragma once

#include "state/session.h"

#include <gtk/gtk.h>

GtkWidget *tc_switches_button_new(TcSession *session);
