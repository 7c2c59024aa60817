/* A window's messages, one at a time: a new one takes the place of the last. */
#pragma once

#include "base/source.h"

#include <adwaita.h>

typedef struct {
    AdwToastOverlay *overlay;
    AdwToast *toast; /* NULL while there is none */
    guint idle;      /* while the toast waits to be shown */
} TcToaster;

/* `message` is plain text. With a source in `span`, a button leads there. */
void tc_toaster_tell(TcToaster *self, const char *message, TcSpan span);
/* Takes the message away if it has such a button. */
void tc_toaster_dismiss_link(TcToaster *self);
/* Lets go of the toast, without dismissing it. */
void tc_toaster_clear(TcToaster *self);
