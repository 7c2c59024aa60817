/* Planning the freeing of a slot in the background, and making it one step of several documents. */
#pragma once

#include "edit/latex/freeing.h"
#include "window/window.h"

/* Copies what it needs of `request`, and takes the .def files from the open documents. */
void tc_free_task_start(TcWorkspace *workspace, const TcFreeingRequest *request, GCancellable *cancellable,
                        GAsyncReadyCallback done, gpointer data);
/* NULL if it was cancelled. */
TcFreeing *tc_free_task_finish(GAsyncResult *result);
/* Opens the files that change, and leaves the tab of `etx` on show. FALSE if one of them has changed since.
 */
gboolean tc_free_task_apply(TcWindow *window, TcDocument *etx, const TcFreeing *freeing);
