/* Loads, in the background, the font that lends its glyphs to a file that only names them. */
#pragma once

#include "font/specimen.h"
#include "state/workspace.h"

/* With no `path`, it picks an installed font that fits the model. */
void tc_lender_load(TcWorkspace *workspace, TcModel *model, const char *path, GCancellable *cancellable,
                    GAsyncReadyCallback done, gpointer data);
/* NULL without an error if the system has no font at all. */
TcSpecimen *tc_lender_finish(GAsyncResult *result, GError **error);
