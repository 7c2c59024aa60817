/* The 256 bytes as TeX reads them, or the 256 codes as it writes them. */
#pragma once

#include "view.h"

G_DECLARE_FINAL_TYPE(TcBytesView, tc_bytes_view, TC, BYTES_VIEW, TcView)

/* Goes from another view of the tab to how this byte is read. */
void tc_bytes_view_open(GtkWidget *from, guchar byte);
