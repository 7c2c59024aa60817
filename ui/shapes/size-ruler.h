/* A shape's size list on a logarithmic scale: dots for single sizes, bars for ranges, dashes for gaps.
 * Signal: "picked" (int), with a size in scaled points. */
#pragma once

#include "latex/nfss.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcSizeRuler, tc_size_ruler, TC, SIZE_RULER, GtkWidget)

/* Copies what it needs of `shape`, which may be NULL. */
void tc_size_ruler_show(TcSizeRuler *self, const TcNfssShape *shape, int size);
