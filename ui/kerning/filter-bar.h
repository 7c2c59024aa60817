/* The search entry, with a button for the finer filters. */
#pragma once

#include "kerning/pairs.h"

G_DECLARE_FINAL_TYPE(TcKernFilterBar, tc_kern_filter_bar, TC, KERN_FILTER_BAR, GtkBox)

/* Enter in the entry activates kerning.show-pairs. */
GtkWidget *tc_kern_filter_bar_new(TcPairs *pairs);
void tc_kern_filter_bar_clear(TcKernFilterBar *self);
