/* The fields of one rule of a size list. Signals: "changed", "applied" and "removed". */
#pragma once

#include "shapes/size-list.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcSizeRow, tc_size_row, TC, SIZE_ROW, GtkBox)

void tc_size_row_set(TcSizeRow *self, const TcSizeRule *rule);
/* The caller clears it. */
TcSizeRule tc_size_row_get(const TcSizeRow *self);
