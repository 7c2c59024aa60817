/* The Source view: the text with highlighting, search and diagnostics, in step with the selection.
 * A binary font shows as a property list that cannot be changed. */
#pragma once

#include "view.h"

G_DECLARE_FINAL_TYPE(TcSourceView, tc_source_view, TC, SOURCE_VIEW, TcView)

/* Puts the cursor at an offset in the document's bytes. */
void tc_source_view_reveal(TcSourceView *self, guint offset);
