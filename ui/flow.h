/* A GtkFlowBox that only lays its children out. */
#pragma once

#include <gtk/gtk.h>

/* Leaves the arrow keys to the window. GTK 4.8 would start from the child clicked last, even a removed one.
 */
void tc_flow_box_ignore_arrows(GtkFlowBox *box);
