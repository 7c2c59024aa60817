/* Loads, in the background, the font that lends its glyphs to a file that only names them, and the
 * metrics on top of that font. */
#pragma once

#include "font/specimen.h"
#include "proof/foundation.h"
#include "state/workspace.h"

/* With no `path`, it picks an installed font that fits the model. */
void tc_lender_load(TcWorkspace *workspace, TcModel *model, const char *path, GCancellable *cancellable,
                    GAsyncReadyCallback done, gpointer data);
/* NULL without an error if the system has no font at all. */
TcSpecimen *tc_lender_finish(GAsyncResult *result, GError **error);

/* As for tc_foundation_read. `encoding` names an ETX file to read as well, or is NULL. */
typedef struct {
    TcModel *subject;
    const char *font;
    const char *const *layers;
    const char *encoding;
} TcLaying;

void tc_lender_lay(TcWorkspace *workspace, const TcLaying *laying, GCancellable *cancellable,
                   GAsyncReadyCallback done, gpointer data);
/* NULL if it was cancelled. `encoding` gets NULL if that file cannot be read. */
TcFoundation *tc_lender_finish_laying(GAsyncResult *result, TcModel **encoding);
