/* The pickers for a font's encoding, family, series, shape and size; for a font file, only what it is. */
#pragma once

#include "state/font-choice.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcFontBar, tc_font_bar, TC, FONT_BAR, GtkBox)

GtkWidget *tc_font_bar_new(TcFontChoice *choice);
