/* Everything about the selected slot. */
#pragma once

#include "glyph/glyph-view.h"

G_DECLARE_FINAL_TYPE(TcInspector, tc_inspector, TC, INSPECTOR, GtkBox)

void tc_inspector_bind(TcInspector *self, TcSession *session);
/* Applies a comment that is still being typed. */
void tc_inspector_commit(TcInspector *self);
