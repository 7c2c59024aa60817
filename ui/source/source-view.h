/* The Source view: the text with highlighting, search and diagnostics, in step with the selection. */
#pragma once

#include "state/session.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcSourceView, tc_source_view, TC, SOURCE_VIEW, GtkBox)

TcSourceView *tc_source_view_new(TcSession *session);
/* Puts the cursor at an offset in the document's bytes. */
void tc_source_view_reveal(TcSourceView *self, guint offset);
void tc_source_view_find(TcSourceView *self);
