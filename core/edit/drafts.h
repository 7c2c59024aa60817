/* Copies of unsaved work, kept apart from the files so that a crash loses nothing. */
#pragma once

#include "edit/document.h"

typedef struct TcDrafts TcDrafts;

typedef struct {
    char *id;
    TcDocument *document;
} TcRecovered;

typedef void (*TcDraftsFailed)(const char *message, gpointer data);

TcDrafts *tc_drafts_new(const char *folder);
/* `failed` runs in the main loop when a draft cannot be written, and then not again until it has been. */
void tc_drafts_report_to(TcDrafts *drafts, TcDraftsFailed failed, gpointer data);
/* Waits for what is still being written. Drafts that were not dropped stay on disk. */
void tc_drafts_free(TcDrafts *drafts);

/* Both return at once, and take effect in the order of the calls. `id` must be fit for a file name. */
void tc_drafts_keep(TcDrafts *drafts, const char *id, const TcDocument *document);
void tc_drafts_drop(TcDrafts *drafts, const char *id);

/* Takes over the drafts that no running process holds, as an array of TcRecovered. One that is damaged, or
 * comes from a later release, is left as it is. */
GArray *tc_drafts_recover(TcDrafts *drafts, TcLookup *lookup);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcDrafts, tc_drafts_free)
