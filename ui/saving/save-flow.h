/* The questions on the way to a saved file. */
#pragma once

#include "state/workspace.h"

#include <adwaita.h>

typedef enum {
    TC_SAVE_IN_PLACE,
    TC_SAVE_AS,
    TC_SAVE_AFTER_REVIEW,
    TC_SAVE_OR_DISCARD, /* before closing */
} TcSaveStart;

/* `settled` is TRUE if the document was saved, or the user gave up its changes. */
typedef void (*TcSaveDone)(GtkWindow *parent, TcDocument *document, gboolean settled);

void tc_save_flow_run(GtkWindow *parent, TcWorkspace *workspace, TcDocument *document, TcSaveStart start,
                      TcSaveDone done);
