/* Takes typed text through a table, in the background. */
#pragma once

#include "edit/model.h"
#include "enctex/trial.h"

typedef struct {
    TcModel *model;
    TcTrial *trial;
    char *written;    /* the bytes that come back, as text in the charset */
    gunichar lacking; /* a character that the charset does not have, or 0 */
    gboolean cut;     /* the text is longer than TC_MAX_TRIAL_BYTES */
    guint tokens, undecoded, altered;
} TcTried;

void tc_try_text(TcModel *model, const char *text, const char *charset, TcWriteLevel level,
                 GCancellable *cancellable, GAsyncReadyCallback done, gpointer data);
/* NULL if it was cancelled. */
TcTried *tc_try_text_finish(GAsyncResult *result);
void tc_tried_free(TcTried *tried);
/* In one or two sentences. */
char *tc_tried_summarize(const TcTried *tried, const char *charset);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcTried, tc_tried_free)
