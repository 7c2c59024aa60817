/* An open file: its bytes, one undo stack for every view, and the model that is read from them.
 * A binary file takes no changes, and only follows the disk.
 * It belongs to the thread that made it, and reads in the background.
 *
 * Signals: "text-changed"; "model-changed", when a reading ends; "state-changed", for all else;
 * "text-proposed", with a TcSource that tc_document_edit_all is about to verify, and may then apply. */
#pragma once

#include "edit/edit.h"

G_DECLARE_FINAL_TYPE(TcDocument, tc_document, TC, DOCUMENT, GObject)

typedef enum { TC_DISK_IN_STEP, TC_DISK_CHANGED, TC_DISK_GONE } TcDiskState;

/* `source` counts as saved, even if it has no path. */
TcDocument *tc_document_new(TcLookup *lookup, TcKind kind, TcSource *source);

TcKind tc_document_kind(const TcDocument *self);
TcSource *tc_document_source(const TcDocument *self);
GBytes *tc_document_saved_bytes(const TcDocument *self);
char *tc_document_title(const TcDocument *self);
gboolean tc_document_is_modified(const TcDocument *self);

/* None of these three is ever NULL; they are empty until the first reading ends. */
TcModel *tc_document_latest_model(const TcDocument *self);
/* The latest model, unless typing broke the text: then the last good one. */
TcModel *tc_document_shown_model(const TcDocument *self);
TcModel *tc_document_saved_model(const TcDocument *self);
/* Reads again, because a file that this one inputs has changed. */
void tc_document_refresh(TcDocument *self);
/* Applies the edits that still wait, and brings the models up to date now. */
void tc_document_settle(TcDocument *self);

/* All the intents as one undo step, or none of them. */
TcEdit *tc_document_edit_all(TcDocument *self, const TcIntent *intents, guint count);
/* The same, planned and checked by a worker. It copies the intents. Edits apply in the order of the calls,
 * each to the text as it then is; saving, undoing, settling and the function above first finish them all.
 * With `join`, an edit is one undo step with the edit right before it, and if both still wait they are
 * planned, applied or refused as one. `callback` may be NULL. */
void tc_document_edit_async(TcDocument *self, const TcIntent *intents, guint count, gboolean join,
                            GAsyncReadyCallback callback, gpointer data);
/* Never NULL. */
TcEdit *tc_document_edit_finish(TcDocument *self, GAsyncResult *result);
/* Whether edits still wait. The document then counts as modified. */
gboolean tc_document_is_editing(const TcDocument *self);
/* With `join`, one undo takes back this and the change before. */
void tc_document_replace(TcDocument *self, guint start, guint end, const char *text, gsize length,
                         gboolean join);
void tc_document_replace_all(TcDocument *self, GBytes *bytes);
gboolean tc_document_can_undo(const TcDocument *self);
gboolean tc_document_can_redo(const TcDocument *self);
/* A step that several documents share is taken in all that are still open, or in none. These give NULL, or
 * else the document that has other steps to take first. */
TcDocument *tc_document_undo(TcDocument *self);
TcDocument *tc_document_redo(TcDocument *self);

typedef struct {
    TcDocument *document;
    const TcSource *planned_on;
    const TcEdit *edit; /* not refused */
} TcDocumentChange;

/* Applies edits of different documents as one shared step. FALSE, with nothing changed, if a text is no
 * longer the one that its edit was planned on. */
gboolean tc_document_apply_together(const TcDocumentChange *changes, guint count);

/* Refuses a file of the TeX distribution. After a failure nothing has changed, here or on disk. */
gboolean tc_document_save(TcDocument *self, const char *path, GError **error);
/* A clean document follows its file; a modified one notes the conflict. This also runs by itself. */
void tc_document_check_disk(TcDocument *self);
TcDiskState tc_document_disk_state(const TcDocument *self);
void tc_document_set_disk_state(TcDocument *self, TcDiskState state);
/* Goes back to the text on disk, as a step that can be undone. */
void tc_document_revert(TcDocument *self);
