/* What the table and the heat map build on: a scrolling widget that draws only what is in sight, so that its
 * cost does not grow with the number of pairs. */
#pragma once

#include "kerning/pair-paint.h"

G_DECLARE_DERIVABLE_TYPE(TcSheet, tc_sheet, TC, SHEET, GtkWidget)

struct _TcSheetClass {
    GtkWidgetClass parent;
    const char *title; /* untranslated */
    /* The size of all that it holds. It is asked before anything else after a change of the rows. */
    void (*lay_out)(TcSheet *self, gboolean rows_changed, double *width, double *height);
    /* Scrolls to the chosen pair. */
    void (*show_choice)(TcSheet *self);
    void (*press)(TcSheet *self, double x, double y, TcPick pick);
    gboolean (*key)(TcSheet *self, guint key, GdkModifierType state);
};

GtkWidget *tc_sheet_new(GType type, TcPairs *pairs);
TcPairs *tc_sheet_pairs(TcSheet *self);
/* In whole pixels. */
double tc_sheet_offset(TcSheet *self, GtkOrientation orientation);
/* A stretch that is far out of sight goes to the middle. */
void tc_sheet_reveal(TcSheet *self, GtkOrientation orientation, double start, double end);
/* Lays the sheet out again, and shows the chosen pair. */
void tc_sheet_resize(TcSheet *self);
