/* A list model of bare positions. Its owner keeps the data, so a new count costs the same for any length, and
 * the list keeps its place. */
#pragma once

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcRows, tc_rows, TC, ROWS, GObject)

typedef GtkWidget *TcRowMaker(gpointer owner);
typedef void TcRowShower(gpointer owner, GtkWidget *child, guint position);

/* Becomes the model of a GtkColumnView or a GtkGridView, which owns the result. */
TcRows *tc_rows_attach(GtkWidget *view);
GtkSingleSelection *tc_rows_selection(const TcRows *self);
GtkListItemFactory *tc_rows_factory(TcRows *self, TcRowMaker *make, TcRowShower *show, gpointer owner);
/* Shows every row again. */
void tc_rows_set_count(TcRows *self, guint count);
/* Selects a row and scrolls to it. */
void tc_rows_go_to(TcRows *self, guint position);
/* Gives the selected row the focus, as soon as it is there. FALSE if there is none. */
gboolean tc_rows_focus(TcRows *self);
